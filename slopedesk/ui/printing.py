"""Previewing a report, and saving or printing it."""

import tempfile
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import count
from pathlib import Path

from PySide6.QtCore import QFile, QRectF, Qt
from PySide6.QtGui import QImage, QPageSize, QPainter
from PySide6.QtPdf import QPdfDocument
from PySide6.QtPdfWidgets import QPdfView
from PySide6.QtPrintSupport import QPrintDialog, QPrinter

from slopedesk.display.language import LANGUAGES, language, tr
from slopedesk.engine.progress import Progress
from slopedesk.files.output import check_pdf_name, replacing
from slopedesk.messages import UserError, msg
from slopedesk.ui import dialogs
from slopedesk.ui.bench import Bench
from slopedesk.ui.pdf_parts import PartedPdf, in_parts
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
    """The report waits in a temporary file, and a long one is shown a part at a time."""

    def __init__(self, bench: Bench, offered: Sequence[Printable]) -> None:
        super().__init__(bench.window, tr("Print preview"))
        self._bench, self._offered = bench, offered
        self._scratch = tempfile.TemporaryDirectory(prefix="slopedesk-", ignore_cleanup_errors=True)
        self._names = (Path(self._scratch.name, f"{number}.pdf") for number in count())
        self._pdf: PartedPdf | None = None
        self._made = 0, language()
        self.document, self._file = QPdfDocument(self), QFile(self)
        self._view = QPdfView(self)
        self._view.setAccessibleName(tr("Print preview"))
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
        self._part = Choice(tr("Pages shown"), self._show_part)
        self._pages = label("", "muted")
        actions = (
            button(tr("Close"), self.reject),
            button(tr("Save as PDF…"), self.save),
            button(tr("Print…"), self.print, "primary"),
        )
        self.setLayout(
            column(
                row(self._which, self._language, zoom, self._part, self._pages, None, *actions),
                (self._view, 1),
                margin=True,
            )
        )
        self.resize(900, min(900, self.screen().availableGeometry().height() - 60))

    def make(self) -> bool:
        """Write the chosen report and show it. If that fails or is cancelled, the one before stays."""
        wanted = self._which.currentIndex(), self._language.value
        printable = self._offered[wanted[0]]

        def work(progress: Progress) -> PartedPdf:
            printable.write(path := next(self._names), wanted[1], progress)
            return PartedPdf(path)

        pdf = self._bench.wait_for(tr("Making the report…"), work) if self._bench.may_reveal(printable.keys) else None
        if pdf:
            self._let_go()
            self._pdf, self._made = pdf.value, wanted
            parts = in_parts(range(pdf.value.count))
            self._part.offer((f"{part[0] + 1:,}–{part[-1] + 1:,}", place) for place, part in enumerate(parts))
            self._part.setVisible(len(parts) > 1)
            self._show_part(0)
            self._pages.setText(tr("{count} {count:page|pages}", count=pdf.value.count))
        self._which.setCurrentIndex(self._made[0])
        self._language.pick(self._made[1])
        return bool(pdf)

    @property
    def _report(self) -> PartedPdf:
        assert self._pdf is not None  # the dialog is shown only once one has been made
        return self._pdf

    def _show_part(self, place: int) -> None:
        self._report.load(in_parts(range(self._report.count))[place], self.document, self._file)
        self._view.verticalScrollBar().setValue(0)

    def discard(self) -> None:
        self._let_go()
        self._scratch.cleanup()
        self.deleteLater()

    def _let_go(self) -> None:
        """Windows deletes no file that is open."""
        self.document.close()
        self._file.close()
        if self._pdf:
            with suppress(OSError):
                self._pdf.path.unlink()

    def save(self) -> None:
        stem = dialogs.file_stem(self._offered[self._made[0]].file_stem)
        suggested = self._bench.desk.path.with_name(f"{stem}.pdf")
        if path := dialogs.file_to_save(self, tr("Save as PDF"), suggested, dialogs.file_kind("PDF", [".pdf"])):
            self._save_as(path)

    def print(self) -> None:
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
        printer.setDocName(self._offered[self._made[0]].file_stem)
        dialog = QPrintDialog(printer, self)
        dialog.setMinMax(1, self._report.count)
        accepted = dialog.exec()
        if accepted and printer.outputFileName().lower().endswith(".pdf") and printer.pageRanges().isEmpty():
            self._save_as(Path(printer.outputFileName()))  # its text stays searchable
        elif accepted:
            self._bench.wait_for(tr("Printing…"), lambda progress: print_pdf(self._report, printer, progress))
        dialog.deleteLater()

    def _save_as(self, path: Path) -> None:
        def work(_: Progress) -> None:
            check_pdf_name(path)
            with replacing(path) as temporary:
                self._report.copy_to(temporary)

        if self._bench.wait_for(tr("Save as PDF"), work):
            self._pages.setText(tr("Saved {name}", name=path.name))


def _rendered(pdf: PartedPdf, pages: Sequence[int]) -> Iterator[QImage]:
    document, source = QPdfDocument(), QFile()
    try:
        for part in in_parts(pages):
            pdf.load(part, document, source)
            for page in range(len(part)):
                yield document.render(page, (document.pagePointSize(page) * (_PRINT_DPI / 72)).toSize())
    finally:
        document.close()
        source.close()


def print_pdf(pdf: PartedPdf, printer: QPrinter, progress: Progress) -> None:
    """Send the chosen pages to a printer. The pages have their own margins, so they go on the whole sheet."""
    ranges = printer.pageRanges()
    pages = [page for page in range(pdf.count) if ranges.isEmpty() or ranges.contains(page + 1)]
    copies = 1 if printer.supportsMultipleCopies() else printer.copyCount()
    printer.setFullPage(True)
    painter = QPainter()
    if not painter.begin(printer):
        raise UserError(msg("The printer did not accept the report. Check it, or save the report as PDF."))
    try:
        for done, picture in enumerate(each for _ in range(copies) for each in _rendered(pdf, pages)):
            progress(done, copies * len(pages))
            if done:
                printer.newPage()
            on_paper = picture.size().scaled(painter.viewport().size(), Qt.AspectRatioMode.KeepAspectRatio)
            painter.drawImage(QRectF(0, 0, on_paper.width(), on_paper.height()), picture)
    except BaseException:
        printer.abort()
        raise
    finally:
        painter.end()
