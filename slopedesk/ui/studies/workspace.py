"""The Studies workspace: the register's studies as a list, and one of them open."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from PySide6.QtWidgets import QSizePolicy, QStackedWidget, QWidget

from slopedesk.desk.sites import saved_studies
from slopedesk.desk.study_list import StudyKey, find_study, key_of, studies_table, study_name
from slopedesk.desk.study_running import Appraisal
from slopedesk.desk.study_saving import delete_study
from slopedesk.desk.study_watching import appraise_at
from slopedesk.display.language import language, say, speaking, tr
from slopedesk.display.lazy_rows import lazy_table
from slopedesk.display.slope import slope_title
from slopedesk.engine.progress import Progress
from slopedesk.model.saved_study import SavedStudy
from slopedesk.studies import KINDS, study_of
from slopedesk.ui.bench import Bench
from slopedesk.ui.dialogs import Dialog, confirm, file_kind, file_to_save
from slopedesk.ui.printables import Printable
from slopedesk.ui.studies.comparison import compare_studies, comparison_printable
from slopedesk.ui.studies.dialogs import AddDialog, RenameDialog, SaveFormDialog
from slopedesk.ui.studies.page import StudyPage
from slopedesk.ui.widgets.basics import Choice, button, column, empty_view, label, row
from slopedesk.ui.widgets.table import TableView
from slopedesk.ui.workspace import Workspace


class StudiesWorkspace(Workspace):
    """Its buttons act on the open study or, in the list, on the selected one."""

    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        self._open: StudyKey | None = None
        self.page, self.table = StudyPage(bench), TableView(tr("Studies"))
        self.table.setSelectionMode(TableView.SelectionMode.ExtendedSelection)
        self.table.selected.connect(self._show_tools)
        self.table.activated.connect(lambda: self.open(self._in_hand()))
        self.filter = Choice(tr("Filter"), lambda _: self.refresh())
        titles = bench.compute(lambda: [(say(study_of(kind).title), kind) for kind in KINDS])  # it imports every kind
        self.filter.offer([(tr("All studies"), ""), *titles])
        self._title = label("", "heading")
        self._title.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._back = button(f"‹ {tr('All studies')}", lambda: self.open(None))
        self._new = button(tr("New study…"), self.new, "primary")
        self._enter = button(tr("Open study"), lambda: self.open(self._in_hand()))
        self._rename = button(tr("Rename…"), self.rename)
        self._save_form = button(tr("Save as a form…"), self.save_form, "primary")
        self._add_slopes = button(
            tr("Add to the register…"),
            self.add_slopes,
            about=tr("Add the slopes that the study finds to the register."),
        )
        self._compare = button(tr("Compare…"), self.compare, about=tr("Select two or more studies, with Ctrl or Shift"))
        self._print = button(tr("Print…"), self.print)
        self._always = (
            button(tr("Copy study…"), self.copy),
            button(tr("Delete study"), self.delete_study),
            button(
                tr("Export…"),
                self.export,
                about=tr("Write the result to an Excel workbook, or its maps to a file for a GIS"),
            ),
        )
        self._views = QStackedWidget()
        self._views.addWidget(self.table)
        self._views.addWidget(self.page)
        tools = row(
            self._back,
            self.filter,
            (self._title, 1),
            self._enter,
            self._compare,
            self._rename,
            *self._always,
            self._print,
            self._save_form,
            self._add_slopes,
            self._new,
        )
        self.content.setLayout(column(tools, (self._views, 1), margin=True))
        self._show_tools()

    def enter(self) -> None:
        self.refresh()
        (self.page.results if self._open else self.table).setFocus()

    def refresh(self) -> None:
        survey = self.bench.seen
        if self._open and (saved := find_study(survey, self._open)):
            self.page.show_study(self._open, saved)
        else:
            self._open = None
            self.page.leave()
            self._list()
        self.show_instead(None if saved_studies(survey) else self._nothing_yet())
        self._views.setCurrentWidget(self.page if self._open else self.table)
        self._show_tools()

    def flush(self) -> None:
        self.page.flush()

    def undo_typing(self) -> bool:
        return self.page.discard_edit()

    def open(self, key: StudyKey | None) -> None:
        """None goes back to the list."""
        self.flush()
        last, self._open = self._open, key
        self.enter()
        if last and not key:
            self.table.select([last])
            self._show_tools()

    def new(self) -> None:
        self._ask(lambda: AddDialog(self.bench, self._take_up))

    def copy(self) -> None:
        if key := self._in_hand():
            self._ask(lambda: AddDialog(self.bench, self._take_up, key, self.page.result_of(key)))

    def rename(self) -> None:
        self.flush()
        if (key := self._in_hand()) and self.bench.has_rater():
            result = self.page.result_of(key)
            placed = self._take_up if self._open else self.page.remember
            self._ask(lambda: RenameDialog(self.bench, key, lambda new: placed(new, result)))

    def delete_study(self) -> None:
        self.flush()
        if (key := self._in_hand()) and (saved := self._saved()):
            question = tr("Delete the study “{name}”? History keeps it.", name=study_name(self.bench.seen, saved))
            if confirm(self, question, tr("Delete")):
                self.bench.change(tr("Removing…"), lambda _: delete_study(self.bench.desk, *key))

    def save_form(self) -> None:
        self.flush()
        if key := self._in_hand():
            run = self._result(key)
            if offer := self.bench.wait_for(tr("Computing…"), lambda progress: run(progress).offer()):
                self._ask(lambda: SaveFormDialog(self.bench, offer.value))

    def add_slopes(self) -> None:
        from slopedesk.ui.studies.found_dialog import offer_slopes

        self.flush()
        if (key := self._in_hand()) and self.bench.has_rater():
            offer_slopes(self.bench, self._result(key), lambda result: self.page.remember(key, result))

    def export(self) -> None:
        from slopedesk.desk import study_export as files

        self.flush()
        bench, key, saved = self.bench, self._in_hand(), self._saved()
        if key is None or saved is None:
            return
        desk, run, title = bench.desk, self._result(key), tr("Export…").rstrip("…")
        suggested = desk.path.with_name(f"{desk.path.stem}-{say(study_of(key.kind).title)}.xlsx")
        kinds = [file_kind(tr("Excel workbook"), [".xlsx"])]
        if study_of(key.kind).layers:
            kinds += [file_kind("GeoPackage", [files.GEOPACKAGE_SUFFIX]), file_kind("GeoTIFF", files.GEOTIFF_SUFFIXES)]
        if path := file_to_save(bench.window, title, suggested, *kinds):
            write = files.export_layers if files.is_map_file(path) else files.export_study
            if bench.wait_for(tr("Computing…"), lambda progress: write(run(progress), path)):
                bench.told.emit(tr("Wrote {path}.", path=path))

    def compare(self) -> None:
        compare_studies(self.bench, self._compared())

    def slopes_in_hand(self) -> list[str]:
        return [key.slope] if (key := self._in_hand()) and key.slope else []

    def printables(self) -> list[Printable]:
        desk, survey, key, saved = self.bench.desk, self.bench.seen, self._in_hand(), self._saved()
        if compared := self._compared():
            return [comparison_printable(self.bench, compared)]
        if key is None or saved is None:
            return super().printables()

        run = self._result(key)

        def write(path: Path, spoken: str, progress: Progress) -> int:
            from slopedesk.reports import write_study_report

            with speaking(spoken):
                return write_study_report(run(progress), path)

        stem = f"{desk.path.stem}-{say(study_of(key.kind).title)}"
        return [Printable(study_name(survey, saved), stem, write, self.slopes_in_hand())]

    def _ask(self, dialog: Callable[[], Dialog]) -> None:
        self.flush()
        if self.bench.has_rater():
            self.bench.attempt(dialog().ask)

    def _result(self, key: StudyKey) -> Callable[[Progress], Appraisal]:
        """The one on screen, unless it is asked for in the other language: a result may hold words."""
        desk, survey, spoken = self.bench.desk, self.bench.seen, language()
        shown, saved = self.page.result_of(key), find_study(survey, key)

        def result(progress: Progress) -> Appraisal:
            if shown and saved and language() == spoken:
                return replace(shown, name=study_name(survey, saved))
            return appraise_at(desk, survey, key, progress)

        return result

    def _take_up(self, key: StudyKey, result: Appraisal | None) -> None:
        self._open = key
        self.page.remember(key, result)

    def _in_hand(self) -> StudyKey | None:
        return self._open or (None if self._compared() else next(iter(self.table.selected_keys()), None))

    def _compared(self) -> list[StudyKey]:
        keys = self.table.selected_keys()
        return keys if len(keys) > 1 and not self._open else []

    def _saved(self) -> SavedStudy | None:
        return find_study(self.bench.seen, key) if (key := self._in_hand()) else None

    def _list(self) -> None:
        survey = self.bench.seen
        shown = [(dossier, saved) for dossier, saved in saved_studies(survey) if self.filter.value in ("", saved.kind)]
        table = lazy_table(lambda some: studies_table(self.bench.desk, survey, some), shown)
        self.table.show_table(table, [key_of(*each) for each in shown])
        self.table.select(self.table.selected_keys() or self.table.keys()[:1])

    def _show_tools(self) -> None:
        survey, key, saved, is_open = self.bench.seen, self._in_hand(), self._saved(), self._open is not None
        study = study_of(saved.kind) if saved else None
        wanted: dict[QWidget, bool] = {
            **dict.fromkeys((self.filter, self._new, self._enter, self._compare), not is_open),
            self._back: is_open,
            self._save_form: bool(is_open and study and saved and study.makes_form(saved.inputs)),
            self._add_slopes: bool(is_open and study and study.slopes),
        }
        for widget in sorted(wanted, key=wanted.__getitem__):  # hide first: both sets at once would widen the window
            widget.setVisible(wanted[widget])
        self._rename.setEnabled(bool(study and study.on_form is None))
        for widget in (self._enter, *self._always):
            widget.setEnabled(saved is not None)
        self._compare.setEnabled(bool(self._compared()))
        self._print.setEnabled(bool(saved or self._compared()))
        slope = [slope_title(survey.dossiers[key.slope].slope)] if key and key.slope in survey.dossiers else []
        self._title.setText(": ".join([*slope, study_name(survey, saved)]) if is_open and saved else "")

    def _nothing_yet(self) -> QWidget:
        advice = tr(
            "Weigh a karte's items by pairwise judgments, fit a critical-rainfall sheet to your failure records, "
            "or work out a slope's risk. Each has an example to start from."
        )
        return empty_view(tr("No studies yet"), advice, button(tr("New study…"), self.new, "primary"))
