"""The small dialogs: messages, questions and choosing files. Their text is never read as markup."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QShortcut
from PySide6.QtWidgets import QDialog, QFileDialog, QLayout, QMessageBox, QWidget

from slopedesk.display.language import explain, tr
from slopedesk.messages import UserError
from slopedesk.ui.tasks import Cancelled, run_task
from slopedesk.ui.widgets.basics import button, column, label, literal, row, say_or_hide

if TYPE_CHECKING:
    from slopedesk.engine.progress import Progress

T = TypeVar("T")

_given: list[Path] = []


class Dialog(QDialog):
    """A dialog that is gone once it has been answered."""

    def __init__(self, parent: QWidget | None, title: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)

    def ask(self) -> bool:
        """If it closes at once after a message or a progress bar of its own, X11 gives the keyboard to no window."""
        accepted = self.exec() == QDialog.DialogCode.Accepted
        if parent := self.parentWidget():
            parent.activateWindow()
        self.deleteLater()
        return accepted

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """The menus' keys do not reach a dialog."""
        if event.key() == Qt.Key.Key_F1:
            from slopedesk.ui.help.asking import help_on_focus

            help_on_focus(self)
        else:
            super().keyPressEvent(event)


class FormDialog(Dialog):
    """Fields, and a button that runs `apply`. If that refuses, the dialog says why and keeps what was typed."""

    def __init__(
        self, parent: QWidget | None, title: str, body: QLayout, verb: str, apply: Callable[[], object]
    ) -> None:
        super().__init__(parent, title)
        self._apply = apply
        self.problem = label("", "error", wrap=True)
        self.problem.hide()
        confirm = button(verb, self.accept, "primary")
        confirm.setDefault(True)
        self.setLayout(column(body, self.problem, row(None, button(tr("Cancel"), self.reject), confirm), margin=True))
        self.setMinimumWidth(420)
        for keys in ("Ctrl+Return", "Ctrl+Enter"):  # in a field of several lines, Enter only starts another
            QShortcut(QKeySequence(keys), self, self.accept)

    def accept(self) -> None:
        try:
            self._apply()
        except UserError as error:
            say_or_hide(self.problem, explain(error))
        except Cancelled:
            pass
        else:
            super().accept()


def warn(parent: QWidget | None, text: str, details: str = "") -> None:
    box = _box(parent, QMessageBox.Icon.Warning, text)
    box.setDetailedText(details)
    box.exec()
    box.deleteLater()


def run_or_warn(parent: QWidget, title: str, work: Callable[["Progress"], T]) -> T | None:
    """`run_task`, for work that changes no register. None if it was cancelled, or refused and the user told why."""
    try:
        return run_task(parent, title, work)
    except UserError as error:
        warn(parent, explain(error))
    except Cancelled:
        pass
    return None


def inform(parent: QWidget | None, text: str) -> None:
    box = _box(parent, QMessageBox.Icon.Information, text)
    box.exec()
    box.deleteLater()


def confirm(parent: QWidget | None, text: str, verb: str) -> bool:
    return choose(parent, text, verb) == 0


def choose(parent: QWidget | None, text: str, *verbs: str, cancel: bool = True) -> int | None:
    """The place of the verb that was chosen, or None for Cancel. Without Cancel, the first is the harmless one."""
    box, roles = _box(parent, QMessageBox.Icon.Question, text), QMessageBox.ButtonRole
    buttons = [
        box.addButton(literal(verb), roles.ActionRole if place else roles.AcceptRole)
        for place, verb in enumerate(verbs)
    ]
    harmless = box.addButton(tr("Cancel"), roles.RejectRole) if cancel else buttons[0]
    box.setDefaultButton(harmless)
    box.setEscapeButton(harmless)
    box.exec()
    box.deleteLater()
    return next((place for place, each in enumerate(buttons) if each == box.clickedButton()), None)


def file_stem(title: str) -> str:
    """Without the characters that Windows refuses in a file's name."""
    return re.sub(r'[\\/:*?"<>|\x00-\x1f]', "_", title)


def file_kind(name: str, suffixes: Sequence[str]) -> str:
    return f"{name} ({' '.join(f'*{suffix}' for suffix in suffixes)})"


@contextmanager
def files_given(paths: Sequence[Path]) -> Iterator[None]:
    """The first `files_to_open` in this block gives these without asking, so that a drop can run a menu's command."""
    _given[:] = paths
    try:
        yield
    finally:
        _given.clear()


def files_to_open(parent: QWidget, title: str, folder: Path, kind: str, *, many: bool = True) -> list[Path]:
    if given := _given.copy():
        _given.clear()
        return given
    dialog = QFileDialog(parent, title, str(folder), f"{kind};;{tr('All files')} (*)")
    dialog.setFileMode(QFileDialog.FileMode.ExistingFiles if many else QFileDialog.FileMode.ExistingFile)
    return _chosen(dialog)


def file_to_save(parent: QWidget, title: str, suggested: Path, *kinds: str, replace: bool = True) -> Path | None:
    """The name takes the suffix of the kind that is selected, unless it has one."""
    dialog = QFileDialog(parent, title, str(suggested.parent), ";;".join(kinds))
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setOption(QFileDialog.Option.DontConfirmOverwrite, not replace)
    dialog.setDefaultSuffix(suggested.suffix)
    dialog.selectFile(suggested.name)
    dialog.filterSelected.connect(lambda kind: dialog.setDefaultSuffix(kind.rpartition("*")[2].rstrip(")")))
    return next(iter(_chosen(dialog)), None)


def folder_to_use(parent: QWidget, title: str, start: Path) -> Path | None:
    dialog = QFileDialog(parent, title, str(start))
    dialog.setFileMode(QFileDialog.FileMode.Directory)
    return next(iter(_chosen(dialog)), None)


def translate_labels(dialog: QFileDialog) -> None:
    """Qt's own Japanese lacks these two."""
    dialog.setLabelText(QFileDialog.DialogLabel.LookIn, tr("Look in:"))
    dialog.setLabelText(QFileDialog.DialogLabel.FileType, tr("Files of type:"))


def _chosen(dialog: QFileDialog) -> list[Path]:
    translate_labels(dialog)
    paths = [Path(name) for name in dialog.selectedFiles()] if dialog.exec() else []
    dialog.deleteLater()
    return paths


def _box(parent: QWidget | None, icon: QMessageBox.Icon, text: str) -> QMessageBox:
    box = QMessageBox(icon, "SlopeDesk", text, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    return box
