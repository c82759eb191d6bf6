"""A table to type into. It always ends in a blank row, and takes a paste from Excel."""

import csv
import io
from collections.abc import Container, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Literal

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QTableWidget, QTableWidgetItem

from slopedesk.display.language import explain, tr
from slopedesk.files.decimals import decimal_mark, with_point
from slopedesk.files.delimited import pasted_cells
from slopedesk.files.sheets import is_blank
from slopedesk.messages import UserError
from slopedesk.model.cells import as_text, parse_number
from slopedesk.model.form_draft import TICKED
from slopedesk.model.names import identity
from slopedesk.ui.dialogs import warn
from slopedesk.ui.theme import ROW_HEIGHT
from slopedesk.ui.widgets.sheet_keys import SheetKeys

_NUMBER_WIDTH = 62
_SIDE_PADDING = 18
_MOST_ROWS_PASTED = 500
_UNTICKED = frozenset({"", "0", "-", "false", "no", "×", "いいえ", "なし"})


def clipboard_cells() -> list[list[str]]:
    """Cells copied from Excel, row by row."""
    return pasted_cells(QGuiApplication.clipboard().text())


def with_points(lines: Sequence[Sequence[str]], numeric: Container[int]) -> list[list[str]]:
    """Pasted cells with the decimal commas in these columns made points, by the rules for a file."""
    mark = decimal_mark("\t", (cell for line in lines for at, cell in enumerate(line) if at in numeric))
    return [[with_point(cell, mark) if at in numeric else cell for at, cell in enumerate(line)] for line in lines]


def copy_cells(lines: Iterable[Iterable[str]]) -> None:
    text = io.StringIO()
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows(map(_copied, line) for line in lines)
    QGuiApplication.clipboard().setText(text.getvalue())


def _copied(text: str) -> str:
    with suppress(UserError):
        parse_number(text)
        return text  # a negative number is no formula
    return as_text(text)


@dataclass(frozen=True)
class GridColumn:
    """A cell of a `tick` column reads as `TICKED` or as empty."""

    key: str
    title: str
    holds: Literal["text", "number", "tick"] = "text"


class Grid(SheetKeys, QTableWidget):
    """As tall as its rows. Each row is its cells' text by column key."""

    edited = Signal()

    def __init__(self, name: str, columns: Sequence[GridColumn]) -> None:
        super().__init__(0, len(columns))
        self._columns = columns
        self.set_up(name)
        self.setHorizontalHeaderLabels([each.title for each in columns])
        header, has_text = self.horizontalHeader(), any(each.holds == "text" for each in columns)
        for place, each in enumerate(columns):
            stretches = each.holds == "text" or not has_text
            header.setSectionResizeMode(place, header.ResizeMode.Stretch if stretches else header.ResizeMode.Fixed)
            header.resizeSection(place, max(_NUMBER_WIDTH * (each.holds == "number"), header.sectionSizeHint(place)))
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        header.sectionResized.connect(lambda: self._fit())
        self.itemChanged.connect(lambda: self._change(self.rows()))
        self.show_rows([])

    def rows(self) -> list[dict[str, str]]:
        """Up to the last that is not blank."""
        rows = [
            {each.key: self._text(row, place) for place, each in enumerate(self._columns)}
            for row in range(self.rowCount())
        ]
        return _trimmed(rows)

    def show_rows(self, rows: Sequence[Mapping[str, str]]) -> None:
        self.blockSignals(True)
        self.setRowCount(len(rows) + 1)
        for row, cells in enumerate([*rows, {}]):
            for place, each in enumerate(self._columns):
                self._set_text(row, place, cells.get(each.key, ""))
        self.blockSignals(False)
        self._fit()

    def copy(self) -> None:
        chosen = self.selectedIndexes()
        rows, places = sorted({index.row() for index in chosen}), sorted({index.column() for index in chosen})
        copy_cells([self._text(row, place) for place in places] for row in rows)

    def paste(self) -> None:
        """From the current cell on. A first line that repeats this table's own titles is left out."""
        lines = clipboard_cells()
        if len(lines) > _MOST_ROWS_PASTED:
            warn(self, tr("Nothing was pasted. This table takes up to {count} rows.", count=_MOST_ROWS_PASTED))
            return
        top, columns = max(0, self.currentRow()), self._columns[max(0, self.currentColumn()) :]
        if (
            len(lines) > 1
            and lines[0]
            and all(identity(a) == identity(b.title) for a, b in zip(lines[0], columns, strict=False))
        ):
            del lines[0]
        try:
            lines = with_points(lines, [at for at, each in enumerate(columns) if each.holds == "number"])
        except UserError as error:
            warn(self, explain(error))
            return
        rows = self._padded(top + len(lines))
        for cells, line in zip(rows[top:], lines, strict=False):
            for each, cell in zip(columns, line, strict=False):
                is_unticked = each.holds == "tick" and identity(cell) in _UNTICKED
                cells[each.key] = "" if is_unticked else " ".join(cell.splitlines())
        self._change(rows)
        if not all(is_blank(line[len(columns) :]) for line in lines):
            warn(self, tr("The cells to the right of “{name}” did not fit, and were left out.", name=columns[-1].title))

    def insert_row(self) -> None:
        self.finish_typing()
        rows = self.rows()
        rows.insert(max(0, self.currentRow()), {})
        self._change(rows)

    def remove_rows(self) -> None:
        self.finish_typing()
        chosen = {index.row() for index in self.selectedIndexes()} or {self.currentRow()}
        self._change([cells for row, cells in enumerate(self.rows()) if row not in chosen])

    def move_row(self, by: int) -> None:
        self.finish_typing()
        rows, row = self.rows(), self.currentRow()
        if 0 <= row < len(rows) and 0 <= row + by < len(rows):
            rows.insert(row + by, rows.pop(row))
            self._change(rows)
            self.setCurrentCell(row + by, self.currentColumn())

    def clear_cells(self) -> None:
        rows = self._padded(self.rowCount())
        for index in self.selectedIndexes():
            rows[index.row()][self._columns[index.column()].key] = ""
        self._change(rows)

    def _padded(self, count: int) -> list[dict[str, str]]:
        rows = self.rows()
        return rows + [{} for _ in range(count - len(rows))]

    def _text(self, row: int, place: int) -> str:
        item = self.item(row, place)
        if item and self._columns[place].holds == "tick":
            return TICKED if item.checkState() == Qt.CheckState.Checked else ""
        return item.text() if item else ""

    def _set_text(self, row: int, place: int, text: str) -> None:
        holds, item = self._columns[place].holds, self.item(row, place)
        if item is None:
            item = QTableWidgetItem()
            self.setItem(row, place, item)
        if holds == "tick":
            item.setFlags(item.flags() & ~Qt.ItemFlag.ItemIsEditable)
            item.setCheckState(Qt.CheckState.Checked if text else Qt.CheckState.Unchecked)
        else:
            item.setText(text)
        if holds == "number":
            item.setTextAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)

    def _change(self, rows: list[dict[str, str]]) -> None:
        self.show_rows(_trimmed(rows))
        self.edited.emit()

    def _fit(self) -> None:
        """Qt's own measure forgets the style sheet's padding, and would cut wrapped text short."""
        metrics, wrap = self.fontMetrics(), int(Qt.TextFlag.TextWordWrap)
        for row in range(self.rowCount()):
            boxes = (
                metrics.boundingRect(0, 0, self.columnWidth(place) - _SIDE_PADDING, 0, wrap, self._text(row, place))
                for place in range(self.columnCount())
            )
            self.setRowHeight(row, max(ROW_HEIGHT, *(box.height() + 8 for box in boxes)))
        self.setFixedHeight(self.horizontalHeader().sizeHint().height() + self.verticalHeader().length() + 2)


def _trimmed(rows: list[dict[str, str]]) -> list[dict[str, str]]:
    filled = (row for row, cells in enumerate(rows) if any(text.strip() for text in cells.values()))
    return rows[: max(filled, default=-1) + 1]
