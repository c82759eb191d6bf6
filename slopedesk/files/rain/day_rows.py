"""A monthly table (月表), with a row for each day and a column for each hour."""

import re
from dataclasses import replace

from slopedesk.files.rain.columns import TimeColumns, date_columns, day_column
from slopedesk.files.sheets import Row, is_blank
from slopedesk.files.tables import Table
from slopedesk.messages import UserError, msg
from slopedesk.model.names import identity

HOURS = range(1, 25)

_HOUR = re.compile(r"(?:[0-9]{1,2}(?:時|:00)?[-~〜])?([0-9]{1,2})(?:時|:00|h)?")
_NOT_RAIN = re.compile("累加|累積|積算|連続雨量|水位|流量|気温|風速|湿度|積雪|cumulative|temperature|water level")
_MONTH = re.compile(
    r"((?:(?<![0-9])[0-9]{4}|(?:昭和|平成|令和|(?<![a-z])[shr])(?:[0-9]{1,2}|元)))"
    r"(?:年 ?([0-9]{1,2})月|[-/.]([0-9]{1,2})(?![-/.]))(?! ?[0-9]+日|[0-9])"
)


def hour_columns(table: Table) -> list[int]:
    """The columns of the hours 1 to 24, or none if the table has a row for each hour."""
    matches = (_HOUR.fullmatch("".join(identity(cell).split())) for cell in table.header.cells)
    hours = {column: int(match[1]) for column, match in enumerate(matches) if match}
    if len(hours) < len(HOURS) // 2:
        return []
    if sorted(hours.values()) != list(HOURS):
        raise UserError(
            msg(
                "{path} has a column for each hour. Head them 1 to 24, once each, by the hour at which they end.",
                path=table.path,
            )
        )
    return sorted(hours, key=hours.__getitem__)


def check_holds_rain(table: Table) -> None:
    """No header says what the values are, and river offices print water levels in the same layout."""
    words = identity(" ".join([table.sheet, *(cell for row in table.titles for cell in row.cells)]))
    if other := _NOT_RAIN.search(words):
        raise UserError(
            msg(
                "{path} has “{value}” in its title or its sheet's name. "
                "Choose a table of hourly rain, or remove that word.",
                path=table.path,
                value=other[0],
            )
        )


def with_full_dates(table: Table, hours: list[int]) -> tuple[Table, TimeColumns]:
    """Days that are bare numbers take their month from the title or the sheet's name."""
    if columns := date_columns(table):
        bare = _day_number(table.rows[0].cells[columns[0]])
        if len(columns) > 1 or not bare:
            return table, TimeColumns(columns)
    column = columns[0] if columns else day_column(table)
    months = _months(" ".join(cell for row in table.titles for cell in row.cells)) or _months(table.sheet)
    if column is None or len(months) != 1:
        raise UserError(
            msg(
                "{path} does not say which month it is. Give full dates, or a title such as 2024年4月.", path=table.path
            )
        )
    [month] = months

    def dated(row: Row) -> Row:
        day = _day_number(row.cells[column])
        return Row(row.line, (*row.cells[:column], f"{month}/{day}", *row.cells[column + 1 :])) if day else row

    # A printed form has 31 rows in every month.
    rows = [dated(row) for row in table.rows if not is_blank([row.cells[at] for at in hours])]
    return replace(table, rows=rows or [dated(table.rows[0])]), TimeColumns((column,))


def _day_number(text: str) -> str:
    match = re.fullmatch(r"([0-9]{1,2})日?(?: ?\(.\))?", identity(text))
    return match[1] if match else ""


def _months(text: str) -> set[str]:
    return {f"{year}/{int(kanji or plain)}" for year, kanji, plain in _MONTH.findall(identity(text))}
