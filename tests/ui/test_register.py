from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QApplication, QLabel, QScrollArea

from slopedesk import desk
from slopedesk.desk import Slope
from slopedesk.desk.demo import make_demo
from slopedesk.desk.overview import overview
from slopedesk.desk.ratings import put_ratings
from slopedesk.ui.shell import WORKSPACES
from slopedesk.ui.widgets.table_copying import copy_rows
from tests.samples import EMBANKMENT, bank, karte


def test_a_slope_is_added_refused_corrected_deleted_and_brought_back(user, office):
    user.open(office.new("empty").path)
    assert "No slopes yet" in user.reads()

    def fill(dialog):
        user.type("007\t<b>North</b>\t\t\t12.345\n")
        assert "could be metres or kilometres" in user.reads(dialog)
        user.type("km\t135\n")
        assert "not between −90 and 90" in user.reads(dialog)
        user.type("\b\b\b38.5\n")

    user.will(fill)
    user.click("Add slope")
    added = Slope("007", "<b>North</b>", chainage_m=12345, latitude=38.5)
    assert user.survey.dossier("007").slope == added
    (title,) = (each for each in user.window.findChildren(QLabel) if "<b>" in each.text())
    assert title.textFormat() == Qt.TextFormat.PlainText
    user.choose("Delete slopes")
    assert user.survey.dossiers == {}
    user.press("Ctrl+Z")
    assert user.survey.dossier("007").slope == added


def test_search_filter_and_sort(user, lead):
    put_ratings(lead, [karte("001", "A", "4 4 3 3 5 4 4 4 3"), karte("003", "A")])
    desk.edit_slope(lead, "002", notes="湧水あり ＡＢＣ")
    user.open(lead.path)
    register = user.workspace
    for order, keys in (
        (Qt.SortOrder.DescendingOrder, ["003", "001", "002"]),
        (Qt.SortOrder.AscendingOrder, ["001", "003", "002"]),
    ):
        register.table.horizontalHeader().setSortIndicator(2, order)  # by number, so 12.8 is below 100, and blanks last
        assert register.table.keys() == keys
    user.press("Ctrl+F")
    user.type("abc 湧水")
    assert register.table.keys() == ["002"]
    register.search.clear()
    register.filter.setFocus()
    user.type("High")
    assert register.table.keys() == ["003"]


def test_undo_in_a_field_that_was_typed_in_never_runs_on_into_the_register(user, lead):
    user.open(lead.path)
    user.choose("Delete slopes")
    user.press("Ctrl+F")
    user.type("x")
    for _ in range(3):
        user.press("Ctrl+Z")
    assert (user.workspace.search.text(), len(user.survey.dossiers)) == ("", 2)


def test_cells_go_to_excel_as_text_and_come_from_it(user, lead):
    put_ratings(lead, [karte("001", "A"), karte("001", "B")])
    user.open(lead.path)
    QGuiApplication.clipboard().setText("整理番号\t地区名\n000\t=1+1\n")

    def take(dialog):
        user.qtbot.waitUntil(lambda: "Would add" in user.reads(dialog))
        user.messages.append(user.reads(dialog))
        user.click("Import", dialog)

    user.will(take, take)
    user.press("Ctrl+V")
    assert user.survey.dossier("000").slope.name == "=1+1"
    user.press("Ctrl+A")
    user.press("Ctrl+C")
    assert QGuiApplication.clipboard().text().splitlines()[1].startswith("000\t'=1+1\t")
    user.press("Ctrl+V")
    assert "Would add 0, change 0 and leave 4" in user.messages[-1]


def test_a_bad_file_gets_a_message_and_the_open_register_stays(user, lead, tmp_path):
    bad = tmp_path / "bad.csv"
    bad.write_text("code,rater,intuition,A,B,C,D,E,F,G,H,I\n001,A,50,1,1,1,1,1,1,1,1,837\n", encoding="utf-8")
    user.open(lead.path)
    user.files += [[bad], [bad]]
    user.will(lambda dialog: (user.messages.append(dialog.list.item(0).text()), dialog.reject()))
    user.choose("Import ratings")
    user.press("Ctrl+O")
    assert ["837" in user.messages[0], "not a SlopeDesk register" in user.messages[1], len(user.survey.dossiers)] == [
        True,
        True,
        3,
    ]


def test_any_change_can_be_taken_back_from_the_history(user, lead):
    desk.edit_slope(lead, "001", name="Wrong")
    user.open(lead.path)
    user.will(lambda dialog: [user.click(text, dialog) for text in ("Take this change back", "Close")])
    user.press("Ctrl+H")
    assert user.survey.dossier("001").slope.name == "Slope 001"


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    return make_demo(tmp_path_factory.mktemp("demo")).register


@pytest.mark.parametrize(("language", "words"), [("English", "Synthetic data"), ("日本語", "架空データ")])
def test_every_workspace_fits_1280_by_720_and_says_that_the_demo_is_synthetic(user, demo, language, words):
    user.open(demo)
    user.choose(language)
    table = user.workspace.table
    assert (table.horizontalScrollBar().maximum(), table.columnWidth(1) >= table.sizeHintForColumn(1)) == (0, True)
    for number in range(1, len(WORKSPACES) + 1):
        user.press(f"Ctrl+{number}")
        needed = user.window.minimumSizeHint()
        assert (needed.width() <= 1280, needed.height() <= 660, words in user.reads()) == (True, True, True)
        panes = [pane for pane in user.workspace.findChildren(QScrollArea) if pane.isVisible()]
        assert [pane.horizontalScrollBar().maximum() for pane in panes] == [0] * len(panes)


def test_a_cell_with_two_scores_is_copied_whole(qapp, lead):
    deep = desk.save_form(lead, EMBANKMENT.revised(id="deep", base=10))
    desk.submit(lead, bank("001", "A"))
    desk.submit(lead, replace(bank("001", "A"), form=deep))
    copy_rows(overview(lead.survey, [lead.survey.dossier("001")]), [0])
    assert all(score in QApplication.clipboard().text() for score in ("16.13", "12.99"))
