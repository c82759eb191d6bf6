"""How a `rail-rainfall` result is shown."""

from dataclasses import replace
from functools import partial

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
from slopedesk.display.karte import karte_notes
from slopedesk.display.language import say, tr
from slopedesk.display.numbers import fixed, money_unit, percent, plain, significant, time_text, yen
from slopedesk.display.rainfall_chart import RainfallPlane, rainfall_chart
from slopedesk.display.tree_table import tree_cells
from slopedesk.messages import Words, msg
from slopedesk.studies.input_text import assumptions
from slopedesk.studies.rail_rainfall.case import rules
from slopedesk.studies.rail_rainfall.inputs import RailRainfall
from slopedesk.studies.rail_rainfall.reasons import BRANCHES, Reasons
from slopedesk.studies.rail_rainfall.result import RainfallRisk
from slopedesk.studies.rail_rainfall.show_measures import measure_blocks
from slopedesk.studies.rail_rainfall.show_rain import return_period_blocks, tail_blocks, tail_warnings
from slopedesk.studies.result_parts import numeric_columns, warning_notes

_SMALL_CHANCE, _LEAST_CHANCE = 0.01, 1e-6


def show(inputs: RailRainfall, result: RainfallRisk) -> list[Block]:
    plane = RainfallPlane(
        result.exponents,
        result.critical_rainfall,
        result.critical_rainfall_by_rater,
        result.storms,
        result.record.synthetic,
        inputs.sigma,
        [(measure.name, measure.critical_rainfall) for measure in result.measures],
        rules(inputs.slow),
        rules(inputs.stop),
        result.is_consensus,
    )
    only_recorded = tr(
        "Each recorded storm counts once in the length of the record, so no larger storm is allowed for."
    )
    return [
        _headline(inputs, result),
        *_warnings(inputs, result),
        *tail_warnings(result),
        rainfall_chart(plane),
        *tail_blocks(result),
        *measure_blocks(result),
        Heading(tr("Event tree")),
        _events(result),
        Heading(tr("The largest recorded storms") if result.fit else tr("The storms that weigh most")),
        _worst_storms(result),
        *return_period_blocks(inputs, result),
        Heading(tr("Assumptions")),
        _basis(result),
        *assumptions(inputs),
        *([] if result.fit else [Note(only_recorded)]),
    ]


def _headline(inputs: RailRainfall, result: RainfallRisk) -> Figures:
    why = Reasons(result, result.case)
    sigma = (
        f"σ = {plain(inputs.sigma)}" if inputs.sigma_source else tr("σ = {sigma}, assumed", sigma=plain(inputs.sigma))
    )
    failures = result.failures_per_year
    once = tr("once in {years} years", years=significant(1 / failures, 2)) if 1e-6 < failures < 1 else ""
    return Figures(
        [
            Figure(tr("Risk a year"), yen(result.annual_risk), sigma, why.risk),
            *(
                Figure(
                    tr("At σ = {sigma}", sigma=plain(each.sigma)), yen(each.annual_risk), why=why.at(each.sigma).risk
                )
                for each in result.sigma_range
            ),
            Figure(tr("Failures a year"), significant(failures), once),
        ]
    )


def _warnings(inputs: RailRainfall, result: RainfallRisk) -> list[Note]:
    texts = []
    if "fails_yearly" in result.caveats:
        texts.append(
            tr(
                "With this L and σ, the slope fails {count} times a year, and is rebuilt each time as weak as before. "
                "If it has not been failing so often, check the sheet and σ before you use the risk.",
                count=significant(result.failures_per_year, 2),
            )
        )
    if not inputs.sigma_source:
        texts.append(tr("σ is an assumption: the paper does not give it, and the risk depends on it greatly."))
    if result.synthetic_sigma:
        texts.append(tr("σ was fitted to synthetic records."))
    if result.record.synthetic:
        texts.append(tr("The rain record is synthetic."))
    if "short_record" in result.caveats:
        texts.append(
            tr(
                "The rain record is only {years} years long. Risk comes from rare storms, so it may be far out.",
                years=significant(result.years, 2),
            )
        )
    if gaps := int(result.storms.incomplete.sum()):
        texts.append(
            tr("Hours are missing in or next to {count} {count:storm|storms}, which may have been larger.", count=gaps)
        )
    if any(measure.cost is None for measure in inputs.measures):
        texts.append(tr("A measure with no cost of its own is priced as a precast grid frame."))
    if "already_protected" in result.caveats:
        texts.append(
            tr("L already includes points for protection works. Check that a measure does not count them twice.")
        )
    return [*warning_notes(texts), *(karte_notes(result.karte) if result.karte else [])]


def _events(result: RainfallRisk) -> Table:
    unit, why = money_unit()[0], Reasons(result, result.case)
    forks = [tr("Running"), tr("Slope"), tr("Service hours"), tr("Train")]
    numbers = [tr("No."), tr("Times\na year"), tr("Loss\n({unit})", unit=unit), tr("Risk\n({unit}/year)", unit=unit)]
    tree = tree_cells([[say(BRANCHES[name]) for name in event.path] for event in result.events])
    rows = [
        [
            *branches,
            number_cell(event.number, 0),
            Cell(significant(event.frequency), event.frequency),
            money_cell(event.loss, partial(why.loss, event.number)),
            money_cell(event.risk, partial(why.event, event.number)),
        ]
        for branches, event in zip(tree, result.events, strict=True)
    ]
    total = replace(money_cell(result.annual_risk, why.risk), tone="strong")
    frequency = Cell(significant(result.storms_per_year), result.storms_per_year, "strong")
    rows.append([Cell(tr("Total"), tone="strong"), *[Cell()] * 4, frequency, Cell(), total])
    return Table([*map(Column, forks), *numeric_columns(*numbers)], rows, is_tree=True)


def _worst_storms(result: RainfallRisk) -> Table:
    titles = ["R (mm)", "r (mm/h)", tr("Rain index S"), tr("Chance of failure")]
    rows = [
        [
            Cell(
                tr("{time} (hours missing)", time=time_text(storm.time)) if storm.incomplete else time_text(storm.time)
            ),
            number_cell(storm.cumulative_mm, 1),
            number_cell(storm.hourly_mm, 1),
            number_cell(storm.index, 2),
            _chance_cell(storm.failure_probability),
        ]
        for storm in result.worst_storms
    ]
    return Table([Column(tr("Hour ending")), *numeric_columns(*titles)], rows)


def _chance_cell(chance: float) -> Cell:
    """A storm that counts in the risk must not read as 0.0%."""
    if chance >= _SMALL_CHANCE:
        return Cell(percent(chance, 1), chance)
    return Cell(f"{significant(100 * chance, 2)}%" if chance >= _LEAST_CHANCE else "< 0.0001%", chance)


def _basis(result: RainfallRisk) -> Table:
    record, critical = result.record, fixed(result.critical_rainfall, 2)
    raters = [f"{rater} {fixed(score, 2)}" for rater, score in result.critical_rainfall_by_rater.items()]
    origin = msg("{value}, from the ratings ({raters})", value=critical, raters=raters) if raters else critical
    if result.is_consensus:
        origin = msg("{value}, the raters' consensus and not their mean ({raters})", value=critical, raters=raters)
    pairs: list[tuple[Words, Words]] = [
        *([(msg("Form"), result.karte.form.title)] if result.karte else []),
        (msg("Critical rainfall L"), origin),
        (msg("Rain index S"), f"R^{result.exponents.m:g} · r^{result.exponents.n:g}"),
        (msg("Rain record"), f"{record.name}, {time_text(record.first)} – {time_text(record.last)}"),
        (
            msg("Storms"),
            msg(
                "{storms:,} in {years} years; {missing:,} missing {missing:hour|hours} left out",
                storms=len(result.storms),
                years=fixed(result.years, 2),
                missing=record.missing_hours,
            ),
        ),
    ]
    return facts(pairs)
