"""Blocks as a page that scrolls."""

from collections.abc import Sequence
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QScrollArea, QWidget

from slopedesk.display.blocks import Block, Figures, Film, Heading, MapFigure, Note, Table
from slopedesk.display.charts import Chart
from slopedesk.display.explained import explained_in
from slopedesk.ui.theme import GAP
from slopedesk.ui.why.asking import ask_among, is_why_key
from slopedesk.ui.widgets.basics import clear, column, label, panel
from slopedesk.ui.widgets.chart import ChartView
from slopedesk.ui.widgets.map_figure import FilmView, MapFigureView
from slopedesk.ui.widgets.table import TableView
from slopedesk.ui.widgets.tiles import Tiles

ViewT = TypeVar("ViewT", ChartView, MapFigureView, FilmView)


class BlocksView(QScrollArea):
    """Ready-made widgets can stand among the blocks."""

    def __init__(self) -> None:
        super().__init__(widgetResizable=True)
        self.blocks: Sequence[Block | QWidget] = ()
        self._column = column(gap=GAP - 2)
        self._column.setContentsMargins(0, 0, 2, GAP)
        self._pictures: list[QWidget] = []
        self.setWidget(panel(self._column))
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        # A narrower chart is lower. If the bar came and went, a page that nearly fits would resize until Qt crashed.
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.verticalScrollBar().setEnabled(False)
        self.verticalScrollBar().rangeChanged.connect(self._show_handle)

    def show_blocks(self, blocks: Sequence[Block | QWidget]) -> None:
        """The widgets of charts and maps are used again, so that they do not blink while their inputs are edited."""
        if (focused := QApplication.focusWidget()) and self.isAncestorOf(focused):
            self.setFocus()  # or it would pass from each old table to the next, and scroll the page to its foot
        self.blocks, spare = blocks, self._pictures
        for view in spare:
            self._column.removeWidget(view)
        clear(self._column)
        self._pictures = []
        for place, block in enumerate(blocks):
            if isinstance(block, Chart):
                if block.title and not (place and blocks[place - 1] == Heading(block.title)):
                    self._column.addWidget(label(block.title, wrap=True))
                self._add(ChartView, spare).show_chart(block)
            elif isinstance(block, MapFigure):
                self._add(MapFigureView, spare).show_figure(block)
            elif isinstance(block, Film):
                self._add(FilmView, spare).show_film(block)
            elif not isinstance(block, Table) or block.rows:
                self._column.addSpacing(GAP if place and isinstance(block, Heading) else 0)
                self._column.addWidget(_widget(block))
        self._column.addStretch(1)
        for view in spare:
            view.hide()
            view.deleteLater()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if is_why_key(event):
            headlines = explained_in(block for block in self.blocks if isinstance(block, Figures))
            ask_among(self, list(headlines), self.mapToGlobal(self.rect().topLeft()))
        else:
            super().keyPressEvent(event)

    def _show_handle(self, least: int, most: int) -> None:
        self.verticalScrollBar().setEnabled(most > least)

    def _add(self, kind: type[ViewT], spare: list[QWidget]) -> ViewT:
        view = next((each for each in spare if isinstance(each, kind)), None) or kind()
        if view in spare:
            spare.remove(view)
        self._pictures.append(view)
        self._column.addWidget(view)
        return view


def _widget(block: Heading | Note | Figures | Table | QWidget) -> QWidget:
    match block:
        case Heading(text):
            return label(text, "heading", wrap=True)
        case Note(text, warning):
            return label(f"※ {text}" if warning else text, "warning" if warning else "muted", wrap=True)
        case Figures(items):
            return Tiles(items)
        case Table():
            view = TableView(block.columns[0].title, inline=True)
            view.show_table(block)
            return view
    return block
