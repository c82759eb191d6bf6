import pytest

from slopedesk import desk
from slopedesk.desk.desk import Tally
from slopedesk.desk.photo_offers import offer_photos, offers_table
from slopedesk.desk.photos import describe_photo, photo_bytes
from slopedesk.files.photos import Exposure, read_exposure
from slopedesk.messages import UserError
from slopedesk.model.photo import main_photo
from tests.photo_samples import aerial_photos, field_photo

ARC_SECOND_M = 30.887  # 2π × 6,371,008.8 m / 1,296,000


@pytest.fixture
def placed(lead):
    desk.edit_slope(lead, "001", latitude=36.0, longitude=140.0)
    desk.edit_slope(lead, "002", latitude=36.1, longitude=140.0)
    return lead


def test_a_folder_is_offered_by_name_then_folder_then_position(placed, tmp_path):
    folder = tmp_path / "field"
    field_photo(folder / "a 002.jpg", (36, 0, 0), (140, 0, 0))
    field_photo(folder / "b.jpg", (36, 0, 10), (140, 0, 0))
    field_photo(folder / "c.JPG", (36, 0, 0), (140, 0, 30))
    field_photo(folder / "d.jpg", (0, 0, 0), (0, 0, 0))
    field_photo(folder / "003" / "toe" / "f.jpg")
    for name in ("e.jpg", "._b.jpg", "notes.txt"):
        (folder / name).write_text("no picture", encoding="utf-8")
    offers = offer_photos(placed.survey, [folder, folder / "b.jpg"])
    assert [(offer.code, offer.basis) for offer in offers] == [
        ("002", "name"),
        ("001", "position"),
        (None, "too-far"),
        (None, "unmatched"),
        (None, "unreadable"),
        ("003", "folder"),
    ]
    cos_36 = (1 + 5**0.5) / 4
    seconds = [offer.distance_m / ARC_SECOND_M for offer in offers[:3]]
    assert seconds == pytest.approx([360, 10, 30 * cos_36], rel=1e-4)
    assert offers_table(offers).rows[0][-1].text == "Code in the file name, but taken far away"


def test_a_photo_without_a_slope_stops_the_whole_import(placed, tmp_path):
    with pytest.raises(UserError, match=r"b\.jpg \(No code and no position\)"):
        desk.import_photos(placed, [field_photo(tmp_path / "001.jpg"), field_photo(tmp_path / "b.jpg")])
    assert placed.survey.dossier("001").photos == ()


def test_the_year_comes_from_the_shot_and_a_second_import_keeps_a_correction(lead, tmp_path):
    files = [field_photo(tmp_path / "a.jpg", taken="2008:06:14 08:43:00"), field_photo(tmp_path / "scan.jpg")]
    desk.import_photos(lead, files, "001")
    shot, scan = lead.survey.dossier("001").photos
    assert (shot.year, scan.year) == (2008, None)
    describe_photo(lead, shot, year=2007, scale=8000)
    assert desk.import_photos(lead, files, "001") == Tally(unchanged=2)
    assert lead.survey.dossier("001").photos[0].year == 2007
    with pytest.raises(UserError, match="not a scale"):
        describe_photo(lead, shot, scale=0)


def test_an_aerial_photo_stands_for_its_slope_before_a_snapshot(lead):
    snapshot, aerial, _ = aerial_photos(lead)
    assert main_photo(lead.survey.dossier("001").photos) == snapshot
    describe_photo(lead, aerial, scale=8000)
    assert main_photo(lead.survey.dossier("001").photos).name == "b.png"


def test_real_cameras_exif_is_read(shared_data):
    # The file's own tags: 43° 28′ 2.814″ N, 11° 53′ 6.456″ E, 2008:10:22.
    exposure = read_exposure(shared_data / "photos" / "DSCN0010.jpg")
    assert (exposure.year, *exposure.position) == pytest.approx((2008, 43.467448, 11.885127), abs=1e-6)
    assert read_exposure(shared_data / "photos" / "landscape_6.jpg") == Exposure()


def test_the_register_can_be_changed_while_a_photo_is_being_read(lead, tmp_path, monkeypatch):
    monkeypatch.setattr("slopedesk.register.store._PIECE_BYTES", 200)
    desk.import_photos(lead, [file := field_photo(tmp_path / "001.jpg")])
    photo = lead.survey.dossier("001").photos[0]
    data = photo_bytes(lead, photo, lambda done, total: desk.edit_slope(lead, "002", name=str(done)))
    assert (data, lead.survey.dossier("002").slope.name) == (file.read_bytes(), str((len(data) - 1) // 200 * 200))
    lead.register.sql("UPDATE blobs SET data = x'00'")
    with pytest.raises(UserError, match="damaged"):
        photo_bytes(lead, photo)
