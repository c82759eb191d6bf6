"""`stability-3d` in the window."""

from slopedesk.desk.demo.stability import add_stability
from slopedesk.desk.sites import saved_studies
from slopedesk.studies.stability_3d import known_failure


def test_a_back_analysis_is_started_edited_and_kept(user, lead):
    user.open(lead.path)
    user.start_study("stability-3d", "Back-analysis of a slide in the example valley")
    user.workspace.page.editor.fields["slide_depth_m"].setText("4")
    user.workspace.flush()
    ((_, saved),) = saved_studies(user.survey)
    assert saved.finished
    assert (saved.inputs["slide_depth_m"], saved.inputs["slide_axis"]) == (4, known_failure()["slide_axis"])


def test_the_demos_search_is_finished(lead):
    add_stability(lead)
    assert [saved.finished for _, saved in saved_studies(lead.survey)] == [True]
