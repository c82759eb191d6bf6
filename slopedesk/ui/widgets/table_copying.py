"""A table's rows on the clipboard, as Excel takes them."""

import csv
import io
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import partial

from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QApplication

from slopedesk.display.blocks import Table
from slopedesk.display.language import language, tr
from slopedesk.engine.progress import Progress
from slopedesk.files.headers import computed_header
from slopedesk.model.cells import as_text
from slopedesk.ui.tasks import Cancelled, run_task


def copy_rows(table: Table, rows: Iterable[int]) -> None:
    """Put rows on the clipboard, under their titles. Numbers go unrounded, and text is never a formula."""
    with suppress(Cancelled):
        text = run_task(QApplication.activeWindow(), tr("Copying…"), partial(_as_text, table, list(rows)))
        QGuiApplication.clipboard().setText(text)


def _as_text(table: Table, rows: Sequence[int], progress: Progress) -> str:
    text = io.StringIO()
    writer = csv.writer(text, delimiter="\t", lineterminator="\n")
    if table.has_header:
        titles = (computed_header(each.title, language()) if each.computed else each.title for each in table.columns)
        writer.writerow(as_text(title.replace("\n", " ")) for title in titles)
    for done, row in enumerate(rows):
        progress(done, len(rows))
        writer.writerow(as_text(cell.text) if cell.value is None else f"{cell.value:.15g}" for cell in table.rows[row])
    return text.getvalue()
