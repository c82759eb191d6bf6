"""Backups, copies and restoring. Nothing here changes or replaces a register."""

import os
from contextlib import closing
from pathlib import Path

from slopedesk.desk.desk import SUFFIX, Desk, PathLike, faults_in
from slopedesk.desk.numbering import numbered
from slopedesk.engine.progress import Progress, unwatched
from slopedesk.messages import Message, UserError, Words, msg
from slopedesk.register.backups import FOLDER_ENDING, Backup, backups_of
from slopedesk.register.store import Register

CHANGES_BETWEEN_BACKUPS = 50

OCCASIONS: dict[str, Words] = {
    "routine": msg("Routine backup"),
    "merge": msg("Before a merge"),
    "upgrade": msg("Before a change of format"),
    "manual": msg("Made on request"),
}


def backups(register: PathLike) -> list[Backup]:
    """A register's backups, newest first. The register itself may be damaged or gone."""
    return backups_of(Path(register))


def back_up(desk: Desk, progress: Progress = unwatched) -> Path:
    """Make a backup that is never deleted, and return its path."""
    return desk.register.back_up("manual", progress)


def is_backup_due(desk: Desk, after: int = CHANGES_BETWEEN_BACKUPS) -> bool:
    """Whether the history is `after` changes longer, or shorter, than that of the newest backup."""
    held = next((each.changes for each in backups_of(desk.path)), 0)
    return abs(desk.register.change_count() - held) >= after


def back_up_if_due(desk: Desk, progress: Progress = unwatched, after: int = CHANGES_BETWEEN_BACKUPS) -> Message | None:
    """A routine backup that fails must not stop the work, so this returns the warning instead of raising it."""
    try:
        if is_backup_due(desk, after):
            desk.read_rest()
            desk.register.back_up("routine", progress)
    except UserError as error:
        return msg("No backup could be made. {reason}", reason=error.message)
    return None


def back_up_apart(register: Path) -> Message | None:
    """A routine backup through a connection of its own, so that an open desk goes on working meanwhile."""
    try:
        with closing(Register.open(register, read_only=True)) as apart:
            apart.back_up("routine", unwatched)
    except UserError as error:
        return msg("No backup could be made. {reason}", reason=error.message)
    return None


def save_copy(desk: Desk, path: PathLike, progress: Progress = unwatched) -> None:
    """The whole register, drafts included, as a new file. It works even if the open file has lost its name."""
    desk.register.copy_to(Path(path), progress)


def restore(backup: PathLike, path: PathLike | None = None, progress: Progress = unwatched) -> Path:
    """Check a backup and make a new register of it, by default beside the one that it was made from."""
    source = Path(backup)
    with closing(Register.open(source, read_only=True)) as register:
        if faults := faults_in(register, progress):
            raise UserError(msg("{path} has faults. Choose another backup.", path=source), faults)
        target = Path(path) if path else _restored_name(source.absolute())
        register.copy_to(target, progress)
    return target


def _restored_name(backup: Path) -> Path:
    folder = backup.parent
    in_place = folder.name.endswith(FOLDER_ENDING)
    stem = folder.parent / folder.name.removesuffix(FOLDER_ENDING) if in_place else backup.with_suffix("")
    names = (Path(f"{name}{SUFFIX}") for name in numbered(f"{stem}-restored"))
    return next(name for name in names if not os.path.lexists(name))
