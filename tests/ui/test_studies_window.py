import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest

from slopedesk import desk
from slopedesk.desk import Rating
from slopedesk.desk.gauges import put_rain
from slopedesk.desk.sites import saved_studies
from tests.samples import karte, one_year_of_rain, pdf_pages


@pytest.fixture
def studies(user, lead):
    desk.submit(lead, karte("001", "A", "1 1 1 1 1 1 1 4 3"))
    user.open(lead.path)
    user.press("Ctrl+7")
    return user.workspace


def begin(user, kind, start=0):
    def choose(dialog):
        dialog.kind.setCurrentText(kind)
        dialog.show_kind()
        dialog.start.setCurrentIndex(start % dialog.start.count())
        user.click("Create", dialog)

    user.will(choose)
    user.click("New study")
    return user.workspace.page.editor.fields


def paste(user, grid, text):
    grid.setFocus()
    view = getattr(grid, "grid", grid)
    view.setCurrentIndex(view.model().index(0, 0))
    QGuiApplication.clipboard().setText(text)
    user.press("Ctrl+V")


def kept(user):
    return {saved.name: saved.inputs for _, saved in saved_studies(user.survey)}


def test_a_study_begun_from_an_example_is_listed_as_unchecked(user, studies):
    begin(user, "Seismic risk", 1)
    assert ["unchecked_inputs" in saved.caveats for _, saved in saved_studies(user.survey)] == [True]


@pytest.mark.parametrize("key", ["age_years", "note"])
def test_undo_in_a_field_takes_back_the_typing_and_then_the_last_edit(user, studies, key):
    def stored():
        return saved_studies(user.survey)[0][1].inputs[key]

    field = begin(user, "Life-cycle cost of a creeping landslide", start=1)[key]
    before = stored()
    field.setFocus()
    field.selectAll()
    user.type("30\n")
    user.settle()
    edited = stored()
    assert edited in (30, "30")
    user.type("1")
    user.press("Ctrl+Z")
    assert (field.given(), stored()) == (edited, edited)
    user.press("Ctrl+Z")
    assert (field.given(), stored()) == (before, before)
    user.press("Ctrl+Y")
    assert (field.given(), stored()) == (edited, edited)


def test_tab_from_the_last_field_leaves_the_result_where_it_was(user, studies):
    begin(user, "Life-cycle cost of a creeping landslide", start=1)["note"].setFocus()
    user.type("Seen\t")
    user.settle()
    bar = studies.page.results.verticalScrollBar()
    assert "Seen" in user.reads(studies.page.results)
    assert bar.value() == 0 < bar.maximum()


def test_pairs_are_judged_by_key_and_by_click_and_the_matrix_keeps_its_reciprocals(user, studies):
    assert "No studies yet" in user.reads()
    fields = begin(user, "AHP weights")
    paste(user, fields["items"], "Toe\tCrown\tWater\n")
    judgments = fields["judges"]
    judgments.pairs[0, 1].setFocus()
    user.type("2/4")
    last = judgments.pairs[1, 2]
    QTest.mouseClick(last, Qt.MouseButton.LeftButton, pos=last.box(15).center().toPoint())
    user.settle()
    assert kept(user)["AHP weights"]["judges"][0]["matrix"] == [["1", "2", "1/4"], ["1/2", "1", "1/8"], ["4", "8", "1"]]
    assert "72.7%" in user.reads()  # 8 / (2 + 1 + 8)
    user.press("Ctrl+Z")
    assert "1 of 3 remain" in user.reads()

    judgments.view.setFocus()
    user.press("Down")
    paste(user, judgments.matrix, "1\t3\t0.2\n3\t1\t\n\t2\t1\n")
    assert judgments.matrix.texts() == [["1", "3", "1/5"], ["3", "1", "1/2"], ["5", "2", "1"]]
    assert "3 and 3 are not reciprocal" in user.reads(studies.page.editor)


def test_each_judge_has_their_own_judgments(user, studies):
    judgments = begin(user, "AHP weights", start=-1)["judges"]
    user.will(lambda dialog: (user.type("Sato"), user.click("Continue", dialog)))
    user.click("Add judge")
    judgments.pairs[0, 1].setFocus()
    user.type("7")
    user.settle()
    firsts = {judge["name"]: judge["matrix"][0][1] for judge in kept(user)["AHP weights"]["judges"]}
    assert firsts == {"Judge A": "5", "Judge B": "4", "Sato": "7"}


def test_a_karte_is_reweighed_previewed_and_saved(user, studies):
    begin(user, "AHP weights", start=1)["judges"].pairs[0, 1].setFocus()
    user.type("1/9/9")
    user.settle()

    def save(dialog):
        assert "0 would enter high hazard and 1 would leave it" in user.reads(dialog)
        assert "Ratings already made keep their version" in user.reads(dialog)
        user.click("Save form", dialog)

    user.will(save)
    user.click("Save as a form")
    assert (user.survey.form("ahp-karte").version, user.survey.kartes("ahp-karte")[0].score) == (2, 75.8)


def test_pasted_records_become_a_sheet_whose_sigma_serves_in_rainfall(user, studies, lead):
    fields = begin(user, "Sheet calibration")
    fields["title"].setFocus()
    user.type("Ours\t")
    user.press("Down")
    QGuiApplication.clipboard().setText("No.\tL\tSoil\n1\t10\ta\n2\t12\ta\n3\t15\tb\n4\t17\tb\n5\t19\tb\n")
    user.click("Paste table", fields["records"])
    assert kept(user)["Sheet calibration"]["items"] == [{"name": "Soil", "scoring": "choice"}]
    assert "1.83" in user.reads(studies.page.results)  # √(10 / 3)
    user.will(lambda dialog: user.click("Save form", dialog))
    user.click("Save as a form")

    lead.refresh()
    (form,) = (each for each in lead.survey.forms.values() if each.title.en == "Ours")
    desk.submit(lead, Rating("002", form, "A", {"soil": 1}))
    put_rain(lead, [one_year_of_rain([11 ** (1 / 0.6)])], ["002"])
    user.open(lead.path)
    user.press("Ctrl+6")
    assert user.workspace.editor.fields["sigma"].placeholderText() == "1.826"
    user.workspace.fill_from_example()
    user.settle()
    assert "σ = 1.826\n" in user.reads()
    assert "σ is an assumption" not in user.reads()


def test_a_study_is_copied_renamed_printed_and_deleted(user, studies, tmp_path):
    begin(user, "Sheet calibration", start=1)
    user.will(lambda dialog: user.click("Make the copy", dialog))
    user.click("Copy study")
    user.will(lambda dialog: (user.type("<b>North"), user.click("Rename study", dialog)))
    user.click("Rename")
    assert kept(user)["<b>North"] == kept(user)["Sheet calibration"]
    studies.printables()[0].write(tmp_path / "study.pdf", "en", None)
    assert "<b>North" in pdf_pages(tmp_path / "study.pdf")[0]
    user.click("Delete study")
    assert (list(kept(user)), studies.table.isVisible()) == (["Sheet calibration"], True)


def test_opening_a_study_changes_nothing_whatever_it_holds(user, studies, lead):
    odd = {"items": 3, "judges": [{"name": 1, "matrix": [[1, "x", 2], 4]}, 5], "records": [1, [None]], "m": [2]}
    for kind in ("ahp-weights", "sheet-calibration"):
        desk.save_study(lead, "", kind, odd)
    user.open(lead.path)
    user.press("Ctrl+7")
    keys = user.workspace.table.keys()
    for key in keys:
        user.workspace.open(key)
        user.settle()
        assert "Correct the inputs" in user.reads()
    user.workspace.open(None)
    assert list(kept(user).values()) == [odd, odd]


def test_a_new_study_is_not_offered_a_form_that_has_one(user, lead):
    for code in ("E-1", "E-2"):
        desk.add_slope(lead, desk.Slope(code, kind="embankment"))
    desk.save_study(lead, "E-1", "rail-rainfall", {"structure": "embankment"})
    user.open(lead.path)
    user.press("Ctrl+7")
    offered = []

    def look(dialog):
        dialog.kind.pick("rail-rainfall")
        dialog.show_kind()
        offered.extend(map(dialog.slope.itemText, range(dialog.slope.count())))
        dialog.reject()

    user.will(look)
    user.click("New study")
    assert [each[:3] for each in offered if each.startswith("E-")] == ["E-2"]


def test_a_slopes_tree_can_start_from_the_bands_of_another(user, lead):
    desk.submit(lead, karte("001", "A", "1 1 1 1 1 1 1 4 3"))
    bands = {"frequency": "bands", "bands": [{"from_score": 0, "probability": 0.01}]}
    tree = bands | {"branches": [{"name": "Slides", "probability": 1, "losses": {"Repair": 100}}]}
    desk.save_study(lead, "001", "event-tree", tree, "First")
    user.open(lead.path)
    user.press("Ctrl+7")
    offered = []

    def look(dialog):
        dialog.slope.pick(("002", ""))
        dialog.show_starts()
        offered.append((dialog.slope.value[0], dialog.start.itemText(dialog.start.count() - 1)))
        dialog.reject()

    user.will(look)
    user.click("New study")
    assert offered == [("002", "The score bands of “First” (0.01)")]
