"""Help on a study: what it answers, its method, its limits, and each input."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from slopedesk.desk.help.topic import Topic, prose
from slopedesk.display.blocks import Block, Cell, Column, Heading, Note, Table
from slopedesk.display.language import say, tr
from slopedesk.display.numbers import plain
from slopedesk.messages import Words
from slopedesk.studies.input_text import value_text
from slopedesk.studies.inputs import Input, described
from slopedesk.studies.site import Site
from slopedesk.studies.study import Study

Schema = Mapping[str, Any]
Path = tuple[Input, ...]
"""An input, after the tables and groups that it is in."""

_SIGNS = {"minimum": "≥", "exclusiveMinimum": ">", "maximum": "≤", "exclusiveMaximum": "<"}
_NO_REAL_LIMIT, _NO_REAL_COUNT = 1e6, 1e9  # bounds from here on only keep the arithmetic finite


def study_topic(study: Study[Any, Any]) -> Topic:
    written, schema = prose("studies")[study.kind], study.inputs.model_json_schema()
    parts: dict[str, list[Block]] = {
        "": [
            Note(say(written["answers"])),
            Heading(tr("Method")),
            Note(say(written["method"])),
            Note(tr("Source: {source}", source=study.source)),
            Heading(tr("Limits of the method")),
            Note(say(written["limits"])),
        ]
    }
    for each in sorted(described(study.inputs), key=lambda each: each.about.from_site):
        parts[each.key] = _input_blocks(study.kind, each, schema)
    return Topic("study", study.kind, say(study.title), tr("Studies"), parts)


def every_input(inputs: Sequence[Input], within: Path = ()) -> Iterator[Path]:
    for each in inputs:
        yield (*within, each)
        yield from every_input(each.columns, (*within, each))


def help_for(kind: str, path: Path) -> Words | None:
    """What the editor shows beside it, or else our prose under the longest end of its dotted key."""
    ends = [".".join(each.key for each in path[start:]) for start in range(len(path))]
    tables = prose("inputs").get(kind, {}), prose("inputs")["common"]
    return path[-1].about.help or next((table[end] for table in tables for end in ends if end in table), None)


def _input_blocks(kind: str, each: Input, schema: Schema) -> list[Block]:
    blocks: list[Block] = [Heading(say(each.about.label)), Note(say(help_for(kind, (each,)) or ""))]
    if takes := _takes((each,), schema):
        blocks.append(Note(takes))
    if each.about.from_site:
        blocks.append(Note(tr("In a study file only, as {key}.", key=each.key)))
    rows = [
        [
            Cell(" › ".join(say(step.about.label) for step in path[1:])),
            Cell(say(help_for(kind, path) or "")),
            Cell(_takes(path, schema)),
        ]
        for path in every_input(each.columns, (each,))
    ]
    return [*blocks, Table([*map(Column, (tr("Input"), tr("Meaning"), tr("Allowed")))], rows)] if rows else blocks


def _takes(path: Path, schema: Schema) -> str:
    """Its unit, bounds or choices, and its default."""
    each, node = path[-1], schema
    for step in path:
        node = _inner(node.get("properties", {}).get(step.key, {}), schema)
    unreal = _NO_REAL_COUNT if each.is_whole else _NO_REAL_LIMIT
    bounds = [f"{sign} {plain(node[key])}" for key, sign in _SIGNS.items() if abs(node.get(key, unreal)) < unreal]
    options = [words for words, value in each.about.options(Site()) if value] if each.about.options else []
    has_default = each.shape in ("number", "choice", "flag") and each.default not in (None, "")
    facts = [
        tr("Unit: {unit}", unit=each.about.unit) if each.about.unit else "",
        tr("Range: {bounds}", bounds=bounds) if bounds else "",
        tr("One of: {options}", options=" / ".join(map(say, options))) if options else "",
        tr("Default: {value}", value=value_text(each, each.default)) if has_default else "",
        tr("Required") if each.required else "",
    ]
    return "; ".join(filter(None, facts))


def _inner(node: Schema, schema: Schema) -> Schema:
    """What one value is, past any reference, option or list."""
    if "$ref" in node:
        return _inner(schema["$defs"][node["$ref"].rpartition("/")[2]], schema)
    if inner := node.get("items") or next(iter(node.get("anyOf", ())), None):
        return _inner(inner, schema)
    return node
