"""Reads ratings on one form, a row each."""

import re
from collections import defaultdict
from collections.abc import Callable, Container, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from slopedesk.files.batches import raise_by_sheet
from slopedesk.files.columns import Warn, known_code, tell_left_out, unheard
from slopedesk.files.common_headers import TOTALS
from slopedesk.files.decimals import DecimalMark, with_point
from slopedesk.files.headers import header_key, header_keys
from slopedesk.files.problems import Problems, required
from slopedesk.files.ratings.answers import parse_answer
from slopedesk.files.ratings.columns import (
    FIELDS,
    SHEET_NAME,
    ItemColumns,
    field_columns,
    field_headed,
    item_columns,
    known_columns,
    number_columns,
    wanted_for,
)
from slopedesk.files.ratings.extras import check_spelling, outranked, with_remarks_as_notes
from slopedesk.files.ratings.points import Marks, could_be_points
from slopedesk.files.ratings.versions import row_forms
from slopedesk.files.sheets import Row, is_blank
from slopedesk.files.tables import AS_FOUND, ReadOptions, Table, read_tables
from slopedesk.messages import Message, UserError, msg
from slopedesk.model.cells import parse_number
from slopedesk.model.form import Form
from slopedesk.model.items import Answer, CategoryItem, Item, NumberItem
from slopedesk.model.names import identity
from slopedesk.model.rating import Rating

MOST_ROUNDS = 1_000_000
_UNNAMED_SHEET = re.compile(r"(sheet|シート)?[ 0-9()]*")
_ROUND_OR_COPY = re.compile(r".*([0-9]回目?|round ?[0-9]+|\([0-9]+\))")
_NOBODY = TOTALS | header_keys("example", "sample", "summary", "記入例", "例", "見本", "集計", "まとめ")


def read_ratings(
    path: Path,
    form: Form,
    slope_keys: Container[str],
    other_versions: Sequence[Form] = (),
    reading: ReadOptions = AS_FOUND,
    marks: Marks | None = None,
    warn: Warn = unheard,
) -> list[Rating]:
    """The ratings in the order listed. Scores are worked out again from the marks, so a score column is ignored.

    With `marks` unsaid, numbers are positions, and `warn` hears if they might be points. It also hears of
    the columns and sheets that are left out.
    """
    wanted = wanted_for(form)

    def left_out(sheet: str) -> None:
        warn(msg("The sheet “{sheet}” has no column of codes, so it is left out.", sheet=sheet))

    tables = read_tables(path, wanted.is_header, _no_header(path), wanted.checked(reading), left_out)
    ratings: dict[tuple[str, str, int], Rating] = {}
    refusals = {}
    for table in tables:
        if header_key(table.sheet) in _NOBODY and not _has_raters(table, form) and len(tables) > 1:
            warn(msg("The sheet “{sheet}” is no rater's, so it is left out.", sheet=table.sheet))
            continue
        try:
            for one in _ratings_in(table, form, slope_keys, other_versions, marks, warn):
                if ratings.setdefault(_key(one), one) != one:
                    twice = msg("{rater} rates {code} differently on another sheet.", rater=one.rater, code=one.code)
                    raise UserError(twice)
        except UserError as error:
            if len(tables) == 1:
                raise
            refusals[table.sheet] = error
    raise_by_sheet(path, refusals)
    return list(ratings.values())


def refuse_clashes(by_file: Mapping[Path, Sequence[Rating]]) -> None:
    """Files may repeat or complete each other's sheets. If they gave two answers, their order would pick one."""
    given: dict[tuple[str, str, int], list[tuple[Path, Rating]]] = defaultdict(list)
    problems = []
    for path, ratings in by_file.items():
        for one in ratings:
            earlier = given[_key(one)]
            if first := next((other_path for other_path, other in earlier if _clash(one, other)), None):
                text = msg(
                    "{rater} rates {code} differently in {one} and {other}.",
                    rater=one.rater,
                    code=one.code,
                    one=first,
                    other=path,
                )
                problems.append(text)
            earlier.append((path, one))
    if problems:
        raise UserError(msg("These files disagree. Import only the right one, or the newer after the older."), problems)


def _clash(one: Rating, other: Rating) -> bool:
    return len({one.intuition, other.intuition} - {None}) > 1 or any(
        one.answers[key] != other.answers[key] for key in one.answers.keys() & other.answers.keys()
    )


def _no_header(path: Path) -> Message:
    return msg("{path} needs a “Code” (整理番号) column and a “Rater” (判読者) column. Add them.", path=path)


def _key(one: Rating) -> tuple[str, str, int]:
    return identity(one.code), identity(one.rater), one.round


def _has_raters(table: Table, form: Form) -> bool:
    return any(field_headed(cell, form) == "rater" for cell in table.header.cells)


def _with_rater(table: Table, form: Form, warn: Warn) -> Table:
    """A sheet with no column of raters is one rater's, if someone has named it."""
    if _has_raters(table, form):
        return table
    if _UNNAMED_SHEET.fullmatch(identity(sheet := table.sheet)):
        raise UserError(_no_header(table.path))
    if _ROUND_OR_COPY.fullmatch(identity(sheet)) or header_key(sheet) in _NOBODY | header_keys(SHEET_NAME):
        raise UserError(
            msg("“{sheet}” does not look like a rater's name. Rename the sheet, or add a Rater column.", sheet=sheet)
        )
    warn(msg("The sheet “{sheet}” has no Rater column, so its name is taken as the rater's.", sheet=sheet))
    return replace(
        table,
        header=Row(table.header.line, (*table.header.cells, FIELDS["rater"].ja if "rater" in form.by_id else "rater")),
        rows=[Row(line, (*cells, sheet)) for line, cells in table.rows],
    )


def _ratings_in(
    given: Table,
    form: Form,
    slope_keys: Container[str],
    other_versions: Sequence[Form],
    marks: Marks | None,
    warn: Warn,
) -> list[Rating]:
    noted = with_remarks_as_notes(given, form, warn)
    table = _with_rater(noted, form, warn)
    problems = Problems(table.path, Row(table.header.line, (*given.header.cells, FIELDS["rater"].en)))
    fields, others = field_columns(table, form, outranked(table, form), problems)
    table = table.with_dittos_filled([fields[field] for field in ("code", "rater") if field in fields], problems)
    forms = row_forms(table, fields, form, other_versions, problems)
    used = {version.digest: version for version in forms if version}
    known = known_columns(table, others, [form, *other_versions])
    check_spelling(noted, (at for at in others if at not in known), used.values(), problems)
    tell_left_out(table, [*fields.values(), *known], warn)
    layouts = {digest: item_columns(table, known, version, problems) for digest, version in used.items()}
    mark = table.decimal_mark(number_columns(fields, list(layouts.values())))
    parsers: dict[str, Callable[[str], object]] = {
        "code": partial(known_code, slope_keys=slope_keys),
        "rater": required,
        "round": _round,
        "intuition": partial(_intuition, mark=mark),
    }
    answered = [*known, *(fields[field] for field in ("rater", "intuition") if field in fields)]
    rows = [
        (row, layouts[version.digest])
        for row, version in zip(table.rows, forms, strict=True)
        if version and not is_blank([row.cells[column] for column in answered])
    ]
    parse = partial(parse_answer, mark=mark, marks=marks)
    read = ((row.line, _rating(row, fields, parsers, layout, parse, problems)) for row, layout in rows)
    ratings = problems.distinct(((line, _key(one), one) for line, one in read if one), _listed_twice)
    cells = [(row.cells[at], item) for row, layout in rows for at, item in layout.items.items()]
    doubt = _doubt(table.path, cells, mark, marks)
    try:
        problems.raise_any()
    except UserError as error:
        raise UserError(error.message, [*([doubt] if doubt else []), *error.problems]) from error
    if doubt:
        warn(doubt)
    return ratings


def _doubt(path: Path, cells: Sequence[tuple[str, Item]], mark: DecimalMark, marks: Marks | None) -> Message | None:
    measured = {item.id: item.label for text, item in cells if isinstance(item, NumberItem) and text.strip()}
    if marks == "points" and measured:
        return msg("These are read as measured values, never as points: {items}.", items=list(measured.values()))
    if marks is None and could_be_points(((t, item) for t, item in cells if isinstance(item, CategoryItem)), mark):
        return msg(
            "The marks in {name} are read as positions, but all of them fit as points. "
            "If they are points, choose Points (--marks points).",
            name=path.name,
        )
    return None


def _rating(
    row: Row,
    fields: Mapping[str, int],
    parsers: Mapping[str, Callable[[str], object]],
    columns: ItemColumns,
    parse: Callable[..., Answer | None],
    problems: Problems,
) -> Rating | None:
    before = len(problems)
    values: dict[str, Any] = {
        field: problems.parse(row, fields[field], parser) for field, parser in parsers.items() if field in fields
    }
    answers = {
        item.id: answer
        for column, item in columns.items.items()
        if (answer := problems.parse(row, column, partial(parse, item=item))) is not None
    }
    for column in columns.foreign:
        if value := row.cells[column].strip():
            stray = msg(
                "Version {version} of the form has no such item. Remove “{value}”, or correct the version.",
                version=columns.form.version,
                value=value,
            )
            problems.add(row.line, column, stray)
    return Rating(form=columns.form, answers=answers, **values) if len(problems) == before else None


def _round(text: str) -> int:
    number = parse_number(text) if text.strip() else 1.0
    if not (number.is_integer() and 1 <= number <= MOST_ROUNDS):
        raise UserError(msg("“{value}” is not a round. Give a whole number of 1 or more.", value=text))
    return int(number)


def _intuition(text: str, mark: DecimalMark) -> float | None:
    if not text.strip():
        return None
    if not 0 <= (number := parse_number(with_point(text, mark))) <= 100:
        raise UserError(msg("“{value}” is not an intuition score. Give a number from 0 to 100.", value=text))
    return number


def _listed_twice(one: Rating, first_line: int) -> Message:
    return msg(
        "{rater} also rates slope {code} on line {first}, with other values. Keep one row, or give each its round.",
        rater=one.rater,
        code=one.code,
        first=first_line,
    )
