"""The widget that shows a stage, and what the mouse does on it. It never takes the keyboard."""

from PySide6.QtCore import QPointF, QSizeF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from slopedesk.model.photo_pair import Alignment
from slopedesk.ui.bench import Bench
from slopedesk.ui.photos.painting import paint_sketch, paint_stage
from slopedesk.ui.photos.pen import Pen
from slopedesk.ui.photos.pyramid import Pyramid
from slopedesk.ui.photos.stage import Pane, Stage, as_complex

ZOOM_STEP = 1.5
PARALLAX_STEP_PX = 2
ROTATION_STEP_DEG = 0.25

_GRIP_PX = 12
_CLICK_PX = 4
_Button = Qt.MouseButton


class PhotoView(QWidget):
    """`aligned` follows each change that the user makes to a pair's alignment."""

    aligned = Signal()

    def __init__(self, bench: Bench) -> None:
        super().__init__(mouseTracking=True)
        self.stage, self.pen = Stage(QSizeF(self.size())), Pen(self, bench)
        self._pressed_at = self._last_at = QPointF()
        self._drag = ""
        self.setMinimumSize(200, 150)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.pen.changed.connect(self.update)

    @property
    def pyramid(self) -> Pyramid | None:
        return self.stage.slots[0].pyramid

    def fit(self) -> None:
        self.stage.zoom = 1.0
        self.pan(0, 0)

    def zoom_by(self, factor: float, about: QPointF | None = None) -> None:
        self.stage.zoom_by(factor, about)
        self.update()

    def pan(self, right_px: float, down_px: float) -> None:
        self.stage.pan(complex(right_px, down_px))
        self.update()

    def swipe_by(self, share: float) -> None:
        self.stage.divider = min(max(self.stage.divider + share, 0), 1)
        self.update()

    def shift_second(self, by_px: complex) -> None:
        self.align(self.stage.alignment.moved(by_px / self.stage.scale))

    def pivot_second(self, degrees: float = 0, factor: float = 1) -> None:
        """About the point in view, which so stays in line."""
        self.align(self.stage.alignment.pivoted(self.stage.centre, degrees, factor))

    def turn_both(self, degrees: float) -> None:
        self.align(self.stage.alignment.turned(degrees))

    def align(self, alignment: Alignment) -> None:
        if self.stage.mode != "single":
            self.stage.alignment = alignment
            self.pan(0, 0)
            self.aligned.emit()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            paint_stage(painter, self.stage)
            if sketch := self.pen.sketch():
                paint_sketch(painter, self._pane_for_pen(self._last_at), sketch)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.stage.size = QSizeF(self.size())
        self.pan(0, 0)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.zoom_by(1.25 ** (event.angleDelta().y() / 120), event.position())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed_at = self._last_at = event.position()
        self._drag = self._drag_for(event) if event.button() == _Button.LeftButton else "pan"
        if self._drag == "draw":
            self.pen.press(self._pane_for_pen(event.position()), event.position())
            self.update()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        step, self._last_at = event.position() - self._last_at, event.position()
        if self._drag == "pan":
            self.pan(step.x(), step.y())
        elif self._drag == "align":
            self.shift_second(as_complex(step))
        elif self._drag == "divider":
            self.swipe_by(step.x() / self.width())
        elif self.pen.points:
            self.pen.move(self._pane_for_pen(event.position()), event.position(), is_pressed=self._drag == "draw")
            self.update()
        cursors = {"draw": Qt.CursorShape.CrossCursor, "divider": Qt.CursorShape.SplitHCursor}
        usual = Qt.CursorShape.OpenHandCursor if self.pyramid else Qt.CursorShape.ArrowCursor
        self.setCursor(cursors.get(self._drag or self._drag_for(event), usual))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        drag, self._drag = self._drag, ""
        is_click = (event.position() - self._pressed_at).manhattanLength() <= _CLICK_PX
        if drag == "draw":
            self.pen.release(self._pane_for_pen(event.position()), event.position())
        elif event.button() == _Button.RightButton and is_click:
            self.pen.finish()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if event.button() != _Button.LeftButton:
            self.mousePressEvent(event)
        elif self.pen.tool:
            self.pen.finish()
        else:
            self.fit()

    def _drag_for(self, event: QMouseEvent) -> str:
        stage = self.stage
        if stage.mode != "single" and event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            return "align"
        is_on_divider = stage.mode == "swipe" and abs(event.position().x() - stage.divider * self.width()) <= _GRIP_PX
        return "divider" if is_on_divider and not self.pen.points else "draw" if self.pen.tool else "pan"

    def _pane_for_pen(self, position: QPointF) -> Pane:
        """A shape stays on the photo that it began on."""
        begun = (pane for pane in self.stage.panes() if self.pen.points and pane.slot is self.pen.slot)
        return next(begun, self.stage.pane_at(position))
