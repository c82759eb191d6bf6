"""The one event tree: every method builds its branches here and gets frequency, loss and risk back."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import cast

import numpy as np

from slopedesk.engine.arrays import FloatArray
from slopedesk.engine.exact_sums import exact_sums
from slopedesk.messages import UserError, msg

# Probabilities typed to six or more digits still count as adding to 1.
SUM_TOLERANCE = 1e-6

Figure = float | FloatArray
"""One number or, in a tree that stands for many cases of one shape, a number for each case."""
_Path = tuple[tuple[str, ...], Figure, Mapping[str, Figure]]


@dataclass(frozen=True)
class Branch:
    """One way that things can go, given the branch before it. Its losses, by kind, fall on every event beyond it."""

    name: str
    probability: Figure
    losses: Mapping[str, Figure] = field(default_factory=dict)
    branches: Sequence["Branch"] = ()


@dataclass(frozen=True)
class Event:
    """One path through the tree: how often it happens in a year, and what it costs each time."""

    path: tuple[str, ...]
    frequency: float
    losses: Mapping[str, float]

    @property
    def loss(self) -> float:
        return math.fsum(self.losses.values())

    @property
    def risk(self) -> float:
        return self.frequency * self.loss


@dataclass(frozen=True)
class EventTree:
    """Something that happens `events_per_year` times a year, and the ways that it can end."""

    events_per_year: float
    branches: Sequence[Branch]

    def events(self) -> list[Event]:
        """Every path, top to bottom. Refuses branches that don't add to 1."""
        return [
            Event(path, cast(float, frequency), cast(Mapping[str, float], losses))
            for path, frequency, losses in self._paths()
        ]

    def annual_risk(self) -> float:
        """Σ frequency × loss, in yen a year (Nunokawa and Sugiyama 2011, eq. 1)."""
        return math.fsum(event.risk for event in self.events())

    def annual_risks(self) -> FloatArray:
        """For a tree of many cases: to the last bit, what `annual_risk` gives for each alone."""
        return np.atleast_1d(_sum([frequency * _sum([*losses.values()]) for _, frequency, losses in self._paths()]))

    def frequency_of(self, name: str) -> Figure:
        """How many times a year a branch of this name is taken."""
        return sum(frequency for path, frequency, _ in self._paths() if name in path)

    def _paths(self) -> Iterator[_Path]:
        if not 0 <= self.events_per_year < math.inf:
            raise UserError(msg("{value} is not a number of events a year.", value=self.events_per_year))
        return _follow(((), self.events_per_year, {}), self.branches)


def is_whole(probabilities: Iterable[float]) -> bool:
    """Whether the branches of one fork add to 1."""
    return abs(math.fsum(probabilities) - 1) <= SUM_TOLERANCE


def yearly_probability(share: float, years: float) -> float:
    """The chance in each year that makes something happen at least once in `years` to this share of slopes."""
    return -math.expm1(math.log1p(-share) / years) if share < 1 else 1.0


def _follow(so_far: _Path, branches: Sequence[Branch]) -> Iterator[_Path]:
    if not branches:
        yield so_far
        return
    _check(branches)
    names, frequency, losses = so_far
    for branch in branches:
        added = {kind: losses.get(kind, 0) + loss for kind, loss in branch.losses.items()}
        reached = (*names, branch.name), frequency * branch.probability, {**losses, **added}
        yield from _follow(reached, branch.branches)


def _check(branches: Sequence[Branch]) -> None:
    for branch in branches:
        is_chance = all(0 <= each <= 1 for each in _ends(branch.probability))
        if not is_chance or not all(0 <= each < math.inf for loss in branch.losses.values() for each in _ends(loss)):
            raise UserError(
                msg("The branch {name} needs a probability from 0 to 1 and losses of 0 or more.", name=branch.name)
            )
    for total in _ends(_sum([branch.probability for branch in branches])):
        if not is_whole([total]):
            names = [branch.name for branch in branches]
            problem = msg("The branches {names} add to {total:.7g}. They must add to 1.", names=names, total=total)
            raise UserError(problem)


def _ends(figure: Figure) -> tuple[float, ...]:
    """The least and the greatest, which are NaN if any is."""
    return (figure.min(), figure.max()) if isinstance(figure, np.ndarray) else (figure,)


def _sum(terms: Sequence[Figure]) -> Figure:
    """`math.fsum` for each case. A plain sum of two is rounded only once as well."""
    if len(terms) <= 2:
        return sum(terms)
    cases = np.broadcast_arrays(*terms)
    if not cases[0].ndim:
        return math.fsum(cast(Sequence[float], terms))
    return exact_sums(np.array(cases, float))
