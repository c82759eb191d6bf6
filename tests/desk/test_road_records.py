"""What `network` and `slope-ratios` take from the register's record of movements."""

import pytest

from slopedesk.desk import Rating, Slope, run_study
from slopedesk.desk.demo.network import add_network
from slopedesk.desk.movements import record_findings
from slopedesk.desk.ratings import put_ratings
from slopedesk.desk.sites import saved_studies
from slopedesk.desk.slopes import put_slopes
from slopedesk.desk.staleness import stale_studies
from slopedesk.desk.study_appraisal import site_of
from slopedesk.desk.study_saving import accept_offer
from slopedesk.messages import UserError
from slopedesk.model.movement import Finding

RAIN, SOUND = Finding(True, "2019-10-13", "rain"), Finding(False)
# Each rater's mark for Fault, and what became of the slope
SLOPES = {
    "a": ((1,), RAIN),
    "b": ((1, 2), RAIN),
    "c": ((1,), SOUND),
    "d": ((2,), SOUND),
    "e": ((2,), SOUND),
    "f": ((2,), SOUND),
    "g": ((2,), Finding(True, "2022", "earthquake")),
}


@pytest.fixture
def desk(lead):
    form = lead.survey.form("road-slope")
    marks = {item.id: 1 for item in form.scored}
    put_slopes(lead, [Slope(code, route="R") for code in SLOPES])
    rated = [(code, *each) for code, (faults, _) in SLOPES.items() for each in zip("AB", faults, strict=False)]
    put_ratings(lead, [Rating(code, form, rater, marks | {"fault": fault}) for code, rater, fault in rated])
    record_findings(lead, {code: [finding] for code, (_, finding) in SLOPES.items()})
    return lead


def test_ratios_from_the_register_make_a_new_version(desk):
    appraisal = run_study("slope-ratios", {"trigger": "rain"}, site_of(desk, None))
    form = accept_offer(desk, appraisal.offer())
    assert (form.version, appraisal.result.left_out) == (2, {"unknown": 1})
    assert [each.points for each in form.by_id["fault"].categories] == [0.75 / 0.25, 0.333]
    assert "2 failed and 4 sound" in form.notes[-1].en


def test_a_blind_rater_gets_no_ratios_from_others_marks(desk):
    with pytest.raises(UserError):
        run_study("slope-ratios", {}, site_of(desk, None, desk.survey.blind_to("C")))


def test_slopes_that_failed_in_one_storm_closed_their_link_once(desk):
    values = {"expected_failures": 1, "links": [{"name": "1", "ends": ["A", "B"], "route": "R"}]}
    assert run_study("network", values, site_of(desk, None)).result.links[0].recorded == 1


def test_the_demos_studies_are_finished_until_a_record_changes(lead):
    add_network(lead)
    assert [saved.finished for _, saved in saved_studies(lead.survey)] == [True, True]
    assert stale_studies(lead.survey) == []
    record_findings(lead, {"R-01": [Finding(True, "2025", "snowmelt")]})
    assert "network" in [saved.kind for _, saved in stale_studies(lead.survey)]
