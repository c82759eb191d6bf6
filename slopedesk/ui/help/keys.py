"""The sheet of keys: those of the menus, and those that work only in one place."""

import html
import re
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from PySide6.QtGui import QKeySequence

from slopedesk.display.language import say, tr
from slopedesk.messages import Message, Words, msg
from slopedesk.ui import dialogs
from slopedesk.ui.action import Action, Submenu
from slopedesk.ui.widgets.basics import button, column, row

if TYPE_CHECKING:
    from slopedesk.ui.window import MainWindow

Keys = Sequence[tuple[str, Words]]
Menus = Mapping[Message, Sequence[Action | Submenu | None]]

_COLUMNS = 4
_ARROWS = {"Left": "←", "Right": "→", "Up": "↑", "Down": "↓"}

LOCAL_KEYS: dict[Message, Keys] = {
    msg("On a sheet"): (
        ("0–100", msg("Intuition score; Enter after one digit")),
        ("1–9", msg("Mark the item, and go on to the next")),
        ("1.5  1+", msg("Mark halfway between 1 and 2")),
        ("← →", msg("Move the mark by a half step")),
        ("↑ ↓", msg("Go to another item")),
        ("Backspace", msg("Go back, and remove that mark")),
        ("Del", msg("Remove this item's mark")),
        ("Tab", msg("Go on to the unscored fields")),
        ("Enter", msg("Submit, and open the next slope")),
        ("Ctrl+Enter", msg("Submit from any field")),
    ),
    msg("In lists and tables"): (
        ("Ctrl+A", msg("Select all")),
        ("Ctrl+C  Ctrl+V", msg("Copy, paste")),
        ("Del", msg("Delete slopes, or clear cells")),
        ("Ins  Ctrl+Del", msg("Insert, remove a row")),
        ("Alt+↑  Alt+↓", msg("Move a row, item or branch")),
        ("?", msg("Why this number?")),
        ("Ctrl+S", msg("Save the form being edited")),
    ),
    msg("In Validate"): (
        ("M  N  U", msg("Moved, not moved, unknown")),
        ("P", msg("Profile…")),
    ),
    msg("On maps and drawings"): (
        ("← → ↑ ↓", msg("Move the map or the point")),
        ("+  -  0", msg("Zoom in, out, show all")),
        ("Enter", msg("Click the middle of the map")),
        ("Space", msg("Add a point on the relief")),
        ("Del  Esc", msg("Remove the point, stop")),
    ),
    msg("In an event tree"): (
        ("Ins", msg("Add a branch")),
        ("Ctrl+→", msg("Fork it")),
        ("Ctrl+D", msg("Duplicate the branch")),
        ("=", msg("Take the rest")),
        ("Enter  Del", msg("Edit, remove the branch")),
    ),
    msg("In pairwise judgments"): (
        ("3  /3", msg("Left, right matters more")),
        ("← →", msg("Move the judgment a step")),
    ),
}


def key_groups(window: "MainWindow", menus: Menus) -> dict[str, Keys]:
    """Undo and Redo are listed without the operation that follows their colon."""
    groups: dict[str, Keys] = {}
    for title, entries in menus.items():
        keyed = [each for each in entries if isinstance(each, Action) and each.keys]
        groups[say(title).partition("(")[0].replace("&", "")] = [
            (_key_text(each.keys[0]), re.split("[:：]", say(each.title_in(window)))[0]) for each in keyed
        ]
    return groups | {say(title): keys for title, keys in LOCAL_KEYS.items()}


def show_keys(window: "MainWindow", menus: Menus) -> None:
    KeySheet(window, menus).ask()


class KeySheet(dialogs.Dialog):
    def __init__(self, window: "MainWindow", menus: Menus) -> None:
        from slopedesk.ui.help.page import Page  # Qt's print support is slow to load

        super().__init__(window, tr("Keys"))
        self.page = Page(tr("Keys"), 9, landscape=True)
        self.page.setHtml(_sheet(key_groups(window, menus)))
        foot = row(None, *self.page.print_buttons(), button(tr("Close"), self.reject))
        self.setLayout(column((self.page, 1), foot, margin=True))
        self.resize(1220, 640)


def _key_text(keys: str) -> str:
    *modifiers, key = QKeySequence(keys).toString().split("+")
    return "+".join([*modifiers, _ARROWS.get(key, key)])


def _sheet(groups: Mapping[str, Keys]) -> str:
    """Each group goes in the column that its middle would fall in, were all cut into equal lengths."""
    columns, total, passed = [""] * _COLUMNS, sum(len(keys) + 2 for keys in groups.values()), 0
    for title, keys in groups.items():
        place = int((passed + len(keys) / 2) * _COLUMNS / total)
        columns[place] += (
            f'<tr><td colspan="2" style="padding-top: 6px"><big><b>{html.escape(title)}</b></big></td></tr>'
        )
        columns[place] += "".join(
            f'<tr><td style="white-space: pre; padding-right: 8px"><b>{html.escape(key)}</b></td>'
            f"<td>{html.escape(say(words).rstrip('…'))}</td></tr>"
            for key, words in keys
        )
        passed += len(keys) + 2
    cells = (
        f'<td width="25%" style="padding-right: 10px"><table cellspacing="0" cellpadding="1">{rows}</table></td>'
        for rows in columns
    )
    return f'<table width="100%" cellspacing="0"><tr>{"".join(cells)}</tr></table>'
