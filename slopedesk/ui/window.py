"""The main window: its menus, and opening and closing registers."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QMimeData, QSize, Qt, QTimer
from PySide6.QtGui import QAction, QCloseEvent, QDragEnterEvent, QDropEvent, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu, QWidget

from slopedesk import __version__
from slopedesk.desk import Desk
from slopedesk.desk.attaching import hand_over_files
from slopedesk.desk.desk import SUFFIX, Progress
from slopedesk.display.blocks import Block, Heading, facts
from slopedesk.display.language import choose_language, explain, say, tr
from slopedesk.files.photos import SUFFIXES as PHOTO_SUFFIXES
from slopedesk.messages import UserError
from slopedesk.ui import dialogs, theme
from slopedesk.ui.action import Action
from slopedesk.ui.actions import MENUS, SHEET_KEYS
from slopedesk.ui.bench import Bench
from slopedesk.ui.photos.importing import offer_paths
from slopedesk.ui.preferences import Preferences
from slopedesk.ui.safekeeping import move_to_copy, registers
from slopedesk.ui.shell import Shell
from slopedesk.ui.tasks import Cancelled, run_task
from slopedesk.ui.widgets.basics import button, column, empty_view, label, literal
from slopedesk.ui.widgets.blocks import BlocksView

USUAL_SIZE = QSize(1400, 860)
_NEWS_MS = 12_000


class MainWindow(QMainWindow):
    def __init__(self, preferences: Preferences, rater: str | None = None) -> None:
        super().__init__()
        self.shell: Shell | None = None
        self._preferences, self._rater = preferences, rater
        self._actions: list[tuple[Action, QAction]] = []
        self._refused: Path | None = None
        self._synthetic = label("", "warning")
        self.statusBar().addPermanentWidget(self._synthetic)
        self.statusBar().setSizeGripEnabled(False)
        self.resize(self.screen().availableSize().boundedTo(USUAL_SIZE))
        self.setAcceptDrops(True)
        self._build(None)

    @property
    def register_in_mind(self) -> Path | None:
        """The one whose backups the user most likely wants: one that has just failed to open, or else the latest."""
        return self._refused or (self.shell.bench.desk.path if self.shell else self._preferences.last_register)

    def new(self) -> None:
        suggested = self._folder() / f"{tr('survey')}{SUFFIX}"
        if path := dialogs.file_to_save(self, tr("New register"), suggested, registers(), replace=False):
            self.take(tr("Opening…"), lambda _: Desk.create(path))

    def open(self, path: Path | None = None) -> None:
        title = tr("Open a register")
        if paths := [path] if path else dialogs.files_to_open(self, title, self._folder(), registers(), many=False):
            again = self.shell is not None and self.shell.bench.desk.path.resolve() == paths[0].resolve()
            if again and not self._may_let_file_go():
                return
            if not self.take(tr("Opening…"), lambda _: Desk.open(paths[0]), carry_on=again):
                self._refused = paths[0]
            elif self.shell:
                self.shell.bench.back_up_if_due(after=1)

    def demo(self) -> None:
        from slopedesk.desk.demo import make_demo

        def make(progress: Progress) -> Desk:
            return Desk.open(make_demo(self._folder() / "slopedesk-demo", progress).register)

        if dialogs.confirm(
            self, tr("The demo is made in a new folder inside {path}.", path=self._folder()), tr("Make the demo")
        ):
            self.take(tr("Making a synthetic survey…"), make, show_all=True)

    def set_language(self, code: str) -> None:
        self._preferences.language = code
        if self.shell:
            self.shell.retire()
        choose_language(code)
        self._build(self.shell.bench if self.shell else None, self.shell.current_name if self.shell else "")

    def show_keys(self) -> None:
        blocks: list[Block] = [Heading(tr("On a sheet")), facts(SHEET_KEYS)]
        keyed = [(action.keys[0], shown.text().rstrip(".")) for action, shown in self._actions if action.keys]
        page, dialog = BlocksView(), dialogs.Dialog(self, tr("Keys"))
        page.show_blocks([*blocks, Heading(tr("In the window")), facts(keyed)])
        dialog.setLayout(column(page, margin=True))
        dialog.resize(640, 600)
        dialog.ask()

    def about(self) -> None:
        dialogs.inform(self, f"SlopeDesk {__version__}\n\n{_purpose()}")

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self._may_leave():
            event.ignore()
            return
        self._close_register()
        super().closeEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if self.shell and _photos_and_folders(event.mimeData()):
            _accept_as_copy(event)

    def dropEvent(self, event: QDropEvent) -> None:
        """The dialog opens once the drop is over, because the program that it came from waits until then."""
        if self.shell and (paths := _photos_and_folders(event.mimeData())):
            _accept_as_copy(event)
            self.activateWindow()
            QTimer.singleShot(0, self.shell, partial(offer_paths, self.shell.bench, paths))

    def take(
        self, title: str, open_desk: Callable[[Progress], Desk], *, show_all: bool = False, carry_on: bool = False
    ) -> bool:
        """The register in the window stays there unless the other one opens.

        With `carry_on` the other is the same survey, and the user keeps their place and any edits not yet stored.
        """
        if not carry_on and not self._may_leave():
            return False
        old = self.shell
        try:
            desk = old.bench.run(title, open_desk) if old else run_task(self, title, open_desk)
        except Cancelled:
            return False
        except UserError as error:
            dialogs.warn(self, explain(error))
            return False
        self._close_register()
        self._preferences.last_register, self._refused = desk.path, None
        if show_all:
            self._preferences.set_blind(desk.path, False)
        bench = Bench(self, desk, self._preferences, self._rater or self._preferences.rater)
        bench.told.connect(lambda text: self.statusBar().showMessage(text, _NEWS_MS))
        bench.copy_wanted.connect(partial(move_to_copy, self), Qt.ConnectionType.QueuedConnection)
        self.statusBar().clearMessage()
        if old and carry_on:
            bench.slope_key, bench.form_id, bench.unstored = old.bench.slope_key, old.bench.form_id, old.bench.unstored
            hand_over_files(old.bench.desk, desk)
            bench.store_unstored()
        self._build(bench, old.current_name if old and carry_on else "")
        return True

    def _may_let_file_go(self) -> bool:
        if self.shell is None or not self.shell.bench.desk.register.has_lost_name:
            return True
        text = tr(
            "{path} was moved, deleted or replaced, so this window may have the only copy of your work. "
            "To keep it, cancel and choose File > Continue in a copy.",
            path=self.shell.bench.desk.path,
        )
        return dialogs.confirm(self, text, tr("Close it anyway"))

    def _may_leave(self) -> bool:
        if not self._may_let_file_go():
            return False
        if self.shell is None:
            return True
        self.shell.flush()
        if self.shell.bench.store_unstored():
            return True
        text = tr("Some of your edits are only in this window, because the register could not store them.")
        return dialogs.confirm(self, text, tr("Discard them"))

    def _close_register(self) -> None:
        if shell := self.shell:
            shell.retire()
            self.shell = None
            if not shell.bench.desk.survey.packed_for:
                self._rater = shell.bench.rater
            shell.bench.desk.close()
            shell.bench.deleteLater()

    def _build(self, bench: Bench | None, workspace: str = "") -> None:
        theme.translate_qt()
        self.shell = Shell(bench, workspace) if bench else None
        self.setCentralWidget(self.shell or self._welcome())
        self.setWindowTitle(f"{bench.desk.path.stem} – SlopeDesk" if bench else "SlopeDesk")
        for old in self.menuBar().findChildren(QMenu):
            old.clear()
        self.menuBar().clear()
        self._actions = []
        for title, actions in MENUS.items():
            menu = self.menuBar().addMenu(say(title))
            menu.aboutToShow.connect(self._update_actions)
            for action in actions:
                shown = menu.addSeparator() if action is None else menu.addAction("", partial(self._run, action))
                if action:
                    shown.setShortcuts([QKeySequence(keys) for keys in action.keys])
                    shown.setCheckable(action.checked is not None)
                    self._actions.append((action, shown))
        if self.shell:
            self.shell.moved.connect(self._update_actions)
            self.shell.show_workspace(self.shell.current_name)
        self._update_actions()

    def _run(self, action: Action) -> None:
        if self.shell:
            self.shell.current.flush()
        action.run(self)
        self._update_actions()

    def _update_actions(self) -> None:
        for action, shown in self._actions:
            shown.setText(literal(say(action.title(self) if callable(action.title) else action.title)))
            shown.setEnabled(action.enabled(self))
            shown.setChecked(action.checked is not None and action.checked(self))
        is_synthetic = self.shell is not None and self.shell.bench.desk.survey.has_synthetic
        self._synthetic.setText(tr("Synthetic data: no real place or person") + "  " if is_synthetic else "")

    def _welcome(self) -> QWidget:
        last = self._preferences.last_register
        buttons = [
            button(tr("New register…"), self.new),
            button(tr("Open…"), self.open),
            button(tr("Try the demo"), self.demo),
        ]
        if last and last.is_file():
            buttons.insert(0, button(tr("Open {name}", name=last.stem[:20]), partial(self.open, last)))
        buttons[0].setProperty("role", "primary")
        advice = tr(
            "A register is one file that holds a whole survey. Every change is stored at once, so there is no Save."
        )
        return empty_view("SlopeDesk", f"{_purpose()}\n\n{advice}", *buttons)

    def _folder(self) -> Path:
        last = self._preferences.last_register
        return last.parent if last and last.parent.is_dir() else Path.home()


def _photos_and_folders(dragged: QMimeData) -> list[Path]:
    paths = (Path(url.toLocalFile()) for url in dragged.urls() if url.isLocalFile())
    return [path for path in paths if path.suffix.lower() in PHOTO_SUFFIXES or path.is_dir()]


def _accept_as_copy(event: QDropEvent) -> None:
    """A file manager deletes the originals after a move."""
    event.setDropAction(Qt.DropAction.CopyAction)
    event.accept()


def _purpose() -> str:
    return tr("Hazard kartes, agreement between raters, critical rainfall, and each slope's risk in yen a year.")
