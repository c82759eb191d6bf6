"""The control of an input that is a place on the study's terrain. It is drawn on the relief, typed or pasted."""

from dataclasses import replace
from functools import partial
from typing import Any, cast

from PySide6.QtWidgets import QFrame

from slopedesk.display.language import say, tr
from slopedesk.engine.progress import Progress
from slopedesk.messages import UserError, msg
from slopedesk.model.grid import Grid
from slopedesk.studies.attached import TerrainInputs
from slopedesk.studies.inputs import Input, InputError, Values, checked
from slopedesk.ui import dialogs
from slopedesk.ui.studies.controls import Control, Edited, LineControl
from slopedesk.ui.studies.drawn.relief_canvas import Drawn
from slopedesk.ui.studies.drawn.relief_dialog import draw_on_relief
from slopedesk.ui.studies.places import place_of, points_in
from slopedesk.ui.widgets.basics import button, column, label, row

_HINTS = {"point": msg("east, north"), "area": msg("west, south; east, north")}


class ReliefControl(QFrame, Control):
    def __init__(self, each: Input, edited: Edited) -> None:
        super().__init__()
        self._input, self._edited = each, edited
        self._values: Values = {}
        self.text = LineControl(each, edited)
        self.text.setPlaceholderText(say(_HINTS.get(each.shape, msg("east, north; east, north"))))
        unit = label(tr("In metres on the elevation model, not latitude and longitude."), "muted", wrap=True)
        self.setLayout(column(row((self.text, 1), button(tr("Draw on the map…"), self.draw), gap=4), unit, gap=3))
        self.setFocusProxy(self.text)

    def given(self) -> Any:
        return self.text.given()

    def show_value(self, value: Any) -> None:
        self.text.show_value(value)

    def follow(self, values: Values) -> None:
        self._values = values

    def draw(self) -> None:
        shape, title = cast(Drawn, self._input.shape), say(self._input.about.label)
        if (dem := dialogs.run_or_warn(self, tr("Reading…"), partial(self._terrain, self._values))) is None:
            return
        if (points := draw_on_relief(self.window(), title, dem, shape, points_in(self.given()))) is not None:
            self.show_value(place_of(shape, points))
            self._edited()

    def _terrain(self, values: Values, progress: Progress) -> Grid:
        """The area to study is drawn on all the ground, and anything else within that area."""
        if not values.get("dem"):
            raise UserError(msg("Choose the elevation files first."))
        keys = ("dem",) if self._input.key == "area" else ("dem", "area")
        try:
            inputs = checked(TerrainInputs, {key: values[key] for key in keys if key in values})
            return inputs.terrain(replace(self.site, progress=progress))
        except InputError as error:
            raise UserError(next(iter(error.by_place.values()))) from error
