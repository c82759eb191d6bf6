"""Turns an error that nothing caught, on any thread, into a plain dialog and an entry in the log."""

import sys
import threading
from collections.abc import Callable

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QApplication

from slopedesk.display.language import explain, say
from slopedesk.files import error_log
from slopedesk.messages import LateDamage, UserError
from slopedesk.ui import dialogs


class _Guard(Exception):
    """No fault: see `run_guarded`."""


class LastResort(QObject):
    """The dialog opens later and on the UI thread, because the error may have come from painting or from a worker."""

    _caught = Signal(str)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._is_telling = False
        self._caught.connect(self._tell, Qt.ConnectionType.QueuedConnection)

    def install(self) -> None:
        sys.excepthook = lambda kind, error, trace: self._catch(error)
        threading.excepthook = lambda failure: self._catch(failure.exc_value or failure.exc_type())

    def _catch(self, error: BaseException) -> None:
        if isinstance(error, LateDamage):  # the opener meets it too, and then closes the register and says why
            return
        _unchain_guard(error)
        self._caught.emit(explain(error) if isinstance(error, UserError) else say(error_log.report(error)))

    def _tell(self, text: str) -> None:
        """An error that repeats on a timer must not pile up dialogs."""
        if not self._is_telling:
            self._is_telling = True
            dialogs.warn(QApplication.activeWindow(), text)
            self._is_telling = False


def run_guarded(loop: Callable[[], object]) -> None:
    """Run the event loop so that an error in a method that Qt calls reaches `LastResort`.

    Python 3.11 makes the object of a built-in error only when something asks for it, and PySide 6.12 crashes on one
    that has none yet. While another error is being handled, every error is made at once, to be chained to it.
    """
    try:
        raise _Guard
    except _Guard:
        loop()


def _unchain_guard(error: BaseException) -> None:
    """Or every entry in the log would begin with it."""
    while error.__context__ and not isinstance(error.__context__, _Guard):
        error = error.__context__
    error.__context__ = None
