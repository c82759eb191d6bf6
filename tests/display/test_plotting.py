import numpy as np
import pytest

from slopedesk.display.charts import Axis, Chart, Line
from slopedesk.display.plotting import figure_of


def drawn(chart, points):
    """The names along y, and where the points fall on the page."""
    with figure_of(chart, 400, 200) as figure:
        figure.draw_without_rendering()
        (axes,) = figure.axes
        names = [each.get_text() for each in axes.texts if each.get_va() == "center_baseline"]
        return names, axes.transData.transform(points)


@pytest.mark.parametrize(
    ("limits", "names"),
    [
        ((0.01, 1000), ["0.01", "0.1", "1", "10", "100", "1,000"]),
        ((1, 20), ["1", "2", "5", "10", "20"]),
        ((1e-6, 1e-3), ["1e-6", "1e-5", "0.0001", "0.001"]),
    ],
)
def test_a_log_axis_spaces_its_decades_evenly_and_names_them_plainly(limits, names):
    chart = Chart("", Axis("x"), Axis("y", limits, log=True), [Line([0, 1, 2], [0, *limits], tag="end")])
    shown, places = drawn(chart, [(0, 1), (0, 10), (0, 100)])
    assert shown == names
    assert places[1, 1] == pytest.approx(places[::2, 1].mean())


@pytest.mark.parametrize("limits", [None, (0, 100)])
def test_equal_aspect_draws_45_degrees_as_45_degrees(limits):
    chart = Chart("", Axis("x", limits), Axis("y"), [Line([0, 100], [0, 10])], equal_aspect=True)
    across, up = np.diff(drawn(chart, [(0, 0), (5, 5)])[1], axis=0)[0]
    assert across == pytest.approx(up, rel=0.005)


def test_millions_are_named_in_the_title():
    with figure_of(Chart("", Axis("x"), Axis("Risk (yen)", (0, 4e6)), [Line([0, 1], [0, 4e6])]), 400, 200) as figure:
        (axes,) = figure.axes
        assert {"Risk (yen) ×1,000,000", "2.5"} <= {each.get_text() for each in axes.texts}


def test_long_numbers_leave_room_for_the_title():
    with figure_of(Chart("", Axis("x"), Axis("Yen", (0, 9e5)), [Line([0, 1], [0, 9e5])]), 400, 200) as figure:
        figure.draw_without_rendering()
        boxes = {each.get_text(): each.get_window_extent() for each in figure.axes[0].texts}
        assert -0.5 < boxes["Yen"].x0 < boxes["Yen"].x1 < boxes["400,000"].x0


def test_a_power_of_ten_that_the_numbers_leave_out_is_in_the_title():
    with figure_of(Chart("", Axis("x"), Axis("p", (0, 4e-7)), [Line([0, 1], [0, 4e-7])]), 400, 200) as figure:
        assert {"p ×1e−7", "2.5"} <= {each.get_text() for each in figure.axes[0].texts}


@pytest.mark.parametrize(
    "axis", [Axis("y"), Axis("y", (30, -4)), Axis("y", log=True), Axis("y", ticks=[(1, "low"), (20, "high")])]
)
def test_names_stand_where_matplotlib_would_put_its_own(axis):
    with figure_of(Chart("", Axis("x"), axis, [Line([0, 1], [0.3, 27])]), 400, 200) as figure:
        (axes,) = figure.axes
        axes.yaxis.set_visible(True)
        figure.draw_without_rendering()
        low, high = sorted(axes.get_ylim())
        theirs = [each for each in axes.get_yticklabels() if low <= each.get_position()[1] <= high]
        ours = [each for each in axes.texts if each.get_va() == "center_baseline"]
        assert len(theirs) > 1
        assert [each.get_text() for each in ours] == [each.get_text() for each in theirs]
        for one, other in zip(ours, theirs, strict=True):
            assert one.get_window_extent().bounds == pytest.approx(other.get_window_extent().bounds)


def test_thousands_are_separated_up_the_side():
    chart = Chart("", Axis("x"), Axis("y", (-1000, 2000)), [Line([0, 1], [0, 1])])
    assert {"−1,000", "0", "2,000"} <= set(drawn(chart, [(0, 0)])[0])


def test_one_long_label_does_not_push_short_ones_onto_another_row():
    lines = [Line([0, 1], [0, 1], label) for label in ("Fitted curve", "95% band", "Observed share, with 95% interval")]
    chart = Chart("", Axis("x"), Axis("y"), lines)
    assert (chart.legend_columns(400), chart.legend_columns(300), chart.legend_columns(200)) == (3, 2, 1)
    with figure_of(chart, 400, 200) as figure:
        figure.draw_without_rendering()
        assert figure.legends[0].get_window_extent().width < 400
