"""The files of a grid, such as elevations or depths."""

from functools import partial

from slopedesk.files.elevation import GRID_SUFFIXES
from slopedesk.messages import msg
from slopedesk.studies.attachments import Given
from slopedesk.studies.site import Site
from slopedesk.ui.studies.attached import AttachedControl, FileKind


def _describe(site: Site, given: Given) -> str:
    from slopedesk.desk.maps.elevations import grid_text

    return grid_text(site, given)


CONTROL = partial(AttachedControl, FileKind(msg("Grid files"), GRID_SUFFIXES, (".prj", ".aux.xml"), _describe))
