"""Undo and redo. Taking a change back writes new revisions, so history only ever grows."""

from collections import defaultdict

from slopedesk.messages import UserError, msg
from slopedesk.register.changes import Change
from slopedesk.register.revisions import Action, Address, Revision, State, Values, canonical
from slopedesk.register.rows import Stamp
from slopedesk.register.store import Register


def next_undo(register: Register, author: str) -> Stamp | None:
    """The author's latest change in this file, since its last merge, that is not undone."""
    return _step(register, author, "undone_by IS NULL ORDER BY position DESC")


def next_redo(register: Register, author: str) -> Stamp | None:
    return _step(register, author, "undone_by IS NOT NULL ORDER BY position")


def undo(change: Change) -> Stamp:
    step = next_undo(change.register, change.stamp.author)
    if step is None:
        raise UserError(msg("{author} has nothing to undo in this register.", author=change.stamp.author))
    revert(change, step.id)
    change.register.sql("UPDATE undo_steps SET undone_by = ? WHERE change = ?", [change.stamp.id, step.id])
    return step


def redo(change: Change) -> Stamp:
    step = next_redo(change.register, change.stamp.author)
    if step is None:
        raise UserError(msg("{author} has nothing to redo in this register.", author=change.stamp.author))
    revert(change, change.register.sql("SELECT undone_by FROM undo_steps WHERE change = ?", [step.id])[0][0])
    change.register.sql("UPDATE undo_steps SET undone_by = NULL WHERE change = ?", [step.id])
    return step


def revert(change: Change, target: str) -> None:
    """Put back what an earlier change replaced. Refuses if that would take later work with it."""
    register = change.register
    by_record = defaultdict(list)
    for revision in register.revisions("change = ?", [target]):
        by_record[revision.address].append(revision)
    for address, revisions in by_record.items():
        _revert_record(change, address, revisions)
    for address in by_record:
        if address.kind == "slope" and not register.state(address).is_present:
            orphans = [owned for owned in register.dependants(address.slope) if owned not in by_record]
            if orphans and not any(revision.replaces for revision in by_record[address]):
                raise _overtaken()


def _step(register: Register, author: str, which: str) -> Stamp | None:
    rows = register.sql(
        f"SELECT change FROM undo_steps JOIN changes ON changes.id = change WHERE author = ? AND {which} LIMIT 1",
        [author],
    )
    return register.stamp(rows[0][0]) if rows else None


def _revert_record(change: Change, address: Address, revisions: list[Revision]) -> None:
    lineage = change.register.lineage(address)
    own = {revision.id for revision in revisions}
    before = lineage.up_to({parent for revision in revisions for parent in revision.replaces} - own).state()
    after, now = lineage.up_to(own).state(), lineage.state()

    written = {name for revision in revisions for name in revision.values}
    # Taking back an addition removes the whole record, so a later edit to any of its fields stands in the way.
    at_stake = written if before.is_present else {*now.values, *after.values}
    if now.is_present != after.is_present or any(_held(now, name) != _held(after, name) for name in at_stake):
        raise _overtaken()
    if any(other.values.keys() & at_stake for other in lineage.beside(own)):
        raise _overtaken()

    versions: list[tuple[Action, Values]] = []
    if before.is_present:
        # A dispute that the change settled comes back as one version for each of its claims.
        claims = {name: before.standing(name) for name in written}
        action: Action = "restore" if after.deletions and not before.deletions else "edit"
        for side in range(max(map(len, claims.values()), default=1)):
            versions.append((action, {name: values[min(side, len(values) - 1)] for name, values in claims.items()}))
    if not before.is_present:
        versions.append(("delete", {name: before.values.get(name) for name in written if before.heads}))
    elif before.deletions and not after.deletions:
        versions.append(("delete", {}))
    change.write(address, now, *versions)


def _held(state: State, name: str) -> set[str]:
    return set(map(canonical, state.standing(name)))


def _overtaken() -> UserError:
    return UserError(msg("That change cannot be taken back, because other work rests on it. Edit the values instead."))
