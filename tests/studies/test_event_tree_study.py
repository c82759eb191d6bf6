import pytest

from slopedesk.desk import Finding, record_findings, run_study, save_study, submit, update_studies
from slopedesk.desk.study_appraisal import appraise, site_of
from slopedesk.display.language import explain
from slopedesk.display.terminal import as_text
from slopedesk.messages import UserError
from slopedesk.studies.event_tree.measures import follow_renaming
from slopedesk.studies.examples import example_values
from tests.reason_walk import ends_of, explained
from tests.samples import karte

ON_ROAD = [{"name": "Empty", "probability": 0.9}, {"name": "Car", "probability": 0.1, "losses": {"people": 5000}}]
BRANCHES = [
    {"name": "Short", "probability": 0.75, "losses": {"repair": 100}},
    {"name": "Road", "probability": 0.25, "losses": {"Repair": 400, "detours": 200}, "branches": ON_ROAD},
]
EACH_TIME = 0.75 * 100 + 0.25 * 600 + 0.25 * 0.1 * 5000
TREE = {"events_per_year": 0.2, "branches": BRANCHES}
BANDS = {"frequency": "bands", "bands": [{"probability": 0.001}, {"from_score": 60, "probability": 0.05}]}


def result_of(**changes):
    return run_study("event-tree", TREE | changes).result


def after(**measure):
    return result_of(measures=[{"name": "M", "cost": 70, **measure}]).measures[0]


def test_the_example_totals_the_papers_figure_7():
    result = run_study("event-tree", example_values("event-tree")).result
    assert result.annual_risk == pytest.approx(28_960_000, abs=5_000)
    assert result.by_loss == pytest.approx({"users": 28_170_000, "operator": 788_000}, rel=1e-3)


def test_losses_fall_on_every_event_beyond_their_branch_and_add_by_kind():
    result = result_of()
    assert [event.loss for event in result.events] == [100, 600, 5600]
    assert result.by_loss == pytest.approx({"repair": 35, "detours": 10, "people": 25})
    assert result.annual_risk == pytest.approx(0.2 * EACH_TIME)


def test_a_measure_changes_the_frequency_a_branch_or_a_loss():
    halved = after(frequency_factor=0.5, yearly_cost=7)
    assert (halved.risk_reduction, halved.payback_years) == pytest.approx((35, 2.5))
    assert after(changes=[{"branch": "road", "probability": 0.1}]).annual_risk == pytest.approx(0.2 * (90 + 110))
    assert after(changes=[{"branch": "Road", "loss": "people", "loss_factor": 0}]).risk_reduction == pytest.approx(25)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"branches": [BRANCHES[0] | {"probability": 0.68}, BRANCHES[1]]}, "add to 0.93"),
        ({"branches": [BRANCHES[0], BRANCHES[1] | {"branches": ON_ROAD[:1]}]}, "Road: The branches Empty add to 0.9."),
        ({"branches": [BRANCHES[0], BRANCHES[1] | {"name": "short"}]}, "its own name"),
        ({"events_per_year": None}, "how many times a year"),
        (
            {"measures": [{"name": "M", "cost": 1, "changes": [{"branch": "Rail", "probability": 0}]}]},
            "no branch “Rail”",
        ),
        (BANDS, "needs a register"),
    ],
)
def test_bad_trees_are_refused(changes, words):
    with pytest.raises(UserError) as refusal:
        result_of(**changes)
    assert words in explain(refusal.value)


def test_a_tree_too_deep_for_any_recursion_is_refused():
    branches = [{"name": "End", "probability": {"low": 1, "high": 1}}]
    for _ in range(2000):
        branches = [{"name": "On", "probability": 1, "branches": branches}]
    with pytest.raises(UserError) as refusal:
        result_of(branches=branches)
    assert "8 forks deep" in explain(refusal.value)


def test_renaming_a_branch_renames_it_in_the_measures():
    before = TREE | {"measures": [{"name": "M", "changes": [{"branch": "Road > Car"}]}]}
    renamed = before | {"branches": [BRANCHES[0], BRANCHES[1] | {"name": "Lane"}]}
    assert follow_renaming(before, renamed)["measures"][0]["changes"] == [{"branch": "Lane > Car"}]


def test_the_score_chooses_the_band_and_a_new_rating_updates_the_risk(lead):
    submit(lead, karte("001", "Sato"))
    saved = save_study(lead, "001", "event-tree", {"branches": BRANCHES} | BANDS)
    assert saved.annual_risk == pytest.approx(0.05 * EACH_TIME)
    submit(lead, karte("001", "Sato", "3 3 3 3 3 3 3 3 3"))
    assert update_studies(lead) == 1
    assert lead.survey.dossier("001").studies[0].annual_risk == pytest.approx(0.001 * EACH_TIME)


def test_the_registers_record_gives_a_yearly_probability(lead):
    for code in ("001", "002", "003"):
        submit(lead, karte(code, "Sato"))
    record_findings(lead, {code: [Finding(code == "002")] for code in ("001", "002", "003")})
    values = {"branches": BRANCHES, "frequency": "record", "years_observed": 10}
    result = run_study("event-tree", values, site_of(lead, lead.survey.dossier("001"))).result
    assert result.events_per_year == pytest.approx(1 - (2 / 3) ** 0.1)


def test_every_yen_opens_down_to_the_raters_marks(lead):
    submit(lead, karte("001", "Sato"))
    saved = save_study(lead, "001", "event-tree", {"branches": BRANCHES} | BANDS)
    figures = explained(appraise(lead, lead.survey.dossier("001"), saved).blocks())
    assert figures[0][0] == figures[0][1].value == "¥18"
    assert any("Sato" in end.label for end in ends_of(figures[0][1]))


def test_the_mark_of_a_provisional_score_is_explained(lead):
    submit(lead, karte("001", "Sato", "1 1 2 1 1 1 1 1 1"))
    site = site_of(lead, lead.survey.dossier("001"))
    assert "† Provisional points" in as_text(run_study("event-tree", {"branches": BRANCHES} | BANDS, site).blocks())
