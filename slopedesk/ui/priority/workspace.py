"""The Priority workspace: which slopes come first, what a budget funds, and which disagreements could change that."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from PySide6.QtWidgets import QWidget

from slopedesk.desk.priorities.discussing import Disagreement, worth_discussing
from slopedesk.desk.priorities.funding import fund
from slopedesk.desk.priorities.review import blind_notes, export_review, review
from slopedesk.desk.sites import saved_studies
from slopedesk.desk.staleness import is_stale, stale_studies
from slopedesk.desk.study_running import Appraisal
from slopedesk.desk.survey import Survey
from slopedesk.display.blocks import Block, Note
from slopedesk.display.language import explain, speaking, tr
from slopedesk.engine.progress import Progress
from slopedesk.messages import UserError
from slopedesk.model.saved_study import SavedStudy
from slopedesk.ui import dialogs
from slopedesk.ui.bench import Bench
from slopedesk.ui.printables import Printable
from slopedesk.ui.priority.budget_bar import BudgetBar
from slopedesk.ui.priority.discussion_page import DiscussionPage
from slopedesk.ui.priority.ranking_page import RankingPage
from slopedesk.ui.tasks import Cancelled
from slopedesk.ui.widgets.basics import Tabs, button, column, empty_view, row
from slopedesk.ui.widgets.blocks import BlocksView
from slopedesk.ui.workspace import Workspace, no_slopes_view

_RANKING, _PROGRAMME, _DISCUSSION = range(3)


@dataclass
class _Funding:
    """What has been worked out so far for one state of the register, and so need not be again."""

    survey: Survey
    programme: Appraisal
    blocks: Sequence[Block] | None = None
    disagreements: Sequence[Disagreement] | None = None


class PriorityWorkspace(Workspace):
    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        self._funding: _Funding | None = None
        self.ranking, self.programme, self.discussion = RankingPage(bench), BlocksView(), DiscussionPage(bench)
        self.budget = BudgetBar(bench, self.refresh, self._remember)
        self.tabs = Tabs(
            (tr("Ranking"), self.ranking), (tr("Programme"), self.programme), (tr("Worth discussing"), self.discussion)
        )
        self.tabs.currentChanged.connect(lambda: self.refresh())
        tools = row(self.tabs, None, button(tr("Export to Excel…"), self.export), button(tr("Print…"), self.print))
        self.content.setLayout(column(tools, self.budget, (self.tabs.pages, 1), margin=True))

    def enter(self) -> None:
        self.refresh()
        if self.tabs.currentIndex() == _RANKING:
            self.ranking.table.setFocus()

    def refresh(self) -> None:
        page, empty = self.tabs.currentIndex(), self._empty_view()
        self.show_instead(empty)
        self.budget.refresh()
        self.budget.setVisible(page != _RANKING)
        if empty:
            return
        if page == _RANKING:
            self.ranking.refresh()
        elif (saved := self.budget.programme) is None:
            self._say(Note(tr("Give a budget to see what it funds, and which disagreements could change that.")))
        else:
            self._show_funding(saved, page)

    def slopes_in_hand(self) -> list[str]:
        return self.ranking.slopes() if self.tabs.currentIndex() == _RANKING else []

    def printables(self) -> list[Printable]:
        desk, seen, order, saved = self.bench.desk, self.bench.seen, self.ranking.order.value, self.budget.programme

        def write(path: Path, language: str, progress: Progress) -> int:
            from slopedesk.reports import write_priorities_report

            with speaking(language):
                return write_priorities_report(review(desk, order, saved, progress, seen), path, progress)

        return [Printable(tr("Priorities"), f"{desk.path.stem}-{tr('Priorities')}", write, []), *super().printables()]

    def export(self) -> None:
        bench, order, saved = self.bench, self.ranking.order.value, self.budget.programme
        suggested, seen = bench.desk.path.with_name(f"{bench.desk.path.stem}-{tr('Priorities')}.xlsx"), bench.seen
        path = dialogs.file_to_save(self, tr("Export to Excel…"), suggested, dialogs.file_kind("Excel", [".xlsx"]))
        if path and (
            done := bench.wait_for(
                tr("Computing…"), lambda progress: export_review(review(bench.desk, order, saved, progress, seen), path)
            )
        ):
            bench.told.emit(tr("Wrote {path} ({count} {count:sheet|sheets}).", path=path, count=done.value))

    def _empty_view(self) -> QWidget | None:
        bench = self.bench
        if any(saved.hazard for _, saved in saved_studies(bench.desk.survey)):
            return None
        if not bench.seen.dossiers:
            return no_slopes_view(bench)
        advice = tr(
            "Slopes are ranked by the risk that their studies give. Make a study for one typical slope, then come "
            "back to copy it to the others, give a budget and see what it funds."
        )
        return empty_view(
            tr("No risks to rank yet"), advice, button(tr("Studies"), lambda: bench.go_to("studies"), "primary")
        )

    def _show_funding(self, saved: SavedStudy, page: int) -> None:
        survey = self.bench.seen if blind_notes(self.bench.seen) else self.bench.desk.survey
        try:
            found = self.bench.run(tr("Computing…"), lambda progress: self._work_out(survey, saved, page, progress))
        except Cancelled:
            self._say(Note(tr("Cancelled. Open this tab again to go on.")))
        except UserError as error:
            self._say(Note(tr("No programme can be given. {reason}", reason=explain(error)), warning=True))
        else:
            if page == _PROGRAMME:
                self.programme.show_blocks(found.blocks or ())
            else:
                self.discussion.show_found(found.programme, found.disagreements or ())

    def _work_out(self, survey: Survey, saved: SavedStudy, page: int, progress: Progress) -> _Funding:
        found = self._funding
        if found is None or found.survey is not survey or found.programme.name != saved.name:
            found = self._funding = _Funding(survey, fund(self.bench.desk, saved, survey, progress))
        if page == _PROGRAMME and found.blocks is None:
            found.blocks = [*blind_notes(survey), *_cautions(survey, saved), *found.programme.blocks()]
        if page == _DISCUSSION and found.disagreements is None:
            found.disagreements = worth_discussing(survey, found.programme, progress)
        return found

    def _remember(self, programme: Appraisal) -> None:
        self._funding = _Funding(self.bench.desk.survey, programme)

    def _say(self, note: Note) -> None:
        self.programme.show_blocks([note])
        self.discussion.show_instead([note])


def _cautions(survey: Survey, saved: SavedStudy) -> list[Note]:
    if any(each.hazard for _, each in stale_studies(survey)):
        return [Note(tr("These figures rest on risks that are out of date. Press Update risks first."), warning=True)]
    if is_stale(survey, None, saved):
        text = tr("The studies have changed since this budget was saved. These figures use the present ones.")
        return [Note(text, warning=True)]
    return []
