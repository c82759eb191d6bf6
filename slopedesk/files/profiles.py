"""Long profiles as distance and elevation: typed, pasted, or in a table that may hold many slopes."""

import re
from collections.abc import Container, Mapping, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path

from slopedesk.files.columns import Warn, first_headers, is_synthetic, known_code, named_columns, tell_left_out, unheard
from slopedesk.files.decimals import decimal_mark, with_point
from slopedesk.files.headers import header_keys, in_language, is_computed, name_and_unit
from slopedesk.files.problems import Problems, required
from slopedesk.files.sheets import Cell, Row
from slopedesk.files.tables import AS_FOUND, ReadOptions, Table, read_table, write_table
from slopedesk.files.wanted import Wanted
from slopedesk.messages import Label, UserError, msg
from slopedesk.model.cells import narrow, parse_number
from slopedesk.model.names import identity, tidy
from slopedesk.model.profile import DISTANCE, ELEVATION, Point, Profile
from slopedesk.model.slope import FIELD_LABELS

_HEADERS = {
    "distance": header_keys("distance", "distance_m", "horizontal distance", "x", "距離", "水平距離", "追加距離"),
    "elevation": header_keys("elevation", "elevation_m", "height", "z", "y", "標高", "地盤高", "高さ"),
    "synthetic": header_keys(FIELD_LABELS["synthetic"]),
}
_SHEET = Label("Profiles", "縦断形")
_METRES = ("", "m", "メートル")
_BARE_HEADER = Row(0, ("1", "2"))

WANTED = Wanted(
    {
        "code": FIELD_LABELS["code"],
        "distance": DISTANCE,
        "elevation": ELEVATION,
        "synthetic": FIELD_LABELS["synthetic"],
    },
    partial(first_headers, _HEADERS),
)


def read_profiles(
    path: Path, reading: ReadOptions = AS_FOUND, slope_keys: Container[str] | None = None, warn: Warn = unheard
) -> dict[str, Profile]:
    """The profiles by slope code. A table with no codes gives one, under the empty code.

    Two columns of numbers need no header, and are then distance and elevation.
    """
    no_header = msg(
        "{path} needs the columns “Distance” and “Elevation” (水平距離, 標高). "
        "Head them so, or choose them (--column distance=NAME).",
        path=path,
    )
    if numbers := [header for _, header in reading.columns if _is_number(header)]:
        raise UserError(msg("“{value}” is a point's value, not a header. Add a row of headers.", value=numbers[0]))
    table = read_table(path, lambda cells: _is_header(cells) or _is_point(cells), no_header, WANTED.checked(reading))
    if _is_point(table.header.cells):
        if any(map(_is_number, table.above)) or all(cell.strip() for cell in table.above[:2]):
            raise UserError(no_header)  # a damaged first point, or headers that may mean something else
        bare = _BARE_HEADER.fitted(len(table.header.cells))
        table = Table(path, bare, [table.header, *table.rows], (), table.delimiter)
        problems, columns = table.problems(), {"distance": 0, "elevation": 1}
        table.headed_columns(problems)
    else:
        problems = table.problems()
        columns = named_columns(table, _HEADERS, problems)
        _check_metres(table.header, columns, problems)
        tell_left_out(table, columns.values(), warn)
    profiles = {}
    for code, rows in _rows_by_code(table, columns, problems).items():
        if code:
            problems.parse(rows[0], columns["code"], partial(known_code, slope_keys=slope_keys))
        if points := _points(rows, columns, table.delimiter, problems):
            try:
                profiles[code] = Profile(points, is_synthetic(rows[0], columns, problems))
            except UserError as error:
                problems.add_line(rows[0].line, error.message)
    problems.raise_any()
    return profiles


def parse_points(text: str) -> tuple[Point, ...]:
    """A point to a line, parted by a tab, a space or a comma. A first line of headers may set the columns' order."""
    rows = [Row(line, _cells(typed)) for line, typed in enumerate(text.splitlines(), 1) if typed.strip()]
    columns = {"distance": 0, "elevation": 1}
    header = rows.pop(0) if rows and len(rows[0].cells) == 2 and _is_header(rows[0].cells) else _BARE_HEADER
    if name_and_unit(header.cells[0])[0] in _HEADERS["elevation"]:
        columns = {"distance": 1, "elevation": 0}
    problems = Problems(Path(), header)
    _check_metres(header, columns, problems)
    for row in rows:
        if len(row.cells) != 2:
            problems.add_line(row.line, msg("Give two numbers: the distance, then the elevation."))
    points = _points([row for row in rows if len(row.cells) == 2], columns, "\t", problems)
    try:
        problems.raise_any()
    except UserError as error:
        raise UserError(error.problems[0]) from error
    return points


def write_profiles(path: Path, profiles: Mapping[str, Profile], language: str) -> int:
    """Returns the number of rows."""
    labels = [FIELD_LABELS["code"], DISTANCE, ELEVATION]
    labels += [FIELD_LABELS["synthetic"]] if any(profile.synthetic for profile in profiles.values()) else []
    rows: list[list[Cell]] = [
        [code, *point, 1 if profile.synthetic else None]
        for code, profile in profiles.items()
        for point in profile.points
    ]
    header = [in_language(label, language) for label in labels]
    write_table(path, header, [row[: len(labels)] for row in rows], in_language(_SHEET, language))
    return len(rows)


def _cells(line: str) -> tuple[str, ...]:
    typed = narrow(line)
    if "\t" in typed:
        return tuple(re.split(r"\s*\t\s*", typed))
    return tuple(re.split(r"\s*[,、;]?\s+(?![(\s])" if re.search(r" [^(]", typed) else r"[,、;]", typed))


def _is_number(cell: str) -> bool:
    with suppress(UserError):
        parse_number(cell.replace(",", ""))
        return True
    return False


def _is_point(cells: Sequence[str]) -> bool:
    return len(cells) > 1 and all(map(_is_number, cells[:2]))


def _is_header(cells: Sequence[str]) -> bool:
    keys = {name_and_unit(cell)[0] for cell in cells if not is_computed(cell)}
    return bool(keys & _HEADERS["distance"] and keys & _HEADERS["elevation"])


def _check_metres(header: Row, columns: Mapping[str, int], problems: Problems) -> None:
    for column in (columns["distance"], columns["elevation"]):
        if name_and_unit(header.cells[column])[1] not in _METRES:
            problems.add(header.line, column, msg("Give this column in metres."))


def _rows_by_code(table: Table, columns: Mapping[str, int], problems: Problems) -> dict[str, list[Row]]:
    column = columns.get("code")
    if column is None or len({row.cells[column] for row in table.rows}) == len(table.rows):
        return {"": list(table.rows)}  # what differs on every row numbers the points, not the slopes
    codes: dict[str, str] = {}
    groups: dict[str, list[Row]] = {}
    for row in table.rows:
        if code := problems.parse(row, column, required):
            groups.setdefault(codes.setdefault(identity(code), tidy(code)), []).append(row)
    return groups


def _points(rows: Sequence[Row], columns: Mapping[str, int], delimiter: str, problems: Problems) -> tuple[Point, ...]:
    """None of them, if any cell is refused."""
    both = columns["distance"], columns["elevation"]
    mark = decimal_mark(delimiter, (row.cells[column] for row in rows for column in both))
    read = [
        [problems.parse(row, column, lambda cell: parse_number(with_point(cell, mark))) for column in both]
        for row in rows
    ]
    points = tuple((x, z) for x, z in read if x is not None and z is not None)
    return points if len(points) == len(rows) else ()
