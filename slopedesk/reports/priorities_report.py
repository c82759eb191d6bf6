"""The priorities report: the ranking, then the funded programme and what is worth discussing."""

from pathlib import Path

from slopedesk.desk.desk import PathLike, Progress, unwatched
from slopedesk.desk.priorities.review import Review, review_title
from slopedesk.display.blocks import Block, Table
from slopedesk.display.language import tr
from slopedesk.reports.document import Chapter, write_pdf
from slopedesk.reports.flowables import flowables


def write_priorities_report(found: Review, path: PathLike, progress: Progress = unwatched) -> int:
    """Returns the number of pages. It is in the language that the review was made in, which names its sites."""
    synthetic = found.survey.has_synthetic
    ranking = [_without_empty_columns(block) for block in found.ranking_blocks(is_brief=True)]
    if found.problem:
        ranking += found.programme_blocks()
    chapters = [Chapter(tr("Priorities"), lambda: flowables(ranking), synthetic)]
    if found.programme:
        chapters.append(Chapter(found.programme.name, lambda: flowables(found.programme_blocks()[1:]), synthetic))
    return write_pdf(Path(path), review_title(found), chapters, progress)


def _without_empty_columns(block: Block) -> Block:
    if not isinstance(block, Table):
        return block
    used = [place for place in range(len(block.columns)) if any(row[place].text for row in block.rows)]
    return Table([block.columns[place] for place in used], [[row[place] for place in used] for row in block.rows])
