import math

import numpy as np
import pytest
from matplotlib import rc_context
from matplotlib.figure import Figure

from slopedesk.display import look
from slopedesk.display.chart_layout import marks_of
from slopedesk.display.chart_marks import Dots, Label, Slab, Stroke
from slopedesk.display.charts import FONT_POINTS, Axis, Bars, Chart, Line, Points, Spans
from slopedesk.reports.lettering import text_width

WIDTH, HEIGHT = 400, 200
X, Y = Axis("x"), Axis("y")


def marks(chart, kind, colour=None):
    every = marks_of(chart, WIDTH, HEIGHT, text_width)
    return [mark for mark in every if isinstance(mark, kind) and colour in (None, mark.colour)]


def words(chart):
    return {label.text: label for label in marks(chart, Label)}


def names(chart, align):
    """The numbers up the side are set right, and those along the foot are centred."""
    return [label for label in marks(chart, Label, look.MUTED) if label.align == align]


def line(chart):
    return marks(chart, Stroke, look.ACCENT)[0]


@pytest.mark.parametrize(
    ("limits", "expected"),
    [
        ((0.01, 1000), ["0.01", "0.1", "1", "10", "100", "1,000"]),
        ((1, 20), ["1", "2", "5", "10", "20"]),
        ((1e-6, 1e-3), ["1e-6", "1e-5", "0.0001", "0.001"]),
    ],
)
def test_a_log_axis_spaces_its_decades_evenly_and_names_them_plainly(limits, expected):
    chart = Chart("", X, Axis("y", limits, log=True), [Line([0, 1, 2, 3], [0, 1, 10, 100], tag="end")])
    assert [label.text for label in names(chart, "right")] == expected
    zero, one, ten, hundred = line(chart).points[:, 1]
    assert math.isnan(zero)
    assert ten == pytest.approx((one + hundred) / 2)


@pytest.mark.parametrize("limits", [None, (0, 100)])
def test_equal_aspect_draws_45_degrees_as_45_degrees(limits):
    chart = Chart("", Axis("x", limits), Y, [Line([0, 5, 100], [0, 5, 10])], equal_aspect=True)
    across, up = np.diff(line(chart).points, axis=0)[0]
    assert across == pytest.approx(up)


def test_a_square_chart_is_square():
    _, _, width, height = line(Chart("", X, Y, [Line([0, 1], [0, 9])], is_square=True)).clip
    assert width == height


@pytest.mark.parametrize(
    ("axis", "expected"),
    [
        (Axis("Risk (yen)", (0, 4e6)), {"Risk (yen) ×1,000,000", "2.5"}),
        (Axis("p", (0, 4e-7)), {"p ×1e−7", "2.5"}),
        (Axis("y", (-1000, 2000)), {"−1,000", "0", "2,000"}),
    ],
)
def test_thousands_are_separated_and_a_power_of_ten_is_in_the_title(axis, expected):
    assert expected <= words(Chart("", X, axis, [Line([0, 1], axis.limits)])).keys()


def test_long_numbers_leave_room_for_the_title():
    shown = words(Chart("", X, Axis("Yen", (0, 9e5)), [Line([0, 1], [0, 9e5])]))
    assert 0.88 * FONT_POINTS < shown["Yen"].x < shown["400,000"].x - text_width("400,000", FONT_POINTS)


@pytest.mark.parametrize(
    ("axis", "series"),
    [
        (Y, Line([0, 1], [0.3, 27])),
        (Y, Line([-7, 2, math.nan, 40], [1, 2, 99, 3])),
        (Y, Points([3], [0])),
        (Y, Line([], [])),
        (Axis("y", (30, -4)), Line([0, 1], [0.3, 27])),
        (Axis("y", log=True), Line([0, 1, 2], [0, 0.003, 270])),
        (Y, Bars([0, 1, 2], [4, math.nan, 7.5])),
        (Y, Bars([0, 1], [-2, 3])),
        (Y, Bars([0, 1], [-2, -3])),
    ],
)
def test_limits_and_ticks_are_those_of_matplotlibs_own_axes(axis, series):
    chart = Chart("", X, axis, [series])
    left, bottom, width, height = next(mark.clip for mark in marks(chart, Stroke | Dots | Slab, look.ACCENT))
    with rc_context({"font.size": FONT_POINTS}):
        theirs = Figure((WIDTH / 72, HEIGHT / 72), 72).add_axes(
            (left / WIDTH, bottom / HEIGHT, width / WIDTH, height / HEIGHT), yscale="log" if axis.log else "linear"
        )
        if isinstance(series, Bars):
            theirs.bar(series.x, series.heights, series.width)
            theirs.margins(y=0.12)
        else:
            theirs.plot(series.x, series.y)
        theirs.set_ylim(axis.limits)
        for column, (ruler, align) in enumerate([(theirs.xaxis, "centre"), (theirs.yaxis, "right")]):
            low, high = sorted(ruler.get_view_interval())
            values = [value for value in ruler.get_majorticklocs() if low <= value <= high]
            ours = names(chart, align)
            assert len(values) > 1
            assert [float(label.text.replace("−", "-")) for label in ours] == pytest.approx(values)
            places = [label.y + 0.365 * FONT_POINTS if column else label.x for label in ours]  # a digit's middle
            assert places == pytest.approx(theirs.transData.transform(np.c_[values, values])[:, column].tolist())


def test_a_value_is_drawn_against_its_number():
    chart = Chart("", Axis("x", (0, 50)), Axis("y", (0, 8)), [Points([20, math.nan], [6, 1])])
    ((x, y),) = marks(chart, Dots)[0].points
    assert (x, y) == pytest.approx((words(chart)["20"].x, words(chart)["6"].y + 0.365 * FONT_POINTS))


def test_bars_stand_on_the_axis_under_their_intervals_and_texts():
    bars = Bars([0, 1], [4, math.nan], intervals=[(2, 8), None], value_labels=["four", "none"], width=0.5)
    chart = Chart("", Axis("x", (-1, 3)), Axis("y", (0, 10)), [bars])
    (slab,), (interval,) = marks(chart, Slab), marks(chart, Stroke, look.INK)
    left, bottom, width, height = slab.clip
    assert slab.frame == pytest.approx((left + 0.75 / 4 * width, bottom, width / 8, 0.4 * height))
    assert interval.points[-2:, 1] == pytest.approx([bottom + 0.2 * height, bottom + 0.8 * height])
    assert bottom < words(chart)["none"].y < bottom + 0.8 * height < words(chart)["four"].y


def test_spans_run_either_way_from_their_start():
    chart = Chart("", Axis("x", (0, 100)), Axis("", ticks=[(0, "a"), (1, "b")]), [Spans([0, 1], 50, [20, 90])])
    low, high = marks(chart, Slab)
    left, _, width, _ = low.clip
    assert low.frame[::2] == pytest.approx((left + width / 2, -0.3 * width))
    assert high.frame[::2] == pytest.approx((left + width / 2, 0.4 * width))
    assert low.frame[1] < words(chart)["a"].y < high.frame[1] < words(chart)["b"].y


def test_tags_keep_apart_and_one_out_of_sight_is_left_out():
    lines = [Line([0, 1], [0, end], tag=tag) for tag, end in (("b", 5.01), ("a", 5), ("far", 50))]
    shown = words(Chart("", X, Axis("y", (0, 10)), lines))
    assert shown["b"].y - shown["a"].y >= shown["a"].size
    assert "far" not in shown


@pytest.mark.parametrize(
    ("axis", "values"),
    [
        (Axis("y", (5, 5)), [5, 5]),
        (Axis("y", (0, math.inf)), [1, 2]),
        (Axis("y", (0, 100), log=True), [1, 70]),
        (Axis("y", log=True), [3, 3]),
        (Axis("y", log=True), [1e-295, 1]),
    ],
)
def test_limits_that_cannot_be_drawn_give_way_to_some_that_show_the_values(axis, values):
    drawn = line(Chart("", X, axis, [Line([0, 1], values)]))
    _, bottom, _, height = drawn.clip
    assert all(bottom < y < bottom + height for y in drawn.points[:, 1])


def test_one_long_label_does_not_push_short_ones_onto_another_row():
    labels = ("Fitted curve", "95% band", "Observed share, with 95% interval")
    chart = Chart("", X, Y, [Line([0, 1], [0, 1], label) for label in labels])
    assert (chart.legend_columns(400), chart.legend_columns(300), chart.legend_columns(200)) == (3, 2, 1)
    keys, shown = marks(chart, Stroke, look.ACCENT)[3:], words(chart)
    edges = [
        edge
        for key, text in zip(keys, labels, strict=True)
        for edge in (*key.points[:, 0], shown[text].x, shown[text].x + text_width(text, FONT_POINTS))
    ]
    assert edges == sorted(edges)
    assert 0 < edges[0] == pytest.approx(WIDTH - edges[-1])


def test_a_legend_runs_down_each_column():
    shown = words(Chart("", X, Y, [Line([0, 1], [0, 1], label) for label in "abcde"]))
    assert shown["a"].x == shown["b"].x < shown["c"].x
    assert shown["a"].y == shown["c"].y > shown["b"].y > 0
