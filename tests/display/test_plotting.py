import numpy as np
import pytest

from slopedesk.display import look
from slopedesk.display.chart_layout import marks_of
from slopedesk.display.chart_marks import Slab
from slopedesk.display.charts import Axis, Bars, Chart, Line, Points
from slopedesk.display.plotting import figure_of
from slopedesk.display.screen_chart import screen_pixels
from slopedesk.reports.lettering import text_width


@pytest.mark.parametrize("dark", [False, True])
def test_the_screen_shows_each_mark_at_its_place_and_nothing_past_the_frame(dark):
    series = [Bars([1], [20], width=1), Points([3], [5], colour=look.GREEN, hollow=True, size=12)]
    chart = Chart("", Axis("x", (0, 4)), Axis("y", (0, 10)), series)
    (slab,) = (mark for mark in marks_of(chart, 400, 200, text_width) if isinstance(mark, Slab))
    left, bottom, width, height = slab.clip
    data, *size = screen_pixels(chart, 800, 400, 2, dark=dark)
    pixels = np.frombuffer(data, np.uint8).reshape(*size[::-1], 4)[::-1, :, :3]

    def colour(x, y):
        return "#" + pixels[round(2 * (bottom + y / 10 * height)), round(2 * (left + x / 4 * width))].tobytes().hex()

    bar, paper = (look.DARK[each] if dark else each for each in (look.ACCENT, look.PAPER))
    assert [colour(0.55, 0.5), colour(1.45, 9.5), colour(1.55, 9.5), colour(1, 10.3)] == [bar, bar, paper, paper]
    assert colour(3, 5) == paper  # the hollow point hides the grid


def test_what_was_typed_is_never_a_formula_and_no_text_leaves_the_figure():
    chart = Chart("", Axis("x"), Axis("Yen", (0, 9e5)), [Line([0, 1], [0, 9e5], r"$\nothing$", tag="end")])
    with figure_of(chart, 400, 200) as figure:
        figure.draw_without_rendering()
        boxes = {each.get_text(): each.get_window_extent() for each in figure.artists if hasattr(each, "get_text")}
    assert {r"$\nothing$", "Yen", "end"} <= boxes.keys()
    assert all(0 <= box.x0 < box.x1 <= 400 and 0 <= box.y0 < box.y1 <= 200 for box in boxes.values())


def test_greek_is_narrow_on_screen_and_paper_and_the_japanese_beside_it_is_not():
    chart = Chart("", Axis("σσσσ"), Axis("y"), [Line([0, 1], [0, 1], "σσσσ斜面")])
    with figure_of(chart, 400, 200) as figure:
        texts = [each for each in figure.artists if hasattr(each, "get_text")]
        ems = {each.get_text(): each.get_window_extent().width / each.get_fontsize() for each in texts}
    assert max(ems["σσσσ"], text_width("σσσσ", 1)) < 3
    assert ems["σσσσ斜面"] - ems["σσσσ"] == pytest.approx(2, abs=0.3)
