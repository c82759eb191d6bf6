"""Runs each release on its own, and joins the runs."""

import numpy as np
from pydantic import Field, SkipValidation

from slopedesk.engine.debris_flow.flow import Debris, Envelope, Flow, envelope
from slopedesk.messages import msg
from slopedesk.model.grid import Grid
from slopedesk.studies.debris_flow.cells import cell_middles
from slopedesk.studies.debris_flow.inputs import DebrisFlow, misfits
from slopedesk.studies.debris_flow.linked import linked_inputs
from slopedesk.studies.debris_flow.sources import Source, sources_of
from slopedesk.studies.debris_flow.touched import Exposed, check_placed, exposed
from slopedesk.studies.inputs import InputError, beside
from slopedesk.studies.site import Site
from slopedesk.studies.stability_3d.inputs import SearchInputs
from slopedesk.studies.study import Result

_FRAMES = 80


class Gauge(Result):
    """In the cell that holds the point, and the worst of the runs. `depth_m` and `speed_m_s` are those at the end."""

    x: float
    y: float
    depth_m: float
    speed_m_s: float
    greatest_depth_m: float
    greatest_speed_m_s: float
    arrival_s: float | None
    depths_m: list[float]
    speeds_m_s: list[float]


class Run(Result):
    """`reach_m` is the straight distance in plan from the middle of the release to the furthest cell reached."""

    unit: int | None
    factor: float | None
    volume_m3: float
    volume_left_m3: float
    area_m2: float
    reach_m: float
    end_s: float
    at_rest: bool


class DebrisFlowResult(Result):
    """Volumes are summed over the runs. A gauge's series have a value for each of `times_s`.

    `unreleased_factors` are the lowest factors, where under 1, of the slope units that were not released.
    """

    area_m2: float
    greatest_depth_m: float
    greatest_speed_m_s: float
    volume_start_m3: float
    volume_end_m3: float
    volume_left_m3: float
    at_rest: bool
    unsolved_units: int
    unreleased_factors: list[float]
    strengths_assumed: bool
    synthetic: bool
    runs: list[Run]
    times_s: list[float]
    gauges: list[Gauge]
    houses: Exposed | None
    roads: Exposed | None
    dem: SkipValidation[Grid] = Field(exclude=True)
    worst: SkipValidation[Envelope] = Field(exclude=True)
    sources: SkipValidation[list[Source]] = Field(exclude=True)
    search: SkipValidation[SearchInputs | None] = Field(exclude=True)
    flows: SkipValidation[list[Flow]] = Field(exclude=True)

    @property
    def telling_frames(self) -> list[int]:
        """Places in `times_s`: the start, when a quarter and three quarters of the ground is reached, and the end."""
        arrivals, last = self.worst.arrival_s[np.isfinite(self.worst.arrival_s)], len(self.times_s) - 1
        between = np.searchsorted(self.times_s, np.quantile(arrivals, (0.25, 0.75))).tolist() if len(arrivals) else []
        return [0, *(min(place, last) for place in between), last]

    def depth_at(self, place: int) -> Grid:
        """The deepest of the runs at one of `times_s`, or NaN. A run that has ended stays as it was."""
        depths = np.full(self.dem.values.size, np.nan)
        for flow in self.flows:
            frame = flow.frames[min(place, len(flow.frames) - 1)]
            depths[frame.cells] = np.fmax(depths[frame.cells], frame.depth_m)
        return self.dem.holding(depths.reshape(self.dem.values.shape))


def run(inputs: DebrisFlow, site: Site) -> DebrisFlowResult:
    if problems := dict(misfits(inputs)):
        raise InputError(problems)
    from slopedesk.engine.debris_flow.simulation import Simulation, TooLong

    if inputs.stability_study:
        with beside("stability_study"):
            linked_inputs(inputs.stability_study, site)
    dem = inputs.terrain(site)
    watched = _cells_under("gauges", inputs.gauges, dem)
    _cells_under("section", inputs.section, dem)
    features = {}
    for key in ("houses", "roads"):
        if given := getattr(inputs, key):
            with beside(key):
                features[key] = site.features(given, dem)
                check_placed(features[key], dem)
    sources = sources_of(inputs, dem, site)
    debris = Debris(inputs.friction, inputs.turbulence_m_s2, inputs.momentum_factor, inputs.viscosity_m2_s)
    simulation = Simulation(dem.values, dem.cell_x, debris, _times(inputs.duration_s), inputs.arrival_depth_m, watched)
    try:
        flows = simulation.flows([each.release for each in sources.each], site.progress)
    except TooLong as error:
        problem = msg(
            "Following this for {time:,g} s on cells of {cell:.3g} m could take about {hours:,.0f} hours of computing. "
            "Use larger cells, a shorter time, fewer releases or less viscosity.",
            time=inputs.duration_s,
            cell=dem.cell_x,
            hours=error.hours,
        )
        raise InputError({("duration_s",): problem}) from error
    worst = envelope(flows, dem.values.shape)
    times = [frame.time_s for frame in max(flows, key=lambda flow: flow.end_s).frames] if flows else [0.0]
    at_risk = {key: exposed(each, dem, worst, [each.unit for each in sources.each]) for key, each in features.items()}
    return DebrisFlowResult(
        synthetic=dem.synthetic,
        area_m2=np.isfinite(worst.arrival_s).sum() * dem.cell_x**2,
        greatest_depth_m=max((flow.greatest_depth_m.max() for flow in flows), default=0),
        greatest_speed_m_s=max((flow.greatest_speed_m_s.max() for flow in flows), default=0),
        volume_start_m3=sum(flow.volume_start_m3 for flow in flows),
        volume_end_m3=sum(flow.volume_end_m3 for flow in flows),
        volume_left_m3=sum(flow.volume_left_m3 for flow in flows),
        at_rest=all(flow.is_at_rest for flow in flows),
        unsolved_units=sources.unsolved_units,
        unreleased_factors=sources.unreleased_factors,
        strengths_assumed=bool(sources.search and not sources.search.strength_source),
        runs=[_run(*pair, dem) for pair in zip(sources.each, flows, strict=True)],
        times_s=times,
        gauges=[_gauge(point, place, watched[place], flows, len(times)) for place, point in enumerate(inputs.gauges)],
        houses=at_risk.get("houses"),
        roads=at_risk.get("roads"),
        dem=dem,
        worst=worst,
        sources=sources.each,
        search=sources.search,
        flows=flows,
    )


def _times(duration_s: float) -> list[float]:
    """Round times, closest together at first, when the debris moves fastest."""
    rounded = {float(f"{duration_s * (step / _FRAMES) ** 2.5:.2g}") for step in range(4, _FRAMES)}
    return [*sorted(time for time in rounded if time < duration_s), duration_s]


def _cells_under(key: str, points: list[list[float]], dem: Grid) -> list[int]:
    cells = []
    for number, (x, y) in enumerate(points, 1):
        if (cell := dem.cell_at(x, y)) is None or np.isnan(dem.values[cell]):
            problem = msg("Point {number} is outside the area, or has no elevation. Move it.", number=number)
            raise InputError({(key,): problem})
        cells.append(cell[0] * dem.values.shape[1] + cell[1])
    return cells


def _run(source: Source, flow: Flow, dem: Grid) -> Run:
    reached = flow.cells[np.isfinite(flow.arrival_s)]
    start = np.average(cell_middles(dem, source.release.cells), axis=0, weights=source.release.depth_m)
    return Run(
        unit=source.unit,
        factor=source.factor,
        volume_m3=flow.volume_start_m3,
        volume_left_m3=flow.volume_left_m3,
        area_m2=len(reached) * dem.cell_x**2,
        reach_m=np.hypot(*(cell_middles(dem, reached) - start).T).max(initial=0),
        end_s=flow.end_s,
        at_rest=flow.is_at_rest,
    )


def _gauge(point: list[float], place: int, cell: int, flows: list[Flow], frames: int) -> Gauge:
    series, depth, speed, arrival = np.zeros((frames, 2)), 0.0, 0.0, np.nan
    for flow in flows:
        series = np.maximum(series, flow.watched[np.minimum(np.arange(frames), len(flow.watched) - 1), place])
        for row in np.flatnonzero(flow.cells == cell):
            depth, speed = max(depth, flow.greatest_depth_m[row]), max(speed, flow.greatest_speed_m_s[row])
            arrival = np.fmin(arrival, flow.arrival_s[row])
    return Gauge(
        x=point[0],
        y=point[1],
        depth_m=series[-1, 0],
        speed_m_s=series[-1, 1],
        greatest_depth_m=depth,
        greatest_speed_m_s=speed,
        arrival_s=None if np.isnan(arrival) else arrival,
        depths_m=series[:, 0].tolist(),
        speeds_m_s=series[:, 1].tolist(),
    )
