"""At most one measure a site, for the greatest benefit within a budget: the multiple-choice knapsack problem.

A bound sets aside the measures that cannot be in a best plan, SciPy's MILP chooses among the rest, and a search in
whole numbers checks its answer, which the solver's tolerances could otherwise leave a few yen out.
"""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from slopedesk.engine.programme.bounds import budget_bound, greedy, hull_steps, tightest_bound
from slopedesk.engine.programme.exchange import Frontier, exchanged
from slopedesk.engine.programme.problem import MOST_YEN, Choice, Option, Problem, Sites, whole_yen
from slopedesk.engine.programme.solver import solved
from slopedesk.engine.progress import Progress, unwatched

__all__ = [
    "MOST_YEN",
    "TIME_LIMIT_S",
    "Curve",
    "Option",
    "Plan",
    "benefit_curve",
    "best_plan",
    "good_plan",
    "whole_yen",
]

TIME_LIMIT_S = 5.0

_FIRST_STATES, _NEARBY_STATES, _CHECKED_STATES = 2**12, 2**16, 2**19
_FIRST_VARIABLES, _FIRST_NODES = 200, 200
_FIRST_SECONDS = 1.0
_MOST_CURVE_STEPS = 400


@dataclass(frozen=True)
class Plan:
    """`choices` has each site's option by its place, or None. No plan's benefit is above `bound`."""

    choices: tuple[int | None, ...]
    cost: int
    benefit: float
    bound: float
    is_proven: bool


@dataclass(frozen=True)
class Curve:
    """Plans that are each the best for a budget of their own cost, in order of cost.

    If `is_complete` there are no others, and the best benefit is a staircase. If not, the straight lines between them
    are a bound that no plan exceeds.
    """

    costs: list[float]
    benefits: list[float]
    is_complete: bool


def best_plan(
    sites: Sites,
    budget: float,
    progress: Progress = unwatched,
    time_limit_s: float = TIME_LIMIT_S,
) -> Plan:
    """Costs are rounded up to the yen, and benefits are compared to 0.01 yen. `progress` may raise, to cancel.

    HiGHS may print a debugging line whatever its options say. A caller keeps it out with `files.console.silenced`.
    """
    started = time.monotonic()

    def seconds_left() -> float:
        spent = time.monotonic() - started
        progress(min(99, int(100 * spent / time_limit_s)), 100)
        return time_limit_s - spent

    problem = Problem.of(sites, budget)
    return _plan(sites, problem, *_search(problem, seconds_left))


def good_plan(sites: Sites, budget: float, most_states: int) -> Plan:
    """A short search. Its work is limited and not its time, so that every run on every machine gives the same plan."""
    problem = Problem.of(sites, budget)
    bound = budget_bound(problem)
    best, is_exhausted = exchanged(problem, bound, greedy(problem), most_states, lambda: math.inf)
    return _plan(sites, problem, best, problem.gain(best) if is_exhausted else bound.ceiling)


def _plan(sites: Sites, problem: Problem, best: Choice, ceiling: int) -> Plan:
    choices = tuple(int(column) - 1 if column else None for column in best)
    taken = [options[place] for options, place in zip(sites, choices, strict=True) if place is not None]
    benefit, gap = math.fsum(option.benefit for option in taken), max(0, ceiling - problem.gain(best))
    cost = sum(whole_yen(option.cost) for option in taken)
    return Plan(choices, cost, benefit, benefit + gap * problem.gain_unit, is_proven=not gap)


def _search(problem: Problem, seconds_left: Callable[[], float]) -> tuple[Choice, int]:
    """The best plan found, and a gain that no plan exceeds."""
    best, _ = exchanged(problem, tightest_bound(problem), greedy(problem), _FIRST_STATES, seconds_left)
    bound, beyond = (tightest_bound(problem, problem.gain(best) + more) for more in (0, 1))
    ceiling = sure = max(problem.gain(best), min(bound.ceiling, beyond.ceiling))
    if problem.gain(best) < ceiling and (left := seconds_left()) > 0:
        best, found = solved(problem, bound, best, min(left, _FIRST_SECONDS), _FIRST_VARIABLES, _FIRST_NODES)
        ceiling = min(ceiling, found)
    if problem.gain(best) < ceiling:  # small exchanges around the plan in hand take up its last few yen
        best, _ = exchanged(problem, replace(budget_bound(problem), base=best), best, _NEARBY_STATES, seconds_left)
    states = _CHECKED_STATES if problem.gain(best) < ceiling else _NEARBY_STATES
    best, is_exhausted = exchanged(problem, bound, best, states, seconds_left)
    if is_exhausted:
        return best, problem.gain(best)
    if problem.gain(best) > ceiling:  # the solver's proof was wrong
        ceiling = sure
    effort = 1
    while problem.gain(best) < ceiling and (left := seconds_left()) > 0:
        effort *= 2  # the solver cannot be interrupted, so it is given a little at first
        best, found = solved(problem, bound, best, min(left, effort * _FIRST_SECONDS), effort * _FIRST_VARIABLES)
        ceiling = min(ceiling, found)
    return best, ceiling


def benefit_curve(sites: Sites) -> Curve:
    """The greatest benefit against the budget, from nothing up to what buys every site's best option."""
    problem = Problem.of(sites, MOST_YEN)
    frontier = Frontier.start()
    for site in range(len(sites)):
        columns = np.flatnonzero(problem.allowed[site])
        frontier = frontier.extended(site, columns, problem.costs[site, columns], problem.gains[site, columns])
        if len(frontier.costs) > _MOST_CURVE_STEPS:
            break
    costs, gains = frontier.costs, frontier.gains
    if not (is_complete := len(costs) <= _MOST_CURVE_STEPS):
        steps = hull_steps(problem)  # at each corner the relaxation takes only whole options
        costs, gains = np.cumsum(np.append(0, steps.costs)), np.cumsum(np.append(0, steps.gains)).astype(np.int64)
    return Curve((costs * float(problem.cost_unit)).tolist(), (gains * problem.gain_unit).tolist(), is_complete)
