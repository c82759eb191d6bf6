"""The one widget that fills in any form: the intuition score, the live score and the checklist."""

import re
from collections.abc import Mapping
from typing import Any

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QStackedLayout, QWidget

from slopedesk.desk.ratings import Draft
from slopedesk.display.karte import score_text
from slopedesk.display.language import say, tr
from slopedesk.messages import UserError
from slopedesk.model.cells import narrow, parse_number
from slopedesk.model.form import Form
from slopedesk.model.items import Answer
from slopedesk.ui.rate.checklist import Checklist
from slopedesk.ui.rate.fields import NumberField
from slopedesk.ui.rate.keyboard import Keyboard
from slopedesk.ui.theme import GAP
from slopedesk.ui.widgets.basics import column, empty_view, label, number_edit, restyle, row, say_or_hide, scrolling

# Two digits finish the score, but "10" may yet become "100". No item has a position 0, so the next key decides.
_FINISHED_SCORE = re.compile(r"(100|(?!10)[0-9]{2}|10(?=[1-9 ])|[0-9](?= ))(.*)")


class Sheet(QWidget):
    edited = Signal()
    submit_wanted = Signal()
    hinted = Signal(str)

    def __init__(self, form: Form) -> None:
        super().__init__()
        self.form = form
        self._is_loading = False
        self.intuition_edit = number_edit(tr("Intuition"))
        self.intuition_edit.setProperty("role", "figure")
        self.intuition_edit.setFixedWidth(62)
        self.score, self._verdict = label("", "figure"), label("", "muted")
        self._doubt = label("", "error", wrap=True)
        self.checklist = Checklist(form, self._edited)
        self._keyboard = Keyboard(self.checklist, self.submit_wanted.emit, self._to_intuition, self.hinted.emit)
        self._scroll = scrolling(self.checklist)
        advice = tr(
            "Look at the whole landform, and type a score from 0 (stable) to 100 (dangerous). "
            "The checklist opens after that."
        )
        self._pages = QStackedLayout()

        intuition = [label(tr("Intuition")), self.intuition_edit] if form.intuition else []
        head = row(*intuition, None, self._verdict, label(say(form.score_label)), self.score)
        head.setContentsMargins(GAP, 0, 2 * GAP, 0)
        self.setLayout(column(head, self._doubt, (self._pages, 1), gap=2))
        # Only now, because a page added to a layout with no parent shows as a window of its own.
        self._pages.addWidget(empty_view(tr("Your intuition first"), advice))
        self._pages.addWidget(self._scroll)
        self.intuition_edit.textEdited.connect(self._intuition_typed)
        self.intuition_edit.installEventFilter(self)
        if form.intuition:
            QWidget.setTabOrder(self.intuition_edit, self.checklist.inputs[0])

    @property
    def is_open(self) -> bool:
        return self._pages.currentIndex() == 1

    def draft(self) -> Draft:
        return Draft(self.form, self.intuition_edit.text(), self.checklist.entries())

    def answers(self) -> dict[str, Answer]:
        return self.checklist.answers()

    def intuition(self) -> float | None:
        try:
            value = parse_number(self.intuition_edit.text())
        except UserError:
            return None
        return value if 0 <= value <= 100 else None

    def load(self, intuition: str, entries: Mapping[str, Any]) -> None:
        self._is_loading = True
        self.intuition_edit.setText(intuition)
        self.checklist.show_entries(entries)
        self._is_loading = False
        self._pages.setCurrentIndex(not self.form.intuition or bool(entries))
        self._scroll.verticalScrollBar().setValue(0)
        restyle(self.intuition_edit, "invalid", False)
        self._show_score()

    def take_keyboard(self) -> None:
        """Go to the first thing that is missing."""
        if self.form.intuition and (self.intuition() is None or not self.is_open):
            self._to_intuition()
        else:
            self._keyboard.start()

    def lacks(self) -> str:
        """What keeps the sheet from being submitted, if anything does."""
        if self.form.intuition and self.intuition() is None:
            return tr("Give an intuition score from 0 to 100.")
        if item := self.checklist.first_unanswered():
            if isinstance(field := self.checklist.fields[item.id], NumberField):
                field.review()
            return tr("{item} has no answer yet.", item=item.label)
        return ""

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """These keys finish an intuition score of any length."""
        if event.type() != QEvent.Type.KeyPress or not isinstance(event, QKeyEvent):
            return False
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Tab, Qt.Key.Key_Down):
            return False
        self._open()
        return True

    def _intuition_typed(self, text: str) -> None:
        at_end = self.intuition_edit.cursorPosition() == len(text)
        if at_end and (finished := _FINISHED_SCORE.fullmatch(narrow(f"{text}|")[:-1])):
            self.intuition_edit.setText(finished[1])
            self._edited()
            self._open()
            self._keyboard.type(finished[2].replace(" ", ""))
        else:
            self._edited()

    def _open(self) -> None:
        restyle(self.intuition_edit, "invalid", self.intuition() is None)
        if self.intuition() is None:
            self.hinted.emit(self.lacks())
            return
        self._pages.setCurrentIndex(1)
        self._show_score()
        self._keyboard.start_at_top()

    def _to_intuition(self) -> None:
        if self.form.intuition:
            self.intuition_edit.setFocus()
            self.intuition_edit.selectAll()

    def _edited(self) -> None:
        if not self._is_loading:
            self._show_score()
            self.edited.emit()

    def _show_score(self) -> None:
        form, answers = self.form, self.answers()
        answered, score = len(form.marks(answers)), form.score(answers)
        self.checklist.show_points()
        running = form.running_score(answers) if answered else None
        self.score.setText(score_text(form, running, provisional=form.is_provisional(answers)))
        say_or_hide(self._doubt, say(form.doubt(score) or ""))
        if score is None:
            self._verdict.setText(tr("{done} of {all} items", done=answered, all=len(form.scored)) if answered else "")
        else:
            self._verdict.setText(tr("High hazard") if form.is_high(score) else "")
        restyle(self._verdict, "role", "muted" if score is None else "warning")
