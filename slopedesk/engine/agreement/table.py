"""A table of ratings: one row for each unit, one column for each rater, and NaN for a gap."""

from typing import Literal, get_args

import numpy as np

from slopedesk.engine.arrays import FloatArray, IntArray
from slopedesk.messages import UserError, msg

Level = Literal["nominal", "ordinal", "interval"]
"""What the difference between two ratings means: only that they differ, their order, or their distance."""

LARGEST_RATING = 1e100
"""Sums of squares stay finite up to here."""


def check_level(level: Level) -> None:
    """Refuse a misspelt level, which would otherwise be computed as some other level."""
    if level not in get_args(Level):
        raise ValueError(f"level must be one of {get_args(Level)}, not {level!r}")


def as_table(values: FloatArray) -> FloatArray:
    """The values as a two-dimensional table of floats that is safe to compute with.

    It is stored rater by rater, because NumPy adds a few long columns several times as fast as many short rows.
    """
    table = np.asarray(values, dtype=np.float64, order="F")
    if table.shape == (0,):
        return table.reshape(0, 0)
    if table.ndim != 2:
        raise ValueError(f"ratings must have the shape (units, raters), not {table.shape}")
    too_large = table[np.abs(table) > LARGEST_RATING]
    if too_large.size:
        raise UserError(msg("The rating {value:g} is too large. Correct or remove it.", value=float(too_large[0])))
    return table


def ratings_per_unit(table: FloatArray) -> IntArray:
    """How many raters rated each unit."""
    counts: IntArray = np.count_nonzero(~np.isnan(table), axis=1)
    return counts


def units_rated(table: FloatArray, at_least: int) -> FloatArray:
    """A copy of the rows that hold at least so many ratings, still stored rater by rater."""
    return table.T.compress(ratings_per_unit(table) >= at_least, axis=1).T


def all_identical(table: FloatArray) -> bool:
    """Whether every rating is the same. The table must hold at least one."""
    return bool(np.nanmin(table) == np.nanmax(table))


def rescaled(table: FloatArray) -> FloatArray:
    """The ratings mapped onto 0 to 1, so that neither their origin nor their unit costs precision. They must vary."""
    lowest, highest = float(np.nanmin(table)), float(np.nanmax(table))
    return (table - lowest) / (highest - lowest)


def within_units(table: FloatArray) -> FloatArray:
    """Each rating less the mean of its unit, and exactly 0 in a unanimous unit. No row may be empty."""
    offsets = table - np.nanmin(table, axis=1, keepdims=True)
    deviations: FloatArray = offsets - np.nanmean(offsets, axis=1, keepdims=True)
    return deviations


def categorised(table: FloatArray) -> tuple[IntArray, IntArray, IntArray]:
    """The unit and the category of each rating, and the frequency of each category, in rising order of value."""
    unit, rater = np.nonzero(~np.isnan(table))
    ratings = table[unit, rater]
    values, frequency = np.unique(ratings, return_counts=True)
    return unit, np.searchsorted(values, ratings), frequency
