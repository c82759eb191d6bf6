"""A `Map` that can be dragged, zoomed and clicked. It knows nothing of slopes."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import SIGNAL, QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QResizeEvent, QShowEvent, QWheelEvent
from PySide6.QtWidgets import QApplication, QWidget

from slopedesk.display import look
from slopedesk.display.maps import drawing
from slopedesk.display.maps.layers import Map
from slopedesk.display.maps.view import View
from slopedesk.model.geometry import Box, from_plane
from slopedesk.ui.map.pen import ScreenPen, features_image, rasters_image, text_width
from slopedesk.ui.map.plate import Plate
from slopedesk.ui.theme import colour, dim, unthemed

ZOOM_STEP = 1.6

_KEY = Qt.Key
_PANS = {_KEY.Key_Left: (1, 0), _KEY.Key_Right: (-1, 0), _KEY.Key_Up: (0, 1), _KEY.Key_Down: (0, -1)}
_ZOOMS = {
    **dict.fromkeys((_KEY.Key_Plus, _KEY.Key_Equal, _KEY.Key_Semicolon), ZOOM_STEP),
    _KEY.Key_Minus: 1 / ZOOM_STEP,
}
_PAN_PX, _FINE_PAN_PX = 60, 4
_SMALL = 11


class MapCanvas(QWidget):
    """`picked` carries a key and whether to add it to the selection. While aiming, a click is `aimed` instead.

    Until the user moves the map, it stays fitted to whatever it shows. `read` carries what is under the pointer.
    Unless it `takes_wheel`, the wheel zooms only with Ctrl.
    """

    picked = Signal(str, bool)
    opened = Signal(str)
    aimed = Signal(float, float)
    escaped = Signal()
    hovered = Signal(str)
    read = Signal(str)

    def __init__(self, name: str) -> None:
        super().__init__()
        self.map, self.highlight = Map(), Map()
        self.view: View | None = None
        self.advice, self.takes_wheel = "", True
        self._ground = Map()
        self._halos = self._rings = Map()
        self._plates = Plate(self, rasters_image), *(Plate(self, features_image) for _ in range(3))
        self._is_fitted, self._is_aiming, self._has_dragged = True, False, False
        self._grip: QPointF | None = None
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMouseTracking(True)
        self.setMinimumSize(320, 170)

    @property
    def is_drawing(self) -> bool:
        return any(plate.is_waiting for plate in self._plates)

    def show_map(self, map_: Map) -> None:
        if map_.in_metres != self.map.in_metres or (map_.in_metres and self.view and not self._sees(map_)):
            self._is_fitted = True
        if [each.key for each in map_.rasters] != [each.key for each in self._ground.rasters]:
            self._ground = Map(map_.rasters)
        self.map = map_
        self._settle()

    def show_highlight(self, highlight: Map) -> None:
        """Its shapes go under the map's, so that they hide no marker, and its markers over them."""
        self.highlight = highlight
        self._halos, self._rings = Map(shapes=highlight.shapes), Map(markers=highlight.markers)
        self._show(self.view)

    def aim(self, is_aiming: bool) -> None:
        """The map holds still from now on, or it would jump away from each place that is clicked."""
        self._is_aiming = is_aiming
        self._is_fitted = self._is_fitted and not (is_aiming and self.view)
        self.setCursor(Qt.CursorShape.CrossCursor if is_aiming else Qt.CursorShape.ArrowCursor)
        self.update()

    def fit(self) -> None:
        self._is_fitted = True
        self._settle()

    def go_to(self, box: Box) -> None:
        self._move(self._around(box))

    def reveal(self, box: Box) -> None:
        """Bring the box to the middle, unless some of it is well in sight."""
        if view := self.view:
            left = drawing.legend_width(text_width, self.map.legend)
            clear = replace(view, width=view.width - left - 30, height=view.height - 30).dragged(-left / 2, 0)
            if not (self._is_fitted or clear.shows(box)):
                self._move(replace(view, east=(box[0] + box[2]) / 2, north=(box[1] + box[3]) / 2))

    def zoom_by(self, factor: float, about: QPointF | None = None) -> None:
        about = QRectF(self.rect()).center() if about is None else about
        if self.view:
            self._move(self.view.zoomed(factor, about.x(), about.y()))

    def click(self, at: QPointF, adding: bool) -> None:
        if self.view and self._is_aiming:
            self.aimed.emit(*from_plane(*self.view.point_at(at.x(), at.y())))
        elif key := self._key_at(at):
            self.picked.emit(key, adding)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), unthemed(drawing.GROUND) if self.view else colour(look.PALE))
            if view := self.view:
                painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
                for plate, opacity in zip(self._plates, (drawing.raster_opacity(self.map), 1, 1, 1), strict=True):
                    painter.setOpacity(opacity)
                    plate.paint(painter, view)
                self._paint_furniture(ScreenPen(painter), view)
                dim(painter, self.rect())
            else:
                painter.setPen(colour(look.MUTED))
                flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(self.rect().adjusted(40, 0, -40, 0), flags, self.advice)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
            painter.setPen(colour(look.ACCENT if self.hasFocus() else look.RULE))
            painter.drawRect(self.rect().adjusted(0, 0, -1, -1))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._settle()

    def showEvent(self, event: QShowEvent) -> None:
        self._settle()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.takes_wheel or event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.zoom_by(ZOOM_STEP ** (event.angleDelta().y() / 120), event.position())
        else:
            event.ignore()

    def leaveEvent(self, event: QEvent) -> None:
        self.read.emit("")

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._grip, self._has_dragged = event.position(), False

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self.view and self._grip is not None:
            moved = event.position() - self._grip
            if self._has_dragged or moved.manhattanLength() >= QApplication.startDragDistance():
                self._grip, self._has_dragged = event.position(), True
                self._move(self.view.dragged(moved.x(), moved.y()))
        else:
            self.hovered.emit(self._key_at(event.position()) or "")
            if self.view and self.receivers(SIGNAL("read(QString)")):
                self.read.emit(self.map.readout(self.view, event.position().x(), event.position().y()))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        is_click = self._grip is not None and not self._has_dragged and event.button() == Qt.MouseButton.LeftButton
        self._grip = None
        if is_click:
            self.click(event.position(), bool(event.modifiers() & Qt.KeyboardModifier.ControlModifier))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if not self._is_aiming and (key := self._key_at(event.position())):
            self.opened.emit(key)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = _KEY(event.key())
        if key in _PANS and self.view:
            step = _FINE_PAN_PX if event.modifiers() & Qt.KeyboardModifier.ShiftModifier else _PAN_PX
            self._move(self.view.dragged(*(step * each for each in _PANS[key])))
        elif key in _ZOOMS:
            self.zoom_by(_ZOOMS[key])
        elif key in (_KEY.Key_0, _KEY.Key_Home):
            self.fit()
        elif key in (_KEY.Key_Return, _KEY.Key_Enter):
            self.click(QRectF(self.rect()).center(), False)
        elif key == _KEY.Key_Escape:
            self.escaped.emit()
        else:
            super().keyPressEvent(event)

    def _paint_furniture(self, pen: ScreenPen, view: View) -> None:
        drawing.draw_furniture(pen, self.map, view)
        problem = self._plates[0].problem
        if text := problem or self.map.credit:
            corner = np.array([view.width - min(pen.width_of(text, _SMALL), view.width / 2) - 10, view.height - 17])
            pen.fill([corner + np.array([(0, 0), (view.width, 0), (view.width, 17), (0, 17)])], drawing.PAPER, 0.85)
            pen.write(corner[0] + 5, view.height - 5, text, _SMALL, look.DANGER if problem else look.INK)
        if self._is_aiming:
            arms = np.array([[(-9, 0), (9, 0)], [(0, -9), (0, 9)]]) + np.array([view.width, view.height]) / 2
            pen.stroke(list(arms), look.ACCENT, 1.5)

    def _key_at(self, at: QPointF) -> str | None:
        return self.map.key_at(self.view, at.x(), at.y()) if self.view else None

    def _around(self, box: Box) -> View:
        return self.map.view_of(box, self.width(), self.height(), drawing.legend_width(text_width, self.map.legend))

    def _sees(self, map_: Map) -> bool:
        return bool(self.view and map_.box and self.view.shows(map_.box))

    def _settle(self) -> None:
        if self._is_fitted or self.view is None:
            self._show(self.map.box and self._around(self.map.box))
        else:
            self._show(replace(self.view, width=self.width(), height=self.height()))

    def _move(self, view: View) -> None:
        self._is_fitted = False
        self._show(view)

    def _show(self, view: View | None) -> None:
        self.view = view
        if view and self.isVisible():
            for plate, map_ in zip(self._plates, (self._ground, self._halos, self.map, self._rings), strict=True):
                plate.want(map_, view)
        self.update()
