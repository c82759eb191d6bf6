"""The dialogs that record a movement, and a check that found none."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QFormLayout

from slopedesk.desk import Dossier, movements
from slopedesk.desk.validating import triggers
from slopedesk.display.language import say, tr
from slopedesk.display.movement import finding_text
from slopedesk.display.slope import slope_title
from slopedesk.engine.progress import Progress
from slopedesk.model.movement import FIELD_LABELS, STATUSES, TRIGGERS, Finding, trigger_label
from slopedesk.ui.bench import Bench
from slopedesk.ui.dialogs import FormDialog
from slopedesk.ui.widgets.basics import Choice, column, label, line_edit


class MovedDialog(FormDialog):
    """It adds a movement to each slope or, for one slope, corrects a movement that it has. `last` is offered again."""

    def __init__(self, bench: Bench, dossiers: Sequence[Dossier], last: Finding, *, correcting: bool = False) -> None:
        self._bench, self._codes, self.last = bench, [dossier.slope.code for dossier in dossiers], last
        own = movements.track_record(dossiers[0]).findings if len(dossiers) == 1 else ()
        self._known = [finding for finding in own if finding.moved]
        self.which = Choice(tr("Record of movement"), self._show, letters=30)
        corrections = [(tr("Correct: {finding}", finding=finding_text(each)), each) for each in self._known]
        self.which.offer(
            [*corrections, (tr("Add another movement"), None)], self._known[-1] if self._known and correcting else None
        )
        self.date = line_edit(say(FIELD_LABELS["date"]), hint=_date_hint())
        self.note = line_edit(say(FIELD_LABELS["note"]))
        self.trigger = Choice(say(FIELD_LABELS["trigger"]))
        offered = dict.fromkeys(["", *TRIGGERS, *triggers(bench.desk.survey)])
        self.trigger.offer((say(trigger_label(each)), each) for each in offered).setEditable(True)
        fields = QFormLayout()
        if self._known:
            fields.addRow(self.which)
        for name, field in (("date", self.date), ("trigger", self.trigger), ("note", self.note)):
            fields.addRow(say(FIELD_LABELS[name]), field)
        body = column(label(slopes_text(dossiers), "heading", wrap=True), fields)
        super().__init__(bench.window, say(STATUSES["moved"]), body, tr("Save"), self._record)
        self.setMinimumWidth(520)
        self._show(self.which.value)

    def _show(self, finding: Finding | None) -> None:
        shown = finding or replace(self.last, note="")
        self.date.setText(shown.date)
        self.trigger.setEditText(say(trigger_label(shown.trigger)))
        self.note.setText(shown.note)
        self.date.setFocus()
        self.date.selectAll()

    def _record(self) -> None:
        old = self.which.value
        new = Finding(True, self.date.text(), self.trigger.currentText(), self.note.text(), bool(old and old.synthetic))
        kept = [each for each in self._known if each != old] if old else []
        findings = {code: [*kept, new] for code in self._codes}
        desk = self._bench.desk
        self._bench.run(
            tr("Recording…"), lambda tick: movements.record_findings(desk, findings, replace=bool(old), progress=tick)
        )
        self.last = new


class UnmovedDialog(FormDialog):
    """`record` takes the date of the check, its note and the progress."""

    def __init__(self, bench: Bench, about: str, record: Callable[[str, str, Progress], object]) -> None:
        self.date = line_edit(tr("Checked on"), hint=_date_hint())
        self.note = line_edit(say(FIELD_LABELS["note"]))
        fields = QFormLayout()
        fields.addRow(tr("Checked on"), self.date)
        fields.addRow(say(FIELD_LABELS["note"]), self.note)
        super().__init__(
            bench.window,
            say(STATUSES["not-moved"]),
            column(label(about, wrap=True), fields),
            tr("Save"),
            lambda: bench.run(tr("Recording…"), partial(record, self.date.text(), self.note.text())),
        )
        self.setMinimumWidth(520)


def slopes_text(dossiers: Sequence[Dossier]) -> str:
    if len(dossiers) == 1:
        return slope_title(dossiers[0].slope)
    return tr("The {count} selected slopes", count=len(dossiers))


def _date_hint() -> str:
    return tr("2008-06-14, 2008-06 or 2008; blank if not known")
