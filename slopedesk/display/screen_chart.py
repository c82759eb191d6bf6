"""A chart as pixels for the window. Unlike a printed one, it may be dark, and may borrow letters from system fonts."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_hex, to_rgba
from matplotlib.font_manager import fontManager
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.text import Text

from slopedesk.display import look
from slopedesk.display.charts import Chart
from slopedesk.display.plotting import figure_of

_COLOURED = (
    (Line2D, ("color", "markerfacecolor", "markeredgecolor")),
    (Patch, ("facecolor", "edgecolor")),
    (Text, ("color",)),
)
# Those of Windows, macOS and Linux that have Hangul, or the rarer kanji of names, such as 𠮷.
_SYSTEM_FONTS = ("Yu Gothic", "Malgun Gothic", "Hiragino Sans", "Apple SD Gothic Neo", "Noto Sans CJK JP")


def screen_pixels(
    chart: Chart, width_px: int, height_px: int, px_per_pt: float, *, dark: bool
) -> tuple[bytes, int, int]:
    """The chart as RGBA bytes, with their width and height."""
    with figure_of(chart, width_px / px_per_pt, height_px / px_per_pt, 72 * px_per_pt) as figure:
        for artist in _shown(figure):
            if dark:
                _darken(artist)
            if isinstance(artist, Text):
                artist.set_fontfamily(_families())
        data, (width, height) = FigureCanvasAgg(figure).print_to_buffer()  # type: ignore[no-untyped-call]
    return data, width, height


def _shown(artist: Artist) -> Iterator[Artist]:
    if artist.get_visible():
        yield artist
        for child in artist.get_children():
            yield from _shown(child)


def _darken(artist: Artist) -> None:
    for name in (name for kind, names in _COLOURED if isinstance(artist, kind) for name in names):
        now: Any = getattr(artist, f"get_{name}")()
        if twin := look.DARK.get(to_hex(now)):
            getattr(artist, f"set_{name}")(to_rgba(twin, to_rgba(now)[3]))


@cache
def _families() -> list[str]:
    installed = {font.name for font in fontManager.ttflist}
    return [*look.FONT_FAMILIES, *(name for name in _SYSTEM_FONTS if name in installed)]
