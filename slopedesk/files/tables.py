"""The one table reader and writer. It finds the header and checks the rows' shape; its callers give cells a meaning."""

import math
import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from typing import NamedTuple

from slopedesk.files.common_headers import TOTALS
from slopedesk.files.decimals import DecimalMark, decimal_mark
from slopedesk.files.delimited import delimited_bytes, read_delimited
from slopedesk.files.header_rows import header_index, with_names_above_units
from slopedesk.files.headers import header_key
from slopedesk.files.input import read_bytes
from slopedesk.files.output import replacing
from slopedesk.files.problems import Problems
from slopedesk.files.sheets import Cell, Row, Sheet, check_extent, is_blank
from slopedesk.files.workbooks import read_workbook, workbook_bytes
from slopedesk.messages import Message, UserError, msg
from slopedesk.model.dates import EPOCH_1900

_DELIMITER_BY_SUFFIX = {".csv": ",", ".tsv": "\t"}
_DITTOS = frozenset({"〃", "同上", "ditto", "Ditto"})
_ZIP = b"PK\x03\x04"
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_NOT_TEXT = re.compile("[\0\ud800-\udfff]")


@dataclass(frozen=True)
class ReadOptions:
    """What the user has chosen in place of the reader's own judgement.

    `encoding` is one of `delimited.ENCODINGS`, and `header_line` counts from 1. Each of `columns` is the header to read
    a column under, and then the header that the file gives it: `("code", "event_id")`.
    """

    sheet: str = ""
    encoding: str = ""
    header_line: int | None = None
    columns: tuple[tuple[str, str], ...] = ()


AS_FOUND = ReadOptions()


@dataclass(frozen=True)
class Table:
    """A header and at least one row, all as wide as each other. `above` is the row before the header, or blanks.

    `chosen` are the columns that the user chose for a field, and `titles` all the rows before the header.
    """

    path: Path
    header: Row
    rows: Sequence[Row]
    above: Sequence[str]
    delimiter: str
    sheet: str = ""
    epoch: date = EPOCH_1900
    continued: frozenset[tuple[int, int]] = frozenset()
    chosen: frozenset[int] = frozenset()
    titles: Sequence[Row] = ()

    def has_values(self, column: int) -> bool:
        return any(row.cells[column].strip() for row in self.rows)

    def decimal_mark(self, columns: Sequence[int]) -> DecimalMark:
        """The decimal mark in these columns of numbers."""
        return decimal_mark(self.delimiter, (row.cells[column] for column in columns for row in self.rows))

    def problems(self) -> Problems:
        return Problems(self.path, self.header)

    def with_dittos_filled(self, columns: Sequence[int], problems: Problems) -> "Table":
        """In these columns 〃 and 同上 stand for the cell above."""
        rows = list(self.rows)
        for column in columns:
            for at, (line, cells) in enumerate(rows):
                if cells[column].strip() not in _DITTOS:
                    continue
                above = rows[at - 1].cells[column] if at else ""
                if above.strip():
                    rows[at] = Row(line, (*cells[:column], above, *cells[column + 1 :]))
                else:
                    problems.add(
                        line, column, msg("“{value}” has nothing above it. Write it out.", value=cells[column])
                    )
        return replace(self, rows=rows)

    def check_unmerged(self, columns: Sequence[int], problems: Problems) -> None:
        """An amount that is merged over several rows may be each row's or their total."""
        for row in self.rows if self.continued else ():
            for column in columns:
                if (row.line, column) in self.continued and row.cells[column].strip():
                    problems.add(row.line, column, msg("This cell is merged. Give each row its own amount."))

    def headed_columns(self, problems: Problems, start: int = 0) -> list[int]:
        """The columns that have a header. Values in any other would be lost, so they are a problem."""
        headers = list(enumerate(self.header.cells))[start:]
        for column, header in headers:
            if not header.strip() and (row := next((row for row in self.rows if row.cells[column].strip()), None)):
                remedy = msg("“{value}” has no header above it. Add one, or remove it.", value=row.cells[column])
                problems.add(row.line, column, remedy)
        return [column for column, header in headers if header.strip()]


class _Headed(NamedTuple):
    sheet: Sheet
    header_at: int
    chosen: frozenset[int]


def read_table(
    path: Path, is_header: Callable[[Sequence[str]], bool], no_header: Message, options: ReadOptions = AS_FOUND
) -> Table:
    """The table under the first row that `is_header` accepts. `no_header` is the error when there is none."""
    found = _headed_sheets(path, read_sheets(path, options), is_header, no_header, options)
    if len(found) > 1:
        names = [sheet.name for sheet, *_ in found]
        raise UserError(
            msg(
                "{path} has a table on each of the sheets {names}. Choose one, or save each in its own file.",
                path=path,
                names=names,
            )
        )
    return _table(path, *found[0])


def read_tables(
    path: Path,
    is_header: Callable[[Sequence[str]], bool],
    no_header: Message,
    options: ReadOptions = AS_FOUND,
    left_out: Callable[[str], None] = lambda sheet: None,
) -> list[Table]:
    """The table of every sheet that has one. A sheet with only a header is passed over, unless all are such.

    `left_out` hears the name of each sheet that has cells but no header.
    """
    sheets = read_sheets(path, options)
    found = _headed_sheets(path, sheets, is_header, no_header, options)
    headed = {each.sheet.name for each in found}
    for sheet in sheets:
        if sheet.name not in headed:
            left_out(sheet.name)
    filled = [each for each in found if each.sheet.rows[each.header_at + 1 :]]
    return [_table(path, *each) for each in filled or found]


def read_sheets(path: Path, options: ReadOptions = AS_FOUND) -> list[Sheet]:
    """The chosen sheet, or all that are visible and not empty, before any header is looked for."""
    sheets = [sheet for sheet in _all_sheets(path, options.encoding) if sheet.rows]
    if not sheets:
        raise UserError(msg("{path} is empty. Choose another file, or export it again.", path=path))
    if chosen := [sheet for sheet in sheets if options.sheet in ("", sheet.name)]:
        return chosen
    raise UserError(
        msg("{path} has no sheet “{name}” with anything on it. Choose another.", path=path, name=options.sheet)
    )


def _headed_sheets(
    path: Path,
    sheets: Sequence[Sheet],
    is_header: Callable[[Sequence[str]], bool],
    no_header: Message,
    options: ReadOptions,
) -> list[_Headed]:
    """Each sheet that has a header, with that header renamed as the options say."""
    names = {header_key(given): wanted for wanted, given in options.columns}
    unmet = {header_key(given): given for _, given in options.columns}

    def renamed(cells: Sequence[str]) -> tuple[str, ...]:
        return tuple(names.get(header_key(cell), cell) for cell in cells) if names else tuple(cells)

    found = []
    for sheet in sheets:
        index = header_index(sheet, lambda cells: is_header(renamed(cells)), options.header_line)
        if index is not None:
            line, found_cells = sheet.rows[index]
            cells = with_names_above_units(sheet, index)
            for cell in cells:
                unmet.pop(header_key(cell), None)
            body = [row for row in sheet.rows[index + 1 :] if row.cells != found_cells]
            rows = [*sheet.rows[:index], Row(line, renamed(cells)), *body]
            chosen = frozenset(at for at, cell in enumerate(cells) if header_key(cell) in names)
            found.append(_Headed(replace(sheet, rows=rows), index, chosen))
    if not found:
        raise UserError(no_header)
    if unmet:
        raise UserError(
            msg("{path} has no column headed {names}. Check the spelling.", path=path, names=[*unmet.values()])
        )
    return found


def _all_sheets(path: Path, encoding: str) -> list[Sheet]:
    """The content, not the extension, tells a workbook from text."""
    data = read_bytes(path)
    if data.startswith(_OLD_OFFICE):
        raise UserError(msg("{path} is an old or password-protected workbook. Save it as a plain .xlsx.", path=path))
    return read_workbook(path, data) if data.startswith(_ZIP) else [read_delimited(path, data, encoding)]


def _table(path: Path, sheet: Sheet, header_at: int, chosen: frozenset[int]) -> Table:
    header = sheet.rows[header_at]
    rows = sheet.rows[header_at + 1 :]
    if not rows:
        raise UserError(msg("{path} has a header but no rows under it. Choose another file, or fill it in.", path=path))
    problems = Problems(path, header)
    _check_widths(header, rows, problems)
    _check_no_totals(rows[-1], problems)
    problems.raise_any()
    width = len(header.cells)
    check_extent(path, cells=width * len(rows))
    above = sheet.rows[header_at - 1] if header_at else Row(0, ())
    return Table(
        path,
        header,
        [row.fitted(width) for row in rows],
        above.fitted(width).cells,
        sheet.delimiter,
        sheet.name,
        sheet.epoch,
        sheet.continued,
        chosen,
        sheet.rows[:header_at],
    )


def _check_widths(header: Row, rows: Sequence[Row], problems: Problems) -> None:
    """A lost or extra delimiter moves every later value into the wrong column. Only a spare one on all rows is safe."""
    width = len(header.cells)
    named = max(column + 1 for column, cell in enumerate(header.cells) if cell.strip())
    usual = Counter(len(row.cells) for row in rows).most_common(1)[0][0]
    for line, cells in rows:
        if len(cells) != width and not (len(cells) == usual >= named and is_blank(cells[width:])):
            problems.add_line(
                line,
                msg(
                    "This row has {count} {count:cell|cells}, but the header has {width}. Correct it or remove it.",
                    count=len(cells),
                    width=width,
                ),
            )


def _check_no_totals(last: Row, problems: Problems) -> None:
    first = next(cell for cell in last.cells if cell.strip())
    if header_key(first) in TOTALS:
        problems.add_line(last.line, msg("“{value}” starts a row of totals. Remove that row.", value=first))


def write_table(path: Path, header: Sequence[str], rows: Iterable[Sequence[Cell]], sheet: str = "") -> None:
    """Write .csv, .tsv or .xlsx, by the extension. Text never becomes a formula, and NaN is a blank.

    `sheet` names a workbook's one sheet.
    """
    suffix = path.suffix.lower()
    if suffix not in (*_DELIMITER_BY_SUFFIX, ".xlsx"):
        raise UserError(msg("{path}: a table's name must end in .csv, .tsv or .xlsx.", path=path))
    cells = [[_writable(path, line, cell) for cell in row] for line, row in enumerate((header, *rows), 1)]
    delimiter = _DELIMITER_BY_SUFFIX.get(suffix)
    data = delimited_bytes(cells, delimiter) if delimiter else workbook_bytes(path, cells, sheet)
    with replacing(path) as temporary:
        temporary.write_bytes(data)


def _writable(path: Path, line: int, cell: Cell) -> Cell:
    if not isinstance(cell, str):
        return cell if cell is not None and math.isfinite(cell) else None
    if _NOT_TEXT.search(cell):
        raise UserError(
            msg(
                "{path}: “{value}” in row {line} holds a character that cannot be saved. Type it again.",
                path=path,
                value=_NOT_TEXT.sub("\ufffd", cell),
                line=line,
            )
        )
    return cell
