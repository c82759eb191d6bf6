"""How long work reports its progress, and is cancelled."""

from collections.abc import Callable

Progress = Callable[[int, int], None]
"""Told (done, total) as work goes on; a total of 0 means unknown. If it raises, the work stops and nothing changes."""


def unwatched(done: int, total: int) -> None:
    """The `Progress` of work that nobody is watching."""
