"""The calculation of `event-tree`, and its result."""

import math
from collections.abc import Mapping, Sequence

from pydantic import Field

from slopedesk.engine.economics import payback_years
from slopedesk.engine.event_tree import Branch, EventTree
from slopedesk.model.names import identity
from slopedesk.studies.event_results import EventResult
from slopedesk.studies.event_tree.frequency import Scored, frequency_of
from slopedesk.studies.event_tree.inputs import BranchInput, Measure, OwnTree, walk
from slopedesk.studies.event_tree.measures import changed_tree
from slopedesk.studies.site import Site
from slopedesk.studies.study import MeasureOption, RiskResult


class MeasureResult(MeasureOption):
    """The payback is the cost over the risk reduction less the upkeep, undiscounted."""

    annual_risk: float
    by_loss: Mapping[str, float]
    payback_years: float | None
    tree: EventTree = Field(exclude=True)


class TreeRisk(RiskResult):
    events_per_year: float
    by_loss: Mapping[str, float]
    events: list[EventResult]
    measures: list[MeasureResult]
    from_score: Scored | None
    tree: EventTree = Field(exclude=True)


def run(inputs: OwnTree, site: Site) -> TreeRisk:
    frequency, scored = frequency_of(inputs, site)
    spellings: dict[str, str] = {}
    for kind in (kind for _, branch in walk(inputs.branches) for kind in branch.losses):
        spellings.setdefault(identity(kind), kind)
    tree = EventTree(frequency, _branches(inputs.branches, spellings))
    risk = tree.annual_risk()

    def after(row: int, measure: Measure) -> MeasureResult:
        branches = _branches(changed_tree(inputs.branches, measure, row), spellings)
        changed = EventTree(frequency * measure.frequency_factor, branches)
        remaining = changed.annual_risk()
        return MeasureResult(
            **measure.model_dump(include={"name", "cost", "life_years", "yearly_cost"}),
            risk_reduction=risk - remaining,
            annual_risk=remaining,
            by_loss=_by_loss(changed),
            payback_years=payback_years(measure.cost, risk - remaining - measure.yearly_cost),
            tree=changed,
        )

    measures = [after(row, measure) for row, measure in enumerate(inputs.measures)]
    return TreeRisk(
        annual_risk=risk,
        caveats=[],
        options=[each.as_option() for each in measures],
        events_per_year=frequency,
        by_loss=_by_loss(tree),
        events=[EventResult(loss=event.loss, risk=event.risk, **vars(event)) for event in tree.events()],
        measures=measures,
        from_score=scored,
        tree=tree,
    )


def _branches(fork: Sequence[BranchInput], spellings: Mapping[str, str]) -> list[Branch]:
    """Kinds of loss that differ only in case or width are one kind, under its first spelling."""
    branches = []
    for each in fork:
        losses: dict[str, float] = {}
        for typed, loss in each.losses.items():
            kind = spellings[identity(typed)]
            losses[kind] = losses.get(kind, 0) + loss
        branches.append(Branch(each.name, each.probability, losses, _branches(each.branches, spellings)))
    return branches


def _by_loss(tree: EventTree) -> dict[str, float]:
    events = tree.events()
    kinds = dict.fromkeys(kind for event in events for kind in event.losses)
    return {kind: math.fsum(event.frequency * event.losses.get(kind, 0) for event in events) for kind in kinds}
