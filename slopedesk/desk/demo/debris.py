"""The demo's debris-flow hazard map, of the synthetic valley."""

from slopedesk.desk.desk import Desk
from slopedesk.desk.study_appraisal import site_of
from slopedesk.desk.study_saving import save_study
from slopedesk.display.language import tr
from slopedesk.studies.examples import example_values
from slopedesk.studies.links import STABILITY


def add_debris(desk: Desk) -> None:
    """It rests on the register's stability study if there is one, whose search is then not repeated."""
    values = example_values("debris-flow")
    if searches := STABILITY.studies(site_of(desk, None)):
        values = {key: value for key, value in values.items() if key not in ("dem", "search")}
        values["stability_study"] = searches[0].name
    save_study(desk, "", "debris-flow", values, tr("Debris-flow hazard map (example)"))
