"""Cutting a section: choosing the elevation files, and drawing a line on their relief."""

from dataclasses import replace

from PySide6.QtWidgets import QWidget

from slopedesk.display.language import say, tr
from slopedesk.display.maps.terrain import markers_of, terrain_map
from slopedesk.messages import UserError, msg
from slopedesk.model.grid import Grid
from slopedesk.model.profile import Point
from slopedesk.model.section import section_along
from slopedesk.model.slope import Slope
from slopedesk.studies.attached import TerrainInputs
from slopedesk.studies.attachments import digest_in, entries
from slopedesk.studies.inputs import described
from slopedesk.studies.site import Site
from slopedesk.ui.dialogs import FormDialog
from slopedesk.ui.studies.drawn.grid import CONTROL
from slopedesk.ui.studies.drawn.relief_dialog import ReliefDialog
from slopedesk.ui.tasks import run_task
from slopedesk.ui.widgets.basics import column, label

_AROUND_M = 600


def cut_section(parent: QWidget, site: Site) -> tuple[tuple[Point, ...], Grid] | None:
    """The points and the grid that they are from, or None if the user thought better of it."""
    source = SourceDialog(parent, site)
    if not source.ask():
        return None
    line = LineDialog(parent, source.grid, site.slope)
    return (line.section, source.grid) if line.ask() else None


class SourceDialog(FormDialog):
    """It begins with the files of the last section, if this register still has them to hand."""

    grid: Grid
    _last: tuple[str, ...] = ()

    def __init__(self, parent: QWidget, site: Site) -> None:
        dem = described(TerrainInputs)[0]
        self._site, self.files = site, CONTROL(dem, lambda: self.problem.hide())
        body = column(label(say(dem.about.help or ""), wrap=True), self.files, None)
        super().__init__(parent, say(dem.about.label), body, tr("Draw the line"), self._read)
        kept, last = [*map(entries, site.shelf.in_use("grid"))], list(SourceDialog._last)
        is_to_hand = last and (last in kept or all(digest_in(entry) in site.shelf.waiting for entry in last))
        self.files.use_site(site)
        self.files.show_value(last if is_to_hand else next(iter(kept), None))
        self.resize(480, 200)

    def _read(self) -> None:
        if not (given := entries(self.files.given())):
            raise UserError(msg("Choose a file."))
        self.grid = run_task(self, tr("Reading…"), lambda progress: replace(self._site, progress=progress).grid(given))
        SourceDialog._last = tuple(given)


class LineDialog(ReliefDialog):
    """It opens around the slope, if that is on the grid. A line that gives no section stays on the map, to be moved."""

    section: tuple[Point, ...]

    def __init__(self, parent: QWidget, dem: Grid, slope: Slope | None) -> None:
        from slopedesk.desk.maps.elevations import position_on

        super().__init__(parent, tr("Line of the section"), dem, "line", [])
        if slope and (place := position_on(dem, slope)):
            x, y = place
            around = x - _AROUND_M, y - _AROUND_M, x + _AROUND_M, y + _AROUND_M
            self.canvas.show_map(terrain_map(dem, markers=[markers_of([place], labels=[slope.code])], extent=around))

    def _check(self) -> None:
        super()._check()
        if not self.canvas.points:
            raise UserError(msg("Click along the line, from its start to its end."))
        self.section = section_along(self._dem, self.canvas.points)
