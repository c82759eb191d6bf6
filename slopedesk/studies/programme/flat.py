"""Sites and measures as one flat table, a row a measure, as it comes from Excel."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import zip_longest
from pathlib import Path
from typing import Any

from slopedesk.files.decimals import with_point
from slopedesk.files.headers import header_keys, name_and_unit
from slopedesk.files.sheets import Row, is_blank, number_text
from slopedesk.files.tables import AS_FOUND, ReadOptions, read_table
from slopedesk.files.wanted import Wanted
from slopedesk.messages import Label, Message, UserError, msg
from slopedesk.model.cells import narrow, parse_number
from slopedesk.model.names import identity

SITE, MEASURE, COST, RISK = msg("Site"), msg("Measure"), msg("Cost"), msg("Risk")
REDUCTION, LIFE, UPKEEP = msg("Risk reduction"), msg("Service life"), msg("Upkeep")

Cells = Sequence[Sequence[str | float]]

_COLUMNS = {
    "site": (SITE, header_keys("site", "slope", "code", "箇所", "箇所名", "斜面", "斜面名称", "地点")),
    "name": (MEASURE, header_keys("measure", "対策", "対策案", "対策工", "工法")),
    "cost": (COST, header_keys("cost", "費用", "対策費", "対策費用", "工事費", "事業費")),
    "risk_reduction": (
        REDUCTION,
        header_keys(
            "reduction",
            "risk reduction",
            "低減額",
            "低減量",
            "低減",
            "リスク低減",
            "リスク低減額",
            "リスク低減量",
            "リスク低減効果",
        ),
    ),
    "risk": (RISK, header_keys("risk", "risk before", "リスク", "現状リスク", "対策前リスク")),
    "life_years": (LIFE, header_keys("life", "life years", "service life", "耐用年数", "供用年数")),
    "yearly_cost": (UPKEEP, header_keys("upkeep", "yearly cost", "維持費", "維持管理費")),
}
_NEEDED = ("site", "name", "cost", "risk_reduction")
_YEN_IN = {"": 1, "yen": 1, "¥": 1, "円": 1, "千円": 10**3, "万円": 10**4, "百万円": 10**6, "億円": 10**8}
_YEARS = ("", "年", "year", "years")
_NO_HEADER = msg("The table needs a row of headers with Site, Measure, Cost and Risk reduction. Add it above the rows.")


def read_cells(path: Path, reading: ReadOptions = AS_FOUND) -> list[list[str]]:
    """A table file as a study keeps it, with decimal points. Blank rows keep every other on its line."""
    table = read_table(path, lambda cells: set(_NEEDED) <= set(map(_key, cells)), _NO_HEADER, reading)
    numeric = [place for place, text in enumerate(table.header.cells) if _key(text) not in (None, "site", "name")]
    mark, problems = table.decimal_mark(numeric), table.problems()
    table.check_unmerged([at for at in numeric if _key(table.header.cells[at]) in _NEEDED], problems)
    cells = [list(row.cells) for row in table.rows]
    for row, texts in zip(table.rows, cells, strict=True):
        for place in numeric:
            try:
                texts[place] = with_point(texts[place], mark)
            except UserError as error:
                problems.add(row.line, place, error.message)
    problems.raise_any()
    by_line = {row.line: texts for row, texts in zip(table.rows, cells, strict=True)}
    by_line[table.header.line] = list(table.header.cells)
    return [by_line.get(line, []) for line in range(1, table.rows[-1].line + 1)]


def unread_columns(cells: Cells) -> list[str]:
    """The headers that mean nothing here, one of which may be a misspelt life or upkeep."""
    header = next((row for row in cells if not is_blank(list(map(str, row)))), ())
    return [text for text in map(str, header) if text.strip() and not _key(text)]


def sites_of(cells: Cells) -> tuple[list[dict[str, Any]], dict[int, Message]]:
    """The rows as the values of typed sites, and what is wrong, by line.

    A blank site is the one above, as a merged cell gives it.
    """
    texts = [tuple(cell if isinstance(cell, str) else number_text(cell) for cell in row) for row in cells]
    header, *rows = [Row(line, row) for line, row in enumerate(texts, 1) if not is_blank(row)] or [Row(1, ())]
    try:
        columns = _columns(header.cells)
    except UserError as error:
        return [], {header.line: error.message}
    sites: dict[str, dict[str, Any]] = {}
    problems, name = {}, ""
    for line, given in rows:
        row = Row(line, given).fitted(len(header.cells)).cells
        name = row[columns["site"][0]].strip() or name
        try:
            _check_headed(header.cells, given)
            _add(sites, name, {key: _value(key, row[place], size) for key, (place, size) in columns.items()})
        except UserError as error:
            problems[line] = error.message
    return list(sites.values()), problems


def _check_headed(headers: Sequence[str], texts: Sequence[str]) -> None:
    """A value beyond the headers is the sign of a row that has slipped."""
    for header, text in zip_longest(headers, texts, fillvalue=""):
        if text.strip() and not header.strip():
            raise UserError(msg("“{value}” has no header above it. Add one, or remove it.", value=text))


def _key(header: str) -> str | None:
    name = name_and_unit(header)[0]
    return next((key for key, (_, names) in _COLUMNS.items() if name in names), None)


WANTED = Wanted.by_header(
    {
        "site": Label("Site", "箇所"),
        "name": Label("Measure", "対策"),
        "cost": Label("Cost", "費用"),
        "risk_reduction": Label("Risk reduction", "リスク低減額"),
        "risk": Label("Risk", "リスク"),
        "life_years": Label("Service life", "耐用年数"),
        "yearly_cost": Label("Upkeep", "維持費"),
    },
    _key,
)


def _columns(headers: Sequence[str]) -> dict[str, tuple[int, int]]:
    """The place of each, and what its unit multiplies by."""
    columns = {}
    for place, header in enumerate(headers):
        if key := _key(header):
            unit = name_and_unit(header)[1].removesuffix("/year").removesuffix("/年")
            units = dict.fromkeys(_YEARS, 1) if key == "life_years" else _YEN_IN
            if key in columns:
                raise UserError(msg("Two columns are for {column}. Keep one.", column=_COLUMNS[key][0]))
            if unit not in units and key not in ("site", "name"):
                known = [each for each in units if each]
                raise UserError(
                    msg("The unit of “{header}” is not known. Give one of: {units}.", header=header, units=known)
                )
            columns[key] = place, units.get(unit, 1)
    if set(_NEEDED) - set(columns):
        raise UserError(_NO_HEADER)
    return columns


def _value(key: str, text: str, size: int) -> str | float | None:
    label = _COLUMNS[key][0]
    if key == "site" or (not text.strip() and key not in _NEEDED):
        return None
    if not text.strip():
        raise UserError(msg("{column} is blank. Give a value.", column=label))
    if key == "name":
        return text.strip()
    digits = narrow(text).lstrip("¥￥\\").removesuffix("円")
    if size > 1 and (digits != narrow(text) or digits.endswith(("万", "億"))):
        raise UserError(msg("“{value}” has a unit, and so has its header. Keep one.", value=text))
    number = float(Decimal(repr(parse_number(digits))) * size)
    least, most = {"risk_reduction": (-1e15, 1e15), "life_years": (0.01, 1000)}.get(key, (0, 1e15))
    if not least <= number <= most:
        problem = msg(
            "{column} cannot be {value}. Give {least:g} to {most:g}.", column=label, value=text, least=least, most=most
        )
        raise UserError(problem)
    return number


def _add(sites: dict[str, dict[str, Any]], name: str, values: dict[str, Any]) -> None:
    if not identity(name):
        raise UserError(msg("{column} is blank. Give a value.", column=SITE))
    site = sites.setdefault(identity(name), {"name": name, "measures": []})
    measure = {key: value for key, value in values.items() if value is not None}
    if (risk := measure.pop("risk", None)) is not None and site.setdefault("risk", risk) != risk:
        raise UserError(msg("{site} has another risk in an earlier row. Give the same in each.", site=name))
    if any(identity(each["name"]) == identity(measure["name"]) for each in site["measures"]):
        raise UserError(msg("“{name}” is there twice. Give each its own name.", name=measure["name"]))
    site["measures"].append(measure)
