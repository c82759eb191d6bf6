"""What the editor asks of each input's widget, and the widgets of the inputs that fit on one line."""

from abc import abstractmethod
from collections.abc import Callable, Mapping
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QLineEdit

from slopedesk.display.language import say, tr
from slopedesk.messages import Message
from slopedesk.studies.inputs import Input, Place, Values
from slopedesk.studies.site import Site
from slopedesk.ui.studies.entries import text_of, value_of
from slopedesk.ui.studies.values import options_of
from slopedesk.ui.widgets.basics import Choice, literal

Edited = Callable[[], None]
Problems = Mapping[Place, Message]


def problems_under(step: str | int, problems: Problems) -> Problems:
    """Those of one input or row, by their places within it."""
    return {place[1:]: problem for place, problem in problems.items() if place[:1] == (step,)}


class Control:
    """Mixed into a widget that is made from an `Input` and what to call after each edit."""

    site = Site()

    @abstractmethod
    def given(self) -> Any:
        """None while it is blank."""

    @abstractmethod
    def show_value(self, value: Any) -> None:
        """This is no edit. Until there is one, `given` returns the same value."""

    def use_site(self, site: Site) -> None:
        """What its choices are drawn from."""
        self.site = site

    def follow(self, values: Values) -> None:
        """Adapt to an edit of the other inputs."""

    def finish_editing(self) -> None:
        """Take in what is still being typed."""

    def show_problems(self, problems: Problems) -> list[str]:
        """Show those that belong beside one of its parts, and return the others, to be said under it."""
        return list(dict.fromkeys(map(say, problems.values())))


class LineControl(QLineEdit, Control):
    def __init__(self, each: Input, edited: Edited) -> None:
        super().__init__()
        self._input = each
        self._shown: tuple[str, Any] = "", None
        self.setAccessibleName(say(each.about.label))
        self.setAlignment(Qt.AlignmentFlag.AlignRight if each.shape == "number" else Qt.AlignmentFlag.AlignLeft)
        self.editingFinished.connect(edited)
        self.hint(None)

    def given(self) -> Any:
        """The text of a number is rounded, so it is read only once it has changed."""
        text, value = self._shown
        return value if text and self.text() == text else value_of(self._input, self.text(), self.site)

    def show_value(self, value: Any) -> None:
        self._shown = text_of(self._input, value, self.site), value
        self.setText(self._shown[0])
        self.setCursorPosition(0)

    def hint(self, known: Any) -> None:
        """Show in grey what a blank stands for: what the register knows, or else the default."""
        stands_for = self._input.default if known is None else known
        is_needed = known is None and self._input.required
        self.setPlaceholderText(tr("required") if is_needed else text_of(self._input, stands_for, self.site))


class ChoiceControl(Choice, Control):
    def __init__(self, each: Input, edited: Edited) -> None:
        super().__init__(say(each.about.label), lambda _: edited(), letters=14)
        self._input = each

    def given(self) -> Any:
        return self.value

    def show_value(self, value: Any) -> None:
        """The default's entry stands for a blank, unless it was given. With no such entry, the blank comes first."""
        default, options = self._input.default, options_of(self._input, self.site)
        if value not in (None, "") and value not in [key for _, key in options]:
            options.append((str(value), value))
        if default and default in [key for _, key in options]:
            self.offer([(name, None if key == default != value else key) for name, key in options], value)
        else:
            blank = text_of(self._input, default, self.site) or tr("(not chosen)")
            self.offer([(blank, None), *((name, key) for name, key in options if not key == default == "")], value)


class FlagControl(QCheckBox, Control):
    def __init__(self, each: Input, edited: Edited) -> None:
        super().__init__(literal(say(each.about.label)))
        self._default = bool(each.default)
        self._value: Any = None
        self._can_be_blank = each.default is not None
        self.clicked.connect(self._take)
        self.clicked.connect(lambda: edited())

    def given(self) -> Any:
        return self._value

    def show_value(self, value: Any) -> None:
        self._value = value
        self.setChecked(self._default if value is None else value is True)

    def _take(self) -> None:
        self._value = None if self._can_be_blank and self.isChecked() == self._default else self.isChecked()
