"""The priorities report: the ranking, then the funded programme and what is worth discussing."""

from pathlib import Path

from slopedesk.desk.desk import PathLike
from slopedesk.desk.priorities.review import Review, review_title
from slopedesk.display.blocks import Cell, Column, Table
from slopedesk.display.language import tr
from slopedesk.engine.progress import Progress, unwatched
from slopedesk.reports.document import Chapter, write_pdf
from slopedesk.reports.flowables import flowables


def write_priorities_report(found: Review, path: PathLike, progress: Progress = unwatched) -> int:
    """Print a `review`, in the language that it was made in, which names its sites. Returns the number of pages."""
    synthetic = found.survey.has_synthetic
    blocks = found.ranking_blocks(is_brief=True)
    ranking = [_narrowed(each) if isinstance(each, Table) else each for each in blocks]
    if found.problem:
        ranking += found.programme_blocks()
    chapters = [Chapter(tr("Priorities"), lambda: flowables(ranking), synthetic)]
    if found.programme:
        chapters.append(Chapter(found.programme.name, lambda: flowables(found.programme_blocks()[1:]), synthetic))
    return write_pdf(Path(path), review_title(found), chapters, progress)


def _narrowed(table: Table) -> Table:
    """Without empty columns, and with the lowest and highest risk by rater in one, so that names have room."""
    table = table.without_empty_columns()
    titles = [column.title for column in table.columns]
    if (lowest := tr("Lowest\nby rater")) not in titles:
        return table
    at = titles.index(lowest)

    def both(low: Cell, high: Cell) -> Cell:
        return Cell(f"{low.text}\n– {high.text}") if low.text != high.text else low

    columns = [*table.columns[:at], Column(tr("Risk\nby rater"), numeric=True), *table.columns[at + 2 :]]
    return Table(columns, [[*row[:at], both(*row[at : at + 2]), *row[at + 2 :]] for row in table.rows])
