"""The theme that this computer remembers. It is read before there is a window."""

from typing import Literal, get_args

from PySide6.QtCore import QSettings

ThemeChoice = Literal["light", "dark", "system"]


def stored_choice() -> ThemeChoice:
    stored = _settings().value("theme")
    return next((choice for choice in get_args(ThemeChoice) if choice == stored), "system")


def store_choice(choice: ThemeChoice) -> None:
    _settings().setValue("theme", choice)


def _settings() -> QSettings:
    return QSettings(QSettings.Format.IniFormat, QSettings.Scope.UserScope, "SlopeDesk", "SlopeDesk")
