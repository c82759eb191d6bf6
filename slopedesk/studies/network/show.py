"""The result of `network` as blocks."""

import math
from collections.abc import Sequence
from functools import partial

from slopedesk.display import look
from slopedesk.display.blocks import (
    Block,
    Cell,
    Column,
    Figure,
    Figures,
    Heading,
    Note,
    Table,
    facts,
    money_cell,
    number_cell,
)
from slopedesk.display.charts import Axis, Bars, Chart, Points
from slopedesk.display.language import say, tr
from slopedesk.display.numbers import money_unit, plain, significant, yen
from slopedesk.display.reasons import Why
from slopedesk.studies.input_text import given_facts
from slopedesk.studies.network.cautions import cautions
from slopedesk.studies.network.inputs import VEHICLES, RoadNetwork
from slopedesk.studies.network.maps import map_figure
from slopedesk.studies.network.reasons import Reasons
from slopedesk.studies.network.result import Mean, Reliability
from slopedesk.studies.network.slopes import CAUSES, uses_register
from slopedesk.studies.network.wording import aim_name, amount, chance, error_text
from slopedesk.studies.result_parts import numeric_columns, plain_cell, significant_cell, warning_notes

_MOST_ROWS = 200
_MOST_RANKED = 15
_MOST_BARS = 8


def show(inputs: RoadNetwork, result: Reliability) -> list[Block]:
    reasons = Reasons(inputs, result)
    no_map = Note(tr("For a map, say where every place at the end of a link is, under Places."))
    method = tr(
        "Figures are for one storm unless they say a year. Slopes fail independently, and any failure closes its link. "
        "Standard errors are those of the {trials:,} trials alone: they leave out any doubt about the scores and the "
        "storm. What no trial showed has a chance below about {limit}.",
        trials=inputs.trials,
        limit=f"{significant(300 / inputs.trials, 1)}%",
    )
    return [
        _figures(reasons),
        *warning_notes(cautions(inputs, result)),
        map_figure(inputs, result) if result.layout.system else no_map,
        *_settlements(reasons),
        *_journeys(reasons),
        *_protection(reasons),
        *_closures(result),
        *_left_out(result),
        Heading(tr("Assumptions")),
        _assumptions(inputs),
        Note(method),
    ]


def _figures(reasons: Reasons) -> Figures:
    result, figures = reasons.result, []
    if not any(slope.score for slope in result.slopes):
        return Figures([Figure(tr("Links"), plain(len(result.links)), tr("No rated slope"))])
    if yearly := result.annual_loss:
        figures.append(Figure(tr("Loss a year"), yen(yearly.value), error_text(yen(yearly.error)), reasons.yearly))
    if loss := result.totals.get("loss"):
        figures.append(Figure(tr("Loss in one storm"), yen(loss.value), error_text(yen(loss.error)), reasons.storm))
    if people := result.totals.get("people"):
        error = error_text(significant(people.error, 2))
        figures.append(
            Figure(tr("{figure}, expected", figure=aim_name(result, "people")), significant(people.value), error)
        )
    error = error_text(chance(result.all_connected_error))
    return Figures([*figures, Figure(tr("Network stays whole"), chance(result.all_connected), error)])


def _settlements(reasons: Reasons) -> list[Block]:
    yearly = reasons.inputs.storms_per_year is not None
    rows = [
        [
            Cell(home.name, tone="plain" if home.has_way else "warning"),
            plain_cell(home.people),
            _chance(home.cut_off),
            _chance(home.cut_off_error),
            *([significant_cell(home.times_a_year)] if yearly else []),
        ]
        for home in sorted(reasons.result.settlements, key=lambda home: -home.cut_off)
    ]
    titles = [tr("Residents"), tr("Chance of being cut off"), tr("Standard error"), *[tr("Times a year")] * yearly]
    return _section(tr("Who is cut off"), [tr("Locality")], titles, rows)


def _journeys(reasons: Reasons) -> list[Block]:
    pairs, unit = reasons.result.pairs, money_unit()[0]
    links, losses = [], []
    for row, pair in enumerate(pairs):
        name = Cell(f"{pair.start} – {pair.end}", tone="plain" if pair.has_way else "warning")
        links.append([name, _chance(pair.connected), _chance(pair.connected_error)])
        if any(each.detour_km for each in pairs):
            detour = (pair.detour_km.value, pair.detour_km.error) if pair.detour_km else (None, None)
            links[-1] += [number_cell(pair.shortest_km, 1), significant_cell(detour[0]), significant_cell(detour[1], 2)]
        if pair.loss and pair.detour_loss:
            detours = _money(reasons, pair.detour_loss, partial(reasons.detours, row))
            vehicles = plain_cell(reasons.inputs.pairs[row].vehicles)
            losses.append([name, vehicles, *detours, *_money(reasons, pair.loss, partial(reasons.journey, row))])
    error, money_error = tr("Standard error"), tr("Standard error ({unit})", unit=unit)
    titles = [tr("Stays connected"), error, tr("Usual way (km)"), tr("Mean detour (km)"), error]
    money = [tr("Detour loss ({unit})", unit=unit), money_error, tr("With journeys given up ({unit})", unit=unit)]
    return [
        *_section(tr("Journeys"), [tr("Journey")], titles[: len(links[0]) - 1] if links else [], links, math.inf),
        *_section(tr("Loss in one storm"), [tr("Journey")], [say(VEHICLES), *money, money_error], losses, math.inf),
    ]


def _protection(reasons: Reasons) -> list[Block]:
    result, storms = reasons.result, reasons.inputs.storms_per_year
    aim, unit = result.aim, money_unit()[0]
    if not result.best_links:
        return []

    def cells(gain: Mean, why: Why) -> list[Cell]:
        if aim == "loss":
            yearly = [money_cell(gain.value * storms, partial(reasons.a_year, why, gain))] if storms else []
            return [*_money(reasons, gain, why), *yearly]
        yearly = [significant_cell(gain.value * storms)] if storms else []
        return [Cell(amount(aim, gain.value), gain.value), Cell(amount(aim, gain.error), gain.error), *yearly]

    titles = [tr("Reduction in one storm"), tr("Standard error"), *[tr("Reduction a year")] * bool(storms)]
    titles = [tr("{label} ({detail})", label=title, detail=unit) for title in titles] if aim == "loss" else titles
    links = [
        [Cell(link.name), _chance(link.failure_probability), *cells(link.gains[aim], partial(reasons.link_gain, row))]
        for row in result.best_links[:_MOST_RANKED]
        for link in [result.links[row]]
    ]
    slopes = [
        [
            Cell(slope.name),
            Cell(result.links[slope.link].name),
            _chance(slope.failure_probability),
            *cells(slope.gains[aim], partial(reasons.slope_gain, row)),
        ]
        for row in result.best_slopes[:_MOST_RANKED]
        for slope in [result.slopes[row]]
    ]
    what = aim_name(result, aim)
    blocks = [
        *_section(
            tr("Best links to protect: {aim}", aim=what), [tr("Link")], [tr("Chance of closing"), *titles], links
        ),
        *_section(tr("Best slopes to protect"), [tr("Slope"), tr("Link")], [tr("Chance of failing"), *titles], slopes),
        Note(tr("Each row protects that one alone, and fully. Reductions do not add up, and no cost is weighed.")),
    ]
    if max(len(result.best_links), len(result.best_slopes)) > _MOST_RANKED:
        blocks.append(Note(tr("Only the best {count} links and slopes are listed.", count=_MOST_RANKED)))
    first, *others = (result.links[row].gains[aim] for row in result.best_links[:2])
    if others and first.value - others[0].value < 2 * (first.error + others[0].error):
        blocks.append(Note(tr("The first two links are too close to tell apart. More trials may settle their order.")))
    return blocks


def _closures(result: Reliability) -> list[Block]:
    links = sorted(result.links, key=lambda link: -link.failure_probability)
    has_record = any(link.recorded is not None for link in links)
    rows = [
        [
            Cell(link.name),
            number_cell(link.length_km, 2),
            number_cell(link.slopes, 0),
            _chance(link.failure_probability),
            number_cell(link.closures, 0),
            *([number_cell(link.recorded, 0), number_cell(link.expected_of_recorded, 1)] if has_record else []),
        ]
        for link in links
    ]
    titles = [tr("Length (km)"), tr("Slopes"), tr("Chance of closing"), tr("Closures in the trials")]
    titles += [tr("Recorded closures"), tr("Expected of those")] * has_record
    blocks = _section(tr("Closures by link"), [tr("Link")], titles, rows)
    with_record = [link for link in links if link.expected_of_recorded is not None]
    compared = sorted(with_record, key=lambda link: -max(link.recorded or 0, link.expected_of_recorded or 0))[
        :_MOST_BARS
    ]
    if not any(link.recorded for link in compared):
        return blocks
    places = range(len(compared))
    chart = Chart(
        tr("The links that close most, beside the record"),
        Axis(tr("Link"), ticks=[(place, link.name) for place, link in enumerate(compared)]),
        Axis(tr("Closures")),
        [
            Bars(
                places, [link.expected_of_recorded or 0 for link in compared], tr("Expected of those"), look.ACCENT_HALF
            ),
            Points(places, [link.recorded or 0 for link in compared], tr("Recorded closures"), look.INK, size=5),
        ],
        height_to_width=0.35,
    )
    how = tr("“Expected of those” shares out the recorded closures by chance of closing, among links with a record.")
    return [*blocks, Note(how), chart]


def _left_out(result: Reliability) -> list[Block]:
    rows = [
        [Cell(each.code), Cell(say(CAUSES[each.cause])), number_cell(each.distance_m, 0)] for each in result.left_out
    ]
    return _section(tr("Slopes left out"), [tr("Slope"), tr("Reason")], [tr("From the road (m)")], rows, math.inf)


def _assumptions(inputs: RoadNetwork) -> Table:
    """The links, the places and the journeys have their own tables."""
    keys = ["expected_failures", "storms_per_year", "closure_days", "yen_per_km", "yen_per_lost_trip", "seed"]
    keys += ["roads", "snap_m", "crossings_join", "reach_m"] if inputs.roads else []
    keys += ["form", "newest_ratios"] if uses_register(inputs) else []
    return facts(given_facts(inputs, keys))


def _section(
    title: str, words: Sequence[str], numbers: Sequence[str], rows: Sequence[Sequence[Cell]], most: float = _MOST_ROWS
) -> list[Block]:
    columns = [*map(Column, words), *numeric_columns(*numbers)]
    shown = rows[: int(min(most, len(rows)))]
    more = tr("The first {shown:,} of {count:,}. A map's GIS layers have all.", shown=len(shown), count=len(rows))
    return [Heading(title), Table(columns, shown), *[Note(more)] * (len(rows) > most)] if rows else []


def _money(reasons: Reasons, mean: Mean, why: Why) -> list[Cell]:
    return [money_cell(mean.value, why), money_cell(mean.error, partial(reasons.error, why, mean))]


def _chance(value: float) -> Cell:
    return Cell(chance(value), value)
