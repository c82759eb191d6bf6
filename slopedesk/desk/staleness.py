"""Whether a saved study still rests on what the register holds."""

from dataclasses import dataclass
from functools import partial
from typing import NamedTuple, NoReturn

from slopedesk.desk.bulk import collector_paused
from slopedesk.desk.priorities.candidates import candidates
from slopedesk.desk.priorities.counting import GAPS, is_hidden, standings, total
from slopedesk.desk.remembering import memory_of, remembered
from slopedesk.desk.sites import bare_site, own_site, saved_studies
from slopedesk.desk.survey import Dossier, Survey
from slopedesk.model.saved_study import SavedStudy
from slopedesk.studies import study_of
from slopedesk.studies.ranges.places import central
from slopedesk.studies.site import Site


@dataclass(frozen=True)
class SlopeRisk:
    """The sum of a slope's counted risks, in yen a year, and whether ratings or rain have changed since.

    `gaps` are those of `counting.GAPS` that keep one of its studies out of the sum.
    """

    annual_risk: float | None
    is_stale: bool
    gaps: tuple[str, ...] = ()


class _Answer(NamedTuple):
    is_stale: bool | None
    saved: SavedStudy
    setting: object


class _RestsOnOthers(Exception):
    """A slope's study has asked about other slopes."""


def is_stale(survey: Survey, dossier: Dossier | None, saved: SavedStudy) -> bool:
    """Nobody can tell while blind rating hides what the study rests on.

    The window asks at every change, so a dossier keeps the answer until what belongs to no slope changes. For a study
    that rests on other slopes too, it is the survey that keeps it.
    """
    # Each entry holds the objects whose ids name it, so that no other can be given those ids.
    if dossier is not None:
        memory, setting = memory_of(dossier), _setting(survey)
        known = memory.get(id(saved))
        if known is None or known.setting != setting:
            known = memory[id(saved)] = _Answer(_from_dossier(survey, dossier, saved), saved, setting)
        if known.is_stale is not None:
            return bool(known.is_stale)
    memory, key = memory_of(survey), (id(dossier), id(saved))
    if key not in memory:
        memory[key] = _Answer(_from_survey(survey, dossier, saved), saved, dossier)
    return bool(memory[key].is_stale)


@collector_paused()
def stale_studies(survey: Survey) -> list[tuple[Dossier | None, SavedStudy]]:
    return [(dossier, saved) for dossier, saved in saved_studies(survey) if is_stale(survey, dossier, saved)]


def slope_risk(survey: Survey, dossier: Dossier) -> SlopeRisk:
    if not (studies := dossier.studies):
        return _NO_RISK
    return _risk(dossier, any(is_stale(survey, dossier, saved) for saved in studies))


@remembered
def _risk(dossier: Dossier, stale: bool) -> SlopeRisk:
    found = standings(dossier)
    states = {each.state for each in found}
    return SlopeRisk(total(found), stale, tuple(gap for gap in GAPS if gap in states))


def _from_dossier(survey: Survey, dossier: Dossier, saved: SavedStudy) -> bool | None:
    """None if the dossier is not enough."""
    try:
        return not is_hidden(dossier, saved) and _differs(saved, own_site(survey, dossier, **_ALONE))
    except _RestsOnOthers:
        return None


def _from_survey(survey: Survey, dossier: Dossier | None, saved: SavedStudy) -> bool:
    if dossier is None and survey.slopes_with_hidden:
        return False
    offered = partial(candidates, survey, partial(is_stale, survey))
    return _differs(saved, bare_site(survey, dossier, candidates=offered))


def _differs(saved: SavedStudy, site: Site) -> bool:
    study = study_of(saved.kind)
    return study.basis(central(study.inputs, saved.inputs), site) != saved.basis


@remembered
def _setting(survey: Survey) -> tuple[object, ...]:
    """All that a slope's site takes from outside its dossier, but for other slopes. It is quick to compare."""
    digests = " ".join([*(form.digest for form in survey.forms.values()), "of", *survey.versions])
    return id(survey.shared), digests, survey.shared


def _refuse(*arguments: object) -> NoReturn:
    raise _RestsOnOthers


_NO_RISK = SlopeRisk(None, is_stale=False)
_ALONE = dict.fromkeys(("all_kartes", "all_slopes", "candidates", "moved_by_band", "track_records"), _refuse)
