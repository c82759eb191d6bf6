"""Tables that were laid out for people to read."""

from datetime import datetime, time

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

from slopedesk.display.language import explain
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
    with pytest.raises(UserError, match="“判読結果” does not look"):  # an export whose Rater column was deleted
        read_ratings(book({"判読結果": rows}), OLD, KEYS)


def test_a_sheet_of_ratings_with_no_known_header_is_said_to_be_left_out(book):
    sheets, heard = {"伊藤": [["code", "A"], ["007", 1]], "佐藤": [["地点", "A"], ["007", 2]]}, []
    assert len(read_ratings(book(sheets), OLD, KEYS, warn=heard.append)) == 1
    assert str(heard[0]) == "The sheet “佐藤” has no column of codes, so it is left out."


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


@settings(max_examples=40)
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


def _month_table(corner, days, hours="{}時", title=""):
    """Day d has d mm in the hour that ends at 1:00, and 0.5 mm in that which ends at 24:00."""
    header = ",".join([corner, *(hours.format(hour, hour - 1) for hour in range(1, 25)), "日計"])
    rows = (f"{day},{number}{',0' * 22},0.5,{number + 0.5}" for number, day in enumerate(days, 1))
    return "\n".join([title, header, *rows])


@pytest.mark.parametrize(
    "text",
    [
        _month_table("日付", ["2023/2/27", "2023/2/28"]),
        _month_table("年,月,日", ["2023,2,27", "2023,2,28"], "{}:00"),
        _month_table("日付", ["27日", "28日"], "{1}～{0}", "2023年2月 (2023年3月5日 出力)"),
        _month_table("日＼時", [27, 28], "{}", "時間雨量月表 令和5年2月") + "\n29" + "," * 25,
    ],
)
def test_a_row_a_day_and_a_column_an_hour(saved, text):
    [record] = read_rain([saved(text)])
    assert record.first == datetime(2023, 2, 27, 1)
    assert record.hourly_mm.tolist() == [1, *[0] * 22, 0.5, 2, *[0] * 22, 0.5]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (_month_table("日", [1, 2]), "which month"),
        (_month_table("日", [1, 2], title="2023年2月～2023年3月"), "which month"),
        (_month_table("日", [28, 29], title="2023年2月"), "2023/2/29"),
        (_month_table("日付", ["2023/2/1"], "{1}時"), "Head them 1 to 24"),
        (_month_table("日付", ["2023/2/1 9:00"]), "date alone"),
        (_month_table("日付", ["2023/2/1"], title="単位：0.1mm"), "0.1mm"),
        (_month_table("日付", ["2023/2/1"]).replace("0.5", "wet"), "Line 3, column 24時"),
        (_month_table("日", [1], title="時刻水位月表 2023年2月"), "“水位”"),
        ("年,月,日,時,雨量\n23,7,1,1,0", "no century or era"),
        ("日時,雨量\n,(0.1mm)\n" + HOURS, "The unit is “0.1mm”"),
    ],
)
def test_doubtful_rain_is_refused_with_its_cause(saved, text, cause):
    with pytest.raises(UserError) as refusal:
        read_rain([saved(text)])
    assert cause in explain(refusal.value)


def test_numbered_gauges_are_not_periods():
    assert stations_of(["No.1", "No.2"]) == ["No.1", "No.2"]
    assert stations_of(["1号 2023年", "2号 2023年"]) == ["1号", "2号"]
    assert stations_of(["No.1 2022", "No.1 2023"]) == stations_of(["北沢観測所1月", "北沢観測所2月"]) == []


@pytest.mark.parametrize(
    "header",
    [
        "整理番号,キロ程,,緯度,,,経度,,\n,km,m,度,分,秒,度,分,秒",
        "整理番号,キロ程(km),キロ程(m),緯度(度),緯度(分),緯度(秒),経度_度,経度_分,経度_秒",
        "code,chainage km,m,緯度,分,秒,lon deg,lon min,lon sec",
    ],
)
def test_values_that_are_split_over_columns(saved, header):
    one, blank = read_slopes(saved(f"{header}\nA,12,45,38,52,30,141,30,0\nB,,,,,,,,"))
    assert (one.chainage_m, one.latitude, one.longitude, one.attributes) == (12045, 38.875, 141.5, {})
    assert blank.latitude is blank.chainage_m is None
    for row in ("A,12,45,38,,30,141,30,0", "A,12,45,38,52,30,141,60,0", "A,,45,38,52,30,141,30,0"):
        with pytest.raises(UserError):
            read_slopes(saved(f"{header}\n{row}"))


def test_a_first_row_with_no_code_is_not_taken_for_a_header(saved):
    with pytest.raises(UserError):
        read_slopes(saved("code,name\n,北沢\nB,南沢"))
