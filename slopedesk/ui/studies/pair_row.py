"""One pairwise judgment, as on a paper questionnaire: 9 … 1 … 9 between the two things."""

import math
from collections.abc import Callable

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from slopedesk.display import look
from slopedesk.engine.ahp import SCALE
from slopedesk.model.cells import narrow
from slopedesk.ui import theme

STEPS = SCALE[::-1]
"""From the left, where the left one matters most."""

_NAMES_HEIGHT, _HEIGHT, _INSET = 22, 49, 4


class PairRow(QWidget):
    """`value` is how many times the left one outweighs the right. `fitting` is ringed, as a value to consider."""

    def __init__(self, left: str, right: str, judged: Callable[[float | None], None]) -> None:
        super().__init__()
        self._names, self._judged = (left, right), judged
        self.value: float | None = None
        self.fitting: float | None = None
        self._for_the_right = False
        self.setAccessibleName(f"{left} / {right}")
        self.setFixedHeight(_HEIGHT)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setCursor(Qt.CursorShape.PointingHandCursor)

    def show_judgment(self, value: float | None, fitting: float | None) -> None:
        self.value, self.fitting = value, fitting
        ratio = "" if value is None else f"{max(value, 1):.2g} : {max(1 / value, 1):.2g}"
        self.setAccessibleDescription(ratio)
        self.update()

    def box(self, place: int) -> QRectF:
        width = (self.width() - 2 * _INSET) / len(STEPS)
        return QRectF(_INSET + place * width, _NAMES_HEIGHT, width, _HEIGHT - _NAMES_HEIGHT - _INSET)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        for place, step in enumerate(STEPS):
            if event.button() == Qt.MouseButton.LeftButton and self.box(place).contains(event.position()):
                self._judged(step)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, letter = event.key(), narrow(event.text())
        for_the_right, self._for_the_right = self._for_the_right, letter in ("/", "-")
        if len(letter) == 1 and letter in "123456789":
            self._judged(1 / int(letter) if for_the_right else int(letter))
            self.focusNextChild()
        elif key in (Qt.Key.Key_Left, Qt.Key.Key_Right):
            place = _nearest(self.value or 1) + (1 if key == Qt.Key.Key_Right else -1)
            self._judged(STEPS[min(max(place, 0), len(STEPS) - 1)])
        elif key in (Qt.Key.Key_Up, Qt.Key.Key_Down):
            self.focusNextPrevChild(key == Qt.Key.Key_Down)
        elif key in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self._judged(None)
        elif not self._for_the_right:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if self.hasFocus():
                painter.setPen(Qt.PenStyle.NoPen)
                painter.setBrush(theme.colour(look.ACCENT_PALE))
                painter.drawRoundedRect(self.rect(), 5, 5)
            self._paint_names(painter)
            for place in range(len(STEPS)):
                self._paint_step(painter, place)

    def _paint_names(self, painter: QPainter) -> None:
        line = QRectF(_INSET + 1, 0, self.width() - 2 * _INSET - 2, _NAMES_HEIGHT)
        sides = Qt.AlignmentFlag.AlignLeft, Qt.AlignmentFlag.AlignRight
        leads = (self.value or 1) > 1, (self.value or 1) < 1
        for name, side, is_leading in zip(self._names, sides, leads, strict=True):
            painter.setPen(theme.colour(look.ACCENT if is_leading else look.INK))
            short = self.fontMetrics().elidedText(name, Qt.TextElideMode.ElideRight, int(line.width() / 2) - 6)
            painter.drawText(line, side | Qt.AlignmentFlag.AlignVCenter, short)

    def _paint_step(self, painter: QPainter, place: int) -> None:
        step, box = STEPS[place], self.box(place).adjusted(1, 1, -1, -1)
        is_chosen = self.value is not None and place == _nearest(self.value)
        ring = QPen(theme.colour(look.WARNING), 1.6, Qt.PenStyle.DashLine)
        painter.setPen(ring if step == self.fitting else QPen(theme.colour(look.RULE)))
        painter.setBrush(theme.colour(look.ACCENT if is_chosen else look.FAINT if step == 1 else look.PAPER))
        painter.drawRoundedRect(box, 3, 3)
        shown = self.value if is_chosen and self.value else step
        painter.setPen(theme.colour(look.PAPER if is_chosen else look.MUTED))
        painter.drawText(box, Qt.AlignmentFlag.AlignCenter, f"{max(shown, 1 / shown):.2g}")


def _nearest(value: float) -> int:
    return min(range(len(STEPS)), key=lambda place: abs(math.log(STEPS[place] / value)))
