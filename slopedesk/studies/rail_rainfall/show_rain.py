"""How the rain behind `rail-rainfall` is shown: the tail check of a fitted surface, and rain by return period."""

from dataclasses import replace

import numpy as np

from slopedesk.display import look
from slopedesk.display.blocks import Block, Cell, Column, Figure, Figures, Heading, Note, Table, number_cell
from slopedesk.display.charts import Axis, Chart, Line, Points
from slopedesk.display.language import tr
from slopedesk.display.numbers import fixed, percent, plain, significant, yen
from slopedesk.engine.return_periods import FEWEST_YEARS, LEAST_COVERAGE, RainExtremes
from slopedesk.engine.storm_frequency import observed_frequency
from slopedesk.studies.rail_rainfall.inputs import RailRainfall
from slopedesk.studies.rail_rainfall.reasons import Reasons
from slopedesk.studies.rail_rainfall.result import Fit, RainfallRisk, TailLevel
from slopedesk.studies.result_parts import numeric_columns

SLOW_SHARE = 0.75

_CHART_RATES_PER_YEAR = 1e-3, 30.0


def tail_warnings(result: RainfallRisk) -> list[Note]:
    if (fit := result.fit) is None:
        return []
    texts = []
    if misses := [level for level in fit.tail if not level.agrees]:
        texts.append(
            tr(
                "The fitted surface fails its tail check: it expects {expected} storms with S above {index}, and the "
                "record has {observed}. Compare the risk with the observed frequency before you rely on it.",
                expected=significant(misses[-1].expected),
                index=fixed(misses[-1].index, 2),
                observed=misses[-1].observed,
            )
        )
    if fit.beyond_record > 0.5:
        texts.append(
            tr(
                "{share} of the failures come from storms larger than any on record, so this risk rests mostly on "
                "the fitted surface. See the tail check.",
                share=percent(fit.beyond_record),
            )
        )
    return [Note(text, warning=True) for text in texts]


def tail_blocks(result: RainfallRisk) -> list[Block]:
    if (fit := result.fit) is None:
        return []
    surface = fit.surface
    values = zip("Aabcde", (surface.scale, surface.a, surface.b, surface.c, surface.d, surface.e), strict=True)
    method = tr(
        "The paper's lognormal surface, fitted by Poisson deviance (our choice): {coefficients}. "
        "If it were true, 95 records in 100 would have a count in the likely range.",
        coefficients=[f"{name} = {significant(value, 4)}" for name, value in values],
    )
    titles = [tr("S above"), tr("Fitted,\na year"), tr("Expected\nin the record"), tr("Likely\nrange"), tr("Recorded")]
    table = Table(
        [*numeric_columns(*titles), Column(tr("The surface"))],
        [_tail_row(level, result.critical_rainfall) for level in fit.tail],
    )
    return [Heading(tr("Tail check")), _tail_figures(result, fit), _tail_chart(result), table, Note(method)]


def _tail_figures(result: RainfallRisk, fit: Fit) -> Figures:
    as_observed = replace(result.case, storms=observed_frequency(result.storms))
    why = Reasons(result.model_copy(update={"fit": None}), as_observed)
    recorded = tr("recorded: {count}", count=fixed(len(result.storms) / result.years, 1))
    largest = tr("S above {index}", index=fixed(result.storms.index.max(), 2))
    return Figures(
        [
            Figure(tr("Risk a year, as observed"), yen(fit.observed_annual_risk), why=why.risk),
            Figure(tr("Failures from beyond the record"), percent(fit.beyond_record), largest),
            Figure(tr("Storms a year, fitted"), fixed(result.storms_per_year, 1), recorded),
        ]
    )


def _tail_row(level: TailLevel, critical: float) -> list[Cell]:
    index = fixed(level.index, 2)
    verdict = tr("too few storms") if level.observed > level.expected else tr("too many storms")
    return [
        Cell(f"L = {index}" if level.index == critical else index, level.index),
        Cell(significant(level.fitted_per_year, 2), level.fitted_per_year),
        number_cell(level.expected, 1),
        Cell(f"{level.likely[0]} – {level.likely[1]}"),
        number_cell(level.observed, 0),
        Cell(tr("agrees")) if level.agrees else Cell(verdict, tone="warning"),
    ]


def _tail_chart(result: RainfallRisk) -> Chart:
    bottom, top = _CHART_RATES_PER_YEAR
    rates = np.geomspace(min(top, result.storms_per_year), bottom, 120)
    levels = result.case.storms.level_exceeded(rates)
    recorded = np.sort(result.storms.index)[::-1][: int(top * result.years)]
    observed = np.arange(1, len(recorded) + 1) / result.years
    critical, ends = result.critical_rainfall, (bottom, top)
    return Chart(
        tr("Fitted against observed exceedance of S"),
        Axis(tr("Rain index S")),
        Axis(tr("Storms a year at or above S"), ends, log=True),
        [
            Line(levels, rates, tr("Fitted surface"), width=1.8),
            Points(recorded, observed, tr("As observed"), look.INK, hollow=True),
            Line([critical] * 2, ends, f"L = {fixed(critical, 2)}", look.VERMILION, "dashed"),
        ],
        height_to_width=0.42,
    )


def return_period_blocks(inputs: RailRainfall, result: RainfallRisk) -> list[Block]:
    heading = Heading(tr("Rain by return period"))
    if (extremes := result.extremes) is None:
        lack = tr(
            "This needs {years} calendar years with {share} of their hours recorded, whose greatest rains differ.",
            years=FEWEST_YEARS,
            share=percent(LEAST_COVERAGE),
        )
        return [heading, Note(lack)]
    titles = [
        tr("Return period\n(years)"),
        tr("Cumulative rain\n(mm)"),
        tr("Hourly rain\n(mm/h)"),
        tr("75% of cumulative\n(mm)"),
        tr("75% of hourly\n(mm/h)"),
    ]
    rows = [
        [
            Cell(f"{'*' if each.period_years > extremes.years else ''}{each.period_years}", each.period_years),
            *(number_cell(share * mm, 0) for share in (1, SLOW_SHARE) for mm in (each.cumulative_mm, each.hourly_mm)),
        ]
        for each in result.rain_by_return_period
    ]
    method = tr(
        "The paper stops trains at the 2- or 3-year rain, and slows them at 75% of that. These are Gumbel fits (our "
        "choice) to the greatest storm total and hourly rain of each of {years} years; * marks a longer period.",
        years=extremes.years,
    )
    table = Table(numeric_columns(*titles), rows)
    return [heading, table, Note(method), *_restrictions(inputs, extremes)]


def _restrictions(inputs: RailRainfall, extremes: RainExtremes) -> list[Note]:
    """A rule with both thresholds has no return period in either distribution, and is left out."""
    notes = []
    for name, rules in ((tr("Slow running"), inputs.slow), (tr("Trains stopped"), inputs.stop)):
        levels = [
            _level(mm, unit, fit.period_years(mm))
            for rule in rules
            for mm, other, unit, fit in (
                (rule.cumulative_mm, rule.hourly_mm, "mm", extremes.cumulative),
                (rule.hourly_mm, rule.cumulative_mm, "mm/h", extremes.hourly),
            )
            if mm and not other
        ]
        if levels:
            notes.append(Note(tr("{level}, as set now: {periods}.", level=name, periods=levels)))
    return notes


def _level(mm: float, unit: str, years: float) -> str:
    rain = f"{plain(mm)} {unit}"
    if years > 100:
        return tr("{rain} is rarer than the 100-year rain", rain=rain)
    return tr("{rain} is the {years}-year rain", rain=rain, years=fixed(years, 1))
