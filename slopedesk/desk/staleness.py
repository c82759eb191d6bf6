"""Whether a saved study still rests on what the register holds."""

from dataclasses import dataclass, replace
from functools import partial

from slopedesk.desk.candidates import candidates
from slopedesk.desk.counting import GAPS, is_hidden, standings, total
from slopedesk.desk.sites import bare_site, saved_studies
from slopedesk.desk.survey import Dossier, Survey
from slopedesk.model.saved_study import SavedStudy
from slopedesk.studies import study_of
from slopedesk.studies.ranges.places import central


@dataclass(frozen=True)
class SlopeRisk:
    """The sum of a slope's counted risks, in yen a year, and whether ratings or rain have changed since.

    `gaps` are those of `counting.GAPS` that keep one of its studies out of the sum.
    """

    annual_risk: float | None
    is_stale: bool
    gaps: tuple[str, ...] = ()


def is_stale(survey: Survey, dossier: Dossier | None, saved: SavedStudy) -> bool:
    """Nobody can tell while blind rating hides what the study rests on."""
    if is_hidden(dossier, saved) or (dossier is None and any(each.has_hidden for each in survey.dossiers.values())):
        return False
    study = study_of(saved.kind)
    site = replace(bare_site(survey, dossier), candidates=partial(candidates, survey, partial(is_stale, survey)))
    return study.basis(central(study.inputs, saved.inputs), site) != saved.basis


def stale_studies(survey: Survey) -> list[tuple[Dossier | None, SavedStudy]]:
    return [(dossier, saved) for dossier, saved in saved_studies(survey) if is_stale(survey, dossier, saved)]


def slope_risk(survey: Survey, dossier: Dossier) -> SlopeRisk:
    found = standings(dossier)
    gaps = tuple(gap for gap in GAPS if any(each.state == gap for each in found))
    return SlopeRisk(total(found), any(is_stale(survey, dossier, saved) for saved in dossier.studies), gaps)
