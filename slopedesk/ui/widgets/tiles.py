"""Headline figures side by side, on as many rows as the width needs."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QGridLayout, QSizePolicy

from slopedesk.display.blocks import Figure
from slopedesk.ui.theme import GAP
from slopedesk.ui.why.tile import FigureTile

_NARROWEST = 110
_BEFORE_A_KANJI_UNIT = re.compile(r"(?<=\d)(?=[一-鿿])|(?<=[万億])(?=円)")
_BEFORE_A_SYMBOL = re.compile(r"(?<=\d) (?=(?:m|km|ha|s|h|gal)(?![a-z]))")


class Tiles(QFrame):
    def __init__(self, figures: Sequence[Figure]) -> None:
        super().__init__()
        self._tiles = [FigureTile(replace(each, detail=_unbroken(each.detail))) for each in figures]
        self._grid, self._across = QGridLayout(self), 0
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(GAP)
        self._grid.setSizeConstraint(QGridLayout.SizeConstraint.SetNoConstraint)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._arrange(max(1, len(self._tiles)))

    def resizeEvent(self, event: QResizeEvent) -> None:
        """The rows are as even as they can be: four tiles go two and two."""
        widths = [max(_NARROWEST, each.minimumSizeHint().width()) for each in self._tiles]

        def fits(across: int) -> bool:
            return sum(max(widths[at::across]) + GAP for at in range(across)) - GAP <= self.width()

        even = (math.ceil(len(widths) / rows) for rows in range(1, len(widths)))
        if (across := next(filter(fits, even), 1)) != self._across:
            self._arrange(across)

    def _arrange(self, across: int) -> None:
        self._across = across
        for place, tile in enumerate(self._tiles):
            self._grid.removeWidget(tile)
            self._grid.addWidget(tile, *divmod(place, across))
            self._grid.setColumnStretch(place, int(place < across))


def _unbroken(text: str) -> str:
    """No line may end between a number and its unit."""
    return _BEFORE_A_SYMBOL.sub("\N{NO-BREAK SPACE}", _BEFORE_A_KANJI_UNIT.sub("\N{WORD JOINER}", text))
