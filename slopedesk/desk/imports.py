"""What imports share: telling what they did, and trying them without keeping anything."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from typing import Any, Self, TypeVar

from slopedesk.desk.desk import Desk, Tally
from slopedesk.display.language import say, tr
from slopedesk.messages import Message
from slopedesk.register.changes import Outcome

T = TypeVar("T")

# A spreadsheet keeps 15 digits of a number, and Excel writes as few as 10 to a CSV file.
_KEPT_DIGITS = range(10, 16)


@dataclass(frozen=True, eq=False)
class Imported(Tally):
    """With the names of the records that changed, and what the user should check."""

    notes: tuple[str, ...] = ()
    changes: tuple[str, ...] = field(default=(), repr=False)

    def __eq__(self, other: object) -> bool:
        """The counts alone are compared, as for any tally."""
        return isinstance(other, Tally) and self._counts(self) == self._counts(other)

    def __hash__(self) -> int:
        return hash(self._counts(self))

    @staticmethod
    def _counts(tally: Tally) -> tuple[int, int, int]:
        return tally.added, tally.changed, tally.unchanged

    @classmethod
    def named(cls, names: Iterable[str], outcomes: Sequence[Outcome]) -> Self:
        changes = (name for name, outcome in zip(names, outcomes, strict=True) if outcome == "changed")
        return replace(cls.of(outcomes), changes=tuple(changes))

    def noting(self, notes: Iterable[Message]) -> Self:
        return replace(self, notes=tuple(dict.fromkeys([*self.notes, *map(say, notes)])))

    def forecast(self) -> str:
        """The same as `text`, for an import that was only rehearsed."""
        counts = tr(
            "Would add {added:,}, change {changed:,} and leave {unchanged:,} unchanged. Nothing has been written.",
            **vars(self),
        )
        return "\n".join([counts, *self.notes])

    def text(self) -> str:
        return "\n".join([super().text(), *self.notes])


def unrounded(given: Any, held: Any) -> Any:
    """The given values, but with the register's own for any number that a spreadsheet has only rounded."""
    if isinstance(given, dict) and isinstance(held, Mapping):
        return {name: unrounded(value, held.get(name)) for name, value in given.items()}
    if isinstance(given, float) and isinstance(held, float):
        rounded = (float(f"{held:.{digits}g}") for digits in _KEPT_DIGITS)
        return held if math.isclose(given, held, rel_tol=1e-14) or given in rounded else given
    return given


def rehearse(desk: Desk, work: Callable[[Desk], T]) -> T:
    """What `work` would return or raise. Neither the file nor `desk` changes."""
    with desk.register.rehearsal():
        return work(copy(desk))
