"""The result of `rail-rainfall`."""

from collections.abc import Mapping
from datetime import datetime

from pydantic import Field, InstanceOf, computed_field

from slopedesk.engine.economics import cumulative_risk
from slopedesk.engine.return_periods import RainExtremes
from slopedesk.engine.storm_frequency import Surface
from slopedesk.engine.storms import Storms
from slopedesk.model.form import RainIndex
from slopedesk.model.karte import Karte
from slopedesk.model.rain import RainRecord
from slopedesk.studies.event_results import NumberedEvent
from slopedesk.studies.rail_rainfall.case import Case
from slopedesk.studies.study import Result, RiskResult

RETURN_PERIODS = (2, 3, 5, 10, 20, 50)
CUMULATIVE_YEARS = (10, 20, 30)


class RiskAtSigma(Result):
    sigma: float
    annual_risk: float


class MeasureResult(Result):
    name: str
    critical_rainfall: float
    cost: float
    annual_risk: float
    risk_reduction: float
    payback_years: float | None
    life_years: float | None
    sigma_range: list[RiskAtSigma]


class StormResult(Result):
    time: datetime
    cumulative_mm: float
    hourly_mm: float
    index: float
    failure_probability: float
    incomplete: bool


class TailLevel(Result):
    """Storms above one level of S in the record's length. A true surface gives a count in `likely` 95 times in 100."""

    index: float
    fitted_per_year: float
    expected: float
    likely: tuple[int, int]
    observed: int

    @property
    def agrees(self) -> bool:
        return self.likely[0] <= self.observed <= self.likely[1]


class Fit(Result):
    """`beyond_record` is the share of the failures that come from storms larger than any recorded."""

    surface: Surface
    tail: list[TailLevel]
    tail_agrees: bool
    beyond_record: float
    observed_annual_risk: float


class ReturnRain(Result):
    period_years: int
    cumulative_mm: float
    hourly_mm: float


class CumulativeRisk(Result):
    """Undiscounted, with each measure's cost. A measure whose life is over has None."""

    years: int
    present: float
    measures: list[float | None]


class RainfallRisk(RiskResult):
    sigma_range: list[RiskAtSigma]
    failures_per_year: float
    storms_per_year: float
    years: float
    critical_rainfall: float
    is_consensus: bool
    critical_rainfall_by_rater: Mapping[str, float]
    exponents: RainIndex
    events: list[NumberedEvent]
    measures: list[MeasureResult]
    worst_storms: list[StormResult]
    synthetic_sigma: bool
    fit: Fit | None
    case: InstanceOf[Case] = Field(exclude=True)
    extremes: RainExtremes | None = Field(exclude=True)
    karte: Karte | None = Field(exclude=True)
    record: RainRecord = Field(exclude=True)
    storms: Storms = Field(exclude=True)

    @property
    def synthetic(self) -> bool:
        return self.record.synthetic or self.synthetic_sigma

    @computed_field  # type: ignore[prop-decorator]
    @property
    def rain_by_return_period(self) -> list[ReturnRain]:
        if (fit := self.extremes) is None:
            return []
        return [
            ReturnRain(period_years=years, cumulative_mm=fit.cumulative.value(years), hourly_mm=fit.hourly.value(years))
            for years in RETURN_PERIODS
        ]

    @computed_field  # type: ignore[prop-decorator]
    @property
    def cumulative(self) -> list[CumulativeRisk]:
        return [
            CumulativeRisk(
                years=years,
                present=cumulative_risk(self.annual_risk, years),
                measures=[
                    cumulative_risk(each.annual_risk, years, each.cost) if years <= (each.life_years or years) else None
                    for each in self.measures
                ],
            )
            for years in CUMULATIVE_YEARS
        ]
