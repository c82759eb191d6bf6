"""The ranking, above the studies of the selected slope, where the user chooses which of them counts."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from PySide6.QtWidgets import QWidget

from slopedesk.desk.desk import Desk
from slopedesk.desk.priorities.by_hazard import count_by_default, count_study, standings_table
from slopedesk.desk.priorities.ranking import Ranked, Ranking
from slopedesk.desk.priorities.ranking_list import Line, line_of, lines_table
from slopedesk.desk.priorities.ranking_view import ORDERS, ranking_figures, ranking_warnings
from slopedesk.desk.study_list import StudyKey, key_of
from slopedesk.desk.survey import Survey
from slopedesk.display.blocks import Figures, Note
from slopedesk.display.language import language, say, speaking, tr
from slopedesk.model.names import identity
from slopedesk.ui.bench import Bench
from slopedesk.ui.priority.copy_dialog import copy_to_slopes
from slopedesk.ui.why.tile import FigureTile
from slopedesk.ui.widgets.basics import Choice, button, clear, column, label, line_edit, row, say_or_hide
from slopedesk.ui.widgets.table import TableView
from slopedesk.ui.widgets.veiled import Veiled
from slopedesk.ui.widgets.wrapping_table import WrappingTable

_STUDIES_HEIGHT, _TILE_WIDTH = 128, 190
_OPEN_TO_CHOICE = "largest", "checked", "smaller", "unchecked", "not_chosen", "not_included"


class _Found(NamedTuple):
    ranking: Ranking
    lines: dict[StudyKey, Line]
    figures: Figures
    notes: Sequence[Note]


class RankingPage(QWidget):
    def __init__(self, bench: Bench) -> None:
        super().__init__()
        self._bench, self._computing = bench, Veiled(self)
        self._ranking = Ranking(Survey(), "risk")
        self._lines: dict[StudyKey, Line] = {}
        self.order = Choice(tr("Order"), lambda _: self.refresh()).offer((say(t), key) for key, t in ORDERS.items())
        self.filter = line_edit(tr("Filter"), hint=tr("Filter"))
        self.filter.textChanged.connect(lambda: self._list())
        self.table, self.studies = WrappingTable(tr("Ranking")), TableView(tr("Studies"))
        self.table.selected.connect(self._take_up)
        self.studies.selected.connect(self._offer)
        self.studies.setSelectionMode(TableView.SelectionMode.SingleSelection)
        self.studies.setFixedHeight(_STUDIES_HEIGHT)
        self._figures, self._cautions = row(), label("", "warning", wrap=True)
        self._count = button(tr("Count this study"), lambda: self._choose(count_study))
        self._default = button(tr("Withdraw the choice"), lambda: self._choose(count_by_default))
        copy = button(tr("Copy a study to slopes…"), lambda: copy_to_slopes(bench, self.slopes()))
        self.setLayout(
            column(
                row(self._figures, (self._cautions, 1)),
                row(self.order, (self.filter, 1), copy),
                (self.table, 1),
                row((self.studies, 1), column(self._count, self._default, None)),
            )
        )
        self._offer()

    def refresh(self) -> None:
        desk, survey, order = self._bench.desk, self._bench.seen, self.order.value
        if survey is self._ranking.survey and order == self._ranking.order:
            self._computing.drop()
            return

        def work() -> _Found:
            with speaking(language()):  # or every line asks the system for its language
                found = Ranking(survey, order)
                lines = {_key(each): line_of(each) for each in found.rows}
                return _Found(found, lines, ranking_figures(desk, survey, found.rows), ranking_warnings(found.rows))

        self._computing.request(work, self._show)

    def slopes(self) -> list[str]:
        return [key.slope for key in self.table.selected_keys() if key.slope in self._bench.seen.dossiers]

    def _show(self, found: _Found) -> None:
        self._ranking, self._lines, figures, notes = found
        clear(self._figures)
        for figure in figures.items:
            tile = FigureTile(figure)
            tile.setMinimumWidth(_TILE_WIDTH)
            self._figures.addWidget(tile)
        say_or_hide(self._cautions, "  ".join(f"※ {note.text}" for note in notes))
        self._list()

    def _list(self) -> None:
        shown = self._lines
        for word in identity(self.filter.text()).split():
            shown = {key: line for key, line in shown.items() if word in line.text}
        self.table.show_table(lines_table(self._bench.desk, self._ranking, list(shown.values())), list(shown))
        if not self.table.selected_keys():
            self.table.select(self.table.keys()[:1])
        self._show_studies()

    def _in_hand(self) -> Ranked | None:
        return next((self._lines[key].row for key in self.table.selected_keys()), None)

    def _take_up(self) -> None:
        self._bench.slope_key = next(iter(self.slopes()), self._bench.slope_key)
        self._show_studies()

    def _show_studies(self) -> None:
        ranked = self._in_hand()
        dossier, found = (ranked.dossier, ranked.standings) if ranked else (None, ())
        keys = [key_of(dossier, each.saved) for each in found]
        self.studies.show_table(standings_table(self._bench.desk, self._ranking.survey, dossier, found), keys)
        if not self.studies.selected_keys():
            self.studies.select(keys[:1])
        self._offer()

    def _offer(self) -> None:
        ranked, keys = self._in_hand(), self.studies.selected_keys()
        states = (
            [each.state for each in ranked.standings if key_of(ranked.dossier, each.saved) in keys] if ranked else []
        )
        self._count.setEnabled(any(state in _OPEN_TO_CHOICE for state in states))
        self._default.setEnabled(any(state in ("chosen", "not_chosen") for state in states))

    def _choose(self, choose: Callable[[Desk, StudyKey], None]) -> None:
        bench, (key,) = self._bench, self.studies.selected_keys()
        bench.change(tr("Recording…"), lambda _: choose(bench.desk, key))


def _key(ranked: Ranked) -> StudyKey:
    return StudyKey(ranked.dossier.slope.key, "", "") if ranked.dossier else key_of(None, ranked.standings[0].saved)
