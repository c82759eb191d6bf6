"""The one table widget. It shows a `Table`, sorts by any column, copies to Excel, and opens its figures."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import Any

from PySide6.QtCore import QItemSelection, QItemSelectionModel, QModelIndex, QPoint, QSignalBlocker, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QKeyEvent, QKeySequence, QMouseEvent, QResizeEvent
from PySide6.QtWidgets import QHeaderView, QTableView

from slopedesk.display.blocks import Table
from slopedesk.display.explained import Explained, explained_cells
from slopedesk.display.language import tr
from slopedesk.display.lazy_rows import order_of, sort_values
from slopedesk.display.reasons import Why
from slopedesk.engine.progress import Progress, unwatched
from slopedesk.ui.tasks import Cancelled, run_task
from slopedesk.ui.theme import ROW_HEIGHT
from slopedesk.ui.why.asking import ask_among, ask_why, is_why_key, why_menu
from slopedesk.ui.widgets.table_copying import copy_rows
from slopedesk.ui.widgets.table_model import TableModel
from slopedesk.ui.widgets.table_rules import Rules, text_box
from slopedesk.ui.widgets.table_widths import folded_to_fit, needed_widths, shared_out, word_widths

_MOST_ROWS_SORTED_IN_PLACE = 1000


class TableView(QTableView):
    """Each row can have a key, which keeps it selected through sorting and refreshing.

    An `inline` table is part of a page: it is as tall as its rows, and wraps their text. If it is still too wide, it
    folds columns of text into one, on screen alone: what is copied keeps every column.
    """

    selected = Signal()

    def __init__(self, name: str, *, inline: bool = False) -> None:
        super().__init__()
        self._model, self._inline = TableModel(), inline
        self._keys: Sequence[Any] = []
        self._keys_in_order: list[Any] = []
        self._needed: list[int] = []
        self._is_restoring = False
        self.setModel(self._model)
        self.setAccessibleName(name)
        self.setProperty("role", "inline" if inline else "")
        self.setItemDelegate(Rules(self))
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setShowGrid(False)
        self.setMouseTracking(True)
        self.setWordWrap(inline)
        self.setTabKeyNavigation(False)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(ROW_HEIGHT - 2)
        self.verticalHeader().setDefaultSectionSize(ROW_HEIGHT)
        header = self.horizontalHeader()
        header.setHighlightSections(False)
        header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed if inline else QHeaderView.ResizeMode.Interactive)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.setSortIndicatorClearable(True)
        header.sortIndicatorChanged.connect(lambda: self.show_table(self._model.table, self._keys))
        self.selectionModel().selectionChanged.connect(lambda: None if self._is_restoring else self.selected.emit())
        if inline:
            self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def show_table(self, table: Table, keys: Sequence[Any] = ()) -> None:
        header, chosen, scrolled = self.horizontalHeader(), self.selected_keys(), self.verticalScrollBar().value()
        titles, sorted_by = [column.title for column in table.columns], header.sortIndicatorSection()
        if 0 <= sorted_by < len(self._model.table.columns):  # columns come and go, and the order stays with its own
            title = self._model.table.columns[sorted_by].title
            with QSignalBlocker(header):
                header.setSortIndicator(titles.index(title) if title in titles else -1, header.sortIndicatorOrder())
        order = self._order(table)
        self._keys, self._keys_in_order = keys, [keys[row] for row in order] if keys else []
        self._needed = []  # Qt may resize the view before the new columns have been measured
        self._model.show(table, order)
        header.setVisible(table.has_header)
        header.setSortIndicatorShown(header.sortIndicatorSection() >= 0 and not table.is_tree)
        self._needed = needed_widths(self, self._model)
        self._fit()
        self.select(chosen)
        self.verticalScrollBar().setValue(scrolled)

    def sorting(self) -> tuple[str, bool] | None:
        """The title of the column that the rows are sorted by, and whether the greatest is first."""
        header, columns = self.horizontalHeader(), self._model.table.columns
        if not 0 <= (place := header.sortIndicatorSection()) < len(columns):
            return None
        return columns[place].title, header.sortIndicatorOrder() == Qt.SortOrder.DescendingOrder

    def sort_by(self, title: str, descending: bool) -> None:
        """As a click on that title would. Nothing happens if no column has it."""
        titles = [column.title for column in self._model.table.columns]
        if title in titles:
            order = Qt.SortOrder.DescendingOrder if descending else Qt.SortOrder.AscendingOrder
            self.horizontalHeader().setSortIndicator(titles.index(title), order)

    def keys(self) -> list[Any]:
        """In the order shown."""
        return list(self._keys_in_order)

    def selected_keys(self) -> list[Any]:
        keys = self._keys_in_order
        return [keys[row] for row in self._selected_rows()] if keys else []

    def select(self, keys: Iterable[Any]) -> None:
        """Select rows without announcing it."""
        wanted, selection = set(keys), QItemSelection()
        rows = [row for row, key in enumerate(self._keys_in_order) if key in wanted] if wanted else []
        for _, run in groupby(enumerate(rows), lambda pair: pair[1] - pair[0]):  # Qt is slow with many ranges
            span = [row for _, row in run]
            selection.select(self._model.index(span[0], 0), self._model.index(span[-1], self._model.columnCount() - 1))
        self._is_restoring = True
        self.selectionModel().select(selection, QItemSelectionModel.SelectionFlag.ClearAndSelect)
        if rows:
            self.selectionModel().setCurrentIndex(
                self._model.index(rows[0], 0), QItemSelectionModel.SelectionFlag.NoUpdate
            )
        self._is_restoring = False

    def copy(self) -> None:
        """The selected rows, or all of them."""
        order = self._model.order
        copy_rows(self._model.table, [order[row] for row in self._selected_rows()] or order)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy()
        elif is_why_key(event):
            index = self.currentIndex()
            ask_among(self, self._explained(index), self.viewport().mapToGlobal(self.visualRect(index).bottomLeft()))
        else:
            super().keyPressEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        by_mouse = event.reason() == QContextMenuEvent.Reason.Mouse
        menu = why_menu(self, self._explained(self.indexAt(event.pos()) if by_mouse else self.currentIndex()))
        menu.addAction(f"{tr('Copy')}\tCtrl+C", self.copy)
        menu.popup(event.globalPos())

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        opens = self._why_at(event.position().toPoint())
        self.viewport().setCursor(Qt.CursorShape.PointingHandCursor if opens else Qt.CursorShape.ArrowCursor)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        """Only a plain click on the figure itself opens it, so that rows are still selected as in any table."""
        is_click = event.button() == Qt.MouseButton.LeftButton and not event.modifiers()
        why = self._why_at(event.position().toPoint()) if is_click and len(self._selected_rows()) < 2 else None
        super().mouseReleaseEvent(event)
        if why:
            ask_why(self, why)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._fit()

    def _why_at(self, point: QPoint) -> Why | None:
        index = self.indexAt(point)
        if index.isValid() and text_box(self._model, index, self.visualRect(index), self.fontMetrics()).contains(point):
            return self._model.cell(index.row(), index.column()).why
        return None

    def _explained(self, index: QModelIndex) -> list[Explained]:
        """The cell's own figure if it opens, and otherwise all those of its row."""
        if not index.isValid():
            return []
        table, place = self._model.table, index.column()
        columns, cells = table.columns, table.rows[self._model.order[index.row()]]
        return explained_cells([columns[place]], [cells[place]]) or explained_cells(columns, cells)

    def _selected_rows(self) -> list[int]:
        spans = self.selectionModel().selection()
        return sorted({row for span in spans for row in range(span.top(), span.bottom() + 1)})  # type: ignore[attr-defined]

    def _order(self, table: Table) -> list[int]:
        """If the user cancels a long sort, the table is left unsorted."""
        header, count = self.horizontalHeader(), len(table.rows)
        column, direction = header.sortIndicatorSection(), header.sortIndicatorOrder()
        if table.is_tree or not 0 <= column < len(table.columns):
            return list(range(count))

        def work(progress: Progress) -> list[int]:
            return order_of(sort_values(table, column, progress), descending=direction == Qt.SortOrder.DescendingOrder)

        try:
            return run_task(self, tr("Sorting…"), work) if count > _MOST_ROWS_SORTED_IN_PLACE else work(unwatched)
        except Cancelled:
            with QSignalBlocker(header):
                header.setSortIndicator(-1, direction)
            return list(range(count))

    def _fit(self) -> None:
        if not self._needed:
            return
        room, columns = self.viewport().width(), self._model.table.columns
        self._model.fold({})
        if self._inline and sum(self._needed) > room:
            widths, beneath = folded_to_fit(self._needed, columns, room, word_widths(self, self._model))
            self._model.fold(beneath)
        else:
            widths = shared_out(self._needed, columns, room, wraps=self._inline)
        for place, width in enumerate(widths):
            self.setColumnHidden(place, place in self._model.beneath.values())
            self.setColumnWidth(place, width)
        if self._inline:
            self.resizeRowsToContents()
            header = self.horizontalHeader().sizeHint().height() if self._model.table.has_header else 0
            bar = self.horizontalScrollBar().sizeHint().height() if sum(widths) > room else 0
            self.setFixedHeight(header + self.verticalHeader().length() + bar + 2)
