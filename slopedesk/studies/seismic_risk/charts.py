"""The charts of `seismic-risk`."""

import numpy as np

from slopedesk.display import look
from slopedesk.display.charts import Axis, Chart, Line, Points, Series, money_scale
from slopedesk.display.language import tr
from slopedesk.display.numbers import money_unit
from slopedesk.studies.result_parts import DASHES
from slopedesk.studies.seismic_risk.inputs import SeismicRisk
from slopedesk.studies.seismic_risk.run import SeismicRiskResult

_LOW = 0.36


def risk_charts(result: SeismicRiskResult) -> list[Chart]:
    """The hazard, the loss and their product, on one axis of acceleration."""
    (unit, size), (large_unit, large), hazard = money_unit(), money_scale(), result.hazard
    gal, density = np.array(result.risk_density).T
    ticks = [
        (tick, f"{tick:,g}")
        for power in range(-2, 6)
        for step in (1, 2, 5)
        if gal[0] <= (tick := step * 10.0**power) <= gal[-1]
    ]
    across = Axis(tr("Acceleration (gal)"), ticks=ticks if 2 <= len(ticks) <= 12 else (), log=True)
    exceeded: list[Series] = [Line(hazard.gal, hazard.rate), Points(hazard.gal, hazard.rate)]
    return [
        Chart(tr("Hazard curve"), across, Axis(tr("Times a year exceeded"), log=True), exceeded, _LOW),
        Chart(tr("Expected loss"), across, Axis(large_unit), [Line(gal, result.loss(gal) / large)], _LOW),
        Chart(
            tr("Risk density"), across, Axis(tr("{unit} a year per gal", unit=unit)), [Line(gal, density / size)], _LOW
        ),
    ]


def cumulative_chart(inputs: SeismicRisk, result: SeismicRiskResult) -> Chart:
    (unit, size), discounting = money_scale(), result.discounting
    years = range(inputs.years + 1)
    untreated = np.array([result.annual_risk * discounting.factor(year) for year in years])
    series: list[Series] = [Line(years, untreated / size, tr("No measure"), look.INK, width=1.6)]
    crossings = []
    for place, each in enumerate(result.measures):
        total = (untreated - [each.works.gain(year, discounting) for year in years]) / size
        series.append(Line(years, total, each.name, look.rater_colour(place), DASHES[(place + 1) % len(DASHES)]))
        if each.pays_from_year and each.pays_from_year <= inputs.years:
            crossings.append((each.pays_from_year, total[each.pays_from_year]))
    if crossings:
        x, y = np.array(crossings).T
        series.append(Points(x, y, tr("Pays from"), look.INK, hollow=True, size=5))
    up = Axis(tr("Cost and risk ({unit})", unit=unit))
    return Chart(tr("Cost and cumulative risk"), Axis(tr("Years from now"), (0, inputs.years)), up, series)


def most_cost_chart(inputs: SeismicRisk, result: SeismicRiskResult) -> Chart:
    """A measure is placed by its upkeep and life as well, so that its depth below the line is what it gains."""
    (unit, size), whole = money_scale(), result.cumulative_risk
    series: list[Series] = [Line([0, 100], [0, whole / size], tr("Most that works may cost"), look.INK)]
    for place, each in enumerate(result.measures):
        height = (each.total_cost - whole * (1 - each.share_removed)) / size
        is_best = each.name == result.cheapest
        label = tr("{label} ({detail})", label=each.name, detail=tr("cheapest in total")) if is_best else each.name
        colour = look.rater_colour(place)
        series.append(
            Points([100 * each.share_removed], [height], label, colour, hollow=not is_best, size=7 if is_best else 5)
        )
    title = tr("What works may cost, over {years} years", years=inputs.years)
    up = Axis(tr("Cost ({unit})", unit=unit))
    return Chart(title, Axis(tr("Share of the risk removed (%)"), (0, 102)), up, series)
