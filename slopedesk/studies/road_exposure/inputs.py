"""Inputs of `road-exposure`."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from slopedesk.engine.road_risk import REACHES, SECONDS_A_DAY, Reach
from slopedesk.messages import Message, Words, msg
from slopedesk.studies.hazards import HazardInput
from slopedesk.studies.input_types import (
    YEARS,
    YEN,
    Amount,
    Positive,
    Probability,
)
from slopedesk.studies.inputs import About, Inputs, StudyInputs
from slopedesk.studies.row_names import Name, named_once
from slopedesk.studies.site import Site

DAYS_A_YEAR = 365
REACH_NAMES: dict[Reach, Message] = {
    "footway": msg("Footway"),
    "shoulder": msg("Shoulder"),
    "one_lane": msg("One lane"),
    "both_lanes": msg("Both lanes"),
    "whole_road": msg("Whole road"),
}
USERS = {
    "walkers": msg("Walkers"),
    "two_wheelers": msg("Bicycles and motorcycles"),
    "cars": msg("Cars"),
    "lorries": msg("Lorries"),
    "buses": msg("Buses"),
}
SHARE = msg("This route's share of the record")
EXPOSURE = msg("Time in danger")
LOSS = msg("Loss a person")
PEOPLE = msg("People a day")
VOLUME = msg("Failure volume")
PREVENTED = msg("Share prevented")

_A_DAY = msg("a day")
_RECORD = msg("Past failures")
_SLOPES = msg("Rank I slopes")
_TRAFFIC = msg("Traffic")
_CURVE = msg("One slope's risk curve")
_LOSSES = msg("Harm to people")
_MEASURES = msg("Measures")
_FEWEST_FAILURES = 3

ReachOrBlank = Literal["", "footway", "shoulder", "one_lane", "both_lanes", "whole_road"]


def _reaches(site: Site) -> Sequence[tuple[Words, str]]:
    return [("", ""), *((words, reach) for reach, words in REACH_NAMES.items())]


def _from_volume(reach: Reach) -> About:
    return About(REACH_NAMES[reach], "m³")


class Traffic(Inputs):
    walkers: Annotated[Amount, About(USERS["walkers"], _A_DAY)] = 0
    two_wheelers: Annotated[Amount, About(USERS["two_wheelers"], _A_DAY)] = 0
    cars: Annotated[Amount, About(USERS["cars"], _A_DAY)] = 0
    lorries: Annotated[Amount, About(USERS["lorries"], _A_DAY)] = 0
    buses: Annotated[Amount, About(USERS["buses"], _A_DAY)] = 0


class RoadSlope(Inputs):
    name: Annotated[Name, About(msg("Slope"))]
    volume_m3: Annotated[Positive, About(VOLUME, "m³")]
    reach: Annotated[ReachOrBlank, About(msg("Debris covers"), options=_reaches)] = ""
    people_per_day: Annotated[Amount | None, About(PEOPLE)] = None

    @model_validator(mode="after")
    def _says_who_is_exposed(self) -> Self:
        if not self.reach and self.people_per_day is None:
            raise ValueError(msg("Give how far the debris reaches, or the people a day."))
        return self


class Measure(Inputs):
    name: Annotated[Name, About(msg("Measure"))]
    slope: Annotated[str, About(msg("Slope"))] = ""
    cost: Annotated[Positive, About(msg("Cost"), YEN)]
    prevented: Annotated[Probability | None, About(PREVENTED)] = None
    reach: Annotated[ReachOrBlank, About(msg("Debris then covers"), options=_reaches)] = ""
    life_years: Annotated[Positive | None, About(msg("Service life"), YEARS)] = None

    @model_validator(mode="after")
    def _changes_something(self) -> Self:
        if self.prevented is None and not self.reach:
            raise ValueError(msg("Give the share of failures that it prevents, or how far the debris then reaches."))
        return self


class CurveSlope(Inputs):
    """A slope's size, and the least volume whose debris covers each part of the road."""

    width_m: Annotated[Positive, About(msg("Width of the slope"), "m")]
    route_km: Annotated[Positive, About(msg("Length of the route"), "km")]
    footway: Annotated[Positive | None, _from_volume("footway")] = None
    shoulder: Annotated[Positive | None, _from_volume("shoulder")] = None
    one_lane: Annotated[Positive | None, _from_volume("one_lane")] = None
    both_lanes: Annotated[Positive | None, _from_volume("both_lanes")] = None
    whole_road: Annotated[Positive | None, _from_volume("whole_road")] = None

    @property
    def volumes(self) -> dict[Reach, float]:
        return {reach: volume for reach in REACHES if (volume := getattr(self, reach))}

    @property
    def share_of_route(self) -> float:
        return self.width_m / (1000 * self.route_km)

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        if self.share_of_route > 1:
            raise ValueError(msg("The slope is wider than the route is long. Check the units."))
        if not self.volumes or any(near > far for near, far in pairwise(self.volumes.values())):
            raise ValueError(msg("Give at least one volume. Debris that reaches further needs no less volume."))
        return self


class RoadExposure(StudyInputs):
    slopes: Annotated[
        list[RoadSlope],
        About(
            _SLOPES,
            help=msg(
                "Leave the people blank to take them from the traffic and the reach. "
                "In a study saved with a slope, only the row that bears its code or name counts in its risk."
            ),
            section=_SLOPES,
        ),
    ]
    past_volumes_m3: Annotated[
        list[Positive],
        About(msg("Volumes of past failures"), "m³", msg("Every failure in the years of the record."), _RECORD),
    ]
    record_years: Annotated[
        float, Field(strict=True, ge=0.1, le=10_000), About(msg("Length of the record"), YEARS, section=_RECORD)
    ]
    share: Annotated[
        Probability,
        About(SHARE, help=msg("The paper's table 8 implies about 1/3, and does not say why."), section=_RECORD),
    ] = 1

    loss_per_person: Annotated[
        Amount, About(LOSS, YEN, msg("The paper takes everyone affected as killed, at 30 million yen."), _LOSSES)
    ]
    exposure_s: Annotated[float, Field(strict=True, gt=0, le=SECONDS_A_DAY), About(EXPOSURE, "s", section=_LOSSES)] = 2
    people_per_car: Annotated[Amount, About(msg("People in a car"), section=_LOSSES)] = 2
    people_per_bus: Annotated[Amount, About(msg("People in a bus"), section=_LOSSES)] = 20

    weekday: Annotated[
        Traffic | None, About(msg("Weekdays"), help=msg("Both directions, over 24 hours."), section=_TRAFFIC)
    ] = None
    holiday: Annotated[Traffic | None, About(msg("Holidays"), section=_TRAFFIC)] = None
    holidays_per_year: Annotated[
        Annotated[float, Field(strict=True, ge=0, le=DAYS_A_YEAR)] | None,
        About(msg("Holidays a year"), help=msg("Weekends included."), section=_TRAFFIC),
    ] = None
    near_side: Annotated[Probability, About(msg("Share on the slope's side"), section=_TRAFFIC)] = 0.5

    measures: Annotated[
        list[Measure],
        About(
            _MEASURES,
            help=msg("A measure prevents a share of a slope's failures, from 0 to 1, or holds the debris back."),
            section=_MEASURES,
        ),
    ] = []
    risk_curve: Annotated[
        CurveSlope | None,
        About(
            _CURVE,
            help=msg("For each part of the road, the least volume whose debris covers it. Blank if none does."),
            section=_CURVE,
        ),
    ] = None
    hazard: HazardInput = "rainfall"

    _slopes_differ = field_validator("slopes")(named_once)

    @field_validator("slopes")
    @classmethod
    def _has_a_slope(cls, slopes: list[RoadSlope]) -> list[RoadSlope]:
        if not slopes:
            raise ValueError(msg("Give at least one slope."))
        return slopes

    @field_validator("past_volumes_m3")
    @classmethod
    def _can_be_fitted(cls, volumes: list[float]) -> list[float]:
        if len(volumes) < _FEWEST_FAILURES or max(volumes) <= 1.001 * min(volumes):
            raise ValueError(msg("Give at least three failures, and not all of one volume."))
        return volumes
