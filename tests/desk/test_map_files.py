import json

import pyogrio
import pytest
import shapely

from slopedesk import desk
from slopedesk.desk import Slope, UserError
from slopedesk.desk.kinds.maps import OUTLINE
from slopedesk.desk.ratings import put_ratings
from slopedesk.desk.slopes import put_slopes
from slopedesk.files.gis.formats import ZONES, GisOptions
from tests.map_samples import geojson, shapefile
from tests.samples import karte

SQUARE = "POLYGON ((140 36, 140.01 36, 140.01 36.01, 140 36.01, 140 36))"
ISLANDS = (
    "MULTIPOLYGON (((140 36, 140.01 36, 140.01 36.01, 140 36.01, 140 36), "
    "(140.002 36.002, 140.002 36.008, 140.008 36.008, 140.008 36.002, 140.002 36.002)), "
    "((140.02 36, 140.021 36, 140.021 36.001, 140.02 36)))"
)
# Each zone's origin, as degrees north, degrees east and minutes east.
ORIGINS = (
    *((33, 129, 30), (33, 131, 0), (36, 132, 10), (33, 133, 30), (36, 134, 20), (36, 136, 0), (36, 137, 10)),
    *((36, 138, 30), (36, 139, 50), (40, 140, 50), (44, 140, 15), (44, 142, 15), (44, 144, 15), (26, 142, 0)),
    *((26, 127, 30), (26, 124, 0), (26, 131, 0), (20, 136, 0), (26, 154, 0)),
)


def read(register, *paths, **options):
    return desk.import_slopes(register, paths, options=GisOptions(**options))


def place(register, code):
    slope = register.survey.dossier(code).slope
    return slope.latitude, slope.longitude


def state(register):
    return [(dossier.slope, dossier.of(OUTLINE)) for dossier in register.survey.dossiers.values()]


@pytest.mark.parametrize("system", [None, "IX", "jgd2000:9"])
@pytest.mark.parametrize("suffix", [".geojson", ".gpkg", ".shp"])
def test_slopes_and_outlines_come_back_unchanged(office, tmp_path, suffix, system):
    lead, other = office.new("lead"), office.new("other")
    own = {"調査年月日その一": "2024-04-01", "調査年月日その二": "0012", "fid": "x", "a b": "=1+1"}
    full = Slope("007", "髙森①", "cut", "国道1号", 12345.6, 36 + 1 / 300, 140.001, "G", "上\n下", True, own)
    put_slopes(lead, [full, Slope("7")])
    shapes = ({"code": "007"}, ISLANDS), ({"code": "007"}, "LINESTRING (140 36, 140.1 36.1)"), ({"code": "A"}, SQUARE)
    read(lead, geojson(tmp_path / "in.json", *shapes))
    put_ratings(lead, [karte("007", "A")])
    desk.export_slopes(lead.survey, tmp_path / f"出力{suffix}", system)
    written = sorted(tmp_path.glob(f"出力*{suffix}"))
    assert read(other, *written).added == 3
    assert state(other) == state(lead)
    assert lead.survey.dossier("007").slope == full
    assert read(lead, *written).unchanged == 3


def test_each_zone_has_its_origin_where_the_law_puts_it(lead, tmp_path):
    file = geojson(tmp_path / "origin.json", ({"code": "001"}, "POINT (0 0)"))
    for zone, (north, east, minutes) in zip(ZONES, ORIGINS, strict=True):
        read(lead, file, system=zone)
        assert place(lead, "001") == pytest.approx((north, east + minutes / 60), abs=1e-8)


def test_east_comes_first_unless_the_user_says_otherwise(lead, tmp_path):
    """A degree of the meridian at 36° is 110,959 m, and a zone's scale on its meridian is 0.9999."""
    file, north = (
        shapefile(tmp_path / "a.shp", {"code": ["001"]}, ["POINT (0 1109.479)"], "EPSG:6677"),
        (36.01, 139 + 5 / 6),
    )
    read(lead, file)
    assert place(lead, "001") == pytest.approx(north, abs=1e-7)
    read(lead, geojson(tmp_path / "b.json", ({"code": "002"}, "POINT (1109.479 0)")), system="IX", swap_axes=True)
    assert place(lead, "002") == pytest.approx(north, abs=1e-7)
    desk.export_slopes(lead.survey, tmp_path / "out.gpkg", "IX")
    written = shapely.from_wkb(pyogrio.raw.read(tmp_path / "out.gpkg")[2][0])
    assert (written.x, written.y) == pytest.approx((0, 1109.479), abs=0.002)


def test_the_tokyo_datum_is_shifted_with_a_warning(lead, tmp_path):
    """The origin of Japan's surveys is at 35°39′17.5148″ 139°44′40.5020″, which in JGD2000 is 29.1572″ and 28.8759″."""
    old = f"POINT ({139 + 44 / 60 + 40.502 / 3600} {35 + 39 / 60 + 17.5148 / 3600})"
    tally = read(lead, shapefile(tmp_path / "old.shp", {"code": ["001"]}, [old], "EPSG:4301"))
    assert place(lead, "001") == pytest.approx(
        (35.65 + 29.1572 / 3600, 139 + 44 / 60 + 28.8759 / 3600), abs=1e-5
    )  # a metre
    assert "9 m" in tally.text()


@pytest.mark.parametrize("page", [None, "Shift_JIS\r\n", "932"])
def test_a_cp932_shapefile_with_no_prj(lead, tmp_path, page):
    file = shapefile(tmp_path / "a.shp", {"整理番号": ["001"], "地区名": ["髙森①ソ"]}, [SQUARE], encoding="cp932")
    file.with_suffix(".prj").unlink()
    file.with_suffix(".cpg").unlink()
    if page:
        file.with_suffix(".cpg").write_text(page, encoding="utf-8")
    with pytest.raises(UserError, match="does not state its coordinate system"):
        read(lead, file)
    assert read(lead, file, system="latlon").changed == 1
    assert (lead.survey.dossier("001").slope.name, place(lead, "001")) == ("髙森①ソ", (36.005, 140.005))


def test_codes_come_from_a_chosen_column_or_are_numbered_past_those_in_use(lead, tmp_path):
    file = geojson(tmp_path / "a.json", ({"箇所": 12.0}, ISLANDS), ({"箇所": "B"}, "POINT (140 36)"))
    with pytest.raises(UserError, match=r"--code-column \(箇所\)"):
        read(lead, file)
    desk.delete_slopes(lead, ["003"])
    read(lead, file, prefix="")
    read(lead, file, code_column="箇所")
    assert list(lead.survey.dossiers) == ["001", "002", "004", "005", "12", "b"]
    assert shapely.from_wkt(ISLANDS).contains(shapely.Point(place(lead, "12")[::-1]))


def test_a_point_moved_in_a_gis_overrules_the_columns(lead, tmp_path):
    read(lead, geojson(tmp_path / "a.json", ({"code": "001", "lat": 35, "lon": 139}, "POINT (140 36)")))
    assert place(lead, "001") == (36, 140)


@pytest.mark.parametrize(
    ("features", "words"),
    [
        ([({"code": "A"}, "POINT (36 140)")], "order of the axes"),
        ([({"code": "A"}, "POINT (-5000 31000)")], "does not state"),
        ([({"code": "A"}, None), ({"code": " "}, SQUARE)], "Feature 2: Its code is blank"),
        ([({"code": "A", "name": "x"}, SQUARE), ({"code": "ａ", "name": "y"}, SQUARE)], "another name"),
        ([({"code": "A"}, "MULTIPOINT (140 36, 141 36)")], "more than one point"),
        ([({"code": "A", "キロ程": "far"}, None)], "キロ程: “far”"),
        ([], "is empty"),
    ],
)
def test_a_bad_file_is_refused_whole(lead, tmp_path, features, words):
    before, good = state(lead), geojson(tmp_path / "good.json", ({"code": "G"}, SQUARE))
    with pytest.raises(UserError, match=words):
        read(lead, good, geojson(tmp_path / "bad.json", *features))
    assert state(lead) == before


@pytest.mark.parametrize("suffix", [".geojson", ".gpkg", ".shp"])
def test_a_file_cannot_stand_for_another(lead, tmp_path, suffix):
    other, file = geojson(tmp_path / "other.json", ({"code": "X"}, SQUARE)), tmp_path / f"a{suffix}"
    layer = f'<OGRVRTLayer name="other"><SrcDataSource>{other}</SrcDataSource></OGRVRTLayer>'
    file.write_text(f"<OGRVRTDataSource>{layer}</OGRVRTDataSource>", encoding="utf-8")
    with pytest.raises(UserError, match="not a readable"):
        read(lead, file)


def test_an_export_that_would_lose_something_writes_nothing(lead, tmp_path):
    desk.edit_slope(lead, "001", notes="湧" * 85, latitude=43.0, longitude=141.0)
    for name, system, words in (("a.shp", None, "001: notes"), ("a.gpkg", "I", "far outside"), ("a.gpkg", "XX", "XIX")):
        with pytest.raises(UserError, match=words):
            desk.export_slopes(lead.survey, tmp_path / name, system)
    assert list(tmp_path.glob("a*")) == []


def test_geojson_in_degrees_follows_rfc_7946(lead, tmp_path):
    desk.edit_slope(lead, "001", latitude=36.0, longitude=140.0)
    desk.export_slopes(lead.survey, tmp_path / "a.geojson")
    written = json.loads((tmp_path / "a.geojson").read_bytes())
    assert "crs" not in written
    assert [each["geometry"] for each in written["features"][:2]] == [{"type": "Point", "coordinates": [140, 36]}, None]


def test_different_outlines_from_two_files_are_a_conflict(office, lead, tmp_path):
    desk.edit_slope(lead, "001", latitude=36.0, longitude=140.0)
    other = office.copy(lead, "other")
    for register, shape in ((lead, SQUARE), (other, ISLANDS)):
        read(register, geojson(tmp_path / "a.json", ({"code": "001"}, shape)))
    desk.merge(lead, [other.path])
    assert lead.survey.dossier("001").conflicts == 1


def test_a_citys_own_shapefiles(office, shared_data):
    lead = office.new("lead")
    assert read(lead, *sorted((shared_data / "gis").glob("*.shp")), prefix="Y-").added == 31 + 23 + 60
    assert lead.survey.dossier("Y-055").slope.attributes["異常気"] == "台風19号"
    assert all(place(lead, code) == pytest.approx((34.84, 138.29), abs=0.07) for code in lead.survey.dossiers)
