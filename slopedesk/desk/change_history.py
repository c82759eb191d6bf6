"""History, undo and redo."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime

from slopedesk.desk import record_wording, records
from slopedesk.desk.desk import Desk
from slopedesk.display.blocks import Cell, Column, Table, number_cell
from slopedesk.display.language import say, tr
from slopedesk.display.numbers import time_text
from slopedesk.messages import Message, msg
from slopedesk.model.names import identity
from slopedesk.register import history as stored
from slopedesk.register import undo as steps
from slopedesk.register.failures import readable
from slopedesk.register.revisions import SPELLING
from slopedesk.register.rows import Stamp

MOST_RECORDS_DETAILED = 200


@dataclass(frozen=True)
class Entry:
    """One action by one person, in this file or in one that was merged into it."""

    id: str
    time: datetime
    author: str
    operation: str
    records: int


def history(desk: Desk, code: str | None = None) -> list[Entry]:
    """The changes to the register or to one slope, deleted or not. Newest first, by their authors' clocks."""
    return [
        Entry(stamp.id, datetime.fromisoformat(stamp.time), stamp.author, say(Message(stamp.operation)), count)
        for stamp, count in stored.stamps(desk.register, identity(code) if code else None)
    ]


def history_table(entries: Iterable[Entry]) -> Table:
    rows = [
        [Cell(time_text(entry.time)), Cell(entry.author), Cell(entry.operation), number_cell(entry.records, 0)]
        for entry in entries
    ]
    return Table([*map(Column, (tr("When"), tr("Who"), tr("What"))), Column(tr("Records"), numeric=True)], rows)


def details(desk: Desk, entry: Entry, code: str | None = None, blind_to: str | None = None) -> Table:
    """Each value that a change set, beside the one before. `blind_to` names a rater who is rating blind."""
    found = stored.steps(desk.register, entry.id, identity(code) if code else None, MOST_RECORDS_DETAILED)
    with readable(desk.path):  # loading has vetted only the present values
        rows = [[*map(Cell, row)] for step in found for row in _rows(desk, step, blind_to)]
    titles = tr("Code"), tr("Record"), tr("Item"), tr("Before"), tr("After")
    return Table([*map(Column, titles)], rows)


def _rows(desk: Desk, step: stored.Step, blind_to: str | None) -> Iterator[list[str]]:
    survey, address = desk.survey, step.revision.address
    old, new = records.itemised(step.before.values), records.itemised(step.revision.values)
    owner = desk.register.state(address.owner).values.get(SPELLING, "") if address.slope else ""
    start = [owner, record_wording.subject(survey, address, old | new)]
    if step.revision.action == "delete":
        yield [*start, "", "", tr("deleted")]
        return
    if not step.before.is_present:
        yield [*start, "", "", tr("added")]
    if survey.hides(address, blind_to):
        yield [*start, "", "", tr("hidden")]
        return
    was_on, now_on = record_wording.Fields(survey, address, old), record_wording.Fields(survey, address, old | new)
    for field in sorted(new.keys() - {SPELLING}, key=now_on.order):
        was = step.before.standing(field) if field in step.before.disputes else [old.get(field)]
        if was != [new[field]]:
            earlier = " / ".join(was_on.text(field, value) for value in was if value is not None)
            yield [*start, now_on.label(field), earlier, now_on.text(field, new[field])]


def undoable(desk: Desk) -> str | None:
    """The name of the operation that `undo` would take back."""
    stamp = steps.next_undo(desk.register, desk.author)
    return _named(desk, stamp) if stamp else None


def redoable(desk: Desk) -> str | None:
    stamp = steps.next_redo(desk.register, desk.author)
    return _named(desk, stamp) if stamp else None


def undo(desk: Desk) -> str:
    """Take back the author's latest change in this file, and return its name. Undo stops at a merge."""
    with desk.change(msg("Undo"), undoable=False) as change:
        return _named(desk, steps.undo(change))


def redo(desk: Desk) -> str:
    """Make again the change that the author last took back with `undo`, and return its name."""
    with desk.change(msg("Redo"), undoable=False) as change:
        return _named(desk, steps.redo(change))


def revert(desk: Desk, entry: Entry) -> None:
    """Take back one entry of `history`, by anyone, unless later work rests on it."""
    with desk.change(msg("Take back")) as change:
        steps.revert(change, entry.id)


def _named(desk: Desk, stamp: Stamp) -> str:
    """The operation, with its slope's code if it touched just one."""
    name, key = say(Message(stamp.operation)), stored.only_slope(desk.register, stamp.id)
    code = desk.register.state(records.slope_address(key)).values[SPELLING] if key else ""
    return tr("{label} ({detail})", label=name, detail=code) if code else name
