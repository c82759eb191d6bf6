"""The minute at which each row ends, as a count, so that ten years of them fit in one array."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date, datetime, timedelta
from functools import cache
from itertools import pairwise

import numpy as np

from slopedesk.engine.arrays import IntArray
from slopedesk.files.problems import Problems
from slopedesk.files.rain.columns import TimeColumns
from slopedesk.files.sheets import Row, is_blank
from slopedesk.files.tables import Table
from slopedesk.messages import Message, UserError, msg
from slopedesk.model.cells import narrow
from slopedesk.model.dates import parse_date

FIRST_YEAR, LAST_YEAR = 1800, 2200
MINUTES_A_DAY = 24 * 60
NO_CLOCK = -1
HOURLY, TEN_MINUTES = 60, 10
# A serial time that is cut to three decimals is up to 0.72 minutes out.
SERIAL_SLACK_MINUTES = 0.75

_STAMP = re.compile(
    r"((?:[0-9]{4}|(?:[明大昭平令][治正和成]?|[MTSHRmtshr])[ .]?(?:[0-9]{1,2}|元))"
    r" ?[-/.年] ?[0-9]{1,2} ?[-/.月] ?[0-9]{1,2}(?![0-9])日?|[0-9]{8})(?: ?\(.\))?[ T]*(.*)"
)
_DAY_ONE = ("1900-01-01 00:00:00", "1904-01-02 00:00:00")  # 24:00 in a workbook's cell that is formatted as a time
_SERIAL = re.compile(r"([1-7][0-9]{4})(\.[0-9]+)?")
_PART_OF_DAY = re.compile(r"0(?:\.[0-9]+)?|1(?:\.0+[0-9]?)?")
_CLOCK = re.compile(r"([0-9]{1,2})(?:\.0|時|[:時]([0-9]{1,2})分?(?::00(?:\.0+)?)?)?(?:\+09:?00)?|([0-9]{2})([0-9]{2})")


def moment(minute: int) -> datetime:
    """The time of a minute's number."""
    return datetime.min + timedelta(minutes=minute - MINUTES_A_DAY)


def read_minutes(table: Table, columns: TimeColumns, problems: Problems) -> tuple[IntArray, int]:
    """Each row's minute number, and the minutes that a row covers. The numbers mean nothing if a problem was noted."""
    before = len(problems)
    days, clocks = _stamps(_with_days_filled(table, columns), columns.day, problems)
    if columns.hour is not None:
        stated = _clocks(table, columns.hour, columns.minute, problems)
        if len(problems) == before and (clocks > 0).any():
            unit = HOURLY if columns.minute is None and not (stated % HOURLY).any() else 1
            _check_same_clock(table, columns.hour, np.maximum(clocks, 0) // unit * unit - stated, problems)
        else:
            clocks = stated
    step = TEN_MINUTES if 2 * np.count_nonzero(np.maximum(clocks, 0) % HOURLY) >= len(clocks) else HOURLY
    if len(problems) == before:
        clocks = _on_the_step(table, columns, clocks, step, problems)
    return days * MINUTES_A_DAY + clocks, step


def read_midnights(table: Table, columns: TimeColumns, problems: Problems) -> IntArray:
    """The minute number at which each row's day begins, where a row is a whole day."""
    days, clocks = _stamps(table, columns.day, problems)
    for index in np.flatnonzero(clocks > 0).tolist():
        remedy = msg("The hours are in the columns, so give the date alone.")
        problems.add(table.rows[index].line, columns.day[0], remedy)
    return days * MINUTES_A_DAY


def _with_days_filled(table: Table, columns: TimeColumns) -> Table:
    """A date that is written on a day's first row only holds for as long as the hours go on rising."""
    if columns.hour is None or all(row.cells[at].strip() for at in columns.day for row in table.rows):
        return table
    texts = _joined(table, [at for at in (columns.hour, columns.minute) if at is not None], ":")
    clocks, rows = [_clock(narrow(text)) for text in texts], list(table.rows)
    for at, (earlier, later) in enumerate(pairwise(clocks), 1):
        line, cells = rows[at]
        if earlier is not None and later is not None and earlier < later and is_blank([cells[c] for c in columns.day]):
            above = rows[at - 1].cells
            rows[at] = Row(line, tuple(above[c] if c in columns.day else cell for c, cell in enumerate(cells)))
    return replace(table, rows=rows)


def _stamps(table: Table, columns: Sequence[int], problems: Problems) -> tuple[IntArray, IntArray]:
    """Each row's day, and the minutes into it if the same cell gives them."""
    day_of, clock_of = cache(_day), cache(_clock)
    days, clocks = [], []
    for row, text in zip(table.rows, _joined(table, columns, "/"), strict=True):
        if match := _STAMP.fullmatch(narrow(text)):
            day, clock = day_of(match[1]), clock_of(match[2]) if match[2] else NO_CLOCK
        else:
            day, clock = _serial(narrow(text), table.epoch)
        if day is None or clock is None:
            problems.add(row.line, columns[0], _no_date(text, is_split=len(columns) > 1))
        days.append(day or 0)
        clocks.append(clock or 0)
    return np.array(days, dtype=np.intp), np.array(clocks, dtype=np.intp)


def _no_date(text: str, *, is_split: bool) -> Message:
    if is_split and (year := re.match("([0-9]{1,2})/", text)):
        return msg("The year “{value}” has no century or era. Write it like 2011 or H23.", value=year[1])
    return msg("“{value}” is not a date and time. Put the year first, as in 2024/4/1 13:00.", value=text)


def _clocks(table: Table, hour: int, minute: int | None, problems: Problems) -> IntArray:
    texts = _joined(table, [hour] if minute is None else [hour, minute], ":")
    typed = {text: narrow(text) for text in set(texts)}
    is_serial = all(map(_PART_OF_DAY.fullmatch, typed.values())) and any(float(each) % 1 for each in typed.values())
    clocks = {text: _serial_minutes(each) if is_serial else _clock(each) for text, each in typed.items()}
    for row, text in zip(table.rows, texts, strict=True):
        if clocks[text] is None:
            problems.add(
                row.line, hour, msg("“{value}” is not an hour. Give 0 to 24, or a time like 13:00.", value=text)
            )
    return np.array([clocks[text] or 0 for text in texts], dtype=np.intp)


def _joined(table: Table, columns: Sequence[int], separator: str) -> list[str]:
    if len(columns) == 1:
        return [row.cells[columns[0]] for row in table.rows]
    whole = cache(lambda cell: narrow(cell).removesuffix(".0").rstrip("年月日時分"))
    return [separator.join([whole(row.cells[column]) for column in columns]) for row in table.rows]


def _day(text: str) -> int | None:
    with suppress(UserError, ValueError):
        day = date.fromisoformat(parse_date(text.replace(" ", "")))
        if FIRST_YEAR <= day.year <= LAST_YEAR:
            return day.toordinal()
    return None


def _serial(text: str, epoch: date) -> tuple[int | None, int | None]:
    """The day and the minutes of a spreadsheet's serial time."""
    if not (match := _SERIAL.fullmatch(text)):
        return None, None
    carried, clock = divmod(_serial_minutes(match[2] or "0"), MINUTES_A_DAY)
    return epoch.toordinal() + int(match[1]) + carried, clock or NO_CLOCK


def _serial_minutes(part_of_day: str) -> int:
    """Rounded, never cut: 0.0416666 is 1:00."""
    minutes = float(part_of_day) * MINUTES_A_DAY
    mark = round(minutes / TEN_MINUTES) * TEN_MINUTES
    return mark if abs(minutes - mark) <= SERIAL_SLACK_MINUTES else round(minutes)


def _clock(text: str) -> int | None:
    """Minutes since midnight, up to 24:00."""
    if text in _DAY_ONE:
        return MINUTES_A_DAY
    if not (match := _CLOCK.fullmatch(text)):
        return None
    hour, minute = int(match[1] or match[3]), int(match[2] or match[4] or 0)
    return hour * 60 + minute if minute < 60 and hour * 60 + minute <= MINUTES_A_DAY else None


def _check_same_clock(table: Table, column: int, differences: IntArray, problems: Problems) -> None:
    for index in np.flatnonzero(differences % MINUTES_A_DAY).tolist():
        row = table.rows[index]
        remedy = msg("Hour {value} is not the time beside the date. Correct one of them.", value=row.cells[column])
        problems.add(row.line, column, remedy)


def _on_the_step(table: Table, columns: TimeColumns, clocks: IntArray, step: int, problems: Problems) -> IntArray:
    """Where other rows have times, a date alone is midnight: some programs leave out 0:00."""
    if (clocks == NO_CLOCK).all():
        raise UserError(
            msg("{path} has daily values, with no time of day. Download hourly values (時別値).", path=table.path)
        )
    clocks = np.maximum(clocks, 0)
    for index in np.flatnonzero(clocks % step).tolist():
        clock = "{}:{:02d}".format(*divmod(clocks[index], 60))
        column = columns.day[0] if columns.hour is None else columns.hour
        remedy = (
            msg("{value} is not on the hour. Correct it.", value=clock)
            if step == HOURLY
            else msg("{value} is not on a 10-minute mark. Give hourly or 10-minute values.", value=clock)
        )
        problems.add(table.rows[index].line, column, remedy)
    return clocks
