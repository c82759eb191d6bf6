"""Reports of one result: a study, or agreement."""

from collections.abc import Sequence
from pathlib import Path

from slopedesk.desk.desk import PathLike
from slopedesk.desk.study_export import study_blocks, study_title
from slopedesk.desk.study_running import Appraisal
from slopedesk.display.blocks import Block
from slopedesk.display.language import say, speaking
from slopedesk.reports.document import Chapter, write_pdf
from slopedesk.reports.flowables import flowables


def write_study_report(appraisal: Appraisal, path: PathLike, language: str | None = None) -> int:
    """Print a study that has been run, with the source of its method. Returns the number of pages."""
    with speaking(language):
        kind, blocks = say(appraisal.study.title), study_blocks(appraisal)
        return write_blocks(path, kind, study_title(appraisal), blocks, synthetic=appraisal.is_synthetic)


def write_blocks(path: PathLike, name: str, title: str, blocks: Sequence[Block], *, synthetic: bool = False) -> int:
    return write_pdf(Path(path), name, [Chapter(title, lambda: flowables(blocks), synthetic)])
