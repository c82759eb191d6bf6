"""The entries of the View menu that choose the theme."""

from slopedesk.messages import Message, msg
from slopedesk.ui import theme
from slopedesk.ui.action import Action
from slopedesk.ui.theme_choice import ThemeChoice, store_choice


def _action(title: Message, choice: ThemeChoice) -> Action:
    def choose(_: object) -> None:
        store_choice(choice)
        theme.choose(choice)

    return Action(title, choose, checked=lambda _: theme.chosen() == choice)


THEME_ACTIONS = [
    _action(msg("Light theme"), "light"),
    _action(msg("Dark theme"), "dark"),
    _action(msg("Theme as the system"), "system"),
]
