import pytest

from slopedesk.files.forms import bundled_forms
from slopedesk.messages import UserError
from slopedesk.model.form import Form
from slopedesk.model.items import CategoryItem
from tests.samples import BANK_L, EMBANKMENT, KARTE, bank, karte

# Hamasaki et al. (2011), fig. 4
KARTE_POINTS = {
    "A": [12.1, 4.9, 2.0, 0],
    "B": [19.5, 12.5, 6.0, 5.5],
    "C": [13.9, 3.6, 1.5],
    "D": [18.8, 6.3, 0],
    "E": [3.8, 3.2, 1.8, 1.5, 1.3],
    "F": [3.1, 1.8, 1.1, 0.6],
    "G": [1.0, 0.5, 0.4, 0.3],
    "H": [8.6, 4.4, 1.6, 0.9],
    "I": [19.2, 9.2, 2.7],
}
# Nunokawa and Sugiyama (2011), table 1
EMBANKMENT_POINTS = {
    "soil": [-1.05, 0.07, 0.14],
    "ground": [-0.38, 0.22],
    "ground_slope": [1.34, -1.10],
    "catchment": [0.52, -3.23, -1.83],
    "long_profile": [-0.53, -0.30],
    "cross_profile": [0.21, -0.16],
    "protection": [0, 4.26, 3.35],
}
LABEL = {"en": "x", "ja": "x"}


def form_of(*items, **more):
    return Form.model_validate({"id": "t", "version": 1, "title": LABEL, "score_label": LABEL, "items": items} | more)


def choice(name, *points):
    return {
        "id": name,
        "type": "choice",
        "label": LABEL,
        "categories": [{"label": LABEL, "points": each} for each in points],
    }


@pytest.mark.parametrize(("form", "printed"), [(KARTE, KARTE_POINTS), (EMBANKMENT, EMBANKMENT_POINTS)])
def test_the_points_are_the_papers(form, printed):
    items = [item for item in form.scored if isinstance(item, CategoryItem)]
    assert {item.id: [category.points for category in item.categories] for item in items} == printed


def test_the_leftmost_marks_add_to_exactly_100():
    assert karte("1", "A").score == 100


def test_a_half_step_takes_the_points_between_its_neighbours():
    assert karte("1", "A", "1.5 1 1 1 1 1 1 1 2.5").score == pytest.approx(100 - 3.6 - 13.25)


def test_a_blank_is_unanswered_and_never_zero():
    rating = karte("1", "A", "1 1 1 - 1 1 1 1 1")
    assert rating.score is None
    assert KARTE.running_score(rating.answers) == pytest.approx(81.2)


@pytest.mark.parametrize(
    ("marks", "provisional"),
    [
        ("1 1 1 1 1 1 1 1 1", False),
        ("1 1 1.5 1 1 1 1 1 1", True),
        ("4 4 3 3 2 4 4 4 3", False),
        ("1 1 1 2 1 1 1 1 1", True),
        ("1 1 1 1 3.5 1 1 1 1", True),
    ],
)
def test_a_score_knows_when_it_rests_on_provisional_points(marks, provisional):
    assert KARTE.is_provisional(karte("1", "A", marks).answers) == provisional


def test_the_embankment_sheet_gives_the_hand_calculation():
    assert bank("1", "A").score == pytest.approx(BANK_L)


@pytest.mark.parametrize(("k", "points"), [(9.9e-5, -0.17), (1e-4, 0.26), (1e-3, -0.41), (9.9e-3, -0.41), (1e-2, 0.86)])
def test_a_band_holds_its_lower_limit(k, points):
    assert EMBANKMENT.points({"permeability_cm_s": k}) == {"permeability_cm_s": points}


@pytest.mark.parametrize(
    ("change", "words"),
    [({"past_rain_mm": 1500}, "under 2,000"), ({"past_rain_mm": 3e5}, "peak"), ({"penetration_nc": 25}, "peak")],
)
def test_doubtful_numbers_get_a_caution(change, words):
    (caution,) = EMBANKMENT.cautions(bank("1", "A", **change).answers)
    assert words in caution.en
    assert EMBANKMENT.cautions(bank("1", "A").answers) == []


@pytest.mark.parametrize(
    "change",
    [
        {"soil": 1.5},
        {"soil": 0},
        {"soil": 4},
        {"height_m": -1},
        {"height_m": float("nan")},
        {"height_m": "6"},
        {"colour": 1},
    ],
)
def test_a_rating_cannot_hold_an_answer_that_its_item_does_not_allow(change):
    with pytest.raises(UserError):
        bank("1", "A", **change)


def test_items_can_multiply():
    assert form_of(choice("a", 0.5, 2), choice("b", 3, 7), combine="product").score({"a": 1.0, "b": 2.0}) == 3.5


@pytest.mark.parametrize("items", [[choice("a", 1, 2), choice("A", 1, 2)], [choice("rater", 1, 2)], []])
def test_an_unusable_form_is_refused(items):
    with pytest.raises(UserError):
        form_of(*items)


def test_the_cut_slope_forms_take_l_as_given_with_the_papers_exponents():
    forms = bundled_forms()
    assert {name: (form.rain_index.m, form.rain_index.n) for name, form in forms.items() if form.rain_index} == {
        "embankment": (0.3, 0.3),
        "cut-surface": (0.2, 0.9),
        "cut-deep": (0.4, 0.2),
    }
    assert forms["cut-deep"].score({"critical_rainfall": 21.4}) == 21.4


@pytest.mark.parametrize("form", bundled_forms().values(), ids=bundled_forms())
def test_a_form_comes_back_from_its_stored_definition(form):
    assert Form.model_validate_json(form.definition).model_dump() == form.model_dump()


# A change to a bundled form needs a new version, and a new line here. No line is ever edited.
PUBLISHED = {
    ("ahp-karte", 1): "5f33b06c7bd025f8",
    ("cut-deep", 1): "c194ae00085e91e2",
    ("cut-surface", 1): "acc9a9acef9e3f5b",
    ("embankment", 1): "bb374baf0a34acf2",
    ("road-rank", 1): "84d1b5238fb1ada9",
    ("road-slope", 1): "601b5e4d84caf901",
}


@pytest.mark.parametrize("form", bundled_forms().values(), ids=bundled_forms())
def test_a_bundled_form_cannot_change_without_a_new_version(form):
    assert form.digest == PUBLISHED[form.id, form.version]


def number(name, **more):
    return {"id": name, "type": "number", "label": name, "minimum": 0, "maximum": 10, "polynomial": [0, 1]} | more


@pytest.mark.parametrize(
    ("items", "more", "words"),
    [
        ([choice("a", *range(10))], {}, "items[1].categories: Give no more than 9."),
        ([choice("a", 1, 1e308)], {}, "items[1].categories[2].points: 1e+308 is too large."),
        ([choice("a", 1, True)], {}, "“true” is not a number."),
        ([choice("a", 1, float("nan"))], {}, "“nan” is not a number."),
        ([choice(f"a{n}", 1, 2) for n in range(101)], {}, "items: Give no more than 100."),
        ([choice(f"a{n}", 0, 1e9) for n in range(40)], {"combine": "product"}, "A score could pass 1e+15."),
        ([number("a", maximum=1e12, polynomial=[0, 0, 0, 0, 0, 1])], {}, "A score could pass"),
        ([number("a", polynomial=[0, 0, 1], compare_over=[0, 1e12])], {}, "A score could pass"),
        ([number("a"), choice("b", 1, 2)], {}, "items[1].compare_over: Give the range"),
        ([number("a", cautions=[{"text": "odd"}])], {}, "items[1].cautions[1]: Give the value"),
        ([number("a", type="slider")], {}, "items[1]: Give the item a type"),
        ([number("a")], {"rain_index": {"m": 1e-9, "n": 1}}, "rain_index.m: 1e-09 is too small."),
        ([number("a")], {"title": "x" * 201}, "title: Shorten this to 200 characters."),
        ([number("a")], {"title": {"fr": "x"}}, "title: Give text"),
        ([number("a")], {"colour": 1}, "colour: A form has no such key"),
    ],
)
def test_a_form_beyond_the_limits_is_refused_with_the_place(items, more, words):
    with pytest.raises(UserError) as refusal:
        form_of(*items, **more)
    (problem,) = refusal.value.problems
    assert words in str(problem)


@pytest.mark.parametrize("title", ["斜面", {"ja": "斜面"}, {"en": " ", "ja": "斜面\n"}])
def test_one_language_stands_for_both(title):
    form = form_of(number("a"), title=title)
    assert (form.title.en, form.title.ja) == ("斜面", "斜面")


def test_a_critical_rainfall_has_no_score_from_which_it_is_high_hazard():
    with pytest.raises(UserError, match="safe end"):
        EMBANKMENT.revised(high_hazard=15)
    stored = EMBANKMENT.model_copy(update={"high_hazard": 15}).model_dump_json()
    assert Form.model_validate_json(stored).high_hazard == 15
