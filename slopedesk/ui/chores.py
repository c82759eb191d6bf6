"""Work on every slope that can wait for a gap between the user's keys."""

import time
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import TypeVar

from PySide6.QtCore import QObject, QTimer

from slopedesk.ui.tasks import Latest, is_user_waiting

T = TypeVar("T")
Steps = Iterator[None]

_SLICE_SECONDS = 0.008
_ITEMS_A_STEP = 50
_REST_MS = 30


class Chore(Latest):
    """Runs a generator on the UI thread, a few milliseconds at a time.

    A thread would be worse for work that is all Python: each cell that Qt paints would have to wait for its lock.
    """

    def __init__(self, parent: QObject, rests: Callable[[], object] = is_user_waiting) -> None:
        """By default it `rests` while the user waits for a task, which would otherwise get half of Python's time."""
        super().__init__(parent)
        self._rests = rests
        self._steps: Steps | None = None
        self._idle = QTimer(self, interval=0)
        self._idle.timeout.connect(self._take_turn)

    @property
    def is_waiting(self) -> bool:
        return self._steps is not None

    def start(self, steps: Steps) -> None:
        """It takes the place of the last. The first slice is done at once, which for a small register is all."""
        self._steps = steps
        self._idle.start()
        self._go_on()

    def drop(self) -> None:
        self._steps = None
        self._idle.stop()

    def _take_turn(self) -> None:
        rests = self._rests()
        self._idle.setInterval(_REST_MS if rests else 0)
        if not rests:
            self._go_on()

    def _go_on(self) -> None:
        steps, until = self._steps, time.perf_counter() + _SLICE_SECONDS
        for _ in steps or ():
            if self._steps is not steps or time.perf_counter() > until:
                return
        if self._steps is steps:  # also after an error, which ends a generator
            self.drop()


def for_each(items: Iterable[T], work: Callable[[T], object]) -> Steps:
    """Call `work` on each item, for the sake of what it keeps."""
    left = iter(items)
    while some := list(islice(left, _ITEMS_A_STEP)):
        for item in some:
            work(item)
        yield
