import math

import numpy as np
import pytest

from slopedesk.desk import UserError, run_study
from slopedesk.engine import ahp
from slopedesk.model.karte import Karte
from slopedesk.model.slope import Slope
from slopedesk.studies import study_of
from slopedesk.studies.ahp_weights import hierarchy
from slopedesk.studies.ahp_weights.judgments import read_judgment
from slopedesk.studies.ahp_weights.panel import with_cells, with_items
from slopedesk.studies.site import Site
from tests.samples import KARTE, karte


def upper(*rows):
    """A matrix from the judgments to the right of its diagonal, a row to each string."""
    return [[*[""] * place, "1", *row.split()] for place, row in enumerate([*rows, ""])]


def weigh(*matrices, items=None):
    judges = [{"name": f"J{place}", "matrix": matrix} for place, matrix in enumerate(matrices)]
    return run_study(
        "ahp-weights", {"items": items or list("abcdefghijk"[: len(matrices[0])]), "judges": judges}
    ).result


def reweigh(**comparisons):
    return run_study("ahp-weights", {"karte": "ahp-karte", "judges": [{"name": "J", **comparisons}]})


def test_three_items_meet_the_closed_form():
    # For n = 3 the eigenvector is the rows' geometric mean, and λ = 1 + t + 1/t with t³ = a13 / (a12 · a23).
    result, rows, t = weigh(upper("3 5", "7")), np.cbrt([15, 7 / 3, 1 / 35]), np.cbrt(5 / 21)
    assert result.weights == pytest.approx(rows / rows.sum())
    assert (result.lambda_max, result.consistency_ratio) == pytest.approx((1 + t + 1 / t, (t + 1 / t - 2) / 2 / 0.58))


def test_the_group_is_the_geometric_mean_and_each_judge_keeps_their_own():
    result = weigh(upper("8"), upper("1/2"))
    assert result.weights == pytest.approx([2 / 3, 1 / 3])
    assert [judge.weights[0] for judge in result.judges] == pytest.approx([8 / 9, 1 / 3])
    assert result.consistency_ratio == 0


def test_one_wrong_judgment_is_found_with_the_value_that_it_had():
    # Weights 8 : 4 : 2 : 1, but for the second item against the fourth.
    worst = weigh(upper("2 4 8", "2 1/4", "2")).judges[0].revisions[0]
    assert (worst.row, worst.column, worst.given, worst.fitting, worst.consistency_ratio) == (1, 3, 0.25, 4, 0)
    assert weigh(upper("2 4 8", "2 4", "2")).judges[0].revisions == []


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("１／３", 1 / 3),
        (0.33, 1 / 3),
        ("0.11", 1 / 9),
        ("0.13", 1 / 8),
        ("0.333333333", 1 / 3),
        ("0.3", 0.3),
        (2.5, 2.5),
    ],
)
def test_judgments_are_read_as_people_type_them(typed, value):
    assert read_judgment(typed) == pytest.approx(value)


@pytest.mark.parametrize(
    ("matrix", "refusal"),
    [
        ([["1", "3"], ["3", "1"]], "“a” against “b”: 3 and 3 are not reciprocal. Opposite 3 belongs 1/3"),
        (upper("10"), "off the scale"),
        (upper("0"), "off the scale"),
        (upper("-3"), "off the scale"),
        (upper("1/0"), "not a judgment"),
        ([[1, True], [1, 1]], "not a judgment"),
        ([["2", "3"], ["1/3", "1"]], "against itself"),
        ([["1", "3"], ["1/3"]], "2 rows of 2"),
        ([["1"] * 11] * 11, "11 items are too many"),
        ([["1", "3", ""], ["", "1", ""], ["", "", "1"]], "2 of 3 remain"),
    ],
)
def test_bad_judgments_are_refused(matrix, refusal):
    with pytest.raises(UserError, match=refusal):
        weigh(matrix)


def test_a_judge_who_has_not_finished_is_left_out_and_named():
    result = weigh(upper("2 4", "2"), [["1", "9", ""], ["", "1", ""], ["", "", "1"]])
    assert (result.weights, result.unfinished) == (pytest.approx([4 / 7, 2 / 7, 1 / 7]), ["J1"])


def test_a_karte_that_nobody_has_judged_keeps_its_points_and_offers_nothing():
    appraisal = reweigh()
    assert appraisal.result.points == {item.id: [each.points for each in item.categories] for item in KARTE.scored}
    with pytest.raises(UserError, match="at least one comparison"):
        appraisal.offer()


def test_points_are_the_product_down_the_hierarchy_scaled_to_100():
    ones = {item.id: sum(each.points > 0 for each in item.categories) for item in KARTE.scored}
    equal = {name: [["1"] * size] * size for name, size in (ones | {"Body": 4, "Boundaries": 3}).items()}
    categories = {name: equal[name] for name in ones} | {"I": upper("2 4", "2")}
    items = {"Body": equal["Body"], "Boundaries": equal["Boundaries"], "Setting": upper("1/3")}
    form = reweigh(groups=upper("2 1", "1/2"), items=items, categories=categories).offer().form
    # The groups weigh 0.4, 0.2 and 0.4. A and D each have a category worth 0, which is in no comparison.
    tops = 0.1 * (1 / 3 + 1 / 4 + 1 / 3 + 1 / 2) + 0.2 / 3 * (1 / 5 + 1 / 4 + 1 / 4) + 0.1 / 4 + 0.3 * 4 / 7
    points = {item.id: [each.points for each in item.categories] for item in form.scored}
    assert points["I"] == pytest.approx([100 * 0.3 * share / 7 / tops for share in (4, 2, 1)], abs=0.1)
    assert points["D"] == pytest.approx([5 / tops, 5 / tops, 0], abs=0.1)
    assert form.score(dict.fromkeys(points, 1.0)) == 100
    assert not any(each.provisional for item in form.scored for each in item.categories)


def test_provisional_points_stay_so_until_their_categories_are_judged():
    form = reweigh(categories={"C": upper("3 9", "3")}).offer().form
    assert [item.id for item in form.scored if any(each.provisional for each in item.categories)] == ["D", "E"]


def test_rounded_tops_always_add_to_100():
    random = np.random.default_rng(1)
    for _ in range(200):
        weights = [random.random(random.integers(2, 6)) ** 3 for _ in range(random.integers(1, 15))]
        points = ahp.points_out_of_100(weights, 1)
        assert math.fsum(item.max() for item in points) == pytest.approx(100, abs=1e-9)
        exact = np.concatenate(weights) * 100 / sum(item.max() for item in weights)
        assert np.concatenate(points) == pytest.approx(exact, abs=0.1)


def test_judgments_follow_their_items_when_the_list_is_edited():
    def after(names):
        return with_items(judge, before, hierarchy.list_comparison(names))["matrix"]

    before = hierarchy.list_comparison("abc")
    judge = with_cells({"name": "J"}, before, {(0, 1): "2", (2, 0): "0.2", (1, 2): "3"})
    assert after("ca") == [["1", "1/5"], ["5", "1"]]
    assert after("axc") == judge["matrix"] == [["1", "2", "5"], ["1/2", "1", "3"], ["1/5", "1/3", "1"]]
    assert after("abcd")[0] == ["1", "2", "5", ""]


def test_a_form_of_one_item_has_nothing_to_weigh():
    offered = {start.values.get("karte") for start in study_of("ahp-weights").starts(Site())}
    assert "ahp-karte" in offered
    assert "road-rank" not in offered


@pytest.mark.parametrize("synthetic", [False, True])
def test_a_preview_of_synthetic_slopes_is_synthetic(synthetic):
    site = Site(
        all_kartes=lambda form_id: [Karte("001", KARTE, (karte("001", "A"),))],
        all_slopes=lambda: [Slope("001", synthetic=synthetic), Slope("Unrated", synthetic=True)],
    )
    assert run_study("ahp-weights", {"karte": "ahp-karte"}, site).is_synthetic == synthetic
