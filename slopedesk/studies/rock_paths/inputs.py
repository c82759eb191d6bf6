"""Inputs of `rock-paths`."""

from collections.abc import Iterator
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from slopedesk.engine.rock_paths.section import levels_at
from slopedesk.messages import Message, msg
from slopedesk.studies.input_types import (
    TWO_NUMBERS,
    WHOLE,
    Positive,
    Probability,
    Seed,
)
from slopedesk.studies.inputs import About, Inputs, Place, StudyInputs

ASSUMED_FRICTION_DEG = 30.0
MOST_POINTS = 500
MOST_FENCES = 10
SEGMENT_KEYS = ("normal_restitution", "tangential_restitution", "friction_deg", "roughness_deg")
_ON_GROUND_M = 0.005

SECTION = msg("Cross-section")
ROCK = msg("Rock")
PROTECTION = msg("Track and fences")
CHANCE = msg("Scatter and simulation")


def _listed(value: Any) -> Any:
    if isinstance(value, list) and "" in value:
        raise ValueError(msg("Segment {number} has no value.", number=value.index("") + 1))
    return [value] if isinstance(value, int | float) else value


def _by_segment(label: Message, unit: str = "") -> About:
    """These are columns of the section's table, and have no field of their own."""
    return About(label, unit, section=msg("Segments"), shape="section", when=lambda values: False)


Metres = Annotated[float, Field(strict=True, ge=-1e6, le=1e6)]
Pair = Annotated[list[Metres], TWO_NUMBERS]
Scatter = Annotated[float, Field(strict=True, ge=0, le=0.5)]
OneOrEach = BeforeValidator(_listed)


class Fence(Inputs):
    x_m: Annotated[Metres, About(msg("Position x"), "m")]
    height_m: Annotated[float, Field(strict=True, gt=0, le=100), About(msg("Fence height"), "m")]
    capacity_kj: Annotated[Positive, About(msg("Energy capacity"), "kJ")]


class RockPaths(StudyInputs):
    ground: Annotated[
        list[Pair],
        About(
            SECTION,
            help=msg(
                "A row's surface runs to the next point. Rn and Rt are the shares of speed that a bounce keeps, "
                "square to the ground and along it. Roughness is the s.d. of the ground's tilt at a bounce."
            ),
            section=SECTION,
            shape="section",
        ),
    ]
    surface_source: Annotated[
        str,
        About(
            msg("Source of the surface values"),
            help=msg("Restitution and friction are shown as assumed until they have a source."),
            section=SECTION,
        ),
    ] = ""
    normal_restitution: Annotated[list[Probability], OneOrEach, _by_segment(msg("Normal restitution Rn"))]
    tangential_restitution: Annotated[list[Probability], OneOrEach, _by_segment(msg("Tangential restitution Rt"))]
    friction_deg: Annotated[
        list[Annotated[float, Field(strict=True, ge=0, le=89)]], OneOrEach, _by_segment(msg("Friction angle"), "°")
    ] = []
    roughness_deg: Annotated[
        list[Annotated[float, Field(strict=True, ge=0, le=25)]], OneOrEach, _by_segment(msg("Roughness"), "°")
    ] = []

    start: Annotated[Pair, About(msg("Starting point"), "m", section=ROCK, shape="section")]
    velocity: Annotated[
        list[Annotated[float, Field(strict=True, ge=-100, le=100)]],
        TWO_NUMBERS,
        About(msg("Starting velocity"), "m/s", section=ROCK, shape="section"),
    ] = [0, 0]
    mass_kg: Annotated[
        Annotated[float, Field(strict=True, ge=0.001, le=1e9)] | None,
        About(msg("Mass"), "kg", msg("Needed for fences. Without it, energy is given for each tonne."), ROCK),
    ] = None

    track: Annotated[Pair | None, About(msg("Track or road"), "m", section=PROTECTION, shape="section")] = None
    fences: Annotated[
        list[Fence],
        About(
            msg("Fences"),
            help=msg("A rock with more energy than a fence's capacity breaks through at full speed."),
            section=PROTECTION,
        ),
    ] = []

    normal_scatter: Annotated[Scatter, About(msg("Scatter of Rn (s.d.)"), section=CHANCE)] = 0
    tangential_scatter: Annotated[Scatter, About(msg("Scatter of Rt (s.d.)"), section=CHANCE)] = 0
    sliding_below_m_s: Annotated[
        float,
        Field(strict=True, ge=0.01, le=5),
        About(msg("Slides below"), "m/s", msg("Bouncing ends under this speed, square to the ground."), CHANCE),
    ] = 0.5
    rocks: Annotated[
        int, Field(strict=True, ge=1, le=1_000_000), WHOLE, About(msg("Number of rocks"), section=CHANCE)
    ] = 10_000
    seed: Annotated[
        Seed,
        About(msg("Random seed"), help=msg("The same seed gives the same result."), section=CHANCE),
    ] = 1
    synthetic: Annotated[bool, Field(strict=True), About(msg("This section is synthetic"), section=msg("Note"))] = False

    @property
    def points(self) -> list[tuple[float, float]]:
        return [(x, y) for x, y in self.ground]

    def by_segment(self, key: str) -> list[float]:
        """One value stands for every segment."""
        values: list[float] = getattr(self, key) or [ASSUMED_FRICTION_DEG if key == "friction_deg" else 0.0]
        return values * (len(self.ground) - 1) if len(values) == 1 else values


def misfits(inputs: RockPaths) -> dict[Place, Message]:
    """What is wrong between inputs that are each valid alone."""
    if problem := next(_ground_problems(inputs.points), None):
        return {("ground",): problem}
    return dict([*_segment_misfits(inputs), *_place_misfits(inputs)])


def _ground_problems(points: list[tuple[float, float]]) -> Iterator[Message]:
    if not 2 <= len(points) <= MOST_POINTS:
        yield msg("Give from 2 to {count} points.", count=MOST_POINTS)
    for number in range(2, len(points) + 1):
        (before_x, before_y), (x, y) = points[number - 2 : number]
        if x < before_x:
            yield msg(
                "Point {number} lies left of the one before it. Go from left to right, with no overhang.", number=number
            )
        elif 0 < x - before_x < 1e-6 or (x == before_x and abs(y - before_y) < 1e-6):
            yield msg("Point {number} is too close to the one before it. Move or remove it.", number=number)
        elif number > 2 and x == points[number - 3][0]:
            yield msg("Point {number} is the third at one x. Give a wall by its top and its foot only.", number=number)
    if points and points[0][0] == points[-1][0]:
        yield msg("The section has no width. Add a point to its right.")


def _segment_misfits(inputs: RockPaths) -> Iterator[tuple[Place, Message]]:
    segments = len(inputs.ground) - 1
    for key in SEGMENT_KEYS:
        given = len(getattr(inputs, key))
        if given not in (1, segments) and (given or RockPaths.model_fields[key].is_required()):
            yield (key,), msg("Give one value, or one for each of the {count} segments.", count=segments)


def _place_misfits(inputs: RockPaths) -> Iterator[tuple[Place, Message]]:
    left, right = inputs.ground[0][0], inputs.ground[-1][0]
    outside = msg("This is outside the section, where x runs from {left:g} to {right:g}.", left=left, right=right)
    x, y = inputs.start
    if not left <= x <= right:
        yield ("start",), outside
    elif y < (level := levels_at(inputs.points, x)[0]) - _ON_GROUND_M:
        yield ("start",), msg("This is under the ground, which is at y = {level:.2f} there.", level=level)
    if inputs.track and inputs.track[0] >= inputs.track[1]:
        yield ("track",), msg("Give the smaller x first, and then a larger one.")
    elif inputs.track and not (left <= inputs.track[0] and inputs.track[1] <= right):
        yield ("track",), outside
    for row, fence in enumerate(inputs.fences):
        if not left <= fence.x_m <= right:
            yield ("fences", row, "x_m"), outside
        elif inputs.track and inputs.track[0] < fence.x_m < inputs.track[1]:
            yield ("fences", row, "x_m"), msg("A fence cannot stand on the track.")
        elif fence.x_m in [x, *(other.x_m for other in inputs.fences[:row])]:
            yield ("fences", row, "x_m"), msg("The starting point or another fence is already at this x.")
    if len(inputs.fences) > MOST_FENCES:
        yield ("fences",), msg("Give at most {count} fences.", count=MOST_FENCES)
    if inputs.fences and inputs.mass_kg is None:
        yield ("mass_kg",), msg("Give the rock's mass, which decides whether a fence holds it.")
