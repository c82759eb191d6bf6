"""What the workspaces share: the open desk, the slope in hand, who is rating, and the way that changes are made."""

import threading
from collections.abc import Callable, Hashable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import chain
from typing import Generic, TypeVar

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QApplication, QWidget

from slopedesk.desk import Desk, Dossier, Survey, redo, safekeeping, undo
from slopedesk.desk.ratings import raters_in
from slopedesk.desk.unread import read
from slopedesk.display.language import explain, say, tr
from slopedesk.engine.progress import Progress
from slopedesk.messages import LateDamage, Message, StorageError, UserError, msg
from slopedesk.model.lookalikes import rater_warnings
from slopedesk.model.names import identity, tidy
from slopedesk.ui import dialogs
from slopedesk.ui.chores import Steps, for_each
from slopedesk.ui.preferences import Preferences
from slopedesk.ui.tasks import Cancelled, Latest, run_task
from slopedesk.ui.unstored import Store, Unstored
from slopedesk.ui.widgets.basics import column, label, line_edit

T = TypeVar("T")

_MOST_SLOPES_READ_IN_PLACE = 500
_BACKUPS_FOLDER = threading.Lock()  # a task may make a backup of its own, as a merge does


@dataclass(frozen=True)
class Done(Generic[T]):
    """Work that went through, with what it returned."""

    value: T


class Bench(QObject):
    """`changed` follows any change to the register or to what may be seen of it, and `told` carries news of one.

    A large register is shown before all of it is read. What asks every slope should wait while `desk.unread`.
    """

    changed = Signal()
    told = Signal(str)
    workspace_wanted = Signal(str)
    copy_wanted = Signal()

    def __init__(self, window: QWidget, desk: Desk, preferences: Preferences, rater: str, slope_key: str = "") -> None:
        super().__init__(window)
        self.desk, self.preferences, self.rater = desk, preferences, desk.survey.packed_for or tidy(rater)
        self.slope_key = slope_key if slope_key in desk.survey.dossiers else _first_slope(desk.survey, self.rater)
        self.form_id = ""
        self.is_busy = False
        self.unstored = Unstored()
        self._backs_up, self._backup = True, Latest(self)
        self._window = window
        self._outside_version: int | None = None
        self._seen: tuple[Survey, Survey] | None = None
        self._announced = desk.survey
        self.changed.connect(self._note_announced)
        desk.author = self.rater or desk.author

    @property
    def window(self) -> QWidget:
        """The parent for a new dialog."""
        return QApplication.activeModalWidget() or self._window

    @property
    def is_blind(self) -> bool:
        return self.preferences.is_blind(self.desk.path)

    @property
    def blind_reader(self) -> str | None:
        return self.rater if self.is_blind else None

    def set_blind(self, blind: bool) -> None:
        self.preferences.set_blind(self.desk.path, blind)
        self._seen = None
        self.changed.emit()

    @property
    def seen(self) -> Survey:
        """The survey, less what blind rating hides from this user."""
        whole = self.desk.survey
        if self._seen is None or self._seen[0] is not whole:
            self._seen = whole, whole.blind_to(self.rater) if self.is_blind else whole
        return self._seen[1]

    @property
    def dossier(self) -> Dossier | None:
        """As it is in `seen`, which rating one slope after another then never has to work out."""
        whole = self.desk.survey.dossiers.get(self.slope_key)
        return whole.blind_to(self.rater) if whole and self.is_blind else whole

    def read_rest(self) -> None:
        """Before anything on this thread that asks every slope, so that the wait has its progress bar."""
        if self.desk.unread:
            self.compute(self.desk.read_rest)

    def reading_rest(self) -> Steps:
        """Read what the opening left, between the user's keys. It may raise `LateDamage`."""
        if left := self.desk.unread:
            reader = self.blind_reader
            yield from for_each(left, read if reader is None else lambda dossier: read(dossier).blind_to(reader))
            self.desk.read_rest()
            if self.desk.survey is not self._announced:
                self.changed.emit()

    def go_to(self, workspace: str, code: str | None = None, form_id: str | None = None) -> None:
        self.slope_key, self.form_id = identity(code) if code else self.slope_key, form_id or self.form_id
        self.workspace_wanted.emit(workspace)

    def set_rater(self, name: str) -> None:
        if not tidy(name):
            raise UserError(msg("Type a name."))
        self.rater = self.desk.author = self.preferences.rater = tidy(name)
        self._seen = None
        self.changed.emit()

    def ask_rater(self) -> bool:
        self.read_rest()
        name = line_edit(tr("Your name"), self.rater)
        body = column(label(tr("Who is rating?"), "title"), label(rater_advice(), wrap=True), name)
        accepted = dialogs.FormDialog(
            self.window, "SlopeDesk", body, tr("Continue"), lambda: self.set_rater(name.text())
        ).ask()
        for warning in rater_warnings([self.rater], raters_in(self.desk.survey)) if accepted else ():
            self.told.emit(say(warning))
        return accepted

    def has_rater(self) -> bool:
        """Asks, the first time that a name is needed."""
        return bool(self.rater) or self.ask_rater()

    def may_reveal(self, keys: list[str] | None = None) -> bool:
        """Asks before something that shows marks which blind rating still hides."""
        self.read_rest()
        dossiers = self.seen.dossiers
        return not any(dossiers[key].has_hidden for key in (dossiers if keys is None else keys)) or dialogs.confirm(
            self.window,
            tr("This shows other raters' marks on kartes that you have not yet submitted."),
            tr("Show them"),
        )

    def attempt(self, work: Callable[[], T]) -> Done[T] | None:
        """Do something brief. If it is refused, say why and return None."""
        before = self.desk.survey
        try:
            done = Done(work())
            if self.desk.survey is not before:
                self.back_up_if_due()
            return done
        except Cancelled:
            self.told.emit(tr("Cancelled. Nothing was changed."))
        except LateDamage:
            pass  # the opener meets it too, and then closes the register and says why
        except UserError as error:
            dialogs.warn(self.window, explain(error))
        finally:
            if self.desk.survey is not before:
                self.changed.emit()
        return None

    def store_unstored(self) -> bool:
        """Says whether every edit is now in the file."""
        if self.unstored:
            self.wait_for(tr("Storing your edits…"), partial(self.unstored.retry, self.desk))
        return not self.unstored

    def back_up_if_due(self, after: int = safekeeping.CHANGES_BETWEEN_BACKUPS) -> None:
        """In the background. After a failure it rests until the register is next opened, so as not to nag."""
        path = self.desk.path

        def work() -> Message | None:
            with _BACKUPS_FOLDER:
                return safekeeping.back_up_apart(path)

        def ended(warning: Message | None) -> None:
            self._backs_up = not warning
            if warning:
                dialogs.warn(self.window, say(warning))

        with suppress(UserError):
            if self._backs_up and safekeeping.is_backup_due(self.desk, after):
                self._backs_up = False
                self._backup.request(work, ended)

    def compute(self, work: Callable[[], T]) -> T:
        """Work out what a view is to show: at once in a small register, and in a large one on another thread.

        There is no Cancel, because the view would be left showing a register that is no more.
        """
        if len(self.desk.survey.dossiers) <= _MOST_SLOPES_READ_IN_PLACE:
            return work()
        return self._while_busy(tr("Computing…"), lambda _: work(), can_stop=False)

    def wait_for(self, title: str, work: Callable[[Progress], T]) -> Done[T] | None:
        """`attempt` something that may take long, on another thread."""
        return self.attempt(lambda: self.run(title, work))

    def run(self, title: str, work: Callable[[Progress], T]) -> T:
        """For a dialog that shows a refusal in its own way."""

        def between_backups(progress: Progress) -> T:
            with _BACKUPS_FOLDER:
                return work(progress)

        return self._while_busy(title, between_backups)

    def take_in_outside_changes(self) -> None:
        """Read the register again if another window or command has written to it. Raises if the file is lost.

        A change that is stored without a redraw, as an alignment is, may have read it already.
        """
        if (version := self.desk.register.outside_version()) != self._outside_version:
            self.compute(self.desk.refresh)
            self._outside_version = version
            if self.desk.survey is not self._announced:
                self.changed.emit()

    def change(self, title: str, work: Callable[[Progress], T]) -> Done[T] | None:
        """`wait_for` something that goes into the history under the user's name."""

        def in_order(progress: Progress) -> T:
            self.unstored.retry(self.desk, progress)
            return work(progress)

        return self.wait_for(title, in_order) if self.has_rater() else None

    def undo(self) -> None:
        if done := self.change(tr("Taking it back…"), lambda _: undo(self.desk)):
            self.told.emit(tr("Undone: {operation}", operation=done.value))

    def redo(self) -> None:
        if done := self.change(tr("Making the change again…"), lambda _: redo(self.desk)):
            self.told.emit(tr("Redone: {operation}", operation=done.value))

    def edit(self, title: str, key: Hashable, store: Store) -> bool:
        """A `change` that was typed or drawn, and so is held if the file fails. Says whether it was stored."""
        has_failed_before = key in self.unstored

        def work(progress: Progress) -> bool:
            try:
                self.unstored.keep(self.desk, key, store, progress)
            except StorageError:
                if has_failed_before:  # the banner says so already
                    return False
                raise
            return True

        return bool(self.has_rater() and (done := self.wait_for(title, work)) and done.value)

    def _note_announced(self) -> None:
        self._announced = self.desk.survey

    def _while_busy(self, title: str, work: Callable[[Progress], T], *, can_stop: bool = True) -> T:
        was_busy, self.is_busy = self.is_busy, True
        try:
            return run_task(self.window, title, work, can_stop=can_stop)
        finally:
            self.is_busy = was_busy


def _first_slope(survey: Survey, rater: str) -> str:
    """One that the rater owes, or else one on the form that is most used."""
    every, key = survey.dossiers.items(), identity(rater)
    in_play = (pair for pair in every if rater and pair[1].may_await)
    owed = (slope for slope, dossier in in_play if any(key in dossier.awaited(each) for each in dossier.form_ids))
    busiest = max(survey.forms, key=survey.uses.__getitem__)
    usual = (slope for slope, dossier in every if busiest in dossier.rated_forms)
    return next(chain(owed, usual, survey.dossiers), "")


def rater_advice() -> str:
    return tr("Your name goes on your ratings and in the history. Use the same one on every computer.")
