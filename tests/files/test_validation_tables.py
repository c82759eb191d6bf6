import pytest

from slopedesk.files.movements import read_movements
from slopedesk.files.profiles import parse_points, read_profiles
from slopedesk.messages import UserError
from slopedesk.model.dates import parse_date
from slopedesk.model.movement import Finding

POINTS = ((0, 100), (50, 92.5), (150, 50))


def test_dates():
    typed = "2008/6/14", "２００８年６月１４日", "H20.6.14", "2008-06-14 08:43:00", "令和元年10月", "2008", " "
    assert [*map(parse_date, typed)] == [*["2008-06-14"] * 4, "2019-10", "2008", ""]
    for bad in ("2008-02-30", "6/7/2008", "39613", "2008.1", "2008-00"):
        with pytest.raises(UserError, match="not a date"):
            parse_date(bad)


def test_a_japanese_list_of_movements(saved):
    text = "No.,整理番号,変動の有無,発生日,誘因\n1,007,有,H20.6.14,地震\n2,007,○,2019,豪雨\n3,B,なし,,\n4,C,-,,\n"
    assert read_movements(saved(text, encoding="cp932")) == {
        "007": [Finding(True, "2008-06-14", "earthquake"), Finding(True, "2019", "rain")],
        "B": [Finding(False)],
    }


@pytest.mark.parametrize(
    ("text", "why"),
    [
        ("code,name\nA,x\n", "needs the columns"),
        ("code,moved\nA,maybe\n", "Line 2, column moved"),
        ("code,moved\nA,-1\n", "neither yes nor no"),
        ("code,moved\nA,yes\na,no\n", "Line 3: An earlier row"),
        ("code,moved,date\nA,,2008\n", "Say whether"),
        ("code,moved,trigger\nA,no,rain\n", "takes no trigger"),
    ],
)
def test_doubtful_movements_are_refused(saved, text, why):
    with pytest.raises(UserError, match=why):
        read_movements(saved(text))


@pytest.mark.parametrize(
    "text",
    [
        "0,100\n50,92.5\n150,50\n",
        "Section A\n0;100\n50;92,5\n150;50\n",
        "No.,標高(m),追加距離(m)\n1,100,0\n2,92.5,50\n3,50,150\n",
    ],
)
def test_a_table_of_one_profile(saved, text):
    assert read_profiles(saved(text))[""].points == POINTS


@pytest.mark.parametrize(
    ("text", "why"),
    [
        ("0,1oo\n50,92\n100,70\n150,50\n", "needs the columns"),
        ("1,0,100\n2,50,92\n3,150,50\n", "no header above it"),
        ("distance (km),elevation\n0,100\n1,92\n2,50\n", "in metres"),
        ("distance,elevation\n0,100\n50,\n100,70\n150,50\n", "Line 3"),
    ],
)
def test_doubtful_profiles_are_refused(saved, text, why):
    with pytest.raises(UserError, match=why):
        read_profiles(saved(text))


@pytest.mark.parametrize(
    "text",
    [
        "0\t100\r\n50\t92.5\r\n\r\n150\t50\r\n",
        "0 100\n50,  92.5\n１５０，５０",
        "Elevation (m), Distance (m)\n100,0\n92.5,50\n50,150",
    ],
)
def test_pasted_points(text):
    assert parse_points(text) == POINTS


def test_a_pasted_line_with_one_number_is_named():
    with pytest.raises(UserError, match="Line 2: Give two numbers"):
        parse_points("0\t100\n50\t\n150\t50")
