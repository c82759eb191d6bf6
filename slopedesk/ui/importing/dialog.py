"""The import dialog: how to read the files, what is wrong in them, and what importing would do."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from slopedesk.desk.desk import Desk, Tally
from slopedesk.desk.imports import Imported, rehearse
from slopedesk.display.language import tr
from slopedesk.engine.progress import Progress
from slopedesk.files.tables import ReadOptions
from slopedesk.files.wanted import Wanted
from slopedesk.messages import UserError
from slopedesk.ui.bench import Bench
from slopedesk.ui.importing.reading import Found, ReadingDialog, Trial
from slopedesk.ui.tasks import Cancelled
from slopedesk.ui.widgets.basics import Choice

T = TypeVar("T")


@dataclass(frozen=True)
class Job:
    """One kind of import: the columns that it looks for, and the work itself."""

    wanted: Wanted
    run: Callable[[Desk, ReadOptions, Progress], Imported]


def import_tables(
    bench: Bench, title: str, paths: Sequence[Path], job: Callable[[], Job], extra: Sequence[Choice] = ()
) -> None:
    if bench.has_rater():
        dialog = ImportDialog(bench, title, paths, job, extra)
        if not dialog.look():
            dialog.deleteLater()
        elif bench.attempt(dialog.ask) and dialog.imported:
            bench.told.emit(Tally.text(dialog.imported))


class ImportDialog(ReadingDialog):
    """Each choice rehearses the import again."""

    def __init__(
        self, bench: Bench, title: str, paths: Sequence[Path], job: Callable[[], Job], extra: Sequence[Choice] = ()
    ) -> None:
        super().__init__(bench.window, title, paths, lambda: _rehearsal(bench.desk, job()), extra)
        self._bench, self._job = bench, job
        self.imported: Imported | None = None
        self.go_ahead.setText(tr("Import"))

    def _wait_for(self, title: str, work: Callable[[Progress], T]) -> T:
        return self._bench.run(title, work)

    def accept(self) -> None:
        job, options = self._job(), self.options
        try:
            self.imported = self._bench.run(tr("Importing…"), lambda told: job.run(self._bench.desk, options, told))
        except UserError as error:
            self._show(error)
        except Cancelled:
            pass
        else:
            super().accept()


def _rehearsal(desk: Desk, job: Job) -> Trial:
    def run(options: ReadOptions, progress: Progress) -> Found:
        done = rehearse(desk, lambda copy: job.run(copy, options, progress))
        return Found(done.forecast(), [tr("Changes {name}", name=name) for name in done.changes], bool(done.notes))

    return Trial(job.wanted, run)
