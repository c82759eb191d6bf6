"""The grid of a study's table or list. It takes a paste of thousands of rows, and marks the cells that are wrong."""

from collections.abc import Sequence
from itertools import groupby

from PySide6.QtCore import QAbstractItemModel, QItemSelectionModel, Qt
from PySide6.QtGui import QKeySequence, QPainter, QResizeEvent
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem, QTableView, QWidget

from slopedesk.display import look
from slopedesk.display.language import explain, say
from slopedesk.messages import UserError
from slopedesk.studies.inputs import Input
from slopedesk.ui.dialogs import warn
from slopedesk.ui.studies.entries import names_offered, value_of
from slopedesk.ui.studies.flat import leaves, nested_rows, titled_columns
from slopedesk.ui.studies.rows_model import RowsModel
from slopedesk.ui.theme import ROW_HEIGHT, colour
from slopedesk.ui.widgets.basics import Choice
from slopedesk.ui.widgets.grid import clipboard_cells, copy_cells, with_points
from slopedesk.ui.widgets.sheet_keys import SheetKeys
from slopedesk.ui.widgets.table_model import Index, Role

_TIGHT, _NARROWEST, _WIDEST, _PADDING = 56, 84, 330, 18
_ROWS_MEASURED = 100


class RowsGrid(SheetKeys, QTableView):
    """It shows some of the `columns`, and a paste fills the others too. `tallest` is in rows, if it is fixed."""

    def __init__(self, name: str, columns: Sequence[Input], shown: Sequence[Input], tallest: int | None) -> None:
        super().__init__()
        self._columns, self._tallest = columns, tallest
        self.rows = RowsModel(shown)
        self.rows.setParent(self)
        self.setModel(self.rows)
        self.set_up(name)
        self.setItemDelegate(_Cells(self))
        self.setWordWrap(False)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().setDefaultSectionSize(ROW_HEIGHT)
        self.rows.dataChanged.connect(lambda: self._fit())
        self._fit()

    def name_rows(self, names: Sequence[str]) -> None:
        """Each row then has its own meaning, so none can be inserted, removed or moved."""
        self.rows.name_rows(names)
        for action in self.actions():
            if not any(action.shortcut() == QKeySequence(keys) for keys in ("Ctrl+C", "Ctrl+V")):
                self.removeAction(action)
        self._fit()

    def go_to(self, at: int, place: int = 0) -> None:
        """Whatever keys are held: Qt would add to the selection, and the next removal would take both rows."""
        self.selectionModel().setCurrentIndex(
            self.rows.index(at, place), QItemSelectionModel.SelectionFlag.ClearAndSelect
        )

    def copy(self) -> None:
        chosen = sorted((index.row(), index.column()) for index in self.selectedIndexes())
        copy_cells([self.rows.text(*cell) for cell in line] for _, line in groupby(chosen, lambda cell: cell[0]))

    def paste(self) -> None:
        """From the current cell on."""
        lines, top = clipboard_cells(), max(0, self.currentIndex().row())
        if len(self._columns) == 1 and len(lines) == 1:  # a row of cells makes as good a list as a column does
            lines = [[text] for text in lines[0]]
        try:
            self._paste(lines, top, self.rows.columns[max(0, self.currentIndex().column()) :])
        except UserError as error:
            warn(self, explain(error))

    def _paste(self, lines: list[list[str]], top: int, onward: Sequence[Input]) -> None:
        """Cells go over those in sight. Lines with titles, or too wide for those, go over whole rows."""
        site, width = self.rows.site, max(map(len, lines), default=0)
        titled = titled_columns(self._columns, lines)
        if not titled and width <= len(onward):
            lines = with_points(lines, [at for at, each in enumerate(onward) if each.shape == "number"])
            pairs = ((at, *pair) for at, line in enumerate(lines, top) for pair in zip(onward, line, strict=False))
            self.rows.put(
                {(at, each.key): value_of(each, " ".join(text.splitlines()), site) for at, each, text in pairs}
            )
            return
        columns = self._columns if titled else self._columns[self._columns.index(onward[0]) :]
        keys = [each[0] for each in titled if each] or [leaf[0].key for leaf in leaves(columns)][:width]
        rows = nested_rows(columns, lines, site)
        self.rows.put({(at, key): row.get(key) for at, row in enumerate(rows, top) for key in keys})

    def clear_cells(self) -> None:
        self.rows.put({(index.row(), self.rows.columns[index.column()].key): None for index in self.selectedIndexes()})

    def insert_row(self) -> None:
        self.finish_typing()
        at, rows = max(0, self.currentIndex().row()), self.rows.rows
        self.rows.change([*rows[:at], {}, *rows[at:]])

    def remove_rows(self) -> None:
        self.finish_typing()
        chosen = {index.row() for index in self.selectedIndexes()} or {self.currentIndex().row()}
        self.rows.change([row for at, row in enumerate(self.rows.rows) if at not in chosen])

    def move_row(self, by: int) -> None:
        self.finish_typing()
        rows, at = list(self.rows.rows), self.currentIndex().row()
        if 0 <= at < len(rows) and 0 <= at + by < len(rows):
            rows.insert(at + by, rows.pop(at))
            self.rows.change(rows)
            self.go_to(at + by, self.currentIndex().column())

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def _needed(self, place: int) -> int:
        title = self.rows.headerData(place, Qt.Orientation.Horizontal).splitlines()
        texts = (self.rows.index(at, place).data() or "" for at in range(min(_ROWS_MEASURED, len(self.rows.rows))))
        widest = max(map(self.fontMetrics().horizontalAdvance, [*title, *texts]))
        return min(_WIDEST, widest + _PADDING)

    def _fit(self) -> None:
        """Each column has room to type in, or a little less if that saves a scroll bar."""
        needed, room = [*map(self._needed, range(len(self.rows.columns)))], self.viewport().width()
        usual, tight = ([max(least, width) for width in needed] for least in (_NARROWEST, _TIGHT))
        widths = tight if sum(tight) <= room < sum(usual) else usual
        spare = max(0, room - sum(widths))
        for place, width in enumerate(widths):
            self.setColumnWidth(place, width + spare * width // sum(widths))
        if self._tallest:
            bar = self.horizontalScrollBar().sizeHint().height() if sum(widths) > room else 0
            rows = min(self._tallest, self.rows.rowCount())
            self.setFixedHeight(self.horizontalHeader().sizeHint().height() + rows * ROW_HEIGHT + bar + 2)


class _Cells(QStyledItemDelegate):
    """A choice, or a yes or no, is a drop-down list. Everything else is free text."""

    def __init__(self, grid: RowsGrid) -> None:
        super().__init__(grid)
        self._rows = grid.rows

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        """A tint goes under the text, where neither the style sheet nor a selection (an outline) may hide it."""
        if not (tint := index.data(Role.BackgroundRole)):
            super().paint(painter, option, index)
            return
        unselected = QStyleOptionViewItem(option)
        unselected.state &= ~(QStyle.StateFlag.State_Selected | QStyle.StateFlag.State_MouseOver)
        painter.fillRect(option.rect, tint)
        super().paint(painter, unselected, index)
        if option.state & QStyle.StateFlag.State_Selected:
            painter.setPen(colour(look.ACCENT))
            painter.drawRect(option.rect.adjusted(0, 0, -1, -1))

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        each = self._rows.columns[index.column()]
        if each.shape not in ("choice", "flag"):
            return super().createEditor(parent, option, index)
        choice = Choice(say(each.about.label), lambda _: self.commitData.emit(choice))
        choice.setParent(parent)
        choice.setStyleSheet("QComboBox { padding: 0 4px; border-radius: 0; }")
        return choice

    def updateEditorGeometry(self, editor: QWidget, option: QStyleOptionViewItem, index: Index) -> None:
        editor.setGeometry(option.rect)

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        if isinstance(editor, Choice):
            text, names = index.data(Role.EditRole), names_offered(self._rows.columns[index.column()], self._rows.site)
            editor.offer([(name, name) for name in dict.fromkeys(["", *names, text])], text)
        else:
            super().setEditorData(editor, index)

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        if isinstance(editor, Choice):
            model.setData(index, editor.value)
        else:
            super().setModelData(editor, model, index)
