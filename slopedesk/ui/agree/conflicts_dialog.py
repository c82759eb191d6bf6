"""The open conflicts, each with its sides, to be settled one at a time."""

from functools import partial

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QButtonGroup, QFrame, QGridLayout, QRadioButton, QWidget

from slopedesk import desk
from slopedesk.desk import Conflict
from slopedesk.desk.merge_conflicts import Question
from slopedesk.display.blocks import Cell, Column, Table
from slopedesk.display.language import tr
from slopedesk.ui.bench import Bench
from slopedesk.ui.dialogs import Dialog, inform
from slopedesk.ui.theme import GAP
from slopedesk.ui.widgets.basics import button, column, empty_view, label, panel, row, scrolling, side_by_side
from slopedesk.ui.widgets.table import TableView

_RADIO_ROOM = 30


def settle_conflicts(bench: Bench) -> None:
    if not bench.desk.survey.conflicts:
        inform(bench.window, tr("No conflicts."))
    elif bench.has_rater():
        ConflictsDialog(bench).ask()


class ConflictsDialog(Dialog):
    """No side is chosen beforehand: Settle waits until every value has been decided."""

    def __init__(self, bench: Bench) -> None:
        super().__init__(bench.window, tr("Settle conflicts"))
        self._bench = bench
        self._conflicts: dict[str, Conflict] = {}
        self._may_reveal = False
        self.groups: list[QButtonGroup] = []
        self.listing = TableView(tr("Conflicts"))
        self.listing.setSelectionMode(TableView.SelectionMode.SingleSelection)
        self.listing.selected.connect(self._show)
        self._sides = scrolling()
        self.settle_button = button(tr("Settle"), self.settle, "primary")
        split = side_by_side((self.listing, 290), (self._sides, 810))
        advice = label(tr("History keeps the side that you don't choose."), "muted", wrap=True)
        self.setLayout(
            column((split, 1), row((advice, 1), button(tr("Later"), self.reject), self.settle_button), margin=True)
        )
        self.resize(1120, 580)
        self._list()

    def settle(self) -> None:
        conflict = self._conflicts[self.listing.selected_keys()[0]]
        choices = [group.checkedId() for group in self.groups]
        self._bench.attempt(lambda: desk.settle(self._bench.desk, conflict, choices))
        self._list()
        if not self._conflicts:
            self._bench.told.emit(tr("Every conflict is settled."))
            self.accept()

    def _list(self) -> None:
        self._conflicts = {conflict.reference: conflict for conflict in desk.conflicts(self._bench.desk)}
        rows = [[Cell(conflict.code), Cell(conflict.subject)] for conflict in self._conflicts.values()]
        self.listing.show_table(Table([Column(tr("Code")), Column(tr("Record"))], rows), list(self._conflicts))
        self.listing.select(self.listing.selected_keys() or self.listing.keys()[:1])
        self._show()

    def _show(self) -> None:
        self.groups = []
        for reference in self.listing.selected_keys():
            conflict = self._conflicts[reference]
            if self._may_reveal or not self._bench.desk.survey.hides(conflict.address, self._bench.blind_reader):
                self._sides.setWidget(self._questions(conflict))
            else:
                advice = tr("This shows other raters' marks on kartes that you have not yet submitted.")
                self._sides.setWidget(empty_view(conflict.code, advice, button(tr("Show them"), self._reveal)))
        self._update()

    def _reveal(self) -> None:
        self._may_reveal = True
        QTimer.singleShot(0, self, self._show)  # the button that was pressed is about to be destroyed

    def _questions(self, conflict: Conflict) -> QWidget:
        grid = QGridLayout()
        page = panel(column(label(f"{conflict.code}  {conflict.subject}".strip(), "heading", wrap=True), grid, None))
        grid.setVerticalSpacing(0)
        for question in conflict.questions:
            self.groups.append(group := QButtonGroup(page))
            group.idToggled.connect(lambda: self._update())
            _add_question(grid, question, group)
        grid.setColumnStretch(0, 2)
        sides = min(len(question.options) for question in conflict.questions)
        for across in range(sides if len(conflict.questions) > 1 else 0):
            grid.addWidget(button(tr("Take this column"), partial(self._take, across), "small"), 0, across + 1)
        return page

    def _take(self, option: int) -> None:
        for group in self.groups:
            group.button(option).setChecked(True)

    def _update(self) -> None:
        self.settle_button.setEnabled(bool(self.groups) and all(group.checkedId() >= 0 for group in self.groups))


def _add_question(grid: QGridLayout, question: Question, group: QButtonGroup) -> None:
    """Each line of the sides' texts has a row of the grid, so that they stay level when one of them wraps."""
    grid.setRowMinimumHeight(gap := max(1, grid.rowCount()), GAP)
    top, sides = gap + 1, [option.text.split("\n") for option in question.options]
    if len(set(map(len, sides))) > 1:
        sides = [[option.text] for option in question.options]
    height = len(sides[0]) + 2
    was = [label(tr("was: {value}", value=question.base), "muted", wrap=True)] if question.base else []
    grid.addLayout(column(label(question.label, wrap=True), *was, None, gap=0), top, 0, height, 1)
    for across, (option, lines) in enumerate(zip(question.options, sides, strict=True), start=1):
        radio = QRadioButton()
        radio.setAccessibleName(f"{question.label}: {option.text}")
        radio.setAccessibleDescription(f"{option.origin} {option.given_by}".strip())
        group.addButton(radio, across - 1)
        grid.addWidget(_Side(radio), top, across, height, 1)
        grid.setColumnStretch(across, 4)
        texts = [(option.origin, "heading")] * any(each.origin for each in question.options)
        for down, (text, role) in enumerate([*texts, *((line, "") for line in lines), (option.given_by, "muted")]):
            shown = label(text, role, wrap=True)
            shown.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
            shown.setContentsMargins(_RADIO_ROOM, 1 if down else 4, 6, 4 if role == "muted" else 1)
            shown.setAlignment(Qt.AlignmentFlag.AlignTop)
            grid.addWidget(shown, top + down, across)


class _Side(QFrame):
    """The tile behind one side's texts. A click anywhere on it chooses the side."""

    def __init__(self, radio: QRadioButton) -> None:
        super().__init__()
        self._radio = radio
        self.setProperty("role", "tile")
        inside = column(radio, None)
        inside.setContentsMargins(8, 4, 6, 4)
        self.setLayout(inside)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._radio.setChecked(True)
