"""Inputs of `rock-blocks`. The defaults are tables 2 to 4 of Ohtsu, Ohnishi, Nishiyama and Takeyama."""

from typing import Annotated

from pydantic import Field

from slopedesk.engine.rock_blocks.trials import STEEPEST_FRICTION_DEG
from slopedesk.messages import Message, Words, msg
from slopedesk.studies.input_types import (
    WHOLE,
    YEN,
    Amount,
    Seed,
)
from slopedesk.studies.inputs import About, StudyInputs, Values
from slopedesk.studies.rock_paths.inputs import SECTION, Pair

JOINTS = msg("Joints and drag")
ONE_RUN = msg("One run")
MONTE_CARLO = msg("Monte Carlo")
OPERATOR = msg("Operator's loss")
USERS = msg("Users' loss")
ROCK = msg("Rock and contact springs")

_YEN_M3, _YEN_MINUTE, _YEN_KM = msg("yen/m³"), msg("yen/min"), msg("yen/km")
_A_DAY, _DAYS = msg("a day"), msg("days")

Coefficient = Annotated[float, Field(strict=True, ge=0, le=2)]
Variation = Annotated[float, Field(strict=True, ge=0, le=1)]
Speed = Annotated[float, Field(strict=True, ge=1, le=200)]
Days = Annotated[float, Field(strict=True, ge=0, le=3650)]


def is_monte_carlo(values: Values) -> bool:
    return bool(values.get("seismic_coefficients"))


def has_losses(values: Values) -> bool:
    return is_monte_carlo(values) and bool(values.get("road"))


def _scatter(label: Message) -> About:
    return About(label, section=MONTE_CARLO, when=is_monte_carlo)


def _cost(label: Message, unit: Words, section: Message = USERS) -> About:
    return About(label, unit, section=section, when=has_losses)


class RockBlocks(StudyInputs):
    ground: Annotated[list[Pair], About(SECTION, section=SECTION, shape="section_blocks")]
    road: Annotated[
        Pair | None,
        About(
            msg("Road"),
            "m",
            msg("Two lanes of equal width, to the right of the blocks. Without a road there are no losses."),
            SECTION,
            shape="section",
        ),
    ] = None
    depth_m: Annotated[
        float,
        Field(strict=True, gt=0, le=1000),
        About(msg("Depth of the blocks"), "m", msg("Square to the section. It gives their volumes."), SECTION),
    ] = 5
    blocks: Annotated[
        list[list[Pair]],
        About(msg("Blocks"), section=msg("Blocks"), shape="section_blocks", when=lambda _: False),
    ]

    friction_deg: Annotated[
        float, Field(strict=True, ge=0, le=STEEPEST_FRICTION_DEG), About(msg("Friction angle"), "°", section=JOINTS)
    ] = 35
    cohesion_kpa: Annotated[
        float,
        Field(strict=True, ge=0, le=10_000),
        About(msg("Cohesion"), "kPa", msg("On faces that touch at the start, until they slide or part."), JOINTS),
    ] = 0.01
    viscosity: Annotated[
        float,
        Field(strict=True, ge=0, le=100),
        About(msg("Viscosity"), "kN·s/m⁴", msg("The drag on a cubic metre of rock at 1 m/s."), JOINTS),
    ] = 1.5
    joint_source: Annotated[
        str,
        About(
            msg("Source of these values"), help=msg("They are shown as assumed until they have one."), section=JOINTS
        ),
    ] = ""

    seismic_coefficient: Annotated[
        Coefficient,
        About(
            msg("Seismic coefficient"), help=msg("A steady load to the right, as a share of weight."), section=ONE_RUN
        ),
    ] = 0
    duration_s: Annotated[
        float,
        Field(strict=True, ge=0.01, le=600),
        About(msg("Longest time"), "s", msg("A run or a trial ends sooner if all comes to rest."), ONE_RUN),
    ] = 120

    seismic_coefficients: Annotated[
        list[Coefficient],
        Field(max_length=50),
        About(
            msg("Seismic coefficients"),
            help=msg("Leave this empty for one run only. The values for joints and drag are the trials' medians."),
            section=MONTE_CARLO,
        ),
    ] = []
    trials: Annotated[int, Field(strict=True, ge=1, le=2000), WHOLE, _scatter(msg("Trials at each coefficient"))] = 100
    friction_cov: Annotated[Variation, _scatter(msg("Friction angle: coefficient of variation"))] = 0.231
    cohesion_cov: Annotated[Variation, _scatter(msg("Cohesion: coefficient of variation"))] = 0.3
    viscosity_cov: Annotated[Variation, _scatter(msg("Viscosity: coefficient of variation"))] = 0.3
    seed: Annotated[Seed, _scatter(msg("Random seed"))] = 1

    slope_removal_per_m3: Annotated[Amount, _cost(msg("Removal from the slope"), _YEN_M3, OPERATOR)] = 100_000
    road_removal_per_m3: Annotated[Amount, _cost(msg("Removal from the road"), _YEN_M3, OPERATOR)] = 1_600
    lane_repair: Annotated[Amount, _cost(msg("Repair of a lane"), YEN, OPERATOR)] = 1_000_000

    cars_per_day: Annotated[Amount, _cost(msg("Cars"), _A_DAY)] = 3_500
    trucks_per_day: Annotated[Amount, _cost(msg("Trucks"), _A_DAY)] = 6_500
    car_per_minute: Annotated[Amount, _cost(msg("Value of a car's time"), _YEN_MINUTE)] = 66
    truck_per_minute: Annotated[Amount, _cost(msg("Value of a truck's time"), _YEN_MINUTE)] = 100
    car_per_km: Annotated[Amount, _cost(msg("Running cost of a car"), _YEN_KM)] = 12
    truck_per_km: Annotated[Amount, _cost(msg("Running cost of a truck"), _YEN_KM)] = 24
    route_km: Annotated[Amount, _cost(msg("Length of the usual route"), "km")] = 18
    route_km_h: Annotated[Speed, _cost(msg("Speed on the usual route"), "km/h")] = 40
    detour_km: Annotated[Amount, _cost(msg("Length of the detour"), "km")] = 24
    detour_km_h: Annotated[Speed, _cost(msg("Speed on the detour"), "km/h")] = 30
    one_lane_minutes: Annotated[Amount, _cost(msg("Delay on one lane"), msg("min"))] = 5
    least_closed_days: Annotated[Days, _cost(msg("Closed, for the least rock"), _DAYS)] = 1
    most_closed_days: Annotated[Days, _cost(msg("Closed, for all the rock"), _DAYS)] = 2
    least_one_lane_days: Annotated[Days, _cost(msg("One lane, for the least rock"), _DAYS)] = 5
    most_one_lane_days: Annotated[Days, _cost(msg("One lane, for all the rock"), _DAYS)] = 10

    unit_weight_kn_m3: Annotated[
        float, Field(strict=True, ge=5, le=50), About(msg("Unit weight"), "kN/m³", section=ROCK)
    ] = 25
    young_gpa: Annotated[
        float, Field(strict=True, ge=0.1, le=200), About(msg("Young's modulus"), "GPa", section=ROCK)
    ] = 10
    poisson: Annotated[float, Field(strict=True, ge=0, le=0.45), About(msg("Poisson's ratio"), section=ROCK)] = 0.3
    spring_gn_m: Annotated[
        float, Field(strict=True, ge=0.1, le=10_000), About(msg("Contact spring"), "GN/m", section=ROCK)
    ] = 100
    spring_ratio: Annotated[
        float, Field(strict=True, ge=1, le=100), About(msg("Normal spring over shear spring"), section=ROCK)
    ] = 2.5
    time_step_s: Annotated[
        float,
        Field(strict=True, ge=1e-5, le=0.002),
        About(msg("Longest time step"), "s", msg("A shorter step loses less energy in each bounce."), ROCK),
    ] = 0.0005
    damping: Annotated[
        float,
        Field(strict=True, ge=0, le=1),
        About(
            msg("Damping ratio (assumed)"),
            help=msg("It stills a block's vibration and softens its bounce. The paper has none, which is 0."),
            section=ROCK,
        ),
    ] = 0.2
    fallen_beyond_m: Annotated[
        float, Field(strict=True, ge=0.01, le=100), About(msg("A block has fallen beyond"), "m", section=ROCK)
    ] = 0.5
    synthetic: Annotated[bool, Field(strict=True), About(msg("This section is synthetic"), section=msg("Note"))] = False

    @property
    def extra_km(self) -> float:
        return self.detour_km - self.route_km

    @property
    def extra_minutes(self) -> float:
        return 60 * (self.detour_km / self.detour_km_h - self.route_km / self.route_km_h)
