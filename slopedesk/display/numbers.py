"""Numbers, money and times as people read them."""

import math
from datetime import datetime
from decimal import ROUND_HALF_UP, Context, Decimal

from slopedesk.display.language import language

NONE = "–"

_WIDE_ENOUGH = Context(prec=400, rounding=ROUND_HALF_UP)


def fixed(value: float | None, decimals: int, *, signed: bool = False) -> str:
    """Rounded half up, as by hand or in Excel: 35.45 is 35.5, where binary rounding can give either neighbour."""
    if value is None:
        return NONE
    rounded = _WIDE_ENOUGH.quantize(Decimal(f"{value:.15g}"), Decimal(1).scaleb(-decimals))
    return f"{rounded:{'+' if signed and rounded else ''}z,f}"


def beside_limit(value: float | None, decimals: int, limit: float | None) -> str:
    """Like `fixed`, with more decimals if rounding would land on a limit: 59.97 must not read as 60.0."""
    while value is not None and value != limit and decimals < 6 and fixed(value, decimals) == fixed(limit, decimals):
        decimals += 1
    return fixed(value, decimals)


def significant(value: float | None, digits: int = 3) -> str:
    """For frequencies and probabilities, which span many orders of magnitude."""
    if not value:
        return NONE if value is None else "0"
    if abs(value) < 1e-4:
        return f"{value:.{digits - 1}e}".replace("e-0", "e-")
    rounded = float(f"{value:.{digits - 1}e}")  # 0.09999 becomes 0.100, which has a decimal fewer
    return fixed(value, max(0, digits - 1 - math.floor(math.log10(abs(rounded)))))


def plain(value: float | None) -> str:
    """An input as it was typed, with thousands separated."""
    return NONE if value is None else f"{value:,.15g}"


def ranged(low: float, high: float, value: float | None = None) -> str:
    """A range as it can be typed."""
    ends = ("〜" if language() == "ja" else " to ").join(map(plain, (low, high)))
    return ends if value is None else f"{plain(value)} ({ends})"


def percent(share: float | None, decimals: int = 0) -> str:
    return NONE if share is None else f"{fixed(100 * share, decimals)}%"


def yen(value: float | None) -> str:
    """Money for a sentence or a headline: ¥8,645,760, or 864.6万円."""
    if value is None:
        return NONE
    if language() != "ja":
        return f"{'-' if value <= -0.5 else ''}¥{fixed(abs(value), 0)}"
    if abs(value) >= 99_999_500:
        return f"{fixed(value / 1e8, 2)}億円"
    return f"{fixed(value / 1e4, 1)}万円" if abs(value) >= 9_999.5 else f"{fixed(value, 0)}円"


def money_unit() -> tuple[str, float]:
    """The one unit of a table's money columns, and how many yen it is."""
    return ("万円", 1e4) if language() == "ja" else ("yen", 1)


def in_money_unit(value: float | None) -> str:
    size = money_unit()[1]
    return NONE if value is None else fixed(value / size, 0 if size == 1 else 1)


def date_text(moment: datetime) -> str:
    return f"{moment.year}年{moment.month}月{moment.day}日" if language() == "ja" else f"{moment:%Y-%m-%d}"


def time_text(moment: datetime) -> str:
    """A moment with a time zone is shown in this computer's; one without, such as a gauge's, is shown as it is."""
    try:
        local = moment.astimezone() if moment.tzinfo else moment
    except OSError:  # Windows knows no local time before 1970, where a clock with a flat battery may be
        local = moment
    return f"{local:%Y/%m/%d %H:%M}" if language() == "ja" else f"{local:%Y-%m-%d %H:%M}"
