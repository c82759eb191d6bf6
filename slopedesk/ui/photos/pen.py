"""The drawing tools: from clicks and drags to shapes in the rater's own layer."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QObject, QPointF, Signal

from slopedesk import desk
from slopedesk.desk import drawings
from slopedesk.display.language import tr
from slopedesk.messages import msg
from slopedesk.model.drawing import (
    FEWEST_POINTS,
    LONGEST_LABEL,
    MOST_POINTS,
    SHAPE_KINDS,
    Shape,
    facing_inward,
    without_repeats,
)
from slopedesk.model.names import identity
from slopedesk.model.photo import Photo
from slopedesk.ui.bench import Bench
from slopedesk.ui.dialogs import FormDialog
from slopedesk.ui.photos.stage import Pane, Slot
from slopedesk.ui.widgets.basics import column, line_edit

TOOLS = {**SHAPE_KINDS, "flip": msg("Flip"), "erase": msg("Eraser")}

_STEP_PX = 4
_SLIP_PX = 8  # a click that moves less than this is no drag
_REACH_PX = 12


class Pen(QObject):
    """With no `tool` in hand, the mouse moves the photo. `points` are those of the shape being drawn on `slot`."""

    changed = Signal()

    def __init__(self, parent: QObject, bench: Bench) -> None:
        super().__init__(parent)
        self.tool: str | None = None
        self.slot = Slot()
        self.points: list[complex] = []
        self._bench = bench
        self._pointer = 0j
        self._began_here = self._is_dragging = False

    def take(self, tool: str | None) -> None:
        """Taking the tool that is in hand puts it down."""
        self.finish()
        self.tool = tool if tool and tool != self.tool and self._bench.has_rater() else None
        self.changed.emit()

    def cancel(self) -> None:
        """Give up the shape being drawn or, if there is none, put the tool down."""
        self.tool, self.points = self.tool if self.points else None, []
        self.changed.emit()

    def advice(self) -> str:
        lines = tr("Drag, or click each point and then right-click. The right button also moves the photo. Esc stops.")
        return {
            "label": tr("Click where the label goes, or on one of yours to change it. Esc stops."),
            "flip": tr("Click one of your scarps or arrows to turn it the other way. Esc stops."),
            "erase": tr("Click one of your own lines or labels to erase it. Esc stops."),
        }.get(self.tool or "", lines)

    def sketch(self) -> Shape | None:
        """The shape so far, out to the pointer."""
        points = (*self.points, self._pointer)
        if not (self.tool and self.points):
            return None
        return self._shape(self.tool, points) if len(points) >= FEWEST_POINTS[self.tool] else Shape("crack", points)

    def press(self, pane: Pane, position: QPointF) -> None:
        if not pane.slot.pyramid or self.tool not in SHAPE_KINDS or self.tool == "label":
            return
        self._began_here, self._is_dragging = not self.points, False
        self.slot, self._pointer = pane.slot, _on_photo(pane, position)
        self._add(pane)

    def move(self, pane: Pane, position: QPointF, *, is_pressed: bool) -> None:
        if self.points:
            self._pointer = _on_photo(pane, position)
            self._is_dragging |= is_pressed and abs(self._pointer - self.points[-1]) > _SLIP_PX * pane.pixel
            if is_pressed and self._is_dragging:
                self._add(pane)

    def release(self, pane: Pane, position: QPointF) -> None:
        if self.points:
            if self._began_here and self._is_dragging:
                self.finish()
        elif pane.slot.pyramid and (photo := pane.slot.photo):
            self._click(photo, pane, _on_photo(pane, position))

    def finish(self) -> None:
        """Store the shape being drawn, if it has points enough to be one."""
        tool, photo, points, self.points = self.tool, self.slot.photo, tuple(self.points), []
        if tool and photo and len(points) >= max(2, FEWEST_POINTS[tool]):
            self._store(lambda into: drawings.draw_shapes(into, [(photo, self._shape(tool, points))]))
        self.changed.emit()

    def undo(self) -> bool:
        """Take back the last point, or the latest change if that was to a drawing. Says whether there was either."""
        if self.points:
            self.points.pop()
            self.changed.emit()
            return True
        if not drawings.drew_last(self._bench.desk):
            return False
        self._bench.undo()
        return True

    def _add(self, pane: Pane) -> None:
        if len(self.points) < MOST_POINTS - 1:
            self.points[-1:] = without_repeats([*self.points[-1:], self._pointer], _STEP_PX * pane.pixel)

    @staticmethod
    def _shape(kind: str, points: tuple[complex, ...]) -> Shape:
        return facing_inward(Shape(kind, points)) if kind == "scarp" else Shape(kind, points)

    def _click(self, photo: Photo, pane: Pane, point: complex) -> None:
        kinds = {"label": ["label"], "flip": ["scarp", "arrow"], "erase": list(SHAPE_KINDS)}.get(self.tool or "", [])
        found = self._own_shape_at(pane, point, kinds)
        if self.tool == "label":
            self._ask_label(photo, point, found)
        elif found and self.tool == "flip":
            self._store(lambda into: drawings.redraw_shape(into, photo, found[0], found[1].reversed()))
        elif found:
            self._store(lambda into: drawings.erase_shape(into, photo, found[0]))

    def _own_shape_at(self, pane: Pane, point: complex, kinds: list[str]) -> tuple[str, Shape] | None:
        def gap_px(shape: Shape) -> float:
            return shape.distance_to(point) / pane.pixel - 3 * min(len(shape.text), 10)  # a label is wider than a point

        own = (ink.layer for ink in pane.slot.inks if identity(ink.layer.rater) == identity(self._bench.desk.author))
        shapes = (each for layer in own for each in layer.shapes.items() if each[1].kind in kinds)
        nearest = min(shapes, key=lambda each: gap_px(each[1]), default=None)
        return nearest if nearest and gap_px(nearest[1]) <= _REACH_PX else None

    def _ask_label(self, photo: Photo, point: complex, old: tuple[str, Shape] | None) -> None:
        text = line_edit(tr("Label on the photo"), old[1].text if old else "")
        text.setMaxLength(LONGEST_LABEL)

        def store() -> None:
            if old:
                drawings.redraw_shape(self._bench.desk, photo, old[0], replace(old[1], text=text.text().strip()))
            else:
                drawings.draw_shapes(self._bench.desk, [(photo, Shape("label", (point,), text.text().strip()))])

        self._bench.attempt(
            FormDialog(self._bench.window, tr("Label on the photo"), column(text), tr("Apply"), store).ask
        )

    def _store(self, work: Callable[[desk.Desk], object]) -> None:
        self._bench.edit(tr("Storing the drawing…"), object(), lambda into, _: work(into))


def _on_photo(pane: Pane, position: QPointF) -> complex:
    point, corner = pane.to_photo(position), 2 * pane.slot.middle
    return complex(min(max(point.real, 0), corner.real), min(max(point.imag, 0), corner.imag))
