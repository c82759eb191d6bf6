"""A form's items laid out for filling in. `rate.keyboard` gives them their keys."""

from collections.abc import Callable, Mapping
from itertools import groupby
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QFormLayout, QFrame, QGridLayout, QLabel, QLayout, QScrollArea, QWidget

from slopedesk.display.karte import has_provisional, provisional_note, values_text
from slopedesk.display.language import say, tr
from slopedesk.display.numbers import fixed
from slopedesk.model.form import Form, remark_item
from slopedesk.model.items import Answer, ScoredItem
from slopedesk.model.karte import Karte
from slopedesk.ui.rate.fields import CategoryField, NumberField, field_for
from slopedesk.ui.theme import GAP
from slopedesk.ui.widgets.basics import column, label, restyle, tab_through
from slopedesk.ui.widgets.item_row import LABEL_WIDTH, item_row, scale_ends
from slopedesk.ui.widgets.strip import discs_of


class Checklist(QFrame):
    """`rest` is where the keyboard waits after the last item, so that a stray digit changes nothing."""

    def __init__(self, form: Form, edited: Callable[[], None], *, marks_only: bool = False) -> None:
        super().__init__()
        self.form = form
        self.fields = {
            name: field_for(form, item, edited)
            for name, item in form.by_id.items()
            if not marks_only or item in form.scored
        }
        advice = tr("Enter submits. Tab goes on to the notes below.") if form.unscored else tr("Enter submits.")
        self.rest = label(advice, "muted", wrap=True)
        self.rest.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self._points = {item.id: label() for item in form.scored}
        self._rows = {
            item.id: item_row(item, self.fields[item.id].widget, self._points[item.id]) for item in form.scored
        }
        self._rest_row = item_row(None, self.rest, label())

        layout = column(*scale_ends(form), gap=0)
        for place, (_, items) in enumerate(groupby(form.scored, lambda item: item.group)):
            layout.addSpacing(GAP if place else 0)
            for item in items:
                layout.addWidget(self._rows[item.id])
        layout.addWidget(self._rest_row)
        if not marks_only:
            layout.addLayout(self._unscored())
        layout.addStretch(1)
        self.setLayout(layout)

        scored = [widget for item in form.scored for widget in self.fields[item.id].inputs]
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._follow_focus)
        self.inputs = [
            *scored,
            self.rest,
            *(widget for item in form.unscored if not marks_only for widget in self.fields[item.id].inputs),
        ]
        tab_through(*self.inputs)

    def entries(self) -> dict[str, Any]:
        return {name: entry for name, field in self.fields.items() if (entry := field.entry()) is not None}

    def answers(self) -> dict[str, Answer]:
        return {name: answer for name, field in self.fields.items() if (answer := field.answer()) is not None}

    def show_entries(self, entries: Mapping[str, Any]) -> None:
        for name, field in self.fields.items():
            field.show_entry(entries.get(name))

    def show_points(self) -> None:
        points = self.form.points(self.answers())
        for name, shown in self._points.items():
            shown.setText(fixed(points[name], self.form.decimals) if name in points else "")

    def show_raters(self, karte: Karte | None) -> None:
        """Put the marks of a karte under discussion on the sheet, as far as they were made on the same items."""
        places = (
            [place for place, rating in enumerate(karte.ratings) if rating.form.layout == self.form.layout]
            if karte
            else []
        )
        for item in self.form.scored:
            field = self.fields[item.id]
            if isinstance(field, CategoryField):
                field.widget.show_discs(discs_of(karte, item.id, places) if karte else [])
            elif isinstance(field, NumberField):
                field.show_aside(values_text(karte, item, places) if karte else "")

    def first_unanswered(self) -> ScoredItem | None:
        return next((item for item in self.form.scored if self.fields[item.id].answer() is None), None)

    def _follow_focus(self, old: QWidget | None, focused: QWidget | None) -> None:
        for each in (*self._rows.values(), self._rest_row):
            restyle(each, "current", focused is not None and each.isAncestorOf(focused))
        viewport = self.parentWidget()
        area = viewport.parentWidget() if viewport else None
        if focused is not None and self.isAncestorOf(focused) and isinstance(area, QScrollArea):
            area.ensureVisible(0, focused.mapTo(self, focused.rect().center()).y(), 0, focused.height() // 2 + GAP)

    def _unscored(self) -> QLayout:
        form, fields = self.form, QFormLayout()
        for item in form.unscored:
            if item in form.items:
                fields.addRow(_name(say(item.label)), self.fields[item.id].widget)
        remarks = QGridLayout()
        for across, remark in enumerate(form.remarks, start=1):
            remarks.addWidget(label(say(remark.label), "muted"), 0, across)
            for down, scored in enumerate(form.scored, start=1):
                remarks.addWidget(self.fields[remark_item(scored, remark).id].widget, down, across)
                if across == 1:
                    remarks.addWidget(_name(say(scored.label)), down, 0)
        notes = [*([provisional_note()] if has_provisional(form) else []), *map(say, form.notes)]
        parts = column(*(label(note, "muted", wrap=True) for note in notes), fields, remarks)
        parts.setContentsMargins(GAP, 2, GAP, GAP)
        return parts


def _name(text: str) -> QLabel:
    name = label(text, wrap=True)
    name.setFixedWidth(LABEL_WIDTH)
    return name
