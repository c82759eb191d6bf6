"""The judges' pairwise judgments: one judge and one comparison at a time, pair by pair or as a matrix."""

from collections.abc import Callable
from functools import partial
from itertools import combinations, count
from typing import Any

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QHeaderView

from slopedesk.display.language import say, tr
from slopedesk.display.numbers import beside_limit
from slopedesk.engine import ahp
from slopedesk.messages import UserError, msg
from slopedesk.model.names import identity, tidy
from slopedesk.studies.ahp_weights import hierarchy
from slopedesk.studies.ahp_weights.hierarchy import Comparison
from slopedesk.studies.ahp_weights.judgments import judgment_text, pair_name, read_matrix
from slopedesk.studies.ahp_weights.panel import Judge, matrix_of, pairs_judged, value_of, with_cells, with_items
from slopedesk.studies.inputs import Input, Values
from slopedesk.ui import dialogs
from slopedesk.ui.studies.controls import Control, Edited
from slopedesk.ui.studies.pair_row import PairRow
from slopedesk.ui.studies.text_grid import TextGrid
from slopedesk.ui.studies.values import as_list
from slopedesk.ui.theme import ROW_HEIGHT
from slopedesk.ui.widgets.basics import (
    Choice,
    button,
    clear,
    column,
    label,
    line_edit,
    panel,
    restyle,
    row,
    tab_through,
)
from slopedesk.ui.widgets.grid import clipboard_cells

Cells = dict[tuple[int, int], str]


class JudgmentsControl(QFrame, Control):
    def __init__(self, each: Input, edited: Edited) -> None:
        super().__init__()
        self._edited = edited
        self._judges: list[Judge] = []
        self._comparisons: list[Comparison] = []
        self._laid_out: Comparison | None = None
        self.judge = Choice(tr("Judge"), lambda _: self._show(), letters=8)
        self.comparison = Choice(tr("Comparison"), lambda _: self._show(), letters=12)
        self.view = Choice(tr("View as"), lambda _: self._show())
        self.view.offer([(tr("Pair by pair"), False), (tr("Matrix"), True)])
        self.pairs: dict[tuple[int, int], PairRow] = {}
        self.matrix = _Matrix(self._enter)
        self._rows, self._state, self._help = (
            column(gap=0),
            label("", "muted", wrap=True),
            label("", "muted", wrap=True),
        )
        self._pairs_panel = panel(self._rows)
        judges = row(
            (self.judge, 1),
            button(tr("Add judge…"), self._add, "small"),
            button(tr("Rename judge…"), self._rename, "small"),
            button(tr("Remove judge"), self._remove, "small"),
            gap=4,
        )
        choices = row((self.comparison, 1), self.view, gap=4)
        self._state.setMinimumHeight(
            2 * self._state.fontMetrics().lineSpacing()
        )  # the pairs must not jump under a click
        self.setLayout(column(judges, choices, self._state, self._pairs_panel, self.matrix, self._help, gap=5))

    def given(self) -> list[Judge] | None:
        return self._judges or None

    def show_value(self, value: Any) -> None:
        self._judges = [judge for judge in as_list(value) if isinstance(judge, dict)]
        self._comparisons = []

    def follow(self, values: Values) -> None:
        if values.get("karte"):
            form = self.site.form(values["karte"], values.get("version"))
            every = hierarchy.comparisons_of(form) if form and hierarchy.is_weighable(form) else []
        else:
            every = [hierarchy.list_comparison([*map(str, as_list(values.get("items")))])]
            if len(self._comparisons) == 1 and every != self._comparisons:
                self._judges = [with_items(judge, self._comparisons[0], every[0]) for judge in self._judges]
        self._comparisons = every
        self._show()

    def finish_editing(self) -> None:
        self.matrix.finish_editing()

    def _panel(self) -> list[Judge]:
        """The first judge is there to be filled in before anyone has been added."""
        return self._judges or [{"name": self._unused_name()}]

    def _unused_name(self) -> str:
        names = (tr("Judge {number}", number=number) for number in count(len(self._judges) + 1))
        return next(name for name in names if name not in [judge.get("name") for judge in self._judges])

    def _show(self) -> None:
        judges = self._panel()
        self.judge.offer([(str(each.get("name", "")), at) for at, each in enumerate(judges)], self.judge.value)
        judge = judges[self.judge.value]
        open_ = [each for each in self._comparisons if 1 < len(each.names) <= ahp.MOST_ITEMS]
        self.comparison.offer([(_progress(judge, each), each) for each in open_], self.comparison.value)
        comparison, as_matrix = self.comparison.value, self.view.value
        self._pairs_panel.setVisible(bool(comparison) and not as_matrix)
        self.matrix.setVisible(bool(comparison) and as_matrix)
        for widget in (self.comparison, self.view, self._help):
            widget.setVisible(bool(comparison))
        self._help.setText(_advice(as_matrix))
        if comparison is None:
            self._say(tr("Name the items above, and their pairs appear here."))
            return
        if comparison != self._laid_out:
            self._lay_out(comparison)
        texts = matrix_of(judge, comparison)
        self.matrix.put({(at, place): text for at, line in enumerate(texts) for place, text in enumerate(line)})
        fitting = self._assess(texts, comparison)
        for (at, place), pair in self.pairs.items():
            pair.show_judgment(value_of(texts[at][place]), fitting.get((at, place)))

    def _lay_out(self, comparison: Comparison) -> None:
        self._laid_out, names = comparison, [say(name) for name in comparison.names]
        clear(self._rows)
        self.pairs = {
            (at, place): PairRow(names[at], names[place], partial(self._judged, at, place))
            for at, place in combinations(range(len(names)), 2)
        }
        for pair in self.pairs.values():
            self._rows.addWidget(pair)
        tab_through(self.view, *self.pairs.values())
        self.matrix.show_names(names)

    def _assess(self, texts: list[list[str]], comparison: Comparison) -> dict[tuple[int, int], float]:
        """Say how this judge stands. Returns the value that would best mend an inconsistent matrix, by its place."""
        try:
            matrix = read_matrix(texts, comparison.names)
        except UserError:
            self._say(tr("Some judgments need correcting. See the matrix."), "warning")
            return {}
        if left := int(np.isnan(matrix).sum()) // 2:
            self._say(tr("Which matters more, and by how much? Pairs left: {count}.", count=left))
            return {}
        ratio = ahp.priorities(matrix).consistency_ratio
        shown = beside_limit(ratio, 3, ahp.CONSISTENCY_LIMIT)
        if ratio <= ahp.CONSISTENCY_LIMIT:
            self._say(tr("This judge's CR is {ratio}: consistent.", ratio=shown))
            return {}
        text, best = tr("This judge's CR is {ratio}: inconsistent.", ratio=shown), ahp.revisions(matrix)[:1]
        for each in best:
            pair = pair_name(comparison.names[each.row], comparison.names[each.column])
            text += " " + tr("For {pair}, {value} would fit best.", pair=pair, value=judgment_text(each.fitting))
        self._say(text, "warning")
        return {(each.row, each.column): each.fitting for each in best}

    def _say(self, text: str, role: str = "muted") -> None:
        self._state.setText(text)
        restyle(self._state, "role", role)

    def _judged(self, at: int, place: int, value: float | None) -> None:
        self._enter({(at, place): judgment_text(value) if value else ""})

    def _enter(self, cells: Cells) -> None:
        self._replace(with_cells(self._panel()[self.judge.value], self.comparison.value, cells))

    def _replace(self, *judges: Judge) -> None:
        """Put these in the place of the judge in hand, and take up the last of them."""
        every, at = self._panel(), self.judge.value
        self._judges = [*every[:at], *judges, *every[at + 1 :]]
        self._show()
        self.judge.setCurrentIndex(max(0, at + len(judges) - 1))
        self._edited()

    def _add(self) -> None:
        present = self._judges[self.judge.value :][:1]
        self._ask_name(tr("Add judge…"), self._unused_name(), self._judges, lambda name: [*present, {"name": name}])

    def _rename(self) -> None:
        judge = self._panel()[self.judge.value]
        others = [each for each in self._judges if each is not judge]
        self._ask_name(tr("Rename judge…"), self.judge.currentText(), others, lambda name: [judge | {"name": name}])

    def _remove(self) -> None:
        question = tr("Remove {name} and their judgments?", name=self.judge.currentText())
        if self._judges and dialogs.confirm(self, question, tr("Remove judge")):
            self._replace()

    def _ask_name(self, title: str, text: str, others: list[Judge], then: Callable[[str], list[Judge]]) -> None:
        name, chosen = line_edit(tr("Judge"), text), []
        name.selectAll()

        def check() -> None:
            if identity(name.text()) in ("", *(identity(str(each.get("name", ""))) for each in others)):
                raise UserError(msg("Give each judge a name of their own."))
            chosen.append(tidy(name.text()))

        if dialogs.FormDialog(self, title.rstrip("…"), column(label(tr("Judge")), name), tr("Continue"), check).ask():
            self._replace(*then(chosen[0]))


class _Matrix(TextGrid):
    """It only shows: what is typed goes to `entered`, and comes back through `put` with its reciprocal."""

    def __init__(self, entered: Callable[[Cells], None]) -> None:
        super().__init__(tr("Matrix"), lambda: None)
        self._entered = entered
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.horizontalHeader().setMinimumSectionSize(28)
        self.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
        self.verticalHeader().setMaximumWidth(150)

    def show_names(self, names: list[str]) -> None:
        self.setRowCount(len(names))
        self.setColumnCount(len(names))
        self.setVerticalHeaderLabels([f"{number}  {name}" for number, name in enumerate(names, start=1)])

    def enter(self, cells: Cells) -> None:
        self._entered(cells)

    def paste(self) -> None:
        """A whole matrix fills the grid, with or without its headers."""
        lines, size = clipboard_cells(), self.rowCount()
        if len(lines) == size + 1 and all(len(line) == size + 1 for line in lines):
            lines = [line[1:] for line in lines[1:]]
        if len(lines) == size and all(len(line) == size for line in lines):
            self.enter({(at, place): text for at, line in enumerate(lines) for place, text in enumerate(line)})
        else:
            super().paste()

    def fit_rows(self) -> None:
        self.setFixedHeight(self.horizontalHeader().sizeHint().height() + self.rowCount() * ROW_HEIGHT + 2)


def _progress(judge: Judge, comparison: Comparison) -> str:
    size = len(comparison.names)
    return f"{say(comparison.title)}  ({pairs_judged(matrix_of(judge, comparison))}/{size * (size - 1) // 2})"


def _advice(as_matrix: bool) -> str:
    scale = tr("1 equal, 3 a little more, 5 more, 7 much more, 9 far more.")
    if as_matrix:
        return f"{scale} {tr('Type the row against the column, such as 3 or 1/3, or paste from Excel.')}"
    return f"{scale} {tr('Click on the side that matters more. Or type 3 for the left side, and /3 for the right.')}"
