"""The Agree workspace: kartes worst first, each rater's marks, and the survey's coefficients."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QFormLayout

from slopedesk import desk
from slopedesk.desk import DiscussionLimits, Karte, Survey
from slopedesk.desk.team.rounds import due_for_a_round
from slopedesk.display.agreement import kartes_table, survey_blocks
from slopedesk.display.blocks import Note, Table
from slopedesk.display.karte import limits_text, span_caution
from slopedesk.display.language import say, tr
from slopedesk.display.lazy_rows import Alike, ShortCut, lazy_table
from slopedesk.display.numbers import plain
from slopedesk.display.slope import slope_title
from slopedesk.engine.progress import Progress
from slopedesk.model.cells import parse_number
from slopedesk.model.names import identity
from slopedesk.model.survey_agreement import SurveyAgreement
from slopedesk.ui.agree.consensus_dialog import ConsensusDialog
from slopedesk.ui.agree.marks import hidden_notes, karte_page
from slopedesk.ui.agree.merge_dialog import merge_files
from slopedesk.ui.bench import Bench
from slopedesk.ui.dialogs import FormDialog
from slopedesk.ui.printables import Printable
from slopedesk.ui.tasks import Latest
from slopedesk.ui.widgets.basics import (
    Choice,
    Tabs,
    button,
    column,
    empty_view,
    label,
    number_edit,
    panel,
    row,
    side_by_side,
)
from slopedesk.ui.widgets.blocks import BlocksView
from slopedesk.ui.widgets.table import TableView
from slopedesk.ui.workspace import Workspace

_SORTED_BY: list[ShortCut[Karte]] = [
    lambda karte: karte.code,
    lambda karte: len(karte.counted) + karte.hidden,
    lambda karte: None if karte.hidden else karte.score,
    lambda karte: karte.score_range,
    lambda karte: karte.agreement,
    Alike(lambda karte: (karte.consensus is None, karte.round, karte.is_due)),
]


class AgreeWorkspace(Workspace):
    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        self._form = Choice(tr("Form"), self._pick_form)
        self.kartes = TableView(tr("Kartes"))
        self.kartes.setSelectionMode(TableView.SelectionMode.SingleSelection)
        self.kartes.selected.connect(self._show_karte)
        self.marks, self.statistics = BlocksView(), BlocksView()
        self._title, self._limits = label("", "heading", wrap=True), label("", "muted", wrap=True)
        self._computing = Latest(self)

        self._withdraw = button(tr("Withdraw consensus"), self.withdraw_consensus, "small")
        self._discussing = [
            self._withdraw,
            button(tr("Open a round"), lambda: self.open_round([bench.slope_key]), "small"),
            button(tr("Record consensus…"), self.record_consensus, "small"),
        ]
        self._all_due = button("", lambda: self.open_round([]))
        limits = row((self._limits, 1), button(tr("Change…"), self.edit_limits, "small"))
        karte = panel(column(row((self._title, 1), *self._discussing, gap=4), (self.marks, 1), gap=6))
        split = side_by_side((panel(column((self.kartes, 1), limits)), 385), (karte, 740), growing=1)
        self.tabs = Tabs((tr("Kartes, worst first"), split), (tr("Whole survey"), self.statistics))
        self.tabs.currentChanged.connect(lambda: self._show_statistics())
        tools = (
            self._form,
            self._all_due,
            button(tr("Merge files…"), lambda: merge_files(bench)),
            button(tr("Print…"), self.print),
        )
        self.content.setLayout(column(row(self.tabs, None, *tools), (self.tabs.pages, 1), margin=True))

    def enter(self) -> None:
        dossier = self.bench.dossier
        if dossier and dossier.kartes and self.bench.form_id not in dossier.kartes:
            self.bench.form_id = next(iter(dossier.kartes))
        self.refresh()
        self.kartes.setFocus()
        self.kartes.scrollTo(self.kartes.currentIndex())

    def refresh(self) -> None:
        survey = self.bench.seen
        if not survey.forms_in_use:
            advice = tr("Rate some slopes, then merge the other raters' files to see where you differ.")
            merge = button(tr("Merge files…"), lambda: merge_files(self.bench), "primary")
            self._form.offer([])
            self._computing.drop()
            self.show_instead(empty_view(tr("Nothing to compare yet"), advice, merge))
            return
        self.show_instead(None)
        due_on = self.bench.compute(partial(_due_on, survey))
        titles = [
            (
                tr("{form}: {count} due", form=form.title, count=due_on[form.id])
                if due_on[form.id]
                else say(form.title),
                form.id,
            )
            for form in survey.forms_in_use
        ]
        self._form.offer(titles, self.bench.form_id)
        kartes, due = self.bench.compute(partial(_ranked, survey, self._form.value))
        keys = [identity(karte.code) for karte in kartes]
        self.kartes.show_table(lazy_table(_beside_the_sheet, kartes, _SORTED_BY), keys)
        self.kartes.select([self.bench.slope_key] if self.bench.slope_key in keys else keys[:1])
        self._all_due.setText(tr("Open a round on {count} due", count=due))
        self._all_due.setVisible(due > 0)
        self._limits.setText(limits_text(survey.form(self._form.value), survey.limits_of(self._form.value)))
        self._show_karte()
        self._show_statistics()

    def printables(self) -> list[Printable]:
        form_id, opened = self._form.value, self.bench.desk
        if form_id is None:
            return super().printables()

        def write(path: Path, language: str, progress: Progress) -> int:
            from slopedesk.reports import write_agreement_report

            return write_agreement_report(opened, path, form_id, language)

        report = Printable(tr("Agreement report"), f"{opened.path.stem}-{form_id}", write, self.kartes.keys())
        return [report, *super().printables()] if self.tabs.currentIndex() else [*super().printables(), report]

    def open_round(self, codes: list[str]) -> None:
        """With no codes, on every karte that is due."""
        bench, form_id = self.bench, self._form.value
        wanted = codes or due_for_a_round(bench.seen, form_id)
        if opened := bench.change(tr("Opening…"), lambda _: desk.open_round(bench.desk, form_id, wanted)):
            bench.told.emit(tr("Opened a new round on {codes}.", codes=opened.value))

    def record_consensus(self) -> None:
        if self.bench.has_rater() and (dossier := self.bench.dossier):
            self.bench.attempt(ConsensusDialog(self.bench, dossier.kartes[self._form.value]).ask)

    def withdraw_consensus(self) -> None:
        bench, form_id = self.bench, self._form.value
        bench.change(tr("Removing…"), lambda _: desk.withdraw_consensus(bench.desk, bench.slope_key, form_id))

    def edit_limits(self) -> None:
        bench, form_id = self.bench, self._form.value
        now, body = bench.seen.limits_of(form_id), QFormLayout()
        edits = []
        for name, value in (
            (tr("Due when C is below"), now.min_agreement),
            (tr("Due when scores span more than"), now.max_range),
        ):
            edits.append(number_edit(name))
            edits[-1].setText(plain(value))
            body.addRow(name, edits[-1])
        if caution := span_caution(bench.seen.form(form_id), now):
            body.addRow(label(caution, "warning", wrap=True))

        def apply() -> None:
            desk.set_discussion_limits(
                bench.desk, form_id, DiscussionLimits(*(parse_number(edit.text()) for edit in edits))
            )

        if bench.has_rater():
            bench.attempt(FormDialog(self, tr("Discussion limits"), body, tr("Apply"), apply).ask)

    def _pick_form(self, form_id: str) -> None:
        self.bench.form_id = form_id
        self.refresh()

    def _show_karte(self) -> None:
        for key in self.kartes.selected_keys():
            self.bench.slope_key, self.bench.form_id, dossier = key, self._form.value, self.bench.seen.dossiers[key]
            self._title.setText(slope_title(dossier.slope))
            karte = dossier.kartes[self._form.value]
            self.marks.show_blocks(karte_page(karte))
            self._withdraw.setVisible(karte.consensus is not None)
            for each in self._discussing:
                each.setEnabled(len(karte.counted) > 1)

    def _show_statistics(self) -> None:
        if self.tabs.pages.currentWidget() is not self.statistics:
            return
        survey, form_id = self.bench.seen, self._form.value
        left_out = hidden_notes(survey.kartes(form_id))

        def arrived(found: SurveyAgreement) -> None:
            self.statistics.show_blocks([*left_out, *survey_blocks(found)])

        self.statistics.show_blocks([Note(tr("Computing…"))])
        self._computing.request(partial(desk.agreement, survey, form_id), arrived)


def _due_on(survey: Survey) -> dict[str, int]:
    return {form.id: sum(karte.is_due for karte in survey.kartes(form.id)) for form in survey.forms_in_use}


def _ranked(survey: Survey, form_id: str) -> tuple[list[Karte], int]:
    """The kartes, and how many are due for a round."""
    return desk.worst_first(survey, form_id), len(due_for_a_round(survey, form_id))


def _beside_the_sheet(kartes: Sequence[Karte]) -> Table:
    whole, shown = kartes_table(kartes), len(_SORTED_BY)
    return Table(whole.columns[:shown], [cells[:shown] for cells in whole.rows])
