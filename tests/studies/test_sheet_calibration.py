import numpy as np
import pytest
from openpyxl import Workbook

from slopedesk.desk import UserError, run_study
from slopedesk.studies.site import Site
from tests.samples import EMBANKMENT

SIGMA = 1.5
SOILS = ["clay", "sand", "gravel"]
TRUE = {name: EMBANKMENT.by_id[name] for name in ("height_m", "soil", "permeability_cm_s", "past_rain_mm")}
ITEMS = [
    {"name": "height_m", "scoring": "quadratic"},
    {"name": "soil", "levels": SOILS},
    {"name": "permeability_cm_s", "scoring": "bands", "levels": [1e-4, 1e-3, 1e-2]},
    {"name": "past_rain_mm", "scoring": "quadratic"},
]


def true_l(answers):
    return 13.14 + sum(TRUE[name].points(value) for name, value in answers.items())


def simulate(count, seed, sigma=SIGMA):
    """Slopes that fail at the L of four items of the published embankment sheet, plus normal scatter."""
    random, slopes, rows = np.random.default_rng(seed), [], [["R (mm)", "r (mm/h)", *TRUE]]
    for _ in range(count):
        height, soil = random.uniform(2, 15), int(random.integers(3))
        permeability, past = 10 ** random.uniform(-5, -1), random.uniform(3e4, 2.4e5)
        slopes.append(dict(zip(TRUE, [height, soil + 1.0, permeability, past], strict=True)))
        product, ratio = (true_l(slopes[-1]) + random.normal(0, sigma)) ** (1 / 0.3), random.uniform(2, 9)
        rows.append([(product * ratio) ** 0.5, (product / ratio) ** 0.5, height, SOILS[soil], permeability, past])
    return slopes, rows


def calibrate(records=(), items=ITEMS, site=None, **inputs):
    values = {"title": "Ours", "structure": "embankment", "records": list(records), "items": items}
    return run_study("sheet-calibration", values | inputs, site)


def test_known_points_and_sigma_are_recovered_from_simulated_records():
    slopes, rows = simulate(2000, seed=1)
    result = calibrate(rows).result
    assert result.sigma == pytest.approx(SIGMA, rel=0.05)  # three standard errors of an s.d. from 2,000
    for item, points in [(result.items[1], [-1.05, 0.07, 0.14]), (result.items[2], [-0.17, 0.26, -0.41, 0.86])]:
        centred = points - np.average(points, weights=[level.records for level in item.levels])
        for level, true in zip(item.levels, centred, strict=True):
            assert abs(level.points - true) < 3 * level.standard_error < 0.2
    for level, true in zip(result.items[3].levels[1:], [5.50e-5, -1.06e-10], strict=True):
        assert abs(level.points - true) < 3 * level.standard_error < abs(true) / 3
    assert max(abs(result.form.score(slope) - true_l(slope)) for slope in slopes) < 0.5


def test_without_scatter_the_saved_form_scores_as_the_true_sheet_does():
    slopes, rows = simulate(30, seed=2, sigma=0)
    offer = calibrate(rows).offer()
    assert [offer.form.score(slope) for slope in slopes] == pytest.approx([*map(true_l, slopes)], abs=0.003)
    assert (offer.form.rain_index, offer.form.slope_kinds, offer.scatter) == (
        EMBANKMENT.rain_index,
        ("embankment",),
        None,
    )
    assert "outside" in str(*offer.form.cautions(slopes[0] | {"height_m": 30.0}))


def test_a_small_case_by_hand():
    # The groups' means are 11 and 17, and their squares about them add to 2 + 8, on 5 − 2 degrees of freedom.
    rows = [["L", "x"], [10, "a"], [12, "A "], [15, "b"], [17, "b"], [19, "b"]]
    result, variance = calibrate(rows, [{"name": "x"}]).result, 10 / 3
    assert (result.base, result.sigma, result.degrees_of_freedom) == pytest.approx((14.6, variance**0.5, 3))
    assert [(level.records, level.points, level.standard_error) for level in result.items[0].levels] == [
        (2, pytest.approx(-3.6), pytest.approx((variance * (1 / 2 - 1 / 5)) ** 0.5)),
        (3, pytest.approx(2.4), pytest.approx((variance * (1 / 3 - 1 / 5)) ** 0.5)),
    ]
    assert result.cross_validated_error == pytest.approx(((4 + 4 + 9 + 0 + 9) / 5) ** 0.5)
    assert result.sigma_interval == pytest.approx(((10 / 9.348) ** 0.5, (10 / 0.2158) ** 0.5), rel=1e-3)  # χ² table


def test_the_cross_validated_error_is_that_of_fitting_again_without_each_record():
    slopes, rows = simulate(40, seed=3)
    errors = [
        (row[0] * row[1]) ** 0.3
        - calibrate([each for each in rows if each is not row]).result.form.running_score(slope)
        for slope, row in zip(slopes, rows[1:], strict=True)
    ]
    assert [each.left_out_error for each in calibrate(rows).result.records] == pytest.approx(errors, abs=0.005)


def test_a_record_alone_in_its_category_is_left_out_of_the_cross_validation():
    result = calibrate([["L", "x"], [10, "a"], [12, "a"], [15, "b"]], [{"name": "x"}]).result
    assert (result.records[2].left_out_error, result.cross_validated_error) == (None, pytest.approx(2))


@pytest.mark.parametrize(
    ("table", "items", "refusal"),
    [
        ("L x|10 a|12 b", [{"name": "x"}], "2 records are too few for 2 unknowns"),
        ("L x|10 a|12 b|9 a", [{"name": "x", "levels": ["a", "b", "c"]}], "x: No record falls in: c"),
        ("L x|10 a|12 b|9 c", [{"name": "x", "levels": ["a", "b"]}], "not listed: c"),
        ("L x|10 a|12 a|9 a", [{"name": "x"}], "explains nothing"),
        ("L x|10 1|12 2|9 3", [{"name": "x", "scoring": "bands", "levels": [2, 9]}], "No record falls in: 9 or more"),
        ("L x|10 1|12 2|9 1|8 2", [{"name": "x", "scoring": "quadratic"}], "needs 3 different values"),
        (
            "L x y z|10 a 1 p|12 b 5 p|9 a 1 q|8 b 5 q|7 a 1 q",
            [{"name": "x"}, {"name": "y", "scoring": "linear"}, {"name": "z"}],
            r"confounded: x, y\.",
        ),
        ("R r x|20 90 a|90 20 b|80 9 a", [{"name": "x"}], "Line 2: r is greater than R"),
        ("R r L x|90 20 9.48 a|90 20 30 b", [{"name": "x"}], "Line 3, column L: R and r give L = 9.48"),
        ("R(cm) r x|90 20 a|90 20 b", [{"name": "x"}], "Give R in mm"),
        ("L x|10 a|12|9 b", [{"name": "x"}], "Line 3, column x: This cell is blank"),
        ("L x|10 a|0 b", [{"name": "x"}], "Line 3, column L: 0 is too small"),
        ("L x|10 a|12 b", [{"name": "L"}], "does not name one column"),
        ("R x|10 a|12 b", [{"name": "x"}], "with the columns R and r, or with L"),
    ],
)
def test_records_that_cannot_determine_the_points_are_refused_with_the_reason(table, items, refusal):
    with pytest.raises(UserError, match=refusal):
        calibrate([line.split() for line in table.split("|")], items)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("崩壊記録\n連続雨量(mm),時間雨量(mm/h),高さ(m)\n100,10,1.5\n200,10,2.5\n400,10,3.5\n", "cp932"),
        ("R (MM);R (MM/H);高さ (m)\n100;10;1,5\n200;10;2,5\n400;10;3,5\n", "utf-8-sig"),
    ],
)
def test_a_table_file_is_read_with_the_exponents_that_are_given(tmp_path, text, encoding):
    (tmp_path / "failures.csv").write_text(text, encoding)
    items = [{"name": "高さ", "scoring": "linear"}]
    result = calibrate(items=items, site=Site(tmp_path), file="failures.csv", m=1, n=1).result
    assert (result.items[0].unit, result.items[0].levels[1].points) == ("m", pytest.approx(1500))


def test_rain_that_is_merged_over_several_failures_holds_for_each(tmp_path):
    book = Workbook()
    for row in (["L", "x"], [10, "a"], [None, "b"], [14, "a"], [18, "b"]):
        book.active.append(row)
    book.active.merge_cells("A2:A3")
    book.save(tmp_path / "failures.xlsx")
    result = calibrate(items=[{"name": "x"}], site=Site(tmp_path), file="failures.xlsx").result
    assert [each.observed for each in result.records] == [10, 10, 14, 18]
