"""The demo's earthquake studies: the paper's Izu fit, a synthetic region, and a cut slope's seismic risk."""

from slopedesk.desk.desk import Desk
from slopedesk.desk.study_saving import save_study
from slopedesk.display.language import tr
from slopedesk.studies.examples import example_values


def add_earthquakes(desk: Desk) -> None:
    fit = save_study(desk, "", "fragility", example_values("fragility"), tr("Izu 1974 and 1978 (the paper's counts)"))
    region = example_values("regional-fragility") | {"curves": "saved", "fragility_study": fit.name}
    save_study(desk, "", "regional-fragility", region, tr("Earthquake in a region (example)"))
    save_study(desk, "C-02", "seismic-risk", example_values("seismic-risk"), tr("Seismic risk (example)"))
