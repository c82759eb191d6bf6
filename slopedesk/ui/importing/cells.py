"""Reading a study's own table, with a choice of sheet and columns if it cannot be read as it is."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from PySide6.QtWidgets import QWidget

from slopedesk.display.language import language, tr
from slopedesk.engine.progress import Progress
from slopedesk.files.sheets import is_blank
from slopedesk.files.tables import AS_FOUND, ReadOptions
from slopedesk.files.wanted import Wanted
from slopedesk.messages import UserError
from slopedesk.ui.importing.reading import Found, ReadingDialog, Trial
from slopedesk.ui.tasks import Cancelled, run_task

Cells = list[list[str]]


def read_cells_asking(
    parent: QWidget, title: str, path: Path, wanted: Wanted, read: Callable[[Path, ReadOptions], Cells]
) -> Cells:
    """No cells if the user gives up. A chosen column comes under its field's label."""
    titled = wanted.titled(language())
    cells: Cells = []

    def attempt(options: ReadOptions, _: Progress) -> Found:
        cells[:] = read(path, titled.checked(options))
        return Found(tr("{count:,} {count:row|rows}", count=sum(not is_blank(line) for line in cells) - 1))

    with suppress(Cancelled):
        with suppress(UserError):
            run_task(parent, tr("Reading…"), lambda progress: attempt(AS_FOUND, progress))
            return cells
        dialog = ReadingDialog(parent, title, [path], lambda: Trial(titled, attempt))
        if not dialog.look():
            dialog.deleteLater()
        elif dialog.ask():
            return cells
    return []
