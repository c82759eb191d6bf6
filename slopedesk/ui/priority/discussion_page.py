"""The disagreements that could change what is funded, above the selected one in full."""

from collections.abc import Sequence

from PySide6.QtWidgets import QWidget

from slopedesk.desk.priorities.discussing import Disagreement
from slopedesk.desk.priorities.discussing_view import disagreement_blocks, discussion_notes, discussion_table
from slopedesk.desk.study_running import Appraisal
from slopedesk.display.blocks import Note, Table
from slopedesk.display.language import tr
from slopedesk.ui.bench import Bench
from slopedesk.ui.widgets.basics import button, column, label, row
from slopedesk.ui.widgets.blocks import BlocksView
from slopedesk.ui.widgets.table import TableView


class DiscussionPage(QWidget):
    def __init__(self, bench: Bench) -> None:
        super().__init__()
        self._bench = bench
        self._found: dict[tuple[str, str], Disagreement] = {}
        self.table, self.detail = TableView(tr("Worth discussing")), BlocksView()
        self.table.setSelectionMode(TableView.SelectionMode.SingleSelection)
        self.table.selected.connect(self._show_selected)
        self.table.activated.connect(lambda: self.open_karte())
        self._method = label("", "muted", wrap=True)
        self._open = button(tr("Open the karte in Agree"), self.open_karte, "primary")
        self.setLayout(column(row((self._method, 1), self._open), (self.table, 2), (self.detail, 3)))

    def show_found(self, programme: Appraisal, found: Sequence[Disagreement]) -> None:
        table = discussion_table(self._bench.desk, self._bench.seen, programme, found)
        self._list(table, found, discussion_notes(found))

    def show_instead(self, notes: Sequence[Note]) -> None:
        self._list(Table([], []), (), notes)

    def open_karte(self) -> None:
        for code, form_id in self.table.selected_keys():
            self._bench.go_to("agree", code, form_id)

    def _list(self, table: Table, found: Sequence[Disagreement], notes: Sequence[Note]) -> None:
        self._found = {(each.dossier.slope.code, each.karte.form.id): each for each in found}
        self._method.setText(" ".join(f"※ {note.text}" if note.warning else note.text for note in notes))
        self.table.show_table(table, list(self._found))
        if not self.table.selected_keys():
            self.table.select(self.table.keys()[:1])
        self._show_selected()

    def _show_selected(self) -> None:
        chosen = [self._found[key] for key in self.table.selected_keys()]
        self._open.setEnabled(bool(chosen))
        self.detail.show_blocks(disagreement_blocks(self._bench.desk, self._bench.seen, chosen[0]) if chosen else [])
