"""What a study may draw on in a register."""

from collections.abc import Callable, Sequence
from functools import cache, partial
from typing import Any

from slopedesk.desk.desk import Desk
from slopedesk.desk.kinds.studies import SCATTER, STUDY
from slopedesk.desk.movements import track_record
from slopedesk.desk.remembering import remembered
from slopedesk.desk.study_attachments import shelf_of
from slopedesk.desk.survey import Dossier, Survey
from slopedesk.desk.validating import moved_by_band
from slopedesk.model.movement import TrackRecord
from slopedesk.model.saved_study import SavedStudy
from slopedesk.model.scatter import Scatter
from slopedesk.studies import KINDS, study_of
from slopedesk.studies.links import FRAGILITY
from slopedesk.studies.site import Site


def bare_site(survey: Survey, dossier: Dossier | None, **more: Any) -> Site:
    """What the survey alone gives, which is enough to tell what a study rests on. `more` are other fields of a site."""
    return own_site(survey, dossier, **_other_slopes(survey) | more)


def own_site(survey: Survey, dossier: Dossier | None, **more: Any) -> Site:
    """`bare_site` without what it tells of other slopes."""
    return Site(
        slope=dossier.slope if dossier else None,
        kartes=dossier.kartes if dossier else {},
        gauge=survey.gauge_of(dossier.slope) if dossier else None,
        forms=survey.forms,
        versions=survey.versions,
        scatters=_scatters(survey),
        studies=[*dossier.studies, *lent_fits(survey, dossier)] if dossier else _shared_studies(survey),
        **more,
    )


def site_with_files(desk: Desk, survey: Survey, dossier: Dossier | None, **more: Any) -> Site:
    """With the register's rain and attached files, which is enough to work out a risk."""
    return sites_with_files(desk, survey, **more)(dossier)


def sites_with_files(desk: Desk, survey: Survey, **more: Any) -> Callable[[Dossier | None], Site]:
    """`site_with_files` for many slopes, whose sites then share all that is not their own."""
    return partial(own_site, survey, **_other_slopes(survey) | more, load_rain=desk.rain, shelf=shelf_of(desk, survey))


@remembered
def saved_studies(survey: Survey) -> Sequence[tuple[Dossier | None, SavedStudy]]:
    """Those of the whole register, and then each slope's."""
    of_slopes = ((dossier, saved) for dossier in survey.dossiers.values() for saved in dossier.studies)
    return [*((None, saved) for saved in survey.of(STUDY).values()), *of_slopes]


def lent_fits(survey: Survey, dossier: Dossier) -> list[SavedStudy]:
    """The register's fragility fits, but for those whose name a fit of the slope's own has."""
    return [saved for saved in _fits(survey) if FRAGILITY.find(saved.name, Site(studies=dossier.studies)) is None]


def _other_slopes(survey: Survey) -> dict[str, Any]:
    return {
        "all_kartes": survey.kartes,
        "all_slopes": lambda: [each.slope for each in survey.dossiers.values()],
        "moved_by_band": partial(_moved_by_band, survey),
        "track_records": partial(_track_records, survey),
    }


@remembered
def _fits(survey: Survey) -> list[SavedStudy]:
    return [saved for saved in survey.of(STUDY).values() if saved.kind == FRAGILITY.kind]


@remembered
def _scatters(survey: Survey) -> dict[str, Scatter]:
    return {key: scatter for key, scatter in survey.of(SCATTER).items() if scatter}


@remembered
def _track_records(survey: Survey) -> dict[str, TrackRecord]:
    return {key: track_record(each) for key, each in survey.dossiers.items()}


_moved_by_band = remembered(moved_by_band)


@remembered
def _shared_studies(survey: Survey) -> list[SavedStudy]:
    """Most of a slope's studies stay out: they are linked by name, which slopes share."""
    return [saved for dossier, saved in saved_studies(survey) if dossier is None or _is_lent(saved.kind)]


@cache
def _is_lent(kind: str) -> bool:
    return kind in KINDS and study_of(kind).lends_inputs
