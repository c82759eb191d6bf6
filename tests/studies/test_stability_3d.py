"""The `stability-3d` study, from its files to its figures, layers and slopes."""

import json
import math

import numpy as np
import pytest
import shapely

from slopedesk.desk.study_running import run_study
from slopedesk.display.blocks import Chart, MapFigure
from slopedesk.display.language import speaking
from slopedesk.studies.examples import example_values
from slopedesk.studies.inputs import InputError
from slopedesk.studies.site import Site
from slopedesk.studies.stability_3d import STUDY, known_failure
from slopedesk.studies.stability_3d.masses import searched
from tests.warnings_shown import warnings_in

SPHERE = {"centre": [0, 0, 100 + 40 * math.sqrt(1.25)], "radii": [50, 50, 50]}
ON_PLANE = {"dem": "plane.asc", "cohesion_kpa": 20, "friction_deg": 26, "unit_weight_kn_m3": 20, "surface": SPHERE}
DRAWN = {"surface": None, "slide_axis": [[20, 5], [-20, 5]], "slide_width_m": 30, "slide_depth_m": 4}
SEARCH = example_values("stability-3d") | {"trials": 60}


@pytest.fixture
def site(tmp_path):
    """A plane that falls 1 in 2 to the east, on cells of 10 m, and a water table 3 m under it."""
    header = "ncols 12\nnrows 12\nxllcorner -60\nyllcorner -60\ncellsize 10\nNODATA_value -9999"
    levels = np.tile(100 - 0.5 * np.arange(-55, 60, 10), (12, 1))
    for name, values in (("plane.asc", levels), ("water.asc", levels - 3)):
        np.savetxt(tmp_path / name, values, header=header, comments="")
    return Site(folder=tmp_path)


def result_of(values, site=None):
    return run_study("stability-3d", values, site).result


def test_a_sphere_under_a_plane_has_a_caps_size_and_section(site):
    result = result_of(ON_PLANE | {"friction_deg": 0}, site)
    volume, arm = math.pi * 10**2 * (50 - 10 / 3), 3 * 90**2 / (4 * 140) / math.sqrt(5)
    x, y = np.meshgrid(*[np.linspace(-30, 30, 1201)] * 2)
    rise = np.sqrt(50**2 - x**2 - y**2)[np.hypot(x, y) < 30]
    resistance = 20 * np.sum(np.hypot(x[np.hypot(x, y) < 30], rise) * 50 / rise) * 0.05**2  # c × arm × area
    assert result.factors["bishop_moment"] == pytest.approx(resistance / (20 * volume * arm), rel=2e-3)
    assert result.volume_m3 == pytest.approx(volume, rel=1e-4)
    for station in (each for each in result.section if each.slip_m):
        assert math.hypot(station.distance_m - arm, station.slip_m - SPHERE["centre"][2]) == pytest.approx(50, abs=0.1)


def test_a_drawn_slide_has_its_ends_width_and_depth(site):
    result = result_of(ON_PLANE | DRAWN, site)
    assert shapely.Polygon(result.mass.outline()).bounds == pytest.approx((-20, -10, 20, 20), abs=0.2)
    assert (result.greatest_depth_m, result.direction_deg) == pytest.approx((4 * math.sqrt(1.25), 90), rel=0.02)


def test_a_water_table_from_a_file_is_the_same_as_its_depth(site):
    from_file, by_depth = (
        result_of(ON_PLANE | each, site) for each in ({"water_table": "water.asc"}, {"water_depth_m": 3})
    )
    assert from_file.factors == pytest.approx(by_depth.factors)
    assert by_depth.factor < 0.9 * result_of(ON_PLANE, site).factor


def test_a_polygon_gives_its_geologys_strength(tmp_path):
    ring = [[140.8, 38.7], [141, 38.7], [141, 38.9], [140.8, 38.9], [140.8, 38.7]]
    area = {"type": "Feature", "properties": {"地質": "凝灰岩"}, "geometry": {"type": "Polygon", "coordinates": [ring]}}
    (tmp_path / "geology.geojson").write_text(
        json.dumps({"type": "FeatureCollection", "features": [area]}), encoding="utf-8"
    )
    tuff, site = {"cohesion_kpa": 35, "friction_deg": 31, "unit_weight_kn_m3": 18}, Site(folder=tmp_path)
    plain = known_failure() | {"factor_at_failure": None}
    values = plain | {"geology": "geology.geojson", "geology_field": "地質", "strata": [tuff | {"name": "凝灰岩"}]}
    assert result_of(values, site).factors == pytest.approx(result_of(plain | tuff).factors)
    for change, place in [
        ({"geology_field": "rock"}, ("geology_field",)),
        ({"strata": [tuff | {"name": "花崗岩"}]}, ("strata", 0, "name")),
        ({"strata": values["strata"] * 2}, ("strata", 1, "name")),
        ({"geology": "example:roads"}, ("geology",)),
    ]:
        with pytest.raises(InputError) as refusal:
            result_of(values | change, site)
        assert list(refusal.value.by_place) == [place]


@pytest.mark.parametrize(
    ("change", "key", "words"),
    [
        ({"surface": SPHERE | {"centre": [0, 50, 144]}}, "surface", "leaves the DEM"),
        ({"surface": SPHERE | {"centre": [0, 0, 400]}}, "surface", "too little ground"),
        ({"surface": SPHERE | {"centre": [0, 0, 90]}}, "surface", "overhangs"),
        ({"cohesion_kpa": 0, "friction_deg": 0}, "friction_deg", "nothing stands"),
        ({"pore_pressure_ratio": 0.2, "water_depth_m": 0}, "water_depth_m", "only one"),
        ({"surface": None, "factor_at_failure": 1}, "factor_at_failure", "needs a slide"),
        (DRAWN | {"surface": SPHERE}, "surface", "not both"),
        (DRAWN | {"slide_width_m": None}, "slide_width_m", "width and depth"),
        (DRAWN | {"slide_axis": [[0, 0], [500, 0]]}, "slide_axis", "two different points"),
        (DRAWN | {"slide_depth_m": 30}, "slide_depth_m", "comes out"),
        ({"surface": None, "least_depth_m": 9}, "greatest_depth_m", "at least 9"),
        ({"surface": None, "least_width_m": 300, "greatest_width_m": 300}, "greatest_length_m", "No trial"),
        ({"surface": None, "shown_unit": 99, "trials": 20}, "shown_unit", "Unit 99"),
    ],
)
def test_what_has_no_answer_is_refused_beside_its_input(site, change, key, words):
    with pytest.raises(InputError) as refusal:
        result_of(ON_PLANE | change, site)
    assert words in str(refusal.value.by_place[key,])


def test_a_search_counts_its_trials_and_its_critical_surface_can_be_studied_alone():
    result = result_of(SEARCH)
    units = result.search.units
    assert {sum(unit.trials.values()) for unit in units} == {60}
    assert result.search.dangerous_units == [unit.number for unit in units if unit.share_under_1 > 0.8] != []
    assert result.factor == result.search.lowest_factor == min(unit.lowest_factor for unit in units)
    alone = result_of(SEARCH | {"surface": result.surface.model_dump(mode="json")})
    assert alone.factors == pytest.approx(result.factors, rel=0.01)


def test_no_dangerous_unit_does_not_read_as_no_factor_under_1():
    appraisal = run_study("stability-3d", SEARCH | {"cohesion_kpa": 25, "dangerous_percent": 99})
    weak = sum(unit.lowest_factor < 1 for unit in appraisal.result.search.units)
    assert (appraisal.result.search.dangerous_units, weak > 0) == ([], True)
    assert any(f"do not count as dangerous: {weak}." in getattr(block, "text", "") for block in appraisal.blocks())


@pytest.mark.parametrize(("width_m", "is_warned"), [(8, True), (15, False)])
def test_trials_smaller_than_a_cell_are_warned_of(width_m, is_warned):
    blocks = run_study("stability-3d", SEARCH | {"least_width_m": width_m, "trials": 10}).blocks()
    assert any("Cells of 10 m are larger" in getattr(block, "text", "") for block in blocks) == is_warned


def test_dangerous_units_become_slopes_layers_and_masses():
    appraisal = run_study("stability-3d", SEARCH)
    inputs, result = appraisal.inputs, appraisal.result
    dangerous = [unit for unit in result.search.units if unit.dangerous]
    found = STUDY.slopes(inputs, result)
    assert [slope.outline.area for slope in found] == pytest.approx([unit.area_m2 for unit in dangerous])
    assert all(slope.outline.contains(shapely.Point(slope.position)) for slope in found)
    layers = {layer.name: layer for layer in STUDY.layers(inputs, result)}
    row_and_column = result.dem.cell_at(*found[0].position)
    assert layers["lowest_factor"].grid.values[row_and_column] == dangerous[0].lowest_factor
    assert sum(layers["slope_units"].attributes["dangerous"]) == len(dangerous)

    mass = searched(inputs, result.dem, Site(progress=pytest.fail)).masses[dangerous[0].number - 1]
    assert mass.depths().values.sum() * 10**2 == pytest.approx(dangerous[0].volume_m3)


@pytest.mark.parametrize("language", ["en", "ja"])
@pytest.mark.parametrize(("values", "charts"), [(SEARCH, 1), (known_failure(), 2)])
def test_both_starts_are_drawn_and_say_what_is_assumed(language, values, charts):
    with speaking(language):
        blocks = run_study("stability-3d", values).blocks()
    assert [sum(isinstance(block, kind) for block in blocks) for kind in (MapFigure, Chart)] == [1, charts]
    warnings = warnings_in(blocks)
    assert {"en": "The strengths are assumed", "ja": "強度は仮定値"}[language] in warnings


@pytest.mark.parametrize(
    "water", [{}, {"pore_pressure_ratio": 0.1}, {"water_depth_m": 0}, {"water_table": "water.asc"}]
)
def test_a_dry_run_says_so(site, water):
    warnings = warnings_in(run_study("stability-3d", ON_PLANE | water, site).blocks())
    assert ("taken as dry" in warnings) == (not water)


def test_a_slide_in_degrees_is_refused():
    with pytest.raises(InputError) as refused:
        result_of(known_failure() | {"slide_axis": [[38.8, 140.8], [38.9, 140.9]]})
    assert list(refused.value.by_place) == [("slide_axis",)]


def test_every_unit_of_the_table_is_numbered_on_a_map():
    appraisal = run_study("stability-3d", SEARCH)
    views = next(each for each in appraisal.blocks() if isinstance(each, MapFigure)).views
    labels = [int(label) for each in views["Lowest factor"].markers for label in each.labels]
    assert sorted(labels) == [unit.number for unit in appraisal.result.search.units]
