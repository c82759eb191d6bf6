"""The compiled step of the flow: MUSCL-Hancock, with HLL fluxes on Chen and Noelle's hydrostatic reconstruction.

Depth h is vertical and velocity horizontal. On a bed z at an angle θ, gravity gives
-g cos²θ (∇(z + h) - w cos²θ ∇z (∇z·∇h)). With w = 1 that is Savage and Hutter's bed-parallel force, written for
vertical columns. w falls to 0 as the surface goes from half the bed's slope to level, so that a lake feels none.

A cell gets a row of `state` when the debris first comes near it, so dry ground costs nothing. Row 0 stands for all
that is off the grid or has no data. Axis 0 runs along a row and axis 1 down a column; side 2·axis looks back along the
axis, and the next side ahead. All compiled code is in this file, because numba renews its cache file by file.
"""

import math

import numpy as np
from numpy.typing import NDArray

from slopedesk.engine.arrays import FloatArray, IntArray
from slopedesk.engine.compiling import compiled
from slopedesk.engine.constants import GRAVITY

DRY_M = 1e-3
CALM_M_S = 0.01
CALM_FOR_S = 5.0
_COURANT = 0.85

# Columns of `state`. Those from VELOCITY to TILT come in pairs, one for each axis, and BESIDE has the four beds around.
BED, DEPTH, SPEED, DEEPEST, FASTEST, ARRIVAL, _OLD_DEPTH, _HALF_DEPTH, _SHEET, _OUTFLOW, _LIMIT = range(11)
_VELOCITY, _HALF_VELOCITY, _MOMENTUM, _PUSH, _D_DEPTH, _D_SURFACE, _D_U, _D_V, _TILT, _BESIDE = range(11, 31, 2)
COLUMNS = _BESIDE + 4
# Columns of `links`, after the rows of the four neighbours.
CELL, _WAS_WET, LINKS = 4, 5, 6
# Entries of `clock`. LEFT is the depth that has left the grid, summed over cells.
TIME, LEFT, ROWS, WORK, AT_REST, _CALM_S, _CALM_MOMENTUM, CLOCK = range(8)

Setting = tuple[float, float, float, float, float, float]
"""Cell size, friction, 1 / Voellmy's coefficient, momentum factor, viscosity, and the depth that counts as arrival."""

_CELL_M, _FRICTION, _DRAG, _MOMENTUM_FACTOR, _VISCOSITY, _ARRIVAL_M = range(6)


@compiled
def _minmod(back: float, ahead: float) -> float:
    return max(min(back, ahead), 0.0) + min(max(back, ahead), 0.0)


@compiled
def _central(back: float, ahead: float) -> float:
    """Van Leer's monotonised central difference."""
    return _minmod(2 * _minmod(back, ahead), (back + ahead) / 2)


@compiled
def _pull(
    fall_x: float, fall_y: float, depth: float, tilt_x: float, tilt_y: float, sheet: float
) -> tuple[float, float]:
    """Gravity's horizontal force on a depth, given that depth times the fall of the surface. `sheet` is the w above."""
    cosine2 = 1 / (1 + tilt_x**2 + tilt_y**2)
    eased = sheet * cosine2 * (tilt_x * (fall_x + depth * tilt_x) + tilt_y * (fall_y + depth * tilt_y))
    return GRAVITY * cosine2 * (fall_x - eased * tilt_x), GRAVITY * cosine2 * (fall_y - eased * tilt_y)


@compiled
def _braked(u: float, v: float, tilt_x: float, tilt_y: float, depth: float, dt: float, setting: Setting) -> float:
    """The share of its velocity that friction leaves. Coulomb's part can stop it, and Voellmy's is implicit."""
    speed, secant = math.sqrt(u * u + v * v + (u * tilt_x + v * tilt_y) ** 2), math.sqrt(1 + tilt_x**2 + tilt_y**2)
    rest = speed - dt * setting[_FRICTION] * GRAVITY / secant
    if rest <= 1e-12:
        return 0.0
    return 2 * rest / (speed * (1 + math.sqrt(1 + 4 * dt * GRAVITY * setting[_DRAG] * secant * rest / depth)))


@compiled
def _open(
    ground: FloatArray, row_of: NDArray[np.int32], state: FloatArray, links: IntArray, i: int, rows: int, cell_m: float
) -> int:
    """Gives rows to a cell's neighbours, and returns the new count. Beyond the data, the bed keeps its slope."""
    height, width = ground.shape
    for side in range(4):
        step = 2 * (side % 2) - 1
        y, x = links[i, CELL] // width + step * (side // 2), links[i, CELL] % width + step * (1 - side // 2)
        if 0 <= y < height and 0 <= x < width and not math.isnan(ground[y, x]):
            if row_of[y * width + x] == 0:
                row_of[y * width + x], links[rows, CELL], state[rows, BED] = rows, y * width + x, ground[y, x]
                rows += 1
            links[i, side] = row_of[y * width + x]
    bed = state[i, BED]
    for side in range(4):
        near, far = links[i, side], links[i, side ^ 1]
        state[i, _BESIDE + side] = state[near, BED] if near else 2 * bed - state[far, BED] if far else bed
    for axis in range(2):
        back, ahead = state[i, _BESIDE + 2 * axis], state[i, _BESIDE + 2 * axis + 1]
        state[i, _TILT + axis] = _central(bed - back, ahead - bed) / cell_m
    return rows


@compiled
def _predict(state: FloatArray, links: IntArray, wet: IntArray, dt: float, setting: Setting) -> None:
    """Limited differences across each wet cell, and its depth and velocity half a step on."""
    half = dt / (2 * setting[_CELL_M])
    for i in wet:
        h, u, v, bed = state[i, DEPTH], state[i, _VELOCITY], state[i, _VELOCITY + 1], state[i, BED]
        dh = du = dv = lean = 0.0
        for axis in range(2):
            a, b, along = links[i, 2 * axis], links[i, 2 * axis + 1], state[i, _VELOCITY + axis]
            back, ahead = h - state[a, DEPTH], state[b, DEPTH] - h
            rise_back, rise_ahead = bed - state[i, _BESIDE + 2 * axis], state[i, _BESIDE + 2 * axis + 1] - bed
            least, d_u, d_v = min(state[a, DEPTH], h, state[b, DEPTH]), 0.0, 0.0
            # Where the bed bends by more than the depth, steeper differences would raise false dams.
            is_deep, d_h = least > abs(rise_ahead - rise_back), _central(back, ahead)
            d_z = _central(rise_back, rise_ahead) if is_deep else _minmod(rise_back, rise_ahead)
            d_s = _minmod(d_h + d_z, 2 * _minmod(back + rise_back, ahead + rise_ahead))
            if least > DRY_M:
                d_u = _central(u - state[a, _VELOCITY], state[b, _VELOCITY] - u)
                d_v = _central(v - state[a, _VELOCITY + 1], state[b, _VELOCITY + 1] - v)
            state[i, _D_DEPTH + axis], state[i, _D_SURFACE + axis] = d_h, d_s
            state[i, _D_U + axis], state[i, _D_V + axis] = d_u, d_v
            dh, du, dv = dh + along * d_h + h * (d_v if axis else d_u), du + along * d_u, dv + along * d_v
            lean += state[i, _TILT + axis] * d_s / setting[_CELL_M]
        tilt_x, tilt_y = state[i, _TILT], state[i, _TILT + 1]
        sheet = state[i, _SHEET] = min(max(2 * lean / (tilt_x**2 + tilt_y**2 + 1e-300), 0.0), 1.0)
        fall_x, fall_y = -state[i, _D_SURFACE] / setting[_CELL_M], -state[i, _D_SURFACE + 1] / setting[_CELL_M]
        pull_x, pull_y = _pull(fall_x, fall_y, 1.0, tilt_x, tilt_y, sheet)
        u, v = u - half * du + dt / 2 * pull_x, v - half * dv + dt / 2 * pull_y
        kept = _braked(u, v, tilt_x, tilt_y, h, dt / 2, setting)
        state[i, _HALF_VELOCITY], state[i, _HALF_VELOCITY + 1] = kept * u, kept * v
        state[i, _OLD_DEPTH], state[i, _HALF_DEPTH] = h, max(h - half * dh, h / 2)
        for axis in range(2):
            state[i, _PUSH + axis] = -state[i, _HALF_DEPTH] * state[i, _D_SURFACE + axis]


@compiled
def _fluxes(
    state: FloatArray, links: IntArray, wet: IntArray, ends: IntArray, flux: FloatArray, setting: Setting
) -> int:
    """Mass and momentum through each face of a wet cell, seen from that cell. Pressure goes to `_PUSH`, without g."""
    cell_m, friction, _, factor, viscosity, _ = setting
    faces = 0
    for i in wet:
        for side in range(4):
            j, axis, out = links[i, side], side >> 1, 2.0 * (side & 1) - 1
            is_wet = state[j, DEPTH] > DRY_M
            if is_wet and out < 0:
                continue
            bed, beside, reach = state[i, BED], state[i, _BESIDE + side], out / 2
            h1 = max(state[i, _HALF_DEPTH] + reach * state[i, _D_DEPTH + axis], 0.0)
            s1 = bed + state[i, _HALF_DEPTH] + reach * state[i, _D_SURFACE + axis]
            u1 = state[i, _HALF_VELOCITY] + reach * state[i, _D_U + axis]
            v1 = state[i, _HALF_VELOCITY + 1] + reach * state[i, _D_V + axis]
            n1 = out * (v1 if axis else u1)
            if is_wet:
                h2 = max(state[j, _HALF_DEPTH] - reach * state[j, _D_DEPTH + axis], 0.0)
                s2 = beside + state[j, _HALF_DEPTH] - reach * state[j, _D_SURFACE + axis]
                u2 = state[j, _HALF_VELOCITY] - reach * state[j, _D_U + axis]
                v2 = state[j, _HALF_VELOCITY + 1] - reach * state[j, _D_V + axis]
            else:  # Dry ground above the surface is a bank, unless the debris is fast enough to run up it.
                surface = bed + state[i, DEPTH]
                runs_up = n1 > 0 and n1 * n1 > GRAVITY * (beside - surface) > 0
                h2, u2, v2 = 0.0, 0.0, 0.0
                s2 = (beside + (bed if runs_up else min(max(beside, bed), surface))) / 2
            n2 = out * (v2 if axis else u2)
            sill = min(max(s1 - h1, s2 - h2), min(s1, s2))
            d1, d2 = min(s1 - sill, h1), min(s2 - sill, h2)
            push1, push2 = (h1 + d1) * (s1 - sill - d1) / 2, (h2 + d2) * (s2 - sill - d2) / 2
            mass = carried_u = carried_v = 0.0
            c1, c2 = math.sqrt(GRAVITY * d1), math.sqrt(GRAVITY * d2)
            if max(d1, d2) > 1e-12:
                beta = 1.0
                if factor > 1:  # It fades at a front, which it would otherwise speed up without bound.
                    beta += (factor - 1) * min(d1, d2) / max(d1, d2)
                    c1, c2 = (
                        math.sqrt(c1**2 + beta * (beta - 1) * n1**2),
                        math.sqrt(c2**2 + beta * (beta - 1) * n2**2),
                    )
                slow = min(beta * n1 - c1, beta * n2 - c2, 0.0)
                fast = max(beta * n1 + c1, beta * n2 + c2, 0.0)
                w1, w2, spread = fast / (fast - slow), -slow / (fast - slow), -slow * fast / (fast - slow)
                step = (d1 * d1 - d2 * d2) / 2
                push1, push2 = push1 + w2 * step, push2 - w1 * step
                is_still = state[i, SPEED] == state[j, SPEED] == 0 and friction > 0
                if not is_still or min(abs(d1 - d2), abs(s1 - s2)) > friction * cell_m:  # else friction holds the face
                    mass = d1 * (w1 * n1 + spread) + d2 * (w2 * n2 - spread)
                    m1, m2 = d1 * (w1 * beta * n1 + spread), d2 * (w2 * beta * n2 - spread)
                    carried_u, carried_v = m1 * u1 + m2 * u2, m1 * v1 + m2 * v2
                    shear = viscosity * min(d1, d2) / cell_m
                    carried_u += shear * (state[i, _VELOCITY] - state[j, _VELOCITY])
                    carried_v += shear * (state[i, _VELOCITY + 1] - state[j, _VELOCITY + 1])
            # What runs into a bank loses its momentum there.
            if d1 <= 1e-12 and n1 > 0:
                push1 -= h1 * n1 * n1 / GRAVITY
            if d2 <= 1e-12 and n2 < 0:
                push2 -= h2 * n2 * n2 / GRAVITY
            state[i, _PUSH + axis] += out * push1
            state[j, _PUSH + axis] -= out * push2
            limit = max(abs(u1) + abs(v1), abs(u2) + abs(v2)) + 2 * math.sqrt(GRAVITY * max(d1, d2))
            state[i, _LIMIT], state[j, _LIMIT] = max(state[i, _LIMIT], limit), max(state[j, _LIMIT], limit)
            state[i if mass > 0 else j, _OUTFLOW] += abs(mass)
            ends[faces, 0], ends[faces, 1] = i, j
            flux[faces, 0], flux[faces, 1], flux[faces, 2] = mass, carried_u, carried_v
            faces += 1
    return faces


@compiled
def _exchange(state: FloatArray, ends: IntArray, flux: FloatArray, faces: int, ratio: float) -> None:
    """No cell gives more than it has, which keeps depths non-negative with no mass made or lost."""
    for face in range(faces):
        giver = ends[face, 0 if flux[face, 0] > 0 else 1]
        is_short = flux[face, 0] != 0 and ratio * state[giver, _OUTFLOW] > state[giver, DEPTH]
        share = state[giver, DEPTH] / state[giver, _OUTFLOW] if is_short else ratio
        for part in range(3):
            flux[face, part] *= share
    for face in range(faces):
        i, j = ends[face, 0], ends[face, 1]
        for part, column in enumerate((DEPTH, _MOMENTUM, _MOMENTUM + 1)):
            state[i, column] -= flux[face, part]
            state[j, column] += flux[face, part]


@compiled
def _settle(state: FloatArray, rows: int, dt: float, time: float, setting: Setting) -> float:
    """Applies gravity and friction, keeps the records, and returns the sum of depth times speed."""
    moving = 0.0
    for i in range(1, rows):
        limit = state[i, _LIMIT]
        if limit == 0 and state[i, DEPTH] <= DRY_M:
            continue
        h = state[i, DEPTH] = max(state[i, DEPTH], 0.0)
        u = v = speed = 0.0
        if h > DRY_M:
            # Weight and friction act on the same mean depth. Otherwise friction alone would brake a front.
            tilt_x, tilt_y, mean = state[i, _TILT], state[i, _TILT + 1], min((state[i, _OLD_DEPTH] + h) / 2, 2 * h)
            extra = mean - state[i, _HALF_DEPTH]
            fall_x = state[i, _PUSH] / setting[_CELL_M] - extra * tilt_x
            fall_y = state[i, _PUSH + 1] / setting[_CELL_M] - extra * tilt_y
            pull_x, pull_y = _pull(fall_x, fall_y, mean, tilt_x, tilt_y, state[i, _SHEET])
            u, v = (state[i, _MOMENTUM] + dt * pull_x) / h, (state[i, _MOMENTUM + 1] + dt * pull_y) / h
            # The remnant in a cell that has all but drained cannot outrun the waves around it.
            kept = min(1.0, (limit + 2 * GRAVITY * dt) / (abs(u) + abs(v) + 1e-300))
            kept *= _braked(kept * u, kept * v, tilt_x, tilt_y, h, dt * mean / h, setting)
            u, v = kept * u, kept * v
            speed = math.sqrt(u * u + v * v + (u * tilt_x + v * tilt_y) ** 2)
            moving += h * speed
            state[i, DEEPEST] = max(state[i, DEEPEST], h)
            if h >= setting[_ARRIVAL_M]:
                state[i, FASTEST], state[i, ARRIVAL] = max(state[i, FASTEST], speed), min(state[i, ARRIVAL], time)
        if h > DRY_M or state[i, _OLD_DEPTH] > 0:  # A cell that is filling keeps the momentum that comes in.
            state[i, _MOMENTUM], state[i, _MOMENTUM + 1] = h * u, h * v
        state[i, _VELOCITY], state[i, _VELOCITY + 1], state[i, SPEED] = u, v, speed
        state[i, _OUTFLOW] = state[i, _LIMIT] = state[i, _SHEET] = 0.0
        state[i, _OLD_DEPTH] = state[i, _HALF_DEPTH] = state[i, _PUSH] = state[i, _PUSH + 1] = 0.0
    return moving


@compiled
def advance(
    ground: FloatArray,
    row_of: NDArray[np.int32],
    state: FloatArray,
    links: IntArray,
    wet: IntArray,
    ends: IntArray,
    flux: FloatArray,
    clock: FloatArray,
    setting: Setting,
    until: float,
    most_work: float,
) -> bool:
    """Steps until that time, that much work or rest. It returns False, between steps, if the tables need more rows."""
    cell_m = setting[_CELL_M]
    while clock[TIME] < until and clock[WORK] < most_work and not clock[AT_REST]:
        count, wave, mass = 0, 0.0, 0.0
        for i in range(1, int(clock[ROWS])):
            if state[i, DEPTH] > DRY_M:
                if not links[i, _WAS_WET]:
                    if clock[ROWS] + 12 > len(state):
                        return False
                    for side in range(-1, 4):  # the cell, and then those that it may wet
                        if j := links[i, side] if side >= 0 else i:
                            clock[ROWS] = _open(ground, row_of, state, links, j, int(clock[ROWS]), cell_m)
                    links[i, _WAS_WET] = 1
                carried = (2 * setting[_MOMENTUM_FACTOR] - 1) * (
                    abs(state[i, _VELOCITY]) + abs(state[i, _VELOCITY + 1])
                )
                wave = max(wave, carried + 2 * math.sqrt(GRAVITY * state[i, DEPTH]))
                wet[count] = i
                count, mass = count + 1, mass + state[i, DEPTH]
        # A thin layer at rest has slow waves, so the step is also kept short of the time to fall through a cell.
        dt = min(_COURANT * cell_m / (wave + 4 * setting[_VISCOSITY] / cell_m), math.sqrt(cell_m / GRAVITY) / 2)
        steps = math.ceil((until - clock[TIME]) / dt - 1e-9)
        dt = (until - clock[TIME]) / max(steps, 1)
        clock[TIME] = until if steps <= 1 else clock[TIME] + dt
        _predict(state, links, wet[:count], dt, setting)
        _exchange(state, ends, flux, _fluxes(state, links, wet[:count], ends, flux, setting), dt / cell_m)
        clock[LEFT], clock[WORK], state[0, DEPTH] = clock[LEFT] + state[0, DEPTH], clock[WORK] + count + 1, 0.0
        moving = _settle(state, int(clock[ROWS]), dt, clock[TIME], setting)
        if moving > CALM_M_S * (mass + clock[LEFT]) or moving > clock[_CALM_MOMENTUM]:
            clock[_CALM_S], clock[_CALM_MOMENTUM] = 0.0, moving
        else:
            clock[_CALM_S] += dt
        clock[AT_REST] = 1.0 if clock[_CALM_S] >= CALM_FOR_S else 0.0
    return True
