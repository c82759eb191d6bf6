"""The plane of cumulative and hourly rain: critical-rainfall curves, train restrictions and recorded storms."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import cycle

import numpy as np

from slopedesk.display import look
from slopedesk.display.charts import Axis, Chart, Dashes, Line, Points, legend_name
from slopedesk.display.language import tr
from slopedesk.display.numbers import fixed, percent
from slopedesk.engine.critical_rainfall import hourly_on_curve, index_at_probability
from slopedesk.engine.rail_rainfall import Rule
from slopedesk.engine.storms import Storms
from slopedesk.model.form import RainIndex

FAILURE_PROBABILITIES = (0.01, 0.1, 0.9)
_RATER_DASHES: tuple[Dashes, ...] = ("dashed", "dashdot", "solid")


@dataclass(frozen=True)
class RainfallPlane:
    """What there is to draw. Everything but the exponents may still be unknown."""

    exponents: RainIndex
    critical: float | None = None
    by_rater: Mapping[str, float] = field(default_factory=dict)
    storms: Storms | None = None
    synthetic_rain: bool = False
    sigma: float | None = None
    after_measures: Sequence[tuple[str, float]] = ()
    slow: Sequence[Rule] = ()
    stop: Sequence[Rule] = ()
    is_consensus: bool = False


def rainfall_chart(plane: RainfallPlane) -> Chart:
    right, top = _extent(plane)
    cumulative = np.geomspace(1, right, 240)

    def curve(index: float, label: str, colour: str, dashes: Dashes, width: float, tag: str = "") -> list[Line]:
        if index <= 0:
            return []
        hourly = hourly_on_curve(index, cumulative, plane.exponents.m, plane.exponents.n)
        near = hourly < 10 * top
        return [Line(cumulative[near], hourly[near], label, colour, dashes, width, tag if near.any() else "")]

    lines: list[Line] = []
    if plane.critical is not None:
        critical = fixed(plane.critical, 2)
        label = tr("Mean L = {value}", value=critical) if len(plane.by_rater) > 1 else f"L = {critical}"
        label = tr("Consensus L = {value}", value=critical) if plane.is_consensus else label
        lines += curve(plane.critical, label, look.INK, "solid", 2.0, percent(0.5) if plane.sigma else "")
    if len(plane.by_rater) > 1:
        for place, ((rater, index), dashes) in enumerate(zip(plane.by_rater.items(), cycle(_RATER_DASHES))):
            lines += curve(index, f"{legend_name(rater)}: L = {fixed(index, 2)}", look.rater_colour(place), dashes, 1.0)
    if plane.critical is not None and plane.sigma:
        for probability in FAILURE_PROBABILITIES:
            label = tr("Chance of failure") if probability == FAILURE_PROBABILITIES[-1] else ""
            index = index_at_probability(probability, plane.critical, plane.sigma)
            lines += curve(index, label, look.MUTED, "dotted", 1.0, percent(probability))
    for (name, index), dashes in zip(plane.after_measures, cycle(_RATER_DASHES)):
        lines += curve(index, f"{legend_name(name)}: L = {fixed(index, 2)}", look.GREEN, dashes, 2.0)
    if plane.slow:
        lines.append(Line(*restriction_steps(plane.slow, right, top), tr("Slow running"), look.ORANGE, "dashed", 1.4))
    if plane.stop:
        lines.append(Line(*restriction_steps(plane.stop, right, top), tr("Trains stopped"), look.VERMILION, width=1.4))
    return Chart(
        tr("Critical rainfall and recorded storms"),
        Axis(tr("Cumulative rain R (mm)"), (0, right)),
        Axis(tr("Hourly rain r (mm/h)"), (0, top)),
        [*lines, *_storm_points(plane)],
    )


def restriction_steps(rules: Sequence[Rule], right: float, top: float) -> tuple[list[float], list[float]]:
    """The staircase that bounds the region where any rule is met, without the parts that lie along an axis."""
    corners: list[tuple[float, float]] = []
    level = top
    for rule in sorted(rules, key=lambda rule: (rule.cumulative_mm, rule.hourly_mm)):
        if rule.hourly_mm < level:
            if rule.cumulative_mm > 0:
                corners.append((rule.cumulative_mm, level))
            level = rule.hourly_mm
            corners.append((rule.cumulative_mm, level))
    if level > 0:
        corners.append((right, level))
    return [x for x, _ in corners], [y for _, y in corners]


def _storm_points(plane: RainfallPlane) -> list[Points]:
    if not (storms := plane.storms):
        return []
    count = len(storms)
    label = (
        tr("Synthetic storms ({count:,})", count=count)
        if plane.synthetic_rain
        else tr("Storms ({count:,})", count=count)
    )
    points = [Points(storms.cumulative_mm, storms.hourly_mm, label, "#7b8f9e")]
    if (gaps := storms.incomplete).any():
        label = tr("…with missing hours ({count:,})", count=int(gaps.sum()))
        points.append(Points(storms.cumulative_mm[gaps], storms.hourly_mm[gaps], label, look.INK, hollow=True))
    return points


def _extent(plane: RainfallPlane) -> tuple[float, float]:
    """Axes that hold every storm and rule, and a good part of the highest curve."""
    rules = [*plane.slow, *plane.stop]
    right = 1.1 * max(
        [300.0, *(rule.cumulative_mm for rule in rules), *(plane.storms.cumulative_mm if plane.storms else [])]
    )
    top = 1.1 * max([70.0, *(rule.hourly_mm for rule in rules), *(plane.storms.hourly_mm if plane.storms else [])])
    highest = max([plane.critical or 0, *plane.by_rater.values(), *(index for _, index in plane.after_measures)])
    m, n = plane.exponents.m, plane.exponents.n
    growth = (highest / ((0.85 * right) ** m * (0.85 * top) ** n)) ** (1 / (m + n)) if highest > 0 else 1
    scale = min(max(1.0, growth), 4.0)
    return 50 * np.ceil(right * scale / 50), 10 * np.ceil(top * scale / 10)
