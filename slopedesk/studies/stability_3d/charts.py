"""The charts of `stability-3d`."""

import numpy as np

from slopedesk.display import look
from slopedesk.display.charts import Axis, Chart, Line, Points, Series
from slopedesk.display.language import tr
from slopedesk.studies.stability_3d.inputs import Stability
from slopedesk.studies.stability_3d.run import StabilityResult, Strength


def section_chart(result: StabilityResult) -> Chart:
    rows = [(each.distance_m, each.ground_m, each.slip_m, each.water_m) for each in result.section]
    distance, ground, slip, water = (np.array(each, dtype=float) for each in zip(*rows, strict=True))
    is_in_mass = np.isfinite(slip)
    is_beside = np.convolve(is_in_mass, [1, 1, 1], "same") > 0
    series: list[Series] = [
        Line(distance, np.where(is_beside & ~is_in_mass, ground, slip), tr("Slip surface"), look.VERMILION, width=1.8),
        Line(distance, ground, tr("Ground surface"), look.INK, width=1.4),
    ]
    if np.isfinite(water).any():
        series.append(Line(distance, water, tr("Water table"), dashes="dashed"))
    shape = float(np.clip(np.ptp(ground) / np.ptp(distance) + 0.15, 0.35, 0.7))
    axes = Axis(tr("Distance from the middle of the mass (m)")), Axis(tr("Elevation (m)"))
    title = tr("Section in the sliding direction") + ("" if result.search else ", A–B")
    return Chart(title, *axes, series, shape, equal_aspect=True)


def strengths_chart(inputs: Stability, pairs: list[Strength]) -> Chart:
    friction, cohesion = [each.friction_deg for each in pairs], [each.cohesion_kpa for each in pairs]
    series: list[Series] = [
        Line(friction, cohesion, tr("Factor {factor:g}", factor=inputs.factor_at_failure), width=1.6),
        Points([inputs.friction_deg], [inputs.cohesion_kpa], tr("The strength given"), look.VERMILION, size=5),
    ]
    return Chart(tr("Strengths that fit"), Axis("φ (°)"), Axis("c (kPa)"), series, 0.4)
