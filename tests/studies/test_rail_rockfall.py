import numpy as np
import pytest

from slopedesk.desk import run_study, save_study, update_studies
from slopedesk.desk.demo.rockfall import add_rockfall
from slopedesk.desk.staleness import is_stale
from slopedesk.desk.study_appraisal import appraise
from slopedesk.desk.study_list import StudyKey, find_study, rename_study
from slopedesk.display.blocks import Heading
from slopedesk.display.language import explain, speaking
from slopedesk.display.terminal import as_text
from slopedesk.messages import UserError
from slopedesk.studies.examples import example_values
from tests.reason_walk import ends_of, explained
from tests.warnings_shown import warnings_in

MAN = 10_000
# By hand: 0.5 × (0.2 × 100 + 0.2 × (0.5 × 200 + 0.5 × (0.9 × 1,000 + 0.1 × 5,000))) = 90
BLOCK = {
    "name": "R",
    "falls_per_year": 0.5,
    "reach": {"short": 0.6, "passes": 0.2, "stops": 0.2},
    "hit": 0,
    "collide": 0.5,
    "derail": 0.1,
    "losses": [0, 0, 100, 1000, 5000, 200, 1000, 5000, 1000, 5000],
}
# A rock dropped on level ground stays where it lands.
DROP = {
    "ground": [[0, 0], [20, 0]],
    "normal_restitution": [0.3],
    "tangential_restitution": [0.8],
    "friction_deg": [30],
    "start": [5, 3],
    "velocity": [0, 0],
    "track": [4, 6],
    "rocks": 10,
}


def appraised(combine=False, **changes):
    block = {key: value for key, value in (BLOCK | changes).items() if value is not None}
    return run_study("rail-rockfall", {"blocks": [block], "combine": combine})


@pytest.fixture
def paper():
    return run_study("rail-rockfall", example_values("rail-rockfall"))


def test_the_papers_risks_follow_from_its_rounded_inputs(paper):
    assert [round(block.annual_risk / MAN, 1) for block in paper.result.blocks] == [75.8, 104.0, 73.3]


def test_the_events_of_block_2_are_those_of_table_4(paper):
    events = paper.result.blocks[1].events
    printed = [5.0e-1, 4.2e-1, 5.0e-2, 3.6e-4, 4.0e-5, 2.1e-2, 8.0e-3, 8.9e-4, 2.2e-4, 2.4e-5]
    assert [float(f"{event.frequency:.1e}") for event in events] == printed
    assert [round(event.risk / MAN, 1) for event in events] == [0, 0, 37.2, 1.5, 0.6, 17.7, 32.9, 12.8, 0.9, 0.3]


def test_table_5_with_the_fences_worked_back_from_it(paper):
    blocks = paper.result.blocks
    measures = [measure for block in blocks for measure in block.measures]
    assert [round(each.benefit_per_cost, 2) for each in measures] == [
        0.51,
        1.47,
        0.2,
        0.35,
        0.89,
        0.13,
        0.33,
        0.69,
        0.12,
    ]
    reductions = [75.9, 73.6, 74.6, 104.0, 89.3, 95.2, 73.3, 51.7, 65.7]
    assert [each.risk_reduction / MAN for each in measures] == pytest.approx(reductions, abs=0.11)
    assert paper.result.by_risk == ["Block 2", "Block 1", "Block 3"]
    assert paper.result.by_benefit_per_cost == ["Block 1", "Block 2", "Block 3"]
    assert {(b.best_by_reduction, b.best_by_benefit_per_cost) for b in blocks} == {("a Fix at source", "b Fence")}
    assert [option.part for option in paper.result.options] == [block.name for block in blocks for _ in range(3)]


def test_the_papers_figures_are_offered_only_for_its_inputs(paper):
    with speaking("ja"):
        assert paper.study.printed(paper.inputs, paper.result)[0].paper == "75.9万円"
    own = appraised()
    assert not own.study.printed(own.inputs, own.result)


def test_any_block_matches_the_closed_form():
    random = np.random.default_rng(4)
    for _ in range(30):
        falls, (hit, collide, derail) = random.uniform(0, 3), random.random(3).tolist()
        short, passes, stops = random.dirichlet([1, 1, 1]).tolist()
        reach = {"short": short, "passes": passes, "stops": stops}
        block = appraised(falls_per_year=falls, reach=reach, hit=hit, collide=collide, derail=derail).result.blocks[0]
        impact = 1000 + 4000 * derail
        missed = passes * 100 + stops * ((1 - collide) * 200 + collide * impact)
        assert block.annual_risk == pytest.approx(falls * ((passes + stops) * hit * impact + (1 - hit) * missed))
        assert block.events[0].frequency == pytest.approx(max(0, 1 - falls))


def test_a_typed_frequency_replaces_the_grades_and_is_checked_against_it():
    assert appraised(falls_per_year=None, grade="A1").result.annual_risk == pytest.approx(180)
    typed = appraised(grade="B")
    assert typed.result.annual_risk == pytest.approx(90)
    assert "grade B suggests 0.02 to 0.1" in warnings_in(typed.blocks())


def test_losses_by_kind_add_up():
    rows = [
        {"event": number, "repair": loss - 50, "revenue": 50}
        for number, loss in enumerate(BLOCK["losses"], start=1)
        if loss
    ]
    assert appraised(losses=None, itemised_losses=rows[::-1]).result.annual_risk == pytest.approx(90)


def test_only_measures_of_different_kinds_are_combined():
    measures = [
        {"name": "Bolt", "cost": 10, "falls_per_year": 0.25, "life_years": 30},
        {"name": "Net", "cost": 20, "caught": 0.5, "life_years": 20},
        {"name": "Wall", "cost": 80, "reach": {"short": 0.8, "passes": 0.2, "stops": 0}},
        {"name": "Wire", "cost": 5, "collide": 0},
    ]
    appraisal = appraised(combine=True, measures=measures)
    found = {
        each.name: (each.cost, round(each.risk_reduction, 9), each.life_years) for each in appraisal.result.options
    }
    assert len(found) == 2 * 3 * 2 - 1
    assert found["Wall"] == (80, 80, None)
    assert found["Bolt + Net"] == (30, 67.5, 20)
    assert found["Bolt + Net + Wire"] == (35, 82.5, None)
    assert all(ends_of(reason) for _, reason in explained(appraisal.blocks()))


def test_a_measure_that_raises_the_risk_is_pointed_out_and_not_chosen():
    appraisal = appraised(measures=[{"name": "Slip", "cost": 1, "falls_per_year": 1}])
    assert "raises the risk" in warnings_in(appraisal.blocks())
    assert appraisal.result.by_benefit_per_cost == []
    assert "never" in as_text(appraisal.blocks())


def test_every_yen_figure_opens_to_its_inputs(paper):
    reasons = explained(paper.blocks())
    assert all(reason.value.lstrip("¥") == text.lstrip("¥") for text, reason in reasons)
    details = {end.detail for _, reason in reasons for end in ends_of(reason)}
    assert {"Inspection grade B, as the paper's case study takes it", "An input of the measure “b Fence”"} <= details


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"reach": {"short": 0.5, "passes": 0.2, "stops": 0.2}}, "add to 0.9"),
        ({"reach": None}, "Type the reach"),
        ({"reach": None, "reach_study": "Gone"}, "No rockfall paths study called “Gone”"),
        ({"falls_per_year": None}, "inspection grade"),
        ({"losses": [0] * 9}, "There are 9"),
        ({"losses": [1] * 10}, "first loss must be 0"),
        ({"losses": None, "itemised_losses": [{"event": 3, "repair": 1}]}, "events 3 to 10"),
        ({"measures": [{"name": "M", "cost": 1}]}, "what the measure changes"),
        ({"measures": [{"name": "M", "cost": 1, "caught": 1, "reach": BLOCK["reach"]}]}, "one way only"),
        ({"measures": [{"name": name, "cost": 1, "collide": 0} for name in "Mｍ"]}, "twice"),
    ],
)
def test_bad_blocks_are_refused(changes, words):
    with pytest.raises(UserError) as refusal:
        appraised(**changes)
    assert words in explain(refusal.value)


def test_the_reach_follows_the_slopes_saved_simulations(lead):
    fence = {"name": "Fence", "cost": 1, "reach_study": "Clear"}
    block = {key: value for key, value in BLOCK.items() if key != "reach"} | {"reach_study": "Now", "measures": [fence]}
    save_study(lead, "001", "rock-paths", DROP, "Now")
    save_study(lead, "001", "rock-paths", DROP | {"track": [10, 12]}, "Clear")
    saved = save_study(lead, "001", "rail-rockfall", {"blocks": [block]})
    appraisal = appraise(lead, lead.survey.dossier("001"), saved)
    assert saved.annual_risk == pytest.approx(400) == appraisal.result.options[0].risk_reduction
    assert "None of the 10 rocks in “Clear”" in warnings_in(appraisal.blocks())

    save_study(lead, "001", "rock-paths", DROP | {"note": "Checked"}, "Now")
    assert not is_stale(lead.survey, lead.survey.dossier("001"), saved)
    save_study(lead, "001", "rock-paths", DROP | {"track": [15, 16]}, "Now")
    assert update_studies(lead) == 1
    assert [each.annual_risk for each in lead.survey.dossier("001").studies if each.kind == "rail-rockfall"] == [0]


@pytest.mark.parametrize("code", ["001", ""])
def test_a_simulation_has_not_changed_when_its_10_is_saved_as_10_point_0(lead, code):
    block = {key: value for key, value in BLOCK.items() if key != "reach"} | {"reach_study": "Now"}
    save_study(lead, code, "rock-paths", DROP | {"note": "To check"}, "Now")
    save_study(lead, code, "rail-rockfall", {"blocks": [block]})
    for note in ({"note": "Checked"}, {}):
        save_study(lead, code, "rock-paths", DROP | {"track": [4.0, 6.0]} | note, "Now")
        assert find_study(lead.survey, StudyKey(code, "rock-paths", "Now")).inputs == DROP | note
        assert update_studies(lead) == 0
    save_study(lead, code, "rock-paths", DROP | {"track": [4.0, 6.5]}, "Now")
    assert update_studies(lead) == 1


@pytest.mark.parametrize("synthetic", [False, True])
def test_a_risk_that_rests_on_a_synthetic_section_says_so(lead, synthetic):
    save_study(lead, "001", "rock-paths", DROP | {"synthetic": synthetic}, "Clear")
    block = BLOCK | {"measures": [{"name": "Fence", "cost": 1, "reach_study": "Clear"}]}
    saved = save_study(lead, "001", "rail-rockfall", {"blocks": [block]})
    appraisal = appraise(lead, lead.survey.dossier("001"), saved)
    assert appraisal.is_synthetic == ("synthetic_inputs" in saved.caveats) == synthetic
    assert ("The section of the study “Clear” is synthetic." in warnings_in(appraisal.blocks())) == synthetic


@pytest.mark.parametrize("code", ["001", ""])
def test_a_renamed_simulation_still_gives_its_reach(lead, code):
    block = {key: value for key, value in BLOCK.items() if key != "reach"} | {"reach_study": "now"}
    save_study(lead, code, "rock-paths", DROP, "Now")
    save_study(lead, code, "rail-rockfall", {"blocks": [block]}, "Risk")
    rename_study(lead, StudyKey(code, "rock-paths", "Now"), "Surveyed")
    assert update_studies(lead) == 0
    saved = find_study(lead.survey, StudyKey(code, "rail-rockfall", "Risk"))
    assert saved.inputs["blocks"][0]["reach_study"] == "Surveyed"
    assert saved.annual_risk == pytest.approx(400)


def test_the_demo_sets_the_papers_blocks_on_its_cut_slopes(office):
    desk = office.new("demo", "C-01", "C-02")
    add_rockfall(desk)
    risks = [desk.survey.dossier(code).studies[0].annual_risk / MAN for code in ("C-01", "C-02")]
    assert risks == pytest.approx([75.8, 104.0 + 73.3], abs=0.05)


def test_each_symbol_is_explained_before_the_first_blocks_tables():
    blocks = run_study("rail-rockfall", example_values("rail-rockfall")).blocks()
    opening = as_text(blocks[: blocks.index(Heading("Block 1"))])
    assert not [each for each in ("X is", "Pa ", "Pb1", "Pc ", "Pd ", "Pe ") if each not in " ".join(opening.split())]
