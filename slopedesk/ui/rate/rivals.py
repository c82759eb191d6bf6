"""A draft beside a rating that it was not made from, for their rater to choose between."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from slopedesk.desk import Rating
from slopedesk.display.blocks import Cell, Column, Table
from slopedesk.display.karte import answer_text, rating_score_text, score_text
from slopedesk.display.language import say, tr
from slopedesk.display.numbers import NONE, plain
from slopedesk.ui.rate.sheet import Sheet
from slopedesk.ui.widgets.basics import button, column, label, row
from slopedesk.ui.widgets.blocks import BlocksView


class Rivals(QWidget):
    """It takes the focus itself, so that keys meant for the sheet press neither button."""

    def __init__(self, keep_rating: Callable[[], object], keep_draft: Callable[[], object]) -> None:
        super().__init__()
        self.table, self._view = Table([], []), BlocksView()
        title = tr("You have both a draft and a rating of this slope")
        advice = tr(
            "The rating may have come from a merge, an import or another window. Keeping it discards the draft. "
            "If you go on with the draft, the rating counts until you submit, and then stays in the history."
        )
        buttons = row(button(tr("Keep the rating"), keep_rating), button(tr("Go on with the draft"), keep_draft), None)
        self.setLayout(column(label(title, "heading", wrap=True), label(advice, wrap=True), buttons, (self._view, 1)))
        self.setAccessibleName(title)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)

    def compare(self, rating: Rating, sheet: Sheet) -> None:
        """`sheet` holds the draft. Each side is worded by its own version of the form."""
        form, answers = sheet.form, sheet.form.checked(sheet.answers())
        score = score_text(form, form.score(answers), provisional=form.is_provisional(answers))
        lines = [(say(form.score_label), rating_score_text(rating), score)]
        if form.intuition:
            rated = NONE if rating.intuition is None else plain(rating.intuition)
            lines.append((tr("Intuition"), rated, sheet.draft().intuition or NONE))
        for name, item in {**rating.form.by_id, **form.by_id}.items():
            if name in answers or name in rating.answers:
                rated = answer_text(rating.form.by_id.get(name, item), rating.answers.get(name))
                lines.append((say(item.label), rated, answer_text(item, answers.get(name))))
        rows = [
            [Cell(name), *(Cell(text, tone="muted" if rated == drafted else "plain") for text in (rated, drafted))]
            for name, rated, drafted in lines
        ]
        self.table = Table([Column(tr("Item")), Column(tr("Your rating")), Column(tr("Your draft"))], rows)
        self._view.show_blocks([self.table])
