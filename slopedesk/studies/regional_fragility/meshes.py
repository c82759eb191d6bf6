"""The meshes of a region, and how hard each is shaken."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from slopedesk.engine.arrays import FloatArray
from slopedesk.engine.ground_motion import peak_acceleration
from slopedesk.engine.meshes import Cuts, mesh_angles, stream_crossings
from slopedesk.messages import UserError, msg
from slopedesk.model.grid import Grid
from slopedesk.studies.inputs import InputError, beside
from slopedesk.studies.regional_fragility.inputs import Region
from slopedesk.studies.site import Site

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry

_FEWEST_CELLS_ACROSS = 5
_MOST_MESHES = 250_000
_FURTHEST_FAULT_KM = 500
_MOST_DEGREES_LONG = 20
_SLACK = 1e-6


@dataclass(frozen=True, eq=False)
class Meshes:
    """A cell of each grid is a mesh, and has no data where the mesh is left out. `fault` is a Shapely geometry."""

    angle: Grid
    streams: Grid | None
    gal: Grid
    fault: Any
    nearest_to_fault_km: float

    @property
    def is_ground(self) -> NDArray[np.bool_]:
        return np.isfinite(self.angle.values)

    def holding(self, values: FloatArray) -> Grid:
        return self.angle.holding(np.where(self.is_ground, values, np.nan))


def meshes_of(inputs: Region, dem: Grid, site: Site) -> Meshes:
    import shapely

    fault = _fault(inputs, dem, site)
    with beside("mesh_m"):
        blank, cuts = _layout(dem, inputs.mesh_m)
    angle = blank.holding(mesh_angles(dem.values, dem.cell_x, cuts, site.progress))
    if (is_gap := np.isnan(angle.values)).all():
        raise InputError({("dem",): msg("No mesh has elevations over half of it. Take another area.")})
    away_km = shapely.distance(shapely.points(*np.meshgrid(blank.x, blank.y)), fault) / 1000
    if away_km.min() > _FURTHEST_FAULT_KM:
        problem = msg("The fault is {distance:,.0f} km away. Check its coordinates.", distance=away_km.min())
        raise InputError({("fault" if inputs.fault else "fault_file",): problem})
    gal = peak_acceleration(inputs.magnitude, inputs.depth_km, np.hypot(away_km, inputs.fault_top_km))
    streams = None
    if inputs.compare_streams:
        site.progress(0, 0)
        streams = blank.holding(np.where(is_gap, np.nan, _crossings(dem, inputs.mesh_m, inputs.stream_area_ha)))
    return Meshes(angle, streams, blank.holding(np.where(is_gap, np.nan, gal)), fault, away_km[~is_gap].min())


def _layout(dem: Grid, mesh_m: float) -> tuple[Grid, Cuts]:
    """Whole meshes whose edges are at multiples of their size, so that they stay put when the area changes."""
    west, south, east, north = (edge / mesh_m for edge in dem.box)
    across = np.arange(math.ceil(west - _SLACK), math.floor(east + _SLACK) + 1) * mesh_m
    down = np.arange(math.floor(north + _SLACK), math.ceil(south - _SLACK) - 1, -1) * mesh_m
    if mesh_m < _FEWEST_CELLS_ACROSS * dem.cell_x:
        raise UserError(
            msg("A mesh needs five cells across, and these are {cell:g} m. Give finer elevations.", cell=dem.cell_x)
        )
    if min(len(across), len(down)) < 2:
        raise UserError(msg("No whole mesh of {size:g} m fits in the area. Take a larger area.", size=mesh_m))
    cuts = Cuts(np.searchsorted(-dem.y, -down), np.searchsorted(dem.x, across))
    if math.prod(cuts.shape) > _MOST_MESHES:
        raise UserError(msg("There would be more than {limit:,} meshes. Take a smaller area.", limit=_MOST_MESHES))
    return replace(
        dem, values=np.empty(cuts.shape), west=float(across[0]), north=float(down[0]), cell_x=mesh_m, cell_y=mesh_m
    ), cuts


@lru_cache(maxsize=1)
def _crossings(dem: Grid, mesh_m: float, stream_area_ha: float) -> FloatArray:
    """Remembered, because an edit of the earthquake leaves the drainage as it was."""
    return stream_crossings(dem.values, _layout(dem, mesh_m)[1], stream_area_ha * 1e4 / dem.cell_x**2)


def _fault(inputs: Region, dem: Grid, site: Site) -> "BaseGeometry":
    import shapely

    if bool(inputs.fault) == bool(inputs.fault_file) or len(inputs.fault) == 1:
        raise InputError({("fault",): msg("Either draw the fault with two points or more, or choose its map file.")})
    if inputs.fault and np.abs(inputs.fault).max() <= 180 and np.ptp(inputs.fault, axis=0).max() < _MOST_DEGREES_LONG:
        problem = msg("These look like latitude and longitude. Give metres east and north, or draw it on the map.")
        raise InputError({("fault",): problem})
    if not inputs.fault_file:
        return shapely.LineString(inputs.fault)
    with beside("fault_file"):
        return shapely.GeometryCollection([each.shape for each in site.features(inputs.fault_file, dem)])
