import math

import numpy as np
import pytest
from scipy.special import ndtr

from slopedesk.engine.condensing import NODES, bin_width, condensed
from slopedesk.engine.rail_rainfall import Losses, Operation, Rule, rainfall_tree, terms_in_sum
from slopedesk.engine.storm_frequency import StormFrequency


@pytest.fixture(scope="module")
def surface():
    """As on a fitted surface, the rates fall by many powers of ten across the indices."""
    index = np.random.default_rng(0).uniform(1, 36, 30_000)
    return StormFrequency(index * 10, index, index, np.exp(-index / 2) / 100)


def summed(index, weights, critical, sigma):
    return math.fsum((weights * ndtr((index - critical) / sigma)).tolist())


@pytest.mark.parametrize("sigma", [0.3, 1, 1.5, 1.99, 40])
def test_the_nodes_give_the_sum_over_every_point(surface, sigma):
    nodes, weights = condensed(surface.index, surface.per_year, bin_width(sigma))
    assert len(nodes) <= NODES * (35 / (2 * sigma) + 2)
    for critical in (-5, 0.1, 7.3, 16, 24.99, 36):
        expected = summed(surface.index, surface.per_year, critical, sigma)
        assert summed(nodes, weights, critical, sigma) == pytest.approx(expected, rel=1e-11, abs=0)


def test_points_in_order_give_the_same_sum(surface):
    order = np.argsort(surface.index)
    nodes, weights = condensed(surface.index[order], surface.per_year[order], bin_width(1.5))
    expected = summed(surface.index, surface.per_year, 16, 1.5)
    assert summed(nodes, weights, 16, 1.5) == pytest.approx(expected, rel=1e-11, abs=0)


def test_many_cases_have_to_the_last_bit_the_risk_of_each_alone():
    random = np.random.default_rng(1)
    index = random.uniform(1, 36, 700)
    storms = StormFrequency(index * 10, index, index, np.full(700, 0.1))
    operation = Operation((Rule(cumulative_mm=120),), (Rule(hourly_mm=30),), 18, 0.5, 0.1)
    criticals, losses = random.uniform(5, 60, 150).round(), random.uniform(0, 1e8, (150, 8))
    cases = zip(criticals.tolist(), losses.tolist(), strict=True)
    alone = [rainfall_tree(storms, critical, 2, operation, Losses(*own)).annual_risk() for critical, own in cases]
    assert rainfall_tree(storms, criticals, 2, operation, Losses(*losses.T)).annual_risks().tolist() == alone


@pytest.mark.parametrize(("sigma", "terms"), [(1.5, range(500)), (1e-3, [30_000]), (1e-320, [30_000])])
def test_a_tree_on_a_surface_fails_as_often_as_its_cells_add_up_to(surface, sigma, terms):
    operation, losses = Operation((), (Rule(cumulative_mm=120),), 18, 0.5, 0.1), Losses(*[1.0] * 8)
    assert terms_in_sum(surface, sigma, operation) in terms
    with np.errstate(over="ignore"):
        for critical in (12, 30, 500):
            failures = rainfall_tree(surface, critical, sigma, operation, losses).frequency_of("failure")
            assert failures == pytest.approx(summed(surface.index, surface.per_year, critical, sigma), rel=1e-11, abs=0)
