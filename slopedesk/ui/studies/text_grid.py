"""A grid of text whose columns are not known in advance, as in the user's own table or a matrix."""

from collections.abc import Sequence

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QHeaderView, QTableWidget, QTableWidgetItem

from slopedesk.ui.studies.controls import Edited
from slopedesk.ui.theme import ROW_HEIGHT
from slopedesk.ui.widgets.grid import clipboard_cells
from slopedesk.ui.widgets.sheet_keys import EDIT_TRIGGERS


class TextGrid(QTableWidget):
    """Cells of text. Typing, pasting and Delete all go through `enter`."""

    def __init__(self, name: str, edited: Edited) -> None:
        super().__init__()
        self._edited = edited
        self.setAccessibleName(name)
        self.horizontalHeader().setHighlightSections(False)
        self.verticalHeader().setHighlightSections(False)
        self.verticalHeader().setDefaultSectionSize(ROW_HEIGHT)
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.setEditTriggers(EDIT_TRIGGERS)
        self.setWordWrap(False)
        self.itemChanged.connect(lambda item: self.enter({(item.row(), item.column()): item.text()}))

    def texts(self) -> list[list[str]]:
        places = range(self.columnCount())
        return [
            [item.text() if (item := self.item(row, place)) else "" for place in places]
            for row in range(self.rowCount())
        ]

    def show_texts(self, lines: Sequence[Sequence[str]]) -> None:
        self.setRowCount(0)
        self.put({(row, place): text for row, line in enumerate(lines) for place, text in enumerate(line)})

    def enter(self, cells: dict[tuple[int, int], str]) -> None:
        self.put(cells)
        self._edited()

    def put(self, cells: dict[tuple[int, int], str]) -> None:
        with QSignalBlocker(self):
            self.setRowCount(max([self.rowCount(), *(row + 1 for row, _ in cells)]))
            for (row, place), text in cells.items():
                if item := self.item(row, place):
                    item.setText(text)
                elif place < self.columnCount():
                    self.setItem(row, place, QTableWidgetItem(text))
        self.fit_rows()

    def fit_rows(self) -> None:
        """End in one blank row."""
        filled = [row for row, line in enumerate(self.texts()) if "".join(line).strip()]
        self.setRowCount(max(filled, default=-1) + 2)

    def paste(self) -> None:
        top, left = max(0, self.currentRow()), max(0, self.currentColumn())
        lines = enumerate(clipboard_cells(), start=top)
        self.enter({(row, place): text for row, line in lines for place, text in enumerate(line, start=left)})

    def finish_editing(self) -> None:
        if editor := self.indexWidget(self.currentIndex()):
            self.commitData(editor)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        at_end = (self.currentRow(), self.currentColumn()) == (self.rowCount() - 1, self.columnCount() - 1)
        at_start = (self.currentRow(), self.currentColumn()) <= (0, 0)
        if event.matches(QKeySequence.StandardKey.Paste):
            self.paste()
        elif event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self.enter({(index.row(), index.column()): "" for index in self.selectedIndexes()})
        elif (event.key() == Qt.Key.Key_Tab and at_end) or (event.key() == Qt.Key.Key_Backtab and at_start):
            event.ignore()  # the keyboard leaves the table instead of going round it
        else:
            super().keyPressEvent(event)
