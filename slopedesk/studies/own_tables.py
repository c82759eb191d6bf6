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
from slopedesk.files.sheets import Row
from slopedesk.files.tables import AS_FOUND, ReadOptions, read_table
from slopedesk.files.wanted import Wanted
from slopedesk.messages import Label, Message, UserError, msg
from slopedesk.model.cells import from_text, narrow
from slopedesk.studies.inputs import Values
from slopedesk.studies.sheet_calibration.records import rows_of
from slopedesk.studies.site import Site

Cells = list[list[str | float]]

_NUMERIC = re.compile(r"[0-9.,+\-eE %]*")


@dataclass(frozen=True)
class OwnTable:
    """The input `key` has its cells, or else `file_key` its file. `no_header` says what its first row should be."""

    key: str
    file_key: str
    is_header: Callable[[Sequence[str]], bool]
    no_header: Message

    def cells_in(self, path: Path, reading: ReadOptions = AS_FOUND) -> list[list[str]]:
        return [list(row.cells) for row in self._read(path, reading)]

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
        rows = self._read(site.file(file)) if file else rows_of(cells)
        if rows and not self.is_header(rows[0].cells):
            raise UserError(self.no_header)
        return rows, Problems(Path(file or tr("The table")), rows[0] if rows else Row(0, ()))

    def _read(self, path: Path, reading: ReadOptions = AS_FOUND) -> list[Row]:
        """With any decimal commas made points, also in a first row that is numbers and no header."""
        table = read_table(path, self.is_header, self.no_header, reading)
        problems, rows = table.problems(), [table.header, *table.rows]
        columns = table.headed_columns(problems)
        numeric = [at for at in columns if all(_NUMERIC.fullmatch(narrow(row.cells[at])) for row in table.rows)]
        table.check_unmerged(numeric, problems)
        respelt = partial(with_point, mark=table.decimal_mark(numeric))
        parsers = {at: respelt if at in numeric else from_text for at in columns}
        read = [Row(row.line, tuple(problems.parse(row, at, parsers[at]) or "" for at in columns)) for row in rows]
        problems.raise_any()
        return read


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
