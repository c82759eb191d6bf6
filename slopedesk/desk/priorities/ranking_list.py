"""The ranking for a window, which sorts and filters all of it but words only the rows in sight."""

from collections.abc import Sequence
from sys import intern
from typing import NamedTuple

from slopedesk.desk.desk import Desk
from slopedesk.desk.priorities.counting import standings_by_rater, total
from slopedesk.desk.priorities.ranking import Ranked, Ranking
from slopedesk.desk.priorities.ranking_view import hazards_text, measure_text, ranking_table, remarks, row_title
from slopedesk.display.blocks import Table
from slopedesk.display.language import listed
from slopedesk.display.lazy_rows import ShortCut, lazy_table, text_key
from slopedesk.model.names import identity


class Line(NamedTuple):
    """A row of a `Ranking`, with what is slow to tell from it. `text` is its columns of words, for a filter."""

    row: Ranked
    title: str
    hazards: str
    lowest: float | None
    highest: float | None
    note: str
    text: str


def line_of(row: Ranked) -> Line:
    hazards, note = intern(hazards_text(row)), intern(listed(remarks(row)))  # most slopes have the same few
    risks = [total(found) for found in standings_by_rater(row.dossier).values()] if row.dossier else []
    rising = sorted(risks, key=lambda risk: risk or 0) or [None]
    text_key(title := row_title(row))  # it is kept, ready for a sort
    text = identity(" ".join([title, hazards, measure_text(row), note]))
    return Line(row, title, hazards, rising[0], rising[-1], note, text)


def lines_table(desk: Desk, ranking: Ranking, lines: Sequence[Line]) -> Table:
    """The `ranking_table` of these lines."""

    def table_of(some: Sequence[Line]) -> Table:
        return ranking_table(desk, ranking.survey, [ranking.with_raters(line.row) for line in some])

    return lazy_table(table_of, lines, _SORTED_BY)


_SORTED_BY: list[ShortCut[Line]] = [
    lambda line: line.row.rank,
    lambda line: None,  # a range has no one value
    lambda line: line.title,
    lambda line: line.hazards,
    lambda line: line.row.worth.risk,
    lambda line: line.lowest,
    lambda line: line.highest,
    lambda line: measure_text(line.row),
    lambda line: best.candidate.cost if (best := line.row.worth.best) else None,
    lambda line: line.row.worth.value("benefit"),
    lambda line: line.note,
]
