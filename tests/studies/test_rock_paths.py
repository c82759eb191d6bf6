import math
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import slopedesk
from slopedesk.desk import run_study
from slopedesk.display.language import say
from slopedesk.studies.examples import example_values
from slopedesk.studies.inputs import InputError, checked
from slopedesk.studies.rock_paths import STUDY
from slopedesk.studies.site import Site
from tests.warnings_shown import warnings_in

G = 9.80665
# Slides to x = 10: v² = 2 g tan(45°) × 10.
SLIDE = {
    "ground": [[-30, 0], [30, 0]],
    "normal_restitution": 0.3,
    "tangential_restitution": 0.8,
    "friction_deg": 45,
    "start": [0, 0],
    "velocity": [math.sqrt(20 * G), 0],
    "rocks": 4,
}


def run(values):
    return STUDY.run(checked(STUDY.inputs, values), Site())


def warnings(values):
    blocks = STUDY.show(checked(STUDY.inputs, values), run(values))
    return warnings_in(blocks)


@pytest.mark.parametrize("way", [1, -1])
@pytest.mark.parametrize(("track", "shares"), [((11, 14), (1, 0, 0)), ((4, 8), (0, 1, 0)), ((8, 12), (0, 0, 1))])
def test_reach_in_either_direction(way, track, shares):
    reach = run(SLIDE | {"velocity": [way * math.sqrt(20 * G), 0], "track": sorted(way * x for x in track)}).reach
    assert (reach.short, reach.passes, reach.stops) == shares


def test_reach_and_its_error_match_the_normal_distribution():
    """It lands at x = 0, keeps Rt ~ N(0.5, 0.1) of 20 m/s, and slides (20 Rt)² / 2g. The track is Rt 0.5 to 0.6."""
    values = {"start": [-20, G / 2], "velocity": [20, 0], "normal_restitution": 0, "tangential_restitution": 0.5}
    reach = run(SLIDE | values | {"tangential_scatter": 0.1, "track": [50 / G, 72 / G], "rocks": 40_000}).reach
    assert (reach.short, reach.stops, reach.passes) == pytest.approx((0.5, 0.3423, 0.1577), abs=0.0075)
    assert reach.short_standard_error == pytest.approx(0.5 / 200, rel=1e-3)


@pytest.mark.parametrize(("capacity", "held"), [(59, 4), (58, 0)])
def test_a_fence_on_the_edge_of_the_track_keeps_rocks_short_until_it_breaks(capacity, held):
    fence = {"x_m": 4, "height_m": 2, "capacity_kj": capacity}
    result = run(SLIDE | {"track": [4, 12], "mass_kg": 1000, "fences": [fence]})
    assert result.fences[0].energy_kj.greatest == pytest.approx(6 * G)
    assert (result.fences[0].held, result.fences[0].broke_through) == (held, 4 - held)
    assert (result.reach.short, result.at_track.rocks) == (held / 4, 4 - held)


def test_the_path_drawn_as_the_furthest_ends_at_the_greatest_runout():
    result = run(example_values("rock-paths") | {"rocks": 30_000})
    line = result.furthest.line(0)
    assert line[-1, 0] - line[0, 0] == pytest.approx(result.runout_m.greatest)


def test_whatever_weakens_the_result_is_said():
    assert "4 rocks left the section" in warnings(SLIDE | {"friction_deg": 1})
    elastic = {"start": [0, 5], "velocity": [0, 0], "normal_restitution": 1}
    assert "4 rocks had not stopped" in warnings(SLIDE | elastic)
    assert "30° is assumed" in warnings(SLIDE | {"friction_deg": []})
    assert "up to 0.30%" in warnings(SLIDE | {"roughness_deg": 5, "track": [20, 25], "rocks": 1000})  # rule of three
    assert "assumed" not in warnings(SLIDE | {"surface_source": "Field trial"})


def test_a_rock_that_never_moves_can_be_shown():
    assert "same path" in warnings(SLIDE | {"velocity": [0, 0], "track": [-1, 1]})


@pytest.mark.parametrize(
    ("change", "key", "words"),
    [
        ({"ground": []}, "ground", "from 2 to 500"),
        ({"ground": [[0, 0], [9, 0], [8, 3]]}, "ground", "Point 3 lies left"),
        ({"ground": [[0, 0], [0, 0], [8, 3]]}, "ground", "too close"),
        ({"ground": [[0, 0], [0, 1], [0, 3], [4, 0]]}, "ground", "third at one x"),
        ({"ground": [[0, 0], [0, 1]]}, "ground", "no width"),
        ({"ground": [[0, 0], [4]]}, "ground", "two numbers"),
        ({"normal_restitution": [0.3, 0.3]}, "normal_restitution", "one for each"),
        ({"tangential_restitution": 1.1}, "tangential_restitution", "too large"),
        ({"start": [0, -1]}, "start", "under the ground"),
        ({"start": [31, 1]}, "start", "outside"),
        ({"track": [5, 2]}, "track", "smaller x first"),
        ({"track": [5, 40]}, "track", "outside"),
        ({"fences": [{"x_m": 3, "height_m": 2, "capacity_kj": 9}]}, "mass_kg", "mass"),
    ],
)
def test_bad_inputs_are_refused_at_their_place(change, key, words):
    with pytest.raises(InputError) as refusal:
        run(SLIDE | change)
    ((place, problem),) = refusal.value.by_place.items()
    assert place[0] == key
    assert words in say(problem)


def test_the_example_says_what_is_assumed():
    assert "are assumed" in warnings(example_values("rock-paths"))


def test_the_kernel_loads_with_nowhere_to_keep_its_cache(tmp_path):
    package = Path(slopedesk.__file__).parent
    shutil.copytree(package / "engine", tmp_path / "slopedesk" / "engine", ignore=shutil.ignore_patterns("__pycache__"))
    (tmp_path / "slopedesk" / "__init__.py").touch()
    blocked = tmp_path / "slopedesk" / "engine" / "rock_paths" / "__pycache__"
    blocked.touch()
    homes = dict.fromkeys(("HOME", "XDG_CACHE_HOME", "NUMBA_CACHE_DIR"), str(blocked))
    code = "from slopedesk.engine.rock_paths.kernel import _flight_time; print(_flight_time(20.0, 0.0, 10.0))"
    done = subprocess.run([sys.executable, "-c", code], cwd=tmp_path, env=os.environ | homes, capture_output=True)
    assert done.stdout.split() == [b"2.0"], done.stderr


def test_the_made_up_section_says_so_until_it_is_unticked():
    values = example_values("rock-paths") | {"rocks": 5}
    assert run_study("rock-paths", values).is_synthetic
    assert "This section is synthetic." in warnings(values)
    assert "synthetic" not in warnings(values | {"synthetic": False})


@pytest.mark.parametrize("key", ["rocks", "mass_kg"])
def test_a_whole_number_beyond_any_float_is_refused(key):
    with pytest.raises(InputError):
        run_study("rock-paths", example_values("rock-paths") | {key: 10**400})
