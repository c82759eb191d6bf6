"""How the measures of `rail-rainfall` are shown: what each saves, and the risk that builds up with and without it."""

from functools import partial
from itertools import cycle

from slopedesk.display import look
from slopedesk.display.blocks import Block, Cell, Column, Heading, Note, Table, money_cell, number_cell
from slopedesk.display.charts import Axis, Chart, Line, Points, Series, legend_name, money_scale
from slopedesk.display.language import tr
from slopedesk.display.numbers import in_money_unit, money_unit, plain
from slopedesk.engine.economics import cumulative_risk
from slopedesk.studies.rail_rainfall.reasons import Reasons
from slopedesk.studies.rail_rainfall.result import CUMULATIVE_YEARS, MeasureResult, RainfallRisk
from slopedesk.studies.result_parts import DASHES, numeric_columns, payback_cell

_LONGEST_CHART_YEARS = 100


def measure_blocks(result: RainfallRisk) -> list[Block]:
    if not result.measures:
        return []
    present = Reasons(result, result.case)
    reasons = [present.after(measure) for measure in result.case.inputs.measures]
    outlived = [
        Note(tr("{measure} does not pay back within its life.", measure=each.name), warning=True)
        for each in result.measures
        if each.life_years and not _pays_in_life(each)
    ]
    return [
        Heading(tr("Measures")),
        _measures(result, reasons),
        *_raising(result),
        *outlived,
        _chart(result),
        _cumulative(result, present, reasons),
        Note(tr("Undiscounted, as in the paper. A measure's line starts at its cost and ends with its life.")),
    ]


def _raising(result: RainfallRisk) -> list[Note]:
    if not (names := [each.name for each in result.measures if each.risk_reduction < 0]):
        return []
    text = tr(
        "The risk is higher with {measures}. A failure then costs more, because the works must be built again, and "
        "the gain in L is too small to make up for it.",
        measures=names,
    )
    return [Note(text, warning=True)]


def _pays_in_life(measure: MeasureResult) -> bool:
    return measure.payback_years is not None and measure.payback_years <= (measure.life_years or measure.payback_years)


def _measures(result: RainfallRisk, reasons: list[Reasons]) -> Table:
    unit = money_unit()[0]
    titles = [
        "L",
        tr("Cost\n({unit})", unit=unit),
        tr("Risk after\n({unit}/year)", unit=unit),
        tr("Over σ ± 0.5\n({unit}/year)", unit=unit),
        tr("Reduction\n({unit}/year)", unit=unit),
        tr("Payback\n(years)"),
    ]
    rows = [
        [
            Cell(measure.name),
            number_cell(measure.critical_rainfall, 2),
            money_cell(measure.cost, why.cost),
            money_cell(measure.annual_risk, why.risk),
            Cell(" – ".join(in_money_unit(each.annual_risk) for each in measure.sigma_range), why=why.risk_range),
            money_cell(measure.risk_reduction, why.reduction),
            payback_cell(measure.payback_years),
        ]
        for measure, why in zip(result.measures, reasons, strict=True)
    ]
    return Table([Column(tr("Measure")), *numeric_columns(*titles)], rows)


def _cumulative(result: RainfallRisk, present: Reasons, reasons: list[Reasons]) -> Table:
    totals = result.cumulative
    without = [money_cell(each.present, partial(present.cumulative, each.years)) for each in totals]
    rows = [[Cell(tr("No measure")), Cell(), *without]]
    for place, (measure, why) in enumerate(zip(result.measures, reasons, strict=True)):
        values = [(each.measures[place], each.years) for each in totals]
        cells = [
            money_cell(value, None if value is None else partial(why.cumulative, years)) for value, years in values
        ]
        rows.append([Cell(measure.name), Cell(plain(measure.life_years), measure.life_years), *cells])
    titles = [tr("{years} years\n({unit})", years=each.years, unit=money_unit()[0]) for each in totals]
    columns = numeric_columns(tr("Life\n(years)"), *titles)
    return Table([Column(tr("Cumulative risk")), *columns], rows)


def _chart(result: RainfallRisk) -> Chart:
    paybacks = [each.payback_years or 0 for each in result.measures if _pays_in_life(each)]
    paybacks = [years for years in paybacks if 0 < years <= _LONGEST_CHART_YEARS]
    span = max([CUMULATIVE_YEARS[-1], *(1.2 * years for years in paybacks)])
    unit, size = money_scale()
    without = [0, cumulative_risk(result.annual_risk, span) / size]
    series: list[Series] = [Line([0, span], without, tr("No measure"), look.INK, width=2.0)]
    for place, (measure, dashes) in enumerate(zip(result.measures, cycle(DASHES[1:]))):
        ends = [0, min(span, measure.life_years or span)]
        totals = [cumulative_risk(measure.annual_risk, years, measure.cost) / size for years in ends]
        series.append(Line(ends, totals, legend_name(measure.name), look.rater_colour(place), dashes, 1.6))
    if paybacks:
        crossings = [cumulative_risk(result.annual_risk, years) / size for years in paybacks]
        series.append(Points(paybacks, crossings, tr("Paid back"), look.INK, hollow=True, size=7))
    x, y = Axis(tr("Years from now"), (0, span)), Axis(tr("Cost and risk ({unit})", unit=unit))
    return Chart(tr("Cumulative risk with and without each measure"), x, y, series, height_to_width=0.4)
