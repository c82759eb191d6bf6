"""Runs storms on all cores. The figures depend on the seed, and not on the number of threads."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, dijkstra

from slopedesk.engine.arrays import BoolArray, FloatArray, IntArray
from slopedesk.engine.cores import thread_pool
from slopedesk.engine.network.kernel import tally_pieces, tally_trips
from slopedesk.engine.progress import Progress, unwatched

_DRAWS_A_CHUNK = 1_000_000
_LANES, _MOST_LINKS_SWEPT = 64, 300
_UNITS_A_KM = 2**24  # lengths on this grid add exactly, so that equally long ways give a detour of exactly 0


@dataclass(frozen=True, eq=False)
class Network:
    """Nodes are numbered from 0. A home is cut off when it reaches no hub.

    `trips` are pairs of nodes, and `costs` a row for each: the loss for a km of detour, and for being cut.
    """

    nodes: int
    ends: IntArray
    lengths_km: FloatArray
    chances: FloatArray
    hubs: IntArray
    homes: IntArray
    people: FloatArray
    trips: IntArray
    costs: FloatArray


@dataclass(frozen=True, eq=False)
class Estimates:
    """Each last axis is a mean and its standard error. What has no way even before the storm counts in no total.

    `totals` are the people cut off, the chance of a split, the loss and the trips cut. `gains` are how far each of
    those falls if a link never closes. `trips` are being cut, the detour (0 if cut), its loss, and the whole loss.
    """

    closures: IntArray
    pieces: IntArray
    is_served: BoolArray
    shortest_km: FloatArray
    homes: FloatArray
    trips: FloatArray
    totals: FloatArray
    gains: FloatArray


class Simulation:
    def __init__(self, network: Network, seed: int) -> None:
        self._network, self._seed = network, seed
        ends, lengths = network.ends, np.ceil(network.lengths_km * _UNITS_A_KM) / _UNITS_A_KM
        # Of links that join the same two nodes, the shortest is written last.
        best = {(min(ends[link]), max(ends[link])): link for link in np.argsort(-lengths, kind="stable").tolist()}
        used = list(best.values())
        graph = csr_array((lengths[used], tuple(ends[used].T.astype(np.int32))), shape=(network.nodes,) * 2)
        self._count, self._pieces = connected_components(graph, directed=False)
        self._is_served = np.isin(self._pieces[network.homes], self._pieces[network.hubs])

        order = np.argsort(ends.ravel(), kind="stable")
        exits = np.column_stack([order // 2, ends[:, ::-1].ravel()[order]])
        self._roads = ends, lengths, np.searchsorted(ends.ravel()[order], np.arange(network.nodes + 1)), exits

        terminals, numbers = np.unique(network.trips, return_inverse=True)
        self._trips = np.column_stack([numbers.reshape(-1, 2), network.trips[:, 1]])
        distances, previous = dijkstra(graph, directed=False, indices=terminals, return_predecessors=True)
        steps = np.empty((len(terminals), network.nodes, 3), dtype=np.intp)
        for row, nodes in enumerate(np.argsort(distances, axis=1)):
            pairs = zip(nodes.tolist(), previous[row, nodes].tolist(), strict=True)
            steps[row] = [(node, best.get((min(node, last), max(node, last)), -1), last) for node, last in pairs]
        self._trees = (
            np.ascontiguousarray(distances),
            steps,
            np.ascontiguousarray(distances[:, ends].min(axis=2).argsort()),
        )
        self._usual = np.zeros((len(self._trips), len(ends)), dtype=bool)
        for trip, (first, _, node) in enumerate(self._trips.tolist()):
            while (last := previous[first, node]) >= 0:
                self._usual[trip, best[min(node, last), max(node, last)]] = True
                node = last

    def estimates(self, trials: int, progress: Progress = unwatched, threads: int | None = None) -> Estimates:
        """`progress` is called on the caller's thread. If it raises, the chunks not yet begun are dropped."""
        chances = self._network.chances
        size = max(1, _DRAWS_A_CHUNK // len(chances))

        def draw(first: int) -> list[FloatArray]:
            random = np.random.default_rng([self._seed, first])
            return self.tallies(random.random((min(size, trials - first), len(chances))) < chances)

        progress(0, trials)
        sums = self.tallies(np.empty((0, len(chances)), dtype=bool))
        with thread_pool(threads) as pool:
            for done, tallies in enumerate(pool.map(draw, range(0, trials, size)), start=1):
                for whole, part in zip(sums, tallies, strict=True):
                    whole += part
                progress(min(done * size, trials), trials)
        served, trips, totals, gains = (_with_error(each, trials) for each in sums[1:])
        homes = np.tile([1.0, 0.0], (len(self._is_served), 1))
        homes[self._is_served] = served[:, 0]
        shortest = self._trees[0][self._trips[:, 0], self._trips[:, 2]]
        trips[np.isinf(shortest), 0, 0] = 1
        return Estimates(
            sums[0].astype(np.intp), self._pieces, self._is_served, shortest, homes, trips, totals[0], gains
        )

    def tallies(self, storms: BoolArray) -> list[FloatArray]:
        """Closures, then sums and sums of squares for homes, trips, totals and gains. A row is one storm."""
        network, served = self._network, self._is_served
        nodes, links, terminals = network.nodes, len(network.ends), len(self._trees[0])
        by_home, by_trip = np.zeros((served.sum(), 1, 2)), np.zeros((len(self._trips), 4, 2))
        totals, gains = np.zeros((2, 1, 2, 2)), np.zeros((2, links, 2, 2))
        waiting, shut = np.empty(nodes, dtype=np.intp), np.empty(links, dtype=np.intp)
        places = network.hubs, network.homes[served], network.people[served]
        tally_pieces(storms, network.ends, self._count, *places, waiting, np.empty(nodes), by_home, gains[0], totals[0])
        if terminals:
            lanes = _LANES if links <= _MOST_LINKS_SWEPT else 1
            distances = np.empty((terminals, nodes, lanes)), np.full((links, lanes), np.inf)
            work = *distances, np.full(terminals, -1, np.intp), waiting, shut, np.empty((links, 2))
            routes = self._roads, self._trees, self._trips, self._usual, network.costs
            tally_trips(storms, *routes, work, by_trip, gains[1], totals[1])
        return [storms.sum(axis=0, dtype=float), by_home, by_trip, np.hstack(list(totals)), np.hstack(list(gains))]


def _with_error(tally: FloatArray, trials: int) -> FloatArray:
    mean = tally[..., 0] / trials
    return np.stack([mean, np.sqrt((tally[..., 1] / trials - mean**2).clip(0) / (trials - 1))], axis=-1)
