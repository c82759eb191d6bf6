"""Extra and chosen columns, several files at once, and pasted cells."""

import csv
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from slopedesk.files import profiles
from slopedesk.files.batches import read_each
from slopedesk.files.delimited import pasted_cells
from slopedesk.files.movements import read_movements
from slopedesk.files.previews import place_of, preview
from slopedesk.files.profiles import read_profiles
from slopedesk.files.rain import OnlyWetError, read_rain
from slopedesk.files.ratings import read_ratings
from slopedesk.files.tables import AS_FOUND, ReadOptions
from slopedesk.messages import UserError
from slopedesk.model.movement import Finding
from tests.files.test_ratings import FORM, KEYS, OLD

QUICK = settings(max_examples=80)


def rated(path, form=FORM, **columns):
    heard = []
    [rating] = read_ratings(path, form, KEYS, (), ReadOptions(columns=(*columns.items(),)), "positions", heard.append)
    return rating, [str(each) for each in heard]


def test_remarks_are_kept_and_other_columns_are_named(saved):
    path = saved("No.,整理番号,地区名,判読者,Date,A,height_m,備考,Spare\n1,007,北沢,Ito,2024/4/1,2,6,湧水あり,")
    rating, heard = rated(path)
    assert (rating.code, rating.answers) == ("007", {"A": 2, "height_m": 6, "notes": "湧水あり"})
    assert heard == [
        "The column “備考” is kept in the rating's Notes.",
        "These columns of table.csv are left out: No., 地区名, Date.",
    ]


@pytest.mark.parametrize(
    ("form", "text", "notes"),
    [(OLD, "A,Remarks\n007,Ito,2,wet", None), (FORM, "A,height_m,Remarks,Notes\n007,Ito,2,6,wet,dry", "dry")],
)
def test_remarks_with_no_home_are_said_to_be_left_out(saved, form, text, notes):
    rating, heard = rated(saved(f"code,rater,{text}"), form)
    assert (rating.answers.get("notes"), heard) == (notes, ["These columns of table.csv are left out: Remarks."])


@pytest.mark.parametrize(("header", "meant"), [("Intuiton", "Intuition"), ("Ronud", "Round"), ("Sen", "Seen")])
def test_a_misspelt_optional_header_is_refused(saved, header, meant):
    with pytest.raises(UserError, match=f"column {header}: This may be meant for {meant}"):
        rated(saved(f"code,rater,A,height_m,{header}\n007,Ito,2,6,2"))


def test_a_chosen_column_outranks_the_usual_one(saved):
    rating, heard = rated(saved("code,rater,A,A again,height_m\n007,Ito,2,3,6"), A="A again")
    assert (rating.answers["A"], heard) == (3, ["These columns of table.csv are left out: A."])
    path = saved("距離,追加距離,標高\n0,0,9\n10,10,6\n20,30,0")
    assert read_profiles(path, ReadOptions(columns=(("distance", "追加距離"),)))[""].points[-1] == (30, 0)


@QUICK
@given(st.sampled_from(range(2, 6)), st.text("aAehinostu _()備考", min_size=1, max_size=9).filter(str.strip))
def test_a_column_under_any_header_is_read_or_named(scratch, at, header):
    headers = ["code", "rater", "A", "height_m", "intuition", "notes"]
    headers[at] = header
    (path := scratch / "extra.csv").write_text(",".join(headers) + "\n007,Ito,1,1,1,1", "utf-8")
    try:
        rating, heard = rated(path)
    except UserError:
        return
    assert rating.score is not None
    assert len(rating.answers) + (rating.intuition is not None) == 4 or " ".join(header.split()) in heard[-1]


def test_movements_under_other_headers_with_every_bad_cell(saved):
    chosen, heard = ReadOptions(columns=(("code", "site"), ("moved", "state"), ("note", "seen"))), []
    path = saved("site,state,seen,by\n007,yes,crack,Ito\ngone,,,")
    assert read_movements(path, chosen, KEYS, heard.append) == {"007": [Finding(True, note="crack")]}
    assert str(*heard).endswith("left out: by.")
    with pytest.raises(UserError) as refusal:
        read_movements(saved("site,state,seen\n7,yes,\n007,maybe,\n8,no,"), chosen, KEYS)
    assert [problem.values["line"] for problem in refusal.value.problems] == [2, 3, 4]


def test_a_first_point_cannot_be_chosen_as_a_header(saved):
    chosen = ReadOptions(columns=(("distance", "0"), ("elevation", "9")))
    with pytest.raises(UserError, match="not a header"):
        read_profiles(saved("0,9\n10,6\n20,3\n30,0"), chosen)


def test_every_file_has_its_problems_listed_and_placed(saved):
    paths = [saved("x,z\n0,9\n1,?\n2,0", "a.csv"), saved("x,z\n0,9\n1,5\n2,0", "good.csv")]
    paths += [saved("x,z\n?,9\n1,5\n2,?", "b.csv"), saved("", "c.csv")]
    with pytest.raises(UserError, match=r"a.csv \(1\), b.csv \(2\), c.csv \(1\)") as refusal:
        read_each(paths, read_profiles)
    seen = preview(paths[2], profiles.WANTED, AS_FOUND)
    assert [place_of(each, seen, paths[2]) for each in refusal.value.problems] == [None, (2, 0), (4, 1), None]


def test_a_question_about_rain_waits_until_no_file_is_refused(saved):
    wet = saved("datetime,rain\n2024-04-01 01:00,3\n2024-04-01 02:00,1\n2024-04-09 05:00,2", "wet.csv")
    with pytest.raises(OnlyWetError):
        read_rain([wet, wet])
    with pytest.raises(UserError, match=r"bad\.csv is empty"):
        read_rain([wet, saved("", "bad.csv")])


def test_a_stray_quotation_mark_in_a_paste_swallows_no_rows():
    assert pasted_cells('"5 pipe\t1,234\r\n\r\nb\t2\r\n') == [['"5 pipe', "1,234"], [""], ["b", "2"]]


@QUICK
@given(st.lists(st.lists(st.text('a1,;" \t\n斜', max_size=5), min_size=2, max_size=4), max_size=4))
def test_copied_cells_paste_back(lines):
    csv.writer(text := io.StringIO(), "excel-tab").writerows(lines)
    assert pasted_cells(text.getvalue()) == lines


@QUICK
@given(st.text('a1" \t\r\n', max_size=20))
def test_any_paste_keeps_its_letters_and_digits(text):
    pasted = "".join(cell for line in pasted_cells(text) for cell in line)
    assert [*filter(str.isalnum, pasted)] == [*filter(str.isalnum, text)]
