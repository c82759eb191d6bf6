"""How wide a table's columns are."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from PySide6.QtCore import Qt
from PySide6.QtGui import QFontMetrics, QFontMetricsF
from PySide6.QtWidgets import QTableView

from slopedesk.display.blocks import Column
from slopedesk.ui.widgets.table_model import TableModel, stacked

_WIDEST_COLUMN, _NARROWEST_TEXT = 600, 80
_TITLE_PADDING, CELL_PADDING = 14, 22
_WORD = re.compile("[A-Za-z]{1,20}")
_NAME_SHARE = 1.6  # the first wide column of text names the row, so it keeps more width unless it can wrap
_FIRST_ROWS_MEASURED, _LAST_ROWS_MEASURED = 100, 20
_MOST_STACKED = 3


def needed_widths(view: QTableView, model: TableModel) -> list[int]:
    """What each column's title and its widest text take. A long table is judged by its first and last rows."""
    view.ensurePolished()  # or, before it is first shown, the style sheet's padding is left out
    rows = _rows_measured(model)
    metrics, title_metrics = QFontMetricsF(view.font()), view.horizontalHeader().fontMetrics()

    def needed(column: int) -> int:
        title = _width(title_metrics, model.headerData(column, Qt.Orientation.Horizontal)) + _TITLE_PADDING
        texts = {model.cell(row, column).text: row for row in rows}
        if not texts:
            return title
        widest = texts[max(texts, key=lambda text: max(map(metrics.horizontalAdvance, text.split("\n"))))]
        return max(title, view.sizeHintForIndex(model.index(widest, column)).width())

    slack = 2 if view.wordWrap() else 0
    return [min(_WIDEST_COLUMN, needed(column) + slack) for column in range(model.columnCount())]


def word_widths(view: QTableView, model: TableModel) -> list[int]:
    """What each column's longest word takes. Qt cuts a word short that it cannot wrap."""
    rows, metrics = _rows_measured(model), view.fontMetrics()
    texts = (" ".join(model.cell(row, column).text for row in rows) for column in range(model.columnCount()))
    return [_width(metrics, "\n".join(set(_WORD.findall(text)))) + CELL_PADDING for text in texts]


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


def folded_to_fit(
    needed: Sequence[int], columns: Sequence[Column], room: int, words: Sequence[int]
) -> tuple[list[int], dict[int, int]]:
    """The widths of a table that wraps, and which columns go beneath which if wrapping alone leaves it too wide."""
    for beneath in _foldings(columns):
        widths = shared_out(_folded(needed, beneath), columns, room, wraps=True, words=_folded(words, beneath))
        if sum(widths) <= room:
            break
    return widths, beneath


def _foldings(columns: Sequence[Column]) -> Iterator[dict[int, int]]:
    """First none. In a table of figures, the remark at its end goes beneath the text before it, then a code's name.

    Last, a few columns of text that stand side by side all become one.
    """
    yield {}
    body = texts = [place for place, column in enumerate(columns) if column.title and not column.numeric]
    beneath = {}
    if len(texts) > 1 and texts[-1] == len(columns) - 1 and columns[-2].numeric:
        beneath[texts[-2]] = texts[-1]
        yield beneath
        body, texts = texts[:-1], texts[:-2]
    if len(texts) > 1 and texts[1] == texts[0] + 1 and any(column.numeric for column in columns):
        yield beneath | {texts[0]: texts[1]}
    if 1 < len(body) <= _MOST_STACKED and body[-1] - body[0] < len(body) and columns[-2].numeric:
        yield beneath | dict(pairwise(body))


def _folded(widths: Sequence[int], beneath: Mapping[int, int]) -> list[int]:
    return [
        0 if place in beneath.values() else max(widths[each] for each in stacked(place, beneath))
        for place in range(len(widths))
    ]


def _rows_measured(model: TableModel) -> list[int]:
    every = range(model.rowCount())
    return [*every[:_FIRST_ROWS_MEASURED], *every[_FIRST_ROWS_MEASURED:][-_LAST_ROWS_MEASURED:]]


def _width(metrics: QFontMetrics, text: str) -> int:
    return max(map(metrics.horizontalAdvance, text.splitlines()), default=0)
