"""Chooses a slope from a list, or steps through it."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QListView, QWidget

from slopedesk.display.language import tr
from slopedesk.display.slope import slope_title
from slopedesk.model.slope import Slope
from slopedesk.ui.theme import font, icon
from slopedesk.ui.widgets.basics import Choice, button, label, row


class SlopeStepper(QWidget):
    def __init__(self, picked: Callable[[str], None]) -> None:
        super().__init__()
        self._picked = picked
        self._slopes: Sequence[Slope] = ()
        self._options: list[tuple[str, str]] = []
        self._choice = Choice(tr("Slope"), picked, letters=16)
        if isinstance(view := self._choice.view(), QListView):
            view.setUniformItemSizes(True)  # or opening it would measure every slope
        self._choice.setFont(font(15))
        self._choice.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self._place = label("", "muted")
        self._back = button("", lambda: self.step(-1), about=tr("Previous slope"))
        self._on = button("", lambda: self.step(1), about=tr("Next slope"))
        for arrow, name in ((self._back, "left"), (self._on, "right")):
            arrow.setIcon(icon(name))
            arrow.setFixedWidth(30)
        self.setLayout(row((self._choice, 1), self._back, self._place, self._on, gap=6))

    def show_slopes(self, slopes: Sequence[Slope], key: str) -> None:
        if slopes != self._slopes:
            self._slopes, self._options = slopes, [(slope_title(slope), slope.key) for slope in slopes]
        self._choice.offer(self._options, key)
        place = self._choice.currentIndex() + 1
        self._place.setText(tr("{place:,} of {count:,}", place=place, count=len(slopes)))
        self._back.setEnabled(place > 1)
        self._on.setEnabled(place < len(slopes))

    def step(self, by: int) -> None:
        if 0 <= self._choice.currentIndex() + by < self._choice.count():
            self._choice.setCurrentIndex(self._choice.currentIndex() + by)
            self._picked(self._choice.value)
