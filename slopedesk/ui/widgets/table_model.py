"""A `Table` as Qt asks for it, cell by cell."""

from collections.abc import Mapping
from dataclasses import replace
from textwrap import indent
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt

from slopedesk.display import look
from slopedesk.display.blocks import Cell, Column, Table
from slopedesk.ui.theme import colour
from slopedesk.ui.why.asking import why_hint
from slopedesk.ui.widgets.basics import tip

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole

_ROOT = QModelIndex()
_LONGEST_TITLE_LINE = 10


class TableModel(QAbstractTableModel):
    """`order` lists the table's rows as they are shown. `beneath` gives the column that is folded into another."""

    def __init__(self) -> None:
        super().__init__()
        self.table = Table([], [])
        self.order: list[int] = []
        self.beneath: dict[int, int] = {}

    def show(self, table: Table, order: list[int]) -> None:
        self.beginResetModel()
        self.table, self.order, self.beneath = table, order, {}
        self.endResetModel()

    def fold(self, beneath: dict[int, int]) -> None:
        if beneath != self.beneath:
            self.beneath = beneath
            self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, self.columnCount() - 1)

    def cell(self, row: int, column: int) -> Cell:
        cell = self.table.rows[self.order[row]][column]
        return _joined(cell, self.cell(row, self.beneath[column])) if column in self.beneath else cell

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.order)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.table.columns)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        cell = self.cell(index.row(), index.column())
        match role:
            case Role.DisplayRole:
                return cell.text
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
            title = "\n".join(_title(self.table.columns[place]) for place in stacked(section, self.beneath))
            return indent(title, "  ") if self.is_indented(section) else title
        return self._alignment(section) if role == Role.TextAlignmentRole else None

    def is_indented(self, column: int) -> bool:
        """Text that follows a number would otherwise read as its unit."""
        columns = self.table.columns
        return column > 0 and columns[column - 1].numeric and not columns[column].numeric

    def _alignment(self, column: int) -> Qt.AlignmentFlag:
        side = Qt.AlignmentFlag.AlignRight if self.table.columns[column].numeric else Qt.AlignmentFlag.AlignLeft
        return side | Qt.AlignmentFlag.AlignVCenter


def stacked(column: int, beneath: Mapping[int, int]) -> list[int]:
    """A column and those that are folded into it, from the top."""
    return [column, *stacked(beneath[column], beneath)] if column in beneath else [column]


def _joined(upper: Cell, lower: Cell) -> Cell:
    """A cell has one colour, so a warning is marked as a note's is."""
    mark = "※ " if lower.tone == "warning" else ""
    return replace(upper, text=f"{upper.text}\n{mark}{lower.text}".lstrip("\n")) if lower.text else upper


def _title(column: Column) -> str:
    """A long title over numbers takes two lines, which leaves the width to the columns of text."""
    title = column.title
    if not column.numeric or "\n" in title:
        return title
    if "（" in title[1:]:
        return title.replace("（", "\n（", 1)
    spaces = [place for place, letter in enumerate(title) if letter == " "]
    if len(title) <= _LONGEST_TITLE_LINE or not spaces:
        return title
    middle = min(spaces, key=lambda place: max(place, len(title) - place - 1))
    return f"{title[:middle]}\n{title[middle + 1 :]}"
