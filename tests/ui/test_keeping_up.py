"""What is on screen, and what the menus act on, keep up with the register."""

import threading

import pytest
from PySide6.QtTest import QTest

from slopedesk import desk
from slopedesk.desk import Desk, Finding, Slope
from slopedesk.desk.gauges import put_rain
from slopedesk.ui.priority import ranking_page
from slopedesk.ui.rainfall import workspace as rainfall
from slopedesk.ui.validate import workspace as validate
from tests.photo_samples import aerial_photos
from tests.priority_samples import disputed_register, tree
from tests.samples import BANK_L, STUDY, bank, karte, one_year_of_rain


@pytest.fixture
def hold(monkeypatch):
    """Makes a module's function wait until the event that is returned is set."""
    go = threading.Event()

    def held(module, name):
        work = getattr(module, name)
        monkeypatch.setattr(module, name, lambda *arguments: go.wait(30) and work(*arguments))
        return go

    yield held
    go.set()


def test_one_slopes_risk_is_veiled_while_the_next_ones_is_slow(user, lead, hold):
    for code in ("001", "002"):
        desk.submit(lead, bank(code, "A"))
    put_rain(lead, [one_year_of_rain([BANK_L ** (1 / 0.6)])], ["001"])
    desk.save_study(lead, "001", "rail-rainfall", STUDY | {"structure": "embankment"})
    user.open(lead.path)
    user.press("Ctrl+6")
    results = user.workspace.results
    assert "¥" in user.reads(results)
    go = hold(rainfall, "_results")
    user.workspace.stepper.step(1)
    user.qtbot.waitUntil(lambda: "Computing…" in user.reads(results))
    go.set()
    user.settle()
    assert ("Import hourly rain" in user.reads(results), "Computing…" in user.reads(results)) == (True, False)


def test_an_old_ranking_is_veiled_while_the_new_one_is_slow(user, lead, hold):
    user.open(disputed_register(lead).path)
    user.choose("Priority")
    page = user.workspace.ranking
    go = hold(ranking_page, "Ranking")
    desk.save_study(lead, "002", "event-tree", tree(0.5), "slide")
    user.window.shell.bench.take_in_outside_changes()
    user.qtbot.waitUntil(lambda: "Computing…" in user.reads(page))
    assert page.childAt(page.table.geometry().topLeft()).property("role") == "veil"
    go.set()
    user.settle()
    assert ([key.slope for key in page.table.keys()], page.slopes()) == (["001", "002", "003"], ["002"])  # noqa: SIM118


def test_one_forms_validation_is_veiled_while_anothers_is_slow(user, lead, hold):
    desk.submit(lead, karte("001", "A"))
    desk.record_findings(lead, {"001": [Finding(True)]})
    user.open(lead.path)
    user.choose("Validate")
    tabs = user.workspace.tabs
    tabs.setCurrentIndex(1)
    user.settle()
    go = hold(validate, "validation")
    user.window.shell.bench.go_to("validate", form_id="embankment")
    user.qtbot.waitUntil(lambda: "Computing…" in user.reads(tabs.pages))
    go.set()
    user.settle()
    assert "Computing…" not in user.reads()


@pytest.mark.parametrize("workspace", ["Priority", "Studies"])
def test_edit_slope_opens_the_slope_that_is_selected(user, lead, workspace):
    desk.save_study(lead, "002", "event-tree", tree(4), "slide")
    user.open(lead.path)
    user.choose(workspace)
    codes = []
    user.will(lambda dialog: codes.append(dialog.fields["code"].text()) or dialog.reject())
    user.press("F2")
    assert codes == ["002"]


def test_an_outside_change_is_shown_even_if_storing_an_alignment_read_it_first(user, lead):
    aerial_photos(lead)
    user.open(lead.path)
    user.press("Ctrl+2")
    user.press("F6")
    QTest.keySequence(user.window, "Alt+L")
    desk.add_slope(lead, Slope("004"))
    user.workspace.photos.flush()
    user.window.shell.bench.take_in_outside_changes()
    assert "1 of 4" in user.reads(user.workspace.stepper)


def test_a_half_drawn_shape_goes_along_into_a_copy(user, lead, tmp_path):
    aerial_photos(lead)
    user.open(lead.path)
    user.press("Ctrl+2")
    user.press("Alt+3")
    view = user.workspace.photos.view
    view.pen.slot, view.pen.points = view.stage.slots[0], [0.2 + 0.2j, 0.4 + 0.4j]
    user.files.append([tmp_path / "copy.slopedesk"])
    user.choose("Continue in a copy")
    with Desk.open(tmp_path / "copy.slopedesk") as copy:
        assert copy.survey.dossier("001").blind_to("B").hidden_layers == 1


def test_deleting_the_only_slope_beside_a_draft_can_be_undone(user, lead):
    desk.delete_slopes(lead, ["002", "003"])
    user.open(lead.path)
    user.press("Ctrl+2")
    user.type("6512")
    user.choose("Delete slopes")
    user.press("Ctrl+Z")
    assert (list(user.survey.dossiers), user.workspace.sheet.answers()) == (["001"], {"A": 1, "B": 2})


def test_agree_offers_no_report_of_kartes_that_are_gone(user, lead):
    desk.submit(lead, karte("001", "A"))
    user.open(lead.path)
    user.choose("Agree")
    user.choose("Delete slopes")
    assert [each.title for each in user.workspace.printables()] == ["All 2 slopes"]
