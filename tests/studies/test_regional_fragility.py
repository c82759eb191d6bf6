"""The `regional-fragility` study, on planes whose angles and streams are known, and on the example."""

import json
import math

import numpy as np
import pytest
from pyproj import Transformer
from scipy.stats import norm

from slopedesk.desk.study_running import run_study
from slopedesk.display.blocks import Table
from slopedesk.display.language import say, speaking
from slopedesk.engine.ground_motion import peak_acceleration
from slopedesk.engine.meshes import Cuts, stream_crossings
from slopedesk.files.gis.study_layers import write_geopackage
from slopedesk.messages import UserError
from slopedesk.model import synthetic_region
from slopedesk.model.saved_study import SavedStudy
from slopedesk.studies.examples import example_values
from slopedesk.studies.regional_fragility import STUDY
from slopedesk.studies.site import Site
from tests.warnings_shown import warnings_in

KIND = "regional-fragility"
EXAMPLE = example_values(KIND) | {"compare_streams": False}


def test_annaka_and_nozawas_law():
    assert peak_acceleration(7, 10, np.array(30.0)) == pytest.approx(153.15, abs=0.005)


def test_each_mesh_takes_its_planes_angle_and_its_classs_curve(tmp_path):
    """The fourth mesh is mostly sea, and the strip in the east is no whole mesh."""
    row = np.concatenate([np.arange(10) * 50 * math.tan(math.radians(angle)) for angle in (10, 20, 35, 5, 5)])[:43]
    row[33:40] = -9999
    header = "ncols 43\nnrows 10\nxllcorner 0\nyllcorner 0\ncellsize 50\nNODATA_value -9999"
    np.savetxt(tmp_path / "dem.asc", np.tile(row, (10, 1)), "%.6f", header=header, comments="")
    values = {"dem": "dem.asc", "magnitude": 7, "depth_km": 10, "compare_streams": False}
    result = run_study(KIND, values | {"fault": [[-9000, 30_250], [9000, 30_250]]}, Site(folder=tmp_path)).result
    printed = (1000, 0.63), (699, 0.41), (531, 0.31)
    chances = [
        norm.cdf(math.log(153.15 / median) / math.sqrt(math.log((1 + cov**2) * 1.16))) for median, cov in printed
    ]
    assert result.grids.angle.values[0] == pytest.approx([10, 20, 35, math.nan], abs=1e-3, nan_ok=True)
    assert [each.expected_failed for each in result.by_angle] == pytest.approx(chances, rel=1e-3)
    assert (result.meshes, result.extrapolated_meshes) == (3, 3)


def test_streams_count_where_they_enter_and_where_they_leave():
    """Ten parallel streams run south through three meshes, and begin in the second."""
    plane = np.tile(np.arange(32.0)[::-1, None], (1, 10))
    cuts = Cuts(np.array([0, 10, 20, 30]), np.array([2, 8]))
    assert stream_crossings(plane, cuts, 15).ravel().tolist() == [0, 6, 12]


def test_a_table_of_latitude_and_longitude_gives_the_same_observations_as_the_map_file():
    east, north = Transformer.from_crs(6678, 6668, always_xy=True).transform(*synthetic_region.landslides().T)
    table = [["緯度", "経度"], *zip(north, east, strict=True), (north[0], east[0]), (35, 135)]
    listed = run_study(KIND, EXAMPLE | {"inventory": None, "inventory_table": [list(row) for row in table]}).result
    mapped = run_study(KIND, EXAMPLE).result
    assert [each.observations for each in listed.by_angle] == [each.observations for each in mapped.by_angle]
    assert (listed.failed, listed.landslides_outside) == (len(east), 1)


@pytest.mark.parametrize("tongue", ["en", "ja"])
def test_the_observations_paste_into_a_fragility_study_and_give_the_same_curves(tongue):
    with speaking(tongue):
        done = run_study(KIND, EXAMPLE | {"curves": "inventory"})
        table = next(
            each
            for each in done.blocks()
            if isinstance(each, Table) and "gal" in each.columns[1].title and len(each.columns) == 4
        )
        records = [[each.title for each in table.columns], *([cell.text for cell in row] for row in table.rows)]
        first = {"name": done.result.by_angle[0].name, "fixed_median_gal": 1000}
        refit = run_study("fragility", {"records": records, "classes": [first]}).result
    assert [each.zeta for each in refit.classes] == pytest.approx([each.zeta for each in done.result.curves], rel=1e-3)
    for each, drawn_from in zip(refit.classes[1:], (699, 531), strict=True):
        assert each.median_interval_gal[0] < drawn_from < each.median_interval_gal[1]


def test_a_saved_fit_gives_the_curves_in_the_order_named():
    site = Site(studies=[SavedStudy("fragility", "Izu", example_values("fragility"), {}, None, "0")])
    values = EXAMPLE | {"curves": "saved", "fragility_study": "izu"}
    names = ["30° or more", "15° to 30°", "Under 15°"]
    result = run_study(KIND, values | {"fragility_classes": names}, site).result
    assert [round(each.median_gal) for each in result.curves] == [520, 709, 1000]
    with pytest.raises(UserError, match="Name 5 classes"):
        run_study(KIND, values | {"levels": "five"}, site)


@pytest.mark.parametrize(
    ("change", "problem"),
    [
        ({"fault": []}, "draw the fault"),
        ({"fault": [[9e6, 0], [9e6, 1]]}, "km away"),
        ({"levels": "five"}, "three classes"),
        ({"mesh_m": 100}, "five cells across"),
        ({"area": [-16000, -120400, -15000, -120000]}, "No whole mesh"),
        ({"curves": "inventory", "inventory": None}, "Give the landslides"),
        ({"inventory": None, "inventory_table": [["lat", "lon"], [140.8, 38.8]]}, "swapped"),
        ({"inventory": None, "inventory_table": [["lat", "lon"], [35, 135]]}, "No landslide lies"),
        ({"fixed": [{"angle_class": 4}]}, "from 1 to 3"),
    ],
)
def test_bad_inputs_say_what_to_do(change, problem):
    with pytest.raises(UserError, match=problem):
        run_study(KIND, EXAMPLE | change)


def test_the_geopackage_has_each_mesh_with_its_chance(tmp_path):
    from pyogrio.raw import read

    done = run_study(KIND, EXAMPLE)
    write_geopackage(tmp_path / "out.gpkg", STUDY.layers(done.inputs, done.result), synthetic=True)
    meta, _, shapes, columns = read(tmp_path / "out.gpkg", layer="meshes")
    assert len(shapes) == 30 * 36
    assert columns[list(meta["fields"]).index("failure_probability")].sum() == pytest.approx(
        done.result.expected_failed
    )


def test_a_fault_file_in_degrees_shakes_the_region_as_the_drawn_trace_does(tmp_path):
    to_degrees = Transformer.from_crs(6678, 6668, always_xy=True).transform
    line = {"type": "LineString", "coordinates": [to_degrees(*point) for point in EXAMPLE["fault"]]}
    features = [{"type": "Feature", "properties": {}, "geometry": line}]
    (tmp_path / "fault.geojson").write_text(
        json.dumps({"type": "FeatureCollection", "features": features}), encoding="utf-8"
    )
    site, both = Site(folder=tmp_path), EXAMPLE | {"fault_file": "fault.geojson"}
    filed, drawn = (run_study(KIND, values, site).result.by_angle for values in (both | {"fault": []}, EXAMPLE))
    assert [e.expected_failed for e in filed] == pytest.approx([e.expected_failed for e in drawn], rel=1e-4)
    with pytest.raises(UserError, match="Either draw the fault"):
        run_study(KIND, both, site)


@pytest.mark.parametrize("fault", [[[38.8, 140.8], [38.9, 140.9]], [[140.8, 38.8], [140.9, 38.9]]])
def test_a_fault_in_degrees_is_refused(fault):
    with pytest.raises(UserError) as refused:
        run_study(KIND, EXAMPLE | {"fault": fault})
    assert "latitude and longitude" in say(refused.value.by_place["fault",])


def test_a_fault_with_north_before_east_is_questioned():
    def questions(fault):
        blocks = run_study(KIND, EXAMPLE | {"fault": fault}).blocks()
        return "from the nearest mesh" in warnings_in(blocks)

    assert not questions(EXAMPLE["fault"])
    assert questions([point[::-1] for point in EXAMPLE["fault"]])


@pytest.mark.parametrize(("mesh_m", "is_questioned"), [(1000, True), (500, False)])
def test_a_saved_fit_on_meshes_of_another_size_is_questioned(mesh_m, is_questioned):
    site = Site(studies=[SavedStudy("fragility", "Izu", example_values("fragility"), {}, None, "0")])
    appraisal = run_study(KIND, EXAMPLE | {"curves": "saved", "fragility_study": "Izu", "mesh_m": mesh_m}, site)
    assert ("mesh size of its records" in warnings_in(appraisal.blocks())) == is_questioned
