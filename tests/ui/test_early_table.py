"""A large register's table is shown before its ratings are read. The limit is lowered so that 300 slopes are many."""

import sqlite3
import sys
import threading
from contextlib import closing

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from slopedesk import desk
from slopedesk.desk import Desk, Slope
from slopedesk.desk.ratings import put_ratings
from slopedesk.desk.slopes import put_slopes
from slopedesk.desk.unread import unread
from slopedesk.ui import chores
from slopedesk.ui.unexpected import LastResort
from slopedesk.ui.window import MainWindow
from tests.samples import karte

CODES = [f"K-{number}" for number in range(1, 301)]


@pytest.fixture
def path(tmp_path, monkeypatch):
    """B has rated every slope, and A all but the last ten."""
    monkeypatch.setattr("slopedesk.desk.desk._MOST_SLOPES_READ_AT_ONCE", 0)
    monkeypatch.setattr(chores, "_SLICE_SECONDS", 0)
    with Desk.create(tmp_path / "large.slopedesk", "A") as made:
        put_slopes(made, [Slope(code, latitude=39 + n / 1e3, longitude=141) for n, code in enumerate(CODES)])
        put_ratings(made, [*(karte(code, "A") for code in CODES[:-10]), *(karte(code, "B") for code in CODES)])
    return made.path


def begin_opening(user, path, *, blind=True):
    """Without a turn of the event loop afterwards."""
    user.preferences.set_blind(path, blind)
    user.window = MainWindow(user.preferences, "A")
    user.window.showNormal()
    user.window.open(path)


def still_unread(user):
    return [dossier.slope.code for dossier in unread(user.survey.dossiers.values())]


def damage(path, code):
    with closing(sqlite3.connect(path, isolation_level=None)) as connection:
        connection.execute("UPDATE records SET fields = '{}' WHERE slope = ? AND kind = 'rating'", [code.lower()])


@pytest.mark.parametrize("blind", [True, False])
def test_the_table_can_be_searched_at_once_and_the_map_notices_and_backup_follow(user, path, blind):
    begin_opening(user, path, blind=blind)
    page = user.workspace
    assert len(page.table.keys()) == 300
    page.search.setText("k-29")
    assert page.table.keys() == ["k-29", *(f"k-{number}" for number in range(290, 300))]
    assert (len(still_unread(user)) > 100, desk.backups(path)) == (True, [])
    assert "Still reading" in page.summary.text()
    user.settle()
    assert "Still reading" not in page.summary.text()
    assert (still_unread(user), len(desk.backups(path))) == ([], 1)
    assert {key for layer in page.map.canvas.map.markers for key in layer.keys} == set(page.table.keys())
    assert ("marks on 10 slopes are hidden" in user.reads()) == blind


def test_a_filter_waits_for_every_rating(user, path):
    begin_opening(user, path)
    user.workspace.filter.setCurrentIndex(user.workspace.filter.findText("Not rated by me"))
    user.workspace.refresh()
    assert user.workspace.table.keys() == [code.lower() for code in CODES[-10:]]
    assert user.window.shell.bench.desk.unread == []


def test_a_karte_that_is_begun_meanwhile_is_kept(user, path, monkeypatch):
    monkeypatch.setattr(chores, "_ITEMS_A_STEP", 1)
    begin_opening(user, path)
    user.window.shell.bench.go_to("rate", "K-300")
    assert still_unread(user) == []
    user.window.activateWindow()
    QApplication.processEvents()
    user.type("501111")
    assert desk.backups(path) == []
    user.settle()
    user.type("11111\n")
    user.settle()
    assert user.survey.dossier("K-300").kartes["ahp-karte"].scores == {"A": 100, "B": 100}
    user.press("Ctrl+1")
    assert sum(len(layer.keys) for layer in user.workspace.map.canvas.map.markers) == 300


@pytest.mark.parametrize("place", ["first", "later"])
def test_a_damaged_one_is_closed_and_takes_no_backups_place(user, path, place):
    begin_opening(user, path)
    code = CODES[0] if place == "first" else still_unread(user)[-1]
    user.close()
    with Desk.open(path, "A") as opened:
        desk.add_slope(opened, Slope("L-1"))
    damage(path, code)
    backups = desk.backups(path)
    begin_opening(user, path)
    assert (user.window.shell is None) == (place == "first")
    user.settle()
    user.qtbot.waitUntil(lambda: not QApplication.activeModalWidget())
    assert [message.partition(" is ")[2][:7] for message in user.messages] == ["damaged"]
    assert (user.window.shell, user.window.opener.register_in_mind, desk.backups(path)) == (None, path, backups)


@pytest.mark.parametrize(("column", "first", "waits"), [("Code", "k-300", False), ("Raters", "k-1", True)])
def test_the_order_that_was_left_is_there_from_the_start(user, path, column, first, waits):
    user.open(path)
    user.workspace.table.sort_by(column, True)
    user.close()
    begin_opening(user, path, blind=False)
    keys = user.workspace.table.keys()
    assert (keys[0], keys[-1], not still_unread(user)) == (first, "k-300" if waits else "k-1", waits)


def test_damage_that_the_user_meets_first_is_told_once(user, path, monkeypatch):
    begin_opening(user, path)
    code = still_unread(user)[-1]
    user.close()
    damage(path, code)
    begin_opening(user, path)
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    monkeypatch.setattr(threading, "excepthook", threading.excepthook)
    LastResort(user.window).install()
    bench = user.window.shell.bench
    assert bench.change("", lambda _: desk.delete_slopes(bench.desk, ["K-1"])) is None
    QTest.keyClick(user.workspace.filter, Qt.Key.Key_Down)
    user.settle()
    assert (len(user.messages), user.window.shell) == (1, None)


def test_the_register_in_the_window_stays_if_another_is_damaged(user, path, lead):
    user.open(lead.path)
    damage(path, CODES[151])
    user.window.open(path)
    user.settle()
    assert (len(user.messages), user.window.shell.bench.desk.path) == (1, lead.path)


def test_a_provisional_score_is_explained_from_the_start(user, path):
    with Desk.open(path, "A") as opened:
        desk.submit(opened, karte("K-2", "A", "3 3 3 2 2 2 2 2 2"))
        assert opened.survey.dossier("K-2").kartes["ahp-karte"].is_provisional
    begin_opening(user, path)
    assert ("†" in user.workspace.summary.text(), len(still_unread(user)) > 100) == (True, True)
