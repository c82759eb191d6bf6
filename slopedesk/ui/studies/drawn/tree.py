"""An event tree, edited as a drawing, in its place among the inputs or in a window of its own."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QBoxLayout, QPushButton, QWidget

from slopedesk.display.language import say, tr
from slopedesk.messages import Message, msg
from slopedesk.studies.event_tree.inputs import MOST_LEVELS
from slopedesk.studies.inputs import Input
from slopedesk.ui.dialogs import Dialog
from slopedesk.ui.studies.controls import Control, Edited
from slopedesk.ui.studies.drawn import tree_draft as draft
from slopedesk.ui.studies.drawn.tree_branch import BranchFields
from slopedesk.ui.studies.drawn.tree_canvas import TreeCanvas
from slopedesk.ui.studies.drawn.tree_draft import Node, Spot
from slopedesk.ui.widgets.basics import button, column, label, panel, row, scrolling

_LOWEST, _TALLEST, _SCROLL_BAR, _SIDE_WIDTH = 100, 300, 14, 400
_ENLARGED = QSize(1240, 640)
_UNDO_KEYS = ("Ctrl+Z", "Ctrl+Y")


def _is_branch(tree: Node, spot: Spot) -> bool:
    return bool(spot)


def _has_rest(tree: Node, spot: Spot) -> bool:
    return bool(spot) and draft.rest_of_fork(tree, spot) is not None


@dataclass(frozen=True)
class _Command:
    """Each is in the drawing's menu. One that `adds` a branch goes on to its name."""

    title: Message
    key: str
    edit: draft.Edit
    when: Callable[[Node, Spot], bool] = _is_branch
    has_button: bool = True
    adds: bool = False


_COMMANDS = (
    _Command(msg("Add a branch"), "Ins", draft.add_beside, lambda tree, spot: True, adds=True),
    _Command(msg("Fork it"), "Ctrl+Right", draft.add_beyond, lambda tree, spot: len(spot) < MOST_LEVELS, adds=True),
    _Command(msg("Take the rest"), "=", draft.take_rest, _has_rest),
    _Command(msg("Remove"), "Del", draft.remove),
    _Command(msg("Duplicate the branch"), "Ctrl+D", draft.duplicate, has_button=False, adds=True),
    _Command(msg("Move up"), "Alt+Up", partial(draft.move, by=-1), has_button=False),
    _Command(msg("Move down"), "Alt+Down", partial(draft.move, by=1), has_button=False),
)


class TreeControl(QWidget, Control):
    def __init__(self, each: Input, edited: Edited) -> None:
        super().__init__()
        self._edited, self._title = edited, say(each.about.label)
        self._value: Any = None
        self._is_enlarged = False
        self.canvas, self.branch = TreeCanvas(), BranchFields()
        self.canvas.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self._view = scrolling(self.canvas)
        self._view.setProperty("role", "framed")
        self._triggers: list[tuple[_Command, QAction | QPushButton]] = []
        buttons = row(gap=4)
        for command in _COMMANDS:
            self._offer(command, buttons)
        self._enlarge = button(tr("Enlarge"), self.enlarge, "small")
        buttons.addStretch(1)
        buttons.addWidget(self._enlarge)
        advice = tr(
            "Arrow keys choose a branch, Enter renames it, and a digit starts its probability. "
            "Right-click for the other keys. Renaming a kind of loss renames it in the whole tree."
        )
        self._side = panel(column(self.branch, label(advice, "muted", wrap=True), None, gap=5))
        self._parts = column((column(buttons, (self._view, 1), gap=5), 1), self._side, gap=5)
        self._board, self._home = panel(self._parts), column()
        self._home.addWidget(self._board)
        self.setLayout(self._home)
        self.setFocusProxy(self.canvas)
        self.canvas.picked.connect(self._choose)
        self.canvas.opened.connect(self.branch.open)
        self.branch.changed.connect(self._take)
        self.branch.finished.connect(self.canvas.setFocus)
        self.show_value(None)

    def given(self) -> Any:
        return self._value

    def show_value(self, value: Any) -> None:
        self._value, tree = value, draft.tree_of(value)
        spots = [spot for spot, _ in tree.walk()]
        is_kept = self.canvas.chosen and self.canvas.chosen in spots
        self._show(tree, self.canvas.chosen if is_kept else spots[:2][-1])

    def finish_editing(self) -> None:
        self.branch.finish_typing()

    def enlarge(self) -> None:
        """The same widgets move into the dialog and back, so every edit is still kept at once, and can be undone."""
        dialog = Dialog(self.window(), self._title)
        dialog.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        dialog.addActions([each for each in self.window().findChildren(QAction) if each.shortcut() in _UNDO_KEYS])
        dialog.setLayout(
            column((self._board, 1), row(None, button(tr("Close"), dialog.accept, "primary")), margin=True)
        )
        dialog.resize(_ENLARGED.boundedTo(self.screen().availableSize()))
        self._arrange(is_enlarged=True)
        dialog.ask()
        self.finish_editing()
        self._home.addWidget(self._board)
        self._arrange(is_enlarged=False)

    def _offer(self, command: _Command, buttons: QBoxLayout) -> None:
        title, run = say(command.title), partial(self._run, command)
        action = QAction(title, self.canvas)
        action.setShortcut(QKeySequence(command.key))
        action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        action.setShortcutVisibleInContextMenu(True)
        action.triggered.connect(lambda: run())
        self.canvas.addAction(action)
        self._triggers.append((command, action))
        if command.has_button:
            pressed = button(title, run, "small", about=f"{title} ({command.key})")
            buttons.addWidget(pressed)
            self._triggers.append((command, pressed))

    def _run(self, command: _Command) -> None:
        self.finish_editing()
        if command.when(self.canvas.tree, self.canvas.chosen):
            self._show(*command.edit(self.canvas.tree, self.canvas.chosen))
            self._take(self.canvas.tree)
            self.canvas.setFocus()
            if command.adds:
                self.branch.open("name")

    def _choose(self, spot: Spot) -> None:
        self.finish_editing()
        self._show(self.canvas.tree, tuple(spot))

    def _take(self, tree: Node) -> None:
        self._value = draft.value_of(tree) or None
        self._draw(tree, self.canvas.chosen)
        self._edited()

    def _show(self, tree: Node, spot: Spot) -> None:
        self._draw(tree, spot)
        self.branch.show_branch(tree, spot)
        self.canvas.resize(self.canvas.minimumSize().expandedTo(self._view.viewport().size()))
        box = self.canvas.boxes[spot]
        self._view.ensureVisible(box.center().x(), box.center().y(), box.width() // 2 + 4, box.height())

    def _draw(self, tree: Node, spot: Spot) -> None:
        self.canvas.show_tree(tree, spot)
        for command, trigger in self._triggers:
            trigger.setEnabled(command.when(tree, spot))
        height = min(max(self.canvas.minimumHeight() + _SCROLL_BAR, _LOWEST), _TALLEST)
        self._view.setMinimumHeight(height)
        self._view.setMaximumHeight(self.maximumHeight() if self._is_enlarged else height)

    def _arrange(self, *, is_enlarged: bool) -> None:
        self._is_enlarged, direction = is_enlarged, QBoxLayout.Direction
        self._parts.setDirection(direction.LeftToRight if is_enlarged else direction.TopToBottom)
        self._side.setMinimumWidth(_SIDE_WIDTH if is_enlarged else 0)
        self._enlarge.setVisible(not is_enlarged)
        self._draw(self.canvas.tree, self.canvas.chosen)
        self.canvas.setFocus()


CONTROL = TreeControl
