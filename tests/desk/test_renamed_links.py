"""A study keeps its link when the study that it rests on is renamed."""

from slopedesk.desk.sites import saved_studies
from slopedesk.desk.staleness import is_stale
from slopedesk.desk.study_list import StudyKey, rename_study
from slopedesk.desk.study_saving import save_study
from slopedesk.studies.examples import example_values


def test_a_seismic_risk_follows_its_renamed_fit(lead):
    save_study(lead, "", "fragility", example_values("fragility"), "Izu")
    linked = {"source": "fit", "fragility_study": "Izu", "fragility_class": "30° or more"}
    before = save_study(lead, "", "seismic-risk", example_values("seismic-risk") | linked)
    rename_study(lead, StudyKey("", "fragility", "Izu"), "Izu 1974")
    (after,) = (saved for _, saved in saved_studies(lead.survey) if saved.kind == "seismic-risk")
    assert after.inputs["fragility_study"] == "Izu 1974"
    assert after.annual_risk == before.annual_risk > 0
    assert not is_stale(lead.survey, None, after)
