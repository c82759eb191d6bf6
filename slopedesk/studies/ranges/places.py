"""Where a study's inputs hold numbers and ranges, and the same inputs with a number in each range's place."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from types import UnionType
from typing import Annotated, Any, Union, get_args, get_origin

from pydantic import BaseModel

from slopedesk.messages import Message, UserError, Words, msg
from slopedesk.model.number_range import NumberRange, range_of
from slopedesk.studies.inputs import About, InputError, Place, Values


class AddsToOne:
    """Marks a probability that adds to 1 with those so marked beside it or, if there are none, in the other rows."""


_PLAIN = frozenset({float, int, str})


@dataclass(frozen=True)
class Slot:
    """A place that takes a number. `names` lead to it, and slots with the same `whole_at` add to 1."""

    place: Place = ()
    given: Any = None
    names: tuple[Words, ...] = ()
    unit: Words = ""
    is_count: bool = False
    whole_at: Place | None = None


class Ranged:
    """Inputs in which some numbers may be ranges. It raises `InputError` for a range that makes no sense."""

    def __init__(self, model: type[BaseModel], values: Values) -> None:
        self._values = values
        self._slots: list[Slot] = []
        with suppress(RecursionError):  # the study's own check refuses inputs that are nested so deeply
            self._slots = list(_slots(model, Slot(given=values))) if _holds_a_range(values) else []
        self.ranges: list[tuple[Slot, NumberRange]] = []
        problems: dict[Place, Message] = {}
        for slot in (each for each in self._slots if isinstance(each.given, Mapping)):
            try:
                self.ranges.append((slot, range_of(slot.given)))
            except UserError as error:
                problems[slot.place] = error.message
        if problems:
            raise InputError(problems)

    def at(self, moved: Mapping[Place, float] | None = None) -> Values:
        """Each range at its central number, unless it is `moved`. What added to 1 before the move still does."""
        numbers = {slot.place: span.central for slot, span in self.ranges}
        for whole in {slot.whole_at for slot, _ in self.ranges if slot.place in (moved or {})} - {None}:
            shares = {each.place: numbers.get(each.place, each.given) for each in self._slots if each.whole_at == whole}
            numbers |= _rebalanced(shares, moved or {})
        numbers |= {s.place: moved[s.place] for s, _ in self.ranges if moved and s.place in moved and not s.whole_at}
        numbers |= {slot.place: round(numbers[slot.place]) for slot, _ in self.ranges if slot.is_count}
        values = self._values
        for place, number in numbers.items():
            values = _with(values, place, number)
        return values


def central(model: type[BaseModel], values: Values) -> Values:
    """For code that reads inputs which may be unfinished. They come back as they are if a range makes no sense."""
    try:
        return Ranged(model, values).at()
    except InputError:
        return values


def _holds_a_range(value: Any) -> bool:
    """A quick look, because most studies have none."""
    if isinstance(value, list):
        inside: Iterable[Any] = value
    elif isinstance(value, (dict, Mapping)):
        if "low" in value or "high" in value:
            return True
        inside = value.values()
    else:
        return False
    return any(_holds_a_range(each) for each in inside if type(each) not in _PLAIN)


def _rebalanced(shares: Mapping[Place, float], moved: Mapping[Place, float]) -> dict[Place, float]:
    """The others share what is left in their old proportions. If they cannot, the moved ones are scaled too."""
    taken = {place: moved[place] for place in shares if place in moved}
    others = {place: share for place, share in shares.items() if place not in moved}
    total, before = math.fsum(taken.values()), math.fsum(others.values())
    if total <= 1 and before:
        return taken | {place: (1 - total) * share / before for place, share in others.items()}
    if total <= 1 and len(others) == 1:
        return taken | dict.fromkeys(others, 1 - total)
    if len(taken) == 1 or not total:
        return taken
    return {place: share / total for place, share in taken.items()} | dict.fromkeys(others, 0.0)


def _with(value: Any, place: Place, number: float) -> Any:
    if not place:
        return number
    copy = value.copy() if isinstance(value, list) else dict(value)
    copy[place[0]] = _with(value[place[0]], place[1:], number)  # type: ignore[index]
    return copy


def _slots(annotation: Any, at: Slot) -> Iterator[Slot]:
    """The types decide, and not the keys: a tree may well have kinds of loss called low and high."""
    origin, parts, given = get_origin(annotation), get_args(annotation), at.given
    if origin is Annotated:
        yield from _slots(parts[0], at)
    elif origin in (Union, UnionType):
        yield from next(filter(None, (list(_slots(part, at)) for part in parts)), [])
    elif annotation in (int, float):
        yield replace(at, is_count=annotation is int)
    elif origin is list and isinstance(given, list):
        for row, each in enumerate(given):
            yield from _slots(parts[0], _inner(at, row, _row_names(at.names, row, each, len(given))))
    elif origin is list and isinstance(given, Mapping):  # one number may stand for a whole list
        yield from (slot for slot in _slots(parts[0], at) if slot.place == at.place)
    elif origin is dict and isinstance(given, Mapping):
        for key in given:
            yield from _slots(parts[1], _inner(at, key, (*at.names, key)))
    elif isinstance(annotation, type) and issubclass(annotation, BaseModel) and isinstance(given, Mapping):
        yield from _field_slots(annotation, at)


def _field_slots(model: type[BaseModel], at: Slot) -> Iterator[Slot]:
    model.model_rebuild()  # resolves a tree's reference to itself
    shares = [key for key, field in model.model_fields.items() if AddsToOne in field.metadata]
    for key, field in model.model_fields.items():
        if key in at.given:
            about = next((note for note in field.metadata if isinstance(note, About)), None)
            inner = _inner(at, key, (*at.names, about.label) if about else at.names)
            whole_at = (at.place if len(shares) > 1 else at.place[:-1]) if key in shares else None
            yield from _slots(field.annotation, replace(inner, unit=about.unit if about else "", whole_at=whole_at))


def _inner(at: Slot, step: str | int, names: tuple[Words, ...]) -> Slot:
    return replace(at, place=(*at.place, step), given=at.given[step], names=names)


def _row_names(names: Sequence[Words], row: int, given: Any, rows: int) -> tuple[Words, ...]:
    """A row's own name takes the place of its table's."""
    if isinstance(given, Mapping) and (name := given.get("name")):
        return (*names[:-1], str(name))
    return (*names[:-1], msg("{name} {number}", name=names[-1], number=row + 1)) if rows > 1 else tuple(names)
