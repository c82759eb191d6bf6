"""Saying in plain words why a register could not be used."""

import errno
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from slopedesk.messages import Message, StorageError, UserError, msg


@contextmanager
def explained(path: Path) -> Iterator[None]:
    """Turn what SQLite and the system report about this file into an error that says what to do."""
    try:
        yield
    except sqlite3.ProgrammingError:
        raise
    except (sqlite3.DatabaseError, OSError) as error:
        raise StorageError(_explanation(path, error)) from error


@contextmanager
def readable(path: Path) -> Iterator[None]:
    """Whatever SlopeDesk wrote, it can read. Anything else was altered or damaged on its way here."""
    try:
        yield
    except (ValueError, TypeError, LookupError, AttributeError, ArithmeticError, RecursionError) as error:
        raise UserError(damaged(path)) from error


def busy(path: Path) -> Message:
    return msg("Another program is using {path}. Nothing was changed. Try again in a moment.", path=path)


def taken(path: Path) -> Message:
    return msg("{path} already exists. Choose another name, or open that file.", path=path)


def damaged(path: Path) -> Message:
    return msg("{path} is damaged or incomplete. Copy it again from its source, or use a backup.", path=path)


def _explanation(path: Path, error: Exception) -> Message:
    # The low byte of an extended result code is its primary code.
    code = getattr(error, "sqlite_errorcode", 0) & 0xFF
    match sqlite3.SQLITE_FULL if getattr(error, "errno", 0) == errno.ENOSPC else code:
        case sqlite3.SQLITE_NOTADB:
            return foreign(path)
        case sqlite3.SQLITE_CORRUPT | sqlite3.SQLITE_ERROR | sqlite3.SQLITE_CONSTRAINT:
            return damaged(path)
        case sqlite3.SQLITE_BUSY | sqlite3.SQLITE_LOCKED:
            return busy(path)
        case sqlite3.SQLITE_FULL:
            return msg("The disk that holds {path} is full. Nothing was changed. Free some space.", path=path)
        case sqlite3.SQLITE_READONLY:
            return msg(
                "{path} is read-only or has been moved. Nothing was changed. Open a copy in a folder that you can "
                "write to.",
                path=path,
            )
        case sqlite3.SQLITE_IOERR:
            return msg(
                "{path} could not be read or written. Nothing was changed. Check that the drive is connected and has "
                "room.",
                path=path,
            )
    reason = getattr(error, "strerror", None) or error
    return msg("{path} could not be used ({reason}). Check the folder and the drive.", path=path, reason=reason)


def foreign(path: Path) -> Message:
    return msg("{path} is not a SlopeDesk register. Choose a .slopedesk file.", path=path)
