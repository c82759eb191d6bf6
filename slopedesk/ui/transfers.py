"""Importing and exporting from the window: choose the files, do the work, say what came of it."""

from contextlib import suppress
from pathlib import Path

from PySide6.QtWidgets import QFormLayout

from slopedesk import desk
from slopedesk.desk.desk import Tally
from slopedesk.desk.file_uses import TABLE_SUFFIXES
from slopedesk.desk.ratings import write_rating_template
from slopedesk.display.language import say, tr
from slopedesk.files.gis.formats import VECTOR_SUFFIXES, is_vector
from slopedesk.files.ratings.columns import forms_fitting, wanted_for
from slopedesk.files.slopes import WANTED
from slopedesk.files.tables import read_sheets
from slopedesk.messages import UserError
from slopedesk.model.form import Form
from slopedesk.ui import dialogs
from slopedesk.ui.bench import Bench, Done
from slopedesk.ui.importing.clipboard import clipboard_file
from slopedesk.ui.importing.dialog import Job, import_tables
from slopedesk.ui.map.file_dialogs import ask_system, import_map_files
from slopedesk.ui.tasks import Cancelled
from slopedesk.ui.widgets.basics import Choice, label, line_edit

_MAP_FORMATS = {"GeoPackage": ".gpkg", "GeoJSON": ".geojson", "Shapefile": ".shp"}


def table_files(bench: Bench, title: str) -> list[Path]:
    kind = dialogs.file_kind(tr("Tables"), TABLE_SUFFIXES)
    return dialogs.files_to_open(bench.window, title, bench.desk.path.parent, kind)


def import_slopes(bench: Bench, paths: list[Path] | None = None) -> None:
    kind = dialogs.file_kind(tr("Tables and map files"), TABLE_SUFFIXES + VECTOR_SUFFIXES)
    chosen = paths or dialogs.files_to_open(bench.window, tr("Import slopes"), bench.desk.path.parent, kind)
    if any(map(is_vector, chosen)):
        tell(bench, import_map_files(bench, chosen))
    elif chosen:
        job = Job(WANTED, lambda into, reading, progress: desk.import_slopes(into, chosen, progress, reading=reading))
        import_tables(bench, tr("Import slopes"), chosen, lambda: job)


def paste_slopes(bench: Bench) -> None:
    with clipboard_file() as pasted:
        import_slopes(bench, [pasted])


def import_ratings(bench: Bench) -> None:
    if not (paths := table_files(bench, tr("Import ratings"))):
        return
    forms = _form_choice(bench, list(bench.seen.forms.values()), letters=14)
    with suppress(UserError, Cancelled):  # the dialog says why a file cannot be read
        fitting = bench.run(tr("Reading…"), lambda _: forms_fitting(read_sheets(paths[0]), bench.seen.forms.values()))
        if fitting and forms.value not in (form.id for form in fitting):
            forms.pick(fitting[0].id)
    marks = Choice(tr("Numbers are"), letters=14).offer([(tr("Positions (1, 2, 3…)"), None), (tr("Points"), "points")])

    def job() -> Job:
        form, how = bench.seen.form(forms.value), marks.value
        return Job(
            wanted_for(form), lambda into, reading, told: desk.import_ratings(into, paths, form.id, told, reading, how)
        )

    import_tables(bench, tr("Import ratings"), paths, job, [forms, marks])


def export_template(bench: Bench) -> None:
    survey, title, body = bench.desk.survey, tr("Rating template"), QFormLayout()
    forms, rater = _form_choice(bench, list(survey.forms.values())), line_edit(tr("Rater"), bench.rater)
    body.addRow(label(tr("A rater with assigned slopes gets only those. Leave the name blank for all."), wrap=True))
    body.addRow(tr("Form"), forms)
    body.addRow(tr("Rater"), rater)
    if dialogs.FormDialog(bench.window, title, body, tr("Continue"), lambda: None).ask():
        form_id, name = forms.value, rater.text()
        suggested = bench.desk.path.with_name(f"{bench.desk.path.stem}-{form_id}-{tr('template')}.xlsx")
        kind = dialogs.file_kind(tr("Excel workbook"), [".xlsx"])
        if path := dialogs.file_to_save(bench.window, title, suggested, kind):
            rows = bench.wait_for(tr("Exporting…"), lambda _: write_rating_template(survey, path, form_id, name))
            tell_written(bench, path, rows)


def export_slopes(bench: Bench) -> None:
    kinds = (dialogs.file_kind(name, [suffix]) for name, suffix in _MAP_FORMATS.items())
    if bench.may_reveal() and (path := table_to_save(bench, tr("Export slopes"), tr("slopes"), *kinds)):
        system = ask_system(bench) if is_vector(path) else None
        if system or not is_vector(path):
            rows = bench.wait_for(tr("Exporting…"), lambda _: desk.export_slopes(bench.desk.survey, path, system))
            tell_written(bench, path, rows)


def export_ratings(bench: Bench) -> None:
    survey = bench.desk.survey
    if not survey.forms_in_use:
        dialogs.inform(bench.window, tr("There are no ratings to export yet."))
        return
    form = _which_form(bench, tr("Export ratings"), survey.forms_in_use) if bench.may_reveal() else None
    if form and (path := table_to_save(bench, tr("Export ratings"), form.id)):
        tell_written(
            bench, path, bench.wait_for(tr("Exporting…"), lambda _: desk.export_ratings(survey, path, form.id))
        )


def _form_choice(bench: Bench, forms: list[Form], letters: int = 0) -> Choice:
    return Choice(tr("Form"), letters=letters).offer([(say(form.title), form.id) for form in forms], bench.form_id)


def _which_form(bench: Bench, title: str, forms: list[Form]) -> Form | None:
    if len(forms) == 1:
        return forms[0]
    choice, body = _form_choice(bench, forms), QFormLayout()
    body.addRow(tr("Form"), choice)
    accepted = dialogs.FormDialog(bench.window, title, body, tr("Continue"), lambda: None).ask()
    return forms[choice.currentIndex()] if accepted else None


def table_to_save(bench: Bench, title: str, what: str, *other_kinds: str) -> Path | None:
    """A workbook comes first, because Excel drops the zeros of 007 when it opens a CSV file."""
    suggested = bench.desk.path.with_name(f"{bench.desk.path.stem}-{what}.xlsx")
    kinds = dialogs.file_kind(tr("Excel workbook"), [".xlsx"]), dialogs.file_kind("CSV", [".csv"])
    return dialogs.file_to_save(bench.window, title, suggested, *kinds, *other_kinds)


def tell(bench: Bench, tally: Done[Tally] | None) -> None:
    if tally:
        dialogs.inform(bench.window, tally.value.text())


def tell_written(bench: Bench, path: Path, rows: Done[int] | None) -> None:
    if rows is not None:
        bench.told.emit(tr("Wrote {path} ({count} {count:row|rows}).", path=path, count=rows.value))
