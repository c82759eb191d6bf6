"""The budget of the register's programme, and what it is to maximise."""

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from slopedesk.desk.priorities.funding import programmes, set_budget
from slopedesk.desk.study_running import Appraisal
from slopedesk.display.language import say, tr
from slopedesk.display.numbers import plain
from slopedesk.engine.progress import Progress
from slopedesk.messages import UserError, msg
from slopedesk.model.cells import parse_number
from slopedesk.model.saved_study import SavedStudy
from slopedesk.studies.programme.inputs import OBJECTIVES
from slopedesk.ui.bench import Bench
from slopedesk.ui.widgets.basics import Choice, button, label, line_edit, row

_FIELD_WIDTH = 170


class BudgetBar(QWidget):
    """`picked` follows the choice of another of the register's programmes, and `funded` takes a new result."""

    def __init__(self, bench: Bench, picked: Callable[[], object], funded: Callable[[Appraisal], object]) -> None:
        super().__init__()
        self._bench, self._funded = bench, funded
        self._shown: SavedStudy | None = None
        self.name = Choice(tr("Programme"), lambda _: picked())
        self.budget = line_edit(tr("Budget"), hint=tr("such as 50,000,000"))
        self.budget.setFixedWidth(_FIELD_WIDTH)
        self.budget.returnPressed.connect(self.fund)
        self.objective = Choice(tr("Maximise")).offer((say(title), key) for key, title in OBJECTIVES.items())
        amount = label(tr("Budget")), self.budget, label(tr("yen"))
        aim = label(tr("Maximise")), self.objective
        self.setLayout(row(self.name, row(*amount), row(*aim), button(tr("Fund"), self.fund, "primary"), None, gap=20))

    @property
    def programme(self) -> SavedStudy | None:
        found = programmes(self._bench.seen)
        return next((each for each in found if each.name == self.name.value), found[0] if found else None)

    def refresh(self) -> None:
        """What is being typed stays, unless the saved programme has changed."""
        found = programmes(self._bench.seen)
        self.name.offer([(each.name, each.name) for each in found], self.name.value)
        self.name.setVisible(len(found) > 1)
        if (saved := self.programme) != self._shown:
            self._shown, values = saved, saved.inputs if saved else {}
            budget = values.get("budget")
            self.budget.setText(plain(budget) if isinstance(budget, int | float) else "")
            self.objective.pick(values.get("objective"))

    def fund(self) -> None:
        bench, typed, objective, name = self._bench, self.budget.text(), self.objective.value, self.name.value

        def work(progress: Progress) -> None:
            self._funded(set_budget(bench.desk, _amount(typed), objective, name, progress))

        bench.change(tr("Computing…"), work)


def _amount(typed: str) -> float:
    if not typed.strip():
        raise UserError(msg("Type a budget in yen."))
    try:
        return parse_number(typed)
    except UserError as error:
        raise UserError(msg("“{value}” is not an amount. Write it in yen, like 50,000,000.", value=typed)) from error
