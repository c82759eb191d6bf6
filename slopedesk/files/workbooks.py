"""Excel workbooks (.xlsx)."""

import io
import re
import warnings
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Sequence
from datetime import datetime, time, timedelta
from functools import cache, partial
from pathlib import Path
from typing import Any
from xml.parsers import expat

from slopedesk.files.header_rows import MOST_TITLE_ROWS
from slopedesk.files.number_formats import shown_number, unit_stated_by
from slopedesk.files.print_layout import lay_out_table
from slopedesk.files.sheets import Cell, Row, Sheet, check_extent, is_blank, number_text
from slopedesk.files.workbook_parts import MOST_ROWS, BoundedArchive, check_rows, overformatted
from slopedesk.messages import UserError, msg

MOST_MERGED_CELLS = 2_000_000
MOST_CHARACTERS = 32_767

# Workbooks spell what XML cannot hold as _x000D_ (ECMA-376 part 1, 22.9.2.19).
_ESCAPED = re.compile(r"_x((?![Dd][89A-Fa-f])[0-9A-Fa-f]{4})_")
_TO_ESCAPE = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})")


def read_workbook(path: Path, data: bytes) -> list[Sheet]:
    """The visible sheets, with the stored result of each formula."""
    try:
        with warnings.catch_warnings(action="ignore"), BoundedArchive(path, data) as archive:
            return _sheets(path, partial(_loaded, data, archive))
    except UserError:
        raise
    except Exception as error:  # openpyxl lets through whatever its zip and XML readers raise.
        raise UserError(
            msg("{path} is damaged, or is not an Excel workbook. Save it again as .xlsx or CSV.", path=path)
        ) from error


def _loaded(data: bytes, archive: BoundedArchive, *, data_only: bool) -> Any:
    from openpyxl.reader.excel import ExcelReader

    reader = ExcelReader(io.BytesIO(data), read_only=True, data_only=data_only, keep_links=False)
    reader.archive = archive
    reader.read_chartsheet = lambda sheet, relation: None  # it holds no cells, and its pictures are not XML
    reader.read()
    return reader.wb


def _sheets(path: Path, load: Callable[..., Any]) -> list[Sheet]:
    """The results of formulas take a second reading, which a workbook without any is spared."""
    results, sheets, cells = cache(partial(load, data_only=True)), [], 0
    for typed in load(data_only=False).worksheets:
        if typed.sheet_state == "visible":
            sheets.append(sheet := _sheet(path, typed, results))
            cells += sum(len(row.cells) for row in sheet.rows)
            check_extent(path, cells=cells)
    return sheets


def _sheet(path: Path, typed: Any, results: Callable[[], Any]) -> Sheet:
    """A cell that is merged down a column gives its value to each row that it spans."""
    rows = _padded(path, list(_rows(path, typed, results)))
    lines, spans = [row.line for row in rows], []
    for column, top, bottom in _merged_down(typed):
        first = bisect_left(lines, top)
        if lines[first : first + 1] == [top] and column < len(rows[first].cells):
            spans.append((column, rows[first].cells[column], range(first + 1, bisect_right(lines, bottom))))
    if sum(len(below) for _, _, below in spans) > MOST_MERGED_CELLS:
        raise overformatted(path)
    filled = {index: list(rows[index].cells) for index in {index for _, _, below in spans for index in below}}
    for column, value, below in spans:
        for index in below:
            filled[index][column] = value
    for index, cells in filled.items():
        rows[index] = Row(lines[index], tuple(cells))
    continued = frozenset((lines[index], column) for column, _, below in spans for index in below)
    return Sheet(rows, name=typed.title, continued=continued, epoch=typed.parent.epoch.date())


def _merged_down(sheet: Any) -> list[tuple[int, int, int]]:
    """The column index, top line and bottom line of each merged cell, which openpyxl omits when it streams."""
    from openpyxl.worksheet.cell_range import CellRange

    merged = []

    def start(name: str, attributes: dict[str, str]) -> None:
        if name.endswith("mergeCell"):
            cells = CellRange(attributes["ref"])
            merged.append((cells.min_col - 1, cells.min_row, cells.max_row))

    parser = expat.ParserCreate()
    parser.StartElementHandler = start
    with sheet._get_source() as source:
        parser.ParseFile(source)
    return merged


def _numbered(sheet: Any) -> Iterator[tuple[int, Sequence[Any]]]:
    sheet.reset_dimensions()  # Some programs declare a sheet smaller than it is.
    return enumerate(sheet.iter_rows(), 1)


def _rows(path: Path, typed: Any, results: Callable[[], Any]) -> Iterator[Row]:
    result_rows = None
    count = 0
    units: dict[int, str] = {}
    for line, cells in _numbered(typed):
        count += len(cells)
        check_extent(path, cells=count)
        check_rows(path, line)
        if formulas := [index for index, cell in enumerate(cells) if cell.data_type == "f"]:
            result_rows = result_rows or _numbered(results()[typed.title])
            cells = next(row for number, row in result_rows if number == line)
            _check_calculated(path, [cells[index] for index in formulas])
        if not is_blank(texts := tuple(_text(cell, units.get(at, "")) for at, cell in enumerate(cells))):
            if line <= MOST_TITLE_ROWS + 1:
                units |= {at: unit for at, text in enumerate(texts) if (unit := unit_stated_by(text))}
            yield Row(line, texts)


def _check_calculated(path: Path, results: Sequence[Any]) -> None:
    """A formula that was never calculated looks just like a blank."""
    for cell in results:
        if cell.value is None and cell.data_type == "n":
            raise UserError(
                msg(
                    "{path}: the formula in cell {cell} has no result. Open the workbook in Excel and save it.",
                    path=path,
                    cell=cell.coordinate,
                )
            )


def _padded(path: Path, rows: Sequence[Row]) -> list[Row]:
    width = max((index + 1 for row in rows for index, cell in enumerate(row.cells) if cell), default=0)
    check_extent(path, columns=width, cells=width * len(rows))
    return [row.fitted(width) for row in rows]


def _text(cell: Any, stated_unit: str) -> str:
    match value := cell.value:
        case None:
            return ""
        case str():
            return _ESCAPED.sub(lambda code: chr(int(code[1], 16)), value)
        case bool():
            return str(value).upper()
        case int() | float():
            return shown_number(value, cell.number_format, stated_unit)
        case datetime():
            return _shown_moment(value, cell.number_format)
        case time():
            return _shown_clock(datetime.combine(datetime.min, value) - datetime.min)
        case timedelta():
            return _shown_clock(value)
    return str(value)


def _shown_moment(moment: datetime, number_format: str) -> str:
    """Rounds to the second, because a column of times that was filled down drifts to 00:59:59.999."""
    rounded = (moment + timedelta(seconds=0.5)).replace(microsecond=0)
    is_date = rounded.time() == time.min and "h" not in number_format.lower()
    return str(rounded.date() if is_date else rounded)


def _shown_clock(since_midnight: timedelta) -> str:
    minutes, seconds = divmod(round(since_midnight.total_seconds()), 60)
    return f"{minutes // 60}:{minutes % 60:02d}" + (f":{seconds:02d}" if seconds else "")


def workbook_bytes(path: Path, rows: Sequence[Sequence[Cell]], name: str = "") -> bytes:
    """One sheet, whose first row is the header."""
    from openpyxl import Workbook

    check_fits_sheet(path, path.stem, len(rows))
    workbook = Workbook()
    sheet = workbook.worksheets[0]
    sheet.title = name or sheet.title
    for line, row in enumerate(rows, 1):
        for column, value in enumerate(row, 1):
            if value is not None and value != "":
                fill_cell(path, sheet.cell(line, column), value)
    lay_out_table(sheet)
    return saved_bytes(workbook)


def check_fits_sheet(path: Path, name: str, rows: int) -> None:
    if rows > MOST_ROWS:
        raise UserError(msg("{path}: “{name}” has more rows than Excel allows.", path=path, name=name))


def saved_bytes(workbook: Any) -> bytes:
    workbook.save(buffer := io.BytesIO())
    return buffer.getvalue()


def fill_cell(path: Path, cell: Any, value: str | float) -> None:
    """Sets the type outright: openpyxl would make a formula of =1+1, and round a number to 16 digits."""
    if not isinstance(value, str):
        cell.value, cell.data_type = number_text(value), "n"
        return
    text = _TO_ESCAPE.sub(lambda character: f"_x{ord(character[0]):04X}_", value)
    if len(text) > MOST_CHARACTERS:
        raise UserError(
            msg(
                "{path}: the text for cell {cell} is longer than Excel allows. Export as .csv instead.",
                path=path,
                cell=cell.coordinate,
            )
        )
    cell.value, cell.data_type, cell.number_format = text, "s", "@"
