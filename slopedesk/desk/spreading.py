"""Giving many slopes a copy of one study."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from slopedesk.desk.bulk import collector_paused
from slopedesk.desk.desk import Desk
from slopedesk.desk.outcomes import Draft
from slopedesk.desk.study_appraisal import sites_of
from slopedesk.desk.study_list import StudyKey, find_study
from slopedesk.desk.study_saving import put_studies
from slopedesk.desk.study_wording import study_name
from slopedesk.desk.survey import Survey
from slopedesk.display.language import tr
from slopedesk.engine.progress import Progress, unwatched
from slopedesk.messages import UserError, msg
from slopedesk.model.form import Form
from slopedesk.model.saved_study import SavedStudy
from slopedesk.register.changes import Change
from slopedesk.studies import study_of
from slopedesk.studies.cautions import UNCHECKED
from slopedesk.studies.inputs import Values

_CODES_NAMED = 8


@dataclass
class Spread:
    """Slopes' codes. `unfinished` are among the `copied`: they lack something, such as a rating or a gauge."""

    copied: list[str] = field(default_factory=list)
    unfinished: list[str] = field(default_factory=list)
    kept: list[str] = field(default_factory=list)
    unsuited: list[str] = field(default_factory=list)

    def text(self) -> str:
        lines = [tr("Copied to {count} {count:slope|slopes}.", count=len(self.copied))]
        if self.unfinished:
            lines.append(
                tr("No result yet, so open the copy to see what it lacks: {codes}.", codes=_few(self.unfinished))
            )
        if self.kept:
            lines.append(tr("Left alone, as they have this study already: {codes}.", codes=_few(self.kept)))
        if self.unsuited:
            lines.append(tr("Left alone, as its form does not suit them: {codes}.", codes=_few(self.unsuited)))
        return "\n".join(lines)


@collector_paused()
def copy_study(
    desk: Desk, key: StudyKey, codes: Iterable[str], progress: Progress = unwatched, *, replace: bool = False
) -> Spread:
    """One change. Each copy draws on its own slope's ratings and rain, and its note says whose other inputs it has."""
    with desk.change(msg("Copy study to slopes")) as change:
        return _put_copies(desk, change, key, codes, progress, replace)


def _put_copies(
    desk: Desk, change: Change, key: StudyKey, codes: Iterable[str], progress: Progress, replace: bool
) -> Spread:
    """A function of its own, so that the copies are freed before the change reads them back."""
    spread = Spread()
    survey, saved = desk.survey, find_study(desk.survey, key)
    if saved is None or saved.disputed:
        raise UserError(msg("The study “{name}” is gone or in conflict, so it cannot be copied.", name=key.name))
    study = study_of(saved.kind)
    if study.for_slope is False:
        raise UserError(msg("This study belongs to the whole register. Name no slope."))
    source = survey.dossier(key.slope) if key.slope else None
    values = _noted(saved, source.slope.code if source else study_name(survey, saved))
    forms = _forms_of(survey, saved)
    targets = {each.slope.key: each for each in map(survey.dossier, codes) if each is not source}
    site_of, drafts = sites_of(desk), []
    for dossier in targets.values():
        progress(0, 0)
        code = dossier.slope.code
        if not all(map(dossier.suits, forms)):
            spread.unsuited.append(code)
        elif (own := find_study(survey, key._replace(slope=code))) and (own.disputed or not replace):
            spread.kept.append(code)
        else:
            spread.copied.append(code)
            drafts.append(Draft(saved.kind, saved.name, values, site_of(dossier)))
    copies = put_studies(desk, change, drafts, progress)
    spread.unfinished = [code for code, copy in zip(spread.copied, copies, strict=True) if not copy.finished]
    return spread


def _forms_of(survey: Survey, saved: SavedStudy) -> list[Form]:
    """A study is never moved to another form, where its σ and its measures' points would not hold."""
    form_ids = [saved.name] if study_of(saved.kind).on_form else saved.forms
    return [survey.forms[form_id] for form_id in form_ids if form_id in survey.forms]


def _noted(saved: SavedStudy, origin: str) -> Values:
    copied = tr("Copied from {origin}, with its sizes, losses and costs. {advice}", origin=origin, advice=UNCHECKED)
    return {**saved.inputs, "note": " ".join(filter(None, [saved.inputs.get("note"), copied]))}


def _few(codes: list[str]) -> list[str]:
    more = len(codes) - _CODES_NAMED
    return codes if more <= 0 else [*codes[:_CODES_NAMED], tr("and {count} more", count=more)]
