"""The Team workspace: assign slopes, send packs out, and see who owes what."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent

from slopedesk import desk
from slopedesk.desk import Dossier
from slopedesk.desk.team.assigning import duties, owed_by_form, slopes_of
from slopedesk.desk.team.progress import loads_table, slopes_table
from slopedesk.display.language import say, tr
from slopedesk.display.lazy_rows import Alike, ShortCut, lazy_table
from slopedesk.engine.progress import Progress
from slopedesk.ui.agree.merge_dialog import merge_files
from slopedesk.ui.bench import Bench
from slopedesk.ui.printables import Printable
from slopedesk.ui.team.dialogs import AssignDialog, PacksDialog
from slopedesk.ui.theme import ROW_HEIGHT
from slopedesk.ui.widgets.basics import Choice, button, column, label, row
from slopedesk.ui.widgets.table import TableView
from slopedesk.ui.workspace import Workspace, no_slopes_view

_MOST_RATERS_UNSCROLLED = 6


class TeamWorkspace(Workspace):
    """It shows no mark, so it reads the whole survey even for someone who is rating blind."""

    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        self._form = Choice(tr("Form"), self._pick_form)
        self.raters, self.slopes = TableView(tr("Raters")), TableView(tr("Slopes"))
        self.raters.selected.connect(self._show_slopes)
        self.slopes.selected.connect(self._picked)
        self.filter = Choice(tr("Filter"), lambda _: self._show_slopes())
        self.filter.offer([(tr("All slopes"), False), (tr("Still owed"), True)])
        self._advice = label("", "muted", wrap=True)
        self._packs = button(tr("Export packs…"), self.export_packs)
        tools = row(
            self._form,
            None,
            button(tr("Assign slopes…"), self.assign, "primary"),
            self._packs,
            button(tr("Merge files…"), lambda: merge_files(bench)),
            button(tr("Print…"), self.print),
        )
        self.content.setLayout(
            column(tools, self.raters, row(self.filter, (self._advice, 1)), (self.slopes, 1), margin=True)
        )

    def refresh(self) -> None:
        survey = self.bench.desk.survey
        self.show_instead(None if survey.dossiers else no_slopes_view(self.bench))
        owed = self.bench.compute(partial(owed_by_form, survey))
        titles = [
            (
                tr("{form}: {count} owed", form=form.title, count=owed[form.id]) if owed[form.id] else say(form.title),
                form.id,
            )
            for form in survey.forms.values()
        ]
        self._form.offer(titles, self._form.value or max(owed, key=owed.__getitem__, default=self.bench.form_id))
        loads = self.bench.compute(partial(desk.workloads, survey, self._form.value))
        self.raters.show_table(loads_table(loads), [load.rater for load in loads])
        self.raters.setVisible(bool(loads))
        rows = min(len(loads), _MOST_RATERS_UNSCROLLED)
        self.raters.setFixedHeight(self.raters.horizontalHeader().sizeHint().height() + rows * ROW_HEIGHT + 4)
        self._packs.setEnabled(bool(loads))
        self._show_slopes()

    def assign(self) -> None:
        if self.bench.has_rater():
            self.bench.attempt(AssignDialog(self.bench, self._form.value, self.slopes.selected_keys()).ask)

    def export_packs(self) -> None:
        PacksDialog(self.bench, self.raters.selected_keys()).ask()

    def slopes_in_hand(self) -> list[str]:
        return self.slopes.selected_keys()

    def printables(self) -> list[Printable]:
        form_id, opened = self._form.value, self.bench.desk

        def write(path: Path, language: str, progress: Progress) -> int:
            from slopedesk.reports import write_progress_report

            return write_progress_report(opened, path, form_id, language)

        return [Printable(tr("Progress"), f"{opened.path.stem}-{tr('Progress')}", write, [])]

    def _pick_form(self, form_id: str) -> None:
        self.bench.form_id = form_id
        self.refresh()

    def _picked(self) -> None:
        self.bench.slope_key = next(iter(self.slopes.selected_keys()), self.bench.slope_key)

    def _show_slopes(self) -> None:
        survey, form_id = self.bench.desk.survey, self._form.value
        chosen, raters = self.raters.selected_keys(), self.raters.keys()
        shown = self.bench.compute(partial(slopes_of, survey, form_id, chosen, owed_only=self.filter.value))
        table = lazy_table(
            lambda some: slopes_table(some, form_id, raters), list(shown.values()), _sorted_by(form_id, raters)
        )
        self.slopes.show_table(table, list(shown))
        if self.raters.keys():
            self._advice.setText(
                tr(
                    "Slopes shown: {count:,}. Select raters above to see only theirs; Esc shows everyone's.",
                    count=len(shown),
                )
            )
        else:
            self._advice.setText(tr("Assign the slopes to your raters, and then export a pack for each."))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.raters.clearSelection()
        else:
            super().keyPressEvent(event)


def _sorted_by(form_id: str, raters: list[str]) -> list[ShortCut[Dossier]]:
    by_team: Alike[Dossier] = Alike(lambda dossier: duties(dossier, form_id))
    return [
        lambda dossier: dossier.slope.code,
        lambda dossier: dossier.slope.name,
        lambda dossier: dossier.round_of(form_id),
        *[by_team] * (1 + len(raters)),
    ]
