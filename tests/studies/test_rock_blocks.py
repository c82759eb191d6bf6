"""Patterns and losses against sums done by hand, and what the study says of bad input and bad trials."""

from dataclasses import replace

import numpy as np
import pytest

from slopedesk.desk import run_study
from slopedesk.display.blocks import Figures, Film
from slopedesk.display.language import say
from slopedesk.engine.rock_blocks import simulation
from slopedesk.engine.rock_blocks.bodies import State
from slopedesk.engine.rock_blocks.damage import damage_of
from slopedesk.engine.rock_blocks.trials import Snapshot
from slopedesk.messages import UserError
from slopedesk.studies.examples import example_values
from slopedesk.studies.inputs import InputError
from slopedesk.studies.rock_blocks import STUDY
from slopedesk.studies.rock_blocks.feeding import loss_by_coefficient
from slopedesk.studies.rock_blocks.inputs import RockBlocks
from slopedesk.studies.rock_blocks.run import level_of, run
from slopedesk.studies.site import Site
from tests.reason_walk import ends_of
from tests.warnings_shown import warnings_in


def square(x, y=0):
    return [[x, y], [x + 2, y], [x + 2, y + 2], [x, y + 2]]


TWO = {"ground": [[0, 0], [40, 0]], "blocks": [square(1), square(4)], "road": [20, 28]}
FEW = example_values("rock-blocks") | {"seismic_coefficients": [0, 0.1, 0.2], "trials": 3}


def ending(*lefts, state=State.AT_REST):
    """The two squares of 20 m³, moved to these x."""
    shifts = np.array([[left - start, 0] for left, start in zip(lefts, (1, 4), strict=True)])
    outlines, fronts = [np.array(square(left)) for left in lefts], np.add(lefts, 2)
    return Snapshot(9, state, outlines, shifts, np.zeros(2), fronts, fronts > 41)


def warnings(inputs, result):
    return warnings_in(STUDY.show(inputs, result))


@pytest.mark.parametrize(
    ("lefts", "pattern", "volumes"),
    [
        ((1, 4), 1, (0, 0, 0)),
        ((1, 18), 2, (20, 0, 0)),
        ((10, 19), 3, (20, 20, 20)),
        ((1, 25), 4, (0, 20, 20)),
        ((21, 25), 5, (0, 40, 40)),
        ((1, 23), 5, (0, 20, 20)),
        ((10, 30), 6, (20, 0, 20)),
        ((1, 40), 6, (0, 0, 20)),
        ((21, 30), 7, (0, 20, 40)),
        ((27, 30), 7, (0, 20, 40)),
        ((23, 30), 8, (0, 20, 40)),
    ],
)
def test_patterns(lefts, pattern, volumes):
    end = ending(*lefts)
    damage = damage_of(end, end.displacements_m > 0.5, np.array([20, 20]), (20, 28))
    assert (damage.pattern, damage.slope_m3, damage.road_m3, damage.reached_m3) == (pattern, *volumes)


def test_losses_by_hand_with_a_failed_trial_left_out():
    ends = [ending(1, 4), ending(1, 10), ending(1, 20), ending(23, 30, state=State.MOVING)]
    level = level_of(RockBlocks(**TWO), 0.1, [*ends, ending(1, 4, state=State.FAILED)])
    assert (level.trials, level.failed, level.still_moving) == (4, 1, 1)
    assert (level.fall_probability, level.by_block) == (0.75, [0.25, 0.75])
    assert level.losses.operator == pytest.approx((2_000_000 + 1_032_000 + 2_032_000) / 4)
    assert level.losses.users == pytest.approx(((1.5 + 2) * 19_689_000 + (7.5 + 10) * 4_405_000) / 4)
    assert level.losses.total == pytest.approx(level.losses.operator + level.losses.users)
    assert [each.probability for each in level.losses.patterns] == pytest.approx([0.25] * 3 + [0] * 4 + [0.25])


def test_table_4_is_reproduced_and_shown_only_for_its_own_traffic():
    inputs = RockBlocks(**FEW)
    result = run(inputs, Site())
    assert list(dict(result.daily_loss).values()) == pytest.approx([18_501_000, 1_188_000, 4_405_000])
    assert [line.ours for line in STUDY.printed(inputs, result)][:3] == ["¥18,501,000", "¥1,188,000", "¥4,405,000"]
    assert not STUDY.printed(RockBlocks(**FEW, cars_per_day=10), result)


def test_fragility_is_the_share_of_friction_angles_below_the_load():
    """On the level a block slides when tan φ < k. At k = 0.5 that is Φ(ln(26.565 / 30) / 0.228) = 0.297."""
    values = {"blocks": [[[1, 0], [5, 0], [5, 1], [1, 1]]], "friction_deg": 30, "cohesion_kpa": 0, "viscosity": 0}
    values |= {"seismic_coefficients": [0.5], "trials": 400, "duration_s": 1, "fallen_beyond_m": 0.01, "road": None}
    (level,) = run(RockBlocks(**TWO | values), Site()).levels
    assert level.fall_interval[0] < 0.297 < level.fall_interval[1] < level.fall_interval[0] + 0.1


def test_the_chain_of_the_loss_ends_in_trials_and_inputs_and_the_film_in_the_last_state():
    inputs = RockBlocks(**FEW)
    result = run(inputs, Site())
    blocks = STUDY.show(inputs, result)
    figure = next(each for each in blocks if isinstance(each, Figures)).items[1]
    assert figure.why().value == figure.value
    assert {"Probability", "Trucks", "Repair of a lane"} <= {each.label for each in ends_of(figure.why())}
    film = next(each for each in blocks if isinstance(each, Film))
    assert 50 <= len(film.times) <= 102
    assert (film.times[0], film.times[-1]) == (0, result.time_s)
    assert set(film.frame(len(film.times) - 1).series[-1].x) == {x for x, _ in result.blocks[-1].outline}


def test_seismic_risk_gets_the_same_losses_without_a_second_simulation(monkeypatch):
    levels = run(RockBlocks(**FEW), Site()).levels
    monkeypatch.setattr(simulation, "endings", None)
    ranged = FEW | {"lane_repair": {"low": 0, "high": 2_000_000}}
    assert loss_by_coefficient(ranged, Site()) == [(each.seismic_coefficient, each.losses.total) for each in levels]
    assert levels[0].losses.total < levels[-1].losses.total
    with pytest.raises(UserError, match="no losses"):
        loss_by_coefficient(FEW | {"road": None}, Site())


def test_failed_and_unfinished_trials_are_said_and_not_passed_on(monkeypatch):
    ends = [ending(1, 4), ending(1, 10, state=State.MOVING), replace(ending(1, 4), state=State.FAILED)]
    monkeypatch.setattr(simulation, "endings", lambda *given: ends)
    values = TWO | {"seismic_coefficients": [0.123], "trials": 3}
    said = warnings(RockBlocks(**values), run(RockBlocks(**values), Site()))
    assert "1 trial failed numerically" in said
    assert "1 trial had not come to rest" in said
    with pytest.raises(UserError, match="failed or were still moving"):
        loss_by_coefficient(values, Site())


def test_a_run_that_fails_gives_no_figures():
    with pytest.raises(UserError, match="failed numerically"):
        run(RockBlocks(**TWO | {"blocks": [square(1, 60)], "spring_gn_m": 0.1, "viscosity": 0}), Site())


def test_a_loose_block_is_named_and_the_ground_may_overhang():
    inputs = RockBlocks(ground=[[0, 9], [6, 9], [3, 0], [40, 0]], blocks=[square(1, 9), square(6, 1)[::-1]])
    result = run(inputs, Site())
    assert "drop at once: 2." in warnings(inputs, result)
    assert [each.displacement_m for each in result.blocks] == pytest.approx([0, 1], abs=0.01)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"ground": []}, "from 2 to"),
        ({"ground": [[40, 0], [0, 0]]}, "left end"),
        ({"ground": [[0, 0], [0, 0], [9, 0]]}, "twice"),
        ({"ground": [[0, 0], [20, 0], [10, 5], [10, -5], [40, 0]]}, "crosses itself"),
        ({"blocks": []}, "from 1 to"),
        ({"blocks": [[]]}, "corners"),
        ({"blocks": [[*square(1), [1, 0]]]}, "corner twice"),
        ({"blocks": [[[0, 0], [2, 2], [2, 0], [0, 2]]]}, "crosses itself"),
        ({"blocks": [[[0, 0], [2, 0], [2, 0.05]]]}, "too small"),
        ({"blocks": [square(50)]}, "outside"),
        ({"blocks": [square(1, -0.1)]}, "into the ground"),
        ({"blocks": [square(1), square(2)]}, "Block 2 overlaps block 1"),
        ({"road": [5, 12]}, "right of the blocks"),
        ({"road": [28, 20]}, "smaller x"),
        ({"seismic_coefficients": [0.2, 0.1]}, "once"),
        ({"seismic_coefficients": [0.1], "detour_km": 5}, "shorter"),
        ({"seismic_coefficients": [0.1], "detour_km_h": 90}, "quicker"),
        ({"seismic_coefficients": [0.1], "most_closed_days": 0.5}, "as many days"),
    ],
)
def test_bad_input_is_refused(change, words):
    with pytest.raises(InputError) as caught:
        run(RockBlocks(**TWO | change), Site())
    assert words in " ".join(map(say, caught.value.by_place.values()))


def test_the_made_up_section_says_so():
    brief = {"seismic_coefficients": [], "duration_s": 0.1}
    appraisal = run_study("rock-blocks", example_values("rock-blocks") | brief)
    assert appraisal.is_synthetic
    assert "This section is synthetic." in warnings_in(appraisal.blocks())
