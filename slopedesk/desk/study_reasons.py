"""Why a saved risk, and a measure's reduction of it, are what they are."""

from slopedesk.desk.desk import Desk
from slopedesk.desk.outcomes import on_own_sheet
from slopedesk.desk.sites import site_with_files
from slopedesk.desk.staleness import is_stale
from slopedesk.desk.study_running import run_study
from slopedesk.desk.study_wording import study_name
from slopedesk.desk.survey import Dossier, Survey
from slopedesk.display.language import listed, tr
from slopedesk.display.numbers import yen
from slopedesk.display.reasons import Reason
from slopedesk.model.saved_study import CAVEATS, Option, SavedStudy
from slopedesk.studies import study_of


def study_reason(desk: Desk, survey: Survey, dossier: Dossier | None, saved: SavedStudy, rater: str = "") -> Reason:
    """The saved risk, or that on one rater's sheet. Opening it runs the study."""
    outcome = saved.by_rater.get(rater) or saved.outcome

    def parts() -> list[Reason]:
        site = on_own_sheet(site_with_files(desk, survey, dossier), rater, saved.forms)
        appraisal = run_study(saved.kind, saved.inputs, site)
        figures = appraisal.figures()
        risk = yen(appraisal.result.annual_risk)
        return [each.why() for each in [figure for figure in figures if figure.value == risk][:1] or figures[:1]]

    detail = listed([study_of(saved.kind).title, *(CAVEATS[each] for each in saved.caveats if each in CAVEATS)])
    if is_stale(survey, dossier, saved):
        detail = tr("Out of date: the parts below use the present ratings and rain.")
    made_up = "synthetic_inputs" in saved.caveats or bool(saved.inputs.get("synthetic"))
    synthetic = made_up or (dossier.slope.synthetic if dossier else survey.has_synthetic)
    return Reason(study_name(survey, saved), yen(outcome.annual_risk if outcome else None), detail, parts, synthetic)


def option_reason(desk: Desk, survey: Survey, dossier: Dossier | None, saved: SavedStudy, option: Option) -> Reason:
    """A measure's risk reduction, which opens into the study's own figures for that measure."""

    def parts() -> list[Reason]:
        appraisal = run_study(saved.kind, saved.inputs, site_with_files(desk, survey, dossier))
        own = appraisal.reasons_for(option.name, option.risk_reduction)
        return [*own, study_reason(desk, survey, dossier, saved)]

    label = tr("Risk reduction a year: {measure}", measure=option.name)
    return Reason(label, yen(option.risk_reduction), tr("The study's risk, less its risk after the measure"), parts)
