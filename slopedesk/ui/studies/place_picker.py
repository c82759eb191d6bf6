"""Adds a place to a road network by a click on the result's map."""

from collections.abc import Callable
from itertools import count

from PySide6.QtWidgets import QPushButton, QWidget

from slopedesk.desk.study_running import Appraisal
from slopedesk.display.language import tr
from slopedesk.model.geometry import to_plane
from slopedesk.model.names import identity
from slopedesk.ui.map.canvas import MapCanvas
from slopedesk.ui.studies.editor import StudyEditor


class PlacePicker(QPushButton):
    """It takes one click, and then lets go of the map. Only road lines have room for a place between their ends."""

    def __init__(self, results: QWidget, editor: Callable[[], StudyEditor]) -> None:
        super().__init__(tr("Add a place by clicking the map"))
        self._results, self._editor = results, editor
        self._aimed: MapCanvas | None = None
        self._system = ""
        self.setCheckable(True)
        self.toggled.connect(self._aim)
        self.hide()

    def offer(self, appraisal: Appraisal | None) -> None:
        self.setChecked(False)
        on_lines = appraisal and appraisal.study.kind == "network" and appraisal.inputs.roads
        self._system = appraisal.result.layout.system if appraisal and on_lines else ""
        self.setVisible(bool(self._system) and self._editor().isEnabled())

    def _canvas(self) -> MapCanvas | None:
        return next((each for each in self._results.findChildren(MapCanvas) if each.map.box), None)

    def _aim(self, is_aiming: bool) -> None:
        if self._aimed:
            self._aimed.aim(False)
            self._aimed.aimed.disconnect(self._add)
            self._aimed.escaped.disconnect(self.toggle)
        self._aimed = self._canvas() if is_aiming else None
        if self._aimed:
            self._aimed.aim(True)
            self._aimed.aimed.connect(self._add)
            self._aimed.escaped.connect(self.toggle)
            self._aimed.setFocus()

    def _add(self, x: float, y: float) -> None:
        """The canvas reports as if it showed the world, so `to_plane` gives back the network's own metres."""
        from slopedesk.studies.network.layout import in_degrees

        longitude, latitude = in_degrees(to_plane([x, y]), self._system)[0]
        self.setChecked(False)
        editor = self._editor()
        editor.finish_editing()
        places = editor.values().get("places", [])
        taken = {identity(str(each.get("name", ""))) for each in places}
        name = next(each for number in count(1) if identity(each := f"{tr('Locality')} {number}") not in taken)
        editor.fields["places"].show_value([*places, {"name": name, "at": f"{latitude:.6f}, {longitude:.6f}"}])
        editor.edited.emit()
