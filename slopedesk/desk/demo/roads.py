"""The demo's road studies: the paper's ranking of routes, and one slide's risk to the road's users."""

from slopedesk.desk.desk import Desk
from slopedesk.desk.study_appraisal import site_of
from slopedesk.desk.study_saving import save_study
from slopedesk.display.language import tr
from slopedesk.studies import study_of
from slopedesk.studies.examples import example_values

SLOPE = "K-09"


def add_roads(desk: Desk) -> None:
    """The measures have no life, so the priorities show how such a measure is flagged."""
    save_study(desk, "", "route-ranking", example_values("route-ranking"), tr("Routes (the paper's inputs)"))
    (start,) = study_of("road-exposure").starts(site_of(desk, desk.survey.dossier(SLOPE)))
    save_study(desk, SLOPE, "road-exposure", start.values, tr("Road users (the paper's inputs)"))
