"""What a study may draw on in a register."""

from dataclasses import replace
from functools import partial

from slopedesk.desk.attaching import shelf_of
from slopedesk.desk.desk import Desk
from slopedesk.desk.kinds.studies import (
    SCATTER,
    STUDY,
)
from slopedesk.desk.movements import track_record
from slopedesk.desk.survey import Dossier, Survey
from slopedesk.desk.validating import moved_by_band
from slopedesk.model.saved_study import SavedStudy
from slopedesk.studies import KINDS, study_of
from slopedesk.studies.links import FRAGILITY
from slopedesk.studies.site import Site


def bare_site(survey: Survey, dossier: Dossier | None) -> Site:
    """What the survey alone gives, which is enough to tell what a study rests on."""
    return Site(
        slope=dossier.slope if dossier else None,
        kartes=dossier.kartes if dossier else {},
        gauge=survey.gauge_of(dossier.slope) if dossier else None,
        forms=survey.forms,
        versions=survey.versions,
        scatters={key: scatter for key, scatter in survey.of(SCATTER).items() if scatter},
        all_kartes=survey.kartes,
        all_slopes=lambda: [each.slope for each in survey.dossiers.values()],
        studies=[*dossier.studies, *lent_fits(survey, dossier)] if dossier else _shared_studies(survey),
        moved_by_band=partial(moved_by_band, survey),
        track_records=lambda: {key: track_record(each) for key, each in survey.dossiers.items()},
    )


def site_with_files(desk: Desk, survey: Survey, dossier: Dossier | None) -> Site:
    """With the register's rain and attached files, which is enough to work out a risk."""
    return replace(bare_site(survey, dossier), load_rain=desk.rain, shelf=shelf_of(desk, survey))


def saved_studies(survey: Survey) -> list[tuple[Dossier | None, SavedStudy]]:
    """Those of the whole register, and then each slope's."""
    of_slopes = ((dossier, saved) for dossier in survey.dossiers.values() for saved in dossier.studies)
    return [*((None, saved) for saved in survey.of(STUDY).values()), *of_slopes]


def lent_fits(survey: Survey, dossier: Dossier) -> list[SavedStudy]:
    """The register's fragility fits, but for those whose name a fit of the slope's own has."""
    own = Site(studies=dossier.studies)
    fits = (saved for saved in survey.of(STUDY).values() if saved.kind == FRAGILITY.kind)
    return [saved for saved in fits if FRAGILITY.find(saved.name, own) is None]


def _shared_studies(survey: Survey) -> list[SavedStudy]:
    """Most of a slope's studies stay out: they are linked by name, which slopes share."""
    return [saved for dossier, saved in saved_studies(survey) if dossier is None or _is_lent(saved.kind)]


def _is_lent(kind: str) -> bool:
    return kind in KINDS and study_of(kind).lends_inputs
