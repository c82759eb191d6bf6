"""The window's content while a register is open: the sidebar, the notices and the workspaces."""

from collections.abc import Callable
from functools import partial
from importlib import import_module

from PySide6.QtCore import QSize, Qt, QTimer, Signal
from PySide6.QtWidgets import QApplication, QButtonGroup, QStackedLayout, QWidget

from slopedesk import desk
from slopedesk.desk import change_history
from slopedesk.desk.form_versions import rival_notes
from slopedesk.desk.priorities.funding import KIND as PROGRAMME
from slopedesk.desk.sites import saved_studies
from slopedesk.desk.staleness import is_stale
from slopedesk.display.language import explain, say, tr
from slopedesk.messages import UserError, msg
from slopedesk.ui.agree.conflicts_dialog import settle_conflicts
from slopedesk.ui.bench import Bench
from slopedesk.ui.chores import Chore, Steps, for_each
from slopedesk.ui.dialogs import confirm
from slopedesk.ui.photos.panel import PhotoPanel
from slopedesk.ui.register.workspace import RegisterWorkspace
from slopedesk.ui.tasks import Latest
from slopedesk.ui.theme import GAP, MARGIN, icon
from slopedesk.ui.widgets.basics import banner, button, clear, column, label, literal, panel, row
from slopedesk.ui.workspace import Workspace

# Each has a folder of its name, whose `workspace` module is imported when it is first shown.
WORKSPACES = {
    "register": msg("Register"),
    "rate": msg("Rate"),
    "agree": msg("Agree"),
    "team": msg("Team"),
    "validate": msg("Validate"),
    "rainfall": msg("Rainfall"),
    "studies": msg("Studies"),
    "priority": msg("Priority"),
    "forms": msg("Forms"),
}

_SIDEBAR_WIDTH = 116
_WATCH_MS = 1500


class Shell(QWidget):
    """A workspace is built when it is first shown. `moved` follows anything that may change what the menus offer."""

    moved = Signal()

    def __init__(self, bench: Bench, start: str = "") -> None:
        super().__init__()
        self.bench, self.current_name = bench, start or ("rate" if bench.desk.survey.packed_for else "register")
        self._workspaces: dict[str, Workspace] = {}
        self._stack, self._notices = QStackedLayout(), column(gap=0)
        self._trouble = ""
        self._stale, self._counting = 0, Chore(self)
        self._tabs = QButtonGroup(self)
        for place, (name, title) in enumerate(WORKSPACES.items()):
            tab = button(f" {say(title)}", partial(self.show_workspace, name))
            tab.setIcon(icon(name))
            tab.setIconSize(QSize(18, 18))
            tab.setCheckable(True)
            self._tabs.addButton(tab, place)
        self._rater = button("", bench.ask_rater, about=tr("Change who is rating…"))
        sidebar = panel(column(*self._tabs.buttons(), None, label(tr("Rating as")), self._rater, gap=2))
        sidebar.setObjectName("workspaces")
        sidebar.setFixedWidth(_SIDEBAR_WIDTH)
        sidebar.setContentsMargins(6, GAP, 6, GAP)
        self.setLayout(row(sidebar, (column(self._notices, (self._stack, 1), gap=0), 1), gap=0))

        bench.changed.connect(self._refresh)
        bench.workspace_wanted.connect(self.show_workspace)
        self.show_workspace(self.current_name)
        self._watch = QTimer(self)
        self._watch.timeout.connect(self._take_in_outside_changes)
        self._watch.start(_WATCH_MS)

    @property
    def current(self) -> Workspace:
        return self._workspaces[self.current_name]

    @property
    def _is_quiet(self) -> bool:
        """No notice comes between a rater and the sheet, and none can be known before every slope is read."""
        return self.current_name == "rate" or bool(self.bench.desk.unread)

    def show_workspace(self, name: str) -> None:
        if self._workspaces:
            self.current.flush()
        if name != "register":
            self.bench.read_rest()
        if name not in self._workspaces:
            module = import_module(f"slopedesk.ui.{name}.workspace")
            self._workspaces[name] = getattr(module, f"{name.title()}Workspace")(self.bench)
            self._stack.addWidget(self._workspaces[name])
        self.current_name = name
        self._tabs.button(list(WORKSPACES).index(name)).setChecked(True)
        self._stack.setCurrentWidget(self.current)
        self.current.enter()
        self._show_surroundings()

    def flush(self) -> None:
        """Store what is typed or half drawn."""
        for photos in self.findChildren(PhotoPanel):
            photos.flush()
        self.current.flush()

    def retire(self) -> None:
        """Stop listening: the register is about to close, or the shell to be built anew."""
        self.flush()
        self._watch.stop()
        self.bench.changed.disconnect(self._refresh)
        self.bench.workspace_wanted.disconnect(self.show_workspace)
        for pending in self.findChildren(Latest):
            pending.drop()

    def undo(self) -> None:
        """On a sheet, Undo first walks back through the draft, and then asks before it touches anything submitted."""
        name = change_history.undoable(self.bench.desk)
        if self.current.undo_typing() or name is None:
            return
        if self.current_name == "rate" and not confirm(self, tr("Undo: {operation}", operation=name), tr("Undo")):
            return
        self.bench.undo()

    def find_slope(self) -> None:
        self.show_workspace("register")
        if isinstance(self.current, RegisterWorkspace):
            self.current.search.setFocus()
            self.current.search.selectAll()

    def _refresh(self) -> None:
        self.current.refresh()
        self._show_surroundings()

    def _take_in_outside_changes(self) -> None:
        if self.bench.is_busy or QApplication.activeModalWidget():
            return
        trouble = ""
        try:
            self.bench.take_in_outside_changes()
        except UserError as error:
            trouble = explain(error)
        if not trouble and self.bench.unstored:
            trouble = tr("Some of your edits are only in this window, because the register could not store them.")
        if trouble != self._trouble:
            self._trouble = trouble
            self._show_surroundings()

    def _show_surroundings(self) -> None:
        name = self._rater.fontMetrics().elidedText(
            self.bench.rater or tr("(nobody yet)"), Qt.TextElideMode.ElideRight, _SIDEBAR_WIDTH - 30
        )
        self._rater.setText(literal(name))
        if self._is_quiet:
            self._counting.drop()
        else:
            self._counting.start(self._count_stale())
        self._show_notices()
        self.moved.emit()

    def _count_stale(self) -> Steps:
        seen = self.bench.seen
        # A programme follows every edit of a study, and says so itself.
        studies = (pair for pair in saved_studies(seen) if pair[1].kind != PROGRAMME)
        stale: list[bool] = []
        yield from for_each(studies, lambda each: stale.append(is_stale(seen, *each)))
        count = sum(stale)
        if count != self._stale:
            self._stale = count
            self._show_notices()

    def _show_notices(self) -> None:
        clear(self._notices)
        notices = [] if self._is_quiet else self._things_to_notice()
        if self._trouble:
            notices.insert(0, (self._trouble, tr("Continue in a copy…"), self.bench.copy_wanted.emit))
        for text, verb, action in notices:
            self._notices.addWidget(banner((label(text, wrap=True), 1), button(verb, action), inset=MARGIN))

    def _things_to_notice(self) -> list[tuple[str, str, Callable[[], object]]]:
        bench, seen = self.bench, self.bench.seen
        notices: list[tuple[str, str, Callable[[], object]]] = []
        if count := seen.conflicts:
            text = tr(
                "{count} {count:conflict is|conflicts are} waiting. "
                "A rating whose marks are in conflict counts in no figure.",
                count=count,
            )
            notices.append((text, tr("Settle…"), partial(settle_conflicts, bench)))
        if count := seen.slopes_with_hidden:
            text = tr(
                "Blind rating: other raters' marks on {count:,} {count:slope|slopes} are hidden "
                "until you submit yours.",
                count=count,
            )
            notices.append((text, tr("Show all marks"), partial(bench.set_blind, False)))
        if count := self._stale:
            text = tr(
                "{count:,} {count:study rests|studies rest} on ratings, rain or other studies that have changed.",
                count=count,
            )
            update = partial(bench.change, tr("Computing…"), partial(desk.update_studies, bench.desk))
            notices.append((text, tr("Update risks"), update))
        if self.current_name != "forms":
            notices += [(note.text, tr("Forms"), partial(self.show_workspace, "forms")) for note in rival_notes(seen)]
        return notices
