"""Photos that have more on them than pixels: drawings as vectors with their legend, and a pair for a stereoscope."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Flowable

from slopedesk.display import landforms, look
from slopedesk.display.landforms import Ink, Stroke
from slopedesk.display.language import say
from slopedesk.model.drawing import SHAPE_KINDS
from slopedesk.model.photo_pair import Alignment
from slopedesk.reports.jpeg import Jpeg
from slopedesk.reports.lettering import Style, draw_line, shortened, text_width

if TYPE_CHECKING:
    from PIL.Image import Image

EYE_BASE_MM = 65

_PEN = 0.7  # points on paper for each pixel of a symbol on screen
_LEGEND_WIDTH, _LEGEND_LINE, _SAMPLE_WIDTH = 120.0, 17.0, 20.0
_TEXT = Style(7.5)
_HALF_LINE = 5.0


class _Box(NamedTuple):
    """A line of lettering: its centre, right and down from the photo's corner, and half its width."""

    x: float
    y: float
    half: float

    def overlaps(self, other: "_Box") -> bool:
        return abs(self.x - other.x) < self.half + other.half and abs(self.y - other.y) < 2 * _HALF_LINE


class DrawnPhoto(Flowable):  # type: ignore[misc]
    """The picture as large as fits with the legend to its right."""

    def __init__(self, picture: "Image", inks: Sequence[Ink], width: float, height: float) -> None:
        super().__init__()
        self._picture, self._inks = picture, inks
        self._kinds = [
            kind
            for kind in landforms.SAMPLES
            if any(shape.kind == kind for ink in inks for shape in ink.layer.shapes.values())
        ]
        scale = min((width - _LEGEND_WIDTH) / picture.width, height / picture.height)
        self._size = picture.width * scale, picture.height * scale
        self.width, self.height = width, max(self._size[1], _LEGEND_LINE * (len(self._kinds) + len(inks) + 1))

    def draw(self) -> None:
        canvas, (width, height) = self.canv, self._size
        canvas.translate(0, self.height)
        canvas.saveState()
        _clip(canvas, 0, -height, width, height)
        canvas.drawImage(Jpeg(self._picture), 0, -height, width, height)
        shapes = [(shape, ink) for ink in self._inks for shape in ink.layer.shapes.values()]
        for shape, ink in shapes:
            _draw_strokes(canvas, landforms.strokes(shape, lambda point: point * width / _PEN), ink.colour)
        taken: list[_Box] = []
        for shape, ink in shapes:
            if text := landforms.lettering(shape, ink):
                taken.append(box := _free_box(shape.points[0] * width, text, self._size, taken))
                _draw_lettering(canvas, box, text, ink.colour)
        canvas.restoreState()
        self._draw_legend(width + 12)

    def _draw_legend(self, left: float) -> None:
        canvas, top, room = self.canv, 2.0, _LEGEND_WIDTH - _SAMPLE_WIDTH - 12
        colour = self._inks[0].colour if len(self._inks) == 1 else look.INK
        for kind in self._kinds:
            _draw_strokes(canvas, landforms.strokes(landforms.SAMPLES[kind], _sample_at(complex(left, top))), colour)
            draw_line(canvas, left + _SAMPLE_WIDTH + 6, -top - 9, say(SHAPE_KINDS[kind]), _TEXT)
            top += _LEGEND_LINE
        for ink in self._inks:
            canvas.setFillColor(ink.colour)
            canvas.rect(left, -top - 17, _SAMPLE_WIDTH, 10, stroke=0, fill=1)
            on_colour = Style(7.5, look.tag_colour(ink.colour), "centre")
            draw_line(canvas, left + _SAMPLE_WIDTH / 2, -top - 14.7, ink.tag, on_colour)
            draw_line(canvas, left + _SAMPLE_WIDTH + 6, -top - 14.7, shortened(ink.layer.rater, 7.5, room), _TEXT)
            top += _LEGEND_LINE


class Stereogram(Flowable):  # type: ignore[misc]
    """An aligned pair whose like points are an eye base apart, for a pocket stereoscope or for parallel viewing."""

    is_to_scale = True  # so its page is never reduced

    def __init__(self, left: "Image", right: "Image", alignment: Alignment) -> None:
        super().__init__()
        self._left, self._right, self._alignment = left, right, alignment
        self._side = (EYE_BASE_MM - 1) * mm
        self.width, self.height = EYE_BASE_MM * mm + self._side, self._side * min(1.5, left.height / left.width)

    def draw(self) -> None:
        canvas, side, fit = self.canv, self._side, self._alignment
        for place, (picture, own) in enumerate(((self._left, Alignment()), (self._right, fit))):
            canvas.saveState()
            canvas.translate(place * EYE_BASE_MM * mm, 0)
            _clip(canvas, 0, 0, side, self.height)
            canvas.translate(side / 2, self.height / 2)
            canvas.rotate(-fit.turn_deg)
            # Halfway between the two centres is the middle of the ground that both photos show.
            centre = (own.offset - fit.offset / 2) * side
            canvas.translate(centre.real, -centre.imag)
            canvas.rotate(-own.rotation_deg)
            width, height = side * own.size, side * own.size * picture.height / picture.width
            canvas.drawImage(Jpeg(picture), -width / 2, -height / 2, width, height)
            canvas.restoreState()


def _sample_at(corner: complex) -> Callable[[complex], complex]:
    return lambda point: (corner + point * _SAMPLE_WIDTH) / _PEN


def _clip(canvas: Canvas, x: float, y: float, width: float, height: float) -> None:
    frame = canvas.beginPath()
    frame.rect(x, y, width, height)
    canvas.clipPath(frame, stroke=0)


def _draw_strokes(canvas: Canvas, strokes: Sequence[Stroke], colour: str) -> None:
    """Over a white halo, which keeps them clear on dark ground."""
    canvas.saveState()
    canvas.scale(_PEN, -_PEN)
    canvas.setLineJoin(1)
    for is_halo in (True, False):
        for stroke in (stroke for stroke in strokes if stroke.lines):
            path = canvas.beginPath()
            for first, *others in stroke.lines:
                path.moveTo(first.real, first.imag)
                for point in others:
                    path.lineTo(point.real, point.imag)
            if stroke.is_area:
                path.close()
            canvas.setStrokeColor("#ffffff" if is_halo else colour)
            canvas.setFillColor(colour, alpha=landforms.TINT)
            canvas.setLineWidth(stroke.width + is_halo * landforms.HALO_WIDTH)
            canvas.setDash(list(landforms.DASHES) if stroke.is_dashed and not is_halo else [])
            canvas.drawPath(path, stroke=1, fill=stroke.is_area and is_halo)
    canvas.restoreState()


def _free_box(at: complex, text: str, frame: tuple[float, float], taken: Sequence[_Box]) -> _Box:
    """Centred on its point, but moved to stay on the photo, and down or up to keep off the lettering before it."""
    half = text_width(text, _TEXT.size) / 2 + 2
    x, y = min(max(at.real, half), frame[0] - half), min(max(at.imag, _HALF_LINE), frame[1] - _HALF_LINE)
    moves = (side * lines * (2 * _HALF_LINE + 1) for lines in range(len(taken) * 2 + 1) for side in (1, -1))
    boxes = (_Box(x, y + move, half) for move in moves if _HALF_LINE <= y + move <= frame[1] - _HALF_LINE)
    return next((box for box in boxes if not any(map(box.overlaps, taken))), _Box(x, y, half))


def _draw_lettering(canvas: Canvas, box: _Box, text: str, colour: str) -> None:
    canvas.setFillColor("#ffffff")
    canvas.roundRect(box.x - box.half, -box.y - _HALF_LINE, 2 * box.half, 2 * _HALF_LINE, 2, stroke=0, fill=1)
    draw_line(canvas, box.x, -box.y - 2.8, text, Style(_TEXT.size, colour, "centre"))
