"""A result's blocks on screen."""

from collections import Counter

from PySide6.QtWidgets import QLabel

from slopedesk.display.blocks import Figure, Figures, Heading
from slopedesk.display.charts import Axis, Chart, Line
from slopedesk.ui.why.tile import FigureTile
from slopedesk.ui.widgets.blocks import BlocksView


def shown(qtbot, blocks, width=600):
    view = BlocksView()
    qtbot.addWidget(view)
    view.resize(width, 500)
    view.show_blocks(blocks)
    view.show()
    return view


def texts(view):
    return [each.text() for each in view.findChildren(QLabel) if each.isVisible()]


def test_a_chart_has_its_title_unless_the_heading_has_just_said_it(qtbot):
    first, second = (Chart(title, Axis("x"), Axis("y"), [Line([0, 1], [0, 1])]) for title in ("Tuff", "Shale"))
    assert texts(shown(qtbot, [first, Heading("Shale"), second])) == ["Tuff", "Shale"]


def test_tiles_wrap_into_even_rows_and_come_back(qtbot):
    view = shown(qtbot, [Figures([Figure("Loss", "1,234,567,890,123", "a year")] * 4)], 2000)
    tiles = view.findChildren(FigureTile)
    one = tiles[0].minimumSizeHint().width()
    for width, rows in ((round(3.6 * one), [2, 2]), (2000, [4])):
        view.resize(width, 500)
        qtbot.waitUntil(lambda rows=rows: list(Counter(each.y() for each in tiles).values()) == rows)
        assert view.horizontalScrollBar().maximum() == 0


def test_a_number_in_a_tile_keeps_its_unit(qtbot):
    view = shown(
        qtbot, [Figures([Figure("", "1", "標準誤差 4.5万円"), Figure("", "2", "first after 12 s of 30 trials")])]
    )
    assert {"標準誤差 4.5\u2060万\u2060円", "first after 12\xa0s of 30 trials"} <= set(texts(view))
