"""The main window: the welcome view or an open register, under the menus.

Until it has first been painted it imports only Qt and the light modules here, so that it shows at once.
"""

from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QSize, Qt, QTimer, Signal
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QPaintEvent
from PySide6.QtWidgets import QMainWindow

from slopedesk.display.language import choose_language, tr
from slopedesk.ui import theme
from slopedesk.ui.menu_bar import MenuBar
from slopedesk.ui.preferences import Preferences
from slopedesk.ui.welcome import Welcome
from slopedesk.ui.widgets.basics import label

if TYPE_CHECKING:
    from slopedesk.ui.bench import Bench
    from slopedesk.ui.opening import Opener
    from slopedesk.ui.shell import Shell

USUAL_SIZE = QSize(1400, 860)
_NEWS_MS = 12_000


class MainWindow(QMainWindow):
    """`painted` is sent once, just after the window is first drawn. Slow work at start-up should wait for it."""

    painted = Signal()

    def __init__(self, preferences: Preferences, rater: str | None = None) -> None:
        super().__init__()
        self.shell: Shell | None = None
        self.preferences, self._rater = preferences, rater
        self._was_painted = False
        self._synthetic = label("", "warning")
        self.menus = MenuBar(self)
        self.setMenuBar(self.menus)
        self.statusBar().addPermanentWidget(self._synthetic)
        self.statusBar().setSizeGripEnabled(False)
        self.resize(self.screen().availableSize().boundedTo(USUAL_SIZE))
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
        self.show_bench(self.shell.bench if self.shell else None, self.shell.current_name if self.shell else "")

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
        super().closeEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        from slopedesk.ui import drops

        drops.enter(self, event)

    def dropEvent(self, event: QDropEvent) -> None:
        from slopedesk.ui import drops

        drops.drop(self, event)

    def _follow_shell(self) -> None:
        self.menus.update_actions()
        is_synthetic = self.shell is not None and self.shell.bench.desk.survey.has_synthetic
        self._synthetic.setText(tr("Synthetic data: no real place or person") + "  " if is_synthetic else "")
