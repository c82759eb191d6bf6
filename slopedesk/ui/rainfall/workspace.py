"""The Rainfall workspace: a slope's curves over its storms, and the risk study beside them."""

from functools import partial
from typing import Any

from PySide6.QtWidgets import QMenu

from slopedesk import desk
from slopedesk.desk import Desk, Dossier, Survey
from slopedesk.desk.rainfall_chart import bare_chart
from slopedesk.desk.study_appraisal import appraise, site_of
from slopedesk.desk.study_list import StudyKey
from slopedesk.desk.study_notes import study_notes
from slopedesk.desk.study_saving import delete_study
from slopedesk.display.blocks import Block, Note
from slopedesk.display.karte import karte_notes
from slopedesk.display.language import explain, say, tr
from slopedesk.display.slope import slope_title
from slopedesk.messages import UserError
from slopedesk.model.form import Form
from slopedesk.model.saved_study import SavedStudy
from slopedesk.studies import study_of
from slopedesk.studies.inputs import InputError, Values, described
from slopedesk.studies.rail_rainfall.run import moved
from slopedesk.studies.ranges.places import Ranged
from slopedesk.studies.ranges.spread import check_ends, inputs_at
from slopedesk.studies.site import Site
from slopedesk.ui.bench import Bench
from slopedesk.ui.dialogs import confirm
from slopedesk.ui.rainfall.import_dialog import import_rain
from slopedesk.ui.studies.editor import StudyEditor
from slopedesk.ui.widgets.basics import Choice, button, column, empty_view, literal, panel, row, scrolling, side_by_side
from slopedesk.ui.widgets.blocks import BlocksView
from slopedesk.ui.widgets.stepper import SlopeStepper
from slopedesk.ui.widgets.veiled import Veiled
from slopedesk.ui.workspace import Workspace

KIND = "rail-rainfall"
_MOST_TO_COPY_FROM = 30
_NARROWEST_GAUGE, _WIDEST_GAUGE = 150, 300


class RainfallWorkspace(Workspace):
    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        self.stepper: SlopeStepper = SlopeStepper(self._pick_slope)
        self._form = Choice(tr("Form"), self._pick_form)
        self.gauge = Choice(tr("Rain gauge"), self._pick_gauge)
        self.gauge.setMinimumWidth(_NARROWEST_GAUGE)
        self.gauge.setMaximumWidth(_WIDEST_GAUGE)
        self.results = BlocksView()
        self.editor = StudyEditor(study_of(KIND))
        self.editor.edited.connect(self.flush)
        self._computing = Veiled(self.results)
        self._editing: tuple[str, str] | None = None
        self._as_stored: dict[str, Any] = {}
        self._sources = QMenu(self)
        self._sources.aboutToShow.connect(self._offer_sources)
        fill = button(tr("Fill in from…"), lambda: None)
        fill.setMenu(self._sources)
        self._delete = button(tr("Delete study"), self._delete_study)

        self._inputs = panel(column(row(fill, None, self._delete), (scrolling(self.editor), 1)))
        self._inputs.setMinimumWidth(430)
        split = side_by_side((self.results, 700), (self._inputs, 430), growing=0)
        rain = button(tr("Import rain…"), lambda: import_rain(bench, self.slopes_in_hand()))
        tools = row((self.stepper, 1), self._form, self.gauge, rain, button(tr("Print…"), self.print))
        self.content.setLayout(column(tools, (split, 1), margin=True))

    def enter(self) -> None:
        self.refresh()
        self.results.setFocus()

    def refresh(self) -> None:
        bench, survey = self.bench, self.bench.seen
        queue = bench.compute(lambda: [dossier for dossier in survey.dossiers.values() if self._forms(dossier)])
        if not queue:
            advice = tr(
                "Critical rainfall comes from an embankment's or a cut slope's sheet. Rate one, and import its rain."
            )
            rate = button(tr("Rate an embankment"), lambda: bench.go_to("rate", form_id="embankment"), "primary")
            self._editing = None
            self.show_instead(empty_view(tr("No critical rainfall yet"), advice, rate))
            return
        self.show_instead(None)
        dossier = next((each for each in queue if each.slope.key == bench.slope_key), queue[0])
        self._form.offer([(say(form.title), form.id) for form in self._forms(dossier)], bench.form_id)
        bench.slope_key, bench.form_id, form = dossier.slope.key, self._form.value, survey.form(self._form.value)
        self.stepper.show_slopes([each.slope for each in queue], bench.slope_key)
        gauge = survey.gauge_of(dossier.slope)
        names = [(each.name, each.name) for each in survey.gauges.values()]
        self.gauge.offer([(tr("No gauge"), ""), *names], gauge.name if gauge else "")

        saved = _saved(dossier, form.id)
        stored = _own_inputs(saved)
        if (self._editing, self._as_stored) != ((bench.slope_key, form.id), stored):
            self._editing, self._as_stored = (bench.slope_key, form.id), stored
            self.editor.show_values(self._on_form(stored))
        site = site_of(bench.desk, dossier, survey)
        self.editor.use_site(site)
        self._inputs.setEnabled(not (form.id in dossier.kartes and dossier.kartes[form.id].hidden))
        self._delete.setEnabled(saved is not None)
        self._show_problems(saved, site)
        work = partial(_results, bench.desk, survey, dossier, form, saved)
        self._computing.request(
            work, self.results.show_blocks, lambda error: self.results.show_blocks([Note(explain(error), True)])
        )

    def flush(self) -> None:
        self.editor.finish_editing()
        values = _shown(self.editor.values())
        if self._editing is None or values == self._as_stored:
            return
        (key, form_id), before, self._as_stored = self._editing, self._as_stored, values
        study = {"structure": form_id, **values}
        if not self.bench.edit(
            tr("Computing…"), StudyKey(key, KIND, form_id), lambda into, _: desk.save_study(into, key, KIND, study)
        ):
            self._as_stored = before

    def _on_form(self, values: Values) -> Values:
        return {**values, "structure": self._form.value}

    def _forms(self, dossier: Dossier) -> list[Form]:
        return [form for form in self.bench.seen.forms_for(dossier) if form.rain_index]

    def _show_problems(self, saved: SavedStudy | None, site: Site) -> None:
        """Blank fields are not faults until a study has been begun."""
        self.editor.show_problems({})
        try:
            if saved:
                study = study_of(KIND)
                ranged = Ranged(study.inputs, saved.inputs)
                inputs_at(study, ranged, {}, site)
                check_ends(study, ranged, site)
        except InputError as error:
            self.editor.show_problems(error.by_place)

    def _pick_slope(self, key: str) -> None:
        self.flush()
        self.bench.slope_key = key
        self.refresh()

    def _pick_form(self, form_id: str) -> None:
        self.flush()
        self.bench.form_id = form_id
        self.refresh()

    def _pick_gauge(self, name: str) -> None:
        self.flush()
        self.bench.change(tr("Tying…"), lambda _: desk.tie_gauge(self.bench.desk, name, [self.bench.slope_key]))
        self.refresh()

    def _offer_sources(self) -> None:
        self._sources.clear()
        self._sources.addAction(tr("The paper's example"), self.fill_from_example)
        others = [
            (dossier.slope, saved)
            for dossier in self.bench.seen.dossiers.values()
            if dossier.slope.key != self.bench.slope_key and (saved := _saved(dossier, self._form.value))
        ]
        for slope, saved in others[:_MOST_TO_COPY_FROM]:
            self._sources.addAction(literal(slope_title(slope)), partial(self._fill, _own_inputs(saved)))

    def fill_from_example(self) -> None:
        study, site = study_of(KIND), site_of(self.bench.desk, self.bench.dossier, self.bench.seen)
        self._fill(_shown(moved(study.starts(site)[0].values, self._form.value, site)))

    def _fill(self, values: dict[str, Any]) -> None:
        if not _shown(self.editor.values()) or confirm(
            self, tr("Replace the inputs that this slope has?"), tr("Replace")
        ):
            self.editor.show_values(self._on_form(values))
            self.flush()

    def _delete_study(self) -> None:
        key, form_id = self.bench.slope_key, self._form.value
        self.bench.change(tr("Removing…"), lambda _: delete_study(self.bench.desk, key, KIND, form_id))


def _saved(dossier: Dossier, form_id: str) -> SavedStudy | None:
    return next((study for study in dossier.studies if (study.kind, study.name) == (KIND, form_id)), None)


def _own_inputs(saved: SavedStudy | None) -> dict[str, Any]:
    return _shown(saved.inputs) if saved else {}


def _shown(values: Values) -> dict[str, Any]:
    """The inputs that the editor shows."""
    shown = {each.key for each in described(study_of(KIND).inputs) if not each.about.from_site}
    return {key: value for key, value in values.items() if key in shown and value not in ([], "")}


def _results(opened: Desk, survey: Survey, dossier: Dossier, form: Form, saved: SavedStudy | None) -> list[Block]:
    """The whole study if it runs, and otherwise the curves, with what is still needed."""
    karte, needs = dossier.kartes.get(form.id), []
    if karte and karte.hidden:
        needs.append(tr("The marks on this karte are hidden until you have submitted your own."))
    elif karte is None or karte.score is None:
        needs.append(tr("Rate this slope to draw its critical-rainfall curve."))
    if survey.gauge_of(dossier.slope) is None:
        needs.append(tr("Import hourly rain, or choose a gauge above, to see the storms."))
    if saved and not needs:
        try:
            headline, *rest = appraise(opened, dossier, saved, survey).blocks()
            return [headline, *study_notes(survey, dossier, saved), *rest]
        except InputError:
            needs.append(tr("Correct the inputs marked on the right to get the risk."))
        except UserError as error:
            needs.append(explain(error))
    elif not saved and not (karte and karte.hidden):
        needs.append(tr("Fill in the inputs on the right to get the risk."))
    return [
        *(Note(text, warning=True) for text in needs),
        bare_chart(opened, dossier, form),
        *(karte_notes(karte) if karte else []),
    ]
