"""The menus. Their titles show at once; their entries need most of the program, and are filled in just after."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QMenuBar

from slopedesk.display.language import say, tr
from slopedesk.messages import msg
from slopedesk.ui.action import Action, Submenu
from slopedesk.ui.widgets.basics import literal

if TYPE_CHECKING:
    from slopedesk.ui.window import MainWindow

FILE, EDIT, VIEW = msg("&File"), msg("&Edit"), msg("&View")
PHOTO, STEREO, DRAW, HELP = msg("&Photo"), msg("&Stereo"), msg("&Draw"), msg("&Help")


class MenuBar(QMenuBar):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window = window
        self._menus = {title: self.addMenu("") for title in (FILE, EDIT, VIEW, PHOTO, STEREO, DRAW, HELP)}
        self._entries: list[tuple[Action | Submenu, QAction]] = []
        for menu in self._menus.values():
            menu.aboutToShow.connect(self.fill)

    def retitle(self) -> None:
        self.setAccessibleName(tr("Menus"))
        for title, menu in self._menus.items():
            menu.setTitle(say(title))

    def fill(self) -> None:
        """Add the entries if they are not yet there, and bring them up to date."""
        from slopedesk.ui.actions import MENUS

        if not self._entries:
            for title, menu in self._menus.items():
                for entry in MENUS[title]:
                    if entry is None:
                        menu.addSeparator()
                    else:
                        self._entries.append((entry, self._add(menu, entry)))
        self.update_actions()

    def update_actions(self) -> None:
        for entry, shown in self._entries:
            self._update(entry, shown)

    def _add(self, menu: QMenu, entry: Action | Submenu) -> QAction:
        if isinstance(entry, Submenu):
            inner = menu.addMenu("")
            inner.aboutToShow.connect(partial(self._refill, inner, entry))
            return inner.menuAction()
        shown = menu.addAction("", partial(self._run, entry))
        shown.setShortcuts([QKeySequence(keys) for keys in entry.keys])
        shown.setCheckable(entry.checked is not None)
        return shown

    def _refill(self, menu: QMenu, submenu: Submenu) -> None:
        menu.clear()
        for action in submenu.entries(self._window):
            self._update(action, self._add(menu, action))

    def _update(self, entry: Action | Submenu, shown: QAction) -> None:
        window = self._window
        if isinstance(entry, Submenu):
            shown.setText(literal(say(entry.title)))
            shown.setEnabled(bool(entry.entries(window)))
        else:
            shown.setText(literal(say(entry.title_in(window))))
            shown.setEnabled(entry.enabled(window))
            shown.setChecked(entry.checked is not None and entry.checked(window))

    def _run(self, action: Action) -> None:
        if self._window.shell:
            self._window.shell.current.flush()
        action.run(self._window)
        self.update_actions()
