"""What must be said beside the figures of `network`."""

from collections import Counter
from collections.abc import Iterator

from slopedesk.display.language import tr
from slopedesk.model.names import identity
from slopedesk.studies.network.inputs import RoadNetwork
from slopedesk.studies.network.layout import Layout
from slopedesk.studies.network.result import Reliability
from slopedesk.studies.result_parts import some_of

_FAR_M = 500


def cautions(inputs: RoadNetwork, result: Reliability) -> list[str]:
    return [*_of_slopes(result), *_of_roads(inputs, result)]


def _of_slopes(result: Reliability) -> Iterator[str]:
    if result.synthetic:
        yield tr("Some of these slopes and their ratings are synthetic.")
    if not any(slope.score for slope in result.slopes):
        yield tr("No rated slope is on a link, so nothing closes and these figures mean nothing yet. Rate the slopes.")
    if any(each.cause == "hidden" for each in result.left_out):
        yield tr("Blind rating hides some slopes from you, so these figures are not the team's.")
    if result.left_out:
        yield tr(
            "Slopes left out: {count:,}, listed below. They never fail here, and the others take their share.",
            count=len(result.left_out),
        )
    if result.capped:
        yield tr(
            "These slopes are capped at 100%, and the others take the rest: {names}.", names=some_of(result.capped)
        )
    if count := result.placed.on_older_versions:
        yield tr(
            "Slopes scored on an earlier version of the form: {count:,}. Scores on different ratios do not compare. "
            "Score all marks on the newest version, or rate them again.",
            count=count,
        )
    if any(each.karte and each.karte.is_provisional for each in result.placed.slopes):
        yield tr("Some scores rest on provisional ratios.")


def _of_roads(inputs: RoadNetwork, result: Reliability) -> Iterator[str]:
    layout = result.layout
    if inputs.synthetic:
        yield tr("The roads are synthetic.")
    if loose := _unlisted_dead_ends(inputs, layout):
        yield tr(
            "These ends have only one link, and are no settlement, hub or journey's end: {names}. Check their "
            "spelling. If a road does end there, list it under Places with 0 residents.",
            names=some_of(loose),
        )
    if repeated := _repeated_journeys(inputs):
        yield tr(
            "These journeys are listed more than once, and every row adds to the loss: {names}. One row should have "
            "the vehicles of both directions.",
            names=some_of(repeated),
        )
    if result.pieces > 1:
        apart = some_of([link.name for link in result.links if not link.is_joined])
        yield tr("The roads are in {count:,} separate pieces. Not joined: {names}.", count=result.pieces, names=apart)
    if layout.near_misses:
        yield tr(
            "Ends that stop just short of another road: {count:,}. See the map. If they meet, join from further.",
            count=len(layout.near_misses),
        )
    if layout.not_lines:
        yield tr("Shapes that are not lines, and were ignored: {count:,}.", count=layout.not_lines)
    if far := [stop.name for stop in layout.stops.values() if stop.off_road_m > _FAR_M]:
        yield tr(
            "Over {limit} m from a road, and taken to be on the nearest: {names}.", limit=_FAR_M, names=some_of(far)
        )
    lost = [home.name for home in result.settlements if not home.has_way]
    if lost := lost + [f"{pair.start} – {pair.end}" for pair in result.pairs if not pair.has_way]:
        yield tr(
            "These have no way through even before the storm, and count in no total: {names}.", names=some_of(lost)
        )
    if not result.settlements and any(stop.people for stop in layout.stops.values()):
        yield tr("To find who is cut off, mark at least one place as a hub, and leave the settlements unmarked.")
    if not result.counts_people and (blank := [home.name for home in result.settlements if home.people is None]):
        yield tr(
            "Settlements are counted in place of people, because these have no number: {names}.", names=some_of(blank)
        )


def _repeated_journeys(inputs: RoadNetwork) -> list[str]:
    """In either direction."""
    ends = [frozenset(map(identity, (pair.start, pair.end))) for pair in inputs.pairs]
    names = {key: f"{pair.start} – {pair.end}" for key, pair in zip(ends, inputs.pairs, strict=True)}
    return [names[key] for key, count in Counter(ends).items() if count > 1]


def _unlisted_dead_ends(inputs: RoadNetwork, layout: Layout) -> list[str]:
    """In a table of links, a misspelt end is a new place that nothing else leads to."""
    links_at = Counter(identity(name) for link in inputs.links for name in (link.start, link.end))
    named = [place.name for place in inputs.places] + [name for pair in inputs.pairs for name in (pair.start, pair.end)]
    listed = {*map(identity, named), *(key for key, stop in layout.stops.items() if stop.is_settlement)}
    return [layout.stops[key].name for key, count in links_at.items() if count == 1 and key not in listed]
