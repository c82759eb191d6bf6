import json
import re
from dataclasses import replace

import pyogrio
import pytest

from slopedesk.desk import Rating, Slope, run_study
from slopedesk.display.blocks import MapFigure
from slopedesk.display.explained import explained_in
from slopedesk.display.language import explain
from slopedesk.files.forms import bundled_forms
from slopedesk.files.gis.study_layers import write_geopackage
from slopedesk.messages import UserError
from slopedesk.model.karte import Karte
from slopedesk.studies.examples import example_values
from slopedesk.studies.site import Site
from tests.reason_walk import ends_of
from tests.warnings_shown import warnings_in

FORM = bundled_forms()["road-slope"]
FIRST = {item.id: 1 for item in FORM.scored}
FIRST_SCORE = 0.9 * 1.1 * 2.8 * 2.4 * 1.4 * 0.1 * 2.5 * 0.64 * 4.3 * 0.72
TRIANGLE = {
    "expected_failures": 0.5,
    "storms_per_year": 0.1,
    "links": [
        {"name": "direct", "ends": ["A", "B"], "length_km": 2, "scores": [3], "recorded": 1},
        {"name": "round", "ends": ["A", "C"], "length_km": 3, "scores": [2], "recorded": 4},
        {"name": "safe", "ends": ["C", "B"], "length_km": 4},
    ],
    "places": [{"name": "A", "hub": True}, {"name": "B", "people": 200}],
    "pairs": [{"start": "A", "end": "B", "vehicles": 100}],
    "closure_days": 2,
    "yen_per_km": 50,
    "yen_per_lost_trip": 1000,
}
ROADS = {
    "Main": [(139.0, 35.8), (139.02, 35.8)],
    "Side": [(139.01, 35.80002), (139.01, 35.81)],
    "Stray": [(139.015, 35.8002), (139.015, 35.81)],
}
ON_LINES = {
    "roads": "roads.geojson",
    "expected_failures": 0.5,
    "places": [
        {"name": "Town", "at": "35.8, 139.0", "hub": True},
        {"name": "Fork", "at": "main & side"},
        {"name": "Hamlet", "at": "top"},
    ],
}


def karte(code, marks=FIRST, **more):
    return Karte(code, FORM, (Rating(code, FORM, "A", marks),), **more)


@pytest.fixture
def site(tmp_path):
    features = [
        {"type": "Feature", "properties": {"name": name}, "geometry": {"type": "LineString", "coordinates": line}}
        for name, line in ROADS.items()
    ]
    (tmp_path / "roads.geojson").write_text(
        json.dumps({"type": "FeatureCollection", "features": features}), encoding="utf-8"
    )
    at = {"west": (35.8001, 139.005), "side": (35.805, 139.01), "top": (35.81, 139.01), "far": (35.79, 139.01)}
    at |= {"secret": (35.8, 139.018), "lost": (None, None)}
    slopes = [Slope(code, kind="cut", latitude=north, longitude=east) for code, (north, east) in at.items()]
    kartes = [*map(karte, ("west", "side", "far", "lost")), Karte("secret", FORM, hidden=2)]
    return Site(folder=tmp_path, all_slopes=lambda: slopes, all_kartes=lambda form_id: kartes)


def test_the_form_multiplies_the_papers_ratios():
    assert FORM.score(FORM.checked(FIRST)) == pytest.approx(FIRST_SCORE)


def test_a_triangle_agrees_with_its_closed_form():
    """The direct road closes with 0.3 and the way round, which is 5 km longer, with 0.2."""
    result = run_study("network", TRIANGLE).result
    detours, given_up = 200 * 0.3 * 0.8 * 5 * 50, 200 * 0.06 * 1000
    for found, exact in (
        (result.pairs[0].detour_loss, detours),
        (result.totals["people"], 200 * 0.06),
        (result.annual_loss, 0.1 * (detours + given_up)),
        (result.links[0].gains["loss"], detours + given_up),
        (result.slopes[1].gains["loss"], 200 * 0.06 * (1000 - 250)),
    ):
        assert abs(found.value - exact) < 4 * found.error < 0.06 * exact
    assert result.best_links == [0, 1]
    assert [link.expected_of_recorded for link in result.links] == [pytest.approx(3), pytest.approx(2), None]


def test_every_yen_opens_down_to_the_scores():
    figures = list(explained_in(run_study("network", TRIANGLE).blocks()))
    assert len(figures) == 2 + 4 + 2 * 3 + 2 * 3
    for figure in figures:
        assert figure.why().value.removeprefix("¥") == figure.value.removeprefix("¥")
        assert {"Score", "Vehicles a day"} <= {end.label for end in ends_of(figure.why())}


def test_road_lines_take_the_registers_slopes_and_say_what_is_left_out(site, tmp_path):
    appraisal = run_study("network", ON_LINES, site)
    result = appraisal.result
    assert [(each.name, each.failure_probability) for each in result.slopes] == [("west", 0.25), ("side", 0.25)]
    causes = {"top": "unrated", "far": "too-far", "secret": "hidden", "lost": "unplaced"}
    assert {each.code: each.cause for each in result.left_out} == causes
    assert [each.cut_off for each in result.settlements] == pytest.approx([0.25, 1 - 0.75**2], abs=0.006)
    assert all(
        words in warnings_in(appraisal.blocks()) for words in ("Not joined: Stray", "Blind rating", "just short")
    )
    assert run_study("network", ON_LINES | {"snap_m": 30}, site).result.pieces == 1

    write_geopackage(tmp_path / "out.gpkg", appraisal.study.layers(appraisal.inputs, result), synthetic=False)
    counts = {"links": 4, "settlements": 2, "slopes": 2, "slopes_left_out": 3, "dead_ends": 3}
    assert {name: pyogrio.read_info(tmp_path / "out.gpkg", name)["features"] for name in counts} == counts


def test_a_table_takes_slopes_by_route_and_chainage():
    slopes = [Slope(str(at), route="R", chainage_m=at) for at in (0, 1000, 2000, 2001)]
    site = Site(all_slopes=lambda: slopes, all_kartes=lambda form_id: [karte(each.code) for each in slopes])
    links = [
        {"name": a, "ends": [a, b], "route": "r", "from_km": km, "length_km": 1}
        for km, (a, b) in enumerate(["AB", "BC"])
    ]
    result = run_study("network", {"expected_failures": 1, "links": links}, site).result
    assert [each.link for each in result.slopes] == [0, 1, 1]
    assert [(each.code, each.cause) for each in result.left_out] == [("2001", "off-route")]


def test_old_marks_can_be_scored_on_new_ratios(site):
    new = run_study("slope-ratios", example_values("slope-ratios")).offer().form.revised(version=2)
    site = replace(site, forms={new.id: new})
    assert "earlier version" in warnings_in(run_study("network", ON_LINES, site).blocks())
    result = run_study("network", ON_LINES | {"newest_ratios": True}, site).result
    assert result.slopes[0].score == pytest.approx(FIRST_SCORE / 0.1 * 0.0111)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"expected_failures": 3}, "Only 2 slopes"),
        ({"pairs": [["A", "Z"]]}, "no place “Z”"),
        ({"pairs": [["A", "a"]]}, "two different"),
        ({"pairs": [["A", "B"]]}, "vehicles of every journey"),
        ({"yen_per_km": None}, "all three"),
        ({"links": []}, "either road lines"),
        ({"places": [{"name": "A", "at": "139.1, 35.8"}]}, "latitude and then longitude"),
        ({"places": [], "aim": "people"}, "settlements and a hub"),
    ],
)
def test_bad_input_says_what_to_do(change, words):
    with pytest.raises(UserError) as caught:
        run_study("network", TRIANGLE | change)
    assert words in explain(caught.value)


def test_real_roads_keep_their_length(shared_data):
    values = {"roads": ["一次緊急輸送路.shp", "二次緊急輸送路.shp"], "expected_failures": 1, "trials": 100}
    site = Site(folder=shared_data / "gis")
    geod = pytest.importorskip("pyproj").Geod(ellps="GRS80")
    drawn_km = sum(geod.geometry_length(each.shape) for each in site.features(values["roads"])) / 1000
    links = run_study("network", values, site).result.links
    assert sum(link.length_km for link in links) == pytest.approx(drawn_km, rel=0.02)


def test_ratios_are_shares_and_never_zero_or_infinite():
    rows = zip(("Convex", "凹", "Straight", "Compound"), (6, 0, 4, 0), (45, 45, 0, 0), strict=True)
    counts = [{"item": "Profile", "category": name, "failed": failed, "sound": sound} for name, failed, sound in rows]
    appraisal = run_study("slope-ratios", {"counts": counts})
    categories = appraisal.offer().form.by_id["profile"].categories
    assert [each.points for each in categories] == [0.6 / 0.5, 0.0196, 41, 1.4]  # 0.01 / 0.51 and 0.41 / 0.01
    assert [each.provisional for each in categories] == [False, True, True, True]
    assert appraisal.result.categories[0].interval == pytest.approx((0.6947, 2.0727), abs=1e-3)
    assert "0 or infinite" in warnings_in(appraisal.blocks())
    with pytest.raises(UserError, match="a row for each category"):
        run_study("slope-ratios", {"counts": counts[:3]})


def test_a_file_of_settlements_gives_their_places_and_people(site, tmp_path):
    """Two slopes fail with 0.25 each. One lies before the fork, and both before the hamlet."""
    places = [("Town", "900", (139.0, 35.8)), ("Fork", "40", (139.01, 35.8)), ("Hamlet", "1,200", (139.01, 35.81))]
    features = [
        {"type": "Feature", "properties": {"集落名": name, "人口": n}, "geometry": {"type": "Point", "coordinates": at}}
        for name, n, at in places
    ]
    (tmp_path / "places.geojson").write_text(
        json.dumps({"type": "FeatureCollection", "features": features}), encoding="utf-8"
    )
    values = ON_LINES | {"place_file": "places.geojson", "places": [{"name": "town", "hub": True}]}
    people = run_study("network", values, site).result.totals["people"]
    assert abs(people.value - (40 * 0.25 + 1200 * (1 - 0.75**2))) < 4 * people.error < 10
    with pytest.raises(UserError, match="no column “Folk”"):
        run_study("network", values | {"people_column": "Folk"}, site)


def test_the_result_states_the_storm_and_the_prices_that_it_rests_on():
    stated = {label.text: value.text for label, value in run_study("network", TRIANGLE).blocks()[-2].rows}
    assert stated["Slopes expected to fail"] == "0.5"
    assert stated["Cost of a journey given up"] == "1,000 yen a vehicle"


def test_a_misspelt_end_is_questioned():
    def dead_ends(values):
        return re.findall(r"only one link.*?: (.*?)\.", warnings_in(run_study("network", values).blocks()))

    direct, *others = TRIANGLE["links"]
    assert dead_ends(TRIANGLE | {"links": [direct | {"ends": ["A", "Bb"]}, *others]}) == ["Bb"]
    assert not dead_ends(TRIANGLE | {"links": others})
    assert not dead_ends(example_values("network"))


def test_the_example_is_marked_synthetic():
    assert run_study("network", example_values("network")).is_synthetic
    assert not run_study("network", TRIANGLE).is_synthetic


def test_the_map_names_each_link_halfway_along_it():
    at = {"A": "35.8, 139.0", "B": "35.8, 139.02", "C": "35.82, 139.01"}
    places = [{"name": name, "at": where, "hub": name == "A"} for name, where in at.items()]
    blocks = run_study("network", TRIANGLE | {"places": places}).blocks()
    closures = next(each for each in blocks if isinstance(each, MapFigure)).views["Closures"]
    named = {label: point for each in closures.markers for label, point in zip(each.labels, each.points, strict=True)}
    for link in TRIANGLE["links"]:
        assert named[link["name"]] == pytest.approx(sum(named[end] for end in link["ends"]) / 2, abs=0.01)


def test_a_journey_listed_again_the_other_way_round_is_questioned():
    again = TRIANGLE | {"pairs": [*TRIANGLE["pairs"], {"start": "b", "end": "A", "vehicles": 100}]}
    said = ["more than once" in warnings_in(run_study("network", each).blocks()) for each in (TRIANGLE, again)]
    assert said == [False, True]
