"""The grid, marks, numbers and titles of a chart's axes. matplotlib chooses the ticks."""

import math
from dataclasses import dataclass

import numpy as np
from matplotlib.ticker import LogLocator, MaxNLocator, ScalarFormatter

from slopedesk.display import look
from slopedesk.display.chart_marks import LINE_EMS, Mark, Stroke, labels, segments
from slopedesk.display.chart_scales import Axes, Scale
from slopedesk.display.charts import FONT_POINTS, Numbers, ems
from slopedesk.engine.arrays import BoolArray, FloatArray

_MARK, _MINOR_MARK, _NAME_GAP, _TITLE_GAP = 3.5, 2.0, 7.0, 11.0
_WIDEST_EM = 1.15  # `ems` takes a digit for narrower than it is
_EMS_A_TICK_ACROSS, _EMS_A_TICK_UP, _MOST_STEPS = 3, 2, 9


@dataclass(frozen=True, eq=False)
class _Ruler:
    """The places on the page that have a name, and the title with any power of ten that the names leave out."""

    places: FloatArray
    names: list[str]
    title: str
    minor_places: FloatArray

    @property
    def width(self) -> float:
        return FONT_POINTS * _WIDEST_EM * max(map(ems, self.names), default=0)


def draw_rulers(axes: Axes, *, x_grid: bool, y_grid: bool) -> tuple[list[Mark], list[Mark]]:
    """What goes under the series, and what goes over them."""
    left, bottom, width, height = axes.frame
    across, up = _ruler(axes.x, is_up=False), _ruler(axes.y, is_up=True)

    def lines(x: FloatArray, x_length: float, y: FloatArray, y_length: float) -> FloatArray:
        """Upward from the bottom edge at each x, and rightward from the left edge at each y."""
        feet, ends = np.column_stack([x, np.full(len(x), bottom)]), np.column_stack([np.full(len(y), left), y])
        return np.concatenate([segments(feet, (0, x_length)), segments(ends, (y_length, 0))])

    none = np.empty(0)
    grid = lines(across.places if x_grid else none, height, up.places if y_grid else none, width)
    over: list[Mark] = [
        Stroke(lines(across.places, -_MARK, up.places, -_MARK), look.MUTED, 0.8),
        Stroke(lines(across.minor_places, -_MINOR_MARK, up.minor_places, -_MINOR_MARK), look.MUTED, 0.6),
        Stroke(np.array([(left, bottom + height), (left, bottom), (left + width, bottom)]), look.MUTED, 0.6),
    ]
    for place, name in zip(across.places.tolist(), across.names, strict=True):
        over += labels(place, bottom - _NAME_GAP, name, "centre", 0, look.MUTED)
    depth = FONT_POINTS * (1 + LINE_EMS * max((name.count("\n") for name in across.names), default=0))
    over += labels(left + width / 2, bottom - _TITLE_GAP - depth, across.title, "centre", 0)
    for place, name in zip(up.places.tolist(), up.names, strict=True):
        over += labels(left - _NAME_GAP, place, name, "right", 0.5, look.MUTED)
    over += labels(left - _TITLE_GAP - up.width, bottom + height / 2, up.title, "centre", 1, reads_upward=True)
    return [Stroke(grid, look.FAINT, 0.5)], over


def left_margin(axes: Axes) -> float:
    """What the numbers and the title up the side need. Nothing, if there is no title to push off the edge."""
    up = _ruler(axes.y, is_up=True)
    return up.width + _TITLE_GAP + 1.25 * FONT_POINTS if up.title else 0


def _ruler(scale: Scale, *, is_up: bool) -> _Ruler:
    axis, (low, high) = scale.axis, sorted(scale.limits)
    steps = min(int(scale.length / FONT_POINTS / (_EMS_A_TICK_UP if is_up else _EMS_A_TICK_ACROSS)), _MOST_STEPS)
    values: Numbers
    if axis.ticks:
        values, names, power = [value for value, _ in axis.ticks], [name for _, name in axis.ticks], ""
    elif axis.log:
        values = _decades(low, high, steps)
        names, power = [_decade_text(value) for value in values], ""
    else:
        values = _round_values(low, high, steps)
        names, power = _number_texts(values, low, high, is_up=is_up)
    minor = scale.places(LogLocator(subs="auto", numticks=max(steps, 2)).tick_values(low, high) if axis.log else [])
    shown = _is_in_view(scale, places := scale.places(values))
    return _Ruler(
        places[shown],
        [name for name, is_shown in zip(names, shown, strict=True) if is_shown],
        f"{axis.title} ×{power}" if power else axis.title,
        minor[_is_in_view(scale, minor)],
    )


def _round_values(low: float, high: float, steps: int) -> list[float]:
    return list(map(float, MaxNLocator(max(steps, 1), steps=[1, 2, 2.5, 5, 10]).tick_values(low, high)))


def _decades(low: float, high: float, steps: int) -> list[float]:
    """A short axis also names 2 and 5, and one within a decade has ordinary numbers."""
    if (decades := math.log10(high) - math.log10(low)) < 1:
        return _round_values(low, high, steps)
    locator = LogLocator(subs=(1, 2, 5) if decades < 2.5 else (1,), numticks=max(steps, 2))
    return list(map(float, locator.tick_values(low, high)))


def _decade_text(value: float) -> str:
    """As 0.01 and 1,000, but short enough for the margin."""
    digits, power = f"{value:e}".split("e")
    return f"{value:,.6g}" if 1e-4 <= value < 1e5 else f"{float(digits):g}e{int(power)}"


def _number_texts(values: list[float], low: float, high: float, *, is_up: bool) -> tuple[list[str], str]:
    """With the power of ten that they leave out. Up the side, thousands are separated."""
    largest = max(-low, high)
    if is_up and largest >= 1e6:
        size = 1000 ** (int(math.log10(largest)) // 3)
        return [f"{value / size:g}" for value in values], f"{size:,}"
    if is_up and largest >= 1000:
        return [f"{round(value, 6):z,.9g}".replace("-", "−") for value in values], ""
    formatter = ScalarFormatter(useOffset=False, useMathText=False, useLocale=False)
    formatter.create_dummy_axis()
    assert formatter.axis is not None
    formatter.axis.set_view_interval(low, high)
    return formatter.format_ticks(values), formatter.get_offset()


def _is_in_view(scale: Scale, places: FloatArray) -> BoolArray:
    return np.asarray(np.abs((places - scale.start) / scale.length - 0.5) <= 0.5 + 1e-10)
