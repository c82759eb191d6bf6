"""One entry of the menus."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from slopedesk.messages import Words

if TYPE_CHECKING:
    from slopedesk.ui.shell import Shell
    from slopedesk.ui.window import MainWindow


@dataclass(frozen=True)
class Action:
    """`title` may depend on the state, as Undo's does. `checked` makes the action a switch."""

    title: Words | Callable[["MainWindow"], Words]
    run: Callable[["MainWindow"], object]
    keys: Sequence[str] = ()
    enabled: Callable[["MainWindow"], bool] = lambda window: True
    checked: Callable[["MainWindow"], bool] | None = None

    def title_in(self, window: "MainWindow") -> Words:
        return self.title(window) if callable(self.title) else self.title


@dataclass(frozen=True)
class Submenu:
    """Its entries are made each time that it opens."""

    title: Words
    entries: Callable[["MainWindow"], Sequence[Action]]


def in_shell(
    title: Words | Callable[["MainWindow"], Words],
    run: Callable[["Shell"], object],
    *keys: str,
    when: Callable[["Shell"], object] = lambda shell: True,
    checked: Callable[["Shell"], bool] | None = None,
) -> Action:
    """An action that needs an open register."""
    return Action(
        title,
        lambda window: window.shell and run(window.shell),
        keys,
        lambda window: window.shell is not None and bool(when(window.shell)),
        checked and (lambda window: window.shell is not None and checked(window.shell)),
    )
