"""Recording which slopes later moved, and which were checked and had not."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from slopedesk.desk.desk import Desk, PathLike, Tally
from slopedesk.desk.imports import Imported
from slopedesk.desk.kinds.validation import MOVEMENT, movement_address, movement_values
from slopedesk.desk.refusals import refuse_disputed, refuse_strangers, some_of
from slopedesk.desk.survey import Dossier, Survey
from slopedesk.display.language import language
from slopedesk.engine.progress import Progress, unwatched
from slopedesk.files.batches import read_each
from slopedesk.files.movements import read_movements, write_movements
from slopedesk.files.tables import AS_FOUND, ReadOptions
from slopedesk.messages import Message, UserError, msg
from slopedesk.model.movement import Finding, TrackRecord, with_findings
from slopedesk.model.names import identity
from slopedesk.register.changes import Change, Outcome


def track_record(dossier: Dossier) -> TrackRecord:
    return next(iter(dossier.of(MOVEMENT)), TrackRecord())


def record_findings(
    desk: Desk, findings: Mapping[str, Sequence[Finding]], *, replace: bool = False, progress: Progress = unwatched
) -> Tally:
    """Add findings to the slopes with these codes or, with `replace`, put them in the place of what is recorded."""
    with desk.change(msg("Record movements")) as change:
        return Tally.of(_write(desk.survey, change, findings, replace, progress).values())


def unrecorded(survey: Survey, form_id: str | None = None) -> list[str]:
    """The codes of the slopes that have no record, of those that suit the form or of all."""
    form = survey.form(form_id) if form_id else None
    blank = (dossier for dossier in survey.dossiers.values() if not dossier.of(MOVEMENT))
    return [dossier.slope.code for dossier in blank if form is None or dossier.suits(form)]


def mark_rest_unmoved(
    desk: Desk, form_id: str | None = None, date: str = "", note: str = "", progress: Progress = unwatched
) -> Tally:
    """Record that every `unrecorded` slope was checked and had not moved."""
    check = Finding(False, date, note=note)
    with desk.change(msg("Mark the rest as not moved")) as change:
        rest = {code: [check] for code in unrecorded(desk.survey, form_id)}
        return Tally.of(_write(desk.survey, change, rest, False, progress).values())


def clear_findings(desk: Desk, codes: Iterable[str]) -> int:
    """Make these slopes unknown again. Returns how many had a record."""
    with desk.change(msg("Clear records of movement")) as change:
        for code in codes:
            change.delete(movement_address(desk.survey.dossier(code).slope.code))
        return len(change.touched)


def import_movements(
    desk: Desk,
    paths: Iterable[PathLike],
    *,
    replace: bool = False,
    progress: Progress = unwatched,
    reading: ReadOptions = AS_FOUND,
) -> Imported:
    """Do as `record_findings` does, with the rows of these tables: all of them or none."""
    codes: dict[str, str] = {}
    findings: dict[str, list[Finding]] = {}
    notes: list[Message] = []
    keys = desk.survey.dossiers
    for table in read_each(map(Path, paths), lambda path: read_movements(path, reading, keys, notes.append)):
        for code, read in table.items():
            findings.setdefault(codes.setdefault(identity(code), code), []).extend(read)
    with desk.change(msg("Record movements")) as change:
        outcomes = _write(desk.survey, change, findings, replace, progress)
    return Imported.named(outcomes, list(outcomes.values())).noting(notes)


def export_movements(survey: Survey, path: PathLike) -> int:
    """Write every slope's record as a table that imports back unchanged. Returns the number of rows."""
    records = [(dossier.slope, track_record(dossier)) for dossier in survey.dossiers.values()]
    refuse_disputed([slope.code for slope, record in records if record.disputed])
    return write_movements(Path(path), records, language())


def _write(
    survey: Survey, change: Change, findings: Mapping[str, Sequence[Finding]], replace: bool, progress: Progress
) -> dict[str, Outcome]:
    refuse_strangers(survey, findings)
    outcomes, denied = {}, []
    for done, (code, added) in enumerate(findings.items()):
        progress(done, len(findings))
        after = with_findings(() if replace else track_record(survey.dossier(code)).findings, added)
        if not all(finding.moved for finding in added) and after[0].moved:
            denied.append(code)
        elif after:
            outcomes[code] = change.put(movement_address(code), movement_values(after))
    if denied:
        raise UserError(
            msg(
                "“Did not move” contradicts a recorded movement of {codes}. Leave them out, or choose to replace.",
                codes=some_of(denied),
            )
        )
    return outcomes
