"""Inputs laid out one under another, each with its name, unit, help and problems."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from PySide6.QtWidgets import QFrame, QLayout, QLineEdit

from slopedesk.display.language import say
from slopedesk.studies.inputs import Input, Values
from slopedesk.studies.site import Site
from slopedesk.ui.studies.controls import Control, Edited, Problems, problems_under
from slopedesk.ui.theme import GAP
from slopedesk.ui.widgets.basics import column, label, restyle, row, say_or_hide

MakeControl = Callable[[Input, Edited], Any]
"""Makes a widget that is also a `Control`."""

_NARROWEST_TEXT, _NUMBER_WIDTH, _WIDEST_NUMBER, _UNIT_WIDTH = 154, 130, 300, 64


class FieldSet:
    """The controls of some inputs. A blank one is left out of `values`, and values with no control pass through."""

    def __init__(self, inputs: Sequence[Input], edited: Edited, make: MakeControl) -> None:
        self.controls = {each.key: make(each, edited) for each in inputs}
        self._problems = {key: label("", "error", wrap=True) for key in self.controls}
        self._unshown: Values = {}

    def values(self) -> dict[str, Any]:
        entered = {key: control.given() for key, control in self.controls.items()}
        return {**self._unshown, **{key: value for key, value in entered.items() if value is not None}}

    def show_values(self, values: Values) -> None:
        self._unshown = {key: value for key, value in values.items() if key not in self.controls}
        for key, control in self.controls.items():
            control.show_value(values.get(key))

    def use_site(self, site: Site) -> None:
        for control in self.controls.values():
            control.use_site(site)

    def finish_editing(self) -> None:
        for control in self.controls.values():
            control.finish_editing()

    def show_problems(self, problems: Problems) -> None:
        for key, control in self.controls.items():
            texts = control.show_problems(problems_under(key, problems))
            say_or_hide(self._problems[key], "\n".join(texts))
            restyle(control, "invalid", bool(texts))

    def laid_out(self, each: Input) -> QLayout:
        about, control = each.about, self.controls[each.key]
        names_itself = each.shape in ("flag", "numbers") and not about.entries
        is_named = names_itself or (about.label == about.section and each.shape != "number")
        named = [] if is_named else [label(say(about.label), wrap=True)]
        below = [self._problems[each.key], *([label(say(about.help), "muted", wrap=True)] if about.help else [])]
        if not named or each.shape not in ("number", "text", "choice"):
            return column(*named, control, *below, gap=3)
        if each.shape != "number":
            control.setMinimumWidth(_NARROWEST_TEXT)
            return column(row((named[0], 2), (control, 3), gap=4), *below, gap=3)
        unit = label(say(about.unit), "muted")
        unit.setMinimumWidth(max(_UNIT_WIDTH, unit.fontMetrics().horizontalAdvance(unit.text())))
        _fit_text(control)
        control.textChanged.connect(lambda: _fit_text(control))
        return column(row((named[0], 1), control, unit, gap=4), *below, gap=3)


def _fit_text(edit: QLineEdit) -> None:
    """A number's field grows to show a range."""
    needed = edit.fontMetrics().horizontalAdvance(edit.text()) + 3 * GAP
    edit.setFixedWidth(min(max(needed, _NUMBER_WIDTH), _WIDEST_NUMBER))


class Fields(QFrame, Control):
    """The parts of a group, or the fields of one row of a table. With every one blank, it is blank."""

    def __init__(self, inputs: Sequence[Input], edited: Edited, make: MakeControl, *, indent: bool = False) -> None:
        super().__init__()
        self._fields = FieldSet(inputs, edited, make)
        self.controls = self._fields.controls
        layout = column(*map(self._fields.laid_out, inputs), gap=5)
        layout.setContentsMargins(2 * GAP * indent, 0, 0, 0)
        self.setLayout(layout)

    def given(self) -> dict[str, Any] | None:
        return self._fields.values() or None

    def show_value(self, value: Any) -> None:
        self._fields.show_values(value if isinstance(value, Mapping) else {})

    def differs(self, key: str, values: Values) -> bool:
        """Whether this field has been edited since it showed these values. An empty list is as blank as none."""
        now, before = self.controls[key].given(), values.get(key)
        return bool(now != before and not (now is None and before in ("", [], {})))

    def use_site(self, site: Site) -> None:
        self._fields.use_site(site)

    def follow(self, values: Values) -> None:
        for control in self.controls.values():
            control.follow(values)

    def finish_editing(self) -> None:
        self._fields.finish_editing()

    def show_problems(self, problems: Problems) -> list[str]:
        self._fields.show_problems(problems)
        return [say(problem) for place, problem in problems.items() if not place or place[0] not in self.controls]
