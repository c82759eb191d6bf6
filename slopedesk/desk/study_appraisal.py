"""Running a saved study on what the register holds."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from slopedesk.desk.desk import Desk
from slopedesk.desk.priorities.candidates import candidates
from slopedesk.desk.sites import sites_with_files
from slopedesk.desk.staleness import is_stale
from slopedesk.desk.study_reasons import option_reason
from slopedesk.desk.study_running import Appraisal, run_study
from slopedesk.desk.survey import Dossier, Survey
from slopedesk.engine.progress import Progress, unwatched
from slopedesk.model.saved_study import SavedStudy
from slopedesk.studies.site import Site


def site_of(desk: Desk, dossier: Dossier | None, survey: Survey | None = None) -> Site:
    """Pass `survey` for what a blind rater may see of the register."""
    return sites_of(desk, survey)(dossier)


def sites_of(desk: Desk, survey: Survey | None = None) -> Callable[[Dossier | None], Site]:
    """`site_of` for many slopes."""
    seen = survey or desk.survey
    offered = partial(candidates, seen, partial(is_stale, seen), partial(option_reason, desk, seen))
    return sites_with_files(desk, seen, candidates=offered)


def appraise(
    desk: Desk, dossier: Dossier | None, saved: SavedStudy, survey: Survey | None = None, progress: Progress = unwatched
) -> Appraisal:
    """Run one of `dossier.studies` on what the register holds now. A study of the whole register has no dossier."""
    appraisal = run_study(saved.kind, saved.inputs, replace(site_of(desk, dossier, survey), progress=progress))
    return replace(appraisal, name=saved.name, disputed=saved.disputed)
