"""The history of a slope or of the register, from which any change can be taken back."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSplitter

from slopedesk.desk import change_history
from slopedesk.display.blocks import Table
from slopedesk.display.language import tr
from slopedesk.display.lazy_rows import lazy_table
from slopedesk.ui.bench import Bench
from slopedesk.ui.dialogs import Dialog, confirm
from slopedesk.ui.widgets.basics import Choice, button, column, label, row, say_or_hide
from slopedesk.ui.widgets.table import TableView


class HistoryDialog(Dialog):
    def __init__(self, bench: Bench, code: str | None) -> None:
        super().__init__(bench.window, tr("History"))
        self._bench = bench
        scopes = [*([(tr("Slope {code}", code=code), code)] if code else []), (tr("The whole register"), None)]
        self._scope = Choice(tr("History"), lambda _: self._list()).offer(scopes, code)
        self.changes, self.details = TableView(tr("History")), TableView(tr("Values"))
        self.changes.setSelectionMode(TableView.SelectionMode.SingleSelection)
        self.changes.selected.connect(self._detail)
        self._note = label("", "muted", wrap=True)
        self._revert = button(tr("Take this change back"), self.revert)
        split = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        split.addWidget(self.changes)
        split.addWidget(self.details)
        foot = row((self._note, 1), None, self._revert, button(tr("Close"), self.reject))
        self.setLayout(column(row(self._scope, None), (split, 1), foot, margin=True))
        self.resize(900, 600)
        self._list()

    def revert(self) -> None:
        (entry,) = self.changes.selected_keys()
        question = tr(
            "“{operation}” changed {count} records. Take all of it back?",
            operation=entry.operation,
            count=entry.records,
        )
        if entry.records == 1 or confirm(self, question, tr("Take back")):
            self._bench.change(tr("Taking it back…"), lambda _: change_history.revert(self._bench.desk, entry))
            self._list()

    def _list(self) -> None:
        entries = self._bench.compute(partial(change_history.history, self._bench.desk, self._scope.value))
        self.changes.show_table(lazy_table(change_history.history_table, entries), entries)
        self.changes.select(entries[:1])
        self._detail()

    def _detail(self) -> None:
        entry = next(iter(self.changes.selected_keys()), None)
        bench, most = self._bench, change_history.MOST_RECORDS_DETAILED
        self.details.show_table(
            change_history.details(bench.desk, entry, self._scope.value, bench.blind_reader) if entry else Table([], [])
        )
        self._revert.setEnabled(bool(entry and entry.records))
        is_cut = entry is not None and entry.records > most and self._scope.value is None
        note = tr("The first {count} records are shown.", count=most) if is_cut else ""
        if entry and not entry.records:
            note = tr(
                "A merge cannot be taken back. Its backup is in the folder {name}.",
                name=f"{bench.desk.path.stem}-backups",
            )
        say_or_hide(self._note, note)
