"""One slope under one set of storms: as it is, at another σ, or after a measure."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from slopedesk.engine.arrays import FloatArray
from slopedesk.engine.critical_rainfall import failure_probability
from slopedesk.engine.event_tree import Event
from slopedesk.engine.rail_rainfall import Losses, Operation, Rule, lost_days, rainfall_tree
from slopedesk.engine.storm_frequency import StormFrequency
from slopedesk.studies.rail_rainfall.inputs import Measure, RailRainfall, Restriction


@dataclass(frozen=True, eq=False)
class Case:
    """`present_critical` is L before any measure."""

    inputs: RailRainfall
    storms: StormFrequency
    present_critical: float
    sigma: float
    measure: Measure | None = None

    @property
    def critical(self) -> float:
        return self.present_critical + points_of(self.measure)

    @property
    def cost(self) -> float:
        return cost_of(self.inputs, self.measure) if self.measure else 0.0

    @property
    def operation(self) -> Operation:
        return operation_of(self.inputs)

    @property
    def failure(self) -> FloatArray:
        return failure_probability(self.storms.index, self.critical, self.sigma)

    @cached_property
    def events(self) -> list[Event]:
        losses = losses_of(self.inputs, self.measure)
        return rainfall_tree(self.storms, self.critical, self.sigma, self.operation, losses).events()

    @property
    def risk(self) -> float:
        return math.fsum(event.risk for event in self.events)


def points_of(measure: Measure | None) -> float:
    return measure.effect_points if measure else 0


def cost_of(inputs: RailRainfall, measure: Measure) -> float:
    """A measure with no cost of its own is priced as a grid frame (table 6)."""
    frame = inputs.frame_area_factor * inputs.area_m2 * inputs.frame_cost_per_m2
    return frame if measure.cost is None else measure.cost


def operation_of(inputs: RailRainfall) -> Operation:
    chances = inputs.damage_probability, inputs.damage_probability_slow
    return Operation(rules(inputs.slow), rules(inputs.stop), inputs.service_hours, *chances)


def losses_of(inputs: RailRainfall, measure: Measure | None = None) -> Losses:
    """The paper's table 4. After a measure, the repair is to build it again."""
    day, hour = inputs.revenue_per_day, inputs.revenue_per_day / inputs.service_hours
    closed = lost_days(inputs.volume_m3, inputs.emergency_hours_per_m3)
    losses = Losses(
        emergency=inputs.volume_m3 * inputs.emergency_cost_per_m3,
        repair=inputs.repair_area_factor * inputs.area_m2 * inputs.repair_cost_per_m2,
        closure_out_of_hours=closed * day,
        closure_in_hours=(closed + inputs.in_service_extra_days) * day,
        slow_running=inputs.slow_lost_hours * hour,
        stopped_running=inputs.stop_lost_hours * hour,
        train=inputs.train_damage_days * day,
        train_slow=inputs.train_damage_share_slow * inputs.train_damage_days * day,
    )
    if measure is None:
        return losses
    return losses._replace(emergency=losses.emergency * inputs.emergency_factor_after, repair=cost_of(inputs, measure))


def rules(restrictions: Sequence[Restriction]) -> tuple[Rule, ...]:
    return tuple(Rule(each.cumulative_mm or 0, each.hourly_mm or 0) for each in restrictions)
