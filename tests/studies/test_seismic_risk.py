"""The `seismic-risk` study, against closed forms, quadrature and the paper's years."""

import math

import numpy as np
import pytest
from scipy.integrate import quad

from slopedesk.desk.study_running import run_study
from slopedesk.display.blocks import Figures, Note, Table
from slopedesk.display.numbers import yen
from slopedesk.engine.ground_motion import noda_coefficient, plain_coefficient
from slopedesk.engine.seismic_risk import HazardCurve, risk_tree
from slopedesk.messages import UserError
from slopedesk.model.saved_study import SavedStudy
from slopedesk.studies.examples import example_values
from slopedesk.studies.links import LINKS
from slopedesk.studies.rock_blocks.feeding import loss_by_coefficient
from slopedesk.studies.seismic_risk import STUDY
from slopedesk.studies.seismic_risk.losses import ListedLoss
from slopedesk.studies.site import Site
from tests.reason_walk import ends_of
from tests.warnings_shown import warnings_in

POWER_LAW = [[gal, 400 / gal**2] for gal in (10, 100, 1000, 50_000)]
CURVE = {"hazard": POWER_LAW, "median_gal": 500, "zeta": 0.5, "loss": 1e8}
PAPER = {"hazard": [[100, 0.1], [400, 0.01]], "source": "table", "losses": [[0, 49e6]]}
NET = {"name": "Net", "cost": 2e7, "risk_removed": 0.33}


def run(values, site=None):
    return run_study("seismic-risk", values, site).result


def closed_form(median, zeta):
    return 1e8 * 400 / median**2 * math.exp(2 * zeta**2)


def test_a_power_law_hazard_and_a_lognormal_curve_have_a_closed_form():
    result = run(CURVE | {"measures": [{"name": "Anchors", "cost": 1, "strength_factor": 2}]})
    gal, density = np.array(result.risk_density).T
    assert result.annual_risk == pytest.approx(closed_form(500, 0.5), rel=1e-4)
    assert result.options[0].risk_reduction == pytest.approx(closed_form(500, 0.5) - closed_form(1000, 0.5), rel=1e-4)
    assert np.trapezoid(density, gal) == pytest.approx(result.annual_risk, rel=2e-3)


def test_probabilities_over_50_years_in_percent_and_g_are_the_same_curve(tmp_path):
    rates = [[100, 0.04], [400, 0.0025], [2000, 1e-4]]
    lines = [f"{gal / 980.665!r};{-100 * math.expm1(-50 * rate)!r}".replace(".", ",") for gal, rate in rates[::-1]]
    (tmp_path / "h.csv").write_text("\n".join(["加速度 (g);50年超過確率 (%)", *lines]), encoding="utf-8")
    values = STUDY.kept(CURVE | {"hazard": [], "hazard_file": "h.csv"}, Site(folder=tmp_path))
    assert run(values | {"hazard_years": 50}).annual_risk == pytest.approx(run(CURVE | {"hazard": rates}).annual_risk)
    with pytest.raises(UserError, match="over 50 years"):
        run(values)


def test_a_file_with_no_header_keeps_its_first_point(tmp_path):
    (tmp_path / "h.csv").write_text("100,0.1\n400,0.01\n", encoding="utf-8")
    assert run(PAPER | {"hazard": [], "hazard_file": "h.csv"}, Site(folder=tmp_path)).annual_risk == pytest.approx(49e5)


@pytest.mark.parametrize(("timing", "year"), [("end", 18), ("start", 17)])
def test_the_papers_works_pay_from_its_year(timing, year):
    result = run(PAPER | {"measures": [NET], "discount_from": timing, "years": 30})
    assert result.annual_risk == pytest.approx(4_900_000)
    assert result.cumulative_risk == pytest.approx(sum(49e5 / 1.04 ** (n + (timing == "end")) for n in range(30)))
    assert result.measures[0].most_cost == pytest.approx(0.33 * result.cumulative_risk)
    assert (result.measures[0].pays_from_year, result.cheapest) == (year, "Net")


def test_works_that_end_too_soon_do_not_pay():
    assert run(PAPER | {"measures": [NET], "years": 17}).cheapest is None
    assert run(PAPER | {"measures": [NET | {"life_years": 17}]}).measures[0].pays_from_year is None
    assert run(PAPER | {"measures": [NET | {"yearly_cost": 1e6}]}).measures[0].pays_from_year is None


def test_a_table_of_losses_is_nothing_below_its_first_row_and_level_beyond_its_last():
    result = run({"hazard": POWER_LAW, "source": "table", "losses": [[300, 3e6], [150, 1e6]]})
    between, _ = quad(lambda gal: (1e6 + 2e6 * (gal - 150) / 150) * 800 / gal**3, 150, 300)
    assert result.annual_risk == pytest.approx(between + 3e6 * 400 / 300**2, rel=1e-4)


@pytest.mark.parametrize(
    ("relation", "above_200"),
    [(noda_coefficient, lambda gal: (gal / 980.665) ** (1 / 3) / 3), (plain_coefficient, lambda gal: gal / 980.665)],
)
def test_losses_by_seismic_coefficient(relation, above_200):
    loss = ListedLoss([(0, 0), (1, 1e8)], relation)
    tree = risk_tree(HazardCurve(np.array([50.0, 800]), np.array([0.16, 400 / 800**2])), loss, loss.corners)
    weak, strong = (
        quad(lambda gal: 800 / 980.665 / gal**2, 50, 200),
        quad(lambda gal: above_200(gal) * 800 / gal**3, 200, 800),
    )
    assert tree.annual_risk() == pytest.approx(1e8 * (weak[0] + strong[0] + above_200(800) * 400 / 800**2), rel=1e-4)


def test_a_saved_fit_is_followed_when_it_changes_or_is_renamed():
    def site(median, name="Fit"):
        only = {"name": "A", "observations": [[300, 2, 1]], "fixed_median_gal": median, "fixed_cov": 0.5}
        return Site(studies=[SavedStudy("fragility", name, {"classes": [only], "demand_cov": 0}, {}, None, "0")])

    values, zeta = {"hazard": POWER_LAW, "source": "fit", "fragility_study": "Fit", "loss": 1e8}, math.log(1.25) ** 0.5
    for median in (400, 600):
        assert run(values, site(median)).annual_risk == pytest.approx(closed_form(median, zeta), rel=1e-4)
    assert STUDY.basis(values, site(400)) != STUDY.basis(values, site(600))
    with pytest.raises(UserError, match="No fragility study called “Fit”"):
        run(values, site(400, "New"))
    assert run(LINKS["fragility"].renamed(values, "fit", "New"), site(400, "New")).annual_risk > 0


@pytest.mark.parametrize(
    ("change", "problem"),
    [
        ({"hazard": [[100, 0.1]]}, "two points"),
        ({"hazard": [[100, 0.01], [200, 0.1]]}, "can only fall"),
        ({"hazard": [[100, 0.1], [100, 0.01]]}, "twice"),
        ({"hazard": [[100, 0.1], [200, 0]]}, "above 0"),
        ({"hazard": [[100, 1], [200, 0.5]], "hazard_years": 50}, "below 1"),
        ({"hazard": [["PGV (cm/s)", "Rate"], *POWER_LAW]}, "not an acceleration"),
        ({"hazard": [["gal", "Return period"], *POWER_LAW]}, "return periods"),
        ({"hazard": [[100, 0.1], [200, 0.01, 5]]}, "two columns"),
        ({"hazard": [[0.1, 0.04], [0.8, 0.001]]}, "ends at 0.8 gal"),
        ({"hazard": [["Rate", "PGA"], [0.1, 100], [0.01, 400]]}, "wrong way round"),
        ({"zeta": None}, "zeta: Give a value"),
        ({"measures": [{"name": "Net", "cost": 1}]}, "either"),
    ],
)
def test_bad_inputs_say_what_to_do(change, problem):
    with pytest.raises(UserError, match=problem):
        run(CURVE | change)


def test_a_short_hazard_curve_and_idle_inputs_are_warned_of():
    blocks = run_study("seismic-risk", CURVE | {"hazard": [[300, 0.01], [400, 0.005]], "source": "izu-high"}).blocks()
    text = warnings_in(blocks)
    assert all(part in text for part in ("first point", "last point", "500 m mesh", "not used: Median acceleration"))


def test_every_yen_opens_into_reasons_that_begin_with_it():
    blocks = run_study("seismic-risk", example_values("seismic-risk")).blocks()
    tables = [each for each in blocks if isinstance(each, Table)]
    cells = [
        c
        for t in tables
        for row in t.rows
        for c, column in zip(row, t.columns, strict=True)
        if "(yen)" in column.title and c.text
    ]
    assert len(cells) == 2 * 5 + 1 + 6 * 2
    assert all(cell.why().value == yen(cell.value) for cell in cells)
    assert isinstance(blocks[0], Figures)
    assert "¥150,000,000" in {leaf.value for leaf in ends_of(blocks[0].items[1].why())}


def test_a_saved_rock_block_study_gives_the_loss_at_each_coefficient():
    """Every earthquake of this hazard curve is of 0.3 g, which Noda's relation makes a coefficient of 0.223."""
    example = example_values("rock-blocks")
    blocks = example | {"blocks": example["blocks"][1:2], "seismic_coefficients": [0.05, 0.3], "trials": 2}
    site = Site(studies=[SavedStudy("rock-blocks", "Cliff", blocks, {}, None, "0")])
    (_, weak), (_, strong) = loss_by_coefficient(blocks, site)
    values = {"hazard": [[100, 0.01], [0.3 * 980.665, 0.01]], "source": "rock-blocks", "blocks_study": "Cliff"}
    assert strong > weak
    assert run(values | {"relation": "plain"}, site).annual_risk == pytest.approx(0.01 * strong)
    share = (0.3 ** (1 / 3) / 3 - 0.05) / 0.25
    done = run_study("seismic-risk", values, site)
    assert done.result.annual_risk == pytest.approx(0.01 * (weak + share * (strong - weak)))
    assert any(isinstance(each, Note) and "Noda" in each.text for each in done.blocks())


@pytest.mark.parametrize(("lowest", "is_cut_short"), [(0, False), (0.25, True)])
def test_the_risk_says_how_little_its_rock_block_study_tried(lowest, is_cut_short):
    example = example_values("rock-blocks")
    blocks = example | {"blocks": example["blocks"][1:2], "seismic_coefficients": [lowest, 0.3], "trials": 2}
    blocks["synthetic"] = is_cut_short
    site = Site(studies=[SavedStudy("rock-blocks", "Cliff", blocks, {}, None, "0")])
    done = run_study("seismic-risk", {"hazard": POWER_LAW, "source": "rock-blocks", "blocks_study": "Cliff"}, site)
    said = " ".join(each.text for each in done.blocks() if isinstance(each, Note))
    assert "only 2 trials" in said
    assert done.result.caveats == ["few_trials"]
    assert "made up" in said
    assert ("Add lower coefficients" in said) == is_cut_short
    assert done.is_synthetic == ("The section of the study “Cliff” is synthetic." in said) == is_cut_short


@pytest.mark.parametrize(("median", "is_questioned"), [(0.5, True), (490, False)])
def test_a_median_typed_in_g_is_questioned(median, is_questioned):
    blocks = run_study("seismic-risk", CURVE | {"median_gal": median}).blocks()
    assert ("Check the unit" in warnings_in(blocks)) == is_questioned
