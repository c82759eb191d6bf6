"""Slopes whose ratings and studies are still stored text, so that a large register's table need not wait for them."""

import threading
from collections.abc import Callable, Collection, Iterable
from dataclasses import fields
from functools import lru_cache
from typing import Any, NamedTuple

from slopedesk.desk.dossier import Dossier
from slopedesk.desk.kinds.kind import Kind
from slopedesk.desk.kinds.team import ASSIGNMENT, ROUND
from slopedesk.desk.records import SHEET_KINDS, rating_parts
from slopedesk.model.slope import Slope
from slopedesk.register.revisions import Address

_READING = threading.RLock()
_FIELDS = tuple(field.name for field in fields(Dossier) if field.init)


class Outline(NamedTuple):
    """What the addresses of a slope's records tell of it."""

    rated_forms: tuple[str, ...]
    kinds: frozenset[str]
    may_be_compared: bool
    may_await: bool


@lru_cache(1024)  # most slopes have the same few
def outline_of(records: tuple[tuple[str, str], ...]) -> Outline:
    """From the kind and name of each record that is present."""
    kinds = frozenset(kind for kind, _ in records)
    sheets = [rating_parts(Address("", kind, name)) for kind, name in records if kind in SHEET_KINDS]
    forms = {form_id for form_id, _, _ in sheets}
    return Outline(
        tuple(sorted(forms)),
        kinds,
        may_be_compared=len(sheets) > len(forms),
        may_await=bool(kinds & {ASSIGNMENT.name, ROUND.name}) or any(round_ > 1 for _, _, round_ in sheets),
    )


def _when_read(name: str) -> Any:
    return property(lambda dossier: getattr(read(dossier), name))


class Unread(Dossier):
    """A dossier with no conflict, which answers the quick questions from its outline.

    Any other question has it read, and it is then a plain `Dossier`: nothing is left to tell it from one that was read
    at once. If its records are damaged, each such question raises `LateDamage`.
    """

    _outline: Outline
    _reader: Callable[[], Dossier]

    ratings = _when_read("ratings")
    kartes = _when_read("kartes")
    owned = _when_read("owned")
    hidden_layers = _when_read("hidden_layers")

    def __init__(self, slope: Slope, outline: Outline, reader: Callable[[], Dossier]) -> None:
        vars(self).update(slope=slope, conflicts=0, _as_seen_by={}, _outline=outline, _reader=reader)

    def __eq__(self, other: object) -> bool:
        return read(self) == other

    @property
    def rated_forms(self) -> Collection[str]:
        return self._outline.rated_forms

    def may_own(self, kind: Kind[Any]) -> bool:
        return kind.name in self._outline.kinds

    @property
    def may_be_compared(self) -> bool:
        return self._outline.may_be_compared

    @property
    def may_await(self) -> bool:
        return self._outline.may_await

    def blind_to(self, rater: str) -> Dossier:
        return Unread(self.slope, self._outline, lambda: read(self).blind_to(rater))


def read(dossier: Dossier) -> Dossier:
    """The same object, which is now read. Any thread may ask."""
    with _READING:
        if isinstance(dossier, Unread):
            whole, own = vars(dossier._reader()), vars(dossier)
            own.update({name: whole[name] for name in _FIELDS})
            object.__setattr__(dossier, "__class__", Dossier)
            del own["_reader"]
    return dossier


def unread(dossiers: Iterable[Dossier]) -> list[Dossier]:
    return [dossier for dossier in dossiers if isinstance(dossier, Unread)]
