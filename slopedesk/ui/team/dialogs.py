"""Assigning slopes, and writing the raters' packs."""

from PySide6.QtGui import QTextCursor
from PySide6.QtWidgets import QCheckBox, QFormLayout, QPlainTextEdit

from slopedesk import desk
from slopedesk.desk.team.assigning import RATERS_PER_SLOPE
from slopedesk.display.language import listed, tr
from slopedesk.messages import UserError, msg
from slopedesk.model.names import identity
from slopedesk.ui import dialogs
from slopedesk.ui.bench import Bench
from slopedesk.ui.tasks import Cancelled
from slopedesk.ui.widgets.basics import Choice, column, label, literal

_MOST_RATERS_PER_SLOPE = 6


class AssignDialog(dialogs.FormDialog):
    def __init__(self, bench: Bench, form_id: str, selected: list[str]) -> None:
        self._bench, self._form_id = bench, form_id
        survey = bench.desk.survey
        self.raters = QPlainTextEdit(
            "".join(f"{load.rater}\n" for load in desk.workloads(survey, form_id)), tabChangesFocus=True
        )
        self.raters.setAccessibleName(tr("Raters, one to a line"))
        self.raters.setFixedHeight(130)
        self.raters.moveCursor(QTextCursor.MoveOperation.End)
        suited = sum(dossier.suits(survey.form(form_id)) for dossier in survey.dossiers.values())
        scopes = [(tr("All {count} slopes that suit the form", count=suited), None)]
        self.slopes = Choice(tr("Slopes")).offer(
            [*scopes, *([(tr("The {count} selected slopes", count=len(selected)), selected)] if selected else [])]
        )
        self.per_slope = Choice(tr("Raters for each slope"))
        self.per_slope.offer([(str(count), count) for count in range(1, _MOST_RATERS_PER_SLOPE + 1)], RATERS_PER_SLOPE)
        self.afresh = QCheckBox(literal(tr("Also move slopes that are assigned but not yet rated")))
        fields = QFormLayout()
        for editor in (self.raters, self.slopes, self.per_slope):
            fields.addRow(editor.accessibleName(), editor)
        advice = tr("Whoever has rated a slope keeps it. Take a name off the list to share out what they still owe.")
        body = column(fields, self.afresh, label(advice, "muted", wrap=True))
        super().__init__(bench.window, tr("Assign slopes"), body, tr("Assign"), self._assign)
        self.setMinimumWidth(520)

    def _assign(self) -> None:
        names, per_slope = self.raters.toPlainText().splitlines(), self.per_slope.value
        scope, afresh = self.slopes.value, self.afresh.isChecked()
        loads = self._bench.run(
            tr("Assigning…"),
            lambda progress: desk.assign(
                self._bench.desk, self._form_id, names, scope, per_slope=per_slope, afresh=afresh, progress=progress
            ),
        )
        busy = {identity(load.rater) for load in loads}
        if idle := [name.strip() for name in names if name.strip() and identity(name) not in busy]:
            raise UserError(
                msg(
                    "No slope was left for {names}. Give each slope more raters, "
                    "or also move slopes that are not yet rated.",
                    names=idle,
                )
            )


class PacksDialog(dialogs.FormDialog):
    def __init__(self, bench: Bench, selected: list[str]) -> None:
        self._bench = bench
        whose: list[tuple[str, list[str] | None]] = [(tr("Every rater"), None)]
        self.raters = Choice(tr("Packs for")).offer([*whose, *([(listed(selected), selected)] if selected else [])])
        self.owed = Choice(tr("Slopes")).offer([(tr("Those that they still owe"), True), (tr("All of theirs"), False)])
        fields = QFormLayout()
        for editor in (self.raters, self.owed):
            fields.addRow(editor.accessibleName(), editor)
        advice = tr(
            "A pack holds one rater's slopes and photos, in shuffled order, and nobody else's marks. "
            "They open it and rate; you merge it when it comes back."
        )
        super().__init__(
            bench.window,
            tr("Export packs"),
            column(label(advice, wrap=True), fields),
            tr("Choose a folder…"),
            self._export,
        )
        self.setMinimumWidth(520)

    def _export(self) -> None:
        opened, raters, owed = self._bench.desk, self.raters.value, self.owed.value
        folder = dialogs.folder_to_use(self, tr("Export packs"), opened.path.parent)
        if folder is None:
            raise Cancelled
        packs = self._bench.run(
            tr("Exporting…"),
            lambda progress: desk.export_packs(opened, folder, raters, owed_only=owed, progress=progress),
        )
        lines = (
            tr("Wrote {path} ({count} {count:slope|slopes}).", path=pack.path.name, count=pack.slopes) for pack in packs
        )
        dialogs.inform(self, "\n".join([str(folder), "", *lines]))
