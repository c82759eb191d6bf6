"""Draws a map's shapes, markers, labels and furniture with any `Pen`, so that screen and paper agree."""

from collections.abc import Callable, Iterator, Sequence
from typing import Protocol

import numpy as np

from slopedesk.display import look
from slopedesk.display.maps.layers import Legend, Map, Markers, Shapes, Symbol
from slopedesk.display.maps.view import View
from slopedesk.engine.arrays import FloatArray
from slopedesk.model.geometry import Box

PAPER = "#ffffff"
GROUND = look.PALE

_BACKGROUND_OPACITY = 0.75  # markers must stand out from any background
_TEXT = 11.0
_EDGE = 8.0
_ROW = 17.0
_MOST_LABELLED = 150
_SMALLEST_SHAPE = 8
_LONGEST_LABEL = 16
_LEAST_LABEL_GAP = 11  # clear of the ring round a selected marker

_CORNERS = {
    "circle": np.array([(np.cos(turn), np.sin(turn)) for turn in np.linspace(0, 2 * np.pi, 20, endpoint=False)]),
    "square": 0.88 * np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]),
    "diamond": 1.2 * np.array([(0, -1), (1, 0), (0, 1), (-1, 0)]),
    "triangle": np.array([(0, -1.25), (1.15, 0.8), (-1.15, 0.8)]),
}


class Pen(Protocol):
    """Draws in dots from the top left."""

    def fill(self, rings: Sequence[FloatArray], colour: str, opacity: float = 1) -> None: ...

    def stroke(self, paths: Sequence[FloatArray], colour: str, width: float, *, closed: bool = False) -> None: ...

    def stamp(self, symbol: Symbol, dots: FloatArray) -> None:
        """`draw_symbol` at each of many places."""

    def write(self, x: float, baseline: float, text: str, size: float, colour: str) -> None: ...

    def width_of(self, text: str, size: float) -> float: ...


def raster_opacity(map_: Map) -> float:
    """Relief is pale already, and classes must match their legend."""
    return 1 if map_.in_metres else _BACKGROUND_OPACITY


def draw_symbol(pen: Pen, symbol: Symbol, x: float, y: float) -> None:
    ring = [_CORNERS[symbol.shape] * symbol.radius + (x, y)]
    if symbol.fill:
        pen.fill(ring, symbol.fill)
    pen.stroke(ring, symbol.edge, symbol.edge_width, closed=True)


def draw_features(pen: Pen, map_: Map, view: View) -> None:
    for shapes in map_.shapes:
        _draw_shapes(pen, shapes, view)
    in_sight = [(markers, *_in_sight(markers, view)) for markers in map_.markers]
    for markers, dots, _ in in_sight:
        _, distinct = np.unique((dots // 2) @ (1, 2**16), return_index=True)
        pen.stamp(markers.symbol, dots[distinct])
    is_sparse = sum(len(dots) for _, dots, _ in in_sight) <= _MOST_LABELLED
    labelled = in_sight if is_sparse else [each for each in in_sight[-1:] if len(each[1]) == 1]
    _draw_labels(pen, labelled, view)


def draw_furniture(pen: Pen, map_: Map, view: View) -> None:
    """The scale bar, the north arrow and the legend."""
    length, distance = view.scale_bar(min(130, view.width / 3))
    left, base = _EDGE + 5, view.height - _EDGE - 5
    pen.fill(
        [_rectangle((_EDGE, base - 13, left + length + pen.width_of(distance, _TEXT) + 10, base + 5))], PAPER, 0.85
    )
    pen.fill([_rectangle((left, base - 6, left + length / 2, base - 2))], look.INK)
    pen.stroke([_rectangle((left, base - 6, left + length, base - 2))], look.INK, 0.8, closed=True)
    pen.write(left + length + 5, base, distance, _TEXT, look.INK)

    x, y = view.width - _EDGE - 11, _EDGE
    arrow = np.array([(0, 15), (6, 35), (0, 30), (-6, 35)]) + np.array([x, y])
    pen.fill([_rectangle((x - 11, y, x + 11, y + 39))], PAPER, 0.85)
    pen.fill([arrow[:3]], look.INK)
    pen.stroke([arrow], look.INK, 0.8, closed=True)
    pen.write(x - pen.width_of("N", _TEXT) / 2, y + 12, "N", _TEXT, look.INK)
    if map_.legend:
        _draw_legend(pen, map_.legend)


def legend_width(width_of: Callable[[str, float], float], legend: Legend | None) -> float:
    """The room that a legend takes at the left of the map."""
    if legend is None:
        return 0
    widths = [width_of(legend.title, _TEXT), *(width_of(text, _TEXT) + 21 for _, text in legend.entries)]
    return _EDGE + max(widths) + 14


def _draw_legend(pen: Pen, legend: Legend) -> None:
    frame = [
        _rectangle((_EDGE, _EDGE, legend_width(pen.width_of, legend), _EDGE + _ROW * (len(legend.entries) + 1) + 8))
    ]
    pen.fill(frame, PAPER, 0.92)
    pen.stroke(frame, look.RULE, 0.8, closed=True)
    pen.write(_EDGE + 7, _EDGE + 16, legend.title, _TEXT, look.INK)
    for place, (symbol, text) in enumerate(legend.entries, start=1):
        baseline = _EDGE + 16 + _ROW * place
        draw_symbol(pen, symbol, _EDGE + 15, baseline - 4)
        pen.write(_EDGE + 28, baseline, text, _TEXT, look.INK)


def _draw_shapes(pen: Pen, layer: Shapes, view: View) -> None:
    symbol = layer.symbol
    for _, outline in layer.within(view.box, 0 if layer.in_metres else _SMALLEST_SHAPE * view.grain):
        rings, lines = list(map(view.dots, outline.plane_rings)), list(map(view.dots, outline.plane_lines))
        if rings:
            if symbol.fill:
                pen.fill(rings, symbol.fill, 0.4)
            pen.stroke(rings, symbol.edge, symbol.edge_width, closed=True)
        if lines:
            pen.stroke(lines, symbol.edge, 2 + 2 * symbol.edge_width)
            pen.stroke(lines, symbol.fill or PAPER, 2)


def _in_sight(markers: Markers, view: View) -> tuple[FloatArray, list[int]]:
    dots, reach = view.dots(markers.points), 2 * markers.symbol.radius
    places = np.flatnonzero(((dots > -reach) & (dots < (view.width + reach, view.height + reach))).all(axis=1))
    return dots[places], places.tolist()


def _draw_labels(pen: Pen, layers: Sequence[tuple[Markers, FloatArray, list[int]]], view: View) -> None:
    """The top layer chooses first, and a key gets one label. One that would cover something is left out."""
    taken: list[Box] = [(x - 4, y - 4, x + 4, y + 4) for _, dots, _ in layers for x, y in dots.tolist()]
    named = set()
    for markers, dots, places in reversed(layers):
        for (x, y), place in zip(dots.tolist(), places, strict=True):
            if markers.keys[place] in named:
                continue
            named.add(markers.keys[place])
            text = " ".join(markers.labels[place].split())
            text = text if len(text) <= _LONGEST_LABEL else f"{text[:_LONGEST_LABEL]}…"
            boxes = _label_boxes(x, y, max(markers.symbol.radius + 5, _LEAST_LABEL_GAP), pen.width_of(text, _TEXT) + 4)
            if text and (box := next((box for box in boxes if _is_free(box, taken, view)), None)):
                taken.append(box)
                pen.fill([_rectangle(box)], PAPER, 0.75)
                pen.write(box[0] + 2, box[3] - 2.5, text, _TEXT, look.INK)


def _label_boxes(x: float, y: float, gap: float, width: float) -> Iterator[Box]:
    height = _TEXT + 2
    beside, centred = y - height / 2, x - width / 2
    for left, top in ((x + gap, beside), (x - gap - width, beside), (centred, y - gap - height), (centred, y + gap)):
        yield left, top, left + width, top + height


def _is_free(box: Box, taken: Sequence[Box], view: View) -> bool:
    left, top, right, bottom = box
    overlaps = (left < other[2] and other[0] < right and top < other[3] and other[1] < bottom for other in taken)
    return left >= 0 and top >= 0 and right <= view.width and bottom <= view.height and not any(overlaps)


def _rectangle(box: Box) -> FloatArray:
    left, top, right, bottom = box
    return np.array([(left, top), (right, top), (right, bottom), (left, bottom)])
