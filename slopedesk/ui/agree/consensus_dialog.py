"""Recording a consensus: the sheet with every rater's marks on it, filled in together."""

from PySide6.QtWidgets import QPlainTextEdit

from slopedesk import desk
from slopedesk.desk.team.rounds import unanimous_marks
from slopedesk.display.karte import raters_note, score_text, sheets_by_version
from slopedesk.display.language import say, tr
from slopedesk.model.karte import Karte
from slopedesk.ui.bench import Bench
from slopedesk.ui.dialogs import FormDialog, confirm
from slopedesk.ui.rate.checklist import Checklist
from slopedesk.ui.rate.keyboard import Keyboard
from slopedesk.ui.widgets.basics import column, label, row, say_or_hide, scrolling


class ConsensusDialog(FormDialog):
    """It starts from the marks that everyone gave. The rest are blank, so that no rater's view is the default."""

    def __init__(self, bench: Bench, karte: Karte) -> None:
        self._bench, self._karte = bench, karte
        self.score = label("", "figure")
        self.checklist = Checklist(karte.usual_form, self._show_score, marks_only=True)
        self.checklist.rest.setText(tr("Enter goes on to the reason."))
        self.checklist.show_raters(karte)
        earlier = (
            karte.consensus
            if karte.consensus and karte.consensus.rating.form.layout == karte.usual_form.layout
            else None
        )
        self.checklist.show_entries(earlier.rating.marks if earlier else unanimous_marks(karte))
        self.reason = QPlainTextEdit(earlier.reason if earlier else "", tabChangesFocus=True)
        self.reason.setAccessibleName(tr("Reason"))
        self.reason.setFixedHeight(64)
        keyboard = Keyboard(
            self.checklist, self.reason.setFocus, lambda: None, lambda text: say_or_hide(self.problem, text)
        )
        head = row(
            (label(raters_note(karte)[0].text, "muted", wrap=True), 1),
            label(say(karte.usual_form.score_label)),
            self.score,
        )
        version = tr(
            "The raters used different versions. The consensus is scored on version {number}.",
            number=karte.usual_form.version,
        )
        cautions = [label(version, "warning", wrap=True)] if len(sheets_by_version(karte)) > 1 else []
        body = column(head, *cautions, (scrolling(self.checklist), 1), row(label(tr("Reason")), self.reason))
        super().__init__(
            bench.window, tr("Consensus on {code}", code=karte.code), body, tr("Record consensus"), self._record
        )
        self.resize(800, min(680, self.screen().availableGeometry().height() - 40))
        self._at_first = self.checklist.entries(), self.reason.toPlainText()
        self._show_score()
        keyboard.start()

    def reject(self) -> None:
        is_begun = (self.checklist.entries(), self.reason.toPlainText()) != self._at_first
        if not is_begun or confirm(self, tr("Close without recording this consensus?"), tr("Close")):
            super().reject()

    def _show_score(self) -> None:
        form, answers = self._karte.usual_form, self.checklist.answers()
        self.checklist.show_points()
        self.score.setText(score_text(form, form.score(answers), provisional=form.is_provisional(answers)))

    def _record(self) -> None:
        karte = self._karte
        desk.record_consensus(
            self._bench.desk, karte.code, karte.form.id, self.checklist.answers(), self.reason.toPlainText()
        )
