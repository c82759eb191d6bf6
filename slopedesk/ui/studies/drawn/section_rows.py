"""A section as rows of text: a point, and the surface from it to the next. One row keeps the two in step."""

from collections.abc import Sequence
from itertools import pairwise, zip_longest
from typing import Any

from slopedesk.engine.rock_paths.section import Point
from slopedesk.messages import UserError, msg
from slopedesk.model.number_range import central_of
from slopedesk.studies.inputs import Values
from slopedesk.studies.rock_paths.inputs import MOST_POINTS, SEGMENT_KEYS
from slopedesk.ui.studies.values import as_list, number_or_text, number_text

Row = dict[str, str]
KEYS = ("x", "y", *SEGMENT_KEYS)
_FURTHEST_M = 1e6


def point_of(value: object) -> Point | None:
    """None unless it is two numbers that can be drawn."""
    pair = list(map(central_of, as_list(value)))
    is_point = len(pair) == 2 and all(isinstance(each, int | float) and abs(each) <= _FURTHEST_M for each in pair)
    return (pair[0], pair[1]) if is_point else None


def row_point(row: Row) -> Point | None:
    return point_of([number_or_text(row.get(key, "")) for key in ("x", "y")])


def rows_of(values: Values) -> list[Row]:
    rows = [dict(zip("xy", map(number_text, as_list(point)), strict=False)) for point in as_list(values.get("ground"))]
    for key in SEGMENT_KEYS:
        given = values.get(key)
        each = given if isinstance(given, list) else [given]
        for row, value in zip(rows[:-1], each * len(rows) if len(each) == 1 else each, strict=False):
            row[key] = number_text(value)
    return rows


def values_of(rows: Sequence[Row]) -> dict[str, Any]:
    """`ground` and each list by segment, or None where it is blank."""
    placed = _placed(rows)
    values: dict[str, Any] = {"ground": [[number_or_text(row.get(key, "")) for key in "xy"] for row in placed] or None}
    for key in SEGMENT_KEYS:
        column = [number_or_text(row.get(key, "")) for row in placed[:-1]]
        values[key] = column if any(value != "" for value in column) else None
    return values


def filled_down(rows: Sequence[Row]) -> list[Row]:
    """A segment with a blank takes the value of the one before it, so a split segment keeps its surface."""
    filled = [dict(row) for row in rows]
    segments = _placed(filled)[:-1]
    for above, row in pairwise(segments):
        row.update({key: above.get(key, "") for key in SEGMENT_KEYS if not row.get(key, "").strip()})
    return filled


def without_titles(lines: Sequence[Sequence[str]]) -> list[Sequence[str]]:
    """Pasted lines, less the blank ones, and less the first if it holds no number."""
    filled = [line for line in lines if any(cell.strip() for cell in line)]
    has_titles = bool(filled) and all(isinstance(number_or_text(cell), str) for cell in filled[0])
    return filled[has_titles:]


def pasted_rows(lines: Sequence[Sequence[str]]) -> list[Row]:
    """A whole section, with or without a line of titles."""
    filled = without_titles(lines)
    if not 2 <= len(filled) <= MOST_POINTS or not all(2 <= len(line) <= len(KEYS) for line in filled):
        raise UserError(
            msg(
                "Nothing was pasted. Copy 2 to {count} rows of x and y, with or without the other four columns.",
                count=MOST_POINTS,
            )
        )
    return [dict(zip_longest(KEYS, line, fillvalue="")) for line in filled]


def _placed(rows: Sequence[Row]) -> list[Row]:
    return [row for row in rows if row.get("x", "").strip() or row.get("y", "").strip()]
