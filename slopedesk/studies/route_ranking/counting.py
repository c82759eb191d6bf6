"""The ranks that the register's raters gave, gathered by road section."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from slopedesk.model.items import CategoryItem
from slopedesk.model.karte import Karte
from slopedesk.model.names import identity
from slopedesk.model.slope import Slope
from slopedesk.studies.rescoring import deciding
from slopedesk.studies.route_ranking.inputs import RANKS, Section
from slopedesk.studies.site import Site

FORM_ID = "road-rank"
_ITEM_ID = "rank"
_MILLIMETRES = 3


@dataclass(frozen=True)
class RankedSlope:
    """`ranks` are positions from 0: the consensus alone, or else one for each rater. An unrated slope has none."""

    slope: Slope
    ranks: tuple[int, ...]


def ranks_of(karte: Karte | None) -> tuple[int, ...]:
    """Two rival consensuses give no rank, and nor does a version of the form that has other ranks."""
    if karte is None or karte.consensus_disputed:
        return ()
    return tuple(
        int(rating.marks[_ITEM_ID]) - 1
        for rating in deciding(karte)
        if isinstance(item := rating.form.by_id.get(_ITEM_ID), CategoryItem)
        and (item.type, len(item.categories)) == ("choice", len(RANKS))
    )


def by_route(site: Site) -> Mapping[str, list[RankedSlope]]:
    """Every slope that has a route, by the route's `identity`."""
    kartes = {identity(karte.code): karte for karte in site.all_kartes(FORM_ID)}
    routes = defaultdict(list)
    for slope in site.all_slopes():
        if route := identity(slope.route):
            routes[route].append(RankedSlope(slope, ranks_of(kartes.get(slope.key))))
    return dict(routes)


def route_of(section: Section) -> str:
    return identity(section.route) or identity(section.name)


def within(section: Section, sections: Sequence[Section], slopes: Sequence[RankedSlope]) -> list[RankedSlope]:
    """Both ends belong to a section, except that a slope where two meet goes to the one that starts there."""
    if section.from_km is None:
        return list(slopes)
    start, end = _metres(section.from_km), _metres(section.from_km + section.length_km)
    starts = {_metres(s.from_km) for s in sections if s.from_km is not None and route_of(s) == route_of(section)}
    return [
        each
        for each in slopes
        if (at := each.slope.chainage_m) is not None and (start <= at < end or (at == end and end not in starts))
    ]


def rank_counts(slopes: Sequence[RankedSlope]) -> list[float]:
    """A slope whose raters differ is shared among their ranks, so that it adds their mean weight to the score."""
    rated = [each.ranks for each in slopes if each.ranks]
    return [sum(ranks.count(rank) / len(ranks) for ranks in rated) for rank in range(len(RANKS))]


def _metres(km: float) -> float:
    return round(1000 * km, _MILLIMETRES)
