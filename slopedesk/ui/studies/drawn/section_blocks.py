"""A section with its rock blocks and its road, drawn, typed or pasted, one outline at a time."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from PySide6.QtWidgets import QWidget

from slopedesk.display.language import explain, say, tr
from slopedesk.messages import UserError, msg
from slopedesk.studies.inputs import Input, InputError, Values, checked
from slopedesk.studies.ranges.places import central
from slopedesk.studies.rock_blocks.inputs import RockBlocks
from slopedesk.studies.rock_blocks.misfits import MOST_BLOCKS
from slopedesk.studies.rock_paths.inputs import MOST_POINTS
from slopedesk.ui.dialogs import warn
from slopedesk.ui.studies.controls import Control, Edited, Problems
from slopedesk.ui.studies.drawn.section import HeldValue, PointTable, hand_over
from slopedesk.ui.studies.drawn.section_block_sketch import BlockSketch
from slopedesk.ui.studies.drawn.section_canvas import SectionCanvas
from slopedesk.ui.studies.drawn.section_rows import point_of, rows_of, values_of, without_titles
from slopedesk.ui.studies.drawn.section_sketch import Handle
from slopedesk.ui.studies.section_cutting import cut_section
from slopedesk.ui.studies.values import as_list, number_or_text
from slopedesk.ui.widgets.basics import Choice, button, column, label, row, say_or_hide
from slopedesk.ui.widgets.grid import clipboard_cells

_CANVAS_HEIGHT = 300


class BlocksControl(QWidget, Control):
    """Gives `ground`, and hands the blocks and the road to their own controls. Outline 0 is the ground."""

    def __init__(self, each: Input, edited: Edited) -> None:
        super().__init__()
        self._edited = edited
        self._ground: Any = None
        self._outlines: list[list[Any]] = [[]]
        self._sketch, self._active, self._refits = BlockSketch(), 0, True
        self.canvas, self.table = SectionCanvas(), PointTable(say(each.about.label), "xy")
        self.canvas.setFixedHeight(_CANVAS_HEIGHT)
        self.outline = Choice(tr("Outline to edit"), self.edit_outline)
        self._problems = label("", "error", wrap=True)
        self._remove_block = button(tr("Remove the block"), self.remove_block)
        advice = tr(
            "Choose an outline and drag its points, or double-click to add one. A corner put into the ground or "
            "another block lands on its surface. Ctrl and the wheel zoom."
        )
        about_paste = tr("x and y replace this outline. A block's number, x and y replace all the blocks.")
        chooser = row((self.outline, 1), button(tr("Add a block"), self.add_block), self._remove_block)
        buttons = row(
            button(tr("Paste points"), self.paste, "small", about=about_paste),
            button(tr("Cut from elevation files…"), self.cut_section, "small"),
            button(tr("Remove the point"), self._remove_point, "small"),
            None,
            gap=4,
        )
        advised = label(advice, "muted", wrap=True)
        self.setLayout(column(chooser, self.canvas, self._problems, advised, buttons, self.table, gap=5))
        self.table.edited.connect(lambda: self._take(values_of(self.table.rows())["ground"] or [], refit=True))
        self.table.currentCellChanged.connect(self._choose_row)
        self.canvas.picked.connect(lambda point: self.table.setCurrentCell(self._drawn_rows()[point], 0))
        self.canvas.moved.connect(self._move)
        self.canvas.add_asked.connect(self._add_point)
        self.canvas.remove_asked.connect(self._remove_point)

    def given(self) -> Any:
        return self._ground

    def show_value(self, value: Any) -> None:
        self._ground, self._active, self._refits = value, 0, True
        self.canvas.choose(None)

    def follow(self, values: Values) -> None:
        self._outlines = [list(as_list(each)) for each in (values.get("ground"), *as_list(values.get("blocks")))]
        ground, *blocks = (tuple(filter(None, map(point_of, each))) for each in self._outlines)
        self._active = min(self._active, len(blocks))
        self._sketch = BlockSketch(
            ground, track=point_of(values.get("road")), blocks=tuple(blocks), active=self._active
        )
        self._show()
        say_or_hide(self._problems, "\n".join(_corner_problems(values)) if ground else "")

    def show_problems(self, problems: Problems) -> list[str]:
        return [
            tr("Row {row} {column}: {problem}", row=int(place[0]) + 1, column=tr("Ground surface"), problem=problem)
            if place
            else say(problem)
            for place, problem in problems.items()
        ]

    def finish_editing(self) -> None:
        self.table.finish_typing()

    def edit_outline(self, number: int) -> None:
        self.finish_editing()
        self._active, self._refits = number, True
        self._sketch = replace(self._sketch, active=number)
        self._show()
        self.canvas.choose(None)

    def add_block(self) -> None:
        """It has no corners until they are drawn or pasted, and the view stays where the user has put it."""
        self.finish_editing()
        self._outlines.append([])
        self._active = len(self._outlines) - 1
        self._give()

    def remove_block(self) -> None:
        self.finish_editing()
        del self._outlines[self._active]
        self._active, self._refits = 0, True
        self._give()

    def paste(self) -> None:
        try:
            outlines = pasted_outlines(clipboard_cells())
        except UserError as error:
            warn(self, explain(error))
            return
        if None in outlines:
            self._take(outlines[None], refit=True)
        else:
            self._outlines[1:], self._active, self._refits = outlines.values(), 0, True
            self._give()

    def cut_section(self) -> None:
        if cut := cut_section(self.window(), self.site):
            self._active = 0
            self._take([list(point) for point in cut[0]], refit=True)

    def _show(self) -> None:
        names = [tr("Ground surface"), *(f"{tr('Block')} {number}" for number in range(1, len(self._outlines)))]
        self.outline.offer([(name, number) for number, name in enumerate(names)], self._active)
        self._remove_block.setEnabled(self._active > 0)
        self.table.show_rows(rows_of({"ground": self._outlines[self._active]}))
        self.canvas.show_sketch(self._sketch, refit=self._refits)
        self._refits = False

    def _take(self, outline: list[Any], *, refit: bool = False) -> None:
        self._outlines[self._active], self._refits = outline, refit
        self._give()

    def _give(self) -> None:
        self._ground = self._outlines[0] or None
        hand_over(self, {"blocks": self._outlines[1:] or None})
        self._edited()

    def _drawn_rows(self) -> list[int]:
        return [place for place, point in enumerate(self._outlines[self._active]) if point_of(point)]

    def _choose_row(self, place: int) -> None:
        drawn = self._drawn_rows()
        self.canvas.choose(Handle("point", drawn.index(place)) if place in drawn else None)

    def _move(self, handle: Handle) -> None:
        if handle.part == "point":
            self._outlines[self._active][self._drawn_rows()[handle.place]] = list(self.canvas.sketch.handles()[handle])
        else:
            hand_over(self, {"road": list(self.canvas.sketch.track or ())})
        self._give()

    def _add_point(self, x: float, y: float) -> None:
        """With the ground chosen, a double click on a block opens that block instead."""
        if not self._active and (number := self._sketch.block_at((x, y))):
            self.edit_outline(number)
            return
        point, outline = self._sketch.landed((x, y)), self._outlines[self._active]
        place = [*self._drawn_rows(), len(outline)][self._sketch.place_of(point)]
        self._take([*outline[:place], list(point), *outline[place:]])
        self.table.setCurrentCell(place, 0)
        self._choose_row(place)

    def _remove_point(self) -> None:
        if (chosen := self.canvas.chosen) and chosen.part == "point":
            del self._outlines[self._active][self._drawn_rows()[chosen.place]]
            self._give()
            self.canvas.choose(None)


def pasted_outlines(lines: Sequence[Sequence[str]]) -> dict[str | None, list[Any]]:
    """By block, or under None if the lines are only x and y. A blank name goes on from the line above."""
    filled = without_titles(lines)
    outlines: dict[str | None, list[Any]] = {}
    name = None
    if {len(line) for line in filled} in ({2}, {3}):
        for line in filled:
            name = (line[0].strip() or name or "") if len(line) == 3 else None
            outlines.setdefault(name, []).append([number_or_text(cell) for cell in line[-2:]])
    if not 1 <= len(outlines) <= MOST_BLOCKS or not all(2 <= len(each) <= MOST_POINTS for each in outlines.values()):
        raise UserError(msg("Nothing was pasted. Copy rows of x and y, or rows of a block's number, x and y."))
    return outlines


def _corner_problems(values: Values) -> list[str]:
    """The first of the blocks' problems, because their own control is never shown."""
    try:
        checked(RockBlocks, central(RockBlocks, values))
    except InputError as error:
        for (key, *place), problem in error.by_place.items():
            if key == "blocks" and len(place) > 1:
                block = f"{tr('Block')} {int(place[0]) + 1}"
                return [tr("Row {row} {column}: {problem}", row=int(place[1]) + 1, column=block, problem=problem)]
            if key == "blocks":
                return [tr("Add a block, and double-click its corners.")]
    return []


def _control(each: Input, edited: Edited) -> Control:
    return (BlocksControl if each.key == "ground" else HeldValue)(each, edited)


CONTROL = _control
