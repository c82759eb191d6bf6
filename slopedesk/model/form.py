"""A scoring sheet as data, and the one scorer that serves every sheet."""

import hashlib
import json
import math
from collections.abc import Iterable, Mapping
from functools import cached_property
from operator import getitem
from typing import Annotated, Any, Literal, Self

from pydantic import Field, ModelWrapValidatorHandler, ValidationError, ValidationInfo, model_validator

from slopedesk.messages import Label, Message, UserError, msg
from slopedesk.model.form_rules import (
    LARGEST_SCORE,
    MOST_ITEMS,
    BrokenRule,
    FormError,
    Name,
    Number,
    Passage,
    faults_in,
)
from slopedesk.model.items import (
    Answer,
    CategoryItem,
    Definition,
    Item,
    NumberItem,
    ScoredItem,
    TextItem,
    TicksItem,
    UnscoredItem,
)
from slopedesk.model.tabulated import Tabulated

# Sums of tenths pick up binary noise, and 59.999999999999993 must not fall short of a limit of 60.
SCORE_DECIMALS = 10

RESERVED_IDS = frozenset({"code", "rater", "round", "intuition", "score", "form", "version"})


class Remark(Definition):
    """A short unscored note that every scored item can take."""

    id: str = Field(pattern=r"^\w+$", max_length=40)
    label: Name


class RainIndex(Definition):
    """Marks a form whose score is a critical rainfall L = R^m · r^n."""

    m: float = Field(ge=0.05, le=5)
    n: float = Field(ge=0.05, le=5)


class Form(Definition):
    """One version of a sheet. `docs/forms.md` describes each key."""

    id: str = Field(pattern=r"^[a-z0-9][a-z0-9-]*$", max_length=80)
    version: int = Field(ge=1, le=999_999)
    title: Name
    score_label: Name
    source: Passage | None = None
    notes: tuple[Passage, ...] = Field((), max_length=30)
    slope_kinds: tuple[Annotated[str, Field(max_length=200)], ...] = Field((), max_length=30)
    combine: Literal["sum", "product"] = "sum"
    base: Number | None = None
    decimals: int = Field(1, ge=0, le=6)
    intuition: bool = False
    high_hazard: Number | None = None
    scale_ends: tuple[Name, Name] | None = None
    rain_index: RainIndex | None = None
    remarks: tuple[Remark, ...] = Field((), max_length=4)
    items: tuple[Item, ...] = Field(max_length=MOST_ITEMS)

    @model_validator(mode="after")
    def _is_usable(self) -> Self:
        ids = [item.id.casefold() for item in (*self.scored, *self.unscored)]
        if clashes := sorted({name for name in ids if ids.count(name) > 1 or name in RESERVED_IDS}):
            raise BrokenRule(msg("These item ids are repeated or reserved: {ids}. Rename them.", ids=clashes))
        if not self.scored:
            raise BrokenRule(msg("A form needs at least one scored item."))
        for place, item in enumerate(self.items):
            if isinstance(item, NumberItem) and item.span_points is None and len(self.scored) > 1:
                raise BrokenRule(
                    msg("Give the range of values to compare raters over."), "items", place, "compare_over"
                )
        # A running score leaves items out, so a factor below 1 cannot be counted on to shrink a product.
        bounds = [abs(self.base or 0), *(item.points_bound for item in self.scored)]
        if (sum(bounds) if self.combine == "sum" else math.prod(max(1, each) for each in bounds)) > LARGEST_SCORE:
            raise BrokenRule(
                msg("A score could pass {limit:g}. Lower the points or the maximums.", limit=LARGEST_SCORE)
            )
        return self

    @model_validator(mode="after")
    def _has_one_direction(self, info: ValidationInfo) -> Self:
        """A form that a register already holds is read all the same."""
        if self.rain_index and self.high_hazard is not None and info.mode != "json":
            raise BrokenRule(msg("A high critical rainfall is the safe end, so leave this out."), "high_hazard")
        return self

    @model_validator(mode="wrap")
    @classmethod
    def _explained(cls, given: Any, validate: ModelWrapValidatorHandler[Self], info: ValidationInfo) -> Self:
        """Faults become a `FormError`, except in JSON: only SlopeDesk writes that, so a fault in it is damage."""
        try:
            return validate(given)
        except ValidationError as error:
            if info.mode == "json":
                raise
            raise FormError(faults_in(error)) from error

    def revised(self, **changes: object) -> "Form":
        """A copy with these keys changed, validated anew."""
        return Form.model_validate(self.model_dump() | changes)

    def says_the_same(self, other: "Form") -> bool:
        """Whether nothing but the id and the version number differs."""
        naming = {"id", "version"}
        return self.model_dump(exclude=naming) == other.model_dump(exclude=naming)

    @cached_property
    def scored(self) -> tuple[ScoredItem, ...]:
        return tuple(item for item in self.items if isinstance(item, CategoryItem | NumberItem))

    @cached_property
    def unscored(self) -> tuple[UnscoredItem, ...]:
        """The form's own unscored items, then a text item for each remark on each scored item."""
        own = (item for item in self.items if not isinstance(item, CategoryItem | NumberItem))
        return (*own, *(remark_item(item, remark) for item in self.scored for remark in self.remarks))

    @cached_property
    def by_id(self) -> Mapping[str, ScoredItem | UnscoredItem]:
        return {item.id: item for item in (*self.scored, *self.unscored)}

    @cached_property
    def definition(self) -> str:
        """Canonical JSON. Defaults are left out, so a key added in a later release changes no stored form."""
        plain = self.model_dump(mode="json", exclude_defaults=True)
        return json.dumps(plain, ensure_ascii=False, sort_keys=True, separators=(",", ":"))

    @cached_property
    def digest(self) -> str:
        """Names this exact version, even if two offices each made their own "version 2"."""
        return hashlib.sha256(self.definition.encode()).hexdigest()[:16]

    @cached_property
    def layout(self) -> tuple[tuple[str, str, int], ...]:
        """What must match for marks made on two versions to be compared: the items and their positions."""
        return tuple(
            (item.id, item.type, len(item.categories) if isinstance(item, CategoryItem) else 0) for item in self.scored
        )

    @cached_property
    def _marks(self) -> Mapping[str, Mapping[Any, float]]:
        """For each scored item, a table that checks an answer and gives it as a mark."""
        return {item.id: Tabulated(item.checked, _usual_marks(item)) for item in self.scored}

    @cached_property
    def _points(self) -> Mapping[str, Mapping[float, float]]:
        return {item.id: Tabulated(item.points, _usual_marks(item)) for item in self.scored}

    @cached_property
    def _provisional(self) -> frozenset[tuple[str, float]]:
        return frozenset(
            (item.id, position)
            for item in self.scored
            if isinstance(item, CategoryItem)
            for position in item.positions
            if any(category.provisional for category in item.marked(position))
        )

    def read(self, answers: Mapping[str, object]) -> tuple[Mapping[str, Answer], Mapping[str, float], float | None]:
        """The `checked` answers, their `marks` and their `score`. A sheet of every mark and no more is quickest."""
        tables = self._marks
        if len(answers) == len(tables):
            try:
                marks = {name: table[answers[name]] for name, table in tables.items()}
            except (KeyError, TypeError, UserError):
                pass
            else:
                return marks, marks, self._combined(map(getitem, self._points.values(), marks.values()))
        checked = self.checked(answers)
        marks = self.marks(checked)
        return checked, marks, self.total(marks) if len(marks) == len(tables) else None

    def checked(self, answers: Mapping[str, object]) -> dict[str, Answer]:
        """The answers in their canonical types and without blanks. Refuses one that its item does not allow."""
        if unknown := sorted(answers.keys() - self.by_id.keys()):
            raise UserError(msg("{form} has no item called {ids}.", form=self.title, ids=unknown))
        return {
            name: self.by_id[name].checked(answer)
            for name, answer in answers.items()
            if answer not in (None, "", (), [])
        }

    def takes_unscored(self, name: str, answer: object) -> bool:
        """Whether an unscored answer, which may have been given on another version, has a place on this one."""
        item = self.by_id.get(name)
        try:
            return isinstance(item, TextItem | TicksItem) and item.checked(answer) is not None
        except UserError:
            return False

    def marks(self, answers: Mapping[str, Answer]) -> dict[str, float]:
        """The answers to scored items."""
        return {name: mark for name in self._marks if isinstance(mark := answers.get(name), float)}

    def points(self, answers: Mapping[str, Answer]) -> dict[str, float]:
        """Points of each scored item that has an answer."""
        return {name: self._points[name][mark] for name, mark in self.marks(answers).items()}

    def running_score(self, answers: Mapping[str, Answer]) -> float:
        """The total of the items answered so far."""
        return self.total(self.marks(answers))

    def total(self, marks: Mapping[str, float]) -> float:
        """The sum or product of the points of `marks`, with the base."""
        return self._combined([self._points[name][mark] for name, mark in marks.items()])

    def _combined(self, points: Iterable[float]) -> float:
        terms = points if self.base is None else [*points, self.base]
        return round(math.fsum(terms) if self.combine == "sum" else math.prod(terms), SCORE_DECIMALS)

    def score(self, answers: Mapping[str, Answer]) -> float | None:
        """The sheet's score, or None while an item is unanswered: a blank is never zero."""
        return self.running_score(answers) if len(self.marks(answers)) == len(self.scored) else None

    def is_high(self, score: float) -> bool:
        return self.high_hazard is not None and score >= self.high_hazard

    def is_provisional(self, answers: Mapping[str, Answer]) -> bool:
        """Whether the score rests on points that the form marks as provisional."""
        return any(answers.get(name) == position for name, position in self._provisional)

    def doubt(self, score: float | None) -> Message | None:
        """Why a whole sheet's score cannot be right, if it cannot."""
        if self.rain_index is None or score is None or score > 0:
            return None
        return msg("L is zero or less, which would mean that the slope fails with no rain. Check the entries.")

    def cautions(self, answers: Mapping[str, Answer]) -> list[Label]:
        marks = self.marks(answers)
        return [
            text
            for item in self.scored
            if isinstance(item, NumberItem) and item.id in marks
            for text in item.cautions_for(marks[item.id])
        ]


def _usual_marks(item: ScoredItem) -> list[float]:
    return item.positions if isinstance(item, CategoryItem) else []


def remark_item(item: ScoredItem, remark: Remark) -> TextItem:
    label = Label(f"{item.label.en}: {remark.label.en}", f"{item.label.ja}：{remark.label.ja}")
    # Its parts are valid, and joined they may be longer than a name that is typed.
    return TextItem.model_construct(type="text", id=f"{item.id}.{remark.id}", label=label)
