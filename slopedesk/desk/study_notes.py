"""What the register adds to a study's own result."""

from slopedesk.desk.priorities.counting import GAPS, register_standings, standings
from slopedesk.desk.staleness import is_stale
from slopedesk.desk.study_wording import standing_text
from slopedesk.desk.survey import Dossier, Survey
from slopedesk.display.blocks import Note
from slopedesk.display.language import tr
from slopedesk.display.numbers import yen
from slopedesk.model.saved_study import SavedStudy


def study_notes(survey: Survey, dossier: Dossier | None, saved: SavedStudy) -> list[Note]:
    return [*stale_notes(survey, dossier, saved), *counting_notes(survey, dossier, saved)]


def stale_notes(survey: Survey, dossier: Dossier | None, saved: SavedStudy) -> list[Note]:
    if saved.annual_risk is None or not is_stale(survey, dossier, saved):
        return []
    text = tr(
        "The ratings, rain or studies that this one rests on have changed since it was saved at {risk} a year. "
        "These figures use the present ones.",
        risk=yen(saved.annual_risk),
    )
    return [Note(text, warning=True)]


def counting_notes(survey: Survey, dossier: Dossier | None, saved: SavedStudy) -> list[Note]:
    """Says so if the study has alternatives, or is left out of the priorities."""
    for each in standings(dossier) if dossier else register_standings(survey):
        if (each.saved.kind, each.saved.name) == (saved.kind, saved.name) and each.state not in ("only", *GAPS):
            text = tr("In the priorities: {standing}.", standing=standing_text(survey, each))
            return [Note(text, warning=not each.counts)]
    return []
