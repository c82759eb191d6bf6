"""How fitted curves are shown, here and in the regional study."""

from collections.abc import Iterator, Sequence

import numpy as np

from slopedesk.display import look
from slopedesk.display.blocks import Block, Cell, Column, Figure, Figures, Heading, Note, Table, number_cell
from slopedesk.display.charts import Axis, Chart, Line, Points, Series
from slopedesk.display.language import listed, tr
from slopedesk.display.numbers import NONE, fixed, percent, significant
from slopedesk.engine.discrimination import wilson_share
from slopedesk.engine.fragility import Counts, Curve
from slopedesk.studies.fragility.inputs import Fragility
from slopedesk.studies.fragility.run import Fits, Fitted
from slopedesk.studies.input_text import assumptions
from slopedesk.studies.result_parts import DASHES, numeric_columns, percent_cell, warning_notes

_MOST_HEADLINES, _MOST_LEVELS, _FEW_OUTCOMES = 4, 16, 10
_TALLEST_PT = 185  # two classes, each with its table, fit a page
LEAST_DAMAGING_GAL = 50  # the strongest shaking on record is some 4 g, or 40 m/s²


def show(inputs: Fragility, result: Fits) -> list[Block]:
    figures = [_headline(each) for each in result.classes[:_MOST_HEADLINES]]
    warnings = [tr("The records are synthetic.")] if result.synthetic else []
    blocks: list[Block] = [Figures(figures)]
    blocks += warning_notes((*warnings, *fit_warnings(result.classes)))
    blocks += [Heading(tr("Fitted curves")), fit_table(result.classes)]
    if len(result.classes) > 1:
        reach = max(each.counts.gal.max() for each in result.classes)
        blocks.append(curves_chart([(each.name, each.fit.curve) for each in result.classes], reach))
    for each in result.classes:
        blocks += [Heading((chart := fit_chart(each)).title), chart, _shares(each)]
    band = tr("A band holds the true chance at any one acceleration 95 times in 100, if the curve is lognormal.")
    return [*blocks, Heading(tr("Assumptions")), *assumptions(inputs, without=("classes", "records")), Note(band)]


def _headline(each: Fitted) -> Figure:
    details = [f"δr {fixed(each.cov, 2)}", *[tr("median fixed")] * each.median_is_fixed]
    return Figure(tr("Median: {name}", name=each.name), f"{significant(each.median_gal)} gal", listed(details))


def fit_warnings(classes: Sequence[Fitted]) -> Iterator[str]:
    if weak := [each.name for each in classes if each.counts.gal.max() < LEAST_DAMAGING_GAL]:
        yield tr(
            "No acceleration reaches {least} gal in: {names}. Check the unit: 1 g is 980 gal, and 1 m/s² is 100 gal.",
            least=LEAST_DAMAGING_GAL,
            names=weak,
        )
    for each in (each for each in classes if not (each.median_is_fixed and each.cov_is_fixed)):
        if min(each.failed, each.total - each.failed) < _FEW_OUTCOMES:
            yield tr("“{name}” has fewer than 10 that failed or that stood, so its band is rough.", name=each.name)
    unreached = [
        each.name
        for each in classes
        if not (each.median_is_fixed or each.counts.gal.min() <= each.median_gal <= each.counts.gal.max())
    ]
    if unreached:
        yield tr("The median lies outside the accelerations observed, and is extrapolated: {names}.", names=unreached)


def fit_table(classes: Sequence[Fitted]) -> Table:
    def interval(ends: tuple[float, float] | None, is_fixed: bool, decimals: int) -> Cell:
        if ends:
            return Cell(" – ".join(fixed(end, decimals) for end in ends))
        return Cell(tr("fixed") if is_fixed else tr("unbounded"), tone="muted")

    titles = tr("Median (gal)"), tr("95% interval"), "δr", tr("95% interval"), "ζ", tr("Log-likelihood")
    rows = [
        [
            Cell(each.name),
            number_cell(each.median_gal, 1),
            interval(each.median_interval_gal, each.median_is_fixed, 0),
            number_cell(each.cov, 3),
            interval(each.cov_interval, each.cov_is_fixed, 2),
            number_cell(each.zeta, 3),
            number_cell(each.log_likelihood, 2),
        ]
        for each in classes
    ]
    return Table([Column(tr("Class")), *numeric_columns(*titles)], rows)


def curves_chart(curves: Sequence[tuple[str, Curve]], reach_gal: float) -> Chart:
    gal = np.linspace(0, 1.5 * reach_gal, 151)[1:]
    lines = [
        Line(gal, curve.probability(gal), name, look.rater_colour(place), DASHES[place % len(DASHES)])
        for place, (name, curve) in enumerate(curves)
    ]
    return _chart(tr("Fragility curves"), gal[-1], lines)


def fit_chart(each: Fitted) -> Chart:
    gal, seen = np.linspace(0, 1.5 * each.counts.gal.max(), 151)[1:], _pooled(each.counts)
    series: list[Series] = [Line(gal, each.fit.curve.probability(gal), tr("Fitted curve"), width=1.6)]
    if each.fit.covariance.any():
        low, high = each.fit.band(gal)
        series += [
            Line(gal, low, tr("95% band"), dashes="dashed", width=0.8),
            Line(gal, high, "", dashes="dashed", width=0.8),
        ]
    for level, total, failed in zip(seen.gal, seen.total, seen.failed, strict=True):
        share = wilson_share(int(failed), int(total))
        series.append(Line([level, level], [share.low or 0, share.high or 0], colour=look.DISABLED, width=0.8))
    series.append(Points(seen.gal, seen.failed / seen.total, tr("Observed share, with 95% interval"), look.INK))
    return _chart(tr("Fragility curve: {name}", name=each.name), gal[-1], series)


def _chart(title: str, reach_gal: float, series: Sequence[Series]) -> Chart:
    across, up = Axis(tr("Acceleration (gal)"), (0, reach_gal)), Axis(tr("Chance of failure"), (0, 1.02))
    return Chart(title, across, up, series, tallest_pt=_TALLEST_PT)


def _pooled(counts: Counts) -> Counts:
    """Single records are each 0 or 1, so they are drawn in steps. The fit takes them as they are."""
    levels = counts.grouped()
    if len(levels.gal) <= _MOST_LEVELS and levels.total.max() > 1:
        return levels
    return counts.grouped(counts.gal.max() / 9.99)


def _shares(each: Fitted) -> Table:
    seen = _pooled(each.counts)
    lines = zip(
        seen.gal, seen.total, seen.failed, each.fit.curve.probability(seen.gal), *each.fit.band(seen.gal), strict=True
    )
    rows = [
        [
            number_cell(gal, 1),
            number_cell(total, 0),
            number_cell(failed, 0),
            percent_cell(failed / total, 1),
            percent_cell(chance, 1),
            Cell(f"{percent(low, 1)} – {percent(high, 1)}" if each.fit.covariance.any() else NONE),
        ]
        for gal, total, failed, chance, low, high in lines
    ]
    titles = (
        tr("Acceleration (gal)"),
        tr("Number observed"),
        tr("Number failed"),
        tr("Share that failed"),
        tr("Fitted curve"),
        tr("95% band"),
    )
    return Table(numeric_columns(*titles), rows)
