import pytest

from slopedesk import desk
from slopedesk.desk import UserError
from slopedesk.desk.change_history import details
from slopedesk.desk.gauges import put_rain
from slopedesk.desk.overview import overview
from slopedesk.desk.priorities.by_hazard import count_by_default, hazard_blocks, risk_by_rater, slope_reason
from slopedesk.desk.priorities.counting import register_standings, standings
from slopedesk.desk.priorities.ranking import Ranking
from slopedesk.desk.priorities.ranking_list import line_of, lines_table
from slopedesk.desk.priorities.ranking_view import ranking_figures, ranking_table, ranking_warnings, remarks
from slopedesk.desk.priorities.review import review
from slopedesk.desk.staleness import slope_risk, stale_studies
from slopedesk.desk.study_appraisal import site_of
from slopedesk.desk.study_list import StudyKey, rename_study, studies_table
from slopedesk.desk.study_saving import delete_study
from slopedesk.display.blocks import Table
from slopedesk.display.lazy_rows import sort_values
from slopedesk.display.terminal import as_text
from slopedesk.engine.progress import unwatched
from slopedesk.studies import study_of
from slopedesk.studies.cautions import as_unchecked
from slopedesk.studies.examples import example_values
from tests.priority_samples import ANNUITY_10, HIGH, MILLION, disputed_register, tree
from tests.reason_walk import explained
from tests.samples import STUDY, bank, karte, one_year_of_rain


def risk(opened, code="001"):
    return slope_risk(opened.survey, opened.survey.dossier(code)).annual_risk


def states(opened, code="001"):
    return {each.saved.name: each.state for each in standings(opened.survey.dossier(code))}


def key(name, code="001", kind="event-tree"):
    return StudyKey(code, kind, name)


@pytest.fixture
def rivals(lead):
    for name, values in {"big": tree(5), "small": tree(3), "rocks": tree(1, "rockfall")}.items():
        desk.save_study(lead, "001", "event-tree", values, name)
    return lead


def test_hazards_add_and_the_largest_of_each_counts(rivals):
    assert risk(rivals) == pytest.approx(6 * MILLION)
    assert states(rivals) == {"big": "largest", "small": "smaller", "rocks": "only"}
    parts = {each.label: each for each in slope_reason(rivals, rivals.survey.dossier("001")).parts()}
    assert "big is of the same hazard" in parts["Landslide: small"].detail
    assert parts["Landslide: big"].parts()[0].value == "¥5,000,000"


def example(risk, hazard="landslide"):
    return as_unchecked(tree(risk, hazard) | {"note": "An example."})


def test_an_unchecked_example_displaces_a_checked_study_only_when_chosen_or_checked(rivals):
    desk.save_study(rivals, "001", "event-tree", example(90), "example")
    assert risk(rivals) == pytest.approx(6 * MILLION)
    assert states(rivals) == {"big": "checked", "small": "smaller", "example": "unchecked", "rocks": "only"}
    assert "unchecked alternative left out" in remarks(desk.ranking(rivals.survey)[0])
    desk.count_study(rivals, key("example"))
    assert risk(rivals) == pytest.approx(91 * MILLION)
    count_by_default(rivals, key("example"))
    desk.save_study(rivals, "001", "event-tree", tree(80), "example")
    assert (risk(rivals), states(rivals)["example"]) == (pytest.approx(81 * MILLION), "largest")


def test_of_examples_alone_the_largest_counts(lead):
    for name, size in {"small": 2, "big": 7}.items():
        desk.save_study(lead, "001", "event-tree", example(size), name)
    assert (risk(lead), states(lead)) == (pytest.approx(7 * MILLION), {"big": "largest", "small": "smaller"})


def test_the_choice_of_what_counts_follows_a_renaming_and_goes_with_its_study(rivals):
    desk.count_study(rivals, key("small"))
    rename_study(rivals, key("small"), "surveyed")
    assert (risk(rivals), states(rivals)["big"]) == (pytest.approx(4 * MILLION), "not_chosen")
    assert "Study that counts" in as_text([details(rivals, desk.history(rivals, "001")[0])])
    count_by_default(rivals, key("big"))
    assert risk(rivals) == pytest.approx(6 * MILLION)
    desk.undo(rivals)
    delete_study(rivals, *key("surveyed"))
    desk.save_study(rivals, "001", "event-tree", tree(2), "surveyed")
    assert risk(rivals) == pytest.approx(6 * MILLION)


def test_a_tree_of_all_failure_in_rain_is_an_alternative_to_the_railway_study(lead):
    desk.submit(lead, bank("001", "A"))
    put_rain(lead, [one_year_of_rain([100])], ["001"])
    railway = desk.save_study(lead, "001", "rail-rainfall", STUDY).annual_risk
    desk.save_study(lead, "001", "event-tree", example(900, "rainfall"), "rain")
    assert risk(lead) == railway
    desk.save_study(lead, "001", "event-tree", tree(900, "rainfall"), "rain")
    assert 0 < railway < risk(lead) == pytest.approx(900 * MILLION)
    desk.count_study(lead, key("embankment", kind="rail-rainfall"))
    assert risk(lead) == railway


def test_what_is_missing_is_said_and_never_counts_as_zero(office, lead):
    desk.save_study(lead, "001", "event-tree", {"hazard": "landslide"}, "begun")
    desk.save_study(lead, "002", "event-tree", tree(1), "slide")
    other = office.copy(lead, "other")
    desk.save_study(other, "002", "event-tree", tree(2), "slide")
    desk.save_study(lead, "002", "event-tree", tree(3), "slide")
    desk.merge(lead, [other.path])
    rows = desk.ranking(lead.survey)
    assert [(row.rank, row.worth.risk, *remarks(row)) for row in rows] == [
        (None, None, "study unfinished"),
        (None, None, "study in conflict"),
        (None, None, "no study"),
    ]
    assert "3 slopes is unknown, not zero" in as_text(ranking_warnings(rows))
    assert ranking_figures(lead, lead.survey, rows).items[0].value == "–"
    with pytest.raises(UserError, match="gives no risk"):
        desk.count_study(lead, key("begun"))


def test_benefit_for_cost_is_discounted_and_a_measure_without_a_life_has_none(lead):
    desk.save_study(lead, "001", "event-tree", tree(9, cost=10, life=None), "slide")
    desk.save_study(lead, "002", "event-tree", tree(4, cost=20, upkeep=0.5), "slide")
    desk.save_study(lead, "003", "event-tree", tree(2, cost=4), "slide")
    assert [row.code for row in desk.ranking(lead.survey)] == ["001", "002", "003"]
    first, second, last = rows = desk.ranking(lead.survey, "benefit")
    assert first.worth.best.ratio == pytest.approx(2 * ANNUITY_10 / 4)
    assert second.worth.best.ratio == pytest.approx(3.5 * ANNUITY_10 / 20)
    assert (last.code, last.rank, remarks(last)) == ("001", None, ["a measure lacks a life"])
    table = ranking_table(lead, lead.survey, rows)
    assert all(cell.why for cell in table.rows[0][4:] if cell.value is not None)
    assert explained([table, overview(lead.survey, lead.survey.dossiers.values(), lead)])


def test_a_study_of_the_whole_register_counts_only_when_chosen_and_never_over_a_slope(lead):
    road = example_values("road-exposure")
    road["slopes"][1]["name"] = "002"
    saved = desk.save_study(lead, "", "road-exposure", road, "route")
    assert not site_of(lead, None).candidates()
    desk.count_study(lead, key("route", "", "road-exposure"))
    assert desk.ranking(lead.survey)[0].worth.risk == saved.annual_risk
    assert {each.risk for each in site_of(lead, None).candidates()} == {saved.parts["12"]}
    desk.save_study(lead, "002", "event-tree", tree(1, "rainfall"), "rain")
    assert [(each.state, each.covers) for each in register_standings(lead.survey)] == [("overlaps", ["002"])]
    with pytest.raises(UserError, match="covers 002"):
        desk.count_study(lead, key("route", "", "road-exposure"))


@pytest.fixture
def split(lead):
    return disputed_register(lead)


def test_each_raters_sheet_gives_a_risk_and_a_rank_until_there_is_a_consensus(split):
    assert risk_by_rater(split.survey.dossier("001")) == pytest.approx({"A": 10 * MILLION, "B": MILLION})
    rows = desk.ranking(split.survey)
    assert [(row.code, row.rank, row.ranks) for row in rows[:2]] == [("002", 1, None), ("001", 2, (1, 2))]
    highest = ranking_table(split, split.survey, rows).rows[1][6].why()
    assert highest.parts()[0].parts()[0].value == "¥10,000,000"
    desk.record_consensus(split, "001", "ahp-karte", karte("001", "A", HIGH).marks, "Seen again")
    assert "out of date" in remarks(desk.ranking(split.survey)[1])
    desk.update_studies(split)
    assert [(row.code, row.ranks) for row in desk.ranking(split.survey)[:1]] == [("001", None)]


@pytest.mark.parametrize("order", ["risk", "benefit"])
def test_the_windows_list_reads_and_sorts_as_the_printed_ranking(split, order):
    desk.save_study(split, "002", "event-tree", tree(3, "rainfall", cost=2), "rain")
    desk.save_study(split, "", "road-exposure", example_values("road-exposure"), "route")
    found = Ranking(split.survey, order)
    listed = lines_table(split, found, [line_of(row) for row in found.rows])
    printed = ranking_table(split, split.survey, desk.ranking(split.survey, order))
    assert list(listed.rows) == printed.rows
    for column in range(len(printed.columns)):
        assert sort_values(listed, column, unwatched) == sort_values(printed, column, unwatched)


def test_a_slopes_headline_risk_says_when_it_is_out_of_date(split):
    def headline():
        return as_text(hazard_blocks(split, split.survey, split.survey.dossier("001"))[1:2])

    assert "out of date" not in headline()
    desk.submit(split, karte("001", "B", HIGH))
    assert "out of date" in headline()


def test_a_blind_rater_sees_no_risk_that_rests_on_hidden_marks(split):
    seen = split.survey.blind_to("C")
    row = next(each for each in desk.ranking(seen) if each.code == "001")
    assert (row.worth.risk, row.by_rater, remarks(row), stale_studies(seen)) == (None, {}, ["hidden"], [])
    assert {each.slope for each in site_of(split, None, seen).candidates()} == {"002"}
    assert "1,000,000" not in as_text(
        [studies_table(split, seen, [(row.dossier, each) for each in row.dossier.studies])]
    )


def test_a_blind_raters_report_does_not_say_that_a_hidden_study_is_missing(split):
    desk.submit(split, bank("003", "A"))
    desk.save_study(split, "003", "rail-rainfall", STUDY)
    text = as_text(review(split, survey=split.survey.blind_to("C")).ranking_blocks(is_brief=True))
    assert "no study" not in text
    assert "hidden by blind rating" in text


def test_a_study_is_copied_to_many_slopes_in_one_change_and_replaces_none_unasked(split):
    desk.submit(split, karte("002", "A", HIGH))
    spread = desk.copy_study(split, key("slide"), ["001", "002", "003"])
    assert (spread.copied, spread.unfinished, spread.kept) == (["003"], ["003"], ["002"])
    desk.undo(split)
    desk.copy_study(split, key("slide"), ["002", "003"], replace=True)
    assert risk(split, "002") == pytest.approx(10 * MILLION)
    assert "Copied from 001" in split.survey.dossier("002").studies[0].inputs["note"]
    desk.undo(split)
    assert (risk(split, "002"), states(split, "003")) == (pytest.approx(4 * MILLION), {})


def test_the_new_study_dialog_is_offered_the_tables_of_every_slopes_trees(split):
    assert "The score bands of “slide”" in study_of("event-tree").starts(site_of(split, None))[-1].title


def test_each_figure_knows_whether_its_own_slope_is_synthetic(lead):
    desk.edit_slope(lead, "001", synthetic=True)
    for code in ("001", "002"):
        desk.save_study(lead, code, "event-tree", tree(5), "big")
    programme = desk.run_study("programme", {"budget": 50 * MILLION, "from_register": True}, site_of(lead, None))
    funded = next(block for block in programme.blocks() if isinstance(block, Table))
    ranking = ranking_table(lead, lead.survey, desk.ranking(lead.survey))
    for code, is_synthetic in (("001", True), ("002", False)):
        dossier = lead.survey.dossier(code)
        rows = [
            row for table in (funded, ranking) for row in table.rows if any(cell.text.startswith(code) for cell in row)
        ]
        blocks = [Table([], rows), *desk.appraise(lead, dossier, dossier.studies[0]).blocks()]
        assert (len(rows), {reason.synthetic for _, reason in explained(blocks)}) == (2, {is_synthetic})
