from contextlib import suppress
from math import nan

import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_array_equal

from slopedesk.files.agreement_tables import read_units
from slopedesk.messages import UserError


def test_numbers_and_gaps(saved):
    table = read_units(saved("Survey 2024\n,A,B,Mean,備考\n007,1,２.5,1.75,x\nK-1,NA,,,\n"), numeric=True)
    assert (table.raters, table.units) == (("A", "B"), ("007", "K-1"))
    assert_array_equal(table.values, [[1, 2.5], [nan, nan]])


@pytest.mark.parametrize(
    "header", ["Memo", "摘要", "特記事項", "平均値", "合計点", "標準偏差", "Median", "地区名", "Name"]
)
def test_remarks_names_and_summaries_are_no_raters(saved, header):
    assert read_units(saved(f"unit,A,B,{header}\n1,2,3,2.5\n"), numeric=False).raters == ("A", "B")


def test_words_and_numbers_never_share_a_category(saved):
    table = read_units(saved("unit,A,B\na,1,1.0\nb,High,high \nc,2,low\nd,None,\n"), numeric=False)
    assert_array_equal(table.values, [[1, 1], [3, 3], [2, 4], [5, nan]])


def test_categories_that_are_all_numbers_keep_their_values(saved):
    assert_array_equal(read_units(saved("unit;A;B\na;10;2,5\n"), numeric=False).values, [[10, 2.5]])


@pytest.mark.parametrize(
    ("text", "numeric", "cause"),
    [
        ("unit,A,B\n1,2,high", True, "Line 2, column B: “high” is not a number"),
        ("unit,A,B\n1,2,-", False, "a rating or a gap"),
        ("unit,A,B\n1,2,#REF!", False, "spreadsheet error"),
        ("unit,A,a\n1,2,2", False, "same as column 2"),
        ("unit,rater,mark\n1,A,2\n1,B,3", False, "Give each unit one row"),
        ("unit,A\n1,2", True, "two or more raters"),
        ("unit,A,Notes\n1,2,x", True, "two or more raters"),
        ("1,9,2\n2,6,1", True, "needs a header"),
    ],
)
def test_refusals(saved, text, numeric, cause):
    with pytest.raises(UserError, match=cause):
        read_units(saved(text), numeric)


def test_krippendorffs_example(shared_data):
    table = read_units(shared_data / "agreement" / "krippendorff2011_4x12.csv", numeric=False)
    assert table.values.shape == (12, 4)
    assert (table.values > 0).sum() == 41


@given(st.text("12a.,\n ", max_size=30), st.booleans())
def test_any_text_gives_a_table_or_an_error(scratch, text, numeric):
    (path := scratch / "any.csv").write_text("unit,A,B\n" + text, "utf-8")
    with suppress(UserError):
        table = read_units(path, numeric)
        assert table.values.shape == (len(table.units), 2)
