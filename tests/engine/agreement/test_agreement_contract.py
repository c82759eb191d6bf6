"""What every statistic promises, whatever the table."""

import math
import tracemalloc

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import array_shapes, arrays

from slopedesk.engine.agreement import fleiss_kappa, gwet_ac, intraclass, krippendorff_alpha, rater_bias
from slopedesk.messages import UserError

pytestmark = pytest.mark.filterwarnings("error")

LEVELS = ["nominal", "ordinal", "interval"]
SHAPES = array_shapes(min_dims=2, max_dims=2, min_side=0, max_side=6)
MARKS = st.sampled_from([np.nan, 0.1, 0.2, 0.7])
ANY_NUMBER = st.floats(-1e100, 1e100) | st.just(np.nan)


def coefficients(table):
    by_level = [statistic(table, level) for statistic in (krippendorff_alpha, gwet_ac) for level in LEVELS]
    return [*by_level, fleiss_kappa(table), *intraclass(table)]


@settings(max_examples=200)
@given(arrays(np.float64, SHAPES, elements=MARKS, fill=st.nothing()) | arrays(np.float64, SHAPES, elements=ANY_NUMBER))
def test_every_figure_is_finite_or_explained(table):
    table.flags.writeable = False
    bounded, biases = coefficients(table), rater_bias(table)
    assert len(biases) == table.shape[1]
    for estimate in bounded + biases:
        numbers = [number for number in (estimate.low, estimate.value, estimate.high) if number is not None]
        assert all(type(number) is float and math.isfinite(number) for number in numbers)
        assert numbers == sorted(numbers)
        assert len(numbers) == (3 if estimate.reason is None else estimate.value is not None)
        assert type(estimate.units) is int
        assert 0 <= estimate.units <= len(table)
    for estimate in bounded:
        assert estimate.value is None or estimate.value <= 1
        assert estimate.low is None or min(estimate.value, -1) <= estimate.low <= estimate.high <= 1


def test_order_and_empty_rows_or_columns_do_not_matter(marks):
    rearranged = np.pad(marks[::-1, ::-1], 1, constant_values=np.nan)
    for plain, other in zip(coefficients(marks), coefficients(rearranged), strict=True):
        assert (other.value, other.low, other.units) == pytest.approx((plain.value, plain.low, plain.units), abs=1e-12)


@pytest.mark.parametrize("table", [np.empty(0), np.empty((0, 3)), np.full((2, 2), np.nan), np.array([[1.0], [2.0]])])
def test_nothing_is_defined_without_a_pair(table):
    for estimate in coefficients(table):
        assert (estimate.value, estimate.units) == (None, 0)
        assert "two or more raters" in str(estimate.reason)


def test_identical_ratings_are_undefined():
    for estimate in coefficients(np.full((5, 3), 0.1)):
        assert (estimate.value, estimate.units) == (None, 5)
        assert "the same" in str(estimate.reason)


def test_perfect_agreement_is_exactly_one_and_claims_no_certainty():
    table = np.repeat([[0.1], [0.7], [61.3], [0.3]], 4, axis=1)
    np.fill_diagonal(table, np.nan)
    for estimate in coefficients(table):
        assert (estimate.value, estimate.low, estimate.high) == (1, None, None)
        assert "never disagree" in str(estimate.reason)


def test_memory_is_linear_when_every_score_is_different():
    """A matrix of units by distinct values would be 5,000 times the size of the table."""
    table = np.random.default_rng(0).normal(size=(5000, 5))
    coefficients(table[:10])
    tracemalloc.start()
    try:
        coefficients(table)
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert peak < 25 * table.nbytes


@pytest.mark.parametrize("statistic", [fleiss_kappa, intraclass, rater_bias])
def test_an_infinite_rating_is_refused(statistic):
    with pytest.raises(UserError, match="inf"):
        statistic(np.array([[1, np.inf], [2, 3]]))


def test_a_table_must_have_two_dimensions():
    with pytest.raises(ValueError, match="shape"):
        fleiss_kappa(np.ones(3))


@pytest.mark.parametrize("statistic", [krippendorff_alpha, gwet_ac])
def test_an_unknown_level_is_refused(statistic):
    with pytest.raises(ValueError, match="ratio"):
        statistic(np.eye(2), "ratio")
