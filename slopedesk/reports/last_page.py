"""Keeps a chapter from ending on a page of a few lines, by setting the page before it a little smaller."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import takewhile

from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import CondPageBreak, Flowable, Frame, KeepTogether, PageBreak

SMALLEST_SCALE = 0.93  # which takes in five lines of notes


def fit_ending(flow: list[Flowable], canvas: Canvas, width: float, height: float) -> None:
    """At the top of a page: if all up to the next page break just fails to fit, put a reduced copy in its place."""

    def rest() -> Iterator[Flowable]:
        return takewhile(lambda each: not isinstance(each, PageBreak), flow)

    parts: list[Flowable] = []
    needed = 0.0
    for part in _drawn(rest()):
        needed += max(parts[-1].getSpaceAfter(), part.getSpaceBefore()) if parts else 0
        needed += part.wrapOn(canvas, width, height / SMALLEST_SCALE)[1]
        parts.append(part)
        if needed * SMALLEST_SCALE > height or getattr(part, "is_to_scale", False):
            return
    if needed > height:
        flow[: len(list(rest()))] = [_Reduced(parts, width, height, height / needed)]


def _drawn(flow: Iterable[Flowable]) -> Iterator[Flowable]:
    """Without the advice on where to break."""
    for each in flow:
        if isinstance(each, KeepTogether):
            yield from _drawn(each._content)
        elif not isinstance(each, CondPageBreak):
            yield each


class _Reduced(Flowable):  # type: ignore[misc]
    def __init__(self, parts: Sequence[Flowable], width: float, height: float, scale: float) -> None:
        super().__init__()
        self._parts, self._scale, self.width, self.height = parts, scale, width, height

    def draw(self) -> None:
        self.canv.translate(self.width * (1 - self._scale) / 2, self.height)
        self.canv.scale(self._scale, self._scale)
        room = 2 * self.height  # to spare, so that rounding can never leave a part out
        Frame(0, -room, self.width, room, 0, 0, 0, 0).addFromList(list(self._parts), self.canv)
