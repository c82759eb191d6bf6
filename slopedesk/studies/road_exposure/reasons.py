"""Why each figure of `road-exposure` is what it is, down to the past failures and the traffic."""

import math
from dataclasses import dataclass
from functools import partial

from slopedesk.display.language import say, tr
from slopedesk.display.numbers import fixed, percent, plain, significant, yen
from slopedesk.display.reasons import Reason, event_reason, given
from slopedesk.engine.road_risk import Exceedance, Reach
from slopedesk.messages import msg
from slopedesk.studies.road_exposure.exposure import days_of, exposed, exposed_by_user
from slopedesk.studies.road_exposure.inputs import (
    EXPOSURE,
    LOSS,
    PEOPLE,
    PREVENTED,
    REACH_NAMES,
    SHARE,
    USERS,
    CurveSlope,
    RoadExposure,
)
from slopedesk.studies.road_exposure.run import MeasureResult, RoadRisk, SlopeResult, Step

DAYS = {"weekday": msg("Weekdays"), "holiday": msg("Holidays")}


def formula(curve: Exceedance) -> str:
    return f"p = {significant(curve.intercept, 4)} − {significant(-curve.slope, 4)} ln V"


@dataclass(frozen=True)
class Reasons:
    inputs: RoadExposure
    result: RoadRisk

    def route(self) -> Reason:
        slopes = sorted(self.result.slopes, key=lambda slope: -slope.annual_risk)
        value, detail = yen(self.result.route_risk), tr("The sum over the listed slopes")
        return Reason(tr("Risk a year"), value, detail, lambda: list(map(self.slope, slopes)))

    def slope(self, slope: SlopeResult, prevented: float | None = None) -> Reason:
        def frequency() -> list[Reason]:
            parts = [self._exceedance(slope.volume_m3), given(say(SHARE), significant(self.inputs.share))]
            if prevented is not None:
                parts.append(given(tr("Share not prevented"), significant(1 - prevented), _less(prevented)))
            return parts

        return event_reason(slope.name, slope.event, frequency, lambda: self._loss(self._people(slope)))

    def after(self, measure: MeasureResult) -> Reason:
        return self.slope(measure.after.model_copy(update={"name": measure.name}), measure.measure.prevented)

    def reduction(self, measure: MeasureResult) -> Reason:
        value, detail = yen(measure.risk_reduction), tr("The risk now, less the risk with the measure")
        return Reason(tr("Reduction a year"), value, detail, lambda: [self.slope(measure.before), self.after(measure)])

    def area(self, day: str, slope: CurveSlope) -> Reason:
        curve, detail = self.result.risk_curves[day], tr("The sum over how far the debris reaches")
        pairs = list(zip(curve.steps, [*curve.steps[1:], None], strict=True))
        return Reason(
            say(DAYS[day]), yen(curve.annual_risk), detail, lambda: [self._step(day, slope, *pair) for pair in pairs]
        )

    def concentrated(self, day: str, slope: CurveSlope) -> Reason:
        value, detail = yen(self.result.risk_curves[day].concentrated_risk), tr("Its risk over its share of the route")
        return Reason(say(DAYS[day]), value, detail, lambda: [self.area(day, slope), _share_of_route(slope)])

    def _step(self, day: str, slope: CurveSlope, step: Step, further: Step | None) -> Reason:
        def frequency() -> list[Reason]:
            ends = [self._exceedance(each.volume_m3) for each in (step, further) if each]
            band = self.result.curve.per_year(step.volume_m3) - (
                self.result.curve.per_year(further.volume_m3) if further else 0
            )
            detail = " − ".join(end.value for end in ends)
            return [
                Reason(tr("Failures a year that reach just this far"), significant(band), detail, lambda: ends),
                given(say(SHARE), significant(self.inputs.share)),
                _share_of_route(slope),
            ]

        label = say(REACH_NAMES[step.reach])
        return event_reason(label, step.event, frequency, lambda: self._loss(self._day(day, step.reach)))

    def _exceedance(self, volume_m3: float) -> Reason:
        def record() -> list[Reason]:
            place = tr("A past failure, and the times a year that it is exceeded")
            return [given(f"{plain(volume)} m³", significant(times), place) for volume, times in self.result.observed]

        detail = tr(
            "{formula}, fitted to {count} failures in {years} years",
            formula=formula(self.result.curve),
            count=len(self.result.observed),
            years=plain(self.inputs.record_years),
        )
        label = tr("Failures a year of {volume} m³ or more", volume=plain(volume_m3))
        return Reason(label, significant(self.result.curve.per_year(volume_m3)), detail, record)

    def _loss(self, people: Reason) -> list[Reason]:
        seconds = tr("{seconds} s of the day's 86,400", seconds=plain(self.inputs.exposure_s))
        return [people, given(say(EXPOSURE), seconds), given(say(LOSS), yen(self.inputs.loss_per_person))]

    def _people(self, slope: SlopeResult) -> Reason:
        if (reach := slope.from_traffic) is None:
            return given(say(PEOPLE), plain(slope.people_per_day))
        days = days_of(self.inputs)
        detail = " + ".join(f"{say(DAYS[day])} × {percent(share, 1)}" for day, (_, share) in days.items())
        return Reason(say(PEOPLE), fixed(slope.people_per_day, 1), detail, lambda: [self._day(d, reach) for d in days])

    def _day(self, day: str, reach: Reach) -> Reason:
        traffic = days_of(self.inputs)[day][0]
        users = exposed_by_user(self.inputs, traffic, reach)
        detail = tr("People a day where the debris covers: {reach}", reach=REACH_NAMES[reach])
        return Reason(say(DAYS[day]), fixed(exposed(self.inputs, traffic, reach), 1), detail, partial(_users, users))


def _users(users: dict[str, tuple[float, float, float]]) -> list[Reason]:
    def reason(user: str, count: float, each: float, share: float) -> Reason:
        detail = tr(
            "{count} a day × {each} each × {share} exposed", count=plain(count), each=plain(each), share=percent(share)
        )
        return given(say(USERS[user]), fixed(count * each * share, 1), detail)

    return [reason(user, *factors) for user, factors in users.items() if math.prod(factors)]


def _less(prevented: float) -> str:
    return f"1 − {plain(prevented)} ({say(PREVENTED)})"


def _share_of_route(slope: CurveSlope) -> Reason:
    detail = f"{plain(slope.width_m)} m / {plain(slope.route_km)} km"
    return given(tr("The slope's share of the route"), significant(slope.share_of_route), detail)
