"""Runs the kernel: one trial step by step, or many on all cores."""

import math
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import wait

import numpy as np

from slopedesk.engine.arrays import FloatArray
from slopedesk.engine.constants import GRAVITY
from slopedesk.engine.cores import thread_pool
from slopedesk.engine.progress import Progress, unwatched
from slopedesk.engine.rock_blocks.bodies import (
    CONTACT,
    TRIAL,
    Outline,
    Rock,
    State,
    ground_outline,
    joints,
    lay_out,
)
from slopedesk.engine.rock_blocks.kernel import advance
from slopedesk.engine.rock_blocks.trials import Conditions, Snapshot

_CONTACTS_A_CORNER = 24
_SKIN = 0.3  # of the thickest block's thickness: how far around a corner its neighbours are listed
_PAUSE_STEPS = 500
_SETTLING_S, _SETTLING_DRAG_PER_S = 0.15, 400
_MOST_STEPS = 50  # times those of the longest step, so that a trial whose steps have collapsed ends as failed


class Scene:
    """The blocks before they move. Lengths are taken from the ground's first point, to keep their precision."""

    def __init__(self, ground: Outline, blocks: Sequence[Outline], rock: Rock) -> None:
        self.rock, self.origin = rock, np.array(ground[0], dtype=float)
        self.width_m = ground[-1][0] - ground[0][0]
        outlines = [np.array(each) - self.origin for each in (*blocks, ground_outline(ground))]
        self.bodies, self.corners = lay_out(outlines, rock)
        self.joints = joints(self.bodies, self.corners)


class Trial:
    """One run. The kernel releases the interpreter's lock and trials share nothing, so many can run at once."""

    def __init__(self, scene: Scene, conditions: Conditions, duration_s: float) -> None:
        self._scene, self._duration_s, rock = scene, duration_s, scene.rock
        self.bodies, self._corners = scene.bodies.copy(), scene.corners.copy()
        self._contacts, spare = np.zeros((2, _CONTACTS_A_CORNER * len(scene.corners)), CONTACT)
        self._contacts[: len(scene.joints)] = scene.joints
        unknowns = 6 * (len(self.bodies) - 1)
        self._room = spare, np.zeros((unknowns, unknowns)), np.zeros(unknowns)
        self._trials = np.zeros(1, TRIAL)
        self._trial = self._trials[0]
        for name, value in {
            "contacts": len(scene.joints),
            "step_s": rock.step_s,
            "longest_step_s": rock.step_s,
            "travel_m": math.inf,
            "skin_m": _SKIN * self.bodies["thickness"][:-1].max(),
            "right_x": scene.width_m,
            "normal_spring": rock.normal_spring,
            "shear_spring": rock.shear_spring,
            "friction": math.tan(math.radians(conditions.friction_deg)),
            "cohesion_pa": 1000 * conditions.cohesion_kpa,
            "drag_per_s": _SETTLING_DRAG_PER_S,
            "seismic_coefficient": conditions.seismic_coefficient,
        }.items():
            self._trial[name] = value
        self._settle(1000 * conditions.viscosity / rock.density)
        self._start = self.bodies["pose"][:-1].copy()

    def _settle(self, drag_per_s: float) -> None:
        """The loads go on under heavy drag before the clock starts. Put on at once, they would make a block ring, and
        so walk down a slope that holds it. A block that nothing holds moves by 4 mm or so meanwhile.
        """
        self._step(_SETTLING_S, _SETTLING_S)
        self._trial["time_s"], self._trial["drag_per_s"] = 0, drag_per_s
        self.bodies["velocity"] = self.bodies["still_s"] = 0

    def _step(self, pause_s: float, end_s: float) -> None:
        advance(self._trials, self.bodies, self._corners, self._contacts, *self._room, float(pause_s), float(end_s))

    @property
    def time_s(self) -> float:
        return float(self._trial["time_s"])

    @property
    def is_over(self) -> bool:
        return bool(self._trial["state"] != State.MOVING or self.time_s >= self._duration_s - 1e-9)

    def advance(self, until_s: float = math.inf, stop: Callable[[], object] = lambda: False) -> None:
        """`stop` is asked every few hundred steps."""
        step_s, until_s = self._scene.rock.step_s, min(until_s, self._duration_s)
        while not (self.is_over or self.time_s >= until_s - 1e-9 or stop()):
            self._step(min(until_s, self.time_s + _PAUSE_STEPS * step_s), self._duration_s)
            if self._trial["steps"] > _MOST_STEPS * max(self._duration_s / step_s, _PAUSE_STEPS):
                self._trial["state"] = State.FAILED

    def snapshot(self) -> Snapshot:
        blocks, origin = self.bodies[:-1], self._scene.origin
        corners = np.column_stack([self._corners["x"], self._corners["y"]]) + origin
        return Snapshot(
            time_s=self.time_s,
            state=State(self._trial["state"]),
            outlines=[corners[block["first"] : block["end"]] for block in blocks],
            shifts=blocks["pose"][:, :2] - self._start[:, :2],
            rotations=blocks["pose"][:, 2] - self._start[:, 2],
            furthest_x=blocks["furthest_x"] + origin[0],
            gone=blocks["gone"] == 1,
        )

    def energy_j(self) -> float:
        """Of motion, strain, contact springs and height, less the work of the seismic load, for a metre of depth."""
        blocks, trial = self.bodies[:-1], self._trial
        contacts = self._contacts[: trial["contacts"]]
        stored = _squares(blocks["velocity"], blocks["mass"]) + _squares(blocks["pose"], blocks["stiffness"])
        stored += trial["normal_spring"] * (np.maximum(contacts["pressed"], 0) ** 2).sum()
        stored += trial["shear_spring"] * (contacts["sheared"] ** 2).sum()
        heights = blocks["pose"][:, 1] - trial["seismic_coefficient"] * blocks["pose"][:, 0]
        return float(stored / 2 + GRAVITY * blocks["mass"][:, 0, 0] @ heights)


def _squares(vectors: FloatArray, matrices: FloatArray) -> float:
    return float(np.einsum("bi,bij,bj->", vectors, matrices, vectors))


def endings(
    scene: Scene,
    trials: Sequence[Conditions],
    duration_s: float,
    progress: Progress = unwatched,
    threads: int | None = None,
) -> list[Snapshot]:
    """How each trial ends. `progress` is called on the caller's thread. If it raises, all the trials stop."""
    cancelled = threading.Event()

    def ending(conditions: Conditions) -> Snapshot:
        trial = Trial(scene, conditions, duration_s)
        trial.advance(stop=cancelled.is_set)
        return trial.snapshot()

    with thread_pool(threads) as pool:
        try:
            futures = [pool.submit(ending, each) for each in trials]
            for done, future in enumerate(futures):
                progress(done, len(trials))
                while not wait([future], 0.1).done:
                    progress(done, len(trials))
            return [future.result() for future in futures]
        finally:
            cancelled.set()
