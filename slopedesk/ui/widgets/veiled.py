"""Fades a view's figures while newer ones are slow to come, so that nobody takes the old for the new."""

import time
from collections.abc import Callable
from typing import TypeVar

from PySide6.QtWidgets import QWidget

from slopedesk.display.language import tr
from slopedesk.messages import UserError
from slopedesk.ui.tasks import SECONDS_BEFORE_PROGRESS, Latest
from slopedesk.ui.widgets.basics import column, label, panel, row

T = TypeVar("T")


class Veiled(Latest):
    """Computes what `view` is to show. A run of requests is one wait, as when the user pages through slopes."""

    def __init__(self, view: QWidget) -> None:
        super().__init__(view)
        self._view, self._since = view, 0.0
        notice = panel(row(label(tr("Computing…"), "heading"), margin=True), "tile")
        self._veil = panel(column(None, row(None, notice, None), None), "veil")
        self._veil.setParent(view)
        self._veil.hide()
        self._timer.timeout.connect(self._cover)

    def request(
        self, work: Callable[[], T], deliver: Callable[[T], None], refused: Callable[[UserError], None] | None = None
    ) -> None:
        if not self.is_waiting:
            self._since = time.monotonic()
        super().request(work, deliver, refused)
        self._cover()

    def drop(self) -> None:
        super().drop()
        self._veil.hide()

    def _cover(self) -> None:
        if self.is_waiting and time.monotonic() - self._since > SECONDS_BEFORE_PROGRESS:
            self._veil.setGeometry(self._view.rect())
            self._veil.show()
            self._veil.raise_()
