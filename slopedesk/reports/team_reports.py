"""Reports to take to a team's meeting: agreement, and progress."""

from slopedesk.desk.desk import Desk, PathLike
from slopedesk.desk.team.agreement import agreement, agreement_blocks
from slopedesk.desk.team.progress import progress_blocks
from slopedesk.display.language import speaking, tr
from slopedesk.reports.study_report import write_blocks


def write_agreement_report(desk: Desk, path: PathLike, form_id: str, language: str | None = None) -> int:
    """Print the raters' agreement on one form, and its kartes, worst first. Returns the number of pages."""
    survey = desk.survey
    with speaking(language):
        blocks = agreement_blocks(survey, agreement(survey, form_id))
        name = tr("Agreement report: {name}", name=desk.path.stem)
        title = tr("Agreement report: {name}", name=survey.form(form_id).title)
        return write_blocks(path, name, title, blocks, synthetic=survey.has_synthetic)


def write_progress_report(desk: Desk, path: PathLike, form_id: str, language: str | None = None) -> int:
    """Print who owes which ratings on one form. Returns the number of pages."""
    survey = desk.survey
    with speaking(language):
        name, blocks = tr("Progress: {name}", name=desk.path.stem), progress_blocks(survey, form_id)
        title = tr("Progress: {name}", name=survey.form(form_id).title)
        return write_blocks(path, name, title, blocks, synthetic=survey.has_synthetic)
