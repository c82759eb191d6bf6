import math
import tomllib
from collections import Counter

import numpy as np
import pytest
from scipy.stats import gumbel_r, lmoment, multivariate_normal, norm

from slopedesk.desk import UserError, run_study
from slopedesk.desk.study_comparison import Comparison
from slopedesk.display.blocks import Figures, Note, Table
from slopedesk.display.charts import Chart
from slopedesk.display.terminal import as_text
from slopedesk.model.karte import Karte
from slopedesk.model.rain import Gauge
from slopedesk.model.slope import Slope
from slopedesk.studies import KINDS, example_text, study_of
from slopedesk.studies.examples import example_values
from slopedesk.studies.site import Site
from tests.samples import EMBANKMENT, STUDY, bank, one_year_of_rain
from tests.warnings_shown import warnings_in

FRAME = {"name": "Frame", "effect_points": 4.26, "cost": 6e7}
RESTRICTIONS = {"slow": [{"hourly_mm": 30}], "stop": [{"cumulative_mm": 100, "hourly_mm": 50}]}


def run(*storms, **inputs):
    record = one_year_of_rain(*storms)
    site = Site(gauge=Gauge("Hill", "", record.first, record.hours), load_rain=lambda gauge: record)
    return run_study("rail-rainfall", STUDY | {"critical_rainfall": 12} | inputs, site)


def fails(cumulative, hourly, critical=12, sigma=2):
    return (1 + math.erf(((cumulative * hourly) ** 0.3 - critical) / sigma / math.sqrt(2))) / 2


@pytest.mark.parametrize(
    ("line", "printed"),
    [
        ((450, 100, 200), (1000, 3000, 450, 675, 125, 25, 13500, 6000)),
        ((200, 200, 270), (2000, 4050, 400, 500, 56, 11, 6000, 8100)),
        ((45, 500, 330), (5000, 4950, 225, 248, 13, 2.5, 1350, 9900)),
    ],
)
def test_the_losses_are_those_of_the_papers_tables_5_and_6(line, printed):
    frame = [{"name": "frame", "effect_points": 4.26}]
    result = run([1], revenue_per_day=line[0] * 1e4, volume_m3=line[1], area_m2=line[2], measures=frame).result
    losses = {event.number: event.losses for event in result.events}
    ours = [losses[2]["emergency"], losses[2]["repair"], *(losses[number]["revenue"] for number in (2, 3, 11, 6))]
    ours += [losses[4]["train"], result.measures[0].cost]
    assert [yen / 1e4 for yen in ours] == pytest.approx(printed, abs=0.5)  # the paper rounds to 1 万円


def test_the_thirteen_events_match_a_calculation_by_hand():
    result = run([20], [30], [50, 50], **RESTRICTIONS).result
    free, slow, stop = fails(20, 20), fails(30, 30), fails(100, 50)
    frequencies = [1 - free, free / 4, 0, free * 0.75]
    frequencies += [(1 - slow) / 4, (1 - slow) * 0.75, slow / 4, slow * 0.75 * 0.8, slow * 0.75 * 0.2]
    frequencies += [(1 - stop) / 4, (1 - stop) * 0.75, stop / 4, stop * 0.75]
    losses = [0, 4450, 4675, 18175, 0, 25, 4450, 4675, 7375, 0, 125, 4450, 4675]
    assert [event.frequency for event in result.events] == pytest.approx(frequencies)
    assert [event.loss / 1e4 for event in result.events] == pytest.approx(losses)
    assert result.annual_risk == pytest.approx(1e4 * sum(map(math.prod, zip(frequencies, losses, strict=True))))
    assert (result.storms_per_year, result.failures_per_year) == pytest.approx((3, free + slow + stop))


@pytest.mark.parametrize(
    ("storm", "running"), [([29.5], "free"), ([30], "slow"), ([49.5, 50], "slow"), ([50, 50], "stopped")]
)
def test_a_rule_needs_both_thresholds_and_stop_wins(storm, running):
    assert {event.path[0] for event in run(storm, **RESTRICTIONS).result.events if event.frequency} == {running}


def test_a_measure_raises_l_and_makes_a_failure_dearer():
    result = run([60], measures=[{"name": "frame", "effect_points": 4.26, "cost": 6e7}]).result
    before = fails(60, 60) * (4e7 + 0.25 * 4.5e6 + 0.75 * (6.75e6 + 1.35e8))
    after = fails(60, 60, 16.26) * (1.5e7 + 6e7 + 0.25 * 4.5e6 + 0.75 * (6.75e6 + 1.35e8))
    assert (result.measures[0].annual_risk, result.measures[0].payback_years) == pytest.approx(
        (after, 6e7 / (before - after))
    )


def test_the_risk_comes_with_its_range_over_sigma():
    result = run([40]).result
    per_failure = result.annual_risk / fails(40, 40)
    assert {each.sigma: each.annual_risk for each in result.sigma_range} == pytest.approx(
        {sigma: per_failure * fails(40, 40, sigma=sigma) for sigma in (1.5, 2.5)}
    )
    assert run([40], sigma=0.3).result.sigma_range[0].model_dump() == {"sigma": 0, "annual_risk": 0}


def test_sigma_is_called_an_assumption_until_it_has_a_source():
    def warnings(**inputs):
        return " ".join(
            block.text for block in run([40], **inputs).blocks() if isinstance(block, Note) and block.warning
        )

    assert "σ is an assumption" in warnings()
    assert "σ is an assumption" not in warnings(sigma_source="Our 41 failures")
    assert "only 1.0 years long" in warnings()


def test_the_chart_draws_the_curves_the_steps_and_the_storms():
    appraisal = run([20], [30], measures=[{"name": "Frame", "effect_points": 4.26}], **RESTRICTIONS)
    chart = next(block for block in appraisal.blocks() if isinstance(block, Chart))
    series = {each.label or each.tag: each for each in chart.series}
    for label, index in (("L = 12.00", 12), ("Frame: L = 16.26", 16.26), ("10%", 12 - 2 * 1.28155)):
        assert (series[label].x * series[label].y) ** 0.3 == pytest.approx(index, rel=1e-5)
    assert (series["Trains stopped"].x[:2], series["Trains stopped"].y[1:]) == ([100, 100], [50, 50])
    assert series["Storms (2)"].y.tolist() == [20, 30]


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"sigma": 0}, "sigma: 0 is too small"),
        ({"sigma": True}, "not a number"),
        ({"sigma": math.nan}, "sigma: "),
        ({"sigmaa": 2}, "sigmaa: This study has no such input"),
        ({"service_hours": 25}, "Give 24 or less"),
        ({"stop": [{"hourly_mm": 40}, {}]}, r"stop\[2\]: Give a cumulative rain"),
        ({"measures": [{"name": "x", "effect_points": 1, "cost": -5}]}, r"measures\[1\].cost: -5 is too small"),
        ({"structure": "wall"}, "not one of cut-deep, cut-surface, embankment"),
        ({"critical_rainfall": None}, "Give critical_rainfall"),
    ],
)
def test_bad_inputs_are_refused_by_name(inputs, words):
    with pytest.raises(UserError, match=words):
        run([40], **inputs)


def test_a_record_without_rain_gives_no_risk_of_zero():
    with pytest.raises(UserError, match="holds no storm"):
        run()


@pytest.mark.parametrize("kind", KINDS)
def test_each_example_runs_and_says_that_it_is_one(kind, tmp_path):
    values = tomllib.loads(example_text(kind))
    appraisal = run_study(values.pop("kind"), values, Site(folder=tmp_path))
    assert any(isinstance(block, Note) and block.text.startswith("Example") for block in appraisal.blocks())
    assert "example:" not in as_text(appraisal.blocks())


def test_embankment_c_on_the_tokyo_record(shared_data):
    """The expected values are from a separate implementation of the method."""
    values = tomllib.loads(example_text("rail-rainfall")) | {"rain": ["tokyo-2016-2025.csv"]}
    result = run_study(values.pop("kind"), values, Site(folder=shared_data / "rain")).result
    assert (len(result.storms), result.annual_risk, result.measures[0].payback_years) == pytest.approx(
        (831, 8645759.798, 11.62527814)
    )


def example(folder=None, **inputs):
    return run_study("rail-rainfall", example_values("rail-rainfall") | inputs, Site(folder=folder))


def test_the_fitted_tokyo_tail_stands_beside_the_record(shared_data):
    appraisal = example(shared_data / "rain", rain=["tokyo-2016-2025.csv"], frequency="fitted", critical_rainfall=14)
    (at_l,) = (level for level in appraisal.result.fit.tail if level.index == 14)
    assert (at_l.fitted_per_year, at_l.observed) == pytest.approx((0.18, 0), abs=0.005)
    assert any(isinstance(each, Note) and "larger than any on record" in each.text for each in appraisal.blocks())
    fitted, observed, _ = [block for block in appraisal.blocks() if isinstance(block, Chart)][1].series
    assert np.exp(np.interp(14, fitted.x, np.log(fitted.y))) == pytest.approx(0.18, abs=0.005)
    assert (observed.x[0], observed.y[0]) == pytest.approx((12.43, 0.1), rel=0.02)


def test_a_fitted_risk_is_the_sum_over_the_papers_surface():
    result = example(frequency="fitted", slow=[], stop=[]).result
    scale, a, b, c, d, e = vars(result.fit.surface).values()
    hourly, cumulative = np.mgrid[1:151, 1:1002]
    normal = multivariate_normal([d, e], [[a * a, a * b * c], [a * b * c, b * b]])
    above = scale * normal.pdf(np.log(np.dstack([hourly, cumulative]))) / hourly / cumulative
    above[:, -1] = 0
    storms = np.clip(above[:, :-1] - above[:, 1:], 0, None) * (cumulative >= hourly)[:, :-1]
    failures = (storms * norm.cdf((hourly * cumulative)[:, :-1] ** 0.3, 14.5, 2)).sum()
    assert result.annual_risk == pytest.approx(failures * (0.25 * 101_750_000 + 0.75 * 115_475_000))
    assert result.fit.observed_annual_risk == example(slow=[], stop=[]).result.annual_risk


def test_a_surface_that_misses_the_tail_is_warned_of():
    drizzle = [[1 + storm % 7, 1, 1] for storm in range(60)]
    appraisal = run(*drizzle, *[[9] * 12] * 9, frequency="fitted")
    assert not appraisal.result.fit.tail_agrees
    assert any(isinstance(each, Note) and "fails its tail check" in each.text for each in appraisal.blocks())


def test_too_few_storms_are_never_fitted_in_silence():
    with pytest.raises(UserError, match="cannot be fitted"):
        run([20], [30], frequency="fitted")


def test_return_periods_match_a_count_hour_by_hour():
    result = example().result
    totals, peaks, total, dry = Counter(), Counter(), 0, 0
    for hour, rain in enumerate(result.record.hourly_mm.tolist()):
        dry = 0 if rain > 0 else dry + 1
        total = 0 if dry >= 12 else total + (rain if rain > 0 else 0)
        if rain > 0:
            year = result.record.time(hour - 1).year
            totals[year], peaks[year] = max(totals[year], total), max(peaks[year], rain)
    three_years = result.rain_by_return_period[1]
    for maxima, found in ((totals, three_years.cumulative_mm), (peaks, three_years.hourly_mm)):
        mean, spread = lmoment(list(maxima.values()), [1, 2])
        scale = spread / math.log(2)
        assert found == pytest.approx(gumbel_r(mean - np.euler_gamma * scale, scale).isf(1 / 3))
    assert run([40]).result.rain_by_return_period == []


def test_cumulative_risk_crosses_at_the_payback_and_ends_with_the_life():
    appraisal = run([40], measures=[FRAME | {"life_years": 25}])
    before = fails(40, 40) * (4e7 + 0.25 * 4.5e6 + 0.75 * (6.75e6 + 1.35e8))
    after = fails(40, 40, 16.26) * (7.5e7 + 0.25 * 4.5e6 + 0.75 * (6.75e6 + 1.35e8))
    _, twenty, thirty = appraisal.result.cumulative
    assert (twenty.present, *twenty.measures, *thirty.measures) == pytest.approx((20 * before, 6e7 + 20 * after, None))
    without, framed, crossing = [block for block in appraisal.blocks() if isinstance(block, Chart)][1].series
    assert [np.interp(crossing.x[0], line.x, line.y) for line in (without, framed)] == pytest.approx(
        [crossing.y[0]] * 2
    )
    (option,) = appraisal.result.options
    assert (option.cost, option.risk_reduction, option.life_years) == pytest.approx((6e7, before - after, 25))


def test_sheets_with_the_same_exponents_are_one_hazard():
    site = Site(forms={**Site().forms, "own": EMBANKMENT.revised(id="own")})
    forms = "embankment", "own", "cut-surface", "cut-deep"
    hazards = [study_of("rail-rainfall").hazard({"structure": form}, site) for form in forms]
    assert hazards == ["rainfall:0.3,0.3", "rainfall:0.3,0.3", "rainfall:0.2,0.9", "rainfall:0.4,0.2"]


def test_table_5_stands_beside_the_papers_own_losses_only():
    def printed(**inputs):
        appraisal = example(**inputs)
        return [(each.paper, each.ours) for each in appraisal.study.printed(appraisal.inputs, appraisal.result)]

    assert printed()[2:4] == [("¥2,250,000", "¥2,250,000"), ("¥2,480,000", "¥2,475,000")]
    assert printed()[-1][0] == "5.4"
    assert printed(volume_m3=501) == printed(train_damage_days=10) == []


@pytest.mark.parametrize("frequency", ["observed", "fitted"])
def test_every_yen_figure_has_a_reason_with_its_own_value(frequency):
    shown = []
    for block in example(frequency=frequency).blocks():
        if isinstance(block, Figures):
            shown += [(each.value, each.why) for each in block.items if "¥" in each.value]
        if isinstance(block, Table):
            cells = (pair for row in block.rows for pair in zip(block.columns, row, strict=True))
            shown += [(cell.text, cell.why) for column, cell in cells if "(yen" in column.title and cell.text]
    assert len(shown) >= 40
    assert all(why().value.replace("¥", "") == text.replace("¥", "") for text, why in shown)


def test_the_parts_of_every_event_multiply_and_add_up():
    def number(reason):
        return float(reason.value.replace("¥", "").replace(",", ""))

    events = example(damage_probability=0.7).blocks()[0].items[0].why().parts()
    assert len(events) == 10
    for frequency, loss in (event.parts() for event in events):
        storms = frequency.parts()[0]
        assert math.prod(map(number, frequency.parts())) == pytest.approx(number(frequency), rel=0.01)
        assert sum(map(number, storms.parts())) == pytest.approx(number(storms), rel=0.01)
        assert sum(map(number, loss.parts())) == number(loss)


def test_a_risk_opens_down_to_the_storm_the_item_and_the_rater():
    record = one_year_of_rain([50, 60])
    site = Site(
        slope=Slope("E-1"),
        kartes={"embankment": Karte("E-1", EMBANKMENT, (bank("E-1", "Sato"), bank("E-1", "Ito", height_m=9)))},
        gauge=Gauge("Hill", "", record.first, record.hours),
        load_rain=lambda gauge: record,
    )
    event = run_study("rail-rainfall", STUDY, site).blocks()[0].items[0].why().parts()[0]
    (storm,) = event.parts()[0].parts()[0].parts()
    index, score, sigma = storm.parts()[1].parts()
    assert event.label.startswith("Event 4")
    assert (index.value, sigma.detail) == (f"{6600**0.3:.2f}", "Assumed: the paper gives none")
    assert [(mark.label, mark.detail) for mark in score.parts()[1].parts()] == [("Sato", "6 m"), ("Ito", "9 m")]


def test_compared_studies_name_their_forms_by_title():
    values = tomllib.loads(example_text("rail-rainfall"))
    kind = values.pop("kind")
    studies = [run_study(kind, values | {"structure": each}) for each in ("embankment", "cut-deep")]
    assert Comparison(studies).differences["Form"] == ["Embankment sheet", "Cut slope, deep failure"]


def test_a_study_file_answers_the_two_questions_about_rain(tmp_path):
    rising = "".join(f"2023-06-01 0{hour}:00,{hour}\n" for hour in range(1, 9))
    (path := tmp_path / "wet.csv").write_text(f"datetime,rain\n{rising}2023-09-01 01:00,30\n")
    values = STUDY | {"critical_rainfall": 12, "rain": [path.name]}
    answers = tomllib.loads("not_total = true\nwet_only = [2022-01-01, '2023/12/31']")
    for key in answers:
        with pytest.raises(UserError, match=f"{key} = "):
            run_study(
                "rail-rainfall",
                values | {name: value for name, value in answers.items() if name != key},
                Site(folder=tmp_path),
            )
    result = run_study("rail-rainfall", values | answers, Site(folder=tmp_path)).result
    assert (result.years, result.storms_per_year) == pytest.approx((2, 1), rel=1e-3)
    with pytest.raises(UserError, match="about rain files"):
        run([20], not_total=True)


def test_a_measure_that_raises_the_risk_says_why():
    dear = {"name": "Dear", "effect_points": 0.01, "cost": 1e9}
    assert "The risk is higher with Dear. " in warnings_in(run([60], measures=[FRAME, dear]).blocks())
    assert "higher" not in warnings_in(run([60], measures=[FRAME]).blocks())


def test_a_storms_small_chance_of_failure_does_not_read_as_none():
    assert fails(15, 15) < 0.0005
    assert f"{100 * fails(15, 15):.3f}%" in as_text(run([15]).blocks())
