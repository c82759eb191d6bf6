"""A chart as data. `display.chart_layout` lays it out."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from slopedesk.display.language import tr
from slopedesk.display.look import ACCENT
from slopedesk.display.numbers import money_unit
from slopedesk.engine.arrays import FloatArray

FONT_POINTS = 8.5
LEGEND_ROW_POINTS = 13.0
_LEGEND_KEY_EMS, _MOST_LEGEND_COLUMNS = 4.5, 4

Numbers = Sequence[float] | FloatArray
Dashes = Literal["solid", "dashed", "dotted", "dashdot"]


@dataclass(frozen=True)
class Axis:
    """`ticks` names places on the axis, as (place, name), and replaces its numbers.

    A `log` axis takes the values themselves, and leaves out any that are not above zero.
    """

    title: str
    limits: tuple[float, float] | None = None
    ticks: Sequence[tuple[float, str]] = ()
    log: bool = False


@dataclass(frozen=True, eq=False)
class Line:
    """`label` goes in the legend, and `tag` beside the line's last point."""

    x: Numbers
    y: Numbers
    label: str = ""
    colour: str = ACCENT
    dashes: Dashes = "solid"
    width: float = 1.2
    tag: str = ""


@dataclass(frozen=True, eq=False)
class Points:
    x: Numbers
    y: Numbers
    label: str = ""
    colour: str = ACCENT
    hollow: bool = False
    size: float = 3.0


@dataclass(frozen=True, eq=False)
class Bars:
    """Upright bars centred on `x`. Each may have an interval (low, high) and a text above it; NaN leaves a gap."""

    x: Numbers
    heights: Numbers
    label: str = ""
    colour: str = ACCENT
    intervals: Sequence[tuple[float, float] | None] = ()
    value_labels: Sequence[str] = ()
    width: float = 0.7


@dataclass(frozen=True, eq=False)
class Spans:
    """Level bars at the heights `y`, each from `start` to one of `ends`."""

    y: Numbers
    start: float
    ends: Numbers
    label: str = ""
    colour: str = ACCENT


Series = Line | Points | Bars | Spans


@dataclass(frozen=True, eq=False)
class Chart:
    """With `equal_aspect`, a unit is as long up as across, so that a section keeps its angles."""

    title: str
    x: Axis
    y: Axis
    series: Sequence[Series]
    height_to_width: float = 0.5
    is_square: bool = False
    tallest_pt: float = 290
    equal_aspect: bool = False

    @property
    def labels(self) -> list[str]:
        return [series.label for series in self.series if series.label]

    def legend_columns(self, width_pt: float) -> int:
        """As many as fit. The labels go down one column and then the next, and each is as wide as its longest."""
        widths = [(ems(label) + _LEGEND_KEY_EMS) * FONT_POINTS for label in self.labels]
        counts = range(min(_MOST_LEGEND_COLUMNS, len(widths)), 1, -1)
        return next((count for count in counts if sum(map(max, np.array_split(widths, count))) <= width_pt), 1)

    def legend_height(self, width_pt: float) -> float:
        return LEGEND_ROW_POINTS * math.ceil(len(self.labels) / self.legend_columns(width_pt))

    def height(self, width_pt: float) -> float:
        """The legend adds to the height, so that many series never squeeze the plot."""
        return min(width_pt * self.height_to_width, self.tallest_pt) + self.legend_height(width_pt)


def ems(text: str) -> float:
    """About how wide it is, taking a Latin letter as 0.55 em and any other as 1."""
    return sum(0.55 if letter.isascii() else 1 for letter in text)


def legend_name(name: str) -> str:
    """Cut to the width of 12 Japanese letters."""
    return (
        name
        if sum(1 if letter.isascii() else 2 for letter in name) <= 24
        else f"{name[: 23 if name.isascii() else 11]}…"
    )


def money_scale() -> tuple[str, float]:
    """The unit of an axis of works and losses, and how many yen it is: that of the tables, unless it is one yen."""
    unit, size = money_unit()
    return (unit, size) if size > 1 else (tr("million yen"), 1e6)
