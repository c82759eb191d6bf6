"""How a `programme` result is shown."""

import math
from collections import Counter
from collections.abc import Iterator

from slopedesk.display.blocks import Block, Figure, Figures, Heading, Note
from slopedesk.display.language import say, tr
from slopedesk.display.numbers import percent, yen
from slopedesk.model.saved_study import CAVEATS
from slopedesk.studies.programme.charts import budget_chart
from slopedesk.studies.programme.inputs import BUDGET, OBJECTIVES, Programme
from slopedesk.studies.programme.reasons import Reasons, funded
from slopedesk.studies.programme.run import FundedProgramme
from slopedesk.studies.programme.tables import budgets_table, changes_table, funded_table, unfunded_table
from slopedesk.studies.result_parts import warning_notes


def show(inputs: Programme, result: FundedProgramme) -> list[Block]:
    blocks: list[Block] = [*_headlines(inputs, result)]
    blocks += warning_notes(_warnings(inputs, result))
    blocks.append(Heading(tr("Funded measures")))
    blocks.append(funded_table(inputs, result) if result.chosen else Note(tr("No useful measure fits the budget.")))
    blocks += map(Note, _method(inputs, result))
    blocks += [Heading(tr("What more money would buy")), budget_chart(inputs, result), budgets_table(inputs, result)]
    changes = changes_table(inputs, result)
    if _is_saturated(result):
        blocks.append(Note(tr("More money would buy nothing: every site that can gain has its best measure.")))
    elif not changes.rows:
        blocks.append(Note(tr("The next step changes nothing. Give a larger one to see what would.")))
    if result.unfunded:
        blocks += [Heading(tr("Sites not funded")), unfunded_table(inputs, result)]
    if changes.rows:
        blocks += [Heading(tr("Changes at the next step")), changes]
    return blocks


def _is_saturated(result: FundedProgramme) -> bool:
    return not any(
        offer.benefit > (pick.benefit if pick else 0)
        for site, pick in zip(result.sites, result.picks, strict=True)
        if not (site.required or site.is_excluded)
        for offer in site.offers
    )


def _headlines(inputs: Programme, result: FundedProgramme) -> list[Figures]:
    reasons, before = Reasons(inputs, result, result), result.risk_before
    sites = tr("{funded:,} of {count:,} {count:site|sites} funded", funded=len(result.chosen), count=len(result.sites))
    share = tr("{share} of the risk", share=percent(result.risk_reduction / before)) if before else ""
    effects = [Figure(say(OBJECTIVES["yearly"]), yen(result.risk_reduction), share, reasons.reduction)]
    if before is not None:
        effects += [
            Figure(tr("Risk before"), yen(before), tr("a year, at these sites"), reasons.before),
            Figure(tr("Risk after"), yen(result.risk_after), tr("a year, at these sites"), reasons.after),
        ]
    if inputs.objective == "lifetime":
        rate = tr("discounted at {rate}", rate=percent(inputs.discount_rate, 1))
        effects.append(Figure(say(OBJECTIVES["lifetime"]), yen(result.benefit), rate, reasons.benefit))
    money = [
        Figure(say(BUDGET), yen(result.budget), why=reasons.budget),
        Figure(tr("Spent"), yen(result.cost), sites, reasons.cost),
        Figure(tr("Left over"), yen(result.left), why=reasons.left),
    ]
    return [Figures(effects), Figures(money)] if len(effects) > 1 else [Figures([*effects, *money])]


def _warnings(inputs: Programme, result: FundedProgramme) -> Iterator[str]:
    if result.synthetic:
        count = len(result.sites) if not inputs.from_register else sum(site.is_synthetic for site in result.sites)
        yield tr("Synthetic sites: {count:,} of {total:,}.", count=count, total=len(result.sites))
    for name, plan in ((tr("This budget"), result), (tr("The next step"), result.next_step)):
        if not plan.proven:
            yield tr(
                "{plan}: the time limit ended the search before this plan was proved the best. "
                "Another could gain at most {gap} more. Raise the time limit to search further.",
                plan=name,
                gap=yen(math.ceil(plan.gap)),
            )
    for caveat, count in Counter(each for site in result.sites for each in site.caveats if each in CAVEATS).items():
        yield tr("{count:,} {count:site is|sites are} marked “{caveat}”.", count=count, caveat=CAVEATS[caveat])
    if result.unread_columns:
        yield tr("These columns of the table were not used: {headers}.", headers=result.unread_columns)
    picks = funded(result, result)
    if raising := [site.name for site, offer in picks if offer.risk_reduction < 0]:
        yield tr("The measure that must be done raises the risk at {sites}.", sites=raising)
    if inputs.objective == "lifetime":
        if any(offer.is_life_assumed for site in result.sites if not site.is_excluded for offer in site.offers):
            yield tr("A life of {years:g} years is assumed for measures that have none.", years=inputs.life_years)
        if count := sum(offer.benefit < offer.cost for _, offer in picks):
            yield tr("Funded measures that cost more than their benefit: {count:,}.", count=count)


def _method(inputs: Programme, result: FundedProgramme) -> Iterator[str]:
    if result.proven and inputs.objective == "yearly":
        yield tr("No other plan of at most one measure a site removes more risk a year within this budget.")
    elif result.proven:
        yield tr("No other plan of at most one measure a site has a greater benefit within this budget.")
    if inputs.required or any(site.is_excluded for site in result.sites):
        yield tr("Only plans that keep to the decisions in the remarks were considered.")
    if inputs.objective == "lifetime":
        yield tr("Benefit is the risk reduction less upkeep, discounted from each year's end over the measure's life.")
    elif any(offer.yearly_cost for site in result.sites for offer in site.offers):
        yield tr("Upkeep plays no part in this choice. It does in the benefit over the life.")
    if inputs.from_register:
        yield tr("Slopes and hazards whose studies have no measure are not among these sites, nor in their risk.")
    if result.risk_before is None:
        yield tr("Give every site's risk to see the risk before and after.")
