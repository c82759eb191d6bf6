"""Several raters' sheets for one slope, and how far they agree (合意度 C, Hamasaki et al. 2011, section 2.3).

The paper fixes only the ends of C: 1 when all mark the same place, 0 when all differ. The rest is our own.
"""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import combinations
from statistics import fmean
from typing import Any

from slopedesk.messages import UserError, msg
from slopedesk.model.form import SCORE_DECIMALS, Form
from slopedesk.model.items import CategoryItem, ScoredItem
from slopedesk.model.rating import Rating


@dataclass(frozen=True)
class DiscussionLimits:
    """A karte is due for discussion when C is below `min_agreement` or its scores span more than `max_range`."""

    min_agreement: float = 0.5
    max_range: float = 20.0

    def __post_init__(self) -> None:
        if not (0 <= self.min_agreement <= 1 and 0 <= self.max_range < math.inf):
            raise UserError(msg("The limit on C must be from 0 to 1, and the limit on the range 0 or more."))


@dataclass(frozen=True)
class Consensus:
    """The sheet that the raters agreed on, and why. Its `rater` is whoever recorded it."""

    rating: Rating
    reason: str


@dataclass(frozen=True)
class Karte:
    """One slope on one form, with one rating for each rater.

    Only complete ratings count. `disputed` names raters whose marks are in an unsettled conflict, and `hidden` counts
    ratings withheld from a rater who has not submitted their own. Neither is in `ratings` or in any figure.
    `before` is the karte as the previous round left it.
    """

    code: str
    form: Form
    ratings: tuple[Rating, ...] = ()
    disputed: tuple[str, ...] = ()
    hidden: int = 0
    limits: DiscussionLimits = DiscussionLimits()
    round: int = 1
    before: "Karte | None" = None
    consensus: Consensus | None = None
    consensus_disputed: bool = False

    @cached_property
    def counted(self) -> tuple[Rating, ...]:
        return tuple(rating for rating in self.ratings if rating.score is not None)

    @cached_property
    def scores(self) -> Mapping[str, float]:
        return {rating.rater: rating.score for rating in self.ratings if rating.score is not None}

    @cached_property
    def mean(self) -> float | None:
        return round(fmean(self.scores.values()), SCORE_DECIMALS) if self.scores else None

    @property
    def score(self) -> float | None:
        """The slope's score: the consensus if there is one, and otherwise the mean. Two rival ones give none."""
        if self.consensus_disputed:
            return None
        return self.consensus.rating.score if self.consensus else self.mean

    @property
    def usual_form(self) -> Form:
        """The version that most of the raters used, and of those the newest. A consensus is scored on it."""
        uses = Counter(rating.form.digest for rating in self.counted)
        forms = (rating.form for rating in self.counted)
        return max(forms, key=lambda form: (uses[form.digest], form.version, form.digest), default=self.form)

    @property
    def rounds(self) -> list["Karte"]:
        """The karte as each round left it, from the first to this one."""
        return [*(self.before.rounds if self.before else []), self]

    @property
    def mean_intuition(self) -> float | None:
        given = [rating.intuition for rating in self.counted if rating.intuition is not None]
        return fmean(given) if given else None

    @property
    def score_range(self) -> float | None:
        scores = self.scores.values()
        return round(max(scores) - min(scores), SCORE_DECIMALS) if len(scores) > 1 else None

    @property
    def is_high(self) -> bool:
        return self.score is not None and self.form.is_high(self.score)

    @cached_property
    def is_provisional(self) -> bool:
        return any(rating.is_provisional for rating in ([self.consensus.rating] if self.consensus else self.counted))

    @property
    def is_comparable(self) -> bool:
        """Whether all the marks were made on versions of the form that have the same items and positions."""
        return all(rating.form is self.form or rating.form.layout == self.form.layout for rating in self.counted)

    @cached_property
    def item_agreement(self) -> Mapping[str, float]:
        """C of each item: the mean over pairs of raters. Empty when there is nothing to compare."""
        if len(self.counted) < 2 or not self.is_comparable:
            return {}
        table, marks = _agreements(self.form), [rating.marks for rating in self.counted]
        columns = zip(table.ids, *[map(each.__getitem__, table.ids) for each in marks], strict=True)
        return dict(zip(table.ids, map(table.of_item, columns), strict=True))

    @cached_property
    def agreement(self) -> float | None:
        """C of the karte: the weighted mean of its items. One rater has none."""
        if not self.item_agreement:
            return None
        return round(fmean(self.item_agreement.values(), _agreements(self.form).weights), SCORE_DECIMALS)

    @property
    def differing(self) -> list[ScoredItem]:
        """The items that the raters differ on: first those whose points lie furthest apart, and then by C."""

        def mildness(item: ScoredItem) -> tuple[float, float]:
            points = [item.points(rating.marks[item.id]) for rating in self.counted]
            return round(min(points) - max(points), SCORE_DECIMALS), self.item_agreement[item.id]

        return sorted((item for item in self.form.scored if self.item_agreement.get(item.id, 1) < 1), key=mildness)

    @property
    def is_due(self) -> bool:
        low_agreement = self.agreement is not None and self.agreement < self.limits.min_agreement
        return self.consensus is None and (low_agreement or (self.score_range or 0) > self.limits.max_range)


class _Agreements:
    """What every karte on one form shares. A team's marks on an item fall into few patterns, so each is kept."""

    def __init__(self, form: Form) -> None:
        self._items = {item.id: item for item in form.scored}
        self.ids, self.weights = list(self._items), item_weights(form.scored)
        self.of_item = lru_cache(maxsize=20_000)(self._of_item)

    def _of_item(self, column: tuple[Any, ...]) -> float:
        name, *marks = column
        pairs = list(combinations(marks, 2))
        return sum(pair_agreement(self._items[name], *pair) for pair in pairs) / len(pairs)


_BY_DIGEST: dict[str, _Agreements] = {}


def _agreements(form: Form) -> _Agreements:
    if form.digest not in _BY_DIGEST:
        _BY_DIGEST[form.digest] = _Agreements(form)
    return _BY_DIGEST[form.digest]


def pair_agreement(item: ScoredItem, one: float, other: float) -> float:
    """How far two marks agree, from 0 to 1."""
    if one == other:
        return 1.0
    if isinstance(item, CategoryItem):
        return max(0.0, 1 - abs(one - other)) if item.type == "scale" else 0.0
    points = item.points(one), item.points(other)
    span = item.span_points or max(map(abs, points))
    return max(0.0, 1 - abs(points[0] - points[1]) / span) if span else 1.0


def item_weights(items: Sequence[ScoredItem]) -> list[float]:
    """Each item's top points on a sheet made only of scales, else each item's span of points."""
    tops = [
        max(category.points for category in item.categories)
        for item in items
        if isinstance(item, CategoryItem) and item.type == "scale"
    ]
    weights = tops if len(tops) == len(items) and min(tops) > 0 else [item.span_points or 0.0 for item in items]
    return weights if any(weights) else [1.0] * len(items)
