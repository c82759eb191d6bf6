"""Opening, creating and closing the window's register, without losing an edit on the way."""

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from slopedesk.desk import Desk
from slopedesk.desk.desk import SUFFIX
from slopedesk.desk.study_attachments import hand_over_files
from slopedesk.display.language import explain, tr
from slopedesk.engine.progress import Progress
from slopedesk.messages import LateDamage, UserError
from slopedesk.ui import dialogs
from slopedesk.ui.bench import Bench
from slopedesk.ui.chores import Chore, Steps
from slopedesk.ui.safekeeping import move_to_copy, register_files
from slopedesk.ui.shell import WORKSPACES
from slopedesk.ui.tasks import Cancelled, run_task

if TYPE_CHECKING:
    from slopedesk.ui.window import MainWindow


class Opener:
    def __init__(self, window: "MainWindow", rater: str | None) -> None:
        self._window, self._preferences, self._rater = window, window.preferences, rater
        self._refused: Path | None = None
        self._reading = Chore(window, rests=QApplication.activeModalWidget)  # its end may close the register
        self.is_read_only = False

    @property
    def _bench(self) -> Bench | None:
        return self._window.shell.bench if self._window.shell else None

    @property
    def register_in_mind(self) -> Path | None:
        """The one whose backups the user most likely wants: one that has just failed to open, or else the latest."""
        return self._refused or (self._bench.desk.path if self._bench else self._preferences.last_register)

    def new(self) -> bool:
        suggested = self._folder() / f"{tr('survey')}{SUFFIX}"
        path = dialogs.file_to_save(self._window, tr("New register"), suggested, register_files(), replace=False)
        return path is not None and self.take(tr("Opening…"), lambda _: Desk.create(path))

    def open(self, path: Path | None = None) -> bool:
        window, title = self._window, tr("Open a register")
        paths = [path] if path else dialogs.files_to_open(window, title, self._folder(), register_files(), many=False)
        if not paths:
            return False
        again = self._bench is not None and self._bench.desk.path.resolve() == paths[0].resolve()
        if again and not self._may_let_file_go():
            return False
        # One that is in the window gives way only to a register that has been read whole.
        deferring = self._bench is None and self._preferences.place_in(paths[0])[0] in ("", "register")
        if not self.take(tr("Opening…"), lambda _: Desk.open(paths[0], deferring=deferring), carry_on=again):
            self._refused = paths[0]
            return False
        if bench := self._bench:
            self._reading.start(self._read_rest(bench))
        if self._bench and self.is_read_only:
            self._offer_copy_of_read_only(paths[0])
        return self._bench is not None

    def demo(self) -> None:
        from slopedesk.desk.demo import make_demo

        folder = self._folder()

        def make(progress: Progress) -> Desk:
            return Desk.open(make_demo(folder / "slopedesk-demo", progress).register)

        question = tr("The demo is made in a new folder inside {path}.", path=folder)
        if dialogs.confirm(self._window, question, tr("Make the demo")):
            self.take(tr("Making a synthetic survey…"), make, show_all=True)

    def close(self) -> None:
        """Go back to the welcome view."""
        if self.let_go():
            self._window.show_bench(None)

    def let_go(self) -> bool:
        """Close the register, unless that would lose work which the user wants to keep."""
        if may := self._may_leave():
            self._release()
        return may

    def take(
        self, title: str, open_desk: Callable[[Progress], Desk], *, show_all: bool = False, carry_on: bool = False
    ) -> bool:
        """The register in the window stays there unless the other one opens.

        With `carry_on` the other is the same survey, and the user keeps their place and any edits not yet stored.
        """
        if not carry_on and not self._may_leave():
            return False
        window, old = self._window, self._window.shell
        try:
            desk = old.bench.run(title, open_desk) if old else run_task(window, title, open_desk)
        except Cancelled:
            return False
        except UserError as error:
            dialogs.warn(window, explain(error))
            return False
        self._release()
        self._preferences.add_recent(desk.path)
        self._refused, self.is_read_only = None, not _is_writable(desk.path)
        if show_all:
            self._preferences.set_blind(desk.path, False)
        workspace, slope_key = self._preferences.place_in(old.bench.desk.path if old and carry_on else desk.path)
        try:
            bench = Bench(window, desk, self._preferences, self._rater or self._preferences.rater, slope_key)
            bench.told.connect(window.tell)
            bench.copy_wanted.connect(partial(move_to_copy, window), Qt.ConnectionType.QueuedConnection)
            if old and carry_on:
                bench.form_id, bench.unstored = old.bench.form_id, old.bench.unstored
                hand_over_files(old.bench.desk, desk)
                bench.store_unstored()
            window.show_bench(bench, workspace if workspace in WORKSPACES else "")
        except LateDamage as error:
            self._refuse(desk, error)
            return False
        return True

    def _read_rest(self, bench: Bench) -> Steps:
        """Only a register that reads whole is backed up, because a new backup takes the place of an old one."""
        try:
            yield from bench.reading_rest()
        except LateDamage as error:
            self._refuse(bench.desk, error)
        else:
            if not self.is_read_only:
                bench.back_up_if_due(after=1)

    def _refuse(self, desk: Desk, damage: UserError) -> None:
        """Nothing is lost by closing it: no change can have been made before it was read whole."""
        self._release()
        desk.close()
        self._refused = desk.path
        self._window.show_bench(None)
        dialogs.warn(self._window, explain(damage))

    def _offer_copy_of_read_only(self, path: Path) -> None:
        text = tr(
            "{path} is read-only, or its folder is. You can read and print it, but nothing that you enter can be "
            "stored in it.",
            path=path,
        )
        if dialogs.choose(self._window, text, tr("Only read it"), tr("Continue in a copy…"), cancel=False) == 1:
            move_to_copy(self._window)

    def _copy_or_lose(self, text: str, losing: str) -> bool:
        """Says whether the user has made the work safe in a copy, or has given it up."""
        chosen = dialogs.choose(self._window, text, losing, tr("Continue in a copy…"))
        return chosen == 0 or (chosen == 1 and move_to_copy(self._window) and self._may_leave())

    def _may_let_file_go(self) -> bool:
        if self._bench is None or not self._bench.desk.register.has_lost_name:
            return True
        text = tr(
            "{path} was moved, deleted or replaced, so this window may have the only copy of your work.",
            path=self._bench.desk.path,
        )
        return self._copy_or_lose(text, tr("Close it anyway"))

    def _may_leave(self) -> bool:
        if not self._may_let_file_go():
            return False
        if (shell := self._window.shell) is None:
            return True
        shell.flush()
        if shell.bench.store_unstored():
            return True
        text = tr("Some of your edits are only in this window, because the register could not store them.")
        return self._copy_or_lose(text, tr("Discard them"))

    def _release(self) -> None:
        self._reading.drop()
        if shell := self._window.shell:
            shell.retire()
            self._preferences.set_place_in(shell.bench.desk.path, shell.current_name, shell.bench.slope_key)
            self._window.shell = None
            self._window.statusBar().clearMessage()
            if not shell.bench.desk.survey.packed_for:
                self._rater = shell.bench.rater
            shell.bench.desk.close()
            shell.bench.deleteLater()

    def _folder(self) -> Path:
        last = self._preferences.last_register
        return last.parent if last and last.parent.is_dir() else Path.home()


def _is_writable(register: Path) -> bool:
    """SQLite also needs the folder, for its journal."""
    return all(os.access(each, os.W_OK) for each in (register, register.resolve().parent))
