from dataclasses import replace

import numpy as np
import pytest

from slopedesk import desk
from slopedesk.desk import Rating, UserError
from slopedesk.desk.gauges import put_rain
from slopedesk.desk.loading import load
from slopedesk.desk.rainfall_chart import bare_chart
from slopedesk.desk.sites import saved_studies
from slopedesk.desk.staleness import slope_risk
from slopedesk.desk.study_list import key_of, studies_table
from slopedesk.desk.study_saving import delete_study
from slopedesk.desk.study_watching import appraise_at
from slopedesk.display.numbers import NONE
from slopedesk.display.terminal import as_text
from slopedesk.model.form import Form
from slopedesk.model.rain import HOUR
from tests.samples import BANK, BANK_L, EMBANKMENT, STUDY, bank, one_year_of_rain

# One storm a year whose index is exactly L fails the slope half the time. In free running it then costs 44.5 million
# outside service hours and 181.75 million within them (the paper's table 5, embankment a).
AT_L = one_year_of_rain([BANK_L ** (1 / 0.6)])
RISK = 0.5 * (0.25 * 44_500_000 + 0.75 * 181_750_000)


@pytest.fixture
def studied(lead):
    desk.submit(lead, bank("001", "A"))
    put_rain(lead, [AT_L], ["001"])
    desk.save_study(lead, "001", "rail-rainfall", STUDY)
    return lead


def risk(opened):
    return slope_risk(opened.survey, opened.survey.dossier("001"))


def test_a_saved_study_takes_l_from_the_ratings_and_rain_from_the_gauge(studied):
    assert (risk(studied).annual_risk, risk(studied).is_stale) == (pytest.approx(RISK), False)


def test_a_new_rating_makes_the_study_out_of_date_until_it_is_updated(studied):
    desk.submit(studied, bank("001", "B", protection=2))
    assert (risk(studied).annual_risk, risk(studied).is_stale) == (pytest.approx(RISK), True)
    assert desk.update_studies(studied) == 1
    # The mean L rises by 2.13, and Φ(−1.065) = 0.14344.
    assert (risk(studied).annual_risk, risk(studied).is_stale) == (pytest.approx(2 * RISK * 0.14344, rel=1e-4), False)


def test_more_rain_extends_the_gauge_and_makes_the_study_out_of_date(studied):
    (gauge,) = put_rain(studied, [replace(one_year_of_rain(), first=AT_L.last + HOUR)])
    assert (gauge.hours, risk(studied).is_stale) == (2 * 8766, True)
    desk.update_studies(studied)
    assert risk(studied).annual_risk == pytest.approx(RISK / 2)


def test_a_missing_hour_stays_missing_in_the_register(lead):
    (gauge,) = put_rain(lead, [one_year_of_rain([1, np.nan, 2])])
    assert lead.rain(gauge).missing_hours == 1


def test_unfinished_inputs_are_kept_and_give_no_risk(studied):
    saved = desk.save_study(studied, "001", "rail-rainfall", {"sigma": "2,O"})
    assert (saved.inputs, risk(studied).annual_risk) == ({"sigma": "2,O"}, None)


def test_a_saved_study_cannot_name_files(studied):
    with pytest.raises(UserError, match="remove them: rain"):
        desk.save_study(studied, "001", "rail-rainfall", STUDY | {"rain": ["secret.csv"]})
    dossier = studied.survey.dossier("001")
    with pytest.raises(UserError, match="cannot read the file"):
        desk.appraise(studied, dossier, replace(dossier.studies[0], inputs=STUDY | {"rain": ["secret.csv"]}))


def test_blind_rating_hides_the_risk_too(studied):
    assert risk(studied).annual_risk is not None
    seen = studied.survey.blind_to("B")
    assert slope_risk(seen, seen.dossier("001")).annual_risk is None


def test_a_hidden_study_stays_in_the_list_with_no_figure(studied):
    seen = studied.survey.blind_to("B")
    ((dossier, saved),) = saved_studies(seen)
    assert [cell.text for cell in studies_table(studied, seen, [(dossier, saved)]).rows[0][3:]] == [NONE, "hidden"]
    assert (saved.outcome, saved.basis, saved.by_rater, saved.inputs) == (None, {}, {}, STUDY)
    with pytest.raises(UserError, match="hidden until you have submitted"):
        appraise_at(studied, seen, key_of(dossier, saved))


def test_after_a_change_of_studies_the_survey_is_what_the_file_holds(studied):
    kartes = studied.survey.dossier("001").kartes
    desk.save_study(studied, "001", "rail-rainfall", STUDY | {"sigma": 1})
    assert (studied.survey, studied.survey.dossier("001").kartes is kartes) == (load(studied.register), True)
    delete_study(studied, "001", "rail-rainfall", "embankment")
    assert studied.survey == load(studied.register)


def test_the_study_says_when_its_l_is_a_consensus(studied):
    desk.submit(studied, bank("001", "B", protection=2))
    desk.record_consensus(studied, "001", "embankment", bank("001", "A").answers, "The frame is on the other face.")
    dossier = studied.survey.dossier("001")
    appraisal = desk.appraise(studied, dossier, dossier.studies[0])
    assert (appraisal.result.annual_risk, appraisal.result.is_consensus) == (pytest.approx(RISK), True)
    assert "16.13, the raters' consensus" in as_text(appraisal.blocks())
    assert bare_chart(studied, dossier, EMBANKMENT).labels[0] == "Consensus L = 16.13"


def test_one_kind_of_failure_counts_once_and_another_kind_adds(studied):
    own = desk.save_form(studied, Form.model_validate(EMBANKMENT.model_dump() | {"id": "own", "base": 15.14}))
    desk.submit(studied, Rating("001", own, "A", BANK))
    assert 0 < desk.save_study(studied, "001", "rail-rainfall", STUDY | {"structure": "own"}).annual_risk < RISK
    assert risk(studied).annual_risk == pytest.approx(RISK)
    # With m + n = 0.6 as on an embankment, the one-hour storm has the same index.
    desk.submit(studied, Rating("001", studied.survey.form("cut-deep"), "A", {"critical_rainfall": BANK_L}))
    desk.save_study(studied, "001", "rail-rainfall", STUDY | {"structure": "cut-deep"})
    assert risk(studied).annual_risk == pytest.approx(2 * RISK)
