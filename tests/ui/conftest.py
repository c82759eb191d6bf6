import gc

import pytest
from PySide6.QtCore import QEvent, Qt, QTimer
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel, QMessageBox, QPushButton

from slopedesk.studies import KINDS
from slopedesk.ui import dialogs, theme
from slopedesk.ui.preferences import Preferences
from slopedesk.ui.tasks import Latest
from slopedesk.ui.window import MainWindow

NAMED_KEYS = {
    "\n": Qt.Key.Key_Return,
    "\t": Qt.Key.Key_Tab,
    "\b": Qt.Key.Key_Backspace,
    "←": Qt.Key.Key_Left,
    "→": Qt.Key.Key_Right,
    "↑": Qt.Key.Key_Up,
}


class User:
    """Works the window as a person would: keys go to whatever has the focus, and dialogs are answered as they open."""

    def __init__(self, qtbot, preferences):
        self.qtbot, self.preferences = qtbot, preferences
        self.window = None
        self.files, self.messages, self.failures = [], [], []
        self._answers = []
        self._watch = QTimer(interval=5, timeout=self._answer_dialog)
        self._watch.start()

    def open(self, path, rater="A", blind=False):
        self.close()
        self.preferences.set_blind(path, blind)
        self.preferences.forget_layout()
        self.window = MainWindow(self.preferences, rater)
        self.window.showNormal()
        self.window.resize(1280, 720)
        self.window.open(path)
        self.settle()

    def close(self):
        if self.window:
            self.settle()
            self.window.close()
            self.window.deleteLater()
            QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        self.window = None

    @property
    def workspace(self):
        return self.window.shell.current

    @property
    def survey(self):
        return self.window.shell.bench.desk.survey

    def settle(self):
        """Wait for background work, with the window active as it would be once its dialogs have closed."""
        if not QApplication.activeModalWidget():
            QApplication.processEvents()
            self.window.activateWindow()
            self.qtbot.waitUntil(self.window.isActiveWindow)
        self.qtbot.waitUntil(
            lambda: not any(each.is_waiting for each in self.window.findChildren(Latest)), timeout=30_000
        )
        for _ in range(5):  # a layout request climbs one widget in each pass
            QApplication.processEvents()
        if self.failures:
            raise self.failures.pop()

    def type(self, text):
        for letter in text:
            if letter in NAMED_KEYS or letter.isascii():
                QTest.keyClick(QApplication.focusWidget(), NAMED_KEYS.get(letter, letter))
            else:
                QApplication.sendEvent(
                    QApplication.focusWidget(),
                    QKeyEvent(QEvent.Type.KeyPress, 0, Qt.KeyboardModifier.NoModifier, letter),
                )

    def press(self, keys):
        self.settle()
        QTest.keySequence(QApplication.focusWidget() or self.window, QKeySequence(keys))
        self.settle()

    def click(self, text, within=None):
        (found,) = (
            each
            for each in (within or self.window).findChildren(QPushButton)
            if each.isVisible() and each.text().rstrip(".") == text
        )
        assert found.isEnabled()
        found.click()
        if within is None:
            self.settle()

    def choose(self, text):
        """Pick an entry of the menus."""
        (found,) = (
            each
            for menu in self.window.menuBar().actions()
            for each in menu.menu().actions()
            if each.text().rstrip(".") == text
        )
        assert found.isEnabled()
        found.trigger()
        self.settle()

    def reads(self, within=None):
        QApplication.processEvents()
        return "\n".join(each.text() for each in (within or self.window).findChildren(QLabel) if each.isVisible())

    def start_study(self, kind, start):
        """Make a study in the Studies workspace, from the start with this title."""

        def create(dialog):
            dialog.kind.setCurrentIndex(KINDS.index(kind))
            dialog.show_kind()
            dialog.start.setCurrentIndex(dialog.start.findText(start))
            dialog.accept()

        self.press("Ctrl+7")
        self.will(create)
        self.workspace.new()
        self.settle()

    def will(self, *answers):
        """What to do in each of the dialogs that are about to open."""
        self._answers += answers

    def _answer_dialog(self):
        dialog = QApplication.activeModalWidget()
        if isinstance(dialog, QMessageBox):
            self.messages.append(dialog.text())
            next(
                each for each in dialog.buttons() if dialog.buttonRole(each) == QMessageBox.ButtonRole.AcceptRole
            ).click()
        elif isinstance(dialog, dialogs.Dialog) and not dialog.property("answered"):
            dialog.setProperty("answered", True)
            QTimer.singleShot(0, lambda: self._work(dialog))

    def _work(self, dialog):
        try:
            dialog.activateWindow()
            self.qtbot.waitUntil(dialog.isActiveWindow)
            self._answers.pop(0)(dialog)
            assert not dialog.isVisible(), self.reads(dialog)
        except BaseException as error:
            self.failures.append(error)
            dialog.reject()

    def leave(self):
        self.close()
        self._watch.stop()
        assert (self._answers, self.failures) == ([], [])


@pytest.fixture(scope="session")
def _themed(qapp):
    theme.apply(qapp, "light")


@pytest.fixture
def user(_themed, qtbot, tmp_path, monkeypatch):
    """The system's file dialogs are the one thing replaced: they return the next entry of `user.files`."""
    made = User(qtbot, Preferences(tmp_path / "preferences.ini"))
    monkeypatch.setattr(dialogs, "_chosen", lambda dialog: made.files.pop(0))
    gc.disable()  # as in the application, widgets must not be collected on a worker thread
    yield made
    made.leave()
    gc.enable()
    gc.collect()
    assert [each for each in QApplication.topLevelWidgets() if each.isVisible()] == []
