"""The values that a chart's axes span, and where on the page a value falls."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from slopedesk.display.chart_marks import Frame
from slopedesk.display.charts import Axis, Bars, Chart, Numbers, Series, Spans
from slopedesk.engine.arrays import FloatArray

_MARGIN, _MARGIN_OVER_BARS = 0.05, 0.12
_SPAN_HEIGHT = 0.6
_LEAST_POWER = -300  # the far tail of a probability, less a margin, would round to zero


@dataclass(frozen=True)
class Scale:
    """The values between `limits`, which may rise or fall, over `length` points from `start`."""

    axis: Axis
    limits: tuple[float, float]
    start: float
    length: float

    @property
    def points_a_unit(self) -> float:
        return self.length / abs(self.limits[1] - self.limits[0])

    def places(self, values: Numbers) -> FloatArray:
        """NaN for a value that a log axis leaves out."""
        first, last = _evened(self.axis, self.limits)
        return np.asarray(self.start + (_evened(self.axis, values) - first) / (last - first) * self.length)

    def shortened(self, length: float) -> "Scale":
        """The same values, about the same middle."""
        return replace(self, start=self.start + (self.length - length) / 2, length=length)

    def widened(self, points_a_unit: float) -> "Scale":
        """More values, about the same middle."""
        middle, half = sum(self.limits) / 2, self.length / points_a_unit / 2
        return replace(self, limits=(middle - half, middle + half))


@dataclass(frozen=True)
class Axes:
    x: Scale
    y: Scale

    @property
    def frame(self) -> Frame:
        return self.x.start, self.y.start, self.x.length, self.y.length

    def points(self, x: Numbers, y: Numbers) -> FloatArray:
        return np.column_stack([self.x.places(x), self.y.places(y)])

    def shows(self, x: float, y: float) -> bool:
        """Whether this place on the page is inside the frame, or on its edge."""
        return all(-0.5 <= at - scale.start <= scale.length + 0.5 for at, scale in ((x, self.x), (y, self.y)))


def axes_of(chart: Chart, room: Frame) -> Axes:
    """As much of the room as the chart's shape allows."""
    left, bottom, width, height = room
    across, up = _limits(chart)
    x, y = Scale(chart.x, across, left, width), Scale(chart.y, up, bottom, height)
    if chart.is_square:
        x, y = x.shortened(min(width, height)), y.shortened(min(width, height))
    if not chart.equal_aspect:
        return Axes(x, y)
    unit = min(x.points_a_unit, y.points_a_unit)
    if chart.x.limits or chart.y.limits:
        return Axes(*(each.shortened(each.length * unit / each.points_a_unit) for each in (x, y)))
    return Axes(x.widened(unit), y.widened(unit))


def corners(series: Bars | Spans) -> tuple[FloatArray, FloatArray]:
    """The x and the y of two opposite corners of each bar in turn."""
    if isinstance(series, Bars):
        x, heights = np.asarray(series.x, float), np.asarray(series.heights, float)
        sides = (x - series.width / 2, x + series.width / 2), (np.zeros(len(x)), heights)
    else:
        y, ends = np.asarray(series.y, float), np.asarray(series.ends, float)
        sides = (np.full(len(y), series.start), ends), (y - _SPAN_HEIGHT / 2, y + _SPAN_HEIGHT / 2)
    return np.ravel(sides[0], order="F"), np.ravel(sides[1], order="F")


def _limits(chart: Chart) -> tuple[tuple[float, float], tuple[float, float]]:
    """Those that the chart gives, or else all that is drawn with a margin. Bars stand on the axis."""
    points = np.concatenate([np.empty((0, 2)), *map(_reach, chart.series)])
    x, y = points[np.isfinite(points).all(axis=1)].T
    has_bars = any(isinstance(series, Bars) for series in chart.series)
    low, high = _around(chart.y, y, _MARGIN_OVER_BARS if has_bars else _MARGIN)
    if has_bars and y.any() and not chart.y.log:
        low, high = low if y.min() < 0 else 0, high if y.max() > 0 else 0
    return _given(chart.x, _around(chart.x, x, _MARGIN)), _given(chart.y, (low, high))


def _reach(series: Series) -> FloatArray:
    if not isinstance(series, Bars | Spans):
        return np.column_stack([series.x, series.y]).astype(float)
    intervals = zip(series.x, series.intervals, strict=False) if isinstance(series, Bars) else ()
    ends = [(x, end) for x, interval in intervals for end in interval or ()]
    return np.concatenate([np.column_stack(corners(series)), np.reshape(ends, (-1, 2))])


def _around(axis: Axis, values: FloatArray, margin: float) -> tuple[float, float]:
    evened = _evened(axis, values[values > 10.0 ** (_LEAST_POWER + 1)] if axis.log else values)
    low, high = _apart(axis, (evened.min(), evened.max()) if len(evened) else (0, 0))
    low, high = low - margin * (high - low), high + margin * (high - low)
    return (10 ** max(low, _LEAST_POWER), 10**high) if axis.log else (low, high)


def _given(axis: Axis, otherwise: tuple[float, float]) -> tuple[float, float]:
    """A limit that cannot be drawn is passed over."""
    if not axis.limits:
        return otherwise
    is_drawable = np.isfinite(_evened(axis, axis.limits))
    first, last = np.where(is_drawable, axis.limits, otherwise).tolist()
    return _around(axis, np.array([first]), 0) if _is_one_value(first, last) else (first, last)


def _apart(axis: Axis, ends: Sequence[float]) -> tuple[float, float]:
    """One value gets a twentieth of itself on each side, or the powers of ten on each side."""
    low, high = map(float, ends)
    if not _is_one_value(low, high):
        return low, high
    if axis.log:
        return math.ceil(low) - 1, math.floor(high) + 1
    half = _MARGIN * (1 if _is_one_value(low, 0) else abs(low))
    return low - half, high + half


def _is_one_value(one: float, other: float) -> bool:
    return math.isclose(one, other, rel_tol=1e-12, abs_tol=1e-280)


def _evened(axis: Axis, values: Numbers) -> FloatArray:
    """What is evenly spaced along the axis: the values, or their logarithms."""
    numbers = np.asarray(values, float)
    return np.log10(np.where(numbers > 0, numbers, np.nan)) if axis.log else numbers
