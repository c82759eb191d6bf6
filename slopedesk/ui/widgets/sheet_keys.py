"""The keys and the menu that every table to type into shares."""

from abc import abstractmethod
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QAbstractItemDelegate, QHeaderView, QTableView, QWidget

from slopedesk.display.language import tr
from slopedesk.ui.theme import ROW_HEIGHT

if TYPE_CHECKING:
    _View = QTableView
else:
    _View = object  # Qt allows a class only one widget among its bases

_Trigger = QTableView.EditTrigger
EDIT_TRIGGERS = _Trigger.DoubleClicked | _Trigger.EditKeyPressed | _Trigger.AnyKeyPressed
"""Not `SelectedClicked`, which acts after a delay and then selects, and so loses, whatever has been typed meanwhile."""


class SheetKeys(_View):
    """Mixed in ahead of a table view, which calls `set_up`."""

    @abstractmethod
    def copy(self) -> None: ...

    @abstractmethod
    def paste(self) -> None: ...

    @abstractmethod
    def clear_cells(self) -> None: ...

    @abstractmethod
    def insert_row(self) -> None: ...

    @abstractmethod
    def remove_rows(self) -> None: ...

    @abstractmethod
    def move_row(self, by: int) -> None: ...

    def set_up(self, name: str) -> None:
        self._tabbed_from: dict[tuple[int, int], int] = {}
        self.setAccessibleName(name)
        self.horizontalHeader().setHighlightSections(False)
        self.verticalHeader().setMinimumSectionSize(ROW_HEIGHT)
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.setEditTriggers(EDIT_TRIGGERS)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.setCornerButtonEnabled(False)
        self._offer(tr("Copy"), "Ctrl+C", self.copy)
        self._offer(tr("Paste"), "Ctrl+V", self.paste)
        self._offer(tr("Insert a row"), "Ins", self.insert_row)
        self._offer(tr("Remove the row"), "Ctrl+Del", self.remove_rows)
        self._offer(tr("Move up"), "Alt+Up", partial(self.move_row, -1))
        self._offer(tr("Move down"), "Alt+Down", partial(self.move_row, 1))

    def finish_typing(self) -> None:
        """Take what is in a cell that is still open."""
        if self.state() == QTableView.State.EditingState and (editor := self.indexWidget(self.currentIndex())):
            self.commitData(editor)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self.clear_cells()
        else:
            super().keyPressEvent(event)

    def focusNextPrevChild(self, forward: bool) -> bool:
        """At either end the keyboard leaves the table, instead of going round it."""
        at, model = (self.currentIndex().row(), self.currentIndex().column()), self.model()
        leaves = at == (model.rowCount() - 1, model.columnCount() - 1) if forward else at <= (0, 0)
        self.setTabKeyNavigation(not leaves)
        return super().focusNextPrevChild(forward)

    def moveCursor(self, action: QTableView.CursorAction, modifiers: Qt.KeyboardModifier) -> QModelIndex:
        """Notes, for the cell that Tab reaches, the column in which this run of Tabs began."""
        at, to = self.currentIndex(), super().moveCursor(action, modifiers)
        is_along_row = action == QTableView.CursorAction.MoveNext and to.row() == at.row()
        self._tabbed_from = {(to.row(), to.column()): self._first_column(at)} if is_along_row else {}
        return to

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        """As in Excel, Enter goes on to the row below, and back to the column from which Tab set out."""
        super().closeEditor(editor, hint)
        if hint == QAbstractItemDelegate.EndEditHint.SubmitModelCache:
            at = self.currentIndex()
            self.setCurrentIndex(at.sibling(min(at.row() + 1, self.model().rowCount() - 1), self._first_column(at)))
            self._tabbed_from = {}

    def _first_column(self, at: QModelIndex) -> int:
        return self._tabbed_from.get((at.row(), at.column()), at.column())

    def _offer(self, text: str, keys: str, run: Callable[[], None]) -> None:
        action = QAction(text, self)
        action.setShortcut(QKeySequence(keys))
        action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        action.triggered.connect(lambda: run())
        self.addAction(action)
