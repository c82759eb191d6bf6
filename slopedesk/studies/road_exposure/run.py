"""The calculation of `road-exposure`, and its result."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from pydantic import Field

from slopedesk.engine.economics import payback_years
from slopedesk.engine.event_tree import Event
from slopedesk.engine.road_risk import (
    Exceedance,
    Reach,
    failure_tree,
    fit_exceedance,
    observed_exceedance,
    people_present,
    risk_curve_tree,
)
from slopedesk.messages import Message, msg
from slopedesk.model.names import identity
from slopedesk.studies.inputs import InputError, Place, Values
from slopedesk.studies.road_exposure.exposure import days_of, exposed, exposed_on_average
from slopedesk.studies.road_exposure.inputs import CurveSlope, Measure, RoadExposure, RoadSlope, Traffic
from slopedesk.studies.site import Site
from slopedesk.studies.study import MeasureOption, Result, RiskResult


class SlopeResult(Result):
    """A slope as it is, or with a measure. `from_traffic` is the reach that gave its people, unless they were typed."""

    name: str
    volume_m3: float
    failures_per_year: float
    people_per_day: float
    from_traffic: Reach | None
    score: float
    annual_risk: float
    event: Event = Field(exclude=True)


class MeasureResult(Result):
    name: str
    cost: float
    risk_reduction: float
    payback_years: float | None
    after: SlopeResult
    before: SlopeResult = Field(exclude=True)
    measure: Measure = Field(exclude=True)


class Step(Result):
    """`exceedance` is the times a year that the debris reaches this far or further, and `event` just this far."""

    reach: Reach
    volume_m3: float
    exceedance: float
    people_affected: float
    event: Event = Field(exclude=True)


class RiskCurve(Result):
    """A year made of one kind of day. `concentrated_risk` is for all the route's failures at this one slope."""

    steps: list[Step]
    people_per_year: float
    annual_risk: float
    concentrated_risk: float


class RoadRisk(RiskResult):
    """For a study of one slope, `own_slope` names its row, and `annual_risk` and `options` are that row's alone."""

    curve: Exceedance
    observed: list[tuple[float, float]]
    score: float
    route_risk: float
    own_slope: str | None
    slopes: list[SlopeResult]
    measures: list[MeasureResult]
    risk_curves: Mapping[str, RiskCurve]

    def risk_by_part(self) -> dict[str, float]:
        return {} if self.own_slope else {slope.name: slope.annual_risk for slope in self.slopes}


def run(inputs: RoadExposure, site: Site) -> RoadRisk:
    if problems := dict(_misfits(inputs, site)):
        raise InputError(problems)
    curve = fit_exceedance(inputs.past_volumes_m3, inputs.record_years)
    slopes = {identity(each.name): _slope(inputs, curve, each) for each in inputs.slopes}
    own = slopes.get(_own_row(list(slopes), site))
    measures = [_measure(inputs, each, slopes[_target(each, inputs)]) for each in inputs.measures]
    route_risk = math.fsum(slope.annual_risk for slope in slopes.values())
    days = days_of(inputs)
    return RoadRisk(
        annual_risk=own.annual_risk if own else route_risk,
        caveats=[],
        options=[
            MeasureOption(
                name=each.name,
                cost=each.cost,
                risk_reduction=each.risk_reduction,
                life_years=each.measure.life_years,
                part="" if own else each.before.name,
            )
            for each in measures
            if own is None or each.before.name == own.name
        ],
        curve=curve,
        observed=observed_exceedance(inputs.past_volumes_m3, inputs.record_years),
        score=math.fsum(slope.score for slope in slopes.values()),
        route_risk=route_risk,
        own_slope=own.name if own else None,
        slopes=list(slopes.values()),
        measures=measures,
        risk_curves={day: _risk_curve(inputs, curve, inputs.risk_curve, traffic) for day, (traffic, _) in days.items()}
        if inputs.risk_curve
        else {},
    )


def basis(values: Values, site: Site) -> Mapping[str, Any]:
    """Renaming the slope can change which row is its own."""
    rows = values.get("slopes")
    if not site.slope or not isinstance(rows, list):
        return {}
    return {"row": _own_row([identity(str(row.get("name"))) for row in rows if isinstance(row, Mapping)], site)}


def _own_row(names: Sequence[str], site: Site) -> str:
    """The row that bears the slope's code or else its name, or the only row. Blank if there is none."""
    if not site.slope:
        return ""
    wanted = (site.slope.key, identity(site.slope.name), *(names if len(names) == 1 else ()))
    return next((name for name in wanted if name in names), "")


def _target(measure: Measure, inputs: RoadExposure) -> str:
    return identity(measure.slope) or (identity(inputs.slopes[0].name) if len(inputs.slopes) == 1 else "")


def _misfits(inputs: RoadExposure, site: Site) -> Iterator[tuple[Place, Message]]:
    names = [identity(slope.name) for slope in inputs.slopes]
    if site.slope and not _own_row(names, site):
        yield ("slopes",), msg("Name one row {code}, to say which is this slope.", code=site.slope.code)
    by_reach = any(each.people_per_day is None for each in inputs.slopes) or any(m.reach for m in inputs.measures)
    has_traffic = inputs.weekday and any(inputs.weekday.model_dump().values())
    if (by_reach or inputs.risk_curve or inputs.holiday) and not has_traffic:
        yield ("weekday",), msg("Give the weekday traffic, from which the people exposed are worked out.")
    if (inputs.holiday is None) != (not inputs.holidays_per_year):
        yield ("holidays_per_year",), msg("Give the holiday traffic and the holidays a year together, or neither.")
    seen = set()
    for row, measure in enumerate(inputs.measures):
        if (target := _target(measure, inputs)) not in names:
            yield ("measures", row, "slope"), msg("Name one of the slopes in the table.")
        elif (key := (target, identity(measure.name))) in seen:
            yield ("measures", row, "name"), msg("“{name}” is there twice. Give each its own name.", name=measure.name)
        else:
            seen.add(key)


def _slope(inputs: RoadExposure, curve: Exceedance, slope: RoadSlope) -> SlopeResult:
    reach = slope.reach if slope.reach and slope.people_per_day is None else None
    people = exposed_on_average(inputs, reach) if reach else slope.people_per_day or 0
    return _outcome(inputs, slope, inputs.share * curve.per_year(slope.volume_m3), people, reach)


def _measure(inputs: RoadExposure, measure: Measure, before: SlopeResult) -> MeasureResult:
    people = exposed_on_average(inputs, measure.reach) if measure.reach else before.people_per_day
    failures = before.failures_per_year * (1 - (measure.prevented or 0))
    after = _outcome(inputs, before, failures, people, measure.reach or before.from_traffic)
    reduction = before.annual_risk - after.annual_risk
    return MeasureResult(
        name=measure.name,
        cost=measure.cost,
        risk_reduction=reduction,
        payback_years=payback_years(measure.cost, reduction),
        after=after,
        before=before,
        measure=measure,
    )


def _outcome(
    inputs: RoadExposure, slope: RoadSlope | SlopeResult, failures: float, people: float, reach: Reach | None
) -> SlopeResult:
    (event,) = failure_tree(failures, people_present(people, inputs.exposure_s), inputs.loss_per_person).events()
    return SlopeResult(
        name=slope.name,
        volume_m3=slope.volume_m3,
        failures_per_year=failures,
        people_per_day=people,
        from_traffic=reach,
        score=failures * people,
        annual_risk=event.risk,
        event=event,
    )


def _risk_curve(inputs: RoadExposure, curve: Exceedance, slope: CurveSlope, traffic: Traffic) -> RiskCurve:
    points = [
        (
            inputs.share * slope.share_of_route * curve.per_year(volume),
            people_present(exposed(inputs, traffic, reach), inputs.exposure_s),
        )
        for reach, volume in slope.volumes.items()
    ]
    tree = risk_curve_tree(points, inputs.loss_per_person)
    return RiskCurve(
        steps=[
            Step(reach=reach, volume_m3=volume, exceedance=exceedance, people_affected=people, event=event)
            for (reach, volume), (exceedance, people), event in zip(
                slope.volumes.items(), points, tree.events(), strict=True
            )
        ],
        people_per_year=risk_curve_tree(points, loss_per_person=1).annual_risk(),
        annual_risk=tree.annual_risk(),
        concentrated_risk=tree.annual_risk() / slope.share_of_route,
    )
