"""Draws a chart straight onto a PDF page, so that it is sharp at any size and its text is searchable."""

from collections.abc import Iterable

import numpy as np
from reportlab.pdfgen.canvas import Canvas

from slopedesk.display import look
from slopedesk.display.chart_layout import marks_of
from slopedesk.display.chart_marks import Dots, Label, Slab, Stroke
from slopedesk.display.charts import Chart
from slopedesk.reports.lettering import Style, colour_operands, draw_line, text_width

# Dash and gap in turn, in widths of their line, as matplotlib draws them on screen.
_DASHES = {"solid": (), "dashed": (3.7, 1.6), "dotted": (1, 1.65), "dashdot": (6.4, 1.6, 1, 1.6)}
_HANDLE = 0.5523  # of the Bézier curve that is nearest a quarter of a unit circle
_QUARTERS = np.array([[1 + _HANDLE * 1j, _HANDLE + 1j, 1j]]) * np.array([[1], [1j], [-1], [-1j]])


def draw_chart(canvas: Canvas, chart: Chart, width: float, height: float) -> None:
    for mark in marks_of(chart, width, height, text_width):
        if isinstance(mark, Label):
            _write(canvas, mark)
        elif painted := _painted(mark):
            clip = f"{_operands(mark.clip)} re W n " if mark.clip else ""
            canvas.addLiteral(f"q {clip}{painted} Q")


def _write(canvas: Canvas, label: Label) -> None:
    canvas.addLiteral(f"q {'0 1 -1 0' if label.reads_upward else '1 0 0 1'} {label.x:.3f} {label.y:.3f} cm")
    draw_line(canvas, 0, 0, label.text, Style(label.size, label.colour, label.align))
    canvas.addLiteral("Q")


def _painted(mark: Stroke | Dots | Slab) -> str:
    """In PDF's operators."""
    colour = colour_operands(mark.colour)
    if isinstance(mark, Slab):
        return f"{colour} rg {_operands(mark.frame)} re f"
    if isinstance(mark, Stroke):
        path, dashes = _path(mark), _operands(mark.width * length for length in _DASHES[mark.dashes])
        return path and f"{colour} RG {mark.width:.3f} w 1 j [{dashes}] 0 d {path} S"
    pen = f"{colour} RG {mark.ring:.3f} w {colour_operands(look.PAPER)} rg" if mark.ring else f"{colour} rg"
    disc = f"{_circle(mark.size / 2)} {'b' if mark.ring else 'f'}"
    places = np.unique(mark.points.round(1) @ (1, 1j))  # most storms are small and share their point with others
    return "\n".join([pen, *(f"q 1 0 0 1 {at.real:.1f} {at.imag:.1f} cm {disc} Q" for at in places.tolist())])


def _path(stroke: Stroke) -> str:
    is_drawn = np.isfinite(stroke.points).all(axis=1)
    is_joined = np.append(False, is_drawn)[:-1][is_drawn].tolist()
    steps = zip(stroke.points[is_drawn].tolist(), is_joined, strict=True)
    return " ".join(f"{x:.2f} {y:.2f} {'l' if joined else 'm'}" for (x, y), joined in steps)


def _circle(radius: float) -> str:
    return " ".join([f"{radius:.3f} 0 m", *(f"{_operands(curve)} c" for curve in (radius * _QUARTERS).view(float))])


def _operands(values: Iterable[float]) -> str:
    return " ".join(f"{value:.3f}" for value in values)
