import json
import sqlite3
from contextlib import closing
from dataclasses import replace

import pytest

from slopedesk import desk
from slopedesk.desk import Desk, UserError, change_history
from slopedesk.desk.gauges import put_rain
from slopedesk.desk.overview import overview
from slopedesk.desk.ratings import Draft, put_ratings, save_draft
from slopedesk.desk.team.assigning import queue
from slopedesk.desk.team.progress import loads_table, slopes_table
from slopedesk.desk.team.rounds import unanimous_marks
from slopedesk.reports import write_slope_report
from tests.samples import KARTE, STUDY, bank, karte, one_year_of_rain, pdf_pages, photo_file, revised_karte

FORM = "ahp-karte"
CODES = [f"K-{number}" for number in range(1, 13)]
# Each rater's marks, intuition and note are found in nobody else's work.
SHEETS = {
    "Aoki": ("1 1 1 1 1 1 1 1 1", 91.25),
    "Bando": ("1.5 1 1 1 1 1 1 1 1", 82.75),
    "Chiba": ("4 4 3 3 1 1 1 1 1", 13.125),
}


def sheet(code, rater, round_=1, marks=None):
    own, intuition = SHEETS[rater]
    return replace(karte(code, rater, marks or own, intuition, notes=f"secret of {rater}"), round=round_)


def owed(opened):
    return {load.rater: len(load.owed) for load in desk.workloads(opened.survey, FORM)}


def assert_no_leak(pack):
    data = pack.path.read_bytes()
    for rater in SHEETS.keys() - {pack.rater}:
        marks = json.dumps(dict(sheet("K-1", rater).marks), separators=(",", ":"))
        for secret in (rater, rater.lower(), str(SHEETS[rater][1]), marks):
            assert secret.encode() not in data, (pack.rater, secret)
    assert b"agreed because" not in data
    with closing(sqlite3.connect(pack.path)) as connection:
        assert connection.execute("PRAGMA freelist_count").fetchone() == (0,)


def test_three_packs_go_out_and_come_back_through_a_second_round(office, tmp_path):
    lead = office.new("lead", *CODES)
    desk.import_photos(lead, [photo_file(tmp_path / "K-1.jpg")])
    desk.assign(lead, FORM, list(SHEETS))
    first = desk.export_packs(lead, tmp_path / "out")
    orders = []
    for pack in first:
        with Desk.open(pack.path) as own:
            orders.append([dossier.slope.code for dossier in queue(own.survey, own.author, FORM).values()])
            assert (own.author, len(own.survey.dossier("K-1").photos), desk.check(pack.path)) == (pack.rater, 1, [])
            assert [dossier.slope.code for dossier in own.survey.dossiers.values()] == orders[-1]
            for code in CODES:
                desk.submit(
                    own, sheet(code, pack.rater) if code in CODES[:3] else karte(code, pack.rater, "2 2 2 2 2 2 2 2 2")
                )
    assert len({tuple(order) for order in [CODES, *orders]}) == 4
    assert all(sorted(order) == sorted(CODES) for order in orders)

    desk.merge(lead, [first[0].path])
    assert owed(lead) == {"Aoki": 0, "Bando": 12, "Chiba": 12}
    assert desk.merge(lead, [pack.path for pack in first]).conflicts == []
    assert desk.open_round(lead, FORM) == CODES[:3]
    desk.record_consensus(lead, "K-3", FORM, sheet("K-3", "Bando").marks, "agreed because of the cracks")
    assert owed(lead) == {"Aoki": 2, "Bando": 2, "Chiba": 2}

    # The search below can find these secrets: the lead's own file has them all.
    assert all(
        secret.encode() in lead.path.read_bytes()
        for secret in ("Chiba", "13.125", '{"A":4.0,"B":4.0,"C":3.0', "agreed because")
    )
    for pack in desk.export_packs(lead, tmp_path / "whole"):
        assert_no_leak(pack)
    second = desk.export_packs(lead, tmp_path / "out", owed_only=True)
    assert [(pack.path.name, pack.slopes) for pack in second] == [(f"lead-{rater}-2.slopedesk", 2) for rater in SHEETS]
    for pack in second:
        assert_no_leak(pack)
        with Desk.open(pack.path) as own:
            assert own.survey.dossier("K-1").rating_by(pack.rater, FORM) == sheet("K-1", pack.rater)
            for code in ("K-1", "K-2"):
                desk.submit(own, sheet(code, pack.rater, 2, "2 1 1 1 1 1 1 1 1" if pack.rater == "Chiba" else None))
    assert desk.merge(lead, [pack.path for pack in [*second, *first]]).conflicts == []

    after = lead.survey.dossier("K-1").kartes[FORM]
    assert after.before.scores == {"Aoki": 100, "Bando": 96.4, "Chiba": 42.7}
    assert after.scores == {"Aoki": 100, "Bando": 96.4, "Chiba": 92.8}
    # Before: A has C = 1/6, and B, C and D have 1/3. After: A has 1/3, and the rest agree.
    assert (after.before.agreement, after.agreement) == pytest.approx(
        (1 - 0.121 * 5 / 6 - 0.522 * 2 / 3, 1 - 0.121 * 2 / 3)
    )
    assert (after.is_due, owed(lead)) == (False, dict.fromkeys(SHEETS, 0))
    found = desk.agreement(lead.survey, FORM)
    assert found.first_round.alpha.value < found.scores.alpha.value


def test_a_pack_has_no_one_elses_slopes_drafts_studies_or_removed_photos(office, tmp_path):
    lead = office.new("lead", "K-1", "Zeta-9")
    desk.assign(lead, FORM, ["Aoki"], ["K-1"], per_slope=1)
    save_draft(lead, "K-1", Draft(KARTE, "77.125"))
    desk.submit(lead, bank("K-1", "Bando"))
    put_rain(lead, [one_year_of_rain([40])], ["K-1"])
    desk.save_study(lead, "K-1", "rail-rainfall", STUDY)
    removed = photo_file(tmp_path / "K-1.png")
    desk.import_photos(lead, [removed])
    desk.undo(lead)
    (pack,) = desk.export_packs(lead, tmp_path, ["aoki"])
    data = pack.path.read_bytes()
    assert [
        each for each in (b"Zeta-9", b"77.125", b"Bando", b"annual_risk", removed.read_bytes()) if each in data
    ] == []


def test_a_pack_that_fails_leaves_none_behind(lead, tmp_path):
    desk.assign(lead, FORM, list(SHEETS))

    def cancel(done, total):
        if done == 2:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        desk.export_packs(lead, tmp_path / "out", progress=cancel)
    assert list((tmp_path / "out").iterdir()) == []


def test_a_rater_who_leaves_keeps_what_they_rated_and_the_rest_is_shared_out(office):
    lead = office.new("lead", *CODES)
    before = {load.rater: load.slopes for load in desk.assign(lead, FORM, list("ABCDEF"))}
    assert {len(slopes) for slopes in before.values()} == {6}
    desk.submit(lead, karte(before["F"][0], "F"))
    after = {load.rater: load.slopes for load in desk.assign(lead, FORM, list("ABCDE"))}
    assert (after["F"], {len(after[rater]) for rater in "ABCDE"}) == (before["F"][:1], {7})
    assert all(set(before[rater]) <= set(after[rater]) for rater in "ABCDE")
    assert {len(dossier.team(FORM)) for dossier in lead.survey.dossiers.values()} == {3}


def test_a_new_rater_gets_a_share_only_when_slopes_are_shared_afresh(office):
    lead = office.new("lead", *CODES)
    desk.assign(lead, FORM, list("ABC"))
    assert [len(load.slopes) for load in desk.assign(lead, FORM, list("ABCD"))] == [12, 12, 12]
    assert [len(load.slopes) for load in desk.assign(lead, FORM, list("ABCD"), afresh=True)] == [9, 9, 9, 9]
    with pytest.raises(UserError, match="3 raters, but 2 are named"):
        desk.assign(lead, FORM, ["A", "ａ", "B", " "])


@pytest.fixture
def disputed(lead):
    put_ratings(lead, [sheet("001", rater) for rater in SHEETS])
    return lead


def test_a_consensus_gives_the_score_and_keeps_every_sheet(disputed, tmp_path):
    start = unanimous_marks(disputed.survey.dossier("001").kartes[FORM])
    assert list(start) == list("EFGHI")
    for marks, reason, words in ((start, "why", "unanswered"), (start | dict.fromkeys("ABCD", 3), " ", "reason")):
        with pytest.raises(UserError, match=words):
            desk.record_consensus(disputed, "001", FORM, marks, reason)
    desk.record_consensus(disputed, "001", FORM, start | dict.fromkeys("ABCD", 3), "No cracks in the field")
    agreed = disputed.survey.dossier("001").kartes[FORM]
    assert (agreed.score, agreed.mean, agreed.round, agreed.is_due, agreed.is_high) == (45.2, 79.7, 2, False, False)
    assert disputed.survey.blind_to("Doi").dossier("001").kartes[FORM].score is None

    write_slope_report(disputed, tmp_path / "r.pdf", ["001"])
    assert all(
        words in "".join(pdf_pages(tmp_path / "r.pdf"))
        for words in ("AHP score, consensus", "45.2", "No cracks in the field")
    )
    desk.open_round(disputed, FORM, ["001"])
    reopened = disputed.survey.dossier("001").kartes[FORM]
    assert (reopened.score, reopened.before.score) == (79.7, 45.2)


def test_two_different_consensuses_are_a_conflict_and_neither_counts(office, disputed):
    other = office.copy(disputed, "other")
    for opened, rater in ((disputed, "Aoki"), (other, "Chiba")):
        desk.record_consensus(opened, "001", FORM, sheet("001", rater).marks, "because")
    (conflict,) = desk.merge(disputed, [other.path]).conflicts
    assert (conflict.subject, disputed.survey.dossier("001").kartes[FORM].score) == (
        "Aerial-photo karte, consensus (Round 2)",
        None,
    )


def test_a_closed_round_cannot_be_changed_but_can_take_a_late_sheet(disputed):
    desk.open_round(disputed, FORM)
    with pytest.raises(UserError, match="Round 1 of 001 is closed"):
        put_ratings(disputed, [karte("001", "Chiba")])
    with pytest.raises(UserError, match="nobody has answered"):
        desk.open_round(disputed, FORM, ["001"])
    put_ratings(disputed, [karte("001", "Doi")])
    assert (len(disputed.survey.dossier("001").kartes[FORM].before.scores), desk.open_round(disputed, FORM)) == (4, [])


def test_a_closed_sheet_cannot_be_withdrawn_and_an_unfinished_revision_can(disputed):
    desk.open_round(disputed, FORM)
    put_ratings(disputed, [sheet("001", "Aoki", 2, "2 - - - - - - - -")])
    desk.withdraw(disputed, "001", FORM, "Aoki")
    with pytest.raises(UserError, match="is closed"):
        desk.withdraw(disputed, "001", FORM, "Aoki")
    assert [each.round for each in disputed.survey.dossier("001").ratings] == [1, 1, 1]


def test_a_row_cannot_skip_a_round_set_a_consensus_aside_or_gut_a_sheet_of_another_version(disputed):
    with pytest.raises(UserError, match="Round 22 of 001 has not been opened"):
        put_ratings(disputed, [sheet("001", "Aoki", 22)])
    with pytest.raises(UserError, match="another version"):
        put_ratings(disputed, [karte("001", "Aoki", "2 - - - - - - - -", form=revised_karte())])
    desk.record_consensus(disputed, "001", FORM, sheet("001", "Aoki").marks, "because")
    with pytest.raises(UserError, match="Round 3"):
        put_ratings(disputed, [sheet("001", "Aoki", 3)])


def test_a_merge_says_when_it_changes_a_closed_round_or_sets_a_consensus_aside(office, disputed):
    old = office.copy(disputed, "old")
    desk.submit(old, karte("001", "Chiba"))
    desk.record_consensus(disputed, "001", FORM, sheet("001", "Aoki").marks, "because")
    ahead = office.copy(disputed, "ahead")
    desk.open_round(ahead, FORM, ["001"])
    closed, aside = desk.preview_merge(disputed, [old.path, ahead.path]).warnings
    assert ("001 (Chiba)" in closed.text, "consensus on 001 no longer stands" in aside.text) == (True, True)


def test_a_round_that_a_consensus_ended_is_not_owed_in_a_pack(disputed, tmp_path):
    desk.record_consensus(disputed, "001", FORM, sheet("001", "Aoki").marks, "because")
    with Desk.open(desk.export_packs(disputed, tmp_path, ["Bando"])[0].path) as own:
        assert owed(own) == {"Bando": 0}


def test_a_deleted_slopes_history_stays_blind(disputed):
    desk.delete_slopes(disputed, ["001"])
    rows = change_history.details(disputed, desk.history(disputed)[1], blind_to="Doi").rows
    assert {row[-1].text for row in rows} == {"added", "hidden"}


def test_a_revised_rating_follows_its_slope_through_two_new_codes(office, lead):
    out = office.copy(lead, "out")
    desk.edit_slope(lead, "001", code="S2")
    desk.edit_slope(lead, "S2", code="S3")
    for rater in ("Aoki", "Chiba"):
        desk.submit(out, karte("001", "A", SHEETS[rater][0]))
        for conflict in desk.merge(lead, [out.path]).conflicts[:1]:
            desk.settle(lead, conflict, [2])
    assert (lead.survey.dossier("S3").kartes[FORM].scores, desk.conflicts(lead)) == ({"A": 42.7}, [])


def test_a_sheet_that_a_consensus_overtook_is_not_called_submitted(disputed):
    desk.open_round(disputed, FORM, ["001"])
    desk.submit(disputed, replace(sheet("001", "Aoki"), round=2))
    desk.record_consensus(disputed, "001", FORM, sheet("001", "Aoki").marks, "because")
    loads = loads_table(desk.workloads(disputed.survey, FORM))
    counts = {column.title: [row[at].text for row in loads.rows] for at, column in enumerate(loads.columns)}
    assert (counts["Submitted"], counts["Ended by consensus"]) == (["1", "0", "0"], ["0", "1", "1"])
    assert counts["Progress"] == ["100%", "–", "–"]
    (row,) = slopes_table([disputed.survey.dossier("001")], FORM, list(SHEETS)).rows
    assert [cell.text for cell in row[-3:]] == ["done", "ended by consensus", "ended by consensus"]


def test_the_status_says_which_score_is_a_consensus(disputed):
    def status():
        return overview(disputed.survey, [disputed.survey.dossier("001")]).rows[0][-1]

    desk.record_consensus(disputed, "001", FORM, sheet("001", "Aoki").marks, "because")
    assert (status().text, status().tone) == ("consensus", "muted")
    desk.submit(disputed, bank("001", "Aoki"))
    assert status().text == "consensus (Aerial-photo karte)"
