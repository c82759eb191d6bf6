"""Choosing a programme."""

import math
from collections.abc import Sequence

from pydantic import Field

from slopedesk.display.numbers import yen
from slopedesk.engine.programme import Option, benefit_curve, best_plan
from slopedesk.engine.progress import Progress
from slopedesk.files.console import silenced
from slopedesk.messages import msg
from slopedesk.studies.inputs import InputError
from slopedesk.studies.programme.flat import unread_columns
from slopedesk.studies.programme.inputs import Programme
from slopedesk.studies.programme.location import Location, Offer
from slopedesk.studies.programme.offers import locations, table_cells
from slopedesk.studies.site import Site
from slopedesk.studies.study import Result

_STEP_SHARE = 0.1
_STEP_TIME_SHARE = 0.4


class Funded(Result):
    site: str
    measure: str
    cost: int
    risk_reduction: float
    benefit: float
    required: bool


class Allocation(Result):
    """The plan for one budget. No plan's `benefit` is more than `gap` greater, and that is 0 if it is `proven`."""

    budget: float
    cost: int
    left: float
    risk_reduction: float
    benefit: float
    proven: bool
    gap: float
    chosen: list[Funded]
    picks: Sequence[Offer | None] = Field(exclude=True)


class BudgetCurve(Result):
    """See `engine.programme.Curve`. It begins with the measures that must be done."""

    budgets: list[float]
    benefits: list[float]
    complete: bool


class FundedProgramme(Allocation):
    """It is no `RiskResult`: its risks are those of other studies. They are None unless every site has one."""

    risk_before: float | None
    risk_after: float | None
    unfunded: list[str]
    caveats: list[str]
    synthetic: bool
    unread_columns: list[str]
    next_step: Allocation
    curve: BudgetCurve
    sites: Sequence[Location] = Field(exclude=True)


def run(inputs: Programme, site: Site) -> FundedProgramme:
    cells = table_cells(inputs, site)
    sites = locations(inputs, site, cells)
    required = [each.required for each in sites if each.required]
    committed, assured = sum(each.cost for each in required), math.fsum(each.benefit for each in required)
    if committed > inputs.budget:
        problem = msg(
            "The measures that must be done cost {cost}, which is over the budget. Raise it, or require fewer.",
            cost=yen(committed),
        )
        raise InputError({("required",): problem})
    options = [
        [] if each.required or each.is_excluded else [Option(offer.cost, offer.benefit) for offer in each.offers]
        for each in sites
    ]

    def allocate(budget: float, seconds: float, progress: Progress) -> Allocation:
        with silenced():
            plan = best_plan(options, budget - committed, progress, seconds)
        picks = [each.required if at is None else each.offers[at] for each, at in zip(sites, plan.choices, strict=True)]
        return _allocation(sites, picks, budget, plan.bound - plan.benefit, plan.is_proven)

    plan = allocate(inputs.budget, inputs.time_limit_s, lambda done, total: site.progress(done, 2 * total))
    step = inputs.step or _first_step(inputs.budget, options)
    seconds = _STEP_TIME_SHARE * inputs.time_limit_s
    further = allocate(inputs.budget + step, seconds, lambda done, total: site.progress(total + done, 2 * total))
    if further.benefit <= plan.benefit:  # more money is no reason to swap one plan for its equal
        gap = max(0, further.benefit + further.gap - plan.benefit) if further.gap else 0
        further = _allocation(sites, plan.picks, further.budget, gap, further.proven)
    curve, risks = benefit_curve(options), [each.risk for each in sites if each.risk is not None]
    before = math.fsum(risks) if len(risks) == len(sites) else None
    return FundedProgramme(
        **dict(plan),
        risk_before=before,
        risk_after=None if before is None else max(0, before - plan.risk_reduction),
        unfunded=[each.name for each, pick in zip(sites, plan.picks, strict=True) if pick is None],
        caveats=sorted({caveat for each in sites for caveat in each.caveats}),
        synthetic=inputs.synthetic or any(each.is_synthetic for each in sites),
        unread_columns=unread_columns(cells),
        next_step=further,
        curve=BudgetCurve(
            budgets=[committed + cost for cost in curve.costs],
            benefits=[assured + benefit for benefit in curve.benefits],
            complete=curve.is_complete,
        ),
        sites=sites,
    )


def _first_step(budget: float, options: Sequence[Sequence[Option]]) -> float:
    """A tenth more or, with no budget, what the cheapest useful measure costs."""
    costs = (option.cost for own in options for option in own if option.cost and option.benefit > 0)
    return round(_STEP_SHARE * budget) or min(costs, default=1)


def _allocation(
    sites: Sequence[Location], picks: Sequence[Offer | None], budget: float, gap: float, is_proven: bool
) -> Allocation:
    chosen = [
        Funded(
            site=each.name,
            measure=pick.name,
            cost=pick.cost,
            risk_reduction=pick.risk_reduction,
            benefit=pick.benefit,
            required=bool(each.required),
        )
        for each, pick in zip(sites, picks, strict=True)
        if pick
    ]
    cost = sum(each.cost for each in chosen)
    return Allocation(
        budget=budget,
        cost=cost,
        left=budget - cost,
        risk_reduction=math.fsum(each.risk_reduction for each in chosen),
        benefit=math.fsum(each.benefit for each in chosen),
        proven=is_proven,
        gap=gap,
        chosen=chosen,
        picks=picks,
    )
