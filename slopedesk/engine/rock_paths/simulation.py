"""Runs the kernel on all cores. A rock's path depends only on the seed and its own number."""

import numpy as np

from slopedesk.engine.arrays import FloatArray, IntArray
from slopedesk.engine.cores import thread_pool
from slopedesk.engine.progress import Progress, unwatched
from slopedesk.engine.rock_paths.kernel import drop_rocks
from slopedesk.engine.rock_paths.outcomes import Moves, Outcomes
from slopedesk.engine.rock_paths.section import Release, Section, strip_under, strips_of

MOST_MOVES = 20_000
_CHUNK = 4096
_LOG_COLUMNS = 8
_NO_LOG = np.empty((0, _LOG_COLUMNS))


class Simulation:
    """The kernel releases the interpreter's lock and shares nothing, so any number of these can run at once."""

    def __init__(self, section: Section, release: Release, seed: int) -> None:
        strips = strips_of(section)
        (x, y), (vx, vy) = release.start, release.velocity
        state = float(x), float(y), float(vx), float(vy), float(release.sliding_below_m_s)
        self._setting = strips, state, strip_under(strips, release.start[0]), seed
        self._gates = len(section.gates)

    def outcomes(self, rocks: int, progress: Progress = unwatched, threads: int | None = None) -> Outcomes:
        """`progress` is called on the caller's thread. If it raises, the chunks not yet begun are dropped."""
        counts, places, arrivals = self._tables(rocks)

        def drop(first: int) -> int:
            end = min(first + _CHUNK, rocks)
            self._drop(first, (counts[first:end], places[first:end], arrivals[first:end]))
            return end

        progress(0, rocks)
        with thread_pool(threads) as pool:
            for done in pool.map(drop, range(0, rocks, _CHUNK)):
                progress(done, rocks)
        return Outcomes(*counts.T, *places.T, *arrivals.transpose(2, 0, 1))

    def moves(self, rocks: int, first: int = 0) -> Moves:
        """Every move of a few rocks. They are followed twice, at first to learn how much room their moves take."""
        tables = self._tables(rocks)
        self._drop(first, tables)
        counts = tables[0][:, 1]
        log = np.empty((counts.sum(), _LOG_COLUMNS))
        self._drop(first, tables, log)
        position, velocity, acceleration = (log[:, x : x + 2].copy() for x in (0, 2, 4))
        return Moves(np.repeat(np.arange(rocks), counts), position, velocity, acceleration, log[:, 6], log[:, 7] > 0)

    def _tables(self, rocks: int) -> tuple[IntArray, FloatArray, FloatArray]:
        return np.empty((rocks, 2), dtype=np.intp), np.empty((rocks, 3)), np.empty((rocks, self._gates, 2))

    def _drop(self, first: int, tables: tuple[IntArray, FloatArray, FloatArray], log: FloatArray = _NO_LOG) -> None:
        drop_rocks(*self._setting, first, MOST_MOVES, *tables, log)
