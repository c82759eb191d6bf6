"""The 13-event tree of a railway slope in rain (Nunokawa and Sugiyama 2011, fig. 10 and table 4)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from slopedesk.engine.arrays import BoolArray, FloatArray
from slopedesk.engine.condensing import NODES, bin_width, condensed
from slopedesk.engine.critical_rainfall import failure_probability
from slopedesk.engine.event_tree import Branch, EventTree, Figure
from slopedesk.engine.storm_frequency import StormFrequency

_MOST_SUMMED_SINGLY = 10_000  # more storms than any gauge has recorded
_CHANCES_IN_CACHE = 16_000


@dataclass(frozen=True)
class Rule:
    """A train restriction that applies once both thresholds are reached."""

    cumulative_mm: float = 0
    hourly_mm: float = 0


@dataclass(frozen=True)
class Operation:
    """How trains run in rain, and how likely a failure in service hours is to damage one."""

    slow: tuple[Rule, ...]
    stop: tuple[Rule, ...]
    service_hours: float
    damage_probability: float
    damage_probability_slow: float


class Losses(NamedTuple):
    """What each consequence costs, in yen."""

    emergency: Figure
    repair: Figure
    closure_out_of_hours: Figure
    closure_in_hours: Figure
    slow_running: Figure
    stopped_running: Figure
    train: Figure
    train_slow: Figure


@dataclass(frozen=True, eq=False)
class _Running:
    """The storms in which trains run one way: each different rain index, and how often a year it comes.

    Where there are very many, as on a fitted surface, they are `condensed`.
    """

    index: FloatArray
    per_year: FloatArray
    total: float

    def failing(self, critical: Figure, sigma: float) -> Figure:
        """The share of them that fail the slope. Each L has a sum of its own, which no other can alter."""
        if not isinstance(critical, np.ndarray):
            return float(self._shares(np.array([critical]), sigma)[0])
        levels, level_of_case = np.unique(critical, return_inverse=True)  # raters often agree
        step = max(1, _CHANCES_IN_CACHE // (len(self.index) or 1))
        shares = [self._shares(levels[start : start + step], sigma) for start in range(0, len(levels), step)]
        return np.concatenate(shares)[level_of_case]

    def _shares(self, criticals: FloatArray, sigma: float) -> FloatArray:
        chances = failure_probability(self.index, criticals[:, np.newaxis], sigma)
        return np.asarray(((chances * self.per_year).sum(axis=1) / (self.total or 1)).clip(0, 1))


def lost_days(volume_m3: float, hours_per_m3: float) -> int:
    """Days that the line is closed for emergency works, rounded up (table 4)."""
    # Without the rounding, binary noise in a product of exactly 24 hours would cost a second day.
    return math.ceil(round(volume_m3 * hours_per_m3 / 24, 9))


def is_restricted(storms: StormFrequency, rules: Sequence[Rule]) -> BoolArray:
    """Which storms meet any of the rules, judged at each storm's point."""
    met = np.zeros(len(storms.index), dtype=bool)
    for rule in rules:
        met |= (storms.cumulative_mm >= rule.cumulative_mm) & (storms.hourly_mm >= rule.hourly_mm)
    return met


def by_running(storms: StormFrequency, operation: Operation) -> dict[str, BoolArray]:
    """The storms in which trains run free, run slow and are stopped. Stop wins over slow."""
    stopped = is_restricted(storms, operation.stop)
    slow = is_restricted(storms, operation.slow) & ~stopped
    return {"free": ~slow & ~stopped, "slow": slow, "stopped": stopped}


def terms_in_sum(storms: StormFrequency, sigma: float, operation: Operation) -> int:
    """How many chances of failure `rainfall_tree` works out for each case."""
    return sum(len(each.index) for each in _among(storms, sigma, operation).values())


def rainfall_tree(
    storms: StormFrequency, critical: Figure, sigma: float, operation: Operation, losses: Losses
) -> EventTree:
    """The tree of a slope with this critical rainfall L. Arrays of L and of losses make it one of many cases.

    There must be a storm. Events come out in the paper's order, 1 to 13.
    """
    among = _among(storms, sigma, operation)
    total = math.fsum(each.total for each in among.values())
    in_service = operation.service_hours / 24

    def hours(lost_out: Figure, lost_in: Figure, trains: Sequence[Branch] = ()) -> list[Branch]:
        return [
            Branch("out_of_hours", 1 - in_service, {"revenue": lost_out}),
            Branch("in_hours", in_service, {"revenue": lost_in}, trains),
        ]

    def damage(probability: float, loss: Figure) -> list[Branch]:
        return [Branch("unharmed", 1 - probability), Branch("damaged", probability, {"train": loss})]

    def running(name: str, if_sound: Sequence[Branch], trains: Sequence[Branch]) -> Branch:
        fails = among[name].failing(critical, sigma)
        works = {"emergency": losses.emergency, "repair": losses.repair}
        closure = hours(losses.closure_out_of_hours, losses.closure_in_hours, trains)
        outcomes = [Branch("no_failure", 1 - fails, branches=if_sound), Branch("failure", fails, works, closure)]
        return Branch(name, among[name].total / total, branches=outcomes)

    return EventTree(
        events_per_year=total,
        branches=[
            running("free", [], damage(operation.damage_probability, losses.train)),
            running(
                "slow", hours(0, losses.slow_running), damage(operation.damage_probability_slow, losses.train_slow)
            ),
            running("stopped", hours(0, losses.stopped_running), []),
        ],
    )


def _among(storms: StormFrequency, sigma: float, operation: Operation) -> dict[str, _Running]:
    return _pooled(storms, operation, bin_width(sigma) if sigma > 0 else 0)


@lru_cache(maxsize=8)
def _pooled(storms: StormFrequency, operation: Operation, width: float) -> dict[str, _Running]:
    pooled, is_surface = {}, len(storms.index) > _MOST_SUMMED_SINGLY
    for name, chosen in by_running(storms, operation).items():
        index, per_year = storms.index[chosen], storms.per_year[chosen]
        if is_surface and len(index) and NODES * (np.ptp(index) + 2 * width) < len(index) * width:
            pooled[name] = _Running(*condensed(index, per_year, width), float(per_year.sum()))
        else:
            index, pool = np.unique(index, return_inverse=True)
            per_year = np.bincount(pool, per_year).astype(float)
            pooled[name] = _Running(index, per_year, float(per_year.sum()))
    return pooled
