"""What a part of the benchmark gives back."""

import resource
import statistics
import time
from collections.abc import Callable

Figures = dict[str, float]
"""By a name that ends in its unit, such as `Merge (s)`."""


def seconds(work: Callable[[], object], times: int = 1) -> float:
    """The median by the clock on the wall."""
    taken = []
    for _ in range(times):
        started = time.perf_counter()
        work()
        taken.append(time.perf_counter() - started)
    return statistics.median(taken)


def peak_mb() -> float:
    """The most that this process has had resident."""
    try:
        with open("/proc/self/status", encoding="ascii") as status:  # noqa: PTH123
            return next(int(line.split()[1]) for line in status if line.startswith("VmHWM")) / 1024
    except FileNotFoundError:  # macOS, which counts in bytes
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20


def fixed_loop() -> float:
    """Seconds for work that never changes. A shared machine's speed wanders, and this shows by how much."""
    return seconds(lambda: sum(number & 3 for number in range(2_000_000)), times=5)
