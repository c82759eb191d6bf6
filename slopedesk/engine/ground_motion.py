"""How hard the ground shakes. Accelerations are in gal."""

import numpy as np

from slopedesk.engine.arrays import FloatArray
from slopedesk.engine.constants import GRAVITY

GRAVITY_GAL = 100 * GRAVITY
NODA_LIMIT_GAL = 200.0


def peak_acceleration(magnitude: float, depth_km: float, distance_km: FloatArray) -> FloatArray:
    """Annaka and Nozawa's law, with the coefficients of Douglas's compendium of ground-motion equations."""
    near_field = 0.35 * np.exp(0.65 * magnitude)
    log_gal = 0.627 * magnitude + 0.00671 * depth_km - 2.212 * np.log10(distance_km + near_field) + 1.711
    return np.asarray(10.0**log_gal)


def plain_coefficient(gal: FloatArray) -> FloatArray:
    return gal / GRAVITY_GAL


def noda_coefficient(gal: FloatArray) -> FloatArray:
    """Noda's relation in its usual form, not checked against the original. It steps down a little at 200 gal."""
    return np.where(gal <= NODA_LIMIT_GAL, gal / GRAVITY_GAL, np.cbrt(gal / GRAVITY_GAL) / 3)
