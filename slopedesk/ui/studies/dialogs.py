"""Dialogs of the Studies workspace: where a new study or a copy goes, and saving a study's form."""

from collections.abc import Callable
from typing import Any

from PySide6.QtWidgets import QFormLayout

from slopedesk.desk.study_appraisal import site_of
from slopedesk.desk.study_list import StudyKey, find_study, rename_study, unused_name
from slopedesk.desk.study_running import Appraisal
from slopedesk.desk.study_saving import accept_offer
from slopedesk.desk.study_watching import add_watched
from slopedesk.display.language import say, tr
from slopedesk.display.slope import slope_title
from slopedesk.messages import UserError, msg
from slopedesk.model.names import identity
from slopedesk.studies import KINDS, study_of
from slopedesk.studies.inputs import Values
from slopedesk.studies.starts import starts_of
from slopedesk.studies.study import FormOffer, Study
from slopedesk.ui.bench import Bench
from slopedesk.ui.dialogs import FormDialog
from slopedesk.ui.studies.page import sees_all
from slopedesk.ui.widgets.basics import Choice, column, line_edit
from slopedesk.ui.widgets.blocks import BlocksView


class AddDialog(FormDialog):
    """A new study, or a copy of the one at `original`. `added` is told where it went, and its result.

    A kind that can belong to either starts with the whole register, so that no example adds to a slope's risk unasked.
    """

    def __init__(
        self,
        bench: Bench,
        added: Callable[[StudyKey, Appraisal | None], None],
        original: StudyKey | None = None,
        result: Appraisal | None = None,
    ) -> None:
        self._bench, self._added, self._result = bench, added, result
        self._original = find_study(bench.seen, original) if original else None
        self._home = original.slope if original else ""
        self._every_place: list[tuple[str, tuple[str, str]]] = []
        self.kind = Choice(tr("Study"), lambda _: self.show_kind())
        self.kind.offer([(say(study_of(kind).title), kind) for kind in ([original.kind] if original else KINDS)])
        self.search = line_edit(tr("Search"), hint=tr("Part of a slope's code or name"))
        self.search.textChanged.connect(lambda: self._show_places(self.slope.value))
        self.slope: Choice = Choice(tr("Slope"), lambda _: self.show_starts(), letters=34)
        self.start, self.name = Choice(tr("Start from"), letters=34), line_edit(tr("Name"))
        self._fields = QFormLayout()
        for field in (self.kind, self.search, self.slope, self.start, self.name):
            self._fields.addRow(field.accessibleName(), field)
        title, verb = (tr("Copy study…"), tr("Make the copy")) if original else (tr("New study…"), tr("Create"))
        super().__init__(bench.window, title.rstrip("…"), column(self._fields, None), verb, self._add)
        self.show_kind()

    def show_kind(self) -> None:
        bench, original, study = self._bench, self._original, study_of(self.kind.value)
        whole = [] if study.for_slope else [(tr("Whole register"), ("", ""))]
        self._every_place = [*whole, *([] if study.for_slope is False else self._places(study))]
        wanted = bench.slope_key if study.for_slope else self._home
        self.start.offer([])
        self._show_places(next((place for _, place in self._every_place if place[0] == wanted), None))
        self.name.setText(unused_name(bench.desk.survey, original.name if original else say(study.title)))
        self._fields.setRowVisible(self.start, original is None)
        for field in (self.search, self.slope):
            self._fields.setRowVisible(field, study.for_slope is not False)
        self._fields.setRowVisible(self.name, study.on_form is None)

    def show_starts(self) -> None:
        """Those of the chosen slope. The one that was chosen stays so, by its title or else by its place."""
        bench, slope = self._bench, (self.slope.value or ("", ""))[0]
        if self._original:
            self.start.offer([("", self._original.inputs)])
            return
        title, place = self.start.currentText(), self.start.currentIndex()
        study = study_of(self.kind.value)
        dossier = None if study.lends_inputs else bench.seen.dossiers.get(slope)
        starts = starts_of(study, site_of(bench.desk, dossier, bench.seen))
        self.start.offer([(tr("Blank inputs"), {}), *((each.title, each.values) for each in starts)])
        self.start.setCurrentIndex(max(0, self.start.findText(title), 1 if place == 1 and starts else 0))

    def _show_places(self, chosen: tuple[str, str] | None) -> None:
        words = [] if study_of(self.kind.value).for_slope is False else [*map(identity, self.search.text().split())]
        self.slope.offer(
            [each for each in self._every_place if all(word in identity(each[0]) for word in words)], chosen
        )
        self.show_starts()

    def _places(self, study: Study[Any, Any]) -> list[tuple[str, tuple[str, str]]]:
        """Each slope or, for a kind that rests on a form, each slope's forms that suit it and have none yet."""
        survey = self._bench.seen
        if study.on_form is None:
            return [(slope_title(dossier.slope), (key, "")) for key, dossier in survey.dossiers.items()]
        return [
            (f"{slope_title(dossier.slope)}: {say(form.title)}", (key, form.id))
            for key, dossier in survey.dossiers.items()
            for form in survey.forms_for(dossier)
            if study.on_form.suits(form)
            and not (form.id in dossier.kartes and dossier.kartes[form.id].hidden)
            and not find_study(survey, StudyKey(key, study.kind, form.id))
        ]

    def _add(self) -> None:
        desk, study = self._bench.desk, study_of(self.kind.value)
        if self._every_place and self.slope.value is None:
            raise UserError(msg("No slope matches “{words}”.", words=self.search.text()))
        if self.slope.value is None:
            raise UserError(
                msg("No slope can take a new study of this kind. Add or rate one, or open a study in the list.")
            )
        slope, form_id = self.slope.value
        values: Values = self.start.value
        if study.on_form:
            values = study.on_form.moved(values, form_id, site_of(desk, desk.survey.dossiers[slope]))
        key = StudyKey(slope, study.kind, self.name.text())
        is_whole = sees_all(self._bench)
        known = self._result if is_whole and slope == self._home and not study.on_form else None
        added, result = self._bench.run(
            tr("Computing…"), lambda progress: add_watched(desk, key, values, progress, known)
        )
        self._added(added, result if is_whole else None)


class RenameDialog(FormDialog):
    def __init__(self, bench: Bench, key: StudyKey, renamed: Callable[[StudyKey], None]) -> None:
        self.name, fields = line_edit(tr("Name"), key.name), QFormLayout()
        self.name.selectAll()
        fields.addRow(tr("Name"), self.name)

        def rename() -> None:
            name = self.name.text()
            renamed(bench.run(tr("Computing…"), lambda _: rename_study(bench.desk, key, name)))

        super().__init__(bench.window, tr("Rename study"), fields, tr("Rename study"), rename)


class SaveFormDialog(FormDialog):
    """Shows what saving the form does, before it is saved."""

    def __init__(self, bench: Bench, offer: FormOffer) -> None:
        preview = BlocksView()
        preview.show_blocks(offer.preview)

        def save() -> None:
            form = accept_offer(bench.desk, offer)
            bench.told.emit(tr("New ratings use version {version} of {form}.", version=form.version, form=form.title))

        super().__init__(bench.window, say(offer.form.title), column((preview, 1)), tr("Save form"), save)
        self.resize(720, 560)
