"""A grid of elevations cut into square meshes, with the angle and stream density of each (Nakamura et al., fig. 5)."""

import math
from dataclasses import dataclass

import numpy as np

from slopedesk.engine.arrays import FloatArray, IntArray
from slopedesk.engine.drainage import drainage_of
from slopedesk.engine.progress import Progress

ANGLE_LIMITS = {"three": (15, 30), "five": (10, 20, 30, 40)}
STREAM_LIMITS = (10, 15, 20, 25)

_LEAST_GROUND = 0.5


@dataclass(frozen=True, eq=False)
class Cuts:
    """The row and the column of cells at which each mesh begins, and one more of each, where the last ends."""

    rows: IntArray
    columns: IntArray

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.rows) - 1, len(self.columns) - 1


def mesh_angles(elevation: FloatArray, cell_m: float, cuts: Cuts, progress: Progress) -> FloatArray:
    """In degrees, from the lowest point to the highest. NaN where less than half of a mesh has elevations."""
    angles = np.full(cuts.shape, np.nan)
    for row in range(cuts.shape[0]):
        progress(row, cuts.shape[0])
        for column in range(cuts.shape[1]):
            ground = elevation[cuts.rows[row] : cuts.rows[row + 1], cuts.columns[column] : cuts.columns[column + 1]]
            if np.isfinite(ground).mean() >= _LEAST_GROUND:
                angles[row, column] = _angle(ground, cell_m)
    return angles


def _angle(ground: FloatArray, cell_m: float) -> float:
    """Where several cells are highest or lowest, the nearest two count, which gives the steepest reading."""
    low, high = np.nanmin(ground), np.nanmax(ground)
    if low == high:
        return 0
    feet, tops = np.argwhere(ground == low), np.argwhere(ground == high)
    fewer, more = sorted((feet, tops), key=len)
    cells = min(np.hypot(*(more - each).T).min() for each in fewer)
    return math.degrees(math.atan2(high - low, cells * cell_m))


def stream_crossings(elevation: FloatArray, cuts: Cuts, least_cells: float) -> FloatArray:
    """How many streams cross each mesh's edge, inwards or outwards. A stream drains at least so many cells."""
    drainage = drainage_of(elevation)
    count = math.prod(cuts.shape)

    def mesh_of(cells: IntArray) -> IntArray:
        row, column = np.divmod(cells, elevation.shape[1])
        down, across = np.digitize(row, cuts.rows) - 1, np.digitize(column, cuts.columns) - 1
        is_inside = (down >= 0) & (down < cuts.shape[0]) & (across >= 0) & (across < cuts.shape[1])
        return np.where(is_inside, down * cuts.shape[1] + across, count)

    streams = np.flatnonzero(drainage.cells >= max(1, least_cells))
    below = drainage.down[streams]
    source, target = mesh_of(streams), np.where(below == streams, count, mesh_of(below))
    crossed = np.concatenate([source[source != target], target[source != target]])
    return np.bincount(crossed, minlength=count + 1)[:count].reshape(cuts.shape).astype(float)
