"""The charts of `life-cycle`: the damage curve over the management levels, and cost as it builds up."""

from itertools import accumulate, cycle

import numpy as np

from slopedesk.display import look
from slopedesk.display.charts import Axis, Chart, Line, Points, legend_name
from slopedesk.display.language import say, tr
from slopedesk.display.numbers import money_unit
from slopedesk.engine.economics import discount_factor
from slopedesk.engine.life_cycle import STAGE_LIMITS, STAGES, Course
from slopedesk.messages import msg
from slopedesk.studies.life_cycle.run import LifeCycleCost
from slopedesk.studies.result_parts import DASHES

LEVELS = {
    "latent": (msg("Latent"), msg("Routine care")),
    "detected": (msg("Detected"), msg("Keep watch")),
    "progressing": (msg("Progressing"), msg("Consider works")),
    "accelerating": (msg("Accelerating"), msg("Give works priority")),
    "critical": (msg("Breaking down"), msg("Act at once")),
}
"""Each stage's name and the action that it calls for (table 4-1)."""


def damage_chart(result: LifeCycleCost) -> Chart:
    course = result.course
    end = course.age_years + course.period_years
    ages = np.linspace(0, end, 160)
    lines = [
        Line([0, end], [100 * limit] * 2, "", look.MUTED, "dotted", 0.8, say(LEVELS[stage][0]))
        for stage, limit in zip(STAGES[1:], STAGE_LIMITS, strict=True)
    ]
    lines.append(Line(ages, [100 * course.curve.probability(age) for age in ages], tr("No measure"), look.INK, width=2))
    for place, (measure, dashes) in enumerate(zip(result.measures, cycle(DASHES[1:]))):
        lines.append(Line(*_after(measure.course), legend_name(measure.name), look.rater_colour(place), dashes, 1.5))
    now = Points([course.age_years], [100 * result.probability_now], tr("Now"), look.VERMILION, size=7)
    x, y = Axis(tr("Age (years)"), (0, end)), Axis(tr("Damage probability P (%)"), (-2, 100))
    return Chart(tr("Damage curve"), x, y, [*lines, now], height_to_width=0.45)


def cost_chart(result: LifeCycleCost) -> Chart:
    unit, size = money_unit()
    years = range(result.course.period_years + 1)
    lines = [Line(years, _running_cost(result.course, size), tr("No measure"), look.INK, width=2)]
    for place, (measure, dashes) in enumerate(zip(result.measures, cycle(DASHES[1:]))):
        costs = _running_cost(measure.course, size)
        lines.append(Line(years, costs, legend_name(measure.name), look.rater_colour(place), dashes, 1.5))
    x, y = Axis(tr("Years from now"), (0, years[-1])), Axis(tr("Present value ({unit})", unit=unit))
    return Chart(tr("Life-cycle cost as it builds up"), x, y, lines, height_to_width=0.4)


def _after(course: Course) -> tuple[list[float], list[float]]:
    """From the point where it leaves the curve without a measure."""
    start, later = course.age_years + course.works.year, course.years[course.works.year :]
    chances = [course.curve.probability(start), *(year.probability for year in later)]
    return [start, *(year.age_years for year in later)], [100 * chance for chance in chances]


def _running_cost(course: Course, unit_yen: float) -> list[float]:
    costs = [0, *((year.risk + year.maintenance) * discount_factor(course.rate, year.number) for year in course.years)]
    costs[course.works.year] += course.outlay
    return [total / unit_yen for total in accumulate(costs)]
