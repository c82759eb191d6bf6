"""How long a programme of 2,000 sites with three measures each takes: both budgets, the tables and the drawn chart.

python -m tests.benchmarks.programme_speed
"""

import random
import time

from slopedesk.desk import run_study
from slopedesk.display.charts import Chart
from slopedesk.display.screen_chart import screen_pixels

SITES = 2000
BUDGET_SHARES = (0.05, 0.15, 0.4, 0.8)
REDUCTIONS = {
    "uncorrelated": lambda draw, cost: draw.uniform(1e4, 3e6),
    "weakly correlated": lambda draw, cost: cost * draw.uniform(0.09, 0.11),
    "strongly correlated": lambda draw, cost: cost / 10 + 1e5,
    "inversely strongly correlated": lambda draw, cost: cost / 10 - 4e4,
    "proportional": lambda draw, cost: cost / 10,
    "five kinds of site": lambda draw, cost: cost / 10 + 1e5,
}


def inputs(kind, budget_share):
    """Costs are to the yen, which is harder than round ones."""
    draw = random.Random(1)
    sites = [
        [
            {"name": name, "cost": cost, "risk_reduction": REDUCTIONS[kind](draw, cost)}
            for name, cost in zip("abc", draw.sample(range(500_000, 20_000_000), 3), strict=True)
        ]
        for _ in range(5 if kind == "five kinds of site" else SITES)
    ]
    sites *= SITES // len(sites)
    return {
        "budget": int(budget_share * sum(max(each["cost"] for each in measures) for measures in sites)),
        "sites": [{"name": f"S-{n}", "risk": 3e6, "measures": measures} for n, measures in enumerate(sites, 1)],
    }


def measure(kind, budget_share):
    values = inputs(kind, budget_share)
    wall, cpu = time.perf_counter(), time.process_time()
    appraisal = run_study("programme", values)
    for chart in (block for block in appraisal.blocks() if isinstance(block, Chart)):
        screen_pixels(chart, 800, 400, 1.3, dark=False)
    return time.perf_counter() - wall, time.process_time() - cpu, appraisal.result


if __name__ == "__main__":
    for kind in REDUCTIONS:
        walls, cpus, results = zip(*(measure(kind, share) for share in BUDGET_SHARES), strict=True)
        plans = [plan for result in results for plan in (result, result.next_step)]
        proven, gap = sum(plan.proven for plan in plans), max(plan.gap for plan in plans)
        print(f"{kind}: slowest {max(walls):.1f} s, CPU {max(cpus):.1f} s; {proven}/{len(plans)} proven, gap {gap:.2f}")
