"""The report of a validation, and that of profiles on their own."""

from collections.abc import Iterable, Mapping

from slopedesk.desk.desk import Desk, PathLike
from slopedesk.desk.validating import records_table, validation
from slopedesk.display.blocks import Block, Heading, Note
from slopedesk.display.karte import provisional_note
from slopedesk.display.language import speaking, tr
from slopedesk.display.profile import profile_blocks
from slopedesk.display.validation import validation_blocks
from slopedesk.model.profile import Profile
from slopedesk.reports.study_report import write_blocks


def write_validation_report(
    desk: Desk,
    path: PathLike,
    form_id: str,
    language: str | None = None,
    trigger: str = "",
    edges: Iterable[float] = (),
) -> int:
    """Print the figures of `validation`, and then the slopes behind them. Returns the number of pages."""
    survey = desk.survey
    result = validation(survey, form_id, trigger, edges)
    with speaking(language):
        listing = records_table([survey.dossier(case.code) for case in result.cases], result.form)
        blocks = [*validation_blocks(result), Heading(tr("Slopes")), listing]
        if any(case.karte.is_provisional for case in result.scored if case.karte):
            blocks.append(Note(provisional_note()))
        name = tr("Validation report: {name}", name=desk.path.stem)
        title = tr("Validation report: {name}", name=result.form.title)
        return write_blocks(path, name, title, blocks, synthetic=survey.has_synthetic)


def write_profile_report(path: PathLike, profiles: Mapping[str, Profile], language: str | None = None) -> int:
    """`profiles` are by their titles. Returns the number of pages."""
    with speaking(language):
        blocks: list[Block] = []
        for title, profile in profiles.items():
            blocks += [Heading(title), *profile_blocks(profile)]
        synthetic = any(profile.synthetic for profile in profiles.values())
        return write_blocks(path, tr("Toe gradient ratio"), tr("Profiles"), blocks, synthetic=synthetic)
