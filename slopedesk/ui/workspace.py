"""What the window expects of a workspace, and what every workspace can do with the slopes in hand."""

from PySide6.QtWidgets import QStackedLayout, QWidget

from slopedesk import desk
from slopedesk.desk import Slope
from slopedesk.display.language import tr
from slopedesk.ui import dialogs, transfers
from slopedesk.ui.bench import Bench
from slopedesk.ui.photos.panel import PhotoPanel
from slopedesk.ui.printables import Printable, slope_reports
from slopedesk.ui.register.history_dialog import HistoryDialog
from slopedesk.ui.register.slope_dialog import edit_slope
from slopedesk.ui.widgets.basics import button, empty_view
from slopedesk.ui.widgets.stepper import SlopeStepper


class Workspace(QWidget):
    """It shows its `content`, or in its place a view that says what to do first.

    The View and Photo menus act on its `stepper` and its `photos`, if it has them.
    """

    stepper: SlopeStepper | None = None
    photos: PhotoPanel | None = None

    def __init__(self, bench: Bench) -> None:
        super().__init__()
        self.bench = bench
        self.content = QWidget()
        self._pages = QStackedLayout(self)
        self._pages.addWidget(self.content)

    def refresh(self) -> None:
        """Show the register as it is now. Called after each change while the workspace is in view."""

    def enter(self) -> None:
        """Take up the bench's slope, and the keyboard."""
        self.refresh()

    def flush(self) -> None:
        """Store anything that is typed but not yet stored."""

    def undo_typing(self) -> bool:
        """Take back the last thing typed but not yet submitted. Says whether there was anything."""
        return False

    def redo_typing(self) -> None:
        """Put back what `undo_typing` took, while the workspace `redoes_typing`."""

    @property
    def undoes_typing(self) -> bool:
        """Whether Undo is for what was typed here, and not for the register's last change."""
        return False

    @property
    def redoes_typing(self) -> bool:
        return False

    def slopes_in_hand(self) -> list[str]:
        """The keys of the slopes that Print and the Edit menu apply to."""
        return [self.bench.slope_key] if self.bench.dossier else []

    def printables(self) -> list[Printable]:
        return slope_reports(self.bench, self.slopes_in_hand())

    def print(self) -> None:
        from slopedesk.ui.printing import preview  # Qt's PDF module is slow to load

        self.flush()
        preview(self.bench, self.printables())

    def add(self) -> None:
        edit_slope(self.bench, None)

    def edit(self) -> None:
        if slope := self._slope_in_hand():
            edit_slope(self.bench, slope)
        else:
            self.bench.told.emit(tr("Select at least one slope."))

    def show_history(self) -> None:
        slope = self._slope_in_hand()
        HistoryDialog(self.bench, slope.code if slope else None).ask()

    def delete(self) -> None:
        bench, keys = self.bench, self.slopes_in_hand()
        question = tr(
            "Delete {codes} with {ratings} {ratings:rating|ratings}? History keeps everything.",
            codes=[bench.desk.survey.dossiers[key].slope.code for key in keys]
            if len(keys) <= 5
            else tr("The {count} selected slopes", count=len(keys)).lower(),
            ratings=sum(len(bench.desk.survey.dossiers[key].ratings) for key in keys),
        )
        if keys and dialogs.confirm(self, question, tr("Delete")):
            bench.change(tr("Removing…"), lambda _: desk.delete_slopes(bench.desk, keys))

    def show_instead(self, view: QWidget | None) -> None:
        if self._pages.count() > 1 and (old := self._pages.widget(1)):
            self._pages.removeWidget(old)
            old.hide()
            old.deleteLater()
        if view:
            self._pages.addWidget(view)
        self._pages.setCurrentWidget(view or self.content)
        if view:
            view.setFocus()

    def _slope_in_hand(self) -> Slope | None:
        """The bench's own if it is among those selected, and otherwise the first of them."""
        keys, own = self.slopes_in_hand(), self.bench.slope_key
        return self.bench.desk.survey.dossiers[own if own in keys else keys[0]].slope if keys else None


def no_slopes_view(bench: Bench) -> QWidget:
    return empty_view(
        tr("No slopes yet"),
        tr("Import a list from CSV, Excel or a GIS, or add slopes one by one. A list needs only a column of codes."),
        button(tr("Import slopes…"), lambda: transfers.import_slopes(bench), "primary"),
        button(tr("Add slope…"), lambda: edit_slope(bench, None)),
    )
