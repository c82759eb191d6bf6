"""Columns that are not on the form: remarks, misspelt headers, and those that are left out."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from difflib import get_close_matches

from slopedesk.files.columns import Warn
from slopedesk.files.common_headers import SERIAL_NUMBERS
from slopedesk.files.headers import header_keys, name_and_unit
from slopedesk.files.problems import Problems
from slopedesk.files.ratings.answers import item_headed
from slopedesk.files.ratings.columns import FIELDS, NOTES, field_headed, remarks_among
from slopedesk.files.sheets import Row
from slopedesk.files.tables import Table
from slopedesk.messages import Label, msg
from slopedesk.model.form import Form

_LEAST_LIKENESS = 0.75  # two swapped letters in five are 0.8, and Date is 0.67 like Rater


def with_remarks_as_notes(table: Table, form: Form, warn: Warn) -> Table:
    """A column of remarks fills the form's notes, if it has them and no other column does."""
    if not (remarks := remarks_among(table.header.cells, form)):
        return table
    at, cells = table.header.cells.index(remarks), list(table.header.cells)
    if table.has_values(at):
        warn(msg("The column “{name}” is kept in the rating's {item}.", name=remarks, item=form.by_id[NOTES].label))
    cells[at] = NOTES
    return replace(table, header=Row(table.header.line, tuple(cells)))


def outranked(table: Table, form: Form) -> set[int]:
    """The columns that give way to one that the user chose, and a row's number beside a column of codes."""
    meanings = {at: _meaning(header, form) for at, header in enumerate(table.header.cells)}
    settled = {meanings[at] for at in table.chosen} - {None}
    codes = {at for at, meaning in meanings.items() if meaning == ("field", "code")}
    serials = {at for at in codes if name_and_unit(table.header.cells[at])[0] in SERIAL_NUMBERS}
    rivals = {at for at, meaning in meanings.items() if meaning in settled}
    return (rivals | (serials if codes - serials else set())) - table.chosen


def _meaning(header: str, form: Form) -> tuple[str, str] | None:
    if field := field_headed(header, form):
        return "field", field
    return ("item", item.id) if (item := item_headed(header, form)) else None


def check_spelling(table: Table, spare: Iterable[int], versions: Collection[Form], problems: Problems) -> None:
    """A spare column whose header is nearly that of something with no column probably holds its answers."""
    absent = {
        key: label
        for form in versions
        for (_, name), label in _absent(table.header.cells, form)
        for key in header_keys(name, label)
    }
    for at in spare:
        close = get_close_matches(name_and_unit(table.header.cells[at])[0], absent, 1, _LEAST_LIKENESS)
        if close and table.has_values(at):
            doubt = msg(
                "This may be meant for {name}. Correct the header's spelling and unit, or choose the column for it. "
                "If it is something else, rename it.",
                name=absent[close[0]],
            )
            problems.add(table.header.line, at, doubt)


def _absent(headers: Sequence[str], form: Form) -> list[tuple[tuple[str, str], Label]]:
    labels = {("field", name): label for name, label in FIELDS.items() if name != "score"}
    labels |= {("item", name): item.label for name, item in form.by_id.items()}
    present = {_meaning(header, form) for header in headers}
    return [(meaning, label) for meaning, label in labels.items() if meaning not in present]
