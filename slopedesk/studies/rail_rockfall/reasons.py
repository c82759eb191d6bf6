"""Why each figure of `rail-rockfall` is what it is, down to the events and the inputs."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from slopedesk.display.language import listed, say, tr
from slopedesk.display.numbers import plain, significant, yen
from slopedesk.display.reasons import Reason, event_reason, given
from slopedesk.messages import msg
from slopedesk.studies.rail_rockfall.inputs import (
    CAUGHT,
    COLLIDE,
    DERAIL,
    FALLS,
    HIT,
    LOSS_KINDS,
    REACHES,
    Measure,
    RailRockfall,
    RockBlock,
)
from slopedesk.studies.rail_rockfall.run import BlockResult, EventResult, MeasureResult, Outlook, RockfallRisk

BRANCHES = {
    "no_fall": msg("No fall"),
    "fall": msg("Falls"),
    **REACHES,
    "no_hit": msg("No hit"),
    "hit": msg("Hit"),
    "no_collision": msg("No collision"),
    "collision": msg("Collision"),
    "on_rails": msg("Stays on"),
    "derails": msg("Derails"),
}
_CHANCES = {"hit": HIT, "collide": COLLIDE, "derail": DERAIL}
_FORKS = {"hit": "hit", "collision": "collide", "derails": "derail"}
_OTHER_WAYS = {"no_fall": "fall", "no_hit": "hit", "no_collision": "collision", "on_rails": "derails"}


def total_reason(inputs: RailRockfall, result: RockfallRisk) -> Reason:
    by_block = [Reasons(block, outcome) for block, outcome in zip(inputs.blocks, result.blocks, strict=True)]
    detail = tr("The sum over the rock blocks")
    return Reason(tr("Risk a year"), yen(result.annual_risk), detail, lambda: [each.risk() for each in by_block])


def reduction_reason(block: RockBlock, present: BlockResult, measure: MeasureResult) -> Reason:
    parts = Reasons(block, present), Reasons(block, measure, measure.taken)
    detail = tr("The risk now, less the risk with the measure")
    return Reason(tr("Reduction a year"), yen(measure.risk_reduction), detail, lambda: [each.risk() for each in parts])


def cost_reason(measure: MeasureResult) -> Reason:
    parts = [given(each.name, yen(each.cost)) for each in measure.taken]
    if len(parts) == 1:
        return parts[0]
    return Reason(measure.name, yen(measure.cost), tr("The sum of the measures' costs"), lambda: parts)


@dataclass(frozen=True)
class Reasons:
    """One block's tree, as it is or with the measures `taken`."""

    block: RockBlock
    outlook: Outlook
    taken: Sequence[Measure] = ()

    def risk(self) -> Reason:
        events = sorted((event for event in self.outlook.events if event.loss), key=lambda event: -event.risk)
        detail = tr("The sum over the events that have a loss")
        return Reason(self.outlook.name, yen(self.outlook.annual_risk), detail, lambda: list(map(self.event, events)))

    def event(self, event: EventResult) -> Reason:
        path = listed([say(BRANCHES[name]) for name in event.path[1:] or event.path])
        label = tr("Event {number}: {path}", number=event.number, path=path)
        return event_reason(label, event.event, lambda: list(map(self._branch, event.path)), partial(_kinds, event))

    def _branch(self, name: str) -> Reason:
        chances = self.outlook.chances
        if other := _OTHER_WAYS.get(name):
            rest = max(0, 1 - getattr(chances, _FORKS.get(other, "falls_per_year")))
            part = self._branch(other)
            return Reason(say(BRANCHES[name]), significant(rest), f"1 − {part.value}", lambda: [part])
        if name in REACHES:
            return self._reach(name)
        if name == "fall":
            return given(say(FALLS), plain(chances.falls_per_year), self._changed_by("source") or self._grade())
        key = _FORKS[name]
        origin = self._changed_by("detector") if key == "collide" else ""
        return given(say(_CHANCES[key]), plain(getattr(chances, key)), origin)

    def _reach(self, name: str) -> Reason:
        label, value = say(REACHES[name]), significant(getattr(self.outlook.chances, name))
        origin = ""
        if simulated := self.outlook.simulated:
            origin = tr("{rocks:,} rocks simulated in “{study}”", rocks=simulated.rocks, study=simulated.study)
        caught = next((each.caught for each in self.taken if each.caught is not None), None)
        if caught is None:
            return given(label, value, origin or self._changed_by("fence"))
        parts = [
            given(label, significant(getattr(simulated or self.block.reach, name)), origin),
            given(say(CAUGHT), plain(caught), self._changed_by("fence")),
        ]
        return Reason(label, value, tr("The rocks that the fence holds stop short"), lambda: parts)

    def _grade(self) -> str:
        if self.block.falls_per_year is not None:
            return ""
        return tr("Inspection grade {grade}, as the paper's case study takes it", grade=self.block.grade)

    def _changed_by(self, kind: str) -> str:
        return next(
            (tr("An input of the measure “{name}”", name=each.name) for each in self.taken if kind in each.kinds), ""
        )


def loss_reason(event: EventResult) -> Reason:
    return Reason(tr("Loss each time"), yen(event.loss), parts=partial(_kinds, event))


def _kinds(event: EventResult) -> list[Reason]:
    whole = msg("Loss of event {number}", number=event.number)
    return [given(say(LOSS_KINDS.get(kind, whole)), yen(loss)) for kind, loss in event.losses.items()]
