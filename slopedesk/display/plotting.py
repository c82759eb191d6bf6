"""A chart as a matplotlib figure, for the screen. Importing this module is slow, so callers import it on first use."""

import logging
import re
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cache

from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, fontManager
from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle
from matplotlib.text import Text
from matplotlib.transforms import Affine2D, Bbox

from slopedesk.display import look
from slopedesk.display.chart_layout import marks_of
from slopedesk.display.chart_marks import Dots, Label, Mark, Slab, Stroke
from slopedesk.display.charts import Chart

# Those of Windows, macOS and Linux that have Hangul, or the rarer kanji of names, such as 𠮷.
_SYSTEM_FONTS = ("Yu Gothic", "Malgun Gothic", "Hiragino Sans", "Apple SD Gothic Neo", "Noto Sans CJK JP")
_GREEK = re.compile("[Α-ω]")
_ONE_AT_A_TIME = threading.RLock()  # matplotlib is not safe in threads, and the window draws on several


@contextmanager
def figure_of(
    chart: Chart, width_pt: float, height_pt: float, dpi: float = 72, twins: Mapping[str, str] | None = None
) -> Iterator[Figure]:
    """The chart as a figure, to be drawn before the block ends. A colour that is in `twins` is drawn as its twin."""
    twins = twins or {}
    with _ONE_AT_A_TIME:
        paper = twins.get(look.PAPER, look.PAPER)
        figure = Figure(figsize=(width_pt / 72, height_pt / 72), dpi=dpi, facecolor=paper)
        renderer: RendererBase = RendererAgg(1, 1, dpi)  # type: ignore[no-untyped-call]
        to_pixels = Affine2D().scale(dpi / 72)

        def width_of(text: str, size: float) -> float:
            return renderer.get_text_width_height_descent(text, _font_for(text, size), ismath=False)[0] * 72 / dpi

        for order, mark in enumerate(marks_of(chart, width_pt, height_pt, width_of)):
            artist = _artist(mark, twins.get(mark.colour, mark.colour), paper)
            artist.set(transform=to_pixels, zorder=order)
            if not isinstance(mark, Label) and mark.clip:
                artist.set_clip_box(Bbox.from_bounds(*mark.clip).transformed(to_pixels))
            figure.add_artist(artist)
        yield figure


def _artist(mark: Mark, colour: str, paper: str) -> Artist:
    match mark:
        case Stroke():
            return Line2D(*mark.points.T, color=colour, lw=mark.width, ls=mark.dashes, solid_capstyle="butt")
        case Dots():
            face = paper if mark.ring else colour
            return Line2D(*mark.points.T, color=colour, ls="none", marker="o", ms=mark.size, mew=mark.ring, mfc=face)
        case Slab((left, bottom, width, height)):
            return Rectangle((left, bottom), width, height, facecolor=colour, linewidth=0)
    return Text(
        mark.x,
        mark.y,
        mark.text,
        color=colour,
        fontproperties=_font_for(mark.text, mark.size),
        horizontalalignment="center" if mark.align == "centre" else mark.align,
        rotation=90 * mark.reads_upward,
        rotation_mode="anchor",
        parse_math=False,  # a rater called $x$ is text too
    )


def _font_for(text: str, size: float) -> FontProperties:
    """IPAex draws Greek a full Japanese character wide, so a text that has any takes all it can from the other font."""
    return _font(size, look.FONT_FAMILIES[::-1] if _GREEK.search(text) else look.FONT_FAMILIES)


@cache
def _font(size: float, bundled: tuple[str, ...]) -> FontProperties:
    """Unlike a printed chart, this may borrow letters from system fonts."""
    installed = {font.name for font in fontManager.ttflist}
    if look.FONT_FAMILIES[0] not in installed:
        fontManager.addfont(look.font_files()[0])
    logging.getLogger("matplotlib.font_manager").setLevel(logging.ERROR)
    families = [*bundled, *(name for name in _SYSTEM_FONTS if name in installed)]
    return FontProperties(family=families, size=size)
