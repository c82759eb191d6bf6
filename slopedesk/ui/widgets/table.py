"""The one table widget. It shows a `Table`, sorts by any column, copies to Excel, and opens its figures."""

import csv
import io
from collections.abc import Iterable, Sequence
from typing import Any

from PySide6.QtCore import (
    QAbstractTableModel,
    QItemSelection,
    QItemSelectionModel,
    QModelIndex,
    QPersistentModelIndex,
    QPoint,
    QRect,
    QSignalBlocker,
    Qt,
    Signal,
)
from PySide6.QtGui import (
    QContextMenuEvent,
    QFontMetrics,
    QGuiApplication,
    QKeyEvent,
    QKeySequence,
    QMouseEvent,
    QPainter,
    QPen,
    QResizeEvent,
)
from PySide6.QtWidgets import QHeaderView, QStyledItemDelegate, QStyleOptionViewItem, QTableView

from slopedesk.display import look
from slopedesk.display.blocks import Cell, Column, Table
from slopedesk.display.explained import Explained, explained_cells
from slopedesk.display.language import language, tr
from slopedesk.display.reasons import Why
from slopedesk.files.headers import computed_header
from slopedesk.model.cells import as_text
from slopedesk.model.names import natural_order
from slopedesk.ui.theme import colour
from slopedesk.ui.why.asking import ask_among, ask_why, is_why_key, why_hint, why_menu
from slopedesk.ui.widgets.basics import tip

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole

_ROOT = QModelIndex()
_ROW_HEIGHT = 26
_WIDEST_COLUMN = 600
_LONGEST_TITLE_LINE = 14
_ROWS_MEASURED = 200
_TEXT_INSET = 7


class TableModel(QAbstractTableModel):
    """`order` lists the table's rows as they are shown."""

    def __init__(self) -> None:
        super().__init__()
        self.table = Table([], [])
        self.order: list[int] = []

    def show(self, table: Table, by_column: int, descending: bool) -> None:
        self.beginResetModel()
        self.table, self.order = table, list(range(len(table.rows)))
        if 0 <= by_column < len(table.columns):
            cells = [row[by_column] for row in table.rows]
            numeric = table.columns[by_column].numeric
            keys: list[Any] = [
                cell.value if numeric else natural_order(cell.text) if cell.text else None for cell in cells
            ]
            filled = sorted(
                (row for row in self.order if keys[row] is not None), key=keys.__getitem__, reverse=descending
            )
            self.order = filled + [row for row in self.order if keys[row] is None]
        self.endResetModel()

    def cell(self, row: int, column: int) -> Cell:
        return self.table.rows[self.order[row]][column]

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.order)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.table.columns)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        cell = self.cell(index.row(), index.column())
        match role:
            case Role.DisplayRole:
                return self._indent(index.column()) + cell.text
            case Role.ToolTipRole:
                hints = [cell.text] * (len(cell.text) > 10) + ([why_hint()] if cell.why else [])
                return tip("\n".join(hints)) or None
            case Role.ForegroundRole:
                return colour(look.TONES[cell.tone])
            case Role.TextAlignmentRole:
                return self._alignment(index.column())
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation != Qt.Orientation.Horizontal or section >= len(self.table.columns):
            return None
        if role == Role.DisplayRole:
            return self._indent(section) + _title(self.table.columns[section])
        return self._alignment(section) if role == Role.TextAlignmentRole else None

    def _indent(self, column: int) -> str:
        """Text that follows a number would otherwise read as its unit."""
        columns = self.table.columns
        return "  " if column and columns[column - 1].numeric and not columns[column].numeric else ""

    def _alignment(self, column: int) -> Qt.AlignmentFlag:
        side = Qt.AlignmentFlag.AlignRight if self.table.columns[column].numeric else Qt.AlignmentFlag.AlignLeft
        return side | Qt.AlignmentFlag.AlignVCenter


def _title(column: Column) -> str:
    """A long title over numbers takes two lines, which leaves the width to the columns of text."""
    is_long = column.numeric and len(column.title) > _LONGEST_TITLE_LINE and "\n" not in column.title
    return column.title.replace(" ", "\n", 1) if is_long else column.title


class _Rules(QStyledItemDelegate):
    """Draws the line under each row or, in a tree, its branches. A figure that opens has a dotted line under it."""

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        model, box = index.model(), option.rect
        assert isinstance(model, TableModel)
        lines = model.cell(index.row(), index.column()).lines if model.table.is_tree else {"under"}
        painter.setPen(colour(look.MUTED if model.table.is_tree else look.FAINT))
        if "under" in lines:
            painter.drawLine(box.bottomLeft(), box.bottomRight())
        if "left" in lines:
            painter.drawLine(box.topLeft(), box.bottomLeft())
        if model.cell(index.row(), index.column()).why:
            text = _text_box(model, index, box, option.fontMetrics)
            painter.setPen(QPen(colour(look.ACCENT), 1, Qt.PenStyle.DotLine))
            painter.drawLine(text.bottomLeft(), text.bottomRight())


def _text_box(model: TableModel, index: Index, cell: QRect, metrics: QFontMetrics) -> QRect:
    room = cell.adjusted(_TEXT_INSET, 0, -_TEXT_INSET, 0)
    flags = model.data(index, Role.TextAlignmentRole) | Qt.TextFlag.TextWordWrap
    return metrics.boundingRect(room, int(flags), model.data(index)).adjusted(0, 0, 0, 2).intersected(cell)


def copy_rows(table: Table, rows: Iterable[int]) -> None:
    """Put rows on the clipboard, under their titles. Numbers go unrounded, and text is never a formula."""
    text = io.StringIO()
    writer = csv.writer(text, delimiter="\t", lineterminator="\n")
    if table.has_header:
        titles = (computed_header(each.title, language()) if each.computed else each.title for each in table.columns)
        writer.writerow(as_text(title.replace("\n", " ")) for title in titles)
    for row in rows:
        writer.writerow(as_text(cell.text) if cell.value is None else f"{cell.value:.15g}" for cell in table.rows[row])
    QGuiApplication.clipboard().setText(text.getvalue())


class TableView(QTableView):
    """Each row can have a key, which keeps it selected through sorting and refreshing.

    An `inline` table is part of a page: it is as tall as its rows, and wraps their text.
    """

    selected = Signal()

    def __init__(self, name: str, *, inline: bool = False) -> None:
        super().__init__()
        self._model, self._inline = TableModel(), inline
        self._keys: Sequence[Any] = []
        self._needed: list[int] = []
        self._is_restoring = False
        self.setModel(self._model)
        self.setAccessibleName(name)
        self.setProperty("role", "inline" if inline else "")
        self.setItemDelegate(_Rules(self))
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setShowGrid(False)
        self.setMouseTracking(True)
        self.setWordWrap(inline)
        self.setTabKeyNavigation(False)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(_ROW_HEIGHT - 2)
        self.verticalHeader().setDefaultSectionSize(_ROW_HEIGHT)
        header = self.horizontalHeader()
        header.setHighlightSections(False)
        header.setResizeContentsPrecision(_ROWS_MEASURED)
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
        self._keys = keys
        by_column = -1 if table.is_tree else header.sortIndicatorSection()
        self._model.show(table, by_column, header.sortIndicatorOrder() == Qt.SortOrder.DescendingOrder)
        header.setVisible(table.has_header)
        header.setSortIndicatorShown(by_column >= 0)
        self._needed = [
            min(_WIDEST_COLUMN, max(self.sizeHintForColumn(place), self._title_width(place)) + 2)
            for place in range(len(table.columns))
        ]
        self._fit()
        self.select(chosen)
        self.verticalScrollBar().setValue(scrolled)

    def keys(self) -> list[Any]:
        """In the order shown."""
        return [self._keys[row] for row in self._model.order] if self._keys else []

    def selected_keys(self) -> list[Any]:
        keys = self.keys()
        return [keys[row] for row in self._selected_rows()] if keys else []

    def select(self, keys: Iterable[Any]) -> None:
        """Select rows without announcing it."""
        wanted, selection = set(keys), QItemSelection()
        rows = [row for row, key in enumerate(self.keys()) if key in wanted]
        for row in rows:
            selection.select(self._model.index(row, 0), self._model.index(row, self._model.columnCount() - 1))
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
        if index.isValid() and _text_box(self._model, index, self.visualRect(index), self.fontMetrics()).contains(
            point
        ):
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

    def _title_width(self, place: int) -> int:
        lines = self._model.headerData(place, Qt.Orientation.Horizontal).splitlines() or [""]
        return max(map(self.horizontalHeader().fontMetrics().horizontalAdvance, lines)) + 18

    def _fit(self) -> None:
        """Share out the width. If there is too little, the widest columns of text give way first."""
        widths, room = list(self._needed), self.viewport().width()
        texts = [place for place, column in enumerate(self._model.table.columns) if not column.numeric]
        while sum(widths) > room and texts and widths[widest := max(texts, key=widths.__getitem__)] > 90:
            widths[widest] -= 2
        spare = max(0, room - sum(widths))
        for place, width in enumerate(widths):
            self.setColumnWidth(place, width + spare * width // sum(widths))
        if self._inline:
            self.resizeRowsToContents()
            header = self.horizontalHeader().sizeHint().height() if self._model.table.has_header else 0
            bar = self.horizontalScrollBar().sizeHint().height() if sum(widths) > room else 0
            self.setFixedHeight(header + self.verticalHeader().length() + bar + 2)
