"""Keeping studies in a register, with a slope or with the whole of it."""

from collections.abc import Sequence
from dataclasses import asdict

from slopedesk.desk.bulk import collector_paused
from slopedesk.desk.desk import Desk
from slopedesk.desk.forms import save_form
from slopedesk.desk.kinds.studies import (
    COUNTED,
    counted_address,
    scatter_address,
    study_address,
    study_id,
    study_values,
)
from slopedesk.desk.outcomes import Draft, Run, all_as_saved, as_saved
from slopedesk.desk.study_appraisal import site_of
from slopedesk.desk.study_attachments import release_files, store_files
from slopedesk.desk.study_running import run_study
from slopedesk.desk.survey import Survey
from slopedesk.display.language import say
from slopedesk.engine.progress import Progress
from slopedesk.messages import UserError, msg
from slopedesk.model.form import Form
from slopedesk.model.saved_study import SavedStudy
from slopedesk.model.scatter import scoring_key
from slopedesk.register.changes import Change
from slopedesk.studies import study_of
from slopedesk.studies.inputs import Values
from slopedesk.studies.links import LINKS
from slopedesk.studies.study import FormOffer

_WRITTEN_AT_ONCE = 500


def save_study(desk: Desk, code: str, kind: str, values: Values, name: str = "", run: Run = run_study) -> SavedStudy:
    """Keep a study's inputs, finished or not, with a slope or, if `code` is empty, with the whole register.

    It takes the place of an earlier study of that kind and name. A kind that rests on a form is named after the form.
    """
    with desk.change(msg("Edit study")) as change:
        saved = put_study(desk, change, code, kind, values, name, run=run)
    release_files(desk, saved)
    return saved


def put_study(
    desk: Desk,
    change: Change,
    code: str,
    kind: str,
    values: Values,
    name: str,
    survey: Survey | None = None,
    run: Run = run_study,
) -> SavedStudy:
    """`save_study` as one part of a change. Pass `survey` if it rests on what the change has already written."""
    site = site_of(desk, (survey or desk.survey).dossier(code) if code else None, survey)
    draft = _as_kept(Draft(kind, name, values, site))
    store_files(desk, change, kind, draft.values, site)
    saved = as_saved(draft, run)
    change.put(study_address(code, kind, saved.name), study_values(saved))
    return saved


@collector_paused()
def put_studies(desk: Desk, change: Change, drafts: Sequence[Draft], progress: Progress) -> list[SavedStudy]:
    """`put_study` for many. Progress counts each twice: when it is worked out, and when it is written."""
    drafts = list(map(_as_kept, drafts))
    for kind, _, values, site in {(draft.kind, id(draft.values)): draft for draft in drafts}.values():
        store_files(desk, change, kind, values, site)
    studies = all_as_saved(drafts, lambda done, total: progress(done, 2 * total))
    codes = [draft.site.slope.code if draft.site.slope else "" for draft in drafts]
    for start in range(0, len(studies), _WRITTEN_AT_ONCE):
        progress(len(studies) + start, 2 * len(studies))
        stop = start + _WRITTEN_AT_ONCE
        batch = zip(codes[start:stop], studies[start:stop], strict=True)
        change.put_all({study_address(code, saved.kind, saved.name): study_values(saved) for code, saved in batch})
    return studies


def _as_kept(draft: Draft) -> Draft:
    kind, name, values, site = draft
    study = study_of(kind)
    if own := sorted(values.keys() & study.overrides):
        raise UserError(msg("A saved study takes these from the register, so remove them: {keys}.", keys=own))
    if study.for_slope not in (None, site.slope is not None):
        raise UserError(
            msg("This study is saved with a slope. Name one.")
            if study.for_slope
            else msg("This study belongs to the whole register. Name no slope.")
        )
    values = study.kept(values, site)
    name = study.on_form.form_id(values) if study.on_form else name.strip() or say(study.title)
    return Draft(kind, name, LINKS[kind].as_before(name, values, site) if kind in LINKS else values, site)


def delete_study(desk: Desk, code: str, kind: str, name: str) -> None:
    """A form that the study made stays, and so does its σ."""
    with desk.change(msg("Delete study")) as change:
        change.delete(study_address(code, kind, name))
        for subject in choices_of(desk.survey, code, kind, name):
            change.delete(counted_address(code, subject))


def choices_of(survey: Survey, code: str, kind: str, name: str) -> list[str]:
    """The subjects of `counted_address` for which the user chose this study."""
    owned = survey.dossier(code).owned if code else survey.shared
    return [subject for subject, chosen in owned.get(COUNTED.name, {}).items() if chosen == study_id(kind, name)]


def accept_offer(desk: Desk, offer: FormOffer) -> Form:
    """Put a study's form into use, unless it is the newest version already. Returns it as the register has it."""
    if offer.scatter:  # first, because a σ without its form does nothing, and the form is then what Undo takes back
        with desk.change(msg("Save calibrated σ")) as change:
            change.put(scatter_address(scoring_key(offer.form)), {"scatter": asdict(offer.scatter)})
    return save_form(desk, offer.form)
