"""Draws a chart with matplotlib. Importing this module is slow, so callers import it on first use."""

import logging
import math
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from itertools import zip_longest
from typing import Any

import matplotlib
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis as DrawnAxis
from matplotlib.figure import Figure
from matplotlib.font_manager import fontManager
from matplotlib.patches import Patch
from matplotlib.ticker import AutoLocator, FixedFormatter, FixedLocator, FuncFormatter, LogLocator, NullFormatter

from slopedesk.display import look
from slopedesk.display.charts import FONT_POINTS, Axis, Bars, Chart, Line, Points, Series, Spans, ems
from slopedesk.display.rulers import draw_rulers

_TAG_POINTS, _LONGEST_TAG_EMS = 7.5, 10
_ONE_AT_A_TIME = threading.RLock()  # matplotlib's settings are global, and the window draws on worker threads


@contextmanager
def figure_of(chart: Chart, width_pt: float, height_pt: float, dpi: float = 72) -> Iterator[Figure]:
    """The chart as a figure, to be drawn before the block ends."""
    with _ONE_AT_A_TIME, matplotlib.rc_context(_style()):
        figure = Figure(figsize=(width_pt / 72, height_pt / 72), dpi=dpi)
        labels, columns = chart.labels, chart.legend_columns(width_pt)
        further_lines = max((name.count("\n") for _, name in chart.x.ticks), default=0)
        below = 36 + 1.2 * FONT_POINTS * further_lines + chart.legend_height(width_pt)
        chart, left = _with_room_for_names(chart, width_pt)
        tag_ems = max((ems(each.tag) for each in chart.series if isinstance(each, Line)), default=0)
        right, top = max(30, 6 + _TAG_POINTS * min(tag_ems, _LONGEST_TAG_EMS)), 8
        axes = figure.add_axes(
            (left / width_pt, below / height_pt, 1 - (left + right) / width_pt, max(0.1, 1 - (below + top) / height_pt))
        )
        drawn = [(_draw(axes, series), series.label) for series in chart.series]
        axes.set_box_aspect(1 if chart.is_square else None)
        if chart.x.log:
            axes.set_xscale("log", nonpositive="mask")
        if chart.y.log:
            axes.set_yscale("log", nonpositive="mask")
        _name_ticks(axes.xaxis, chart.x)
        _name_ticks(axes.yaxis, chart.y)
        limits = {name: axis.limits for name, axis in (("xlim", chart.x), ("ylim", chart.y)) if axis.limits}
        axes.set(xlabel=chart.x.title, ylabel=chart.y.title, **limits)
        for ruler in (
            ruler for ruler, axis in ((axes.xaxis, chart.x), (axes.yaxis, chart.y)) if axis.log and not axis.ticks
        ):
            _name_decades(ruler)
        if not (chart.y.log or chart.y.ticks):
            _shorten_millions(axes.yaxis)
        if chart.equal_aspect:
            axes.set_aspect("equal", "box" if limits else "datalim")
        _tag_lines(axes, [each for each in chart.series if isinstance(each, Line)], height_pt - below - top)
        draw_rulers(axes, x_grid=not chart.x.ticks, y_grid=not chart.y.ticks)
        if labels:
            figure.legend([artist for artist, label in drawn if label], labels, loc="lower center", ncols=columns)
        yield figure


def _with_room_for_names(chart: Chart, width_pt: float) -> tuple[Chart, float]:
    """The left margin. Names on an untitled axis may take half the width, and lose their beginning beyond that."""
    if chart.y.title or not chart.y.ticks:
        return chart, 48

    def fitted(name: str) -> str:
        tails = (f"…{name[start:]}" if start else name for start in range(len(name) + 1))
        return next((tail for tail in tails if ems(tail) * FONT_POINTS <= width_pt / 2), "…")

    ticks = [(place, fitted(name)) for place, name in chart.y.ticks]
    return replace(chart, y=replace(chart.y, ticks=ticks)), 14 + FONT_POINTS * max(ems(name) for _, name in ticks)


def _tag_lines(axes: Axes, lines: list[Line], height_pt: float) -> None:
    """Each tag stands beside its line's end, moved up where it would print on the one below."""
    to_axes = axes.transScale + axes.transLimits
    axes.autoscale_view()
    free = -math.inf
    for line in sorted((line for line in lines if line.tag), key=lambda line: line.y[-1]):
        level = float(to_axes.transform((line.x[-1], line.y[-1]))[1]) * height_pt
        shift, free = max(0.0, free - level), max(level, free) + 8
        end = line.x[-1], line.y[-1]
        axes.annotate(
            line.tag, end, (3, shift), textcoords="offset points", va="center", color=line.colour, size=_TAG_POINTS
        )


def _name_ticks(drawn: DrawnAxis, axis: Axis) -> None:
    if axis.ticks:
        drawn.set_major_locator(FixedLocator([place for place, _ in axis.ticks]))
        drawn.set_major_formatter(FixedFormatter([name for _, name in axis.ticks]))


def _name_decades(drawn: DrawnAxis) -> None:
    """As 0.01 and 1,000. A short axis also names 2 and 5, and one within a decade has ordinary numbers."""
    low, high = sorted(drawn.get_view_interval())
    decades = math.log10(high / low)
    drawn.set_major_locator(AutoLocator() if decades < 1 else LogLocator(subs=(1, 2, 5) if decades < 2.5 else (1,)))
    drawn.set_major_formatter(FuncFormatter(lambda value, _: _decade_text(value)))
    drawn.set_minor_formatter(NullFormatter())


def _shorten_millions(drawn: DrawnAxis) -> None:
    """Thousands are separated. A power of ten goes in the title: matplotlib's place for it is above the figure."""
    if (largest := max(map(abs, drawn.get_view_interval()))) >= 1e6:
        size = 1000 ** (int(math.log10(largest)) // 3)
        drawn.set_major_formatter(FuncFormatter(lambda value, _: f"{value / size:g}"))
        drawn.set_label_text(f"{drawn.get_label_text()} ×{size:,}")
    elif largest >= 1000:
        drawn.set_major_formatter(FuncFormatter(lambda value, _: f"{round(value, 6):z,.9g}".replace("-", "−")))


def _decade_text(value: float) -> str:
    """Short enough for the margin."""
    digits, power = f"{value:e}".split("e")
    return f"{value:,.6g}" if 1e-4 <= value < 1e5 else f"{float(digits):g}e{int(power)}"


def _draw_bars(axes: Axes, bars: Bars) -> Artist:
    axes.bar(bars.x, bars.heights, bars.width, color=bars.colour, linewidth=0)
    axes.margins(y=0.12)
    for x, height, interval, text in zip_longest(bars.x, bars.heights, bars.intervals, bars.value_labels):
        top = 0.0 if math.isnan(height) else max(height, 0.0)
        if interval:
            axes.plot([x, x], interval, color=look.INK, linewidth=0.8, marker="_", markeredgewidth=0.8)
            top = max(top, interval[1])
        if text:
            axes.annotate(text, (x, top), (0, 3), textcoords="offset points", ha="center", va="bottom", size=7.5)
    return Patch(facecolor=bars.colour, linewidth=0)


def _draw(axes: Axes, series: Series) -> Artist:
    if isinstance(series, Bars):
        return _draw_bars(axes, series)
    if isinstance(series, Spans):
        axes.barh(series.y, [end - series.start for end in series.ends], 0.6, series.start, color=series.colour)
        axes.axvline(series.start, color=look.INK, linewidth=0.8)
        axes.use_sticky_edges = False
        return Patch(facecolor=series.colour, linewidth=0)
    if isinstance(series, Points):
        (dots,) = axes.plot(series.x, series.y, "o", color=series.colour, markersize=series.size)
        dots.set(markerfacecolor="white" if series.hollow else series.colour, markeredgewidth=0.7 * series.hollow)
        return dots
    (line,) = axes.plot(series.x, series.y, color=series.colour, linestyle=series.dashes, linewidth=series.width)
    return line


def _style() -> dict[Any, Any]:
    if not any(font.name == look.FONT_FAMILIES[0] for font in fontManager.ttflist):
        fontManager.addfont(look.font_files()[0])
        logging.getLogger("matplotlib.font_manager").setLevel(logging.ERROR)
    return {
        "font.family": list(look.FONT_FAMILIES),
        "font.size": FONT_POINTS,
        "text.parse_math": False,  # a rater called $x$ is text too
        "text.color": look.INK,
        "axes.edgecolor": look.MUTED,
        "axes.linewidth": 0.6,
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.titley": 1.0,  # else each drawing measures where a title would go
        "axes.formatter.useoffset": False,
        "legend.frameon": False,
        "legend.borderaxespad": 0.0,
        "legend.borderpad": 0.2,
        "legend.columnspacing": 1.4,
        "legend.handlelength": 2.4,
    }
