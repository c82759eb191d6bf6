"""Workbooks whose numbers mean what their formats show."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook

from slopedesk.files.number_formats import shown_number
from slopedesk.files.slopes import read_slopes
from slopedesk.files.tables import write_table
from slopedesk.model.cells import parse_degrees


@pytest.mark.parametrize(
    ("number", "number_format", "shown"),
    [
        (7, '"A-"000', "A-007"),
        (7, r"\A\-000", "A-007"),
        (7, '"No."General', "No.7"),
        (7, '0"号"', "7号"),
        (102, "00-00", "01-02"),
        (1.1, "0.00_ ", "1.10"),
        (1.125, "0.0", "1.125"),
        (0.5, "#.00", "0.50"),
        (0, "#,###", "0"),
        (0, '0.0;-0.0;"-"', "0.0"),
        (12, '0.000"km"', "12.000km"),
        (12045.5, '0"k"000"m"', "12k045.5m"),
        (45, '0"k"000"m"', "0k045m"),
        (12345, '[>=1000]0"k"000"m";0"m"', "12k345m"),
        (345, '[>=1000]0"k"000"m";0"m"', "345"),
        (385312.5, '00"°"00"′"00.0"″"', "38°53′12.5″"),
        (3.5, '0.0" mm/h"', "3.5"),
        (1234567, '"¥"#,##0_);[Red]("¥"#,##0)', "1234567"),
        (1234567, '_ "¥"* #,##0_ ;_ "¥"* \\-#,##0_ ;_ "¥"* "-"_ ;_ @_ ', "1234567"),
        (1234567, '#,##0,"千円"', "1234567"),
        (45, '#,##0"万円"', "45万円"),
        (-3, '0;"▲"0', "-3"),
        (-45, '#,##0"万"', "-45万"),
        (0.65, "0%", "65%"),
        (0.65, "0.0%_ ", "65%"),
        (0.65, "0%;[Red]-0%;-", "65%"),
        (-0.05, '0.0%;"▲"0.0%', "-5%"),
        (65, '0"%"', "65%"),
        (65, r"0\%", "65%"),
        (0.0005, "0.0E+00", "0.0005"),
        (1.5, "# ?/?", "1.5"),
        (7, "@", "7"),
    ],
)
def test_a_number_keeps_what_its_format_says(number, number_format, shown):
    assert shown_number(number, number_format) == shown


@settings(max_examples=200)
@given(st.floats(allow_nan=False, allow_infinity=False), st.text('0#?.,;"\\_*[]<>=-km%E+@', max_size=12))
def test_any_format_gives_a_text_with_digits(number, number_format):
    assert any(map(str.isdigit, shown_number(number, number_format))) or "%" in number_format


def test_a_unit_in_the_format_counts_unless_the_header_has_it(workbook):
    rows = [["code", "キロ程(km)", "費用(万円)"], [1.1, 12, 45], [1.1, 500, None]]
    formats = {"A2": "0.0", "A3": "0.00", "B2": '0"km"', "B3": '0"m"', "C2": '0"万円"'}
    read = [(each.code, each.chainage_m, each.attributes) for each in read_slopes(workbook(rows, formats=formats))]
    assert read == [("1.1", 12000, {"費用(万円)": "45"}), ("1.10", 500, {})]


@pytest.mark.parametrize("header", ["KP", "chainage_km", "キロ程(km)", "キロ程"])
def test_metres_in_a_format_are_not_taken_for_the_headers_kilometres(workbook, header):
    posts = dict.fromkeys(("B2", "B3"), '[>=1000]0"k"000"m";0"m"')
    path = workbook([["code", header], ["A", 12345], ["B", 345]], formats=posts)
    assert [each.chainage_m for each in read_slopes(path)] == [12345, 345]


@pytest.mark.parametrize(("stated", "shown"), [("m", "500mm"), ("mm", "500"), ("mm/h", "500"), ("ミリ", "500")])
def test_a_length_in_another_unit_than_the_headers_keeps_its_own(stated, shown):
    assert shown_number(500, '0"mm"', stated) == shown


@pytest.mark.parametrize("text", ["38゜52’30”", "38ﾟ52´30〃", "38-52-30", "38-52-30.0", "N38-52-30"])
def test_angles_as_they_are_typed_in_japan(text):
    assert parse_degrees(text) == 38.875


def test_an_export_wraps_long_notes_and_repeats_its_header_and_codes(tmp_path):
    write_table(tmp_path / "t.xlsx", ["code", "notes"], [["A", "one\ntwo"], ["B", "長" * 30], ["C", "short"]])
    sheet = load_workbook(tmp_path / "t.xlsx").worksheets[0]
    assert [bool(cell.alignment.wrap_text) for cell in sheet["B"][1:]] == [True, True, False]
    assert (sheet.print_title_rows, sheet.print_title_cols, sheet.page_setup.fitToWidth) == ("$1:$1", "$A:$A", 1)
