"""Undo in a field takes back what is being typed there and, when there is none, the register's last change."""

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QLineEdit, QPlainTextEdit, QWidget


class UndoKeys(QObject):
    """For every field in the editor. Qt's own keep the keys even when they have nothing to undo."""

    def __init__(self, editor: QWidget) -> None:
        super().__init__(editor)
        for edit in editor.findChildren(QLineEdit):
            edit.editingFinished.connect(self._settle)
            edit.installEventFilter(self)
        for note in editor.findChildren(QPlainTextEdit):
            note.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() != QEvent.Type.ShortcutOverride or not isinstance(event, QKeyEvent):
            return False
        assert isinstance(watched, QLineEdit | QPlainTextEdit)
        typing = watched if isinstance(watched, QLineEdit) else watched.document()
        if event.matches(QKeySequence.StandardKey.Undo):
            return not typing.isModified()
        return event.matches(QKeySequence.StandardKey.Redo) and not typing.isRedoAvailable()

    def _settle(self) -> None:
        """What has been taken in is now the register's to undo. Setting the text forgets how it was typed."""
        if isinstance(edit := self.sender(), QLineEdit) and edit.isModified():
            at = edit.cursorPosition()
            edit.setText(edit.text())
            edit.setCursorPosition(at)
