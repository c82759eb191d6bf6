"""Three raters' files into the lead's, against SQLite copying the same rows."""

import shutil
import sqlite3
import statistics
import tempfile
from contextlib import closing
from itertools import product
from pathlib import Path

from slopedesk import desk
from tests.benchmarks.office import surveys
from tests.benchmarks.office.figures import Figures, peak_mb, seconds

RUNS = 3
CASES = {"Merge of copies": False, "Merge of own imports": True}


def prepare(folder: Path, size: int) -> None:
    for rater, own_list in product(surveys.RATERS, CASES.values()):
        surveys.rated_by(folder, size, rater, own_list=own_list)
    surveys.listed(folder, size)


def measure(folder: Path, size: int) -> Figures:
    """The whole of `merge` is timed: vetting the files, the backup, the hashes, the commit and the new state.

    The raters began with copies of the lead's file, or each imported the list of slopes for themselves.
    """
    figures = {}
    for name, own_list in CASES.items():
        sources = [surveys.rated_by(folder, size, rater, own_list=own_list) for rater in surveys.RATERS]
        runs = [_once(surveys.listed(folder, size), sources) for _ in range(RUNS)]
        ours, plain = map(statistics.median, zip(*runs, strict=True))
        figures |= {f"{name} (s)": ours, f"{name} ÷ INSERT … SELECT": ours / plain}
    return figures | {"Merge (MB)": peak_mb()}


def _once(listed: Path, sources: list[Path]) -> tuple[float, float]:
    with tempfile.TemporaryDirectory() as scratch:
        with desk.Desk.open(shutil.copy(listed, Path(scratch, "ours.slopedesk"))) as lead:
            ours = seconds(lambda: desk.merge(lead, sources))
        with closing(sqlite3.connect(shutil.copy(listed, Path(scratch, "plain.slopedesk")))) as connection:
            return ours, seconds(lambda: _copy_rows(connection, sources))


def _copy_rows(connection: sqlite3.Connection, sources: list[Path]) -> None:
    connection.execute("PRAGMA foreign_keys = ON")
    for number, source in enumerate(sources):
        connection.execute(f"ATTACH ? AS source{number}", [str(source)])
    with connection:
        for number in range(len(sources)):
            for table in ("changes", "revisions", "records", "forms"):
                connection.execute(f"INSERT OR IGNORE INTO {table} SELECT * FROM source{number}.{table}")
