"""Lets matplotlib draw straight onto a PDF page, so that a chart is sharp at any size and its text is searchable."""

import math
from collections.abc import Iterable
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.backend_bases import GraphicsContextBase, RendererBase
from matplotlib.colors import to_hex
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.transforms import Transform
from reportlab.pdfgen.canvas import Canvas

from slopedesk.display.charts import Chart
from slopedesk.display.plotting import figure_of
from slopedesk.reports.lettering import Style, draw_line, text_width

_OPERATORS = {int(Path.MOVETO): "m", int(Path.LINETO): "l"}
_CURVE, _CLOSE, _STOP = int(Path.CURVE4), int(Path.CLOSEPOLY), int(Path.STOP)


def draw_chart(canvas: Canvas, chart: Chart, width: float, height: float) -> None:
    with figure_of(chart, width, height) as figure:
        figure.draw(_PageRenderer(canvas, width, height))


class _PageRenderer(RendererBase):
    """The figure has 72 dots to the inch, so its pixels are the page's points."""

    def __init__(self, canvas: Canvas, width: float, height: float) -> None:
        super().__init__()
        self._canvas, self._size = canvas, (width, height)

    def flipy(self) -> bool:
        return False

    def get_canvas_width_height(self) -> tuple[float, float]:
        return self._size

    def get_text_width_height_descent(self, s: str, prop: FontProperties, ismath: Any) -> tuple[float, float, float]:
        size = prop.get_size_in_points()
        return text_width(s, size), size, 0.15 * size

    def draw_text(
        self,
        gc: GraphicsContextBase,
        x: float,
        y: float,
        s: str,
        prop: FontProperties,
        angle: float,
        ismath: Any = False,
        mtext: Any = None,
    ) -> None:
        cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
        self._canvas.addLiteral(f"q {cos:.4f} {sin:.4f} {-sin:.4f} {cos:.4f} {x:.3f} {y:.3f} cm")
        draw_line(self._canvas, 0, 0, s, Style(prop.get_size_in_points(), to_hex(gc.get_rgb())))
        self._canvas.addLiteral("Q")

    def draw_path(self, gc: GraphicsContextBase, path: Path, transform: Transform, rgbFace: Any = None) -> None:
        self._paint(gc, rgbFace, _outline(path, transform), [(0.0, 0.0)])

    def draw_markers(
        self,
        gc: GraphicsContextBase,
        marker_path: Path,
        marker_trans: Transform,
        path: Path,
        trans: Transform,
        rgbFace: Any = None,
    ) -> None:
        # Most storms are small and share their point with others.
        places = np.unique(trans.transform(path.vertices).round(1), axis=0)
        self._paint(gc, rgbFace, _outline(marker_path, marker_trans), places[np.isfinite(places).all(axis=1)].tolist())

    def _paint(self, gc: GraphicsContextBase, fill: Any, outline: str, places: list[Any]) -> None:
        stroked = gc.get_linewidth() > 0 and gc.get_rgb()[3] > 0
        filled = fill is not None and (len(fill) < 4 or fill[3] > 0)
        if not outline or not (stroked or filled):
            return
        offset, dashes = gc.get_dashes()
        steps = [
            f"q [{_operands(() if dashes is None else np.ravel(dashes))}] {offset:.3f} d",
            f"{gc.get_linewidth():.3f} w 1 j {_operands(gc.get_rgb()[:3])} RG",
        ]
        if box := gc.get_clip_rectangle():
            steps.append(f"{_operands(box.bounds)} re W n")
        if filled:
            steps.append(f"{_operands(fill[:3])} rg")
        paint = "B" if stroked and filled else "S" if stroked else "f"
        steps += [f"q 1 0 0 1 {x:.2f} {y:.2f} cm {outline} {paint} Q" for x, y in places]
        self._canvas.addLiteral("\n".join([*steps, "Q"]))


def _operands(values: Iterable[float]) -> str:
    return " ".join(f"{value:.4f}" for value in values)


def _outline(path: Path, transform: Transform) -> str:
    """The path in PDF's operators. A curve's operator follows the third of its points."""
    cleaned = path.cleaned(transform, remove_nans=True, curves=True)
    steps, curve = [], cycle(("", "", "c"))
    for (x, y), code in zip(np.asarray(cleaned.vertices).tolist(), np.asarray(cleaned.codes).tolist(), strict=True):
        if code == _CLOSE:
            steps.append("h")
        elif code != _STOP:
            steps.append(f"{x:.2f} {y:.2f} {next(curve) if code == _CURVE else _OPERATORS[code]}")
    return " ".join(steps)
