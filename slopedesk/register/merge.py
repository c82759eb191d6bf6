"""Merging is the union of revisions, with the forms and blobs that they refer to."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from slopedesk.register.arrivals import source_stamp
from slopedesk.register.failures import readable
from slopedesk.register.revisions import Address
from slopedesk.register.rows import RecordRow, RevisionRow, Stamp, record_row
from slopedesk.register.store import Register


@dataclass(frozen=True)
class Brought:
    """The revisions that a file had and the target lacked, and the state of their records in that file."""

    revisions: list[RevisionRow]
    records: Mapping[Address, RecordRow]


class Union:
    """Takes files into `target`, inside its open transaction. `before` and `after` hold the records that they touch.

    `stamp` is the merge's own, which `close` writes.
    """

    def __init__(self, target: Register, stamp: Stamp) -> None:
        self.before: dict[Address, RecordRow | None] = {}
        self.after: dict[Address, RecordRow] = {}
        self._target, self._stamp = target, stamp
        self._records = target.record_rows()
        self._known = _revision_ids(target)
        self._histories: dict[Address, list[RevisionRow]] = {}

    def take(self, source: Register, tick: Callable[[], None], *, blobs: bool = True) -> Brought:
        """`tick` is called often, and may raise to stop. A rehearsal can leave out the blobs."""
        target = self._target
        with source.transaction(write=False):
            with readable(source.path):
                brought = self._vetted(source, tick)
                if stamps := source.stamps({row.change for row in brought.revisions}):
                    target.add_stamps([source_stamp(self._stamp, source.path), *stamps])
                lacking = sorted(source.blob_digests() - target.blob_digests()) if blobs else []
            for digest, definition in source.forms().items():
                target.add_form(digest, definition)
            for digest in lacking:
                tick()
                target.add_blob(source.blob(digest))
        with readable(source.path):
            states = {**brought.records, **self._joined(brought, tick)}
        tick()
        target.insert_revisions(brought.revisions)
        self._known.update(row.id for row in brought.revisions)
        self.before = {address: self._records.get(address) for address in states} | self.before
        target.put_records({address: row for address, row in states.items() if row != self._records.get(address)})
        self._records |= states
        self.after |= states
        if states:
            # A merge cannot be undone, and Undo must not quietly take back what came before it instead.
            target.sql("DELETE FROM undo_steps")
        return brought

    def close(self) -> None:
        """A merge that brought nothing leaves no trace."""
        if self.after:
            self._target.add_stamps([self._stamp])

    def _joined(self, brought: Brought, tick: Callable[[], None]) -> dict[Address, RecordRow]:
        """The new state of each record that the target has already. Call it before the revisions are stored."""
        joined = {}
        for row in brought.revisions:
            if (address := row.address) in self._records:
                tick()
                if address not in self._histories:
                    self._histories[address] = self._target.history(address)
                joined[address] = self._histories[address]
                joined[address].append(row)
        return {address: record_row(history) for address, history in joined.items()}

    def _vetted(self, source: Register, tick: Callable[[], None]) -> Brought:
        """The file's state must be what its history gives, or a rating that its owner sees might not come along.

        Hashing is slow, so it spares a record that has no new revision and the same state here: that can bring nothing.
        """
        histories, stored, new, states = source.histories(), source.record_rows(), [], {}
        if histories.keys() != stored.keys():
            raise LookupError("a record has no history, or a history no record")
        for address, history in histories.items():
            tick()
            if record_row(history) != stored[address]:
                raise ValueError("a record is not what its history gives")
            unknown = [row for row in history if row.id not in self._known]
            differs = unknown or stored[address] != self._records.get(address)
            if differs and any(row.digest() != row.id for row in history):
                raise ValueError("a revision does not have the hash that names it")
            if unknown:
                new += unknown
                states[address] = stored[address]
        return Brought(new, states)


def lacks_anything(target: Register, source: Register) -> bool:
    """Whether a merge would add a revision. The source's newest usually tells, which spares reading all the ids."""
    newest = source.sql("SELECT id FROM revisions ORDER BY rowid DESC LIMIT 1")
    if newest and not target.sql("SELECT 1 FROM revisions WHERE id = ?", newest[0]):
        return True
    return not _revision_ids(source) <= _revision_ids(target)


def _revision_ids(register: Register) -> set[str]:
    return {row[0] for row in register.sql("SELECT id FROM revisions")}
