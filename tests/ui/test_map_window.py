import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from slopedesk import desk
from slopedesk.desk.maps import placing
from slopedesk.desk.ratings import put_ratings
from slopedesk.display.maps.grading import GRADES, UNGRADED
from slopedesk.model.geometry import to_plane
from tests.map_samples import raster, shapefile
from tests.samples import karte

PLACES = {"001": (140.0, 36.0), "002": (140.01, 36.005)}


@pytest.fixture
def placed(lead):
    for code, (longitude, latitude) in PLACES.items():
        placing.place_slope(lead, code, latitude, longitude)
    put_ratings(lead, [karte("001", "B")])
    return lead


def dot(user, position):
    return QPoint(*map(round, user.workspace.map.canvas.view.dots(to_plane([position]))[0]))


def click(user, position, keys=Qt.KeyboardModifier.NoModifier):
    QTest.mouseClick(user.workspace.map.canvas, Qt.MouseButton.LeftButton, keys, dot(user, position))
    user.settle()


def colour(user, position):
    user.settle()
    return user.workspace.map.canvas.grab().toImage().pixelColor(dot(user, position))


def keys(map_):
    return sorted(key for markers in map_.markers for key in markers.keys)


def test_the_map_and_the_table_follow_each_other(user, placed):
    user.open(placed.path)
    register, canvas = user.workspace, user.workspace.map.canvas
    assert "1 slope has no position" in user.reads()
    click(user, PLACES["002"])
    assert (register.table.selected_keys(), register.bench.slope_key) == (["002"], "002")
    click(user, PLACES["001"], Qt.KeyboardModifier.ControlModifier)
    assert register.table.selected_keys() == keys(canvas.highlight) == ["001", "002"]
    canvas.zoom_by(100)
    register.table.setFocus()
    user.press("Down")
    assert (keys(canvas.highlight), canvas.rect().contains(dot(user, PLACES["002"]))) == (["002"], True)
    register.search.setText("001")
    assert keys(canvas.map) == ["001"]


@pytest.mark.parametrize(("blind", "symbol"), [(False, GRADES[-1]), (True, UNGRADED)])
def test_a_score_shows_only_if_blind_rating_allows(user, placed, blind, symbol):
    user.open(placed.path, blind=blind)
    assert colour(user, PLACES["001"]).name() == symbol.fill


def test_slopes_are_placed_and_added_by_clicking_on_a_background(user, lead, tmp_path):
    user.open(lead.path)
    user.files.append([raster(tmp_path / "town.tif")])
    user.will(lambda dialog: [user.click(text, dialog) for text in ("Add", "Show on the map")])
    user.click("Background")
    north_east = colour(user, (140.015, 36.015))
    assert north_east.green() > 240 > 80 > north_east.red()
    user.click("Place")
    user.press("Esc")
    click(user, (140.004, 36.012))
    assert user.survey.dossier("001").slope.latitude is None
    user.click("Place")
    click(user, (140.004, 36.012))
    user.click("New here")
    user.will(lambda dialog: user.type("N-1\n"))
    user.press("Return")
    found = [(each.longitude, each.latitude) for each in (user.survey.dossier(code).slope for code in ("001", "N-1"))]
    assert found[0] == pytest.approx((140.004, 36.012), abs=1e-4)
    assert (dot(user, found[1]) - user.workspace.map.canvas.rect().center()).manhattanLength() <= 2


def test_import_asks_for_what_a_shapefile_lacks_and_export_for_a_zone(user, office, lead, tmp_path):
    file = shapefile(tmp_path / "a.shp", {"箇所": ["010"]}, ["POINT (0 0)"], "EPSG:6677")
    file.with_suffix(".prj").unlink()
    user.open(lead.path)

    def answer(dialog):
        dialog.codes.setCurrentText("Column 箇所, such as 010")
        user.click("Import", dialog)
        assert "does not state its coordinates" in user.reads(dialog)
        dialog.system.zone.setCurrentText("Plane rectangular zone IX")
        user.click("Import", dialog)

    user.files += [[file], [tmp_path / "out.gpkg"]]
    user.will(answer, lambda dialog: user.click("Continue", dialog))
    user.click("Import slopes")
    user.choose("Export slopes")
    other = office.new("other")
    desk.import_slopes(other, [tmp_path / "out.gpkg"])
    assert (user.messages, other.survey.dossier("010").slope.latitude) == (["Added 1, changed 0, unchanged 0."], 36)
