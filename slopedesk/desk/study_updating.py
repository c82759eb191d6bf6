"""Running again the saved studies that are out of date."""

from dataclasses import replace

from pydantic_core import to_json

from slopedesk.desk.bulk import collector_paused
from slopedesk.desk.desk import Desk
from slopedesk.desk.kinds.studies import STUDY
from slopedesk.desk.loading import load
from slopedesk.desk.outcomes import Draft
from slopedesk.desk.staleness import is_stale
from slopedesk.desk.study_appraisal import sites_of
from slopedesk.desk.study_running import Appraisal, run_study
from slopedesk.desk.study_saving import put_studies, put_study
from slopedesk.engine.progress import Progress, unwatched
from slopedesk.messages import msg
from slopedesk.register.revisions import Address
from slopedesk.studies.inputs import Values
from slopedesk.studies.site import Site


@collector_paused()
def update_studies(desk: Desk, progress: Progress = unwatched) -> int:
    """Run again every saved study that is out of date, unless it is in conflict. Returns how many."""

    def run(kind: str, values: Values, site: Site) -> Appraisal:
        return run_study(kind, values, replace(site, progress=progress))

    with desk.change(msg("Update risks")) as change:
        put_studies(desk, change, _stale_drafts(desk, progress), progress)
        survey, loaded = desk.survey, set[Address]()
        # A programme rests on the other studies, so it comes last and sees them as they are now.
        for saved in sorted(desk.survey.of(STUDY).values(), key=lambda each: not each.hazard):
            survey = load(desk.register, survey, {address.slope for address in change.touched - loaded})
            loaded = set(change.touched)
            if not saved.disputed and is_stale(survey, None, saved):
                put_study(desk, change, "", saved.kind, saved.inputs, saved.name, survey, run)
        return len(change.touched)


def _stale_drafts(desk: Desk, progress: Progress) -> list[Draft]:
    """Those of the slopes. Copies of one study get to share their inputs."""
    survey, site_of, drafts = desk.survey, sites_of(desk), []
    shared: dict[bytes, Values] = {}
    for dossier in survey.dossiers.values():
        progress(0, 0)
        for saved in dossier.studies:
            if not saved.disputed and is_stale(survey, dossier, saved):
                values = shared.setdefault(to_json(saved.inputs), saved.inputs)
                drafts.append(Draft(saved.kind, saved.name, values, site_of(dossier)))
    return drafts
