"""Printing blank sheets for the field."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtWidgets import QRadioButton

from slopedesk.display.blocks import Cell, Column, Table
from slopedesk.display.language import say, tr
from slopedesk.display.slope import field_text
from slopedesk.engine.progress import Progress
from slopedesk.messages import UserError, msg
from slopedesk.model.form import Form
from slopedesk.model.names import identity
from slopedesk.model.slope import FIELD_LABELS
from slopedesk.ui import dialogs
from slopedesk.ui.bench import Bench
from slopedesk.ui.printables import Printable
from slopedesk.ui.widgets.basics import button, column, label, line_edit, row
from slopedesk.ui.widgets.table import TableView

_SHOWN = ("code", "name", "kind", "route")


def blank_sheets(bench: Bench, form: Form, keys: Sequence[str] = ()) -> Printable:
    """One sheet for each of these slopes, or a single one for any slope."""

    def write(path: Path, tongue: str, progress: Progress) -> int:
        from slopedesk.reports.blank_sheets import write_blank_sheets

        return write_blank_sheets(bench.desk, path, form, keys, tongue, progress)

    title = tr("Blank sheets: {form}", form=form.title)
    return Printable(title, f"{bench.desk.path.stem}-{say(form.title)[:40]}", write, [])


class SlopeChooser(dialogs.FormDialog):
    """`keys` are the slopes to print a sheet for, in the order shown. With none, one sheet is left blank."""

    def __init__(self, bench: Bench, form: Form) -> None:
        self.keys: list[str] = []
        self._slopes = [dossier.slope for dossier in bench.seen.dossiers.values()]
        self.single = QRadioButton(tr("One sheet, with nothing filled in"))
        self.each = QRadioButton(tr("One for each selected slope, with its code, name and place filled in"))
        self.table, self.search = TableView(tr("Slopes")), line_edit(tr("Find a slope"), hint=tr("Find a slope"))
        self._count = label("", "muted")
        suited = [key for key, dossier in bench.seen.dossiers.items() if dossier.suits(form)]
        tools = row((self.search, 1), self._count, button(tr("Select all"), self.table.selectAll))
        body = column(self.single, self.each, tools, (self.table, 1))
        super().__init__(bench.window, tr("Blank sheets: {form}", form=form.title), body, tr("Preview"), self._take)
        self.resize(680, 520)
        self.single.setChecked(True)
        self._show_slopes()
        self.table.select(suited)
        self._show_count()
        self.search.textEdited.connect(lambda: self._show_slopes())
        self.table.selected.connect(lambda: self.each.setChecked(True))
        self.table.selected.connect(self._show_count)

    def _show_slopes(self) -> None:
        wanted = identity(self.search.text())
        texts = {slope.key: [field_text(name, getattr(slope, name)) for name in _SHOWN] for slope in self._slopes}
        found = {key: cells for key, cells in texts.items() if wanted in identity(" ".join(cells))}
        columns = [Column(say(FIELD_LABELS[name])) for name in _SHOWN]
        self.table.show_table(Table(columns, [[*map(Cell, cells)] for cells in found.values()]), list(found))
        self._show_count()

    def _show_count(self) -> None:
        self._count.setText(tr("{count} selected", count=len(self.table.selected_keys())))

    def _take(self) -> None:
        self.keys = self.table.selected_keys() if self.each.isChecked() else []
        if self.each.isChecked() and not self.keys:
            raise UserError(msg("Select at least one slope."))
