"""What a gauge's record says of its storms. One gauge serves many slopes and raters, so each answer is kept."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from hashlib import sha256
from pathlib import Path

import numpy as np

from slopedesk.engine.return_periods import RainExtremes, rain_extremes
from slopedesk.engine.storm_frequency import (
    StormFrequency,
    Surface,
    count_range,
    fit_surface,
    fitted_frequency,
    observed_frequency,
)
from slopedesk.engine.storms import Storms, find_storms
from slopedesk.files.input import read_bytes
from slopedesk.files.rain import Answers, read_rain
from slopedesk.files.rain.doubts import answered_by
from slopedesk.messages import UserError, msg
from slopedesk.model.form import RainIndex
from slopedesk.model.rain import RainRecord
from slopedesk.studies.rail_rainfall.case import Case
from slopedesk.studies.rail_rainfall.result import Fit, TailLevel

TAIL_RATES_PER_YEAR = (3, 1, 0.3, 0.1)


def records_in(paths: Sequence[Path], name: str, answers: Answers) -> Sequence[RainRecord]:
    """The files are parsed again only when their bytes have changed. A question names the key that answers it."""
    period = msg(
        "If the others were dry, give the first and last day that the gauge recorded, "
        "as in wet_only = [2015-01-01, 2024-12-31]. The record's length decides the risk."
    )
    with answered_by(only_wet=period, maybe_total=msg("If each row does, give not_total = true.")):
        return _records(tuple(paths), name, answers, tuple(sha256(read_bytes(path)).digest() for path in paths))


@lru_cache(maxsize=2)
def _records(paths: tuple[Path, ...], name: str, answers: Answers, digests: tuple[bytes, ...]) -> Sequence[RainRecord]:
    return read_rain(paths, name=name, answers=answers)


@lru_cache(maxsize=32)
def storms_of(record: RainRecord, exponents: RainIndex) -> Storms:
    return find_storms(record.hourly_mm, exponents.m, exponents.n)


@lru_cache(maxsize=32)
def extremes_of(record: RainRecord, exponents: RainIndex) -> RainExtremes | None:
    return rain_extremes(record.hourly_mm, record.first, storms_of(record, exponents))


@lru_cache(maxsize=16)
def frequency_of(record: RainRecord, exponents: RainIndex, is_fitted: bool) -> tuple[Surface | None, StormFrequency]:
    if not (storms := storms_of(record, exponents)):
        raise UserError(msg("The rain record {name} holds no storm. Use a record of several years.", name=record.name))
    if not is_fitted:
        return None, observed_frequency(storms)
    surface = fit_surface(storms)
    return surface, fitted_frequency(surface, storms, exponents.m, exponents.n)


def tail_of(fitted: StormFrequency, storms: Storms, critical: float) -> list[TailLevel]:
    """The surface against the record, at L and at levels that the surface picks: the record's own would flatter it."""
    levels = {**_usual_tail(fitted, storms), critical: _tail_level(critical, fitted, storms)}
    return [levels[index] for index in sorted(levels)]


def checked_fit(surface: Surface, case: Case, storms: Storms) -> Fit:
    fitted, tail = case.storms, tail_of(case.storms, storms, case.critical)
    failures = fitted.per_year * case.failure
    return Fit(
        surface=surface,
        tail=tail,
        tail_agrees=all(level.agrees for level in tail),
        beyond_record=failures[fitted.index > storms.index.max()].sum() / failures.sum() if failures.any() else 0,
        observed_annual_risk=replace(case, storms=observed_frequency(storms)).risk,
    )


@lru_cache(maxsize=16)
def _usual_tail(fitted: StormFrequency, storms: Storms) -> dict[float, TailLevel]:
    indices = fitted.level_exceeded(np.array(TAIL_RATES_PER_YEAR)).round(1).tolist()
    return {index: _tail_level(index, fitted, storms) for index in indices}


def _tail_level(index: float, fitted: StormFrequency, storms: Storms) -> TailLevel:
    per_year = fitted.exceedance(index)
    return TailLevel(
        index=index,
        fitted_per_year=per_year,
        expected=per_year * storms.years,
        likely=count_range(per_year * storms.years),
        observed=int((storms.index > index).sum()),
    )
