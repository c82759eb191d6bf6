"""The network on the map, and as layers for a GIS."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from slopedesk.display import look
from slopedesk.display.blocks import MapFigure
from slopedesk.display.language import tr
from slopedesk.display.maps.grading import class_names
from slopedesk.display.maps.layers import Legend, Map, Markers, Shapes, Symbol
from slopedesk.display.maps.terrain import POINT, WARM, markers_of, shapes_of
from slopedesk.display.numbers import percent
from slopedesk.messages import UserError, msg
from slopedesk.model.geometry import box_of
from slopedesk.model.map_layers import Layer, VectorLayer
from slopedesk.model.names import identity
from slopedesk.studies.network.inputs import RoadNetwork
from slopedesk.studies.network.result import LinkResult, Reliability, SlopeResult
from slopedesk.studies.network.wording import aim_name, amount, chance

_EDGES = (0.01, 0.05, 0.2, 0.5)
_MARKED, _MOST_NAMED = 5, 30
_MARGIN = 0.08
_ROAD = Symbol("square", look.RULE, 5, look.MUTED, 0.4)
_APART = Symbol("square", look.VERMILION, 5, look.INK, 1.2)
_MIDDLE = Symbol("circle", "#ffffff", 1.2, look.INK, 0.5)
_HUB = Symbol("square", look.ACCENT, 6, look.INK)
_SLOPE = Symbol("triangle", look.ORANGE, 5)

Part = tuple[Shapes | Markers, str]
"""A layer, and its line in the legend."""


def map_figure(inputs: RoadNetwork, result: Reliability) -> MapFigure:
    views = {tr("Closures"): _closures(result)}
    if result.settlements:
        views[tr("Cut off")] = _cut_off(result)
    if result.best_links:
        views[tr("Best to protect")] = _protection(result)
    if inputs.roads:
        joins = {tr("How the roads joined"): _joins(result)}
        views = views | joins if result.slopes and result.pieces == 1 else joins | views
    return MapFigure(tr("Road network"), views)


def _closures(result: Reliability) -> Map:
    chances = [link.failure_probability for link in result.links]
    keys = [f"{link.name}: {chance(link.failure_probability)}" for link in result.links]
    parts: list[Part] = [(_links(result, np.flatnonzero(np.equal(chances, 0)).tolist()), tr("No rated slope"))]
    for rank, (rows, name) in enumerate(_classes(chances)):
        symbol = Symbol("square", WARM[rank], 5, WARM[rank], 0.5 + 0.3 * rank)
        parts.append((_links(result, [row for row in rows if chances[row]], symbol, keys.__getitem__), name))
    worst = sorted(range(len(chances)), key=lambda row: -chances[row])
    names = _link_names(result, worst, keys.__getitem__)
    return _map(result, tr("Chance of closing"), [*parts, names, *_places(result)])


def _cut_off(result: Reliability) -> Map:
    layout, homes = result.layout, result.settlements
    parts: list[Part] = [(_links(result, range(len(result.links))), "")]
    for rank, (rows, name) in enumerate(_classes([home.cut_off for home in homes])):
        points = layout.points[[layout.stops[identity(homes[row].name)].node for row in rows]]
        labels = [f"{chance(homes[row].cut_off)} {homes[row].name}" for row in rows]
        parts.append((markers_of(points, Symbol("circle", WARM[rank], 5 + rank), labels), name))
    return _map(result, tr("Chance of being cut off"), [*parts, _places(result)[-1]])


def _protection(result: Reliability) -> Map:
    def key(row: int) -> str:
        return f"{result.links[row].name}: {amount(result.aim, result.links[row].gains[result.aim].value)}"

    parts: list[Part] = [(_links(result, range(len(result.links)), key=key), "")]
    for place, row in enumerate(result.best_links[:_MARKED]):
        symbol = Symbol("square", WARM[-1 - place], 5, WARM[-1 - place], 2 - 0.3 * place)
        parts.append((_links(result, [row], symbol, key), f"{place + 1}. {result.links[row].name[:24]}"))
    slopes = _slopes(result, [result.slopes[row].name for row in result.best_slopes[:_MARKED]], _SLOPE)
    parts.append(_link_names(result, result.best_links, key))
    return _map(result, aim_name(result, result.aim), [*parts, *_places(result), (slopes, tr("Best slopes"))])


def _joins(result: Reliability) -> Map:
    layout, links = result.layout, list(enumerate(result.links))
    dead_ends = sorted(set(layout.loose_ends) - set(layout.near_misses))
    misses = markers_of(layout.points[list(layout.near_misses)], Symbol("diamond", look.DANGER, 6))
    left_out = _slopes(result, [each.code for each in result.left_out], Symbol("triangle", "#ffffff", 5))
    parts: list[Part] = [
        (_links(result, [row for row, link in links if link.is_joined]), tr("Main network")),
        (_links(result, [row for row, link in links if not link.is_joined], _APART), tr("Not joined to it")),
        (markers_of(layout.gaps, Symbol("circle", look.GREEN, 3.5)), tr("Gap closed")),
        (markers_of(layout.points[dead_ends], Symbol("diamond", "#ffffff", 3.5)), tr("Dead end")),
        (_slopes(result, [each.name for each in result.slopes], _SLOPE), tr("Slope on a link")),
        (left_out, tr("Slope left out")),
        (misses, tr("Stops just short of a road")),
    ]
    return _map(result, tr("How the roads joined"), [*parts, *_places(result)])


def _map(result: Reliability, title: str, parts: Sequence[Part]) -> Map:
    drawn = [(layer, name) for layer, name in parts if layer.keys]
    shapes = [layer for layer, _ in drawn if isinstance(layer, Shapes)]
    west, south, east, north = box_of(np.concatenate([each.boxes.reshape(-1, 2) for each in shapes]))
    margin = _MARGIN * max(east - west, north - south, 100)
    return Map(
        shapes=shapes,
        markers=[layer for layer, _ in drawn if isinstance(layer, Markers)],
        legend=Legend(title, [(layer.symbol, name) for layer, name in drawn if name]),
        extent=(west - margin, south - margin, east + margin, north + margin),
    )


def _classes(chances: Sequence[float]) -> list[tuple[list[int], str]]:
    names, ranks = class_names([percent(edge) for edge in _EDGES]), np.digitize(chances, _EDGES)
    return [(np.flatnonzero(ranks == rank).tolist(), name) for rank, name in enumerate(names)]


def _links(
    result: Reliability, rows: Sequence[int], symbol: Symbol = _ROAD, key: Callable[[int], str] | None = None
) -> Shapes:
    keys = [key(row) if key else result.links[row].name for row in rows]
    return shapes_of([result.layout.lines[row] for row in rows], symbol, keys)


def _link_names(result: Reliability, rows: Sequence[int], key: Callable[[int], str]) -> Part:
    """Halfway along the first of these links. The pointer reads out the same there as on the line."""
    named = rows[:_MOST_NAMED]
    middles = [result.layout.lines[row].interpolate(0.5, normalized=True).coords[0] for row in named]
    markers = markers_of(middles, _MIDDLE, [result.links[row].name for row in named])
    return replace(markers, keys=[*map(key, named)]), ""


def _slopes(result: Reliability, codes: Sequence[str], symbol: Symbol) -> Markers:
    known = [code for code in codes if code in result.placed.points]
    return markers_of([result.placed.points[code] for code in known], symbol, known)


def _places(result: Reliability) -> list[Part]:
    def markers(is_hub: bool) -> Markers:
        stops = [stop for stop in result.layout.stops.values() if stop.is_hub == is_hub]
        points = result.layout.points[[stop.node for stop in stops]]
        return markers_of(points, _HUB if is_hub else POINT, [stop.name for stop in stops])

    return [(markers(False), tr("Locality")), (markers(True), tr("Hub"))]


def layers(inputs: RoadNetwork, result: Reliability) -> list[Layer]:
    import shapely

    layout, points = result.layout, result.placed.points
    if not layout.system:
        raise UserError(msg("For a map, say where every place at the end of a link is, under Places."))

    def columns(rows: Sequence[object], *keys: str) -> dict[str, list[str | float | None]]:
        cells = {key: [getattr(row, key) for row in rows] for key in keys}
        return {key: [int(each) if isinstance(each, bool) else each for each in cells[key]] for key in keys}

    def gains(rows: Sequence[LinkResult | SlopeResult]) -> dict[str, list[str | float | None]]:
        return {
            f"gain_{aim}{suffix}": [getattr(row.gains[aim], part) for row in rows]
            for aim in result.totals
            for suffix, part in (("", "value"), ("_error", "error"))
        }

    def dots(name: str, spots: Sequence[Sequence[float]], values: dict[str, list[str | float | None]]) -> VectorLayer:
        return VectorLayer(name, [shapely.Point(spot) for spot in spots], layout.system, values)

    links, homes = result.links, result.settlements
    slopes = [each for each in result.slopes if each.name in points]
    left_out = [each for each in result.left_out if each.code in points]
    loose = sorted({*layout.loose_ends, *layout.near_misses}) if inputs.roads else []
    of_links = columns(links, "name", "length_km", "slopes", "failure_probability", "closures", "recorded", "is_joined")
    of_slopes = columns(slopes, "name", "score", "failure_probability") | gains(slopes)
    of_slopes["link"] = [links[each.link].name for each in slopes]
    found = [
        VectorLayer("links", layout.lines, layout.system, of_links | gains(links)),
        dots(
            "settlements",
            [layout.points[layout.stops[identity(home.name)].node] for home in homes],
            columns(homes, "name", "people", "has_way", "cut_off", "cut_off_error", "times_a_year"),
        ),
        dots("slopes", [points[each.name] for each in slopes], of_slopes),
        dots("slopes_left_out", [points[e.code] for e in left_out], columns(left_out, "code", "cause", "distance_m")),
        dots("dead_ends", list(layout.points[loose]), {"near_miss": [int(n in layout.near_misses) for n in loose]}),
    ]
    return [layer for layer in found if layer.shapes]
