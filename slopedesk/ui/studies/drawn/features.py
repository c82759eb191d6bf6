"""The map files of such things as houses, roads or geology."""

from functools import partial

from slopedesk.files.bundles import SHAPEFILE_PARTS
from slopedesk.files.gis.formats import VECTOR_SUFFIXES
from slopedesk.messages import msg
from slopedesk.studies.attachments import Given
from slopedesk.studies.site import Site
from slopedesk.ui.studies.attached import AttachedControl, FileKind


def _describe(site: Site, given: Given) -> str:
    from slopedesk.desk.maps.elevations import features_text

    return features_text(site, given)


CONTROL = partial(AttachedControl, FileKind(msg("Map files"), VECTOR_SUFFIXES, SHAPEFILE_PARTS, _describe))
