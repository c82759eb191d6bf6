"""Why each loss of `rock-blocks` is what it is, down to the trials, the traffic and the prices."""

from collections.abc import Sequence
from dataclasses import dataclass

from slopedesk.display.language import say, tr
from slopedesk.display.numbers import fixed, percent, plain, yen
from slopedesk.display.reasons import Reason, given
from slopedesk.studies.input_text import value_text
from slopedesk.studies.inputs import described
from slopedesk.studies.rock_blocks.inputs import OPERATOR, USERS, RockBlocks
from slopedesk.studies.rock_blocks.losses import OPERATOR_PARTS, USER_PARTS, daily_loss, prices
from slopedesk.studies.rock_blocks.names import PARTS, pattern_name
from slopedesk.studies.rock_blocks.run import Level, Losses, PatternResult

_PRICE_KEYS = {"slope_removal": "slope_removal_per_m3", "road_removal": "road_removal_per_m3", "repair": "lane_repair"}
_TIME_KEYS = ("cars_per_day", "car_per_minute", "trucks_per_day", "truck_per_minute")
_RUNNING_KEYS = ("cars_per_day", "car_per_km", "trucks_per_day", "truck_per_km", "route_km", "detour_km")
_ROUTE_KEYS = ("route_km", "route_km_h", "detour_km", "detour_km_h")


def closed_day(inputs: RockBlocks) -> Reason:
    daily = daily_loss(inputs)
    time = tr("Vehicles × value of time × {minutes} min", minutes=fixed(inputs.extra_minutes, 1))
    running = tr("Vehicles × running cost × {km} km", km=fixed(inputs.extra_km, 1))
    parts = [
        Reason(
            tr("Time on the detour"), yen(daily.detour_time), time, lambda: _given(inputs, *_TIME_KEYS, *_ROUTE_KEYS)
        ),
        Reason(tr("Running on the detour"), yen(daily.detour_running), running, lambda: _given(inputs, *_RUNNING_KEYS)),
    ]
    return Reason(tr("A day closed"), yen(prices(inputs)["closure"]), tr("The sum of its parts"), lambda: parts)


def one_lane_day(inputs: RockBlocks) -> Reason:
    detail = tr("Vehicles × value of time × {minutes} min", minutes=plain(inputs.one_lane_minutes))
    value = yen(daily_loss(inputs).one_lane)
    return Reason(tr("A day on one lane"), value, detail, lambda: _given(inputs, *_TIME_KEYS, "one_lane_minutes"))


def _given(inputs: RockBlocks, *keys: str) -> list[Reason]:
    fields = {each.key: each for each in described(RockBlocks)}
    return [
        given(
            say(fields[key].about.label),
            value_text(fields[key], getattr(inputs, key)),
            "" if key in inputs.model_fields_set else tr("Assumed: the study's default"),
        )
        for key in keys
    ]


@dataclass(frozen=True)
class Reasons:
    """The chains of one seismic coefficient."""

    inputs: RockBlocks
    level: Level
    losses: Losses

    def total(self) -> Reason:
        label = tr("Expected loss at k = {k}", k=plain(self.level.seismic_coefficient))
        return Reason(
            label, yen(self.losses.total), tr("The sum of its parts"), lambda: [self.operator(), self.users()]
        )

    def operator(self) -> Reason:
        return self._over_patterns(say(OPERATOR), self.losses.operator, OPERATOR_PARTS)

    def users(self) -> Reason:
        return self._over_patterns(say(USERS), self.losses.users, USER_PARTS)

    def risk(self, pattern: PatternResult, parts: Sequence[str] = tuple(PARTS)) -> Reason:
        trials = tr("{count} of {trials} trials", count=pattern.trials, trials=self.level.trials)
        chance = Reason(tr("Probability"), percent(pattern.probability, 1), trials)
        value = yen(pattern.probability * sum(pattern.losses[part] for part in parts))
        name = pattern_name(pattern.pattern)
        return Reason(name, value, tr("Probability × loss"), lambda: [chance, self.loss(pattern, parts)])

    def loss(self, pattern: PatternResult, parts: Sequence[str] = tuple(PARTS)) -> Reason:
        value, detail = yen(sum(pattern.losses[part] for part in parts)), tr("The sum of its parts")
        return Reason(tr("Loss each time"), value, detail, lambda: [self._part(pattern, part) for part in parts])

    def _over_patterns(self, label: str, value: float, parts: Sequence[str]) -> Reason:
        met = [each for each in self.losses.patterns if each.trials]
        return Reason(label, yen(value), tr("The sum over the patterns"), lambda: [self.risk(p, parts) for p in met])

    def _part(self, pattern: PatternResult, part: str) -> Reason:
        (label, unit), inputs = PARTS[part], self.inputs
        amount = f"{fixed(pattern.quantities[part], 2)} {say(unit)}"
        if part in _PRICE_KEYS:
            parts = [given(tr("Quantity"), amount, tr("The mean of this pattern's trials"))]
            parts += _given(inputs, _PRICE_KEYS[part])
        else:
            days, day = ("closed_days", closed_day) if part == "closure" else ("one_lane_days", one_lane_day)
            detail = tr("The trials' mean, in proportion to the rock that came as far as the road")
            ends = _given(inputs, f"least_{days}", f"most_{days}")
            parts = [Reason(tr("Quantity"), amount, detail, lambda: ends), day(inputs)]
        return Reason(say(label), yen(pattern.losses[part]), f"{amount} × {yen(prices(inputs)[part])}", lambda: parts)
