"""A slope's section, drawn or typed, with the surface of each segment, the start, the track and the fences."""

from collections.abc import Mapping, Sequence
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHeaderView, QWidget

from slopedesk.display.language import explain, say, tr
from slopedesk.messages import UserError
from slopedesk.studies.inputs import Input, InputError, Values, checked, described
from slopedesk.studies.ranges.places import central
from slopedesk.studies.rock_paths.inputs import SEGMENT_KEYS, RockPaths
from slopedesk.ui.dialogs import warn
from slopedesk.ui.studies.controls import Control, Edited
from slopedesk.ui.studies.drawn.section_canvas import SectionCanvas
from slopedesk.ui.studies.drawn.section_rows import (
    KEYS,
    Row,
    filled_down,
    pasted_rows,
    point_of,
    row_point,
    rows_of,
    values_of,
)
from slopedesk.ui.studies.drawn.section_sketch import Handle, Sketch
from slopedesk.ui.studies.section_cutting import cut_section
from slopedesk.ui.studies.values import as_list, number_or_text, number_text
from slopedesk.ui.widgets.basics import button, column, label, number_edit, row, say_or_hide
from slopedesk.ui.widgets.grid import Grid, GridColumn, clipboard_cells

_TALLEST_TABLE, _NUMBER_WIDTH = 320, 100


class SectionControl(QWidget, Control):
    """Gives `ground`. What is done here to the other inputs goes into their own controls, which give them."""

    def __init__(self, each: Input, edited: Edited) -> None:
        super().__init__()
        self._edited = edited
        self._ground: Any = None
        self._values: Values = {}
        self._is_loaded = self._refits = False
        self.canvas, self.table = SectionCanvas(), PointTable(say(each.about.label), KEYS)
        self._problems = label("", "error", wrap=True)
        advice = tr("Drag a point, the start, the track or a fence. Double-click to add a point.")
        about_paste = tr("Replace all the points with those copied")
        buttons = row(
            button(tr("Paste a section"), self.paste_section, "small", about=about_paste),
            button(tr("Cut from elevation files…"), self.cut_section, "small"),
            button(tr("Remove the point"), self._remove, "small"),
            None,
            gap=4,
        )
        self.setLayout(
            column(self.canvas, label(advice, "muted", wrap=True), buttons, self.table, self._problems, gap=5)
        )
        self.table.edited.connect(lambda: self._take(self.table.rows(), refit=True))
        self.table.currentCellChanged.connect(self._choose_row)
        self.canvas.picked.connect(lambda point: self.table.setCurrentCell(self._drawn_rows()[point], 0))
        self.canvas.moved.connect(self._move)
        self.canvas.add_asked.connect(self._add)
        self.canvas.remove_asked.connect(self._remove)

    def given(self) -> Any:
        return self._ground

    def show_value(self, value: Any) -> None:
        self._ground, self._is_loaded, self._refits = value, False, True
        self.canvas.choose(None)

    def follow(self, values: Values) -> None:
        self._values = values
        if not self._is_loaded:
            self.table.show_rows(rows_of(values))
        points = tuple(point for cells in self.table.rows() if (point := row_point(cells)))
        fences = tuple(fence for fence in map(_fence_of, as_list(values.get("fences"))) if fence)
        sketch = Sketch(points, point_of(values.get("start")), point_of(values.get("track")), fences)
        self.canvas.show_sketch(sketch, refit=self._refits)
        self._is_loaded, self._refits = True, False
        say_or_hide(self._problems, "\n".join(_surface_problems(values)) if self._ground else "")

    def finish_editing(self) -> None:
        self.table.finish_typing()

    def paste_section(self) -> None:
        try:
            self._take(pasted_rows(clipboard_cells()), refit=True)
        except UserError as error:
            warn(self, explain(error))

    def cut_section(self) -> None:
        """All of it takes the first segment's surface, as assumed, and the rock starts at its highest point."""
        if cut := cut_section(self.window(), self.site):
            points, surface = cut[0], next(iter(self.table.rows()), {})
            rows = [surface | {"x": number_text(x), "y": number_text(y)} for x, y in points]
            self._take(rows, refit=True, start=list(max(points, key=lambda point: point[1])), surface_source=None)

    def _take(self, rows: list[Row], *, refit: bool = False, **others: Any) -> None:
        rows = filled_down(rows)
        self.table.show_rows(rows)
        values = values_of(rows)
        self._ground, self._refits = values.pop("ground"), refit
        self._hand_over(values | others)

    def _hand_over(self, values: Mapping[str, Any]) -> None:
        hand_over(self, values)
        self._edited()

    def _drawn_rows(self) -> list[int]:
        """The table's row for each point of the drawing, which leaves out rows that are half typed."""
        return [place for place, cells in enumerate(self.table.rows()) if row_point(cells)]

    def _choose_row(self, place: int) -> None:
        drawn = self._drawn_rows()
        self.canvas.choose(Handle("point", drawn.index(place)) if place in drawn else None)

    def _move(self, handle: Handle) -> None:
        sketch = self.canvas.sketch
        if handle.part == "point":
            rows, (x, y) = self.table.rows(), sketch.points[handle.place]
            rows[self._drawn_rows()[handle.place]] |= {"x": number_text(x), "y": number_text(y)}
            self._take(rows)
        elif handle.part == "fence":
            fences, (x, height) = list(self._values["fences"]), sketch.fences[handle.place]
            place = [place for place, fence in enumerate(fences) if _fence_of(fence)][handle.place]
            fences[place] = fences[place] | {"x_m": x, "height_m": height}
            self._hand_over({"fences": fences})
        else:
            self._hand_over({handle.part: list(getattr(sketch, handle.part))})

    def _add(self, x: float, y: float) -> None:
        rows, point = self.table.rows(), self.canvas.sketch.place_for(x)
        place = [*self._drawn_rows(), len(rows)][point]
        beside = rows[max(0, place - 1)] if rows else {}
        rows.insert(place, beside | {"x": number_text(x), "y": number_text(y)})
        self._take(rows)
        self.table.setCurrentCell(place, 0)
        self._choose_row(place)

    def _remove(self) -> None:
        """The two segments that met at the point become one, with the surface of the first."""
        if (chosen := self.canvas.chosen) and chosen.part == "point":
            rows = self.table.rows()
            del rows[self._drawn_rows()[chosen.place]]
            self._take(rows)
            self.canvas.choose(None)


class PointTable(Grid):
    """Scrolls once it is long, because a surveyed section can have hundreds of points."""

    def __init__(self, name: str, keys: Sequence[str]) -> None:
        titles = ["x (m)", "y (m)", "Rn", "Rt", tr("Friction\n(°)"), tr("Roughness\n(°)")]
        super().__init__(name, [GridColumn(key, title, "number") for key, title in zip(keys, titles, strict=False)])
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAsNeeded)
        if keys == KEYS:
            self.horizontalHeader().setSectionResizeMode(len(KEYS) - 1, QHeaderView.ResizeMode.ResizeToContents)

    def setFixedHeight(self, height: int) -> None:
        super().setFixedHeight(min(height, _TALLEST_TABLE))


class PairControl(QWidget, Control):
    def __init__(self, each: Input, edited: Edited) -> None:
        super().__init__()
        span = tr("from x"), tr("to x")
        names = {"start": ("x", "y"), "velocity": (tr("rightward"), tr("upward")), "track": span, "road": span}
        self.edits = [number_edit(f"{say(each.about.label)} {name}") for name in names[each.key]]
        layout = row(None, gap=4)
        for name, edit, default in zip(names[each.key], self.edits, each.default or (None, None), strict=True):
            edit.setFixedWidth(_NUMBER_WIDTH)
            edit.setPlaceholderText(tr("required") if each.required else number_text(default))
            edit.editingFinished.connect(edited)
            layout.addSpacing(8)
            layout.addWidget(label(name, "muted"))
            layout.addWidget(edit)
        unit = label(say(each.about.unit), "muted")
        unit.setFixedWidth(_NUMBER_WIDTH // 2)
        layout.addWidget(unit)
        self.setLayout(layout)
        self._blank = each.default or ("", "")

    def given(self) -> list[Any] | None:
        texts = [edit.text().strip() for edit in self.edits]
        pair = [number_or_text(text) if text else blank for text, blank in zip(texts, self._blank, strict=True)]
        return pair if any(texts) else None

    def show_value(self, value: Any) -> None:
        for edit, part in zip(self.edits, [*as_list(value), None, None], strict=False):
            edit.setText(number_text(part))


class HeldValue(QWidget, Control):
    """Holds an input that is typed in the section's own control."""

    def __init__(self, each: Input, edited: Edited) -> None:
        super().__init__()
        self._value: Any = None

    def given(self) -> Any:
        return self._value

    def show_value(self, value: Any) -> None:
        self._value = value


def hand_over(control: QWidget, values: Mapping[str, Any]) -> None:
    """Puts values into the other controls of the same editor."""
    editor: Any = control.parent()
    while not hasattr(editor, "fields"):
        editor = editor.parent()
    for key, value in values.items():
        editor.fields[key].show_value(value)


def _fence_of(fence: object) -> tuple[float, float] | None:
    return point_of([fence.get("x_m"), fence.get("height_m")]) if isinstance(fence, dict) else None


def _surface_problems(values: Values) -> list[str]:
    """The first problem of each column."""
    try:
        checked(RockPaths, central(RockPaths, values))
    except InputError as error:
        names = {each.key: each.about.label for each in described(RockPaths) if each.key in SEGMENT_KEYS}
        firsts = {str(place[0]): (place, problem) for place, problem in reversed(list(error.by_place.items()))}
        return [
            tr("Row {row} {column}: {problem}", row=int(place[1]) + 1, column=names[key], problem=problem)
            if len(place) > 1
            else tr("{place}: {problem}", place=names[key], problem=problem)
            for key, (place, problem) in sorted(firsts.items())
            if key in names
        ]
    return []


def _control(each: Input, edited: Edited) -> Control:
    kind = SectionControl if each.key == "ground" else HeldValue if each.key in SEGMENT_KEYS else PairControl
    return kind(each, edited)


CONTROL = _control
