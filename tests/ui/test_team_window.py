from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QLabel

from slopedesk import desk
from slopedesk.desk.ratings import put_ratings
from slopedesk.ui.agree.conflicts_dialog import settle_conflicts
from slopedesk.ui.widgets.strip import Strip
from tests.samples import bank, karte, pdf_pages


def test_a_lead_assigns_and_packs_and_a_rater_works_through_the_pack(user, lead, tmp_path):
    user.open(lead.path, rater="Lead")
    user.press("Ctrl+4")

    def name_the_team(dialog):
        user.type("A\nB")
        user.click("Assign", dialog)
        assert "3 raters, but 2 are named" in user.reads(dialog)
        user.type("\nC")
        user.click("Assign", dialog)

    user.will(name_the_team, lambda dialog: user.click("Choose a folder", dialog))
    user.click("Assign slopes")
    user.files.append([tmp_path / "out"])
    user.click("Export packs")

    pack = tmp_path / "out" / "lead-B.slopedesk"
    user.open(pack, rater="Someone else", blind=True)
    user.type(("50" + "1" * 9 + "\n") * 2)
    user.open(lead.path, rater="Lead")
    user.files.append([pack])
    user.will(lambda dialog: user.click("Back up and merge", dialog))
    user.press("Ctrl+M")
    assert [len(load.owed) for load in desk.workloads(user.survey, "ahp-karte")] == [3, 1, 3]

    user.press("Ctrl+4")
    user.workspace.raters.selectRow(1)
    user.workspace.filter.setFocus()
    user.type("Still")
    assert len(user.workspace.slopes.keys()) == 1
    user.files.append([tmp_path / "progress.pdf"])
    user.will(lambda dialog: [user.click(text, dialog) for text in ("Save as PDF", "Close")])
    user.press("Ctrl+P")
    assert "66%" in pdf_pages(tmp_path / "progress.pdf")[0]


def test_a_round_is_opened_a_rater_revises_and_a_consensus_ends_it(user, lead):
    put_ratings(lead, [karte("001", "A", "4 4 1 1 1 1 1 1 1"), karte("001", "B")])
    user.open(lead.path)
    user.press("Ctrl+3")
    user.click("Open a round on 1 due")
    user.press("Ctrl+2")
    assert "Round 2: revise your marks" in user.reads()
    user.type("↑" * 9 + "1\n")
    revised = user.survey.dossier("001").kartes["ahp-karte"]
    assert (revised.before.scores["A"], revised.scores["A"]) == (73.9, 86)

    def agree(dialog):
        user.type("2")
        dialog.reason.setFocus()
        user.type("Sharp in the 1976 photo")
        user.press("Ctrl+Return")

    user.window.shell.bench.go_to("agree", "001")
    user.will(agree)
    user.click("Record consensus")
    assert all(words in user.reads() for words in ("AHP score, consensus", "High 93.0", "was 0.68"))
    assert [each.mark for each in user.workspace.findChildren(Strip) if each.isVisible()] == [1, 2, *[1] * 7]


def test_a_name_typed_into_the_list_of_raters_gets_a_line_of_its_own(user, lead):
    put_ratings(lead, [karte("001", "A")])
    user.open(lead.path)
    user.press("Ctrl+4")

    def add_a_name(dialog):
        user.type("B")
        assert dialog.raters.toPlainText().splitlines() == ["A", "B"]
        dialog.reject()

    user.will(add_a_name)
    user.click("Assign slopes")


def test_the_default_span_is_said_not_to_suit_a_critical_rainfall(user, lead):
    put_ratings(lead, [bank("001", "A")])
    user.open(lead.path)
    user.press("Ctrl+3")
    assert "is not meant for L" in user.reads()
    desk.set_discussion_limits(lead, "embankment", desk.DiscussionLimits(max_range=3))
    user.open(lead.path)
    user.press("Ctrl+3")
    assert ("more than 3." in user.reads(), "is not meant for L" in user.reads()) == (True, False)


def test_a_number_on_a_karte_follows_its_raters_whole_name(user, lead):
    put_ratings(lead, [bank("001", "山田")])
    user.open(lead.path)
    user.press("Ctrl+3")
    assert "山田: 6 m" in user.reads()


def test_the_sides_of_a_conflict_are_named_and_line_up_item_by_item(user, office, lead):
    other = office.copy(lead, "laptop")
    put_ratings(lead, [karte("001", "A")])
    put_ratings(other, [karte("001", "A", "4 4 3 3 5 4 4 4 3")])
    desk.merge(lead, [other.path])
    user.open(lead.path)

    def look(dialog):
        assert all(words in user.reads(dialog) for words in ("This register's own", "From laptop.slopedesk"))
        for item in ("A Movement", "I Lower relief"):
            one, other = (each for each in dialog.findChildren(QLabel) if each.text().startswith(item))
            assert one.mapTo(dialog, QPoint()).y() == other.mapTo(dialog, QPoint()).y()
        dialog.reject()

    user.will(look)
    settle_conflicts(user.window.shell.bench)
    user.settle()
