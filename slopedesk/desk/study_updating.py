"""Running again the saved studies that are out of date."""

from dataclasses import replace

from slopedesk.desk.desk import Desk, Progress, unwatched
from slopedesk.desk.kinds.studies import (
    STUDY,
)
from slopedesk.desk.loading import load
from slopedesk.desk.running import Appraisal, run_study
from slopedesk.desk.staleness import is_stale, stale_studies
from slopedesk.desk.study_saving import put_study
from slopedesk.messages import msg
from slopedesk.studies.inputs import Values
from slopedesk.studies.site import Site


def update_studies(desk: Desk, progress: Progress = unwatched) -> int:
    """Run again every saved study that is out of date, unless it is in conflict. Returns how many."""

    def run(kind: str, values: Values, site: Site) -> Appraisal:
        return run_study(kind, values, replace(site, progress=progress))

    with desk.change(msg("Update risks")) as change:
        stale = [(dossier, saved) for dossier, saved in stale_studies(desk.survey) if dossier]
        for done, (dossier, saved) in enumerate(stale):
            progress(done, len(stale))
            if not saved.disputed:
                put_study(desk, change, dossier.slope.code, saved.kind, saved.inputs, saved.name, run=run)
        # A programme rests on the other studies, so it comes last and sees them as they are now.
        for saved in sorted(desk.survey.of(STUDY).values(), key=lambda each: not each.hazard):
            survey = load(desk.register, desk.survey, {address.slope for address in change.touched})
            if not saved.disputed and is_stale(survey, None, saved):
                put_study(desk, change, "", saved.kind, saved.inputs, saved.name, survey, run)
        return len(change.touched)
