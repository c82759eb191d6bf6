"""The items of a form: what each accepts as an answer, and the points that the answer earns."""

import math
from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, model_validator

from slopedesk.messages import Label, Message, UserError, msg
from slopedesk.model.form_rules import MOST_CATEGORIES, MOST_COEFFICIENTS, Advice, BrokenRule, Name, Number

Answer = float | str | tuple[int, ...]
"""A position (from 1) or a number, unscored text, or the positions ticked in a list."""


class Definition(BaseModel):
    """Part of a form. A misspelt key is an error, not a silently ignored rule."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)


class Category(Definition):
    label: Name
    points: Number
    provisional: bool = False


class Band(Definition):
    """Points for values below `below` that no earlier band took. The last band has no limit."""

    below: Number | None = None
    points: Number


class Caution(Definition):
    """A warning for a value that is allowed but probably not meant."""

    below: Number | None = None
    above: Number | None = None
    text: Advice

    @model_validator(mode="after")
    def _has_a_limit(self) -> Self:
        if self.below is None and self.above is None:
            raise BrokenRule(msg("Give the value below or above which to warn."))
        return self


class BaseItem(Definition):
    id: str = Field(pattern=r"^\w[\w.-]*$", max_length=200)
    label: Name
    group: Name | None = None
    help: Advice | None = None

    def _refuse(self, answer: object, remedy: Message) -> UserError:
        shown = f"{answer:.12g}" if isinstance(answer, float) else answer
        return UserError(msg("{item}: {value} is not allowed. {remedy}", item=self.label, value=shown, remedy=remedy))


class CategoryItem(BaseItem):
    """An ordered `scale`, where a mark may fall halfway between neighbours, or an unordered `choice`."""

    type: Literal["scale", "choice"]
    categories: tuple[Category, ...] = Field(min_length=2, max_length=MOST_CATEGORIES)

    @property
    def step(self) -> float:
        return 0.5 if self.type == "scale" else 1.0

    @property
    def positions(self) -> list[float]:
        """Every mark that it takes."""
        return [1 + steps * self.step for steps in range(round((len(self.categories) - 1) / self.step) + 1)]

    @property
    def span_points(self) -> float:
        points = [category.points for category in self.categories]
        return max(points) - min(points)

    @property
    def points_bound(self) -> float:
        """No answer's points are further from zero than this."""
        return max(abs(category.points) for category in self.categories)

    def checked(self, answer: object) -> float:
        last = len(self.categories)
        if isinstance(answer, int | float) and 1 <= answer <= last and answer % self.step == 0:
            return float(answer)
        if self.type == "scale":
            raise self._refuse(answer, msg("Give a position from 1 to {last}, in whole or half steps.", last=last))
        raise self._refuse(answer, msg("Give a whole position from 1 to {last}.", last=last))

    def marked(self, position: float) -> tuple[Category, ...]:
        """The category at a whole position, or the two on either side of a half step."""
        return self.categories[math.floor(position) - 1 : math.ceil(position)]

    def points(self, position: float) -> float:
        marked = self.marked(position)
        return (marked[0].points + marked[-1].points) / 2


class NumberItem(BaseItem):
    """A measured value, scored by a `polynomial` (constant term first) or by `bands`.

    `compare_over` is the range of values whose span of points weighs a polynomial item in the degree of agreement.
    It has no part in the score.
    """

    type: Literal["number"]
    unit: str = Field("", max_length=20)
    minimum: Number
    maximum: Number
    polynomial: tuple[Number, ...] = Field((), max_length=MOST_COEFFICIENTS)
    bands: tuple[Band, ...] = Field((), max_length=20)
    compare_over: tuple[Number, Number] | None = None
    cautions: tuple[Caution, ...] = Field((), max_length=10)

    @model_validator(mode="after")
    def _has_one_rule(self) -> Self:
        if bool(self.polynomial) == bool(self.bands):
            raise BrokenRule(msg("Give either bands or a polynomial."), "bands")
        limits = [math.inf if band.below is None else band.below for band in self.bands]
        if limits and (limits[-1] != math.inf or any(low >= high for low, high in pairwise(limits))):
            raise BrokenRule(msg("The limits must rise, and the last band must have none."), "bands")
        if self.minimum >= self.maximum:
            raise BrokenRule(msg("The minimum must be below the maximum."), "maximum")
        if self.compare_over and self.compare_over[0] >= self.compare_over[1]:
            raise BrokenRule(msg("The minimum must be below the maximum."), "compare_over")
        return self

    @property
    def points_bound(self) -> float:
        """No answer's points are further from zero than this."""
        if self.bands:
            return max(abs(band.points) for band in self.bands)
        furthest = max(map(abs, (self.minimum, self.maximum, *(self.compare_over or ()))))
        return sum(abs(coefficient) * furthest**power for power, coefficient in enumerate(self.polynomial))

    @property
    def span_points(self) -> float | None:
        """Highest less lowest points, or None for a polynomial with no range to compare over."""
        if self.bands:
            points = [band.points for band in self.bands]
        elif self.compare_over:
            low, high = self.compare_over
            points = [self.points(low + (high - low) * step / 100) for step in range(101)]
        else:
            return None
        return max(points) - min(points)

    def checked(self, answer: object) -> float:
        if isinstance(answer, int | float) and self.minimum <= answer <= self.maximum:
            return float(answer)
        raise self._refuse(
            answer, msg("Give a number from {low:,.10g} to {high:,.10g}.", low=self.minimum, high=self.maximum)
        )

    def points(self, value: float) -> float:
        if self.bands:
            return next(band.points for band in self.bands if band.below is None or value < band.below)
        return math.fsum(coefficient * value**power for power, coefficient in enumerate(self.polynomial))

    def cautions_for(self, value: float) -> list[Label]:
        return [
            caution.text
            for caution in self.cautions
            if (caution.below is not None and value < caution.below)
            or (caution.above is not None and value > caution.above)
        ]


class TextItem(BaseItem):
    """Unscored text, kept as typed."""

    type: Literal["text"]
    multiline: bool = False

    def checked(self, answer: object) -> str:
        if isinstance(answer, str):
            return answer
        raise self._refuse(answer, msg("Give text."))


class TicksItem(BaseItem):
    """An unscored list in which any number of options can be ticked."""

    type: Literal["ticks"]
    options: tuple[Name, ...] = Field(min_length=1, max_length=30)

    def checked(self, answer: object) -> tuple[int, ...]:
        last = len(self.options)
        if isinstance(answer, list | tuple) and all(position in range(1, last + 1) for position in answer):
            return tuple(sorted({int(position) for position in answer}))
        raise self._refuse(answer, msg("Give whole positions from 1 to {last}.", last=last))


ScoredItem = CategoryItem | NumberItem
UnscoredItem = TextItem | TicksItem
Item = Annotated[ScoredItem | UnscoredItem, Field(discriminator="type")]
