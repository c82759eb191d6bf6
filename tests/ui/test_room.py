"""Text has the room that it needs."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage

from slopedesk.display import look
from slopedesk.display.blocks import Cell, Column, Table
from slopedesk.ui.widgets.basics import Choice
from slopedesk.ui.widgets.strip import Disc, Strip
from slopedesk.ui.widgets.table import TableView
from tests.samples import KARTE

pytestmark = pytest.mark.usefixtures("_themed")


def test_a_table_that_is_filled_before_it_is_shown_measures_its_columns_as_it_does_after(qtbot):
    qtbot.addWidget(view := TableView("Storms"))
    table = Table([Column("", numeric=True)] * 20, [[Cell("1,024")] * 20])
    view.show_table(table)
    view.show()
    before = view.columnWidth(0)
    view.show_table(table)
    assert before == view.columnWidth(0)


def test_the_rows_of_a_drop_down_list_are_tall_enough_to_click(qtbot):
    qtbot.addWidget(choice := Choice("Form").offer([("One", 1), ("Two", 2)]))
    choice.show()
    choice.showPopup()
    height = choice.view().sizeHintForRow(0)
    choice.hidePopup()
    assert height >= 22


def test_a_raters_disc_covers_nothing_of_a_label_of_two_lines(qtbot):
    def picture(position):
        qtbot.addWidget(strip := Strip(KARTE, KARTE.scored[0], editable=False))
        strip.resize(540, 42)
        strip.show()
        strip.show_discs([Disc(position, "A", look.RATERS[0])])
        return strip.grab().toImage().convertToFormat(QImage.Format.Format_Grayscale8)

    bare, marked = picture(4), picture(1)
    across = range(10, 110)
    top = min(y for y in range(bare.height()) if any(bare.pixel(x, y) != marked.pixel(x, y) for x in across))
    ink = max(y for y in range(2, bare.height() - 3) if any(bare.pixelColor(x, y).lightness() < 128 for x in across))
    assert ink + 1 < top


def test_a_crowded_table_in_a_page_wraps_its_text_but_cuts_no_word(qtbot):
    qtbot.addWidget(view := TableView("Measures", inline=True))
    view.setFixedWidth(300)
    view.show()
    view.show_table(Table([Column("")] * 4, [[Cell("Reinforcement of the toe")] * 4]))
    metrics = view.fontMetrics()
    assert (
        metrics.horizontalAdvance("Reinforcement") + 10
        < view.columnWidth(0)
        < metrics.horizontalAdvance("Reinforcement of the toe")
    )
    assert view.rowHeight(0) >= 2 * metrics.height() + 4


def test_a_long_title_over_numbers_is_broken_near_its_middle(qtbot):
    qtbot.addWidget(view := TableView("Runs"))
    view.show_table(Table([Column("At rest by (s)", numeric=True)], []))
    assert view.model().headerData(0, Qt.Orientation.Horizontal) == "At rest\nby (s)"
