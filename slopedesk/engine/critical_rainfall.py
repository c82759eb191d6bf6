"""Critical rainfall and the chance of failure (Nunokawa and Sugiyama 2011, section 3)."""

from statistics import NormalDist

import numpy as np

from slopedesk.engine.arrays import FloatArray


def failure_probability(index: FloatArray, critical: float | FloatArray, sigma: float) -> FloatArray:
    """Chance that a storm of this rain index fails the slope: Φ((S − L)/σ) (fig. 5). σ = 0 gives its limit, a step."""
    from scipy.special import ndtr

    if sigma == 0:
        return np.heaviside(index - critical, 0.5)
    return np.asarray(ndtr((index - critical) / sigma))


def index_at_probability(probability: float, critical: float, sigma: float) -> float:
    """The rain index that fails the slope with this probability (fig. 6)."""
    return NormalDist(critical, sigma).inv_cdf(probability)


def hourly_on_curve(index: float, cumulative_mm: FloatArray, m: float, n: float) -> FloatArray:
    """The hourly rain r at which R^m · r^n equals `index`, for each cumulative rain R (eq. 3)."""
    return np.asarray((index / cumulative_mm**m) ** (1 / n))
