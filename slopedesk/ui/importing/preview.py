"""A file's cells as they were read, with the bad ones marked."""

from collections.abc import Mapping, Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, Qt
from PySide6.QtWidgets import QTableView

from slopedesk.display import look
from slopedesk.display.language import tr
from slopedesk.files.sheets import Row
from slopedesk.ui import theme
from slopedesk.ui.widgets.basics import tip
from slopedesk.ui.widgets.table_model import Index, Role

Place = tuple[int, int | None]
"""A line of the file, and a column unless the whole line is meant."""

_ROOT = QModelIndex()
_WIDEST_COLUMN = 200
_ROWS_MEASURED = 30
_MOST_COLUMNS_MEASURED = 60


class _Cells(QAbstractTableModel):
    def __init__(self, parent: QTableView) -> None:
        super().__init__(parent)
        self.rows: Sequence[Row] = ()
        self.header_line = self.width = 0
        self.faults: Mapping[Place, str] = {}

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else self.width

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if role != Role.DisplayRole:
            return None
        return self.rows[section].line if orientation == Qt.Orientation.Vertical else section + 1

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        line, cells = self.rows[index.row()]
        text = cells[index.column()] if index.column() < len(cells) else ""
        fault = self.faults.get((line, index.column())) or self.faults.get((line, None))
        if role == Role.DisplayRole:
            return " ".join(["⚠"] * ((line, index.column()) in self.faults) + text.split())
        if role == Role.ToolTipRole:
            return tip(fault or text)
        if role == Role.BackgroundRole and (fault or line == self.header_line):
            return theme.colour(look.WARNING_PALE if fault else look.ACCENT_PALE)
        if role == Role.ForegroundRole and (fault or line < self.header_line):
            return theme.colour(look.DANGER if fault else look.MUTED)
        return None


class PreviewTable(QTableView):
    """Rows go by their lines in the file, as the problems do."""

    def __init__(self) -> None:
        super().__init__()
        self._cells = _Cells(self)
        self.setModel(self._cells)
        self.setAccessibleName(tr("Preview"))
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.verticalHeader().setDefaultSectionSize(theme.ROW_HEIGHT)
        self.horizontalHeader().setResizeContentsPrecision(_ROWS_MEASURED)
        self.horizontalHeader().setMaximumSectionSize(_WIDEST_COLUMN)

    def show_rows(self, rows: Sequence[Row], header_line: int, faults: Mapping[Place, str]) -> None:
        cells = self._cells
        cells.beginResetModel()
        cells.rows, cells.header_line, cells.faults = rows, header_line, faults
        cells.width = max((len(row.cells) for row in rows), default=0)
        cells.endResetModel()
        for column in range(min(cells.width, _MOST_COLUMNS_MEASURED)):
            self.resizeColumnToContents(column)

    def go_to(self, place: Place) -> None:
        line, column = place
        if found := [at for at, row in enumerate(self._cells.rows) if row.line == line]:
            self.setCurrentIndex(self._cells.index(found[0], column or 0))
