"""Three raters' files into the lead's, against SQLite copying the same rows."""

import shutil
import sqlite3
import statistics
import tempfile
from contextlib import closing
from pathlib import Path

from slopedesk import desk
from tests.benchmarks.office import surveys
from tests.benchmarks.office.figures import Figures, peak_mb, seconds

RUNS = 3


def prepare(folder: Path, size: int) -> None:
    for rater in surveys.RATERS:
        surveys.rated_by(folder, size, rater)


def measure(folder: Path, size: int) -> Figures:
    """The whole of `merge` is timed: vetting the files, the backup, the hashes, the commit and the new state."""
    sources = [surveys.rated_by(folder, size, rater) for rater in surveys.RATERS]
    ours, plain = zip(*(_once(surveys.listed(folder, size), sources) for _ in range(RUNS)), strict=True)
    return {
        "Merge (s)": statistics.median(ours),
        "INSERT … SELECT of the same rows (s)": statistics.median(plain),
        "Merge ÷ INSERT … SELECT": statistics.median(ours) / statistics.median(plain),
        "Merge (MB)": peak_mb(),
    }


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
