from dataclasses import replace

import pytest

from slopedesk.desk import Rating, Slope, add_slope, run_study, save_study, submit, update_studies
from slopedesk.desk.kinds.studies import STUDY
from slopedesk.desk.study_appraisal import appraise
from slopedesk.display.blocks import Note
from slopedesk.display.language import explain
from slopedesk.files.forms import bundled_forms
from slopedesk.messages import UserError
from slopedesk.model.karte import Consensus, Karte
from slopedesk.studies import study_of
from slopedesk.studies.examples import example_values
from slopedesk.studies.site import Site

FORM = bundled_forms()["road-rank"]
# Table 5: length, traffic and counts, then the printed score, score per km and traffic index.
TABLE_5 = [
    (3.8, 7454, [0, 1, 8], 1, 0.26, 1.97),
    (13.1, 7454, [0, 14, 21], 14, 1.07, 7.95),
    (11.6, 7110, [6, 14, 45], 26, 2.24, 15.94),
    (1.6, 7110, [0, 2, 3], 2, 1.25, 8.89),
    (2.6, 7110, [0, 2, 7], 2, 0.77, 5.47),
    (3.8, 4439, [0, 3, 9], 3, 0.79, 3.50),
    (1.5, 2478, [0, 0, 1], 0, 0, 0),
    (3.8, 2471, [2, 5, 15], 9, 2.37, 5.85),
    (8.0, 2325, [5, 13, 34], 23, 2.88, 6.68),
    (4.5, 2464, [2, 10, 11], 14, 3.11, 7.67),
    (6.0, 1873, [7, 14, 21], 28, 4.67, 8.74),
    (1.9, 2471, [0, 4, 14], 4, 2.11, 5.20),
    (5.3, 3391, [0, 3, 11], 3, 0.57, 1.92),
    (2.2, 3730, [2, 1, 11], 5, 2.27, 8.48),
    (3.1, 3730, [1, 3, 14], 5, 1.61, 6.02),
    (2.9, 2440, [0, 6, 7], 6, 2.07, 5.05),
    (4.4, 1263, [2, 9, 27], 13, 2.95, 3.73),
]
SLOPES = [
    Slope("A", route="R1", chainage_m=0),
    Slope("B", route="Ｒ１", chainage_m=300),
    Slope("C", route="R1", chainage_m=1300),
    Slope("D", route="R1", chainage_m=500),
    Slope("E", route="R1"),
    Slope("F", route="R2"),
]


def rated(code, *ranks, **more):
    ratings = tuple(Rating(code, FORM, f"Rater {n}", {"rank": float(rank)}) for n, rank in enumerate(ranks))
    return Karte(code, FORM, ratings, **more)


def site_with(*kartes):
    return Site(all_slopes=SLOPES.copy, all_kartes=lambda form_id: kartes if form_id == FORM.id else ())


SITE = site_with(rated("A", 1, 1), rated("B", 1, 2), rated("C", 3), rated("E", 2), rated("F", 1))


def ranked(*sections, site=SITE):
    return run_study("route-ranking", {"sections": list(sections)}, site)


def test_table_5_to_the_rounding_of_its_lengths():
    rows = [{"name": str(n), "length_km": r[0], "traffic": r[1], "rank_counts": r[2]} for n, r in enumerate(TABLE_5)]
    for ours, (*_, score, per_km, index) in zip(ranked(*rows).result.sections, TABLE_5, strict=True):
        assert (ours.score, round(ours.per_km, 2)) == (score, per_km)
        assert ours.traffic_index == pytest.approx(index, abs=0.02)


def test_the_example_is_ranked_three_ways_beside_the_paper():
    paper = run_study("route-ranking", example_values("route-ranking"))
    assert paper.result.sections[0].places == {"score": 2, "per_km": 4, "traffic_index": 1}
    assert [line.paper == line.ours for line in paper.study.printed(paper.inputs, paper.result)].count(True) == 4


def test_the_form_weighs_the_ranks_2_1_0():
    assert [FORM.score({"rank": rank}) for rank in (1.0, 2.0, 3.0)] == [2, 1, 0]


def test_blank_counts_come_from_the_route_and_raters_who_differ_share_a_slope():
    appraisal = ranked({"name": "r1", "length_km": 2})
    (section,) = appraisal.result.sections
    assert (section.rank_counts, section.score, section.traffic_index) == ([1.5, 1.5, 1], 4.5, None)
    assert dict(section.counted) == {
        "rated": 4,
        "unrated": ["D"],
        "differing": ["B"],
        "least_score": 4,
        "greatest_score": 5,
    }
    assert any("no rank yet, so a score may be too low: D" in b.text for b in appraisal.blocks() if isinstance(b, Note))


def test_a_consensus_stands_for_its_raters_and_a_disputed_one_for_nothing():
    agreed = Consensus(Rating("A", FORM, "Lead", {"rank": 3.0}), "Seen on site")
    site = site_with(rated("A", 1, 2, consensus=agreed), rated("B", 1, consensus_disputed=True))
    assert ranked({"name": "R1", "length_km": 1}, site=site).result.sections[0].rank_counts == [0, 0, 1]


def test_sections_split_a_route_by_chainage_without_counting_a_slope_twice():
    first, second = (
        {"name": n, "route": "R1", "from_km": a, "length_km": b} for n, a, b in [("1", 0, 0.3), ("2", 0.3, 1)]
    )
    result = ranked(first, second).result
    assert [section.rank_counts for section in result.sections] == [[1, 0, 0], [0.5, 0.5, 1]]
    assert (result.left_out, result.counted_twice) == (["E"], [])
    assert ranked(first | {"length_km": 0.4}, second).result.counted_twice == ["B"]


def test_it_is_out_of_date_only_when_a_counted_route_changes():
    basis, values = study_of("route-ranking").basis, {"sections": [{"name": "R2", "length_km": 1}]}
    assert basis(values, SITE) == basis(values, site_with(rated("F", 1))) != basis(values, site_with(rated("F", 2)))
    assert basis(values, replace(SITE, all_slopes=tuple)) == {}


def test_a_list_of_counts_is_kept_as_the_editors_columns(lead):
    saved = save_study(
        lead, "", "route-ranking", {"sections": [{"name": "S", "length_km": 1, "rank_counts": [1, 2, 3]}]}
    )
    assert saved.inputs["sections"] == [{"name": "S", "length_km": 1, "rank_1": 1, "rank_2": 2, "rank_3": 3}]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({}, "No slope of the section “R9” has a rank"),
        ({"rank_1": 1}, "leave all three blank"),
        ({"rank_counts": [1, 2]}, "leave all three blank"),
        ({"rank_counts": [1, 2, 3], "rank_1": 5}, "once each"),
        ({"rank_counts": [1, 2, 3], "length_km": 0}, "too small"),
    ],
)
def test_bad_sections_are_refused(changes, words):
    with pytest.raises(UserError) as refusal:
        ranked({"name": "R9", "length_km": 1} | changes)
    assert words in explain(refusal.value)


def test_a_register_gives_the_counts_and_a_new_rating_updates_them(lead):
    add_slope(lead, SLOPES[0])
    assert not save_study(lead, "", "route-ranking", {"sections": [{"name": "R1", "length_km": 1}]}).finished
    submit(lead, Rating("A", FORM, "Sato", {"rank": 1.0}))
    assert update_studies(lead) == 1
    (saved,) = lead.survey.of(STUDY).values()
    assert appraise(lead, None, saved).result.sections[0].score == 2
