"""Lognormal fragility curves, and their fit by maximum likelihood (Nakamura, Okada and Honma)."""

import math
from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from slopedesk.engine.arrays import FloatArray
from slopedesk.engine.constants import Z_95
from slopedesk.engine.lognormal import zeta_of

PAPER_DEMAND_COV = 0.4

Obstacle = Literal["none_failed", "all_failed", "one_level", "separated", "falling", "flat", "too_steep"]

_WIDEST_ZETA = 5.0
_WIDEST_BOUND = 2.5  # a limit on ζ beyond this is a δr of over 20, and says nothing
_LARGEST_LOG_MEDIAN = math.log(1e6)
_MOST_STEPS = 200


class Undetermined(Exception):
    """The observations give the likelihood no maximum among rising curves."""

    def __init__(self, obstacle: Obstacle) -> None:
        super().__init__(obstacle)
        self.obstacle = obstacle


@dataclass(frozen=True)
class Curve:
    """P(failure | a) = Φ(ln(a / median) / ζ)."""

    median_gal: float
    zeta: float

    def score(self, gal: FloatArray) -> FloatArray:
        return np.log(gal / self.median_gal) / self.zeta

    def probability(self, gal: FloatArray) -> FloatArray:
        from scipy.special import ndtr

        return np.asarray(ndtr(self.score(gal)))


def cov_of(zeta: float, demand_cov: float) -> float:
    """δr, which is 0 where the demand's scatter is all of ζ."""
    return math.sqrt(max(0, math.expm1(zeta**2 - math.log1p(demand_cov**2))))


IZU_PRINTED = {"low": (1000, 0.63), "middle": (699, 0.41), "high": (531, 0.31)}
"""The median and δr of each class of angle, as printed for the Izu earthquakes of 1974 and 1978."""
IZU = {name: Curve(median, zeta_of(cov, PAPER_DEMAND_COV)) for name, (median, cov) in IZU_PRINTED.items()}
IZU_RANGE_GAL = (200, 600)


@dataclass(frozen=True, eq=False)
class Counts:
    """Of `total` that were shaken at each acceleration, so many `failed`."""

    gal: FloatArray
    total: FloatArray
    failed: FloatArray

    @property
    def sound(self) -> FloatArray:
        return self.total - self.failed

    def grouped(self, step_gal: float | None = None) -> "Counts":
        """Pooled by equal acceleration, or in steps, each at the mean acceleration of what is in it."""
        _, group = np.unique(self.gal // step_gal if step_gal else self.gal, return_inverse=True)
        weighted, total, failed = (
            np.bincount(group, each).astype(float) for each in (self.gal * self.total, self.total, self.failed)
        )
        return Counts(weighted / total, total, failed)

    def log_likelihood(self, score: FloatArray) -> float:
        """Σ [k ln P + (n − k) ln(1 − P)], where P = Φ(score)."""
        from scipy.special import log_ndtr

        return float(self.failed @ log_ndtr(score) + self.sound @ log_ndtr(-score))


@dataclass(frozen=True)
class Fit:
    """`covariance` is that of the score at the median and of the slope 1/ζ. Every interval is of 95%."""

    curve: Curve
    log_likelihood: float
    covariance: FloatArray = field(compare=False)

    def band(self, gal: FloatArray) -> tuple[FloatArray, FloatArray]:
        """At each acceleration by itself: Wald's interval of the score, which stays between 0 and 1 as a chance."""
        from scipy.special import ndtr

        terms = np.stack([np.ones_like(gal), np.log(gal / self.curve.median_gal)])
        margin = Z_95 * np.sqrt((terms * (self.covariance @ terms)).sum(axis=0).clip(0))
        score = self.curve.score(gal)
        return ndtr(score - margin), ndtr(score + margin)

    def median_interval(self) -> tuple[float, float] | None:
        """Where the band crosses one half (Fieller's interval). None if it does not close."""
        (level, mixed), (_, slope) = Z_95**2 * self.covariance
        if (square := self.curve.zeta**-2 - slope) <= 0:
            return None
        low, high = ((mixed + sign * math.sqrt(mixed**2 + square * level)) / square for sign in (-1, 1))
        median = self.curve.median_gal
        return (median * math.exp(low), median * math.exp(high)) if max(-low, high) < _LARGEST_LOG_MEDIAN else None

    def zeta_interval(self) -> tuple[float, float] | None:
        """None if a curve that hardly rises cannot be ruled out."""
        slope, margin = 1 / self.curve.zeta, Z_95 * math.sqrt(self.covariance[1, 1])
        return (1 / (slope + margin), 1 / (slope - margin)) if slope - margin > 1 / _WIDEST_BOUND else None


def fit_curve(counts: Counts, demand_cov: float, median_gal: float | None = None, cov: float | None = None) -> Fit:
    """A probit regression on ln a, whose likelihood is concave. A median or δr that is given stays fixed."""
    is_free = np.array([median_gal is None, cov is None])
    centre = median_gal or math.exp(np.average(np.log(counts.gal), weights=counts.total))
    x = np.log(counts.gal / centre)
    if obstacle := _obstacle(counts, x, *is_free):
        raise Undetermined(obstacle)
    start = np.array([0, 0 if cov is None else 1 / zeta_of(cov, demand_cov)], dtype=float)
    level, slope = _climb(counts, np.stack([np.ones_like(x), x]), start, is_free)
    if slope < 1 / _WIDEST_ZETA or abs(math.log(centre) - level / slope) > _LARGEST_LOG_MEDIAN:
        raise Undetermined("flat")
    if cov is None and 1 / slope < zeta_of(0, demand_cov):
        raise Undetermined("too_steep")
    curve = Curve(centre * math.exp(-level / slope), float(1 / slope))
    score = curve.score(counts.gal)
    terms = np.stack([np.ones_like(x), score * curve.zeta])[is_free]
    rising, falling = _mills_ratios(score)
    covariance = np.zeros((2, 2))
    try:
        covariance[np.ix_(is_free, is_free)] = np.linalg.inv(terms * (counts.total * rising * falling) @ terms.T)
    except np.linalg.LinAlgError:
        raise Undetermined("separated") from None
    return Fit(curve, counts.log_likelihood(score), covariance)


def _obstacle(counts: Counts, x: FloatArray, median_is_free: bool, cov_is_free: bool) -> Obstacle | None:
    """`x` is measured from a fixed median, or else from its own mean."""
    failed, sound = x[counts.failed > 0], x[counts.sound > 0]
    uniform: Obstacle | None = "none_failed" if not failed.size else "all_failed" if not sound.size else None
    if median_is_free and uniform:
        return uniform
    if not cov_is_free:
        return None
    if np.abs(x).max() < 1e-6:
        return "one_level"
    lowest_failed, highest_sound = failed.min(initial=np.inf), sound.max(initial=-np.inf)
    if highest_sound <= lowest_failed if median_is_free else highest_sound <= 0 <= lowest_failed:
        return uniform or "separated"
    return "falling" if x @ (counts.failed - counts.sound) <= 1e-9 else None


def _mills_ratios(score: FloatArray) -> tuple[FloatArray, FloatArray]:
    """φ/Φ at the score and at its negative, which keep their digits far out in the tails."""
    from scipy.special import erfcx

    return math.sqrt(2 / math.pi) / erfcx(-score / math.sqrt(2)), math.sqrt(2 / math.pi) / erfcx(score / math.sqrt(2))


def _climb(counts: Counts, terms: FloatArray, line: FloatArray, is_free: NDArray[np.bool_]) -> FloatArray:
    """Newton's method, halving any step that goes downhill."""
    free = terms[is_free]
    for _ in range(_MOST_STEPS):
        score = line @ terms
        rising, falling = _mills_ratios(score)
        gradient = free @ (counts.failed * rising - counts.sound * falling)
        bend = counts.failed * rising * (rising + score) + counts.sound * falling * (falling - score)
        step = np.zeros(2)
        step[is_free] = np.linalg.lstsq(free * bend @ free.T, gradient)[0]
        height = counts.log_likelihood(score)
        while np.abs(step).max() > 1e-10 and counts.log_likelihood((line + step) @ terms) < height:
            step /= 2
        if np.abs(step).max() <= 1e-10 * (1 + np.abs(line).max()):
            return line
        line = line + step
    raise Undetermined("separated")
