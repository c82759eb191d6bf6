"""The priorities report: the ranking, then the funded programme and what is worth discussing."""

from pathlib import Path

from slopedesk.desk.desk import PathLike
from slopedesk.desk.priorities.review import Review, review_title
from slopedesk.display.blocks import Table
from slopedesk.display.language import tr
from slopedesk.engine.progress import Progress, unwatched
from slopedesk.reports.document import Chapter, write_pdf
from slopedesk.reports.flowables import flowables


def write_priorities_report(found: Review, path: PathLike, progress: Progress = unwatched) -> int:
    """Print a `review`, in the language that it was made in, which names its sites. Returns the number of pages."""
    synthetic = found.survey.has_synthetic
    blocks = found.ranking_blocks(is_brief=True)
    ranking = [each.without_empty_columns() if isinstance(each, Table) else each for each in blocks]
    if found.problem:
        ranking += found.programme_blocks()
    chapters = [Chapter(tr("Priorities"), lambda: flowables(ranking), synthetic)]
    if found.programme:
        chapters.append(Chapter(found.programme.name, lambda: flowables(found.programme_blocks()[1:]), synthetic))
    return write_pdf(Path(path), review_title(found), chapters, progress)
