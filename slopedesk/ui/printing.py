"""Previewing a report, and saving or printing it."""

import shutil
import tempfile
from collections.abc import Sequence
from contextlib import suppress
from itertools import count
from pathlib import Path

from PySide6.QtCore import QFile, QRectF, QSizeF, Qt
from PySide6.QtGui import QPageSize, QPainter
from PySide6.QtPdf import QPdfDocument
from PySide6.QtPdfWidgets import QPdfView
from PySide6.QtPrintSupport import QPrintDialog, QPrinter

from slopedesk.desk.desk import Progress
from slopedesk.display.language import LANGUAGES, language, tr
from slopedesk.files.output import check_pdf_name, replacing
from slopedesk.messages import UserError, msg
from slopedesk.ui import dialogs
from slopedesk.ui.bench import Bench
from slopedesk.ui.printables import Printable
from slopedesk.ui.widgets.basics import Choice, button, column, label, row

_PRINT_DPI = 300


def preview(bench: Bench, offered: Sequence[Printable]) -> None:
    dialog = PreviewDialog(bench, offered)
    try:
        if dialog.make():
            dialog.ask()
    finally:
        dialog.discard()


class PreviewDialog(dialogs.Dialog):
    """The report waits in a temporary file, from which only the pages in sight are read."""

    def __init__(self, bench: Bench, offered: Sequence[Printable]) -> None:
        super().__init__(bench.window, tr("Print preview"))
        self._bench, self._offered = bench, offered
        self._scratch = tempfile.TemporaryDirectory(prefix="slopedesk-", ignore_cleanup_errors=True)
        self._names = (Path(self._scratch.name, f"{number}.pdf") for number in count())
        self._pdf, self._made = next(self._names), (0, language())
        self.document, self._file = QPdfDocument(self), QFile(self)
        self._view = QPdfView(self)
        self._view.setPageMode(QPdfView.PageMode.MultiPage)
        self._view.setZoomMode(QPdfView.ZoomMode.FitToWidth)
        self._view.setDocument(self.document)
        self._which = Choice(tr("Report"), lambda _: self.make()).offer(
            (each.title, place) for place, each in enumerate(offered)
        )
        self._language = Choice(tr("Language"), lambda _: self.make())
        self._language.offer([(name, code) for code, name in LANGUAGES.items()], language())
        zooms = (tr("Page width"), QPdfView.ZoomMode.FitToWidth), (tr("Whole page"), QPdfView.ZoomMode.FitInView)
        zoom = Choice(tr("Zoom"), self._view.setZoomMode).offer(zooms)
        self._pages = label("", "muted")
        actions = (
            button(tr("Close"), self.reject),
            button(tr("Save as PDF…"), self.save),
            button(tr("Print…"), self.print, "primary"),
        )
        self.setLayout(
            column(row(self._which, self._language, zoom, self._pages, None, *actions), (self._view, 1), margin=True)
        )
        self.resize(900, min(900, self.screen().availableGeometry().height() - 60))

    def make(self) -> bool:
        """Write the chosen report and show it. If that fails or is cancelled, the one before stays."""
        wanted = self._which.currentIndex(), self._language.value
        printable = self._offered[wanted[0]]

        def work(progress: Progress) -> Path:
            printable.write(path := next(self._names), wanted[1], progress)
            return path

        pdf = self._bench.wait_for(tr("Making the report…"), work) if self._bench.may_reveal(printable.keys) else None
        if pdf:
            self._let_go()
            self._pdf, self._made = pdf.value, wanted
            _load(self.document, self._file, self._pdf)
            self._pages.setText(tr("{count} {count:page|pages}", count=self.document.pageCount()))
        self._which.setCurrentIndex(self._made[0])
        self._language.setCurrentIndex(list(LANGUAGES).index(self._made[1]))
        return bool(pdf)

    def discard(self) -> None:
        self._let_go()
        self._scratch.cleanup()
        self.deleteLater()

    def _let_go(self) -> None:
        """Windows deletes no file that is open."""
        self.document.close()
        self._file.close()
        with suppress(OSError):
            self._pdf.unlink()

    def save(self) -> None:
        stem = "".join("_" if letter in '\\/:*?"<>|' else letter for letter in self._offered[self._made[0]].file_stem)
        suggested = self._bench.desk.path.with_name(f"{stem}.pdf")
        if path := dialogs.file_to_save(self, tr("Save as PDF"), suggested, dialogs.file_kind("PDF", [".pdf"])):
            self._save_as(path)

    def print(self) -> None:
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
        printer.setDocName(self._offered[self._made[0]].file_stem)
        dialog = QPrintDialog(printer, self)
        dialog.setMinMax(1, self.document.pageCount())
        accepted = dialog.exec()
        if accepted and printer.outputFileName().lower().endswith(".pdf") and printer.pageRanges().isEmpty():
            self._save_as(Path(printer.outputFileName()))  # its text stays searchable
        elif accepted:
            self._bench.wait_for(tr("Printing…"), lambda progress: print_pdf(self._pdf, printer, progress))
        dialog.deleteLater()

    def _save_as(self, path: Path) -> None:
        def work(_: Progress) -> None:
            check_pdf_name(path)
            with replacing(path) as temporary:
                shutil.copyfile(self._pdf, temporary)

        if self._bench.wait_for(tr("Save as PDF"), work):
            self._pages.setText(tr("Saved {name}", name=path.name))


def _load(document: QPdfDocument, file: QFile, path: Path) -> None:
    """Through a file of our own, because a document keeps one that it opened until it is destroyed."""
    file.setFileName(str(path))
    file.open(QFile.OpenModeFlag.ReadOnly)
    document.load(file)


def print_pdf(pdf: Path, printer: QPrinter, progress: Progress) -> None:
    """Send the chosen pages to a printer. The pages have their own margins, so they go on the whole sheet."""
    document = QPdfDocument()
    _load(document, QFile(document), pdf)
    ranges = printer.pageRanges()
    pages = [page for page in range(document.pageCount()) if ranges.isEmpty() or ranges.contains(page + 1)]
    pages *= 1 if printer.supportsMultipleCopies() else printer.copyCount()
    printer.setFullPage(True)
    painter = QPainter()
    if not painter.begin(printer):
        raise UserError(msg("The printer did not accept the report. Check it, or save the report as PDF."))
    try:
        for done, page in enumerate(pages):
            progress(done, len(pages))
            if done:
                printer.newPage()
            size = document.pagePointSize(page)
            on_paper = size.scaled(QSizeF(painter.viewport().size()), Qt.AspectRatioMode.KeepAspectRatio)
            painter.drawImage(
                QRectF(0, 0, on_paper.width(), on_paper.height()),
                document.render(page, (size * (_PRINT_DPI / 72)).toSize()),
            )
    except BaseException:
        printer.abort()
        raise
    finally:
        painter.end()
