"""Running a study file, alone or with a register."""

from contextlib import nullcontext
from dataclasses import replace
from pathlib import Path

from slopedesk.desk.desk import Desk, PathLike
from slopedesk.desk.study_appraisal import site_of
from slopedesk.desk.study_attachments import taken_from_folder
from slopedesk.desk.study_running import Appraisal, run_study
from slopedesk.desk.study_saving import accept_offer, save_study
from slopedesk.engine.progress import Progress, unwatched
from slopedesk.files.study_file import StudyFile, read_study_file
from slopedesk.messages import UserError, msg
from slopedesk.studies.attached_tables import with_table_read
from slopedesk.studies.inputs import Values
from slopedesk.studies.site import Site


def run_study_file(
    path: PathLike,
    *,
    save: bool = False,
    with_form: bool = False,
    register: Desk | PathLike | None = None,
    author: str | None = None,
    progress: Progress = unwatched,
) -> Appraisal:
    """Run a study file. With a register, given here or in the file, it draws on that and can be saved there.

    `with_form` saves the study and also the form that it makes. Nothing is written until it has run to its end, so
    `progress` may raise to cancel it.
    """
    file = read_study_file(Path(path))
    try:
        file = with_table_read(file)
        if opened := register or file.register:
            with nullcontext(opened) if isinstance(opened, Desk) else Desk.open(opened, author) as desk:
                return _run_in_register(
                    desk, file, file.name or Path(path).stem, save or with_form, with_form, progress
                )
        if save or with_form or file.slope:
            raise UserError(msg("This needs a register. Name one in the file, or with --register."))
        return replace(run_study(file.kind, file.inputs, Site(folder=file.folder, progress=progress)), name=file.name)
    except UserError as error:
        raise UserError(msg("{path}: {problem}", path=path, problem=error.message), error.problems) from error


def _run_in_register(
    desk: Desk, file: StudyFile, name: str, save: bool, with_form: bool, progress: Progress
) -> Appraisal:
    survey = desk.survey
    site = replace(
        site_of(desk, survey.dossier(file.slope) if file.slope else None), folder=file.folder, progress=progress
    )
    values = taken_from_folder(file.kind, file.inputs, site) if save else file.inputs
    appraisal = replace(run_study(file.kind, values, site), name=name)
    offer = appraisal.offer() if with_form else None

    def run(kind: str, kept: Values, saving: Site) -> Appraisal:
        is_same = kept == values and desk.survey is survey
        return appraisal if is_same else run_study(kind, kept, replace(saving, progress=progress))

    if save:
        save_study(desk, file.slope, file.kind, appraisal.study.kept(values, site), name, run)
    return replace(appraisal, saved_form=accept_offer(desk, offer)) if offer else appraisal
