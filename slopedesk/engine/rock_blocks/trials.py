"""What a trial is given, and what it leaves."""

from dataclasses import dataclass

import numpy as np

from slopedesk.engine.arrays import BoolArray, FloatArray
from slopedesk.engine.lognormal import zeta_of
from slopedesk.engine.rock_blocks.bodies import State

STEEPEST_FRICTION_DEG = 80


@dataclass(frozen=True)
class Conditions:
    """`viscosity` is the drag on a cubic metre at 1 m/s, in kN·s/m⁴. The seismic load is toward +x."""

    friction_deg: float
    cohesion_kpa: float = 0
    viscosity: float = 0
    seismic_coefficient: float = 0


@dataclass(frozen=True, eq=False)
class Snapshot:
    """The blocks at one time. `shifts` are of their centroids. One that is `gone` stays where it left the section."""

    time_s: float
    state: State
    outlines: list[FloatArray]
    shifts: FloatArray
    rotations: FloatArray
    furthest_x: FloatArray
    gone: BoolArray

    @property
    def displacements_m(self) -> FloatArray:
        return np.hypot(self.shifts[:, 0], self.shifts[:, 1])


def drawn(medians: Conditions, variations: tuple[float, float, float], count: int, seed: int) -> list[Conditions]:
    """Lognormal friction, cohesion and viscosity with these coefficients of variation.

    A trial's draws depend only on the seed and its number, so every seismic coefficient meets the same rock.
    """
    sigmas = [zeta_of(each) for each in variations]
    factors = np.exp(np.random.default_rng(seed).standard_normal((count, 3)) * sigmas)
    draws = factors * [medians.friction_deg, medians.cohesion_kpa, medians.viscosity]
    return [
        Conditions(min(friction, STEEPEST_FRICTION_DEG), cohesion, viscosity, medians.seismic_coefficient)
        for friction, cohesion, viscosity in draws.tolist()
    ]
