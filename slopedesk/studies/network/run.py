"""The calculation of `network`."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, get_args

import numpy as np

from slopedesk.engine.arrays import FloatArray
from slopedesk.engine.network.chances import closure_chances, failure_chances, sole_shares
from slopedesk.messages import Message, msg
from slopedesk.model.names import identity
from slopedesk.studies.inputs import InputError, Place, Values, checked
from slopedesk.studies.network.inputs import AIMS, Aim, RoadNetwork, excess_of_trials
from slopedesk.studies.network.layout import Layout, Stop
from slopedesk.studies.network.result import LinkResult, Mean, PairResult, Reliability, SettlementResult, SlopeResult
from slopedesk.studies.network.slopes import Placed, placed, uses_register
from slopedesk.studies.site import Site

if TYPE_CHECKING:
    from slopedesk.engine.network.simulation import Estimates


def run(inputs: RoadNetwork, site: Site) -> Reliability:
    from slopedesk.studies.network.building import layout_of

    layout = layout_of(inputs, site)
    if excess := excess_of_trials(inputs.trials, len(layout.names)):
        raise InputError({("trials",): excess})
    found, stops = placed(inputs, layout, site), layout.stops.values()
    homes = [stop for stop in stops if stop.is_settlement] if any(stop.is_hub for stop in stops) else []
    applies = {"loss": inputs.prices and inputs.pairs, "people": homes, "trips": inputs.pairs, "split": True}
    aims = [aim for aim in AIMS if applies[aim]]
    _check(inputs, layout, found, aims)

    scores = np.array([slope.score for slope in found.slopes], dtype=float)
    link_of = np.array([slope.link for slope in found.slopes], dtype=np.intp)
    chances = failure_chances(scores, inputs.expected_failures) if scores.any() else scores
    closing = closure_chances(chances, link_of, len(layout.names))
    counts_people = all(home.people is not None for home in homes)
    seen = _simulated(inputs, layout, closing, homes, counts_people, site)

    def by_aim(figures: FloatArray) -> dict[Aim, Mean]:
        return {aim: _mean(figures[get_args(Aim).index(aim)]) for aim in aims}

    totals, shares = by_aim(seen.totals), sole_shares(chances, link_of, len(closing))
    storms = inputs.storms_per_year
    return Reliability(
        links=_links(inputs, layout, found, closing, seen, list(map(by_aim, seen.gains))),
        slopes=[
            SlopeResult(
                name=each.name,
                link=each.link,
                score=each.score,
                failure_probability=chance,
                sole_share=share,
                gains=by_aim(seen.gains[each.link] * share),
            )
            for each, chance, share in zip(found.slopes, chances, shares, strict=True)
        ],
        pairs=_pairs(inputs, layout, seen),
        settlements=[
            SettlementResult(
                name=home.name,
                people=home.people,
                has_way=bool(has_way),
                cut_off=chance,
                cut_off_error=error,
                times_a_year=storms * chance if storms and has_way else None,
            )
            for home, has_way, (chance, error) in zip(homes, seen.is_served, seen.homes, strict=True)
        ],
        all_connected=1 - totals["split"].value,
        all_connected_error=totals["split"].error,
        totals=totals,
        annual_loss=totals["loss"].times(storms) if storms and "loss" in totals else None,
        aim=inputs.aim or aims[0],
        counts_people=counts_people,
        pieces=int(seen.pieces.max()) + 1,
        capped=[each.name for each, chance in zip(found.slopes, chances, strict=True) if chance == 1],
        left_out=found.left_out,
        synthetic=found.synthetic,
        layout=layout,
        placed=found,
    )


def basis(values: Values, site: Site) -> Mapping[str, Any]:
    """Every rated slope's score, place and record, because finding which are on a link would mean reading the roads."""
    try:
        inputs = checked(RoadNetwork, values)
    except InputError:
        return {}
    if not uses_register(inputs):
        return {}
    scores, records = {identity(each.code): each.score for each in site.all_kartes(inputs.form)}, site.track_records()
    slopes = {
        each.key: [scores[each.key], each.latitude, each.longitude, each.route, each.chainage_m]
        + [
            list(finding.event)
            for finding in (records[each.key].findings if each.key in records else ())
            if finding.moved
        ]
        for each in site.all_slopes()
        if scores.get(each.key) is not None
    }
    form = site.form(inputs.form)
    return {"slopes": slopes, "form": form.digest if form and inputs.newest_ratios else ""}


def _check(inputs: RoadNetwork, layout: Layout, found: Placed, aims: Sequence[Aim]) -> None:
    problems: dict[Place, Message] = {}
    for row, pair in enumerate(inputs.pairs):
        for key, name in (("start", pair.start), ("end", pair.end)):
            if identity(name) not in layout.stops:
                problems["pairs", row, key] = msg("There is no place “{name}”. Check the spelling.", name=name)
        if inputs.prices and pair.vehicles is None:
            problems["pairs", row, "vehicles"] = msg("A loss needs the vehicles of every journey.")
    blank = [key for key in ("closure_days", "yen_per_km", "yen_per_lost_trip") if getattr(inputs, key) is None]
    if len(blank) < 3:
        problems |= {(key,): msg("Give all three inputs of the loss, or none.") for key in blank}
    if inputs.aim and inputs.aim not in aims:
        problems["aim",] = msg("That needs journeys, their costs, or settlements and a hub. Add them, or clear this.")
    # Road lines with no slope yet still run, so that the user can see how they joined.
    able = sum(slope.score > 0 for slope in found.slopes)
    if inputs.expected_failures > able and (able or not uses_register(inputs)):
        problems["expected_failures",] = msg(
            "Only {count} slopes on the links have a score above 0. Expect no more than that to fail.", count=able
        )
    if problems:
        raise InputError(problems)


def _simulated(
    inputs: RoadNetwork, layout: Layout, closing: FloatArray, homes: Sequence[Stop], counts_people: bool, site: Site
) -> "Estimates":
    from slopedesk.engine.network.simulation import Network, Simulation

    days, per_km, per_trip = inputs.prices or (0, 0, 0)
    trips = [layout.stops[identity(name)].node for pair in inputs.pairs for name in (pair.start, pair.end)]
    network = Network(
        layout.nodes,
        np.ascontiguousarray(layout.ends, dtype=np.intp),
        np.ones(len(closing)) if layout.lengths_km is None else layout.lengths_km,
        closing,
        hubs=np.array([stop.node for stop in layout.stops.values() if stop.is_hub], dtype=np.intp),
        homes=np.array([home.node for home in homes], dtype=np.intp),
        people=np.array([home.people if counts_people else 1 for home in homes], dtype=float),
        trips=np.array(trips, dtype=np.intp).reshape(-1, 2),
        costs=np.outer([float(days * (pair.vehicles or 0)) for pair in inputs.pairs], [per_km, per_trip]),
    )
    return Simulation(network, inputs.seed).estimates(inputs.trials, site.progress)


def _links(
    inputs: RoadNetwork,
    layout: Layout,
    found: Placed,
    closing: FloatArray,
    seen: "Estimates",
    gains: Sequence[dict[Aim, Mean]],
) -> list[LinkResult]:
    recorded = {link: len(events) for link, events in found.recorded.items()}
    recorded |= {row: link.recorded for row, link in enumerate(inputs.links) if link.recorded is not None}
    with_record = closing[list(recorded)].sum()
    scale = sum(recorded.values()) / with_record if with_record else None
    pieces = seen.pieces[layout.ends[:, 0]]
    main = np.bincount(pieces, layout.lengths_km).argmax()
    slopes = np.bincount([slope.link for slope in found.slopes], minlength=len(closing))
    return [
        LinkResult(
            name=name,
            length_km=None if layout.lengths_km is None else layout.lengths_km[link],
            slopes=int(slopes[link]),
            failure_probability=closing[link],
            closures=int(seen.closures[link]),
            recorded=recorded.get(link),
            expected_of_recorded=scale * closing[link] if scale is not None and link in recorded else None,
            is_joined=bool(pieces[link] == main),
            gains=gains[link],
        )
        for link, name in enumerate(layout.names)
    ]


def _pairs(inputs: RoadNetwork, layout: Layout, seen: "Estimates") -> list[PairResult]:
    pairs = []
    for pair, shortest, (cut, detour, detour_loss, loss) in zip(
        inputs.pairs, seen.shortest_km, seen.trips, strict=True
    ):
        has_way = bool(np.isfinite(shortest))
        is_measured, is_priced = has_way and layout.lengths_km is not None, has_way and inputs.prices
        pairs.append(
            PairResult(
                start=pair.start,
                end=pair.end,
                has_way=has_way,
                shortest_km=round(shortest, 5) if is_measured else None,
                connected=1 - cut[0],
                connected_error=cut[1],
                detour_km=_mean(detour) if is_measured else None,
                detour_loss=_mean(detour_loss) if is_priced else None,
                loss=_mean(loss) if is_priced else None,
            )
        )
    return pairs


def _mean(figure: FloatArray) -> Mean:
    return Mean(value=figure[0], error=figure[1])
