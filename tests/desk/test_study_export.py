from dataclasses import replace

import pytest
from openpyxl import load_workbook

from slopedesk.desk import Slope, UserError, run_study
from slopedesk.desk.study_export import export_blocks, export_study
from slopedesk.display.blocks import Cell, Column, Heading, Table
from slopedesk.files.shown_numbers import as_shown
from slopedesk.reports import write_study_report
from slopedesk.studies.examples import example_values
from tests.samples import pdf_pages


def rows(sheet):
    return list(sheet.iter_rows(values_only=True))


@pytest.mark.parametrize(("language", "name", "size"), [("en", "Funded measures", 1), ("ja", "採択した対策", 10_000)])
def test_a_programme_reads_back_as_numbers(tmp_path, language, name, size):
    export_study(run_study("programme", example_values("programme")), tmp_path / "p.xlsx", language)
    book = load_workbook(tmp_path / "p.xlsx")
    assert rows(book.worksheets[0])[2][1] * size == pytest.approx(2_362_000)
    assert [row[3] * size for row in rows(book[name])[3:]] == [500_000, 1_000_000, 2_250_000]
    assert book[name].freeze_panes == "A4"


def test_text_stays_text_and_sheets_get_names_that_excel_allows(tmp_path):
    table = Table(
        [Column("Code"), Column("p", numeric=True)], [[Cell("007"), Cell("0.33", 1 / 3)], [Cell("=1+1"), Cell()]]
    )
    blocks = [Heading("a/b:" + "c" * 40), table, table, Heading("History"), table]
    assert export_blocks("T", blocks, tmp_path / "t.xlsx", synthetic=True) == 4
    book = load_workbook(tmp_path / "t.xlsx")
    assert book.sheetnames == ["Summary", "a b " + "c" * 27, "a b " + "c" * 23 + " (2)", "History (2)"]
    assert rows(book.worksheets[1])[4:] == [("007", 1 / 3), ("=1+1", None)]
    assert book.worksheets[1]["A6"].data_type == "s"
    assert all(sheet["A2"].value == "SYNTHETIC DATA" for sheet in book)


@pytest.mark.parametrize(
    ("text", "value", "held"),
    [
        ("12%", 0.1234, (0.1234, "0%")),
        ("12.5%", 12.5, (0.125, "0.0%")),
        ("-¥1,200", None, (-1200, '"¥"#,##0')),
        ("1.23e-5", 1.2345e-5, (1.2345e-5, "0.00E+00")),
        ("3", 99, (3, "#,##0")),
        ("High", 2, ("High", "")),
        ("10–20", 15, ("10–20", "")),
        ("–", None, (None, "")),
    ],
)
def test_a_cell_holds_what_it_shows(text, value, held):
    assert as_shown(text, value) == held


def test_another_kind_of_file_is_never_overwritten(tmp_path):
    (tmp_path / "a.slopedesk").write_text("survey", encoding="utf-8")
    with pytest.raises(UserError, match=r"must end in \.xlsx"):
        export_blocks("T", [], tmp_path / "a.slopedesk")
    assert (tmp_path / "a.slopedesk").read_text(encoding="utf-8") == "survey"


def test_a_long_programme_prints_every_site_under_a_header(tmp_path):
    table = [["Site", "Measure", "Cost", "Reduction"], *([f"S-{n:03}", "Fence", 100, n] for n in range(1, 201))]
    write_study_report(run_study("programme", {"budget": 10_000, "table": table}), tmp_path / "p.pdf")
    pages = pdf_pages(tmp_path / "p.pdf")
    assert all(f"S-{n:03}" in "".join(pages) for n in range(1, 201))
    assert all("(yen/year)" in page for page in pages if "S-" in page)


def test_a_slopes_study_is_printed_under_its_own_name(tmp_path):
    done = replace(run_study("seismic-risk", example_values("seismic-risk")), slope=Slope("C-01"), name="With anchors")
    write_study_report(done, tmp_path / "s.pdf")
    assert "C-01: With anchors" in pdf_pages(tmp_path / "s.pdf")[0]
