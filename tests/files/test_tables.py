import math
import zipfile
from contextlib import suppress
from datetime import date, datetime, time, timedelta

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook

from slopedesk.files.decimals import decimal_mark, with_point
from slopedesk.files.headers import name_and_unit
from slopedesk.files.movements import write_movements
from slopedesk.files.profiles import write_profiles
from slopedesk.files.slopes import write_slopes
from slopedesk.files.tables import read_table, write_table
from slopedesk.messages import UserError, msg


def read(path):
    return read_table(path, lambda cells: "code" in cells, msg("no header"))


def cells(path):
    return [list(row.cells) for row in read(path).rows]


def edited(path, old, new):
    """The workbook with a change to its sheet's XML, for what openpyxl does not write."""
    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    with zipfile.ZipFile(path, "w") as archive:
        for name, data in members.items():
            archive.writestr(name, data.replace(old, new))
    return path


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp932"])
@pytest.mark.parametrize("delimiter", [",", "\t", ";", ", "])
def test_encodings_and_delimiters(saved, encoding, delimiter):
    text = '台帳\r\n\r\ncode|名\r\n007|髙瀬①の沢\r\n|\r\n8|"a,b;c\nd"\r\n9|x'.replace("|", delimiter)
    table = read(saved(text, encoding=encoding))
    assert table.rows == [(4, ("007", "髙瀬①の沢")), (6, ("8", "a,b;c\nd")), (8, ("9", "x"))]


@pytest.mark.parametrize(
    "data",
    [
        "code,name\n1,北沢".encode("euc_jp"),
        "code,name\n1,Müller".encode("cp1252"),
        "code,name\n1,北沢東沢".encode() + b"\x81\x40",
        b"\x89PNG\r\n\x1a\n\0\0",
        b"\xff\xfec",
    ],
)
def test_other_encodings_are_refused_rather_than_garbled(tmp_path, data):
    (path := tmp_path / "a.csv").write_bytes(data)
    with pytest.raises(UserError, match="CSV UTF-8"):
        read(path)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "is empty"),
        (b",,\n \n", "is empty"),
        (b"code,a\n", "no rows"),
        (b"a,b\n1,2\n", "no header"),
        (b"\xd0\xcf\x11\xe0rest", "old or password"),
        (b"PK\x03\x04rest", "damaged"),
        (b'code,a\n1,"open\n2,b\n', "line 2: a quotation mark"),
        (b"code,a\n1,2\nTotal,2\n", "Line 3: “Total” starts a row of totals"),
    ],
)
def test_unusable_files_name_the_cause(tmp_path, data, cause):
    (path := tmp_path / "a.csv").write_bytes(data)
    with pytest.raises(UserError, match=cause):
        read(path)


def test_a_missing_file_and_a_folder(tmp_path):
    with pytest.raises(UserError, match="not found"):
        read(tmp_path / "none.csv")
    with pytest.raises(UserError, match="could not be opened"):
        read(tmp_path)


def test_every_ragged_row_is_listed(saved):
    with pytest.raises(UserError) as refusal:
        read(saved("code,a,b\n1,2,\n2,3\n3,4,\n4,1,5,\n5,6,7,8\n"))
    assert [problem.values["line"] for problem in refusal.value.problems] == [3, 5, 6]


def test_harmless_irregularities(saved):
    assert cells(saved("code,a\n1,2,\n3,4,\n")) == [["1", "2"], ["3", "4"]]
    assert cells(saved("code,a\n1,2\ncode,a\n3, x\n")) == [["1", "2"], ["3", " x"]]
    assert cells(saved('code\n"a;b"\n')) == [["a;b"]]


@pytest.mark.parametrize("header", ["Rain (mm/h)", "ＲＡＩＮ（ｍｍ／ｈ）", " rain\n[mm / h] ", "R_ain【㎜/h】"])
def test_headers_match_in_any_case_width_and_spacing(header):
    assert name_and_unit(header) == ("rain", "mm/h")


@pytest.mark.parametrize(
    ("delimiter", "typed", "respelt"),
    [
        (",", ["1,234", "1.234"], ["1,234", "1.234"]),
        (";", ["0,5", "1,234", "90.000", "1.234,5"], ["0.5", "1.234", "90000", "1234.5"]),
        (";", ["0.5", "1.234"], ["0.5", "1.234"]),
        (";", ["0.5", "0,5"], ["0.5", "0.5"]),
        ("\t", ["1,234", "1.234"], ["1,234", "1.234"]),
    ],
)
def test_the_decimal_mark_comes_from_the_other_cells(delimiter, typed, respelt):
    mark = decimal_mark(delimiter, typed)
    assert [with_point(text, mark) for text in typed] == respelt


@pytest.mark.parametrize("typed", [["1,234"], ["90.000", "5"], ["1,234", "0.5"], ["1.234", "0.5", "0,5"]])
def test_thousands_or_decimal_is_never_guessed(typed):
    with pytest.raises(UserError, match="thousands or a decimal"):
        with_point(typed[0], decimal_mark(";", typed))


def test_a_workbook_is_read_as_excel_shows_it(workbook):
    values = [7, 2.0, 0.65, date(2024, 4, 1), datetime(2024, 4, 1, 0, 59, 59, 997000), time(13), timedelta(hours=24)]
    path = workbook(
        [["Title"], [], ["code", *"abcdef"], values, ["x"]], [["unrelated"]], formats={"A4": "000", "C4": "0%"}
    )
    assert read(path).rows == [
        (4, ("007", "2", "65%", "2024-04-01", "2024-04-01 01:00:00", "13:00", "24:00")),
        (5, ("x", "", "", "", "", "", "")),
    ]


def test_a_formula_gives_its_stored_result_and_is_never_a_blank(workbook):
    path = workbook([["code", "a"], ["1", "=1+1"]])
    with pytest.raises(UserError, match="cell B2 has no result"):
        read(path)
    assert cells(edited(path, b"<v />", b"<v>2</v>")) == [["1", "2"]]


def test_a_sheet_that_understates_its_size_is_read_whole(workbook):
    path = edited(workbook([["code", "a"], ["1", "x"], ["2", "y"]]), b"A1:B3", b"A1:A2")
    assert cells(path) == [["1", "x"], ["2", "y"]]


def test_a_second_sheet_of_data_is_not_dropped(workbook):
    with pytest.raises(UserError, match="Sheet, Sheet1"):
        read(workbook([["code"], ["1"]], [["code"], ["2"]]))


def test_csv_as_written(tmp_path):
    write_table(path := tmp_path / "a.CSV", ["code", "=h"], [["007", "=1+1"], ["北,沢", -1.5], ["x", math.nan]])
    assert path.read_bytes() == "\ufeffcode,'=h\r\n007,'=1+1\r\n\"北,沢\",-1.5\r\nx,\r\n".encode()


def test_a_workbook_holds_text_as_text(tmp_path):
    write_table(path := tmp_path / "a.xlsx", ["code", "a", "b", "c"], [["007", "=1+1", "#N/A", 1.5]])
    written = [(cell.value, cell.data_type) for cell in load_workbook(path).active[2]]
    assert written == [("007", "s"), ("=1+1", "s"), ("#N/A", "s"), (1.5, "n")]


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("a.xls", "x", "must end in"),
        ("a.csv", "x\0", "cannot be saved"),
        ("a.xlsx", "x" * 40_000, "longer than Excel"),
        ("none/a.csv", "x", "could not be written"),
    ],
    ids=["extension", "character", "length", "folder"],
)
def test_what_cannot_be_written_leaves_no_file(tmp_path, name, text, cause):
    with pytest.raises(UserError, match=cause):
        write_table(tmp_path / name, ["code"], [[text]])
    assert not list(tmp_path.iterdir())


def test_more_rows_than_a_sheet_holds_are_refused(tmp_path, monkeypatch):
    monkeypatch.setattr("slopedesk.files.workbooks.MOST_ROWS", 3)
    write_table(tmp_path / "a.xlsx", ["code"], [["A"], ["B"]])
    with pytest.raises(UserError, match="more rows than Excel allows"):
        write_table(tmp_path / "a.xlsx", ["code"], [["A"], ["B"], ["C"]])


TEXT = st.text(st.characters(codec="utf-8", exclude_characters="\0")) | st.text(",;\t\"'=- \r\n_x0D")


@pytest.mark.parametrize("suffix", [".csv", ".tsv", ".xlsx"])
@settings(max_examples=30)
@given(st.lists(st.tuples(TEXT, st.floats(allow_nan=False, allow_infinity=False)), min_size=1, max_size=8))
@example([("_x000D_", 0.1 + 0.2), ("_x005F_x0041_", 1e-7), ("a\r\nb\x1b", 1e22), (" ", 0.0), ("a;b\nc;d\ne;f", 1.0)])
def test_everything_written_reads_back(scratch, suffix, rows):
    write_table(path := scratch / f"table{suffix}", ["code", "text", "number"], [["k", *row] for row in rows])
    assert [(text, float(number)) for _, text, number in cells(path)] == rows


@given(st.sampled_from([b"", b"code,a\n", b"code;a\n", b"\xff\xfe", b"PK\x03\x04"]), st.binary())
def test_any_bytes_give_a_table_or_an_error(scratch, start, rest):
    (path := scratch / "bytes.csv").write_bytes(start + rest)
    with suppress(UserError):
        table = read(path)
        assert {len(row.cells) for row in table.rows} == {len(table.header.cells)}


@pytest.mark.parametrize(
    ("write", "nothing", "names"),
    [
        (write_slopes, [], ["Slopes", "斜面"]),
        (write_profiles, {}, ["Profiles", "縦断形"]),
        (write_movements, [], ["Movements", "変動記録"]),
    ],
)
def test_an_exported_sheet_is_named_for_what_it_holds(tmp_path, write, nothing, names):
    for language, name in zip(("en", "ja"), names, strict=True):
        write(path := tmp_path / "export.xlsx", nothing, language)
        assert load_workbook(path).sheetnames == [name]
