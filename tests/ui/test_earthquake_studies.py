"""The earthquake studies in a register and in the window."""

import pytest
from PySide6.QtGui import QGuiApplication

from slopedesk.desk.demo.earthquakes import add_earthquakes
from slopedesk.desk.sites import saved_studies
from slopedesk.desk.slopes import add_slope
from slopedesk.desk.staleness import is_stale
from slopedesk.desk.study_saving import save_study
from slopedesk.model.slope import Slope
from slopedesk.studies.examples import example_values


def test_a_pasted_hazard_curve_is_kept_with_its_risk(user, lead):
    user.open(lead.path)
    user.start_study("seismic-risk", "An example with assumed values")
    hazard = user.workspace.page.editor.fields["hazard"]
    hazard.show_value([])
    QGuiApplication.clipboard().setText("350\t0.002\n700\t0.002\n")
    hazard.paste()
    user.workspace.flush()
    ((_, saved),) = saved_studies(user.survey)
    assert saved.hazard == "earthquake"
    assert saved.annual_risk == pytest.approx(0.002 * 150e6 * 0.92141, rel=1e-4)  # Φ(ln 2 / 0.49)


def test_the_demos_studies_are_finished_and_the_region_follows_its_fit(lead):
    add_slope(lead, Slope("C-02"))
    add_earthquakes(lead)
    found = {saved.kind: saved for _, saved in saved_studies(lead.survey)}
    assert [saved.finished for saved in found.values()] == [True] * 3
    assert len(found["seismic-risk"].options) == 2
    assert not is_stale(lead.survey, None, found["regional-fragility"])
    save_study(lead, "", "fragility", example_values("fragility") | {"demand_cov": 0.3}, found["fragility"].name)
    assert is_stale(lead.survey, None, found["regional-fragility"])
