"""Failure records: a table whose rows each give the rain at one failure and the slope's answers."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from slopedesk.display.language import tr
from slopedesk.display.numbers import plain
from slopedesk.files.headers import header_key, header_keys, name_and_unit
from slopedesk.files.problems import Problems, required
from slopedesk.files.sheets import Row
from slopedesk.files.wanted import Wanted
from slopedesk.messages import Label, UserError, msg
from slopedesk.model.cells import parse_number
from slopedesk.model.form import RainIndex
from slopedesk.model.names import identity, tidy
from slopedesk.studies.own_tables import OwnTable, rows_of

if TYPE_CHECKING:
    from slopedesk.studies.sheet_calibration.inputs import SheetItem

_RAIN_NAMES = {
    "R": header_keys("cumulative_mm", "cumulative rain", "cumulative rain R", "連続雨量", "連続雨量R", "累積雨量"),
    "r": header_keys("hourly_mm", "hourly rain", "hourly rain r", "時間雨量", "時間雨量r"),
    "L": header_keys("critical_rainfall", "critical rainfall L", "限界雨量", "限界雨量L"),
}
_RAIN_UNITS = {"R": ("", "mm"), "r": ("", "mm", "mm/h", "mm/hr"), "L": ("",)}
_NOT_ITEMS = header_keys(
    *("no", "id", "code", "name", "slope", "site", "date", "time", "year", "note", "notes", "remarks"),
    *("番号", "コード", "名称", "斜面", "箇所", "日付", "日時", "年月日", "発生日", "年", "備考", "記事"),
)
_BRACKETS = re.compile(r"\s*[(（\[【〔]([^(（\[【〔]*)[)）\]】〕]$")
_MOST_SUGGESTED_CATEGORIES = 9
_LARGEST = 1e12
_L_TOLERANCE = 0.02

NO_RAIN = msg("The records need a row of headers with the columns R and r, or with L.")


@dataclass(frozen=True)
class Answers:
    """One item's column. `values` are text for a choice, and otherwise numbers."""

    item: "SheetItem"
    label: str
    unit: str
    values: Sequence[Any]


@dataclass(frozen=True)
class Failures:
    lines: Sequence[int]
    critical: Sequence[float]
    answers: Sequence[Answers]


def suggested_items(cells: Sequence[Sequence[str | float]]) -> list[dict[str, str]]:
    """A straight line for each column of numbers, and categories for each column of a few repeated words."""
    header, *rows = rows_of(cells) or [Row(0, ())]
    items = []
    for at, title in enumerate(header.cells):
        given = {identity(row.cells[at]) for row in rows} - {""}
        if len(given) < 2 or not title.strip() or _rain_role(title) or header_key(title) in _NOT_ITEMS:
            continue
        if 2 * sum(map(_is_number, given)) > len(given):
            items.append({"name": title, "scoring": "linear"})
        elif len(given) <= min(_MOST_SUGGESTED_CATEGORIES, len(rows) - 1):
            items.append({"name": title, "scoring": "choice"})
    return items


def failures_of(rows: Sequence[Row], source: str, items: Sequence["SheetItem"], exponents: RainIndex) -> Failures:
    """Every record counts or the table is refused: dropping one in silence would change σ."""
    if len(rows) < 2 or not _has_rain(rows[0].cells):
        raise UserError(NO_RAIN if len(rows) > 1 else msg("Paste or open the failure records."))
    header, *records = rows
    problems = Problems(Path(source or tr("The table")), header)
    rain = _rain_columns(header, problems)
    critical = [_critical(row, rain, exponents, problems) for row in records]
    answers = []
    for item in items:
        at = column_of(item.name, header.cells)
        parser = _category if item.scoring == "choice" else _number
        title = " ".join(header.cells[at].split())
        unit = None if item.scoring == "choice" else _BRACKETS.search(title)
        label = title[: unit.start()] if unit and unit.start() else title
        values = [problems.parse(row, at, parser) for row in records]
        answers.append(Answers(item, label, unit[1] if unit else "", values))
    problems.raise_any()
    return Failures([row.line for row in records], critical, answers)


def column_of(name: str, headers: Sequence[str]) -> int:
    """An item may be named with or without its unit. The rain is what is fitted, so it is no item."""
    free = {at: header for at, header in enumerate(headers) if header.strip() and not _rain_role(header)}
    exact = [at for at, header in free.items() if identity(header) == identity(name)]
    found = exact or [at for at, header in free.items() if name_and_unit(header)[0] == header_key(name)]
    if len(found) != 1:
        raise UserError(
            msg("“{name}” does not name one column. The records have: {names}.", name=name, names=list(free.values()))
        )
    return found[0]


def _rain_role(header: str) -> str | None:
    """R and r differ only in case, so a symbol is matched exactly unless its unit tells which it is."""
    symbol, (key, unit) = _BRACKETS.sub("", tidy(header)), name_and_unit(header)
    if key == "r" and unit in ("mm/h", "mm/hr"):
        return "r"
    if symbol == "L" and unit in ("m", "km"):
        return None
    return next((role for role, names in _RAIN_NAMES.items() if symbol == role or key in names), None)


WANTED = Wanted.by_header(
    {
        "R": Label("Cumulative rain R", "連続雨量R"),
        "r": Label("Hourly rain r", "時間雨量r"),
        "L": Label("Critical rainfall L", "限界雨量L"),
    },
    _rain_role,
)


def _has_rain(headers: Sequence[str]) -> bool:
    roles = set(map(_rain_role, headers))
    return "L" in roles or {"R", "r"} <= roles


RECORDS = OwnTable("records", "file", _has_rain, NO_RAIN, may_be_merged=True)  # one storm may fail several slopes


def _rain_columns(header: Row, problems: Problems) -> dict[str, int]:
    columns: dict[str, int] = {}
    for at, title in enumerate(header.cells):
        if role := _rain_role(title):
            if columns.setdefault(role, at) != at:
                problems.add_repeated_header(at, columns[role])
            if name_and_unit(title)[1] not in _RAIN_UNITS[role]:
                problems.add(header.line, at, msg("Give R in mm, r in mm/h and L with no unit."))
    return columns


def _critical(row: Row, columns: dict[str, int], exponents: RainIndex, problems: Problems) -> float:
    """L at failure. After noting a problem it returns 0, which `Problems.raise_any` keeps from any fit."""
    given = {role: problems.parse(row, at, _rain) for role, at in columns.items() if row.cells[at].strip()}
    cumulative, hourly, stated = (given.get(role) for role in "RrL")
    if None in given.values():
        return 0.0
    if cumulative is None or hourly is None:
        if stated is None:
            problems.add_line(row.line, msg("Give both R and r, or L."))
        return stated or 0.0
    if hourly > cumulative:
        problems.add_line(row.line, msg("r is greater than R, which includes it. Check for swapped columns."))
    critical: float = cumulative**exponents.m * hourly**exponents.n
    if stated is not None and abs(stated / critical - 1) > _L_TOLERANCE:
        problem = msg("R and r give L = {value:.2f}. Check the exponents, or remove this column.", value=critical)
        problems.add(row.line, columns["L"], problem)
    return critical


def _rain(text: str) -> float:
    if (value := _number(text)) < 1e-3:
        raise UserError(msg("{value} is too small. Give more than {limit}.", value=text, limit=0))
    return value


def _number(text: str) -> float:
    if abs(value := parse_number(required(text))) > _LARGEST:
        raise UserError(msg("{value} is too large. Give {limit} or less.", value=text, limit=plain(_LARGEST)))
    return value


def _category(text: str) -> str:
    return " ".join(required(text).split())


def _is_number(text: str) -> bool:
    with suppress(UserError):
        parse_number(text)
        return True
    return False
