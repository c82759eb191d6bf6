"""A table's order from one run to the next."""

import pytest
from PySide6.QtCore import Qt

from slopedesk.display.blocks import Cell, Column, Table, number_cell
from slopedesk.ui.layout import keep_sorting
from slopedesk.ui.preferences import Preferences
from slopedesk.ui.widgets.table import TableView

RISK = "リスク, 合計\n（万円）"


@pytest.fixture
def preferences(tmp_path):
    return Preferences(tmp_path / "preferences.ini")


@pytest.fixture
def start(qtbot, preferences):
    def started(title=RISK):
        qtbot.addWidget(view := TableView("Slopes"))
        rows = [[Cell(code), number_cell(risk, 0)] for code, risk in zip("bac", (5, 1, 30), strict=True)]
        view.show_table(Table([Column("Code"), Column(title, numeric=True)], rows), "bac")
        keep_sorting(view, "slopes", preferences)
        return view

    return started


def test_the_order_comes_back_until_it_is_cleared_or_the_layout_is_reset(start, preferences):
    start().horizontalHeader().setSortIndicator(1, Qt.SortOrder.DescendingOrder)
    assert start("Another column").keys() == list("bac")
    view = start()
    assert view.keys() == list("cba")
    view.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
    view = start()
    assert view.keys() == list("bac")
    view.sort_by("Code", False)
    preferences.forget_layout()
    assert start().keys() == list("bac")
