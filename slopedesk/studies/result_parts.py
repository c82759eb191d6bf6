"""The columns, cells, notes and names that the results of several studies share."""

from collections.abc import Iterable, Sequence

from slopedesk.display.blocks import Cell, Column, Note
from slopedesk.display.charts import Dashes
from slopedesk.display.language import listed, tr
from slopedesk.display.numbers import fixed, money_unit, percent, plain, significant

DASHES: tuple[Dashes, ...] = ("solid", "dashed", "dashdot", "dotted")
"""For the lines of one chart in turn, so that they can be told apart in grey."""

_MOST_NAMED = 8
_LONGEST_PAYBACK_YEARS = 1000


def numeric_columns(*titles: str) -> list[Column]:
    return [Column(title, numeric=True) for title in titles]


def money_column(title: str) -> Column:
    """For `money_cell`, whose unit it names."""
    return Column(f"{title}\n({money_unit()[0]})", numeric=True)


def plain_cell(value: float | None) -> Cell:
    return Cell(plain(value), value)


def significant_cell(value: float | None, digits: int = 3) -> Cell:
    return Cell(significant(value, digits), value)


def percent_cell(share: float | None, decimals: int = 0) -> Cell:
    return Cell(percent(share, decimals), share)


def payback_cell(years: float | None) -> Cell:
    """None is never, which a dash would pass off as unknown."""
    if years is None:
        return Cell(tr("never"), tone="warning")
    return Cell(fixed(years, 1) if years < _LONGEST_PAYBACK_YEARS else tr("over 1,000"), years, "strong")


def warning_notes(texts: Iterable[str]) -> list[Note]:
    return [Note(text, warning=True) for text in texts]


def some_of(names: Sequence[str]) -> str:
    """The first few, and how many more there are."""
    if len(names) <= _MOST_NAMED:
        return listed(names)
    return tr("{name} and {count:,} more", name=listed(names[:_MOST_NAMED]), count=len(names) - _MOST_NAMED)
