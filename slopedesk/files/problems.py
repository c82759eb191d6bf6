"""Gathers what is wrong with a table, so that the user can put it all right in one go."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from pathlib import Path
from typing import TypeVar

from slopedesk.files.sheets import Row
from slopedesk.messages import Message, UserError, msg

T = TypeVar("T")

_SPREADSHEET_ERRORS = frozenset({"#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!"})


class Problems:
    """Each problem with its line and column. A reader goes on past them, and calls `raise_any` before it returns."""

    def __init__(self, path: Path, header: Row) -> None:
        self._path = path
        self._header = header
        self._found: list[tuple[int, int, Message]] = []

    def __len__(self) -> int:
        return len(self._found)

    def add(self, line: int, column: int, problem: Message) -> None:
        name = " ".join(self._header.cells[column].split()) or column + 1
        placed = msg("Line {line}, column {column}: {problem}", line=line, column=name, problem=problem)
        self._found.append((line, column, placed))

    def add_line(self, line: int, problem: Message) -> None:
        self._found.append((line, -1, msg("Line {line}: {problem}", line=line, problem=problem)))

    def add_repeated_header(self, column: int, first: int) -> None:
        problem = msg("This means the same as column {first}. Rename or remove one of them.", first=first + 1)
        self.add(self._header.line, column, problem)

    def parse(self, row: Row, column: int, parser: Callable[[str], T]) -> T | None:
        """What the parser makes of a cell, or None after noting why it refused."""
        try:
            return parser(row.cells[column])
        except UserError as error:
            self.add(row.line, column, error.message)
            return None

    def distinct(self, entries: Iterable[tuple[int, Hashable, T]], clash: Callable[[T, int], Message]) -> list[T]:
        """One value for each key, from (line, key, value). An exact repeat is dropped, and any other is a problem."""
        firsts: dict[Hashable, tuple[int, T]] = {}
        for line, key, value in entries:
            first_line, first = firsts.setdefault(key, (line, value))
            if value != first:
                self.add_line(line, clash(value, first_line))
        return [value for _, value in firsts.values()]

    def raise_any(self) -> None:
        if self._found:
            raise refusal(self._path, [problem for *_, problem in sorted(self._found, key=lambda found: found[:2])])


def refusal(path: Path, problems: Sequence[Message]) -> UserError:
    summary = msg(
        "{path} has {count} {count:problem|problems}, so nothing was read from it.", path=path, count=len(problems)
    )
    return UserError(summary, problems)


def required(text: str) -> str:
    """A cell that names something, and so can be neither blank nor the remains of a broken formula."""
    if not text.strip():
        raise UserError(msg("This cell is blank. Fill it in, or remove the row."))
    if text.strip() in _SPREADSHEET_ERRORS:
        raise UserError(msg("“{value}” is a spreadsheet error. Correct the formula.", value=text))
    return text
