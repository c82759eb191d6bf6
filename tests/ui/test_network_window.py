"""`network` and the form `road-slope` in the window."""

import pytest
from PySide6.QtCore import QPointF

from slopedesk.desk.demo.network import add_network
from slopedesk.desk.sites import saved_studies
from slopedesk.desk.study_list import StudyKey
from slopedesk.ui.map.canvas import MapCanvas


def test_the_demos_network_is_opened_edited_and_kept(user, lead):
    add_network(lead)
    user.open(lead.path)
    user.press("Ctrl+7")
    user.workspace.open(StudyKey("", "network", "Road network (synthetic)"))
    user.settle()
    assert "Loss a year" in user.reads()
    user.workspace.page.editor.fields["expected_failures"].setText("2")
    user.workspace.flush()
    (saved,) = (each for _, each in saved_studies(user.survey) if each.kind == "network")
    assert (saved.finished, saved.inputs["expected_failures"]) == (True, 2)


def test_one_click_on_the_map_adds_one_place(user, lead):
    add_network(lead)
    user.open(lead.path)
    user.press("Ctrl+7")
    user.workspace.open(StudyKey("", "network", "Road network (synthetic)"))
    user.settle()
    page = user.workspace.page
    before, canvas = page.editor.values()["places"], page.results.findChild(MapCanvas)
    page.picker.click()
    for _ in range(2):
        canvas.click(QPointF(canvas.rect().center()), False)
    user.workspace.flush()
    (saved,) = (each for _, each in saved_studies(user.survey) if each.kind == "network")
    *kept, added = saved.inputs["places"]
    assert (kept, added["name"]) == (before, "Locality 1")
    assert [float(part) for part in added["at"].split(",")] == pytest.approx([38.837, 140.86], abs=0.03)
