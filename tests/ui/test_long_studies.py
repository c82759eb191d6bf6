"""The Studies workspace with slow studies, many slopes and several studies at once."""

import threading
from dataclasses import replace

import openpyxl
import pytest
from PySide6.QtWidgets import QPushButton

from slopedesk.desk.sites import saved_studies
from slopedesk.desk.study_list import StudyKey, add_study
from slopedesk.studies import life_cycle
from slopedesk.studies.examples import example_values
from slopedesk.ui.why.tile import FigureTile
from tests.samples import pdf_pages

FIRST, SECOND = StudyKey("", "life-cycle", "Now"), StudyKey("002", "life-cycle", "Shorter")


@pytest.fixture
def studies(user, lead):
    add_study(lead, FIRST, example_values("life-cycle"))
    add_study(lead, SECOND, example_values("life-cycle") | {"years": 30})
    user.open(lead.path)
    user.press("Ctrl+7")
    return user.workspace


@pytest.fixture
def slow(studies, user, monkeypatch):
    """The open study, made to report progress until `go` is set. `ended` has the period of each run that ends."""
    studies.open(FIRST)
    user.settle()
    study, go, ended = life_cycle.STUDY, threading.Event(), []

    def run(inputs, site):
        while not go.wait(0.005):
            site.progress(1, 4)
        ended.append(inputs.years)
        return study.run(inputs, site)

    monkeypatch.setattr(life_cycle, "STUDY", replace(study, run=run))
    yield go, ended
    go.set()


def type_years(user, text):
    field = user.workspace.page.editor.fields["years"]
    field.setFocus()
    field.selectAll()
    user.type(f"{text}\n")


def kept(user):
    return next(saved for _, saved in saved_studies(user.survey) if saved.name == FIRST.name)


def test_the_old_result_fades_while_only_the_last_edit_is_computed(user, studies, slow):
    go, ended = slow
    type_years(user, "25")
    type_years(user, "28")
    user.qtbot.waitUntil(lambda: studies.page.pane.is_faded)
    assert "Computing…" in user.reads(studies.page.pane)
    go.set()
    user.settle()
    assert (ended, kept(user).inputs["years"], studies.page.pane.is_faded) == ([28], 28, False)


def test_a_cancelled_edit_is_kept_without_a_risk_until_it_is_computed_again(user, studies, slow):
    type_years(user, "25")
    user.qtbot.waitUntil(lambda: studies.page.pane.is_faded)
    user.click("Cancel")
    assert (kept(user).inputs["years"], kept(user).annual_risk, studies.page.pane.is_faded) == (25, None, True)
    slow[0].set()
    user.click("Compute again")
    assert (slow[1], kept(user).finished, studies.page.pane.is_faded) == ([25], True, False)


def test_a_mended_input_is_not_marked_while_it_is_computed(user, studies, slow):
    type_years(user, "-1")
    user.settle()
    marked = user.reads(studies.page.editor)
    type_years(user, "25")
    user.qtbot.waitUntil(lambda: studies.page.pane.is_faded)
    meanwhile = user.reads(studies.page.editor)
    slow[0].set()
    user.settle()
    assert ["-1 is too small" in text for text in (marked, meanwhile)] == [True, False]
    assert meanwhile == user.reads(studies.page.editor)


def test_undo_first_takes_back_the_edit_that_is_still_running(user, studies, slow):
    type_years(user, "25")
    user.window.shell.undo()
    slow[0].set()
    user.settle()
    assert (studies.page.editor.values()["years"], kept(user).inputs["years"], len(saved_studies(user.survey))) == (
        36,
        36,
        2,
    )


def test_leaving_in_the_middle_of_a_run_keeps_the_edit_with_its_risk(user, studies, slow):
    type_years(user, "30")
    threading.Timer(0.3, slow[0].set).start()
    studies.open(None)
    risks = [saved.annual_risk for _, saved in saved_studies(user.survey)]
    assert (kept(user).inputs["years"], risks[0]) == (30, risks[1])


def test_a_study_goes_to_the_slope_that_is_searched_for_and_starts_from_it(user, studies):
    def choose(dialog):
        dialog.kind.setCurrentText("Road users' risk")
        dialog.show_kind()
        assert (dialog.slope.currentText(), dialog.start.itemText(1)) == ("Whole register", "The paper's example")
        dialog.start.setCurrentIndex(1)
        dialog.search.setText("nowhere")
        user.click("Create", dialog)
        assert "No slope matches" in user.reads(dialog)
        dialog.search.setText("００３")
        user.click("Create", dialog)

    user.will(choose)
    user.click("New study")
    assert [each["name"] for each in user.survey.dossier("003").studies[0].inputs["slopes"]] == ["003"]


def test_two_selected_studies_are_compared_and_printed(user, studies, tmp_path):
    def read(dialog):
        rows = [[cell.text for cell in row] for block in dialog.results.blocks for row in getattr(block, "rows", ())]
        assert ["Remaining service", "36 years", "30 years"] in rows
        user.click("Close", dialog)

    studies.table.selectAll()
    user.will(read)
    user.click("Compare")
    studies.printables()[0].write(tmp_path / "both.pdf", "ja", lambda done, total: None)
    assert "異なる入力" in "".join(pdf_pages(tmp_path / "both.pdf"))


def test_the_open_study_is_exported_and_its_figures_open(user, studies, tmp_path):
    studies.open(FIRST)
    user.files.append([tmp_path / "now.xlsx"])
    user.click("Export")
    assert openpyxl.load_workbook(tmp_path / "now.xlsx").worksheets[0]["A1"].value.startswith("Now")

    def read(dialog):
        assert dialog.root.childCount()
        dialog.reject()

    assert "Why this number?" in user.reads(studies.page.pane)
    user.will(read)
    next(each for each in studies.page.findChildren(FigureTile) if each.isVisible()).findChild(QPushButton).click()
    user.settle()
