"""How well a score tells the slopes that moved from those that did not."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import correlation, linear_regression

import numpy as np

from slopedesk.engine.agreement.estimate import ROUNDING, Estimate, undefined, without_interval
from slopedesk.engine.arrays import FloatArray
from slopedesk.engine.constants import Z_95
from slopedesk.messages import Message, msg


@dataclass(frozen=True)
class Fit:
    """The least-squares line y = intercept + gradient · x, or the `reason` why there is none."""

    units: int
    r_squared: float | None = None
    gradient: float | None = None
    intercept: float | None = None
    reason: Message | None = None


@dataclass(frozen=True)
class Roc:
    """Corners from (0, 0) to (1, 1): the shares of unmoved and of moved slopes that reach each score in turn."""

    area: Estimate
    unmoved_shares: tuple[float, ...] = ()
    moved_shares: tuple[float, ...] = ()


def fit_line(x: Sequence[float], y: Sequence[float]) -> Fit:
    if len(x) < 3:
        return Fit(len(x), reason=msg("R² needs three or more slopes with a score and an intuition score."))
    if min(max(x) - min(x), max(y) - min(y)) < 1e3 * ROUNDING:
        return Fit(len(x), reason=msg("Every slope has the same score or the same intuition score, so no line fits."))
    gradient, intercept = linear_regression(x, y)
    return Fit(len(x), min(1.0, correlation(x, y) ** 2), gradient, intercept)


def wilson_share(moved: int, slopes: int) -> Estimate:
    """A share with Wilson's score interval, which stays honest for few slopes and for shares of 0 and 1."""
    if not slopes:
        return undefined(0, msg("No slope in this band has a record."))
    middle = (moved + Z_95**2 / 2) / (slopes + Z_95**2)
    margin = Z_95 * math.sqrt(moved * (slopes - moved) / slopes + Z_95**2 / 4) / (slopes + Z_95**2)
    return Estimate(moved / slopes, middle - margin if moved else 0, middle + margin if moved < slopes else 1, slopes)


def roc_curve(moved: Sequence[float], unmoved: Sequence[float]) -> Roc:
    """Higher values stand for more danger. Slopes that tie are passed together, which makes a diagonal step."""
    units = len(moved) + len(unmoved)
    if not moved:
        return Roc(undefined(units, msg("None of these slopes is recorded as moved, so there is nothing to compare.")))
    if not unmoved:
        reason = msg("None of these slopes is recorded as not moved, so there is nothing to compare.")
        return Roc(undefined(units, reason))
    cases, controls = np.sort(moved), np.sort(unmoved)
    levels = np.unique([*moved, *unmoved])[::-1]

    def reaching(values: FloatArray) -> tuple[float, ...]:
        return (0.0, *(1 - np.searchsorted(values, levels) / len(values)).tolist())

    return Roc(_area(cases, controls), reaching(controls), reaching(cases))


def _area(cases: FloatArray, controls: FloatArray) -> Estimate:
    """Mann and Whitney's share of pairs in the right order, with DeLong's variance on the logit scale."""
    units, places = len(cases) + len(controls), _share_below(controls, cases)
    area = float(places.mean())
    if min(len(cases), len(controls)) < 2:
        return without_interval(area, units, msg("An interval needs two slopes that moved and two that did not."))
    variance = places.var(ddof=1) / len(cases) + _share_below(cases, controls).var(ddof=1) / len(controls)
    if math.sqrt(variance) < ROUNDING:
        reason = msg("The two groups do not overlap, or are all equal, so there is no spread to give an interval.")
        return without_interval(area, units, reason)
    logit, margin = math.log(area / (1 - area)), Z_95 * math.sqrt(variance) / (area * (1 - area))
    low, high = (1 / (1 + math.exp(-end)) for end in (logit - margin, logit + margin))
    return Estimate(area, low, high, units)


def _share_below(ordered: FloatArray, values: FloatArray) -> FloatArray:
    """For each value, the share of `ordered` that lies below it. A tie counts as half."""
    return (np.searchsorted(ordered, values, "left") + np.searchsorted(ordered, values, "right")) / (2 * len(ordered))
