from functools import partial

import pytest
from openpyxl import load_workbook

from slopedesk import desk
from slopedesk.desk.priorities.by_hazard import slope_reason
from slopedesk.desk.priorities.funding import programme_named
from slopedesk.desk.staleness import slope_risk
from slopedesk.desk.study_list import StudyKey
from slopedesk.engine.progress import unwatched
from slopedesk.ui import printing
from slopedesk.ui.why.dialog import WhyDialog
from tests.priority_samples import HIGH, MILLION, disputed_register, tree
from tests.samples import karte, pdf_pages


def codes(table):
    return [key[0] for key in table.keys()]  # noqa: SIM118


def test_with_no_study_it_leads_to_the_studies(user, lead):
    user.open(lead.path)
    user.choose("Priority")
    assert "No risks to rank yet" in user.reads()
    user.click("Studies")
    assert user.window.shell.current_name == "studies"


def test_a_budget_is_funded_exported_and_leads_to_the_karte_worth_discussing(user, lead, tmp_path):
    user.open(disputed_register(lead).path)
    user.choose("Priority")
    page = user.workspace
    assert codes(page.ranking.table) == ["002", "001", "003"]
    page.tabs.setCurrentIndex(1)
    assert "Give a budget" in user.reads()
    page.budget.budget.setText("a lot")
    user.click("Fund")
    assert ("“a lot” is not an amount" in user.messages.pop(), programme_named(user.survey)) == (True, None)
    page.budget.budget.setText("１０００万")
    user.click("Fund")
    assert "1 of 2 sites funded" in user.reads()
    user.files.append([tmp_path / "out.xlsx"])
    user.click("Export to Excel")
    funded = list(load_workbook(tmp_path / "out.xlsx")["Funded measures"].values)[3]
    assert (funded[1], *funded[3:6]) == ("002", "Works", 10 * MILLION, pytest.approx(4 * MILLION))
    page.tabs.setCurrentIndex(2)
    user.click("Open the karte in Agree")
    assert (user.window.shell.current_name, user.workspace.kartes.selected_keys()) == ("agree", ["001"])


@pytest.mark.parametrize(
    ("typed", "expected"),
    [("００１", ["001"]), ("landslide WORKS", ["002", "001"]), ("no study", ["003"]), ("works 003", [])],
)
def test_the_filter_wants_every_word_in_the_slope_hazard_measure_or_note(user, lead, typed, expected):
    user.open(disputed_register(lead).path)
    user.choose("Priority")
    user.workspace.ranking.filter.setText(typed)
    assert codes(user.workspace.ranking.table) == expected


def test_the_ranking_is_made_again_only_for_another_order_or_a_changed_register(user, lead):
    desk.save_study(lead, "001", "event-tree", tree(9, cost=90), "slide")
    desk.save_study(lead, "002", "event-tree", tree(4), "slide")
    user.open(lead.path)
    user.choose("Priority")
    page, bench = user.workspace.ranking, user.window.shell.bench
    shown = page.table.model().table
    user.choose("Register")
    user.choose("Priority")
    assert page.table.model().table is shown
    assert codes(page.table) == ["001", "002", "003"]
    page.order.pick("benefit")
    page.refresh()
    user.settle()
    assert codes(page.table) == ["002", "001", "003"]
    bench.change("", lambda _: desk.save_study(bench.desk, "003", "event-tree", tree(8), "slide"))
    user.settle()
    assert codes(page.table) == ["003", "002", "001"]


def test_the_study_that_counts_is_chosen_and_a_study_is_copied_to_the_selected_slopes(user, lead):
    desk.save_study(lead, "001", "event-tree", tree(5), "big")
    desk.save_study(lead, "001", "event-tree", tree(3), "small")
    user.open(lead.path)
    user.choose("Priority")
    page = user.workspace.ranking
    page.studies.selectRow(page.studies.keys().index(StudyKey("001", "event-tree", "small")))
    user.click("Count this study")
    page.table.selectAll()
    user.will(lambda dialog: user.click("Copy", dialog))
    user.click("Copy a study to slopes")
    risks = [slope_risk(user.survey, each).annual_risk / MILLION for each in user.survey.dossiers.values()]
    assert risks == pytest.approx([3, 5, 5])


def test_a_blind_rater_is_told_that_the_programme_is_partial(user, lead):
    desk.set_budget(disputed_register(lead), 10 * MILLION)
    user.open(lead.path, rater="C", blind=True)
    user.choose("Priority")
    user.workspace.tabs.setCurrentIndex(1)
    assert "Blind rating hides some risks" in user.reads()
    user.workspace.tabs.setCurrentIndex(2)
    assert codes(user.workspace.discussion.table) == []


def test_a_programme_on_old_risks_does_not_claim_to_use_the_present_ones(user, lead):
    desk.set_budget(disputed_register(lead), 10 * MILLION)
    desk.record_consensus(lead, "001", "ahp-karte", karte("001", "A", HIGH).marks, "Seen again")
    user.open(lead.path)
    user.choose("Priority")
    user.workspace.tabs.setCurrentIndex(1)
    assert "rest on risks that are out of date" in user.reads()
    assert "use the present ones" not in user.reads()


@pytest.mark.parametrize(("code", "in_hand", "is_marked"), [("001", "002", True), ("002", "001", False)])
def test_a_printed_chain_is_synthetic_if_its_own_slope_is(user, lead, tmp_path, monkeypatch, code, in_hand, is_marked):
    desk.edit_slope(lead, "001", synthetic=True)
    desk.save_study(lead, code, "event-tree", tree(5), "big")
    user.open(lead.path)
    bench, offered = user.window.shell.bench, []
    bench.slope_key = in_hand
    monkeypatch.setattr(printing, "preview", lambda bench, printables: offered.extend(printables))
    why = partial(slope_reason, bench.desk, user.survey.dossier(code))
    WhyDialog(user.window, why, why()).print()
    offered[0].write(tmp_path / "why.pdf", "en", unwatched)
    assert ("synthetic" in pdf_pages(tmp_path / "why.pdf")[0].lower()) == is_marked
