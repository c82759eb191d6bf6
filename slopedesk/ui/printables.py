"""The reports that the window offers to print."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from slopedesk.display.language import tr
from slopedesk.engine.progress import Progress
from slopedesk.ui.bench import Bench


@dataclass(frozen=True)
class Printable:
    """A report on offer. `write` takes the path, the language and the progress; `keys` are the slopes that it shows."""

    title: str
    file_stem: str
    write: Callable[[Path, str, Progress], int]
    keys: list[str]


def slope_reports(bench: Bench, keys: list[str]) -> list[Printable]:
    """The report of the slopes in hand, and that of the whole register."""
    dossiers, stem = bench.desk.survey.dossiers, bench.desk.path.stem

    def printable(title: str, name: str, chosen: list[str]) -> Printable:
        def write(path: Path, tongue: str, progress: Progress) -> int:
            from slopedesk.reports import write_slope_report

            return write_slope_report(bench.desk, path, chosen, tongue, progress)

        return Printable(title, name, write, chosen)

    offered = []
    if len(keys) == 1:
        code = dossiers[keys[0]].slope.code
        offered.append(printable(tr("Slope {code}", code=code), f"{stem}-{code}", keys))
    elif 0 < len(keys) < len(dossiers):
        offered.append(printable(tr("The {count} selected slopes", count=len(keys)), stem, keys))
    if len(dossiers) > 1 or not offered:
        offered.append(printable(tr("All {count} slopes", count=len(dossiers)), stem, list(dossiers)))
    return offered
