"""The `Pen` of the screen, and a map's layers as images. They may be made on any thread."""

import math
from collections.abc import Sequence
from functools import cache

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QImage, QPainter, QPainterPath, QPen, QPolygonF

from slopedesk.display.maps import drawing
from slopedesk.display.maps.layers import Map, Symbol
from slopedesk.display.maps.view import View
from slopedesk.engine.arrays import FloatArray
from slopedesk.ui.theme import font


class ScreenPen:
    def __init__(self, painter: QPainter) -> None:
        self._painter = painter
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)

    def fill(self, rings: Sequence[FloatArray], colour: str, opacity: float = 1) -> None:
        brush = QColor(colour)
        brush.setAlphaF(opacity)
        self._painter.fillPath(_path(rings, closed=True), brush)

    def stroke(self, paths: Sequence[FloatArray], colour: str, width: float, *, closed: bool = False) -> None:
        pen = QPen(QColor(colour), width)
        pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
        self._painter.strokePath(_path(paths, closed), pen)

    def stamp(self, symbol: Symbol, dots: FloatArray) -> None:
        image = _stamp(symbol, self._painter.device().devicePixelRatioF())
        for x, y in (dots - image.deviceIndependentSize().width() / 2).round().astype(int).tolist():
            self._painter.drawImage(x, y, image)

    def write(self, x: float, baseline: float, text: str, size: float, colour: str) -> None:
        self._painter.setFont(font(round(size)))
        self._painter.setPen(QColor(colour))
        self._painter.drawText(QPointF(x, baseline), text)

    def width_of(self, text: str, size: float) -> float:
        return text_width(text, size)


def text_width(text: str, size: float) -> float:
    return QFontMetricsF(font(round(size))).horizontalAdvance(text)


def features_image(map_: Map, view: View, density: float) -> QImage:
    image = _blank(view.width, view.height, density)
    with QPainter(image) as painter:
        drawing.draw_features(ScreenPen(painter), map_, view)
    return image


def rasters_image(map_: Map, view: View, density: float) -> QImage:
    picture = map_.picture(view, density)
    if picture is None:
        return QImage()
    pixels = picture.tobytes()
    return QImage(pixels, *picture.size, QImage.Format.Format_RGBA8888).convertToFormat(
        QImage.Format.Format_ARGB32_Premultiplied
    )


@cache
def _stamp(symbol: Symbol, density: float) -> QImage:
    half = math.ceil(1.25 * symbol.radius + symbol.edge_width)
    image = _blank(2 * half, 2 * half, density)
    with QPainter(image) as painter:
        drawing.draw_symbol(ScreenPen(painter), symbol, half, half)
    return image


def _blank(width: float, height: float, density: float) -> QImage:
    image = QImage(round(width * density), round(height * density), QImage.Format.Format_ARGB32_Premultiplied)
    image.setDevicePixelRatio(density)
    image.fill(Qt.GlobalColor.transparent)
    return image


def _path(parts: Sequence[FloatArray], closed: bool) -> QPainterPath:
    path = QPainterPath()
    for part in parts:
        path.addPolygon(QPolygonF([QPointF(x, y) for x, y in part.tolist()]))
        if closed:
            path.closeSubpath()
    return path
