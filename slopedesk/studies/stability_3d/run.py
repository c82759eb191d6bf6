"""The calculation of `stability-3d`, and its result."""

import math
from typing import TYPE_CHECKING

import numpy as np
from pydantic import Field, InstanceOf

from slopedesk.engine.stability.mass import Mass
from slopedesk.engine.stability.setting import Ellipsoid, Ground, Method, Outcome
from slopedesk.messages import msg
from slopedesk.model.grid import Grid
from slopedesk.studies.inputs import InputError
from slopedesk.studies.site import Site
from slopedesk.studies.stability_3d.given import given_ellipsoid, refusal
from slopedesk.studies.stability_3d.ground import ground_of
from slopedesk.studies.stability_3d.inputs import Stability
from slopedesk.studies.stability_3d.masses import Searched, UnitMass, searched
from slopedesk.studies.study import Result

if TYPE_CHECKING:
    from slopedesk.engine.stability.surfaces import Slide

_FRICTION_STEP_DEG = 5
_SECTION_POINTS = 241
_SECTION_MARGIN = 0.25


class SlipSurface(Result):
    """In the keys of the input `surface`, so that it can be studied alone."""

    centre: tuple[float, float, float]
    radii: tuple[float, float, float]
    aspect_deg: float
    dip_deg: float


class UnitResult(Result):
    """`trials` are counted by outcome, and `share_under_1` is of the solved ones."""

    number: int
    link: int
    area_m2: float
    aspect_deg: float
    dip_deg: float
    trials: dict[str, int]
    lowest_factor: float | None
    share_under_1: float | None
    dangerous: bool
    critical: SlipSurface | None
    volume_m3: float | None


class SearchResult(Result):
    """`shown_unit` is the one whose critical surface the rest of the result is about."""

    lowest_factor: float
    dangerous_units: list[int]
    trials: dict[str, int]
    shown_unit: int
    units: list[UnitResult]
    found: InstanceOf[Searched] = Field(exclude=True)


class Strength(Result):
    cohesion_kpa: float
    friction_deg: float


class Station(Result):
    """Distance runs in the sliding direction, from the middle of the mass. `slip_m` is None beyond the mass."""

    distance_m: float
    ground_m: float
    slip_m: float | None
    water_m: float | None


class StabilityResult(Result):
    """The given surface, or a search's critical one. `factor` is the one of `method`."""

    method: Method
    factor: float
    factors: dict[Method, float | None]
    surface: SlipSurface
    volume_m3: float
    base_area_m2: float
    greatest_depth_m: float
    direction_deg: float
    back_analysis: list[Strength] | None
    search: SearchResult | None
    section: list[Station]
    synthetic: bool
    dem: InstanceOf[Grid] = Field(exclude=True)
    ground: InstanceOf[Ground] = Field(exclude=True)
    mass: InstanceOf[Mass] = Field(exclude=True)


def run(inputs: Stability, site: Site) -> StabilityResult:
    from slopedesk.engine.stability.surfaces import fine_slide

    dem, search = inputs.terrain(site), None
    if ellipsoid := given_ellipsoid(inputs, dem):
        ground = ground_of(inputs, dem, site)
        slide: Slide | None = fine_slide(ground, ellipsoid)
    else:
        search = _search_result(inputs, searched(inputs, dem, site))
        ground, slide = search.found.ground, search.found.masses[search.shown_unit - 1].slide
    assert slide is not None
    factor, mass = slide.factors[inputs.method], slide.mass
    if factor is None or mass is None:
        raise refusal(inputs, slide.outcomes[inputs.method], dem)
    return StabilityResult(
        method=inputs.method,
        factor=factor,
        factors=slide.factors,
        surface=_surface(slide.ellipsoid),
        volume_m3=mass.volume_m3,
        base_area_m2=mass.base_area_m2,
        greatest_depth_m=mass.depths.max(),
        direction_deg=mass.direction_deg,
        back_analysis=_back_analysis(inputs, ground, slide.ellipsoid, site),
        search=search,
        section=_section(dem, ground, mass),
        synthetic=dem.synthetic,
        dem=dem,
        ground=ground,
        mass=mass,
    )


def _surface(ellipsoid: Ellipsoid) -> SlipSurface:
    x, y, z, along, across, normal, aspect_deg, dip_deg = ellipsoid
    return SlipSurface(centre=(x, y, z), radii=(along, across, normal), aspect_deg=aspect_deg, dip_deg=dip_deg)


def _by_outcome(masses: list[UnitMass]) -> dict[str, int]:
    return {each.name.lower(): sum(int(mass.tally.outcomes[each]) for mass in masses) for each in Outcome}


def _unit_result(mass: UnitMass) -> UnitResult:
    return UnitResult(
        **vars(mass.unit),
        trials=_by_outcome([mass]),
        lowest_factor=mass.factor,
        share_under_1=mass.tally.under_one / mass.solved if mass.solved else None,
        dangerous=mass.dangerous,
        critical=_surface(mass.tally.critical) if mass.tally.critical else None,
        volume_m3=mass.slide.mass.volume_m3 if mass.slide and mass.slide.mass else None,
    )


def _search_result(inputs: Stability, found: Searched) -> SearchResult:
    solved = {mass.number: mass.tally.lowest for mass in found.masses if mass.solved}
    if not solved:
        problem = msg("No trial has a factor: the ground is level, or too small for them. Give smaller trials.")
        raise InputError({("greatest_length_m",): problem})
    shown = inputs.shown_unit or min(solved, key=solved.__getitem__)
    if shown not in solved:
        problem = msg("Unit {number} has no critical surface. Give one that has a factor in the table.", number=shown)
        raise InputError({("shown_unit",): problem})
    return SearchResult(
        lowest_factor=min(solved.values()),
        dangerous_units=[mass.number for mass in found.masses if mass.dangerous],
        trials=_by_outcome(found.masses),
        shown_unit=shown,
        units=[_unit_result(mass) for mass in found.masses],
        found=found,
    )


def _back_analysis(inputs: Stability, ground: Ground, ellipsoid: Ellipsoid, site: Site) -> list[Strength] | None:
    from slopedesk.engine.stability.surfaces import strengths_at_failure

    if inputs.factor_at_failure is None:
        return None
    site.progress(0, 1)
    pairs = strengths_at_failure(ground, ellipsoid, inputs.method, inputs.factor_at_failure, _FRICTION_STEP_DEG)
    return [Strength(cohesion_kpa=cohesion, friction_deg=friction) for cohesion, friction in pairs]


def _section(dem: Grid, ground: Ground, mass: Mass) -> list[Station]:
    heading = np.array([math.sin(math.radians(mass.direction_deg)), math.cos(math.radians(mass.direction_deg))])
    reach = (mass.outline() - mass.middle) @ heading
    margin = _SECTION_MARGIN * np.ptp(reach)
    distances = np.linspace(reach.min() - margin, reach.max() + margin, _SECTION_POINTS)
    x, y = (mass.middle + distances[:, None] * heading).T
    levels, depths = dem.sample(x, y), mass.depth_at(x, y)
    water = ground.water_depth_m
    with np.errstate(invalid="ignore"):  # dry ground is infinitely far above its water
        waters = levels - (dem.holding(water).sample(x, y) if isinstance(water, np.ndarray) else water)
    return [
        Station(
            distance_m=distance,
            ground_m=level,
            slip_m=level - depth if depth > 0 else None,
            water_m=table if math.isfinite(table) else None,
        )
        for distance, level, depth, table in zip(distances, levels, depths, waters, strict=True)
        if math.isfinite(level)
    ]
