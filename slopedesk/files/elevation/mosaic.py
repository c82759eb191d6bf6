"""Sheets joined into one grid."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from slopedesk.engine.progress import Progress
from slopedesk.files.gis.grids import box_in, cell_size_m, interpolated, is_same_system
from slopedesk.messages import UserError, msg
from slopedesk.model.geometry import Box
from slopedesk.model.grid import Grid, check_size

_SLACK = 1e-3  # of a cell


def mosaic(sheets: Sequence[Grid], progress: Progress) -> Grid:
    """On the cells of the finest sheet. Where sheets overlap the finer counts, then the earlier; others fill its gaps.

    Sheets whose cells line up are copied, and joined before any interpolation so that it leaves no seam.
    """
    if len({bool(sheet.system) for sheet in sheets}) > 1:
        name = next(sheet.name for sheet in sheets if not sheet.system)
        raise UserError(
            msg("{name} has no coordinate system, but the others do. Choose it with its .prj file.", name=name)
        )
    groups: list[list[Grid]] = []
    for sheet in sheets:
        if group := next((each for each in groups if _lines_up(each[0], sheet)), None):
            group.append(sheet)
        else:
            groups.append([sheet])
    finest, *others = sorted(map(_pasted, groups), key=lambda grid: float(f"{cell_size_m(grid)[1]:.2g}"))
    if not others:
        return finest
    whole = _pasted([finest], [box_in(other, finest.system) for other in others])
    for other in others:
        part = whole.cropped(box_in(other, whole.system))
        _fill(whole, part.holding(interpolated(other, part, progress)))
    return whole


def _lines_up(one: Grid, other: Grid) -> bool:
    rows, columns = other.values.shape
    west, south, east, north = other.box
    left, top = (west - one.west) / one.cell_x, (one.north - north) / one.cell_y
    right, bottom = (east - one.west) / one.cell_x, (one.north - south) / one.cell_y
    misses = left - round(left), top - round(top), right - round(left) - columns, bottom - round(top) - rows
    return max(map(abs, misses)) < _SLACK and is_same_system(one.system, other.system)


def _pasted(sheets: Sequence[Grid], also: Sequence[Box] = ()) -> Grid:
    first = sheets[0]
    if len(sheets) == 1 and not also:
        return first
    wests, souths, easts, norths = zip(*(sheet.box for sheet in sheets), *also, strict=True)
    west = first.west - math.ceil((first.west - min(wests)) / first.cell_x - _SLACK) * first.cell_x
    north = first.north + math.ceil((max(norths) - first.north) / first.cell_y - _SLACK) * first.cell_y
    rows = math.ceil((north - min(souths)) / first.cell_y - _SLACK)
    columns = math.ceil((max(easts) - west) / first.cell_x - _SLACK)
    check_size(rows, columns, first.name)
    whole = replace(first, values=np.full((rows, columns), np.nan), west=west, north=north)
    for sheet in sheets:
        _fill(whole, sheet)
    return whole


def _fill(whole: Grid, part: Grid) -> None:
    top, left = round((whole.north - part.north) / whole.cell_y), round((part.west - whole.west) / whole.cell_x)
    window = whole.values[top : top + part.values.shape[0], left : left + part.values.shape[1]]
    np.copyto(window, part.values, where=np.isnan(window))
