"""Painting a stage: the photos, their drawings and what names them."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QIcon, QImage, QPainter, QPainterPath, QPen, QPixmap, QPolygonF

from slopedesk.display import landforms, look
from slopedesk.display.landforms import Stroke
from slopedesk.display.photo import short_name
from slopedesk.model.drawing import Shape
from slopedesk.ui import theme
from slopedesk.ui.photos.stage import Pane, Stage, as_point

ICON_SIZE = 26, 18

_WHITE = theme.unthemed(look.PAPER)
_HALO = theme.unthemed(look.PAPER, 170)
_PILL_HEIGHT = 17
_ICON_DENSITY = 3  # as fine as any screen


def paint_stage(painter: QPainter, stage: Stage) -> None:
    panes, whole = stage.panes(), QRectF(QPointF(), stage.size)
    has_picture = any(pane.slot.pyramid for pane in panes)
    painter.fillRect(whole, theme.colour(look.BACKDROP if has_picture else look.PALE))
    is_anaglyph = stage.mode == "anaglyph"
    if is_anaglyph and all(pane.slot.pyramid for pane in panes):
        painter.drawImage(0, 0, _anaglyph(panes, painter.device().devicePixelRatio()))
    else:
        for pane in panes:
            _paint_photo(painter, pane, _WHITE if has_picture else theme.colour(look.MUTED))
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for pane in panes[:1] if is_anaglyph else panes:
        if pane.slot.pyramid:
            painter.save()
            painter.setClipRect(pane.box)
            _paint_drawings(painter, pane)
            if stage.mode == "swipe" and pane.slot.photo:
                _paint_pill(painter, short_name(pane.slot.photo), look.INK, _top_by_divider(pane), pane.box)
            painter.restore()
    if stage.mode == "swipe":
        _paint_divider(painter, panes[1].box)


def paint_sketch(painter: QPainter, pane: Pane, shape: Shape) -> None:
    painter.setClipRect(pane.box)
    _paint_strokes(painter, landforms.strokes(shape, pane.to_screen), look.ACCENT)


def symbol_icon(kind: str) -> QIcon:
    """The symbol itself, so that the row of tools is also the legend."""
    width, height = ICON_SIZE
    pixmap = QPixmap(_ICON_DENSITY * width, _ICON_DENSITY * height)
    pixmap.setDevicePixelRatio(_ICON_DENSITY)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        sample = landforms.strokes(landforms.SAMPLES[kind], lambda point: 2 + 2.5j + point * (width - 4))
        _paint_strokes(painter, sample, look.VERMILION, halo=False)
    return QIcon(pixmap)


def _paint_photo(painter: QPainter, pane: Pane, text_colour: QColor) -> None:
    painter.save()
    painter.setClipRect(pane.box)
    if pane.slot.pyramid:
        painter.setTransform(pane.transform)
        pane.slot.pyramid.paint(painter)
    else:
        painter.setPen(text_colour)
        flags = int(Qt.AlignmentFlag.AlignCenter) | int(Qt.TextFlag.TextWordWrap)
        painter.drawText(pane.box.adjusted(16, 0, -16, 0), flags, pane.slot.message)
    painter.restore()


def _anaglyph(panes: Sequence[Pane], pixel_ratio: float) -> QImage:
    """Red from the left photo and cyan from the right. Each gives its green as a grey, as colours would ghost."""
    images = [QImage((pane.box.size() * pixel_ratio).toSize(), QImage.Format.Format_RGB32) for pane in panes]
    for image, pane in zip(images, panes, strict=True):
        image.setDevicePixelRatio(pixel_ratio)
        image.fill(theme.unthemed(look.BACKDROP))
        with QPainter(image) as painter:
            _paint_photo(painter, pane, _WHITE)
    left, right = (np.frombuffer(image.bits(), np.uint32) for image in images)
    left &= 0xFF00
    right &= 0xFF00
    left <<= 8
    left |= right
    right >>= 8
    left |= right
    left |= 0xFF000000
    return images[0]


def _paint_drawings(painter: QPainter, pane: Pane) -> None:
    shapes = [(shape, ink) for ink in pane.slot.inks for shape in ink.layer.shapes.values()]
    for shape, ink in shapes:
        _paint_strokes(painter, landforms.strokes(shape, pane.to_screen), ink.colour)
    for shape, ink in shapes:
        if text := landforms.lettering(shape, ink):
            _paint_pill(painter, text, ink.colour, as_point(pane.to_screen(shape.points[0])))
    for place, ink in enumerate(reversed(pane.slot.inks)):
        name = ink.layer.rater if ink.tag in ("", ink.layer.rater) else f"{ink.tag}: {ink.layer.rater}"
        corner = pane.box.bottomLeft() - QPointF(0, (place + 0.7) * (_PILL_HEIGHT + 2))
        _paint_pill(painter, f"■ {name}", ink.colour, corner, pane.box)


def _paint_strokes(painter: QPainter, strokes: Sequence[Stroke], colour: str, *, halo: bool = True) -> None:
    """Over a white halo, which keeps them clear on dark ground."""
    tint, paths = theme.unthemed(colour), [QPainterPath() for _ in strokes]
    tint.setAlphaF(landforms.TINT)
    for stroke, path in zip(strokes, paths, strict=True):
        for line in stroke.lines:
            path.addPolygon(QPolygonF([as_point(point) for point in line]))
        if stroke.is_area:
            path.closeSubpath()
            painter.fillPath(path, tint)
        if halo:
            painter.strokePath(path, QPen(_HALO, stroke.width + landforms.HALO_WIDTH))
    for stroke, path in zip(strokes, paths, strict=True):
        pen = QPen(theme.unthemed(colour), stroke.width, c=Qt.PenCapStyle.FlatCap)
        if stroke.is_dashed:
            pen.setDashPattern([length / stroke.width for length in landforms.DASHES])
        painter.strokePath(path, pen)


def _paint_pill(painter: QPainter, text: str, colour: str, centre: QPointF, within: QRectF | None = None) -> None:
    box = QRectF(0, 0, painter.fontMetrics().horizontalAdvance(text) + 7, _PILL_HEIGHT)
    box.moveCenter(centre)
    if within:
        box.moveLeft(max(within.left() + 6, min(box.left(), within.right() - 6 - box.width())))
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(theme.unthemed(look.PAPER, 225))
    painter.drawRoundedRect(box, 4, 4)
    painter.setPen(theme.unthemed(colour))
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)


def _top_by_divider(pane: Pane) -> QPointF:
    return QPointF(pane.box.left() or pane.box.right(), _PILL_HEIGHT)


def _paint_divider(painter: QPainter, right_of_it: QRectF) -> None:
    handle = QPointF(right_of_it.left(), right_of_it.center().y())
    painter.setPen(QPen(_WHITE, 2))
    painter.drawLine(right_of_it.topLeft(), right_of_it.bottomLeft())
    painter.setBrush(theme.unthemed(look.ACCENT))
    painter.drawEllipse(handle, 12, 12)
    painter.setPen(QPen(_WHITE, 1.5))
    for side in (-1, 1):
        painter.drawPolyline([handle + QPointF(side * x, y) for x, y in ((3, -4), (7, 0), (3, 4))])
