"""The window, from launch to rating. Every figure comes from the real program in a new process, at 1280 × 720.

Start: from launch to the first paint of the window, and then to that of the register's table. The median of several
starts, each beside that of a bare Qt window. Memory is the peak, once the work that follows the table is done: reading
the rest of a large register, its map, and the backup that is due.

Keys and clicks: from the event until the answer is painted. Sorts, filters and searches are each done once, in a window
that has come to rest; the worst is over blind rating on and off, and a rater who has and has not submitted. Marks are
typed by a fourth rater. The same is then done with a saved study on every slope.
On a busy machine, SLOPEDESK_BENCH_CPU=1 counts all but the starts in CPU time, which leaves out waiting for the disk.
"""

from pathlib import Path
from statistics import median

from tests.benchmarks.office import surveys
from tests.benchmarks.office.driving import bare_window, drive
from tests.benchmarks.office.figures import Figures
from tests.benchmarks.office.studied import studied

STARTS = 5
VIEWS = (("A", True), ("D", True), ("D", False))


def prepare(folder: Path, size: int) -> None:
    studied(folder, size)


def measure(folder: Path, size: int) -> Figures:
    plain, with_studies = surveys.merged(folder, size), studied(folder, size)
    figures = _starts(plain) | _keys(plain, "")
    start = drive("starting", with_studies)
    figures |= {"Table usable, with studies (s)": start["usable"], "Window, with studies (MB)": start["mb"]}
    return figures | _keys(with_studies, ", with studies")


def _starts(register: Path) -> Figures:
    runs = [
        (bare_window(), drive("starting", register, language="en"), drive("starting", register, language="ja"))
        for _ in range(STARTS)
    ]
    bare, english, japanese = zip(*runs, strict=True)
    hasty = drive("hasty", register)

    def usual(starts: tuple[dict, ...], name: str) -> float:
        return median(start[name] for start in starts)

    return {
        "Bare Qt window (s)": median(bare),
        "Window shown ÷ bare, English": usual(english, "shown") / median(bare),
        "Window shown ÷ bare, Japanese": usual(japanese, "shown") / median(bare),
        "Table usable (s)": usual(japanese, "usable"),
        "Table usable (s of CPU)": usual(japanese, "usable_cpu"),
        "Table usable, all marks hidden (s)": drive("starting", register, rater="D")["usable"],
        "Then at rest after (s)": usual(japanese, "settled"),
        "Longest stall meanwhile (ms)": 1000 * usual(japanese, "stall"),
        "Search before it is at rest (ms)": 1000 * hasty["search"],
        "Sort by name before it is at rest (ms)": 1000 * hasty["name"],
        "Sort by status before it is at rest (ms)": 1000 * hasty["status"],
        "Window (MB)": usual(japanese, "mb"),
    }


def _keys(register: Path, suffix: str) -> Figures:
    lists = [drive("listing", register, rater=rater, blind=blind) for rater, blind in VIEWS]
    sheets = [drive("rating", register, rater="D", blind=blind) for blind in (True, False)]
    figures = {}
    for title, runs, name in (
        ("Mark", sheets, "mark"),
        ("Next karte", sheets, "next"),
        ("Sort", lists, "sort"),
        ("Filter or search", lists, "filter"),
        ("Map redrawn after it", lists, "map"),
    ):
        times = [1000 * each for run in runs for each in run[name]]
        figures |= {f"{title}{suffix}, median (ms)": median(times), f"{title}{suffix}, worst (ms)": max(times)}
    return figures
