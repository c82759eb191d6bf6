"""`math.fsum` for many sums at once."""

import math

import numpy as np

from slopedesk.engine.arrays import FloatArray

_FEWEST_WORTH_ARRAYS = 100


def exact_sums(terms: FloatArray) -> FloatArray:
    """The sum of each column, rounded only once.

    What each addition rounds off is added up too. Where that second sum loses nothing, the two hold the exact total
    between them. The other columns go through `math.fsum`.
    """
    sums, is_settled = np.zeros(terms.shape[1]), np.zeros(terms.shape[1], bool)
    if len(sums) >= _FEWEST_WORTH_ARRAYS:
        with np.errstate(over="ignore", invalid="ignore"):
            rounded_off, is_exact = np.zeros_like(sums), True
            for term in terms:
                sums, error = _two_sum(sums, term)
                rounded_off, lost = _two_sum(rounded_off, error)
                is_exact &= lost == 0
            sums += rounded_off
        is_settled = is_exact & np.isfinite(sums)
    sums[~is_settled] = list(map(math.fsum, terms.T[~is_settled].tolist()))
    return sums


def _two_sum(one: FloatArray, other: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Their rounded sum, and exactly what the rounding took from it (Knuth's TwoSum)."""
    total = one + other
    of_other = total - one
    return total, (one - (total - of_other)) + (other - of_other)
