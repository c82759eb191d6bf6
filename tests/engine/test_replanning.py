import time
from itertools import count, product

import numpy as np
import pytest

from slopedesk.engine.programme import Option, good_plan
from slopedesk.engine.replanning import Replanner


def benefit(sites, choices):
    return sum(options[place].benefit for options, place in zip(sites, choices, strict=True) if place is not None)


def by_trying_all(sites, budget):
    def fits(choices):
        return budget >= sum(each[place].cost for each, place in zip(sites, choices, strict=True) if place is not None)

    plans = product(*([None, *range(len(options))] for options in sites))
    return max(filter(fits, plans), key=lambda choices: benefit(sites, choices))


def test_it_finds_what_trying_every_plan_finds():
    random, revised = np.random.default_rng(4), 0
    for _ in range(120):
        sites = [[Option(int(random.integers(1, 40)), random.uniform(1e5, 1e7)) for _ in range(2)] for _ in range(5)]
        budget = int(random.integers(0, 120))
        held = by_trying_all(sites, budget)
        changed = {
            int(site): [each._replace(benefit=each.benefit * random.lognormal(0, 0.6)) for each in sites[site]]
            for site in random.choice(5, random.integers(1, 3), replace=False)
        }
        after = [changed.get(site, options) for site, options in enumerate(sites)]
        best = by_trying_all(after, budget)
        revision = Replanner(sites, budget, held).revised(changed)
        assert (revision is None) == (best == held)
        if revision:
            revised += 1
            assert revision.choices == {site: place for site, place in enumerate(best) if place != held[site]}
            assert revision.gain == pytest.approx(benefit(after, best) - benefit(after, held))
    assert 20 < revised < 100


def test_among_many_sites_it_finds_a_better_plan_and_says_that_it_is_not_proven():
    sites = [[Option(10, 1000 - site)] for site in range(100)]
    revision = Replanner(sites, 500, [0] * 50 + [None] * 50).revised({99: [Option(10, 5000)]})
    assert (revision.choices, revision.gain, revision.is_proven) == ({49: None, 99: 0}, 5000 - 951, False)


def test_among_many_sites_a_slow_machine_finds_the_same_exchange(monkeypatch):
    """Site 99 is now the best buy, and taking it first leaves 9 yen idle. Sites 47 to 49 must go for it and for 98."""
    sites = [[Option(10, 1000 - site)] for site in range(50)] + [[Option(10, 940)]] * 48
    sites += [[Option(19, 1800)], [Option(11, 1000)]]
    replanner = Replanner(sites, 500, [0] * 50 + [None] * 50)
    monkeypatch.setattr(time, "monotonic", count(step=60).__next__)
    revision = replanner.revised({99: [Option(11, 5000)]})
    assert revision.choices == {47: None, 48: None, 49: None, 98: 0, 99: 0}
    assert revision.gain == 5000 + 1800 - (953 + 952 + 951)


@pytest.mark.parametrize("most_states", [1, 2**14])
def test_a_short_search_keeps_to_the_budget_and_claims_only_what_is_so(most_states):
    random, proven = np.random.default_rng(5), 0
    for _ in range(60):
        sites = [[Option(int(random.integers(1, 40)), random.uniform(1e5, 1e7)) for _ in range(2)] for _ in range(6)]
        budget = int(random.integers(0, 120))
        plan, most = good_plan(sites, budget, most_states), benefit(sites, by_trying_all(sites, budget))
        assert plan.cost <= budget
        assert plan.bound >= most - 0.1
        assert plan.benefit == pytest.approx(most) or not plan.is_proven
        proven += plan.is_proven
    assert (proven == 60) == (most_states > 1)
