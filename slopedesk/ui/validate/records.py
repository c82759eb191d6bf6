"""The page on which movements and profiles are recorded."""

from collections import Counter
from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QMenu, QPushButton, QWidget

from slopedesk.desk import Dossier, Survey, movements
from slopedesk.desk.kinds.validation import MOVEMENT
from slopedesk.desk.profiles import profile_of
from slopedesk.desk.remembering import remembered
from slopedesk.desk.validating import records_table
from slopedesk.display.blocks import Block, Heading, Note
from slopedesk.display.karte import has_provisional, provisional_note
from slopedesk.display.language import say, tr
from slopedesk.display.lazy_rows import Alike, ShortCut, lazy_table
from slopedesk.display.movement import record_blocks
from slopedesk.display.profile import profile_blocks
from slopedesk.engine.progress import Progress
from slopedesk.model.movement import STATUSES, Finding
from slopedesk.model.names import identity
from slopedesk.ui import dialogs
from slopedesk.ui.bench import Bench
from slopedesk.ui.validate import tables
from slopedesk.ui.validate.dialogs import MovedDialog, UnmovedDialog, slopes_text
from slopedesk.ui.validate.profile_dialog import ProfileDialog
from slopedesk.ui.widgets.basics import Choice, button, column, line_edit, literal, row
from slopedesk.ui.widgets.blocks import BlocksView
from slopedesk.ui.widgets.table import TableView

_DETAIL_WIDTH = 400


class RecordsPage(QWidget):
    def __init__(self, bench: Bench) -> None:
        super().__init__()
        self._bench, self._form_id, self._last = bench, "", Finding(True)
        self._suited: dict[str, tuple[Dossier, str]] = {}
        self.table, self.detail = TableView(tr("Slopes")), BlocksView()
        self.table.selected.connect(self._show_selection)
        self.table.doubleClicked.connect(lambda: self.record_moved(correcting=True))
        self.detail.setFixedWidth(_DETAIL_WIDTH)
        self.search = line_edit(tr("Code or name"), hint=tr("Code or name"))
        self.search.textChanged.connect(lambda: self._show_slopes())
        self.filter = Choice(tr("Filter"), lambda _: self._show_slopes())
        self._for_selection = [
            self._keyed(tr("Moved…"), "M", self.record_moved, "primary"),
            self._keyed(tr("Did not move…"), "N", self.record_unmoved),
            self._keyed(say(STATUSES["unknown"]), "U", self.clear),
            self._keyed(tr("Profile…"), "P", self.edit_profile),
        ]
        self._rest = button(tr("Mark the rest as not moved…"), self.mark_rest)
        self._shortcut(QKeySequence(QKeySequence.StandardKey.Paste), partial(tables.paste_movements, bench))
        tools = row(self.filter, (self.search, 1), *self._for_selection, self._rest, self._transfers())
        self.setLayout(column(tools, (row((self.table, 1), self.detail, gap=12), 1)))

    def show_form(self, form_id: str) -> None:
        self._form_id = form_id
        survey = self._bench.seen
        self._suited = self._bench.compute(partial(_suited, survey, form_id))
        statuses = Counter(status for _, status in self._suited.values())
        options = [(f"{say(label)} ({statuses[status]:,})", status) for status, label in STATUSES.items()]
        self.filter.offer([(f"{tr('All slopes')} ({statuses.total():,})", None), *options], self.filter.value)
        self._rest.setEnabled(any(not dossier.of(MOVEMENT) for dossier, _ in self._suited.values()))
        self._show_slopes()

    def take_up(self, key: str) -> None:
        listed = self.table.keys()
        self.table.select([key] if key in listed else listed[:1])
        self.table.scrollTo(self.table.currentIndex())
        self.table.setFocus()
        self._show_selection()

    def record_moved(self, *, correcting: bool = False) -> None:
        if (chosen := self._selection()) and self._bench.has_rater():
            dialog = MovedDialog(self._bench, chosen, self._last, correcting=correcting)
            self._bench.attempt(dialog.ask)
            self._last = dialog.last

    def record_unmoved(self) -> None:
        bench, chosen = self._bench, self._selection()

        def record(date: str, note: str, progress: Progress) -> None:
            findings = {dossier.slope.code: [Finding(False, date, note=note)] for dossier in chosen}
            movements.record_findings(bench.desk, findings, replace=True, progress=progress)

        if chosen and bench.has_rater() and self._may_drop_movements(chosen):
            bench.attempt(UnmovedDialog(bench, slopes_text(chosen), record).ask)

    def mark_rest(self) -> None:
        bench = self._bench
        about = tr(
            "Slopes of this form with no record: {count:,}. Mark them only if they were all checked: "
            "a movement that nobody looked for makes the shares too low.",
            count=len(movements.unrecorded(bench.seen, self._form_id)),
        )
        if bench.has_rater():
            bench.attempt(
                UnmovedDialog(bench, about, partial(movements.mark_rest_unmoved, bench.desk, self._form_id)).ask
            )

    def clear(self) -> None:
        bench, keys = self._bench, self.table.selected_keys()
        if keys and self._may_drop_movements(self._selection()):
            bench.change(tr("Removing…"), lambda _: movements.clear_findings(bench.desk, keys))

    def edit_profile(self) -> None:
        if len(chosen := self._selection()) == 1 and self._bench.has_rater():
            self._bench.attempt(ProfileDialog(self._bench, chosen[0]).ask)

    def _may_drop_movements(self, chosen: list[Dossier]) -> bool:
        count = sum(finding.moved for dossier in chosen for finding in movements.track_record(dossier).findings)
        question = tr(
            "This removes {count} recorded {count:movement|movements}. History keeps everything.", count=count
        )
        return not count or dialogs.confirm(self, question, tr("Continue"))

    def _keyed(self, text: str, key: str, action: Callable[[], None], role: str = "") -> QPushButton:
        self._shortcut(QKeySequence(key), action)
        return button(text, action, role, about=f"{text.rstrip('…')} ({key})")

    def _shortcut(self, keys: QKeySequence, action: Callable[[], None]) -> None:
        QShortcut(keys, self.table, action, context=Qt.ShortcutContext.WidgetShortcut)

    def _transfers(self) -> QPushButton:
        made, menu = button(tr("Import and export"), lambda: None), QMenu(self)
        for title, action in (
            (tr("Import movements"), tables.import_movements),
            (tr("Import profiles"), tables.import_profiles),
            (tr("Export movements"), tables.export_movements),
            (tr("Export profiles"), tables.export_profiles),
        ):
            menu.addAction(literal(f"{title}…"), partial(action, self._bench))
        made.setMenu(menu)
        return made

    def _selection(self) -> list[Dossier]:
        return [self._bench.seen.dossiers[key] for key in self.table.selected_keys()]

    def _show_slopes(self) -> None:
        wanted, status = identity(self.search.text()), self.filter.value
        shown = {
            key: dossier
            for key, (dossier, own) in self._suited.items()
            if status in (None, own) and (not wanted or wanted in _words(dossier))
        }
        form = self._bench.seen.form(self._form_id)
        table = lazy_table(lambda some: records_table(some, form), list(shown.values()), _sorted_by(form.id))
        self.table.show_table(table, list(shown))
        self._show_selection()

    def _show_selection(self) -> None:
        chosen = self._selection()
        for each in self._for_selection:
            each.setEnabled(bool(chosen))
        self._for_selection[-1].setEnabled(len(chosen) == 1)
        blocks: list[Block] = [Heading(slopes_text(chosen))] if chosen else []
        if len(chosen) == 1:
            self._bench.slope_key, profile = chosen[0].slope.key, profile_of(chosen[0])
            blocks += record_blocks(movements.track_record(chosen[0]))
            blocks += profile_blocks(profile) if profile else [Note(tr("Add a profile for the toe gradient ratio."))]
        keys = tr(
            "Select slopes, then press M if they moved, N if they were checked and had not, U if it is unknown, "
            "or P for a profile. Ctrl+V takes a table of movements from Excel."
        )
        none = tr("No slope to list. Choose another form, or clear the filter.")
        blocks.append(Note(keys if self.table.keys() else none))
        if has_provisional(self._bench.seen.form(self._form_id)):
            blocks.append(Note(provisional_note()))
        self.detail.show_blocks(blocks)


def _sorted_by(form_id: str) -> list[ShortCut[Dossier]]:
    def score(dossier: Dossier) -> float | None:
        karte = dossier.kartes.get(form_id)
        return karte.score if karte and not karte.hidden else None

    by_record: Alike[Dossier] = Alike(movements.track_record)
    by_profile: Alike[Dossier] = Alike(lambda dossier: dossier.slope.code if profile_of(dossier) else None)
    return [lambda dossier: dossier.slope.code, lambda dossier: dossier.slope.name, score, *[by_record] * 3, by_profile]


def _suited(survey: Survey, form_id: str) -> dict[str, tuple[Dossier, str]]:
    """By key, each slope that suits the form, with its status."""
    form, every = survey.form(form_id), survey.dossiers.items()
    return {key: (dossier, movements.track_record(dossier).status) for key, dossier in every if dossier.suits(form)}


@remembered
def _words(dossier: Dossier) -> str:
    return identity(f"{dossier.slope.code} {dossier.slope.name}")
