"""What the desk must know about a kind of record to load it, name it, hide it and pack it."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any, Generic, TypeVar, cast

from pydantic import TypeAdapter

from slopedesk.display.numbers import plain
from slopedesk.messages import Message, Words
from slopedesk.register.revisions import Address, Values
from slopedesk.register.rows import Record

T = TypeVar("T")


def typed(kind: type[T], stored: object) -> T:
    """What a register holds, as the type that was written. Anything else raises ValueError, and counts as damage."""
    found: T = _adapter(cast(type, kind)).validate_python(stored)
    return found


@cache
def _adapter(kind: type) -> TypeAdapter[Any]:
    return TypeAdapter(kind)


def plain_text(name: str, value: Any) -> str:
    return plain(value) if isinstance(value, int | float) else str(value)


@dataclass(frozen=True, eq=False)
class Kind(Generic[T]):
    """With this, a record merges, conflicts, undoes and shows in the history like any other.

    read:     the model object of a present record. It may raise ValueError, TypeError or LookupError for damage.
    subject:  what the record is, apart from its slope.
    labels:   a label for each field. One named `prefix:anything` takes the label of `prefix`.
    text:     a field's value in words.
    blobs:    the digests of the stored files that the values refer to.
    rater:    for a rater's own work, that rater's key. Blind rating hides it from others, and only their pack has it.
    in_packs: whether raters' packs have it at all. Nothing that could sway a rater belongs there.
    """

    name: str
    plural: Message
    read: Callable[[Record], T]
    subject: Callable[[Address, Values], Words]
    labels: Mapping[str, Words] = field(default_factory=dict)
    text: Callable[[str, Any], str] = plain_text
    blobs: Callable[[Address, Values], Iterable[str]] = lambda address, values: ()
    rater: Callable[[Address], str] | None = None
    in_packs: bool = False
