"""A table whose rows hold tables, as a spreadsheet's flat lines: one for each measure, under its site's name."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import zip_longest
from typing import Any

from slopedesk.display.language import LANGUAGES, say, speaking
from slopedesk.messages import UserError, msg
from slopedesk.model.names import identity
from slopedesk.studies.inputs import Input
from slopedesk.studies.site import Site
from slopedesk.ui.studies.entries import text_of, title_of, value_of
from slopedesk.ui.studies.values import as_list
from slopedesk.ui.widgets.grid import with_points

Row = dict[str, Any]
Keys = tuple[str, ...]
_Line = tuple[int, dict[Keys, str]]


def leaves(columns: Sequence[Input]) -> Iterator[tuple[Input, ...]]:
    """The way down to each column of the flat table. A row's own columns come before those of its tables."""
    for each in sorted(columns, key=lambda each: each.shape == "table"):
        yield from ((each, *below) for below in (leaves(each.columns) if each.columns else [()]))


def flat_lines(columns: Sequence[Input], rows: Sequence[Row], site: Site) -> list[list[str]]:
    """With the titles first."""
    every = list(leaves(columns))
    lines = (line for row in rows for line in _spread(columns, row, site))
    return [[*map(_title, every)], *([line.get(_keys(leaf), "") for leaf in every] for line in lines)]


def nested_rows(columns: Sequence[Input], lines: Sequence[Sequence[str]], site: Site) -> list[Row]:
    """Columns go by their titles if the first line has them, and otherwise by their order."""
    every = list(leaves(columns))
    titled = titled_columns(columns, lines)
    keys = titled or [_keys(leaf) for leaf in every]
    numbers = {_keys(leaf) for leaf in every if leaf[-1].shape == "number"}
    lines = with_points(lines, [at for at, key in enumerate(keys) if key in numbers])
    read = []
    for number, line in list(enumerate(lines, start=1))[bool(titled) :]:
        cells = [(key, " ".join(text.split("\n")).strip()) for key, text in zip_longest(keys, line, fillvalue="")]
        if any(text and not key for key, text in cells):
            problem = msg(
                "Line {line} has a cell with no column. The columns are: {titles}.",
                line=number,
                titles=[*map(_title, every)],
            )
            raise UserError(problem)
        read.append((number, {tuple(key): text for key, text in cells if text}))
    return _gathered(columns, read, site)


def titled_columns(columns: Sequence[Input], lines: Sequence[Sequence[str]]) -> list[Keys]:
    """The column under each title of the first line, or nothing if that line is not one of titles."""
    if len(lines) < 2:
        return []
    unused, found = {_keys(leaf): _spellings(leaf) for leaf in leaves(columns)}, []
    for text in lines[0]:
        found.append(next((keys for keys, names in unused.items() if identity(text) in names), ()))
        unused.pop(found[-1], None)
    unknown = [text for text, keys in zip(lines[0], found, strict=True) if text.strip() and not keys]
    if sum(map(bool, found)) <= len(unknown):
        return []
    if unknown:
        titles = [*map(_title, leaves(columns))]
        raise UserError(
            msg("This table has no column “{name}”. The columns are: {titles}.", name=unknown[0], titles=titles)
        )
    return found


def _keys(leaf: Sequence[Input]) -> Keys:
    return tuple(each.key for each in leaf)


def _title(leaf: Sequence[Input]) -> str:
    return ": ".join([*(say(each.about.label) for each in leaf[:-1]), title_of(leaf[-1])])


def _spellings(leaf: Sequence[Input]) -> set[str]:
    names = {leaf[-1].key, ".".join(_keys(leaf))}
    for tongue in LANGUAGES:
        with speaking(tongue):
            names |= {_title(leaf), title_of(leaf[-1]), title_of(leaf[-1], ""), say(leaf[-1].about.label)}
    return set(map(identity, names))


def _spread(columns: Sequence[Input], row: object, site: Site) -> list[dict[Keys, str]]:
    """The row's name is repeated on each of its lines."""
    given = row if isinstance(row, Mapping) else {}
    lines: list[dict[Keys, str]] = [{}]
    for each in columns:
        value = given.get(each.key)
        if not each.columns:
            lines[0][each.key,] = text_of(each, value, site)
            continue
        inner = as_list(value) if each.shape == "table" else [value]
        for at, line in enumerate(line for part in inner for line in _spread(each.columns, part, site)):
            if at == len(lines):
                lines.append({(columns[0].key,): lines[0].get((columns[0].key,), "")})
            lines[at] |= {(each.key, *keys): text for keys, text in line.items()}
    return lines


def _gathered(columns: Sequence[Input], lines: Sequence[_Line], site: Site) -> list[Row]:
    """Where rows hold tables, lines of one name are one row, and a line with no name goes on from the one above."""
    filled = [line for line in lines if line[1]]
    if not any(each.shape == "table" for each in columns):
        return [_row(columns, [line], site) for line in filled]
    by_name: dict[str, list[_Line]] = {}
    name = ""
    for line in filled:
        name = identity(line[1].get((columns[0].key,), "")) or name
        by_name.setdefault(name, []).append(line)
    return [_row(columns, own, site) for own in by_name.values()]


def _row(columns: Sequence[Input], lines: Sequence[_Line], site: Site) -> Row:
    row: Row = {}
    for each in columns:
        own = [(at, {keys[1:]: text for keys, text in cells.items() if keys[0] == each.key}) for at, cells in lines]
        if each.columns:
            value: Any = (_gathered if each.shape == "table" else _row)(each.columns, own, site) or None
        else:
            value = _agreed(each, [(at, cells[()]) for at, cells in own if cells], site)
        if value is not None:
            row[each.key] = value
    return row


def _agreed(each: Input, texts: Sequence[tuple[int, str]], site: Site) -> Any:
    if not texts:
        return None
    (first, text), value = texts[0], value_of(each, texts[0][1], site)
    for line, other in texts[1:]:
        if identity(other) != identity(text) and value_of(each, other, site) != value:
            raise UserError(
                msg(
                    "Lines {first} and {line} have one name, but differ in {column}. "
                    "Make them agree, or leave one blank.",
                    first=first,
                    line=line,
                    column=each.about.label,
                )
            )
    return value
