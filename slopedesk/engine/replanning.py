"""Whether a best plan stays the best when the benefits at a few of its sites change, and if not, what is."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice, takewhile

from slopedesk.engine.programme import Option, best_plan, good_plan, whole_yen
from slopedesk.engine.programme.bounds import hull_steps
from slopedesk.engine.programme.problem import Problem, Sites

LEAST_GAIN_YEN = 1.0

_MOST_SITES_SEARCHED = 40
_FULL_SEARCH_S = 1.0
_PART_SEARCH_STATES = 2**14


@dataclass(frozen=True)
class Revision:
    """`choices` has the sites that change, and `gain` is how much more the new plan gives than the old one would."""

    choices: Mapping[int, int | None]
    gain: float
    is_proven: bool


class Replanner:
    """A price on the budget bounds what any exchange can gain, so that most changes need no search at all.

    Where that leaves many sites open, only those nearest to changing are searched, and the revision is not proven.
    """

    def __init__(self, sites: Sites, budget: float, choices: Sequence[int | None]) -> None:
        self._sites, self._choices = sites, choices
        self._price = _price(sites, budget)
        self._regrets = [self._regret(options, held) for options, held in zip(sites, choices, strict=True)]
        self._nearest_first = sorted(range(len(sites)), key=lambda site: -self._regrets[site])
        self._funded = [site for site in self._nearest_first if choices[site] is not None]
        self._unfunded = [site for site in self._nearest_first if choices[site] is None]
        self._spent = [whole_yen(_taken(options, held).cost) for options, held in zip(sites, choices, strict=True)]
        self._unspent = budget - sum(self._spent)
        self._room = self._price * self._unspent + math.fsum(max(0, each) for each in self._regrets)

    def revised(self, changed: Mapping[int, Sequence[Option]]) -> Revision | None:
        """None if no better plan is found. `changed` has some sites' options, in their order and at their costs."""
        if all(self._only_confirms(site, options) for site, options in changed.items()):
            return None
        regrets = {site: self._regret(options, self._choices[site]) for site, options in changed.items()}
        room = self._room + sum(max(0, regret) - max(0, self._regrets[site]) for site, regret in regrets.items())
        if room + min(0, max(regrets.values())) < LEAST_GAIN_YEN:
            return None

        def movable(among: Iterable[int], most: int) -> list[int]:
            others = (site for site in among if site not in changed)
            return list(islice(takewhile(lambda site: room + self._regrets[site] >= 0, others), most))

        nearest = movable(self._nearest_first, _MOST_SITES_SEARCHED + 1)
        if not (is_complete := len(nearest) <= _MOST_SITES_SEARCHED):
            half = _MOST_SITES_SEARCHED // 2  # of each, so that money can be both freed and spent
            nearest = movable(self._funded, half) + movable(self._unfunded, half)
        free = sorted([*changed, *nearest])
        options = [changed.get(site, self._sites[site]) for site in free]
        left = self._unspent + sum(self._spent[site] for site in free)
        if is_complete:
            plan = best_plan(options, left, time_limit_s=_FULL_SEARCH_S)
        else:
            plan = good_plan(options, left, _PART_SEARCH_STATES)
        held = math.fsum(_taken(each, self._choices[site]).benefit for site, each in zip(free, options, strict=True))
        moved = {site: new for site, new in zip(free, plan.choices, strict=True) if new != self._choices[site]}
        if plan.benefit - held < LEAST_GAIN_YEN or moved.keys().isdisjoint(changed):
            return None
        return Revision(moved, plan.benefit - held, plan.is_proven and is_complete)

    def _only_confirms(self, site: int, options: Sequence[Option]) -> bool:
        """Whether the choice that is held gains at least as much by the change as any other."""
        rises = [new.benefit - old.benefit for new, old in zip(options, self._sites[site], strict=True)]
        held = self._choices[site]
        return (0 if held is None else rises[held]) >= max([0, *rises])

    def _regret(self, options: Sequence[Option], held: int | None) -> float:
        """How much more the best other choice is worth than the one held, with costs at the budget's price."""

        def worth(place: int | None) -> float:
            option = _taken(options, place)
            return option.benefit - self._price * whole_yen(option.cost)

        others = (worth(place) for place in (None, *range(len(options))) if place != held)
        return max(others, default=-math.inf) - worth(held)


def _taken(options: Sequence[Option], place: int | None) -> Option:
    return Option(0, 0) if place is None else options[place]


def _price(sites: Sites, budget: float) -> float:
    """The benefit a yen of the first step that the budget cannot buy. Any price would do, but this one is tightest."""
    problem = Problem.of(sites, budget)
    steps = hull_steps(problem)
    first = int(steps.costs.cumsum().searchsorted(problem.budget, side="right"))
    if first == len(steps.costs):
        return 0.0
    return float(steps.gains[first] * problem.gain_unit / (steps.costs[first] * problem.cost_unit))
