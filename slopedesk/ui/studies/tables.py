"""Inputs that are lists or tables. A wide table lists its rows, with the chosen one's fields below."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import takewhile
from typing import Any

from PySide6.QtWidgets import QFrame, QWidget

from slopedesk.display.language import say, tr
from slopedesk.messages import msg
from slopedesk.studies.input_places import trail_text, trail_to
from slopedesk.studies.input_text import entry_name, row_name
from slopedesk.studies.inputs import Input, Values
from slopedesk.studies.site import Site
from slopedesk.ui import dialogs
from slopedesk.ui.studies.controls import Control, Edited, Problems, problems_under
from slopedesk.ui.studies.fields import Fields, MakeControl
from slopedesk.ui.studies.flat import flat_lines, nested_rows
from slopedesk.ui.studies.grid import RowsGrid
from slopedesk.ui.studies.places import PLACE_SHAPES
from slopedesk.ui.studies.values import as_list
from slopedesk.ui.theme import GAP
from slopedesk.ui.widgets.basics import button, column, label, panel, row, say_or_hide, scrolling
from slopedesk.ui.widgets.grid import clipboard_cells, copy_cells

_MOST_COLUMNS, _COLUMNS_LISTED, _ROWS_SHOWN, _PROBLEMS_SHOWN = 4, 3, 11, 4
_ROWS_LISTED, _CARD_WIDTH = 6, 480


class TableControl(QFrame, Control):
    """One that `is_large` has a window to itself, and so shows every column that fits in a cell."""

    def __init__(self, each: Input, edited: Edited, make: MakeControl, *, is_large: bool = False) -> None:
        super().__init__()
        self._input, self._edited, self._make = each, edited, make
        self._problems: Problems = {}
        self._study_values: Values = {}
        self._large: TableControl | None = None
        self._at, self._is_putting = 0, False
        shown, rest = _split(each.columns, is_large)
        tallest = None if is_large else _ROWS_LISTED if rest else _ROWS_SHOWN
        self.grid = RowsGrid(say(each.about.label), each.columns, shown, tallest)
        self.detail = Fields(rest, self._take_detail, make)
        self._name, self._wrong, self._count = (
            label("", "heading", wrap=True),
            label("", "error", wrap=True),
            label("", "muted"),
        )
        inside = column(self._name, self.detail, None, gap=5)
        inside.setContentsMargins(GAP, GAP, GAP, GAP)
        card: QWidget = panel(inside, "tile")
        listing = column(self._tools(is_large), (self.grid, int(is_large)), self._wrong, gap=4)
        if is_large:
            card = scrolling(card)
            card.setFixedWidth(_CARD_WIDTH)
        self.setLayout(row((listing, 1), card) if is_large else column(listing, card, gap=4))
        self._card = card
        self.setFocusProxy(self.grid)
        self.grid.rows.edited.connect(self._changed)
        self.grid.selectionModel().currentRowChanged.connect(lambda index: self._choose(index.row()))
        self._show_row()

    def given(self) -> list[Any] | None:
        return [each for each in self.grid.rows.rows if each] or None

    def show_value(self, value: Any) -> None:
        self.grid.rows.show_rows([each for each in as_list(value) if isinstance(each, dict)])
        if self._at >= max(1, len(self.grid.rows.rows)):
            self.grid.go_to(0)
        self._at = self._carded(self.grid.currentIndex().row())
        self._show_row()

    def use_site(self, site: Site) -> None:
        self.site = self.grid.rows.site = site
        self.detail.use_site(site)

    def follow(self, values: Values) -> None:
        self._study_values = values
        self.detail.follow(values)

    def finish_editing(self) -> None:
        self.grid.finish_typing()
        self.detail.finish_editing()
        self._take_detail()

    def show_problems(self, problems: Problems) -> list[str]:
        """Each marks its cell. It is said beside its field if that is in sight, and otherwise under the grid."""
        self._problems, model = problems, self.grid.rows
        filled = self._given_rows()
        keys, marks, lines = [each.key for each in model.columns], {}, []
        for place, problem in problems.items():
            if place and isinstance(place[0], int) and place[0] < len(filled):
                at, key = filled[place[0]], str(place[1]) if len(place) > 1 else ""
                marks[at, key if key in keys else keys[0]] = say(problem)
                if at != self._at or key not in self.detail.controls:
                    trail = trail_text(self._trail(at, place[1:]))
                    lines.append(tr("{place}: {problem}", place=trail, problem=problem))
        model.problems = marks
        self.grid.viewport().update()
        more = len(lines) - _PROBLEMS_SHOWN
        lines[_PROBLEMS_SHOWN:] = [tr("and {count:,} more", count=more)] if more > 0 else []
        say_or_hide(self._wrong, "\n".join(lines))
        self.detail.show_problems(problems_under(filled.index(self._at), problems) if self._at in filled else {})
        if self._large:
            self._large.show_problems(problems)
        return [say(problem) for place, problem in problems.items() if not (place and isinstance(place[0], int))]

    def copy_all(self) -> None:
        """With the titles, so that even an empty table gives a sheet to fill in."""
        copy_cells(flat_lines(self._input.columns, self.given() or [], self.site))

    def paste_all(self) -> None:
        lines = clipboard_cells()
        rows = dialogs.run_or_warn(self, tr("Reading…"), lambda _: nested_rows(self._input.columns, lines, self.site))
        question = tr("Replace the table that this study has?")
        if rows == []:
            dialogs.warn(self, tr("Copy the table's cells in Excel first."))
        elif rows and (not self.given() or dialogs.confirm(self, question, tr("Replace"))):
            self.grid.rows.change(rows)
            self.grid.go_to(0)

    def enlarge(self) -> None:
        self.finish_editing()
        about = self._input.about
        dialog = dialogs.Dialog(self.window(), say(about.label))
        large = TableControl(
            self._input, lambda: self.grid.rows.change(large.grid.rows.rows), self._make, is_large=True
        )
        advice = label(say(about.help or ""), "muted", wrap=True)
        dialog.setLayout(
            column((large, 1), row((advice, 1), button(tr("Close"), dialog.accept, "primary")), margin=True)
        )
        large.use_site(self.site)
        large.follow(self._study_values)
        large.show_value(self.given())
        large.show_problems(self._problems)
        large.grid.go_to(min(self._at, len(large.grid.rows.rows)))
        self._large = large
        dialog.resize(self.window().size() * 0.94)
        dialog.ask()
        large.finish_editing()
        self._large = None

    def _tools(self, is_large: bool) -> QWidget:
        """A table of one or two columns needs none: it is all in sight, and takes a paste as it is."""
        buttons = [
            button(
                tr("Paste table"),
                self.paste_all,
                "small",
                about=tr("Replace the whole table with cells copied from Excel"),
            ),
            button(
                tr("Copy table"),
                self.copy_all,
                "small",
                about=tr("Copy the whole table with its titles, to fill in Excel"),
            ),
            button(tr("Remove the row"), self.grid.remove_rows, "small"),
            *([] if is_large else [button(tr("Enlarge"), self.enlarge, "small")]),
        ]
        tools = panel(row(*buttons, None, self._count, gap=4))
        if not is_large and not self.detail.controls and len(self._input.columns) <= 2:
            tools.hide()
        return tools

    def _given_rows(self) -> list[int]:
        """The grid's row for each that is given."""
        return [at for at, each in enumerate(self.grid.rows.rows) if each]

    def _trail(self, at: int, below: Sequence[str | int]) -> tuple[str, ...]:
        values = self.grid.rows.row(at)
        return row_name(self._input, values, at), *trail_to(self._input.columns, values, tuple(below))

    def _carded(self, at: int) -> int:
        """The blank row at the end has no fields, so those of the row just typed stay in sight."""
        return max(0, min(at, len(self.grid.rows.rows) - 1))

    def _choose(self, at: int) -> None:
        if at >= 0 and self._carded(at) != self._at:
            self._at = self._carded(at)
            self._show_row()
            self.show_problems(self._problems)

    def _show_row(self) -> None:
        values = self.grid.rows.row(self._at)
        self._name.setText(row_name(self._input, values, self._at))
        self._card.setVisible(bool(values and self.detail.controls))
        self._count.setText(tr("{count:,} {count:row|rows}", count=len(self.given() or [])))
        if not self._is_putting:
            self.detail.show_value(values)

    def _take_detail(self) -> None:
        before, after = self.grid.rows.row(self._at), self.detail.given() or {}
        if cells := {
            (self._at, key): after.get(key) for key in self.detail.controls if self.detail.differs(key, before)
        }:
            self._is_putting = True
            self.grid.rows.put(cells)

    def _changed(self) -> None:
        if not self._is_putting:
            self._at = self._carded(self.grid.currentIndex().row())
        self._show_row()
        self._is_putting = False
        self._edited()


class ListControl(TableControl):
    """A list of names or of numbers, as a table of one column."""

    def __init__(self, each: Input, edited: Edited, make: MakeControl) -> None:
        named = (
            each.entry if each.shape == "numbers" else replace(each.entry, about=replace(each.about, label=msg("Name")))
        )
        super().__init__(replace(each, columns=(named,)), edited, make)

    def given(self) -> list[Any] | None:
        entries = (each[self._input.key] for each in super().given() or [])
        return [entry.strip() if isinstance(entry, str) else entry for entry in entries] or None

    def show_value(self, value: Any) -> None:
        super().show_value([{self._input.key: entry} for entry in as_list(value)])


class NamedListControl(ListControl):
    """A list of numbers with a meaning for each place. A blank keeps its place, so that no number slides to another."""

    def __init__(self, each: Input, edited: Edited, make: MakeControl) -> None:
        super().__init__(replace(each, about=replace(each.about, label=msg("Value"))), edited, make)
        self.grid.setAccessibleName(say(each.about.label))
        self.grid.name_rows([entry_name(each, at) for at in range(len(each.about.entries))])

    def given(self) -> list[Any] | None:
        rows = self.grid.rows
        return [rows.row(at).get(self._input.key, "") for at in self._given_rows()] if rows.rows else None

    def show_value(self, value: Any) -> None:
        TableControl.show_value(self, [{} if entry == "" else {self._input.key: entry} for entry in as_list(value)])

    def _given_rows(self) -> list[int]:
        return list(range(self.grid.rows.rowCount()))

    def _trail(self, at: int, below: Sequence[str | int]) -> tuple[str, ...]:
        return (entry_name(self._input, at),)


def _split(columns: Sequence[Input], is_large: bool) -> tuple[list[Input], list[Input]]:
    """The columns of the grid, and those left to the fields of the chosen row."""
    flat = [each for each in columns if not each.columns and each.shape not in ("numbers", *PLACE_SHAPES)]
    if not is_large and (len(columns) > _MOST_COLUMNS or len(flat) < len(columns)):
        needed = takewhile(lambda each: each.required and not each.about.help, flat[1:_COLUMNS_LISTED])
        flat = [*flat[:1], *needed]
    return flat or list(columns[:1]), [each for each in columns if each not in flat]
