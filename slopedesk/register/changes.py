"""Writing: one action of the user's becomes revisions that are committed together."""

import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from typing import Literal

from slopedesk.messages import UserError, msg
from slopedesk.register.revisions import Action, Address, State, Values
from slopedesk.register.rows import Stamp, new_row
from slopedesk.register.store import Register

Outcome = Literal["added", "changed", "unchanged"]


class Change:
    """The revisions of one action, as they are written. `touched` collects their records."""

    def __init__(self, register: Register, author: str, operation: str) -> None:
        self.register = register
        self.stamp = Stamp(secrets.token_hex(16), author, datetime.now(UTC).isoformat(timespec="seconds"), operation)
        self.touched: set[Address] = set()

    def write(self, address: Address, state: State, *versions: tuple[Action, Values]) -> None:
        """Add a revision after `state`. Several versions stand side by side, as edits from two files would."""
        if not self.touched:
            self.register.add_stamps([self.stamp])
        rows = [new_row(self.stamp.id, address, action, values, state.heads) for action, values in versions]
        self.register.add_revisions(address, rows)
        self.touched.add(address)

    def put(self, address: Address, values: Values) -> Outcome:
        """Create a record or set some of its fields, writing only what differs. It never settles a conflict."""
        state = self.register.state(address)
        given = {name: value for name, value in values.items() if value is not None}
        if not state.heads:
            self.write(address, state, ("edit", given))
            return "added"
        if not self.is_listed(address, state):
            self.write(address, state, ("restore", dict.fromkeys([*state.values, *state.disputes]) | given))
            return "added"
        edits = {name: value for name, value in values.items() if value not in state.standing(name)}
        if not edits:
            return "unchanged"
        if edits.keys() & state.disputes.keys():
            name = self.register.state(address.owner).values.get("spelling", address.name)
            raise UserError(
                msg("{name} has a conflict over a value that this would change. Settle it first.", name=name)
            )
        self.write(address, state, ("edit", edits))
        return "changed"

    def delete(self, address: Address, values: Values | None = None) -> None:
        """Delete a record. A slope takes what it owns with it. `values` can say where it went."""
        owned = self.register.dependants(address.slope) if address.kind == "slope" else []
        for each in [address, *owned]:
            state = self.register.state(each)
            if self.is_listed(each, state):
                self.write(each, state, ("delete", values if values and each == address else {}))

    def is_listed(self, address: Address, state: State) -> bool:
        """Whether the user sees this record. A deleted slope stays listed while it owns something that is not."""
        return state.is_present or (address.kind == "slope" and bool(self.register.dependants(address.slope)))


@contextmanager
def changing(register: Register, author: str, operation: str, *, undoable: bool = True) -> Iterator[Change]:
    """One transaction, which becomes the next step that `author` can undo."""
    with register.transaction():
        change = Change(register, author, operation)
        yield change
        if change.touched and undoable:
            register.sql("DELETE FROM undo_steps WHERE undone_by IS NOT NULL")
            register.sql("INSERT INTO undo_steps (change) VALUES (?)", [change.stamp.id])
