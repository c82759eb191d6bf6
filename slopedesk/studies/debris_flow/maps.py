"""The maps of a `debris-flow` result, and its layers for a GIS."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from slopedesk.display import look
from slopedesk.display.blocks import Film, MapFigure
from slopedesk.display.language import tr
from slopedesk.display.maps.layers import Map, Markers, Shapes, Symbol
from slopedesk.display.maps.terrain import COOL, POINT, Overlay, classed, markers_of, shapes_of, terrain_map
from slopedesk.engine.arrays import FloatArray
from slopedesk.model.geometry import Box
from slopedesk.model.map_layers import GridLayer, Layer, VectorLayer
from slopedesk.studies.debris_flow.cells import cells_outline
from slopedesk.studies.debris_flow.inputs import DebrisFlow
from slopedesk.studies.debris_flow.run import DebrisFlowResult
from slopedesk.studies.debris_flow.touched import Exposed

_DEPTHS_M = (0.5, 1, 2, 3)
_SPEEDS_M_S = (0, 1, 3, 6, 10, math.inf)
_ARRIVALS_S = (1, 2, 5, 10, 20, 30, 60, 120, 300, 600, 1200, 3600)
_MOST_GROUND = 0.95
_MARGIN = 0.12

_RELEASE = Symbol("square", None, 5, look.INK, 0.6)
_NUMBER = Symbol("circle", "#ffffff", 1.5, look.INK, 0.6)
_SECTION = Symbol("square", None, 5, look.GREEN, 1.4)
_SECTION_END = Symbol("circle", look.GREEN, 2.5, "#ffffff")
_ROAD = Symbol("square", look.MUTED, 5, "#ffffff", 0.8)
_HOUSE = Symbol("square", "#ffffff", 2.2, look.MUTED)
_HOUSE_HIT = Symbol("diamond", look.INK, 3.8, "#ffffff")


class Maps:
    """What every map of one result shares."""

    def __init__(self, inputs: DebrisFlow, result: DebrisFlowResult, section: FloatArray) -> None:
        import shapely

        self._inputs, self._result = inputs, result
        names = [tr("Slope unit {number}", number=each.unit) if each.unit else "" for each in result.sources]
        releases = _releases(result)
        self._shapes: list[Shapes] = [shapes_of(releases, _RELEASE, names)]
        self._shapes.append(shapes_of(shapely.boundary(releases), _RELEASE, names))  # a line shows on dark ground too
        middles = shapely.get_coordinates(shapely.point_on_surface(releases))
        self._numbers = [markers_of(middles, _NUMBER, [str(each.unit) for each in result.sources])] * any(names)
        self._markers: list[Markers] = []
        self._key = [(_RELEASE, tr("Release"))]
        if result.roads:
            self._shapes.append(shapes_of(result.roads.shapes, _ROAD))
            self._key.append((_ROAD, tr("Roads")))
        if len(section):
            self._markers.append(markers_of(section[[0, -1]], _SECTION_END, ["A", "B"]))
        if inputs.section:  # The line that follows the flow would hide it.
            self._shapes.append(shapes_of([shapely.LineString(section)], _SECTION))
            self._key.append((_SECTION, tr("Line of the section")))
        if result.houses:
            hit = [each.shape for each in result.houses.touched]
            numbers = [f"#{each.number}" for each in result.houses.touched]
            for shapes, symbol, labels in ((result.houses.shapes, _HOUSE, []), (hit, _HOUSE_HIT, numbers)):
                self._markers.append(markers_of(shapely.get_coordinates(shapely.centroid(shapes)), symbol, labels))
            self._key += [(_HOUSE_HIT, tr("Houses reached")), (_HOUSE, tr("Other houses"))]
        if inputs.gauges:
            self._markers.append(markers_of(inputs.gauges, POINT, [f"G{n + 1}" for n in range(len(inputs.gauges))]))
            self._key.append((POINT, tr("Flow gauges")))

    def hazard(self) -> MapFigure:
        dem, worst = self._result.dem, self._result.worst
        arrivals = dem.holding(worst.arrival_s), tr("Arrival (s)"), arrival_edges(worst.arrival_s)
        overlays = {
            tr("Greatest depth"): classed(dem.holding(worst.depth_m), tr("Greatest depth (m)"), self._depths),
            tr("Greatest speed"): classed(dem.holding(worst.speed_m_s), tr("Greatest speed (m/s)"), _SPEEDS_M_S),
            tr("Arrival time"): classed(*arrivals, low_is_worse=True, colours=COOL),
        }
        views = {name: self._map(each, [*self._markers, *self._numbers]) for name, each in overlays.items()}
        # In the title, which is printed with each map: one page may be handed on without the others.
        return MapFigure(tr("Debris-flow hazard map (not a statutory zone map)"), views)

    def film(self) -> Film:
        """Without the numbers of houses and releases, which would hide the flow on a small picture."""
        markers = [
            replace(each, labels=[""] * len(each.keys)) if each.symbol is _HOUSE_HIT else each for each in self._markers
        ]

        def frame(place: int) -> Map:
            return self._map(classed(self._result.depth_at(place), tr("Depth (m)"), self._depths), markers)

        return Film(tr("The flow in time"), self._result.times_s, frame, printed=self._result.telling_frames)

    @property
    def _depths(self) -> Sequence[float]:
        least = self._inputs.arrival_depth_m
        return least, *(depth for depth in _DEPTHS_M if depth > least), math.inf

    @cached_property
    def _extent(self) -> Box | None:
        """Around all that the debris reaches."""
        dem, (rows, columns) = self._result.dem, np.nonzero(np.isfinite(self._result.worst.arrival_s))
        if not len(rows):
            return None
        x, y = dem.x[columns], dem.y[rows]
        margin = _MARGIN * max(np.ptp(x), np.ptp(y)) + 5 * dem.cell_x
        west, south = np.maximum((x.min() - margin, y.min() - margin), dem.box[:2]).tolist()
        east, north = np.minimum((x.max() + margin, y.max() + margin), dem.box[2:]).tolist()
        return west, south, east, north

    def _map(self, overlay: Overlay, markers: Sequence[Markers]) -> Map:
        return terrain_map(self._result.dem, overlay, self._shapes, markers, self._key, self._extent)


def arrival_edges(arrival_s: FloatArray) -> list[float]:
    """Round times within which most of the ground is reached, so that a slow tail does not take all the colours."""
    late = np.quantile(arrival_s[np.isfinite(arrival_s)], _MOST_GROUND) if np.isfinite(arrival_s).any() else 0
    return [0, *[step for step in _ARRIVALS_S if step <= late][-5:], math.inf]


def layers(inputs: DebrisFlow, result: DebrisFlowResult) -> list[Layer]:
    import shapely

    dem, worst = result.dem, result.worst
    zones = shapely.get_parts(cells_outline(dem, np.flatnonzero(np.isfinite(worst.arrival_s)))).tolist()
    runs = {key: [getattr(run, key) for run in result.runs] for key in ("unit", "factor", "volume_m3", "reach_m")}
    vectors = [
        VectorLayer("reached", zones, dem.system, {"area_m2": [zone.area for zone in zones]}),
        VectorLayer("releases", _releases(result), dem.system, runs),
        *(_touched(name, each, dem.system) for name in ("houses", "roads") if (each := getattr(result, name))),
    ]
    return [
        GridLayer("greatest_depth_m", dem.holding(worst.depth_m), "m"),
        GridLayer("greatest_speed_m_s", dem.holding(worst.speed_m_s), "m/s"),
        GridLayer("arrival_s", dem.holding(worst.arrival_s), "s"),
        GridLayer("final_depth_m", result.depth_at(len(result.times_s) - 1), "m"),
        *(layer for layer in vectors if layer.shapes),
    ]


def _releases(result: DebrisFlowResult) -> list[Any]:
    return [cells_outline(result.dem, each.release.cells) for each in result.sources]


def _touched(name: str, exposed: Exposed, system: str) -> VectorLayer:
    keys = "number", "name", "depth_m", "speed_m_s", "arrival_s", "length_m", "unit"
    attributes = {key: [getattr(each, key) for each in exposed.touched] for key in keys}
    return VectorLayer(f"{name}_reached", [each.shape for each in exposed.touched], system, attributes)
