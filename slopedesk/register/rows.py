"""Changes, revisions and records as the tables hold them.

A merge or an import handles rows by the hundred thousand, so it leaves their JSON as text wherever it can.
"""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from hashlib import sha256
from json.encoder import encode_basestring as quoted
from typing import Any, NamedTuple

from slopedesk.messages import UserError, msg
from slopedesk.register.revisions import Action, Address, Lineage, Revision, Values, canonical
from slopedesk.register.stored_json import parsed

_NO_PARENTS = "[]"


@dataclass(frozen=True, slots=True)
class Stamp:
    """Who made a change, when (ISO 8601, for people to read only) and by which operation."""

    id: str
    author: str
    time: str
    operation: str

    def __post_init__(self) -> None:
        with suppress(OSError):  # Windows knows no local time before 1970, and a wrong clock is no damage
            datetime.fromisoformat(self.time).astimezone()
        if not all(isinstance(text, str) for text in (self.id, self.author, self.operation)):
            raise TypeError("a stamp holds only text")
        if {"{", "}"} & set(self.operation):
            raise ValueError("an operation is shown as a message, and has no values to fill it")


class Record(NamedTuple):
    """A row of the current state, with its values parsed."""

    address: Address
    values: Values
    is_present: bool
    is_disputed: bool


class RevisionRow(NamedTuple):
    """A row of `revisions`. `fields` and `replaces` are canonical JSON."""

    id: str
    change: str
    slope: str
    kind: str
    name: str
    action: Action
    fields: str
    replaces: str

    @property
    def address(self) -> Address:
        return Address(self.slope, self.kind, self.name)

    @property
    def parents(self) -> list[str]:
        return [] if self.replaces == _NO_PARENTS else parsed(self.replaces, list)

    def revision(self) -> Revision:
        "".join(self)  # raises TypeError for bytes, which SQLite lets a column of text hold
        return Revision(self.id, self.change, self.address, self.action, parsed(self.fields, dict), tuple(self.parents))

    def digest(self) -> str:
        """The hash of `[change, address, action, fields, replaces]` in canonical JSON."""
        _, change, slope, kind, name, action, fields, replaces = self
        address = f"[{quoted(slope)},{quoted(kind)},{quoted(name)}]"
        content = ",".join((quoted(change), address, quoted(action), fields, replaces))
        return sha256(f"[{content}]".encode()).hexdigest()[:32]


class RecordRow(NamedTuple):
    """A record's state, apart from its address."""

    fields: str
    present: bool
    disputed: bool


def new_row(change: str, address: Address, action: Action, values: Values, replaces: Iterable[str]) -> RevisionRow:
    """A revision whose id is the hash of its content, so that damage shows and a history cannot loop."""
    unnamed = RevisionRow("", change, *address, action, canonical(values), canonical(sorted(replaces)))
    with suppress(UnicodeEncodeError):
        if "\0" not in address.slope + address.name:  # SQLite's JSON functions would cut it short there
            return RevisionRow(unnamed.digest(), *unnamed[1:])
    raise UserError(msg("The text holds a character that cannot be stored. Type it again."))


def record_row(history: Sequence[RevisionRow]) -> RecordRow:
    """The state that a record's revisions give. `Lineage` defines it, and the usual histories are cut short."""
    first = history[0]
    if len(history) > 1 and all(row[-3:] == ("edit", first.fields, _NO_PARENTS) for row in history):
        history = [first]  # several files each made the same start for themselves
    if len(history) == 1 and first.action == "edit" and first.replaces == _NO_PARENTS and "null" not in first.fields:
        return RecordRow(first.fields, True, False)
    if (values := _undisputed_values(history)) is not None:
        return RecordRow(canonical({name: value for name, value in values.items() if value is not None}), True, False)
    state = Lineage(row.revision() for row in history).state()
    return RecordRow(canonical(state.values), state.is_present, state.is_disputed)


def _undisputed_values(history: Sequence[RevisionRow]) -> dict[str, Any] | None:
    """The values that a history leaves if it is one edit after another, and otherwise None."""
    if any(row.action != "edit" for row in history):
        return None
    following = {row.replaces: row for row in history}
    values: dict[str, Any] = {}
    parents = _NO_PARENTS
    for _ in history:
        if (row := following.get(parents)) is None:
            return None
        values |= parsed(row.fields, dict)
        parents = f'["{row.id}"]'
    return values
