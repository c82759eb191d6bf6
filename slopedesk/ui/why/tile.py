"""A headline figure, which opens if it has a reason."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QContextMenuEvent, QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QFrame

from slopedesk.display.blocks import Figure
from slopedesk.display.explained import Explained
from slopedesk.display.language import tr
from slopedesk.ui.why.asking import ask_why, is_why_key, why_hint, why_menu
from slopedesk.ui.widgets.basics import button, column, label, row, tip


class FigureTile(QFrame):
    def __init__(self, figure: Figure) -> None:
        super().__init__()
        self._figure = figure
        self.setProperty("role", "tile")
        top = row((label(figure.label, "muted", wrap=True), 1), gap=2)
        if figure.why:
            opener = button("?", self._ask, "round", about=tr("Why this number?"))
            opener.setFixedSize(18, 18)
            top.addWidget(opener, alignment=Qt.AlignmentFlag.AlignTop)
            self.setCursor(Qt.CursorShape.PointingHandCursor)
            self.setToolTip(tip(why_hint()))
        inside = column(top, label(figure.value, "figure"), label(figure.detail, "muted", wrap=True), None, gap=2)
        inside.setContentsMargins(10, 8, 6, 6)
        self.setLayout(inside)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        event.setAccepted(self._figure.why is not None)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and self.rect().contains(event.position().toPoint()):
            self._ask()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if is_why_key(event):
            self._ask()
        else:
            super().keyPressEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if why := self._figure.why:
            why_menu(self, [Explained("", self._figure.value, why)]).popup(event.globalPos())

    def _ask(self) -> None:
        if self._figure.why:
            ask_why(self, self._figure.why)
