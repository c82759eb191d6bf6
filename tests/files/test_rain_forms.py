"""Rain as loggers and old workbooks keep it."""

from contextlib import suppress
from datetime import date, datetime, timedelta
from math import nan

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_array_equal

from slopedesk.files.rain import Answers, Days, MaybeTotalError, OnlyWetError, parse_days, read_rain
from slopedesk.files.tables import ReadOptions
from slopedesk.messages import UserError
from tests.files.test_rain import START, plain, rows

TENS = {"start": datetime(2024, 4, 1, 0, 10), "step": timedelta(minutes=10)}
TWO_DAYS = Answers(Days(date(2024, 4, 1), date(2024, 4, 2)))


def test_ten_minutes_go_to_the_hour_that_they_end_and_a_part_hour_is_missing(saved):
    amounts = [9, 1, 0, 2, 0, 0, 4, 1, 0, "×", 0, 0, 0, 0.1, 0, 0.2, 0, 0, 0, 7]
    [record] = read_rain([saved(plain(amounts, start=datetime(2024, 4, 1), step=TENS["step"]))])
    assert record.first == datetime(2024, 4, 1)
    assert_array_equal(record.hourly_mm, [nan, 7, nan, 0.3, nan])


def test_telemetry_is_read_from_its_ten_minute_column(saved):
    text = "日時,時間雨量,10分雨量,累加雨量\n" + rows([f"6,1,{total}" for total in range(1, 7)], **TENS)
    assert read_rain([saved(text)])[0].hourly_mm.tolist() == [6]
    with pytest.raises(UserError, match="is a running total"):
        read_rain([saved(text)], reading=ReadOptions(columns=(("rain", "累加雨量"),)))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("日時,時間雨量\n" + rows([6] * 6, **TENS), "an hour's rain, but the rows are 10 minutes apart"),
        ("日時,10分雨量\n" + rows([0, 1]), "10 minutes' rain, but the rows are hourly"),
        (plain([60] * 6, **TENS), "add up to 360 mm in the hour to 2024-04-01 01:00"),
        (plain([0] * 6, **TENS) + rows([1], **TENS), "00:10 has 0 mm here, but 1 mm"),
        (plain([0] * 6, start=datetime(2024, 4, 1, 0, 30)), "60 minutes apart"),
        ("日時,雨量\n45383.04,0\n45383.125,0\n45383.25,0", "0:58 is not on the hour"),
        (plain([3, 5, 2], step=timedelta(days=2)), "48 hours apart"),
    ],
    ids=lambda value: "" if "\n" in value else value,
)
def test_refusals(saved, text, cause):
    with pytest.raises(UserError, match=cause):
        read_rain([saved(text)])


@pytest.mark.parametrize("amounts", [[0, 1, 3, 6, 6, 6, 6], [0, 2, 2, 5, 9, 9, 0, 0, 1, 4, 4, 0]])
def test_a_running_total_is_asked_about(saved, amounts):
    with pytest.raises(MaybeTotalError):
        read_rain([saved(plain(amounts))])
    assert read_rain([saved(plain(amounts))], answers=Answers(not_total=True))[0].hourly_mm.tolist() == amounts


@pytest.mark.parametrize(
    ("header", "times"),
    [
        ("日時", ["平成31年4月30日23時", "H31.4.30 24:00", "令和元年5月1日 1:00"]),
        ("年,月,日,時", ["H31,4,30,23", "平成31年,4,30,24", "令和元年,5,1,1"]),
        ("日時", ["43585.958333", "43585.9999999", "43586.0416666"]),
        ("日時", ["43585.958", "43586", "43586.042"]),
        ("日付,時刻", ["43585,0.958333", "43585,1", "43586,0.041666"]),
        ("日付,時", ["43585,23", "43585,24", "43586,1"]),
    ],
)
def test_eras_and_serial_times(saved, header, times):
    [record] = read_rain([saved(f"{header},雨量\n{times[0]},0\n{times[1]},2\n{times[2]},3\n")])
    assert (record.first, record.hourly_mm.tolist()) == (datetime(2019, 4, 30, 23), [0, 2, 3])


def test_a_sheet_a_year(workbook):
    old = [["日時", "雨量"], [datetime(2023, 12, 31, 23), 0], [datetime(2023, 12, 31, 23, 59, 59, 999000), 1]]
    path = workbook([["日時", "雨量"], [45292 + 1 / 24, 2]], old, [["Notes"]])
    [record] = read_rain([path])
    assert (record.first, record.hourly_mm.tolist()) == (datetime(2023, 12, 31, 23), [0, 1, 2])
    assert read_rain([path], reading=ReadOptions(sheet="Sheet"))[0].hourly_mm.tolist() == [2]
    with pytest.raises(UserError, match=r"Sheet Sheet1: Line 2.*“wet”"):
        read_rain([workbook(old, [["日時", "雨量"], [45293, "wet"], [45293.125, 0]])])
    with pytest.raises(UserError, match=r"1 mm in .*\[Sheet\], but 4 mm in .*\[Sheet1\]"):
        read_rain([workbook(old, [*old[:2], [45292, 4]])])


def test_a_chosen_column_displaces_the_one_that_would_be_found(saved):
    path = saved("when,雨量,checked\n" + rows(["0,0", "9,2"]))
    [record] = read_rain([path], reading=ReadOptions(columns=(("datetime", "when"), ("rain", "checked"))))
    assert record.hourly_mm.tolist() == [0, 2]


def test_wet_hours_fill_the_period_that_the_user_gives(saved):
    early = saved("日時,雨量\n2024/4/1 3:00,2\n2024/4/1 8:00,欠測\n2024/4/1 10:00,1", "a.csv")
    late = saved("日時,雨量\n2024/4/2 5:00,4", "b.csv")
    full = saved("日時,雨量\n2024/4/2 9:00,0\n2024/4/2 10:00,0\n2024/4/2 12:00,0", "c.csv")
    with pytest.raises(OnlyWetError):
        read_rain([early])
    [record] = read_rain([early, late, full], "A", answers=TWO_DAYS)
    expected = np.zeros(48)
    expected[[2, 7, 9, 28, 34]] = 2, nan, 1, 4, nan
    assert record.first == START
    assert_array_equal(record.hourly_mm, expected)
    with pytest.raises(UserError, match="2024-04-02 05:00, outside 2024-04-01 to 2024-04-01"):
        read_rain([late], answers=Answers(parse_days("R6.4.1", "2024/4/1")))
    with pytest.raises(UserError, match="name no station"):
        read_rain([early, late], answers=TWO_DAYS)
    with pytest.raises(UserError, match="list their dry hours too"):
        read_rain([full], answers=TWO_DAYS)


def test_a_sheet_that_is_not_read_never_counts_as_dry(workbook):
    first = [["日時", "雨量"], ["2024/4/1 3:00", 2], ["2024/4/1 4:00", 1]]
    with pytest.raises(UserError, match="“Sheet1” has no column of times"):
        read_rain([workbook(first, [["2024/4/2 5:00", 40]])], answers=TWO_DAYS)


def test_blanks_and_ten_minute_lists_are_filled_too(saved):
    [blanks] = read_rain([saved(plain(["", "", 1, 2, ""]))], answers=TWO_DAYS)
    [tens] = read_rain([saved("日時,雨量\n2024/4/1 2:10,1\n2024/4/1 3:10,1.5\n2024/4/1 3:20,0.5")], answers=TWO_DAYS)
    assert blanks.hourly_mm.tolist() == tens.hourly_mm.tolist() == [0, 0, 1, 2, *[0] * 44]


@pytest.mark.parametrize(
    ("first", "last", "cause"),
    [("2024", "2025", "whole date"), ("2024/4/2", "2024/4/1", "before"), ("1024/4/1", "2024/4/1", "160 years")],
)
def test_a_period_is_two_days_in_order(first, last, cause):
    with pytest.raises(UserError, match=cause):
        parse_days(first, last)


@settings(max_examples=40)
@given(st.sampled_from([1, 6]), st.lists(st.sampled_from([0, 0, 0.5, 12, nan]), min_size=12, max_size=48), st.data())
def test_shuffling_and_splitting_change_nothing(scratch, parts, amounts, data):
    amounts = amounts[: len(amounts) // parts * parts]
    lines = rows(amounts, **(TENS if parts == 6 else {})).splitlines()
    cut, overlap = data.draw(st.integers(2, len(lines) - 2)), data.draw(st.integers(0, 8))
    paths = [scratch / "early.csv", scratch / "late.csv"]
    for path, piece in zip(paths, (lines[: cut + overlap], lines[cut:]), strict=True):
        path.write_text("\n".join(["datetime,rain", *data.draw(st.permutations(piece))]), "utf-8")
    [record] = read_rain(data.draw(st.permutations(paths)), "A", answers=Answers(not_total=True))
    assert record.first == START
    assert_array_equal(record.hourly_mm, [sum(amounts[at : at + parts]) for at in range(0, len(amounts), parts)])


TIMES = st.sampled_from(["45383", "45383.007", "79999.99999", "R6.4.1 0:10", "S99.1.1", "2024/4/1 24:00", "0.5", "1"])


@given(
    st.sampled_from(["日時,x,雨量", "日付,時刻,雨量", "日時,地点,10分雨量"]),
    st.lists(st.tuples(TIMES, TIMES | st.text("01.:", max_size=4), st.sampled_from(["0", "2", "", "×"])), max_size=4),
    st.sampled_from([Answers(), TWO_DAYS]),
)
def test_any_times_give_records_or_an_error(scratch, header, table, answers):
    (path := scratch / "times.csv").write_text("\n".join([header, *map(",".join, table)]), "utf-8")
    with suppress(UserError):
        for record in read_rain([path], answers=answers):
            assert record.first.minute == 0
            assert np.nansum(record.hourly_mm) <= 2 * len(table)
