"""Why each yen of `network` is what it is, down to the traffic, the prices and the raters' marks."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from slopedesk.display.karte_reasons import score_reason
from slopedesk.display.language import say, tr
from slopedesk.display.numbers import plain, significant, yen
from slopedesk.display.reasons import Reason, given
from slopedesk.studies.network.inputs import DAYS, EXPECTED, PER_KM, PER_TRIP, STORMS, VEHICLES, RoadNetwork
from slopedesk.studies.network.result import Mean, Reliability
from slopedesk.studies.network.wording import chance, error_text


@dataclass(frozen=True)
class Reasons:
    inputs: RoadNetwork
    result: Reliability

    def yearly(self) -> Reason:
        storms = self.inputs.storms_per_year or 0
        parts = [given(say(STORMS), plain(storms)), self.storm()]
        value = yen(storms * self.result.totals["loss"].value)
        return Reason(tr("Loss a year"), value, tr("Times a year × loss"), lambda: parts)

    def storm(self) -> Reason:
        def parts() -> list[Reason]:
            return [self.journey(row) for row, pair in enumerate(self.result.pairs) if pair.loss]

        value = yen(self.result.totals["loss"].value)
        return Reason(tr("Loss in one storm"), value, tr("The sum over the journeys"), parts)

    def journey(self, row: int) -> Reason:
        pair, detail = self.result.pairs[row], tr("Detours, and journeys given up")
        value = yen(pair.loss.value if pair.loss else None)
        return Reason(f"{pair.start} – {pair.end}", value, detail, lambda: [self.detours(row), self._given_up(row)])

    def detours(self, row: int) -> Reason:
        pair, price = self.result.pairs[row], self.inputs.yen_per_km or 0
        loss = pair.detour_loss.value if pair.detour_loss else 0
        for_a_km = (self.inputs.pairs[row].vehicles or 0) * (self.inputs.closure_days or 0) * price
        how = tr("The mean of the trials. No detour counts for more than a journey given up.")
        km = Reason(tr("Detour charged (km)"), significant(loss / for_a_km if for_a_km else 0, 4), how, self._links)
        return self._product(
            tr("Detour loss"), loss, row, km, given(say(PER_KM), tr("{price} yen", price=plain(price)))
        )

    def link_gain(self, row: int) -> Reason:
        link = self.result.links[row]
        gain, closes = link.gains["loss"].value, link.failure_probability
        how = tr("In the trials that close it: the loss, less the loss with this link alone reopened")
        saved = Reason(tr("Saved when it would have closed"), yen(gain / closes if closes else 0), how, self._storm)
        return Reason(link.name, yen(gain), tr("The product of these"), lambda: [self._link(row), saved])

    def slope_gain(self, row: int) -> Reason:
        slope = self.result.slopes[row]
        how = tr("The share of the link's closures in which only this slope fails")
        share = Reason(tr("Its share"), chance(slope.sole_share), how, lambda: [self._link(slope.link)])
        value = yen(slope.gains["loss"].value)
        return Reason(slope.name, value, tr("The product of these"), lambda: [self.link_gain(slope.link), share])

    def a_year(self, why: Callable[[], Reason], mean: Mean) -> Reason:
        storms = self.inputs.storms_per_year or 0
        parts = [given(say(STORMS), plain(storms)), why()]
        return Reason(tr("Reduction a year"), yen(storms * mean.value), tr("The product of these"), lambda: parts)

    def error(self, why: Callable[[], Reason], mean: Mean) -> Reason:
        how = tr("The standard deviation of the trials, over the square root of their number")
        parts = [given(tr("Trials"), plain(self.inputs.trials)), why()]
        return Reason(tr("Standard error"), yen(mean.error), how, lambda: parts)

    def _storm(self) -> list[Reason]:
        return [self.storm()]

    def _given_up(self, row: int) -> Reason:
        pair, price = self.result.pairs[row], self.inputs.yen_per_lost_trip or 0
        loss = pair.loss.value - pair.detour_loss.value if pair.loss and pair.detour_loss else 0
        how = error_text(chance(pair.connected_error))
        cut = Reason(tr("Chance of no way through"), significant(1 - pair.connected, 4), how, self._links)
        return self._product(tr("Journeys given up"), loss, row, cut, given(say(PER_TRIP), yen(price)))

    def _product(self, label: str, loss: float, row: int, *factors: Reason) -> Reason:
        traffic = given(say(VEHICLES), plain(self.inputs.pairs[row].vehicles))
        parts = [traffic, given(say(DAYS), plain(self.inputs.closure_days)), *factors]
        return Reason(label, yen(loss), tr("The product of these"), lambda: parts)

    def _links(self) -> Sequence[Reason]:
        ranked = sorted(enumerate(self.result.links), key=lambda each: -each[1].failure_probability)
        return [self._link(row) for row, link in ranked if link.failure_probability]

    def _link(self, row: int) -> Reason:
        link, how = self.result.links[row], tr("The chance that any of its slopes fails")
        label = tr("{name}: chance of closing", name=link.name)
        return Reason(label, chance(link.failure_probability), how, partial(self._slopes, row))

    def _slopes(self, link: int) -> list[Reason]:
        how = tr("Slopes expected to fail × its score / the sum of the scores")
        if self.result.capped:
            how = tr("In proportion to its score, with none above 100%")
        return [
            Reason(each.name, chance(each.failure_probability), how, partial(self._score, row))
            for row, each in enumerate(self.result.slopes)
            if each.link == link
        ]

    def _score(self, row: int) -> list[Reason]:
        slopes = self.result.placed.slopes
        karte, total = slopes[row].karte, significant(math.fsum(each.score for each in slopes), 5)
        return [
            given(say(EXPECTED), plain(self.inputs.expected_failures)),
            score_reason(karte) if karte else given(tr("Score"), plain(slopes[row].score)),
            given(tr("Sum of the scores"), total, tr("Of the {count:,} slopes on the links", count=len(slopes))),
        ]
