"""What the window shows while no register is open: the ways to begin, and the registers that were open lately."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QLabel, QLayout, QPushButton, QWidget

from slopedesk import __version__
from slopedesk.display.language import LANGUAGES, language, tr
from slopedesk.ui.tasks import Latest
from slopedesk.ui.theme import GAP, MARGIN, font, icon
from slopedesk.ui.widgets.basics import button, clear, column, label, panel, restyle, row, scrolling, tip

if TYPE_CHECKING:
    from slopedesk.ui.window import MainWindow

_START_WIDTH, _RECENT_WIDTH = 330, 500


class Welcome(QWidget):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__()
        self._window, self._looking = window, Latest(self)
        self._list = column(gap=4)
        self.recent: dict[Path, RecentEntry] = {}
        start = panel(column(label(tr("Get started"), "heading"), *self._ways_to_begin(), None, gap=MARGIN))
        start.setFixedWidth(_START_WIDTH)
        recent = panel(column(label(tr("Recent registers"), "heading"), self._list, None, gap=MARGIN))
        recent.setFixedWidth(_RECENT_WIDTH)
        advice = tr("Drop a register here to open it, or drop tables, map files or photos to put them into one.")
        page = column(
            self._masthead(), row(start, recent, gap=3 * MARGIN), label(advice, "muted", wrap=True), gap=2 * MARGIN
        )
        self.setLayout(column(scrolling(panel(column(None, row(None, panel(page), None), None, margin=True)))))
        self._show_recent()
        start.findChildren(QPushButton)[0].setFocus()

    def _masthead(self) -> QLayout:
        mark, name = QLabel(), label("SlopeDesk")
        mark.setPixmap(icon("slopedesk").pixmap(QSize(60, 60), self.devicePixelRatio()))
        name.setFont(font(30))
        tongues = []
        for code, title in LANGUAGES.items():
            tongues.append(button(title, partial(self._window.set_language, code), "small"))
            tongues[-1].setCheckable(True)
            tongues[-1].setChecked(code == language())
        heading = row(name, label(__version__, "muted"), None, *tongues)
        return row(mark, (column(heading, label(purpose(), wrap=True), gap=4), 1), gap=MARGIN)

    def _ways_to_begin(self) -> list[QLayout]:
        window = self._window
        new = tr(
            "A register is one file that holds a whole survey. Every change is stored at once, so there is no Save."
        )
        ways: list[tuple[str, str, Callable[[], object]]] = [
            (tr("New register…"), new, lambda: window.opener.new()),
            (tr("Open…"), tr("A register of your own, or a pack that you were sent to rate."), window.open),
            (tr("Try the demo"), tr("A made-up survey, with ratings, rain and studies."), lambda: window.opener.demo()),
            (tr("Read the guide"), tr("F1 also explains whatever you are working on."), window.show_help),
        ]
        return [
            column(button(title, run, "" if place else "primary"), label(about, "muted", wrap=True), gap=4)
            for place, (title, about, run) in enumerate(ways)
        ]

    def _show_recent(self) -> None:
        """The files are looked for on another thread, because a drive that is offline can take long to say so."""
        paths = self._window.preferences.recent
        clear(self._list)
        self.recent = {
            path: RecentEntry(path, partial(self._window.open, path), partial(self._remove, path)) for path in paths
        }
        for entry in self.recent.values():
            self._list.addLayout(row((entry, 1), entry.remove, gap=4))
        if paths:
            self._looking.request(lambda: [path for path in paths if not _is_there(path)], self._show_missing)
        else:
            self._list.addWidget(label(tr("The registers that you open will be listed here."), "muted", wrap=True))

    def _show_missing(self, paths: list[Path]) -> None:
        for path in self.recent.keys() & paths:
            self.recent[path].show_missing()

    def _remove(self, path: Path) -> None:
        self._window.preferences.remove_recent(path)
        self._show_recent()


class RecentEntry(QPushButton):
    """A missing one can still be tried, since its drive may have been connected meanwhile."""

    def __init__(self, path: Path, open_it: Callable[[], object], remove: Callable[[], object]) -> None:
        super().__init__()
        self._path, self._name, self._folder = path, label(), label("", "muted")
        self.remove = button("×", remove, "small", about=tr("Remove {name} from this list", name=path.stem))
        self.remove.setFixedSize(28, 46)
        self.setFixedHeight(46)
        self.setToolTip(tip(str(path)))
        lines = column(self._name, self._folder, gap=0)
        lines.setContentsMargins(GAP + 2, 4, GAP, 4)
        self.setLayout(lines)
        self._say(str(path.parent))
        self.clicked.connect(lambda: open_it())

    def show_missing(self) -> None:
        restyle(self._folder, "role", "warning")
        self._say(tr("Not found in {folder}", folder=self._path.parent))

    def _say(self, where: str) -> None:
        for shown, text in ((self._name, self._path.stem), (self._folder, where)):
            shown.setText(self.fontMetrics().elidedText(text, Qt.TextElideMode.ElideMiddle, _RECENT_WIDTH - 56))
        self.setAccessibleName(tr("Open {name}", name=self._path.stem))
        self.setAccessibleDescription(where)


def _is_there(path: Path) -> bool:
    try:
        return path.is_file()
    except OSError:
        return False


def purpose() -> str:
    return tr("Hazard kartes, agreement between raters, critical rainfall, and each slope's risk in yen a year.")
