import io
import math

import numpy as np
import pytest
from pypdf import PdfReader
from reportlab.pdfgen.canvas import Canvas

from slopedesk.display.charts import Axis, Chart, Line, Points
from slopedesk.reports.vector_chart import draw_chart


def steps(series):
    """The page's operators from the series' clipping frame on, and that frame, whose axes run from 0 to 1."""
    canvas = Canvas(file := io.BytesIO())
    draw_chart(canvas, Chart("", Axis("x", (0, 1)), Axis("y", (0, 1)), [series]), 400, 200)
    canvas.save()
    operations = [(name.decode(), values) for values, name in PdfReader(file).pages[0].get_contents().operations]
    start = [name for name, _ in operations].index("re")
    return operations[start:], np.array(operations[start][1], float).reshape(2, 2)


def test_a_line_breaks_at_a_gap_and_keeps_its_dashes():
    operations, (corner, size) = steps(
        Line([0, 0.25, 0.5, 0.75, 1], [0, 1, math.nan, 0.5, 0], dashes="dashed", width=2)
    )
    path = [(name, values) for name, values in operations if name in ("m", "l")][:4]
    assert [name for name, _ in path] == ["m", "l", "m", "l"]
    shares = (np.array([values for _, values in path], float) - corner) / size
    assert shares == pytest.approx(np.array([(0, 0), (0.25, 1), (0.75, 0.5), (1, 0)]), abs=1e-4)
    assert next(values for name, values in operations if name == "d") == [[7.4, 3.2], 0]


def test_points_at_one_place_are_one_round_disc():
    operations, (corner, size) = steps(Points([0.5, 0.5], [0.25, 0.25], size=6))
    assert [name for name, _ in operations].count("f") == 1
    centre = next(values[4:] for name, values in operations if name == "cm")
    assert np.array(centre, float) == pytest.approx(corner + size * (0.5, 0.25), abs=0.05)
    curves = np.array([values for name, values in operations if name == "c"], float).reshape(4, 3, 2)
    middles = (np.roll(curves[:, 2], 1, axis=0) + 3 * curves[:, 0] + 3 * curves[:, 1] + curves[:, 2]) / 8
    assert np.hypot(*np.concatenate([curves[:, 2], middles]).T) == pytest.approx(3, abs=0.01)
