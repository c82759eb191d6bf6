import pytest
from PIL import Image

from slopedesk import desk
from slopedesk.desk import Desk, Slope, UserError, change_history
from slopedesk.desk.desk import Tally
from slopedesk.desk.photo_offers import code_in_name
from slopedesk.desk.photos import picture
from slopedesk.desk.ratings import Draft, load_draft, put_ratings, save_draft
from slopedesk.desk.slopes import put_slopes
from tests.samples import KARTE, bank, karte, photo_file, revised_karte


def test_a_code_is_taken_whatever_its_width_or_case(lead):
    desk.add_slope(lead, Slope("k-1"))
    with pytest.raises(UserError, match="already has a slope k-1"):
        desk.add_slope(lead, Slope(" Ｋ－１"))


def test_a_new_code_keeps_photos_and_drafts_but_a_rated_slope_keeps_its_code(lead, tmp_path):
    desk.import_photos(lead, [photo_file(tmp_path / "001.jpg")])
    save_draft(lead, "001", Draft(KARTE, "65"))
    desk.edit_slope(lead, "001", code="K-1")
    assert (list(lead.survey.dossiers), len(lead.survey.dossier("K-1").photos)) == (["002", "003", "k-1"], 1)
    assert load_draft(lead, "K-1", "ahp-karte").intuition == "65"
    desk.submit(lead, karte("K-1", "A"))
    with pytest.raises(UserError, match="cannot change"):
        desk.edit_slope(lead, "K-1", code="K-2")


def test_an_old_code_goes_to_no_other_slope(lead):
    desk.edit_slope(lead, "001", code="K-1")
    for reuse in (lambda: desk.edit_slope(lead, "002", code="001"), lambda: put_slopes(lead, [Slope("001")])):
        with pytest.raises(UserError, match="another slope's code"):
            reuse()
    desk.edit_slope(lead, "K-1", code="001")
    assert list(lead.survey.dossiers) == ["001", "002", "003"]


def test_undo_and_redo_walk_back_and_forth_through_every_change(lead):
    states = [lead.survey.dossiers]
    for change in (
        lambda: desk.edit_slope(lead, "001", name="North", latitude=38.5),
        lambda: desk.submit(lead, karte("001", "A", notes="wet")),
        lambda: desk.submit(lead, karte("001", "A", "2 2 2 2 2 2 2 2 2")),
        lambda: desk.edit_slope(lead, "003", code="K-1"),
        lambda: desk.delete_slopes(lead, ["001", "002"]),
        lambda: desk.add_slope(lead, Slope("002", route="New")),
    ):
        change()
        states.append(lead.survey.dossiers)
    for _ in range(2):
        for earlier in reversed(states[:-1]):
            desk.undo(lead)
            assert lead.survey.dossiers == earlier
        for later in states[1:]:
            desk.redo(lead)
            assert lead.survey.dossiers == later


def test_undo_takes_back_only_the_authors_own_work_and_stops_at_a_merge(office, lead):
    other = office.copy(lead, "B")
    with pytest.raises(UserError, match="B has nothing to undo"):
        desk.undo(other)
    desk.submit(other, karte("001", "B"))
    desk.merge(lead, [other.path])
    assert change_history.undoable(lead) is None


def test_a_change_is_not_taken_back_from_under_later_work(lead):
    desk.submit(lead, karte("001", "A"))
    with pytest.raises(UserError, match="other work rests on it"):
        desk.revert(lead, desk.history(lead)[-1])
    assert len(lead.survey.dossiers) == 3


def test_history_shows_each_value_before_and_after(lead):
    desk.submit(lead, karte("001", "A"))
    desk.submit(lead, karte("001", "A", "1 1 1 2.5 1 1 1 1 1"))
    latest = desk.history(lead, "001")[0]
    (row,) = change_history.details(lead, latest).rows
    assert (latest.author, latest.operation) == ("lead", "Submit rating")
    assert [cell.text for cell in row[2:]] == ["D Signs of activity", "Cracks", "between Crack-like landforms and None"]
    assert [cell.text for cell in change_history.details(lead, latest, blind_to="B").rows[0][2:]] == ["", "", "hidden"]


def test_importing_again_changes_only_what_differs_and_a_blank_erases_nothing(lead):
    assert put_slopes(lead, [Slope("001"), Slope("002", route="R"), Slope("004")]) == Tally(1, 1, 1)
    assert lead.survey.dossier("002").slope == Slope("002", "Slope 002", route="R")
    put_ratings(lead, [karte("001", "A")])
    assert put_ratings(lead, [karte("001", "a", "- - - - - - - - 2")]) == Tally(changed=1)
    assert lead.survey.dossier("001").kartes["ahp-karte"].mean == 90


def test_an_import_is_all_or_nothing(lead):
    with pytest.raises(UserError, match="no slope 999"):
        put_ratings(lead, [karte("001", "A"), karte("999", "A")])
    with Desk.open(lead.path) as again:
        assert again.survey.kartes("ahp-karte") == lead.survey.kartes("ahp-karte") == []


@pytest.mark.parametrize("rating", [karte("001", "A", "1 1 1 1 - 1 1 1 1"), karte("001", "A", intuition=None)])
def test_an_unfinished_karte_cannot_be_submitted(lead, rating):
    with pytest.raises(UserError):
        desk.submit(lead, rating)


def test_a_rating_keeps_the_version_of_the_form_that_it_was_made_on(lead):
    put_ratings(lead, [karte("001", "A"), karte("001", "B", form=revised_karte())])
    with Desk.open(lead.path) as again:
        assert again.survey.dossier("001").kartes["ahp-karte"].scores == {"A": 100, "B": 110}
        assert again.survey.form("ahp-karte").version == 2


def test_a_second_window_sees_the_first_ones_work_and_does_not_undo_it(lead):
    with Desk.open(lead.path, "second") as second:
        desk.edit_slope(lead, "001", name="North")
        desk.edit_slope(second, "001", route="R")
    assert lead.refresh()
    assert lead.survey.dossier("001").slope == Slope("001", "North", route="R")


def test_blind_rating_hides_others_until_the_raters_own_is_submitted(lead):
    put_ratings(lead, [karte("001", "A"), karte("002", "A"), karte("002", "B"), karte("001", "B", "1 - - - - - - - -")])
    seen = lead.survey.blind_to("b")
    hidden = seen.dossier("001").kartes["ahp-karte"]
    assert (hidden.hidden, hidden.mean, [rating.rater for rating in seen.dossier("001").ratings]) == (1, None, ["B"])
    assert list(seen.dossier("002").kartes["ahp-karte"].scores) == ["A", "B"]


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_exports_import_back_unchanged(office, lead, tmp_path, suffix):
    desk.add_slope(
        lead, Slope("007", "=1+1", "cut", "<b>線</b>", 12345.5, 38.5, 140.25, notes="a\nb", attributes={"所有者": "市"})
    )
    put_ratings(lead, [karte("007", "髙田", "1.5 2 3 1 4.5 1 1 2 3", features=(1, 3), notes="@x"), bank("001", "A")])
    desk.export_slopes(lead.survey, tmp_path / f"s{suffix}")
    again = office.new("again")
    desk.import_slopes(again, [tmp_path / f"s{suffix}"])
    for form in ("ahp-karte", "embankment"):
        desk.export_ratings(lead.survey, tmp_path / f"r{suffix}", form)
        desk.import_ratings(again, [tmp_path / f"r{suffix}"], form)
    assert again.survey.dossiers == lead.survey.dossiers


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("K-1.jpg", "K-1"),
        ("k-12_toe.JPG", "K-12"),
        ("2024 K-1 東.png", "K-1"),
        ("K-1-2.jpg", "K-1-2"),
        ("K-123.jpg", None),
        ("K-1 K-12.jpg", None),
    ],
)
def test_a_photo_finds_its_slope_by_a_whole_code_in_its_name(office, name, code):
    assert code_in_name(office.new("lead", "K-1", "K-12", "K-1-2").survey, name) == code


def test_a_photo_is_stored_once_and_shown_upright(lead, tmp_path):
    exif = Image.Exif()
    exif[0x0112] = 6
    turned = photo_file(tmp_path / "a.jpg", size=(60, 40), exif=exif)
    tallies = [desk.import_photos(lead, [turned], code) for code in ("001", "002", "002")]
    assert tallies == [Tally(added=1), Tally(added=1), Tally(unchanged=1)]
    assert lead.register.sql("SELECT data FROM blobs") == [(turned.read_bytes(),)]
    assert picture(lead, lead.survey.dossier("001").photos[0], 1000).size == (40, 60)


def test_a_file_that_is_no_picture_stops_the_import(lead, tmp_path):
    good = photo_file(tmp_path / "good.jpg", size=(600, 400))
    (tmp_path / "cut.jpg").write_bytes(good.read_bytes()[:900])
    with pytest.raises(UserError, match=r"cut\.jpg is damaged"):
        desk.import_photos(lead, [good, tmp_path / "cut.jpg"], "001")
    assert lead.survey.dossier("001").photos == ()
