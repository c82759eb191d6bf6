"""An angle or a chainage that is spread over columns: 度, 分 and 秒, or km and m."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace

from slopedesk.files.headers import header_key
from slopedesk.files.sheets import Row, is_blank
from slopedesk.files.tables import Table
from slopedesk.model.cells import narrow

FieldOf = Callable[[str], str | None]

_PARTS = {
    "°": ("度", "°", "deg", "degrees"),
    "′": ("分", "′", "'", "min", "minutes"),
    "″": ("秒", "′′", '"', "sec", "seconds"),
    "k": ("km", "k", "キロ"),
    "m": ("m", "メートル"),
}
_SIGNS = {"latitude": "°′″", "longitude": "°′″", "chainage_m": "km"}
_BRACKETS = re.compile(r"[()\[\]]")


def with_second_header_row(table: Table, field_of: FieldOf) -> Table:
    """A header of two rows that has lost its merges, as in a CSV file. The lower has only units and fields' names."""
    line, lower = table.rows[0]
    if len(table.rows) < 2 or not all(field_of(cell) or _is_part(cell) for cell in lower if cell.strip()):
        return table
    upper = table.header.cells
    if any(field_of(name) == "code" and cell.strip() for name, cell in zip(upper, lower, strict=True)):
        return table
    cells = (
        f"{name} ({_BRACKETS.sub('', narrow(cell))})".strip() if _is_part(cell) else cell.strip() or name
        for name, cell in zip(upper, lower, strict=True)
    )
    return replace(table, header=Row(line, tuple(cells)), rows=table.rows[1:], above=upper)


def with_parts_joined(table: Table, field_of: FieldOf) -> Table:
    """The first column of each such group holds the whole value, and the others are left blank."""
    for start in range(len(table.header.cells)):
        for name in _names(table, start):
            signs = _SIGNS.get(field_of(name) or "", "")
            if signs and _has_parts(table.header.cells[start:], name, signs):
                table = _joined(table, start, name, signs)
                break
    return table


def _key(header: str) -> str:
    return _BRACKETS.sub("", header_key(header))


def _is_part(cell: str) -> bool:
    return any(_key(cell) in words for words in _PARTS.values())


def _names(table: Table, column: int) -> list[str]:
    """What a group that starts here might be called."""
    key = _key(table.header.cells[column])
    if _is_part(key):
        return [table.above[column]]
    return [*(key.removesuffix(word) for word in (*_PARTS["°"], *_PARTS["k"]) if key.endswith(word)), key]


def _has_parts(headers: Sequence[str], name: str, signs: str) -> bool:
    parts = [_key(header).removeprefix(_key(name)) for header in headers[: len(signs)]]
    if len(parts) < len(signs):
        return False
    return all(part in _PARTS[sign] or (not part and sign == "°") for part, sign in zip(parts, signs, strict=True))


def _joined(table: Table, start: int, name: str, signs: str) -> Table:
    end = start + len(signs)

    def holding(row: Row, text: str) -> Row:
        return Row(row.line, (*row.cells[:start], text, *[""] * (len(signs) - 1), *row.cells[end:]))

    def whole(parts: Sequence[str]) -> str:
        """A blank among the parts leaves a value that is refused, since it may or may not be 0."""
        return "" if is_blank(parts) else "".join(narrow(part) + sign for part, sign in zip(parts, signs, strict=True))

    rows = [holding(row, whole(row.cells[start:end])) for row in table.rows]
    return replace(table, header=holding(table.header, name), rows=rows)
