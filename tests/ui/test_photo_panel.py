from collections import Counter

import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLineEdit

from slopedesk import desk
from slopedesk.desk.drawings import draw_shapes, layers_on
from slopedesk.model.drawing import Shape
from slopedesk.ui.actions import MENUS
from tests.photo_samples import aerial_photos, field_photo

LEFT, RIGHT = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton


@pytest.fixture
def view(user, lead):
    aerial_photos(lead)
    user.open(lead.path)
    user.press("Ctrl+2")
    return user.workspace.photos.view


def colour_at(view, share):
    return view.grab().toImage().pixelColor(round(share * view.width()), view.height() // 2).getRgb()[:3]


def at(view, point, side=0):
    on_screen = view.stage.panes()[side].to_screen(point)
    return QPoint(round(on_screen.real), round(on_screen.imag))


def drag(view, first, *others):
    QTest.mousePress(view, LEFT, pos=first)
    for point in others:
        QTest.mouseMove(view, point)
    QTest.mouseRelease(view, LEFT, pos=others[-1])


def shapes(user, place=0):
    dossier = user.survey.dossier("001")
    return [shape for layer in layers_on(dossier, dossier.photos[place]) for shape in layer.shapes.values()]


def test_each_view_gives_each_eye_its_photo(user, view):
    seen = {}
    for key in ("F5", "F6", "F7", "F8", "F9"):
        user.press(key)
        seen[key] = colour_at(view, 0.3), colour_at(view, 0.7)
    light, dark, old, both = (200,) * 3, (50,) * 3, (120,) * 3, (200, 50, 50)
    assert [*seen.values()] == [(light, light), (light, dark), (dark, light), (both, both), (old, light)]
    drag(view, view.rect().center(), QPoint(view.width() - 20, 50))
    assert colour_at(view, 0.7) == old


def test_zoom_is_linked_and_the_alignment_outlives_the_window(user, lead, view):
    user.press("F6")
    apart = at(view, 0.5 + 0.5j, 1) - at(view, 0.5 + 0.5j)
    view.zoom_by(3, QPointF(40, view.height() / 2))
    for key in ("Alt+L", "Alt+L", "Alt+L", "Alt+K"):
        user.press(key)
    assert at(view, 0.3 + 0.6j, 1) - at(view, 0.3 + 0.6j) == apart + QPoint(6, 2)
    user.press("Ctrl+]")
    offset = view.stage.alignment.offset
    user.open(lead.path)
    user.press("Ctrl+2")
    user.press("F8")
    alignment = user.workspace.photos.view.stage.alignment
    assert (alignment.offset, alignment.rotation_deg) == pytest.approx((offset, 0.25), abs=1e-5)


def test_drawing_in_the_enlarged_window_leaves_the_keys_with_the_sheet(user, view):
    user.type("65123")
    for key in ("F11", "F6", "Alt+1"):
        user.press(key)
    assert view.window() is not user.window
    drag(view, *(at(view, point, 1) for point in (0.8 + 0.5j, 0.5 + 0.2j, 0.2 + 0.5j)))
    user.settle()
    user.type("123121\n")
    (scarp,) = shapes(user, 1)
    assert scarp.points == pytest.approx((0.2 + 0.5j, 0.5 + 0.2j, 0.8 + 0.5j), abs=0.005)
    assert list(user.survey.dossier("001").rating_by("A", "ahp-karte").answers.values()) == [1, 2, 3, 1, 2, 3, 1, 2, 1]
    user.press("Ctrl+1")
    assert view.window() is user.window


def test_shapes_are_clicked_out_labelled_erased_and_taken_back(user, view):
    user.press("Alt+2")
    for point in (0.1 + 0.1j, 0.9 + 0.1j, 0.9 + 0.9j, 0.3 + 0.3j):
        QTest.mouseClick(view, LEFT, pos=at(view, point))
    user.press("Alt+Z")
    QTest.mouseClick(view, RIGHT)
    user.press("Alt+5")
    user.will(lambda dialog: user.type("pond\n"))
    QTest.mouseClick(view, LEFT, pos=at(view, 0.2 + 0.8j))
    assert sorted((each.kind, len(each.points), each.text) for each in shapes(user)) == [
        ("body", 3, ""),
        ("label", 1, "pond"),
    ]
    user.press("Alt+7")
    QTest.mouseClick(view, LEFT, pos=at(view, 0.5 + 0.5j))
    assert [each.kind for each in shapes(user)] == ["label"]
    assert (user.workspace.photos.undo_drawing(), len(shapes(user))) == (True, 2)
    user.press("Esc")
    user.type("651")
    user.press("Ctrl+Z")
    assert (user.workspace.sheet.answers(), len(shapes(user))) == ({}, 2)


def test_anothers_layer_shows_only_after_submitting(user, lead):
    draw_shapes(lead, [(aerial_photos(lead)[0], Shape("crack", (0.5j, 1 + 0.5j)))])
    user.open(lead.path)
    user.press("Ctrl+2")
    stage = user.workspace.photos.view.stage
    assert stage.slots[0].inks == []
    user.type("65111111111\n")
    user.press("PgUp")
    assert [ink.layer.rater for ink in stage.slots[0].inks] == ["lead"]


def test_details_are_typed_and_a_bad_one_keeps_the_dialog_open(user, view):
    def fill(dialog):
        year, number, scale = dialog.findChildren(QLineEdit)
        year.setText("S51")
        number.setText("C3-4")
        scale.setText("big")
        user.click("Apply", dialog)
        assert "not a scale" in user.reads(dialog)
        scale.setText("1/8000")
        user.click("Apply", dialog)

    user.will(fill)
    user.press("F4")
    assert "Taken 1976 · C3-4 · 1:8,000 · a.png" in user.reads()


def test_a_dropped_folder_is_offered_and_the_users_changes_count(user, lead, tmp_path):
    desk.edit_slope(lead, "002", latitude=36.0, longitude=140.0)
    field_photo(tmp_path / "field" / "a 001.jpg")
    field_photo(tmp_path / "field" / "b.jpg", (36, 0, 1), (140, 0, 0))
    field_photo(tmp_path / "field" / "c.jpg")
    user.open(lead.path)

    def confirm(dialog):
        assert [dialog.table.model().cell(1, column).text for column in range(3)] == ["b.jpg", "002", "31 m"]
        user.click("Leave out", dialog)
        dialog.table.selectRow(2)
        QTest.keyClick(dialog.slope, Qt.Key.Key_End)
        user.click("Add 2 photos", dialog)

    user.will(confirm)
    dragged = QMimeData()
    dragged.setUrls([QUrl.fromLocalFile(tmp_path / "field")])
    for kind in (QDragEnterEvent, QDropEvent):
        actions = Qt.DropAction.MoveAction | Qt.DropAction.CopyAction
        event = kind(QPointF(300, 300), actions, dragged, LEFT, Qt.KeyboardModifier.ShiftModifier)
        QApplication.sendEvent(user.window, event)
        assert (event.isAccepted(), event.dropAction()) == (True, Qt.DropAction.CopyAction)
    user.settle()
    assert [[photo.name for photo in each.photos] for each in user.survey.dossiers.values()] == [
        [],
        ["b.jpg"],
        ["c.jpg"],
    ]


def test_no_key_has_two_meanings():
    keys = Counter(key for actions in MENUS.values() for action in actions for key in getattr(action, "keys", ()))
    keys.update(f"Alt+{title.template.partition('&')[2][0].upper()}" for title in MENUS)
    assert [key for key, count in keys.items() if count > 1] == []
