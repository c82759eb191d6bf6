"""The sheet of keys."""

from PySide6.QtWidgets import QWidget

from slopedesk.display.blocks import Block, Heading, facts
from slopedesk.display.language import say, tr
from slopedesk.ui import dialogs
from slopedesk.ui.action import Action
from slopedesk.ui.widgets.basics import column
from slopedesk.ui.widgets.blocks import BlocksView


def show_keys(window: QWidget) -> None:
    from slopedesk.ui.actions import MENUS, SHEET_KEYS

    actions = (each for menu in MENUS.values() for each in menu if isinstance(each, Action) and each.keys)
    keyed = [(each.keys[0], say(each.title(window) if callable(each.title) else each.title)) for each in actions]
    blocks: list[Block] = [Heading(tr("On a sheet")), facts(SHEET_KEYS), Heading(tr("In the window")), facts(keyed)]
    page, dialog = BlocksView(), dialogs.Dialog(window, tr("Keys"))
    page.show_blocks(blocks)
    dialog.setLayout(column(page, margin=True))
    dialog.resize(640, 600)
    dialog.ask()
