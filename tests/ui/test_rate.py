import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QComboBox

from slopedesk import desk
from slopedesk.desk import Desk
from slopedesk.desk.ratings import load_draft
from slopedesk.model.form import Form
from tests.samples import BANK_L, EMBANKMENT, KARTE, karte, photo_file


@pytest.fixture
def rating(user, lead):
    user.open(lead.path)
    user.press("Ctrl+2")
    return user.workspace


def wheel(widget, at):
    buttons, keys = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier
    QApplication.sendEvent(
        widget, QWheelEvent(at, at, QPoint(), QPoint(0, 120), buttons, keys, Qt.ScrollPhase.NoScrollPhase, False)
    )


@pytest.mark.parametrize(
    ("keys", "intuition", "marks"),
    [
        ("6512", 65, [1, 2]),
        ("65\n12", 65, [1, 2]),
        ("5\n12", 5, [1, 2]),
        ("10012", 100, [1, 2]),
        ("1012", 10, [1, 2]),
        ("６５１．５２", 65, [1.5, 2]),
        ("651+2.3", 65, [1.5, 2.5, 3]),
        ("651111+5", 65, [1, 1, 1, 1.5, 5]),
        ("651111.55", 65, [1, 1, 1, 1.5, 5]),
        ("6513\b2", 65, [1, 2]),
        ("652↑→→←", 65, [2.5]),
        ("65912", 65, [1, 2]),
        ("654.52", 65, [4, 2]),
        ("65\b70", 70, []),
    ],
)
def test_keys(user, rating, keys, intuition, marks):
    user.type(keys)
    assert (rating.sheet.intuition(), list(rating.sheet.answers().values())) == (intuition, marks)


def test_the_checklist_opens_only_after_the_intuition_score(user, rating):
    user.type("\n6")
    assert "A Movement" not in user.reads()
    user.type("5")
    assert "A Movement" in user.reads()


def test_the_score_is_live_and_an_unfinished_karte_is_not_submitted(user, rating):
    user.type("6512\n")
    assert (rating.sheet.score.text(), rating.state.text()) == ("24.6", "C Break-up has no answer yet.")
    assert user.survey.kartes("ahp-karte") == []


def test_a_digit_too_many_changes_no_mark(user, rating):
    user.type("65" + "1" * 9 + "3")
    assert (rating.sheet.score.text(), "past the last item" in rating.state.text()) == ("100.0", True)
    user.type("\n")
    assert (user.survey.kartes("ahp-karte"), "one item out" in rating.state.text()) == ([], True)
    user.type("\n")
    assert len(user.survey.kartes("ahp-karte")) == 1


def test_undo_on_a_sheet_takes_back_a_key_and_not_the_karte_before(user, rating):
    user.type("65" + "1" * 9 + "\n" + "70123")
    user.press("Ctrl+Z")
    user.type("1")
    assert (rating.sheet.answers(), len(user.survey.kartes("ahp-karte"))) == ({"A": 1, "B": 2, "C": 1}, 1)


def test_redo_puts_marks_back_until_another_is_typed(user, rating):
    user.type("65123")
    for keys in ("Ctrl+Z", "Ctrl+Z", "Ctrl+Y"):
        user.press(keys)
    assert rating.sheet.answers() == load_draft(rating.bench.desk, "001", "ahp-karte").entries == {"A": 1, "B": 2}
    user.type("1")
    user.press("Ctrl+Y")
    assert rating.sheet.answers() == {"A": 1, "B": 2, "C": 1}
    user.choose("Undo")  # and not "Undo: Add slopes", which is not what it would do
    assert rating.sheet.answers() == {"A": 1, "B": 2}


def test_undo_straight_after_submitting_is_not_swallowed_by_the_next_empty_field(user, rating):
    user.type("65" + "1" * 9 + "\n")
    user.press("Ctrl+Z")
    assert (user.survey.kartes("ahp-karte"), len(user.messages)) == ([], 1)
    user.press("Ctrl+Y")
    assert user.survey.dossier("001").kartes["ahp-karte"].score == 100


def test_a_withdrawn_rating_stays_as_a_draft(user, rating):
    user.type("65" + "1" * 9 + "\n")
    user.press("PgUp")
    user.click("Withdraw")
    assert (user.survey.kartes("ahp-karte"), rating.sheet.score.text()) == ([], "100.0")


def test_every_keystroke_is_on_disk_and_comes_back(user, rating, lead):
    for keys, intuition, entries in (("6", "6", {}), ("5", "65", {}), ("2", "65", {"A": 2}), (".", "65", {"A": 2.5})):
        user.type(keys)
        with Desk.open(lead.path, "A") as other:
            draft = load_draft(other, "001", "ahp-karte")
        assert (draft.intuition, draft.entries) == (intuition, entries)
    user.open(lead.path)
    user.press("Ctrl+2")
    user.type("11111111\n")
    assert user.survey.dossier("001").rating_by("A", "ahp-karte").answers["A"] == 2.5
    assert load_draft(lead, "001", "ahp-karte") is None


def test_the_unscored_fields_take_the_keyboard_too(user, rating):
    user.type("65" + "1" * 9 + "\tKurikoma\n1976\t\t\t\t\t ")
    user.press("Ctrl+Return")
    answers = user.survey.dossier("001").rating_by("A", "ahp-karte").answers
    assert (answers["map_sheet"], answers["photo_year"], answers["features"]) == ("Kurikoma", "1976", (2,))


def test_an_embankment_takes_the_keyboard_and_a_bad_number_is_held_back(user, lead):
    desk.edit_slope(lead, "001", kind="embankment")
    user.open(lead.path)
    user.press("Ctrl+2")
    user.type("6x\n")
    assert "“6x” is not a number" in user.reads()
    user.type("\b\n" + "25\n" + "115e-4\n" + "12190000\n" + "1\n")
    assert user.survey.dossier("001").kartes["embankment"].mean == pytest.approx(BANK_L)


def test_a_click_between_two_boxes_is_a_half_step(user, rating):
    user.type("65")
    strip = rating.sheet.checklist.fields["B"].widget
    QTest.mouseClick(strip, Qt.MouseButton.LeftButton, pos=QPoint(round(strip.box(2).right()) + 5, 20))
    assert rating.sheet.answers() == {"B": 2.5}


def test_others_stay_hidden_until_the_rater_has_submitted(user, lead):
    desk.submit(lead, karte("001", "B", "2 1 1 1 1 1 1 1 1"))
    user.open(lead.path, blind=True)
    for keys in ("Ctrl+1", "Ctrl+3", "Ctrl+2"):
        user.press(keys)
        assert "92.8" not in user.reads()
        assert "hidden until you" in user.reads()
    user.type("65" + "1" * 9 + "\n")
    user.press("PgUp")
    assert "B 92.8" in user.reads()


def test_the_name_is_asked_once(user, lead):
    user.open(lead.path, rater=None)
    user.press("Ctrl+2")
    user.type("Ito\n")
    user.open(lead.path, rater=None)
    user.press("Ctrl+2")
    assert ("Who is rating?" in user.reads(), user.window.shell.bench.rater) == (False, "Ito")


def test_the_wheel_zooms_about_the_pointer_and_changes_no_value(user, lead, tmp_path):
    desk.import_photos(lead, [photo_file(tmp_path / "001.png", size=(2000, 2400))])
    user.open(lead.path)
    user.press("Ctrl+2")
    view, pointer = user.workspace.photos.view, QPointF(150, 260)
    assert view.pyramid.width == 2000
    user.press("Ctrl++")
    under = view.stage.panes()[0].transform.inverted()[0].map(pointer)
    wheel(view, pointer)
    assert (view.stage.zoom, view.stage.panes()[0].transform.map(under).toTuple()) == (
        pytest.approx(1.5 * 1.25),
        pytest.approx(pointer.toTuple()),
    )
    for box in user.workspace.findChildren(QComboBox):
        box.setCurrentIndex(box.count() - 1)
        wheel(box, QPointF(5, 5))
        assert box.currentIndex() == box.count() - 1


@pytest.mark.parametrize(
    ("keys", "answers"),
    [("2.57\n", {"A": 2.5, "height_m": 7}), ("20.4\n", {"A": 2, "height_m": 0.4}), ("2.4", {"A": 2.5})],
)
def test_a_half_step_does_not_spill_into_the_number_after_it(user, lead, keys, answers):
    items = [KARTE.scored[0].model_dump(), EMBANKMENT.scored[0].model_dump()]
    mixed = desk.save_form(
        lead, Form.model_validate(KARTE.model_dump() | {"id": "mixed", "intuition": False, "items": items})
    )
    user.open(lead.path)
    user.window.shell.bench.go_to("rate", "001", mixed.id)
    user.settle()
    user.type(keys)
    assert user.workspace.sheet.answers() == answers


def test_a_critical_rainfall_of_zero_or_less_is_warned_of(user, lead):
    desk.edit_slope(lead, "001", kind="embankment")
    user.open(lead.path)
    user.press("Ctrl+2")
    user.type("6\n" + "277\n" + "115e-4\n" + "12190000\n")
    assert "L is zero or less" not in user.reads()  # a running total is no L
    user.type("1")
    assert (user.workspace.sheet.score.text()[0] in "-−", "L is zero or less" in user.reads()) == (True, True)
