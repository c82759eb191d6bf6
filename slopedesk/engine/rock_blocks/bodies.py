"""A section and its blocks, laid out as the records that the kernel works on."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum
from itertools import combinations
from typing import Any

import numpy as np
from numpy.typing import NDArray

from slopedesk.engine.arrays import FloatArray
from slopedesk.engine.constants import GRAVITY

TOUCHING_M = 0.005
PARALLEL_SINE = 0.0436  # Shi's angle of overlap, 2.5°

Outline = Sequence[Sequence[float]]
Records = NDArray[Any]


def _record(whole: str, real: str, **arrays: tuple[int, ...]) -> np.dtype[Any]:
    numbers = [*((name, np.intp) for name in whole.split()), *((name, np.float64) for name in real.split())]
    return np.dtype([*numbers, *((name, np.float64, shape) for name, shape in arrays.items())], align=True)


BODY = _record(
    "first end island coupled awake gone",
    "thickness extent damping_s cos sin still_s furthest_x",
    pose=(6,), velocity=(6,), anchor=(3,), mass=(6, 6), stiffness=(6, 6),
)  # fmt: skip
"""The blocks, then the ground. `pose` is the centroid's x and y, the rotation, and three strains in the block's own
frame. Its corners are `first` to `end`. `thickness` is 2 × area / perimeter, and `extent` its furthest corner."""

CORNER = _record("body before after convex", "own_x own_y x y along_x along_y length")
"""Anticlockwise round each body. A corner also stands for the edge that leaves it."""

CONTACT = _record(
    "corner edge live closed slip", "pressed sheared bond_m cohesion slid_m", normal=(2, 6), shear=(2, 6)
)  # fmt: skip
"""A corner near an edge. `pressed` and `sheared` are its springs' lengths, and `slip` is 0 while it is locked.
`bond_m` is the length of unbroken joint that it stands for. `normal` and `shear` turn both bodies' unknowns into
its opening and its sliding."""

TRIAL = _record(
    "contacts steps state",
    "time_s step_s longest_step_s travel_m skin_m left_x right_x normal_spring shear_spring "
    "friction cohesion_pa drag_per_s seismic_coefficient",
)


class State(IntEnum):
    MOVING = 0
    AT_REST = 1
    FAILED = 2


@dataclass(frozen=True)
class Rock:
    """For a metre of depth, in SI units. The defaults are table 3 of Ohtsu, Ohnishi, Nishiyama and Takeyama.

    `damping` is ours: the share of critical damping on a block's strains, at the frequency √(E / (density × area)).
    Without it, sliding keeps a knocked block ringing, and it walks down a slope that would hold it.
    """

    density: float = 25_000 / GRAVITY
    young_pa: float = 10e9
    poisson: float = 0.3
    normal_spring: float = 100e9
    shear_spring: float = 40e9
    step_s: float = 0.0005
    damping: float = 0.2


def area_of(outline: Outline) -> float:
    """Negative if it runs clockwise."""
    x, y = np.transpose(np.subtract(outline, outline[0]))
    return float(x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2


def ground_outline(ground: Outline) -> list[Sequence[float]]:
    """The surface, closed by upright sides and a base as deep as the section is wide."""
    left, right = ground[0][0], ground[-1][0]
    base = min(y for _, y in ground) - max(right - left, 1)
    return [(left, base), (right, base), *reversed(ground)]


def lay_out(outlines: Sequence[FloatArray], rock: Rock) -> tuple[Records, Records]:
    """Bodies and corners. The last outline is the ground's."""
    bodies, corners = np.zeros(len(outlines), BODY), np.zeros(sum(map(len, outlines)), CORNER)
    first = 0
    for number, given in enumerate(outlines):
        outline = given if area_of(given.tolist()) > 0 else given[::-1]
        body, own, places = bodies[number], corners[first : first + len(outline)], first + np.arange(len(outline))
        area, centre, moments = _moments(outline)
        edges = np.roll(outline, -1, axis=0) - outline
        own["body"], own["before"], own["after"] = number, np.roll(places, 1), np.roll(places, -1)
        own["x"], own["y"] = outline.T
        own["own_x"], own["own_y"] = (outline - centre).T
        own["length"] = np.hypot(*edges.T)
        own["along_x"], own["along_y"] = x, y = edges.T / own["length"]
        own["convex"] = np.roll(x, 1) * y - np.roll(y, 1) * x > 1e-9
        body["first"], body["end"], body["cos"], body["furthest_x"] = first, places[-1] + 1, 1, own["x"].max()
        body["thickness"], body["extent"] = 2 * area / own["length"].sum(), np.hypot(*(outline - centre).T).max()
        body["pose"][:2] = body["anchor"][:2] = centre
        body["mass"], body["stiffness"] = rock.density * _mass(area, moments), area * _elasticity(rock)
        body["damping_s"] = 2 * rock.damping * (rock.density * area / rock.young_pa) ** 0.5
        first += len(outline)
    return bodies, corners


def joints(bodies: Records, corners: Records) -> Records:
    """Where two edges begin face to face, each end of their overlap is a contact with half of its length."""
    bonds: dict[tuple[int, int], float] = {}
    for one, other in combinations(bodies, 2):
        for edge in range(one["first"], one["end"]):
            for key, length in _joint_ends(corners, edge, other):
                bonds[key] = bonds.get(key, 0) + length
    contacts = np.zeros(len(bonds), CONTACT)
    for contact, key in zip(contacts, sorted(bonds), strict=True):
        contact["corner"], contact["edge"], contact["bond_m"], contact["closed"] = *key, bonds[key], 1
    return contacts


def _joint_ends(corners: Records, edge: int, other: np.void) -> Iterator[tuple[tuple[int, int], float]]:
    own, theirs = corners[edge], corners[other["first"] : other["end"]]
    x, y = theirs["x"] - own["x"], theirs["y"] - own["y"]
    along, gap = x * own["along_x"] + y * own["along_y"], x * own["along_y"] - y * own["along_x"]
    low, high = np.maximum(np.roll(along, -1), 0), np.minimum(along, own["length"])
    for place in np.flatnonzero(high - low > TOUCHING_M):
        after, facing = (place + 1) % len(theirs), int(other["first"] + place)
        gaps = np.interp([low[place], high[place]], along[[after, place]], gap[[after, place]])
        if np.abs(gaps).max() <= TOUCHING_M:
            half = (high[place] - low[place]) / 2
            yield ((edge, facing) if along[after] <= 0 else (int(theirs[place]["after"]), edge)), half
            yield ((int(own["after"]), facing) if along[place] >= own["length"] else (facing, edge)), half


def _moments(outline: FloatArray) -> tuple[float, FloatArray, FloatArray]:
    """Area, centroid, and ∫ p pᵀ dA about the centroid, summed over the triangles from the first corner."""
    one = outline - outline[0]
    other = np.roll(one, -1, axis=0)
    areas = (one[:, 0] * other[:, 1] - one[:, 1] * other[:, 0]) / 2
    centre = areas @ (one + other) / (3 * areas.sum())
    second = sum((each.T * areas) @ each for each in (one, other, one + other)) / 12
    return float(areas.sum()), centre + outline[0], second - areas.sum() * np.outer(centre, centre)


def _mass(area: float, moments: FloatArray) -> FloatArray:
    """∫ TᵀT dA, where T = [[1, 0, −y, x, 0, y/2], [0, 1, x, 0, y, x/2]] gives a point's displacement."""
    by_u = np.array([[0, 0, 0, 1, 0, 0], [0, 0, -1, 0, 0, 0.5]])
    by_v = np.array([[0, 0, 1, 0, 0, 0.5], [0, 0, 0, 0, 1, 0]])
    mass: FloatArray = np.diag([area, area, 0, 0, 0, 0]) + by_u.T @ moments @ by_u + by_v.T @ moments @ by_v
    return mass


def _elasticity(rock: Rock) -> FloatArray:
    """In plane strain."""
    ratio, matrix = rock.poisson, np.zeros((6, 6))
    matrix[3:, 3:] = [[1 - ratio, ratio, 0], [ratio, 1 - ratio, 0], [0, 0, 0.5 - ratio]]
    return matrix * rock.young_pa / ((1 + ratio) * (1 - 2 * ratio))
