"""Collects Python's garbage on the UI thread only, and without ever searching a whole register while the user works.

Left alone, the collector runs on whichever thread is busy, and a widget freed off the UI thread crashes Qt.
"""

import gc
import sys

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtGui import QGuiApplication

_EVERY_MS = 500
_BULK = 20_000
_MOST_SET_ASIDE = 10_000_000


class Collector(QObject):
    """Objects that come in bulk are a program being imported or a register being read, and are nearly all in use.

    They are set aside, where they are still freed when nothing refers to them. Only cycles among them have to wait,
    until the user turns to another program or a great many have been set aside and memory has doubled as well. A very
    large register is a great many by itself, and takes seconds to search.
    """

    def __init__(self, application: QGuiApplication) -> None:
        super().__init__(application)
        self._set_aside = self._blocks_at_rest = 0
        gc.disable()
        self._timer = QTimer(self, interval=_EVERY_MS)
        self._timer.timeout.connect(self.collect)
        self._timer.start()
        application.applicationStateChanged.connect(self._follow)

    def collect(self) -> None:
        counts, are_many = gc.get_count(), self._set_aside > _MOST_SET_ASIDE
        if not are_many and counts[0] <= _BULK:
            self._blocks_at_rest = sys.getallocatedblocks()
        if are_many and sys.getallocatedblocks() >= 2 * self._blocks_at_rest:
            self.collect_all()
        elif counts[0] > _BULK:
            self._set_aside += counts[0]
            gc.freeze()
        elif due := [age for age, limit in enumerate(gc.get_threshold()) if counts[age] > limit]:
            gc.collect(due[-1])

    def collect_all(self) -> None:
        gc.unfreeze()
        gc.collect()
        gc.freeze()
        self._set_aside, self._blocks_at_rest = 0, sys.getallocatedblocks()

    def _follow(self, state: Qt.ApplicationState) -> None:
        if self._set_aside:
            QTimer.singleShot(4 * _EVERY_MS, self, self._collect_if_away)

    def _collect_if_away(self) -> None:
        """The program is also inactive for a moment between a dialog and the window."""
        if self._set_aside and QGuiApplication.applicationState() != Qt.ApplicationState.ApplicationActive:
            self.collect_all()
