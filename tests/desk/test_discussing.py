import pytest
from openpyxl import load_workbook

from slopedesk import desk
from slopedesk.desk import UserError
from slopedesk.desk.priorities.discussing_view import discussion_notes, discussion_table
from slopedesk.desk.priorities.funding import fund, programme_named, with_budget
from slopedesk.desk.staleness import stale_studies
from slopedesk.reports import write_priorities_report, write_slope_report
from tests.priority_samples import ANNUITY_10, HIGH, LOW, MILLION, disputed_register, scored_tree
from tests.samples import karte, pdf_pages


@pytest.fixture
def split(lead):
    return disputed_register(lead)


def discussed(opened, budget, **more):
    saved = with_budget(opened.survey, None, {"budget": budget * MILLION, **more})
    return desk.worth_discussing(opened.survey, fund(opened, saved))


def test_a_sheet_that_would_move_the_money_is_listed_with_what_is_forgone(split):
    (found,) = discussed(split, 10)
    (dissent,) = found.dissents
    assert (found.karte.code, dissent.sheet.rater, found.at_stake) == ("001", "A", pytest.approx(6 * MILLION))
    assert [(each.site, bool(each.funded), bool(each.instead)) for each in dissent.switches] == [
        ("001", False, True),
        ("002", True, False),
    ]
    reason = discussion_table(split, split.survey, desk.set_budget(split, 10 * MILLION), [found]).rows[0][1].why()
    assert [each.value for each in reason.parts()] == ["¥10,000,000", "-¥4,000,000"]
    assert discussed(split, 10, objective="lifetime")[0].at_stake == pytest.approx(6 * MILLION * ANNUITY_10)


@pytest.mark.parametrize(
    ("budget", "more"),
    [(5, {}), (20, {}), (10, {"excluded": ["001"]}), (10, {"required": [{"site": "002", "measure": "Works"}]})],
)
def test_a_disagreement_that_cannot_change_the_programme_is_not_listed(split, budget, more):
    assert discussed(split, budget, **more) == []


def test_the_largest_comes_first_and_a_consensus_ends_it(split):
    desk.submit(split, karte("003", "A", LOW))
    desk.submit(split, karte("003", "B", HIGH))
    twice = scored_tree() | {"bands": [{"probability": 0.01}, {"from_score": 90, "probability": 0.2}]}
    desk.save_study(split, "003", "event-tree", twice, "slide")
    assert [(each.karte.code, round(each.at_stake / MILLION)) for each in discussed(split, 10)] == [
        ("003", 16),
        ("001", 6),
    ]
    desk.record_consensus(split, "003", "ahp-karte", karte("003", "A", LOW).marks, "Seen again")
    assert [each.karte.code for each in discussed(split, 10)] == ["001"]


def test_one_update_brings_the_risks_and_then_the_programme_up_to_date(split):
    desk.set_budget(split, 10 * MILLION)
    desk.submit(split, karte("001", "B", HIGH))
    assert desk.update_studies(split) == 2
    assert stale_studies(split.survey) == []
    assert [each.site for each in fund(split, programme_named(split.survey)).result.chosen] == ["001"]


def test_a_score_on_provisional_points_keeps_its_mark_in_the_list(split):
    """B's sheet marks E's third category, whose points are provisional. A's marks none such."""
    programme = desk.set_budget(split, 10 * MILLION)
    found = desk.worth_discussing(split.survey, programme)
    assert discussion_table(split, split.survey, programme, found).rows[0][2].text.startswith("A 100.0, B †")
    assert any(note.text.startswith("† Provisional") for note in discussion_notes(found))


def test_a_refused_budget_leaves_the_saved_one(split):
    desk.set_budget(split, 10 * MILLION)
    with pytest.raises(UserError):
        desk.set_budget(split, -1)
    assert programme_named(split.survey).inputs["budget"] == 10 * MILLION


def test_the_priorities_print_and_export_and_the_slope_report_has_its_total(split, tmp_path):
    desk.set_budget(split, 10 * MILLION)
    found = desk.review(split, programme=programme_named(split.survey))
    write_priorities_report(found, tmp_path / "p.pdf")
    text = " ".join(" ".join(pdf_pages(tmp_path / "p.pdf")).split())
    assert all(each in text for each in ("no study", "Funded measures", "If A is right", "6,000,000"))
    assert "Risk by rater" in text
    desk.export_review(found, tmp_path / "p.xlsx")
    assert [cell.value for cell in load_workbook(tmp_path / "p.xlsx")["Worth discussing"][4]][1] == 6 * MILLION
    write_slope_report(split, tmp_path / "s.pdf", ["001"])
    assert all(each in "".join(pdf_pages(tmp_path / "s.pdf")) for each in ("Risk by hazard", "¥10,000,000"))
