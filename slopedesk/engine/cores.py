"""Threads for the compiled kernels, which release the interpreter's lock."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import numba


@contextmanager
def thread_pool(threads: int | None = None) -> Iterator[ThreadPoolExecutor]:
    """A thread for each core by default. Leaving it drops the work not yet begun, and waits for the rest."""
    pool = ThreadPoolExecutor(threads or numba.config.NUMBA_NUM_THREADS)  # type: ignore[attr-defined]
    try:
        yield pool
    finally:
        pool.shutdown(cancel_futures=True)
