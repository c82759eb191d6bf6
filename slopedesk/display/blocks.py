"""A result as a list of blocks, which the window, the terminal and the PDF each draw in their own way.

All text in a block is already in the reader's language, and is plain: nothing in it is markup.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from slopedesk.display.charts import Chart
from slopedesk.display.language import say
from slopedesk.display.maps.layers import Map
from slopedesk.display.numbers import fixed, in_money_unit, money_unit, plain
from slopedesk.display.reasons import Why
from slopedesk.messages import Words


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Note:
    text: str
    warning: bool = False


@dataclass(frozen=True)
class Figure:
    label: str
    value: str
    detail: str = ""
    why: Why | None = field(default=None, compare=False)


@dataclass(frozen=True)
class Figures:
    """Headline numbers, side by side."""

    items: Sequence[Figure]


@dataclass(frozen=True)
class Cell:
    """`value` is what the cell sorts by and what Excel gets. `lines` are the strokes of a tree that pass through it."""

    text: str = ""
    value: float | None = None
    tone: Literal["plain", "strong", "muted", "warning"] = "plain"
    lines: frozenset[Literal["under", "left"]] = frozenset()
    why: Why | None = field(default=None, compare=False)


@dataclass(frozen=True)
class Column:
    title: str
    numeric: bool = False
    computed: bool = False  # marked when it is copied, so that pasting it back does not make it data


@dataclass(frozen=True)
class Table:
    """A table whose columns all lack titles has no header. An `is_tree` table keeps its order and draws no rules."""

    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    is_tree: bool = False

    @property
    def has_header(self) -> bool:
        return any(column.title for column in self.columns)

    def without_empty_columns(self) -> "Table":
        used = [place for place in range(len(self.columns)) if any(row[place].text for row in self.rows)]
        return Table([self.columns[place] for place in used], [[row[place] for place in used] for row in self.rows])


@dataclass(frozen=True, eq=False)
class MapFigure:
    """One map, or several by name. The window switches between them, and paper has each."""

    title: str
    maps: Map | Mapping[str, Map]

    @property
    def views(self) -> Mapping[str, Map]:
        return {"": self.maps} if isinstance(self.maps, Map) else self.maps


@dataclass(frozen=True, eq=False)
class Film:
    """`frame` makes the picture for a place in `times`, on any thread. Give each the same extent or axes.

    `printed` are the places to print, if evenly spaced ones would miss what matters.
    """

    title: str
    times: Sequence[float]
    frame: Callable[[int], Map | Chart]
    unit: str = "s"
    most_stills: int = 4
    printed: Sequence[int] = ()

    def time_text(self, place: int) -> str:
        time = float(self.times[place])
        return f"{plain(round(time, 2 if time < 100 else 0))} {self.unit}"

    @property
    def stills(self) -> list[int]:
        """The frames to print: those that were chosen, or else evenly spaced from the first to the last."""
        if self.printed:
            return sorted(set(self.printed))
        count = min(self.most_stills, len(self.times))
        return sorted(round((len(self.times) - 1) * (1 - step / max(1, count - 1))) for step in range(count))


Block = Heading | Note | Figures | Table | Chart | MapFigure | Film


def number_cell(value: float | None, decimals: int, *, signed: bool = False) -> Cell:
    return Cell(fixed(value, decimals, signed=signed), value)


def money_cell(value: float | None, why: Why | None = None) -> Cell:
    """Money in `money_unit`, which the column's title must name."""
    return Cell(in_money_unit(value), None if value is None else value / money_unit()[1], why=why)


def facts(pairs: Sequence[tuple[Words, Words]]) -> Table:
    """Labels and their values, as a table without a header."""
    rows = [[Cell(say(label), tone="muted"), Cell(say(value))] for label, value in pairs]
    return Table([Column(""), Column("")], rows)
