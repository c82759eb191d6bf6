"""Excel workbooks of several sheets, laid out for people to read."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from slopedesk.files.print_layout import HEADER_COLOUR, LINE_POINTS, TALLEST_ROW_POINTS, WIDEST_COLUMN, text_width
from slopedesk.files.sheets import Cell
from slopedesk.files.workbooks import check_fits_sheet, fill_cell, saved_bytes

_LONGEST_NAME = 31
_NOT_IN_A_NAME = re.compile(r"[\s\\/?*:\[\]'\x00-\x1f\ufffe\uffff]+")
_NARROWEST_COLUMN = 9
_NOTE_COLUMNS, _NOTE_COLUMN_WIDTH = 3, 32


@dataclass(frozen=True)
class Styled:
    """A `note` wraps across the page. `link` is the place of the sheet that a click goes to."""

    value: Cell
    number_format: str = ""
    style: Literal["plain", "strong", "header", "title", "note"] = "plain"
    link: int | None = None


@dataclass(frozen=True)
class Worksheet:
    """`header_row` counts from 1. It stays in view, and is repeated on every printed page."""

    name: str
    rows: Sequence[Sequence[Styled]]
    header_row: int | None = None
    has_filter: bool = False


def styled_workbook_bytes(path: Path, sheets: Sequence[Worksheet]) -> bytes:
    from openpyxl import Workbook

    workbook, names = Workbook(), _names(sheets)
    workbook.remove(workbook.worksheets[0])
    for name, sheet in zip(names, sheets, strict=True):
        check_fits_sheet(path, sheet.name, len(sheet.rows))
        page = workbook.create_sheet(name)
        _write(path, page, sheet, names)
        _lay_out(page, sheet)
    return saved_bytes(workbook)


def _names(sheets: Sequence[Worksheet]) -> list[str]:
    """As Excel allows them: short, without some signs, different in any case, and not its own “History”."""
    names: list[str] = []
    for sheet in sheets:
        whole = _NOT_IN_A_NAME.sub(" ", sheet.name).strip() or str(len(names) + 1)
        name, copy = whole[:_LONGEST_NAME], 1
        while name.casefold() in ("history", *map(str.casefold, names)):
            copy += 1
            name = whole[: _LONGEST_NAME - len(f" ({copy})")] + f" ({copy})"
        names.append(name)
    return names


def _write(path: Path, page: Any, sheet: Worksheet, names: Sequence[str]) -> None:
    from openpyxl.styles import Alignment, Font, PatternFill
    from openpyxl.worksheet.hyperlink import Hyperlink

    bold, wrapped = Font(bold=True), Alignment(wrap_text=True, vertical="top")
    fonts = {"strong": bold, "header": bold, "title": Font(bold=True, size=13)}
    for line, row in enumerate(sheet.rows, 1):
        for column, each in enumerate(row, 1):
            cell = page.cell(line, column)
            if each.value if isinstance(each.value, str) else each.value is not None and math.isfinite(each.value):
                fill_cell(path, cell, each.value or 0)
            if each.number_format:
                cell.number_format = each.number_format
            if each.style in fonts:
                cell.font = fonts[each.style]
            if each.style != "title" and isinstance(each.value, str):
                cell.alignment = wrapped
            if each.style == "header":
                cell.fill = PatternFill("solid", fgColor=HEADER_COLOUR)
            if each.link is not None:
                cell.hyperlink = Hyperlink(cell.coordinate, location=f"'{names[each.link]}'!A1")
                cell.font = Font(underline="single")
            if each.style == "note":  # Excel does not fit a merged row to its text
                page.merge_cells(start_row=line, end_row=line, start_column=1, end_column=_NOTE_COLUMNS)
                room = 0.9 * _NOTE_COLUMNS * _NOTE_COLUMN_WIDTH
                lines = sum(1 + int(text_width(part) / room) for part in str(each.value).splitlines())
                page.row_dimensions[line].height = min(LINE_POINTS * lines, TALLEST_ROW_POINTS)


def _lay_out(page: Any, sheet: Worksheet) -> None:
    from openpyxl.utils import get_column_letter

    widths = {} if sheet.header_row else dict.fromkeys(range(1, _NOTE_COLUMNS + 1), _NOTE_COLUMN_WIDTH)
    for row in sheet.rows:
        for column, each in enumerate(row, 1):
            if each.style not in ("title", "note"):
                widths[column] = max(widths.get(column, _NARROWEST_COLUMN), _width(each) + 3)
    for column, width in widths.items():
        page.column_dimensions[get_column_letter(column)].width = min(width, WIDEST_COLUMN)
    page.page_setup.paperSize, page.page_setup.fitToHeight = page.PAPERSIZE_A4, 0
    page.sheet_properties.pageSetUpPr.fitToPage = True
    if top := sheet.header_row:
        page.freeze_panes, page.print_title_rows = f"A{top + 1}", f"{top}:{top}"
        if sheet.has_filter:
            page.auto_filter.ref = f"A{top}:{get_column_letter(page.max_column)}{page.max_row}"


def _width(cell: Styled) -> int:
    text = f"{cell.value:,.3f}" if isinstance(cell.value, int | float) else cell.value or ""
    return max(map(text_width, text.splitlines()), default=0)
