import random
from dataclasses import replace

import pytest

from slopedesk.desk import UserError, run_study
from slopedesk.display.blocks import Figures, Table
from slopedesk.display.charts import Chart
from slopedesk.display.language import language, speaking
from slopedesk.display.terminal import as_text
from slopedesk.model.slope import Slope
from slopedesk.studies import study_of
from slopedesk.studies.candidates import Candidate
from slopedesk.studies.examples import example_values
from slopedesk.studies.site import Site
from slopedesk.studies.study import RiskResult
from tests.reason_walk import ends_of, explained
from tests.warnings_shown import warnings_in

HEADER = ["Site", "Measure", "Cost", "Risk reduction"]
FENCE = Candidate("K-1", "K-1", "rockfall", 900, "Fence", 100, 500, caveats=("assumed_sigma",), is_synthetic=True)


def example(**changes):
    return run_study("programme", example_values("programme") | changes)


def letters(plan):
    return [(each.site[-1], each.measure[0]) for each in plan.chosen]


def register(*candidates):
    return Site(candidates=lambda: candidates)


@pytest.mark.parametrize("tongue", ["en", "ja"])
def test_the_example_adds_up_from_table_5(tongue):
    with speaking(tongue):
        result = example().result
    assert letters(result) == [("1", "b"), ("2", "b"), ("3", "a")]
    assert (result.risk_reduction, result.cost, result.left) == (736_000 + 893_000 + 733_000, 3_750_000, 750_000)
    assert (result.risk_before, result.risk_after) == (759_000 + 1_040_000 + 733_000, 23_000 + 147_000)
    assert letters(result.next_step) == [("1", "a"), ("2", "b"), ("3", "a")]
    assert not isinstance(result, RiskResult)


def test_the_owner_can_force_a_measure_in_and_keep_a_site_out():
    result = example(required=[{"site": "ｂlock 1", "measure": "c Fence and detector"}], excluded=["Block 2"]).result
    assert letters(result) == [("1", "c"), ("3", "b")]
    assert (result.unfunded, result.left) == (["Block 2"], 0)
    assert (result.curve.budgets[0], result.curve.benefits[0]) == (3_750_000, 746_000)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"excluded": ["Block 9"]}, "no site “Block 9”"),
        ({"required": [{"site": "Block 1", "measure": "z"}]}, "Give one of: a Fix at source, b Fence"),
        ({"required": [{"site": "Block 2", "measure": "c Fence and detector"}]}, "¥7,500,000, which is over"),
        ({"required": [{"site": "Block 1", "measure": "b Fence"}], "excluded": ["Block 1"]}, "Keep one decision"),
        ({"objective": "lifetime"}, "Block 1 has no service life"),
        ({"sites": []}, "Give sites and their measures"),
        ({"from_register": True}, "needs a register"),
        ({"table": [HEADER, ["block 1", "x", 1, 1]]}, "there twice"),
        ({"table": [HEADER, ["A", "x", 1, 1], ["A", "X", 2, 2]]}, "Line 3: “X” is there twice"),
        ({"table": [HEADER, ["A", "x", "", 1]]}, "Line 2: Cost is blank"),
        ({"table": [HEADER, ["A", "x", -1, 1]]}, "Cost cannot be -1"),
        ({"table": [HEADER, ["A", "x", 1, 1, 5]]}, "“5” has no header"),
        ({"table": [["A", "x", 1, 1]]}, "needs a row of headers"),
        ({"table": [["Site", "Measure", "Cost ($)", "Reduction"], ["A", "x", 1, 1]]}, "unit of “Cost ($)”"),
        ({"table": [["箇所", "対策", "費用（万円）", "低減量"], ["A", "x", "5万", 1]]}, "so has its header"),
        ({"table": [[*HEADER, "Risk"], ["A", "x", 1, 1, 5], ["A", "y", 1, 1, 6]]}, "another risk"),
        ({"table": [[*HEADER, "Risk"], ["A", "x", 1, 9, 5]]}, "the risk is only ¥5"),
        ({"table": [HEADER, ["A", "x", 1e15, 1]]}, "The costs add to more"),
    ],
)
def test_refusals_say_what_to_mend(changes, words):
    with pytest.raises(UserError) as refused:
        example(**changes)
    assert words in str(refused.value)


def test_the_common_basis_prefers_the_measure_that_lasts():
    measures = [
        {"name": "net", "cost": 100, "risk_reduction": 60, "life_years": 5},
        {"name": "wall", "cost": 100, "risk_reduction": 50, "yearly_cost": 10},
    ]
    values = {"budget": 100, "sites": [{"name": "A", "measures": measures}], "life_years": 30}
    assert run_study("programme", values).result.chosen[0].measure == "net"
    appraisal = run_study("programme", values | {"objective": "lifetime"})
    assert appraisal.result.benefit == pytest.approx(sum(40 / 1.04**year for year in range(1, 31)))
    assert appraisal.result.risk_before is None
    assert "30 years is assumed" in warnings_in(appraisal.blocks())


def test_a_japanese_file_in_man_yen_with_merged_cells_is_kept_as_its_rows(tmp_path):
    text = "箇所,対策案,対策費用（万円）,リスク低減効果（万円/年）\n007,a,150,75.9\n,b,５０,73.6\n8,b,100,89.3\n"
    (tmp_path / "m.csv").write_bytes(text.encode("cp932"))
    values, site = {"budget": 1_500_000, "file": "m.csv"}, Site(folder=tmp_path)
    result = run_study("programme", values, site).result
    assert [(each.site, each.cost) for each in result.chosen] == [("007", 500_000), ("8", 1_000_000)]
    assert result.risk_reduction == 736_000 + 893_000
    assert run_study("programme", study_of("programme").kept(values, site)).result.chosen == result.chosen


def test_the_registers_caveats_and_synthetic_marks_are_shown():
    site = register(FENCE, Candidate("K-2", "K-2", "rainfall", 300, "Frame", 100, 200))
    appraisal = run_study("programme", {"budget": 150, "from_register": True}, site)
    assert (appraisal.result.risk_after, appraisal.result.unfunded) == (700, ["K-2"])
    assert "Synthetic sites: 1 of 2" in warnings_in(appraisal.blocks())
    assert "1 site is marked “σ assumed”" in warnings_in(appraisal.blocks())


def test_a_site_is_remarked_as_synthetic_only_among_real_ones():
    def remarks(*candidates):
        blocks = run_study("programme", {"budget": 100, "from_register": True}, register(*candidates)).blocks()
        return next(block for block in blocks if isinstance(block, Table)).rows[0][-1].text

    assert remarks(FENCE) == "σ assumed"
    assert remarks(FENCE, Candidate("K-2", "K-2", "rainfall", 300, "Frame", 100, 200)) == "synthetic, σ assumed"


def test_decisions_and_the_basis_hold_in_either_language():
    def offered():
        return [replace(FENCE, site={"en": "K-1 / Rockfall", "ja": "K-1 / 落石"}[language()])]

    site, basis, values = Site(candidates=offered), study_of("programme").basis, {"budget": 100, "from_register": True}
    for name in ("K-1", "K-1 / 落石", "K-1 / Rockfall"):
        assert run_study("programme", values | {"excluded": [name]}, site).result.chosen == []
    with speaking("ja"):
        in_japanese = basis(values, site)
    assert basis(values, site) == in_japanese
    assert basis(values, register(FENCE)) != basis(values, register(replace(FENCE, cost=101)))


@pytest.mark.parametrize("changes", [{}, {"budget": 0}, {"budget": 1e6, "objective": "lifetime", "life_years": 20}])
def test_every_yen_figure_says_why(changes):
    blocks = example(**changes).blocks()
    assert all(item.why for block in blocks if isinstance(block, Figures) for item in block.items)
    for table in (block for block in blocks if isinstance(block, Table)):
        for place, column in enumerate(table.columns):
            assert "yen" not in column.title or all(row[place].why for row in table.rows if row[place].value)
    for text, reason in explained(blocks):
        assert reason.value.lstrip("¥") == text.lstrip("¥")
        assert all(end.detail for end in ends_of(reason))


def test_the_chart_is_a_staircase_through_the_plan():
    (chart,) = (block for block in example().blocks() if isinstance(block, Chart))
    line, plan, _ = chart.series
    assert [*line.x[:3], *line.y[:3]] == pytest.approx([0, 0.5, 0.5, 2.532, 2.532, 1.796])
    assert (plan.x[0], plan.y[0]) == pytest.approx((4.5, 0.17))


def test_an_unfinished_proof_is_a_warning_with_its_gap():
    table = [HEADER, ["A", "x", 6, 7], ["B", "x", 5, 5], ["C", "x", 5, 5]]
    appraisal = run_study("programme", {"budget": 10, "table": table, "time_limit_s": 1e-9})
    assert "This budget: the time limit ended the search" in warnings_in(appraisal.blocks())
    assert appraisal.result.risk_reduction + appraisal.result.gap >= 10


def test_the_solver_prints_nothing(capfd):
    """HiGHS 1.12 prints a debugging line for these numbers."""
    draw = random.Random(97)
    table = [HEADER]
    for site in range(6):
        costs = [draw.randint(1, 4) * 10**7 + draw.randint(0, 3) for _ in range(3)]
        table += [[site, place, cost, cost + 5 * 10**6 + draw.randint(0, 1)] for place, cost in enumerate(costs)]
    assert run_study("programme", {"budget": 10**8 + draw.randint(0, 9), "table": table}).result.proven
    assert capfd.readouterr().out == ""


def test_a_file_is_faulted_on_its_own_line_and_unused_columns_are_named(tmp_path):
    values, site = {"budget": 9, "file": "m.csv"}, Site(folder=tmp_path)
    (tmp_path / "m.csv").write_text("Plan 2030\n\nSite,Measure,Cost,Reduction,Upkep\nA,x,1,2,3\n", encoding="utf-8")
    assert "not used: Upkep" in warnings_in(run_study("programme", values, site).blocks())
    (tmp_path / "m.csv").write_text("Plan 2030\n\nSite,Measure,Cost,Reduction\nA,x,?,2\n", encoding="utf-8")
    with pytest.raises(UserError, match="Line 4"):
        run_study("programme", values, site)


def test_the_funded_list_names_its_slopes_and_comes_before_the_chart():
    site = replace(register(FENCE), all_slopes=lambda: [Slope("K-1", "Kitazawa")])
    blocks = run_study("programme", {"budget": 1000, "from_register": True}, site).blocks()
    first = next(block for block in blocks if isinstance(block, Table | Chart))
    assert [cell.text for cell in first.rows[0][1:4]] == ["K-1", "Kitazawa", "Fence"]


@pytest.mark.parametrize(("budget", "advises"), [(50, True), (100, False)])
def test_a_larger_step_is_advised_only_if_money_could_buy_more(budget, advises):
    text = as_text(run_study("programme", {"budget": budget, "from_register": True}, register(FENCE)).blocks())
    assert ("Give a larger one" in text, "More money would buy nothing" in text) == (advises, not advises)
