"""The dialog that settles how to read some tables, and shows what is wrong in them."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TypeVar

from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QFormLayout, QListWidget, QSpinBox, QWidget

from slopedesk.display.language import say, tr
from slopedesk.engine.progress import Progress
from slopedesk.files.delimited import ENCODINGS
from slopedesk.files.previews import Preview, place_of, preview
from slopedesk.files.tables import ReadOptions
from slopedesk.files.wanted import Wanted
from slopedesk.messages import UserError
from slopedesk.ui.dialogs import Dialog
from slopedesk.ui.importing.preview import Place, PreviewTable
from slopedesk.ui.tasks import Cancelled, run_task
from slopedesk.ui.widgets.basics import Choice, button, column, label, panel, restyle, row, scrolling, tab_through

T = TypeVar("T")

_MOST_LISTED = 2000
_COMMAND_OPTION = re.compile(r" ?[(（]--[a-z][^()（）]*[)）](?=[.。])")


@dataclass(frozen=True)
class Found:
    """What reading came to: a summary, the lines listed under it, and whether the user should check it."""

    summary: str
    lines: Sequence[str] = ()
    is_doubtful: bool = False


@dataclass(frozen=True)
class Trial:
    """The columns to look for, and a reading of the tables that keeps nothing."""

    wanted: Wanted
    run: Callable[[ReadOptions, Progress], Found]


class ReadingDialog(Dialog):
    """Each choice is tried at once, and left in `options`. `trial` is asked anew, as it may follow the `extra` ones."""

    def __init__(
        self,
        parent: QWidget,
        title: str,
        paths: Sequence[Path],
        trial: Callable[[], Trial],
        extra: Sequence[Choice] = (),
    ) -> None:
        super().__init__(parent, title)
        self._parent, self._trial, self._paths = parent, trial, paths
        self.options = ReadOptions()
        self._lines: list[str] = []
        self._places: list[Place | None] = []
        self._files: list[object] = []
        self.file = Choice(tr("File"), lambda _: self.look(), 14).offer((path.name, path) for path in paths)
        self.sheet = Choice(tr("Sheet"), lambda name: self._choose(replace(self.options, sheet=name)), 12)
        self.encoding = Choice(tr("Encoding"), lambda name: self._choose(replace(self.options, encoding=name)))
        self.encoding.offer([(tr("Automatic"), ""), *((name.upper(), name) for name in ENCODINGS)])
        self.header = QSpinBox(maximum=9999)
        self.header.setSpecialValueText(tr("Automatic"))
        self.header.setKeyboardTracking(False)
        self.header.setAccessibleName(tr("Header row"))
        self.header.valueChanged.connect(lambda line: self._choose(replace(self.options, header_line=line or None)))
        self.columns: dict[str, Choice] = {}
        self.table, self.list, self.summary = PreviewTable(), QListWidget(), label(wrap=True)
        self.list.setWordWrap(True)
        self.list.setAccessibleName(tr("Problems and changes"))
        self.list.currentRowChanged.connect(self._go_to)
        self._copy = button(tr("Copy the list"), lambda: QGuiApplication.clipboard().setText("\n".join(self._lines)))
        self.go_ahead = button(tr("Continue"), self.accept, "primary")
        for choice in extra:
            choice.activated.connect(lambda: self._keep_columns())
        self._heading, self._mapping = label(tr("Columns"), "heading"), QFormLayout()
        self._lay_out(extra)

    def _lay_out(self, extra: Sequence[Choice]) -> None:
        reading = QFormLayout()
        for field in (self.file, *extra, self.sheet, self.encoding, self.header):
            reading.addRow(label(field.accessibleName()), field)
        self._mapping.setContentsMargins(0, 0, 8, 0)
        left = panel(column(reading, self._heading, (scrolling(panel(self._mapping)), 1)))
        left.setFixedWidth(370)
        right = column((self.table, 5), self.summary, (self.list, 2))
        buttons = row(None, self._copy, button(tr("Cancel"), self.reject), self.go_ahead)
        self.setLayout(column((row(left, (right, 1)), 1), buttons, margin=True))
        self.resize(1160, 640)

    def _choose(self, options: ReadOptions) -> None:
        self.options = options
        self.look()

    def _keep_columns(self) -> None:
        """Those that are still wanted, now that an extra choice has changed."""
        fields = self._trial().wanted.fields
        self._choose(replace(self.options, columns=tuple(each for each in self.options.columns if each[0] in fields)))

    def _map(self, field: str, header: str | None) -> None:
        others = [(name, each) for name, each in self.options.columns if name != field and each != header]
        self._choose(replace(self.options, columns=(*others, *([(field, header)] if header else []))))

    def look(self) -> bool:
        """Read, off the UI thread. False if the user cancelled that."""
        trial, options, path = self._trial(), self.options, self.file.value

        def work(progress: Progress) -> tuple[Preview, Found | UserError]:
            seen = preview(path, trial.wanted, options)
            try:
                return seen, trial.run(options, progress)
            except UserError as error:
                return seen, error

        self.go_ahead.setEnabled(False)
        try:
            self._seen, outcome = self._wait_for(tr("Reading the table…"), work)
        except Cancelled:
            self.summary.setText(tr("Cancelled. Nothing was changed."))
            return False
        self._show_choices(trial.wanted)
        self._show(outcome)
        return True

    def _wait_for(self, title: str, work: Callable[[Progress], T]) -> T:
        return run_task(self if self.isVisible() else self._parent, title, work)

    def _show_choices(self, wanted: Wanted) -> None:
        seen, options = self._seen, self.options
        names = dict.fromkeys([*seen.sheets, *([options.sheet] if options.sheet else [])])
        self.sheet.offer([(tr("Automatic"), ""), *((name, name) for name in names)], options.sheet)
        self.sheet.setEnabled(bool(names))
        self.encoding.setEnabled(not seen.sheets or bool(options.encoding))
        labels = {field: say(words) for field, words in wanted.fields.items()}
        self._heading.setVisible(bool(labels))
        if labels != {field: choice.accessibleName() for field, choice in self.columns.items()}:
            while self._mapping.rowCount():
                self._mapping.removeRow(0)
            self.columns = {field: self._column_choice(field, text) for field, text in labels.items()}
            tab_through(self.header, *self.columns.values())
        headers = [(" ".join(cell.split()), cell) for cell in dict.fromkeys(seen.header.cells) if cell.strip()]
        free = [cell for cell in seen.header.cells if cell not in dict(options.columns).values()]
        found = wanted.found_in(free)
        for field, choice in self.columns.items():
            automatic = tr("Automatic: {name}", name=" ".join(found[field].split())) if field in found else "—"
            choice.offer([(automatic, None), *headers], dict(options.columns).get(field))

    def _column_choice(self, field: str, text: str) -> Choice:
        choice, name = Choice(text, lambda header: self._map(field, header), 14), label(text, wrap=True)
        name.setFixedWidth(130)
        self._mapping.addRow(name, choice)
        return choice

    def _show(self, outcome: Found | UserError) -> None:
        path = self.file.value
        if isinstance(outcome, UserError):
            is_shown = outcome.message.values.get("path", path) == path
            self._lines = [_for_window(say(problem), path) for problem in outcome.problems]
            self._files = [each.values.get("path", outcome.message.values.get("path")) for each in outcome.problems]
            self._places = [place_of(each, self._seen, path) if is_shown else None for each in outcome.problems]
            self.summary.setText(_for_window(say(outcome.message), path))
        else:
            self._lines, self._places, self._files = [_for_window(line, path) for line in outcome.lines], [], []
            self.summary.setText(_for_window(outcome.summary, path))
        role = "error" if isinstance(outcome, UserError) else "warning" if outcome.is_doubtful else ""
        restyle(self.summary, "role", role)
        self.go_ahead.setEnabled(isinstance(outcome, Found))
        self.go_ahead.setDefault(True)
        faults = {place: text for place, text in zip(self._places, self._lines, strict=False) if place}
        self.table.show_rows(self._seen.rows, self._seen.header.line, faults)
        self.list.clear()
        self.list.addItems(self._lines[:_MOST_LISTED])
        if (more := len(self._lines) - _MOST_LISTED) > 0:
            self.list.addItem(tr("…and {count} more.", count=more))
        self.list.setVisible(bool(self._lines))
        self._copy.setVisible(bool(self._lines))

    def _go_to(self, at: int) -> None:
        """Shows a problem's cell, in whichever file it is."""
        if 0 <= at < len(self._files) and self._files[at] != self.file.value and self._files[at] in self._paths:
            self.file.pick(self._files[at])
            self.look()
            self.list.setCurrentRow(at)
        if 0 <= at < len(self._places) and (place := self._places[at]):
            self.table.go_to(place)


def _for_window(text: str, path: Path) -> str:
    """The dialog shows which file it is, and has a list for what the command line takes as an option."""
    return _COMMAND_OPTION.sub("", text.replace(str(path), path.name))
