"""Krippendorff's α, computed without the coincidence matrix so that memory stays linear in the ratings."""

from dataclasses import dataclass, replace

import numpy as np

from slopedesk.engine.agreement.estimate import NO_PAIRS, NO_VARIATION, Estimate, linearised, undefined
from slopedesk.engine.agreement.pairs import squared_differences, unequal_pairs
from slopedesk.engine.agreement.table import (
    Level,
    all_identical,
    as_table,
    categorised,
    check_level,
    ratings_per_unit,
    rescaled,
    units_rated,
    within_units,
)
from slopedesk.engine.arrays import FloatArray, IntArray


@dataclass(frozen=True)
class _Disagreement:
    """The ratio N·O/E, and its derivative by the weight of each unit.

    N counts the ratings. O sums δ² over the ordered pairs within each unit of m ratings, weighted by 1/(m − 1).
    E sums δ² over all ordered pairs of ratings, whatever their units.
    """

    ratio: float
    influence: FloatArray


def krippendorff_alpha(values: FloatArray, level: Level) -> Estimate:
    """Krippendorff's α = 1 − Dₒ/Dₑ = 1 − (N − 1) O/E, over the units that have two or more ratings."""
    check_level(level)
    table = units_rated(as_table(values), at_least=2)
    if not len(table):
        return undefined(0, NO_PAIRS)
    if all_identical(table):
        return undefined(len(table), NO_VARIATION)
    disagreement = {"nominal": _nominal, "ordinal": _ordinal, "interval": _interval}[level](table)
    ratings = int(ratings_per_unit(table).sum())
    return linearised(1 - disagreement.ratio * (ratings - 1) / ratings, -disagreement.influence, len(table))


def _nominal(table: FloatArray) -> _Disagreement:
    """δ² is 1 between different values and 0 between equal ones."""
    unit, category, frequency = categorised(table)
    against_all = np.bincount(unit, len(unit) - frequency[category]).astype(np.float64)
    return _disagreement(unequal_pairs(table), against_all, ratings_per_unit(table))


def _interval(table: FloatArray) -> _Disagreement:
    """δ² is the squared difference. Against all N ratings, x sums to N (x − x̄)² plus their sum of squares."""
    scaled = rescaled(table)
    counts = ratings_per_unit(scaled)
    squares = np.nansum((scaled - np.nanmean(scaled)) ** 2, axis=1)
    return _disagreement(squared_differences(scaled), counts.sum() * squares + counts * squares.sum(), counts)


def _ordinal(table: FloatArray) -> _Disagreement:
    """Krippendorff's ordinal δ² is the squared difference of midranks, so this is the interval case on ranks.

    The ranks come from the sample too. A unit therefore has a second influence: each of its ratings lifts the rank of
    every greater rating by 1, and of every equal one by ½.
    """
    unit, category, frequency = categorised(table)
    ranks = table.copy(order="K")
    ranks[~np.isnan(table)] = (np.cumsum(frequency) - frequency / 2)[category]
    on_ranks = _interval(ranks)
    gradient = np.bincount(category, _interval_gradient(ranks, on_ranks.ratio)[~np.isnan(table)])
    through_ranks = np.cumsum(gradient[::-1])[::-1] - gradient / 2
    return replace(on_ranks, influence=on_ranks.influence + np.bincount(unit, through_ranks[category]))


def _interval_gradient(table: FloatArray, ratio: float) -> FloatArray:
    """The derivative of the interval ratio N·O/E by each rating."""
    counts = ratings_per_unit(table)[:, np.newaxis]
    centred = table - np.nanmean(table)
    gradient: FloatArray = 2 * (counts / (counts - 1) * within_units(table) - ratio * centred) / np.nansum(centred**2)
    return gradient


def _disagreement(within_unit: FloatArray, against_all: FloatArray, counts: IntArray) -> _Disagreement:
    """Combine each unit's δ² among its own ratings with its δ² against all the ratings."""
    observed = within_unit / (counts - 1)
    ratings, expected = counts.sum(), against_all.sum()
    ratio = float(ratings * observed.sum() / expected)
    return _Disagreement(ratio, ratings * observed / expected + ratio * (counts / ratings - 2 * against_all / expected))
