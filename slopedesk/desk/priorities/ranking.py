"""Every slope in one order across hazards, by risk or by benefit for cost, from what the register keeps."""

import math
from bisect import bisect_right
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal, get_args

from slopedesk.desk.bulk import collector_paused
from slopedesk.desk.priorities.candidates import candidates_of
from slopedesk.desk.priorities.counting import Standing, register_standings, standings, standings_by_rater, total
from slopedesk.desk.staleness import is_stale
from slopedesk.desk.survey import Dossier, Survey
from slopedesk.engine.economics import DEFAULT_DISCOUNT_RATE, annuity_factor, benefit_cost
from slopedesk.studies.candidates import Candidate

Order = Literal["risk", "benefit"]


@dataclass(frozen=True, slots=True)
class Weighed:
    """A measure on the common basis. `benefit` is its risk reduction less upkeep, discounted over its life."""

    candidate: Candidate
    benefit: float

    @property
    def ratio(self) -> float | None:
        return benefit_cost(self.benefit, self.candidate.cost)


@dataclass(frozen=True, slots=True)
class Worth:
    """A risk a year, and the measure with the most benefit for cost. `unweighed` measures lack a life or a cost."""

    risk: float | None
    best: Weighed | None
    unweighed: Sequence[Candidate]

    def value(self, order: Order) -> float | None:
        return self.risk if order == "risk" else self.best.ratio if self.best else None


@dataclass(frozen=True, slots=True)
class Ranked:
    """A slope or, with no dossier, a study of the whole register. It has no `rank` if there is nothing to rank it by.

    `ranks` are the best and the worst that one rater's sheet would give it, with every other slope as it stands.
    """

    dossier: Dossier | None
    standings: Sequence[Standing]
    worth: Worth
    by_rater: Mapping[str, Worth]
    is_stale: bool
    rank: int | None = None
    ranks: tuple[int, int] | None = None

    @property
    def code(self) -> str:
        return self.dossier.slope.code if self.dossier else ""

    @property
    def name(self) -> str:
        return self.dossier.slope.name if self.dossier else self.standings[0].saved.name

    @property
    def has_hidden_marks(self) -> bool:
        """If so, it may have studies that are not even among its `standings`."""
        return self.dossier is not None and any(karte.hidden for karte in self.dossier.kartes.values())


class Ranking:
    """Every slope in order. The raters' own sheets are most of the work, so `rows` leave them to `with_raters`."""

    def __init__(self, survey: Survey, order: Order) -> None:
        if order not in get_args(Order):
            raise ValueError(f"the order is one of {get_args(Order)}, not {order!r}")
        self.survey, self.order = survey, order
        every = [
            *((dossier, standings(dossier)) for dossier in survey.dossiers.values()),
            *((None, [each]) for each in register_standings(survey)),
        ]
        worths = [_worth(survey, dossier, found) for dossier, found in every]
        self._rising = sorted(values_of(worths, order))
        self.rows = [self._row(dossier, found, worth) for (dossier, found), worth in zip(every, worths, strict=True)]
        self.rows.sort(key=lambda row: (row.rank is None, row.rank, -(row.worth.risk or 0), not row.standings))

    def with_raters(self, row: Ranked) -> Ranked:
        """One of `rows`, with its `by_rater` and `ranks`."""
        sheets = standings_by_rater(row.dossier) if row.dossier else {}
        by_rater = {rater: _worth(self.survey, row.dossier, found) for rater, found in sheets.items()}
        own = row.worth.value(self.order)
        ranks = [] if own is None else [self._rank(value, own) for value in values_of(by_rater.values(), self.order)]
        return replace(row, by_rater=by_rater, ranks=(min(ranks), max(ranks)) if ranks else None)

    def _row(self, dossier: Dossier | None, found: Sequence[Standing], worth: Worth) -> Ranked:
        stale = any(is_stale(self.survey, dossier, each.saved) for each in found)
        own = worth.value(self.order)
        return Ranked(dossier, found, worth, {}, stale, None if own is None else self._rank(own, own))

    def _rank(self, value: float, own: float) -> int:
        """Among the others, if the slope had this value in place of its own."""
        return 1 + len(self._rising) - bisect_right(self._rising, value) - (own > value)


@collector_paused()
def ranking(survey: Survey, order: Order = "risk") -> list[Ranked]:
    """Every slope by `risk` or by `benefit` for cost, highest first. A row has `code`, `rank` and `worth.risk`.

    Equal values share a rank. Those without one come last, and slopes with no study last of all.
    """
    found = Ranking(survey, order)
    return [found.with_raters(row) for row in found.rows]


def weighed(candidate: Candidate) -> Weighed | None:
    """None for a measure with no life, because none is ever assumed."""
    if candidate.life_years is None:
        return None
    annuity = annuity_factor(DEFAULT_DISCOUNT_RATE, candidate.life_years)
    return Weighed(candidate, (candidate.risk_reduction - candidate.yearly_cost) * annuity)


def _worth(survey: Survey, dossier: Dossier | None, found: Sequence[Standing]) -> Worth:
    best, highest, unweighed = None, -math.inf, []
    for candidate in candidates_of(survey, dossier, found):
        if (own := weighed(candidate)) is None or (ratio := own.ratio) is None:
            unweighed.append(candidate)
        elif ratio > highest:
            best, highest = own, ratio
    return Worth(total(found), best, unweighed)


def values_of(worths: Iterable[Worth], order: Order) -> list[float]:
    return [value for each in worths if (value := each.value(order)) is not None]
