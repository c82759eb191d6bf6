"""The Monte Carlo search, on all cores. A unit's trials depend only on the seed and the unit."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from slopedesk.engine.arrays import FloatArray, IntArray
from slopedesk.engine.cores import thread_pool
from slopedesk.engine.progress import Progress, unwatched
from slopedesk.engine.slope_units import SlopeUnits
from slopedesk.engine.stability.setting import Ellipsoid, Ground, Method, Outcome, columns_over, sunk_under
from slopedesk.engine.stability.surfaces import assess

SEARCH_COLUMNS = 48
_CHUNK = 1000


@dataclass(frozen=True, eq=False)
class Unit:
    """`cells` are places in the flattened DEM."""

    number: int
    cells: IntArray
    aspect_deg: float
    dip_deg: float


@dataclass(frozen=True)
class Trials:
    """Each size is drawn evenly between its least and greatest. It is that of the mass on the unit's mean plane."""

    count: int
    length_m: tuple[float, float]
    width_m: tuple[float, float]
    depth_m: tuple[float, float]
    seed: int


@dataclass(frozen=True, eq=False)
class Tally:
    """`outcomes` count the trials by `Outcome`, and `columns` those of the solved ones."""

    outcomes: IntArray
    under_one: int
    columns: int
    lowest: float
    critical: Ellipsoid | None

    def __add__(self, other: "Tally") -> "Tally":
        best = other if other.lowest < self.lowest else self
        sums = self.outcomes + other.outcomes, self.under_one + other.under_one, self.columns + other.columns
        return Tally(*sums, best.lowest, best.critical)


def units_to_search(found: SlopeUnits) -> list[Unit]:
    labels = found.labels.ravel()
    cells = np.split(np.argsort(labels, kind="stable"), np.cumsum(np.bincount(labels)))
    return [Unit(each.number, cells[each.number], each.aspect_deg, each.dip_deg) for each in found.units]


def trial_shapes(ground: Ground, unit: Unit, trials: Trials, first: int = 0) -> FloatArray:
    """One chunk of a unit's ellipsoids, each sunk under a random point of it, square to its mean plane."""
    draws = np.random.default_rng([trials.seed, unit.number, first]).random((min(_CHUNK, trials.count - first), 6)).T
    row, column = np.divmod(unit.cells[(draws[0] * len(unit.cells)).astype(int)], ground.elevation.shape[1])
    sizes = trials.length_m, trials.width_m, trials.depth_m
    drawn = np.array([low + (high - low) * draw for (low, high), draw in zip(sizes, draws[1:4], strict=True)])
    aspect, fall = math.radians(unit.aspect_deg), math.tan(math.radians(unit.dip_deg))
    east, north = (draws[4:] - 0.5) * ground.cell_m
    x = ground.west + (column + 0.5) * ground.cell_m + east
    y = ground.north - (row + 0.5) * ground.cell_m + north
    z = ground.elevation[row, column] - fall * (east * math.sin(aspect) + north * math.cos(aspect))
    return sunk_under(np.column_stack([x, y, z]), drawn.T, unit.aspect_deg, unit.dip_deg)


def search(
    ground: Ground,
    units: Sequence[Unit],
    trials: Trials,
    method: Method,
    progress: Progress = unwatched,
    threads: int | None = None,
) -> list[Tally]:
    """`progress` is called on the caller's thread. If it raises, the chunks not yet begun are dropped."""
    columns = columns_over(SEARCH_COLUMNS)
    chunks = [(place, first) for place in range(len(units)) for first in range(0, trials.count, _CHUNK)]

    def tally(chunk: tuple[int, int]) -> Tally:
        shapes = trial_shapes(ground, units[chunk[0]], trials, chunk[1])
        found = assess(ground, shapes, method, columns)
        solved = found.outcome == Outcome.SOLVED
        factors = np.where(solved, found.factor, np.inf)
        critical = Ellipsoid(*shapes[factors.argmin()].tolist()) if solved.any() else None
        counts = np.bincount(found.outcome, minlength=len(Outcome))
        return Tally(counts, int((factors < 1).sum()), int(found.columns[solved].sum()), float(factors.min()), critical)

    tallies = [Tally(np.zeros(len(Outcome), dtype=np.intp), 0, 0, math.inf, None)] * len(units)
    progress(0, len(chunks))
    with thread_pool(threads) as pool:
        for done, part in enumerate(pool.map(tally, chunks)):
            tallies[chunks[done][0]] += part
            progress(done + 1, len(chunks))
    return tallies
