"""Cells of the DEM, which the engine counts row by row, as places and shapes."""

from typing import Any

import numpy as np

from slopedesk.engine.arrays import FloatArray, IntArray
from slopedesk.model.grid import Grid


def cell_middles(dem: Grid, cells: IntArray) -> FloatArray:
    """Rows of (east, north)."""
    rows, columns = np.divmod(cells, dem.values.shape[1])
    return np.column_stack([dem.x[columns], dem.y[rows]])


def cell_boxes(dem: Grid, cells: IntArray) -> Any:
    import shapely

    (x, y), half = cell_middles(dem, cells).T, dem.cell_x / 2
    return shapely.box(x - half, y - half, x + half, y + half)


def cells_outline(dem: Grid, cells: IntArray) -> Any:
    """Cells are joined in whole numbers, where their edges meet exactly, and a stretch of a row at a time."""
    import shapely

    rows, columns = np.divmod(np.sort(cells), dem.values.shape[1])
    first = np.flatnonzero((np.diff(rows, prepend=-1) != 0) | (np.diff(columns, prepend=-2) != 1))
    ends = columns[np.roll(first, -1) - 1] + 1
    joined = shapely.union_all(shapely.box(columns[first], rows[first], ends, rows[first] + 1))
    return shapely.transform(joined, lambda places: places * (dem.cell_x, -dem.cell_y) + (dem.west, dem.north))
