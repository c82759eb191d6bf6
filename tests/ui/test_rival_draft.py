"""A draft, and a rating by the same rater that it was not made from."""

from dataclasses import replace

import pytest

from slopedesk import desk
from slopedesk.desk import Desk
from slopedesk.desk.ratings import load_draft, put_ratings
from slopedesk.register import drafts
from tests.samples import KARTE, karte, revised_karte

CHOICE = "You have both a draft and a rating"
ARRIVED = karte("001", "A", "2 2 2 2 2 2 2 2 2", intuition=62)


def own(user):
    return user.survey.dossier("001").rating_by("A", "ahp-karte")


def rate(user, lead):
    user.open(lead.path)
    user.press("Ctrl+2")


@pytest.fixture
def drafted(user, lead):
    rate(user, lead)
    user.type("50111")


@pytest.fixture
def rivals(user, lead, drafted):
    put_ratings(lead, [ARRIVED])
    user.window.shell.bench.take_in_outside_changes()
    user.settle()


def test_both_are_shown_and_typing_on_replaces_neither(user, lead, rivals):
    user.type("111111\n \n")
    user.press("Ctrl+Return")
    user.press("Ctrl+Z")
    assert (CHOICE in user.reads(), "Changed since" in user.reads(), own(user)) == (True, False, ARRIVED)
    rate(user, lead)
    rows = [[cell.text for cell in row] for row in user.workspace.rivals.table.rows]
    assert ["Intuition", "62", "50"] in rows
    assert ["A Movement", "Minor scarps", "Flow marks, pressure ridges"] in rows


def test_keeping_the_rating_drops_the_draft_and_undo_brings_it_back(user, rivals):
    user.click("Keep the rating")
    opened = user.window.shell.bench.desk
    assert (user.workspace.sheet.answers(), load_draft(opened, "001", "ahp-karte")) == (ARRIVED.answers, None)
    user.press("Ctrl+Z")
    assert (load_draft(opened, "001", "ahp-karte").entries, own(user)) == ({"A": 1, "B": 1, "C": 1}, ARRIVED)


def test_going_on_with_the_draft_is_asked_once_and_replaces_the_rating_when_submitted(user, lead, rivals):
    user.click("Go on with the draft")
    rate(user, lead)
    assert (CHOICE in user.reads(), own(user)) == (False, ARRIVED)
    user.type("111111\n")
    assert (own(user).score, CHOICE in user.reads()) == (100, False)


def test_a_rating_that_arrives_just_before_enter_is_not_replaced(user, lead, drafted):
    user.type("111111")
    desk.submit(lead, ARRIVED)  # as another window does, which also drops the stored draft
    user.type("\n")
    assert (own(user), CHOICE in user.reads()) == (ARRIVED, True)
    with Desk.open(lead.path, "A") as other:
        assert len(load_draft(other, "001", "ahp-karte").entries) == 9


@pytest.mark.parametrize(("choice", "version"), [("Go on with the draft", 1), ("Keep the rating", 2)])
def test_a_draft_on_another_version_of_the_form_is_offered_too(user, lead, drafted, choice, version):
    put_ratings(lead, [replace(ARRIVED, form=revised_karte())])
    rate(user, lead)
    user.click(choice)
    assert (user.workspace.sheet.form.version, CHOICE in user.reads()) == (version, False)


def test_a_draft_that_does_not_say_what_it_was_made_from_is_offered_too(user, lead):
    put_ratings(lead, [ARRIVED])
    content = {"form": KARTE.digest, "intuition": "50", "entries": {"A": 1}}
    drafts.save(lead.register, drafts.DraftKey("001", "ahp-karte", "a"), content)
    rate(user, lead)
    user.click("Go on with the draft")
    assert user.workspace.sheet.answers() == {"A": 1}


def test_changing_or_withdrawing_a_rating_asks_nothing(user, lead):
    put_ratings(lead, [ARRIVED, karte("001", "B")])
    desk.open_round(lead, "ahp-karte", ["001"])
    rate(user, lead)
    user.type("↑" * 9 + "1")
    rate(user, lead)
    assert "Changed since you submitted it" in user.reads()
    user.type("\n")
    user.press("PgUp")
    user.click("Withdraw")
    assert (CHOICE in user.reads(), user.workspace.sheet.answers()["A"], own(user)) == (False, 1, ARRIVED)


def test_a_merge_says_which_drafts_it_brings_a_rating_for(office, lead, drafted):
    pack = office.copy(lead, "A")
    put_ratings(pack, [ARRIVED, karte("002", "A")])
    (note,) = desk.preview_merge(lead, [pack.path]).warnings
    assert "001 (A)." in note.text
