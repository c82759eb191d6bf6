"""The calculation of `seismic-risk`, and its result."""

import math

import numpy as np
from pydantic import Field

from slopedesk.engine.event_tree import EventTree
from slopedesk.engine.seismic_risk import Discounting, HazardCurve, Works, risk_tree
from slopedesk.studies.inputs import beside
from slopedesk.studies.seismic_risk.hazard import hazard_curve
from slopedesk.studies.seismic_risk.inputs import Measure, SeismicRisk
from slopedesk.studies.seismic_risk.losses import ENOUGH_TRIALS, CurveLoss, ListedLoss, loss_model
from slopedesk.studies.site import Site
from slopedesk.studies.study import MeasureOption, Result, RiskResult

_DENSITY_POINTS = 200


class Span(Result):
    """Shaking from one point of the hazard curve to the next. The last has no end."""

    from_gal: float
    to_gal: float | None
    frequency: float
    loss: float
    risk: float


class MeasureResult(MeasureOption):
    """`total_cost` and `most_cost`, the most that it may cost and still pay, are present values over the period."""

    annual_risk: float
    share_removed: float
    pays_from_year: int | None
    total_cost: float
    most_cost: float
    works: Works = Field(exclude=True)
    tree: EventTree = Field(exclude=True)


class SeismicRiskResult(RiskResult):
    """`risk_density` has rows of (gal, yen a year and a gal). `cheapest` is None where doing nothing is."""

    cumulative_risk: float
    spans: list[Span]
    risk_density: list[tuple[float, float]]
    measures: list[MeasureResult]
    cheapest: str | None
    synthetic: bool
    hazard: HazardCurve = Field(exclude=True)
    loss: CurveLoss | ListedLoss = Field(exclude=True)
    discounting: Discounting = Field(exclude=True)
    tree: EventTree = Field(exclude=True)


def run(inputs: SeismicRisk, site: Site) -> SeismicRiskResult:
    with beside("hazard"):
        hazard = hazard_curve(inputs.hazard, inputs.hazard_file, inputs.hazard_years, site)
    loss = loss_model(inputs, site)
    tree = risk_tree(hazard, loss, loss.corners)
    risk, discounting = tree.annual_risk(), Discounting(inputs.discount_rate, inputs.discount_from == "start")
    cumulative = risk * discounting.factor(inputs.years)

    def after(measure: Measure) -> MeasureResult:
        left, factor = 1 - (measure.risk_removed or 0), measure.strength_factor or 1
        changed = risk_tree(hazard, lambda gal: left * loss(gal / factor), [gal * factor for gal in loss.corners])
        remaining = changed.annual_risk()
        works = Works(measure.cost, risk - remaining - measure.yearly_cost, measure.life_years or math.inf)
        gain = works.gain(inputs.years, discounting)
        return MeasureResult(
            **measure.model_dump(include={"name", "cost", "life_years", "yearly_cost"}),
            risk_reduction=risk - remaining,
            annual_risk=remaining,
            share_removed=1 - remaining / risk if risk else 0,
            pays_from_year=works.pays_from(discounting),
            total_cost=cumulative - gain,
            most_cost=max(0, gain + measure.cost),
            works=works,
            tree=changed,
        )

    measures = [after(measure) for measure in inputs.measures]
    best = min(measures, key=lambda each: each.total_cost, default=None)
    gal = np.geomspace(hazard.gal[0], hazard.gal[-1], _DENSITY_POINTS)
    ends = zip(hazard.gal, [*hazard.gal[1:], None], tree.events(), strict=True)
    return SeismicRiskResult(
        annual_risk=risk,
        caveats=["few_trials"] if isinstance(loss, ListedLoss) and loss.trials and loss.trials < ENOUGH_TRIALS else [],
        options=[each.as_option() for each in measures],
        cumulative_risk=cumulative,
        spans=[
            Span(from_gal=low, to_gal=high, frequency=e.frequency, loss=e.loss, risk=e.risk) for low, high, e in ends
        ],
        risk_density=list(zip(gal, loss(gal) * hazard.density(gal), strict=True)),
        measures=measures,
        cheapest=best.name if best and best.total_cost < cumulative else None,
        synthetic=loss.synthetic,
        hazard=hazard,
        loss=loss,
        discounting=discounting,
        tree=tree,
    )
