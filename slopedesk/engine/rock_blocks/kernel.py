"""The compiled steps of DDA (Shi 1988): find the contacts, solve, open and close them until they agree, and move.

Every force takes its value at the end of a step, so a step can lose energy but not gain it. Strains are kept in each
block's own frame and corners are placed by an exact rotation, so a spinning block does not swell. All compiled code is
in this file, because numba renews its cache only when the file of the cached function changes.
"""

import math
from functools import partial
from typing import Any

from slopedesk.engine.arrays import FloatArray
from slopedesk.engine.compiling import compiled
from slopedesk.engine.constants import GRAVITY
from slopedesk.engine.rock_blocks.bodies import PARALLEL_SINE, TOUCHING_M, Records, State

Record = Any

DEEPEST = 0.1  # of the thinner body's thickness. A deeper overlap fails the trial.
_STEP_TRAVEL = 0.02  # of a block's thickness, so that nothing can be stepped over
_ITERATIONS = 8
_SHORTEST_STEP = 1e-4  # of the longest
_STILL_M, _STILL_S = 1e-4, 0.25
_BOND_BREAKS_M = 0.001
_ROUNDING_M = 1e-12
_MOVING, _AT_REST, _FAILED = (int(state) for state in State)

_kernel = partial(compiled, _nrt=False)  # nothing is allocated here, and counting references is slow


@_kernel
def _gap(corner: Record, edge: Record) -> Any:
    return (corner.x - edge.x) * edge.along_y - (corner.y - edge.y) * edge.along_x


@_kernel
def _along(corner: Record, edge: Record) -> Any:
    return (corner.x - edge.x) * edge.along_x + (corner.y - edge.y) * edge.along_y


@_kernel
def _find_neighbours(trial: Record, bodies: Records, corners: Records, contacts: Records, spare: Records) -> bool:
    """Lists each corner with the edges near it, and joins their blocks in islands. False if one is deep in another."""
    count, old = 0, 0
    for number in range(len(bodies)):
        bodies[number].island = number
    for at in range(len(corners)):
        corner = corners[at]
        own = bodies[corner.body]
        for number in range(len(bodies)):
            other = bodies[number]
            deepest = DEEPEST * min(own.thickness, other.thickness)
            near = trial.skin_m + deepest
            away = (corner.x - other.pose[0]) ** 2 + (corner.y - other.pose[1]) ** 2
            if number == corner.body or own.gone or other.gone or away > (1.05 * other.extent + near) ** 2:
                continue
            is_inside, nearest = False, math.inf
            for side in range(other.first, other.end):
                edge = corners[side]
                gap, along = _gap(corner, edge), _along(corner, edge)
                if (edge.y > corner.y) != (corners[edge.after].y > corner.y) and gap * edge.along_y < 0:
                    is_inside = not is_inside
                away = gap**2 + max(0.0, max(-along, along - edge.length)) ** 2
                nearest = min(nearest, away)
                if away > near**2:
                    continue
                if count == len(spare):
                    return False
                key = at * len(corners) + side
                while old < trial.contacts and contacts[old].corner * len(corners) + contacts[old].edge < key:
                    old += 1
                if old < trial.contacts and contacts[old].corner == at and contacts[old].edge == side:
                    spare[count] = contacts[old]
                else:
                    new = spare[count]
                    new.corner, new.edge, new.closed, new.slip = at, side, 0, 0
                    new.pressed = new.sheared = new.bond_m = new.slid_m = 0.0
                count += 1
                if max(number, corner.body) < len(bodies) - 1 and own.island != other.island:
                    joined = other.island
                    for each in bodies:
                        each.island = own.island if each.island == joined else each.island
            if is_inside and nearest > deepest**2:
                return False
    for place in range(count):
        contacts[place] = spare[place]
    trial.contacts, trial.travel_m = count, 0.0
    return True


@_kernel
def _faces(corners: Records, corner: Record, edge: Record) -> Any:
    """Whether a corner can rest on an edge without either of its own edges cutting it."""
    before = corners[corner.before]
    leaves = corner.along_x * edge.along_y - corner.along_y * edge.along_x
    arrives = before.along_x * edge.along_y - before.along_y * edge.along_x
    return corner.convex == 1 and leaves >= -PARALLEL_SINE and arrives <= PARALLEL_SINE


@_kernel
def _coming_gap(bodies: Records, corner: Record, edge: Record, step_s: float) -> Any:
    """After a step at the present speeds."""
    one, other = bodies[corner.body], bodies[edge.body]
    x = one.velocity[0] - one.velocity[2] * (corner.y - one.pose[1])
    y = one.velocity[1] + one.velocity[2] * (corner.x - one.pose[0])
    x -= other.velocity[0] - other.velocity[2] * (corner.y - other.pose[1])
    y -= other.velocity[1] + other.velocity[2] * (corner.x - other.pose[0])
    return _gap(corner, edge) + step_s * (x * edge.along_y - y * edge.along_x)


@_kernel
def _is_entrance(bodies: Records, corners: Records, contact: Record, tip: int, step_s: float) -> bool:
    """Two corners can meet in four ways. The one that holds is the one that overlaps least: the shortest way out."""
    corner, edge = corners[contact.corner], corners[contact.edge]
    gap = _coming_gap(bodies, corner, edge, step_s)
    beside = edge.before if tip == contact.edge else edge.after
    for at, side in ((contact.corner, beside), (tip, contact.corner), (tip, corner.before)):
        point, rival = corners[at], corners[side]
        is_across = abs(rival.along_x * edge.along_y - rival.along_y * edge.along_x) > 2 * PARALLEL_SINE
        if is_across and _faces(corners, point, rival) and _coming_gap(bodies, point, rival, step_s) > gap:
            return False
    return True


@_kernel
def _fill_row(row: FloatArray, body: Record, corner: Record, x: float, y: float) -> None:
    """How far the body's point at this corner goes in the direction (x, y), for each of its unknowns."""
    arm_x, arm_y = corner.x - body.pose[0], corner.y - body.pose[1]
    own_x, own_y = body.cos * arm_x + body.sin * arm_y, body.cos * arm_y - body.sin * arm_x
    way_x, way_y = body.cos * x + body.sin * y, body.cos * y - body.sin * x
    row[0], row[1], row[2] = x, y, arm_x * y - arm_y * x
    row[3], row[4], row[5] = way_x * own_x, way_y * own_y, (way_x * own_y + way_y * own_x) / 2


@_kernel
def _prepare(trial: Record, bodies: Records, corners: Records, contact: Record, step_s: float) -> None:
    """Decides whether a contact can act in this step. Its spring is never shorter than the last step left it."""
    corner, edge = corners[contact.corner], corners[contact.edge]
    one, other = bodies[corner.body], bodies[edge.body]
    contact.live = 0
    if one.gone or other.gone or not (one.awake or other.awake):
        return
    gap, along, thickness = _gap(corner, edge), _along(corner, edge), min(one.thickness, other.thickness)
    beyond = max(-along, along - edge.length)
    reach = 3 * _STEP_TRAVEL * thickness
    is_live = -DEEPEST * thickness < gap < reach and beyond < 1e-4 * thickness + max(0.0, -gap)
    if is_live and not (contact.closed or contact.bond_m > 0):
        tip = contact.edge if 2 * along < edge.length else edge.after
        is_live = _faces(corners, corner, edge)
        if is_live and beyond > -DEEPEST * thickness and corners[tip].convex:
            is_live = _is_entrance(bodies, corners, contact, tip, step_s)
    if gap > TOUCHING_M or abs(contact.slid_m) > _BOND_BREAKS_M:
        contact.bond_m = 0.0
    if not is_live:
        contact.closed, contact.pressed, contact.sheared = 0, 0.0, 0.0
        return
    contact.live, contact.pressed = 1, min(max(contact.pressed, 0.0), -gap)
    contact.cohesion = trial.cohesion_pa * contact.bond_m * contact.closed
    for side in range(2):
        body, sign = bodies[edge.body if side else corner.body], 1 - 2 * side
        _fill_row(contact.normal[side], body, corner, sign * edge.along_y, -sign * edge.along_x)
        _fill_row(contact.shear[side], body, corner, sign * edge.along_x, sign * edge.along_y)


@_kernel
def _add_blocks(trial: Record, bodies: Records, matrix: FloatArray, load: FloatArray, step_s: float) -> None:
    """Inertia, drag, damped elasticity, weight and the seismic load."""
    inertia = 2 / step_s**2 + trial.drag_per_s / step_s
    for number in range(len(bodies) - 1):
        body, at = bodies[number], 6 * number
        if not body.awake:
            continue
        for i in range(6):
            for j in range(6 * body.coupled + 6 - at):
                matrix[at + i, at + j] = matrix[at + j, at + i] = 0.0
        for i in range(6):
            force = 0.0
            for j in range(6):
                matrix[at + i, at + j] = (
                    inertia * body.mass[i, j] + (1 + body.damping_s / step_s) * body.stiffness[i, j]
                )
                force += 2 / step_s * body.mass[i, j] * body.velocity[j] - body.stiffness[i, j] * body.pose[j]
            load[at + i] = force
        load[at] += trial.seismic_coefficient * GRAVITY * body.mass[0, 0]
        load[at + 1] -= GRAVITY * body.mass[0, 0]


@_kernel
def _add_contact(trial: Record, contact: Record, pair: tuple[int, int], matrix: FloatArray, load: FloatArray) -> None:
    """Friction follows the normal spring within the same solution, which makes the matrix unsymmetric."""
    spring = trial.normal_spring * contact.closed
    lock = 0.0 if contact.slip else trial.shear_spring
    held = lock * contact.sheared + contact.slip * contact.cohesion
    for side in range(2):
        if 6 * pair[side] == len(load):
            continue
        for i in range(6):
            row, shear = 6 * pair[side] + i, contact.shear[side, i]
            push = spring * (contact.normal[side, i] - contact.slip * trial.friction * shear)
            load[row] += push * contact.pressed - held * shear
            for other in range(2):
                if 6 * pair[other] < len(load):
                    for j in range(6):
                        entry = push * contact.normal[other, j] + lock * shear * contact.shear[other, j]
                        matrix[row, 6 * pair[other] + j] += entry


@_kernel
def _eliminate(bodies: Records, matrix: FloatArray, load: FloatArray) -> bool:
    """Gauss's method within the band of blocks that touch. The load becomes the step's displacements."""
    for pivot in range(len(load)):
        if bodies[pivot // 6].awake:
            if not matrix[pivot, pivot] > 0:
                return False
            end, inverse = 6 * bodies[pivot // 6].coupled + 6, 1 / matrix[pivot, pivot]
            for row in range(pivot + 1, end):
                if matrix[row, pivot] != 0:
                    factor = matrix[row, pivot] * inverse
                    for column in range(pivot + 1, end):
                        matrix[row, column] -= factor * matrix[pivot, column]
                    load[row] -= factor * load[pivot]
    for row in range(len(load) - 1, -1, -1):
        rest = 0.0
        if bodies[row // 6].awake:
            rest = load[row]
            for column in range(row + 1, 6 * bodies[row // 6].coupled + 6):
                rest -= matrix[row, column] * load[column]
            rest /= matrix[row, row]
        load[row] = rest
    return True


@_kernel
def _springs(trial: Record, contact: Record, pair: tuple[int, int], moves: FloatArray) -> tuple[float, float, float]:
    """After these moves: the normal spring, the shear spring if it is locked, and the most that Mohr–Coulomb allows."""
    pressed, sheared = contact.pressed, contact.sheared
    for side in range(2):
        if 6 * pair[side] < len(moves):
            for i in range(6):
                pressed -= contact.normal[side, i] * moves[6 * pair[side] + i]
                sheared += contact.shear[side, i] * moves[6 * pair[side] + i]
    strength = trial.friction * trial.normal_spring * max(pressed, 0.0) + contact.cohesion
    return pressed, sheared, strength / trial.shear_spring


@_kernel
def _open_and_close(
    trial: Record, bodies: Records, corners: Records, contacts: Records, matrix: FloatArray, moves: FloatArray
) -> bool:
    """Solves until no contact is in tension, overlaps while open, or is locked beyond its strength."""
    for number in range(len(bodies)):
        bodies[number].coupled = number
    for contact in contacts:
        one, other = corners[contact.corner].body, corners[contact.edge].body
        if contact.live and max(one, other) < len(bodies) - 1:
            for number in range(min(one, other), max(one, other)):
                bodies[number].coupled = max(bodies[number].coupled, max(one, other))
    for _ in range(_ITERATIONS):
        _add_blocks(trial, bodies, matrix, moves, trial.step_s)
        for contact in contacts:
            if contact.live and (contact.closed or contact.cohesion > 0):
                _add_contact(trial, contact, (corners[contact.corner].body, corners[contact.edge].body), matrix, moves)
        if not _eliminate(bodies, matrix, moves):
            return False
        agrees = True
        for contact in contacts:
            if contact.live:
                pair = corners[contact.corner].body, corners[contact.edge].body
                pressed, sheared, most = _springs(trial, contact, pair, moves)
                closed, slip = contact.closed, contact.slip
                if abs(pressed) > _ROUNDING_M:
                    closed = 1 if pressed > 0 else 0
                if slip == 0 and abs(sheared) > most + _ROUNDING_M:
                    slip = 1 if sheared > 0 else -1
                elif slip != 0 and slip * sheared < most - _ROUNDING_M:
                    slip = 0
                if closed != contact.closed or (slip != contact.slip and (closed or contact.cohesion > 0)):
                    agrees = False
                contact.closed, contact.slip = closed, slip
        if agrees:
            return True
    return False


@_kernel
def _speed(body: Record) -> Any:
    """No corner is faster, but for its vibration."""
    return math.sqrt(body.velocity[0] ** 2 + body.velocity[1] ** 2) + abs(body.velocity[2]) * body.extent


@_kernel
def _move(trial: Record, body: Record, corners: Records, moves: FloatArray) -> Any:
    """Returns the furthest that a corner went."""
    pose, anchor, travel = body.pose, body.anchor, 0.0
    for i in range(6):
        pose[i] += moves[i]
        body.velocity[i] = 2 * moves[i] / trial.step_s - body.velocity[i]
    body.cos, body.sin = math.cos(pose[2]), math.sin(pose[2])
    for corner in corners[body.first : body.end]:
        own_x = corner.own_x * (1 + pose[3]) + corner.own_y * pose[5] / 2
        own_y = corner.own_y * (1 + pose[4]) + corner.own_x * pose[5] / 2
        x, y = pose[0] + body.cos * own_x - body.sin * own_y, pose[1] + body.sin * own_x + body.cos * own_y
        travel = max(travel, (x - corner.x) ** 2 + (y - corner.y) ** 2)
        corner.x, corner.y, body.furthest_x = x, y, max(body.furthest_x, x)
    for corner in corners[body.first : body.end]:
        x, y = corners[corner.after].x - corner.x, corners[corner.after].y - corner.y
        corner.length = math.sqrt(x * x + y * y)
        corner.along_x, corner.along_y = x / corner.length, y / corner.length
    body.still_s += trial.step_s
    if abs(pose[0] - anchor[0]) + abs(pose[1] - anchor[1]) + abs(pose[2] - anchor[2]) * body.extent > _STILL_M:
        anchor[0], anchor[1], anchor[2], body.still_s = pose[0], pose[1], pose[2], 0.0
    body.gone = 0 if trial.left_x <= pose[0] <= trial.right_x else 1
    return math.sqrt(travel)


@_kernel
def _wake(bodies: Records) -> float:
    """A block sleeps while its whole island is still. Returns the longest safe step, or 0 if all are asleep."""
    longest = 0.0
    for body in bodies[:-1]:
        body.awake = 0
        for other in bodies[:-1]:
            if other.island == body.island and other.still_s < _STILL_S and not (body.gone or other.gone):
                body.awake = 1
        if body.awake:
            safe = _STEP_TRAVEL * body.thickness / (_speed(body) + 1e-9)
            longest = min(longest, safe) if longest else safe
    return longest


@_kernel
def advance(
    trials: Records,
    bodies: Records,
    corners: Records,
    contacts: Records,
    spare: Records,
    matrix: FloatArray,
    moves: FloatArray,
    pause_s: float,
    end_s: float,
) -> None:
    """Steps until the time is past `pause_s`, is `end_s`, or the trial is over. Pausing does not change its course."""
    trial = trials[0]
    while trial.state == _MOVING and trial.time_s < min(pause_s, end_s) - 1e-9:
        if trial.travel_m > trial.skin_m / 3 and not _find_neighbours(trial, bodies, corners, contacts, spare):
            trial.state = _FAILED
            return
        safe_s, near = _wake(bodies), contacts[: trial.contacts]
        if safe_s == 0:
            trial.state = _AT_REST
            return
        trial.step_s = min(min(2 * trial.step_s, trial.longest_step_s), min(safe_s, end_s - trial.time_s))
        for contact in near:
            _prepare(trial, bodies, corners, contact, trial.step_s)
        while not _open_and_close(trial, bodies, corners, near, matrix, moves):
            trial.step_s /= 3
            if not trial.step_s > _SHORTEST_STEP * trial.longest_step_s:
                trial.state = _FAILED
                return
        for contact in near:
            if contact.live:
                pair = corners[contact.corner].body, corners[contact.edge].body
                contact.pressed, sheared, most = _springs(trial, contact, pair, moves)
                contact.sheared = min(max(sheared, -most), most)
                contact.slid_m += sheared - contact.sheared
        travel = 0.0
        for number in range(len(bodies) - 1):
            body = bodies[number]
            if body.awake:
                travel = max(travel, _move(trial, body, corners, moves[6 * number :]))
                for other in bodies[:-1]:
                    if body.gone and other.island == body.island:
                        other.still_s = 0.0  # it may have been leaning on this one
                if not abs(body.pose[3]) + abs(body.pose[4]) + abs(body.pose[5]) < 0.2:
                    trial.state = _FAILED  # the strains are no longer small, or are not numbers
        trial.time_s, trial.travel_m, trial.steps = (
            trial.time_s + trial.step_s,
            trial.travel_m + travel,
            trial.steps + 1,
        )
