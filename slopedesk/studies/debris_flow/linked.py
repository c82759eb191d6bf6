"""What a `debris-flow` study takes from a saved `stability-3d` study."""

from slopedesk.studies.inputs import Values, checked
from slopedesk.studies.links import STABILITY
from slopedesk.studies.ranges.places import central
from slopedesk.studies.site import Site
from slopedesk.studies.stability_3d.inputs import Stability


def linked_inputs(name: str, site: Site) -> Stability:
    return STABILITY.take(name, site, _checked)


def known(values: Values, site: Site) -> Values:
    """The linked study's terrain. An area of this study's own lets the debris run beyond the one that was searched."""
    saved = STABILITY.find(values.get(STABILITY.key), site)
    if saved is None or values.get("dem"):
        return {}
    theirs = central(Stability, saved.inputs)
    return {key: theirs[key] for key in ("dem", "area", "cell_m") if theirs.get(key) and not values.get(key)}


def _checked(values: Values, site: Site) -> Stability:
    return checked(Stability, values)
