"""Tables for agreement statistics: a row for each unit rated, and a column for each rater."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np

from slopedesk.engine.arrays import FloatArray
from slopedesk.files.common_headers import REMARKS, TOTALS
from slopedesk.files.decimals import DecimalMark, with_point
from slopedesk.files.headers import is_computed, name_and_unit
from slopedesk.files.problems import Problems, required
from slopedesk.files.slopes import NAME_HEADERS
from slopedesk.files.tables import Table, read_table
from slopedesk.messages import UserError, msg
from slopedesk.model.cells import parse_number
from slopedesk.model.names import identity, tidy

_MISSING = frozenset({"", "na", "n/a", "nan", ".", "欠測"})
_NOT_RATERS = TOTALS | REMARKS | NAME_HEADERS


@dataclass(frozen=True, eq=False)
class UnitTable:
    """`values` is units × raters, with NaN where a rater gave none."""

    raters: tuple[str, ...]
    units: tuple[str, ...]
    values: FloatArray


def read_units(path: Path, numeric: bool) -> UnitTable:
    """The first column names the unit. Unless `numeric`, words are categories too, and each gets a number."""
    no_header = msg("{path} needs a header that names the column of units, then two or more raters.", path=path)
    table = read_table(path, lambda cells: sum(bool(cell.strip()) for cell in cells[1:]) >= 2, no_header)
    if isinstance(_category(table.header.cells[0]), float):
        raise UserError(no_header)
    problems = table.problems()
    columns = _rater_columns(table, problems)
    if len(columns) < 2 and not problems:
        raise UserError(no_header)
    units = _unit_names(table, problems)
    parser = partial(_value, numeric=numeric, mark=table.decimal_mark(columns))
    cells = [[problems.parse(row, column, parser) for column in columns] for row in table.rows]
    problems.raise_any()
    return UnitTable(tuple(tidy(table.header.cells[column]) for column in columns), units, _coded(cells))


def _rater_columns(table: Table, problems: Problems) -> list[int]:
    firsts: dict[str, int] = {}
    for column in table.headed_columns(problems, start=1):
        header = table.header.cells[column]
        if name_and_unit(header)[0] in _NOT_RATERS or is_computed(header):
            continue
        if (first := firsts.setdefault(identity(header), column)) != column:
            problems.add_repeated_header(column, first)
    return list(firsts.values())


def _unit_names(table: Table, problems: Problems) -> tuple[str, ...]:
    """Repeats are refused: they mostly mean that the first column is a rater's, or that each row is one rating."""
    first_lines: dict[str, int] = {}
    for row in table.rows:
        name = problems.parse(row, 0, required)
        if name and (first := first_lines.setdefault(identity(name), row.line)) != row.line:
            repeat = msg("“{value}” is also on line {first}. Give each unit one row.", value=name, first=first)
            problems.add(row.line, 0, repeat)
    return tuple(tidy(row.cells[0]) for row in table.rows)


def _value(text: str, numeric: bool, mark: DecimalMark) -> float | str | None:
    if identity(text) in _MISSING:
        return None
    if identity(text) in ("-", "--", "−", "ー", "―", "—", "?"):
        raise UserError(msg("“{value}” could be a rating or a gap. Leave a gap blank, or write NA.", value=text))
    typed = with_point(required(text), mark)
    return parse_number(typed) if numeric else _category(typed)


def _category(text: str) -> float | str:
    try:
        return parse_number(text)
    except UserError:
        return identity(text)


def _coded(cells: Sequence[Sequence[float | str | None]]) -> FloatArray:
    """Numbers stay as they are when there are no words. Otherwise all categories are numbered from 1."""
    found = {cell for row in cells for cell in row}
    numbers = sorted(cell for cell in found if isinstance(cell, float))
    words = sorted(cell for cell in found if isinstance(cell, str))
    codes: dict[float | str | None, float] = {None: math.nan}
    codes |= {number: place if words else number for place, number in enumerate(numbers, 1)}
    codes |= {word: place for place, word in enumerate(words, len(numbers) + 1)}
    return np.array([[codes[cell] for cell in row] for row in cells], dtype=np.float64)
