"""The one parser of typed dates."""

import re
from contextlib import suppress
from datetime import date, timedelta

from slopedesk.messages import UserError, msg
from slopedesk.model.cells import narrow

EPOCH_1900 = date(1899, 12, 30)

ERAS = (("明治", "m", 1868), ("大正", "t", 1912), ("昭和", "s", 1926), ("平成", "h", 1989), ("令和", "r", 2019))
"""Each era's name, its initial and its first year, which is also the last of the era before."""

_YEAR_BEFORE_ERA = {word: first - 1 for name, initial, first in ERAS for word in (name, name[0], initial)}
_DATE = re.compile(
    rf"(?:(?P<year>[12][0-9]{{3}})|(?P<era>{'|'.join(_YEAR_BEFORE_ERA)})[ .]?(?P<reign>0?[1-9]|[1-6][0-9]|元))"
    r"(?:年|[-/年] ?(?P<month_alone>[0-9]{1,2})月?"
    r"|[-/.年] ?(?P<month>[0-9]{1,2})[-/.月] ?(?P<day>[0-9]{1,2})日?(?:[ t][0-9]{1,2}:[0-9:]{2,5})?)?"
)
_COMPACT = re.compile(r"([12][0-9]{3})([0-9]{2})([0-9]{2})")
_SERIAL = re.compile(r"([1-7][0-9]{4})(?:\.[0-9]+)?")
_YEAR_UNCLEAR = re.compile(r"[0-9]{1,2}[-/.][0-9]{1,2}[-/.][0-9]{2,4}|[0-9]{1,2}年.*")


def parse_date(text: str, epoch: date | None = None) -> str:
    """2008-06-14, 2008-06 or 2008, from those forms, 2008/6/14, 20080614, 2008年6月14日, 平成20年6月 or H20.6.14.

    With a table's `epoch`, five digits are a spreadsheet's serial day. Four digits are always a year.
    """
    if not (typed := narrow(text).lower()):
        return ""
    if epoch and (serial := _SERIAL.fullmatch(typed)):
        return (epoch + timedelta(int(serial[1]))).isoformat()
    if compact := _COMPACT.fullmatch(typed):
        typed = "-".join(compact.groups())
    if match := _DATE.fullmatch(typed):
        year = int(match["year"] or _YEAR_BEFORE_ERA[match["era"]] + int(match["reign"].replace("元", "1")))
        month, day = match["month"] or match["month_alone"], match["day"]
        with suppress(ValueError):
            return date(year, int(month or 1), int(day or 1)).isoformat()[: 10 if day else 7 if month else 4]
    if _YEAR_UNCLEAR.fullmatch(typed):
        raise UserError(
            msg("“{value}” is not a date that starts with a full year or an era. Write it like 2008-06-14.", value=text)
        )
    raise UserError(msg("“{value}” is not a date. Write it like 2008-06-14, 2008-06 or 2008.", value=text))
