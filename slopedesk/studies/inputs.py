"""A study's inputs: how each is described, checked and listed."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest
from pathlib import Path
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, TypeVar, Union, get_args, get_origin

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from slopedesk.display.blocks import Block, Cell, Column, Note, Table, facts
from slopedesk.display.language import listed, say, tr
from slopedesk.display.numbers import plain
from slopedesk.files.tables import ReadOptions
from slopedesk.files.wanted import NO_FIELDS, Wanted
from slopedesk.messages import Message, UserError, Words, msg
from slopedesk.studies.attachments import attached_name
from slopedesk.studies.input_problems import problem_of
from slopedesk.studies.site import Site

Values = Mapping[str, Any]
"""Inputs as they were given, which may be incomplete or wrong."""

Shape = Literal[
    "number", "text", "flag", "choice", "list", "numbers", "group", "table", "cells", "judgments", "tree", "section",
    "grid", "features", "point",
    "points", "line", "outline", "area",
    "section_blocks",
]  # fmt: skip
"""What an input looks like, which decides its control in the editor."""

ATTACHED_SHAPES = ("grid", "features")

_LONGEST_TEXT = 600
_MOST_ROWS_LISTED = 50

Place = tuple[str | int, ...]
"""Where an input is: its key, then a row and a key if it is in a table."""

# Strict, because `sigma = true` is a slip and not the number 1. The ceiling keeps every product of inputs finite.
Amount = Annotated[float, Field(strict=True, ge=0, le=1e15)]
Positive = Annotated[float, Field(strict=True, gt=0, le=1e15)]
Probability = Annotated[float, Field(strict=True, ge=0, le=1)]


@dataclass(frozen=True)
class About:
    """How an input is shown. One that is `from_site` is given by the register in the window, and by a key in a file.

    `options` make it a choice among (words, value). `shape` is for an input whose type does not tell its shape.
    One that is `cells` has `read_file`, and the columns that are `wanted` of that file.
    The editor hides a section when no input's `when` holds for the values.
    """

    label: Message
    unit: Words = ""
    help: Message | None = None
    section: Message | None = None
    from_site: bool = False
    options: Callable[[Site], Sequence[tuple[Words, str]]] | None = None
    shape: Shape | None = None
    read_file: Callable[[Path, ReadOptions], list[list[str]]] | None = None
    wanted: Wanted = NO_FIELDS
    when: Callable[[Values], bool] = lambda values: True


class Inputs(BaseModel):
    """Fields annotated with `About`. A misspelt key is refused, because ignoring it would change the result."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)


class StudyInputs(Inputs):
    note: Annotated[str, About(msg("Note"), help=msg("Printed with the result."), section=msg("Note"))] = ""


@dataclass(frozen=True)
class Input:
    """One field, as an editor or a list needs it. `default` is None for none.

    `columns` are those of a table, or the parts of a group. `is_whole` marks whole numbers, alone or in a list.
    """

    key: str
    about: About
    required: bool
    default: Any
    shape: Shape
    columns: tuple["Input", ...]
    is_whole: bool = False

    @property
    def entry(self) -> "Input":
        """What each entry of a list is."""
        return replace(self, shape="number" if self.shape == "numbers" else "text", default=None, required=False)


def described(model: type[Inputs]) -> tuple[Input, ...]:
    """The inputs of a model in order, with those common to all studies last."""
    inputs = []
    for key, field in model.model_fields.items():
        (about,) = (note for note in field.metadata if isinstance(note, About))
        kind = _bare(field.annotation)
        is_list = get_origin(kind) is list
        entry = _bare(get_args(kind)[0]) if is_list else kind
        if get_origin(kind) is Literal and not about.options:
            about = replace(about, options=_as_they_are(get_args(kind)))
        columns = described(entry) if isinstance(entry, type) and issubclass(entry, Inputs) else ()
        default = None if field.is_required() else field.get_default(call_default_factory=True)
        shape = about.shape or ("choice" if about.options else _shape(entry, is_list, bool(columns)))
        inputs.append(Input(key, about, field.is_required(), default, shape, columns, entry is int))
    return tuple(sorted(inputs, key=lambda each: each.key in StudyInputs.model_fields))


def _bare(annotation: Any) -> Any:
    """A type without its constraints, and without the None that makes it optional."""
    origin, parts = get_origin(annotation), [part for part in get_args(annotation) if part is not NoneType]
    return _bare(parts[0]) if origin is Annotated or (origin in (Union, UnionType) and len(parts) == 1) else annotation


def _as_they_are(values: Sequence[Any]) -> Callable[[Site], Sequence[tuple[Words, str]]]:
    return lambda site: [(str(value), value) for value in values]


def _shape(entry: Any, is_list: bool, has_columns: bool) -> Shape:
    if is_list:
        return "table" if has_columns else "numbers" if entry in (int, float) else "list"
    return "group" if has_columns else "text" if entry is str else "flag" if entry is bool else "number"


class InputError(UserError):
    """Inputs that are missing or wrong, with what to say beside each."""

    def __init__(self, by_place: Mapping[Place, Message]) -> None:
        lines = [msg("{place}: {problem}", place=_place_text(place), problem=text) for place, text in by_place.items()]
        super().__init__(msg("Some inputs are missing or wrong."), lines)
        self.by_place = by_place


ModelT = TypeVar("ModelT", bound=Inputs)


def checked(model: type[ModelT], values: Mapping[str, Any]) -> ModelT:
    try:
        return model.model_validate(values)
    except ValidationError as error:
        raise InputError({tuple(fault["loc"]): problem_of(fault) for fault in error.errors()}) from error


def assumptions(inputs: Inputs) -> list[Block]:
    """Every input in force: those that were given, and then, two to a row, those that are only defaults."""
    given: list[tuple[Words, Words]] = []
    defaults: list[tuple[Words, Words]] = []
    values = inputs.model_dump()
    for each in described(type(inputs)):
        value = values[each.key]
        if each.about.from_site or each.key in StudyInputs.model_fields or value in (None, ""):
            continue
        if each.shape == "table" and value and any(column.columns for column in each.columns):
            given += _row_facts(each, value)
        else:
            is_default = value == each.default and not each.columns
            (defaults if is_default else given).append((each.about.label, value_text(each, value)))
    if not defaults:
        return [facts(given)]
    half = -(-len(defaults) // 2)
    sides = zip_longest(facts(defaults[:half]).rows, facts(defaults[half:]).rows, fillvalue=[Cell(), Cell()])
    both = Table([Column("")] * 4, [[*left, *right] for left, right in sides])
    return [facts(given), Note(tr("These inputs are at their defaults, which are assumed for this slope:")), both]


def given_text(model: type[Inputs], values: Mapping[str, Any]) -> list[str]:
    """A line for each input that was given, whether or not it is valid."""
    given = (each for each in described(model) if each.key in values and not each.about.from_site)
    return [f"{say(each.about.label)} {value_text(each, values[each.key])}" for each in given]


def row_name(table: Input, row: object, place: int) -> str:
    """What its first column calls it, or else its number."""
    name = row.get(table.columns[0].key) if isinstance(row, Mapping) and table.columns[0].shape == "text" else None
    return str(name or tr("Row {row}", row=place + 1))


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
        return f"{'; '.join(numbers)} {say(each.about.unit)}".strip()
    if isinstance(value, list | Mapping):
        text = _nested_text(value)
        return text if len(text) <= _LONGEST_TEXT else f"{text[:_LONGEST_TEXT]}…"
    if isinstance(value, bool):
        return tr("yes") if value else tr("no")
    if each.about.options:
        return next((say(words) for words, option in each.about.options(Site()) if option == value), str(value))
    return f"{plain(value)} {say(each.about.unit)}".strip() if isinstance(value, int | float) else str(value)


def _nested_text(value: Any) -> str:
    if not isinstance(value, list | Mapping):
        return str(value)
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
    return [
        (each, value) for each, value in cells if value not in (None, "", []) and not value is each.default is False
    ]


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


def _place_text(place: Place) -> str:
    return "".join(f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in place).lstrip(".")
