"""The drawing of a section, at one scale in both directions."""

import math

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import (
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPen,
    QPolygonF,
    QTransform,
    QWheelEvent,
)
from PySide6.QtWidgets import QWidget

from slopedesk.display import look
from slopedesk.display.language import tr
from slopedesk.display.numbers import fixed, plain
from slopedesk.engine.rock_paths.section import Point
from slopedesk.ui import theme
from slopedesk.ui.studies.drawn.section_sketch import STEP_M, Handle, Sketch

_HEIGHT, _REACH_PX, _GRID_PX, _MARGIN_PX = 230, 9, 45, 30
_RAISED_PX = 6  # so that the name under a track at the foot clears the numbers of the axis
_BLANK_VIEW = QRectF(0, 0, 60, 30)
_COLOURS = {"point": look.INK, "start": look.ACCENT, "track": look.ORANGE, "fence": look.VERMILION}
_ARROWS = {Qt.Key.Key_Left: (-1, 0), Qt.Key.Key_Right: (1, 0), Qt.Key.Key_Up: (0, 1), Qt.Key.Key_Down: (0, -1)}


class SectionCanvas(QWidget):
    """`moved` gives the handle, once `sketch` has it in its new place. Adding and removing are left to the owner."""

    moved = Signal(object)
    picked = Signal(int)
    add_asked = Signal(float, float)
    remove_asked = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.sketch = Sketch()
        self.chosen: Handle | None = None
        self._view = _BLANK_VIEW
        self._pointer: Point | None = None
        self._grabbed: tuple[QPointF, Sketch] | None = None
        self._panned_from: QPointF | None = None
        self._is_zoomed = False
        self.setFixedHeight(_HEIGHT)
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName(tr("Cross-section"))

    def show_sketch(self, sketch: Sketch, *, refit: bool) -> None:
        """Otherwise the view stays still while it holds everything, so that nothing jumps from under the pointer."""
        self.sketch, places = sketch, sketch.handles()
        self.chosen = self.chosen if self.chosen in places else None
        holds_all = all(self.rect().contains(self.pixel(place).toPoint()) for place in places.values())
        if refit or not (holds_all or self._is_zoomed):
            framed, self._is_zoomed = sketch.framed(), False
            bounds = QPolygonF([QPointF(*place) for place in framed]).boundingRect()
            self._view = bounds if len(framed) > 1 else _BLANK_VIEW.translated(bounds.topLeft())
        self.update()

    def choose(self, handle: Handle | None) -> None:
        self.chosen = handle if handle in self.sketch.handles() else None
        self.update()

    def pixel(self, point: Point) -> QPointF:
        return self._transform().map(QPointF(*point))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.choose(self._handle_at(event.position()))
        if self.chosen and self.chosen.part == "point":
            self.picked.emit(self.chosen.place)
        if self.chosen and event.button() == Qt.MouseButton.LeftButton:
            self._grabbed = event.position(), self.sketch
        self._panned_from = event.position() if self._is_zoomed and not self.chosen else None

    def wheelEvent(self, event: QWheelEvent) -> None:
        """With Ctrl it zooms about the pointer, and a drag on nothing then moves the view. Alone, it scrolls."""
        if not event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            event.ignore()
            return
        at, factor = self._transform().inverted()[0].map(event.position()), 0.8 ** (event.angleDelta().y() / 120)
        if 1 <= factor * max(self._view.width(), self._view.height()) <= 1e6:
            self._view = QRectF(at + (self._view.topLeft() - at) * factor, self._view.size() * factor)
            self._is_zoomed = True
            self.update()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._pointer = self._metres(event.position())
        if self._grabbed and self.chosen:
            pressed_at, before = self._grabbed
            is_drag = self.sketch != before or (event.position() - pressed_at).manhattanLength() > 3
            self.sketch = before.moved(self.chosen, self._pointer) if is_drag else before
        elif self._panned_from is not None:
            to_metres = self._transform().inverted()[0]
            self._view = self._view.translated(to_metres.map(self._panned_from) - to_metres.map(event.position()))
            self._panned_from = event.position()
        else:
            is_over = self._handle_at(event.position())
            self.setCursor(Qt.CursorShape.SizeAllCursor if is_over else Qt.CursorShape.CrossCursor)
        self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        grabbed, self._grabbed, self._panned_from = self._grabbed, None, None
        if grabbed and self.chosen and self.sketch != grabbed[1]:
            self.moved.emit(self.chosen)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and self._handle_at(event.position()) is None:
            self.add_asked.emit(*self._metres(event.position()))

    def leaveEvent(self, event: object) -> None:
        self._pointer = None
        self.update()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self._grabbed:
            if event.key() == Qt.Key.Key_Escape:
                self.sketch, self._grabbed = self._grabbed[1], None
                self.update()
        elif self.chosen and event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self.remove_asked.emit()
        elif self.chosen and (arrow := next((way for key, way in _ARROWS.items() if key == event.key()), None)):
            x, y = self.sketch.handles()[self.chosen]
            to = round(x + STEP_M * arrow[0], 6), round(y + STEP_M * arrow[1], 6)
            self.sketch = self.sketch.moved(self.chosen, to)
            self.moved.emit(self.chosen)
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), theme.colour(look.PAPER))
            font = painter.font()
            font.setPixelSize(11)
            painter.setFont(font)
            self._paint_grid(painter)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._paint_ground(painter)
            self._paint_blocks(painter)
            self._paint_handles(painter)
            painter.setPen(theme.colour(look.MUTED))
            inside = self.rect().adjusted(8, 4, -8, -4)
            if not self.sketch.points:
                advice = tr("Double-click to draw the ground, or paste its points from Excel.")
                painter.drawText(inside, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, advice)
            if self._pointer:
                x, y = self.sketch.handles()[self.chosen] if self._grabbed and self.chosen else self._pointer
                painter.drawText(inside, Qt.AlignmentFlag.AlignRight, f"x {fixed(x, 1)} m   y {fixed(y, 1)} m")
            painter.setPen(theme.colour(look.ACCENT if self.hasFocus() else look.RULE))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRect(QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5))

    def _paint_grid(self, painter: QPainter) -> None:
        shown = self._transform().inverted()[0].mapRect(QRectF(self.rect()))
        least = _GRID_PX / self._transform().m11()
        decade = 10.0 ** math.floor(math.log10(least))
        step = next(decade * times for times in (1, 2, 5, 10) if decade * times >= least)
        for is_upright, low, high in ((True, shown.left(), shown.right()), (False, shown.top(), shown.bottom())):
            for line in range(math.ceil(low / step), math.floor(high / step) + 1):
                at = self.pixel((line * step, line * step)).toPoint()
                ends = (at.x(), 0, at.x(), self.height()) if is_upright else (0, at.y(), self.width(), at.y())
                painter.setPen(theme.colour(look.FAINT))
                painter.drawLine(*ends)
                painter.setPen(theme.colour(look.MUTED))
                if is_upright and at.x() > _MARGIN_PX / 2:
                    painter.drawText(at.x() + 2, self.height() - 4, plain(line * step))
                elif not is_upright and 12 < at.y() < self.height() - 14:
                    painter.drawText(4, at.y() - 2, plain(line * step))

    def _paint_ground(self, painter: QPainter) -> None:
        sketch = self.sketch
        if ground := [self.pixel(point) for point in sketch.points]:
            below = [
                QPointF(end.x(), max(self.height(), *(each.y() for each in ground))) for end in (ground[-1], ground[0])
            ]
            soil = theme.colour(look.MUTED)
            soil.setAlpha(35)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(soil)
            painter.drawPolygon(QPolygonF([*ground, *below]))
            painter.setPen(QPen(theme.colour(look.INK), 1.5))
            painter.drawPolyline(QPolygonF(ground))
        if sketch.track:
            low, high = sketch.track
            between = [point for point in sketch.points if low < point[0] < high]
            track = [(low, sketch.level(low)), *between, (high, sketch.level(high))]
            painter.setPen(QPen(theme.colour(look.ORANGE), 4))
            painter.drawPolyline(QPolygonF([self.pixel(point) for point in track]))
            painter.setPen(theme.colour(look.WARNING))  # the line's own orange is too pale for letters
            name, down = (tr("Road"), -12) if sketch.blocks else (tr("Track or road"), 13)  # fences are named above
            self._name(painter, name, self.pixel(((low + high) / 2, track[0][1])) + QPointF(0, down))
        painter.setPen(QPen(theme.colour(look.VERMILION), 2))
        for number, (x, height) in enumerate(sketch.fences, start=1):
            top = self.pixel((x, sketch.level(x) + height))
            painter.drawLine(self.pixel((x, sketch.level(x))), top)
            self._name(painter, tr("Fence {number}", number=number), top - QPointF(0, 12))
        if sketch.start:
            painter.setPen(theme.colour(look.ACCENT))
            self._name(painter, tr("Starting point"), self.pixel(sketch.start) - QPointF(0, 13))

    def _paint_blocks(self, painter: QPainter) -> None:
        for number, corners in enumerate(self.sketch.blocks, start=1):
            outline = QPolygonF([self.pixel(corner) for corner in corners])
            painter.setPen(QPen(theme.colour(look.ACCENT), 1))
            painter.setBrush(theme.colour(look.ACCENT_HALF))
            painter.drawPolygon(outline)
            box = outline.boundingRect()
            if min(box.width(), box.height()) > _REACH_PX:
                self._name(painter, str(number), box.center())

    def _name(self, painter: QPainter, text: str, centre: QPointF) -> None:
        if not 0 <= centre.x() <= self.width():
            return
        width = painter.fontMetrics().horizontalAdvance(text)
        left = min(max(centre.x() - width / 2, 2), self.width() - width - 2)
        painter.drawText(QPointF(left, centre.y() + 4), text)

    def _paint_handles(self, painter: QPainter) -> None:
        is_crowded = len(self.sketch.points) > 60
        for handle, place in reversed(self.sketch.handles().items()):
            colour, is_chosen = theme.colour(_COLOURS[handle.part]), handle == self.chosen
            radius = 5 if is_chosen else 1.2 if is_crowded and handle.part == "point" else 3.2
            painter.setPen(QPen(colour, 1.3))
            painter.setBrush(colour if is_chosen or handle.part == "start" else theme.colour(look.PAPER))
            painter.drawEllipse(self.pixel(place), radius, radius)

    def _transform(self) -> QTransform:
        across, up = max(self.width() - 2 * _MARGIN_PX, 1), self.height() - 2 * _MARGIN_PX
        scale = min(across / max(self._view.width(), 1), up / max(self._view.height(), 1))
        centre = self._view.center()
        middle = self.height() / 2 - _RAISED_PX
        return QTransform(scale, 0, 0, -scale, self.width() / 2, middle).translate(-centre.x(), -centre.y())

    def _metres(self, pixel: QPointF) -> Point:
        place = self._transform().inverted()[0].map(pixel)
        return round(place.x(), 1) + 0.0, round(place.y(), 1) + 0.0

    def _handle_at(self, pixel: QPointF) -> Handle | None:
        away = {
            handle: (self.pixel(place) - pixel).manhattanLength() for handle, place in self.sketch.handles().items()
        }
        return min((handle for handle in away if away[handle] <= _REACH_PX), key=away.__getitem__, default=None)
