from dataclasses import replace

import pytest

from slopedesk.display.karte_reasons import score_reason
from slopedesk.model.karte import Consensus, Karte
from tests.samples import EMBANKMENT, KARTE, bank, karte

ONE, OTHER = karte("K-1", "Sato"), karte("K-1", "Ito", "2 1 2 1 1 1 1 1 1")


def test_a_mean_opens_to_items_and_each_raters_mark():
    reason = score_reason(Karte("K-1", KARTE, (ONE, OTHER)))
    movement, _, break_up, *_ = reason.parts()
    assert (reason.value, movement.value, break_up.value) == ("†91.3", "8.50", "†8.75")
    assert [(each.label, each.value) for each in movement.parts()] == [("Sato", "12.10"), ("Ito", "4.90")]
    assert "Provisional" in break_up.parts()[1].detail


def test_the_base_and_the_items_add_up_to_the_score():
    sheets = Karte("E-1", EMBANKMENT, (bank("E-1", "Sato"), bank("E-1", "Ito", height_m=9)))
    assert sum(float(part.value) for part in score_reason(sheets).parts()) == pytest.approx(sheets.score, abs=0.02)


def test_a_consensus_gives_its_reason_its_own_points_and_the_marks_before_it():
    reason = score_reason(Karte("K-1", KARTE, (ONE, OTHER), consensus=Consensus(ONE, "Seen on site")))
    assert (reason.value, reason.detail) == ("100.0", "Consensus recorded by Sato: Seen on site")
    assert [reason.parts()[0].value, *(each.value for each in reason.parts()[0].parts())] == ["12.10", "12.10", "4.90"]


def test_sheets_on_different_versions_open_rater_by_rater():
    newer = replace(OTHER, form=KARTE.revised(version=KARTE.version + 1))
    parts = score_reason(Karte("K-1", KARTE, (ONE, newer))).parts()
    assert [(each.label, each.value, len(each.parts())) for each in parts] == [
        ("Sato", "100.0", 9),
        ("Ito", "†82.5", 9),
    ]


def test_no_score_has_no_parts():
    assert score_reason(Karte("K-1", KARTE, (ONE,), consensus_disputed=True)).parts() == ()
