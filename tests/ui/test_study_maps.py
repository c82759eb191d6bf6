"""A study's maps, exports and slopes in the window, and drawing on its relief."""

from dataclasses import replace
from typing import Annotated

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from slopedesk.desk.sites import saved_studies
from slopedesk.desk.study_list import StudyKey
from slopedesk.desk.study_watching import add_watched
from slopedesk.messages import msg
from slopedesk.studies import life_cycle
from slopedesk.studies.attached import TerrainInputs
from slopedesk.studies.examples import example_values
from slopedesk.studies.inputs import About, Inputs
from slopedesk.studies.site import Site
from slopedesk.ui.studies.editor import StudyEditor
from slopedesk.ui.tasks import Cancelled
from slopedesk.ui.widgets.map_figure import FilmView, MapFigureView
from tests.terrain_study import DEM, install

LEFT = Qt.MouseButton.LeftButton


@pytest.fixture
def runs(user, lead, monkeypatch):
    """Of a study that has just been created in the window."""
    runs = install(monkeypatch)
    user.open(lead.path)
    user.press("Ctrl+7")

    user.start_study("life-cycle", "The paper's example")
    return runs


def test_one_run_serves_creating_renaming_copying_exporting_and_printing(user, runs, tmp_path):
    user.will(lambda dialog: (dialog.name.setText("Valley"), dialog.accept()), lambda dialog: dialog.accept())
    user.click("Rename")
    user.click("Copy study")
    user.files.append([tmp_path / "out.gpkg"])
    user.click("Export")
    user.workspace.printables()[0].write(tmp_path / "out.pdf", "en", lambda *_: None)
    assert sorted((saved.name, saved.finished) for _, saved in saved_studies(user.survey)) == [
        ("Valley", True),
        ("Valley 2", True),
    ]
    assert (len(runs), (tmp_path / "out.gpkg").exists()) == (1, True)


def test_an_edit_replaces_the_result_that_is_reused(user, runs):
    user.workspace.page.editor.fields["years"].setText("25")
    user.workspace.flush()
    (key,) = (StudyKey("", saved.kind, saved.name) for _, saved in saved_studies(user.survey))
    assert (user.workspace.page.result_of(key).inputs.years, len(runs)) == (25, 2)
    user.window.shell.undo()
    user.settle()
    assert user.workspace.page.result_of(key).inputs.years == 36


def test_cancelling_a_new_study_adds_nothing(lead, monkeypatch):
    def cancel(done, total):
        raise Cancelled

    monkeypatch.setattr(life_cycle, "STUDY", replace(life_cycle.STUDY, run=lambda inputs, site: site.progress(0, 1)))
    with pytest.raises(Cancelled):
        add_watched(lead, StudyKey("", "life-cycle", "New"), example_values("life-cycle"), cancel)
    assert saved_studies(lead.survey) == []


def test_slopes_are_added_in_one_step_of_undo(user, runs):
    assert user.window.width() == 1280
    before = set(user.survey.dossiers)
    user.will(lambda dialog: user.click("Add", dialog))
    user.click("Add to the register")
    assert (set(user.survey.dossiers) - before, len(runs)) == ({"001-2", "u2"}, 1)
    user.window.shell.undo()
    assert set(user.survey.dossiers) == before


def test_the_wheel_zooms_only_with_ctrl_and_a_film_plays_to_its_end(user, runs):
    canvas, film = user.window.findChild(MapFigureView).pane.canvas, user.window.findChild(FilmView)

    def wheel(keys):
        at, phase = QPointF(200, 100), Qt.ScrollPhase.NoScrollPhase
        event = QWheelEvent(at, at, QPoint(), QPoint(0, 120), Qt.MouseButton.NoButton, keys, phase, False)
        before = canvas.view.grain
        QApplication.sendEvent(canvas, event)
        return canvas.view.grain < before, event.isAccepted()

    assert wheel(Qt.KeyboardModifier.NoModifier) == (False, False)
    assert wheel(Qt.KeyboardModifier.ControlModifier) == (True, True)
    user.click("Play")
    user.qtbot.waitUntil(lambda: (film.time.text(), film.play.text()) == ("20 s", "Play"), timeout=20_000)


class Section(Inputs):
    name: Annotated[str, About(msg("Name"))]
    line: Annotated[list[list[float]], About(msg("Line"), shape="line")]


class Drawn(TerrainInputs):
    release: Annotated[list[list[float]], About(msg("Outline"), shape="outline")]
    sections: Annotated[list[Section], About(msg("Section"))]


@pytest.fixture
def editor(user, lead, monkeypatch):
    monkeypatch.setattr(Site, "grid", lambda site, given: DEM)
    user.open(lead.path)
    editor = StudyEditor(replace(life_cycle.STUDY, inputs=Drawn))
    user.qtbot.addWidget(editor)
    editor.show_values({"dem": "example:valley", "sections": [{"name": "A"}]})
    return editor


def dot(dialog, x, y):
    return QPoint(*dialog.canvas.view.dots(np.array([x, y])).round().astype(int).tolist())


def click(dialog, *points):
    for point in points:
        QTest.mouseClick(dialog.canvas, LEFT, pos=dot(dialog, *point))


def test_an_outline_is_clicked_dragged_and_mended(user, editor):
    def draw(dialog):
        click(dialog, (0, 0), (50, 50), (50, 0), (0, 50))
        dialog.accept()
        assert "crosses itself" in user.reads(dialog)
        QTest.keyClick(dialog.canvas, Qt.Key.Key_Delete)
        QTest.mousePress(dialog.canvas, LEFT, pos=dot(dialog, 0, 0))
        QTest.mouseMove(dialog.canvas, dot(dialog, -40, 10))
        QTest.mouseRelease(dialog.canvas, LEFT, pos=dot(dialog, -40, 10))
        click(dialog, (90, 90))
        dialog.undo()
        dialog.accept()

    user.will(draw)
    editor.fields["release"].draw()
    user.settle()
    assert np.array(editor.values()["release"]) == pytest.approx(np.array([(-40, 10), (50, 50), (50, 0)]), abs=0.5)


def test_an_area_is_any_two_corners_and_a_line_is_pasted_into_a_row(user, editor):
    def paste(dialog):
        for text, is_open in (("0\t0\n20\t140", True), ("0\t0\n140\t-20", False)):
            QApplication.clipboard().setText(text)
            dialog.table.paste()
            dialog.accept()
            assert dialog.isVisible() == is_open

    user.will(lambda dialog: (click(dialog, (100, -50), (-100, 50)), dialog.accept()), paste)
    editor.fields["area"].draw()
    assert editor.values()["area"] == pytest.approx([-100, -50, 100, 50], abs=0.5)
    editor.show_values({**editor.values(), "area": None})
    editor.fields["sections"].detail.controls["line"].draw()
    user.settle()
    assert editor.values()["sections"] == [{"name": "A", "line": [[0, 0], [140, -20]]}]


@pytest.mark.parametrize(("text", "value"), [("１, 2; −3\t4.5", [[1, 2], [-3, 4.5]]), ("1, 2; 3", "1, 2; 3")])
def test_a_place_can_be_typed(editor, text, value):
    editor.fields["release"].text.setText(text)
    assert editor.values()["release"] == value


def test_an_areas_hint_names_its_corners_as_its_help_does(editor):
    hints = [editor.fields[key].text.placeholderText() for key in ("area", "release")]
    assert hints == ["west, south; east, north", "east, north; east, north"]
