"""How wide a table's columns are."""

import re
from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QFontMetrics
from PySide6.QtWidgets import QTableView

from slopedesk.display.blocks import Column
from slopedesk.ui.widgets.table_model import TableModel

_WIDEST_COLUMN, _NARROWEST_TEXT = 600, 80
_TITLE_PADDING, _CELL_PADDING = 14, 22
_WORD = re.compile("[A-Za-z]{1,20}")
_NAME_SHARE = 1.6  # the first wide column of text names the row, so it keeps more width unless it can wrap
_FIRST_ROWS_MEASURED, _LAST_ROWS_MEASURED = 100, 20


def needed_widths(view: QTableView, model: TableModel) -> list[int]:
    """What each column's title and its widest text take. A long table is judged by its first and last rows."""
    view.ensurePolished()  # or, before it is first shown, the style sheet's padding is left out
    rows = _rows_measured(model)
    metrics, title_metrics = view.fontMetrics(), view.horizontalHeader().fontMetrics()

    def needed(column: int) -> int:
        title = _width(title_metrics, model.headerData(column, Qt.Orientation.Horizontal)) + _TITLE_PADDING
        texts = {model.cell(row, column).text: row for row in rows}
        if not texts:
            return title
        widest = texts[max(texts, key=lambda text: _width(metrics, text))]
        return max(title, view.sizeHintForIndex(model.index(widest, column)).width())

    return [min(_WIDEST_COLUMN, needed(column) + 2) for column in range(model.columnCount())]


def word_widths(view: QTableView, model: TableModel) -> list[int]:
    """What each column's longest word takes. Qt cuts a word short that it cannot wrap."""
    rows, metrics = _rows_measured(model), view.fontMetrics()
    texts = (" ".join(model.cell(row, column).text for row in rows) for column in range(model.columnCount()))
    return [_width(metrics, "\n".join(set(_WORD.findall(text)))) + _CELL_PADDING for text in texts]


def shared_out(
    needed: Sequence[int], columns: Sequence[Column], room: int, *, wraps: bool, words: Sequence[int] = ()
) -> list[int]:
    """If there is too little room, the widest columns of text give way first, down to the width of their `words`."""
    widths = list(needed)
    least = [max(_NARROWEST_TEXT, word) for word in words] or [_NARROWEST_TEXT] * len(widths)
    texts = [place for place, column in enumerate(columns) if not column.numeric and needed[place] > _NARROWEST_TEXT]
    shares = {place: _NAME_SHARE if place == texts[0] and not wraps else 1 for place in texts}
    while sum(widths) > room and (wide := [place for place in texts if widths[place] > least[place]]):
        widths[max(wide, key=lambda place: widths[place] / shares[place])] -= 2
    spare = max(0, room - sum(widths))
    return [width + spare * width // sum(widths) for width in widths]


def _rows_measured(model: TableModel) -> list[int]:
    every = range(model.rowCount())
    return [*every[:_FIRST_ROWS_MEASURED], *every[_FIRST_ROWS_MEASURED:][-_LAST_ROWS_MEASURED:]]


def _width(metrics: QFontMetrics, text: str) -> int:
    return max(map(metrics.horizontalAdvance, text.splitlines()), default=0)
