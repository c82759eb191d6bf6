"""What the window shows while no register is open."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QWidget

from slopedesk.display.language import tr
from slopedesk.ui.widgets.basics import button, column, empty_view

if TYPE_CHECKING:
    from slopedesk.ui.window import MainWindow


class Welcome(QWidget):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__()
        last = window.preferences.last_register
        buttons = [
            button(tr("New register…"), lambda: window.opener.new()),
            button(tr("Open…"), window.open),
            button(tr("Try the demo"), lambda: window.opener.demo()),
        ]
        if last and last.is_file():
            buttons.insert(0, button(tr("Open {name}", name=last.stem[:20]), partial(window.open, last)))
        buttons[0].setProperty("role", "primary")
        advice = tr(
            "A register is one file that holds a whole survey. Every change is stored at once, so there is no Save."
        )
        self.setLayout(column(empty_view("SlopeDesk", f"{purpose()}\n\n{advice}", *buttons)))


def purpose() -> str:
    return tr("Hazard kartes, agreement between raters, critical rainfall, and each slope's risk in yen a year.")
