"""How the spread of a result is shown: its interval, and a tornado chart of the inputs behind it."""

from collections.abc import Callable

from slopedesk.display import look
from slopedesk.display.blocks import Block, Cell, Column, Figure, Figures, Heading, Note, Table
from slopedesk.display.charts import Axis, Chart, Spans
from slopedesk.display.language import say, tr
from slopedesk.display.numbers import money_unit, percent, ranged, significant, yen
from slopedesk.display.reasons import Reason
from slopedesk.studies.ranges.spread import COVERAGE, Interval, Spread, Swing
from slopedesk.studies.result_parts import numeric_columns, payback_cell, plain_cell
from slopedesk.studies.study import Headline

_MOST_BARS = 12


def spread_blocks(spread: Spread) -> list[Block]:
    text, interval = _text_of(spread.headline), spread.interval
    between = tr("{low} to {high}", low=text(interval.low), high=text(interval.high))
    runs = tr("{share} of {runs} runs", share=percent(COVERAGE), runs=spread.runs)
    figures = [
        Figure(interval.label, between, runs, lambda: _reason(spread, between, runs)),
        Figure(tr("Mean of the runs"), text(spread.mean), why=lambda: _reason(spread, text(spread.mean), runs)),
    ]
    method = tr(
        "The ranges are the study's own assumptions, and vary independently: evenly, or as a triangle about a "
        "likeliest value. Every other figure uses that value, or the middle of the range."
    )
    refused = tr("The study refused {count} mixes of the ranges, and they are left out.", count=spread.refused)
    return [
        Heading(tr("With the inputs' ranges")),
        Figures(figures),
        *([Note(refused, warning=True)] if spread.refused else []),
        *_tornado(spread),
        _swings(spread),
        *_paybacks(spread.paybacks),
        Note(method),
    ]


def _text_of(headline: Headline) -> Callable[[float | None], str]:
    unit = headline.unit
    return yen if unit is None else lambda value: f"{significant(value)} {say(unit)}".strip()


def _range_text(swing: Swing) -> str:
    return f"{ranged(swing.range.low, swing.range.high, swing.range.value)} {swing.unit}".strip()


def _reason(spread: Spread, value: str, detail: str) -> Reason:
    text = _text_of(spread.headline)
    parts = [
        Reason(each.input, tr("{low} to {high}", low=text(each.at_low), high=text(each.at_high)), _range_text(each))
        for each in spread.swings
    ]
    return Reason(spread.interval.label, value, detail, lambda: parts)


def _tornado(spread: Spread) -> list[Chart]:
    headline = spread.headline
    swings = [each for each in spread.swings if {each.at_low, each.at_high} != {headline.value}][:_MOST_BARS]
    if not swings:
        return []
    unit, size = money_unit() if headline.unit is None else (say(headline.unit), 1)
    title = tr("{label} ({detail})", label=headline.label, detail=unit) if unit else say(headline.label)
    levels, central = [-float(row) for row in range(len(swings))], headline.value / size
    series = [
        Spans(levels, central, [each.at_low / size for each in swings], tr("Input at its low end"), look.ACCENT_HALF),
        Spans(levels, central, [each.at_high / size for each in swings], tr("Input at its high end"), look.ACCENT),
    ]
    names = Axis("", (0.4 - len(swings), 0.6), [(y, each.input) for y, each in zip(levels, swings, strict=True)])
    return [Chart(tr("Which ranges matter most"), Axis(title), names, series, 1, tallest_pt=56 + 20 * len(swings))]


def _swings(spread: Spread) -> Table:
    text = _text_of(spread.headline)
    rows = [
        [
            Cell(each.input),
            Cell(_range_text(each)),
            plain_cell(each.range.central),
            *(Cell(text(figure), figure) for figure in (each.at_low, each.at_high)),
        ]
        for each in spread.swings
    ]
    numbers = tr("Central\nvalue"), tr("Result at\nthe low end"), tr("Result at\nthe high end")
    return Table([Column(tr("Input")), Column(tr("Range given")), *numeric_columns(*numbers)], rows)


def _paybacks(paybacks: list[Interval]) -> list[Table]:
    rows = [[Cell(each.label), *map(payback_cell, (each.central, each.low, each.high))] for each in paybacks]
    tail = (1 - COVERAGE) / 2
    numbers = [tr("Payback\n(years)"), *(tr("{share} of runs\nwithin", share=percent(s)) for s in (tail, 1 - tail))]
    return [Table([Column(tr("Measure")), *numeric_columns(*numbers)], rows)] if rows else []
