"""One event of a tree, as a study's result gives it."""

from collections.abc import Mapping

from slopedesk.studies.study import Result


class EventResult(Result):
    path: tuple[str, ...]
    frequency: float
    loss: float
    losses: Mapping[str, float]
    risk: float


class NumberedEvent(EventResult):
    """`number` is the paper's."""

    number: int
