"""Merging other people's registers into this one."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, closing, suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from slopedesk.desk.bulk import collector_paused
from slopedesk.desk.desk import Desk, PathLike
from slopedesk.desk.kinds import KINDS, blobs_in_use
from slopedesk.desk.loading import load
from slopedesk.desk.merge_conflicts import Conflict, conflicts_in
from slopedesk.desk.merge_warnings import merge_warnings
from slopedesk.desk.record_wording import PLURALS
from slopedesk.desk.survey import Survey
from slopedesk.display.blocks import Block, Cell, Column, Note, Table, number_cell
from slopedesk.display.language import listed, say, tr
from slopedesk.engine.progress import Progress, unwatched
from slopedesk.messages import UserError, msg
from slopedesk.register import drafts
from slopedesk.register.arrivals import MERGE
from slopedesk.register.changes import Change
from slopedesk.register.failures import readable
from slopedesk.register.integrity import refuse_if_torn
from slopedesk.register.merge import Brought, Union, lacks_anything
from slopedesk.register.revisions import SPELLING
from slopedesk.register.rows import Record
from slopedesk.register.store import Register
from slopedesk.register.stored_json import parsed


@dataclass(frozen=True)
class Source:
    """What one file brought. Its `drafts` were never submitted, and stay behind in it."""

    path: Path
    new_revisions: int
    raters: tuple[str, ...]
    drafts: int


@dataclass(frozen=True)
class Effect:
    added: int = 0
    changed: int = 0
    deleted: int = 0


@dataclass(frozen=True)
class MergeReport:
    """What a merge did or would do, by kind of record, and every conflict that is open afterwards."""

    sources: tuple[Source, ...]
    effects: dict[str, Effect]
    conflicts: list[Conflict]
    backup: Path | None = None
    warnings: Sequence[Note] = ()

    @property
    def brings_anything(self) -> bool:
        return any(source.new_revisions for source in self.sources)

    def blocks(self) -> list[Block]:
        files = [
            [Cell(source.path.name), Cell(listed(source.raters)), number_cell(source.new_revisions, 0)]
            for source in self.sources
        ]
        blocks: list[Block] = [
            *self.warnings,
            Table([Column(tr("File")), Column(tr("New ratings by")), Column(tr("New revisions"), numeric=True)], files),
        ]
        if self.effects:
            counts = [Column(title, numeric=True) for title in (tr("Added"), tr("Changed"), tr("Deleted"))]
            rows = [
                [Cell(say(PLURALS[kind])), *(number_cell(count, 0) for count in vars(effect).values())]
                for kind, effect in self.effects.items()
            ]
            blocks.append(Table([Column(""), *counts], rows))
        elif not self.brings_anything:
            blocks.append(Note(tr("The register already has everything in these files.")))
        for source in self.sources:
            if source.drafts:
                text = tr(
                    "{name} holds {count} unsubmitted {count:draft|drafts}. Drafts are not merged.",
                    name=source.path.name,
                    count=source.drafts,
                )
                blocks.append(Note(text, warning=True))
        if self.backup:
            blocks.append(Note(tr("Backup: {path}", path=self.backup)))
        return blocks


def preview_merge(desk: Desk, others: Iterable[PathLike], progress: Progress = unwatched) -> MergeReport:
    """What `merge` would do. It is the same work, rolled back."""
    return _merge(desk, [Path(other) for other in others], progress, rehearse=True)


def merge(desk: Desk, others: Iterable[PathLike], progress: Progress = unwatched) -> MergeReport:
    """Back the register up, then take in every revision of the other files: all of them or none.

    They are only read. The report has the `effects`, the `warnings` and the open `conflicts`, which are no error.
    """
    return _merge(desk, [Path(other) for other in others], progress, rehearse=False)


@collector_paused()
def _merge(desk: Desk, paths: list[Path], progress: Progress, *, rehearse: bool) -> MergeReport:
    target = desk.register
    desk.read_rest()  # a damaged register must not take a backup's place
    with ExitStack() as stack:
        registers = [stack.enter_context(closing(_open_source(desk, path))) for path in paths]
        for register in registers:
            refuse_if_torn(register)
        needs_backup = not rehearse and any(lacks_anything(target, register) for register in registers)
        backup = target.back_up("merge", progress) if needs_backup else None
        with target.transaction(keep=not rehearse):
            desk.refresh()
            earlier, union = desk.survey, Union(target, Change(target, desk.author, MERGE).stamp)
            brought = {
                register: union.take(register, partial(progress, done, len(registers)), blobs=not rehearse)
                for done, register in enumerate(registers)
            }
            union.close()
            survey, conflicts = _read_back(desk, union, brought)
            report = MergeReport(
                tuple(_source(register, new) for register, new in brought.items()),
                _effects(union),
                conflicts,
                backup,
                [*merge_warnings(earlier, survey, drafts.keys(target)), *_lacking_files(target, brought)],
            )
    if not rehearse:
        desk.survey = survey
    return report


def _open_source(desk: Desk, path: Path) -> Register:
    with suppress(OSError):  # opening it says what is wrong
        if path.samefile(desk.path):
            raise UserError(msg("{path} is the register that is being merged into. Choose the other files.", path=path))
    return Register.open(path, read_only=True)


def _read_back(desk: Desk, union: Union, brought: Mapping[Register, Brought]) -> tuple[Survey, list[Conflict]]:
    """Reading the result vets what came in. A file is read too where the result hides a value that it had."""
    for source, new in brought.items():
        if hidden := {address.slope for address, row in new.records.items() if row != union.after[address]}:
            load(source, Survey(), {"", *hidden})
    try:
        survey = load(desk.register, desk.survey, {address.slope for address in union.after})
        return survey, conflicts_in(desk.register, survey)
    except UserError:
        for source in brought:  # so that the fault is reported under the name of the file that has it
            conflicts_in(source, load(source))
        raise


def _lacking_files(target: Register, brought: Mapping[Register, Brought]) -> Iterator[Note]:
    """It is no reason to refuse the file, whose ratings are whole."""
    stored = target.blob_digests().union(*(source.blob_digests() for source in brought))
    for source, new in brought.items():
        others = ((address, row) for address, row in new.records.items() if address.kind in KINDS)
        with readable(source.path):
            records = (Record(address, parsed(row.fields, dict), row.present, row.disputed) for address, row in others)
            count = len(blobs_in_use(records) - stored)
        if count:
            text = tr(
                "{name} refers to {count} {count:photo or other file|photos or other files} that it does not hold. "
                "Merge a whole copy of it, or import them again.",
                name=source.path.name,
                count=count,
            )
            yield Note(text, warning=True)


def _source(register: Register, new: Brought) -> Source:
    with readable(register.path):
        samples = {address.name: row for address, row in new.records.items() if address.kind == "rating"}
        raters = sorted({parsed(row.fields, dict)[SPELLING] for row in samples.values()})
    return Source(register.path, len(new.revisions), tuple(raters), len(drafts.keys(register)))


def _effects(union: Union) -> dict[str, Effect]:
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for address, row in union.after.items():
        old = union.before[address]
        if bool(row.present) != bool(old and old.present):
            counts[address.kind]["added" if row.present else "deleted"] += 1
        elif row.present and row != old:
            counts[address.kind]["changed"] += 1
    return {kind: Effect(**counts[kind]) for kind in PLURALS if kind in counts}
