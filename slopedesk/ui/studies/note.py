"""A study's note, which grows to show all of its text."""

from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent, QResizeEvent
from PySide6.QtWidgets import QPlainTextEdit

from slopedesk.display.language import say
from slopedesk.studies.inputs import Input
from slopedesk.ui.studies.controls import Control, Edited

_MOST_LINES = 12


class NoteControl(QPlainTextEdit, Control):
    """Enter takes it in, as in the other fields. Shift and Enter start a new line."""

    def __init__(self, each: Input, edited: Edited) -> None:
        super().__init__(tabChangesFocus=True)
        self._edited = edited
        self._shown: tuple[str, Any] = "", None
        self.setAccessibleName(say(each.about.label))
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.document().setDocumentMargin(2)
        self.textChanged.connect(self._fit)
        self._fit()

    def given(self) -> Any:
        (shown, value), text = self._shown, self.toPlainText()
        return value if shown and text == shown else text if text.strip() else None

    def show_value(self, value: Any) -> None:
        self.setPlainText("" if value is None else str(value))
        self._shown = self.toPlainText(), value

    def keyPressEvent(self, event: QKeyEvent) -> None:
        is_enter = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if is_enter and not event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            self._take()
        else:
            super().keyPressEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self._take()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def _take(self) -> None:
        if self.document().isModified():
            self.document().setModified(False)
            self._edited()

    def _fit(self) -> None:
        document, line, margins = self.document(), self.fontMetrics().lineSpacing(), self.contentsMargins()
        paragraphs = map(document.findBlockByNumber, range(document.blockCount()))
        needed = sum(self.blockBoundingRect(each).height() for each in paragraphs) + line / 2
        bars, is_cut = Qt.ScrollBarPolicy, needed > _MOST_LINES * line
        self.setVerticalScrollBarPolicy(bars.ScrollBarAsNeeded if is_cut else bars.ScrollBarAlwaysOff)
        self.setFixedHeight(round(min(max(needed, 2 * line), _MOST_LINES * line)) + margins.top() + margins.bottom())
