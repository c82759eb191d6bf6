"""Places among a study's inputs, in the words of the editor and never by their keys."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from slopedesk.display.language import say, tr
from slopedesk.display.numbers import plain
from slopedesk.studies.input_text import entry_name, row_name, value_text
from slopedesk.studies.inputs import Input, Inputs, Place, described

Trail = tuple[str, ...]
"""The names on the way down to an input, such as its table, its row and its column."""


def trail_text(trail: Trail) -> str:
    return " › ".join(trail)


def trail_to(inputs: Sequence[Input], values: object, place: Place) -> Trail:
    """As far down as the inputs are described."""
    each = next((each for each in inputs if place[:1] == (each.key,)), None)
    if each is None:
        return ()
    name, value = say(each.about.label), values.get(each.key) if isinstance(values, Mapping) else None
    if len(place) > 1 and isinstance(at := place[1], int) and each.shape in ("table", "numbers", "list"):
        row = value[at] if isinstance(value, list) and at < len(value) else None
        called = row_name(each, row, at) if each.columns else entry_name(each, at)
        return name, called, *trail_to(each.columns, row, place[2:])
    return name, *trail_to(each.columns, value, place[1:])


def every_value(inputs: Inputs) -> dict[Trail, str]:
    """Each single value in force. Rows go by their names, so that two studies' rows pair off in any order."""
    found: dict[Trail, str] = {}
    for trail, text in _leaves(described(type(inputs)), inputs.model_dump(), ()):
        unique, count = trail, 1
        while unique in found:
            count += 1
            unique = (*trail[:-1], f"{trail[-1]} ({count})")
        found[unique] = text
    return found


def _leaves(inputs: Sequence[Input], values: Mapping[str, Any], above: Trail) -> Iterator[tuple[Trail, str]]:
    for each in inputs:
        value, trail = values.get(each.key), (*above, say(each.about.label))
        if value in (None, "", []):
            continue
        if each.shape == "group":
            yield from _leaves(each.columns, value, trail)
        elif each.shape == "table":
            for at, row in enumerate(value):
                named = each.columns[0].shape == "text" and len(each.columns) > 1
                yield from _leaves(each.columns[named:], row, (*trail, row_name(each, row, at)))
        elif each.shape == "tree":
            yield from _branches(value, trail)
        elif isinstance(value, list) and isinstance(value[0], list | Mapping):
            yield from (((*trail, tr("Row {row}", row=at + 1)), value_text(each, row)) for at, row in enumerate(value))
        else:
            yield trail, value_text(each, value)


def _branches(branches: Sequence[Mapping[str, Any]], above: Trail) -> Iterator[tuple[Trail, str]]:
    for branch in branches:
        trail = (*above, branch["name"])
        yield trail, plain(branch["probability"])
        yield from (((*trail, kind), f"{plain(loss)} {tr('yen')}") for kind, loss in branch["losses"].items())
        yield from _branches(branch["branches"], trail)
