"""Reads rain files into one record for each station."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain
from pathlib import Path

import numpy as np

from slopedesk.engine.arrays import FloatArray, IntArray
from slopedesk.files.batches import raise_by_sheet, read_each
from slopedesk.files.common_headers import REMARKS
from slopedesk.files.headers import header_key, header_keys
from slopedesk.files.problems import Problems, required
from slopedesk.files.rain.amounts import read_amounts
from slopedesk.files.rain.columns import (
    RAIN_FIELDS,
    RainColumns,
    is_header,
    rain_columns,
    split_subheaders,
    station_column,
    time_columns,
    without_rivals,
)
from slopedesk.files.rain.day_rows import HOURS, check_holds_rain, hour_columns, with_full_dates
from slopedesk.files.rain.doubts import UNASKED, Answers, MaybeTotalError, OnlyWetError
from slopedesk.files.rain.hours import hourly_record
from slopedesk.files.rain.series import Series, Stretch, as_stretch
from slopedesk.files.rain.sheet_names import stations_of
from slopedesk.files.rain.times import HOURLY, read_midnights, read_minutes
from slopedesk.files.rain.units import check_units
from slopedesk.files.tables import AS_FOUND, ReadOptions, Table, read_tables
from slopedesk.messages import UserError, msg
from slopedesk.model.names import identity, tidy
from slopedesk.model.rain import RainRecord

_REMARKS = REMARKS | header_keys("status", "flag", "状態", "フラグ")
_MISSING = re.compile("欠測|未観測|missing", re.IGNORECASE)
_QUESTIONS = OnlyWetError, MaybeTotalError


def read_rain(
    paths: Sequence[Path], name: str | None = None, reading: ReadOptions = AS_FOUND, answers: Answers = UNASKED
) -> list[RainRecord]:
    """A record for each station, in the order first met, with its files and sheets joined.

    A file that names no station takes `name`, or else the file's own name. Sheets that are named after
    different gauges take those names, unless `name` joins them under a new one.
    """
    reading = RAIN_FIELDS.checked(reading)
    stations: dict[str, list[Stretch]] = defaultdict(list)

    def read(path: Path) -> list[Stretch]:
        return _read_file(path, tidy(name or ""), reading, answers)

    for stretch in chain.from_iterable(read_each(paths, read, _QUESTIONS)):
        stations[identity(stretch.station)].append(stretch)
    if answers.dry_days:
        _check_wet_lists(stations.values(), by_file=set() if name else {tidy(path.stem) for path in paths})
    return [hourly_record(stretches, answers.dry_days) for stretches in stations.values()]


def _check_wet_lists(stations: Iterable[Sequence[Stretch]], by_file: set[str]) -> None:
    """Files of different years that went by their own names would each be dry for the years of the others."""
    names = [stretches[0].station for stretches in stations if any(each.is_wet_list for each in stretches)]
    if not names:
        raise UserError(msg("The files list their dry hours too, so their gaps are missing hours. Give no period."))
    if len(unnamed := [name for name in names if name in by_file]) > 1:
        raise UserError(
            msg(
                "{names} name no station. Give one name if they are from one gauge, or else import each on its own.",
                names=unnamed,
            )
        )


def _read_file(path: Path, name: str, reading: ReadOptions, answers: Answers) -> list[Stretch]:
    no_header = msg(
        "{path} has no column of times for hourly rain. Head it “Datetime” or “年月日時”, "
        "or choose it (--column datetime=NAME).",
        path=path,
    )
    left_out: list[str] = []
    tables, given = read_tables(path, is_header, no_header, reading, left_out.append), dict(reading.columns)
    if left_out and answers.dry_days:
        raise UserError(
            msg(
                "{path}: the sheet “{sheet}” has no column of times, so any rain on it would count as dry. "
                "Give it a header, or hide it.",
                path=path,
                sheet=left_out[0],
            )
        )
    stretches, refusals = [], {}
    stations = stations_of([table.sheet for table in tables])
    if not stations or identity(name) not in ("", *map(identity, (path.stem, *stations))):
        stations = [name or tidy(path.stem)] * len(tables)
    for table, unnamed in zip(tables, stations, strict=True):
        source = f"{path} [{table.sheet}]" if len(tables) > 1 else path
        try:
            stretches += _read_table(without_rivals(table), source, unnamed, given, answers)
        except UserError as error:
            if len(tables) == 1 or isinstance(error, _QUESTIONS):
                raise
            refusals[table.sheet] = error
    raise_by_sheet(path, refusals)
    return stretches


def _read_table(
    table: Table, source: Path | str, unnamed: str, given: Mapping[str, str], answers: Answers
) -> list[Stretch]:
    if hours := hour_columns(table):
        return _read_days(table, hours, source, unnamed, answers)
    times = time_columns(table)
    table, subheaders = split_subheaders(table, times)
    problems = table.problems()
    minutes, step = read_minutes(table, times, problems)
    found = [
        series
        for columns in rain_columns(table, times, subheaders, given, hourly=step == HOURLY)
        for series in _series(table, columns, minutes, step, unnamed, problems)
    ]
    problems.raise_any()
    return [as_stretch(source, series, answers, problems) for series in found]


def _read_days(table: Table, hours: list[int], source: Path | str, unnamed: str, answers: Answers) -> list[Stretch]:
    """A table with a row for each day. Its other columns, such as the day's total, are not read."""
    check_holds_rain(table)
    table, times = with_full_dates(table, hours)
    check_units(table, hours[:1], ())
    problems = table.problems()
    table.check_unmerged(hours, problems)
    minutes = read_midnights(table, times, problems)[:, None] + HOURLY * np.array(HOURS)
    amounts_mm = np.column_stack([read_amounts(table, RainColumns("", column), problems) for column in hours])
    _check_remarks(table, amounts_mm.max(axis=1), problems)
    lines = np.array([[row.line] * len(hours) for row in table.rows], dtype=np.intp)
    blank = np.array([[not row.cells[column].strip() for column in hours] for row in table.rows])
    found = [
        Series(
            station, HOURLY, lines[rows].ravel(), minutes[rows].ravel(), amounts_mm[rows].ravel(), blank[rows].ravel()
        )
        for station, rows in _rows_by_station(table, "", unnamed, problems).items()
    ]
    problems.raise_any()
    return [as_stretch(source, series, answers, problems) for series in found]


def _series(
    table: Table, columns: RainColumns, minutes: IntArray, step: int, unnamed: str, problems: Problems
) -> Iterator[Series]:
    lines = np.array([row.line for row in table.rows], dtype=np.intp)
    table.check_unmerged([columns.amount], problems)
    amounts_mm = read_amounts(table, columns, problems)
    _check_remarks(table, amounts_mm, problems)
    unexplained = np.array([columns.quality is None and not row.cells[columns.amount].strip() for row in table.rows])
    for station, rows in _rows_by_station(table, columns.station, unnamed, problems).items():
        yield Series(station, step, lines[rows], minutes[rows], amounts_mm[rows], unexplained[rows])


def _check_remarks(table: Table, amounts_mm: FloatArray, problems: Problems) -> None:
    """A 0 that stands in for a missing hour would count as dry."""
    for column, header in enumerate(table.header.cells):
        for index in np.flatnonzero(amounts_mm == 0).tolist() if header_key(header) in _REMARKS else ():
            line, cells = table.rows[index]
            if _MISSING.search(cells[column]):
                doubt = msg(
                    "The rain is 0, but this says “{value}”. Write NA as the rain, or clear this.", value=cells[column]
                )
                problems.add(line, column, doubt)


def _rows_by_station(table: Table, above: str, unnamed: str, problems: Problems) -> dict[str, IntArray]:
    """A column of station names splits the rows. Without one they are all from the station named above the header."""
    if (column := station_column(table)) is None:
        return {above or unnamed: np.arange(len(table.rows))}
    indexes = defaultdict(list)
    for index, row in enumerate(table.rows):
        indexes[tidy(problems.parse(row, column, required) or "")].append(index)
    return {station: np.array(rows, dtype=np.intp) for station, rows in indexes.items()}
