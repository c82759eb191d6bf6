"""How far a study's result moves while its inputs move within their ranges."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import count
from typing import Any

import numpy as np
from pydantic import Field

from slopedesk.display.language import say
from slopedesk.engine.arrays import FloatArray
from slopedesk.engine.economics import payback_years
from slopedesk.engine.sampling import latin_hypercube, quantile
from slopedesk.messages import Message, UserError, msg
from slopedesk.model.number_range import NumberRange
from slopedesk.studies.inputs import InputError, Place, checked
from slopedesk.studies.ranges.places import Ranged, Slot
from slopedesk.studies.site import Site
from slopedesk.studies.study import Headline, MeasureOption, Result, RiskResult, Study

COVERAGE = 0.9
MOST_RANGES = 40
_SEED = 1


class Interval(Result):
    """`low` to `high` holds `COVERAGE` of the runs. For a payback, None is never."""

    label: str
    central: float | None
    low: float | None
    median: float | None
    high: float | None


class Swing(Result):
    """The main figure with one input at each end of its range, and the others at their central numbers."""

    input: str
    unit: str
    range: NumberRange
    at_low: float
    at_high: float


class Spread(Result):
    """`swings` are widest first. `refused` counts the runs that the study would not take, which are in no figure."""

    runs: int
    refused: int
    mean: float
    interval: Interval
    paybacks: list[Interval]
    swings: list[Swing]
    headline: Headline = Field(exclude=True)


def check_ends(study: Study[Any, Any], ranged: Ranged, site: Site) -> None:
    """Refuses a range with an end that its input does not take, without running the study."""
    problems: dict[Place, Message] = {}
    for row, (slot, span) in enumerate(ranged.ranges):
        if row == MOST_RANGES:
            raise InputError({slot.place: msg("A study can have up to {most} ranges.", most=MOST_RANGES)})
        for end in (span.low, span.high):
            try:
                inputs_at(study, ranged, {slot.place: end}, site)
            except InputError as error:
                problems[slot.place] = _at_end(end, error)
    if problems:
        raise InputError(problems)


def spread_of(study: Study[Any, Any], ranged: Ranged, result: Result, site: Site) -> Spread | None:
    """None without a range, or without a figure to follow. The inputs are taken to vary independently."""
    if not ranged.ranges or (headline := study.main_figure(result)) is None:
        return None
    steps, total = count(), study.range_runs + 2 * len(ranged.ranges)

    def figures(moved: Mapping[Place, float]) -> list[float]:
        step = next(steps)
        site.progress(step, total)
        quiet = replace(site, progress=lambda done, of: site.progress(step, total))
        found = study.run(inputs_at(study, ranged, moved, site), quiet)
        main = study.main_figure(found)
        if main is None or main.label != headline.label:
            raise UserError(msg("The study gives no such figure there."))
        return [main.value, *map(_payback, _options(found))]

    def at_end(slot: Slot, end: float) -> float:
        try:
            return figures({slot.place: end})[0]
        except UserError as error:
            raise InputError({slot.place: _at_end(end, error)}) from error

    swings = [
        Swing(
            input=" › ".join(map(say, slot.names)),
            unit=say(slot.unit),
            range=span,
            at_low=at_end(slot, span.low),
            at_high=at_end(slot, span.high),
        )
        for slot, span in ranged.ranges
    ]
    runs = []
    for moved in _draws(ranged.ranges, study.range_runs):
        try:
            runs.append(figures(moved))
        except UserError:
            continue
    if 2 * len(runs) < study.range_runs:
        raise UserError(msg("The study refuses most mixes of these ranges. Narrow the ranges that overlap."))
    main, *paybacks = np.array(runs).T
    return Spread(
        runs=len(runs),
        refused=study.range_runs - len(runs),
        mean=main.mean(),
        interval=_interval(say(headline.label), headline.value, main),
        paybacks=[
            _interval(" › ".join(filter(None, [each.part, each.name])), _payback(each), found)
            for each, found in zip(_options(result), paybacks, strict=True)
        ],
        swings=sorted(swings, key=lambda swing: -_width(swing, headline.value)),
        headline=headline,
    )


def inputs_at(study: Study[Any, Any], ranged: Ranged, moved: Mapping[Place, float], site: Site) -> Any:
    values = ranged.at(moved)
    return checked(study.inputs, {**values, **study.known(values, site)})


def _at_end(end: float, error: UserError) -> Message:
    problem = next(iter(error.by_place.values())) if isinstance(error, InputError) else error.message
    return msg("At the range's end of {end:g}: {problem}", end=end, problem=problem)


def _draws(ranges: Sequence[tuple[Slot, NumberRange]], runs: int) -> Iterator[dict[Place, float]]:
    probabilities = latin_hypercube(runs, len(ranges), _SEED).T
    columns = []
    for (slot, span), probability in zip(ranges, probabilities, strict=True):
        margin = 0.499 * slot.is_count  # so that rounding gives each end its full share
        columns.append(quantile(probability, span.low - margin, span.high + margin, span.value).tolist())
    for numbers in zip(*columns, strict=True):
        yield {slot.place: number for (slot, _), number in zip(ranges, numbers, strict=True)}


def _options(result: Result) -> Sequence[MeasureOption]:
    """Runs are paired by the order of these. A name may be repeated, or may state a figure that a range moves."""
    return result.options if isinstance(result, RiskResult) else []


def _payback(option: MeasureOption) -> float:
    years = payback_years(option.cost, option.risk_reduction - option.yearly_cost)
    return math.inf if years is None else years


def _interval(label: str, central: float, found: FloatArray) -> Interval:
    """Each quantile is one run's own figure, because nothing lies between a payback and never."""
    tail = (1 - COVERAGE) / 2
    low, median = np.quantile(found, [tail, 0.5], method="lower")
    figures = {"central": central, "low": low, "median": median, "high": np.quantile(found, 1 - tail, method="higher")}
    return Interval(label=label, **{key: each if math.isfinite(each) else None for key, each in figures.items()})


def _width(swing: Swing, central: float) -> float:
    return max(swing.at_low, swing.at_high, central) - min(swing.at_low, swing.at_high, central)
