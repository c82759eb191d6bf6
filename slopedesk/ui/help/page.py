"""A page of help on the screen, which also prints."""

import html
from collections.abc import Iterable, Iterator
from pathlib import Path

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import (
    QFont,
    QImage,
    QPageLayout,
    QPageSize,
    QTextBlockFormat,
    QTextCursor,
    QTextDocument,
    QTextFrameFormat,
    QTextTable,
)
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QPushButton, QTextBrowser

from slopedesk.display import look
from slopedesk.display.blocks import Block, Heading, Note, Table
from slopedesk.display.language import explain, tr
from slopedesk.files.output import check_pdf_name, replacing
from slopedesk.messages import UserError
from slopedesk.resources import GUIDE
from slopedesk.ui import dialogs
from slopedesk.ui.theme import MARGIN, colour
from slopedesk.ui.widgets.basics import button

_PICTURE_WIDTH = 600


class Page(QTextBrowser):
    """It opens no link by itself. Its type is sized in points, which unlike pixels mean the same on paper."""

    def __init__(self, name: str, points: float = 10, *, landscape: bool = False) -> None:
        super().__init__(openLinks=False)
        self.setTabChangesFocus(True)
        self.title, self._is_landscape = name, landscape
        self.setAccessibleName(name)
        font = QFont(list(look.FONT_FAMILIES))
        font.setPointSizeF(points)
        self.setFont(font)
        self.document().setDocumentMargin(MARGIN)

    def show_markdown(self, text: str) -> None:
        self.setMarkdown(text)
        self._fit_pictures()
        self.space_out()

    def space_out(self) -> None:
        """Open up the lines, and rule the tables."""
        everything, spacing = QTextCursor(self.document()), QTextBlockFormat()
        everything.select(QTextCursor.SelectionType.Document)
        spacing.setLineHeight(4, QTextBlockFormat.LineHeightTypes.LineDistanceHeight.value)
        everything.mergeBlockFormat(spacing)
        for table in self.document().rootFrame().childFrames():
            if isinstance(table, QTextTable):
                ruled = table.format()
                ruled.setBorder(1)
                ruled.setBorderCollapse(True)
                ruled.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
                ruled.setBorderBrush(colour(look.RULE))
                ruled.setCellPadding(4)
                table.setFormat(ruled)

    def _fit_pictures(self) -> None:
        cursor = QTextCursor(self.document())
        while not (cursor := self.document().find("\ufffc", cursor)).isNull():
            picture = cursor.charFormat().toImageFormat()
            image = QImage(str(GUIDE / picture.name()))
            if not image.isNull():
                pixels = round(_PICTURE_WIDTH * self.devicePixelRatio())
                smooth = image.scaledToWidth(pixels, Qt.TransformationMode.SmoothTransformation)
                self.document().addResource(QTextDocument.ResourceType.ImageResource, QUrl(picture.name()), smooth)
                picture.setWidth(_PICTURE_WIDTH)
                cursor.setCharFormat(picture)

    def print_buttons(self) -> tuple[QPushButton, QPushButton]:
        return button(tr("Save as PDF…"), self.save_pdf), button(tr("Print…"), self.print_page)

    def print_page(self) -> None:
        printer = self._printer()
        dialog = QPrintDialog(printer, self)
        if dialog.exec():
            self.document().print_(printer)
        dialog.deleteLater()

    def save_pdf(self) -> None:
        stem = dialogs.file_stem(self.title)
        kind = dialogs.file_kind("PDF", [".pdf"])
        if path := dialogs.file_to_save(self, tr("Save as PDF"), Path.home() / f"{stem}.pdf", kind):
            try:
                check_pdf_name(path)
                with replacing(path) as temporary:
                    printer = self._printer()
                    printer.setOutputFileName(str(temporary))
                    printer.setOutputFormat(QPrinter.OutputFormat.PdfFormat)
                    self.document().print_(printer)
            except UserError as error:
                dialogs.warn(self, explain(error))

    def _printer(self) -> QPrinter:
        printer, ways = QPrinter(), QPageLayout.Orientation
        printer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
        printer.setPageOrientation(ways.Landscape if self._is_landscape else ways.Portrait)
        printer.setDocName(self.title)
        return printer


def as_html(blocks: Iterable[Block], anchor: str = "") -> str:
    """The first heading takes the anchor."""
    parts = []
    for block in blocks:
        match block:
            case Heading(text):
                parts.append(f'<h3><a name="{html.escape(anchor)}">{html.escape(text)}</a></h3>')
                anchor = ""
            case Note(text, warning):
                parts.append(f"<p>{'※ ' if warning else ''}{html.escape(text)}</p>")
            case Table():
                parts.append(f"<table>{''.join(_rows(block))}</table>")
    return "".join(parts)


def _rows(table: Table) -> Iterator[str]:
    sides = ["right" if column.numeric else "left" for column in table.columns]
    header = [[column.title for column in table.columns]] if table.has_header else []
    for place, texts in enumerate([*header, *([cell.text for cell in row] for row in table.rows)]):
        tag = "th" if place < len(header) else "td"
        cells = (f'<{tag} align="{side}">{html.escape(text)}</{tag}>' for side, text in zip(sides, texts, strict=True))
        yield f"<tr>{''.join(cells)}</tr>"
