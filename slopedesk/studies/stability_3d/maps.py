"""The maps of `stability-3d`."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from slopedesk.display import look
from slopedesk.display.blocks import MapFigure
from slopedesk.display.language import tr
from slopedesk.display.maps.layers import Markers, Symbol
from slopedesk.display.maps.terrain import COOL, POINT, classed, markers_of, shapes_of, terrain_map
from slopedesk.display.maps.view import round_below
from slopedesk.studies.stability_3d.places import (
    by_unit,
    critical_shapes,
    depth_grid,
    mass_shape,
    unit_shapes,
    unsolved_share,
)
from slopedesk.studies.stability_3d.run import SearchResult, StabilityResult

_BORDER = Symbol("square", None, 5, look.MUTED, 0.5)
_DANGEROUS = Symbol("square", None, 5, look.INK, 2)
_SLIDE = Symbol("circle", "#ffffff", 5, look.INK, 0.8)
_MOST_NUMBERED = 150  # a map with more markers in sight labels none
_FACTOR_EDGES = (-math.inf, 0.8, 1, 1.2, 1.5)
_PERCENT_EDGES = (20, 40, 60, 80, math.inf)


def units_map(result: StabilityResult, search: SearchResult) -> MapFigure:
    dem, shapes, critical = result.dem, unit_shapes(search, result.dem), critical_shapes(search)
    dangerous, marked = search.dangerous_units, sorted({*search.dangerous_units, search.shown_unit})
    borders = [
        shapes_of(shapes, _BORDER, [tr("Slope unit {number}", number=unit.number) for unit in search.units]),
        shapes_of([shapes[number - 1].boundary for number in dangerous], _DANGEROUS),
    ]
    slides = shapes_of([critical[number] for number in marked], _SLIDE)
    numbers = [_numbers(shapes, marked)]
    others = [unit.number for unit in search.units if unit.number not in marked]
    all_numbers = [_numbers(shapes, others), *numbers] if len(search.units) <= _MOST_NUMBERED else numbers
    key = [(_DANGEROUS, tr("Dangerous unit"))] * bool(dangerous)

    factors = by_unit(search, dem, lambda unit: unit.lowest_factor)
    shares = by_unit(search, dem, lambda unit: unit.share_under_1 and 100 * unit.share_under_1)
    unsolved = by_unit(search, dem, lambda unit: 100 * unsolved_share(unit))
    by_share = classed(shares, tr("Trials under 1 (%)"), _PERCENT_EDGES)
    by_factor = classed(factors, tr("Lowest factor"), _FACTOR_EDGES, low_is_worse=True)
    by_unsolved = classed(unsolved, tr("Trials with no factor (%)"), _PERCENT_EDGES, colours=COOL)
    if blank := [shape for shape, unit in zip(shapes, search.units, strict=True) if unit.lowest_factor is None]:
        borders.insert(0, shapes_of(blank, unassessed := replace(_BORDER, fill=look.DISABLED)))
        key.append((unassessed, tr("Not assessed")))
    few = [(_BORDER, tr("under {high}", high=_PERCENT_EDGES[0])), *key]  # left clear, so that the relief shows
    high = [(_BORDER, tr("{low} or more", low=_FACTOR_EDGES[-1])), *key]
    with_slides = [*few, (_SLIDE, tr("Critical surface"))]
    views = {
        tr("Share under 1"): terrain_map(dem, by_share, [*borders, slides], numbers, with_slides, dem.box),
        tr("Lowest factor"): terrain_map(dem, by_factor, borders, all_numbers, high, dem.box),
        tr("Trials with no factor"): terrain_map(dem, by_unsolved, borders, all_numbers, few, dem.box),
    }
    return MapFigure(tr("Slope units"), views)


def _numbers(shapes: Sequence[Any], numbers: Sequence[int]) -> Markers:
    middles = [shapes[number - 1].representative_point().coords[0] for number in numbers]
    return markers_of(middles, replace(POINT, radius=1.5), list(map(str, numbers)))


def slide_map(result: StabilityResult) -> MapFigure:
    import shapely

    depths, outline = depth_grid(result), mass_shape(result.mass)
    deepest = float(np.nanmax(depths.values))
    step = round_below(deepest / 2.5)
    edges = [round(step * place, 9) for place in range(int(deepest / step) + 2)]
    bearing = math.radians(result.direction_deg)
    ends = np.outer([result.section[end].distance_m for end in (0, -1)], [math.sin(bearing), math.cos(bearing)])
    ends += result.mass.middle
    drawn = shapes_of([outline, shapely.LineString(ends)])
    extent = outline.buffer(0.6 * math.dist(*ends)).bounds
    overlay = classed(depths, tr("Depth of the mass (m)"), edges)
    picture = terrain_map(result.dem, overlay, [drawn], [markers_of(ends, labels=["A", "B"])], extent=extent)
    return MapFigure(tr("The sliding mass"), picture)
