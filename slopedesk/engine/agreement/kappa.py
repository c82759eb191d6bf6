"""Fleiss' κ and Gwet's AC: the same observed agreement, corrected by two ideas of chance.

Both take Gwet's form for unequal numbers of raters. Agreement is averaged over the units with two or more ratings,
and the share π of each category over every unit that has a rating.
"""

from collections.abc import Sequence

import numpy as np

from slopedesk.engine.agreement.estimate import NO_PAIRS, NO_VARIATION, Estimate, linearised, undefined
from slopedesk.engine.agreement.pairs import absolute_differences, squared_differences, unequal_pairs
from slopedesk.engine.agreement.table import (
    Level,
    all_identical,
    as_table,
    categorised,
    check_level,
    ratings_per_unit,
    rescaled,
    units_rated,
)
from slopedesk.engine.arrays import FloatArray, IntArray
from slopedesk.messages import msg

SCALE_TOLERANCE = 1e-9
"""How far a rating may lie from its category, as a share of the scale's span, so that 0.3 matches 3 × 0.1."""


def fleiss_kappa(values: FloatArray) -> Estimate:
    """Fleiss' κ = (pₐ − pₑ)/(1 − pₑ) with pₑ = Σ π², taking every distinct value as an unordered category."""
    table = units_rated(as_table(values), at_least=1)
    counts = ratings_per_unit(table)
    if not (counts >= 2).any():
        return undefined(0, NO_PAIRS)
    if all_identical(table):
        return undefined(len(table), NO_VARIATION)
    unit, category, _ = categorised(table)
    return _corrected_for_chance(unequal_pairs(table), _chance_of_match(unit, category, counts), counts)


def gwet_ac(values: FloatArray, level: Level, categories: Sequence[float] | None = None) -> Estimate:
    """Gwet's AC1 (nominal) or AC2 (ordinal or quadratic weights w), with pₑ = Σ w / (q (q − 1)) × Σ π (1 − π).

    `categories` is the whole scale of q values, in any order. Without it the scale is the values that were used.
    """
    check_level(level)
    table = units_rated(as_table(values), at_least=1)
    counts = ratings_per_unit(table)
    if not (counts >= 2).any():
        return undefined(0, NO_PAIRS)
    ratings = table[~np.isnan(table)]
    scale = np.unique(ratings) if categories is None else _as_scale(categories)
    nearest = _nearest_category(ratings, scale)
    strays = ratings[np.abs(ratings - scale[nearest]) > SCALE_TOLERANCE * np.ptp(scale)]
    if strays.size:
        return undefined(len(table), msg("The rating {value:g} is not on the scale.", value=float(strays[0])))
    if len(scale) < 2:
        return undefined(len(table), NO_VARIATION)

    points = rescaled(scale) if level == "interval" else np.arange(len(scale), dtype=np.float64)
    table[~np.isnan(table)] = points[nearest]
    pairs_of_categories = len(scale) * (len(scale) - 1)
    total_weight = len(scale) ** 2 - _lost_weight(points[np.newaxis], level, len(scale))[0]
    unit = np.repeat(np.arange(len(table)), counts)
    category = np.searchsorted(points, points)[nearest]  # values a rounding apart may have come to one point
    chance = total_weight / pairs_of_categories * (1 - _chance_of_match(unit, category, counts))
    return _corrected_for_chance(_lost_weight(table, level, len(scale)), chance, counts)


def _as_scale(categories: Sequence[float]) -> FloatArray:
    """The distinct categories in rising order."""
    scale = np.unique(np.asarray(categories, dtype=np.float64))
    if not scale.size or not np.isfinite(scale).all():
        raise ValueError("categories must be one or more finite numbers")
    return scale


def _nearest_category(ratings: FloatArray, scale: FloatArray) -> IntArray:
    """The place on the scale that is closest to each rating."""
    above = np.minimum(np.searchsorted(scale, ratings), len(scale) - 1)
    below = np.maximum(above - 1, 0)
    return np.where(ratings - scale[below] < scale[above] - ratings, below, above)


def _lost_weight(points: FloatArray, level: Level, categories: int) -> FloatArray:
    """Σ (1 − w) over the ordered pairs of each row.

    Ordinal categories d steps apart have 1 − w = d (d + 1)/(q (q − 1)). Interval points, which run from 0 to 1, have
    1 − w = (x − y)².
    """
    if level == "nominal":
        return unequal_pairs(points)
    if level == "ordinal":
        return (squared_differences(points) + absolute_differences(points)) / (categories * (categories - 1))
    return squared_differences(points)


def _chance_of_match(unit: IntArray, category: IntArray, counts: IntArray) -> FloatArray:
    """For each unit, the mean of π over its ratings. The mean over the units is Σ π²."""
    weight = (1 / counts)[unit]
    share = np.bincount(category, weight) / len(counts)
    return np.bincount(unit, weight * share[category]).astype(np.float64)


def _corrected_for_chance(lost_weight: FloatArray, chance: FloatArray, counts: IntArray) -> Estimate:
    """1 − (1 − pₐ)/(1 − pₑ), from each unit's Σ (1 − w) and its own term of pₑ.

    pₑ is quadratic in π, hence the 2 in its influence. A unit with one rating has no influence on pₐ.
    """
    paired = counts >= 2
    paired_units = int(paired.sum())
    disagreement = lost_weight / np.maximum(counts * (counts - 1), 1)
    observed, expected = disagreement.sum() / paired_units, 1 - chance.mean()
    on_observed = paired * (disagreement - observed) / paired_units
    on_expected = -2 * (chance - chance.mean()) / len(chance)
    ratio = float(observed / expected)
    return linearised(1 - ratio, (ratio * on_expected - on_observed) / expected, paired_units)
