"""A pack is a register for one rater: their slopes and photos, and nobody else's marks."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from slopedesk.desk import records
from slopedesk.desk.desk import SUFFIX, Desk, PathLike
from slopedesk.desk.kinds import KINDS, blobs_in_use
from slopedesk.desk.kinds.team import ROUND
from slopedesk.desk.numbering import numbered
from slopedesk.desk.survey import Survey
from slopedesk.engine.progress import Progress, unwatched
from slopedesk.messages import UserError, msg
from slopedesk.model.names import identity, natural_order, shuffled_order
from slopedesk.register.extract import write_pack
from slopedesk.register.rows import Record


@dataclass(frozen=True)
class Pack:
    rater: str
    path: Path
    slopes: int


def export_packs(
    desk: Desk,
    folder: PathLike,
    raters: Iterable[str] | None = None,
    *,
    owed_only: bool = False,
    progress: Progress = unwatched,
) -> list[Pack]:
    """Write a pack for each of these raters, or for everyone with slopes. No file is ever overwritten.

    If any pack cannot be written, none is left behind.
    """
    desk.refresh()
    names, slopes = _slopes_by_rater(desk.survey, owed_only)
    wanted = sorted(names, key=natural_order) if raters is None else list(dict.fromkeys(map(identity, raters)))
    if not names:
        raise UserError(
            msg("Nobody owes a rating.") if owed_only else msg("No slopes are assigned yet. Assign them first.")
        )
    if unknown := [rater for rater in wanted if rater not in names]:
        raise UserError(
            msg("There is nothing to pack for {names}. Choose from: {known}.", names=unknown, known=[*names.values()])
        )
    packs: list[Pack] = []
    try:
        for done, rater in enumerate(wanted):
            path = _unused_name(Path(folder), f"{desk.path.stem}-{names[rater]}")
            rows = [row for row in desk.register.records(["", *slopes[rater]]) if _belongs(row, rater)]
            rows = [row for row in rows if not _is_ended_round(desk.survey, row)]
            rows.sort(key=lambda row: shuffled_order(rater, row.address.slope))
            tick = partial(progress, done, len(wanted))
            write_pack(
                desk.register, path, names[rater], (row.address for row in rows), sorted(blobs_in_use(rows)), tick
            )
            packs.append(Pack(names[rater], path, len(slopes[rater])))
    except BaseException:
        for pack in packs:
            pack.path.unlink(missing_ok=True)
        raise
    return packs


def _slopes_by_rater(survey: Survey, owed_only: bool) -> tuple[dict[str, str], dict[str, set[str]]]:
    names: dict[str, str] = {}
    slopes: dict[str, set[str]] = {}
    for key, dossier in survey.dossiers.items():
        for form_id in dossier.form_ids:
            for rater, name in dossier.team(form_id).items():
                if not owed_only or dossier.awaits(rater, form_id):
                    names[rater] = name
                    slopes.setdefault(rater, set()).add(key)
    return names, slopes


def _belongs(record: Record, rater: str) -> bool:
    """A record goes in only if its kind is known to be harmless. A consensus or a study follows from others' marks.

    The rater's own deleted work goes too, so that doing it again in the pack is no conflict with its deletion.
    """
    address = record.address
    if address.kind == "slope":
        return True
    if address.kind in records.SHEET_KINDS:
        return address.kind == "rating" and records.rating_parts(address)[1] == rater
    kind = KINDS[address.kind]
    return kind.in_packs and (kind.rater(address) == rater if kind.rater else record.is_present)


def _is_ended_round(survey: Survey, record: Record) -> bool:
    """Without its consensus, such a round would look open, and the rater would seem to owe a sheet."""
    if record.address.kind != ROUND.name:
        return False
    karte = survey.dossiers[record.address.slope].kartes.get(ROUND.read(record).form_id)
    return bool(karte and (karte.consensus or karte.consensus_disputed) and karte.round == ROUND.read(record).number)


def _unused_name(folder: Path, stem: str) -> Path:
    """An earlier pack may hold a rater's work."""
    safe = re.sub(r'[\\/:*?"<>|\x00-\x1f]', "_", stem).encode(errors="replace")[:200].decode(errors="ignore")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        names = (folder / f"{name}{SUFFIX}" for name in numbered(safe))
        return next(name for name in names if not name.exists())
    except OSError as error:
        raise UserError(
            msg("The folder {path} could not be made ({reason}). Choose another.", path=folder, reason=error.strerror)
        ) from error
