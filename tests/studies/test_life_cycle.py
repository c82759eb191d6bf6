import numpy as np
import pytest
from scipy.stats import norm

from slopedesk.desk import UserError, run_study
from slopedesk.display.blocks import Figures, Note, Table
from slopedesk.display.language import speaking
from slopedesk.engine.life_cycle import DamageCurve, paper_net_value, paper_ratio, stage_of
from slopedesk.studies.examples import example_values
from slopedesk.studies.life_cycle.charts import cost_chart
from slopedesk.studies.site import Site

YEARS = np.arange(1, 37)
DISCOUNT = 1.04**-YEARS
BRACE = {"name": "Brace", "cost": 2e7, "strength_factor": 1.5}


def run(**inputs):
    return run_study("life-cycle", example_values("life-cycle") | inputs, Site())


def state(ages, strength=400):
    return 2e9 * norm.cdf(np.log(10 * ages / strength) / np.sqrt(2 * np.log(1.25))) ** 2


def test_the_example_matches_a_separate_implementation():
    result = run().result
    found = [[each.life_cycle_cost, each.benefit_cost, each.net_present_value] for each in result.measures]
    assert result.present_risk == pytest.approx(7311412351)
    assert found[0] == pytest.approx([1557438340, 5.067645942, 5753974011])
    assert found[1] == pytest.approx([4700221283, 69.06258128, 2611191069])


def test_the_papers_monte_carlo_converges_to_the_curve():
    random = np.random.default_rng(1)
    strength, stress = (random.lognormal(np.log(median), np.sqrt(np.log(1.25)), 200_000) for median in (400, 250))
    assert DamageCurve(400, 0.5, 10, 0.5).probability(25) == pytest.approx(np.mean(stress > strength), abs=0.003)


@pytest.mark.parametrize(
    ("totals", "ratio", "net"),
    [((161.8, 15.9, 93.8), 1.48, 52.1), ((103.1, 74.6, 1.9), 1.35, 26.6), ((161.8, 15.9, 15.3), 5.19, 130.6)],
)
def test_the_papers_table_6_1(totals, ratio, net):
    assert paper_ratio(*totals) == pytest.approx(ratio, abs=0.006)  # the totals are rounded
    assert paper_net_value(*totals) == pytest.approx(net)


def test_each_limit_begins_a_stage():
    stages = [stage_of(chance) for chance in (0.049, 0.05, 0.15, 0.499, 0.5, 0.75)]
    assert stages == ["latent", "detected", "progressing", "progressing", "accelerating", "critical"]
    assert state(run().result.stage_ages["critical"]) == pytest.approx(2e9 * 0.75**2)


def test_charging_only_the_increase_cannot_exceed_the_asset():
    appraisal = run()
    assert appraisal.result.increase_only_risk == pytest.approx((state(21 + YEARS) - state(20 + YEARS)) @ DISCOUNT)
    assert run(discount_rate=0, age_years=0, years=200).result.increase_only_risk == pytest.approx(state(200))
    assert any(isinstance(each, Note) and "3.7 times the asset's" in each.text for each in appraisal.blocks())


def test_a_measure_without_a_year_waits_until_function_is_lost():
    assert run(measures=[BRACE]).result.measures[0].year == 19
    assert run(measures=[BRACE], age_years=45).result.measures[0].year == 0
    assert run(measures=[BRACE], strength=2.1, stress_per_year=0.7, age_years=0).result.measures[0].year == 3


def test_a_measure_and_its_maintenance_end_with_its_life():
    (measure,) = run(measures=[BRACE | {"year": 5, "life_years": 10, "maintenance_per_year": 1e6}]).result.measures
    acts = (YEARS > 5) & (YEARS <= 15)
    assert measure.remaining_risk == pytest.approx(state(21 + YEARS, np.where(acts, 600, 400)) @ DISCOUNT)
    assert measure.spending == pytest.approx(2e7 / 1.04**5 + 1e6 * DISCOUNT[acts].sum())


def test_the_limits_give_the_papers_conclusion():
    appraisal = run()
    within = [list(each.within_limits.values()) for each in appraisal.result.measures]
    assert within == [[False, False, True], [True] * 3, [False] * 3]
    assert (
        Note("The lowest life-cycle cost is with New route. Within the tightest limit, it is with Reinforcement.")
        in appraisal.blocks()
    )


@pytest.mark.parametrize("counted", ["state", "increase"])
def test_the_priorities_find_the_studys_own_totals(counted):
    result = run(counted=counted).result
    total = result.present_risk if counted == "state" else result.increase_only_risk
    assert result.annual_risk * DISCOUNT.sum() == pytest.approx(total)
    for option, measure in zip(result.options, result.measures, strict=True):
        benefit = measure.benefit if counted == "state" else measure.increase_only_benefit
        assert option.life_years == 36
        assert option.risk_reduction * DISCOUNT.sum() == pytest.approx(benefit)
        assert option.cost + option.yearly_cost * DISCOUNT.sum() == pytest.approx(measure.spending)


def test_every_yen_figure_opens_to_itself():
    shown = []
    for block in run().blocks():
        if isinstance(block, Figures):
            shown += [(each.value, each.why) for each in block.items if "¥" in each.value]
        if isinstance(block, Table):
            cells = (pair for row in block.rows for pair in zip(block.columns, row, strict=True))
            shown += [(cell.text, cell.why) for column, cell in cells if "(yen)" in column.title and cell.value]
    assert len(shown) > 30
    assert all(why().value.replace("¥", "") == text.replace("¥", "") for text, why in shown)


def test_the_years_of_a_reason_add_up_and_end_at_the_inputs():
    total = run().blocks()[0].items[0].why()
    assert sum(int(each.value[1:].replace(",", "")) for each in total.parts()) == pytest.approx(7311412351, abs=18)
    damage, discount = total.parts()[18].parts()
    (chance,) = damage.parts()[0].parts()
    assert (damage.value, discount.value, chance.value) == ("¥500,000,000", "0.4746", "0.500")
    assert [each.value for each in chance.parts()] == ["400", "400", "0.5", "0.5"]


def test_the_papers_figures_stand_beside_the_example_only():
    example, changed = run(), run(asset_value=1e9)
    assert [each.paper for each in example.study.printed(example.inputs, example.result)][1:] == [
        "5.19",
        "1.35",
        "1.48",
    ]
    assert not changed.study.printed(changed.inputs, changed.result)


@pytest.mark.parametrize(
    "inputs",
    [
        {"asset_value": 0},
        {"age_years": 0, "years": 1, "measures": []},
        {"strength": 1e15, "stress_per_year": 1e-6, "strength_cov": 5, "stress_cov": 5},
        {"measures": [BRACE | {"cost": 0, "strength_factor": 1}]},
    ],
)
def test_extreme_inputs_are_shown(inputs):
    appraisal = run(**inputs)
    assert appraisal.blocks()
    assert all(0 <= option.risk_reduction <= appraisal.result.annual_risk for option in appraisal.result.options)


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"discount_rate": 4}, "discount_rate: 4 is too large"),
        ({"measures": [BRACE | {"year": 36}]}, r"measures\[1\].year: Works in year 36 would act after"),
        ({"measures": [BRACE], "years": 10}, r"measures\[1\].year: Function lasts"),
        ({"measures": [BRACE | {"removes_risk": True}]}, "Either give a strength factor"),
        ({"measures": [{"name": "x", "cost": 1}]}, "Either give a strength factor"),
    ],
)
def test_bad_life_cycle_inputs_are_refused_by_name(inputs, words):
    with pytest.raises(UserError, match=words):
        run(**inputs)


def test_the_cost_chart_is_in_the_tables_unit():
    with speaking("ja"):
        done = run_study("life-cycle", example_values("life-cycle"))
        chart = cost_chart(done.result)
    assert "（万円）" in chart.y.title
    assert chart.series[0].y[-1] == pytest.approx(done.result.present_risk / 10_000)
