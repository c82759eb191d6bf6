"""Adds, credits and removes the map's backgrounds."""

from slopedesk.desk.kinds.maps import BACKGROUND
from slopedesk.desk.maps import placing
from slopedesk.display.language import tr
from slopedesk.files.gis.formats import MOST_BACKGROUND_MB, RASTER_SUFFIXES
from slopedesk.model.geometry import Background
from slopedesk.ui import dialogs
from slopedesk.ui.bench import Bench
from slopedesk.ui.widgets.basics import button, column, label, line_edit, row
from slopedesk.ui.widgets.table import TableView


def edit_backgrounds(bench: Bench) -> Background | None:
    """Returns the one that the user wants to see, if any."""
    dialog = BackgroundsDialog(bench)
    return dialog.chosen if dialog.ask() else None


class BackgroundsDialog(dialogs.Dialog):
    def __init__(self, bench: Bench) -> None:
        super().__init__(bench.window, tr("Backgrounds"))
        self._bench = bench
        self.chosen: Background | None = None
        self.table = TableView(tr("Backgrounds"))
        self.table.selected.connect(self._picked)
        self._on_chosen = (
            button(tr("Credit…"), self._credit),
            button(tr("Remove"), self._remove),
            button(tr("Show on the map"), self.accept),
        )
        advice = tr(
            "Add a GeoTIFF or raster MBTiles of up to {limit} MB. It is copied into the register, and travels with it. "
            "Elevations are drawn as shaded relief.",
            limit=MOST_BACKGROUND_MB,
        )
        buttons = row(
            button(tr("Add…"), self._add, "primary"), *self._on_chosen, None, button(tr("Close"), self.reject)
        )
        self.setLayout(column(label(advice, wrap=True), (self.table, 1), buttons, margin=True))
        self.resize(720, 340)
        self._refresh()

    def _refresh(self, wanted: str | None = None) -> None:
        kept = placing.backgrounds(self._bench.seen)
        self.table.show_table(placing.backgrounds_table(kept), [each.digest for each in kept])
        self.table.select([wanted] if wanted else self.table.selected_keys() or self.table.keys()[:1])
        self._picked()

    def _picked(self) -> None:
        keys = self.table.selected_keys()
        self.chosen = self._bench.seen.of(BACKGROUND).get(keys[0]) if keys else None
        for each in self._on_chosen:
            each.setEnabled(self.chosen is not None)

    def _add(self) -> None:
        bench, kind = self._bench, dialogs.file_kind("GeoTIFF, MBTiles", RASTER_SUFFIXES)
        before = set(bench.seen.of(BACKGROUND))
        if files := dialogs.files_to_open(self, tr("Add background"), bench.desk.path.parent, kind):
            bench.change(tr("Importing…"), lambda progress: placing.import_backgrounds(bench.desk, files, progress))
            self._refresh(next(iter(bench.seen.of(BACKGROUND).keys() - before), None))

    def _credit(self) -> None:
        bench = self._bench
        if (chosen := self.chosen) and bench.has_rater():
            text = line_edit(tr("Credit"), chosen.credit)
            body = column(label(tr("The source to name on every map."), wrap=True), text)
            dialog = dialogs.FormDialog(
                self,
                tr("Credit"),
                body,
                tr("Apply"),
                lambda: placing.credit_background(bench.desk, chosen, text.text()),
            )
            bench.attempt(dialog.ask)
            self._refresh()

    def _remove(self) -> None:
        if chosen := self.chosen:
            self._bench.change(tr("Removing…"), lambda _: placing.remove_background(self._bench.desk, chosen))
            self._refresh()
