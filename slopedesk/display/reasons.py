"""Why a figure is what it is: the parts that it comes from, each of which can be opened in turn."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from slopedesk.display.language import tr
from slopedesk.display.numbers import significant, yen
from slopedesk.engine.event_tree import Event


@dataclass(frozen=True)
class Reason:
    """`detail` says how the value follows from its parts or, if it has none, where it comes from.

    `parts` are worked out only when they are opened. `synthetic` says whether a figure rests on synthetic data, and
    is None for a part, or if that is not known.
    """

    label: str
    value: str
    detail: str = ""
    parts: Callable[[], Sequence["Reason"]] = field(default=tuple, compare=False)
    synthetic: bool | None = field(default=None, compare=False)

    def marked(self, synthetic: bool) -> "Reason":
        """What the reason already knows of itself stands."""
        return replace(self, synthetic=synthetic) if self.synthetic is None else self

    @property
    def may_have_parts(self) -> bool:
        """Known without working them out."""
        return self.parts is not tuple


Why = Callable[[], Reason]


def given(label: str, value: str, detail: str = "") -> Reason:
    """The end of a chain: something that the user entered."""
    return Reason(label, value, detail or tr("An input of the study"))


def event_reason(
    label: str, event: Event, frequency: Callable[[], Sequence[Reason]], loss: Callable[[], Sequence[Reason]]
) -> Reason:
    """An event's risk, given the parts of its frequency and of its loss."""
    parts = [
        Reason(tr("Times a year"), significant(event.frequency), parts=frequency),
        Reason(tr("Loss each time"), yen(event.loss), parts=loss),
    ]
    return Reason(label, yen(event.risk), tr("Times a year × loss"), lambda: parts)
