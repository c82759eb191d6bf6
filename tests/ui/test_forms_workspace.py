import pytest
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QLineEdit

from slopedesk import desk
from slopedesk.desk.forms import save_form
from slopedesk.desk.ratings import submit
from slopedesk.ui.widgets.grid import Grid
from slopedesk.ui.widgets.table import TableView
from tests.samples import KARTE, karte, pdf_pages, revised_karte


@pytest.fixture
def forms(user, lead):
    submit(lead, karte("001", "A"))
    user.open(lead.path)
    user.choose("Forms")
    return user.workspace


def fill(user, key, text):
    edit = user.workspace.editor.page.parts[key].findChild(QLineEdit)
    edit.setFocus()
    edit.selectAll()
    user.type(text)


def grid_at(user, key, row, column):
    grid = user.workspace.editor.page.parts[key].findChild(Grid)
    grid.setFocus()
    grid.setCurrentCell(row, column)
    return grid


def paste(user, key, text):
    grid = grid_at(user, key, 0, 0)
    QGuiApplication.clipboard().setText(text)
    user.press("Ctrl+V")
    return grid


def test_a_new_form_is_typed_pasted_tried_saved_and_rated_on(user, forms):
    user.click("New form")
    user.type("Wall")
    editor = forms.editor
    editor.outline.setCurrentRow(1)
    fill(user, "label", "Cracks")
    paste(user, "categories", "Category\tPoints\r\nWide\t８\r\nFine\t3\r\nNone\t0\r\n")
    editor.add_item("number")
    user.type("Height")
    fill(user, "minimum", "0")
    fill(user, "maximum", "30")
    paste(user, "bands", "5\t1\n\t4\n")
    editor.flush()
    editor.preview.sheet.take_keyboard()
    user.type("17")
    assert editor.preview.sheet.score.text() == "12.0"

    user.will(lambda dialog: user.click("Save form", dialog))
    user.click("Save")
    form = forms.version.form
    assert (forms.editor, form.title.ja, form.version) == (None, "Wall", 1)
    user.window.shell.bench.go_to("rate", "002", form.id)
    user.settle()
    assert "Enter submits." in user.reads().splitlines()  # it has no notes for Tab to go on to
    user.type("24\n\n")
    assert user.survey.dossier("002").kartes[form.id].score == 3 + 1


def test_an_edit_shows_its_changes_and_leaves_old_ratings_alone(user, forms):
    def review(dialog):
        model = dialog.findChild(TableView).model()
        assert [model.cell(row, 0).text for row in range(model.rowCount())] == ["Source", "A Movement: Categories"]
        user.click("Save form", dialog)

    user.click("Edit form")
    forms.editor.outline.setCurrentRow(1)
    grid_at(user, "categories", 0, 1)
    user.type("22.1")  # the cell is still open
    user.will(review)
    user.click("Save")
    now = user.survey.form("ahp-karte")
    assert (now.version, now.scored[0].categories[0].points) == (2, 22.1)
    assert user.survey.dossier("001").kartes["ahp-karte"].score == 100

    user.click("Edit form")
    user.click("Save")
    assert (forms.editor, user.survey.form("ahp-karte").version) == (None, 2)


def test_a_fault_stands_by_its_field_blocks_saving_and_survives_a_restart(user, forms, lead):
    user.click("Edit form")
    fill(user, "high_hazard", "6o")
    assert "“6o” is not a number" in user.reads(forms.editor.page.parts["high_hazard"])
    user.click("Save")
    assert user.survey.form("ahp-karte").version == 1
    fill(user, "base", "5e-")

    user.open(lead.path)
    user.choose("Forms")
    user.click("Go on editing")
    assert [user.workspace.editor.draft.fields[key] for key in ("high_hazard", "base")] == ["6o", "5e-"]
    user.click("Discard changes")
    assert "unsaved" not in user.reads()


def test_items_and_rows_move_and_undo_brings_back_what_was_removed(user, forms):
    user.click("Edit form")
    editor = forms.editor
    editor.outline.setCurrentRow(1)
    grid = grid_at(user, "categories", 0, 0)
    user.press("Alt+Down")
    user.press("Ctrl+Del")
    assert [row["points"] for row in grid.rows()] == ["4.9", "2", "0"]
    editor.move_item(1)
    user.click("Remove")
    assert [item["id"] for item in editor.draft.items[:2]] == ["B", "C"]
    editor.outline.setFocus()
    user.press("Ctrl+Z")
    assert [item.id for item in editor.preview.sheet.form.scored[:2]] == ["B", "A"]
    user.press("Ctrl+Y")
    assert [item["id"] for item in editor.draft.items[:2]] == ["B", "C"]
    for _ in range(6):
        user.press("Ctrl+Z")
    assert (editor.preview.sheet.form.layout, len(user.survey.dossier("001").ratings)) == (KARTE.layout, 1)


def test_enter_after_tab_goes_back_to_the_first_column_as_in_excel(user, forms):
    user.click("New form")
    forms.editor.outline.setCurrentRow(1)
    grid = grid_at(user, "categories", 0, 0)
    for keys in ("Open\t", "10\n", "Fine\t", "4\n"):
        user.type(keys)
        user.settle()
    assert [(row["en"], row["points"]) for row in grid.rows()] == [("Open", "10"), ("Fine", "4")]


def test_rivals_from_a_merge_are_pointed_out_and_settled(user, office, lead):
    other = office.copy(lead, "Baba")
    save_form(lead, revised_karte())
    theirs = save_form(other, KARTE.revised(high_hazard=70))
    desk.merge(lead, [other.path])
    user.open(lead.path)
    user.choose("Forms")
    assert "2 different versions numbered 2" in user.reads()
    user.workspace.table.select([theirs.digest])
    user.will(lambda dialog: user.click("Use this version", dialog))
    user.click("Use this version")
    assert "different versions" not in user.reads()
    assert (user.survey.form("ahp-karte").version, user.survey.form("ahp-karte").high_hazard) == (3, 70)
    user.click("Remove")
    assert "different versions" in user.reads()


def test_sheets_print_for_the_chosen_slopes(user, forms, tmp_path):
    def choose(dialog):
        dialog.search.setFocus()
        user.type("002")
        user.click("Select all", dialog)
        dialog.each.click()
        user.click("Preview", dialog)

    def save(dialog):
        user.click("Save as PDF", dialog)
        dialog.reject()

    user.files.append([tmp_path / "sheets.pdf"])
    user.will(choose, save)
    user.click("Print blank sheets")
    (page,) = pdf_pages(tmp_path / "sheets.pdf")
    assert "Slope 002" in page
