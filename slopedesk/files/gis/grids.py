"""Moving a grid onto square cells in metres, or onto another grid's cells."""

import math
from dataclasses import replace
from functools import lru_cache

import numpy as np
from pyproj import CRS, Geod, Transformer, network
from pyproj.exceptions import ProjError

from slopedesk.engine.arrays import FloatArray
from slopedesk.engine.progress import Progress
from slopedesk.files.gis.formats import DATUMS, ZONES, unknown_system
from slopedesk.files.gis.grid_files import not_metres
from slopedesk.messages import UserError, msg
from slopedesk.model.geometry import Box, box_of
from slopedesk.model.grid import Grid, check_size

DEGREES = f"EPSG:{DATUMS['jgd2011'].degrees_epsg}"
_ROUND_SIZES = (1, 2, 2.5, 3, 5, 10)
_MOST_DISTORTION = 0.005
_STRIP_CELLS = 250_000
_SMALLEST_LOCAL_CELL_M = 0.002
_PIECES_ACROSS = 4
_MERIDIAN = "8802"  # EPSG's code for the longitude of a projection's origin


def system_name(system: str) -> str:
    return CRS(system).name if system else ""


def is_in_degrees(grid: Grid) -> bool:
    return bool(grid.system) and CRS(grid.system).is_geographic


def is_same_system(one: str, other: str) -> bool:
    """A grid that states no system is taken to be in the other's."""
    return one == other or not one or not other


@lru_cache(maxsize=16)
def _transformer(source: str, target: str) -> Transformer:
    network.set_network_enabled(False)  # type: ignore[attr-defined]
    try:
        return Transformer.from_crs(source, target, always_xy=True)
    except ProjError as error:
        raise unknown_system(system_name(source)) from error


def moved(points: FloatArray, source: str, target: str) -> FloatArray:
    """Rows of (east, north) in another system."""
    if is_same_system(source, target):
        return points
    return np.column_stack(_transformer(source, target).transform(points[:, 0].copy(), points[:, 1].copy()))


def box_in(grid: Grid, system: str) -> Box:
    west, south, east, north = grid.box
    lattice = np.stack(np.meshgrid(np.linspace(west, east, 21), np.linspace(south, north, 21)), axis=-1)
    return box_of(_placed(grid, lattice.reshape(-1, 2), system))


def _placed(grid: Grid, points: FloatArray, system: str) -> FloatArray:
    found = moved(points, grid.system, system)
    if not np.isfinite(found).all() or (system == DEGREES and (np.abs(found) > (360, 90)).any()):
        raise UserError(
            msg("{name} lies outside its coordinate system. Check its .prj file, or export it again.", name=grid.name)
        )
    return found


def cell_size_m(grid: Grid) -> tuple[float, float]:
    """The width and height on the ground of the middle cell."""
    if not grid.system:
        return grid.cell_x, grid.cell_y
    steps = np.array([[0, 0], [grid.cell_x, 0], [0, grid.cell_y]])
    middle, east, north = _placed(grid, np.reshape(grid.box, (2, 2)).mean(axis=0) + steps, DEGREES)
    width, height = (Geod(ellps="GRS80").inv(*middle, *end)[2] for end in (east, north))
    return width, height


def metric_system(longitude: float, latitude: float) -> str:
    """Of Japan's plane rectangular zones that reach here, the one with the nearest meridian. Elsewhere, UTM."""
    first = DATUMS["jgd2011"].first_zone_epsg
    near = []
    for number in range(first, first + len(ZONES)):
        zone = CRS.from_epsg(number)
        if zone.area_of_use and zone.coordinate_operation:
            west, south, east, north = zone.area_of_use.bounds
            if west - 0.1 <= longitude <= east + 0.1 and south - 0.1 <= latitude <= north + 0.1:
                (meridian,) = (each.value for each in zone.coordinate_operation.params if each.code == _MERIDIAN)
                near.append((abs(float(meridian) - longitude), number))
    utm = (32601 if latitude >= 0 else 32701) + int((longitude + 180) % 360 // 6)
    return f"EPSG:{min(near)[1] if near else utm}"


def metric_frame(grid: Grid) -> tuple[str, float]:
    """The system and the cell size that calculations use. A system that is true to scale here is kept."""
    if not grid.system and grid.cell_x < _SMALLEST_LOCAL_CELL_M and 1 < abs(grid.west) <= 180:
        raise UserError(msg("{name} seems to be in degrees. Put its .prj file beside it.", name=grid.name))
    in_degrees = is_in_degrees(grid)
    if grid.system and not in_degrees and CRS(grid.system).axis_info[0].unit_conversion_factor != 1:
        raise not_metres(grid.name)
    width, height = cell_size_m(grid)
    if not in_degrees and max(abs(width / grid.cell_x - 1), abs(height / grid.cell_y - 1)) < _MOST_DISTORTION:
        return grid.system, min(grid.cell_x, grid.cell_y)
    size = max(math.sqrt(width * height), _SMALLEST_LOCAL_CELL_M)
    sizes = (each * 10.0 ** math.floor(math.log10(size)) for each in _ROUND_SIZES)
    middle = np.reshape(box_in(grid, DEGREES), (2, 2)).mean(axis=0)
    return metric_system(*middle), min(sizes, key=lambda each: abs(math.log(each / size)))


def in_metres(grid: Grid, progress: Progress) -> Grid:
    """New cells have their edges on multiples of their size, so adding a sheet does not move them."""
    system, cell = metric_frame(grid)
    if system == grid.system and math.isclose(grid.cell_x, grid.cell_y, rel_tol=1e-6):
        return replace(grid, cell_x=cell, cell_y=cell)
    west, south, east, north = np.array(box_in(grid, system)) / cell
    left, top = math.floor(west), math.ceil(north)
    shape = top - math.floor(south), math.ceil(east) - left
    check_size(*shape, grid.name)
    frame = replace(grid, values=np.empty(shape), west=left * cell, north=top * cell, cell_x=cell, cell_y=cell)
    frame = replace(frame, system=system)
    return frame.holding(interpolated(grid, frame, progress))


def interpolated(grid: Grid, like: Grid, progress: Progress) -> FloatArray:
    """Bilinear values at the middles of another grid's cells, with no data wherever any would have a part."""
    rows, columns = like.values.shape
    values, step = np.empty((rows, columns)), max(1, _STRIP_CELLS // columns)
    for top in range(0, rows, step):
        progress(top, rows)
        middles = np.stack(np.meshgrid(like.x, like.y[top : top + step]), axis=-1).reshape(-1, 2)
        x, y = np.nan_to_num(moved(middles, like.system, grid.system), nan=1e30, posinf=1e30, neginf=1e30).T
        values[top : top + step] = grid.sample(x, y).reshape(-1, columns)
    return values


def depths_on(grid: Grid, like: Grid, progress: Progress) -> FloatArray:
    """Depths on another grid's cells, with the same volume. No data is no depth."""
    if is_in_degrees(grid) or not is_same_system(grid.system, like.system):
        grid = in_metres(grid, progress)
    area, new_area = grid.cell_x * grid.cell_y, like.cell_x * like.cell_y
    depths = grid.spread_over(like) if is_same_system(grid.system, like.system) else _poured(grid, like, progress)
    whole = np.nansum(np.abs(grid.values)) * area
    if abs(np.nansum(grid.values) * area - depths.sum() * new_area) > 1e-4 * whole:
        raise UserError(
            msg(
                "Some of the depth in {name} lies outside {other}. Widen the area, or check the coordinate systems.",
                name=grid.name,
                other=like.name,
            )
        )
    return depths


def _poured(grid: Grid, like: Grid, progress: Progress) -> FloatArray:
    """Each cell is cut into pieces much smaller than the new cells, and each piece goes where its middle is."""
    rows, columns = np.nonzero(np.nan_to_num(grid.values))
    across = min(64, math.ceil(_PIECES_ACROSS * max(1, grid.cell_x / like.cell_x)))
    shifts = ((np.arange(across) + 0.5) / across - 0.5) * grid.cell_x
    shares = grid.values[rows, columns] * (grid.cell_x / like.cell_x / across) ** 2
    depths = np.zeros(like.values.shape)
    for done, (east, north) in enumerate((east, north) for east in shifts for north in shifts):
        progress(done, across**2)
        x, y = moved(np.column_stack([grid.x[columns] + east, grid.y[rows] + north]), grid.system, like.system).T
        down, along = (like.north - y) / like.cell_y, (x - like.west) / like.cell_x
        inside = (down >= 0) & (down < len(like.y)) & (along >= 0) & (along < len(like.x))
        np.add.at(depths, (down[inside].astype(int), along[inside].astype(int)), shares[inside])
    return depths
