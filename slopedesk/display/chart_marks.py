"""What a laid-out chart is made of, for screen and paper to draw. All is in points from the bottom left."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from slopedesk.display import look
from slopedesk.display.charts import FONT_POINTS, Dashes
from slopedesk.engine.arrays import FloatArray

Align = Literal["left", "centre", "right"]
Frame = tuple[float, float, float, float]  # left, bottom, width and height

LINE_EMS = 1.2
_ASCENT_EMS, _DESCENT_EMS = 0.88, 0.15


@dataclass(frozen=True, eq=False)
class Stroke:
    """A line through rows of (x, y), which breaks at any that is not finite. Only what is inside `clip` shows."""

    points: FloatArray
    colour: str
    width: float
    dashes: Dashes = "solid"
    clip: Frame | None = None


@dataclass(frozen=True, eq=False)
class Dots:
    """Discs that are `size` across. With a `ring` of some width they are hollow."""

    points: FloatArray
    colour: str
    size: float
    ring: float = 0
    clip: Frame | None = None


@dataclass(frozen=True)
class Slab:
    frame: Frame
    colour: str
    clip: Frame | None = None


@dataclass(frozen=True)
class Label:
    """One line, with the left end, centre or right end of its baseline at (x, y)."""

    x: float
    y: float
    text: str
    align: Align = "left"
    colour: str = look.INK
    size: float = FONT_POINTS
    reads_upward: bool = False


Mark = Stroke | Dots | Slab | Label


def segments(starts: FloatArray, step: tuple[float, float]) -> FloatArray:
    """The points of a stroke that makes this step from each start."""
    return np.stack([starts, np.add(starts, step), np.full(starts.shape, np.nan)], axis=1).reshape(-1, 2)


def labels(
    x: float,
    y: float,
    text: str,
    align: Align,
    above: float,
    colour: str = look.INK,
    size: float = FONT_POINTS,
    *,
    reads_upward: bool = False,
) -> list[Label]:
    """One for each line. As the text is read, the share `above` of its height is above (x, y)."""
    lines = text.split("\n")
    first = above * (LINE_EMS * (len(lines) - 1) + _ASCENT_EMS + _DESCENT_EMS) - _ASCENT_EMS
    rises = [size * (first - LINE_EMS * row) for row in range(len(lines))]
    places = [(x - rise, y) if reads_upward else (x, y + rise) for rise in rises]
    return [Label(*at, line, align, colour, size, reads_upward) for at, line in zip(places, lines, strict=True) if line]
