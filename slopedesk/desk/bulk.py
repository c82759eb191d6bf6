"""Keeping Python's garbage collector from searching very many objects again and again."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_VERY_MANY = 100_000


@contextmanager
def collector_paused() -> Iterator[None]:
    """Python would otherwise search them for cycles again and again as they are made, and find none."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            _count_as_old()
            gc.enable()


def _count_as_old() -> None:
    """Or they would all be searched once for each generation. What the caller's program has frozen stays frozen."""
    if not gc.get_freeze_count() and len(gc.get_objects(0)) > _VERY_MANY:
        gc.freeze()
        gc.unfreeze()


@contextmanager
def collector_narrowed() -> Iterator[None]:
    """For long work that makes cycles. Each full search for them would otherwise go through the whole register too."""
    is_first = not gc.get_freeze_count()
    if is_first:
        gc.freeze()
    try:
        yield
    finally:
        if is_first:
            gc.unfreeze()
