"""Tables that were laid out for people to read."""

from datetime import time

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

from slopedesk.files.rain import read_rain
from slopedesk.files.rain.sheet_names import stations_of
from slopedesk.files.ratings import read_ratings
from slopedesk.files.ratings.columns import forms_fitting
from slopedesk.files.slopes import read_slopes
from slopedesk.files.tables import read_sheets
from slopedesk.messages import UserError
from tests.files.test_ratings import FORM, KEYS, OLD

HOURS = "2023/7/1 1:00,10\n2023/7/1 2:00,0\n2023/7/1 3:00,5\n"


@pytest.fixture
def book(tmp_path):
    def save(sheets, merged=()):
        made = Workbook()
        for name, rows in sheets.items():
            sheet = made.create_sheet(name)
            for row in rows:
                sheet.append(row)
            for cells in merged:
                sheet.merge_cells(cells)
        made.save(path := tmp_path / "book.xlsx")
        return path

    return save


def test_ditto_marks_repeat_the_cell_above(saved):
    assert [each.route for each in read_slopes(saved("code,route\nA,北線\nB,〃\nC,同上"))] == ["北線"] * 3
    assert [each.rater for each in read_ratings(saved("code,rater,A\n007,Ito,1\nK-1,〃,2"), OLD, KEYS)] == ["Ito"] * 2


def test_rows_that_are_no_slopes_are_refused(saved):
    text = "code,route,lat,lon\nA,〃,,\n小計,,,\nB,,0,0\nC,,0,30\n※起点側,,,\n以上,,,"
    with pytest.raises(UserError) as refusal:
        read_slopes(saved(text))
    assert [problem.values["line"] for problem in refusal.value.problems] == [2, 3, 4, 6, 7]


def test_a_row_of_units_under_a_merged_header(book):
    rows = [["整理番号", "キロ程", "高さ"], [None, "(km)", "(m)"], ["A", 12.5, 8]]
    [slope] = read_slopes(book({"台帳": rows}, merged=["A1:A2"]))
    assert (slope.chainage_m, slope.attributes) == (12500, {"高さ (m)": "8"})


def test_only_a_sheet_named_after_someone_is_a_raters(book):
    rows, heard = [["code", "A"], ["007", 1]], []
    ratings = read_ratings(book({"記入例": rows, "伊藤": rows}), OLD, KEYS, warn=heard.append)
    assert [each.rater for each in ratings] == ["伊藤"]
    assert "“記入例” is no rater's" in str(heard[0])
    with pytest.raises(UserError, match=r"(?s)“1回目” does not look.*“伊藤 \(2\)” does not look"):
        read_ratings(book({"1回目": rows, "伊藤 (2)": rows}), OLD, KEYS)


def test_the_form_that_a_table_is_for(saved):
    assert forms_fitting(read_sheets(saved("Title\ncode,rater,Cracks\n007,A,1")), [FORM, OLD]) == [OLD]


def test_a_unit_in_the_title_counts_unless_the_header_has_its_own(saved):
    with pytest.raises(UserError, match=r"Line 1: The title gives the unit as “0\.1mm”"):
        read_rain([saved(f"単位：０．１ｍｍ,\n日時,雨量\n{HOURS}")])
    assert read_rain([saved(f"分解能 0.1mm,\n日時,雨量(mm)\n{HOURS}")])[0].hourly_mm.sum() == 15


def test_sheets_named_after_gauges_are_kept_apart(book):
    def day(number):
        return [["日時", "雨量"], *([f"2023/7/{number} {hour}:00", hour % 2] for hour in range(1, 25))]

    path = book({"北沢": day(1), "南沢": day(2)})
    assert [each.name for each in read_rain([path])] == [each.name for each in read_rain([path], "北沢")]
    assert [(each.name, each.hours) for each in read_rain([path])] == [("北沢", 24), ("南沢", 24)]
    assert [(each.name, each.hours) for each in read_rain([path], "沢")] == [("沢", 48)]


@settings(max_examples=40, deadline=None, derandomize=True, database=None)
@given(
    st.sampled_from(["", "北沢", "Hill "]),
    st.lists(st.sampled_from(["2019", "H30年度", "令和元年", "４月", "June", "上期", "(2)"]), min_size=2, max_size=4),
)
def test_sheets_that_differ_only_in_their_periods_are_one_gauge(name, periods):
    assert stations_of([f"{name} {period}" for period in periods]) == []
    assert stations_of([f"{name} {period}" for name in ("北沢", "南沢") for period in periods])[-1] == "南沢"


def test_a_date_on_the_first_row_of_its_day(saved):
    text = "日付,時刻,雨量\nH23.7.1,23時,1\n,24時,0\n{},1時,3\n,2時,0"
    assert read_rain([saved(text.format("H23.7.2"))])[0].hourly_mm.tolist() == [1, 0, 3, 0]
    with pytest.raises(UserError, match="Line 4"):
        read_rain([saved(text.format(""))])


def test_24_oclock_in_a_cell_formatted_as_a_time(workbook):
    rows = [["日付", "時刻", "雨量"], ["2023/7/1", time(23), 0], ["2023/7/1", 1, 4]]
    assert read_rain([workbook(rows, formats={"B3": "h:mm"})])[0].hourly_mm.tolist() == [0, 4]


def test_a_zero_that_is_remarked_missing_is_not_dry(saved):
    text = "日時,雨量,備考\n2023/7/1 1:00,0,点検\n2023/7/1 2:00,{},欠測\n2023/7/1 3:00,5,"
    with pytest.raises(UserError, match="Line 3, column 備考"):
        read_rain([saved(text.format(0))])
    assert read_rain([saved(text.format("NA"))])[0].missing_hours == 1
