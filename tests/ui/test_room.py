"""Text has the room that it needs."""

import pytest
from PySide6.QtCore import QEvent, QPoint, Qt
from PySide6.QtGui import QFontMetrics, QHelpEvent, QImage, QTextLayout
from PySide6.QtWidgets import QApplication, QToolTip

from slopedesk.display import look
from slopedesk.display.blocks import Cell, Column, Table
from slopedesk.display.lazy_rows import LazyRows
from slopedesk.ui import theme
from slopedesk.ui.widgets.basics import Choice
from slopedesk.ui.widgets.strip import Disc, Strip
from slopedesk.ui.widgets.table import TableView
from slopedesk.ui.widgets.table_rules import text_box
from slopedesk.ui.widgets.table_widths import needed_widths
from slopedesk.ui.widgets.wrapping_table import WrappingTable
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


def test_a_drop_down_list_cuts_a_long_name_short_only_while_it_is_closed_and_narrow(qtbot):
    name = "Izu 1974 and 1978 (the paper's counts)"
    qtbot.addWidget(choice := Choice("Study", letters=8).offer([(name, 1)]))
    qtbot.addWidget(short := Choice("Study", letters=8))
    choice.show()
    assert choice.shown_text().endswith("…")
    short.offer([(choice.shown_text(), 1)]).show()
    for each in (choice, short):
        each.clearFocus()
    assert choice.grab().toImage() == short.grab().toImage()
    QApplication.sendEvent(choice, QHelpEvent(QEvent.Type.ToolTip, QPoint(), QPoint()))
    assert "counts)" in QToolTip.text()
    QToolTip.hideText()
    choice.showPopup()
    assert choice.view().viewport().width() >= choice.view().sizeHintForColumn(0)
    choice.hidePopup()
    choice.resize(400, choice.height())
    assert choice.shown_text() == name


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


def programme_like(qtbot, width):
    columns = [Column("Site"), Column("Name"), Column("Measure"), Column("Cost", numeric=True), Column("Remarks")]
    texts = ["K-01 / Rockfall", "Synthetic slide", "Drainage borings"]
    row = [*map(Cell, texts), Cell("90,000,000", 9e7), Cell("life assumed", tone="warning")]
    qtbot.addWidget(view := TableView("Measures", inline=True))
    view.setFixedWidth(width)
    view.show()
    view.show_table(Table(columns, [row]))
    return view


def in_sight(view):
    places = [place for place in range(view.model().columnCount()) if not view.isColumnHidden(place)]
    assert sum(map(view.columnWidth, places)) <= view.viewport().width()
    return [view.model().index(0, place).data().strip() for place in places]


def test_a_table_too_wide_for_its_page_folds_its_remarks_then_its_names_and_unfolds_again(qtbot):
    view, measure = programme_like(qtbot, 370), "Drainage borings\n※ life assumed"
    assert in_sight(view) == ["K-01 / Rockfall", "Synthetic slide", measure, "90,000,000"]
    view.setFixedWidth(290)
    assert in_sight(view) == ["K-01 / Rockfall\nSynthetic slide", measure, "90,000,000"]
    assert view.model().headerData(0, Qt.Orientation.Horizontal) == "Site\nName"
    view.setFixedWidth(900)
    assert in_sight(view) == ["K-01 / Rockfall", "Synthetic slide", "Drainage borings", "90,000,000", "life assumed"]


def test_a_table_that_is_still_too_wide_folds_its_measures_beneath_its_names(qtbot):
    view = programme_like(qtbot, 200)
    assert in_sight(view) == ["K-01 / Rockfall\nSynthetic slide\nDrainage borings\n※ life assumed", "90,000,000"]
    assert view.model().headerData(0, Qt.Orientation.Horizontal) == "Site\nName\nMeasure\nRemarks"


def test_a_folded_table_copies_every_column(qtbot):
    programme_like(qtbot, 290).copy()
    header, row = (line.split("\t") for line in QApplication.clipboard().text().splitlines())
    assert header == ["Site", "Name", "Measure", "Cost", "Remarks"]
    assert (row[1], row[4]) == ("Synthetic slide", "life assumed")


def test_quotation_marks_and_greek_are_narrow_and_japanese_keeps_its_font():
    metrics = QFontMetrics(theme.font(100))
    assert max(map(metrics.horizontalAdvance, "“”‘’σα")) < 70
    layout = QTextLayout("Az‐※、あ斜髙𠮟￥", theme.font(100))
    layout.beginLayout()
    layout.createLine()
    layout.endLayout()
    assert {run.rawFont().familyName() for run in layout.glyphRuns()} == {"IPAexGothic"}


def test_a_row_that_wraps_has_room_for_its_last_line_at_every_width(qtbot):
    qtbot.addWidget(view := TableView("Measures", inline=True))
    view.show()
    view.show_table(Table([Column("", numeric=True), Column("")], [[Cell("1"), Cell("Frame (life assumed)\nremark")]]))
    one_line = view.fontMetrics().horizontalAdvance("Frame (life assumed)")
    for width in range(one_line, one_line + 25):
        view.setColumnWidth(1, width)
        view.resizeRowsToContents()
        box = text_box(view.model(), index := view.model().index(0, 1), view.visualRect(index), view.fontMetrics())
        assert box.height() < view.rowHeight(0)


def test_a_column_as_wide_as_it_needs_cuts_nothing_short(qtbot):
    texts = ["Embankment", "Demo Road", "31,302,236", "High †68.1", "架空の地すべり 10"]
    qtbot.addWidget(view := TableView("Slopes"))
    view.show()
    view.show_table(Table([Column("")] * len(texts), [list(map(Cell, texts))]))
    for place, width in enumerate(needed_widths(view, view.model())):
        view.setColumnWidth(place, width)
    elided = view.grab().toImage()
    view.setTextElideMode(Qt.TextElideMode.ElideNone)
    assert view.grab().toImage() == elided


@pytest.fixture
def cautions(qtbot):
    """A thousand rows, of which the odd ones have a long note, and which of them have been worded."""
    worded = set()

    def row(number):
        worded.add(number)
        return [Cell(str(number), number), Cell("a measure lacks a life, σ assumed, synthetic inputs" * (number % 2))]

    qtbot.addWidget(view := WrappingTable("Ranking"))
    view.resize(260, 300)
    view.show()
    view.show_table(Table([Column("Priority", numeric=True), Column("Note")], LazyRows(range(1000), row)))
    return view, worded


def holds_its_note(view, row):
    index, metrics = view.model().index(row, 1), view.fontMetrics()
    box = view.visualRect(index)
    text = text_box(view.model(), index, box.adjusted(0, -99, 0, 99), metrics)
    return view.viewport().rect().contains(box) and text.height() < box.height()


def test_a_wrapping_table_grows_the_rows_in_sight_and_words_no_others(cautions, qtbot):
    view, worded = cautions
    assert holds_its_note(view, 1)
    assert view.rowHeight(0) == theme.ROW_HEIGHT < view.rowHeight(1)
    view.verticalScrollBar().setValue(500)
    assert holds_its_note(view, 501)
    assert len(worded) < 150
    view.sort_by("Priority", descending=True)
    assert holds_its_note(view, 500)
    assert view.rowHeight(501) == theme.ROW_HEIGHT
    view.setColumnWidth(1, 500)
    qtbot.waitUntil(lambda: view.rowHeight(500) == theme.ROW_HEIGHT)


def test_rows_that_grow_do_not_push_the_wanted_one_out_of_sight(cautions):
    view, _ = cautions
    view.scrollTo(view.model().index(701, 1))
    assert holds_its_note(view, 701)
    view.verticalScrollBar().setValue(view.verticalScrollBar().maximum())
    assert holds_its_note(view, 999)
