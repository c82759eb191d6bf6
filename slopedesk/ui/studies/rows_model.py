"""The rows of an input, held as values. Only a cell that is edited is read again, so nothing is rounded or dropped."""

from collections.abc import Mapping, Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, Qt, Signal

from slopedesk.display import look
from slopedesk.display.language import say
from slopedesk.studies.inputs import Input
from slopedesk.studies.site import Site
from slopedesk.ui import theme
from slopedesk.ui.studies.entries import text_of, title_of, value_of
from slopedesk.ui.studies.flat import Row
from slopedesk.ui.widgets.basics import tip
from slopedesk.ui.widgets.table_model import Index, Role

_ROOT = QModelIndex()


class RowsModel(QAbstractTableModel):
    """It ends in a blank row, unless its rows have `names`. `problems` are by row and column key."""

    edited = Signal()

    def __init__(self, columns: Sequence[Input]) -> None:
        super().__init__()
        self.columns, self.site = columns, Site()
        self.rows: list[Row] = []
        self.names: Sequence[str] = ()
        self.problems: Mapping[tuple[int, str], str] = {}

    def show_rows(self, rows: Sequence[Row]) -> None:
        """Without a reset, which would close the open cell and lose the current one."""
        rows = list(rows[: max((at + 1 for at, row in enumerate(rows) if row), default=0)])
        before, after = self._last(self.rows), self._last(rows)
        if after > before:
            self.beginInsertRows(_ROOT, before + 1, after)
            self.rows = rows
            self.endInsertRows()
        elif after < before:
            self.beginRemoveRows(_ROOT, after + 1, before)
            self.rows = rows
            self.endRemoveRows()
        self.rows = rows
        self.dataChanged.emit(self.index(0, 0), self.index(after, len(self.columns) - 1))

    def name_rows(self, names: Sequence[str]) -> None:
        self.beginResetModel()
        self.names = names
        self.endResetModel()

    def _last(self, rows: Sequence[Row]) -> int:
        return max(len(rows), len(self.names)) - 1 if self.names else len(rows)

    def change(self, rows: Sequence[Row]) -> None:
        self.show_rows(rows)
        self.edited.emit()

    def row(self, at: int) -> Row:
        return self.rows[at] if 0 <= at < len(self.rows) else {}

    def put(self, cells: Mapping[tuple[int, str], Any]) -> None:
        """Values by row and key. None makes a blank."""
        rows = [*self.rows, *({} for _ in range(max((at + 1 for at, _ in cells), default=0) - len(self.rows)))]
        for (at, key), value in cells.items():
            rows[at] = {name: each for name, each in (rows[at] | {key: value}).items() if each is not None}
        self.change(rows)

    def text(self, at: int, place: int) -> str:
        return text_of(self.columns[place], self.row(at).get(self.columns[place].key), self.site)

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else self._last(self.rows) + 1

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return super().flags(index) | Qt.ItemFlag.ItemIsEditable

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        """A blank cell of a row that is in use shows its default in grey."""
        at, each = index.row(), self.columns[index.column()]
        match role:
            case Role.EditRole:
                return self.text(at, index.column())
            case Role.DisplayRole if self.row(at):
                return text_of(each, self.row(at).get(each.key, each.default), self.site)
            case Role.ForegroundRole if each.key not in self.row(at):
                return theme.colour(look.MUTED)
            case Role.BackgroundRole if (at, each.key) in self.problems:
                return theme.colour(look.DANGER_PALE)
            case Role.ToolTipRole:
                return tip(self.problems.get((at, each.key), "")) or None
            case Role.TextAlignmentRole if each.shape == "number":
                return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        return None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        each = self.columns[index.column()]
        if value != self.text(index.row(), index.column()):
            self.put({(index.row(), each.key): value_of(each, value, self.site)})
        return True

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Vertical:
            name = self.names[section] if section < len(self.names) else str(section + 1)
            return name if role == Role.DisplayRole else None
        each = self.columns[section]
        if role == Role.ToolTipRole:
            return tip(say(each.about.help or title_of(each)))
        return title_of(each, "\n" if len(self.columns) > 2 else " ") if role == Role.DisplayRole else None
