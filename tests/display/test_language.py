import runpy
from pathlib import Path
from string import Formatter

import pytest

from slopedesk.display.language import default_language, japanese, say, speaking, tr
from slopedesk.display.numbers import beside_limit, fixed, significant, yen
from slopedesk.display.tree_table import tree_cells
from slopedesk.messages import Label, msg

TEMPLATES = runpy.run_path(str(Path(__file__).parents[2] / "packaging" / "update_translations.py"))["templates"]


def placeholders(template):
    return {(name, spec) for _, name, spec, _ in Formatter().parse(template) if name and "|" not in spec}


def test_every_message_is_translated_and_no_translation_is_left_over():
    assert set(TEMPLATES()) == set(japanese())


def test_translations_keep_their_placeholders():
    assert [english for english, text in japanese().items() if placeholders(english) != placeholders(text)] == []


def test_nested_words_follow_the_language_and_the_users_text_stays_as_typed():
    words = msg("These items are unanswered: {items}.", items=[Label("Soil", "土質"), "{x}"])
    with speaking("ja"):
        assert say(words) == "未記入の項目があります：土質、{x}。"
    assert say(words) == "These items are unanswered: Soil, {x}."


def test_english_words_follow_their_number():
    assert [tr("{count} {count:rater|raters}", count=count) for count in (1, 2)] == ["1 rater", "2 raters"]


def test_the_language_follows_the_system_unless_chosen(monkeypatch):
    monkeypatch.setenv("LC_ALL", "ja_JP.UTF-8")
    assert default_language() == "en"
    monkeypatch.delenv("SLOPEDESK_LANG")
    assert default_language() == "ja"


@pytest.mark.parametrize(
    ("value", "japanese_text", "english"),
    [
        (9_999, "9,999円", "¥9,999"),
        (8_645_760, "864.6万円", "¥8,645,760"),
        (99_999_999, "1.00億円", "¥99,999,999"),
        (-25_000, "-2.5万円", "-¥25,000"),
    ],
)
def test_money(value, japanese_text, english):
    with speaking("ja"):
        assert yen(value) == japanese_text
    assert yen(value) == english


def test_numbers_round_as_by_hand_and_never_onto_a_limit():
    assert [fixed(35.45, 1), fixed(2.675, 2), fixed(-0.001, 1), fixed(0.04, 1, signed=True)] == [
        "35.5",
        "2.68",
        "0.0",
        "0.0",
    ]
    assert [beside_limit(score, 1, 60) for score in (59.97, 60, 59.9)] == ["59.97", "60.0", "59.9"]
    assert [significant(value) for value in (84.148, 0.0025143, 1.234e-7, 0)] == ["84.1", "0.00251", "1.23e-7", "0"]
    assert [significant(value) for value in (0.099999, 9.996, 999.7)] == ["0.100", "10.0", "1,000"]


def test_a_tree_joins_each_fork_and_names_each_branch_once():
    rows = tree_cells([["a", "x"], ["a", "y"], ["b"]])
    assert [[(cell.text, sorted(cell.lines)) for cell in row] for row in rows] == [
        [("a", ["under"]), ("x", ["under"])],
        [("", ["left"]), ("y", ["left", "under"])],
        [("b", ["left", "under"]), ("", ["under"])],
    ]
