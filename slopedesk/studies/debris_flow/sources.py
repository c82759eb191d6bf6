"""The masses that a `debris-flow` study releases, on the cells of its DEM."""

from dataclasses import dataclass, field

import numpy as np

from slopedesk.engine.arrays import FloatArray
from slopedesk.engine.debris_flow.flow import Release
from slopedesk.engine.stability.setting import Ellipsoid
from slopedesk.messages import UserError, msg
from slopedesk.model.grid import Grid
from slopedesk.studies.debris_flow.cells import cell_boxes
from slopedesk.studies.debris_flow.inputs import DebrisFlow
from slopedesk.studies.debris_flow.linked import linked_inputs
from slopedesk.studies.inputs import InputError, beside
from slopedesk.studies.links import unfinished
from slopedesk.studies.site import Site
from slopedesk.studies.stability_3d.given import given_ellipsoid
from slopedesk.studies.stability_3d.ground import ground_of
from slopedesk.studies.stability_3d.inputs import SearchInputs
from slopedesk.studies.stability_3d.masses import UnitMass, mass_depths, searched

_DEEPEST_M = 500
_NOT_ON_GROUND = msg(
    "Part of the release is outside the area, or where there is no elevation. Move it or widen the area."
)


@dataclass(frozen=True)
class Source:
    """`unit` is the slope unit's number and `factor` its lowest factor of safety, if it comes from a search."""

    release: Release
    unit: int | None = None
    factor: float | None = None


@dataclass(frozen=True)
class Sources:
    """`search` chose them. `unsolved_units` have no factor of safety, so nobody knows whether they are dangerous.

    `unreleased_factors` are those under 1 of the units that are left out.
    """

    each: list[Source] = field(default_factory=list)
    search: SearchInputs | None = None
    unsolved_units: int = 0
    unreleased_factors: list[float] = field(default_factory=list)


def sources_of(inputs: DebrisFlow, dem: Grid, site: Site) -> Sources:
    if inputs.stability_study:
        with beside("stability_study"):
            return _from_study(inputs, dem, site)
    if inputs.search:
        try:
            masses = searched(inputs.search, dem, site).masses
        except InputError as error:
            raise InputError({("search", *place): text for place, text in error.by_place.items()}) from error
        return _from_units(inputs, inputs.search, masses, dem)
    with beside("release" if inputs.release else "outline"):
        depths = site.grid(inputs.release, like=dem) if inputs.release else _outlined(inputs, dem)
        return Sources([Source(_placed(depths, dem, inputs))])


def _from_study(inputs: DebrisFlow, dem: Grid, site: Site) -> Sources:
    linked = linked_inputs(inputs.stability_study, site)
    try:
        own = linked.terrain(site)
        if ellipsoid := given_ellipsoid(linked, own):
            depths = _surface_depths(linked, ellipsoid, own, site)
        else:
            masses = searched(linked, own, site).masses
    except InputError as error:
        raise UserError(unfinished(inputs.stability_study)) from error
    if not ellipsoid:
        return _from_units(inputs, linked, masses, dem)
    if inputs.units:
        raise InputError({("units",): msg("That study has one slip surface, and no slope units. Clear these.")})
    return Sources([Source(_placed(depths, dem, inputs))])


def _surface_depths(search: SearchInputs, ellipsoid: Ellipsoid, dem: Grid, site: Site) -> Grid:
    from slopedesk.engine.stability.surfaces import FINE_COLUMNS, slide_of, window_on_mass

    ground = ground_of(search, dem, site)
    mass = slide_of(ground, ellipsoid, FINE_COLUMNS, window_on_mass(ground, ellipsoid)).mass
    if mass is None:
        raise UserError(msg("That study's ellipsoid cuts no mass from the ground. Open it to see why."))
    return mass_depths(mass, ground, dem)


def _from_units(inputs: DebrisFlow, search: SearchInputs, masses: list[UnitMass], dem: Grid) -> Sources:
    """From the lowest factor up. A unit that drains to no stream stands for itself."""
    factors = {mass.number: mass.factor for mass in masses if mass.factor is not None}
    for number in inputs.units:
        if number > len(masses):
            raise InputError({("units",): msg("Give slope units from 1 to {count}.", count=len(masses))})
        if number not in factors:
            raise InputError({("units",): msg("Unit {number} has no critical surface. Remove it.", number=number)})
    chosen = [mass for mass in masses if (mass.number in inputs.units if inputs.units else mass.dangerous)]
    chosen.sort(key=lambda mass: factors[mass.number])
    if inputs.worst_of_each_stream:
        worst = {mass.link: mass for mass in reversed(chosen)}
        chosen = [mass for mass in chosen if not mass.link or worst[mass.link] is mass]
    each = [
        Source(_placed(depths, dem, inputs), mass.number, mass.factor) for mass in chosen if (depths := mass.depths())
    ]
    released = {source.unit for source in each}
    left_out = [factor for number, factor in factors.items() if factor < 1 and number not in released]
    return Sources(each, search, len(masses) - len(factors), left_out)


def _outlined(inputs: DebrisFlow, dem: Grid) -> Grid:
    """A cell on the outline gets its share, so the volume is the outline's area times the depth."""
    import shapely

    shape = shapely.Polygon(inputs.outline if len(inputs.outline) >= 3 else None)
    if not (shape.is_valid and shape.area):
        raise UserError(msg("Give at least three points, on an outline that does not cross itself."))
    if not shapely.box(*dem.box).covers(shape):
        raise UserError(_NOT_ON_GROUND)
    (west, south, east, north), half = shape.bounds, dem.cell_x / 2
    is_near = np.outer((dem.y > south - half) & (dem.y < north + half), (dem.x > west - half) & (dem.x < east + half))
    depths: FloatArray = np.zeros(dem.values.shape)
    covered = shapely.area(shapely.intersection(cell_boxes(dem, np.flatnonzero(is_near)), shape))
    depths[is_near] = covered / dem.cell_x**2 * inputs.release_depth_m
    return dem.holding(depths)


def _placed(depths: Grid, dem: Grid, inputs: DebrisFlow) -> Release:
    offset = np.array([dem.north - depths.north, depths.west - dem.west]) / dem.cell_x
    if (depths.system, depths.cell_x) != (dem.system, dem.cell_x) or abs(offset - offset.round()).max() > 1e-4:
        raise UserError(msg("That study has other cells than this one. Clear the elevation files and cell size here."))
    if ((depths.values < 0) | (depths.values > _DEEPEST_M)).any():
        raise UserError(msg("Depths must be from 0 to {most} m. Check that these are not elevations.", most=_DEEPEST_M))
    is_filled = depths.values > 0
    if not is_filled.any():
        raise UserError(msg("This grid has no depth above 0. Choose another."))
    places = np.argwhere(is_filled) + offset.round().astype(np.intp)
    if (places < 0).any() or (places >= dem.values.shape).any() or np.isnan(dem.values[tuple(places.T)]).any():
        raise UserError(_NOT_ON_GROUND)
    return Release(places[:, 0] * dem.values.shape[1] + places[:, 1], depths.values[is_filled], inputs.leaves_scar)
