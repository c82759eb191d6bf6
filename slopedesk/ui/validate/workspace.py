"""The Validate workspace: record which slopes later moved, and see how well the scores foretold it."""

from pathlib import Path

from slopedesk.desk.validating import set_bands, triggers, validation
from slopedesk.display import validation as shown
from slopedesk.display.blocks import Block, Note
from slopedesk.display.language import say, tr
from slopedesk.engine.progress import Progress
from slopedesk.files.sheets import number_text
from slopedesk.model.movement import FIELD_LABELS, trigger_label
from slopedesk.model.validation import Validation, parse_edges
from slopedesk.ui.agree.marks import hidden_notes
from slopedesk.ui.bench import Bench
from slopedesk.ui.dialogs import FormDialog
from slopedesk.ui.printables import Printable
from slopedesk.ui.validate.records import RecordsPage
from slopedesk.ui.widgets.basics import Choice, Tabs, button, column, label, line_edit, panel, row, say_or_hide
from slopedesk.ui.widgets.blocks import BlocksView
from slopedesk.ui.widgets.veiled import Veiled
from slopedesk.ui.workspace import Workspace, no_slopes_view

_RECORDS, _SCORES = 0, 1


class ValidateWorkspace(Workspace):
    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        self._form = Choice(tr("Form"), self._pick_form)
        self.trigger = Choice(say(FIELD_LABELS["trigger"]), lambda _: self.refresh())
        self._bands = button(tr("Score bands…"), self.edit_bands)
        self.records = RecordsPage(bench)
        self._basis, self._cautions = label("", "muted", wrap=True), label("", "warning", wrap=True)
        self._sections, self._toe, self._toe_basis = [BlocksView() for _ in range(3)], BlocksView(), BlocksView()
        sections = row(*zip(self._sections, (10, 12, 10), strict=True))
        self.tabs = Tabs(
            (tr("Movements"), self.records),
            (tr("Scores against movements"), panel(column(self._basis, self._cautions, (sections, 1), gap=6))),
            (tr("Toe gradient ratio"), panel(row((self._toe, 3), (self._toe_basis, 2)))),
        )
        self._computing = Veiled(self.tabs.pages)
        self.tabs.currentChanged.connect(lambda: self.refresh())
        tools = row(self.tabs, None, self._bands, self.trigger, self._form, button(tr("Print…"), self.print))
        self.content.setLayout(column(tools, (self.tabs.pages, 1), margin=True))

    def refresh(self) -> None:
        survey, page = self.bench.seen, self.tabs.currentIndex()
        self.show_instead(None if survey.dossiers else no_slopes_view(self.bench))
        wanted = self.bench.form_id or next((form.id for form in survey.forms_in_use), None)
        self._form.offer([(say(form.title), form.id) for form in survey.forms.values()], wanted)
        named = [(say(trigger_label(each)), each) for each in self.bench.compute(lambda: triggers(survey))]
        self.trigger.offer([(tr("Any trigger"), ""), *named], self.trigger.value)
        self.trigger.setVisible(page != _RECORDS)
        self._bands.setVisible(page == _SCORES)
        form_id, trigger = self._form.value, self.trigger.value
        if page == _RECORDS:
            self._computing.drop()
            self.records.show_form(form_id)
        else:
            self._computing.request(lambda: _sections(validation(survey, form_id, trigger)), self._show)

    def enter(self) -> None:
        key = self.bench.slope_key
        self.refresh()
        if self.tabs.currentIndex() == _RECORDS:
            self.records.take_up(key)

    def edit_bands(self) -> None:
        bench, form_id = self.bench, self._form.value
        edges = line_edit(tr("Bands start at"), " ".join(map(number_text, validation(bench.seen, form_id).edges)))
        advice = tr("Type the scores at which a new band starts, such as 40 60 80. Leave it blank for the usual bands.")

        def keep() -> None:
            typed = parse_edges(edges.text())
            bench.run(tr("Recording…"), lambda _: set_bands(bench.desk, form_id, typed))

        if bench.has_rater():
            body = column(label(advice, wrap=True), edges)
            bench.attempt(FormDialog(bench.window, tr("Score bands"), body, tr("Save"), keep).ask)

    def slopes_in_hand(self) -> list[str]:
        return self.records.table.selected_keys() if self.tabs.currentIndex() == _RECORDS else []

    def printables(self) -> list[Printable]:
        opened, form_id = self.bench.desk, self._form.value
        trigger = self.trigger.value if self.tabs.currentIndex() != _RECORDS else ""

        def write(path: Path, language: str, progress: Progress) -> int:
            from slopedesk.reports.validation_report import write_validation_report

            return write_validation_report(opened, path, form_id, language, trigger)

        keys = [key for key, dossier in opened.survey.dossiers.items() if form_id in dossier.kartes]
        return [Printable(tr("Validation"), f"{opened.path.stem}-{tr('Validation')}", write, keys)]

    def _pick_form(self, form_id: str) -> None:
        self.bench.form_id = form_id
        self.refresh()

    def _show(self, found: tuple[list[Note], list[list[Block]]]) -> None:
        notes, (*sections, toe, verdict) = found
        notes = [*notes, *hidden_notes(self.bench.seen.kartes(self._form.value))]
        self._basis.setText(" ".join(note.text for note in notes if not note.warning))
        say_or_hide(self._cautions, "  ".join(f"※ {note.text}" for note in notes if note.warning))
        if self.tabs.currentIndex() == _SCORES:
            for view, blocks in zip(self._sections, sections, strict=True):
                view.setVisible(bool(blocks))
                view.show_blocks(blocks)
        else:
            self._toe.show_blocks(toe)
            advice = Note(tr("To add a profile, select a slope under Movements and press P."))
            self._toe_basis.show_blocks([*verdict, advice, *notes[1:]])


def _sections(result: Validation) -> tuple[list[Note], list[list[Block]]]:
    parts = shown.intuition_blocks, shown.band_blocks, shown.roc_blocks, shown.toe_blocks, shown.toe_verdict_blocks
    return shown.basis_blocks(result), [part(result) for part in parts]
