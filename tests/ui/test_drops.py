import time
from dataclasses import replace

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QTimer, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication

from slopedesk import desk
from slopedesk.desk.maps.placing import backgrounds
from slopedesk.desk.sites import saved_studies
from slopedesk.files.forms import write_form
from slopedesk.resources import EXAMPLES
from slopedesk.studies import life_cycle
from tests.map_samples import raster
from tests.samples import KARTE


def drop(user, *paths):
    """Returns what the window said that the drop would do."""
    dragged, said = QMimeData(), ""
    dragged.setUrls([QUrl.fromLocalFile(path) for path in paths])
    for kind in (QDragEnterEvent, QDropEvent):
        keys = Qt.KeyboardModifier.NoModifier
        event = kind(QPointF(300, 300), Qt.DropAction.CopyAction, dragged, Qt.MouseButton.LeftButton, keys)
        QApplication.sendEvent(user.window, event)
        said += user.reads(user.window.drop_hint)
    user.settle()
    return said


def table(path, text):
    path.write_text(text, encoding="utf-8")
    return path


def pressing(user, text):
    def press(dialog):
        user.settle()
        user.click(text, dialog)

    return press


def test_a_register_dropped_on_the_welcome_view_opens(user, lead):
    user.open(lead.path)
    user.choose("Close register")
    assert drop(user, lead.path) == f"Drop to open {lead.path.name}"
    assert len(user.survey.dossiers) == 3


def test_a_table_dropped_on_the_welcome_view_goes_into_a_new_register(user, lead, tmp_path):
    user.open(lead.path)
    user.choose("Close register")
    user.files.append([tmp_path / "new.slopedesk"])
    user.will(pressing(user, "Continue"), pressing(user, "Import"))
    drop(user, table(tmp_path / "list.csv", "Code,Name\n900,Far"))
    assert user.messages[0] == "Which register is to take list.csv?"
    assert (user.window.shell.bench.desk.path.stem, list(user.survey.dossiers)) == ("new", ["900"])


def test_slopes_are_imported_before_the_ratings_dropped_with_them(user, lead, tmp_path):
    ratings = table(tmp_path / "marks.csv", "Code,Rater,A,B,C,D,E,F,G,H,I\n900,Sato,1,1,1,1,1,1,1,1,1")
    slopes = table(tmp_path / "list.csv", "Code,Name\n900,Far")
    user.open(lead.path)

    def confirm(dialog):
        assert [choice.currentText() for _, choice in dialog.rows] == ["Import as ratings", "Import as slopes"]
        assert "cannot take letter.docx" in user.reads(dialog)
        dialog.accept()

    user.will(confirm, pressing(user, "Import"), pressing(user, "Import"))
    drop(user, ratings, slopes, tmp_path / "letter.docx")
    assert user.survey.dossiers["900"].kartes[KARTE.id].ratings[0].score == 100


def test_a_register_dropped_on_another_is_merged_or_opened_as_the_user_chooses(user, lead, office):
    other = office.copy(lead, "B")
    desk.edit_slope(other, "002", name="Renamed")
    user.open(lead.path)
    user.will(pressing(user, "Continue"), pressing(user, "Back up and merge"))
    assert "Merge into this register / Open in place" in drop(user, other.path)
    assert (user.window.shell.bench.desk.path, user.survey.dossiers["002"].slope.name) == (lead.path, "Renamed")

    def open_it(dialog):
        dialog.rows[0][1].setCurrentText("Open in place of this register")
        dialog.accept()

    user.will(open_it)
    drop(user, other.path)
    assert user.window.shell.bench.desk.path == other.path


def test_a_form_and_a_study_file_are_kept_once_confirmed(user, lead, tmp_path):
    write_form(tmp_path / "own.toml", KARTE.revised(id="own"))
    files = tmp_path / "own.toml", EXAMPLES / "event-tree.toml"
    user.open(lead.path)
    user.will(lambda dialog: dialog.reject())
    drop(user, *files)
    assert ("own" in user.survey.forms, saved_studies(user.survey)) == (False, [])
    user.will(pressing(user, "Continue"))
    drop(user, *files)
    assert "own" in user.survey.forms
    assert [saved.kind for _, saved in saved_studies(user.survey)] == ["event-tree"]
    assert user.window.shell.current_name == "studies"


@pytest.mark.parametrize(
    ("text", "title"),
    [
        ("datetime,Rain (mm)\n2020-01-01 01:00,0\n2020-01-01 02:00,3", "Import hourly rain"),
        ("Code,Movement\n001,yes", "Import movements"),
        ("Code,Distance,Elevation\n001,0,100\n001,10,90", "Import profiles"),
    ],
)
def test_a_table_reaches_the_preview_of_its_kind(user, lead, tmp_path, text, title):
    titles = []
    user.open(lead.path)
    user.will(pressing(user, "Continue"), lambda dialog: titles.append(dialog.windowTitle()) or dialog.reject())
    drop(user, table(tmp_path / "table.csv", text))
    assert titles == [title]


def test_a_geotiff_becomes_a_background(user, lead, tmp_path):
    raster(tmp_path / "map.tif")
    user.open(lead.path)
    user.will(pressing(user, "Continue"))
    drop(user, tmp_path / "map.tif")
    assert len(backgrounds(user.survey)) == 1


def test_a_file_that_no_register_takes_is_refused_with_what_to_do(user, lead, tmp_path):
    user.open(lead.path)
    for name, advice in {"a.docx": "It takes tables", "a.XLS": "as .xlsx", "a.dbf": ".shp", "a.zip": "a study"}.items():
        said = drop(user, tmp_path / name)
        assert (f"cannot take {name}" in said, advice in said, user.messages.pop()) == (True, True, said)


def test_a_study_file_that_runs_long_is_cancelled_and_nothing_is_kept(user, lead, monkeypatch):
    study = life_cycle.STUDY

    def run(inputs, site):
        for step in range(1000):
            site.progress(step, 1000)
            time.sleep(0.005)
        return study.run(inputs, site)

    def cancel():
        if (dialog := QApplication.activeModalWidget()) and "Computing…" in user.reads(dialog):
            dialog.reject()

    monkeypatch.setattr(life_cycle, "STUDY", replace(study, run=run))
    user.open(lead.path)
    QTimer(user.window, interval=10, timeout=cancel).start()
    user.will(pressing(user, "Continue"))
    drop(user, EXAMPLES / "life-cycle.toml")
    assert (saved_studies(user.survey), user.window.statusBar().currentMessage()) == (
        [],
        "Cancelled. Nothing was changed.",
    )


def test_a_study_file_with_a_fault_is_named_and_not_kept(user, lead, tmp_path):
    user.open(lead.path)
    user.will(pressing(user, "Continue"))
    drop(user, table(tmp_path / "mine.toml", 'kind = "life-cycle"\nyears = -1\n'))
    assert ("mine.toml" in user.messages[0], saved_studies(user.survey)) == (True, [])
