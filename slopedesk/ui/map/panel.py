"""The register's map, with its controls."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QMenu, QWidget

from slopedesk.desk import Dossier, Survey
from slopedesk.desk.kinds.maps import OUTLINE
from slopedesk.desk.maps import mapping, placing
from slopedesk.display.language import tr
from slopedesk.display.maps.layers import Map
from slopedesk.display.slope import slope_title
from slopedesk.engine.progress import Progress
from slopedesk.ui.bench import Bench
from slopedesk.ui.chores import Steps, for_each
from slopedesk.ui.map.backgrounds_dialog import edit_backgrounds
from slopedesk.ui.map.canvas import ZOOM_STEP, MapCanvas
from slopedesk.ui.printables import Printable
from slopedesk.ui.widgets.basics import Choice, button, column, label, literal, panel, row, tip

_CLICK_DECIMALS = 6  # about ten centimetres
_CONTROLS_WIDTH = 216


class MapPanel(QWidget):
    """`new_wanted` carries the latitude and longitude at which the user wants a new slope."""

    new_wanted = Signal(float, float)

    def __init__(self, bench: Bench) -> None:
        super().__init__()
        self._bench = bench
        self._shown: Sequence[Dossier] = ()
        self._selected: list[Dossier] = []
        self._themes: dict[str, mapping.Theme] = {}
        self._themed: Survey | None = None
        self._unplaced = ""
        self._is_theme_chosen = False
        self.canvas = MapCanvas(tr("Map"))
        self.canvas.aimed.connect(self._aimed)
        self.canvas.escaped.connect(lambda: self._aim(None))
        self.canvas.hovered.connect(self._hovered)
        self.theme = Choice(tr("Colour by"), lambda _: self._choose_theme(), letters=6)
        self._place = button(tr("Place"), lambda: self._aim(self._place), "small", about=tr("Place the selected slope"))
        self._new = button(tr("New here"), lambda: self._aim(self._new), "small", about=tr("Add a slope by clicking"))
        for each in (self._place, self._new):
            each.setCheckable(True)
        self._hint = label("", "muted", wrap=True)
        more, menu = button(tr("More"), lambda: None, "small"), QMenu(self)
        self._zoom_to = menu.addAction(literal(tr("Zoom to the selected slopes")), self._go_to_selected)
        self._remove = menu.addAction(literal(tr("Remove outlines")), self._remove_outlines)
        more.setMenu(menu)
        zooms = row(
            button("+", lambda: self.canvas.zoom_by(ZOOM_STEP), "small", about=tr("Zoom in")),
            button("−", lambda: self.canvas.zoom_by(1 / ZOOM_STEP), "small", about=tr("Zoom out")),
            (button(tr("Show all"), self.canvas.fit, "small"), 1),
            gap=4,
        )
        extras = row((button(tr("Background…"), self._edit_backgrounds, "small"), 1), more, gap=4)
        colouring = column(label(tr("Colour by"), "muted"), self.theme, gap=2)
        controls = panel(column(colouring, zooms, row(self._place, self._new, gap=4), extras, self._hint, None, gap=6))
        controls.setFixedWidth(_CONTROLS_WIDTH)
        self.setLayout(row((self.canvas, 1), controls))

    def showing(self, dossiers: Sequence[Dossier]) -> Steps:
        """Show these slopes, step by step. Until it ends, the map stays as it was."""
        self._shown, survey = dossiers, self._bench.seen
        if survey is not self._themed:
            yield from for_each(survey.dossiers.values(), mapping.prepare)
            self._themed, self._themes = survey, mapping.themes(survey)
        options = [(theme.name, name) for name, theme in self._themes.items()]
        self.theme.offer(options, self.theme.value if self._is_theme_chosen else None)
        yield from for_each(dossiers, self._themes[self.theme.value].value)
        yield from self._drawing()

    def select(self, dossiers: list[Dossier]) -> None:
        """The map moves only if the selection has changed and is out of sight."""
        is_new = [each.slope.key for each in dossiers] != [each.slope.key for each in self._selected]
        self._selected = dossiers
        highlight = mapping.marked(dossiers, mapping.SELECTED, labelled=False) if dossiers else Map()
        self.canvas.show_highlight(highlight)
        if is_new and highlight.box:
            self.canvas.reveal(highlight.box)
        self._zoom_to.setEnabled(highlight.box is not None)
        self._remove.setEnabled(any(dossier.of(OUTLINE) for dossier in dossiers))
        self._update_controls()

    def printables(self) -> list[Printable]:
        """The map as it is filtered and coloured, if there is anything on it."""
        desk, keys, theme = self._bench.desk, [dossier.slope.key for dossier in self._shown], self.theme.value

        def write(path: Path, tongue: str, progress: Progress) -> int:
            from slopedesk.reports.map_pages import write_map

            return write_map(desk, path, keys, tongue, progress, colour_by=theme)

        is_empty = not any(map(mapping.is_on_map, self._shown))
        return [] if is_empty else [Printable(tr("Map"), f"{desk.path.stem}-{tr('Map')}", write, keys)]

    def _choose_theme(self) -> None:
        self._is_theme_chosen = True
        for _ in self._drawing():
            pass

    def _drawing(self) -> Steps:
        """The user may choose another theme between two steps, and that is then drawn already."""
        theme, classes = self._themes[self.theme.value], {}
        for symbol, members in mapping.by_symbol(self._shown, theme).items():
            yield
            classes[symbol] = mapping.marked(members, symbol)
        yield
        if theme is not self._themes[self.theme.value]:
            return
        self.theme.setToolTip(tip(tr("Coloured by: {theme}", theme=theme.name)))
        self.canvas.advice = tr(
            "Nothing is on the map. Import slopes with their coordinates, or add a background and click to place them."
        )
        self.canvas.show_map(mapping.map_of(self._bench.desk, classes, theme))
        self._unplaced = mapping.unplaced_note(self._shown)
        self._update_controls()

    def _update_controls(self) -> None:
        self._new.setEnabled(self.canvas.view is not None)
        self._place.setEnabled(self.canvas.view is not None and len(self._selected) == 1)
        for each in (self._place, self._new):
            each.setChecked(each.isChecked() and each.isEnabled())
        self.canvas.aim(self._place.isChecked() or self._new.isChecked())
        if self._place.isChecked():
            self._hint.setText(tr("Click where {code} is. Esc cancels.", code=self._selected[0].slope.code))
        elif self._new.isChecked():
            self._hint.setText(tr("Click where the new slope is. Esc cancels."))
        elif self.canvas.map.legend is None and any(map(mapping.is_on_map, self._shown)):
            self._hint.setText(f"{tr('No slope here has this value yet.')} {self._unplaced}")
        else:
            self._hint.setText(self._unplaced)

    def _aim(self, pressed: QWidget | None) -> None:
        for each in (self._place, self._new):
            each.setChecked(each is pressed and each.isChecked())
        self._update_controls()
        self.canvas.setFocus()

    def _aimed(self, longitude: float, latitude: float) -> None:
        place = round(latitude, _CLICK_DECIMALS), round(longitude, _CLICK_DECIMALS)
        is_new, bench = self._new.isChecked(), self._bench
        self._aim(None)
        if is_new:
            self.new_wanted.emit(*place)
            return
        code = self._selected[0].slope.code
        if bench.change(tr("Placing…"), lambda _: placing.place_slope(bench.desk, code, *place)):
            bench.told.emit(tr("Placed {code}. Ctrl+Z takes it back.", code=code))

    def _hovered(self, key: str) -> None:
        dossier = self._bench.seen.dossiers.get(key)
        self.canvas.setToolTip(tip(slope_title(dossier.slope)) if dossier else "")

    def _go_to_selected(self) -> None:
        if box := self.canvas.highlight.box:
            self.canvas.go_to(box)

    def _remove_outlines(self) -> None:
        codes = [dossier.slope.code for dossier in self._selected]
        self._bench.change(tr("Removing…"), lambda _: placing.remove_outlines(self._bench.desk, codes))

    def _edit_backgrounds(self) -> None:
        if wanted := edit_backgrounds(self._bench):
            self.canvas.go_to(wanted.plane_box)
