"""An input that is the user's own table, headers and all. It is pasted or read from a file, and kept with the study."""

from pathlib import Path
from typing import Any

from PySide6.QtWidgets import QFrame

from slopedesk.desk.file_uses import TABLE_SUFFIXES
from slopedesk.display.language import say, tr
from slopedesk.files.sheets import is_blank, number_text
from slopedesk.studies.inputs import Input
from slopedesk.ui import dialogs
from slopedesk.ui.importing.cells import read_cells_asking
from slopedesk.ui.importing.clipboard import clipboard_file
from slopedesk.ui.studies.controls import Control, Edited
from slopedesk.ui.studies.text_grid import TextGrid
from slopedesk.ui.studies.values import as_list, number_or_text
from slopedesk.ui.theme import ROW_HEIGHT
from slopedesk.ui.widgets.basics import button, column, label, row

_ROWS_SHOWN = 8


class CellsControl(QFrame, Control):
    """The header is line 1 of the grid, so that the line numbers in messages are those on screen."""

    def __init__(self, each: Input, edited: Edited) -> None:
        super().__init__()
        assert each.about.read_file
        self._read_file, self._edited, self._title = each.about.read_file, edited, say(each.about.label)
        self._wanted = each.about.wanted
        self._shown: tuple[list[list[str]] | None, Any] = None, None
        self.grid = _Cells(self._title, self._changed)
        self._count = label("", "muted")
        buttons = button(tr("Paste table"), self.paste, "small"), button(tr("Open table…"), self.open, "small")
        self.setLayout(column(row(*buttons, None, self._count, gap=4), self.grid, gap=4))

    def given(self) -> Any:
        lines, value = self._shown
        return value if lines and lines == self._lines() else self._lines()

    def _lines(self) -> list[list[str]] | None:
        lines = self.grid.texts()
        width = max((place + 1 for line in lines for place, text in enumerate(line) if text.strip()), default=0)
        while lines and is_blank(lines[-1]):
            lines.pop()
        return [line[:width] for line in lines] or None

    def show_value(self, value: Any) -> None:
        self.grid.show_texts(
            [
                [number_text(cell) if isinstance(cell, int | float) else str(cell) for cell in as_list(line)]
                for line in as_list(value)
            ]
        )
        self._shown = self._lines(), value
        self.grid.resizeColumnsToContents()
        self._show_count()

    def finish_editing(self) -> None:
        self.grid.finish_editing()

    def paste(self) -> None:
        with clipboard_file() as pasted:
            self._take(pasted)

    def open(self) -> None:
        kind = dialogs.file_kind(tr("Tables"), TABLE_SUFFIXES)
        for path in dialogs.files_to_open(self, self._title, Path(), kind, many=False):
            self._take(path)

    def _take(self, path: Path) -> None:
        cells = read_cells_asking(self.window(), self._title, path, self._wanted, self._read_file)
        question = tr("Replace the table that this study has?")
        if cells and (not self.given() or dialogs.confirm(self, question, tr("Replace"))):
            self.show_value(cells)
            self._edited()

    def _changed(self) -> None:
        self._show_count()
        self._edited()

    def _show_count(self) -> None:
        """Less the header, which a first line of numbers is not."""
        lines = [line for line in self.grid.texts() if not is_blank(line)]
        rows = len(lines) - any(isinstance(number_or_text(line[0]), str) for line in lines[:1])
        self._count.setText(tr("{count:,} {count:row|rows}", count=rows))


class _Cells(TextGrid):
    """It grows sideways too, and always ends in a blank column."""

    def __init__(self, name: str, edited: Edited) -> None:
        super().__init__(name, edited)
        self.horizontalHeader().hide()
        self.horizontalHeader().setDefaultSectionSize(70)
        self.horizontalHeader().setMinimumSectionSize(50)
        self.setHorizontalScrollMode(TextGrid.ScrollMode.ScrollPerPixel)
        self.horizontalScrollBar().rangeChanged.connect(self._fit_height)

    def show_texts(self, lines: Any) -> None:
        self.setColumnCount(0)
        super().show_texts(lines)

    def put(self, cells: dict[tuple[int, int], str]) -> None:
        self.setColumnCount(max([3, self.columnCount(), *(place + 2 for (_, place), text in cells.items() if text)]))
        super().put(cells)

    def fit_rows(self) -> None:
        super().fit_rows()
        self._fit_height()

    def _fit_height(self) -> None:
        """To whole rows, with or without a scroll bar under them."""
        bar = self.horizontalScrollBar()
        rows = min(max(self.rowCount(), 2), _ROWS_SHOWN)
        self.setFixedHeight(rows * ROW_HEIGHT + (bar.sizeHint().height() if bar.maximum() else 0) + 2)
