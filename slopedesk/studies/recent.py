"""Keeps the latest results of something slow, whose arguments `functools.lru_cache` could not take as a key."""

import threading
from collections.abc import Callable, Hashable
from typing import Generic, TypeVar

T = TypeVar("T")


class Recent(Generic[T]):
    """The `most` that were last asked for. It is safe on any thread, and none waits for another's work."""

    def __init__(self, most: int) -> None:
        self._most = most
        self._kept: dict[Hashable, T] = {}
        self._lock = threading.Lock()

    def get(self, key: Hashable, make: Callable[[], T]) -> T:
        """Nothing is kept if `make` raises."""
        found = self._kept.get(key)
        if found is None:
            found = make()
        with self._lock:
            self._kept.pop(key, None)
            self._kept[key] = found
            if len(self._kept) > self._most:
                del self._kept[next(iter(self._kept))]
        return found
