"""The A4 page: margins, running heads, page numbers and bookmarks."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Any, BinaryIO

from reportlab import rl_config
from reportlab.lib.pagesizes import A4
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Flowable, Frame, PageBreak, PageTemplate
from reportlab.platypus.doctemplate import ActionFlowable

from slopedesk import __version__
from slopedesk.display import look
from slopedesk.display.language import language, tr
from slopedesk.display.numbers import date_text
from slopedesk.engine.progress import Progress, unwatched
from slopedesk.files.output import check_pdf_name, replacing
from slopedesk.reports.last_page import fit_ending
from slopedesk.reports.lettering import Style, Text, draw_line, fonts, shortened
from slopedesk.reports.streaming import StreamingCanvas

PAGE_WIDTH, PAGE_HEIGHT = A4
LEFT, RIGHT, TOP, BOTTOM = 20 * mm, 15 * mm, 19 * mm, 17 * mm  # the left margin leaves room for a ring binder
WIDTH: float = PAGE_WIDTH - LEFT - RIGHT
HEIGHT: float = PAGE_HEIGHT - TOP - BOTTOM

_MARGINAL = 7.5


@dataclass(frozen=True)
class Chapter:
    """Starts on a new page. Its content is built only when its turn comes, so a long report holds one at a time."""

    title: str
    content: Callable[[], list[Flowable]]
    synthetic: bool = False


def write_pdf(path: Path, title: str, chapters: Sequence[Chapter], progress: Progress = unwatched) -> int:
    """Returns the number of pages. A file already at `path` stays as it is unless all goes well."""
    check_pdf_name(path)
    rl_config.useA85 = 0  # the ASCII filter is pure Python, and makes a page twenty times as slow
    with replacing(path) as temporary, temporary.open("wb") as file:
        document = _Document(file, title, chapters, progress)
        document.build([_Opening(place) for place in range(len(chapters))], canvasmaker=_NumberedCanvas)
    return int(document.page)


class _NumberedCanvas(StreamingCanvas):
    """Every page shows the form `pages`, which stands for the page count until that is known."""

    def __init__(self, file: BinaryIO, **options: Any) -> None:
        super().__init__(file, **options)
        self.beginForm("pages")
        self.doForm("count")
        self.endForm()

    def save(self) -> None:
        pages = self.getPageNumber() - 1
        self.beginForm("count")
        draw_line(self, PAGE_WIDTH / 2 + 4, BOTTOM - 20, str(pages), Style(_MARGINAL, look.MUTED))
        self.endForm()
        super().save()


class _Opening(Flowable):  # type: ignore[misc]
    """Stands for a chapter until its turn, and then marks where it begins."""

    def __init__(self, place: int) -> None:
        super().__init__()
        self.place, self.is_built = place, False

    def draw(self) -> None:
        self.canv.bookmarkPage(str(self.place))


class _Document(BaseDocTemplate):  # type: ignore[misc]
    def __init__(self, file: BinaryIO, title: str, chapters: Sequence[Chapter], progress: Progress) -> None:
        frame = Frame(LEFT, BOTTOM, WIDTH, HEIGHT, 0, 0, 0, 0)
        super().__init__(
            file,
            pagesize=A4,
            pageTemplates=[PageTemplate(frames=[frame], onPageEnd=self._margins)],
            title=title,
            author="",
            subject="",
            creator=f"SlopeDesk {__version__}",
            lang=language(),
            initialFontName=fonts()[0].fontName,  # else every page would name Helvetica, which is not embedded
        )
        self._chapters, self._chapter, self._progress = chapters, chapters[0], progress
        self._is_at_top = True

    def beforePage(self) -> None:
        self._is_at_top = True

    def filterFlowables(self, flowables: list[Flowable]) -> None:
        opening = flowables[0]
        if isinstance(opening, _Opening) and not opening.is_built:
            self._progress(opening.place, len(self._chapters))
            opening.is_built, self._chapter = True, self._chapters[opening.place]
            self.canv.addOutlineEntry(self._chapter.title, str(opening.place))
            heading = Text(self._chapter.title, Style(16, spacing=1.25), after=6)
            is_last = opening.place == len(self._chapters) - 1
            flowables[1:1] = [heading, *self._chapter.content(), *([] if is_last else [PageBreak()])]
        if self._is_at_top and not isinstance(opening, ActionFlowable):
            self._is_at_top = False
            fit_ending(flowables, self.canv, WIDTH, HEIGHT)

    def _margins(self, canvas: Canvas, document: BaseDocTemplate) -> None:
        head, foot, right = PAGE_HEIGHT - TOP + 14, BOTTOM - 20, LEFT + WIDTH
        on_left, on_right = Style(_MARGINAL, look.MUTED), Style(_MARGINAL, look.MUTED, "right")
        draw_line(canvas, LEFT, head, shortened(self.title, _MARGINAL, 0.36 * WIDTH), on_left)
        draw_line(canvas, right, head, shortened(self._chapter.title, _MARGINAL, 0.36 * WIDTH), on_right)
        if self._chapter.synthetic:
            draw_line(canvas, LEFT + WIDTH / 2, head, tr("SYNTHETIC DATA"), Style(9, look.WARNING, "centre"))
        canvas.setStrokeColor(look.RULE)
        canvas.setLineWidth(0.5)
        canvas.line(LEFT, head - 5, right, head - 5)
        draw_line(canvas, LEFT, foot, f"SlopeDesk {__version__}", on_left)
        draw_line(canvas, right, foot, date_text(datetime.now()), on_right)
        draw_line(canvas, PAGE_WIDTH / 2 + 1.5, foot, f"{document.page} /", on_right)
        canvas.doForm("pages")
