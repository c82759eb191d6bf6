"""Joins records of one gauge, since JMA caps the size of a download."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from pathlib import Path

import numpy as np

from slopedesk.messages import Message, UserError, msg
from slopedesk.model.rain import HOUR, RainRecord

Source = Path | str | Message

MOST_YEARS = 160
# Far below what a gauge resolves, and far above the noise in a spreadsheet sum.
TOLERANCE_MM = 1e-4


def hour_text(time: datetime) -> str:
    return time.isoformat(" ", "minutes")


def check_span(source: Source, first: datetime, last: datetime) -> None:
    """Japan's oldest gauges date from the 1870s, so a longer record has a wrong date in it."""
    if last - first > timedelta(days=365.25 * MOST_YEARS):
        raise UserError(
            msg(
                "{source} runs from {first} to {last}, which is over {limit} years. Check the dates.",
                source=source,
                first=hour_text(first),
                last=hour_text(last),
                limit=MOST_YEARS,
            )
        )


def join_records(records: Sequence[RainRecord], sources: Sequence[Source] = ()) -> RainRecord:
    """One record, named as the first. An hour that one lacks comes from another, and overlaps must agree.

    `sources` are the records' files, for the message when they do not.
    """
    name = records[0].name
    first, last = min(record.first for record in records), max(record.last for record in records)
    check_span(name, first, last)
    hourly_mm = np.full((last - first) // HOUR + 1, np.nan)
    origin = np.zeros(len(hourly_mm), dtype=np.intp)
    clashes = []
    for index, record in enumerate(records):
        start = (record.first - first) // HOUR
        known_mm, known_from = hourly_mm[start : start + record.hours], origin[start : start + record.hours]
        for hour in np.flatnonzero(abs(known_mm - record.hourly_mm) > TOLERANCE_MM).tolist():
            files = (sources[known_from[hour]], sources[index]) if sources else None
            clashes.append(_clash(record.time(hour), float(known_mm[hour]), float(record.hourly_mm[hour]), files))
        gaps = np.isnan(known_mm)
        known_mm[gaps], known_from[gaps] = record.hourly_mm[gaps], index
    if clashes:
        summary = msg(
            "The records of {name} disagree in {count} {count:hour|hours}. "
            "Check that they are from one gauge, and leave out the wrong file.",
            name=name,
            count=len(clashes),
        )
        raise UserError(summary, clashes)
    return RainRecord(name, first, hourly_mm, synthetic=any(record.synthetic for record in records))


def _clash(time: datetime, one_mm: float, other_mm: float, files: tuple[Source, Source] | None) -> Message:
    if files is None:
        return msg("{time}: {one:g} mm against {other:g} mm.", time=hour_text(time), one=one_mm, other=other_mm)
    return msg(
        "{time}: {one:g} mm in {one_path}, but {other:g} mm in {other_path}.",
        time=hour_text(time),
        one=one_mm,
        other=other_mm,
        one_path=files[0],
        other_path=files[1],
    )
