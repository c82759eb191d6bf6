"""Lays a chart out as marks, so that screen and paper agree.

matplotlib's own axes and legend take ten times as long, which would be half the time of a slope report.
Importing this module is slow, so callers import it on first use.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import zip_longest

import numpy as np

from slopedesk.display import look
from slopedesk.display.chart_marks import LINE_EMS, Dots, Frame, Label, Mark, Slab, Stroke, labels, segments
from slopedesk.display.chart_scales import Axes, axes_of, corners
from slopedesk.display.charts import FONT_POINTS, LEGEND_ROW_POINTS, Bars, Chart, Line, Points, Series, Spans, ems
from slopedesk.display.rulers import draw_rulers, left_margin
from slopedesk.engine.arrays import FloatArray

TextWidth = Callable[[str, float], float]  # in points, of one line at a size

_TAG_POINTS, _LONGEST_TAG_EMS, _TAG_GAP, _TAG_PITCH = 7.5, 10, 3, 8
_RING, _CAP = 0.7, 6
_KEY_WIDTH, _KEY_HEIGHT = 2.4 * FONT_POINTS, 0.7 * FONT_POINTS
_KEY_GAP, _COLUMN_GAP = 0.8 * FONT_POINTS, 1.4 * FONT_POINTS


def marks_of(chart: Chart, width: float, height: float, width_of: TextWidth) -> list[Mark]:
    """In the order of drawing."""
    chart, left = _with_room_for_names(chart, width)
    axes = _fitted_axes(chart, left, width, height)
    under, over = draw_rulers(axes, x_grid=not chart.x.ticks, y_grid=not chart.y.ticks)
    drawn = [mark for series in chart.series for mark in _series(axes, series)]
    drawn.sort(key=lambda mark: (isinstance(mark, Label), not isinstance(mark, Slab)))
    return [*under, *drawn, *_tags(axes, chart), *over, *_legend(chart, width, width_of)]


def _with_room_for_names(chart: Chart, width: float) -> tuple[Chart, float]:
    """The left margin. Names on an untitled axis may take half the width, and lose their beginning beyond that."""
    if chart.y.title or not chart.y.ticks:
        return chart, 48

    def fitted(name: str) -> str:
        tails = (f"…{name[start:]}" if start else name for start in range(len(name) + 1))
        return next((tail for tail in tails if ems(tail) * FONT_POINTS <= width / 2), "…")

    ticks = [(place, fitted(name)) for place, name in chart.y.ticks]
    return replace(chart, y=replace(chart.y, ticks=ticks)), 14 + FONT_POINTS * max(ems(name) for _, name in ticks)


def _fitted_axes(chart: Chart, left: float, width: float, height: float) -> Axes:
    """The left margin grows if long numbers would push the title off the edge."""
    further_lines = max((name.count("\n") for _, name in chart.x.ticks), default=0)
    below = 36 + LINE_EMS * FONT_POINTS * further_lines + chart.legend_height(width)
    tag_ems = max((ems(each.tag) for each in chart.series if isinstance(each, Line)), default=0)
    right, top = max(30, 6 + _TAG_POINTS * min(tag_ems, _LONGEST_TAG_EMS)), 8

    def room(left: float) -> Frame:
        return left, below, max(0.1 * width, width - left - right), max(0.1 * height, height - below - top)

    axes = axes_of(chart, room(left))
    return axes_of(chart, room(needed)) if (needed := left_margin(axes)) > axes.x.start else axes


def _series(axes: Axes, series: Series) -> Iterator[Mark]:
    if isinstance(series, Line | Points):
        yield _traced(series, axes.points(series.x, series.y), axes.frame)
        return
    for one, other in axes.points(*corners(series)).reshape(-1, 2, 2):
        if np.isfinite(size := other - one).all():
            yield Slab((*one.tolist(), *size.tolist()), series.colour, axes.frame)
    if isinstance(series, Spans):
        x, bottom = axes.x.places([series.start])[0], axes.y.start
        yield Stroke(np.array([(x, bottom), (x, bottom + axes.y.length)]), look.INK, 0.8, clip=axes.frame)
    else:
        yield from _over_bars(axes, series)


def _traced(series: Line | Points, points: FloatArray, clip: Frame | None = None) -> Mark:
    if isinstance(series, Line):
        return Stroke(points, series.colour, series.width, series.dashes, clip)
    return Dots(points[np.isfinite(points).all(axis=1)], series.colour, series.size, _RING * series.hollow, clip)


def _over_bars(axes: Axes, bars: Bars) -> Iterator[Mark]:
    """The intervals, with a cap at each end, and the texts above them."""
    for x, height, interval, text in zip_longest(bars.x, bars.heights, bars.intervals, bars.value_labels):
        top = 0.0 if math.isnan(height) else max(height, 0.0)
        if interval:
            ends = axes.points([x, x], interval)
            caps = segments(np.add(ends, (-_CAP / 2, 0)), (_CAP, 0))
            yield Stroke(np.concatenate([caps, ends]), look.INK, 0.8, clip=axes.frame)
            top = max(top, interval[1])
        if text and axes.shows(*(at := axes.points([x], [top])[0].tolist())):
            yield from labels(at[0], at[1] + _TAG_GAP, text, "centre", 1, size=_TAG_POINTS)


def _tags(axes: Axes, chart: Chart) -> Iterator[Mark]:
    """Each stands beside its line's end, if that is in sight, moved up where it would print on the one below."""
    tagged = [line for line in chart.series if isinstance(line, Line) and line.tag and len(line.x)]
    ends = axes.points([line.x[-1] for line in tagged], [line.y[-1] for line in tagged]).tolist()
    in_sight = [(y, x, line) for (x, y), line in zip(ends, tagged, strict=True) if axes.shows(x, y)]
    level = -math.inf
    for y, x, line in sorted(in_sight, key=lambda end: end[0]):
        level = max(y, level + _TAG_PITCH)
        yield from labels(x + _TAG_GAP, level, line.tag, "left", 0.5, line.colour, _TAG_POINTS)


def _legend(chart: Chart, width: float, width_of: TextWidth) -> Iterator[Mark]:
    """At the foot, in the middle. A label keeps to its row, whatever line breaks were typed in it."""
    entries = [(series, series.label.replace("\n", " ")) for series in chart.series if series.label]
    if not entries:
        return
    places = np.array_split(range(len(entries)), chart.legend_columns(width))
    columns = [[entries[place] for place in column] for column in places]
    widths = [_KEY_WIDTH + _KEY_GAP + max(width_of(text, FONT_POINTS) for _, text in column) for column in columns]
    left = (width - sum(widths) - _COLUMN_GAP * (len(widths) - 1)) / 2
    for column, column_width in zip(columns, widths, strict=True):
        for row, (series, text) in enumerate(column):
            baseline = _KEY_HEIGHT / 2 + LEGEND_ROW_POINTS * (len(columns[0]) - 1 - row)
            yield _key(series, left, baseline)
            yield Label(left + _KEY_WIDTH + _KEY_GAP, baseline, text)
        left += column_width + _COLUMN_GAP


def _key(series: Series, left: float, baseline: float) -> Mark:
    if isinstance(series, Bars | Spans):
        return Slab((left, baseline, _KEY_WIDTH, _KEY_HEIGHT), series.colour)
    shares = (0, 1) if isinstance(series, Line) else (0.5,)
    points = np.array([(left + share * _KEY_WIDTH, baseline + _KEY_HEIGHT / 2) for share in shares])
    return _traced(series, points)
