"""Lists of slopes."""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path
from types import MappingProxyType
from typing import Any

from slopedesk.files.decimals import DecimalMark, with_point
from slopedesk.files.headers import UNIT_IN_NAME, computed_header, header_keys, in_language, is_computed, name_and_unit
from slopedesk.files.problems import Problems, required
from slopedesk.files.sheets import Cell, Row
from slopedesk.files.split_columns import with_parts_joined, with_second_header_row
from slopedesk.files.tables import AS_FOUND, ReadOptions, Table, read_table, write_table
from slopedesk.files.wanted import Wanted
from slopedesk.files.yes_or_no import parse_yes_or_no
from slopedesk.messages import Label, Message, UserError, msg
from slopedesk.model.cells import narrow, parse_chainage, parse_degrees
from slopedesk.model.names import identity
from slopedesk.model.slope import FIELD_LABELS, KINDS, Slope, kind_from

MOST_SLOPES = 500_000

_SYNONYMS = {
    "code": "slope code, slope id, slope no, site code, site id, 斜面番号, 箇所番号, 管理番号, 施設管理番号, "
    "カルテ番号, 斜面コード, 斜面ID, コード",
    "name": "slope name, site name, 名称, 斜面名, 箇所名, 地区, 地名, 名前",
    "kind": "slope kind, slope type, 斜面種別, 種類, 斜面の種類",
    "route": "route name, 路線名, 線名, 線区, 線区名",
    "chainage_m": "chainage km, kilometrage, kilopost, kp, 距離標, 距離程, キロポスト",
    "latitude": "lat, 北緯",
    "longitude": "lon, lng, long, 東経",
    "gauge": "rain station, 雨量計, 雨量観測点",
    "notes": "note, remarks, comment, comments, 記事, メモ, 摘要, 特記事項",
    "synthetic": "架空",
}
# Words that often mean something else, such as a row's serial number.
_LAST_RESORTS = {
    "code": "id, no, number, 番号",
    "name": "site",
    "kind": "type, 区分",
    "route": "line, road",
    "gauge": "観測所",
}
_RANKED_HEADERS = {
    field: (
        header_keys(field, label),
        header_keys(*_SYNONYMS[field].split(",")),
        header_keys(*_LAST_RESORTS.get(field, field).split(",")),
    )
    for field, label in FIELD_LABELS.items()
}
CODE_HEADERS = frozenset[str]().union(*_RANKED_HEADERS["code"])
NAME_HEADERS = frozenset[str]().union(*_RANKED_HEADERS["name"])

_SHEET = Label("Slopes", "斜面")
_NUMBER_FIELDS = ("chainage_m", "latitude", "longitude")
_WORD_FIELDS = ("code", "name", "kind", "route", "gauge")
_NO_SLOPE = re.compile(r"※.*|注[0-9]*[:)].*|小計|合計|総計|以上|以下余白|subtotal|total", re.DOTALL)
_CHAINAGE_UNITS = {"": "", "m": "m", "メートル": "m", "km": "km", "k": "km", "キロ": "km"}
_BARE_NUMBER = re.compile(r"[0-9., ]+")


def _found_in(headers: Sequence[str]) -> dict[str, str]:
    names = {header: name_and_unit(header)[0] for header in headers if not is_computed(header)}
    return {
        field: header
        for field, ranks in _RANKED_HEADERS.items()
        if (header := next((header for keys in ranks for header, name in names.items() if name in keys), None))
    }


WANTED = Wanted(FIELD_LABELS, _found_in)


def read_slopes(path: Path, reading: ReadOptions = AS_FOUND) -> list[Slope]:
    """The slopes in the order listed. Columns that are not a slope's own fields become its attributes."""
    no_header = msg(
        "{path} has no column of slope codes. Head that column “Code” or “整理番号”, "
        "or choose it (--column code=NAME).",
        path=path,
    )
    table = read_table(path, WANTED.is_header, no_header, WANTED.checked(reading))
    return slopes_in(with_parts_joined(with_second_header_row(table, _field_of), _field_of))


def _field_of(header: str) -> str | None:
    return next(iter(_found_in([header])), None)


def slopes_in(table: Table) -> list[Slope]:
    """The same for a table that is known to have a column of codes."""
    if len(table.rows) > MOST_SLOPES:
        raise UserError(
            msg(
                "{path} lists over {most:,} slopes. Give each region a register of its own.",
                path=table.path,
                most=MOST_SLOPES,
            )
        )
    problems = table.problems()
    columns = [column for column in table.headed_columns(problems) if not is_computed(table.header.cells[column])]
    fields = _field_columns(table, columns, problems)
    attributes = _attribute_columns(table, [column for column in columns if column not in fields.values()], problems)
    table = table.with_dittos_filled([fields[field] for field in _WORD_FIELDS if field in fields], problems)
    parsers = _parsers(table, fields)
    read = ((row.line, _slope(row, fields, parsers, attributes, problems)) for row in table.rows)
    slopes = problems.distinct(((line, slope.key, slope) for line, slope in read if slope), _listed_twice)
    problems.raise_any()
    return slopes


def _field_columns(table: Table, columns: Sequence[int], problems: Problems) -> dict[str, int]:
    """Each field takes the column whose header names it best."""
    names = {column: name_and_unit(table.header.cells[column])[0] for column in columns}
    fields = {}
    for field, ranks in _RANKED_HEADERS.items():
        matches = ([column for column, name in names.items() if name in keys] for keys in ranks)
        if best := next(filter(None, matches), None):
            fields[field] = best[0]
            for column in best[1:]:
                problems.add_repeated_header(column, best[0])
    return fields


def _attribute_columns(table: Table, columns: Sequence[int], problems: Problems) -> dict[str, int]:
    attributes: dict[str, int] = {}
    for column in columns:
        if (first := attributes.setdefault(table.header.cells[column].strip(), column)) != column:
            problems.add_repeated_header(column, first)
    return attributes


def _parsers(table: Table, fields: Mapping[str, int]) -> dict[str, Callable[[str], object]]:
    headers = {field: table.header.cells[fields[field]] if field in fields else "" for field in _NUMBER_FIELDS}
    mark = table.decimal_mark([fields[field] for field in _NUMBER_FIELDS if field in fields])
    return {
        "code": _code,
        "kind": kind_from,
        "gauge": str.strip,
        "chainage_m": partial(_chainage, header=headers["chainage_m"], mark=mark),
        "latitude": partial(_degrees, header=headers["latitude"], mark=mark, hemispheres="NS", limit=90),
        "longitude": partial(_degrees, header=headers["longitude"], mark=mark, hemispheres="EW", limit=180),
        "synthetic": parse_yes_or_no,
    }


def _slope(
    row: Row,
    fields: Mapping[str, int],
    parsers: Mapping[str, Callable[[str], object]],
    attributes: Mapping[str, int],
    problems: Problems,
) -> Slope | None:
    before = len(problems)
    values: dict[str, Any] = {
        field: problems.parse(row, column, parsers.get(field, str)) for field, column in fields.items()
    }
    if values.get("latitude") == values.get("longitude") == 0:
        problems.add(row.line, fields["latitude"], msg("0°, 0° is at sea. For an unknown position, clear both cells."))
    if len(problems) > before:
        return None
    return Slope(**values, attributes={name: row.cells[at] for name, at in attributes.items() if row.cells[at]})


def _listed_twice(slope: Slope, first_line: int) -> Message:
    return msg(
        "Slope {code} is also on line {first}, with other values. Keep one row, or change a code.",
        code=slope.code,
        first=first_line,
    )


def _code(text: str) -> str:
    if _NO_SLOPE.fullmatch(identity(required(text))):
        raise UserError(msg("“{value}” is a footnote or a total, not a slope's code. Remove that row.", value=text))
    return text


def _chainage(text: str, header: str, mark: DecimalMark) -> float | None:
    """A bare number takes the header's unit. Under a bare キロ程, 12.345 is as likely kilometres as metres."""
    if mark is DecimalMark.COMMA and "," not in text:
        mark = DecimalMark.UNSURE
    typed = narrow(with_point(text, mark))
    if not typed:
        return None
    name, bracketed = name_and_unit(header)
    unit = _CHAINAGE_UNITS.get(bracketed) if bracketed else UNIT_IN_NAME.get(name, "")
    if not _BARE_NUMBER.fullmatch(re.sub("[eE][+-]?", "", typed)):
        return parse_chainage(typed)
    metres = parse_chainage(typed + (unit or ""))
    if unit is None or (not unit and "." in typed and 0 < metres < 1000):
        raise UserError(msg("“{value}” could be metres or kilometres. End the header with (m) or (km).", value=text))
    return metres


def _degrees(text: str, header: str, mark: DecimalMark, hemispheres: str, limit: int) -> float | None:
    """An angle has no thousands, so a comma can only be its decimal mark."""
    typed = narrow(text) if mark is DecimalMark.POINT else narrow(text).replace(",", ".")
    if not typed:
        return None
    if name_and_unit(header)[1] in ("度分秒", "dms") and re.fullmatch(r"[+-]?[0-9.]+", typed):
        raise UserError(msg("“{value}” does not show its minutes and seconds. Write it like 38°53′12″.", value=text))
    degrees = parse_degrees(typed, hemispheres)
    if abs(degrees) > limit:
        raise UserError(
            msg("“{value}” is more than {limit} degrees. Check for swapped coordinates.", value=text, limit=limit)
        )
    return degrees


def write_slopes(
    path: Path,
    slopes: Sequence[Slope],
    language: str,
    extra: Mapping[str, Sequence[float | str | None]] = MappingProxyType({}),
) -> None:
    """Write every field, the attributes, then `extra`: computed columns, a value a slope, which reading skips."""
    attributes = list(dict.fromkeys(name for slope in slopes for name in slope.attributes))
    header = [
        *(
            in_language(label, language) + (" (m)" if field == "chainage_m" else "")
            for field, label in FIELD_LABELS.items()
        ),
        *attributes,
        *(computed_header(name, language) for name in extra),
    ]
    rows = (
        [*_field_cells(slope, language), *map(slope.attributes.get, attributes), *computed]
        for slope, *computed in zip(slopes, *extra.values(), strict=True)
    )
    write_table(path, header, rows, in_language(_SHEET, language))


def _field_cells(slope: Slope, language: str) -> list[Cell]:
    shown: dict[str, Cell] = {
        "kind": in_language(KINDS[slope.kind], language) if slope.kind in KINDS else slope.kind,
        "synthetic": 1 if slope.synthetic else None,
    }
    return [shown.get(field, getattr(slope, field)) for field in FIELD_LABELS]
