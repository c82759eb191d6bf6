"""A slope's seismic risk on a fragility fit of the whole register."""

import math

import pytest

from slopedesk.desk.staleness import stale_studies
from slopedesk.desk.study_list import StudyKey, find_study, rename_study
from slopedesk.desk.study_saving import save_study
from slopedesk.messages import UserError

HAZARD = [[gal, 400 / gal**2] for gal in (10, 100, 1000, 50_000)]
RISK = {"hazard": HAZARD, "source": "fit", "fragility_study": "Fit", "loss": 1e8}


def fit(median):
    only = {"name": "A", "observations": [[300, 2, 1]], "fixed_median_gal": median, "fixed_cov": 0.5}
    return {"classes": [only], "demand_cov": 0}


def closed_form(median):
    return pytest.approx(1e8 * 400 / median**2 * math.exp(2 * math.log(1.25)), rel=1e-4)


def test_a_slope_follows_the_registers_fit_unless_it_has_its_own(lead):
    def risks():
        return [find_study(lead.survey, StudyKey(code, "seismic-risk", "Risk")).annual_risk for code in codes]

    codes = [each.slope.code for each in lead.survey.dossiers.values()][:2]
    save_study(lead, "", "fragility", fit(400), "Fit")
    save_study(lead, codes[0], "fragility", fit(900), "Taken")
    save_study(lead, codes[1], "fragility", fit(600), "Fit")
    for code in codes:
        save_study(lead, code, "seismic-risk", RISK, "Risk")
    with pytest.raises(UserError, match="already a study"):
        rename_study(lead, StudyKey("", "fragility", "Fit"), "Taken")
    rename_study(lead, StudyKey("", "fragility", "Fit"), "New")
    assert risks() == [closed_form(400), closed_form(600)]
    assert not stale_studies(lead.survey)
    save_study(lead, "", "fragility", fit(500), "New")
    assert [dossier.slope.code for dossier, _ in stale_studies(lead.survey)] == codes[:1]
