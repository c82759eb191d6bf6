"""The simulations that a study's inputs ask for."""

from dataclasses import replace
from typing import TYPE_CHECKING

from slopedesk.engine.constants import GRAVITY
from slopedesk.engine.rock_blocks.bodies import Rock
from slopedesk.engine.rock_blocks.trials import Conditions, Snapshot, drawn
from slopedesk.studies.recent import Recent
from slopedesk.studies.rock_blocks.inputs import RockBlocks
from slopedesk.studies.site import Site

if TYPE_CHECKING:
    from slopedesk.engine.rock_blocks.simulation import Scene

_LEAST_FRAMES, _FIRST_FRAME_S = 50, 0.01
_simulated: Recent[list[Snapshot]] = Recent(4)


def one_run(inputs: RockBlocks, site: Site) -> list[Snapshot]:
    """Evenly spaced frames, and the end. How long it lasts is unknown, so every other frame is dropped as it grows."""
    site.progress(0, 1)
    from slopedesk.engine.rock_blocks.simulation import Trial

    trial = Trial(_scene(inputs), _medians(inputs), inputs.duration_s)
    frames, interval_s = [trial.snapshot()], _FIRST_FRAME_S
    while not trial.is_over:
        if len(frames) > 2 * _LEAST_FRAMES:
            frames, interval_s = frames[::2], 2 * interval_s
        trial.advance(len(frames) * interval_s, lambda: site.progress(0, 1))
        frames.append(trial.snapshot())
    return frames


def trial_endings(inputs: RockBlocks, site: Site) -> list[list[Snapshot]]:
    """By coefficient. The latest are remembered, so that changing a price or the road simulates nothing again."""
    from slopedesk.engine.rock_blocks.simulation import endings

    variations = inputs.friction_cov, inputs.cohesion_cov, inputs.viscosity_cov
    draws = drawn(_medians(inputs), variations, inputs.trials, inputs.seed)
    trials = tuple(replace(each, seismic_coefficient=k) for k in inputs.seismic_coefficients for each in draws)
    key = repr((inputs.ground, inputs.blocks)), _rock(inputs), trials, inputs.duration_s
    ends = _simulated.get(key, lambda: endings(_scene(inputs), trials, inputs.duration_s, site.progress))
    return [ends[first : first + inputs.trials] for first in range(0, len(ends), inputs.trials)]


def _medians(inputs: RockBlocks) -> Conditions:
    return Conditions(inputs.friction_deg, inputs.cohesion_kpa, inputs.viscosity, inputs.seismic_coefficient)


def _rock(inputs: RockBlocks) -> Rock:
    density, spring = 1000 * inputs.unit_weight_kn_m3 / GRAVITY, 1e9 * inputs.spring_gn_m
    return Rock(
        density,
        1e9 * inputs.young_gpa,
        inputs.poisson,
        spring,
        spring / inputs.spring_ratio,
        inputs.time_step_s,
        inputs.damping,
    )


def _scene(inputs: RockBlocks) -> "Scene":
    from slopedesk.engine.rock_blocks.simulation import Scene

    return Scene(inputs.ground, inputs.blocks, _rock(inputs))
