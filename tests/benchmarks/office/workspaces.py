"""The first visit to each workspace and to the whole register's History, with a saved study on every slope.

The real program is driven as in `window`, with blind rating off. A visit is complete when nothing is left to arrive.
Its stall is the longest time for which the event loop did not turn. Work on another thread is waited for for 0.2 s
before its progress shows, so a stall of just over 200 ms is work that has left the UI thread.
"""

from pathlib import Path

from tests.benchmarks.office.driving import drive
from tests.benchmarks.office.figures import Figures
from tests.benchmarks.office.studied import studied


def prepare(folder: Path, size: int) -> None:
    studied(folder, size)


def measure(folder: Path, size: int) -> Figures:
    run, figures = drive("visiting", studied(folder, size), blind=False), {}
    for name, (complete, stall) in run["visits"].items():
        figures |= {f"{name.title()}, complete (s)": complete, f"{name.title()}, longest stall (ms)": 1000 * stall}
    return figures | {"After every workspace (MB)": run["mb"]}
