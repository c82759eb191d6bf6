"""Movements and profiles in and out of the window, as tables."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from slopedesk.desk import Survey, movements, profiles
from slopedesk.display.language import tr
from slopedesk.display.slope import slope_title
from slopedesk.files import movements as movement_files
from slopedesk.files import profiles as profile_files
from slopedesk.ui import transfers
from slopedesk.ui.bench import Bench
from slopedesk.ui.importing.clipboard import clipboard_file
from slopedesk.ui.importing.dialog import Job, import_tables
from slopedesk.ui.widgets.basics import Choice


def import_movements(bench: Bench, paths: list[Path] | None = None) -> None:
    if not (chosen := paths or transfers.table_files(bench, tr("Import movements"))):
        return
    how = Choice(tr("Earlier records"), letters=14).offer([(tr("Add to them"), False), (tr("Replace them"), True)])
    how.setToolTip(tr("Only those of the slopes in the table are replaced."))

    def job() -> Job:
        work = partial(movements.import_movements, paths=chosen, replace=how.value)
        return Job(movement_files.WANTED, lambda desk, reading, told: work(desk, progress=told, reading=reading))

    import_tables(bench, tr("Import movements"), chosen, job, [how])


def paste_movements(bench: Bench) -> None:
    with clipboard_file() as pasted:
        import_movements(bench, [pasted])


def import_profiles(bench: Bench) -> None:
    if not (chosen := transfers.table_files(bench, tr("Import profiles"))):
        return
    slopes = ((slope_title(each.slope), each.slope.code) for each in bench.seen.dossiers.values())
    owner = Choice(tr("Slope"), letters=14).offer([(tr("By code or file name"), None), *slopes])

    def job() -> Job:
        work = partial(profiles.import_profiles, paths=chosen, code=owner.value)
        return Job(profile_files.WANTED, lambda desk, reading, told: work(desk, progress=told, reading=reading))

    import_tables(bench, tr("Import profiles"), chosen, job, [owner])


def export_movements(bench: Bench) -> None:
    _export(bench, tr("Export movements"), tr("Movements"), movements.export_movements)


def export_profiles(bench: Bench) -> None:
    _export(bench, tr("Export profiles"), tr("Profiles"), profiles.export_profiles)


def _export(bench: Bench, title: str, what: str, write: Callable[[Survey, Path], int]) -> None:
    if path := transfers.table_to_save(bench, title, what):
        transfers.tell_written(bench, path, bench.wait_for(tr("Exporting…"), lambda _: write(bench.desk.survey, path)))
