"""A study's inputs: how each is described and checked."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, TypeVar, Union, get_args, get_origin

from pydantic import BaseModel, ConfigDict, ValidationError

from slopedesk.display.language import explain
from slopedesk.files.tables import ReadOptions
from slopedesk.files.wanted import NO_FIELDS, Wanted
from slopedesk.messages import Message, UserError, Words, msg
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


Place = tuple[str | int, ...]
"""Where an input is: its key, then a row and a key if it is in a table."""


@dataclass(frozen=True)
class About:
    """How an input is shown. One that is `from_site` is given by the register in the window, and by a key in a file.

    `options` make it a choice among (words, value). `shape` is for an input whose type does not tell its shape.
    One that is `cells` has `read_file`, and the columns that are `wanted` of that file.
    `entries` name the places of a list of numbers that has a fixed length.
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
    entries: Sequence[Message] = ()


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


@contextmanager
def beside(*place: str | int) -> Iterator[None]:
    """A refusal within is shown beside this input, with every problem that it lists."""
    try:
        yield
    except InputError:
        raise
    except UserError as error:
        problem = Message("{lines}", {"lines": explain(error)}) if error.problems else error.message
        raise InputError({place: problem}) from error


ModelT = TypeVar("ModelT", bound=Inputs)


def checked(model: type[ModelT], values: Mapping[str, Any]) -> ModelT:
    try:
        return model.model_validate(values)
    except ValidationError as error:
        raise InputError({tuple(fault["loc"]): problem_of(fault) for fault in error.errors()}) from error


def _place_text(place: Place) -> str:
    return "".join(f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in place).lstrip(".")
