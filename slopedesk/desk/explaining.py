"""Finding the figures of a study or a slope that have a chain of reasons."""

from collections.abc import Sequence
from dataclasses import dataclass

from slopedesk.desk.desk import Desk, PathLike
from slopedesk.desk.priorities.by_hazard import slope_reason
from slopedesk.desk.study_appraisal import appraise
from slopedesk.desk.study_export import study_title
from slopedesk.desk.study_files import run_study_file
from slopedesk.desk.study_list import study_named, study_of_slope
from slopedesk.desk.study_notes import study_notes
from slopedesk.desk.study_running import Appraisal
from slopedesk.display.blocks import Note
from slopedesk.display.explained import Explained, explained_in
from slopedesk.display.language import tr
from slopedesk.display.reasons import Reason
from slopedesk.display.slope import slope_title
from slopedesk.messages import UserError, msg


@dataclass(frozen=True)
class Subject:
    """Figures in reading order, with the warnings that must go wherever they do."""

    title: str
    figures: Sequence[Explained]
    warnings: Sequence[Note]
    is_synthetic: bool

    def reason(self, number: int = 1) -> Reason:
        if not self.figures:
            raise UserError(msg("This study has no yen figure to explain."))
        if not 1 <= number <= len(self.figures):
            raise UserError(
                msg("There is no figure {number}. Give 1 to {most}.", number=number, most=len(self.figures))
            )
        return self.figures[number - 1].why()


def of_study_file(path: PathLike, author: str | None = None) -> Subject:
    return _of_appraisal(run_study_file(path, author=author))


def of_register(desk: Desk, code: str = "", study: str = "") -> Subject:
    """A slope's whole risk, one of its studies or, with no code, a study of the whole register."""
    if not code and not study:
        raise UserError(msg("Name a slope, or a study of the whole register."))
    dossier = desk.survey.dossier(code) if code else None
    if dossier and not study:
        reason, slope = slope_reason(desk, dossier), dossier.slope
        notes = [Note(tr("This slope and its ratings are synthetic."), warning=True)] if slope.synthetic else []
        figure = Explained(reason.label, reason.value, lambda: reason)
        return Subject(slope_title(slope), [figure], notes, slope.synthetic)
    saved = study_of_slope(dossier, study) if dossier else study_named(desk.survey, study)
    return _of_appraisal(appraise(desk, dossier, saved), study_notes(desk.survey, dossier, saved))


def _of_appraisal(appraisal: Appraisal, notes: Sequence[Note] = ()) -> Subject:
    blocks = appraisal.blocks()
    warnings = [*notes, *(block for block in blocks if isinstance(block, Note) and block.warning)]
    return Subject(study_title(appraisal), list(explained_in(blocks)), warnings, appraisal.is_synthetic)
