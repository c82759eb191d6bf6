"""Inputs that are the user's own table: pasted or opened in the window, and named by a path in a study file."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from slopedesk.display.language import tr
from slopedesk.files.decimals import with_point
from slopedesk.files.headers import name_and_unit
from slopedesk.files.problems import Problems
from slopedesk.files.sheets import Row, is_blank, number_text
from slopedesk.files.tables import AS_FOUND, ReadOptions, read_table
from slopedesk.files.wanted import Wanted
from slopedesk.messages import Label, Message, UserError, msg
from slopedesk.model.cells import from_text, narrow
from slopedesk.studies.inputs import Values
from slopedesk.studies.site import Site

Cells = list[list[str | float]]

_NUMERIC = re.compile(r"[0-9.,+\-eE %]*")


@dataclass(frozen=True)
class OwnTable:
    """The input `key` has its cells, or else `file_key` its file. `no_header` says what its first row should be.

    A number that is merged over several rows is refused, unless it `may_be_merged` and then holds for each.
    """

    key: str
    file_key: str
    is_header: Callable[[Sequence[str]], bool]
    no_header: Message
    may_be_merged: bool = False

    def cells_in(self, path: Path, reading: ReadOptions = AS_FOUND) -> list[list[str]]:
        return [list(row.cells) for row in self.read(path, reading)]

    def kept(self, values: Values, site: Site) -> Values:
        """The cells take the place of their file."""
        if not values.get(self.file_key) or values.get(self.key):
            return values
        others = {key: value for key, value in values.items() if key != self.file_key}
        return others | {self.key: self.cells_in(site.file(str(values[self.file_key])))}

    def rows(self, cells: Cells, file: str, site: Site) -> tuple[list[Row], Problems]:
        """The rows from the header on, if any were given, and where to note what is wrong with them."""
        if cells and file:
            raise UserError(msg("Give the table or its file, not both."))
        rows = self.read(site.file(file)) if file else rows_of(cells)
        if rows and not self.is_header(rows[0].cells):
            raise UserError(self.no_header)
        return rows, Problems(Path(file or tr("The table")), rows[0] if rows else Row(0, ()))

    def read(self, path: Path, reading: ReadOptions = AS_FOUND) -> list[Row]:
        """With any decimal commas made points, also in a first row that is numbers and no header."""
        table = read_table(path, self.is_header, self.no_header, reading)
        problems, rows = table.problems(), [table.header, *table.rows]
        columns = table.headed_columns(problems)
        numeric = [at for at in columns if all(_NUMERIC.fullmatch(narrow(row.cells[at])) for row in table.rows)]
        table.check_unmerged([] if self.may_be_merged else numeric, problems)
        respelt = partial(with_point, mark=table.decimal_mark(numeric))
        parsers = {at: respelt if at in numeric else from_text for at in columns}
        read = [Row(row.line, tuple(problems.parse(row, at, parsers[at]) or "" for at in columns)) for row in rows]
        problems.raise_any()
        return read


def rows_of(cells: Sequence[Sequence[str | float]]) -> list[Row]:
    """Cells that are kept with a study, less the blank rows. The first is line 1."""
    texts = [tuple(cell if isinstance(cell, str) else number_text(cell) for cell in row) for row in cells]
    width = max(map(len, texts), default=0)
    return [Row(line, row).fitted(width) for line, row in enumerate(texts, start=1) if not is_blank(row)]


def columns_named(header: Sequence[str], names: Mapping[str, frozenset[str]]) -> dict[str, list[int]]:
    """For each meaning that the header has, the columns that have it."""
    found = {
        key: [at for at, text in enumerate(header) if name_and_unit(text)[0] in each] for key, each in names.items()
    }
    return {key: places for key, places in found.items() if places}


def wanted_columns(names: Mapping[str, frozenset[str]], **labels: Label) -> Wanted:
    return Wanted.by_header(labels, lambda header: next(iter(columns_named([header], names)), None))


def one_column_each(header: Row, names: Mapping[str, frozenset[str]], problems: Problems) -> dict[str, int]:
    found = columns_named(header.cells, names)
    for first, *repeats in found.values():
        for repeat in repeats:
            problems.add_repeated_header(repeat, first)
    return {key: places[0] for key, places in found.items()}
