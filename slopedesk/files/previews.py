"""Reading a table the way that the user chose, and showing its cells before they have a meaning."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from slopedesk.files.header_rows import MOST_TITLE_ROWS
from slopedesk.files.headers import header_key, header_keys, in_language, name_and_unit
from slopedesk.files.sheets import Row
from slopedesk.files.tables import ReadOptions, read_sheets
from slopedesk.messages import Label, Message, UserError, msg

_NO_ROW = Row(0, ())


@dataclass(frozen=True, eq=False)
class Wanted:
    """The fields that a reader takes, and which of some headers it would take for each."""

    fields: Mapping[str, Label]
    found_in: Callable[[Sequence[str]], Mapping[str, str]]

    @classmethod
    def by_header(cls, fields: Mapping[str, Label], field_of: Callable[[str], str | None]) -> "Wanted":
        """For a reader that judges each header on its own."""
        return cls(fields, lambda cells: {field: cell for cell in reversed(cells) if (field := field_of(cell))})

    def titled(self, language: str) -> "Wanted":
        """With each field going by its label, for a table whose headers stay in sight. Its reader must know those."""
        titles = {field: in_language(label, language) for field, label in self.fields.items()}
        return Wanted(
            {titles[field]: label for field, label in self.fields.items()},
            lambda cells: {titles[field]: header for field, header in self.found_in(cells).items() if field in titles},
        )

    def is_header(self, cells: Sequence[str]) -> bool:
        return "code" in self.found_in(cells)

    def checked(self, options: ReadOptions) -> ReadOptions:
        """The options with each chosen column under a header that the reader knows, and with its own unit."""
        keys = [header_key(header) for _, header in options.columns]
        for _, header in options.columns:
            if keys.count(header_key(header)) > 1:
                raise UserError(msg("The column “{name}” is chosen for two fields. Choose it for one.", name=header))
        return replace(options, columns=tuple((self._title(name, header), header) for name, header in options.columns))

    def _title(self, name: str, header: str) -> str:
        known = [each for each, label in self.fields.items() if header_key(name) in header_keys(each, label)]
        if not known:
            raise UserError(msg("There is no field “{name}”. Give one of: {fields}.", name=name, fields=[*self.fields]))
        field, unit = name if name in known else known[0], name_and_unit(header)[1]
        if field == "chainage_m":  # its own name would claim metres, and KP claims kilometres
            field = header if field in self.found_in([header]) and not unit else "chainage"
        return f"{field} ({unit})" if unit else field


NO_FIELDS = Wanted({}, lambda cells: {})


@dataclass(frozen=True)
class Preview:
    """A workbook's sheets, and the rows of one. `names` are its headers as the reader's problems call them."""

    sheets: Sequence[str] = ()
    rows: Sequence[Row] = ()
    header: Row = _NO_ROW
    names: Sequence[str] = ()
    sheet: str = ""


def preview(path: Path, wanted: Wanted, options: ReadOptions) -> Preview:
    """As much as can be shown. Reading the table says what is wrong."""
    try:
        every = read_sheets(path, replace(options, sheet=""))
        titles = {header_key(header): title for title, header in wanted.checked(options).columns}
    except UserError:
        return Preview()

    def named(row: Row) -> list[str]:
        return [titles.get(header_key(cell), cell) for cell in row.cells]

    def likeness(row: Row) -> tuple[bool, int, int]:
        return row.line == options.header_line, len(wanted.found_in(named(row))), min(3, sum(map(bool, row.cells)))

    sheets = [sheet for sheet in every if sheet.name == options.sheet] or every
    tops = [(sheet, row) for sheet in sheets for row in sheet.rows[: MOST_TITLE_ROWS + 1]]
    sheet, header = max(tops, key=lambda top: likeness(top[1]))
    return Preview([each.name for each in every if each.name], sheet.rows, header, named(header), sheet.name)


def place_of(problem: Message, seen: Preview, path: Path) -> tuple[int, int | None] | None:
    """The line of this file that a problem names, and its column if it names one."""
    values = problem.values
    line, column, inner = values.get("line"), values.get("column"), values.get("problem")
    if values.get("path", path) != path or values.get("sheet", seen.sheet) != seen.sheet:
        return None
    if line is None and isinstance(inner, Message):
        return place_of(inner, seen, path)
    if not isinstance(line, int):
        return None
    names = [" ".join(name.split()) or at + 1 for at, name in enumerate(seen.names)]
    return line, next((at for at, name in enumerate(names) if name == column), None)
