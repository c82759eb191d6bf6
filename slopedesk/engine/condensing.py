"""A few weighted points that give the same sum of a smooth function as very many.

The line is cut into bins. On each, the function is as good as its polynomial through the Chebyshev nodes, so every
point's weight can be shared among those nodes. A node's weight may be negative.
"""

import math

import numpy as np

from slopedesk.engine.arrays import FloatArray

NODES = 26
_MOST_SIGMAS_A_BIN = 4  # so that, by Cramér's bound on its derivatives, Φ is within 10⁻¹⁴ of its polynomial


def bin_width(sigma: float) -> float:
    """For sums of Φ((x − L)/σ), at any L. It is a power of two, so that one set of points serves many σ."""
    return 2.0 ** math.floor(math.log2(_MOST_SIGMAS_A_BIN * sigma))


def condensed(points: FloatArray, weights: FloatArray, width: float) -> tuple[FloatArray, FloatArray]:
    """The nodes and their weights. There are `NODES` for each bin from the first point to the last."""
    first = math.floor(points.min() / width)
    places = points / width - first
    bins = places.astype(np.intp)
    twice = 4 * (places - bins) - 2
    runs = np.flatnonzero(np.diff(bins, prepend=-1))  # neighbours mostly share a bin, and are quicker to add first
    moments, (earlier, term) = [], (weights * twice / 2, weights)
    for _ in range(NODES):  # Σ weight × Tₖ in each bin, by the polynomials' recurrence, in which T₋₁ is T₁
        moments.append(np.bincount(bins[runs], np.add.reduceat(term, runs)))
        earlier, term = term, twice * term - earlier
    angles = np.pi * (np.arange(NODES) + 0.5) / NODES
    at_nodes = np.cos(np.outer(np.arange(NODES), angles))
    at_nodes[0] /= 2
    shares = np.transpose(moments) @ at_nodes * (2 / NODES)
    nodes = width * (first + np.arange(len(shares))[:, np.newaxis] + (1 + np.cos(angles)) / 2)
    return nodes.ravel(), shares.ravel()
