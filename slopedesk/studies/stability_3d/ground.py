"""The engine's ground, from a DEM and a study's soils, geology and water."""

import numpy as np

from slopedesk.engine.arrays import FloatArray, IntArray
from slopedesk.engine.stability.setting import Ground, Loads, Soil
from slopedesk.messages import msg
from slopedesk.model.grid import Grid
from slopedesk.model.names import identity
from slopedesk.studies.inputs import InputError, beside
from slopedesk.studies.site import Site
from slopedesk.studies.stability_3d.inputs import SearchInputs, Stratum, misfits

_MOST_NAMES_LISTED = 20


def ground_of(inputs: SearchInputs, dem: Grid, site: Site) -> Ground:
    """Zone 0 has the study's own soil, and the rows of `strata` follow."""
    if problems := dict(misfits(inputs)):
        raise InputError(problems)
    given: list[SearchInputs | Stratum] = [inputs, *inputs.strata]
    soils = tuple(Soil(each.cohesion_kpa, each.friction_deg, each.unit_weight_kn_m3) for each in given)
    loads = Loads(inputs.surface_load_kpa, inputs.pore_pressure_ratio, inputs.seismic_coefficient)
    zones, water = _zones(inputs, dem, site), _water_depth(inputs, dem, site)
    return Ground(dem.values, dem.west, dem.north, dem.cell_x, soils, zones, water, loads)


def _water_depth(inputs: SearchInputs, dem: Grid, site: Site) -> float | FloatArray:
    """A table above the ground is taken at the ground."""
    if (given := inputs.water_table) is None:
        return np.inf if inputs.water_depth_m is None else inputs.water_depth_m
    with beside("water_table"):
        depths = dem.values - site.grid(given, like=dem, is_depth=False).values
    if np.isnan(depths).all():
        raise InputError({("water_table",): msg("This file covers none of the area. Check its coordinates.")})
    return np.where(np.isnan(depths), np.inf, depths.clip(0))


def _zones(inputs: SearchInputs, dem: Grid, site: Site) -> IntArray | None:
    """A cell has the geology at its middle. Where polygons overlap, the later one in the file holds."""
    if (given := inputs.geology) is None:
        return None
    import shapely

    with beside("geology"):
        features = site.features(given, dem)
    areas = [(each.shape, each.values) for each in features if each.shape is not None and each.shape.area]
    if not areas:
        raise InputError({("geology",): msg("This file has no polygons. Choose another.")})
    fields = sorted({field for _, values in areas for field in values})
    if inputs.geology_field not in fields:
        raise InputError({("geology_field",): msg("Give one of the file's attributes: {names}.", names=fields)})
    names = [values.get(inputs.geology_field, "") for _, values in areas]
    zone_of = _zone_numbers(inputs, names)
    zones, x, y = np.zeros(dem.values.shape, dtype=np.intp), dem.x, dem.y
    for (shape, _), name in zip(areas, names, strict=True):
        west, south, east, north = shape.bounds
        rows, columns = window = np.ix_((south <= y) & (y <= north), (west <= x) & (x <= east))
        is_inside = shapely.intersects_xy(shape, x[columns], y[rows])
        zones[window] = np.where(is_inside, zone_of.get(identity(name), 0), zones[window])
    if not zones.any():
        raise InputError({("geology",): msg("No polygon of these geologies lies in the area. Check its coordinates.")})
    return zones


def _zone_numbers(inputs: SearchInputs, names: list[str]) -> dict[str, int]:
    known = sorted(set(filter(None, names)))[:_MOST_NAMES_LISTED]
    choose = msg("Give a geology that the file has, such as: {names}.", names=known)
    if not inputs.strata:
        raise InputError({("strata",): choose})
    zone_of: dict[str, int] = {}
    for row, stratum in enumerate(inputs.strata):
        key = identity(stratum.name)
        if key in zone_of:
            raise InputError({("strata", row, "name"): msg("This geology is already in the table.")})
        if key not in map(identity, names):
            raise InputError({("strata", row, "name"): choose})
        zone_of[key] = row + 1
    return zone_of
