"""Risk against budget."""

import numpy as np

from slopedesk.display.charts import Axis, Chart, Line, Points, Series
from slopedesk.display.language import language, tr
from slopedesk.display.look import ORANGE, VERMILION
from slopedesk.studies.programme.inputs import Programme
from slopedesk.studies.programme.run import FundedProgramme


def budget_chart(inputs: Programme, result: FundedProgramme) -> Chart:
    """It draws what the objective counts. That is the risk left only if the objective is yearly and risks are known."""
    plans, curve = (result, result.next_step), result.curve
    budgets, benefits = np.array(curve.budgets), np.array(curve.benefits)
    if result.next_step.budget > budgets[-1]:
        budgets, benefits = np.append(budgets, result.next_step.budget), np.append(benefits, benefits[-1])
    if curve.complete:
        budgets, benefits = np.repeat(budgets, 2)[1:], np.repeat(benefits, 2)[:-1]
    marked = np.array([plan.benefit for plan in plans])
    if shows_risk := inputs.objective == "yearly" and result.risk_before is not None:
        benefits, marked = (np.maximum(0, (result.risk_before or 0) - each) for each in (benefits, marked))
    (x_unit, x_size), (y_unit, y_size) = _unit(budgets.max()), _unit(np.abs(benefits).max())
    if shows_risk:
        title, y_title = tr("Risk against budget"), tr("Risk ({unit}/year)", unit=y_unit)
    elif inputs.objective == "yearly":
        title, y_title = tr("Risk reduction against budget"), tr("Reduction ({unit}/year)", unit=y_unit)
    else:
        title, y_title = tr("Benefit against budget"), tr("Benefit ({unit})", unit=y_unit)
    label = tr("The best plan at each budget") if curve.complete else tr("Bound: no plan does better")
    series: list[Series] = [
        Line(budgets / x_size, benefits / y_size, label),
        Points([result.budget / x_size], marked[:1] / y_size, tr("This budget"), VERMILION, size=7),
        Points([plans[1].budget / x_size], marked[1:] / y_size, tr("The next step"), ORANGE, hollow=True, size=6),
    ]
    y_limits = min(0, 1.05 * benefits.min() / y_size), max(1.05 * benefits.max() / y_size, 0) or 1
    return Chart(title, Axis(tr("Budget ({unit})", unit=x_unit)), Axis(y_title, y_limits), series, height_to_width=0.42)


def _unit(largest: float) -> tuple[str, float]:
    """One that keeps the axis's numbers short."""
    units = [("億円", 1e8), ("万円", 1e4)] if language() == "ja" else [("¥ billion", 1e9), ("¥ million", 1e6)]
    return next((unit for unit in units if largest >= unit[1]), (tr("yen"), 1))
