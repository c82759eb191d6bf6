from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from slopedesk.files.forms import bundled_forms
from slopedesk.files.ratings import read_ratings, write_ratings
from slopedesk.messages import UserError
from slopedesk.model.form import Form
from slopedesk.model.items import CategoryItem, NumberItem, TicksItem
from slopedesk.model.rating import Rating

KEYS = {"007", "k-1"}


def label(en, ja):
    return {"en": en, "ja": ja}


CRACKS = {
    "id": "A",
    "type": "scale",
    "label": label("A Cracks", "A 亀裂"),
    "categories": [
        {"points": 10, "label": label("Open, fresh", "開口")},
        {"points": 4, "label": label("Closed", "閉塞")},
        {"points": 0, "label": label("None", "なし")},
    ],
}
HEIGHT = {
    "id": "height_m",
    "type": "number",
    "label": label("Height H", "高さ H"),
    "unit": "m",
    "minimum": 0,
    "maximum": 200,
    "polynomial": [0, 1],
    "compare_over": [0, 20],
}
SEEN = {
    "id": "seen",
    "type": "ticks",
    "label": label("Seen", "所見"),
    "options": [label("Pond", "池"), label("a, b", "湿地")],
}
NOTES = {"id": "notes", "type": "text", "label": label("Notes", "記事")}


def version(number, *items):
    return Form(id="wall", version=number, title=label("Wall", "擁壁"), score_label=label("Sum", "計点"), items=items)


FORM = version(2, CRACKS, HEIGHT, SEEN, NOTES)
OLD = version(1, CRACKS)


@pytest.mark.parametrize(
    "text",
    [
        "code,rater,round,intuition,A,height_m,seen\n007,Ito,2,65,2,6.5,1;2",
        "整理番号,判読者,回,直感点,Ａ 亀裂,高さ（m）,所見\n００７,Ito,２,６５,閉塞,６．５,湿地、池",
        "Height H [m],CRACKS (1-3),Rater,Code,Round,Intuition (0-100),Seen,Sum\n6.5 m,closed,Ito,007,2.0,65,pond; 2,99",
        "code;rater;round;intuition;a;height;seen;form\n007;Ito;2;65,0;2,0;6,5;1,2;擁壁",
    ],
)
def test_one_rating_in_many_spellings(saved, text):
    [rating] = read_ratings(saved(text), FORM, KEYS)
    assert rating == Rating("007", FORM, "Ito", {"A": 2, "height_m": 6.5, "seen": (1, 2)}, intuition=65, round=2)
    assert rating.score == 10.5


def test_a_blank_is_unanswered_and_zero_is_an_answer(saved):
    blank, zero = read_ratings(saved("code,rater,intuition,A,height_m\n007,A,,1.5, \nK-1,A,0,1.5,0"), FORM, KEYS)
    assert (blank.answers, blank.intuition, blank.score) == ({"A": 1.5}, None, None)
    assert (zero.answers, zero.intuition, zero.score) == ({"A": 1.5, "height_m": 0}, 0, 7)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("code,A,height_m\n007,1,1", "“Rater”"),
        ("code,rater,A\n007,A,1", "no column for Height H"),
        ("code,rater,A,height_m,notse\n007,A,1,1,x", "column notse: This may be meant for Notes"),
        ("code,rater,A,Height (cm)\n007,A,1,1", "meant for Height H"),
        ("code,rater,A (points),height_m\n007,A,1,1", "meant for A Cracks"),
        ("code,rater,A,Cracks,height_m\n007,A,1,1,1", "same as column 3"),
        ("code,rater,A,height_m\n7,A,1,1", "No slope has the code “7”"),
        ("code,rater,A,height_m,form\n007,A,1,1,embankment", "for the form “embankment”"),
        ("code,rater,A,height_m,version\n007,A,1,1,3", "“3” does not name one version"),
        ("code,rater,A,height_m,version\n007,A,1,5,1", "Version 1 of the form has no such item"),
        ("code,rater,A,height_m\nK-1,A,1,1\nk-1,a,2,1", "Line 3: a also rates slope k-1 on line 2"),
    ],
)
def test_refusals(saved, text, cause):
    with pytest.raises(UserError, match=cause):
        read_ratings(saved(text), FORM, KEYS, [OLD])


def test_every_bad_cell_is_listed(saved):
    text = "code,rater,round,intuition,A,height_m,seen\n007,,1.5,101,837,-1,3\nK-1,A,1,50,wide,1,"
    with pytest.raises(UserError) as refusal:
        read_ratings(saved(text), FORM, KEYS)
    places = [(problem.values["line"], problem.values["column"]) for problem in refusal.value.problems]
    assert places == [*((2, name) for name in ("rater", "round", "intuition", "A", "height_m", "seen")), (3, "A")]
    assert "837" in str(refusal.value)


def test_an_exact_repeat_is_one_rating_and_another_round_is_another(saved):
    ratings = read_ratings(saved("code,rater,round,A\n007,A,,1\n007,A,1,1\n007,A,2,3"), OLD, KEYS)
    assert [(rating.round, rating.score) for rating in ratings] == [(1, 10), (2, 0)]


def test_an_export_in_japanese(tmp_path):
    rating = Rating("007", FORM, "伊藤", {"A": 1.5, "height_m": 6, "seen": (1, 2), "notes": "=1+1"}, intuition=65)
    write_ratings(path := tmp_path / "a.csv", [rating], "ja")
    assert path.read_text("utf-8-sig").splitlines() == [
        "整理番号,判読者,回,直感点,点数,様式,版,A 亀裂,高さ H (m),所見,記事",
        '007,伊藤,1,65,13,wall,2,1.5,6,"池; 湿地",\'=1+1',
    ]


def test_each_rating_comes_back_on_its_own_version(tmp_path):
    rival = version(
        2, {**CRACKS, "label": label("Gaps", "隙間")}, {**NOTES, "id": "memo", "label": label("Form", "様式")}
    )
    ratings = [
        Rating("007", OLD, "A", {"A": 1}),
        Rating("007", FORM, "B", {"A": 2, "height_m": 3, "seen": (1, 2)}),
        Rating("007", rival, "C", {"A": 3, "memo": "x"}),
    ]
    write_ratings(path := tmp_path / "a.csv", ratings, "en")
    assert read_ratings(path, FORM, KEYS, [OLD, rival]) == ratings


def answers_to(item):
    if isinstance(item, CategoryItem):
        return st.sampled_from([1 + n * item.step for n in range(int((len(item.categories) - 1) / item.step) + 1)])
    if isinstance(item, NumberItem):
        return st.floats(item.minimum, item.maximum)
    if isinstance(item, TicksItem):
        return st.lists(st.integers(1, len(item.options)))
    return st.text("a北0 ,;\"'=\r\n", max_size=5)


@pytest.mark.parametrize("form", bundled_forms().values(), ids=bundled_forms())
@settings(max_examples=10)
@given(st.data(), st.sampled_from(["en", "ja"]), st.sampled_from([".csv", ".tsv", ".xlsx"]))
def test_an_export_imports_back_unchanged(scratch, form, data, language, suffix):
    answers = data.draw(
        st.fixed_dictionaries({name: st.none() | answers_to(item) for name, item in form.by_id.items()})
    )
    ratings = [Rating("007", form, "=伊藤", answers, data.draw(st.none() | st.floats(0, 100)), round=2)]
    write_ratings(path := scratch / f"ratings{suffix}", ratings, language)
    assert read_ratings(path, form, KEYS) == ratings


@given(st.lists(st.text("012.,-em池 ", max_size=4), min_size=6, max_size=6))
def test_any_cells_give_ratings_or_an_error(scratch, cells):
    text = "code;rater;version;round;intuition;A;height_m;seen\n007;A;" + ";".join(cells)
    (path := scratch / "any.csv").write_text(text, "utf-8")
    with suppress(UserError):
        assert len(read_ratings(path, FORM, KEYS, [OLD])) == 1
