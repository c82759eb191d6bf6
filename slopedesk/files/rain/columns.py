"""Finds the times, the rain and its quality flags among a table's columns."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import takewhile

from slopedesk.files.headers import header_key, header_keys, name_and_unit
from slopedesk.files.rain.units import check_units
from slopedesk.files.sheets import Row, is_blank
from slopedesk.files.tables import Table
from slopedesk.files.wanted import Wanted
from slopedesk.messages import Label, UserError, msg
from slopedesk.model.names import identity, tidy

_TIME_HEADERS = {
    "datetime": header_keys(
        "年月日時", "年月日時分", "年月日時刻", "日時", "観測日時", "datetime", "timestamp", "date/time", "MESS_DATUM"
    ),
    "date": header_keys("年月日", "日付", "観測日", "観測年月日", "date"),
    "year": header_keys("年", "year"),
    "month": header_keys("月", "month"),
    "day": header_keys("日", "day", "日/時", "日\\時", "日/時刻", "日\\時刻", "日/時間", "日\\時間"),
    "hour": header_keys("時", "時刻", "時間", "時分", "観測時刻", "hour", "time"),
    "minute": header_keys("分", "minute"),
}
_SPLIT_DATE = ("year", "month", "day")
_STATION_HEADERS = header_keys(
    "地点", "地点名", "観測所", "観測所名", "観測地点", "station", "station name", "station id", "STATIONS_ID", "gauge"
)
_RAIN_HEADER = re.compile(
    r"(?:前?1時間|時間|毎時|時|[16]0分間?)?(?:降水量|降雨量|雨量)(?:mm)?"
    r"|(?:hourly|10min(?:ute)?)?(?:rain|rainfall|precipitation|precip|prcp)(?:mm|mm/?h)?|hourlymm|mm|r1"
)
_OF_AN_HOUR = re.compile(r"時|60分|60min|hour|mm/?1?h|^r1$")
_OF_TEN_MINUTES = re.compile(r"10分|10min")
_UNIT = re.compile(r"(?:0\.1|1/10) ?(?:mm|㎜)|mm/(?:1h|10min|10分)")
_RUNNING_TOTAL = re.compile(r"累加|累積|累計|積算|連続|cumul")

_QUALITY, _NO_PHENOMENON, _HOMOGENEITY = "品質情報", "現象なし情報", "均質番号"
_FLAGS = (_QUALITY, _NO_PHENOMENON, _HOMOGENEITY)


@dataclass(frozen=True)
class TimeColumns:
    """`day` is one column with a date, perhaps with its time, or the three columns of a split date."""

    day: tuple[int, ...]
    hour: int | None = None
    minute: int | None = None


@dataclass(frozen=True)
class RainColumns:
    """One station's rain and JMA's flags on it. `station` is blank unless the row above the header names it."""

    station: str
    amount: int
    quality: int | None = None
    no_phenomenon: int | None = None


def _field(header: str) -> str | None:
    name = name_and_unit(header)[0]
    if _RAIN_HEADER.fullmatch(name):
        return "rain"
    return next((role for role, keys in (*_TIME_HEADERS.items(), ("station", _STATION_HEADERS)) if name in keys), None)


RAIN_FIELDS = Wanted.by_header(
    {
        "rain": Label("Rain (mm)", "雨量 (mm)"),
        "datetime": Label("Date and time", "日時"),
        "date": Label("Date", "日付"),
        "year": Label("Year", "年"),
        "month": Label("Month", "月"),
        "day": Label("Day", "日"),
        "hour": Label("Hour", "時"),
        "minute": Label("Minute", "分"),
        "station": Label("Station", "観測所"),
    },
    _field,
)


def without_rivals(table: Table) -> Table:
    """The table with no header on a column that the user has passed over."""
    taken = {_field(table.header.cells[column]) for column in table.chosen}
    if taken & {"date", "year", "month", "day"}:
        taken |= {"datetime", "date"}

    def kept(column: int, cell: str) -> bool:
        return column in table.chosen or _field(cell) not in taken or any(flag in cell for flag in _FLAGS)

    cells = tuple(cell if kept(column, cell) else "" for column, cell in enumerate(table.header.cells))
    return replace(table, header=Row(table.header.line, cells))


def is_header(cells: Sequence[str]) -> bool:
    """A row that heads a time column. Export details such as `Date, 2024-04-01` do not."""
    names = [name_and_unit(cell)[0] for cell in cells]
    has_time = any(name in keys for name in names for keys in _TIME_HEADERS.values())
    return has_time and not any(re.match("[0-9]{4}", name) for name in names)


def time_columns(table: Table) -> TimeColumns:
    found = {role: _only_column(table, keys) for role, keys in _TIME_HEADERS.items()}
    if day := date_columns(table):
        return TimeColumns(day, found["hour"], found["minute"])
    if found["hour"] is not None and all(found[role] is None for role in _SPLIT_DATE):
        return TimeColumns((found["hour"],))
    raise UserError(
        msg("{path} has no column of full dates. Hourly rain needs year, month, day and hour.", path=table.path)
    )


def date_columns(table: Table) -> tuple[int, ...]:
    """The column of dates, or the three of a split date, or none."""
    for roles in (("datetime",), ("date",), _SPLIT_DATE):
        found = tuple(at for role in roles if (at := _only_column(table, _TIME_HEADERS[role])) is not None)
        if len(found) == len(roles):
            return found
    return ()


def day_column(table: Table) -> int | None:
    """The column of days of the month, unless another gives their months."""
    return _only_column(table, _TIME_HEADERS["day"]) if _only_column(table, _TIME_HEADERS["month"]) is None else None


def station_column(table: Table) -> int | None:
    names = [name_and_unit(header)[0] for header in table.header.cells]
    return next((column for column, name in enumerate(names) if name in _STATION_HEADERS), None)


def _only_column(table: Table, keys: frozenset[str]) -> int | None:
    columns = [column for column, header in enumerate(table.header.cells) if name_and_unit(header)[0] in keys]
    problems = table.problems()
    for column in columns[1:]:
        problems.add_repeated_header(column, columns[0])
    problems.raise_any()
    return columns[0] if columns else None


def split_subheaders(table: Table, times: TimeColumns) -> tuple[Table, Sequence[Row]]:
    """The table with its data rows alone, and the rows of flag names or units that came first.

    JMA's web tables have a second header row, which comes again wherever daily tables were joined.
    """
    subheaders = list(takewhile(lambda row: not re.search(r"\d", _UNIT.sub("", " ".join(row.cells))), table.rows))
    rows = table.rows[len(subheaders) :]
    if (hour := times.hour) is not None:
        keys = _TIME_HEADERS["hour"]
        repeats = {cell for cell in {row.cells[hour] for row in rows} if name_and_unit(cell)[0] in keys}
        rows = [row for row in rows if row.cells[hour] not in repeats]
    if not rows:
        raise UserError(
            msg("{path} has a header but no rows under it. Choose another file, or fill it in.", path=table.path)
        )
    return replace(table, rows=rows), subheaders


def rain_columns(
    table: Table, times: TimeColumns, subheaders: Sequence[Row], given: Mapping[str, str], *, hourly: bool
) -> list[RainColumns]:
    """`given` has the file's own header for each column that the user chose. Rows are `hourly`, or of 10 minutes."""
    flags = [_flag_name(table, subheaders, column) for column in range(len(table.header.cells))]
    rain = [at for at, header in enumerate(table.header.cells) if _RAIN_HEADER.fullmatch(name_and_unit(header)[0])]
    headers = {column: given.get(table.header.cells[column], table.header.cells[column]) for column in rain}
    rain = _of_one_row(table, headers, subheaders, hourly=hourly)
    amounts = [column for column in rain if not flags[column]]
    if not amounts:
        raise UserError(
            msg(
                "{path} has no column of hourly rain. Download 降水量 too, head the column “Rain (mm)”, "
                "or choose it (--column rain=NAME).",
                path=table.path,
            )
        )
    names_stations = is_blank([table.above[column] for column in times.day])
    stations = [tidy(name) if names_stations else "" for name in table.above]
    groups = {amount: _flags_after(amount, flags, stations) for amount in amounts}
    check_units(table, amounts, subheaders)
    _check_groups(table, rain, groups, stations)
    return [
        RainColumns(stations[at], at, group.get(_QUALITY), group.get(_NO_PHENOMENON)) for at, group in groups.items()
    ]


def _of_one_row(table: Table, headers: Mapping[int, str], subheaders: Sequence[Row], *, hourly: bool) -> list[int]:
    """Telemetry lists the last hour's rain every 10 minutes, and adding that up would give six times too much."""
    unfit = {}
    for column, header in headers.items():
        words = header_key(header + "".join(row.cells[column] for row in subheaders))
        if _RUNNING_TOTAL.search(words):
            unfit[column] = msg("“{name}” is a running total. Give the rain of each row alone.", name=header)
        elif hourly and _OF_TEN_MINUTES.search(words):
            unfit[column] = msg("“{name}” is 10 minutes' rain, but the rows are hourly. Give every row.", name=header)
        elif not hourly and _OF_AN_HOUR.search(words):
            unfit[column] = msg(
                "“{name}” is an hour's rain, but the rows are 10 minutes apart. Keep only the rows on the hour.",
                name=header,
            )
    if fit := [column for column in headers if column not in unfit]:
        return fit
    problems = table.problems()
    for column, problem in unfit.items():
        problems.add(table.header.line, column, problem)
    problems.raise_any()
    return []


def _flag_name(table: Table, subheaders: Sequence[Row], column: int) -> str:
    names = (header_key(row.cells[column]) for row in (table.header, *subheaders))
    return next((flag for name in names for flag in _FLAGS if flag in name), "")


def _flags_after(amount: int, flags: Sequence[str], stations: Sequence[str]) -> dict[str, int]:
    group: dict[str, int] = {}
    for column in range(amount + 1, len(flags)):
        if not flags[column] or flags[column] in group or stations[column] not in ("", stations[amount]):
            break
        group[flags[column]] = column
    return group


def _check_groups(
    table: Table, rain: Sequence[int], groups: Mapping[int, Mapping[str, int]], stations: Sequence[str]
) -> None:
    """Each station has one column of amounts, and each flag on rain belongs to one."""
    problems = table.problems()
    firsts: dict[str, int] = {}
    for column in groups:
        if (first := firsts.setdefault(identity(stations[column]), column)) != column:
            problems.add_repeated_header(column, first)
    placed = {*groups, *(column for group in groups.values() for column in group.values())}
    for column in rain:
        if column not in placed:
            problems.add(table.header.line, column, msg("This flag must follow its rain column. Move it there."))
    problems.raise_any()
