import math
from dataclasses import replace

import pytest

from slopedesk.desk import run_study
from slopedesk.display.blocks import Heading
from slopedesk.display.charts import Chart
from slopedesk.display.language import explain
from slopedesk.messages import UserError
from slopedesk.model.number_range import parse_ranged
from slopedesk.studies import life_cycle, study_of
from slopedesk.studies.examples import example_values
from slopedesk.studies.inputs import InputError
from slopedesk.studies.ranges.places import Ranged
from slopedesk.studies.site import Site


def span(low, high, value=None):
    return {"low": low, "high": high} | ({} if value is None else {"value": value})


def tree(often=1, chance=0.2, loss=1000, rest=0.8, **more):
    branches = [{"name": "Hit", "probability": chance, "losses": {"road": loss}}, {"name": "Miss", "probability": rest}]
    return {"events_per_year": often, "branches": branches, **more}


def spread(values, kind="event-tree"):
    return run_study(kind, values).spread()


@pytest.mark.parametrize(
    ("text", "stored"),
    [
        ("1,200", 1200),
        ("1.5~2.5", span(1.5, 2.5)),
        ("１００万〜２億", span(1e6, 2e8)),
        ("2 （1.5～2.5）", span(1.5, 2.5, 2)),
        ("2~4億", span(2e8, 4e8)),
        ("300 (100~500万)", span(1e6, 5e6, 3e6)),
        ("3億±10%", span(2.7e8, 3.3e8, 3e8)),
        ("-3 to -1", span(-3, -1)),
        ("0.3±0.1", span(0.2, 0.4, 0.3)),
        ("200 +- 25%", span(150, 250, 200)),
    ],
)
def test_ranges_as_people_type_them(text, stored):
    assert parse_ranged(text) == stored


@pytest.mark.parametrize("text", ["1~", "1~2~3", "a~b", "2 (1~)", "1-2", "20%±5%", "3±1億", "3億±1", "3 (2億~4億)"])
def test_other_text_is_no_range(text):
    with pytest.raises(UserError):
        parse_ranged(text)


def test_the_result_takes_the_likeliest_value_or_the_middle():
    result = run_study("event-tree", tree(often=span(1, 5), loss=span(0, 4000, 1000))).result
    assert result.annual_risk == pytest.approx(3 * 0.2 * 1000)


def test_inputs_without_a_range_have_no_spread():
    assert spread(tree()) is None


def test_an_even_range_gives_the_uniform_quantiles():
    found = spread(tree(loss=span(1000, 2000)))
    assert (found.interval.low, found.interval.high) == pytest.approx((210, 390), abs=0.3)
    assert found.mean == pytest.approx(300)


def test_a_likeliest_value_gives_the_triangular_quantiles_and_mean():
    found = spread(tree(loss=span(0, 4000, 1000)))
    ends = 0.2 * math.sqrt(0.05 * 4000 * 1000), 0.2 * (4000 - math.sqrt(0.05 * 4000 * 3000))
    assert (found.interval.low, found.interval.high) == pytest.approx(ends, abs=2.5)
    assert found.mean == pytest.approx(0.2 * 5000 / 3, rel=1e-4)


def test_two_ranges_vary_independently():
    """The product of two uniform numbers is under z with probability z − z ln z."""
    found = spread(tree(often=span(0, 1), loss=span(0, 5)))
    shares = [z - z * math.log(z) for z in (found.interval.low, found.interval.median, found.interval.high)]
    assert shares == pytest.approx([0.05, 0.5, 0.95], abs=0.025)
    assert found == spread(tree(often=span(0, 1), loss=span(0, 5)))


def test_the_tornado_moves_one_input_at_a_time_widest_first():
    appraisal = run_study("event-tree", tree(often=span(0.9, 1.1), loss=span(500, 3000, 1000)))
    swings = [(each.input, each.at_low, each.at_high) for each in appraisal.spread().swings]
    assert swings == [("Hit › Loss › road", 100, 600), ("Times a year", pytest.approx(180), pytest.approx(220))]
    (chart,) = (block for block in appraisal.blocks() if isinstance(block, Chart))
    assert [(bars.start, bars.ends[0]) for bars in chart.series] == [(200, 100), (200, 600)]


def test_the_rest_of_a_fork_makes_room_in_proportion():
    values = tree(chance=span(0.1, 0.6, 0.2), rest=0.6)
    values["branches"].append({"name": "Graze", "probability": 0.2})
    moved = Ranged(study_of("event-tree").inputs, values).at({("branches", 0, "probability"): 0.6})
    assert [each["probability"] for each in moved["branches"]] == pytest.approx([0.6, 0.3, 0.1])


def test_a_fork_whose_branches_all_have_ranges_still_adds_to_one():
    found = spread(tree(chance=span(0.1, 0.3), rest=span(0.7, 0.9)))
    assert found.refused == 0
    assert 100 < found.interval.low < found.interval.high < 300


def test_the_shares_of_a_reach_still_add_to_one():
    block = example_values("rail-rockfall")["blocks"][0]
    reach = {"short": span(0.2, 0.8), "passes": 0.25, "stops": 0.25}
    (swing,) = spread({"blocks": [block | {"reach": reach, "measures": []}]}, "rail-rockfall").swings
    assert swing.at_low == pytest.approx(4 * swing.at_high)


def test_a_range_on_a_cost_shows_in_the_payback():
    measure = {"name": "Net", "cost": span(1000, 3000), "frequency_factor": 0.5}
    (payback,) = spread(tree(measures=[measure])).paybacks
    assert (payback.central, payback.low, payback.high) == pytest.approx((20, 11, 29), abs=0.03)


def test_a_measure_that_may_never_pay_says_so():
    measure = {"name": "Net", "cost": 1000, "frequency_factor": span(0.4, 1.2)}
    assert spread(tree(measures=[measure])).paybacks[0].high is None


@pytest.fixture
def _few_runs(monkeypatch):
    monkeypatch.setattr(life_cycle, "STUDY", replace(life_cycle.STUDY, range_runs=40))


@pytest.mark.usefixtures("_few_runs")
def test_a_measure_is_followed_when_a_range_moves_the_year_in_its_name():
    brace = {"name": "Brace", "cost": 2e7, "strength_factor": 1.5}
    values = example_values("life-cycle") | {"measures": [brace]}
    ends = [run_study("life-cycle", values | {"strength": each}).result.options[0] for each in (360, 440)]
    least, most = sorted(each.cost / each.risk_reduction for each in ends)
    (payback,) = spread(values | {"strength": span(360, 440)}, "life-cycle").paybacks
    assert ends[0].name != ends[1].name
    assert (payback.low, payback.high) == pytest.approx((least, most), rel=0.1)


def test_two_measures_of_one_name_each_have_their_payback():
    measures = [{"name": "Net", "cost": cost, "frequency_factor": 0.5} for cost in (1000, span(2000, 4000))]
    assert [each.central for each in spread(tree(measures=measures)).paybacks] == pytest.approx([10, 30])


@pytest.mark.usefixtures("_few_runs")
def test_a_count_stays_whole():
    values = example_values("life-cycle") | {"years": span(30, 41)}
    assert run_study("life-cycle", values).inputs.years in (35, 36)
    assert spread(values, "life-cycle").refused == 0


def test_kinds_of_loss_called_low_and_high_are_no_range():
    values = tree()
    values["branches"][0]["losses"] = {"low": 10, "high": 90}
    assert run_study("event-tree", values).result.by_loss == {"low": 2, "high": 18}


@pytest.mark.parametrize(
    ("given", "words"),
    [
        (span(2, 1), "smaller end"),
        (span(1, 2, 3), "outside its own range"),
        (span(-1, 3), "end of -1: -1 is too small"),
        ("3±1億", "after every number"),
        ({"low": 1}, "low and high"),
        (span(1, "two"), "low and high"),
        (span(1, math.inf), "low and high"),
    ],
)
def test_a_bad_range_is_refused_at_its_place(given, words):
    with pytest.raises(InputError) as refusal:
        run_study("event-tree", tree(often=given))
    assert list(refusal.value.by_place) == [("events_per_year",)]
    assert words in explain(refusal.value)


def test_the_runs_can_be_cancelled():
    def cancel(done, total):
        if done == 5:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        run_study("event-tree", tree(often=span(1, 2)), Site(progress=cancel)).spread()


def test_the_papers_figures_stand_beside_ours_only_for_its_example():
    def headings(values):
        return [block.text for block in run_study("event-tree", values).blocks() if isinstance(block, Heading)]

    assert "Beside the paper's figures" in headings(example_values("event-tree"))
    assert "Beside the paper's figures" not in headings(tree())


def test_a_study_with_no_main_figure_refuses_a_range():
    values = example_values("sheet-calibration") | {"m": span(0.2, 0.4), "n": 0.3}
    with pytest.raises(InputError, match="no one figure"):
        run_study("sheet-calibration", values)


def test_a_measures_amount_opens_into_the_studys_own_reason():
    appraisal = run_study("event-tree", tree(measures=[{"name": "Net", "cost": 1000, "frequency_factor": 0.25}]))
    assert [(each.label, each.value) for each in appraisal.reasons_for("Net", 150)] == [
        ("Risk that “Net” removes", "¥150")
    ]
