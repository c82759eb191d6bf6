"""No number of any study can be NaN or infinite, and no quantity negative: typed, as a range or in a file."""

import copy
import math

import numpy as np
import pytest

from slopedesk.desk import UserError, run_study
from slopedesk.studies import KINDS, study_of
from slopedesk.studies.examples import example_values
from slopedesk.studies.inputs import InputError, checked, described
from slopedesk.studies.site import Site
from tests.elevation_samples import esri

NOT_FINITE = math.nan, math.inf, -math.inf
SIGNED = {
    *("area", "axis", "centre", "fault", "gauges", "ground", "outline", "road", "section", "slide_axis", "start"),
    *("track", "velocity", "x_m", "from_score", "levels", "risk_reduction"),
}
"""Positions, velocities and scores, and the benefit of a measure that does harm."""
SIGNED_CELLS = {("rock-blocks", "blocks"), ("sheet-calibration", "records")}
"""Corners, and the user's own items, which may be anything."""


def spoilt(inputs, number):
    """For each numeric input, its place and values that hold only this number there."""
    for each in inputs:
        if each.shape == "number":
            yield (each.key,), {each.key: number}
        elif each.shape == "numbers":
            yield (each.key, 0), {each.key: [number] * 3}  # A point takes exactly three.
        elif each.shape == "group":
            yield from (((each.key, *place), {each.key: part}) for place, part in spoilt(each.columns, number))
        elif each.shape == "table":
            yield from (((each.key, 0, *place), {each.key: [row]}) for place, row in spoilt(each.columns, number))


def is_refused(model, place, values):
    try:
        checked(model, values)
    except InputError as error:
        return any(found[: len(place)] == place for found in error.by_place)
    return False


@pytest.mark.parametrize("kind", KINDS)
def test_nan_and_infinity_are_refused_at_their_place(kind):
    model = study_of(kind).inputs
    cases = [case for number in NOT_FINITE for case in spoilt(described(model), number)]
    assert [place for place, values in cases if not is_refused(model, place, values)] == []


@pytest.mark.parametrize("kind", KINDS)
def test_a_negative_quantity_is_refused_at_its_place(kind):
    model = study_of(kind).inputs
    cases = [(place, values) for place, values in spoilt(described(model), -1) if SIGNED.isdisjoint(place)]
    assert [place for place, values in cases if not is_refused(model, place, values)] == []


@pytest.mark.parametrize("kind", KINDS)
def test_a_tick_is_not_taken_for_the_number_1(kind):
    """An observation of one slope may say that it failed with `true`."""
    model = study_of(kind).inputs
    cases = [(place, values) for place, values in spoilt(described(model), True) if place[-1] != "failed"]
    assert [place for place, values in cases if not is_refused(model, place, values)] == []


@pytest.mark.parametrize("kind", KINDS)
def test_a_whole_number_may_be_written_with_an_exponent(kind):
    model = study_of(kind).inputs
    pairs = zip(spoilt(described(model), 100), spoilt(described(model), 1e2), strict=True)
    assert [one[0] for one, other in pairs if is_refused(model, *one) != is_refused(model, *other)] == []


def numbers_in(value, place=()):
    if isinstance(value, dict | list):
        for step, each in value.items() if isinstance(value, dict) else enumerate(value):
            yield from numbers_in(each, (*place, step))
    elif type(value) in (int, float):
        yield place


def gives_a_result(kind, values, place, number):
    holder = changed = copy.deepcopy(values)
    for step in place[:-1]:
        holder = holder[step]
    holder[place[-1]] = number
    try:
        run_study(kind, changed)
    except UserError:
        return False
    return True


@pytest.mark.parametrize("kind", KINDS)
def test_no_number_of_an_example_can_be_spoilt(kind):
    """This reaches the shapes that have no declared columns: trees, sections, judgments and cells."""
    values = example_values(kind)
    places = {tuple(step for step in place if isinstance(step, str)): place for place in numbers_in(values)}.values()
    passed = []
    for place in places:
        is_signed = not SIGNED.isdisjoint(place) or (kind, place[0]) in SIGNED_CELLS
        numbers = [*NOT_FINITE, *([] if is_signed else [-1])]
        ranges = [{"low": min(each, 1), "high": max(each, 1)} for each in numbers]
        passed += [(place, each) for each in (*numbers, *ranges) if gives_a_result(kind, values, place, each)]
    assert passed == []


@pytest.mark.parametrize("depth", [-1, math.inf])
def test_a_grid_of_depths_has_none_that_is_impossible(tmp_path, depth):
    depths = np.zeros((4, 4))
    depths[1, 1:3] = 2, 7
    (tmp_path / "dem.asc").write_bytes(esri(np.mgrid[4:0:-1, :4][0]))
    (tmp_path / "release.asc").write_bytes(esri(depths).replace(b"7.0", str(depth).encode()))
    values = {"dem": "dem.asc", "release": "release.asc", "friction": 0.5, "duration_s": 1}
    with pytest.raises(InputError) as refusal:
        run_study("debris-flow", values, Site(folder=tmp_path))
    assert list(refusal.value.by_place) == [("release",)]
