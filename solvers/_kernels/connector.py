"""Connectors: the separation of two anchors, read in axes that turn with the second."""

import math

from solvers._kernels.blocks import add_outer_products, clear
from solvers._kernels.connector_data import ConnectorData, WeldData
from solvers._kernels.connector_laws import (
    bearing_force,
    contact_force,
    dowel_force,
    spring_force,
)
from solvers._kernels.jit import inlined, kernel, stack_array
from solvers._kernels.task import Task
from solvers._kernels.vectors import (
    Triad,
    Vector,
    add_turning_stiffness,
    combine,
    cross,
    dot,
    fill,
    plus,
    row,
    scaled,
    times,
    triad,
)
from solvers._kernels.weld import weld_force
from solvers.model import Floats

_matrix3 = stack_array(3, 3)


@inlined
def _separate(data: ConnectorData, task: Task, c: int) -> tuple[Triad, Vector, Vector]:
    """The turned axes, the separation, and how far its components have changed.

    Over the entries, the separation is d = sum w (x + u + R a) and the axes are e_k = sum s R e_k0, with the
    weights w and s, the rotations R and the arms a. The laws read e_k . d - e_k0 . d_0.
    """
    rest, apart = triad(data.axes, c), row(data.separation, c)
    zero = (0.0, 0.0, 0.0)
    shift, swing, x, y, z = zero, zero, zero, zero, zero
    for j in range(data.first_entry[c], data.first_entry[c + 1]):
        node, weight, share = data.nodes[j], data.weights[j, 0], data.weights[j, 1]
        turn, arm = triad(task.turns, node), row(data.arms, j)
        shift = plus(shift, weight, plus(plus(times(turn, arm), -1.0, arm), 1.0, row(task.motion, node)))
        x, y, z = plus(x, share, turn[0]), plus(y, share, turn[1]), plus(z, share, turn[2])
        if task.linear:
            spin = (task.motion[node, 3], task.motion[node, 4], task.motion[node, 5])
            swing = plus(swing, 1.0, cross(spin, plus(scaled(weight, arm), -share, apart)))
    if task.linear:
        return rest, apart, times(rest, plus(shift, 1.0, swing))
    axes = (times((x, y, z), rest[0]), times((x, y, z), rest[1]), times((x, y, z), rest[2]))
    now = plus(apart, 1.0, shift)
    return axes, now, plus(times(axes, now), -1.0, times(rest, apart))


@inlined
def _add_tangent(
    data: ConnectorData,
    task: Task,
    c: int,
    axes: Triad,
    apart: Vector,
    force: Vector,
    moduli: Floats,
    is_loaded: bool,
    rows: Floats,
    blocks: Floats,
) -> None:
    """``rows[0]`` and ``rows[1]`` get nine rows for each entry, whose products sum to the tangent.

    With the laws' strains m_k = e_k . d, forces f_k and moduli D, the tangent is dm^T D dm + f_k ddm_k.
    The first three rows give its first term, which is all that an open contact has.
    """
    first, count = data.first_entry[c], data.first_entry[c + 1] - data.first_entry[c]
    rest = triad(data.axes, c)
    geometric = task.geometric if is_loaded else 0.0
    pull = scaled(geometric, combine(axes, force))
    for i in range(count):
        weight, share = data.weights[first + i, 0], data.weights[first + i, 1]
        turn = triad(task.turns, data.nodes[first + i])
        arm = times(turn, row(data.arms, first + i))
        own = scaled(geometric * share, times(turn, combine(rest, force)))
        for k in range(3):
            lever = plus(scaled(weight, cross(arm, axes[k])), share, cross(times(turn, rest[k]), apart))
            axis = (1.0 if k == 0 else 0.0, 1.0 if k == 1 else 0.0, 1.0 if k == 2 else 0.0)
            swing, tilt = cross(arm, axis), cross(own, axis)
            for j in range(3):
                rows[0, i, k, j], rows[0, i, k, 3 + j] = weight * axes[k][j], lever[j]
            for j in range(3 if is_loaded else 0):
                rows[0, i, 3 + k, j] = rows[1, i, 6 + k, j] = weight * axis[j]
                rows[0, i, 3 + k, 3 + j] = rows[1, i, 6 + k, 3 + j] = weight * swing[j]
                rows[0, i, 6 + k, j] = rows[1, i, 3 + k, j] = 0.0
                rows[0, i, 6 + k, 3 + j] = rows[1, i, 3 + k, 3 + j] = tilt[j]
        for k in range(3):
            for j in range(6):
                rates = (rows[0, i, 0, j], rows[0, i, 1, j], rows[0, i, 2, j])
                rows[1, i, k, j] = task.material * dot(row(moduli, k), rates)
        block = blocks[data.slots[data.first_slot[c] + i * count + i]]
        add_turning_stiffness(block, 3, arm, scaled(weight, pull))
        add_turning_stiffness(block, 3, own, apart)
    for i in range(count):
        for j in range(count):
            slot = data.slots[data.first_slot[c] + i * count + j]
            if slot >= 0:
                add_outer_products(blocks, 36 * slot, rows[0], 54 * i, rows[1], 54 * j, 9 if is_loaded else 3)


@kernel
def evaluate_connectors(
    data: ConnectorData,
    welds: WeldData,
    task: Task,
    closed: bool,
    rows: Floats,
    forces: Floats,
    blocks: Floats,
) -> None:
    """Fill the nodes' ``forces``, and the connectors' own ``blocks`` if the task asks for a tangent."""
    clear(forces, 0, forces.size)
    clear(blocks, 0, blocks.size if task.tangent else 0)
    moduli = _matrix3()
    fill(moduli, 0.0)
    for c in range(len(data.gap)):
        axes, apart, moved = _separate(data, task, c)
        data.movement[c] = math.sqrt(moved[1] * moved[1] + moved[2] * moved[2])
        if c < data.first_bearing:
            force = contact_force(data, c, moved, closed, task.commit, moduli)
        elif c < data.contacts:
            force = bearing_force(data, c, moved, closed, task.commit, task.geometric, moduli)
        elif c < data.first_spring:
            force = dowel_force(data, c, moved, closed, task.commit, moduli)
        elif c < welds.first:
            force = spring_force(data, c, moved, moduli)
        else:  # last, since a weld alone fills all the moduli
            force = weld_force(welds, c - welds.first, moved, closed, task.commit, moduli)
        pull, unturned = combine(axes, force), combine(triad(data.axes, c), force)
        data.results[c, 0], data.results[c, 1], data.results[c, 2] = scaled(-1.0, pull)
        for j in range(data.first_entry[c], data.first_entry[c + 1]):
            node, weight = data.nodes[j], data.weights[j, 0]
            turn = triad(task.turns, node)
            moment = scaled(weight, cross(times(turn, row(data.arms, j)), pull))
            moment = plus(moment, data.weights[j, 1], cross(times(turn, unturned), apart))
            for k in range(3):
                forces[node, k] += weight * pull[k]
                forces[node, 3 + k] += moment[k]
        if task.tangent:
            is_loaded = c >= data.first_bearing or data.pressure[c] != 0.0 or data.friction_limit[c] > 0.0
            _add_tangent(data, task, c, axes, apart, force, moduli, is_loaded, rows, blocks)
