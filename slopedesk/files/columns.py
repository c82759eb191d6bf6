"""Which column holds which field, and telling the user of those that hold none."""

from collections.abc import Callable, Container, Iterable, Mapping, Sequence

from slopedesk.files.common_headers import SERIAL_NUMBERS
from slopedesk.files.headers import is_computed, name_and_unit
from slopedesk.files.problems import Problems, required
from slopedesk.files.sheets import Row
from slopedesk.files.slopes import CODE_HEADERS
from slopedesk.files.tables import Table
from slopedesk.files.yes_or_no import parse_yes_or_no
from slopedesk.messages import Message, UserError, msg
from slopedesk.model.names import identity

Warn = Callable[[Message], object]
"""Hears what the user should check in a table that was read."""


def unheard(warning: Message) -> None:
    """The `Warn` of a caller that has nobody to tell."""


def candidates(cells: Sequence[str], headers: Mapping[str, frozenset[str]]) -> dict[str, list[int]]:
    """The columns that could be each field, and the "code". One headed No. is the code only if no other is."""
    keys = {at: name_and_unit(cell)[0] for at, cell in enumerate(cells) if not is_computed(cell)}
    codes = (CODE_HEADERS - SERIAL_NUMBERS).intersection(keys.values()) or SERIAL_NUMBERS
    found = {
        name: [at for at, key in keys.items() if key in known] for name, known in {"code": codes, **headers}.items()
    }
    return {name: columns for name, columns in found.items() if columns}


def first_headers(headers: Mapping[str, frozenset[str]], cells: Sequence[str]) -> dict[str, str]:
    """The header that each field would be read from."""
    return {name: cells[columns[0]] for name, columns in candidates(cells, headers).items()}


def named_columns(table: Table, headers: Mapping[str, frozenset[str]], problems: Problems) -> dict[str, int]:
    """Where these fields and the "code" are. A column that the user chose comes before its rivals."""
    table.headed_columns(problems)
    columns = {}
    for name, rivals in candidates(table.header.cells, headers).items():
        columns[name], *repeats = [at for at in rivals if at in table.chosen] or rivals
        for repeat in repeats:
            problems.add_repeated_header(repeat, columns[name])
    return columns


def known_code(text: str, slope_keys: Container[str] | None) -> str:
    """A cell that names a slope of the register. With no `slope_keys`, any code will do."""
    key = identity(required(text))
    if slope_keys is not None and key not in slope_keys:
        raise UserError(
            msg("No slope has the code “{value}”. Import the slope first, or check for lost leading zeros.", value=text)
        )
    return text


def is_synthetic(row: Row, columns: Mapping[str, int], problems: Problems) -> bool:
    return "synthetic" in columns and bool(problems.parse(row, columns["synthetic"], parse_yes_or_no))


def tell_left_out(table: Table, used: Iterable[int], warn: Warn) -> None:
    """Names the other columns, unless they are empty or were exported for reading only."""
    taken = set(used)
    names = [
        " ".join(header.split())
        for at, header in enumerate(table.header.cells)
        if at not in taken and not is_computed(header) and table.has_values(at)
    ]
    if names:
        warn(msg("These columns of {file} are left out: {names}.", file=table.path.name, names=names))
