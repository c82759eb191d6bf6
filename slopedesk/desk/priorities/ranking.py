"""Every slope in one order across hazards, by risk or by benefit for cost, from what the register keeps."""

import math
from bisect import bisect_right
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal, get_args

from slopedesk.desk.bulk import collector_paused
from slopedesk.desk.priorities.candidates import candidates_of
from slopedesk.desk.priorities.counting import Sheet, Standing, register_standings, sheets_of, standings, total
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


@collector_paused()
def ranking(survey: Survey, order: Order = "risk") -> list[Ranked]:
    """Every slope by `risk` or by `benefit` for cost, highest first. A row has `code`, `rank` and `worth.risk`.

    Equal values share a rank. Those without one come last, and slopes with no study last of all.
    """
    if order not in get_args(Order):
        raise ValueError(f"the order is one of {get_args(Order)}, not {order!r}")
    rows = [
        *(_row(survey, dossier, standings(dossier)) for dossier in survey.dossiers.values()),
        *(_row(survey, None, [each]) for each in register_standings(survey)),
    ]
    values = sorted(value for row in rows if (value := row.worth.value(order)) is not None)
    placed = (_placed(row, order, values) for row in rows)
    return sorted(placed, key=lambda row: (row.rank is None, row.rank, -(row.worth.risk or 0), not row.standings))


def weighed(candidate: Candidate) -> Weighed | None:
    """None for a measure with no life, because none is ever assumed."""
    if candidate.life_years is None:
        return None
    annuity = annuity_factor(DEFAULT_DISCOUNT_RATE, candidate.life_years)
    return Weighed(candidate, (candidate.risk_reduction - candidate.yearly_cost) * annuity)


def _row(survey: Survey, dossier: Dossier | None, found: Sequence[Standing]) -> Ranked:
    raters = dict.fromkeys(sheet.rater for sheet in sheets_of(dossier)) if dossier else {}
    by_rater = {rater: _worth(survey, dossier, standings(dossier, Sheet(rater))) for rater in raters if dossier}
    stale = any(is_stale(survey, dossier, each.saved) for each in found)
    return Ranked(dossier, found, _worth(survey, dossier, found), by_rater, stale)


def _worth(survey: Survey, dossier: Dossier | None, found: Sequence[Standing]) -> Worth:
    best, highest, unweighed = None, -math.inf, []
    for candidate in candidates_of(survey, dossier, found):
        if (own := weighed(candidate)) is None or (ratio := own.ratio) is None:
            unweighed.append(candidate)
        elif ratio > highest:
            best, highest = own, ratio
    return Worth(total(found), best, unweighed)


def _placed(row: Ranked, order: Order, rising: Sequence[float]) -> Ranked:
    if (own := row.worth.value(order)) is None:
        return row

    def rank(value: float) -> int:
        return 1 + len(rising) - bisect_right(rising, value) - (own > value)

    ranks = [rank(value) for value in values_of(row.by_rater.values(), order)]
    return replace(row, rank=rank(own), ranks=(min(ranks), max(ranks)) if ranks else None)


def values_of(worths: Iterable[Worth], order: Order) -> list[float]:
    return [value for each in worths if (value := each.value(order)) is not None]
