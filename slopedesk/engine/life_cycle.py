"""Life-cycle cost of a structure that a creeping landslide loads more each year (Matsuda 2011)."""

import math
from bisect import bisect_right
from dataclasses import dataclass, replace
from functools import cached_property
from statistics import NormalDist

from slopedesk.engine.economics import benefit_cost, discount_factor, present_value
from slopedesk.engine.event_tree import Branch, EventTree
from slopedesk.engine.lognormal import zeta_of

STAGES = ("latent", "detected", "progressing", "accelerating", "critical")
STAGE_LIMITS = (0.05, 0.15, 0.5, 0.75)
FUNCTION_LOST = 0.5


@dataclass(frozen=True)
class DamageCurve:
    """Lognormal strength against a lognormal stress whose median grows in proportion to age (section 3)."""

    strength: float
    strength_cov: float
    stress_per_year: float
    stress_cov: float

    @property
    def zeta(self) -> float:
        return zeta_of(self.strength_cov, self.stress_cov)

    def probability(self, age_years: float) -> float:
        """Φ(ln(stress / strength) / ζ), which the paper's Monte Carlo simulation converges to."""
        ratio = self.stress_per_year * age_years / self.strength
        # Rounded, so that binary noise cannot put off by a year the age at which stress equals strength.
        return math.erfc(-round(math.log(ratio), 12) / self.zeta / math.sqrt(2)) / 2 if ratio > 0 else 0.0

    def age_at(self, probability: float) -> float:
        return self.strength / self.stress_per_year * math.exp(self.zeta * NormalDist().inv_cdf(probability))


@dataclass(frozen=True)
class Works:
    """A measure, paid for at the end of `year` and acting from the next. An infinite factor removes the risk."""

    year: int = 0
    cost: float = 0
    outage_loss: float = 0
    maintenance_per_year: float = 0
    strength_factor: float = 1
    life_years: float = math.inf

    def acts_in(self, year: int) -> bool:
        return 0 < year - self.year <= self.life_years


@dataclass(frozen=True)
class Year:
    """Undiscounted. `risk_before` is that of the same structure, as strong as in this year, but a year younger."""

    number: int
    age_years: float
    strength: float
    probability: float
    risk: float
    risk_before: float
    maintenance: float

    @property
    def increase(self) -> float:
        return self.risk - self.risk_before


@dataclass(frozen=True)
class Course:
    """The structure's remaining years with one measure, or by default with none. Totals are present values (eq. 2)."""

    curve: DamageCurve
    asset_value: float
    age_years: float
    period_years: int
    rate: float
    works: Works = Works()

    @cached_property
    def years(self) -> list[Year]:
        return [self._year(number) for number in range(1, self.period_years + 1)]

    @property
    def risk(self) -> float:
        """The paper's total, which charges the whole damaged state again every year."""
        return present_value(self.rate, (year.risk for year in self.years))

    @property
    def increase_risk(self) -> float:
        """The total that charges only what each year adds to the damage."""
        return present_value(self.rate, (year.increase for year in self.years))

    @property
    def outlay(self) -> float:
        return (self.works.cost + self.works.outage_loss) * discount_factor(self.rate, self.works.year)

    @property
    def maintenance(self) -> float:
        return present_value(self.rate, (year.maintenance for year in self.years))

    @property
    def spending(self) -> float:
        return self.outlay + self.maintenance

    @property
    def life_cycle_cost(self) -> float:
        return self.spending + self.risk

    @property
    def peak_spending(self) -> float:
        """The most that is spent in one year, undiscounted."""
        return max(self.works.cost + self.works.outage_loss, *(year.maintenance for year in self.years))

    @property
    def function_lost_year(self) -> int | None:
        """The first year, with today as 0, in which damage is as likely as not."""
        chances = [self.curve.probability(self.age_years), *(year.probability for year in self.years)]
        return next((number for number, chance in enumerate(chances) if chance >= FUNCTION_LOST), None)

    @property
    def function_lost_after_works(self) -> int | None:
        later = self.years[self.works.year :]
        return next((year.number for year in later if year.probability >= FUNCTION_LOST), None)

    def _year(self, number: int) -> Year:
        acts, age = self.works.acts_in(number), self.age_years + number
        curve = replace(self.curve, strength=self.curve.strength * self.works.strength_factor) if acts else self.curve
        now, before = curve.probability(age), curve.probability(age - 1)
        risk, risk_before = (damage_tree(each, self.asset_value).annual_risk() for each in (now, before))
        upkeep = self.works.maintenance_per_year if acts else 0.0
        return Year(number, age, curve.strength, now, risk, risk_before, upkeep)


def damage_tree(probability: float, asset_value: float) -> EventTree:
    """One year. The share of the asset that is lost equals the probability of damage (eq. 3 and table 4-1)."""
    damaged = Branch("damaged", probability, {"asset": probability * asset_value})
    return EventTree(1, [damaged, Branch("sound", 1 - probability)])


def stage_of(probability: float) -> str:
    """Table 4-1. A probability on a limit is in the later stage."""
    return STAGES[bisect_right(STAGE_LIMITS, probability)]


def paper_ratio(benefit: float, remaining_risk: float, spending: float) -> float | None:
    """The ratio of table 6-1, which counts the remaining risk twice: it lowers the benefit, and is a cost as well."""
    return benefit_cost(benefit, remaining_risk + spending)


def paper_net_value(benefit: float, remaining_risk: float, spending: float) -> float:
    return benefit - remaining_risk - spending
