import pytest
from PySide6.QtGui import QGuiApplication

from slopedesk.desk.movements import track_record
from slopedesk.desk.profiles import profile_of
from slopedesk.desk.ratings import put_ratings
from slopedesk.model.movement import Finding
from tests.samples import karte


@pytest.fixture
def lead(user, office):
    made = office.new("Lead", "K-1", "K-2", "K-3")
    put_ratings(made, [karte("K-1", "A"), karte("K-2", "A"), karte("K-3", "A", "4 4 3 3 5 4 4 4 3")])
    user.open(made.path)
    user.window.shell.show_workspace("validate")
    return user


def test_a_movement_then_the_rest_then_the_figures(lead):
    def moved(dialog):
        lead.type("2008-13\n")
        assert "not a date" in lead.reads(dialog)
        lead.type("\b\b6\tRain\t<b>crack\n")

    lead.will(moved, lambda dialog: lead.type("2024\n"))
    lead.press("M")
    lead.click("Mark the rest as not moved")
    assert [track_record(each).findings for each in lead.survey.dossiers.values()] == [
        (Finding(True, "2008-06", "rain", "<b>crack"),),
        *[(Finding(False, "2024"),)] * 2,
    ]
    lead.workspace.tabs.setCurrentIndex(1)
    lead.settle()
    assert "1 of 2 moved" in lead.reads()
    assert "0.75" in lead.reads()
    assert lead.window.size().toTuple() == (1280, 720)


def test_pasted_movements_can_be_corrected_and_cleared(lead):
    QGuiApplication.clipboard().setText("Code\tMovement\tDate\nK-1\tyes\t2007\n")
    lead.will(lambda dialog: lead.click("Import", dialog))
    lead.press("Ctrl+V")
    lead.will(lambda dialog: lead.type("2008\n"))
    lead.workspace.records.record_moved(correcting=True)
    assert track_record(lead.survey.dossier("K-1")).findings == (Finding(True, "2008"),)
    lead.press("U")
    assert "removes 1 recorded movement" in lead.messages[-1]
    assert track_record(lead.survey.dossier("K-1")).status == "unknown"


def test_a_long_pasted_profile_is_kept_whole(lead):
    def paste(dialog):
        QGuiApplication.clipboard().setText("".join(f"{x}\t{x * x / 1000}\n" for x in range(601)))
        dialog.points.paste()
        assert "0.33" in lead.reads(dialog)
        lead.click("Save", dialog)

    lead.will(paste)
    lead.press("P")
    assert len(profile_of(lead.survey.dossier("K-1")).points) == 601


def test_a_profile_is_typed_with_enter_alone(lead):
    def enter_points(dialog):
        for number in ("0", "0", "10", "6", "30", "9", ""):
            lead.type(number + "\n")
            QGuiApplication.processEvents()

    lead.will(enter_points)
    lead.press("P")
    assert profile_of(lead.survey.dossier("K-1")).toe_ratio == 2
