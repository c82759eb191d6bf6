"""Why each yen figure of a programme is what it is."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from slopedesk.display.language import say, tr
from slopedesk.display.numbers import fixed, percent, plain, yen
from slopedesk.display.reasons import Reason, given
from slopedesk.engine.economics import annuity_factor
from slopedesk.studies.programme.flat import COST, LIFE, REDUCTION, UPKEEP
from slopedesk.studies.programme.inputs import BUDGET, OBJECTIVES, Programme
from slopedesk.studies.programme.location import Location, Offer
from slopedesk.studies.programme.run import Allocation, FundedProgramme

OfPick = Callable[[Location, Offer], Reason]


def cost_reason(site: Location, offer: Offer) -> Reason:
    return _entered(site, _label(say(COST), site, offer), yen(offer.cost))


def upkeep_reason(site: Location, offer: Offer) -> Reason:
    return _entered(site, _label(say(UPKEEP), site, offer), yen(offer.yearly_cost))


def reduction_reason(site: Location, offer: Offer) -> Reason:
    label, value, why = _label(say(REDUCTION), site, offer), yen(offer.risk_reduction), offer.why
    return (
        Reason(label, value, tr("From the site's saved study"), lambda: [why()], site.is_synthetic)
        if why
        else _entered(site, label, value)
    )


def risk_reason(site: Location) -> Reason:
    """The chain of a measure's reduction passes through the risk of its site."""
    label = tr("Risk a year: {site}", site=site.name)
    if why := next((offer.why for offer in site.offers if offer.why), None):
        return Reason(
            label, yen(site.risk), tr("From the site's saved study"), lambda: why().parts()[-1:], site.is_synthetic
        )
    return _entered(site, label, yen(site.risk))


def risk_left(site: Location, offer: Offer) -> float | None:
    return None if site.risk is None else max(0, site.risk - offer.risk_reduction)


def risk_left_reason(site: Location, offer: Offer) -> Reason:
    label, parts = _label(tr("Risk after"), site, offer), (risk_reason(site), reduction_reason(site, offer))
    return _difference(label, risk_left(site, offer), *parts).marked(site.is_synthetic)


@dataclass(frozen=True)
class Reasons:
    """The reasons for the totals of one budget's plan."""

    inputs: Programme
    result: FundedProgramme
    plan: Allocation

    def budget(self) -> Reason:
        own = given(say(BUDGET), yen(self.inputs.budget))
        if self.plan is self.result:
            return own
        how = "" if self.inputs.step else tr("A tenth of the budget or, with no budget, the cheapest measure")
        step = given(tr("Next budget step"), yen(self.plan.budget - self.inputs.budget), how)
        return Reason(say(BUDGET), yen(self.plan.budget), tr("The sum of its parts"), lambda: [own, step])

    def cost(self) -> Reason:
        return self._total(tr("Spent"), cost_reason, lambda offer: offer.cost)

    def left(self) -> Reason:
        return _difference(tr("Left over"), self.plan.left, self.budget(), self.cost())

    def reduction(self) -> Reason:
        return self._total(say(OBJECTIVES["yearly"]), reduction_reason, lambda offer: offer.risk_reduction)

    def upkeep(self) -> Reason:
        return self._total(tr("Upkeep a year"), upkeep_reason, lambda offer: offer.yearly_cost)

    def benefit(self) -> Reason:
        return self._total(say(OBJECTIVES["lifetime"]), self.benefit_of, lambda offer: offer.benefit)

    def before(self) -> Reason:
        def parts() -> list[Reason]:
            return [risk_reason(site) for site in sorted(self.result.sites, key=lambda site: -(site.risk or 0))]

        return Reason(tr("Risk before"), yen(self.result.risk_before), tr("The sum of its parts"), parts)

    def after(self) -> Reason:
        return _difference(tr("Risk after"), risk_after(self.result, self.plan), self.before(), self.reduction())

    def benefit_of(self, site: Location, offer: Offer) -> Reason:
        rate, years = self.inputs.discount_rate, offer.life_years or 0
        assumed = given(say(LIFE), plain(years), tr("Assumed for measures that have none"))
        terms = [
            assumed if offer.is_life_assumed else _entered(site, say(LIFE), plain(years)),
            given(tr("Discount rate"), percent(rate, 1)),
        ]
        formula = "(1 − (1 + r)^−n) / r"
        factor = Reason(tr("Present value factor"), fixed(annuity_factor(rate, years), 3), formula, lambda: terms)
        return Reason(
            _label(say(OBJECTIVES["lifetime"]), site, offer),
            yen(offer.benefit),
            tr("(Risk reduction − upkeep) × present value factor"),
            lambda: [reduction_reason(site, offer), upkeep_reason(site, offer), factor],
            site.is_synthetic,
        )

    def _total(self, label: str, reason: OfPick, amount: Callable[[Offer], float]) -> Reason:
        picks = sorted(funded(self.result, self.plan), key=lambda pick: -amount(pick[1]))
        total = math.fsum(amount(offer) for _, offer in picks)
        return Reason(label, yen(total), tr("The sum over the funded measures"), partial(_each, reason, picks))


def funded(result: FundedProgramme, plan: Allocation) -> list[tuple[Location, Offer]]:
    return [(site, pick) for site, pick in zip(result.sites, plan.picks, strict=True) if pick]


def risk_after(result: FundedProgramme, plan: Allocation) -> float | None:
    return None if result.risk_before is None else max(0, result.risk_before - plan.risk_reduction)


def _each(reason: OfPick, picks: Sequence[tuple[Location, Offer]]) -> list[Reason]:
    return [reason(*pick) for pick in picks]


def _difference(label: str, value: float | None, whole: Reason, part: Reason) -> Reason:
    return Reason(label, yen(value), tr("The first less the second"), lambda: [whole, part])


def _entered(site: Location, label: str, value: str) -> Reason:
    return given(label, value, tr("From the site's saved study") if site.is_from_register else "").marked(
        site.is_synthetic
    )


def _label(figure: str, site: Location, offer: Offer) -> str:
    return tr("{figure}: {site}, {measure}", figure=figure, site=site.name, measure=offer.name)
