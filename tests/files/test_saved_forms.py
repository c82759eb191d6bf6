"""Tables as people save them, and tables past the limits."""

import random
from contextlib import suppress
from datetime import date

import pytest
from openpyxl import Workbook

from slopedesk.files.movements import read_movements
from slopedesk.files.rain import read_rain
from slopedesk.files.tables import ReadOptions, read_table, read_tables
from slopedesk.files.toml_files import read_toml
from slopedesk.messages import UserError, msg
from slopedesk.model.cells import parse_number
from slopedesk.model.dates import EPOCH_1900, parse_date

NO_HEADER = msg("{path} has no header.", path="table")


def has_code(cells):
    return "code" in cells


def cells_of(path, **options):
    table = read_table(path, has_code, NO_HEADER, ReadOptions(**options))
    return [row.cells for row in (table.header, *table.rows)]


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be", "euc-jp", "cp932"])
def test_an_unmarked_encoding_is_recognised(tmp_path, encoding):
    (path := tmp_path / "a.csv").write_bytes("code,地区名\n007,ﾔﾏ山田\n".encode(encoding))
    assert cells_of(path) == [("code", "地区名"), ("007", "ﾔﾏ山田")]


def test_gbk_is_refused(tmp_path):
    (path := tmp_path / "a.csv").write_bytes("code,備考\n007,東山地区\n".encode("gbk"))
    with pytest.raises(UserError, match="encoding"):
        cells_of(path)


def test_the_encoding_header_and_columns_can_be_chosen(tmp_path):
    (path := tmp_path / "a.csv").write_bytes("code,old\nEvent ID,name\n1,山田\n".encode("euc-jp"))
    chosen = cells_of(path, encoding="euc-jp", header_line=2, columns=(("code", "event_id"),))
    assert chosen == [("code", "name"), ("1", "山田")]
    with pytest.raises(UserError, match="no column headed"):
        cells_of(path, encoding="euc-jp", columns=(("name", "absent"),))


def test_merged_cells_and_several_sheets(tmp_path):
    book = Workbook()
    for row in [["code", "route", "position"], [None, None, "lat", "lon"], ["1", "R4", 38, 140], ["2", None, 39, 141]]:
        book.active.append(row)
    for cells in ("A1:A2", "B1:B2", "C1:D1", "B3:B4"):
        book.active.merge_cells(cells)
    book.copy_worksheet(book.active).title = "Ito"
    book.save(path := tmp_path / "a.xlsx")
    expected = [("code", "route", "lat", "lon"), ("1", "R4", "38", "140"), ("2", "R4", "39", "141")]
    assert cells_of(path, sheet="Ito") == expected
    assert [table.sheet for table in read_tables(path, has_code, NO_HEADER)] == ["Sheet", "Ito"]


@pytest.mark.parametrize(("epoch", "serial"), [(EPOCH_1900, 39448), (date(1904, 1, 1), 37986)])
def test_a_serial_day_counts_from_its_workbooks_epoch(tmp_path, epoch, serial):
    book = Workbook()
    book.epoch = book.epoch.replace(epoch.year, epoch.month, epoch.day)
    book.active.append(["Code", "Movement", "Date"])
    book.active.append(["A", "yes", serial])
    book.save(path := tmp_path / "a.xlsx")
    assert read_movements(path)["A"][0].date == "2008-01-01"


@pytest.mark.parametrize("text", ["令和元年5月1日", "R01.05.01", "20190501", "２０１９／５／１"])
def test_forms_of_a_date(text):
    assert parse_date(text) == "2019-05-01"


@pytest.mark.parametrize("text", ["01/02/2024", "23.3.11", "23年3月11日"])
def test_an_ambiguous_date_is_refused_with_its_cause(text):
    with pytest.raises(UserError, match="full year or an era"):
        parse_date(text)


def test_any_text_is_a_date_or_a_clear_error():
    pieces = ["2008", "令和", "H", "元", "年", "月", "日", "/", "-", ".", " ", "0", "6", "31", "²"]
    generator, dates = random.Random(7), []
    for _ in range(5000):
        with suppress(UserError):
            dates.append(parse_date("".join(generator.choices(pieces, k=generator.randint(1, 6))), EPOCH_1900))
    assert any(dates)
    assert all(parse_date(each) == each for each in dates)


def test_a_triangle_is_a_minus_sign():
    assert [parse_number(text) for text in ("▲1,200", "△ ３．５")] == [-1200, -3.5]


@pytest.mark.parametrize(("columns", "rows"), [(1, 2_000_001), (16_385, 2), (1_000, 10_001)])
def test_a_table_past_a_limit_is_refused(tmp_path, columns, rows):
    (path := tmp_path / "a.csv").write_text((",".join("1" * columns) + "\n") * rows, "utf-8")
    with pytest.raises(UserError, match="Split it"):
        cells_of(path)


def test_a_toml_key_past_the_limit_is_refused(tmp_path):
    (path := tmp_path / "a.toml").write_text(".".join("a" * 100) + " = 1", "utf-8")
    assert list(read_toml(path)) == ["a"]
    path.write_text(".".join("a" * 101) + " = 1", "utf-8")
    with pytest.raises(UserError, match="over 100 parts"):
        read_toml(path)


def test_rain_that_is_merged_over_hours_is_refused(tmp_path):
    book = Workbook()
    for row in [["Datetime", "Rain"], *([f"2024/4/1 {hour}:00", 3 * (hour == 1)] for hour in range(1, 5))]:
        book.active.append(row)
    book.active.merge_cells("B2:B3")
    book.save(path := tmp_path / "rain.xlsx")
    with pytest.raises(UserError, match="This cell is merged"):
        read_rain([path])
