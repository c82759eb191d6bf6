"""How often each storm comes: as recorded, or from a fitted surface (Nunokawa and Sugiyama 2011, section 4)."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from slopedesk.engine.arrays import FloatArray
from slopedesk.engine.storms import Storms, rain_index
from slopedesk.messages import UserError, msg

FEWEST_STORMS = 50
FEWEST_HOURLY_CLASSES = 6

_LEAST_GRID_MM = 150, 1000
_MOST_CELLS = 2_000_000
_CELLS_A_BAND = 15_000
"""BLAS shares a larger product among threads, which on a busy machine wait for each other far longer than they work."""
_GRADIENT_TOLERANCE = 1e-6
_TERMS = np.array([(0, 1, 0, 2, 1, 0), (0, 0, 1, 0, 1, 2)])
"""The powers p and q in each term uᵖ vᵠ of a quadratic in u = ln r and v = ln R."""


@dataclass(frozen=True, eq=False)
class StormFrequency:
    """Points (R, r) with their rain index, and how many storms a year each stands for."""

    cumulative_mm: FloatArray
    hourly_mm: FloatArray
    index: FloatArray
    per_year: FloatArray

    def exceedance(self, level: float) -> float:
        """Storms a year whose index is above this level."""
        negated, at_or_above = self._falling
        count = negated.searchsorted(-level)
        return float(at_or_above[count - 1]) if count else 0.0

    def level_exceeded(self, per_year: FloatArray) -> FloatArray:
        """The index that storms reach this many times a year."""
        negated, at_or_above = self._falling
        return -negated[np.minimum(np.searchsorted(at_or_above, per_year), len(negated) - 1)]

    @cached_property
    def _falling(self) -> tuple[FloatArray, FloatArray]:
        """From the largest index down: minus each index, and the storms a year so far."""
        order = np.argsort(-self.index)
        return -self.index[order], np.cumsum(self.per_year[order])


@dataclass(frozen=True)
class Surface:
    """The coefficients of eq. 4, for storms a year. `scale` is its A."""

    scale: float
    a: float
    b: float
    c: float
    d: float
    e: float

    def at_or_above(self, hourly_mm: FloatArray, cumulative_mm: FloatArray) -> FloatArray:
        """Storms a year in the 1 mm class of r whose cumulative rain is R or more (eq. 4)."""
        x, y = (np.log(hourly_mm) - self.d) / self.a, (np.log(cumulative_mm) - self.e) / self.b
        free = 1 - self.c**2
        peak = self.scale / (2 * math.pi * self.a * self.b * math.sqrt(free) * hourly_mm * cumulative_mm)
        return np.asarray(peak * np.exp(-(x**2 - 2 * self.c * x * y + y**2) / (2 * free)))


def observed_frequency(storms: Storms) -> StormFrequency:
    """Each recorded storm, once in the length of the record."""
    return StormFrequency(storms.cumulative_mm, storms.hourly_mm, storms.index, np.full(len(storms), 1 / storms.years))


def fitted_frequency(surface: Surface, storms: Storms, m: float, n: float) -> StormFrequency:
    """The surface's differences along R, for R ≥ r and clipped at 0. The last R takes all that lies beyond it."""
    hourly, cumulative = _grid(storms)
    rows, columns = hourly[:, :1], cumulative[:1]  # so that each logarithm and power is taken once
    per_year = -np.diff(surface.at_or_above(rows, columns), axis=1, append=0)
    kept = (columns >= rows) & (per_year > 0)
    return StormFrequency(cumulative[kept], hourly[kept], rain_index(columns, rows, m, n)[kept], per_year[kept])


def fit_surface(storms: Storms) -> Surface:
    """Fit eq. 4 by Poisson deviance, over the cells with R ≥ r.

    The logarithm of eq. 4 is a quadratic in ln r and ln R, so this is a Poisson regression, and has one optimum.
    Its gradient and Hessian are moments over the grid, which are summed along the rows and then the columns.
    """
    from scipy.optimize import minimize

    if len(storms) < FEWEST_STORMS or len(np.unique(np.ceil(storms.hourly_mm))) < FEWEST_HOURLY_CLASSES:
        raise UserError(
            msg(
                "The frequency surface cannot be fitted: it needs {storms} storms in {classes} or more 1 mm classes "
                "of hourly rain. Use a longer record, or the observed frequency.",
                storms=FEWEST_STORMS,
                classes=FEWEST_HOURLY_CLASSES,
            )
        )
    hourly, cumulative, counts = accumulated_counts(storms)
    met = counts > 0
    observed = (_log_powers(hourly[met]).T * counts[met] / counts.sum()) @ _log_powers(cumulative[met])
    hourly, cumulative = _grid(storms)
    by_row, by_column, possible = _log_powers(hourly[:, 0]), _log_powers(cumulative[0]), cumulative >= hourly
    p, q = _TERMS
    width = max(1, _CELLS_A_BAND // len(by_row))
    bands = [slice(start, start + width) for start in range(0, len(by_column), width)]

    @lru_cache(maxsize=1)  # the gradient and the Hessian are asked for at the same point
    def moments(*beta: float) -> FloatArray:
        """Σ uᵖ vᵠ × the expected share of each cell, for every p and q up to 4. The offset is −u − v."""
        exponent = np.zeros((5, 5))
        exponent[p, q] = np.subtract(beta, (0, 1, 1, 0, 0, 0))
        in_row = by_row @ exponent
        columns = [by_row.T @ (np.exp((in_row @ by_column[at].T).clip(-200, 50)) * possible[:, at]) for at in bands]
        return np.asarray(np.hstack(columns) @ by_column)

    def deviance(beta: FloatArray) -> tuple[float, FloatArray]:
        return float(moments(*beta)[0, 0] - beta @ observed[p, q]), (moments(*beta) - observed)[p, q]

    found = minimize(
        deviance,
        _from_moments(observed),
        jac=True,
        hess=lambda beta: moments(*beta)[np.add.outer(p, p), np.add.outer(q, q)],
        method="trust-exact",
        options={"gtol": _GRADIENT_TOLERANCE, "maxiter": 100},
    )
    if not found.success or (surface := _surface(found.x, counts.sum() / storms.years)) is None:
        raise UserError(
            msg(
                "The fit of the frequency surface failed: no lognormal surface describes these storms. "
                "Use a longer record, or the observed frequency."
            )
        )
    return surface


def accumulated_counts(storms: Storms) -> tuple[FloatArray, FloatArray, FloatArray]:
    """For each 1 mm cell with R ≥ r: r, R, and the storms of that r at or above that R. Rain is rounded up."""
    hourly, cumulative = _grid(storms)
    counts = np.zeros(hourly.shape)
    rows, columns = (np.maximum(np.ceil(mm).astype(int) - 1, 0) for mm in (storms.hourly_mm, storms.cumulative_mm))
    np.add.at(counts, (rows, columns), 1)
    possible = cumulative >= hourly
    return hourly[possible], cumulative[possible], counts[:, ::-1].cumsum(axis=1)[:, ::-1][possible]


def count_range(expected: float) -> tuple[int, int]:
    """The central 95% of a Poisson count with this mean."""
    from scipy.special import pdtr

    counts = np.arange(math.ceil(expected + 4 * math.sqrt(expected)) + 5)
    low, high = np.searchsorted(pdtr(counts, expected), [0.025, 0.975])
    return int(low), int(high)


def _grid(storms: Storms) -> tuple[FloatArray, FloatArray]:
    """r by row and R by column, reaching well beyond the largest storm, where the zeros hold the tail down."""
    rows = max(_LEAST_GRID_MM[0], math.ceil(1.5 * storms.hourly_mm.max()))
    columns = max(_LEAST_GRID_MM[1], math.ceil(2 * storms.cumulative_mm.max()))
    if rows * columns > _MOST_CELLS:
        raise UserError(
            msg(
                "The frequency surface cannot be fitted to a storm of {rain:,.0f} mm. Check the rain record.",
                rain=storms.cumulative_mm.max(),
            )
        )
    hourly, cumulative = np.meshgrid(np.arange(1.0, rows + 1), np.arange(1.0, columns + 1), indexing="ij", copy=False)
    return hourly, cumulative


def _log_powers(rain_mm: FloatArray) -> FloatArray:
    """A row for each amount: its logarithm to the powers 0 to 4."""
    return np.vander(np.log(rain_mm), 5, increasing=True)


def _from_moments(observed: FloatArray) -> FloatArray:
    """The quadratic of the normal density that has the counts' own means and variances."""
    mean = np.array([observed[1, 0], observed[0, 1]])
    precision = 1 / (np.array([observed[2, 0], observed[0, 2]]) - mean**2)
    constant = math.log(math.sqrt(precision.prod()) / (2 * math.pi)) - precision @ mean**2 / 2
    return np.array([constant, *(precision * mean), -precision[0] / 2, 0, -precision[1] / 2])


def _surface(beta: FloatArray, total: float) -> Surface | None:
    """The paper's coefficients from the quadratic's. None unless it falls away in every direction."""
    precision = -np.array([[2 * beta[3], beta[4]], [beta[4], 2 * beta[5]]])
    if np.linalg.eigvalsh(precision).min() <= 1e-3:
        return None
    covariance = np.linalg.inv(precision)
    centre = covariance @ beta[1:3]
    a, b = map(float, np.sqrt(np.diag(covariance)))
    log_peak = beta[0] + centre @ beta[1:3] / 2
    if abs(log_peak) > 100:
        return None
    scale = float(total) * math.exp(log_peak) * 2 * math.pi * math.sqrt(np.linalg.det(covariance))
    return Surface(scale, a, b, float(covariance[0, 1]) / (a * b), float(centre[0]), float(centre[1]))
