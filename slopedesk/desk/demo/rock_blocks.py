"""The demo's rock blocks: the made-up section, with few trials."""

from slopedesk.desk.desk import Desk
from slopedesk.desk.study_saving import save_study
from slopedesk.display.language import tr
from slopedesk.studies.examples import example_values

_FEWER = {"seismic_coefficient": 0.3, "seismic_coefficients": [0, 0.1, 0.2, 0.3], "trials": 4}


def add_rock_blocks(desk: Desk) -> None:
    code = "C-03" if any(each.slope.code == "C-03" for each in desk.survey.dossiers.values()) else "C-01"
    save_study(desk, code, "rock-blocks", example_values("rock-blocks") | _FEWER, tr("Rock blocks (example)"))
