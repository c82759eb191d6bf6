import sqlite3
from contextlib import closing
from dataclasses import replace

import pytest

from slopedesk import desk
from slopedesk.desk import Desk, UserError
from slopedesk.desk.gauges import put_rain
from slopedesk.desk.movements import track_record
from slopedesk.desk.photos import photo_bytes
from slopedesk.desk.ratings import Draft, save_draft
from tests.samples import KARTE, STUDY, bank, karte, one_year_of_rain, photo_file, revised_karte


def scores(opened, code="001"):
    found = opened.survey.dossier(code).kartes.get("ahp-karte")
    return dict(found.scores) if found else {}


def choose(opened, text):
    """Settle the first conflict on the options whose words begin with `text`."""
    conflict = desk.conflicts(opened)[0]
    picks = [[option.text.startswith(text) for option in each.options].index(True) for each in conflict.questions]
    desk.settle(opened, conflict, picks)


@pytest.fixture
def laptop(office, lead):
    desk.submit(lead, karte("001", "A"))
    return office.copy(lead, "laptop")


def test_raters_who_imported_one_list_on_their_own_merge_without_duplicates(office, lead):
    other = office.new("B", "００１", "002")
    desk.edit_slope(other, "001", name="Slope 001")
    desk.submit(lead, karte("001", "A"))
    desk.submit(other, karte("001", "B", "2 1 1 1 1 1 1 1 1"))
    report = desk.merge(lead, [other.path])
    assert (len(lead.survey.dossiers), report.conflicts) == (3, [])
    assert scores(lead) == {"A": 100, "B": 92.8}
    assert (report.effects["rating"].added, report.sources[0].raters) == (1, ("B",))


def test_a_preview_says_what_the_merge_does_and_changes_nothing(lead, laptop, tmp_path):
    desk.submit(laptop, karte("002", "B"))
    desk.import_photos(laptop, [photo_file(tmp_path / "002.jpg")])
    desk.delete_slopes(laptop, ["003"])
    save_draft(laptop, "001", Draft(KARTE, "6"))
    before, source = lead.path.read_bytes(), laptop.path.read_bytes()
    preview = desk.preview_merge(lead, [laptop.path])
    assert (lead.path.read_bytes(), scores(lead, "002"), preview.backup) == (before, {}, None)
    assert (preview.effects["slope"].deleted, preview.effects["photo"].added, preview.sources[0].drafts) == (1, 1, 1)

    merged = desk.merge(lead, [laptop.path])
    assert (merged.effects, laptop.path.read_bytes(), desk.check(lead.path)) == (preview.effects, source, [])
    with Desk.open(merged.backup) as backup:
        assert (len(backup.survey.dossiers), scores(backup, "002")) == (3, {})


def test_one_rater_on_two_laptops_is_a_conflict_that_counts_in_no_figure(lead, laptop):
    desk.submit(lead, karte("001", "B"))
    desk.submit(lead, karte("001", "A", "2 1 1 1 1 1 1 1 1"))
    desk.submit(laptop, karte("001", "A", "4 2 1 1 1 1 1 1 1"))
    (conflict,) = desk.merge(lead, [laptop.path]).conflicts
    (question,) = conflict.questions
    assert (conflict.code, question.base) == ("001", "AHP score 100.0")
    assert {option.text for option in question.options} == {
        "AHP score 92.8\nA Movement: Minor scarps\nB Freshness: Many small landforms",
        "AHP score 80.9\nA Movement: None\nB Freshness: Outlines sharp",
    }
    assert (scores(lead), lead.survey.dossier("001").kartes["ahp-karte"].disputed) == ({"B": 100}, ("A",))
    with pytest.raises(UserError, match="Settle it first"):
        desk.submit(lead, karte("001", "A"))

    choose(lead, "AHP score 80.9")
    assert scores(lead) == {"A": pytest.approx(100 - 12.1 - 7), "B": 100}
    desk.merge(laptop, [lead.path])
    assert (scores(laptop), desk.conflicts(laptop)) == (scores(lead), [])


def test_undoing_a_settlement_opens_the_conflict_again(lead, laptop):
    desk.edit_slope(lead, "001", name="North")
    desk.edit_slope(laptop, "001", name="South")
    desk.merge(lead, [laptop.path])
    choose(lead, "South")
    desk.undo(lead)
    assert {option.text for option in desk.conflicts(lead)[0].questions[0].options} == {"North", "South"}
    desk.redo(lead)
    assert (lead.survey.dossier("001").slope.name, desk.conflicts(lead)) == ("South", [])


@pytest.mark.parametrize(("choice", "left"), [("Keep", {"A": 100, "B": 100}), ("Delete", None)])
def test_a_slope_deleted_in_one_file_and_rated_in_another_waits_for_a_decision(lead, laptop, choice, left):
    desk.delete_slopes(lead, ["001"])
    desk.submit(laptop, karte("001", "B"))
    assert len(desk.merge(lead, [laptop.path]).conflicts) == 1
    assert scores(lead) == {"B": 100}
    choose(lead, choice)
    assert (scores(lead) if "001" in lead.survey.dossiers else None, desk.conflicts(lead)) == (left, [])


def test_marks_on_different_versions_are_settled_as_whole_sheets(lead, laptop):
    desk.submit(lead, karte("001", "A", form=revised_karte()))
    desk.submit(laptop, karte("001", "A", "1 2 1 1 1 1 1 1 1"))
    (conflict,) = desk.merge(lead, [laptop.path]).conflicts
    assert {option.text.splitlines()[1] for option in conflict.questions[0].options} == {
        "Form: version 1",
        "Form: version 2",
    }
    choose(lead, "AHP score 110.0")
    assert scores(lead) == {"A": 110}


def test_a_conflict_that_has_changed_is_not_settled_unseen(office, lead, laptop):
    third = office.copy(lead, "third")
    for opened, name in ((lead, "North"), (laptop, "South"), (third, "East")):
        desk.edit_slope(opened, "001", name=name)
    (listed,) = desk.merge(lead, [laptop.path]).conflicts
    desk.merge(lead, [third.path])
    with pytest.raises(UserError, match="has changed"):
        desk.settle(lead, listed, [0])


def truncate(path):
    path.write_bytes(path.read_bytes()[:20_000])


def alter_a_mark(path):
    with closing(sqlite3.connect(path, isolation_level=None)) as connection:
        connection.execute("DROP TRIGGER revisions_refuse_update")
        connection.execute("UPDATE revisions SET fields = replace(fields, '1.0', '2.0')")


@pytest.mark.parametrize("damage", [truncate, alter_a_mark])
def test_one_damaged_file_stops_the_whole_merge(office, lead, laptop, damage):
    bad = office.copy(lead, "bad")
    desk.submit(laptop, karte("002", "B"))
    desk.submit(bad, karte("002", "C"))
    damage(bad.path)
    with pytest.raises(UserError, match=r"bad\.slopedesk is damaged"):
        desk.merge(lead, [laptop.path, bad.path])
    with Desk.open(lead.path) as again:
        assert scores(again, "002") == scores(lead, "002") == {}


def test_a_cancelled_merge_changes_nothing(lead, laptop):
    desk.submit(laptop, karte("002", "B"))
    desk.submit(laptop, karte("003", "B"))
    before, calls = lead.path.read_bytes(), []

    def cancel_late(done, total):
        calls.append(done)
        if len(calls) == 2:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        desk.merge(lead, [laptop.path], cancel_late)
    assert lead.path.read_bytes() == before


def test_a_register_is_not_merged_into_itself(lead):
    with pytest.raises(UserError, match="being merged into"):
        desk.merge(lead, [lead.path])


def test_a_rating_made_under_an_old_code_can_follow_its_slope(lead, laptop):
    desk.edit_slope(lead, "002", code="K-2")
    desk.submit(laptop, karte("002", "B"))
    desk.merge(lead, [laptop.path])
    choose(lead, "Move")
    assert (scores(lead, "K-2"), "002" in lead.survey.dossiers, desk.conflicts(lead)) == ({"B": 100}, False, [])


def test_a_separate_sheet_that_matches_an_overwritten_one_is_still_a_conflict(lead, laptop):
    for opened, marks in ((lead, "1"), (lead, "3"), (laptop, "1")):
        desk.submit(opened, karte("002", "A", f"{marks} 1 1 1 1 1 1 1 1"))
    assert len(desk.merge(lead, [laptop.path]).conflicts) == 1


def test_taking_back_one_submission_does_not_take_an_equal_one_from_another_file(lead, laptop):
    for opened in (lead, laptop):
        desk.submit(opened, karte("002", "A"))
    own = desk.history(lead)[0]
    desk.merge(lead, [laptop.path])
    with pytest.raises(UserError, match="other work"):
        desk.revert(lead, own)


def test_a_gauge_extended_in_two_files_gives_no_risk_until_its_records_are_joined(office, lead):
    year = one_year_of_rain([40])
    desk.submit(lead, bank("001", "A"))
    put_rain(lead, [year], ["001"])
    other = office.copy(lead, "other")
    for place, opened in enumerate((lead, other), start=1):
        put_rain(opened, [replace(year, first=year.time(8766 * place))])
    desk.merge(lead, [other.path])
    assert desk.save_study(lead, "001", "rail-rainfall", STUDY).annual_risk is None
    choose(lead, "Join")
    assert lead.rain(lead.survey.gauges["hill"]).summary().total_mm == 120
    assert desk.update_studies(lead) == 1


def test_edits_to_different_items_are_never_blended_but_a_note_merges_with_a_mark(office, lead, laptop):
    noted = office.copy(lead, "noted")
    desk.submit(noted, karte("001", "A", notes="wet"))
    desk.submit(lead, karte("001", "A", "2 1 1 1 1 1 1 1 1"))
    assert desk.merge(lead, [noted.path]).conflicts == []
    assert (scores(lead), lead.survey.dossier("001").ratings[0].answers["notes"]) == ({"A": 92.8}, "wet")
    desk.submit(laptop, karte("001", "A", "1 2 1 1 1 1 1 1 1"))
    assert len(desk.merge(lead, [laptop.path]).conflicts) == 1
    assert desk.history(lead)[0].operation == "Merge files"


def test_two_spellings_of_one_name_get_a_warning(office, lead):
    theirs = office.copy(lead, "theirs")
    desk.submit(lead, karte("001", "伊藤 太郎"))
    desk.submit(theirs, karte("002", "伊藤太郎"))
    (warning,) = desk.merge(lead, [theirs.path]).warnings
    assert "伊藤太郎 / 伊藤 太郎" in warning.text


def test_one_number_given_whole_in_one_file_and_as_a_decimal_in_another_is_no_conflict(lead, laptop):
    for own, number in ((lead, int), (laptop, float)):
        desk.edit_slope(own, "001", chainage_m=number(100))
        desk.place_slope(own, "001", number(35), number(139))
        desk.set_discussion_limits(own, "ahp-karte", desk.DiscussionLimits(number(1), number(20)))
    assert desk.merge(lead, [laptop.path]).conflicts == []


def test_work_is_not_moved_to_a_slope_that_was_deleted_since_the_conflict_was_listed(lead, laptop):
    desk.edit_slope(lead, "002", code="K-2")
    desk.record_findings(laptop, {"002": [desk.Finding(True)]})
    (conflict,) = desk.merge(lead, [laptop.path]).conflicts
    desk.delete_slopes(lead, ["K-2"])
    with pytest.raises(UserError, match="has changed"):
        desk.settle(lead, conflict, [2])
    assert track_record(lead.survey.dossier("002")).findings == (desk.Finding(True),)


def origins(opened):
    return {option.text: option.origin for option in desk.conflicts(opened)[0].questions[0].options}


@pytest.fixture
def renamed_thrice(office, lead):
    others = [office.copy(lead, name) for name in ("north", "south{1}")]
    for opened, name in zip([lead, *others], "LNS", strict=True):
        desk.edit_slope(opened, "001", name=name)
    desk.merge(lead, [each.path for each in others])
    return lead


def test_each_side_of_a_conflict_says_which_file_it_came_in(renamed_thrice):
    desk.edit_slope(renamed_thrice, "002", name="Later work")
    wanted = {"L": "This register's own", "N": "From north.slopedesk", "S": "From south(1).slopedesk"}
    assert origins(renamed_thrice) == wanted
    assert "north.slopedesk" not in repr(desk.history(renamed_thrice))


def test_of_a_merge_that_named_no_file_only_the_order_is_claimed(renamed_thrice):
    with closing(sqlite3.connect(renamed_thrice.path)) as db, db:
        db.execute("DROP TRIGGER changes_refuse_delete")
        db.execute("DELETE FROM changes WHERE operation LIKE '%.slopedesk'")
    assert origins(renamed_thrice) == {"L": "In this register first", "N": "Merged in later", "S": "Merged in later"}


def test_a_file_that_lacks_a_photo_still_brings_its_ratings_and_says_so(lead, laptop, tmp_path):
    desk.submit(laptop, karte("002", "B"))
    desk.import_photos(laptop, [photo_file(tmp_path / "002.jpg")])
    assert not desk.preview_merge(lead, [laptop.path]).warnings
    laptop.register.sql("DELETE FROM blobs")
    (warning,) = desk.merge(lead, [laptop.path]).warnings
    assert f"{laptop.path.name} refers to 1 photo or other file that it does not hold" in warning.text
    assert (scores(lead, "002"), len(desk.check(lead.path))) == ({"B": 100}, 1)
    with pytest.raises(UserError, match=r"names the photo 002\.jpg, but does not hold it"):
        photo_bytes(lead, lead.survey.dossier("002").photos[0])
    desk.import_photos(lead, [tmp_path / "002.jpg"])
    assert desk.check(lead.path) == []


def test_three_files_that_each_edit_one_slope_leave_the_state_that_their_history_gives(office, lead):
    edits = {"name": "North", "route": "R4", "notes": "Wet"}
    copies = [office.copy(lead, field) for field in edits]
    for copy, (field, text) in zip(copies, edits.items(), strict=True):
        desk.edit_slope(copy, "001", **{field: text})
    desk.merge(lead, [copy.path for copy in copies])
    slope = lead.survey.dossier("001").slope
    assert ((slope.name, slope.route, slope.notes), desk.check(lead.path)) == (("North", "R4", "Wet"), [])
