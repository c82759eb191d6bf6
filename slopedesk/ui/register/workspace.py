"""The Register workspace: every slope in a table and on the map, and the one in hand beside it."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QSplitter

from slopedesk.desk import Dossier, Survey, overview_listing
from slopedesk.desk.overview import doubt_notes, footnotes, overview_columns, overview_notes
from slopedesk.desk.overview_listing import FILTERS
from slopedesk.display.blocks import Note, facts
from slopedesk.display.language import say, tr
from slopedesk.display.slope import slope_facts, slope_title
from slopedesk.ui import transfers
from slopedesk.ui.bench import Bench
from slopedesk.ui.chores import Chore, Steps, for_each
from slopedesk.ui.layout import keep_sorting
from slopedesk.ui.map.panel import MapPanel
from slopedesk.ui.photos.panel import PhotoPanel
from slopedesk.ui.printables import Printable
from slopedesk.ui.register.slope_dialog import edit_slope
from slopedesk.ui.widgets.basics import Choice, button, column, label, line_edit, panel, row, side_by_side
from slopedesk.ui.widgets.blocks import BlocksView
from slopedesk.ui.widgets.table import TableView
from slopedesk.ui.workspace import Workspace, no_slopes_view

_SORTING = "slopes"
_ROWS_IN_SIGHT = 40


class RegisterWorkspace(Workspace):
    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        self.search = line_edit(tr("Search"), hint=tr("Search"))
        self.search.setClearButtonEnabled(True)
        self.search.textChanged.connect(lambda: self.refresh())
        self.kind = Choice(tr("Kind"), lambda _: self.refresh())
        self.filter = Choice(tr("Filter"), lambda _: self.refresh()).offer((say(name), name) for name in FILTERS)
        self.table = TableView(tr("Slopes"))
        self.table.selected.connect(self._picked)
        self.table.activated.connect(lambda: bench.go_to("rate"))
        for keys, action in (
            (QKeySequence.StandardKey.Delete, self.delete),
            (QKeySequence.StandardKey.Paste, lambda: transfers.paste_slopes(bench)),
        ):
            QShortcut(keys, self.table, action, context=Qt.ShortcutContext.WidgetShortcut)
        self.summary, self._finishing = label("", "muted", wrap=True), Chore(self)
        self._survey: Survey | None = None
        self._prepared: Survey | None = None
        self._wanted: tuple[object, ...] = ()
        self._shown: dict[str, Dossier] = {}
        self._notes: list[str] = []
        self.map = MapPanel(bench)
        self.map.canvas.picked.connect(self._picked_on_map)
        self.map.canvas.opened.connect(lambda key: bench.go_to("rate", key))
        self.map.new_wanted.connect(lambda latitude, longitude: self.add(latitude=latitude, longitude=longitude))
        self._map_switch = button(tr("Map"), self._switch_map, about=tr("Show or hide the map"))
        self._map_switch.setCheckable(True)
        self._map_switch.setChecked(True)
        views = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False, handleWidth=8)
        views.addWidget(self.table)
        views.addWidget(self.map)
        views.setSizes([250, 320])

        self._title, self._photos, self._facts = (
            label("", "heading", wrap=True),
            PhotoPanel(bench, compact=True),
            BlocksView(),
        )
        self._photos.setFixedHeight(220)
        actions = row(
            button(tr("Rate"), lambda: bench.go_to("rate"), "primary"),
            button(tr("Edit…"), self.edit),
            button(tr("History…"), self.show_history),
            gap=4,
        )
        self._side = panel(column(self._title, self._photos, (self._facts, 1), actions))
        split = side_by_side((panel(column((views, 1), self.summary, gap=6)), 900), (self._side, 240), growing=0)
        tools = row(
            (self.search, 1),
            self.kind,
            self.filter,
            self._map_switch,
            None,
            button(tr("Add slope…"), self.add),
            button(tr("Import slopes…"), lambda: transfers.import_slopes(bench)),
            button(tr("Print…"), self.print),
        )
        self.content.setLayout(column(tools, (split, 1), margin=True))

    def enter(self) -> None:
        self.refresh()
        self.table.setFocus()
        self.table.scrollTo(self.table.currentIndex())

    def refresh(self) -> None:
        if self.bench.desk.unread and self._needs_every_rating():
            self.bench.read_rest()
        survey = self.bench.seen
        self.show_instead(None if survey.dossiers else no_slopes_view(self.bench))
        kinds = sorted((say(name), kind) for kind, name in overview_listing.kinds(survey).items())
        self.kind.offer([(tr("All kinds"), None), *kinds], self.kind.value)
        wanted = self.kind.value, self.filter.value, self.bench.rater, self.search.text()
        if is_new := (survey is not self._survey or wanted != self._wanted):
            self._survey, self._wanted = survey, wanted
            self._shown = overview_listing.matching(survey, *wanted)
            self.table.show_table(
                overview_listing.listing(self.bench.desk, survey, list(self._shown.values())), list(self._shown)
            )
            keep_sorting(self.table, _SORTING, self.bench.preferences)
        if self.bench.slope_key not in self.table.selected_keys():
            self.table.select([self.bench.slope_key] if self.bench.slope_key in self._shown else self.table.keys()[:1])
        self._picked()
        if is_new:
            self._finishing.start(self._finish(survey))

    def add(self, **filled: float) -> None:
        """The filters are lifted, or they might hide the new slope."""
        self.search.clear()
        for choice in (self.kind, self.filter):
            choice.setCurrentIndex(0)
        edit_slope(self.bench, None, **filled)
        self.enter()

    def slopes_in_hand(self) -> list[str]:
        return self.table.selected_keys()

    def printables(self) -> list[Printable]:
        return super().printables() + (self.map.printables() if self._map_switch.isChecked() else [])

    def _needs_every_rating(self) -> bool:
        title, _ = self.bench.preferences.sorting(_SORTING) or ("", False)
        computed = [column.title for column in overview_columns(self.bench.desk.survey) if column.computed]
        return self.filter.currentIndex() > 0 or title in computed

    def _switch_map(self) -> None:
        self.map.setVisible(self._map_switch.isChecked())
        self._survey = None
        self.refresh()

    def _picked_on_map(self, key: str, adding: bool) -> None:
        if key not in self._shown:  # the map is redrawn just after the table
            return
        self.table.select(set(self.table.selected_keys()) ^ {key} if adding else [key])
        self.table.scrollTo(self.table.model().index(self.table.keys().index(key), 0))
        self._picked()

    def _finish(self, survey: Survey) -> Steps:
        """What the table need not wait for: the map, the footnotes, and getting ready for a sort or a search."""
        shown = list(self._shown.values())
        count = tr("{shown:,} of {count:,} slopes.", shown=len(shown), count=len(survey.dossiers))
        advice = [] if shown else [tr("Clear the search or the filters to see the others.")]
        if self.bench.desk.unread:
            first = {name for key in self.table.keys()[:_ROWS_IN_SIGHT] for name in footnotes(self._shown[key])}
            doubts = [note.text for note in doubt_notes(first)]
            self.summary.setText("  ".join([count, *advice, *doubts, tr("Still reading the ratings…")]))
            return
        self.summary.setText("  ".join([count, *advice, *self._notes]))
        if self._map_switch.isChecked():
            yield from self.map.showing(shown)
        yield from for_each(shown, footnotes)
        self._notes = [note.text for note in overview_notes(shown)]
        self.summary.setText("  ".join([count, *advice, *self._notes]))
        if survey is not self._prepared:
            yield from for_each(survey.dossiers.values(), partial(overview_listing.prepare, survey))
            self._prepared = survey

    def _picked(self) -> None:
        keys = self.table.selected_keys()
        if keys and self.bench.slope_key not in keys:
            self.bench.slope_key = keys[0]
        self.map.select([self.bench.seen.dossiers[key] for key in keys])
        dossier = self.bench.dossier if keys else None
        self._side.setVisible(dossier is not None)
        if dossier:
            self._title.setText(slope_title(dossier.slope))
            self._photos.show_dossier(dossier)
            notes = [Note(dossier.slope.notes)] if dossier.slope.notes else []
            self._facts.show_blocks([facts(slope_facts(dossier.slope)[1 + bool(dossier.slope.name) :]), *notes])
