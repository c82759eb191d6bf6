"""The calculation of `rail-rockfall`, and its result."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations

from pydantic import Field

from slopedesk.engine.economics import benefit_cost, payback_years
from slopedesk.engine.event_tree import Event
from slopedesk.engine.rail_rockfall import EVENTS, GRADES, Chances, rockfall_tree
from slopedesk.messages import UserError
from slopedesk.studies.event_results import NumberedEvent
from slopedesk.studies.inputs import InputError, Place
from slopedesk.studies.rail_rockfall.inputs import LOSS_KINDS, Measure, RailRockfall, Reach, RockBlock
from slopedesk.studies.rail_rockfall.linked import Simulated, simulated_reach
from slopedesk.studies.site import Site
from slopedesk.studies.study import MeasureOption, Result, RiskResult

_KINDS_OF_MEASURE = 3


class EventResult(NumberedEvent):
    event: Event = Field(exclude=True)


class Outlook(Result):
    """A block as it is, or with measures. `simulated` is where its reach came from, if not typed."""

    name: str
    annual_risk: float
    chances: Chances
    simulated: Simulated | None
    events: list[EventResult]


class MeasureResult(Outlook):
    """`benefit_per_cost` is the paper's X: one year's reduction over the whole cost."""

    cost: float
    life_years: float | None
    risk_reduction: float
    benefit_per_cost: float
    payback_years: float | None
    taken: list[Measure] = Field(exclude=True)


class BlockResult(Outlook):
    """The best measures are None if none lowers the risk."""

    measures: list[MeasureResult]
    best_by_reduction: str | None
    best_by_benefit_per_cost: str | None

    @property
    def greatest_benefit_per_cost(self) -> float:
        return max((measure.benefit_per_cost for measure in self.measures), default=0)


class RockfallRisk(RiskResult):
    """The two rankings are names of blocks. One with no useful measure is not in the second."""

    blocks: list[BlockResult]
    by_risk: list[str]
    by_benefit_per_cost: list[str]
    synthetic_sections: list[str] = Field([], exclude=True)

    @property
    def synthetic(self) -> bool:
        return bool(self.synthetic_sections)

    def risk_by_part(self) -> dict[str, float]:
        return {block.name: block.annual_risk for block in self.blocks}


def run(inputs: RailRockfall, site: Site) -> RockfallRisk:
    simulations = _simulations(inputs, site)
    blocks = [_block(block, inputs.combine, simulations) for block in inputs.blocks]
    by_benefit = sorted(blocks, key=lambda block: -block.greatest_benefit_per_cost)
    return RockfallRisk(
        annual_risk=math.fsum(block.annual_risk for block in blocks),
        caveats=[],
        options=[
            MeasureOption(
                name=each.name,
                cost=each.cost,
                risk_reduction=each.risk_reduction,
                life_years=each.life_years,
                part=block.name,
            )
            for block in blocks
            for each in block.measures
        ],
        blocks=blocks,
        by_risk=[block.name for block in sorted(blocks, key=lambda block: -block.annual_risk)],
        by_benefit_per_cost=[block.name for block in by_benefit if block.best_by_benefit_per_cost],
        synthetic_sections=sorted({each.study for each in simulations.values() if each.synthetic}),
    )


def _simulations(inputs: RailRockfall, site: Site) -> dict[str, Simulated]:
    links: dict[Place, str] = {}
    for row, block in enumerate(inputs.blocks):
        links["blocks", row, "reach_study"] = block.reach_study
        for place, measure in enumerate(block.measures):
            links["blocks", row, "measures", place, "reach_study"] = measure.reach_study
    found, problems = {}, {}
    for link, name in links.items():
        try:
            if name:
                found[name] = simulated_reach(name, site)
        except UserError as error:
            problems[link] = error.message
    if problems:
        raise InputError(problems)
    return found


def _block(block: RockBlock, combine: bool, simulations: Mapping[str, Simulated]) -> BlockResult:
    reach = block.reach or simulations[block.reach_study]
    falls = GRADES[block.grade].taken if block.falls_per_year is None else block.falls_per_year
    chances = Chances(falls, reach.short, reach.passes, reach.stops, block.hit, block.collide, block.derail)
    present = _outlook(block.name, block, chances, simulations.get(block.reach_study))
    measures = [_after(taken, block, present, simulations) for taken in _sets(block.measures, combine)]
    useful = sorted((each for each in measures if each.risk_reduction > 0), key=lambda each: each.cost)
    return BlockResult(
        **dict(present),
        measures=measures,
        best_by_reduction=max(useful, key=lambda each: each.risk_reduction).name if useful else None,
        best_by_benefit_per_cost=max(useful, key=lambda each: each.benefit_per_cost).name if useful else None,
    )


def _sets(measures: Sequence[Measure], combine: bool) -> Iterator[Sequence[Measure]]:
    """Two measures of one kind are never put together: their joint effect does not follow from the inputs."""
    for size in range(1, (_KINDS_OF_MEASURE if combine else 1) + 1):
        for taken in combinations(measures, size):
            if all(one.kinds.isdisjoint(other.kinds) for one, other in combinations(taken, 2)):
                yield taken


def _after(
    taken: Sequence[Measure], block: RockBlock, present: Outlook, simulations: Mapping[str, Simulated]
) -> MeasureResult:
    chances, simulated = present.chances, present.simulated
    for measure in taken:
        if reach := measure.reach or simulations.get(measure.reach_study):
            simulated = simulations.get(measure.reach_study)
        chances = _changed(chances, measure, reach)
    after = _outlook(" + ".join(measure.name for measure in taken), block, chances, simulated)
    cost, reduction = math.fsum(measure.cost for measure in taken), present.annual_risk - after.annual_risk
    lives = [measure.life_years for measure in taken if measure.life_years]
    return MeasureResult(
        **dict(after),
        cost=cost,
        life_years=min(lives) if len(lives) == len(taken) else None,
        risk_reduction=reduction,
        benefit_per_cost=benefit_cost(reduction, cost) or 0,
        payback_years=payback_years(cost, reduction),
        taken=list(taken),
    )


def _changed(chances: Chances, measure: Measure, reach: Reach | Simulated | None) -> Chances:
    if measure.falls_per_year is not None:
        chances = replace(chances, falls_per_year=measure.falls_per_year)
    if measure.collide is not None:
        chances = replace(chances, collide=measure.collide)
    if reach:
        chances = replace(chances, short=reach.short, passes=reach.passes, stops=reach.stops)
    return chances.fenced(measure.caught) if measure.caught else chances


def _outlook(name: str, block: RockBlock, chances: Chances, simulated: Simulated | None) -> Outlook:
    tree = rockfall_tree(chances, _losses(block))
    events = [
        EventResult(number=number, loss=event.loss, risk=event.risk, event=event, **vars(event))
        for number, event in enumerate(tree.events(), start=1)
    ]
    return Outlook(name=name, annual_risk=tree.annual_risk(), chances=chances, simulated=simulated, events=events)


def _losses(block: RockBlock) -> list[dict[str, float]]:
    if block.losses:
        return [{"total": loss} for loss in block.losses]
    rows = {row.event: row.model_dump(include=set(LOSS_KINDS)) for row in block.itemised_losses}
    return [rows.get(number, {}) for number in range(1, EVENTS + 1)]
