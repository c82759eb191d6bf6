import pytest
from openpyxl import Workbook
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication

from slopedesk.studies import study_of
from slopedesk.studies.inputs import described
from slopedesk.studies.sheet_calibration import records
from slopedesk.ui.importing.cells import read_cells_asking
from slopedesk.ui.validate.tables import import_profiles
from slopedesk.ui.widgets.grid import Grid, GridColumn


def test_columns_are_chosen_and_bad_cells_marked_before_anything_is_written(user, lead, tmp_path):
    file = tmp_path / "slopes.csv"
    file.write_text("event,lat,lon\n001,140,38\nN1,141,39\n", encoding="utf-8")

    def answer(dialog):
        def pick(field, header):
            dialog.columns[field].setCurrentText(header)
            dialog.columns[field].activated.emit(0)

        assert "no column of slope codes" in user.reads(dialog)
        assert dialog.summary.text().endswith("or choose it.")
        pick("code", "event")
        user.click("Copy the list", dialog)
        assert QGuiApplication.clipboard().text().count("swapped") == 2
        assert dialog.table.model().index(1, 1).data() == "⚠ 140"
        pick("latitude", "lon")
        pick("longitude", "lat")
        assert "Would add 1, change 1 and leave 0" in user.reads(dialog)
        assert len(user.survey.dossiers) == 3
        user.click("Import", dialog)

    user.open(lead.path)
    user.files.append([file])
    user.will(answer)
    user.choose("Import slopes")
    assert user.survey.dossier("N1").slope.latitude == 39


def test_a_problem_in_another_file_opens_that_file(user, lead, tmp_path):
    files = [tmp_path / "001.csv", tmp_path / "K-1.csv"]
    for file, last in zip(files, ("?,9", "30,?"), strict=True):
        file.write_text(f"x,z\n0,0\n10,6\n{last}\n", encoding="utf-8")

    def answer(dialog):
        assert "001.csv (1), K-1.csv (1)" in user.reads(dialog)
        dialog.list.setCurrentRow(1)
        assert (dialog.file.value, dialog.table.currentIndex().data()) == (files[1], "⚠ ?")
        dialog.reject()

    user.open(lead.path)
    user.files.append(files)
    user.will(answer)
    import_profiles(user.window.shell.bench)


def test_a_grid_takes_decimal_commas_and_says_what_did_not_fit(user, qtbot):
    qtbot.addWidget(grid := Grid("Points", [GridColumn("name", "Name"), GridColumn("x", "X", "number")]))
    QGuiApplication.clipboard().setText("1,5\t2,5\nb\t1.234,5\tspare\n")
    grid.paste()
    assert grid.rows() == [{"name": "1,5", "x": "2.5"}, {"name": "b", "x": "1234.5"}]
    assert "did not fit" in user.messages[-1]


def test_typing_straight_after_a_click_on_the_current_cell_loses_no_digit(user, qtbot):
    """Qt would open the cell's editor again a double click's time later, and select what had been typed."""
    qtbot.addWidget(grid := Grid("Points", [GridColumn("x", "X", "number")]))
    with qtbot.waitActive(grid):
        grid.show()
    grid.setCurrentCell(0, 0)
    qtbot.mouseClick(grid.viewport(), Qt.MouseButton.LeftButton, pos=grid.visualRect(grid.currentIndex()).center())
    user.type("1")
    qtbot.wait(QGuiApplication.styleHints().mouseDoubleClickInterval() + 100)
    user.type("25")
    grid.finish_typing()
    assert grid.rows() == [{"x": "125"}]


def test_a_studys_table_has_its_sheet_and_columns_chosen(user, lead, tmp_path):
    book = Workbook()
    for name, rain in (("Old", 10), ("New", 20)):
        sheet = book.create_sheet(name)
        sheet.append(["Total (mm)", "Peak", "Soil"])
        sheet.append([200, rain, "a"])
    book.save(file := tmp_path / "records.xlsx")

    def answer(dialog):
        picks = {dialog.sheet: "New", dialog.columns["Cumulative rain R"]: "Total (mm)"}
        for choice, text in (picks | {dialog.columns["Hourly rain r"]: "Peak"}).items():
            assert not dialog.go_ahead.isEnabled()
            choice.setCurrentText(text)
            choice.activated.emit(0)
        user.click("Continue", dialog)

    user.open(lead.path)
    user.will(answer)
    cells = read_cells_asking(user.window, "Records", file, records.WANTED, records.RECORDS.cells_in)
    user.settle()
    assert cells == [["Cumulative rain R (mm)", "Hourly rain r", "Soil"], ["200", "20", "a"]]


@pytest.mark.parametrize("language", ["en", "ja"])
@pytest.mark.parametrize("kind", ["sheet-calibration", "programme", "fragility", "regional-fragility"])
def test_a_study_knows_the_labels_that_chosen_columns_take(kind, language):
    [wanted] = (each.about.wanted.titled(language) for each in described(study_of(kind).inputs) if each.about.read_file)
    assert wanted.found_in([*wanted.fields]) == {title: title for title in wanted.fields} != {}
