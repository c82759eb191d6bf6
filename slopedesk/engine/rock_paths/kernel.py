"""The compiled motion of rocks. Each move has a constant acceleration and is solved exactly, with no time step.

A move ends on the ground or at the edge of its strip, so a rock cannot pass through the ground. All compiled code is
in this file, because numba renews its cache only when the file of the cached function changes.
"""

import math
from statistics import NormalDist

import numpy as np

from slopedesk.engine.arrays import FloatArray, IntArray
from slopedesk.engine.compiling import compiled
from slopedesk.engine.constants import GRAVITY
from slopedesk.engine.rock_paths.section import Ending, Strips

# Columns of `Strips.surfaces`.
_NORMAL, _NORMAL_SCATTER, _TANGENTIAL, _TANGENTIAL_SCATTER, _ROUGHNESS, _FRICTION = range(6)

_WEDGED_BELOW_M_S = 1e-3
_DRAW_BITS = 21
_GOLDEN = np.uint64(0x9E3779B97F4A7C15)
_TAIL = NormalDist().cdf(-3)  # draws are cut off at three standard deviations
_QUANTILES = np.array([NormalDist().inv_cdf(share) for share in np.linspace(_TAIL, 1 - _TAIL, 2049)])


@compiled
def _mixed(state: np.uint64) -> np.uint64:
    """The output function of SplitMix64."""
    state = (state ^ (state >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    state = (state ^ (state >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return state ^ (state >> np.uint64(31))


@compiled
def _deviate(bits: np.uint64, which: int) -> float:
    """One of the three independent normal draws that 64 random bits hold, looked up for speed."""
    drawn = (bits >> np.uint64(which * _DRAW_BITS)) & np.uint64(2**_DRAW_BITS - 1)
    place = (float(np.int64(drawn)) + 0.5) * ((len(_QUANTILES) - 1) / 2**_DRAW_BITS)
    below = int(place)
    value: float = _QUANTILES[below] + (place - below) * (_QUANTILES[below + 1] - _QUANTILES[below])
    return value


@compiled
def _direction(angle: float) -> tuple[float, float]:
    """Cosine and sine by Lambert's fraction for tan(angle / 2): of unit length, and within 0.001° up to 75°."""
    squared = 0.25 * angle * angle
    rise, run = 0.5 * angle * (105 - 10 * squared), 105 + (squared - 45) * squared
    scale = 1 / (run * run + rise * rise)
    return (run * run - rise * rise) * scale, 2 * run * rise * scale


@compiled
def _rebound(along: float, away: float, normal: float, tangential: float, tilt: float) -> tuple[float, float]:
    """The velocity along and away from the ground, after a bounce on a facet that is tilted from it."""
    cos, sin = _direction(tilt)
    if away * cos - along * sin >= 0:  # a facet that faces away cannot be hit, but its mirror image can
        sin = -sin
    slip = min(max(tangential, 0.0), 1.0) * (along * cos + away * sin)
    lift = min(max(normal, 0.0), 1.0) * (along * sin - away * cos)
    return slip * cos - lift * sin, abs(slip * sin + lift * cos)


@compiled
def _flight_time(gap: float, away: float, pull: float) -> float:
    """Until a rock that is `gap` off a plane comes down on it. Each form of the root is the one that cannot cancel."""
    if gap == 0:
        return max(away, 0.0) * (2 / pull)
    root = math.sqrt(away * away + 2 * pull * gap)
    return (away + root) / pull if away >= 0 else 2 * gap / (root - away)


@compiled
def _slide(speed: float, gain: float, room: float) -> tuple[float, float, bool]:
    """The time and last speed of a slide with this acceleration, and whether it goes the whole of `room`."""
    squared = speed * speed + 2 * gain * room
    if gain < 0 and squared <= 0:
        return -speed / gain, 0.0, False
    last = math.sqrt(squared)
    return (2 * room / (speed + last) if room > 0 else 0.0), last, True


@compiled
def drop_rocks(
    strips: Strips,
    release: tuple[float, float, float, float, float],
    first_strip: int,
    seed: int,
    first_rock: int,
    most_moves: int,
    counts: IntArray,
    places: FloatArray,
    arrivals: FloatArray,
    log: FloatArray,
) -> None:
    """Follow a rock for each row of `counts`, numbered from `first_rock`, each on random numbers of its own.

    counts:   takes each rock's ending and number of moves.
    places:   takes its last, least and greatest x.
    arrivals: takes its height and its energy per kg on first reaching each gate, or NaN.
    log:      unless it is empty, takes every move as x, y, vx, vy, ax, ay, seconds, and 1 if a bounce ends it.
    """
    edge_x, edge_top, wall, left_y, right_y, cosines, sines, segment, surfaces = strips[:9]
    gate_edge, is_gated, gate_height, gate_capacity = strips[9:]
    arrivals.fill(np.nan)
    logged = 0
    for rock in range(len(counts)):
        x, y, vx, vy, sliding_below = release
        state = _mixed(_mixed(np.uint64(seed) + _GOLDEN) + np.uint64(first_rock + rock))
        strip, least_x, greatest_x = first_strip, x, x
        ending, moves, on_ground = Ending.STEP_LIMIT.value, 0, False
        while moves < most_moves:
            cos, sin, struck = cosines[strip], sines[strip], segment[strip]
            along, away = vx * cos + vy * sin, vy * cos - vx * sin
            slides = on_ground and abs(away) < sliding_below

            if slides:
                grip = surfaces[struck, _FRICTION] * cos
                if along == 0 and abs(sin) <= grip + 1e-12:
                    ending = Ending.AT_REST.value
                    break
                forward = along > 0 or (along == 0 and sin < 0)
                way = 1.0 if forward else -1.0
                edge = strip + 1 if forward else strip
                gain = -GRAVITY * (way * sin + grip)
                seconds, speed, at_edge = _slide(abs(along), gain, abs(edge_x[edge] - x) / cos)
                vx, vy, ax, ay = along * cos, along * sin, way * gain * cos, way * gain * sin
                next_vx, next_vy = way * speed * cos, way * speed * sin
            else:
                forward = vx > 0
                edge = strip + 1 if forward else strip
                gap = 0.0 if on_ground else max(0.0, (y - left_y[strip]) * cos - (x - edge_x[strip]) * sin)
                landing = _flight_time(gap, away, GRAVITY * cos)
                at_edge = abs(vx) * landing > abs(edge_x[edge] - x)
                seconds = (edge_x[edge] - x) / vx if at_edge else landing
                ax, ay = 0.0, -GRAVITY
                next_vx, next_vy = vx, vy - GRAVITY * seconds

            if len(log):
                for column, value in enumerate((x, y, vx, vy, ax, ay, seconds, 0.0)):
                    log[logged, column] = value
                logged += 1
            moves += 1
            if at_edge:
                floor = right_y[strip] if forward else left_y[strip]
                x, y = edge_x[edge], floor if slides else max(floor, y + 0.5 * (vy + next_vy) * seconds)
            else:
                x = min(max(x + 0.5 * (vx + next_vx) * seconds, edge_x[strip]), edge_x[strip + 1])
                y = left_y[strip] + (x - edge_x[strip]) * (sin / cos)
            vx, vy, on_ground = next_vx, next_vy, slides or not at_edge
            least_x, greatest_x = min(least_x, x), max(greatest_x, x)

            if at_edge:
                beyond = strip + 1 if forward else strip - 1
                is_inside, is_walled = 0 <= beyond < len(segment), wall[edge] >= 0 and y < edge_top[edge]
                if slides and speed < _WEDGED_BELOW_M_S and way * sin <= grip:
                    rises = is_inside and wall[edge] < 0 and (sines[beyond] > 0) == forward
                    if is_walled or rises:
                        ending = Ending.AT_REST.value
                        break
                if not is_walled:
                    for gate in range(len(gate_edge) if is_gated[edge] else 0):
                        if gate_edge[gate] == edge:
                            height, energy = max(0.0, y - edge_top[edge]), 0.5 * (vx * vx + vy * vy)
                            if math.isnan(arrivals[rock, gate, 0]):
                                arrivals[rock, gate, 0], arrivals[rock, gate, 1] = height, energy
                            if height <= gate_height[gate] and energy <= gate_capacity[gate]:
                                ending = Ending.HELD.value
                    if ending == Ending.HELD.value:
                        break
                    if not is_inside:
                        ending = Ending.LEFT_SECTION.value
                        break
                    strip, on_ground = beyond, slides and wall[edge] < 0
                    continue
                cos, sin, struck = 0.0, (1.0 if forward else -1.0), wall[edge]
            elif slides:
                continue

            along, away = vx * cos + vy * sin, vy * cos - vx * sin
            if away > -sliding_below:
                away = 0.0  # too gentle to bounce
                if at_edge and slides:
                    along = 0.0
            else:
                state += _GOLDEN
                bits = _mixed(state)
                along, away = _rebound(
                    along,
                    away,
                    surfaces[struck, _NORMAL] + surfaces[struck, _NORMAL_SCATTER] * _deviate(bits, 0),
                    surfaces[struck, _TANGENTIAL] + surfaces[struck, _TANGENTIAL_SCATTER] * _deviate(bits, 1),
                    surfaces[struck, _ROUGHNESS] * _deviate(bits, 2),
                )
                if len(log):
                    log[logged - 1, 7] = 1.0
            vx, vy = along * cos - away * sin, along * sin + away * cos

        counts[rock, 0], counts[rock, 1] = ending, moves
        places[rock, 0], places[rock, 1], places[rock, 2] = x, least_x, greatest_x
