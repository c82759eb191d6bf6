"""Writing: one action of the user's becomes revisions that are committed together."""

import json
import secrets
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from datetime import UTC, datetime
from typing import Any, Literal

from slopedesk.messages import UserError, msg
from slopedesk.register.failures import readable
from slopedesk.register.revisions import Action, Address, State, Values, canonical
from slopedesk.register.rows import RecordRow, Stamp, new_row
from slopedesk.register.store import Register
from slopedesk.register.stored_json import parsed

Outcome = Literal["added", "changed", "unchanged"]
_NEW = State()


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
        given = _given(values)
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

    def put_all(self, wanted: Mapping[Address, Values]) -> None:
        """`put` for each. Records that are new, or present and undisputed, are read and written together."""
        standing = _standing(self.register, wanted)
        rows, states, rest = [], {}, {}
        for address, values in wanted.items():
            if (state := standing.get(address, _NEW)) is None:
                rest[address] = values
                continue
            edits = {name: value for name, value in values.items() if value != state.values.get(name)}
            if state.heads and not edits:
                continue
            rows.append(row := new_row(self.stamp.id, address, "edit", edits, state.heads))
            now = _given({**state.values, **edits})
            states[address] = RecordRow(row.fields if now.keys() == edits.keys() else canonical(now), True, False)
        if rows:
            self.register.add_stamps([self.stamp])
            self.register.insert_revisions(rows)
            self.register.put_records(states)
            self.touched.update(states)
        for address, values in rest.items():
            self.put(address, values)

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


def _given(values: Values) -> dict[str, Any]:
    return {name: value for name, value in values.items() if value is not None}


def _standing(register: Register, addresses: Collection[Address]) -> dict[Address, State | None]:
    """Of those that have a history. It is None for one that is deleted or disputed, which needs its whole lineage."""
    parts = ", ".join(f"json_extract(value, '$[{part}]')" for part in range(len(Address._fields)))
    among = f"(slope, kind, name) IN (SELECT {parts} FROM json_each(?))"
    listed = [json.dumps(list(addresses))]
    ids, replaced = defaultdict(set), set()
    with readable(register.path):
        for *address, revision, parents in register.sql(
            f"SELECT slope, kind, name, id, replaces FROM revisions WHERE {among}", listed
        ):
            ids[Address(*address)].add(revision)
            replaced.update(parsed(parents, list))
        plain = register.sql(
            f"SELECT slope, kind, name, fields FROM records WHERE {among} AND present AND NOT disputed", listed
        )
        values = {Address(*address): parsed(fields, dict) for *address, fields in plain}
    return {
        address: State(values[address], heads=tuple(own - replaced)) if address in values else None
        for address, own in ids.items()
    }
