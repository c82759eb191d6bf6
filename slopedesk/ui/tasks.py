"""Work that leaves the UI thread: tasks that the user waits for, and results that arrive when they are ready."""

import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from typing import TYPE_CHECKING, Any, TypeVar

from PySide6.QtCore import QObject, Qt, QTimer, Signal
from PySide6.QtWidgets import QApplication, QDialog, QProgressBar, QWidget

from slopedesk.display.language import tr
from slopedesk.messages import UserError
from slopedesk.ui.widgets.basics import button, column, label, row

if TYPE_CHECKING:
    from slopedesk.engine.progress import Progress

T = TypeVar("T")

SECONDS_BEFORE_PROGRESS = 0.2
_POLL_MS = 15
_BACKGROUND = ThreadPoolExecutor(2, "background")


class Cancelled(Exception):
    """The user pressed Cancel, and nothing was changed."""


def run_task(parent: QWidget | None, title: str, work: Callable[["Progress"], T], *, can_stop: bool = True) -> T:
    """Run `work` on a thread and return its result. If it takes long, the window shows its progress and Cancel.

    Work stops only when it reports progress, so Cancel is not offered unless it `can_stop`.
    """
    watch = _Watch()
    with ThreadPoolExecutor(1, "task") as thread:
        future = thread.submit(work, watch)
        _wait_in_view(parent, title, future, watch, can_stop)
    return future.result()


def is_user_waiting() -> bool:
    """Whether a task's progress is in view."""
    return isinstance(QApplication.activeModalWidget(), _ProgressDialog)


class _Watch:
    """The `Progress` of one piece of work, which stops it once `cancel` is set."""

    def __init__(self) -> None:
        self.cancel, self.state, self.began = threading.Event(), (0, 0), time.monotonic()

    def __call__(self, done: int, total: int) -> None:
        self.state = done, total
        if self.cancel.is_set():
            raise Cancelled


def _wait_in_view(
    parent: QWidget | None, title: str, future: Future[Any], watch: _Watch, can_stop: bool = True
) -> None:
    if not wait([future], SECONDS_BEFORE_PROGRESS).done:
        dialog = _ProgressDialog(parent, title, future, watch, can_stop)
        dialog.exec()
        dialog.deleteLater()


class _ProgressDialog(QDialog):
    """It closes only when the work has stopped, so that nothing else touches the register meanwhile."""

    def __init__(self, parent: QWidget | None, title: str, future: Future[Any], watch: _Watch, can_stop: bool) -> None:
        super().__init__(parent, Qt.WindowType.Dialog)
        self._future, self._watch = future, watch
        self._bar = QProgressBar(textVisible=False, maximum=0)
        self._bar.setMinimumWidth(360)
        self._button = button(tr("Cancel"), self.reject)
        self.setWindowTitle("SlopeDesk")
        self.setLayout(column(label(title), self._bar, row(None, self._button), margin=True))
        self._button.setVisible(can_stop)
        self.setWindowFlag(Qt.WindowType.WindowCloseButtonHint, can_stop)
        timer = QTimer(self)
        timer.timeout.connect(self._poll)
        timer.start(_POLL_MS)

    def reject(self) -> None:
        self._watch.cancel.set()
        self._button.setEnabled(False)

    def _poll(self) -> None:
        done, total = self._watch.state
        self._bar.setMaximum(total)
        self._bar.setValue(done)
        if self._future.done():
            self.accept()


class Latest(QObject):
    """Computes in the background, and delivers on the UI thread the result of the latest request alone."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._pending: tuple[Future[Any], Callable[[Any], None], Callable[[UserError], None] | None] | None = None
        self._timer = QTimer(self, interval=_POLL_MS)
        self._timer.timeout.connect(self._poll)

    @property
    def is_waiting(self) -> bool:
        return self._pending is not None

    def request(
        self, work: Callable[[], T], deliver: Callable[[T], None], refused: Callable[[UserError], None] | None = None
    ) -> None:
        self.drop()
        self._pending = _BACKGROUND.submit(work), deliver, refused
        self._timer.start()

    def drop(self) -> None:
        if self._pending:
            self._pending[0].cancel()
        self._pending = None
        self._timer.stop()

    def _poll(self) -> None:
        if self._pending and self._pending[0].done():
            future, deliver, refused = self._pending
            self.drop()
            if refused and isinstance(error := future.exception(), UserError):
                refused(error)
            else:
                deliver(future.result())


class Watched(Latest):
    """For work that may be long. One piece runs at a time, and a new one stops the last at its next report of progress.

    `progressed` carries (done, total) once the work has lasted long enough to be worth showing.
    """

    progressed = Signal(int, int)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._thread, self._watch = ThreadPoolExecutor(1, "watched"), _Watch()
        self._timer.timeout.connect(self._report)

    def start(self, work: Callable[["Progress"], T], deliver: Callable[[T], None]) -> None:
        """`work` is to catch `Cancelled`, and return what a cancelled run should deliver."""
        self.drop()
        self._watch = _Watch()
        self._pending = self._thread.submit(work, self._watch), deliver, None
        self._timer.start()

    def cancel(self) -> None:
        """Work that has ended is left alone, because its result may report progress when it is asked for more."""
        if self._pending and not self._pending[0].done():
            self._watch.cancel.set()

    def drop(self) -> None:
        self.cancel()
        super().drop()

    def deliver_if_quick(self) -> None:
        if self._pending:
            wait([self._pending[0]], SECONDS_BEFORE_PROGRESS)
            self._poll()

    def finish(self, parent: QWidget, title: str) -> None:
        """Wait for the work in hand, with progress and Cancel, and deliver it."""
        if self._pending:
            self._timer.stop()
            _wait_in_view(parent, title, self._pending[0], self._watch)
            self._poll()

    def _report(self) -> None:
        if self._pending and time.monotonic() - self._watch.began > SECONDS_BEFORE_PROGRESS:
            self.progressed.emit(*self._watch.state)
