import re

import pytest
from PySide6.QtGui import QKeySequence

from slopedesk.display.language import speaking
from slopedesk.studies import KINDS
from slopedesk.ui.actions import MENUS
from slopedesk.ui.help.guide import section_for, sections
from slopedesk.ui.help.keys import KeySheet, key_groups
from slopedesk.ui.help.window import HelpWindow
from slopedesk.ui.shell import WORKSPACES
from tests.samples import pdf_pages


def ask(user):
    user.press("F1")
    (window,) = (each for each in user.window.findChildren(HelpWindow) if each.isVisible())
    return window


def at_top(page):
    return page.cursorForPosition(page.viewport().rect().topLeft() + page.rect().center() / 30).block().text()


def test_f1_explains_the_item_that_has_the_focus_and_prints_it(user, lead, tmp_path):
    user.open(lead.path)
    user.press("Ctrl+2")
    assert ask(user).part == "intuition"
    user.type("6512")
    window = ask(user)
    assert at_top(window.page).startswith("C Break-up")
    user.files.append([tmp_path / "help.pdf"])
    user.click("Save as PDF", window)
    assert "3.6†" in "".join(pdf_pages(tmp_path / "help.pdf"))


def test_f1_explains_the_input_that_has_the_focus_and_the_study_that_is_selected(user, lead):
    user.open(lead.path)
    user.start_study("life-cycle", "Blank inputs")
    user.workspace.page.editor.fields["strength_cov"].setFocus()
    window = ask(user)
    assert (window.key, window.part) == ("study/life-cycle", "strength_cov")
    user.click("‹ All studies")
    assert ask(user).key == "study/life-cycle"

    def ask_in_dialog(dialog):
        dialog.kind.setCurrentIndex(KINDS.index("network"))
        user.press("F1")
        assert dialog.findChild(HelpWindow).key == "study/network"
        dialog.findChild(HelpWindow).close()
        dialog.reject()

    user.will(ask_in_dialog)
    user.click("New study")


def test_f1_elsewhere_opens_the_guide_and_search_goes_through_everything(user, lead):
    user.open(lead.path)
    user.press("Ctrl+4")
    window = ask(user)
    assert window.page.title == "Lead a team"
    window.search.setText("ＶＯＥＬＬＭＹ coulomb")
    assert [item.text() for item in window.listed()] == ["Debris flow and hazard map"]
    window.search.setText("zzzz")
    assert window.page.toPlainText() == "No page of the help has “zzzz”."


def test_every_workspace_has_its_own_section_at_the_same_place_in_both_guides():
    def pictures(tongue):
        return [re.findall(r"images/([\w-]+)-(?:en|ja)\.png", each.markdown) for each in sections(tongue)]

    assert len({section_for(name) for name in ("", *WORKSPACES, "photos", "map")}) == len(WORKSPACES) + 3
    assert pictures("ja") == pictures("en")


@pytest.mark.parametrize("tongue", ["en", "ja"])
def test_the_sheet_of_keys_is_complete_and_fits_a_small_screen_and_one_page(user, lead, tmp_path, tongue):
    user.open(lead.path)
    with speaking(tongue):
        sheet = KeySheet(user.window, MENUS)
        listed = {keys for group in key_groups(user.window, MENUS).values() for keys, _ in group}
    sheet.show()
    user.settle()
    assert (sheet.width() <= 1280, sheet.height() <= 660, sheet.page.verticalScrollBar().maximum()) == (True, True, 0)
    in_menus = (each.shortcut() for menu in user.window.menus.actions() for each in menu.menu().actions())
    arrows = str.maketrans({"←": "Left", "→": "Right", "↑": "Up", "↓": "Down"})
    assert {keys.toString() for keys in in_menus if keys != QKeySequence()} <= {
        keys.translate(arrows) for keys in listed
    }
    user.files.append([tmp_path / "keys.pdf"])
    sheet.page.save_pdf()
    assert len(pdf_pages(tmp_path / "keys.pdf")) == 1
    sheet.close()
