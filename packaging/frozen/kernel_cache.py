"""Tells numba where a frozen build's kernels are cached, and when they are out of date. `program.py` names it."""

import hashlib
import os
import sys
from collections.abc import Callable
from functools import cache
from pathlib import Path

from numba.core import caching


class Locator(caching.UserWideCacheLocator):
    """numba's own goes by the program that is running and its folder.

    The two programs would then throw away each other's kernels, and each move would leave a cache behind.
    """

    def __init__(self, function: Callable[..., object], file: str) -> None:
        super().__init__(function, file)  # type: ignore[no-untyped-call]
        self._module = function.__module__

    def get_cache_path(self) -> str:
        return str(Path(os.environ["NUMBA_CACHE_DIR"], self._module))

    def get_source_stamp(self) -> bytes:
        return _digest(Path(sys.executable).with_stem("slopedesk"))


@cache
def _digest(program: Path) -> bytes:
    """The console program holds every module, so any other build has another digest."""
    with program.open("rb") as file:
        return hashlib.file_digest(file, "sha256").digest()
