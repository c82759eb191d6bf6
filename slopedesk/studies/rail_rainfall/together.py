"""What a register keeps of `rail-rainfall`, for many slopes at once. Those that share their storms share a tree."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from slopedesk.engine.event_tree import EventTree
from slopedesk.engine.rail_rainfall import Losses, Operation, rainfall_tree, terms_in_sum
from slopedesk.engine.storm_frequency import StormFrequency
from slopedesk.messages import UserError
from slopedesk.model.form import RainIndex
from slopedesk.model.karte import Karte
from slopedesk.model.rain import RainRecord
from slopedesk.model.saved_study import Option, Outcome
from slopedesk.studies.rail_rainfall.case import cost_of, losses_of, operation_of, points_of
from slopedesk.studies.rail_rainfall.climate import frequency_of, storms_of, tail_of
from slopedesk.studies.rail_rainfall.inputs import RailRainfall
from slopedesk.studies.rail_rainfall.run import (
    caveats_of,
    critical_rainfall_of,
    exponents_of,
    has_synthetic_sigma,
    rain_of,
)
from slopedesk.studies.site import Site
from slopedesk.studies.study import Findings

_MOST_CHANCES = 2_000_000  # storms × cases in one tree: few enough to be cancelled at once


class _Plan:
    """What follows from the inputs alone. Its cases are the slope as it is, and then after each measure."""

    def __init__(self, inputs: RailRainfall) -> None:
        cases = [None, *inputs.measures]
        self.inputs, self.operation = inputs, operation_of(inputs)
        self.points = [points_of(measure) for measure in cases]
        self.losses = np.array([losses_of(inputs, measure) for measure in cases], float)
        self._measures = [(each.name, cost_of(inputs, each), each.life_years) for each in inputs.measures]

    def outcome(self, risks: Iterator[float]) -> Outcome:
        """Takes the next risk for each of its cases."""
        risk = next(risks)
        return Outcome(risk, [Option(name, cost, risk - next(risks), life) for name, cost, life in self._measures])


class _Slope(NamedTuple):
    """`criticals` are its L, and then that of each of the `raters`."""

    place: int
    plan: _Plan
    site: Site
    raters: list[str]
    criticals: list[float]

    @property
    def cases(self) -> int:
        return len(self.criticals) * len(self.plan.points)


def together(studies: Sequence[tuple[RailRainfall, Site]]) -> Iterator[tuple[int, Findings]]:
    """It passes over a slope that lacks something, and one whose raters used unlike versions of the form."""
    plans: dict[int, _Plan] = {}
    by_climate: dict[tuple[RainRecord, RainIndex, bool], list[_Slope]] = defaultdict(list)
    for place, (inputs, site) in enumerate(studies):
        with suppress(UserError):
            critical, karte = critical_rainfall_of(inputs, site)
            if karte and _has_alike_sheets(karte, site):
                plan = plans.get(id(inputs)) or plans.setdefault(id(inputs), _Plan(inputs))
                own = karte.scores if len(karte.counted) > 1 else {}
                climate = rain_of(inputs, site), exponents_of(inputs, site), inputs.frequency == "fitted"
                by_climate[climate].append(_Slope(place, plan, site, [*own], [critical, *own.values()]))
    for climate, slopes in by_climate.items():
        with suppress(UserError):
            yield from _in_climate(slopes, *climate)


def _has_alike_sheets(karte: Karte, site: Site) -> bool:
    """Whether each rater's sheet alone gives a risk, and differs from the karte in nothing but L."""
    forms = [rating.form for rating in (*karte.counted, *([karte.consensus.rating] if karte.consensus else []))]
    if site.scatters and len({form.digest for form in forms}) > 1:  # each version may have a σ of its own
        return False
    same_exponents = all(form is karte.form or form.rain_index == karte.form.rain_index for form in forms)
    return same_exponents and all(score > 0 for score in karte.scores.values())


def _in_climate(
    slopes: Sequence[_Slope], record: RainRecord, exponents: RainIndex, is_fitted: bool
) -> Iterator[tuple[int, Findings]]:
    storms, (_, frequency) = storms_of(record, exponents), frequency_of(record, exponents, is_fitted)
    alike = defaultdict(list)
    for slope in slopes:
        alike[slope.plan.operation, slope.plan.inputs.sigma].append(slope)
    for (operation, sigma), group in alike.items():
        most_cases = max(each.cases for each in group)
        step = max(1, _MOST_CHANCES // (most_cases * terms_in_sum(frequency, sigma, operation)))
        for batch in (group[start : start + step] for start in range(0, len(group), step)):
            tree = _tree(batch, frequency, sigma, operation)
            risks, failures = iter(tree.annual_risks().tolist()), np.asarray(tree.frequency_of("failure"))
            firsts = accumulate((each.cases for each in batch), initial=0)
            for slope, first in zip(batch, firsts, strict=False):
                outcome, *own = [slope.plan.outcome(risks) for _ in slope.criticals]
                tail = tail_of(frequency, storms, slope.criticals[0]) if is_fitted else []
                caveats = caveats_of(slope.plan.inputs, slope.site, storms, tail, failures[first])
                synthetic = record.synthetic or has_synthetic_sigma(slope.plan.inputs, slope.site)
                yield slope.place, Findings(outcome, caveats, dict(zip(slope.raters, own, strict=True)), synthetic)


def _tree(slopes: Sequence[_Slope], frequency: StormFrequency, sigma: float, operation: Operation) -> EventTree:
    """Its cases go by slope, then by L, then by case."""
    sheets = [(critical, slope.plan) for slope in slopes for critical in slope.criticals]
    criticals = np.array([critical + points for critical, plan in sheets for points in plan.points])
    losses = Losses(*np.concatenate([plan.losses for _, plan in sheets]).T)
    return rainfall_tree(frequency, criticals, sigma, operation, losses)
