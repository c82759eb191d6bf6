import json

import numpy as np
import pytest
import shapely
from pyproj import CRS

from slopedesk.messages import UserError
from slopedesk.studies.attached import TerrainInputs
from slopedesk.studies.attachments import attached_name
from slopedesk.studies.input_text import given_text
from slopedesk.studies.inputs import InputError, checked
from slopedesk.studies.site import Site
from tests.elevation_samples import esri, hillside

ORIGIN = [139 + 50 / 60, 36]


@pytest.fixture
def site(tmp_path):
    hillside(tmp_path)
    return Site(folder=tmp_path)


def test_one_valley_of_a_mosaic(site):
    grid = TerrainInputs(dem="hill.asc", area=[100, 0, 200, 100], cell_m=50).terrain(site)
    assert grid.values == pytest.approx(np.array([[162.5, 187.5]] * 2))


@pytest.mark.parametrize(
    ("key", "value"),
    [("dem", "none.asc"), ("dem", []), ("dem", 3), ("area", [900, 0, 990, 50]), ("area", [1]), ("cell_m", 2)],
)
def test_a_refusal_is_beside_its_input(site, key, value):
    with pytest.raises(InputError) as refused:
        checked(TerrainInputs, {"dem": "hill.asc", key: value}).terrain(site)
    assert list(refused.value.by_place) == [(key,)]


def test_a_grid_is_read_once_unless_its_file_changes(site):
    first = site.grid("hill.asc")
    assert site.grid("hill.asc").values is first.values
    assert not first.values.flags.writeable
    hillside(site.folder, rise=0)
    assert site.grid("hill.asc").values.max() == 100


def test_a_depth_keeps_its_volume_or_is_refused(site):
    dem = site.grid("hill.asc")
    (site.folder / "depth.asc").write_bytes(esri([[1, 2], [np.nan, 4]], 47, 52, 3))
    assert site.grid("depth.asc", like=dem).values.sum() * 100 == pytest.approx(7 * 9)
    with pytest.raises(UserError, match="lies outside"):
        site.grid("depth.asc", like=dem.cropped((50, 0, 300, 200)))


def test_a_depth_in_another_system_keeps_its_volume(site):
    """Zone IX's origin is at 394,852 E, 3,984,578 N in UTM zone 54."""
    (site.folder / "depth.asc").write_bytes(esri([[2, 2], [2, 2]], 394_952, 3_984_678))
    (site.folder / "depth.prj").write_text(CRS.from_epsg(6691).to_wkt("WKT1_ESRI"), encoding="utf-8")
    depth = site.grid("depth.asc", like=site.grid("hill.asc"))
    assert depth.values.sum() * 100 == pytest.approx(800)
    assert depth.values[depth.cell_at(105, 115)] > 1


def test_a_level_is_interpolated(site):
    coarse = site.grid("hill.asc").coarsened(20).cropped((0, 0, 40, 40))
    assert site.grid("hill.asc", like=coarse, is_depth=False).values[0] == pytest.approx([105, 115])


def test_features_come_in_the_grids_metres_or_in_degrees(site):
    house = {"type": "Feature", "properties": {"name": "寺"}, "geometry": {"type": "Point", "coordinates": ORIGIN}}
    (site.folder / "houses.geojson").write_text(json.dumps(house), encoding="utf-8")
    (placed,) = site.features("houses.geojson", site.grid("hill.asc"))
    assert (placed.values, placed.shape.distance(shapely.Point(0, 0)) < 1e-3) == ({"name": "寺"}, True)
    assert site.features("houses.geojson")[0].shape.coords[0] == pytest.approx(ORIGIN)
    (site.folder / "local.asc").write_bytes(esri([[1]]))
    with pytest.raises(UserError, match="cannot be placed"):
        site.features("houses.geojson", site.grid("local.asc"))


def test_a_real_shapefile_comes_with_its_other_parts(shared_data):
    roads = Site(folder=shared_data).features("gis/一次緊急輸送路.shp")
    assert len(roads) == 31  # the .shx file has 100 bytes, and 8 for each
    assert all(138 < road.shape.centroid.x < 139 for road in roads)


def test_the_examples_are_synthetic_and_the_village_is_on_gentle_ground():
    valley = Site().grid("example:valley")
    assert valley.synthetic
    dips = np.degrees(np.arctan(np.hypot(*np.gradient(valley.values, 10))))
    houses = [house.shape.centroid for house in Site().features("example:houses", valley)]
    assert max(dips[valley.cell_at(house.x, house.y)] for house in houses) < 10
    assert (dips > 35).mean() > 0.1


def test_no_id_or_folder_is_shown():
    assert given_text(TerrainInputs, {"dem": "example:valley"}) == ["Elevation files Example valley (synthetic)"]
    assert attached_name([f"kept:{'0' * 64}:谷.zip", "C:\\dem\\b.tif"]) == "谷.zip, b.tif"
    assert attached_name(list("abcde")) == "a and 4 more"
