"""The dialog in which a profile is typed or pasted. Its drawing and its ratio follow the points."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QGuiApplication, QKeyEvent
from PySide6.QtWidgets import QAbstractItemDelegate, QWidget

from slopedesk.desk import Dossier, profiles
from slopedesk.desk.study_appraisal import site_of
from slopedesk.display.blocks import Note
from slopedesk.display.language import explain, say, tr
from slopedesk.display.profile import profile_blocks
from slopedesk.display.slope import slope_title
from slopedesk.files.profiles import parse_points
from slopedesk.files.sheets import number_text
from slopedesk.messages import UserError
from slopedesk.model.profile import DISTANCE, ELEVATION, Point, Profile
from slopedesk.ui.bench import Bench
from slopedesk.ui.dialogs import FormDialog
from slopedesk.ui.studies.section_cutting import cut_section
from slopedesk.ui.widgets.basics import button, column, label, panel, row, say_or_hide, scrolling
from slopedesk.ui.widgets.blocks import BlocksView
from slopedesk.ui.widgets.grid import Grid, GridColumn

_MOST_CELLS_PASTED_IN_PLACE = 200


class _Points(Grid):
    """Enter goes to the next cell. Pasted points replace them all, however many they are and however parted."""

    refused = Signal(str)

    def __init__(self) -> None:
        columns = [GridColumn("x", say(DISTANCE), "number"), GridColumn("z", say(ELEVATION), "number")]
        super().__init__(tr("Long profile"), columns)

    def read(self) -> tuple[Point, ...]:
        return parse_points("\n".join(f"{cells['x']}\t{cells['z']}" for cells in self.rows()))

    def show_points(self, points: tuple[Point, ...]) -> None:
        self.show_rows([{"x": number_text(x), "z": number_text(z)} for x, z in points])

    def paste(self) -> None:
        text = QGuiApplication.clipboard().text()
        try:
            points = parse_points(text)
        except UserError as error:
            if len(text.split()) > _MOST_CELLS_PASTED_IN_PLACE:
                self.refused.emit(explain(error))
                return
            points = ()
        if len(points) < 3:
            super().paste()
        else:
            self.show_points(points)
            self.edited.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)
        elif self.state() == Grid.State.EditingState:
            event.accept()  # the cell's editor is about to close
        elif self.currentRow() == self.rowCount() - 1:
            event.ignore()  # on the blank last row, Enter is the dialog's
        else:
            self._step()

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        by_enter = hint == QAbstractItemDelegate.EndEditHint.SubmitModelCache
        super().closeEditor(editor, QAbstractItemDelegate.EndEditHint.NoHint if by_enter else hint)
        if by_enter:
            self._step()

    def _step(self) -> None:
        line, place = divmod(2 * self.currentRow() + self.currentColumn() + 1, 2)
        self.setCurrentCell(min(line, self.rowCount() - 1), place)


class ProfileDialog(FormDialog):
    """Emptying the points removes the profile."""

    def __init__(self, bench: Bench, dossier: Dossier) -> None:
        self._bench, self._code, self._old = bench, dossier.slope.code, profiles.profile_of(dossier)
        self.points, self.drawing = _Points(), BlocksView()
        self.points.show_points(self._old.points if self._old else ())
        self._scroller = scrolling(panel(column(self.points, None)))
        self._scroller.setFixedWidth(270)
        advice = tr(
            "Type the points, or paste two columns from Excel: horizontal distance, then elevation, in metres. "
            "Start from either end; the lower one is the toe."
        )
        self._synthetic_points: tuple[Point, ...] = ()
        cut = button(tr("Cut from elevation files…"), self._cut)
        body = column(row((label(advice, wrap=True), 1), cut), (row(self._scroller, (self.drawing, 1)), 1))
        title = f"{tr('Long profile')} – {slope_title(dossier.slope)}"
        super().__init__(bench.window, title, body, tr("Save"), self._record)
        self.resize(880, 560)
        self.points.edited.connect(self._draw)
        self.points.refused.connect(partial(say_or_hide, self.problem))
        self.points.currentCellChanged.connect(self._follow)
        self.points.setCurrentCell(0, 0)
        self.points.setFocus()
        self._draw()

    def _cut(self) -> None:
        seen = self._bench.seen
        if cut := cut_section(self, site_of(self._bench.desk, seen.dossier(self._code), seen)):
            points, grid = cut
            self._synthetic_points = points if grid.synthetic else ()
            self.points.show_points(points)
            self._draw()

    def _follow(self, line: int) -> None:
        self._scroller.ensureVisible(0, self.points.rowViewportPosition(line), 0, 90)

    def _typed(self) -> Profile | None:
        if not (points := self.points.read()):
            return None
        if self._old and self._old.points == points:
            return self._old
        return Profile(points, synthetic=points == self._synthetic_points)

    def _draw(self) -> None:
        self.problem.hide()
        if (rows := self.points.rows()) and not rows[-1]["z"]:
            return  # a point is half typed
        try:
            profile = self._typed()
        except UserError as error:
            self.drawing.show_blocks([Note(explain(error), warning=True)])
        else:
            empty = tr("With no points, the slope has no profile.")
            self.drawing.show_blocks(profile_blocks(profile) if profile else [Note(empty)])

    def _record(self) -> None:
        desk, code = self._bench.desk, self._code
        self.points.finish_typing()
        if profile := self._typed():
            self._bench.run(tr("Recording…"), partial(profiles.put_profiles, desk, {code: profile}))
        else:
            self._bench.run(tr("Removing…"), lambda _: profiles.remove_profiles(desk, [code]))
