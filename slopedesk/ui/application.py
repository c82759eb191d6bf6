"""Starts Qt and shows the window."""

import builtins
import os
import sys
from pathlib import Path

from PySide6.QtCore import QMessageLogContext, QtMsgType, qInstallMessageHandler
from PySide6.QtWidgets import QApplication

from slopedesk.display.language import choose_language, default_language, tr
from slopedesk.ui import theme
from slopedesk.ui.garbage import Collector
from slopedesk.ui.preferences import Preferences
from slopedesk.ui.unexpected import LastResort, run_guarded
from slopedesk.ui.window import MainWindow

_THREAD_TURN_SECONDS = 0.0005  # how long each call from Qt into Python may have to wait for a busy worker


def run_window(register: Path | None, language: str | None, author: str | None, *, show_all: bool = False) -> None:
    """`show_all` opens the register with blind rating lifted outside the Rate workspace, as a lead would want it."""
    _lighten_imports()
    qInstallMessageHandler(_qt_message)
    application = QApplication(sys.argv[:1])
    Collector(application)
    sys.setswitchinterval(_THREAD_TURN_SECONDS)
    theme.apply(application)
    preferences = Preferences()
    choose_language(
        language or (None if os.environ.get("SLOPEDESK_LANG") else preferences.language) or default_language()
    )
    if register and show_all:
        preferences.set_blind(register, False)
    LastResort(application).install()
    window = MainWindow(preferences, author)
    window.show()
    if register:
        window.painted.connect(lambda: window.open(register))
    run_guarded(application.exec)


def _lighten_imports() -> None:
    """PySide reads the source of each module that is imported, and pydantic searches each package for plugins.

    Both look for features that SlopeDesk does not use, and a register has to wait for hundreds of imports.
    """
    builtins.__import__ = getattr(builtins, "__orig_import__", builtins.__import__)
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")


def _qt_message(kind: QtMsgType, context: QMessageLogContext, text: str) -> None:
    """Qt aborts when it cannot reach the display. That deserves a sentence, not a core dump."""
    if kind != QtMsgType.QtFatalMsg:
        print(text, file=sys.stderr)
        return
    print(tr("The window could not be opened. {reason}", reason=text), file=sys.stderr, flush=True)
    os._exit(1)
