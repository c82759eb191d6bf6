"""The main window: the welcome view or an open register, under the menus.

Until it has first been painted it imports only Qt and the light modules here, so that it shows at once.
"""

from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDragLeaveEvent, QDropEvent, QPaintEvent
from PySide6.QtWidgets import QMainWindow

from slopedesk.display.language import choose_language, tr
from slopedesk.ui import theme
from slopedesk.ui.drop_hint import DropHint
from slopedesk.ui.layout import keep_splitters, place_window
from slopedesk.ui.menu_bar import MenuBar
from slopedesk.ui.preferences import Preferences
from slopedesk.ui.welcome import Welcome
from slopedesk.ui.widgets.basics import label

if TYPE_CHECKING:
    from slopedesk.ui.bench import Bench
    from slopedesk.ui.opening import Opener
    from slopedesk.ui.shell import Shell

_NEWS_MS = 12_000


class MainWindow(QMainWindow):
    """`painted` is sent once, just after the window is first drawn. Slow work at start-up should wait for it."""

    painted = Signal()

    def __init__(self, preferences: Preferences, rater: str | None = None) -> None:
        super().__init__()
        self.shell: Shell | None = None
        self.preferences, self._rater = preferences, rater
        self._was_painted = False
        self._cautions, self.drop_hint = label("", "warning"), DropHint(self)
        self.menus = MenuBar(self)
        self.setMenuBar(self.menus)
        self.statusBar().addPermanentWidget(self._cautions)
        self.statusBar().setSizeGripEnabled(False)
        place_window(self, preferences)
        self.setAcceptDrops(True)
        self.painted.connect(self.menus.fill, Qt.ConnectionType.QueuedConnection)
        self.show_bench(None)

    @cached_property
    def opener(self) -> "Opener":
        from slopedesk.ui.opening import Opener

        return Opener(self, self._rater)

    def open(self, path: Path | None = None) -> None:
        self.opener.open(path)

    def set_language(self, code: str) -> None:
        self.preferences.language = code
        if self.shell:
            self.shell.retire()
        choose_language(code)
        self._rebuild()

    def reset_layout(self) -> None:
        self.preferences.forget_layout()
        place_window(self, self.preferences)
        if self.shell:
            self.shell.retire()
        self._rebuild()

    def show_help(self) -> None:
        from slopedesk.ui.help.asking import help_on_focus

        help_on_focus(self)

    def show_bench(self, bench: "Bench | None", workspace: str = "") -> None:
        """Build the content anew, in the present language. Without a bench it is the welcome view."""
        theme.translate_qt()
        self.setWindowTitle(f"{bench.desk.path.stem} – SlopeDesk" if bench else "SlopeDesk")
        self.menus.retitle()
        if bench is None:
            self.shell = None
            self.setCentralWidget(Welcome(self))
        else:
            from slopedesk.ui.shell import Shell

            self.shell = Shell(bench, workspace)
            self.setCentralWidget(self.shell)
            self.shell.moved.connect(self._follow_shell)
            self.shell.current.enter()
        if bench or self._was_painted:
            self.menus.fill()
        self._follow_shell()

    def tell(self, news: str) -> None:
        self.statusBar().showMessage(news, _NEWS_MS)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self._was_painted:
            self._was_painted = True
            QTimer.singleShot(0, self, self.painted.emit)

    def closeEvent(self, event: QCloseEvent) -> None:
        if self.shell and not self.opener.let_go():
            event.ignore()
            return
        self.preferences.geometry = self.saveGeometry()
        super().closeEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        from slopedesk.ui import drops

        self.drop_hint.say(drops.enter(self, event), self.menus.height())

    def dragLeaveEvent(self, event: QDragLeaveEvent) -> None:
        self.drop_hint.hide()

    def dropEvent(self, event: QDropEvent) -> None:
        from slopedesk.ui import drops

        self.drop_hint.hide()
        drops.drop(self, event)

    def _rebuild(self) -> None:
        self.show_bench(self.shell.bench if self.shell else None, self.shell.current_name if self.shell else "")

    def _follow_shell(self) -> None:
        self.menus.update_actions()
        cautions = []
        if self.shell:
            keep_splitters(self.shell.current, self.preferences)
            cautions += [tr("Read-only")] if self.opener.is_read_only else []
            is_synthetic = self.shell.bench.desk.survey.has_synthetic
            cautions += [tr("Synthetic data: no real place or person")] if is_synthetic else []
        self._cautions.setText("".join(f"{each}    " for each in cautions))
