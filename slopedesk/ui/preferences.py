"""What this computer remembers between runs. None of it is in the register."""

import hashlib
import re
from pathlib import Path

from PySide6.QtCore import QByteArray, QSettings

from slopedesk.display.language import LANGUAGES

MOST_RECENT = 8


class Preferences:
    def __init__(self, file: Path | None = None) -> None:
        ini = QSettings.Format.IniFormat
        self._store = (
            QSettings(str(file), ini) if file else QSettings(ini, QSettings.Scope.UserScope, "SlopeDesk", "SlopeDesk")
        )

    def _text(self, key: str) -> str:
        return str(self._store.value(key, ""))

    @property
    def rater(self) -> str:
        return self._text("rater")

    @rater.setter
    def rater(self, name: str) -> None:
        self._store.setValue("rater", name)

    @property
    def language(self) -> str | None:
        return code if (code := self._text("language")) in LANGUAGES else None

    @language.setter
    def language(self, code: str) -> None:
        self._store.setValue("language", code)

    @property
    def recent(self) -> list[Path]:
        """The registers that were opened here, the latest first."""
        return [Path(name) for name in self._text("recent").split("\n") if name]

    @property
    def last_register(self) -> Path | None:
        return next(iter(self.recent), None)

    def add_recent(self, register: Path) -> None:
        latest = register.resolve()
        self._set_recent([latest, *(path for path in self.recent if path != latest)])

    def remove_recent(self, register: Path) -> None:
        self._set_recent([path for path in self.recent if path != register])

    def _set_recent(self, paths: list[Path]) -> None:
        self._store.setValue("recent", "\n".join(map(str, paths[:MOST_RECENT])))

    def is_blind(self, register: Path) -> bool:
        """Whether other raters' marks are hidden throughout this register. They are, until the user says otherwise."""
        return self._text(_key("blind", register)) != "no"

    def set_blind(self, register: Path, blind: bool) -> None:
        self._store.setValue(_key("blind", register), "yes" if blind else "no")

    @property
    def geometry(self) -> QByteArray:
        return QByteArray.fromHex(self._text("layout/window").encode())

    @geometry.setter
    def geometry(self, saved: QByteArray) -> None:
        self._store.setValue("layout/window", bytes(saved.data()).hex())

    def splitter(self, name: str) -> list[int]:
        return [int(size) for size in re.findall(r"[0-9]{1,5}", self._text(f"layout/{name}"))]

    def set_splitter(self, name: str, sizes: list[int]) -> None:
        self._store.setValue(f"layout/{name}", " ".join(map(str, sizes)))

    def sorting(self, table: str) -> tuple[str, bool] | None:
        """The title of the column that this table was left sorted by, and whether the greatest was first."""
        direction, _, title = self._text(f"layout/sort/{table}").partition(" ")
        return (title, direction == "down") if title else None

    def set_sorting(self, table: str, sorting: tuple[str, bool] | None) -> None:
        title, descending = sorting or ("", False)
        self._store.setValue(f"layout/sort/{table}", f"{'down' if descending else 'up'} {title}")

    def place_in(self, register: Path) -> tuple[str, str]:
        """The workspace and the key of the slope at which the user left it."""
        workspace, _, slope = self._text(_key("layout/place", register)).partition(" ")
        return workspace, slope

    def set_place_in(self, register: Path, workspace: str, slope: str) -> None:
        self._store.setValue(_key("layout/place", register), f"{workspace} {slope}")

    def forget_layout(self) -> None:
        self._store.remove("layout")


def _key(group: str, register: Path) -> str:
    return f"{group}/{hashlib.sha256(bytes(register.resolve())).hexdigest()[:16]}"
