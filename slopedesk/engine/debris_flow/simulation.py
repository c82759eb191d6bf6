"""Runs the kernel, one release to a core. A run shares nothing, so its result is the same on any number of threads."""

from collections.abc import Sequence
from concurrent.futures import FIRST_EXCEPTION, wait
from dataclasses import dataclass, field

import numpy as np

from slopedesk.engine.arrays import FloatArray, IntArray
from slopedesk.engine.cores import thread_pool
from slopedesk.engine.debris_flow import kernel
from slopedesk.engine.debris_flow.flow import Debris, Flow, Frame, Release
from slopedesk.engine.progress import Progress, unwatched

_CHUNK = 500_000  # steps of one cell
_PROGRESS_EVERY_S = 0.05
_PARTS = 1000
_STEPS_AN_HOUR = 1e10  # roughly, on one core
TRIAL_STEPS, MOST_STEPS = 3e7, 1e11


class TooLong(Exception):
    """A run has had its trial, and at its pace all of them would take more than `MOST_STEPS` steps of one cell."""

    def __init__(self, steps: float) -> None:
        super().__init__(steps)
        self.hours = steps / _STEPS_AN_HOUR


@dataclass(frozen=True, eq=False)
class Simulation:
    """`ground` has square cells, and NaN for no data. The debris has arrived where it is `arrival_depth_m` deep.

    A frame is kept at the start, and at each of `times_s` until the debris is at rest. The last is the duration.
    """

    ground: FloatArray
    cell_m: float
    debris: Debris
    times_s: Sequence[float]
    arrival_depth_m: float = 0.1
    watched: Sequence[int] = field(default=())

    def flows(
        self,
        releases: Sequence[Release],
        progress: Progress = unwatched,
        threads: int | None = None,
    ) -> list[Flow]:
        """`progress` is called on the caller's thread. If it raises, each run stops at the end of its chunk."""
        ground = np.require(self.ground, float, ["C", "W"])
        runs: dict[int, float] = dict.fromkeys(range(len(releases)), 0.0)
        is_wanted = True

        def follow(number: int) -> Flow:
            run = _Run(self, ground, releases[number])
            for until in self.times_s:
                while is_wanted and not run.is_at_rest and run.time_s < until:
                    run.advance(until)
                    runs[number] = run.time_s / self.times_s[-1]
                    if run.cell_steps > TRIAL_STEPS and not run.is_at_rest:
                        _check_pace(run.cell_steps * len(releases), runs[number])
                run.keep_frame()
            runs[number] = 1.0
            return run.flow()

        with thread_pool(threads) as pool:
            try:
                progress(0, _PARTS)
                futures = [pool.submit(follow, number) for number in runs]
                while (state := wait(futures, _PROGRESS_EVERY_S, FIRST_EXCEPTION)).not_done:
                    for future in state.done:
                        future.result()
                    progress(int(_PARTS * sum(runs.values()) / len(runs)), _PARTS)
                return [future.result() for future in futures]
            finally:
                is_wanted = False


def _check_pace(steps: float, share_done: float) -> None:
    if steps > MOST_STEPS * share_done:
        raise TooLong(steps / share_done)


class _Run:
    """The kernel's tables for one release, which grow with the ground that it covers."""

    def __init__(self, simulation: Simulation, ground: FloatArray, release: Release) -> None:
        debris, cells, depth = simulation.debris, release.cells, release.depth_m
        if not np.isfinite(ground.flat[cells] + depth).all() or (depth < 0).any():
            raise ValueError("A release needs ground under it, and depths of 0 or more.")
        drag = 1 / debris.turbulence_m_s2 if debris.turbulence_m_s2 else 0
        self._setting: kernel.Setting = (
            float(simulation.cell_m),
            float(debris.friction),
            float(drag),
            float(debris.momentum_factor),
            float(debris.viscosity_m2_s),
            float(simulation.arrival_depth_m),
        )
        self._simulation, self._ground = simulation, ground
        self._watched = np.array(simulation.watched, dtype=np.intp)
        self._volume_m3 = float(depth.sum()) * simulation.cell_m**2
        self._row_of = np.zeros(ground.size, np.int32)
        self._row_of[cells] = rows = np.arange(1, len(cells) + 1)
        self._clock = np.zeros(kernel.CLOCK)
        self._clock[kernel.ROWS] = len(cells) + 1
        self._state: FloatArray = np.zeros((0, kernel.COLUMNS))
        self._links: IntArray = np.zeros((0, kernel.LINKS), np.intp)
        self._grow(2 * len(cells) + 1024)
        self._links[rows, kernel.CELL] = cells
        self._state[rows, kernel.BED] = ground.flat[cells] - (depth if release.is_dug else 0)
        self._state[rows, kernel.DEPTH] = self._state[rows, kernel.DEEPEST] = depth
        self._state[rows[depth >= simulation.arrival_depth_m], kernel.ARRIVAL] = 0
        self._frames: list[Frame] = []
        self._readings: list[FloatArray] = []
        self.keep_frame()

    @property
    def time_s(self) -> float:
        return float(self._clock[kernel.TIME])

    @property
    def is_at_rest(self) -> bool:
        return bool(self._clock[kernel.AT_REST])

    @property
    def cell_steps(self) -> int:
        return int(self._clock[kernel.WORK])

    def advance(self, until: float) -> None:
        """One chunk of work."""
        tables = self._ground, self._row_of, self._state, self._links, self._wet, self._ends, self._flux, self._clock
        if not kernel.advance(*tables, self._setting, float(until), self._clock[kernel.WORK] + _CHUNK):
            self._grow(len(self._state))

    def keep_frame(self) -> None:
        if self._frames and self._frames[-1].time_s == self.time_s:
            return
        depth = self._state[: int(self._clock[kernel.ROWS]), kernel.DEPTH]
        (rows,) = np.nonzero(depth >= self._simulation.arrival_depth_m)
        cells = self._links[rows, kernel.CELL].astype(np.int32)
        self._frames.append(Frame(self.time_s, cells, depth[rows].astype(np.float32)))
        self._readings.append(self._state[self._row_of[self._watched], kernel.DEPTH : kernel.SPEED + 1])

    def flow(self) -> Flow:
        (rows,) = np.nonzero(self._state[:, kernel.DEEPEST] + self._state[:, kernel.DEPTH])
        depth, speed, deepest, fastest, arrival = self._state[rows, kernel.DEPTH : kernel.ARRIVAL + 1].T
        area = self._simulation.cell_m**2
        return Flow(
            cells=self._links[rows, kernel.CELL],
            depth_m=depth,
            speed_m_s=speed,
            greatest_depth_m=np.maximum(deepest, depth),
            greatest_speed_m_s=fastest,
            arrival_s=np.where(np.isinf(arrival), np.nan, arrival),
            volume_start_m3=self._volume_m3,
            volume_end_m3=float(depth.sum()) * area,
            volume_left_m3=float(self._clock[kernel.LEFT]) * area,
            end_s=self.time_s,
            is_at_rest=self.is_at_rest or not speed.any(),
            cell_steps=self.cell_steps,
            frames=self._frames,
            watched=np.array(self._readings),
        )

    def _grow(self, more: int) -> None:
        state = np.zeros((more, kernel.COLUMNS))
        state[:, kernel.ARRIVAL] = np.inf
        self._state = np.concatenate([self._state, state])
        self._links = np.concatenate([self._links, np.zeros((more, kernel.LINKS), np.intp)])
        rows = len(self._state)
        self._wet, self._ends = np.empty(rows, np.intp), np.empty((4 * rows, 2), np.intp)
        self._flux = np.empty((4 * rows, 3))
