"""The band that says, while files are dragged over the window, what dropping them will do."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QWidget

from slopedesk.ui.widgets.basics import column, label

_HEIGHT = 72


class DropHint(QFrame):
    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self.words = label("", "heading", wrap=True)
        self.words.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.setLayout(column(self.words, margin=True))
        self.setProperty("role", "drop")
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.hide()

    def say(self, text: str, top: int) -> None:
        self.words.setText(text)
        self.setGeometry(0, top, self.window().width(), _HEIGHT)
        self.setVisible(bool(text))
        self.raise_()
