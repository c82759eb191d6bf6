"""The `fragility` study: the paper's fits, data that give no curve, records, and the bands."""

import numpy as np
import pytest
from scipy.optimize import minimize
from scipy.stats import norm

from slopedesk.desk.study_running import run_study
from slopedesk.display.charts import Chart, Points
from slopedesk.display.language import speaking
from slopedesk.display.terminal import as_text
from slopedesk.engine.fragility import IZU
from slopedesk.messages import UserError
from slopedesk.studies.examples import example_values
from slopedesk.studies.fragility import STUDY
from slopedesk.studies.site import Site
from tests.benchmarks.fragility_coverage import coverage
from tests.warnings_shown import warnings_in

WORKED = [[200, 5, 1], [400, 7, 3], [500, 5, 4]]


def fit(observations, **fixed):
    values = {"classes": [{"name": "Tuff", "observations": observations, **fixed}]}
    return run_study("fragility", values).result.classes[0]


def test_the_worked_example_gives_the_printed_curve():
    found = fit(WORKED)
    assert (round(found.median_gal), round(found.cov, 2)) == (372, 0.54)


@pytest.mark.parametrize("tongue", ["en", "ja"])
def test_the_izu_counts_give_the_greatest_likelihood_beside_the_printed_fits(tongue):
    with speaking(tongue):
        done = run_study("fragility", example_values("fragility"))
        lines = [(line.paper, line.ours) for line in STUDY.printed(done.inputs, done.result)]
    assert [(round(each.median_gal, 1), round(each.cov, 3)) for each in done.result.classes[1:]] == [
        (709.2, 0.438),
        (520.4, 0.257),
    ]
    assert lines == [("1,000 / 0.63", "1,000 / 0.64"), ("699 / 0.41", "709 / 0.44"), ("531 / 0.31", "520 / 0.26")]


def test_the_presets_give_the_printed_chances_at_200_gal():
    assert [round(float(each.probability(np.array(200.0))), 3) for each in IZU.values()] == [0.010, 0.012, 0.023]


@pytest.mark.parametrize(
    "fixed", [{}, {"fixed_median_gal": 450}, {"fixed_cov": 0.3}, {"fixed_median_gal": 450, "fixed_cov": 0.3}]
)
def test_a_general_optimiser_finds_the_same_maximum(fixed):
    gal, total, failed = np.array(WORKED).T

    def misfit(guess):
        median, cov = fixed.get("fixed_median_gal", 400 * guess[0]), fixed.get("fixed_cov", guess[1])
        chance = norm.cdf(np.log(gal / median) / np.sqrt(np.log(1 + cov**2) + np.log(1.16)))
        return -(failed @ np.log(chance) + (total - failed) @ np.log(1 - chance))

    best, found = minimize(misfit, [1, 0.5], method="Nelder-Mead", tol=1e-8), fit(WORKED, **fixed)
    assert found.log_likelihood == pytest.approx(-best.fun)
    assert found.log_likelihood == pytest.approx(-misfit([found.median_gal / 400, found.cov]))


@pytest.mark.parametrize(
    ("observations", "fixed", "reason"),
    [
        ([[200, 9, 0], [400, 9, 0]], {}, "Nothing in it failed"),
        ([[200, 9, 0], [400, 9, 0]], {"fixed_median_gal": 1000}, "Nothing in it failed"),
        ([[200, 9, 9], [400, 9, 9]], {"fixed_cov": 0.3}, "Everything in it failed"),
        ([[300, 9, 2], [300, 9, 4]], {}, "one acceleration"),
        ([[300, 9, 2]], {"fixed_median_gal": 300}, "one acceleration"),
        ([[200, 9, 0], [400, 9, 9]], {}, "a step"),
        ([[200, 9, 0], [300, 9, 4], [400, 9, 9]], {}, "a step"),
        ([[200, 9, 6], [400, 9, 2]], {}, "do not become"),
        ([[200, 9, 3], [400, 9, 3]], {}, "do not become"),
        ([[200, 1000, 300], [400, 1000, 301]], {}, "hardly"),
        ([[280, 50, 2], [300, 50, 25], [320, 50, 48]], {}, "scatter less"),
    ],
)
def test_data_that_give_no_curve_name_the_class_and_a_remedy(observations, fixed, reason):
    with pytest.raises(UserError, match=f"“Tuff”.*{reason}.*Fix"):
        fit(observations, **fixed)


def test_fixing_a_parameter_makes_one_level_enough():
    assert fit([[300, 10, 5]], fixed_cov=0.3).median_gal == pytest.approx(300)
    assert fit([[300, 10, 1]], fixed_median_gal=900).zeta == pytest.approx(np.log(1 / 3) / norm.ppf(0.1))


def test_single_records_from_a_japanese_file_fit_as_their_counts_do(tmp_path):
    lines = [
        f"凝灰岩,{gal / 100},{'有' if at < failed else '無'}" for gal, total, failed in WORKED for at in range(total)
    ]
    (tmp_path / "r.csv").write_text("\n".join(["区分,加速度（m/s2）,崩壊", *lines]), encoding="cp932")
    site = Site(folder=tmp_path)
    done = run_study("fragility", STUDY.kept({"file": "r.csv"}, site))
    assert done.result.model_dump() == run_study("fragility", {"file": "r.csv"}, site).result.model_dump()
    assert (done.result.classes[0].name, round(done.result.classes[0].median_gal)) == ("凝灰岩", 372)
    (chart,) = (each for each in done.blocks() if isinstance(each, Chart))
    (shares,) = (each for each in chart.series if isinstance(each, Points))
    assert list(shares.y) == pytest.approx([1 / 5, 3 / 7, 4 / 5])


def test_every_bad_record_is_named_by_its_line():
    records = [["Acceleration", "Total", "Failed"], ["0", "1", "no"], ["200", "2", "3"], ["300", "1", "maybe"]]
    with pytest.raises(UserError, match=r"(?s)Line 2.*no acceleration.*Line 3.*3 failed out of 2.*Line 4.*maybe"):
        run_study("fragility", {"records": records})


def test_the_bands_hold_the_truth_95_times_in_100():
    """Three standard errors of a share of 600 are 0.027."""
    fits, shares = coverage(60, 600)
    assert fits == 600
    assert shares == pytest.approx([0.95] * 5, abs=0.027)


@pytest.mark.parametrize("gal_each", [1, 100, 980])
def test_accelerations_in_another_unit_are_questioned(gal_each):
    rows = [[gal / gal_each, total, failed] for gal, total, failed in WORKED]
    blocks = run_study("fragility", {"classes": [{"name": "Tuff", "observations": rows}]}).blocks()
    assert ("1 g is 980 gal" in warnings_in(blocks)) == (gal_each > 1)


def test_a_headline_says_which_median_was_fixed():
    tiles = run_study("fragility", example_values("fragility")).blocks()[0].items
    assert ["median fixed" in each.detail for each in tiles] == [True, False, False]


def test_real_records_of_no_slope_list_neither_as_an_assumption():
    text = as_text(run_study("fragility", example_values("fragility")).blocks())
    assert "synthetic" not in text
    assert "this slope" not in text
