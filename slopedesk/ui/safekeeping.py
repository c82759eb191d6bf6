"""Checking, backing up, restoring and copying a register from the window."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QListWidget

from slopedesk.desk import Desk, safekeeping
from slopedesk.desk.desk import SUFFIX, faults_in
from slopedesk.display.language import say, tr
from slopedesk.display.numbers import time_text
from slopedesk.engine.progress import Progress
from slopedesk.messages import UserError, msg
from slopedesk.ui import dialogs
from slopedesk.ui.bench import Bench
from slopedesk.ui.widgets.basics import button, column, label, row

if TYPE_CHECKING:
    from slopedesk.ui.window import MainWindow


def register_files() -> str:
    return dialogs.file_kind(tr("SlopeDesk registers"), [SUFFIX])


def check(bench: Bench) -> None:
    path = bench.desk.path

    def work(progress: Progress) -> None:
        with Desk.open(path) as afresh:  # what is on the disk, and not what this window has cached
            if faults := faults_in(afresh.register, progress):
                raise UserError(
                    msg("{path} has faults. Use a backup, or copy it again from its source.", path=path), faults
                )

    if bench.wait_for(tr("Checking the register…"), work):
        dialogs.inform(bench.window, tr("{path} is whole.", path=path.name))


def back_up(bench: Bench) -> None:
    if made := bench.wait_for(tr("Making a backup…"), partial(safekeeping.back_up, bench.desk)):
        bench.told.emit(tr("Backup: {path}", path=made.value))


def move_to_copy(window: "MainWindow") -> bool:
    """The way out when the file is read-only, gone or on a full disk. Edits that it could not take go along."""
    if window.shell is None:
        return False
    window.shell.flush()
    desk = window.shell.bench.desk
    folder = desk.path.parent if desk.path.exists() and not window.opener.is_read_only else Path.home()
    suggested = folder / f"{tr('{name}-copy', name=desk.path.stem)}{SUFFIX}"
    if path := dialogs.file_to_save(window, tr("Continue in a copy"), suggested, register_files(), replace=False):

        def work(progress: Progress) -> Desk:
            safekeeping.save_copy(desk, path, progress)
            return Desk.open(path)

        return window.opener.take(tr("Copying the register…"), work, carry_on=True)
    return False


def restore(window: "MainWindow") -> None:
    """It needs no open register, because the one to restore may no longer open."""
    dialog = RestoreDialog(window, window.opener.register_in_mind)
    if not (dialog.ask() and (backup := dialog.chosen)):
        return
    if window.opener.take(tr("Restoring…"), lambda progress: Desk.open(safekeeping.restore(backup, None, progress))):
        dialogs.inform(
            window, tr("Restored as {path}. No other file was changed.", path=window.opener.register_in_mind)
        )


class RestoreDialog(dialogs.Dialog):
    def __init__(self, window: "MainWindow", register: Path | None) -> None:
        super().__init__(window, tr("Restore a backup"))
        self.chosen: Path | None = None
        self._folder = register.parent if register else Path.home()
        self._backups = safekeeping.backups(register) if register else []
        self.list = QListWidget()
        self.list.setAccessibleName(tr("Backups"))
        self.list.addItems(
            [
                tr(
                    "{time}   {occasion} ({count:,} {count:change|changes} in its history)",
                    time=time_text(each.made),
                    occasion=say(safekeeping.OCCASIONS[each.occasion]),
                    count=each.changes,
                )
                for each in self._backups
            ]
        )
        self.list.setCurrentRow(0)
        confirm = button(tr("Restore"), lambda: self._choose(self._backups[self.list.currentRow()].path), "primary")
        confirm.setDefault(True)
        confirm.setEnabled(bool(self._backups))
        heading = (
            tr("Backups of {name}, newest first", name=register.name)
            if register and self._backups
            else tr("There are no backups yet.")
        )
        advice = tr("The backup becomes a new register beside the present one, which stays as it is.")
        buttons = row(button(tr("Another backup…"), self._browse), None, button(tr("Cancel"), self.reject), confirm)
        self.setLayout(
            column(label(heading, wrap=True), (self.list, 1), label(advice, "muted", wrap=True), buttons, margin=True)
        )
        self.resize(600, 380)

    def _browse(self) -> None:
        for path in dialogs.files_to_open(self, tr("Restore a backup"), self._folder, register_files(), many=False):
            self._choose(path)

    def _choose(self, path: Path) -> None:
        self.chosen = path
        self.accept()
