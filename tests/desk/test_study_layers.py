from dataclasses import replace

import numpy as np
import pyogrio
import pytest
import rasterio
import shapely

from slopedesk.desk.found_slopes import add_proposed, proposals
from slopedesk.desk.slopes import edit_slope
from slopedesk.desk.study_export import export_layers
from slopedesk.desk.study_running import run_study
from slopedesk.files.gis.study_layers import write_geotiff
from slopedesk.messages import UserError
from slopedesk.model.map_layers import GridLayer
from slopedesk.reports import write_study_report
from slopedesk.studies.examples import example_values
from tests.samples import pdf_pages
from tests.terrain_study import DEM, DEPTH, SQUARE, install


def appraised():
    return run_study("life-cycle", example_values("life-cycle"))


@pytest.mark.parametrize("system", ["EPSG:6677", ""])
def test_a_geotiff_reads_back(monkeypatch, tmp_path, system):
    install(monkeypatch, system)
    export_layers(appraised(), tmp_path / "図.tif")
    with rasterio.open(tmp_path / "図.tif") as file:
        assert (file.descriptions, file.units, file.tags()["SYNTHETIC"]) == (("ground_m", "depth_m"), ("m", "m"), "YES")
        assert (str(file.crs or ""), file.nodata, tuple(file.bounds)) == (system, -9999, (-150, -100, 150, 100))
        assert np.array(list(file.sample([(15, 5), (15, 15), (-5, 5)]))).tolist() == [[11, 3], [12, -9999], [11, -9999]]


@pytest.mark.parametrize("system", ["EPSG:6677", ""])
def test_a_geopackage_reads_back(monkeypatch, tmp_path, system):
    install(monkeypatch, system)
    export_layers(appraised(), path := tmp_path / "out.gpkg")
    about, _, shapes, (names, metres, marks) = pyogrio.raw.read(path, layer="houses")
    assert (about["crs"] or "", list(about["fields"])) == (system, ["名前", "m", "synthetic"])
    assert (list(names), metres[0], np.isnan(metres[1]), list(marks)) == (["甲", None], 1.5, True, [1, 1])
    assert shapely.from_wkb(shapes[0]).equals(SQUARE)
    assert pyogrio.read_info(path, layer="roads")["features"] == 0
    with rasterio.open(path, table="depth_m") as file:
        assert (file.read(1, masked=True).tolist(), tuple(file.bounds)) == ([[0.25, None], [1.5, 3]], (0, 0, 20, 20))
        assert (file.tags()["SYNTHETIC"], file.units) == ("YES", ("m",))


def test_grids_on_different_cells_leave_the_old_file(tmp_path):
    (path := tmp_path / "out.tif").write_text("old", encoding="utf-8")
    with pytest.raises(UserError, match="different cells"):
        write_geotiff(path, [GridLayer("a", DEM), GridLayer("b", replace(DEPTH, west=3))], synthetic=False)
    assert path.read_text(encoding="utf-8") == "old"


def test_a_report_has_each_view_and_the_stills(monkeypatch, tmp_path):
    install(monkeypatch)
    write_study_report(appraised(), tmp_path / "out.pdf")
    text = "".join(pdf_pages(tmp_path / "out.pdf"))
    assert all(words in text for words in ("Hazard: Depth", "Hazard: Ground", "1 to under 2", "10 s", "20 s"))
    assert "15 s" not in text


def test_slopes_are_added_once_and_overwrite_nothing(monkeypatch, lead):
    install(monkeypatch)
    before, offered = lead.survey.dossier("001").slope, proposals(lead, appraised())
    assert add_proposed(lead, offered) == ["001-2", "U2"]
    added = lead.survey.dossier("001-2").slope
    assert (added.latitude, added.longitude) == pytest.approx((36, 139 + 50 / 60), abs=1e-7)
    assert lead.survey.dossier("001").slope == before
    edit_slope(lead, "001-2", code="Mine", latitude=36.001)
    assert [each.known_as for each in proposals(lead, appraised())] == ["Mine", "U2"]
    assert add_proposed(lead, offered) == []


def test_slopes_need_a_coordinate_system(monkeypatch, lead):
    install(monkeypatch, "")
    with pytest.raises(UserError, match="no coordinate system"):
        proposals(lead, appraised())
