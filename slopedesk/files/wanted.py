"""The fields that a reader of tables takes, so that the user can choose a column for each."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

from slopedesk.files.headers import header_key, header_keys, in_language, name_and_unit
from slopedesk.files.tables import ReadOptions
from slopedesk.messages import Label, UserError, msg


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
