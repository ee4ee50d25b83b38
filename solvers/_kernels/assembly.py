"""Sums of the elements' parts, always in the same order, and moves of the nodes."""

import math

from solvers._kernels.blocks import clear
from solvers._kernels.jit import kernel
from solvers._kernels.six import add_scaled, load, load_lane, put, store
from solvers._kernels.vectors import cross, dot, plus, scaled, vector_at
from solvers._pose import Pose
from solvers.model import Floats, Ints


@kernel
def clear_blocks(item: int, run: int, blocks: Floats) -> None:
    clear(blocks, 36 * run * item, 36 * min(run * (item + 1), len(blocks)))


@kernel
def sum_forces(
    item: int,
    run: int,
    first: Ints,
    places: Ints,
    shells: Floats,
    beams: Floats,
    connectors: Floats,
    forces: Floats,
) -> None:
    """For one ``run`` of nodes. ``places`` are in the shells' forces, or complemented, in the beams'."""
    for node in range(run * item, min(run * (item + 1), len(forces))):
        total = load(connectors, 6 * node)
        for k in range(first[node], first[node + 1]):
            at = places[k]
            total = add_scaled(total, 1.0, load_lane(shells, at) if at >= 0 else load(beams, ~at))
        store(forces, 6 * node, total)


@kernel
def add_blocks(item: int, run: int, slots: Ints, own: Floats, blocks: Floats) -> None:
    for k in range(run * item, min(run * (item + 1), len(slots))):
        for a in range(6 if slots[k] >= 0 else 0):
            at = 36 * slots[k] + 6 * a
            store(blocks, at, add_scaled(load(blocks, at), 1.0, load(own, 36 * k + 6 * a)))


@kernel
def move_nodes(free: Ints, length: float, step: Floats, turning: bool, before: Pose, after: Pose) -> None:
    """By ``length`` times a ``step`` on the ``free`` equations. A node's last three are its spin."""
    clear(after.motion, 0, after.motion.size)
    for k in range(len(free)):
        put(after.motion, free[k], length * step[k])
    for node in range(len(after.motion)):
        spin = scaled(1.0 if turning else 0.0, vector_at(after.motion, 6 * node + 3, 1))
        for c in range(6):
            after.motion[node, c] += before.motion[node, c]
        square = dot(spin, spin)
        if square < 1e-4:
            first = 1.0 - square / 6.0 * (1.0 - square / 20.0)
            second = 0.5 - square / 24.0 * (1.0 - square / 30.0)
        else:
            angle = math.sqrt(square)
            first, second = math.sin(angle) / angle, (1.0 - math.cos(angle)) / square
        for k in range(3):
            axis = vector_at(before.turns, 9 * node + k, 3)
            swing = cross(spin, axis)
            turned = plus(plus(axis, first, swing), second, cross(spin, swing))
            after.turns[node, 0, k], after.turns[node, 1, k], after.turns[node, 2, k] = turned


@kernel
def furthest(motion: Floats) -> float:
    """The largest component of any node's translation."""
    largest = 0.0
    for node in range(len(motion)):
        largest = max(largest, max(abs(motion[node, 0]), abs(motion[node, 1]), abs(motion[node, 2])))
    return largest
