import os

import pytest
from PySide6.QtWidgets import QApplication, QFileDialog, QLabel, QSplitter

from slopedesk import desk
from slopedesk.desk import Desk
from slopedesk.display.language import speaking
from slopedesk.ui import dialogs
from slopedesk.ui.window import MainWindow


def restart(user):
    user.close()
    user.window = MainWindow(user.preferences, "A")
    user.window.show()
    user.settle()


def test_recent_registers_open_and_a_missing_one_says_so_and_can_be_removed(user, lead, tmp_path):
    gone = tmp_path / "usb" / "gone.slopedesk"
    user.preferences.add_recent(gone)
    user.open(lead.path)
    user.choose("Close register")
    welcome = user.window.centralWidget()
    assert list(welcome.recent) == [lead.path, gone]
    assert user.reads().count("Not found in") == 1
    welcome.recent[gone].remove.click()
    assert user.preferences.recent == [lead.path]
    welcome.recent[lead.path].click()
    assert user.window.shell.bench.desk.path == lead.path


def test_the_menu_offers_the_latest_registers_once_each(user, lead, tmp_path):
    for number in (*range(20), 15):
        user.preferences.add_recent(tmp_path / f"{number}.slopedesk")
    user.preferences.add_recent(lead.path)
    restart(user)
    (menu,) = (each.menu() for each in user.window.menus.actions()[0].menu().actions() if each.menu())
    menu.aboutToShow.emit()
    assert [each.text().split()[0] for each in menu.actions()][1:] == ["15", "19", "18", "17", "16", "14", "13"]
    menu.actions()[0].trigger()
    assert user.window.shell.bench.desk.path == lead.path


def test_the_size_splitters_workspace_and_slope_come_back_until_the_layout_is_reset(user, lead):
    def left_share():
        sizes = user.workspace.findChild(QSplitter).sizes()
        return pytest.approx(sizes[0] / sum(sizes), abs=0.01)

    user.open(lead.path)
    user.press("Ctrl+2")
    user.press("PgDown")
    usual = left_share().expected
    splitter = user.workspace.findChild(QSplitter)
    splitter.moveSplitter(splitter.sizes()[0] - 70, 1)
    dragged = left_share().expected
    assert usual != left_share()
    restart(user)
    user.window.resize(1280, 720)
    user.window.open(lead.path)
    user.settle()
    assert (user.window.shell.current_name, user.window.shell.bench.slope_key, dragged) == ("rate", "002", left_share())
    user.choose("Reset layout")
    user.window.showNormal()
    user.window.resize(1280, 720)
    user.settle()
    assert usual == left_share()


def test_a_window_left_on_a_monitor_that_is_gone_comes_back_in_view_at_its_size(user):
    restart(user)
    user.window.showNormal()
    user.window.setGeometry(9000, 5000, 700, 500)
    restart(user)
    assert QApplication.primaryScreen().availableGeometry().contains(user.window.geometry())
    assert user.window.size().toTuple() == (700, 500)


@pytest.mark.parametrize("locked", ["file", "folder"])
def test_a_read_only_register_says_so_on_opening(user, lead, monkeypatch, locked):
    """Permissions do not bind an administrator, so the system's answer is given here."""
    refused = lead.path if locked == "file" else lead.path.parent
    monkeypatch.setattr(os, "access", lambda path, mode: path != refused)
    user.open(lead.path)
    assert ["is read-only" in text for text in user.messages] == [True]
    assert "Read-only" in user.reads()


def test_quitting_with_edits_that_the_file_refused_can_continue_in_a_copy(user, lead, tmp_path, monkeypatch):
    user.open(lead.path)
    user.window.shell.bench.desk.register.sql("PRAGMA query_only = ON")
    bench, offered = user.window.shell.bench, []

    assert not bench.edit("", "name", lambda into, _: desk.edit_slope(into, "002", name="Kept"))
    monkeypatch.setattr(dialogs, "choose", lambda parent, text, *verbs: offered.extend(verbs) or 1)
    user.files.append([tmp_path / "copy.slopedesk"])
    assert user.window.close()
    assert offered == ["Discard them", "Continue in a copy…"]
    with Desk.open(tmp_path / "copy.slopedesk") as copy:
        assert copy.survey.dossier("002").slope.name == "Kept"
    user.window.show()


def test_qts_own_file_dialog_is_in_japanese(user):
    dialog = QFileDialog(options=QFileDialog.Option.DontUseNativeDialog)
    with speaking("ja"):
        dialogs.translate_labels(dialog)
    assert {"場所:", "ファイルの種類:"} <= {each.text() for each in dialog.findChildren(QLabel)}
    dialog.deleteLater()
