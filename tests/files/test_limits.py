"""Each limit takes a file that is at it, and refuses one that is just past it. Large ones are lowered for this."""

import io
import zipfile
from importlib import import_module
from pathlib import Path

import numpy as np
import pytest
from openpyxl import Workbook
from openpyxl.chart import BarChart
from PIL import Image

from slopedesk.desk import run_study
from slopedesk.files import bundles, photos, sheets, slopes, toml_files, workbook_parts, workbooks
from slopedesk.files.elevation import gsi
from slopedesk.files.elevation.reading import read_elevation
from slopedesk.files.gis import layers
from slopedesk.files.gis.features import layers_in
from slopedesk.files.tables import read_sheets
from slopedesk.messages import UserError
from slopedesk.model import grid
from slopedesk.studies.examples import example_values
from slopedesk.studies.inputs import InputError, checked
from slopedesk.studies.network.inputs import RoadNetwork
from tests import map_samples
from tests.benchmarks.limit_files import book, merged, row
from tests.elevation_samples import esri, geotiff, gml, zipped


@pytest.fixture(autouse=True)
def _in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def cells_of(**parts):
    return [each.cells for each in read_sheets(Path(book(**parts)[-1]))[0].rows]


def elevation(name, data):
    return read_elevation([(name, data)], lambda done, total: None).grid


@pytest.mark.parametrize(
    ("module", "limit", "count", "parts", "said"),
    [
        (sheets, "MOST_CELLS", 6, {"rows": row(1, 2, 3) * 2}, "5 cells"),
        (workbook_parts, "MOST_ROWS", 9, {"rows": '<row r="9"><c><v>1</v></c></row>'}, "over 8 rows"),
        (workbook_parts, "MOST_TEXTS", 3, {"rows": row(1), "strings": "<si><t>a</t></si>" * 3}, "different texts"),
        (workbook_parts, "MOST_XML_DEPTH", 21, {"rows": row(1), "after": "<a>" * 20 + "</a>" * 20}, "damaged"),
        (workbooks, "MOST_MERGED_CELLS", 3, {"rows": row(1) * 4, "after": merged("A1:A4", 1)}, "merged cells"),
    ],
)
def test_the_limits_of_a_workbook(monkeypatch, module, limit, count, parts, said):
    monkeypatch.setattr(module, limit, count)
    assert cells_of(**parts)[0][0] == "1"
    monkeypatch.setattr(module, limit, count - 1)
    with pytest.raises(UserError, match=said):
        cells_of(**parts)


@pytest.mark.parametrize("extras", [{"styles": "<xf/>" * 1000}, {"after": merged("B1:C1", 1000)}])
def test_styles_and_merged_ranges_are_counted_but_cells_are_not(monkeypatch, extras):
    monkeypatch.setattr(workbook_parts, "MOST_EXTRAS", 1000)
    assert len(cells_of(rows=row(1) * 1000)) == 1000
    with pytest.raises(UserError, match="too many formats"):
        cells_of(rows=row(1), **extras)


def test_a_part_is_checked_whatever_its_name():
    with zipfile.ZipFile(book(row(1), "<a>" * 100 + "</a>" * 100)[-1]) as archive:
        parts = {name: archive.read(name).replace(b"sheet1.xml", b"sheet1.bin") for name in archive.namelist()}
    parts["xl/worksheets/sheet1.bin"] = parts.pop("xl/worksheets/sheet1.xml")
    with pytest.raises(UserError, match="damaged"):
        workbooks.read_workbook(Path("a.xlsx"), zipped(parts))


def test_a_sheet_of_charts_is_passed_over():
    made = Workbook()
    made.active.append([7])
    made.create_chartsheet(index=0).add_chart(BarChart())
    made.save("a.xlsx")
    assert [sheet.rows for sheet in read_sheets(Path("a.xlsx"))] == [[(1, ("7",))]]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("#" * 10_000_001, "10 MB"),
        ("a = " + "[" * 100 + "]" * 100, "100 levels"),
        ("a = " + "[" * 5000 + "]" * 5000, "100 levels"),
        ("a = [0x" + "f" * 5000 + "]", "too many digits"),
    ],
    ids=["size", "nesting", "recursion", "digits"],
)
def test_the_limits_of_toml(saved, text, said):
    assert toml_files.read_toml(saved("a = " + "[" * 99 + "]" * 99)).keys() == {"a"}
    with pytest.raises(UserError, match=said):
        toml_files.read_toml(saved(text))


@pytest.mark.parametrize("name", ["a.geojson", "a.shp", "a.gpkg"])
def test_the_features_of_a_map_file(monkeypatch, name):
    path = map_samples.shapefile(Path(name), {"code": ["a", "b"]}, ["POINT (139 35)"] * 2)
    monkeypatch.setattr(layers, "MOST_FEATURES", 2)
    assert len(layers.read_layers(path)[0].features) == 2
    monkeypatch.setattr(layers, "MOST_FEATURES", 1)
    with pytest.raises(UserError, match="over 1 features"):
        layers.read_layers(path)


def test_the_features_in_a_zip_count_together(monkeypatch):
    data = map_samples.geojson(Path("a.geojson"), ({}, "POINT (139 35)")).read_bytes()
    monkeypatch.setattr(layers, "MOST_FEATURES", 1)
    with pytest.raises(UserError, match="over 1 features"):
        layers_in("a.zip", zipped({"a.geojson": data, "b.geojson": data}))


def test_a_zip_is_sized_before_any_of_it_is_read(monkeypatch):
    monkeypatch.setattr(bundles, "MOST_EXPANDED_MB", 1)
    with pytest.raises(UserError, match="holds too much"):
        next(bundles.members("a.zip", zipped({"a.asc": b"", "b.asc": bytes(2**20 + 1)}), (".asc",)))


def test_the_limits_of_grids(monkeypatch):
    with pytest.raises(UserError, match="has 5 values, but its header calls for 2"):
        elevation("a.asc", esri([[1, 2]]) + b" 3 4 5")
    monkeypatch.setattr(gsi, "MOST_SHEET_MB", 1)
    with pytest.raises(UserError, match="over 1 MB"):
        elevation("a.xml", gml([1], 1, 1) + b" " * 10**6)
    monkeypatch.setattr(grid, "MOST_CELLS", 7)
    sheet = geotiff(np.ones((2, 2)), (5, 0, 0, 0, -5, 0), 6677)
    with pytest.raises(UserError, match="8 cells"):
        elevation("a.zip", zipped({"a.tif": sheet, "b.tif": sheet}))


def test_the_pixels_of_a_photo(monkeypatch):
    Image.new("RGBA", (3, 2), (0, 0, 0, 51)).save(data := io.BytesIO(), "PNG")
    monkeypatch.setattr(photos, "MOST_PIXELS", 6)
    assert photos.upright(data.getvalue(), 9, name="a").getpixel((0, 0)) == (204, 204, 204)  # a fifth black, on white
    monkeypatch.setattr(photos, "MOST_PIXELS", 5)
    with pytest.raises(UserError, match="million pixels"):
        photos.upright(data.getvalue(), 9, name="a")


def test_more_links_allow_fewer_trials():
    links = [{"name": f"{n}", "start": f"{n}", "end": f"{n + 1}"} for n in range(1000)]
    values = example_values("network") | {"links": links}
    assert checked(RoadNetwork, values | {"trials": 10**7}).trials == 10**7
    with pytest.raises(InputError) as refusal:
        checked(RoadNetwork, values | {"trials": 10**7 + 1})
    assert refusal.value.by_place["trials",].values == {"links": 1000, "most": 10**7}


@pytest.mark.parametrize(
    ("kind", "limit", "key"),
    [
        ("stability-3d", "stability_3d.masses.MOST_CELLS", "cell_m"),
        ("stability-3d", "stability_3d.masses.MOST_TRIALS", "trials"),
        ("regional-fragility", "regional_fragility.run.MOST_CELLS", "cell_m"),
    ],
)
def test_the_size_of_a_study_on_a_grid(monkeypatch, kind, limit, key):
    module, name = f"slopedesk.studies.{limit}".rsplit(".", 1)
    monkeypatch.setattr(import_module(module), name, 100)
    with pytest.raises(InputError) as refusal:
        run_study(kind, example_values(kind) | ({"seed": 7007} if kind == "stability-3d" else {}))
    assert list(refusal.value.by_place) == [(key,)]


def test_the_number_of_slopes_in_a_list(monkeypatch):
    monkeypatch.setattr(slopes, "MOST_SLOPES", 2)
    Path("a.csv").write_text("code\n1\n2\n", encoding="utf-8")
    assert len(slopes.read_slopes(Path("a.csv"))) == 2
    Path("a.csv").write_text("code\n1\n2\n3\n", encoding="utf-8")
    with pytest.raises(UserError, match=r"a\.csv lists over 2 slopes"):
        slopes.read_slopes(Path("a.csv"))
