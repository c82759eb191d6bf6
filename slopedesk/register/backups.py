"""Copies of a register, and the folder of backups beside it. No decision here depends on a clock."""

import hashlib
import os
import re
import secrets
import sqlite3
from collections.abc import Callable
from contextlib import closing, suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Literal

from slopedesk.engine.progress import Progress
from slopedesk.messages import UserError
from slopedesk.register.failures import busy, damaged, explained, taken

Occasion = Literal["routine", "merge", "upgrade", "manual"]

FOLDER_ENDING = "-backups"
KEPT = 5
"""How many routine backups stay, and how many from before merges. The others are never deleted."""

_NAME = re.compile(r"(\d{4,})-(\d{8}-\d{6})-(routine|merge|upgrade|manual)-(\d+)-([0-9a-f]{8})\.slopedesk")
_UNFINISHED = re.compile(r"\.slopedesk-[0-9a-f]{12}\.part")
_HEADER_BYTES = 100
_PAGES_A_STEP = 256  # a mark that is stored meanwhile waits for the step to end


@dataclass(frozen=True)
class Backup:
    """`number` gives the order. `made` is what the computer's clock said, and `changes` the length of the history."""

    path: Path
    number: int
    made: datetime
    occasion: str
    changes: int


def folder_of(register: Path) -> Path:
    return register.with_name(register.stem + FOLDER_ENDING)


def backups_of(register: Path) -> list[Backup]:
    """Newest first. A file that someone put there, renamed or worked in is not among them."""
    found = []
    for path in folder_of(register).glob("*.slopedesk"):
        if (parts := _NAME.fullmatch(path.name)) and path.is_file() and not path.is_symlink():
            with suppress(OSError, ValueError):
                if parts[5] == _seal(path, path.name.rpartition("-")[0]):
                    made = datetime.strptime(parts[2], "%Y%m%d-%H%M%S")
                    found.append(Backup(path, int(parts[1]), made, parts[3], int(parts[4])))
    return sorted(found, key=lambda backup: backup.number, reverse=True)


def back_up(source: sqlite3.Connection, register: Path, occasion: Occasion, progress: Progress) -> Path:
    """Old backups go only once the new one is whole, so a damaged register never pushes out a good copy."""
    folder = folder_of(register)
    with explained(folder):
        folder.mkdir(exist_ok=True)
        earlier = backups_of(register)

    def named(copy: Path, changes: int) -> Path:
        name = f"{earlier[0].number + 1 if earlier else 1:04}-{datetime.now():%Y%m%d-%H%M%S}-{occasion}-{changes}"
        return folder / f"{name}-{_seal(copy, name)}.slopedesk"

    made = _copy(source, register, folder, named, progress)
    alike = [each.path for each in earlier if each.occasion == occasion and occasion in ("routine", "merge")]
    interrupted = [path for path in folder.glob(".*.part") if _UNFINISHED.fullmatch(path.name)]
    for path in alike[KEPT - 1 :] + interrupted:
        with suppress(OSError):
            path.unlink()
    return made


def copy_to(source: sqlite3.Connection, register: Path, target: Path, progress: Progress) -> None:
    """It never takes the place of a file."""

    def unused(*_: object) -> Path:
        if os.path.lexists(target):
            raise UserError(taken(target))
        return target

    _copy(source, register, unused().parent, unused, progress)


def _copy(
    source: sqlite3.Connection, register: Path, folder: Path, named: Callable[[Path, int], Path], progress: Progress
) -> Path:
    unfinished = folder / f".slopedesk-{secrets.token_hex(6)}.part"

    def step(status: int, left: int, total: int) -> None:
        if status in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED):  # left alone, it would try for ever
            raise UserError(busy(register))
        progress(total - left, total)

    try:
        with explained(folder), closing(sqlite3.connect(unfinished)) as copy:
            copy.execute("PRAGMA journal_mode = MEMORY")
            copy.execute("PRAGMA synchronous = OFF")  # or the last step would lock the register while the disk worked
            source.backup(copy, pages=_PAGES_A_STEP, progress=step)
            with explained(register):
                if copy.execute("PRAGMA quick_check(1)").fetchone()[0] != "ok":
                    raise UserError(damaged(register))
                changes = copy.execute("SELECT count(*) FROM changes").fetchone()[0]
        with explained(folder):
            with unfinished.open("rb+") as file:
                os.fsync(file.fileno())
            return unfinished.replace(named(unfinished, changes))
    finally:
        with suppress(OSError):
            unfinished.unlink()


def _seal(path: Path, name: str) -> str:
    """SQLite counts every commit in the file's header, so any work in the file breaks the seal."""
    with path.open("rb") as file:
        return hashlib.sha256(name.encode() + file.read(_HEADER_BYTES)).hexdigest()[:8]
