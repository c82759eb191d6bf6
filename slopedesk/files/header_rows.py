"""Which row of a sheet is its header."""

import re
from collections.abc import Callable, Sequence

from slopedesk.files.sheets import Row, Sheet

MOST_TITLE_ROWS = 50

_ONLY_A_UNIT = re.compile(r"[(（\[][^()（）\[\]]+[)）\]]")


def header_index(sheet: Sheet, is_header: Callable[[Sequence[str]], bool], line: int | None) -> int | None:
    """A row with one cell is more likely a title, so it is the header only if no wider row can be.

    Of a header that is merged over several rows, the lowest names the columns.
    """
    if line is not None:
        return next((index for index, row in enumerate(sheet.rows) if row.line == line and is_header(row.cells)), None)
    accepted = [index for index, row in enumerate(sheet.rows[: MOST_TITLE_ROWS + 1]) if is_header(row.cells)]
    wide = [index for index in accepted if sum(bool(cell.strip()) for cell in sheet.rows[index].cells) > 1]
    index = next(iter(wide or accepted), None)
    continued = {line for line, _ in sheet.continued}
    while index is not None and index + 1 in accepted and sheet.rows[index + 1].line in continued:
        index += 1
    return index


def with_names_above_units(sheet: Sheet, index: int) -> tuple[str, ...]:
    """In a header of two rows, a cell that is only a unit takes its name from the one above."""
    cells = sheet.rows[index].cells
    above = (sheet.rows[index - 1] if index else Row(0, ())).fitted(len(cells)).cells
    return tuple(
        f"{name} {cell}".strip() if name != cell and _ONLY_A_UNIT.fullmatch(cell.strip()) else cell
        for name, cell in zip(above, cells, strict=True)
    )
