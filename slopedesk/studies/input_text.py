"""A study's inputs in words, for its list of assumptions and for comparing it with another."""

from collections.abc import Collection, Mapping, Sequence
from itertools import zip_longest
from typing import Any

from slopedesk.display.blocks import Block, Cell, Column, Note, Table, facts
from slopedesk.display.language import listed, say, tr
from slopedesk.display.numbers import plain
from slopedesk.messages import Message, Words
from slopedesk.studies.attachments import attached_name
from slopedesk.studies.inputs import ATTACHED_SHAPES, Input, Inputs, StudyInputs, described
from slopedesk.studies.site import Site

_LONGEST_TEXT = 600
_MOST_ROWS_LISTED, _MOST_COLUMNS_ON_A_LINE = 50, 6
_PLURAL_UNITS, _CLOSE_UNITS = ("hours", "days", "years"), ("", "°", "%")
_SAID_AS_WARNINGS = (*StudyInputs.model_fields, "synthetic")


def assumptions(inputs: Inputs, *, without: Collection[str] = ()) -> list[Block]:
    """Every input in force: those that were given, and then, two to a row, those that are only defaults.

    `without` are the keys of those that play no part, or that the result shows elsewhere.
    """
    given: list[tuple[Words, Words]] = []
    defaults: list[tuple[Words, Words]] = []
    values = inputs.model_dump()
    for each in described(type(inputs)):
        value = values[each.key]
        if each.about.from_site or each.key in (*_SAID_AS_WARNINGS, *without) or value in (None, ""):
            continue
        if each.shape == "table" and value and _has_long_rows(each):
            given += _row_facts(each, value)
        else:
            is_default = value == each.default and not each.columns
            (defaults if is_default else given).append((each.about.label, value_text(each, value)))
    if not defaults:
        return [facts(given)]
    return [
        facts(given),
        Note(tr("These inputs are at their defaults, which are assumptions:")),
        two_to_a_row(defaults),
    ]


def _has_long_rows(table: Input) -> bool:
    """Such rows would run into each other in one cell."""
    is_wide = table.columns[0].key == "name" and len(table.columns) > _MOST_COLUMNS_ON_A_LINE
    return is_wide or any(column.columns for column in table.columns)


def two_to_a_row(pairs: Sequence[tuple[Words, Words]]) -> Table:
    """Labels and their values, with the second half beside the first."""
    rows, half = facts(pairs).rows, (len(pairs) + 1) // 2
    sides = zip_longest(rows[:half], rows[half:], fillvalue=[Cell(), Cell()])
    return Table([Column("")] * 4, [[*left, *right] for left, right in sides])


def given_facts(inputs: Inputs, keys: Collection[str]) -> list[tuple[Message, Words]]:
    """The label and value of each of these inputs that is in force."""
    values = inputs.model_dump()
    return [
        (each.about.label, value_text(each, values[each.key]))
        for each in described(type(inputs))
        if each.key in keys and values[each.key] not in (None, "", []) and each.about.when(values)
    ]


def given_text(model: type[Inputs], values: Mapping[str, Any]) -> list[str]:
    """A line for each input that was given, whether or not it is valid."""
    given = (each for each in described(model) if each.key in values and not each.about.from_site)
    return [f"{say(each.about.label)} {value_text(each, values[each.key])}" for each in given]


def row_name(table: Input, row: object, place: int) -> str:
    """What its first column calls it, or else its number."""
    name = row.get(table.columns[0].key) if isinstance(row, Mapping) and table.columns[0].shape == "text" else None
    return str(name or tr("Row {row}", row=place + 1))


def entry_name(listing: Input, place: int) -> str:
    entries = listing.about.entries
    return f"{place + 1} {say(entries[place])}" if place < len(entries) else tr("Row {row}", row=place + 1)


def value_text(each: Input, value: Any) -> str:
    if each.shape in ATTACHED_SHAPES:
        return attached_name(value)
    if each.shape == "table" and isinstance(value, list) and all(isinstance(row, Mapping) for row in value):
        lines = [_row_text(each, row) for row in value[:_MOST_ROWS_LISTED]]
        return "\n".join([*lines, *_rows_left_out(value)]) or tr("none")
    if each.shape == "group" and isinstance(value, Mapping):
        return _row_text(each, value)
    if each.shape == "numbers" and isinstance(value, list) and value:
        numbers = [plain(entry) if isinstance(entry, int | float) else _nested_text(entry) for entry in value]
        return _with_unit("; ".join(numbers), each)
    if isinstance(value, list | Mapping):
        text = _nested_text(value)
        text = text if len(text) <= _LONGEST_TEXT else f"{text[:_LONGEST_TEXT]}…"
        return _with_unit(text, each) if text else ""
    if isinstance(value, bool):
        return tr("yes") if value else tr("no")
    if each.about.options:
        return next((say(words) for words, option in each.about.options(Site()) if option == value), str(value))
    return _with_unit(plain(value), each) if isinstance(value, int | float) else str(value)


def _with_unit(number: str, each: Input) -> str:
    unit = say(each.about.unit)
    if number == "1" and unit in _PLURAL_UNITS:
        unit = unit.removesuffix("s")
    return f"{number}{unit}" if unit in _CLOSE_UNITS else f"{number} {unit}"


def _nested_text(value: Any) -> str:
    if not isinstance(value, list | Mapping):
        return f"{value:.15g}" if isinstance(value, float) else str(value)
    parts = list(value.values()) if isinstance(value, Mapping) else value
    return ("; " if any(isinstance(part, list | Mapping) for part in parts) else ", ").join(map(_nested_text, parts))


def _row_text(table: Input, row: Mapping[str, Any]) -> str:
    return listed(
        [_part_text(column, value, is_first=column is table.columns[0]) for column, value in _filled(table, row)]
    )


def _part_text(column: Input, value: Any, *, is_first: bool) -> str:
    name, text = say(column.about.label), value_text(column, value)
    if value is True or (is_first and column.shape == "text"):
        return name if value is True else text
    return f"{name} ({'; '.join(text.splitlines())})" if column.columns else f"{name} {text}"


def _filled(table: Input, row: Mapping[str, Any]) -> list[tuple[Input, Any]]:
    """Without the blanks, and without a no that is only the default."""
    cells = ((column, row.get(column.key)) for column in table.columns)
    given = ((column, value) for column, value in cells if value not in (None, "", []))
    return [(column, value) for column, value in given if not (value is False and column.default is False)]


def _row_facts(table: Input, rows: Sequence[Mapping[str, Any]]) -> list[tuple[Words, Words]]:
    """Each row under its name, followed by each table that it holds."""
    pairs: list[tuple[Words, Words]] = []
    for place, row in enumerate(rows[:_MOST_ROWS_LISTED]):
        name, held = row_name(table, row, place), [each for each in _filled(table, row) if each[0].shape == "table"]
        own = {each.key: value for each, value in _filled(table, row) if each.shape != "table" and value != name}
        pairs.append((f"{say(table.about.label)} › {name}", _row_text(table, own)))
        pairs += [(f"{name} › {say(each.about.label)}", value_text(each, value)) for each, value in held]
    return [*pairs, *((table.about.label, text) for text in _rows_left_out(rows))]


def _rows_left_out(rows: Sequence[object]) -> list[str]:
    more = len(rows) - _MOST_ROWS_LISTED
    return [tr("and {count:,} more {count:row|rows}", count=more)] if more > 0 else []
