"""Checks that a register is what its revisions say it is."""

from slopedesk.engine.progress import Progress
from slopedesk.messages import Message, UserError, msg
from slopedesk.register import drafts, history
from slopedesk.register.failures import damaged
from slopedesk.register.revisions import Lineage
from slopedesk.register.rows import Record
from slopedesk.register.store import Register


def faults(register: Register) -> list[Message]:
    """Everything wrong with the file's pages, references, history and current state."""
    with register.transaction(write=False):
        found = [
            msg("SQLite reports: {fault}", fault=row[0])
            for row in register.sql("PRAGMA integrity_check")
            if row[0] != "ok"
        ]
        found += [
            msg("A row of the table {table} refers to something that is missing.", table=row[0])
            for row in register.sql("PRAGMA foreign_key_check")
        ]
        return found + _record_faults(register)


def refuse_if_torn(register: Register) -> None:
    """A file that was copied in the middle of a large write, without its journal, is longer than its header says."""
    with register.transaction(write=False):
        size = register.sql("PRAGMA page_count")[0][0] * register.sql("PRAGMA page_size")[0][0]
        if register.path.stat().st_size != size and faults(register):
            raise UserError(damaged(register.path))


def blob_faults(register: Register, in_use: set[str], progress: Progress) -> list[Message]:
    """The photos and rain records, stored or only referred to, that don't have the hash that names them."""
    found = []
    digests = sorted(in_use | set(map(str, register.blob_digests())))
    for done, digest in enumerate(digests):
        progress(done, len(digests))
        try:
            register.blob(digest)
        except UserError:
            found.append(msg("A stored photo or rain record ({digest}) is damaged.", digest=digest[:8]))
    return found


def _record_faults(register: Register) -> list[Message]:
    """The state is worked out by `Lineage` alone, so this also checks the short cuts by which it was written."""
    try:
        histories = register.histories()
        revisions = {revision.id: revision for revision in register.revisions()}
        current = {record.address: record for record in register.records()}
        history.stamps(register)
        for key in drafts.keys(register):
            drafts.load(register, key)
    except UserError:
        return [damaged(register.path)]
    found = []
    for address in sorted(histories.keys() | current.keys()):
        rows, name = histories.get(address, []), " ".join(filter(None, address))
        ids = [row.id for row in rows]
        if not all(row.digest() == row.id and all(parent in ids for parent in row.parents) for row in rows):
            found.append(msg("The history of {record} is damaged.", record=name))
            continue
        state = Lineage(revisions[each] for each in ids).state()
        if current.get(address) != Record(address, state.values, state.is_present, state.is_disputed):
            found.append(msg("The current state of {record} does not match its history.", record=name))
    return found
