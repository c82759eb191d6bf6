"""Long tables, of which only the rows in sight are ever put into words, and the order of a table's rows."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Generic, TypeVar, overload

from slopedesk.display.blocks import Cell, Table
from slopedesk.engine.progress import Progress
from slopedesk.model.names import natural_order

T = TypeVar("T")
Row = Sequence[Cell]
SortValue = float | str | None
"""A cell's `value` in a column of numbers, and its `text` in any other."""

_ROWS_KEPT = 512


@dataclass(frozen=True)
class Alike(Generic[T]):
    """Items with the same `mark` have the same cell in a column, so one row speaks for them all."""

    mark: Callable[[T], Hashable]


ShortCut = Callable[[T], SortValue] | Alike[T]


class LazyRows(Sequence[Row], Generic[T]):
    """A row for each item. `values` may give, for each column, a short cut to what an item sorts by."""

    def __init__(self, items: Sequence[T], row: Callable[[T], Row], values: Sequence[ShortCut[T]] = ()) -> None:
        self.items, self.values = items, values
        self._row = lru_cache(_ROWS_KEPT)(lambda place: row(items[place]))

    def __len__(self) -> int:
        return len(self.items)

    @overload
    def __getitem__(self, place: int) -> Row: ...
    @overload
    def __getitem__(self, place: slice) -> list[Row]: ...
    def __getitem__(self, place: int | slice) -> Row | list[Row]:
        return list(map(self._row, range(len(self))[place])) if isinstance(place, slice) else self._row(place)


def lazy_table(
    table_of: Callable[[Sequence[T]], Table], items: Sequence[T], values: Sequence[ShortCut[T]] = ()
) -> Table:
    """`table_of(items)`, for a table whose columns are the same whatever the items, and which has a row for each."""
    return Table(table_of([]).columns, LazyRows(items, lambda item: table_of([item]).rows[0], values))


def sort_values(table: Table, column: int, progress: Progress) -> list[SortValue]:
    rows, is_numeric = table.rows, table.columns[column].numeric
    items, short_cut = (rows.items, rows.values[column]) if isinstance(rows, LazyRows) and rows.values else ((), None)
    by_mark: dict[Hashable, SortValue] = {}

    def in_row(place: int) -> SortValue:
        return rows[place][column].value if is_numeric else rows[place][column].text

    def value(place: int) -> SortValue:
        if not isinstance(short_cut, Alike):
            return short_cut(items[place]) if short_cut else in_row(place)
        if (mark := short_cut.mark(items[place])) not in by_mark:
            by_mark[mark] = in_row(place)
        return by_mark[mark]

    found: list[SortValue] = []
    for start in range(0, len(rows), _ROWS_KEPT):
        progress(start, len(rows))
        found += map(value, range(len(rows))[start : start + _ROWS_KEPT])
    return found


def order_of(values: Sequence[SortValue], *, descending: bool) -> list[int]:
    """Places in order of their values: K-2 before K-10, ties as they were, and blanks last either way."""
    keys: list[Any] = [(text_key(value) if value else None) if isinstance(value, str) else value for value in values]
    filled = [place for place, key in enumerate(keys) if key is not None]
    blank = [place for place, key in enumerate(keys) if key is None]
    return sorted(filled, key=keys.__getitem__, reverse=descending) + blank


@lru_cache(2**16)
def text_key(text: str) -> str:
    """`natural_order` as one string, which is smaller to keep and quicker to compare."""
    return "".join([f"{letters}\0{chr(count)}{digits}" for letters, count, digits in natural_order(text)])
