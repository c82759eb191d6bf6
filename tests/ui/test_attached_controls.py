import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent

from slopedesk.desk import check, save_study
from slopedesk.desk.kinds.studies import STUDY
from slopedesk.desk.profiles import profile_of
from slopedesk.desk.study_appraisal import site_of
from slopedesk.desk.study_list import StudyKey
from slopedesk.model.slope import Slope
from slopedesk.model.synthetic_valley import valley
from slopedesk.studies import rock_paths
from slopedesk.ui.studies.editor import StudyEditor
from slopedesk.ui.studies.page import StudyPage
from slopedesk.ui.studies.section_cutting import LineDialog
from tests.elevation_samples import hillside, use_summit_study


@pytest.fixture
def page(user, lead, monkeypatch):
    use_summit_study(monkeypatch)
    saved = save_study(lead, "", "rock-paths", {}, "summit")
    user.open(lead.path)
    made = StudyPage(user.window.shell.bench)
    made.setParent(user.window)
    made.show()
    made.show_study(StudyKey("", "rock-paths", "summit"), saved)
    user.settle()
    return made


def test_dropped_files_are_described_and_kept(user, page, tmp_path):
    control, dropped = page.editor.fields["dem"], QMimeData()
    dropped.setUrls([QUrl.fromLocalFile(path) for path in (hillside(tmp_path), tmp_path / "hill.prj")])
    keys = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
    control.dropEvent(QDropEvent(QPointF(), Qt.DropAction.CopyAction, dropped, *keys))
    user.qtbot.waitUntil(lambda: any(saved.finished for saved in user.survey.of(STUDY).values()), timeout=30_000)
    user.settle()
    assert control.choice.currentText() == "hill.asc"
    assert "30 × 20 cells, cell 10 m, 102.5 to 247.5 m\nJGD2011 / Japan Plane Rectangular CS IX" in user.reads(control)
    assert check(user.window.shell.bench.desk.path) == []


def test_a_bad_file_leaves_the_input_as_it_was(user, page, tmp_path):
    (tmp_path / "notes.asc").write_text("hello", encoding="utf-8")
    for key, said in (("dem", "notes.asc holds no grid"), ("houses", "notes.asc is not a readable GeoJSON")):
        control = page.editor.fields[key]
        user.files.append([tmp_path / "notes.asc"])
        user.click("Choose", control)
        assert said in user.messages[-1]
        assert (control.given(), control.site.shelf.waiting) == (None, {})


def draw_a_line(user, path, line):
    def choose(dialog):
        dialog.files.take([path])
        user.click("Draw the line", dialog)

    def draw(dialog):
        dialog.canvas.show_points(line)
        dialog.canvas.edited.emit()
        user.click("Use this", dialog)

    user.will(choose, draw)


def test_a_profile_is_cut_from_a_file(user, lead, tmp_path):
    def cut(dialog):
        user.click("Cut from elevation files", dialog)
        user.click("Save", dialog)

    user.open(lead.path)
    user.window.shell.show_workspace("validate")
    user.will(cut)
    draw_a_line(user, hillside(tmp_path), [[10, 50], [130, 140]])
    user.press("P")
    profile = profile_of(user.survey.dossier("001"))
    assert (profile.length_m, profile.drop_m) == (150, 60)


def test_a_cut_section_keeps_the_surface_and_starts_the_rock_at_its_top(user, lead, tmp_path):
    user.open(lead.path)
    editor = StudyEditor(rock_paths.STUDY)
    editor.setParent(user.window)
    editor.use_site(site_of(lead, None))
    editor.show_values({"ground": [[0, 9], [9, 0]], "normal_restitution": [0.4], "surface_source": "Tests"})
    draw_a_line(user, hillside(tmp_path), [[30, 50], [10, 50]])
    editor.fields["ground"].cut_section()
    ground = [[0, 115], [10, 110], [20, 105]]
    assert editor.values() == {"ground": ground, "normal_restitution": [0.4, 0.4], "start": [0, 115]}


def test_the_line_is_drawn_around_the_slope(qtbot):
    """From zone X's origin, it is 0.02667° east at 86.84 km a degree, and 1.175° south at 111.01 km."""
    dialog = LineDialog(None, valley(), Slope("K-1", latitude=38.825, longitude=140.86))
    qtbot.addWidget(dialog)
    assert dialog.canvas.map.markers[0].points[0] == pytest.approx([2316, -130_440], abs=20)
