"""The grid, marks, numbers and titles of a chart's axes.

matplotlib still chooses and words the ticks. Its own drawing of them makes five artists for each, and takes longer than
all the rest of the chart.
"""

from itertools import compress

import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.lines import Line2D
from matplotlib.markers import TICKDOWN, TICKLEFT
from matplotlib.text import Text
from matplotlib.transforms import ScaledTranslation, Transform

from slopedesk.display import look
from slopedesk.display.charts import FONT_POINTS, ems
from slopedesk.engine.arrays import BoolArray, FloatArray

_MARK, _MINOR_MARK, _NAME_GAP, _TITLE_GAP = 3.5, 2.0, 7.0, 11.0
_WIDEST_EM = 1.15  # `ems` takes a digit for narrower than it is


def draw_rulers(axes: Axes, *, x_grid: bool, y_grid: bool) -> None:
    """In place of matplotlib's own. Call it last, when the limits, scales and aspect are settled."""
    axes.apply_aspect()
    _widen_margin(axes)
    names, title = _rule(axes, axes.xaxis, axes.get_xaxis_transform(), has_grid=x_grid)
    depth = FONT_POINTS * (1 + 1.2 * max((name.count("\n") for name in names), default=0))
    below = _moved(axes, axes.transAxes, 0, -_TITLE_GAP - depth)
    axes.add_artist(Text(0.5, 0, title, ha="center", va="top", transform=below, clip_on=False))

    names, title = _rule(axes, axes.yaxis, axes.get_yaxis_transform(), has_grid=y_grid)
    beside = _moved(axes, axes.transAxes, -_TITLE_GAP - _width(names), 0)
    axes.add_artist(Text(0, 0.5, title, ha="right", va="center", rotation=90, transform=beside, clip_on=False))


def _widen_margin(axes: Axes) -> None:
    """If long numbers would push the title off the left edge."""
    if not axes.get_ylabel():
        return
    figure_pt = axes.figure.bbox.width * 72 / axes.figure.dpi
    needed = (_width(_ticks(axes.yaxis)[1]) + _TITLE_GAP + 1.25 * FONT_POINTS) / figure_pt
    if needed > axes.get_position().x0:
        box = axes.get_position(original=True)
        axes.set_position((needed, box.y0, max(0.1, box.x1 - needed), box.height))
        axes.apply_aspect()


def _width(names: list[str]) -> float:
    return FONT_POINTS * _WIDEST_EM * max(map(ems, names), default=0)


def _ticks(axis: Axis) -> tuple[FloatArray, list[str]]:
    """The places in view that have a name, and those names."""
    places = np.asarray(axis.get_majorticklocs())
    shown = _is_in_view(axis, places)
    return places[shown], list(compress(axis.get_major_formatter().format_ticks(places.tolist()), shown))


def _rule(axes: Axes, axis: Axis, along: Transform, *, has_grid: bool) -> tuple[list[str], str]:
    """Returns the names that it drew, and the title with any power of ten that they leave out."""
    is_x = axis is axes.xaxis

    def line(places: FloatArray, across: FloatArray) -> Line2D:
        drawn = Line2D(*((places, across) if is_x else (across, places)), transform=along, clip_on=False)
        axes.add_artist(drawn)
        return drawn

    axis.set_visible(False)
    (major, names), minor = _ticks(axis), np.asarray(axis.get_minorticklocs())
    minor = minor[_is_in_view(axis, minor)]
    if has_grid:
        grid = line(major.repeat(3), np.tile([0, 1, np.nan], len(major)))
        grid.set(color=look.FAINT, linewidth=0.5, zorder=0.5)
    for places, length, width in ((major, _MARK, 0.8), (minor, _MINOR_MARK, 0.6)):
        if len(places):
            marks = line(places, np.zeros(len(places)))
            marks.set(marker=TICKDOWN if is_x else TICKLEFT, ms=length, mew=width, color=look.MUTED, ls="none")
    outside = _moved(axes, along, *((0, -_NAME_GAP) if is_x else (-_NAME_GAP, 0)))
    for place, name in zip(major.tolist(), names, strict=True):
        x, y, ha, va = (place, 0, "center", "top") if is_x else (0, place, "right", "center_baseline")
        axes.add_artist(Text(x, y, name, color=look.MUTED, ha=ha, va=va, transform=outside, clip_on=False))
    power = axis.get_major_formatter().get_offset()
    return names, f"{axis.get_label_text()} ×{power}" if power else axis.get_label_text()


def _is_in_view(axis: Axis, places: FloatArray) -> BoolArray:
    scale = axis.get_transform()
    (start, end), scaled = scale.transform(axis.get_view_interval()), scale.transform(places)
    return np.asarray(np.abs((scaled - start) / (end - start) - 0.5) <= 0.5 + 1e-10)


def _moved(axes: Axes, transform: Transform, right_pt: float, up_pt: float) -> Transform:
    return transform + ScaledTranslation(right_pt / 72, up_pt / 72, axes.figure.dpi_scale_trans)
