"""A study's result, which fades while a newer one is on its way."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QFrame, QGridLayout, QProgressBar, QWidget

from slopedesk.display.blocks import Block
from slopedesk.display.explained import explained_in
from slopedesk.display.language import tr
from slopedesk.ui.widgets.basics import banner, button, column, label, row
from slopedesk.ui.widgets.blocks import BlocksView


class ResultPane(QFrame):
    def __init__(self, cancel: Callable[[], None], again: Callable[[], None]) -> None:
        super().__init__()
        self.view, self._state, self._bar = BlocksView(), label(wrap=True), QProgressBar(textVisible=False)
        self._cancel, self._again = button(tr("Cancel"), cancel), button(tr("Compute again"), again)
        self._banner = banner((self._state, 2), (self._bar, 1), self._cancel, self._again)
        self._hint = label(tr("Why this number? Click a figure that has a ? or a dotted line."), "muted", wrap=True)
        self._veil, layers = QFrame(), QGridLayout()
        self._veil.setProperty("role", "veil")
        layers.addWidget(self.view, 0, 0)
        layers.addWidget(self._veil, 0, 0)
        self._foot = row((self._hint, 1))
        self.setLayout(column(self._banner, (layers, 1), self._foot, gap=4))
        self.show_result([])

    def add_tool(self, tool: QWidget) -> None:
        self._foot.addWidget(tool)

    @property
    def is_faded(self) -> bool:
        return not self._veil.isHidden()

    def show_result(self, blocks: Sequence[Block]) -> None:
        self.view.show_blocks(blocks)
        self._hint.setVisible(any(explained_in(blocks)))
        self._veil.hide()
        self._banner.hide()

    def show_progress(self, done: int, total: int) -> None:
        self._bar.setMaximum(total)
        self._bar.setValue(done)
        self._veil.show()
        self._announce(tr("Computing…"), is_running=True)

    def show_cancelled(self) -> None:
        self._veil.show()
        self._announce(tr("Cancelled. There is no result for these inputs yet."), is_running=False)

    def show_unkept(self) -> None:
        self._announce(tr("The register still has this study as unfinished."), is_running=False)

    def _announce(self, text: str, *, is_running: bool) -> None:
        self._state.setText(text)
        self._bar.setVisible(is_running)
        self._cancel.setVisible(is_running)
        self._again.setVisible(not is_running)
        self._banner.show()
