"""Inputs of `rail-rainfall`. The defaults are the paper's (table 4), and each is shown as an assumption."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from slopedesk.messages import Message, msg
from slopedesk.studies.input_types import YEARS, YEN, Amount, Positive, Probability
from slopedesk.studies.inputs import About, Inputs, StudyInputs

HOURS = msg("hours")
TIMES = msg("times")
DAYS = msg("days")
YEN_PER_M2 = msg("yen/m²")

SLOPE = msg("Slope and line")
RESTRICTIONS = msg("Train restrictions")
MEASURES = msg("Measures")
RULE_HELP = msg("Applies when any row is met. A row is met when both its values are reached; a blank counts as 0.")


def _loss(label: Message, unit: Message | str = "") -> About:
    return About(label, unit, section=msg("Losses (the paper's defaults)"))


def _period(days: Any) -> list[str]:
    """As text, because a study file may give its dates with or without quotation marks."""
    if not isinstance(days, list) or len(days) not in (0, 2):
        raise ValueError(msg("Give the first and last day that the gauge recorded, as in [2015-01-01, 2024-12-31]."))
    return [str(day) for day in days]


class Restriction(Inputs):
    cumulative_mm: Annotated[Amount | None, About(msg("Cumulative rain"), "mm")] = None
    hourly_mm: Annotated[Amount | None, About(msg("Hourly rain"), "mm/h")] = None

    @model_validator(mode="after")
    def _has_a_threshold(self) -> Self:
        if self.cumulative_mm is None and self.hourly_mm is None:
            raise ValueError(msg("Give a cumulative rain, an hourly rain or both."))
        return self


class Measure(Inputs):
    name: Annotated[str, About(msg("Measure"))]
    effect_points: Annotated[Amount, About(msg("Points"))]
    cost: Annotated[Amount | None, About(msg("Cost"), YEN)] = None
    life_years: Annotated[Annotated[float, Field(strict=True, gt=0, le=1000)] | None, About(msg("Life"), YEARS)] = None


class RailRainfall(StudyInputs):
    structure: Annotated[str, About(msg("Form"), from_site=True)] = "embankment"
    critical_rainfall: Annotated[Positive | None, About(msg("Critical rainfall L"), from_site=True)] = None
    rain: Annotated[list[str], About(msg("Rain files"), from_site=True)] = []
    station: Annotated[str, About(msg("Station"), from_site=True)] = ""
    wet_only: Annotated[
        list[str], BeforeValidator(_period), About(msg("Period of a list of wet hours"), from_site=True)
    ] = []
    not_total: Annotated[bool, Field(strict=True), About(msg("Not a running total"), from_site=True)] = False

    sigma: Annotated[
        Positive,
        About(
            msg("Scatter σ"),
            help=msg(
                "The s.d. of L at failure. The paper gives none; the example assumes 2.0. "
                "On a calibrated sheet, leave it blank to take the sheet's own."
            ),
            section=SLOPE,
        ),
    ]
    sigma_source: Annotated[
        str,
        About(
            msg("Source of σ"), help=msg("A σ that you type is shown as assumed until it has a source."), section=SLOPE
        ),
    ] = ""
    volume_m3: Annotated[Positive, About(msg("Failure volume"), "m³", section=SLOPE)]
    area_m2: Annotated[Positive, About(msg("Failure area"), "m²", section=SLOPE)]
    revenue_per_day: Annotated[Amount, About(msg("Revenue"), msg("yen/day"), section=SLOPE)]
    service_hours: Annotated[
        float, Field(strict=True, gt=0, le=24), About(msg("Service hours"), msg("h/day"), section=SLOPE)
    ] = 18
    frequency: Annotated[
        Literal["observed", "fitted"],
        About(
            msg("Storm frequency"),
            help=msg("A fitted surface, the paper's way, allows for storms larger than any on record."),
            section=SLOPE,
            options=lambda site: [(msg("As observed"), "observed"), (msg("Fitted surface"), "fitted")],
        ),
    ] = "observed"

    slow: Annotated[list[Restriction], About(msg("Slow running"), section=RESTRICTIONS)] = []
    stop: Annotated[list[Restriction], About(msg("Trains stopped"), help=RULE_HELP, section=RESTRICTIONS)] = []

    measures: Annotated[
        list[Measure],
        About(
            MEASURES,
            help=msg(
                "Points raise L: on an embankment, 4.26 for a precast grid frame and 3.35 for block facing. "
                "A blank cost takes the price of a grid frame. The priorities weigh a measure over its life."
            ),
            section=MEASURES,
        ),
    ] = []

    damage_probability: Annotated[Probability, _loss(msg("Chance of train damage"))] = 1.0
    damage_probability_slow: Annotated[Probability, _loss(msg("Chance of train damage when slow"))] = 0.2
    train_damage_days: Annotated[Amount, _loss(msg("Train damage, as revenue"), DAYS)] = 30
    train_damage_share_slow: Annotated[Probability, _loss(msg("Share of that damage when slow"))] = 0.2
    emergency_cost_per_m3: Annotated[Amount, _loss(msg("Emergency works"), msg("yen/m³"))] = 100_000
    emergency_hours_per_m3: Annotated[Amount, _loss(msg("Time for emergency works"), msg("h/m³"))] = 0.2
    repair_cost_per_m2: Annotated[Amount, _loss(msg("Repair"), YEN_PER_M2)] = 100_000
    repair_area_factor: Annotated[Amount, _loss(msg("Area repaired / failure area"), TIMES)] = 1.5
    in_service_extra_days: Annotated[Amount, _loss(msg("Extra closure in service hours"), DAYS)] = 0.5
    slow_lost_hours: Annotated[Amount, _loss(msg("Revenue lost by slow running"), HOURS)] = 1
    stop_lost_hours: Annotated[Amount, _loss(msg("Revenue lost by stopping"), HOURS)] = 5
    frame_cost_per_m2: Annotated[Amount, _loss(msg("Price of a grid frame"), YEN_PER_M2)] = 100_000
    frame_area_factor: Annotated[Amount, _loss(msg("Area framed / failure area"), TIMES)] = 3
    emergency_factor_after: Annotated[Amount, _loss(msg("Emergency works after a measure"), TIMES)] = 1.5
