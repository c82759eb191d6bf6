"""Choosing which of a study's slopes go into the register."""

from collections.abc import Callable, Sequence

from slopedesk.desk.found_slopes import Proposal, add_proposed, added_text, proposals, proposals_table
from slopedesk.desk.study_running import Appraisal
from slopedesk.display.language import tr
from slopedesk.engine.progress import Progress
from slopedesk.messages import UserError, msg
from slopedesk.ui.bench import Bench
from slopedesk.ui.dialogs import FormDialog, inform
from slopedesk.ui.widgets.basics import column, label
from slopedesk.ui.widgets.table import TableView


def offer_slopes(bench: Bench, run: Callable[[Progress], Appraisal], added: Callable[[Appraisal], None]) -> None:
    """`added` gets the result that the slopes came from, with its ranges run."""

    def offer(progress: Progress) -> tuple[Appraisal, list[Proposal]]:
        appraisal = run(progress)
        appraisal.spread()
        return appraisal, proposals(bench.desk, appraisal)

    if done := bench.wait_for(tr("Computing…"), offer):
        result, offered = done.value
        if offered:
            bench.attempt(FoundSlopesDialog(bench, offered, lambda: added(result)).ask)
        else:
            inform(bench.window, tr("The study found no slope to add."))


class FoundSlopesDialog(FormDialog):
    """Every new slope starts selected. `added` is called before anything else can change the register."""

    def __init__(self, bench: Bench, offered: Sequence[Proposal], added: Callable[[], None]) -> None:
        self._bench, self._offered, self._added = bench, offered, added
        self.table, self._count = TableView(tr("Slopes")), label("", "muted", wrap=True)
        self.table.setSelectionMode(TableView.SelectionMode.MultiSelection)
        self.table.show_table(proposals_table(offered), range(len(offered)))
        self.table.select(place for place, each in enumerate(offered) if not each.known_as)
        self.table.selected.connect(self._show_count)
        title = tr("Add to the register…").rstrip("…")
        super().__init__(bench.window, title, column((self.table, 1), self._count), tr("Add"), self._add)
        self.resize(860, 520)
        self._show_count()

    def _chosen(self) -> list[Proposal]:
        return [each for place in sorted(self.table.selected_keys()) if not (each := self._offered[place]).known_as]

    def _show_count(self) -> None:
        count = len(self._chosen())
        self._count.setText(tr("{count} to add. Click a row to leave it out or take it back.", count=count))

    def _add(self) -> None:
        if not (chosen := self._chosen()):
            raise UserError(msg("Select a slope that is not yet in the register."))
        codes = self._bench.run(tr("Adding…"), lambda _: add_proposed(self._bench.desk, chosen))
        self._added()
        self._bench.told.emit(added_text(codes))
