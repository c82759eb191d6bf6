"""The `debris-flow` study: its releases, what it touches, and its link to a stability study."""

import json
import math
from dataclasses import replace

import numpy as np
import pytest

from slopedesk.desk import run_study
from slopedesk.display.blocks import Film, MapFigure, Table
from slopedesk.display.charts import Chart
from slopedesk.engine.debris_flow import simulation
from slopedesk.model.saved_study import SavedStudy
from slopedesk.reports import write_study_report
from slopedesk.studies.debris_flow import STUDY
from slopedesk.studies.debris_flow.maps import arrival_edges
from slopedesk.studies.examples import example_values
from slopedesk.studies.inputs import InputError, checked
from slopedesk.studies.site import Site
from slopedesk.studies.stability_3d.masses import searched
from tests.samples import pdf_pages
from tests.warnings_shown import warnings_in

SEARCH = example_values("debris-flow")["search"] | {"trials": 20}
SMALL = {"dem": "example:valley", "area": [2100, -130900, 2600, -130200], "friction": 0.2, "duration_s": 20}
OUTLINE = {"outline": [[2363, -130400], [2403, -130400], [2383, -130363]], "release_depth_m": 2}


def run(values, site=None):
    site = site or Site()
    inputs = checked(STUDY.inputs, {**values, **STUDY.known(values, site)})
    return inputs, STUDY.run(inputs, site)


def warnings(inputs, result):
    return warnings_in(STUDY.show(inputs, result))


def table_rows(inputs, result):
    tables = [each for each in STUDY.show(inputs, result) if isinstance(each, Table)]
    return [[cell.text for cell in row] for table in tables for row in table.rows]


def write_grid(path, values, cell=0.5):
    header = f"ncols {values.shape[1]}\nnrows {len(values)}\nxllcorner 0\nyllcorner 0\ncellsize {cell}"
    np.savetxt(path, values, "%g", header=header, comments="")


def saved(**changes):
    inputs = SEARCH | {key: SMALL[key] for key in ("dem", "area")} | changes
    return Site(studies=[SavedStudy("stability-3d", "Valley", inputs, {}, None, "0")])


def test_a_depth_grid_gives_ritters_dam_break_at_the_gauges(tmp_path):
    ground = np.pad(np.zeros((3, 398)), 1, constant_values=20)
    write_grid(tmp_path / "bed.asc", ground)
    write_grid(tmp_path / "dam.asc", (ground == 0) * (np.arange(400) < 200))
    places, wave = np.array([89.75, 100.25, 115.25]), math.sqrt(9.80665)
    values = {"dem": "bed.asc", "release": "dam.asc", "friction": 0, "duration_s": 10}
    inputs, result = run(values | {"gauges": [[float(x), 1.25] for x in places]}, Site(folder=tmp_path))
    ray = (places - 100) / 10
    assert [each.depth_m for each in result.gauges] == pytest.approx((2 - ray / wave) ** 2 / 9, rel=0.01)
    assert [each.speed_m_s for each in result.gauges] == pytest.approx(2 / 3 * (wave + ray), rel=0.02)
    assert result.gauges[2].arrival_s == pytest.approx(15.25 / (wave * (2 - 3 * math.sqrt(0.1))), rel=0.05)
    assert "still moving after 10 s" in warnings(inputs, result)


def test_an_outline_releases_its_area_times_its_depth():
    inputs, result = run(SMALL | OUTLINE)
    assert result.volume_start_m3 == pytest.approx(40 * 37 / 2 * 2)
    assert result.volume_end_m3 + result.volume_left_m3 == pytest.approx(1480, rel=1e-9)
    assert "friction values are assumed" in warnings(inputs, result)
    assert "friction" not in warnings(*run(SMALL | OUTLINE | {"friction_source": "A survey"}))


def test_what_leaves_the_area_is_reported():
    inputs, result = run(SMALL | OUTLINE | {"area": [2330, -130430, 2430, -130340]})
    assert result.volume_left_m3 > 1000
    assert "left the area" in warnings(inputs, result)
    assert table_rows(inputs, result)[0][1].startswith("≥ ")


def test_houses_and_roads_are_touched_only_where_the_debris_lies(tmp_path):
    """Friction holds the release, so it reaches just its own 30 m square."""

    def write(name, **shapes):
        features = [{"type": "Feature", "properties": {"Name": key}, "geometry": each} for key, each in shapes.items()]
        crs = {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::6678"}}
        (tmp_path / name).write_text(
            json.dumps({"type": "FeatureCollection", "crs": crs, "features": features}), encoding="utf-8"
        )
        return name

    places = {"under": [2315, -130835], "beside": [2335, -130835], "away": [9000, -130835]}
    values = SMALL | {
        "outline": [[2300, -130850], [2330, -130850], [2330, -130820], [2300, -130820]],
        "release_depth_m": 0.5,
        "friction": 0.6,
        "houses": write("h.geojson", **{key: {"type": "Point", "coordinates": at} for key, at in places.items()}),
        "roads": write("r.geojson", lane={"type": "LineString", "coordinates": [[2200, -130840], [2500, -130840]]}),
    }
    inputs, result = run(values, Site(folder=tmp_path))
    assert ["450", "14", "0"] in [row[:3] for row in table_rows(inputs, result)]
    assert [(each.name, each.depth_m, each.arrival_s) for each in result.houses.touched] == [("under", 0.5, 0)]
    assert (result.houses.count, result.houses.off_grid) == (3, 1)
    assert result.roads.touched[0].length_m == pytest.approx(30)
    assert result.area_m2 == 900


def test_a_saved_study_gives_the_same_map_as_its_search_and_dates_it():
    values = {"stability_study": "valley", "friction": 0.2, "duration_s": 20}
    (inputs, linked), (_, own) = run(values, saved()), run(SMALL | {"search": SEARCH})
    assert len(linked.runs) > 1
    assert linked.model_dump() == own.model_dump()
    assert STUDY.basis(values, saved()) == STUDY.basis(values, saved(note="Reworded"))
    assert STUDY.basis(values, saved()) != STUDY.basis(values, saved(cohesion_kpa=11))
    assert STUDY.starts(saved())[0].values["stability_study"] == "Valley"

    layers = {layer.name: layer for layer in STUDY.layers(inputs, linked)}
    assert sum(zone.area for zone in layers["reached"].shapes) == pytest.approx(linked.area_m2)
    assert np.nanmax(layers["greatest_depth_m"].grid.values) == linked.greatest_depth_m
    blocks = STUDY.show(inputs, linked)
    assert len(next(each for each in blocks if isinstance(each, MapFigure)).views) == 3
    assert all(each.frame(len(each.times) - 1) for each in blocks if isinstance(each, Film))


def test_a_wider_area_releases_the_same_masses_at_the_same_places():
    values = {"stability_study": "Valley", "friction": 2, "duration_s": 1}
    results = [run(values | more, saved())[1] for more in ({}, {"area": [1800, -131000, 2800, -130000]})]
    narrow, wide = (
        [(each.dem.x[c], each.dem.y[r]) for r, c in np.argwhere(each.depth_at(0).values > 0)] for each in results
    )
    assert narrow == wide != []


def test_chosen_units_are_released_though_none_is_dangerous():
    strong = SMALL | {"search": SEARCH | {"cohesion_kpa": 500}}
    assert "nothing is released" in warnings(*run(strong))
    assert [each.unit for each in run(strong | {"units": [2]})[1].runs] == [2]


@pytest.mark.parametrize(
    ("values", "place"),
    [
        ({}, ("stability_study",)),
        ({"stability_study": "Gone"}, ("stability_study",)),
        (OUTLINE | {"search": SEARCH}, ("outline",)),
        ({"outline": OUTLINE["outline"]}, ("release_depth_m",)),
        (OUTLINE | {"outline": [[0, 0], [50, 0], [0, 50]]}, ("outline",)),
        (OUTLINE | {"outline": OUTLINE["outline"][:2]}, ("outline",)),
        (OUTLINE | {"gauges": [[0, 0]]}, ("gauges",)),
        (OUTLINE | {"momentum_factor": 1.25}, ("turbulence_m_s2",)),
        (OUTLINE | {"area": [2100, -130500, 2600, -130200], "houses": "example:houses"}, ("houses",)),
        ({"search": SEARCH, "units": [999]}, ("units",)),
        ({"search": SEARCH | {"least_depth_m": 50}}, ("search", "greatest_depth_m")),
    ],
)
def test_bad_input_is_refused_at_its_place(values, place):
    with pytest.raises(InputError) as refusal:
        run(SMALL | values)
    assert list(refusal.value.by_place) == [place]


def test_a_saved_ellipsoid_releases_its_own_volume(tmp_path):
    """A sphere of 30 m whose centre is 24 m from a plane cuts a cap 6 m deep."""
    write_grid(tmp_path / "plane.asc", np.tile(100 - 0.5 * (np.arange(80) + 0.5), (80, 1)), 1)
    surface = {"centre": [50, 40, 75 + 24 * math.hypot(1, 0.5)], "radii": [30, 30, 30]}
    site = replace(saved(dem="plane.asc", area=None, surface=surface), folder=tmp_path)
    _, result = run({"stability_study": "Valley", "friction": 0.2, "duration_s": 1}, site)
    assert result.volume_start_m3 == pytest.approx(math.pi * 6**2 * (30 - 6 / 3), rel=0.01)


def test_a_drawn_slide_releases_its_own_mass_and_has_no_units(tmp_path):
    """A quarter of the third radius is sunk: the cap holds 11/21 of its elliptic cylinder."""
    write_grid(tmp_path / "plane.asc", np.tile(100 - 0.5 * (np.arange(80) + 0.5), (80, 1)), 1)
    slide = {"slide_axis": [[20, 50], [60, 50]], "slide_width_m": 30, "slide_depth_m": 4}
    site = replace(saved(dem="plane.asc", area=None, **slide), folder=tmp_path)
    values = {"stability_study": "Valley", "friction": 0.2, "duration_s": 1}
    inputs, result = run(values, site)
    assert "only that is released" in warnings(inputs, result)
    assert result.volume_start_m3 == pytest.approx(11 / 21 * math.pi * math.hypot(20, 10) * 15 * 4, rel=0.01)
    rows, columns = np.nonzero(result.depth_at(0).values > 0)
    assert (result.dem.x[columns].mean(), result.dem.y[rows].mean()) == pytest.approx((40, 50), abs=0.5)
    with pytest.raises(InputError) as refusal:
        run(values | {"units": [1]}, site)
    assert list(refusal.value.by_place) == [("units",)]


def test_a_map_numbers_its_releases_and_says_what_chose_them_and_what_it_leaves_out():
    inputs, result = run({"stability_study": "Valley", "friction": 2, "duration_s": 1, "units": [2]}, saved())
    weak = [each for each in searched(result.search, result.dem, Site()).masses if each.number != 2 and each.factor < 1]
    assert f"released: {len(weak)}. The lowest is {min(each.factor for each in weak):.2f}" in warnings(inputs, result)
    blocks = STUDY.show(inputs, result)
    for view in next(each for each in blocks if isinstance(each, MapFigure)).views.values():
        assert list(view.markers[-1].labels) == ["2"]
    assert ["Cohesion c", f"{SEARCH['cohesion_kpa']} kPa"] in [row[:2] for row in table_rows(inputs, result)]


def test_a_slow_tail_does_not_take_the_colours_of_arrival():
    assert arrival_edges(np.array([*range(50), 1500, np.nan])) == [0, 2, 5, 10, 20, 30, math.inf]
    assert arrival_edges(np.array([np.nan])) == [0, math.inf]


def test_the_worst_of_each_stream_is_its_lowest_factor():
    values = SMALL | {"search": SEARCH | {"cohesion_kpa": 1, "friction_deg": 10}, "duration_s": 0.1}
    (inputs, every), (_, worst) = run(values), run(values | {"worst_of_each_stream": True})
    links = {mass.number: mass.link or -mass.number for mass in searched(inputs.search, every.dem, Site()).masses}
    lowest = {
        link: min(each.factor for each in every.runs if links[each.unit] == link)
        for link in {links[each.unit] for each in every.runs}
    }
    assert len(worst.runs) == len(lowest) < len(every.runs)
    assert {links[each.unit]: each.factor for each in worst.runs} == lowest


@pytest.mark.parametrize("key", ["outline", "gauges", "section", "area"])
def test_a_place_in_degrees_is_refused(key):
    degrees = [[38.8, 140.8], [38.9, 140.9], [38.8, 140.9]]
    with pytest.raises(InputError) as refused:
        run(SMALL | OUTLINE | {key: [38.8, 140.8, 38.9, 140.9] if key == "area" else degrees})
    assert list(refused.value.by_place) == [(key,)]


def test_each_printed_hazard_map_says_that_it_is_not_statutory(tmp_path):
    write_study_report(run_study("debris-flow", SMALL | OUTLINE), tmp_path / "map.pdf")
    assert " ".join(pdf_pages(tmp_path / "map.pdf")).count("not a statutory zone map") == 3


def test_a_run_that_could_take_days_is_stopped_beside_its_time(tmp_path, monkeypatch):
    monkeypatch.setattr(simulation, "TRIAL_STEPS", 100_000)
    write_grid(tmp_path / "bed.asc", np.tile(100 - 0.15 * np.arange(60), (60, 1)))
    values = {"dem": "bed.asc", "outline": [[2, 2], [25, 2], [25, 25], [2, 25]], "release_depth_m": 3, "friction": 0}
    values |= {"viscosity_m2_s": 100}
    assert run(values | {"duration_s": 0.1}, Site(folder=tmp_path))[1].flows[0].cell_steps > 100_000
    with pytest.raises(InputError) as refused:
        run(values | {"duration_s": 86_400}, Site(folder=tmp_path))
    assert "hours of computing" in str(refused.value.by_place["duration_s",])


def test_the_stills_and_the_gauges_show_the_flow_and_not_its_long_tail_and_the_houses_can_be_found():
    values = SMALL | OUTLINE | {"friction": 0.1, "turbulence_m_s2": 500, "release_depth_m": 15, "duration_s": 1800}
    inputs, result = run(values | {"gauges": [[2305, -130675]], "houses": "example:houses"})
    blocks = STUDY.show(inputs, result)
    arrivals = result.worst.arrival_s[np.isfinite(result.worst.arrival_s)]
    film = next(each for each in blocks if isinstance(each, Film))
    assert [np.mean(arrivals <= film.times[place]) for place in film.stills] == pytest.approx([0, 0.3, 0.8, 1], abs=0.1)
    chart = next(each for each in blocks if isinstance(each, Chart) and each.title == "Depth at the gauges")
    assert result.times_s[np.argmax(result.gauges[0].depths_m)] < chart.x.limits[1] < result.times_s[-1] / 2
    hazard = next(each for each in blocks if isinstance(each, MapFigure)).views["Greatest depth"]
    on_map = {label for each in hazard.markers for label in each.labels if label.startswith("#")}
    assert on_map == {row[1] for row in table_rows(inputs, result) if row[0].startswith("House ")} != set()
