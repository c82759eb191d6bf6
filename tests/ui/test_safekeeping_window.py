import sys
import threading

import pytest

from slopedesk import desk
from slopedesk.desk import Desk
from slopedesk.desk.form_drafts import form_drafts
from slopedesk.desk.kinds.photos import LAYER
from slopedesk.desk.ratings import load_draft
from slopedesk.desk.sites import saved_studies
from slopedesk.ui import dialogs
from slopedesk.ui.unexpected import LastResort
from tests.photo_samples import aerial_photos
from tests.register.test_database import sql
from tests.samples import karte
from tests.ui.test_forms_workspace import fill
from tests.ui.test_photo_panel import at, drag
from tests.ui.test_studies_window import paste


def closes_unasked(user, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(dialogs, "choose", lambda *_: None)
        return user.window.close()


def test_the_window_asks_before_it_drops_marks_that_a_read_only_file_refused(user, lead, monkeypatch):
    user.open(lead.path)
    user.press("Ctrl+2")
    user.window.shell.bench.desk.register.sql("PRAGMA query_only = ON")
    user.type("4023")
    assert not closes_unasked(user, monkeypatch)
    user.window.shell.bench.desk.register.sql("PRAGMA query_only = OFF")
    assert closes_unasked(user, monkeypatch)
    assert len(sql(lead.path, "SELECT * FROM drafts")) == 1
    user.window.show()


@pytest.mark.skipif(sys.platform == "win32", reason="Windows does not let an open file go")
def test_marks_outlive_the_file_and_go_into_a_copy(user, lead, tmp_path, monkeypatch):
    user.open(lead.path)
    user.press("Ctrl+2")
    user.type("65111111111\n")
    lead.path.unlink()
    assert not closes_unasked(user, monkeypatch)
    user.type("4023")
    user.press("PgDown")
    user.press("PgUp")
    assert (user.workspace.sheet.intuition(), "The draft is not stored." in user.reads()) == (40, True)
    user.files.append([tmp_path / "copy.slopedesk"])
    user.choose("Continue in a copy")
    assert (user.workspace.sheet.intuition(), "The draft is stored." in user.reads()) == (40, True)
    with Desk.open(tmp_path / "copy.slopedesk", "A") as copy:
        assert copy.survey.dossier("001").ratings[0].intuition == 65
        assert load_draft(copy, "002", "ahp-karte").entries == {"A": 2, "B": 3}


def test_check_and_restore(user, lead):
    user.open(lead.path)
    user.choose("Check the register")
    desk.submit(lead, karte("001", "A"))
    sql(lead.path, "UPDATE records SET fields = replace(fields, 'Slope 002', 'Other')")
    user.choose("Check the register")
    user.will(lambda dialog: user.click("Restore", dialog))
    user.choose("Restore a backup")
    whole, faulty, restored = user.messages
    assert ("is whole" in whole, "does not match" in faulty, "lead-restored" in restored) == (True, True, True)
    assert (user.survey.dossier("002").slope.name, len(sql(lead.path, "SELECT * FROM ratings"))) == ("Slope 002", 1)


def test_an_error_on_another_thread_gives_a_dialog_and_a_log(user, lead, qtbot, tmp_path, monkeypatch):
    user.open(lead.path)
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path))
    for module in (sys, threading):
        monkeypatch.setattr(module, "excepthook", module.excepthook)
    LastResort(user.window).install()
    threading.Thread(target=lambda: 1 / 0).start()
    qtbot.waitUntil(lambda: bool(user.messages))
    log = tmp_path / "SlopeDesk" / "errors.log"
    assert (str(log) in user.messages[0], "ZeroDivisionError" in log.read_text(encoding="utf-8")) == (True, True)


def refuse_writes(user, refuse=True):
    user.window.shell.bench.desk.register.sql(f"PRAGMA query_only = {refuse}")


def test_a_drawing_a_studys_inputs_and_a_forms_edit_go_into_a_copy(user, lead, tmp_path, monkeypatch):
    aerial_photos(lead)
    desk.save_study(lead, "", "ahp-weights", {"items": ["Toe", "Crown"]}, "Weights")
    user.open(lead.path)
    refuse_writes(user)

    user.press("Ctrl+2")
    user.press("Alt+1")
    view = user.workspace.photos.view
    drag(view, *(at(view, point) for point in (0.8 + 0.5j, 0.5 + 0.2j, 0.2 + 0.5j)))
    user.choose("Studies")
    user.click("Open study")
    paste(user, user.workspace.page.editor.fields["items"], "Toe\tCrown\tWater\n")
    user.choose("Forms")
    user.click("Edit form")
    fill(user, "high_hazard", "61")
    assert not closes_unasked(user, monkeypatch)

    user.files.append([tmp_path / "copy.slopedesk"])
    user.choose("Continue in a copy")
    with Desk.open(tmp_path / "copy.slopedesk") as copy:
        assert [shape.kind for layer in copy.survey.dossier("001").of(LAYER) for shape in layer.shapes.values()] == [
            "scarp"
        ]
        assert [saved.inputs["items"] for _, saved in saved_studies(copy.survey)] == [["Toe", "Crown", "Water"]]
        assert form_drafts(copy)["ahp-karte"].fields["high_hazard"] == "61"
    assert not user.window.shell.bench.unstored


def test_a_held_edit_is_stored_before_a_later_change_and_never_over_it(user, lead):
    desk.save_study(lead, "", "ahp-weights", {"items": ["Toe", "Crown"]}, "Weights")
    user.open(lead.path)
    user.choose("Studies")
    user.click("Open study")
    refuse_writes(user)
    paste(user, user.workspace.page.editor.fields["items"], "Toe\tCrown\tWater\n")
    user.workspace.open(None)
    refuse_writes(user, False)
    user.click("Delete study")
    user.close()
    lead.refresh()
    assert saved_studies(lead.survey) == []
    desk.undo(Desk.open(lead.path, "A"))
    lead.refresh()
    assert [saved.inputs["items"] for _, saved in saved_studies(lead.survey)] == [["Toe", "Crown", "Water"]]
