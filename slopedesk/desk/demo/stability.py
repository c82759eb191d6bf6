"""The demo's stability study: a search of the synthetic valley."""

from slopedesk.desk.desk import Desk
from slopedesk.desk.study_saving import save_study
from slopedesk.display.language import tr
from slopedesk.studies.examples import example_values


def add_stability(desk: Desk) -> None:
    save_study(desk, "", "stability-3d", example_values("stability-3d"), tr("Slope units of the valley (synthetic)"))
