"""A category's share of failed slopes over its share of sound ones (RFS; Aiba, Ogawa and Sasaoka, section 2)."""

import math
from dataclasses import dataclass

from slopedesk.engine.constants import Z_95


@dataclass(frozen=True)
class Ratio:
    """`low` and `high` bound its 95% interval, by the normal approximation to its logarithm."""

    value: float
    low: float
    high: float


def frequency_ratio(failed: float, all_failed: float, sound: float, all_sound: float) -> Ratio:
    """Ours: a category that lacks failed or sound slopes gains one slope, divided as all the slopes are.

    That keeps its ratio finite and on the right side of 1, which adding ½ to each count does not when failures are few.
    """
    if failed and sound:
        value = (failed / all_failed) / (sound / all_sound)
    else:
        share = all_failed / (all_failed + all_sound)
        failed, sound = failed + share, sound + 1 - share
        value = (failed / all_failed) / (sound / all_sound)
        all_failed, all_sound = all_failed + share, all_sound + 1 - share
    spread = math.exp(Z_95 * math.sqrt(max(0, 1 / failed - 1 / all_failed + 1 / sound - 1 / all_sound)))
    return Ratio(value, value / spread, value * spread)
