from contextlib import suppress
from datetime import date, datetime, time, timedelta
from math import nan

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_array_equal

from slopedesk.files.rain import join_records, read_rain
from slopedesk.messages import UserError
from slopedesk.model.rain import RainRecord

START = datetime(2024, 4, 1, 1)
JMA_TITLE = "ダウンロードした時刻：2024/05/01 10:00:00\r\n\r\n"


def rows(amounts, start=START, step=timedelta(hours=1)):
    return "".join(f"{start + index * step},{amount}\n" for index, amount in enumerate(amounts))


def plain(amounts, **timing):
    return "datetime,rain (mm)\n" + rows(amounts, **timing)


def download(station, amounts, start=START):
    header = f",{station},{station}\n年月日時,降水量(mm),降水量(mm)\n,,品質情報\n"
    return JMA_TITLE + header + rows([f"{amount},8" for amount in amounts], start)


def test_a_jma_download_of_several_stations(saved):
    text = JMA_TITLE + (
        ",東京,東京,東京,東京,東京,東京,練馬,練馬,練馬,調布,調布,調布\n"
        "年月日時,気温(℃),気温(℃)" + ",降水量(mm)" * 10 + "\n"
        ",,品質情報,,現象なし情報,品質情報,均質番号,,品質情報,均質番号,,品質情報,均質番号\n"
        "2024/4/1 1:00:00,9,1,0,1,8,1,1.5,5,1,,0,1\n"
        "2024/4/1 2:00:00,9,1,2.5,0,8,1,3.0,4,1,,0,1\n"
        "2024/4/1 3:00:00,9,1,,1,8,1,999,2,1,,0,1\n"
        "2024/4/1 4:00:00,9,1,0,1,1,1,0,8,2,,0,1\n"
    )
    records = read_rain([saved(text, encoding="cp932")])
    assert [(record.name, record.first) for record in records] == [("東京", START), ("練馬", START), ("調布", START)]
    assert_array_equal([record.hourly_mm for record in records], [[0, 2.5, 0, nan], [1.5, nan, nan, 0], [nan] * 4])


@pytest.mark.parametrize(
    ("header", "times"),
    [
        ("年月日時", ["2024/2/29 23:00", "2024/3/1 0:00", "2024/3/1 1:00"]),
        ("年月日時", ["2024年2月29日23時", "2024年2月29日(木)24時", "２０２４年３月１日１時"]),
        ("time", ["2024-02-29T23:00:00+09:00", "2024-02-29T24:00", "2024-03-01T01:00"]),
        ("Date", ["2024/2/29 23:00", "2024/3/1", "2024/3/1 1:00"]),
        ("MESS_DATUM", ["2024022923", "202403010000", "2024030101"]),
        ("年,月,日,曜日,時", ["2024,2,29,木,23", "2024,2,29,木,24", "2024,3,1,金,1"]),
        ("year,month,day,hour,minute", ["2024,2,29,23,0", "2024,3,1,0,0", "2024,3,1,1,0"]),
        ("date,time", ["2024.2.29,23:00", "2024.2.29,24:00", "2024.3.1,1:00"]),
        ("date,時", ["2024-02-29 00:00:00,23", "2024-02-29 00:00:00,24", "2024-03-01 00:00:00,1"]),
        ("日時,時", ["2024-02-29 23:00,23", "2024-03-01 00:00,24", "2024-03-01 01:00,1"]),
    ],
)
def test_midnight_in_every_layout(saved, header, times):
    [record] = read_rain([saved(f"{header},雨量\n{times[0]},0\n{times[1]},2\n{times[2]},3\n", "gauge.csv")])
    assert (record.name, record.first) == ("gauge", datetime(2024, 2, 29, 23))
    assert_array_equal(record.hourly_mm, [0, 2, 3])


def test_marks_in_cells(saved):
    [record] = read_rain([saved(plain(["--", "1.5 )", "-- )", "０", "2 mm", "3.0 ]", "4#", "×", "///", "", "-999"]))])
    assert_array_equal(record.hourly_mm, [0, 1.5, 0, 0, 2, *[nan] * 6])


def test_joined_web_tables_repeat_their_second_header(saved):
    text = (
        "date,時,降水量 (mm)\n2024-04-01,時,降水量 (mm)\n2024-04-01,24,1\n2024-04-02,時,降水量 (mm)\n2024-04-02,1,--\n"
    )
    assert_array_equal(read_rain([saved(text)])[0].hourly_mm, [1, 0])


def test_a_station_column_splits_the_rows(saved):
    text = "STATIONS_ID;MESS_DATUM; R1\n 1;2024040104;0,5\n 2;2024040101;7,0\n 1;2024040101;0,0\n 1;2024040102;0,0\n"
    one, two = read_rain([saved(text)])
    assert (one.name, two.name) == ("1", "2")
    assert_array_equal(one.hourly_mm, [0, 0, nan, 0.5])


def test_a_workbook(workbook):
    path = workbook(
        [["日付", "時刻", "時間雨量"], [date(2024, 4, 1), time(23), 0], [date(2024, 4, 1), timedelta(1), 1.5]]
    )
    [record] = read_rain([path])
    assert record.last == datetime(2024, 4, 2)
    assert_array_equal(record.hourly_mm, [0, 1.5])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("年,月,日,曜日,降水量の合計(mm)\n2024,4,1,月,0\n2024,4,2,火,5", "daily values.*hourly"),
        (plain([0, 5, 0], step=timedelta(days=1)), "24 hours apart.*hourly"),
        (plain([0] * 8, step=timedelta(minutes=30)), "30 minutes apart"),
        (plain([0] * 8, step=timedelta(minutes=5)), "1:05 is not on a 10-minute mark"),
        (plain([0, 0]) + "2024-04-01 03:01,0", "Line 4.*3:01 is not on the hour"),
        ("年月日時,気温(℃)\n" + rows([9, 9]), "no column of hourly rain"),
        ("年月日時,累加雨量(mm)\n" + rows([9, 9]), "no column of hourly rain"),
        ("年月,降水量(mm)\n2024/4,100", "no column of times"),
        ("datetime,rain (in)\n" + rows([0, 1]), "unit is “in”"),
        ("datetime,rain\n,cm\n" + rows([0, 1]), "unit is “cm”"),
        ("datetime,rain,雨量\n" + rows(["0,1"]), "same as column 2"),
        (plain([0, -1, 999, "wet"]), "(?s)Line 3.*“-1” is impossible.*Line 4.*“999”.*Line 5.*“wet”"),
        (plain([0, "1,5", 0]), "Line 3: This row has 3 cells"),
        ("datetime,rain\n1/4/2024 1:00,0", "Put the year first"),
        ("datetime,rain\n2023/2/29 1:00,0", "not a date"),
        ("datetime,rain\n2024/4/1 1:00 PM,0", "not a date"),
        ("date,hour,rain\n2024/4/1,25,0", "“25” is not an hour"),
        ("日時,時,雨量\n2024/4/1 1:00,2,0", "not the time beside the date"),
        ("date,time,rain\n2024/4/1,23:00,0\n2024/4/1,0:00,9\n2024/4/2,1:00,0", "Line 3: 0:00 follows 23:00"),
        (plain([0, 1]) + rows([2]), "0 mm here, but 2 mm on line 4"),
        (plain([0, 0]) + "2042-04-01 03:00,0", "Line 4: 2042-04-01 03:00 is far from"),
        (plain([0, 0]) + rows([0, 0], datetime(1824, 4, 1)), "over 160 years"),
        (plain([1, 2]) + rows([3, 4], datetime(2024, 4, 1, 7)), "only the hours with rain"),
        (plain(["", "", 1, 2, ""]), "only the hours with rain"),
        (download("東京", [0]).replace(",8", ",7"), "“7” is not a quality flag"),
        ("日時,雨量,現象なし情報\n" + rows(["2,1"]), "no rain fell"),
        ("日時,雨量,雨量\n,品質情報,\n" + rows(["1,0"]), "must follow its rain column"),
    ],
    ids=lambda value: "" if "\n" in value else value,
)
def test_refusals(saved, text, cause):
    with pytest.raises(UserError, match=cause):
        read_rain([saved(text)])


def test_downloads_join_in_any_order(saved):
    early = saved(download("東京", [1, "", 3]), "a.csv")
    overlapping = saved(download("東京", [2, 3], datetime(2024, 4, 1, 2)), "b.csv")
    late = saved(download("東京", [5], datetime(2024, 4, 1, 5)), "c.csv")
    for paths in ([early, overlapping, late], [late, overlapping, early, late]):
        [record] = read_rain(paths, name="unused")
        assert (record.name, record.first) == ("東京", START)
        assert_array_equal(record.hourly_mm, [1, 2, 3, nan, 5])


def test_unnamed_files_join_only_under_a_name(saved):
    paths = [saved(plain([0, 1]), "a.csv"), saved(plain([0, 2]), "b.csv")]
    assert [record.name for record in read_rain(paths)] == ["a", "b"]
    with pytest.raises(
        UserError, match=r"(?s)of X disagree in 1 hour\..*02:00: 1 mm in .*a\.csv, but 2 mm in .*b\.csv"
    ):
        read_rain(paths, name="X")


def test_joining_records():
    first, second = RainRecord("A", START, np.array([nan, 1.0])), RainRecord("B", START, np.array([2.0, nan]), True)
    joined = join_records([first, second])
    assert (joined.name, joined.synthetic, joined.hourly_mm.tolist()) == ("A", True, [2, 1])
    assert first.missing_hours == 1
    with pytest.raises(UserError, match=r"2024-04-01 01:00: 2 mm against 0\.5 mm"):
        join_records([second, RainRecord("C", START, np.array([0.5]))])


@settings(max_examples=40)
@given(st.lists(st.sampled_from([0, 0.5, 106, nan]), min_size=1, max_size=60), st.randoms())
def test_the_order_of_rows_does_not_matter(scratch, amounts, random):
    lines = rows(amounts).splitlines()
    random.shuffle(lines)
    (path := scratch / "shuffled.csv").write_text("\n".join(["datetime,rain", *lines]), "utf-8")
    [record] = read_rain([path])
    assert record.first == START
    assert_array_equal(record.hourly_mm, amounts)


CELLS = st.sampled_from(["2024/4/1", "2024/4/1 1:00", "2024040124", "2024", "0", "1", "8", "24", "--", "", "時", "x"])
HEADERS = st.sampled_from(
    ["日時,雨量,品質情報", "date,時,雨量", "地点,日時,雨量", "time,雨量,現象なし情報", "年,月,雨量"]
)


@given(HEADERS, st.lists(st.tuples(CELLS, CELLS, CELLS | st.text("01.-)]e", max_size=4)), max_size=3))
def test_any_cells_give_records_or_an_error(scratch, header, table):
    (path := scratch / "any.csv").write_text("\n".join([header, *map(",".join, table)]), "utf-8")
    with suppress(UserError):
        for record in read_rain([path]):
            assert not (record.hourly_mm < 0).any()


@pytest.mark.parametrize(
    ("name", "station", "hours", "missing", "total_mm"),
    [
        ("jma-tokyo-11-stations.csv", "練馬", 1944, 3, 63.0),
        ("jma-haneda-utf8.csv", "羽田", 24, 0, 0),
        ("tokyo-typhoon-2019-10-12.csv", "unnamed", 24, 0, 209.5),
        ("tokyo-2016-2025.csv", "unnamed", 86568, 0, 16224.5),
        ("aso-otohime-2005-2015.csv", "unnamed", 93336, 70, 33037.0),
        ("three-columns.csv", "unnamed", 2928, 1, 229.5),
        ("dwd-01975.txt", "1975", 13200, 116, 903.3),
    ],
)
def test_real_files(shared_data, name, station, hours, missing, total_mm):
    record = {record.name: record for record in read_rain([shared_data / "rain" / name], "unnamed")}[station]
    assert (record.hours, record.missing_hours) == (hours, missing)
    assert np.nansum(record.hourly_mm) == pytest.approx(total_mm)


@pytest.mark.parametrize(
    ("name", "cause"), [("jma-daily-values.csv", "hourly"), ("jma-temperature-only.csv", "column")]
)
def test_real_files_without_hourly_rain(shared_data, name, cause):
    with pytest.raises(UserError, match=cause):
        read_rain([shared_data / "rain" / name])
