"""Adds a slope, or edits one."""

from typing import Any

from PySide6.QtWidgets import QFormLayout, QPlainTextEdit, QWidget

from slopedesk import desk
from slopedesk.display.language import say, tr
from slopedesk.messages import UserError, msg
from slopedesk.model.names import identity
from slopedesk.model.slope import FIELD_LABELS, KINDS, TYPED_FIELDS, Slope, chainage_text, parse_field
from slopedesk.ui.bench import Bench
from slopedesk.ui.dialogs import FormDialog
from slopedesk.ui.widgets.basics import Choice, column, label, line_edit, panel, scrolling

_MOST_ROWS_UNSCROLLED = 5
_EXAMPLES = {"chainage_m": "12k345m", "latitude": "38.8867 / 38°53′12″", "longitude": "140.85 / 140°51′00″"}


def edit_slope(bench: Bench, slope: Slope | None, **filled: float) -> None:
    """With no slope, add one, with some fields `filled` in."""
    if bench.has_rater():
        bench.read_rest()
        bench.attempt(SlopeDialog(bench, slope, **filled).ask)


class SlopeDialog(FormDialog):
    """Only the fields that the user changes are written, so that edits made elsewhere to the others stand."""

    def __init__(self, bench: Bench, slope: Slope | None, **filled: float) -> None:
        self._bench, self._slope = bench, slope
        self.fields = {name: self._editor(name) for name in TYPED_FIELDS}
        self._attributes = {name: line_edit(name, text) for name, text in slope.attributes.items()} if slope else {}
        self._at_first = self._texts()
        for name, value in filled.items():
            self.fields[name].setProperty("text", str(value))
        body = QFormLayout()
        body.setContentsMargins(0, 0, 0, 0)
        for name, editor in self.fields.items():
            body.addRow(label(say(FIELD_LABELS[name])), editor)
        for name, editor in self._attributes.items():
            body.addRow(label(name), editor)
        holder = scrolling(panel(body)) if len(self._attributes) > _MOST_ROWS_UNSCROLLED else panel(body)
        title, verb = (tr("Edit slope"), tr("Apply")) if slope else (tr("Add slope"), tr("Add"))
        super().__init__(bench.window, title, column(holder), verb, self._store)
        self.setMinimumWidth(520)

    def _editor(self, name: str) -> QWidget:
        value, title = getattr(self._slope, name, None), say(FIELD_LABELS[name])
        if name in ("kind", "gauge"):
            gauges = {gauge.name: gauge.name for gauge in self._bench.seen.gauges.values()}
            known = {key: say(words) for key, words in KINDS.items()} if name == "kind" else gauges
            options = {"": ""} | ({value: value} if value else {}) | known
            return Choice(title).offer([(text, key) for key, text in options.items()], value)
        if name == "notes":
            notes = QPlainTextEdit(value or "", tabChangesFocus=True)
            notes.setAccessibleName(title)
            notes.setMaximumHeight(110)
            return notes
        text = "" if value is None else chainage_text(value) if name == "chainage_m" else str(value)
        return line_edit(title, text, _EXAMPLES.get(name, ""))

    def _texts(self) -> dict[str, str]:
        return {
            name: editor.value
            if isinstance(editor, Choice)
            else editor.property("plainText" if name == "notes" else "text")
            for name, editor in self.fields.items()
        }

    def _store(self) -> None:
        changed: dict[str, Any] = {}
        for name, text in self._texts().items():
            try:
                if text != self._at_first[name]:
                    changed[name] = parse_field(name, text)
            except UserError as error:
                self.fields[name].setFocus()
                raise UserError(msg("{place}: {problem}", place=FIELD_LABELS[name], problem=error.message)) from error
        if self._slope is None:
            desk.add_slope(self._bench.desk, Slope(**{"code": "", **changed}))
        else:
            if edited := {name: editor.text() for name, editor in self._attributes.items() if editor.isModified()}:
                changed["attributes"] = {**self._slope.attributes, **edited}
            desk.edit_slope(self._bench.desk, self._slope.code, **changed)
        self._bench.slope_key = identity(self._texts()["code"])
