import re

import pytest

from slopedesk.desk.help import topic_named
from slopedesk.desk.help.forms import form_topic, meaning_of
from slopedesk.desk.help.studies import every_input, help_for
from slopedesk.desk.help.topic import prose
from slopedesk.display.language import say, speaking
from slopedesk.display.terminal import as_text
from slopedesk.files.forms import bundled_forms
from slopedesk.messages import Label, UserError
from slopedesk.studies import KINDS, study_of
from slopedesk.studies.inputs import described
from tests.samples import KARTE


def is_real_help(words):
    """A sentence in each language, and not one language twice."""
    if words is None:
        return False
    with speaking("en"):
        english = say(words)
    with speaking("ja"):
        return len(english.split()) >= 2 and bool(re.search("[ぁ-んァ-ン一-龥]", say(words)))


def part(name, key):
    return as_text(topic_named(name, bundled_forms()).part(key))


def test_every_item_of_every_bundled_form_has_help_in_both_languages():
    items = [(form.id, item) for form in bundled_forms().values() for item in form.items]
    assert [(name, item.id) for name, item in items if not is_real_help(meaning_of(item))] == []


@pytest.mark.parametrize("kind", KINDS)
def test_every_study_and_every_input_has_help_in_both_languages(kind):
    paths = every_input(described(study_of(kind).inputs))
    assert [[each.key for each in path] for path in paths if not is_real_help(help_for(kind, path))] == []
    assert all(is_real_help(prose("studies")[kind].get(key)) for key in ("answers", "method", "limits"))


def test_no_help_is_written_for_an_input_that_is_gone():
    used = {help_for(kind, path) for kind in KINDS for path in every_input(described(study_of(kind).inputs))}
    assert [key for table in prose("inputs").values() for key, words in table.items() if words not in used] == []


def test_an_items_help_has_the_papers_points_and_says_which_are_provisional():
    assert re.findall(r"\d+\.\d†?", part("ahp-karte", "D")) == ["18.8", "6.3†", "0.0"]
    assert "not verified" in part("ahp-karte", "D")
    assert "not verified" not in part("ahp-karte", "A")
    assert "Hamasaki" in part("ahp-karte", "A")
    assert "0.787 -0.0709x -0.00318x²" in part("embankment", "height_m")


def test_an_inputs_help_has_its_unit_bounds_and_default():
    assert "Unit: h/day; Range: > 0, ≤ 24; Default: 18" in part("rail-rainfall", "service_hours")
    assert re.search("Stops short .* Range: ≥ 0, ≤ 1", part("rail-rockfall", "blocks"))


def test_a_bound_that_only_keeps_the_arithmetic_finite_is_not_given():
    assert "Range" not in part("rock-paths", "track") + part("rock-blocks", "road")
    assert "Range: ≥ 1, ≤ 1,000,000;" in part("rock-paths", "rocks")


def test_a_changed_form_shows_its_own_points_and_keeps_our_words_only_for_items_that_it_kept():
    first, second, *rest = KARTE.items
    heavier = first.model_copy(update={"categories": second.categories})
    renamed = second.model_copy(update={"label": Label("B Colour", "B 色")})
    topic = form_topic(KARTE.model_copy(update={"items": (heavier, renamed, *rest)}))
    assert "19.5" in as_text(topic.part("A"))
    assert (meaning_of(heavier), meaning_of(renamed)) == (meaning_of(first), None)


def test_an_unknown_name_lists_those_that_have_help():
    with pytest.raises(UserError, match=r"rail-rainfall.*ahp-karte"):
        topic_named("rain", bundled_forms())
    with pytest.raises(UserError, match="intuition, A, B"):
        part("ahp-karte", "Z")
