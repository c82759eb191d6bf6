"""Puts slopes on links: typed scores, and the register's slopes by position or by route and chainage."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal

import numpy as np

from slopedesk.messages import Message, msg
from slopedesk.model.karte import Karte
from slopedesk.model.names import identity
from slopedesk.model.slope import KINDS, Slope
from slopedesk.studies.inputs import InputError
from slopedesk.studies.network.inputs import Link, RoadNetwork
from slopedesk.studies.network.layout import Layout, in_metres
from slopedesk.studies.rescoring import deciding, rescored
from slopedesk.studies.road_slopes import ratio_form
from slopedesk.studies.site import Site
from slopedesk.studies.study import Result

Cause = Literal["hidden", "disputed", "unrated", "unplaced", "too-far", "off-route"]
CAUSES: Mapping[Cause, Message] = {
    "hidden": msg("Hidden until you have rated it"),
    "disputed": msg("Its rating is in conflict"),
    "unrated": msg("On a link, but not rated"),
    "unplaced": msg("No position or chainage"),
    "too-far": msg("Too far from a road"),
    "off-route": msg("On no link's stretch of route"),
}


class LeftOut(Result):
    code: str
    cause: Cause
    distance_m: float | None = None


@dataclass(frozen=True)
class OnLink:
    """A typed score has no `karte`."""

    name: str
    link: int
    score: float
    karte: Karte | None = None


@dataclass
class Placed:
    """`points` are by code. `recorded` has, by link, the events in which its slopes moved, if any was checked."""

    slopes: list[OnLink]
    left_out: list[LeftOut] = field(default_factory=list)
    points: dict[str, tuple[float, float]] = field(default_factory=dict)
    recorded: dict[int, set[object]] = field(default_factory=dict)
    on_older_versions: int = 0
    synthetic: bool = False


def placed(inputs: RoadNetwork, layout: Layout, site: Site) -> Placed:
    found = Placed(
        [
            OnLink(f"{link.name} #{number}", row, score)
            for row, link in enumerate(inputs.links)
            for number, score in enumerate(link.scores, start=1)
        ]
    )
    if not uses_register(inputs):
        return found
    form, records = ratio_form(site, inputs.form), site.track_records()
    kartes = {identity(karte.code): karte for karte in site.all_kartes(form.id)}
    slopes = [
        each
        for each in site.all_slopes()
        if each.key in kartes or each.kind in form.slope_kinds or each.kind not in KINDS or not form.slope_kinds
    ]
    if layout.system:
        sited = {
            e.code: (e.longitude, e.latitude) for e in slopes if e.longitude is not None and e.latitude is not None
        }
        points = np.nan_to_num(in_metres(list(sited.values()), layout.system), posinf=1e9)
        found.points = {code: (x, y) for code, (x, y) in zip(sited, points.tolist(), strict=True)}
    homes = _by_position(slopes, found, layout, inputs.reach_m) if inputs.roads else _by_route(slopes, inputs.links)
    for slope, home in zip(slopes, homes, strict=True):
        karte = kartes.get(slope.key)
        if isinstance(home, LeftOut):
            found.left_out += [home] if karte or home.cause == "unplaced" else []
            continue
        if (record := records.get(slope.key)) and record.status != "unknown":
            # Slopes that failed on one date closed their link once. Undated failures cannot be matched.
            moves = (each for each in record.findings if each.moved and each.trigger != "earthquake")
            events = {each.date or (slope.key, each.event) for each in moves}
            found.recorded.setdefault(home, set()).update(events)
        karte = rescored(karte, form) if karte and inputs.newest_ratios else karte
        if karte and karte.score is not None and not karte.hidden:
            if karte.score < 0:
                raise InputError({("form",): msg("{code} has a negative score on this form.", code=slope.code)})
            found.slopes.append(OnLink(slope.code, home, karte.score, karte))
            found.on_older_versions += any(rating.form.digest != form.digest for rating in deciding(karte))
            found.synthetic |= slope.synthetic
        else:
            found.left_out.append(LeftOut(code=slope.code, cause=_why_unscored(karte)))
    return found


def uses_register(inputs: RoadNetwork) -> bool:
    return bool(inputs.roads) or any(identity(link.route) for link in inputs.links)


def _why_unscored(karte: Karte | None) -> Cause:
    if karte and karte.hidden:
        return "hidden"
    return "disputed" if karte and (karte.disputed or karte.consensus_disputed) else "unrated"


def _by_position(slopes: Sequence[Slope], found: Placed, layout: Layout, reach_m: float) -> list[int | LeftOut]:
    from slopedesk.engine.network.joining import nearest

    links, distances = nearest(layout.lines, np.reshape(list(found.points.values()), (-1, 2)))
    homes: dict[str, int | LeftOut] = {
        code: link if distance <= reach_m else LeftOut(code=code, cause="too-far", distance_m=distance)
        for code, link, distance in zip(found.points, links.tolist(), distances.tolist(), strict=True)
    }
    return [homes.get(each.code, LeftOut(code=each.code, cause="unplaced")) for each in slopes]


def _by_route(slopes: Sequence[Slope], links: Sequence[Link]) -> list[int | LeftOut]:
    """A slope where two stretches meet goes to the one that starts there."""
    routes = defaultdict(list)
    for row, link in enumerate(links):
        if route := identity(link.route):
            start = -np.inf if link.from_km is None else round(1000 * link.from_km, 3)
            end = np.inf if link.from_km is None else round(1000 * (link.from_km + (link.length_km or 0)), 3)
            routes[route].append((start, end, row))
    for stretches in routes.values():
        stretches.sort(reverse=True)
        for (start, _, row), (_, end, other) in pairwise(stretches):
            if start < end:
                problem = msg("This stretch overlaps that of “{name}”. Check the chainages.", name=links[other].name)
                raise InputError({("links", row, "from_km"): problem})

    def home(slope: Slope) -> int | LeftOut:
        stretches, at = routes.get(identity(slope.route), []), slope.chainage_m
        for start, end, row in stretches:
            if end == np.inf or (at is not None and start <= at <= end):
                return row
        return LeftOut(code=slope.code, cause="unplaced" if stretches and at is None else "off-route")

    return list(map(home, slopes))
