"""A long table whose text must be read in full."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QRect, QSignalBlocker, QTimer
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QStyleOptionViewItem

from slopedesk.display.blocks import Table
from slopedesk.ui.theme import ROW_HEIGHT
from slopedesk.ui.widgets.table import TableView
from slopedesk.ui.widgets.table_model import Index
from slopedesk.ui.widgets.table_widths import CELL_PADDING


class WrappingTable(TableView):
    """A row grows to hold text that would be cut short. Only rows in sight are measured, as only they are worded."""

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.setWordWrap(True)
        self.setVerticalScrollMode(TableView.ScrollMode.ScrollPerItem)
        self.verticalScrollBar().valueChanged.connect(lambda: self._grow_rows())
        once = QTimer(self, singleShot=True)  # for all the columns that are resized together
        once.timeout.connect(self._grow_rows)
        self.horizontalHeader().sectionResized.connect(lambda: once.start())

    def show_table(self, table: Table, keys: Sequence[Any] = ()) -> None:
        super().show_table(table, keys)
        self._grow_rows()

    def scrollTo(self, index: Index, hint: TableView.ScrollHint = TableView.ScrollHint.EnsureVisible) -> None:
        for _ in range(2):  # rows that grew as they came into sight may have pushed it out again
            super().scrollTo(index, hint)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._grow_rows()

    def _grow_rows(self) -> None:
        bar = self.verticalScrollBar()
        first, is_at_end = bar.value(), 0 < bar.value() == bar.maximum()
        rows = range(self._model.rowCount())[first : first + self.viewport().height() // ROW_HEIGHT + 1]
        changed = {row: height for row in rows if (height := self._height(row)) != self.rowHeight(row)}
        if not changed:
            return
        with QSignalBlocker(self.verticalHeader()):  # or Qt paints the table a second time
            for row, height in changed.items():
                self.setRowHeight(row, height)
        self.updateGeometries()
        self.viewport().update()
        if is_at_end:
            bar.setValue(bar.maximum())

    def _height(self, row: int) -> int:
        metrics, height = self.fontMetrics(), ROW_HEIGHT
        for place, column in enumerate(self._model.table.columns):
            width, text = self.columnWidth(place), self._model.cell(row, place).text
            if not column.numeric and metrics.horizontalAdvance(text) > width - CELL_PADDING:
                self.initViewItemOption(option := QStyleOptionViewItem())
                option.rect = QRect(0, 0, width, ROW_HEIGHT)
                height = max(height, self.itemDelegate().sizeHint(option, self._model.index(row, place)).height())
        return height
