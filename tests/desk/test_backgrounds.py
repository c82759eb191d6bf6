import math

import numpy as np
import pytest
import rasterio
from pyproj import Transformer

from slopedesk import desk
from slopedesk.desk import UserError
from slopedesk.desk.maps import placing
from slopedesk.desk.maps.mapping import slopes_map
from slopedesk.display.maps.view import fitted
from slopedesk.model.geometry import to_plane
from tests.map_samples import BOX, QUARTERS, mbtiles, raster

MIDDLES = [(140.005, 36.015), (140.015, 36.015), (140.005, 36.005), (140.015, 36.005)]


def colours(register, positions):
    map_ = slopes_map(register, [])
    view = fitted(map_.box, 300, 300)
    picture = map_.picture(view, 1)
    return [picture.getpixel((int(x), int(y))) for x, y in view.dots(to_plane(positions))]


@pytest.mark.parametrize("epsg", [6668, 6677, 30169])
def test_a_background_travels_in_the_register_and_lies_where_it_should(office, lead, tmp_path, epsg):
    box = Transformer.from_crs(4612, epsg, always_xy=True).transform_bounds(*BOX)
    file = raster(tmp_path / "a.tif", box=box, crs=f"EPSG:{epsg}")
    placing.import_backgrounds(lead, [file], credit="City")
    assert placing.import_backgrounds(lead, [file]).unchanged == 1
    file.unlink()
    other = office.new("other")
    desk.merge(other, [lead.path])
    near_the_middle = (np.array(MIDDLES) - (140.01, 36.01)) / 10 + (140.01, 36.01)
    assert colours(other, near_the_middle) == [(*colour, 255) for colour in QUARTERS]
    assert (colours(other, [(139.999, 36.01)])[0][3], slopes_map(other, []).credit) == (0, "City")


def test_mbtiles_lie_on_their_grid_and_name_their_source(lead, tmp_path):
    placing.import_backgrounds(lead, [mbtiles(tmp_path / "a.mbtiles", 12, 3640, 2487, attribution="<b>Town</b> hall")])
    quarters = [
        ((3640 + east) / 4096 * 360 - 180, math.degrees(math.atan(math.sinh(math.pi * ((2487 + north) / 2048 - 1)))))
        for north in (0.53, 0.47)
        for east in (0.47, 0.53)
    ]
    assert (colours(lead, quarters), slopes_map(lead, []).credit) == ([(*each, 255) for each in QUARTERS], "Town hall")
    with pytest.raises(UserError, match="raster MBTiles"):
        placing.import_backgrounds(lead, [mbtiles(tmp_path / "vector.mbtiles", 12, 3640, 2487, format="pbf")])


def test_elevations_are_lit_from_the_north_west_and_no_data_stays_clear(lead, tmp_path):
    """Ground that rises eastward at 45° faces west: its light is (0.5 + √0.5) / √2."""
    east_m = np.linspace(0, 0.02, 100, endpoint=False) * math.radians(6_378_137) * math.cos(math.radians(36.01))
    ground = np.tile(east_m, (1, 100, 1)).astype(np.float32)
    ground[:, 50:] = -9999
    placing.import_backgrounds(lead, [raster(tmp_path / "a.tif", ground, nodata=-9999)])
    lit, _, missing, _ = colours(lead, MIDDLES)
    assert (lit[0], missing[3]) == (pytest.approx(40 + 235 * 0.8536, abs=1.5), 0)


def test_a_scanned_map_keeps_its_palette(lead, tmp_path):
    file = raster(tmp_path / "a.tif", np.ones((1, 8, 8), np.uint8), photometric="palette")
    with rasterio.open(file, "r+") as target:
        target.write_colormap(1, {0: (0, 0, 0, 255), 1: (10, 200, 30, 255)})
    placing.import_backgrounds(lead, [file])
    assert colours(lead, MIDDLES[:1]) == [(10, 200, 30, 255)]


def test_what_refers_to_another_file_or_lies_nowhere_is_refused(lead, tmp_path):
    real, virtual, pointing = raster(tmp_path / "real.tif"), tmp_path / "virtual.tif", raster(tmp_path / "pointing.tif")
    band = (
        f'<VRTRasterBand band="1"><SimpleSource><SourceFilename>{real}</SourceFilename></SimpleSource></VRTRasterBand>'
    )
    virtual.write_text(f'<VRTDataset rasterXSize="9" rasterYSize="9">{band}</VRTDataset>', encoding="utf-8")
    with rasterio.open(pointing, "r+") as target:
        target.update_tags(ns="OVERVIEWS", OVERVIEW_FILE=str(real))
    (tmp_path / "cut.tif").write_bytes(real.read_bytes()[:5000])
    for file in (virtual, pointing, tmp_path / "cut.tif", lead.path):
        with pytest.raises(UserError, match="not a readable GeoTIFF"):
            placing.import_backgrounds(lead, [real, file])
    with pytest.raises(UserError, match="does not say where"):
        placing.import_backgrounds(lead, [raster(tmp_path / "nowhere.tif", crs=None)])
    assert placing.backgrounds(lead.survey) == []


def test_a_file_over_the_limit_is_refused(lead, tmp_path):
    with (tmp_path / "huge.tif").open("wb") as file:
        file.truncate(100_000_001)
    with pytest.raises(UserError, match="larger than 100 MB"):
        placing.import_backgrounds(lead, [tmp_path / "huge.tif"])


def test_fuji_is_bright_on_its_north_west_side(lead, shared_data):
    placing.import_backgrounds(lead, [shared_data / "terrain" / "fuji_5.tif"])
    north_west, south_east = colours(lead, [(138.72, 35.37), (138.731, 35.355)])
    assert north_west[0] > south_east[0] + 60
