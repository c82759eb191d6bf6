"""Notices when the file that is open is no longer the one under its name."""

import os
import sqlite3
from contextlib import suppress
from pathlib import Path

from slopedesk.messages import StorageError, msg


class Presence:
    """`disturbances` counts the times that something else wrote to the file."""

    def __init__(self, path: Path, connection: sqlite3.Connection) -> None:
        self.disturbances = 0
        self._path, self._connection = path.resolve(), connection
        self._opened = self._path.stat()
        self._written = self._opened.st_mtime_ns, self._opened.st_size
        self._last_change: tuple[str] | None = None

    @property
    def has_lost_name(self) -> bool:
        try:
            return not os.path.samestat(self._path.stat(), self._opened)
        except OSError:
            return True

    def check_name(self) -> None:
        if self.has_lost_name:
            raise self._lost()

    def before_transaction(self) -> None:
        """SQLite trusts its cache while the file's count of commits is the same, as that of another copy may be."""
        self.check_name()
        if self._written != (written := self._last_written()):
            self._connection.execute("PRAGMA shrink_memory")
            self._written = written
            self.disturbances += 1

    def check_history(self) -> None:
        """History only grows, so a file that lacks a change that it once had was overwritten by another."""
        known = self._last_change
        if known and not self._connection.execute("SELECT 1 FROM changes WHERE id = ?", known).fetchall():
            raise self._lost()
        self._note_history()

    def after_commit(self) -> None:
        self.check_name()
        self._written = self._last_written()
        with suppress(sqlite3.OperationalError):  # the commit stands, even if another program has the file by now
            self._note_history()

    def _note_history(self) -> None:
        rows = self._connection.execute("SELECT id FROM changes ORDER BY rowid DESC LIMIT 1").fetchall()
        self._last_change = rows[0] if rows else None

    def _last_written(self) -> tuple[int, int]:
        now = self._path.stat()
        return now.st_mtime_ns, now.st_size

    def _lost(self) -> StorageError:
        return StorageError(
            msg(
                "{path} was moved, deleted or replaced while it was open, so nothing more can be stored in it. "
                "Save a copy elsewhere, or open it again.",
                path=self._path,
            )
        )
