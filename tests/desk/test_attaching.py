import numpy as np
import pytest

from slopedesk.desk import appraise, check, conflicts, merge, redo, run_study_file, save_study, undo
from slopedesk.desk.kinds import blobs_in_use
from slopedesk.desk.kinds.studies import STUDY
from slopedesk.desk.maps.elevations import section_of_register
from slopedesk.desk.maps.mapping import slopes_map
from slopedesk.desk.study_appraisal import site_of
from slopedesk.messages import UserError
from slopedesk.model.geometry import to_plane
from tests.elevation_samples import hillside, use_summit_study


@pytest.fixture(autouse=True)
def _summit(monkeypatch):
    use_summit_study(monkeypatch)


def save_from_file(desk, folder):
    files = [hillside(folder), folder / "hill.prj", folder / "summit.toml"]
    files[2].write_text('kind = "rock-paths"\ndem = "hill.asc"\n[[others]]\ngrid = ["hill.asc"]', encoding="utf-8")
    run_study_file(files[2], save=True, register=desk.path)
    for file in files:
        file.unlink()
    desk.refresh()


def summit(desk):
    (saved,) = desk.survey.of(STUDY).values()
    return appraise(desk, None, saved).result.summit_m


def test_the_files_travel_with_the_study(office, lead):
    save_from_file(lead, office.folder)
    other = office.new("other")
    merge(other, [lead.path])
    (digest,) = blobs_in_use(other.register.records())
    assert b"ncols 30" in other.register.blob(digest)
    assert (summit(other), check(other.path)) == (247.5, [])


def test_two_people_who_attach_the_same_file_do_not_conflict(office, lead):
    other = office.copy(lead, "other")
    for desk in (lead, other):
        save_from_file(desk, office.folder)
    merge(lead, [other.path])
    assert not conflicts(lead)
    assert len(site_of(lead, None).shelf.in_use("grid")) == 1


def test_undo_and_redo_take_the_relief_too(office, lead):
    entry = site_of(lead, None).shelf.take(hillside(office.folder))
    save_study(lead, "", "rock-paths", {"dem": entry})
    assert site_of(lead, None).shelf.waiting == {}
    undo(lead)
    assert (slopes_map(lead, []).rasters, check(lead.path)) == ([], [])
    redo(lead)
    assert (slopes_map(lead, []).credit, summit(lead)) == ("Relief of hill.asc", 247.5)


def test_a_path_in_a_register_is_never_read(office, lead):
    assert not save_study(lead, "", "rock-paths", {"dem": str(hillside(office.folder))}).finished
    with pytest.raises(UserError, match="cannot read the file"):
        summit(lead)


def test_a_study_is_not_saved_without_its_file(lead):
    with pytest.raises(UserError, match=r"does not have the file gone\.tif"):
        save_study(lead, "", "rock-paths", {"dem": f"kept:{'1' * 64}:gone.tif"})
    assert not lead.survey.of(STUDY)


def test_the_relief_lies_where_the_grid_does(office, lead):
    """At 36° N a metre is 1.2346 units of the plane, so the grid is 37 by 25 of these pixels."""
    save_from_file(lead, office.folder)
    (relief,), (x, y) = slopes_map(lead, []).rasters, to_plane((139 + 50 / 60, 36))[0]
    alpha = np.array(relief.picture((x - 100, y - 100, x + 500, y + 500), 60, 60))[..., 3]
    rows, columns = np.nonzero(alpha > 127)
    assert (rows.min(), rows.max(), columns.min(), columns.max()) == pytest.approx((25, 49, 10, 46), abs=1)
    assert alpha[27:48, 12:45].all()


def test_a_section_through_what_the_register_keeps(office, lead):
    save_from_file(lead, office.folder)
    assert section_of_register(lead, [(10, 50), (30, 50)]).points == ((0, 105), (10, 110), (20, 115))
    with pytest.raises(UserError, match="has the whole line"):
        section_of_register(lead, [(10, 50), (900, 50)])
