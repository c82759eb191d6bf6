"""Values sorted into a few classes. The worse a class, the darker and larger its symbol, and each has its own shape."""

import math
from bisect import bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from slopedesk.display import look
from slopedesk.display.language import tr
from slopedesk.display.maps.layers import Legend, Symbol
from slopedesk.display.maps.view import round_below
from slopedesk.display.numbers import plain

GRADES = (
    Symbol("circle", "#fdeeb5", 4.5),
    Symbol("square", "#f5b04a", 5),
    Symbol("diamond", "#cc5a12", 5.5),
    Symbol("triangle", "#5e1a0c", 6.5),
)
UNGRADED = Symbol("circle", "#ffffff", 3, look.MUTED)


@dataclass(frozen=True)
class Grading:
    """`edges` rise, and there is one fewer than there are `GRADES`. A value on an edge belongs above it."""

    title: str
    edges: Sequence[float]
    low_is_worse: bool = False
    text: Callable[[float], str] = plain

    def symbol(self, value: float | None) -> Symbol:
        return UNGRADED if value is None else self._rising[bisect_right(self.edges, value)]

    def legend(self, *, with_ungraded: bool) -> Legend:
        """The worst class comes first."""
        texts = class_names([self.text(edge) for edge in self.edges])
        entries = list(zip(self._rising, texts, strict=True))[:: 1 if self.low_is_worse else -1]
        return Legend(self.title, entries + [(UNGRADED, tr("No value"))] * with_ungraded)

    @property
    def _rising(self) -> Sequence[Symbol]:
        return GRADES[::-1] if self.low_is_worse else GRADES


def class_names(limits: Sequence[str]) -> list[str]:
    """Of the classes below, between and above these rising limits. A value on a limit belongs above it."""
    between = (tr("{low} to under {high}", low=low, high=high) for low, high in pairwise(limits))
    return [tr("under {high}", high=limits[0]), *between, tr("{low} or more", low=limits[-1])]


def even_edges(values: Sequence[float], top: float | None = None) -> list[float]:
    """Round steps across the values or, given the `top` edge, down from it."""
    if top is not None:
        step = round_below(abs(top) / 4 or 1)
        return [round(top - steps * step, 9) for steps in (2, 1, 0)]
    low, high = min(values, default=0), max(values, default=0)
    step = round_below((high - low) / 3 or abs(high) / 4 or 1)
    middle = round((low + high) / 2 / step)
    return [round((middle + steps) * step, 9) for steps in (-1, 0, 1)]


def decade_edges(values: Sequence[float]) -> list[float]:
    """Powers of ten, up to the one that the largest value reaches."""
    top = math.floor(math.log10(max([100, *values])))
    return [10.0 ** (top - steps) for steps in (2, 1, 0)]
