import pytest

from slopedesk.model.karte import DiscussionLimits, Karte
from slopedesk.model.names import identity, natural_order
from slopedesk.model.slope import chainage_text
from slopedesk.model.survey_agreement import survey_agreement
from tests.samples import EMBANKMENT, KARTE, bank, karte


def merged(*marks, **more):
    return Karte("1", KARTE, tuple(karte("1", rater, each) for rater, each in zip("ABC", marks, strict=False)), **more)


def test_c_is_one_when_all_agree_zero_when_all_differ_and_absent_for_one_rater():
    ones, twos, threes = (" ".join(mark * 9) for mark in "123")
    assert (merged(ones, ones, ones).agreement, merged(ones, twos, threes).agreement, merged(ones).agreement) == (
        1,
        0,
        None,
    )


def test_c_weighs_items_by_their_top_points():
    # Item B: pairs agree 0.5, 0 and 0.5. Item G: 1, 0 and 0.
    found = merged("1 1 1 1 1 1 1 1 1", "1 1.5 1 1 1 1 1 1 1", "1 2 1 1 1 1 4 1 1")
    assert found.agreement == pytest.approx(1 - (19.5 + 1.0) * (2 / 3) / 100)
    assert [item.id for item in found.differing] == ["B", "G"]


def test_a_karte_is_due_on_a_range_of_more_than_twenty_and_the_limits_can_change():
    exactly_twenty = "1 1 1 1 1 1 1 1 1", "1 1 1 3 2 1 3 1 1"
    assert merged(*exactly_twenty).score_range == 20  # 18.8 + 0.6 + 0.6
    assert not merged(*exactly_twenty).is_due
    assert merged(*exactly_twenty, limits=DiscussionLimits(max_range=19.9)).is_due
    assert merged(*exactly_twenty, limits=DiscussionLimits(min_agreement=0.8)).is_due


def test_an_incomplete_rating_is_in_no_figure():
    found = merged("1 1 1 1 1 1 1 1 1", "4 4 3 3 5 4 4 4 -")
    assert (found.mean, found.agreement, list(found.scores)) == (100, None, ["A"])


def test_choices_agree_or_not_and_numbers_compare_by_points():
    found = Karte("1", EMBANKMENT, (bank("1", "A"), bank("1", "B", soil=3, permeability_cm_s=5e-5, height_m=10)))
    assert found.item_agreement["soil"] == 0
    assert found.item_agreement["permeability_cm_s"] == pytest.approx(1 - 0.43 / 1.27)
    assert found.item_agreement["height_m"] == pytest.approx(1 - (0.24712 + 0.24) / 2.69)
    spans = [2.69, 1.19, 5.76096, 0.6, 2.44, 1.27, 3.75, 0.23, 0.37, 7.134414, 4.26]
    assert found.agreement == pytest.approx(1 - (0.48712 + 1.19 + 0.43) / sum(spans))


def test_the_survey_finds_a_rater_who_always_scores_lower():
    kartes = [merged(f"{a} 1 1 1 1 1 1 1 1", f"{a} 2 1 1 1 1 1 1 1") for a in "1234"]
    survey = survey_agreement(KARTE, kartes)
    assert {rater: bias.value for rater, bias in survey.bias.items()} == pytest.approx({"A": 7, "B": -7})
    by_item = {each.item.id: each for each in survey.items}
    assert (by_item["A"].alpha.value, by_item["A"].mean_agreement, by_item["B"].mean_agreement) == (1, 1, 0)
    assert survey.classes.fleiss_kappa.reason is not None  # every score is high, so κ is undefined


def test_codes_compare_without_width_case_or_spaces_but_with_their_zeros():
    assert identity(" ｋ－１ ") == identity("K-1")
    assert identity("007") != identity("7")
    assert sorted(["K-10", "k-2", "K-1"], key=natural_order) == ["K-1", "k-2", "K-10"]


@pytest.mark.parametrize(
    ("metres", "text"), [(12345, "12k345m"), (1000, "1k000m"), (50.5, "0k050.5m"), (999.9999, "1k000m")]
)
def test_chainage_reads_as_railways_write_it(metres, text):
    assert chainage_text(metres) == text


def test_the_item_whose_points_lie_furthest_apart_comes_first():
    # On A all disagree, by 12.1 − 2.0 at most. On B one disagrees, by 19.5 − 5.5.
    found = merged("1 1 1 1 1 1 1 1 1", "2 1 1 1 1 1 1 1 1", "3 4 1 1 1 1 1 1 1")
    assert found.item_agreement["A"] < found.item_agreement["B"]
    assert [item.id for item in found.differing] == ["B", "A"]
