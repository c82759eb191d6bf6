"""Makes a sheet that is one table fit to read and to print."""

import math
import textwrap
import unicodedata
from typing import Any

HEADER_COLOUR = "EEF2F6"
WIDEST_COLUMN = 40
LINE_POINTS, TALLEST_ROW_POINTS = 15, 409

_NARROWEST_COLUMN = 7
_HEADER_LINES = 3
_WIDEST_NUMBER = 12  # a longer one is shown rounded
_MARGIN_INCHES = 0.4
# Characters across A4 landscape at about 60%, the smallest that reads well.
_PAGE_WIDTH = 230


def text_width(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(character) in "WF" else 1 for character in text)


def lay_out_table(sheet: Any, least_widths: dict[int, int] | None = None) -> None:
    """The first row and column stay in view and are on every page. `least_widths` leave room to fill columns in."""
    from openpyxl.styles import DEFAULT_FONT, Alignment, Font, PatternFill

    wrapped, bold = (
        Alignment(wrap_text=True, vertical="top"),
        Font(name=DEFAULT_FONT.name, size=DEFAULT_FONT.size, bold=True),
    )
    widths, tall = [], {1}
    for top, *cells in sheet.iter_cols():
        top.font, top.alignment, top.fill = bold, wrapped, PatternFill("solid", fgColor=HEADER_COLOUR)
        needed = {cell.row: _width(cell) for cell in cells if cell.value is not None}
        least = (least_widths or {}).get(top.column, _NARROWEST_COLUMN)
        width = min(max(least, _header_width(str(top.value or "")), *needed.values()), WIDEST_COLUMN)
        tall |= {cell.row for cell in cells if needed.get(cell.row, 0) > width or "\n" in str(cell.value)}
        widths.append(width + 2)
        sheet.column_dimensions[top.column_letter].width = width + 2
    for line in tall:
        row = [sheet.cell(line, column) for column in range(1, len(widths) + 1)]
        for cell in row:
            cell.alignment = wrapped
        # LibreOffice does not fit a row to its text when it opens the file.
        lines = max(map(_lines, row, widths), default=1)
        sheet.row_dimensions[line].height = min(LINE_POINTS * lines + 2, TALLEST_ROW_POINTS)
    sheet.freeze_panes = "B2"
    _set_up_pages(sheet, math.ceil(sum(widths) / _PAGE_WIDTH))


def _width(cell: Any) -> int:
    widest = max(map(text_width, str(cell.value)[: 10 * WIDEST_COLUMN].splitlines()), default=0)
    return min(widest, _WIDEST_NUMBER) if cell.data_type == "n" else widest


def _lines(cell: Any, width: int) -> int:
    """A wide character counts twice, and English breaks between words."""
    text = cell.value if isinstance(cell.value, str) and cell.data_type == "s" else ""
    spaced = "".join(character if character.isascii() else "x" * text_width(character) for character in text)
    return sum(len(textwrap.wrap(part, width - 2)) or 1 for part in spaced.splitlines()) or 1


def _header_width(header: str) -> int:
    """A long header wraps, but not within an English word."""
    words = (len(word) + 1 for word in header.split() if word.isascii())
    return max([math.ceil(text_width(header) / _HEADER_LINES) + 1, *words])


def _set_up_pages(sheet: Any, across: int) -> None:
    setup, margins = sheet.page_setup, sheet.page_margins
    setup.paperSize, setup.orientation = sheet.PAPERSIZE_A4, "landscape"
    setup.fitToWidth, setup.fitToHeight, setup.pageOrder = across, 0, "overThenDown"
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    margins.left = margins.right = _MARGIN_INCHES
    sheet.print_title_rows, sheet.print_title_cols = "1:1", "A:A"
    sheet.print_options.gridLines = True
    sheet.oddFooter.center.text = "&P / &N"
