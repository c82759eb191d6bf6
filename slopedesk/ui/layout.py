"""Remembers how the user arranged the window: its size and place, its splitters, and how a table is sorted."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QSplitter, QWidget

from slopedesk.ui.preferences import Preferences

if TYPE_CHECKING:
    from slopedesk.ui.widgets.table import TableView

USUAL_SIZE = QSize(1400, 860)


def place_window(window: QWidget, preferences: Preferences) -> None:
    """As it was left, or else as usual. Qt brings a window back onto a screen if its own is gone or has shrunk."""
    if window.restoreGeometry(preferences.geometry):
        return
    room = window.screen().availableGeometry()
    size = room.size().boundedTo(USUAL_SIZE)
    window.setWindowState(Qt.WindowState.WindowNoState)
    window.resize(size)
    window.move(room.center() - window.rect().center())
    if size != USUAL_SIZE:
        window.setWindowState(Qt.WindowState.WindowMaximized)


def keep_splitters(within: QWidget, preferences: Preferences) -> None:
    """Give each splitter that is new the sizes that it was last dragged to, and watch it from now on."""
    for splitter in within.findChildren(QSplitter):
        if not splitter.property("kept"):
            splitter.setProperty("kept", True)
            name = _name_of(splitter)
            if len(sizes := preferences.splitter(name)) == splitter.count():
                splitter.setSizes(sizes)
            splitter.splitterMoved.connect(partial(_store, splitter, name, preferences))


def keep_sorting(table: "TableView", name: str, preferences: Preferences) -> None:
    """Sort a table as it was left, and watch it from now on. It must have its columns. Later calls do nothing."""
    if table.property("kept"):
        return
    table.setProperty("kept", True)
    if left := preferences.sorting(name):
        table.sort_by(*left)
    table.horizontalHeader().sortIndicatorChanged.connect(lambda: preferences.set_sorting(name, table.sorting()))


def _store(splitter: QSplitter, name: str, preferences: Preferences, *moved: int) -> None:
    preferences.set_splitter(name, splitter.sizes())


def _name_of(splitter: QSplitter) -> str:
    """After the nearest of our own widgets around it. None has two splitters that run the same way."""
    owner: QWidget = splitter
    while not type(owner).__module__.startswith("slopedesk") and (parent := owner.parentWidget()):
        owner = parent
    return f"{type(owner).__name__}-{splitter.orientation().name}"
