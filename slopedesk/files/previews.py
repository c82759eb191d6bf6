"""A table's cells as the import dialog shows them, and the cell that a problem names."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from slopedesk.files.header_rows import MOST_TITLE_ROWS
from slopedesk.files.headers import header_key
from slopedesk.files.sheets import Row
from slopedesk.files.tables import ReadOptions, read_sheets
from slopedesk.files.wanted import Wanted
from slopedesk.messages import Message, UserError

_NO_ROW = Row(0, ())


@dataclass(frozen=True)
class Preview:
    """A workbook's sheets, and the rows of one. `names` are its headers as the reader's problems call them."""

    sheets: Sequence[str] = ()
    rows: Sequence[Row] = ()
    header: Row = _NO_ROW
    names: Sequence[str] = ()
    sheet: str = ""


def preview(path: Path, wanted: Wanted, options: ReadOptions) -> Preview:
    """As much as can be shown. Reading the table says what is wrong."""
    try:
        every = read_sheets(path, replace(options, sheet=""))
        titles = {header_key(header): title for title, header in wanted.checked(options).columns}
    except UserError:
        return Preview()

    def named(row: Row) -> list[str]:
        return [titles.get(header_key(cell), cell) for cell in row.cells]

    def likeness(row: Row) -> tuple[bool, int, int]:
        return row.line == options.header_line, len(wanted.found_in(named(row))), min(3, sum(map(bool, row.cells)))

    sheets = [sheet for sheet in every if sheet.name == options.sheet] or every
    tops = [(sheet, row) for sheet in sheets for row in sheet.rows[: MOST_TITLE_ROWS + 1]]
    sheet, header = max(tops, key=lambda top: likeness(top[1]))
    return Preview([each.name for each in every if each.name], sheet.rows, header, named(header), sheet.name)


def place_of(problem: Message, seen: Preview, path: Path) -> tuple[int, int | None] | None:
    """The line of this file that a problem names, and its column if it names one."""
    values = problem.values
    line, column, inner = values.get("line"), values.get("column"), values.get("problem")
    if values.get("path", path) != path or values.get("sheet", seen.sheet) != seen.sheet:
        return None
    if line is None and isinstance(inner, Message):
        return place_of(inner, seen, path)
    if not isinstance(line, int):
        return None
    names = [" ".join(name.split()) or at + 1 for at, name in enumerate(seen.names)]
    return line, next((at for at, name in enumerate(names) if name == column), None)
