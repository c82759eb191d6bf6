"""A map on paper. Backgrounds are pictures, and all else is vector and searchable."""

from collections.abc import Sequence

from PIL import Image
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Flowable

from slopedesk.display import look
from slopedesk.display.language import explain, tr
from slopedesk.display.maps import drawing
from slopedesk.display.maps.layers import Map, Symbol
from slopedesk.display.maps.view import View
from slopedesk.engine.arrays import FloatArray
from slopedesk.messages import UserError
from slopedesk.model.geometry import Box
from slopedesk.reports.jpeg import Jpeg
from slopedesk.reports.lettering import Style, Text, colour_operands, draw_line, text_width

_POINTS_A_DOT = 0.62
_PIXELS_A_DOT = 1.8  # about 200 to the inch
_LOCATION_SPAN_M = 1500
_LOWEST = 190


def map_height(map_: Map, width: float, tallest: float) -> float:
    """The height at which the map fills this width beside its legend."""
    west, south, east, north = map_.box or (0, 0, 1, 1)
    room = width - _POINTS_A_DOT * drawing.legend_width(text_width, map_.legend)
    return min(max(room * (north - south) / (east - west or 1), _LOWEST), tallest)


def map_figure(map_: Map, caption: str, width: float, height: float, box: Box | None = None) -> list[Flowable]:
    """Any map that has something on it, with its caption and credit. It shows `box`, or else everything."""
    extent = box or map_.box
    assert extent is not None
    left = drawing.legend_width(text_width, map_.legend)
    view = map_.view_of(extent, width / _POINTS_A_DOT, height / _POINTS_A_DOT, left, _LOCATION_SPAN_M)
    try:
        picture, credit = map_.picture(view, _PIXELS_A_DOT), map_.credit
    except UserError as error:
        picture, credit = None, explain(error)
    if credit and any(view.shows(raster.box) for raster in map_.rasters):
        caption = tr("{caption}. Background: {credit}", caption=caption, credit=credit)
    return [_MapBox(map_, view, picture), Text(caption, Style(7, look.MUTED, "centre"), before=1)]


class _MapBox(Flowable):  # type: ignore[misc]
    def __init__(self, map_: Map, view: View, picture: Image.Image | None) -> None:
        super().__init__()
        self._map, self._view, self._picture = map_, view, picture
        self.width, self.height = view.width * _POINTS_A_DOT, view.height * _POINTS_A_DOT

    def draw(self) -> None:
        canvas, view = self.canv, self._view
        canvas.saveState()
        if self._picture:
            canvas.drawImage(_on_white(self._picture, self._map), 0, 0, self.width, self.height)
        frame = canvas.beginPath()
        frame.rect(0, 0, self.width, self.height)
        canvas.clipPath(frame, stroke=0)
        canvas.transform(_POINTS_A_DOT, 0, 0, _POINTS_A_DOT, 0, self.height)
        canvas.setLineJoin(1)
        drawing.draw_features(_Pen(canvas), self._map, view)
        drawing.draw_furniture(_Pen(canvas), self._map, view)
        canvas.restoreState()
        canvas.setStrokeColor(look.MUTED)
        canvas.setLineWidth(0.5)
        canvas.rect(0, 0, self.width, self.height)


def _on_white(picture: Image.Image, map_: Map) -> ImageReader:
    """JPEG would smear the edges of classes."""
    page = Image.new("RGB", picture.size, drawing.PAPER)
    page.paste(picture, mask=picture.getchannel("A").point(lambda alpha: alpha * drawing.raster_opacity(map_)))
    return ImageReader(page) if map_.in_metres else Jpeg(page, quality=85)


class _Pen:
    """A page's y runs upward, so each is negated."""

    def __init__(self, canvas: Canvas) -> None:
        self._canvas = canvas

    def fill(self, rings: Sequence[FloatArray], colour: str, opacity: float = 1) -> None:
        self._canvas.setFillAlpha(opacity)
        self._canvas.addLiteral(f"{colour_operands(colour)} rg {_path(rings, closed=True)} f*")
        self._canvas.setFillAlpha(1)

    def stroke(self, paths: Sequence[FloatArray], colour: str, width: float, *, closed: bool = False) -> None:
        self._canvas.addLiteral(f"{colour_operands(colour)} RG {width:.3f} w {_path(paths, closed)} S")

    def stamp(self, symbol: Symbol, dots: FloatArray) -> None:
        for x, y in dots.tolist():
            drawing.draw_symbol(self, symbol, x, y)

    def write(self, x: float, baseline: float, text: str, size: float, colour: str) -> None:
        draw_line(self._canvas, x, -baseline, text, Style(size, colour))

    def width_of(self, text: str, size: float) -> float:
        return text_width(text, size)


def _path(parts: Sequence[FloatArray], closed: bool) -> str:
    """In PDF's operators."""
    steps = []
    for part in parts:
        first, *rest = (f"{x:.2f} {-y:.2f}" for x, y in part.tolist())
        steps += [f"{first} m", *(f"{corner} l" for corner in rest), *(["h"] if closed else [])]
    return " ".join(steps)
