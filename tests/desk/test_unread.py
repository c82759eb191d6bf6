"""A register that is read bit by bit must be the very register that is read at once."""

import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import pytest

from slopedesk import desk
from slopedesk.desk import Desk, Dossier, Slope, UserError, safekeeping
from slopedesk.desk.kinds import KINDS
from slopedesk.desk.overview_listing import listing
from slopedesk.desk.unread import Unread
from tests.samples import KARTE, bank, karte


@pytest.fixture(autouse=True)
def _any_register_is_large(monkeypatch):
    monkeypatch.setattr("slopedesk.desk.desk._MOST_SLOPES_READ_AT_ONCE", 0)


@pytest.fixture
def varied(office):
    """No two slopes are alike in what they own."""
    lead = office.new("lead", *"123456789")
    for code in "12345":
        desk.submit(lead, karte(code, "A"))
        desk.submit(lead, karte(code, "B", "2 2 2 2 2 2 2 2 2"))
    desk.submit(lead, bank("2", "B"))
    desk.open_round(lead, KARTE.id, ["3"])
    desk.record_consensus(lead, "4", KARTE.id, dict.fromkeys("ABCDEFGHI", 1), "Seen again")
    desk.withdraw(lead, "5", KARTE.id, "B")
    desk.assign(lead, KARTE.id, ["C"], codes=["6"], per_slope=1)
    desk.submit(lead, karte("7", "A"))
    desk.delete_slopes(lead, ["7"])
    moves = {"name": "Moves", "probability": 1, "losses": {"Repair": 100}}
    desk.save_study(lead, "8", "event-tree", {"events_per_year": 0.5, "branches": [moves]})
    return lead.path


@pytest.fixture
def frozen(tmp_path):
    """It has every kind of record, and a conflict."""
    with closing(sqlite3.connect(path := tmp_path / "frozen.slopedesk")) as connection:
        connection.executescript((Path(__file__).parents[1] / "register" / "format-1.sql").read_text(encoding="utf-8"))
    return path


@pytest.fixture(params=["varied", "frozen"])
def both(request):
    path = request.getfixturevalue(request.param)
    with Desk.open(path, "A") as at_once, Desk.open(path, "A", deferring=True) as late:
        assert late.unread
        yield at_once.survey, late


def quick_answers(dossier):
    kinds = [name for name, kind in KINDS.items() if name not in ("slope", "rating", "consensus")]
    owned = [name for name in kinds if dossier.may_own(KINDS[name])]
    return dossier.slope, dossier.conflicts, [*dossier.rated_forms], owned, dossier.may_be_compared, dossier.may_await


def test_the_quick_answers_are_right_and_read_nothing(both):
    whole, late = both
    assert [*map(quick_answers, late.survey.dossiers.values())] == [*map(quick_answers, whole.dossiers.values())]
    assert (late.survey.uses, late.survey.conflicts) == (whole.uses, whole.conflicts)
    tables = [listing(late, survey, list(survey.dossiers.values())) for survey in (whole, late.survey)]
    assert tables[0].columns == tables[1].columns
    assert all(isinstance(each, Unread) for each in late.unread)


def test_once_read_it_is_the_same_survey(both):
    whole, late = both
    late.read_rest()
    assert ({*map(type, late.survey.dossiers.values())}, late.unread) == ({Dossier}, [])
    assert (late.survey, list(late.survey.dossiers)) == (whole, list(whole.dossiers))


@pytest.mark.parametrize("rater", "ABC")
def test_blind_rating_hides_the_same(both, rater):
    whole, late = both
    seen = late.survey.blind_to(rater)
    assert all(isinstance(each, Unread) for each in late.unread)
    assert seen.slopes_with_hidden == whole.blind_to(rater).slopes_with_hidden
    assert seen == whole.blind_to(rater)


def test_threads_that_ask_at_once_get_one_reading(varied):
    with Desk.open(varied, deferring=True) as late, ThreadPoolExecutor(4) as threads:
        answers = list(threads.map(lambda _: [each.kartes for each in late.unread], range(4)))
        assert all(one is other for each in answers for one, other in zip(each, answers[0], strict=True))
        assert answers[0][0][KARTE.id].scores["A"] == 100


def test_an_unread_slope_can_be_copied_with_a_change(varied):
    with Desk.open(varied, deferring=True) as late:
        renamed = replace(late.survey.dossier("1"), slope=Slope("X"))
    assert (type(renamed), len(renamed.ratings)) == (Dossier, 2)


def test_what_is_read_late_is_the_register_as_it_was_opened(varied):
    with Desk.open(varied, deferring=True) as late, Desk.open(varied, "B") as other:
        desk.withdraw(other, "1", KARTE.id, "B")
        assert [rating.rater for rating in late.survey.dossier("1").ratings] == ["A", "B"]
        assert late.refresh()
        assert ([rating.rater for rating in late.survey.dossier("1").ratings], late.unread) == (["A"], [])


@pytest.mark.parametrize(
    "damage",
    [
        "fields = '{' WHERE slope = '2' AND kind = 'rating'",
        "fields = json_set(fields, '$.intuition', 101) WHERE slope = '2' AND kind = 'rating'",
        "fields = CAST(fields AS BLOB) WHERE slope = '2' AND kind = 'rating'",
        "kind = 'other' WHERE slope = '6' AND kind = 'assignment'",
        "fields = '{' WHERE slope = '5' AND NOT present",
    ],
)
def test_damage_is_refused_when_it_is_met_and_nothing_is_written(varied, office, damage):
    lead = office.new("other", "X")
    with closing(sqlite3.connect(varied, isolation_level=None)) as connection:
        assert connection.execute(f"UPDATE records SET {damage}").rowcount
    before = varied.read_bytes()
    with Desk.open(varied, deferring=True) as late:
        assert late.survey.dossier("1").raters == 2
        for work in (
            late.read_rest,
            lambda: desk.submit(late, karte("1", "C")),
            lambda: desk.merge(late, [lead.path]),
            lambda: desk.ranking(late.survey),
        ):
            with pytest.raises(UserError, match="damaged"):
                work()
        assert "damaged" in str(safekeeping.back_up_if_due(late, after=1))
    assert (varied.read_bytes() == before, desk.backups(varied)) == (True, [])


def test_a_small_register_is_read_at_once_all_the_same(varied, monkeypatch):
    monkeypatch.setattr("slopedesk.desk.desk._MOST_SLOPES_READ_AT_ONCE", 8)
    with Desk.open(varied, deferring=True) as late:
        assert {*map(type, late.survey.dossiers.values())} == {Dossier}
