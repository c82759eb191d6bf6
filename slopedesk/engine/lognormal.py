"""The spread of lognormal quantities."""

import math


def zeta_of(*covs: float) -> float:
    """ζ, the s.d. of the logarithm of a product or ratio with these coefficients of variation: ζ² = Σ ln(1 + δ²)."""
    return math.sqrt(sum(math.log1p(cov**2) for cov in covs))
