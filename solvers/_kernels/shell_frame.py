"""A shell's corotational kinematics: its 18 deformations, and their first and second derivatives.

The frame is the rotation in the polar decomposition at the centre. A corner's tilt is read from its director
alone, so that bending does not lean on the soft drilling stiffness. Three vectors carry the translations: the
two columns of the deformation gradient and the hourglass vector. ``spans`` holds them in the frame's axes.

    F = R U             at the centre; R is the frame, and U - I the membrane strain (Biot's)
    tilt = 3 d / (2 + d_z)    of a corner whose director is d in the frame

Between the deformations and the nodes' 24 freedoms lie 21 local motions: the first six deformations, each
corner's spin less the frame's, and the frame's spin. The frame is Crisfield and Moita's (1996), and the
variations follow Felippa and Haugen (2005).
"""

from solvers._kernels.jit import inlined
from solvers._kernels.lanes import Lanes, gather, lanes, stack_lanes
from solvers._kernels.shell_data import LANES, ShellData
from solvers._kernels.six import item, put
from solvers._kernels.task import Task
from solvers._kernels.vectors import (
    Triad,
    Vector,
    add_turning_stiffness,
    combine,
    cross,
    fill,
    plus,
    put_vector,
    row,
    row_of,
    scaled,
    times,
    triad,
    unit,
    vector_at,
)
from solvers.model import Floats

WIDTH = 24  # of every matrix of a shell, whatever part of it is used
SPIN = 18  # the frame's, among the local motions

_matrix3 = stack_lanes(3, 3)


@inlined
def _at_nodes(data: ShellData, e: int, corner: int, values: Floats, width: int, first: int) -> Vector:
    at = LANES * (4 * e + corner)
    return (
        gather(values, width, first, data.nodes, at),
        gather(values, width, first + 1, data.nodes, at),
        gather(values, width, first + 2, data.nodes, at),
    )


@inlined
def deform(
    data: ShellData, task: Task, e: int, turns: Floats, arms: Floats, corners: Floats, deformation: Floats
) -> tuple[Triad, Triad]:
    """Return the frame and the spans; fill the nodes' rotations, the turned arms and the corners' triads.

    With a and b the columns of F, the frame's normal is n = a x b and its first axis lies along a + b x n,
    which is the one choice that makes U symmetric.
    """
    axes, zero = triad(data.axes, e), lanes(0.0)
    along, across, hourglass = axes[0], axes[1], (zero, zero, zero)
    moving = lanes(0.0 if task.linear else 1.0)
    for i in range(4):
        for k in range(3):
            put_vector(turns, 9 * i + 3 * k, _at_nodes(data, e, i, task.turns, 9, 3 * k))
        rest = row_of(data.arms, e, i)
        arm = times(triad(turns, i), rest)
        put_vector(arms, 3 * i, arm)
        shift = plus(plus(arm, -1.0, rest), moving, _at_nodes(data, e, i, task.motion, 6, 0))
        along = plus(along, data.shape[e, 0, i], shift)
        across = plus(across, data.shape[e, 1, i], shift)
        hourglass = plus(hourglass, data.shape[e, 2, i], shift)
    normal = unit(cross(along, across))
    first = unit(plus(along, 1.0, cross(across, normal)))
    frame = (first, cross(normal, first), normal)
    spans = (times(frame, along), times(frame, across), times(frame, hourglass))
    put_vector(deformation, 0, (spans[0][0] - 1.0, spans[1][1] - 1.0, 2.0 * spans[0][1]))
    put_vector(deformation, 3, spans[2])
    for i in range(4):
        for k in range(3):
            put_vector(corners, 9 * i + 3 * k, times(frame, times(triad(turns, i), row_of(data.axes, e, k))))
        x, y, d = triad(corners, i)
        gain = 3.0 / (2.0 + d[2])  # turns the sine of the tilt into the angle, to fifth order
        put_vector(deformation, 6 + 3 * i, (gain * d[0], gain * d[1], 0.5 * (x[1] - y[0])))
    return frame, spans


@inlined
def deform_slightly(
    data: ShellData, task: Task, e: int, frame: Triad, spans: Triad, arms: Floats, deformation: Floats
) -> None:
    """The deformations where displacements are small, and the spans are still the frame's own axes."""
    along = across = hourglass = spans[2]
    for i in range(4):
        spin = _at_nodes(data, e, i, task.motion, 6, 3)
        shift = times(frame, plus(_at_nodes(data, e, i, task.motion, 6, 0), 1.0, cross(spin, row(arms, i))))
        along = plus(along, data.shape[e, 0, i], shift)
        across = plus(across, data.shape[e, 1, i], shift)
        hourglass = plus(hourglass, data.shape[e, 2, i], shift)
        put_vector(deformation, 6 + 3 * i, times(frame, spin))
    put_vector(deformation, 0, (along[0], across[1], along[1] + across[0]))
    put_vector(deformation, 3, hourglass)
    for i in range(4):
        x, y, z = vector_at(deformation, 6 + 3 * i, 1)
        put_vector(deformation, 6 + 3 * i, (y + along[2], across[2] - x, z - 0.5 * (along[1] - across[0])))


@inlined
def spin_gradients(corners: Floats, gradients: Floats) -> None:
    """How each corner's three deformations change with its spin in the frame."""
    for i in range(4):
        x, y, d = triad(corners, i)
        gain, zero = 3.0 / (2.0 + d[2]), lanes(0.0)
        fall = -gain * gain / 3.0
        put_vector(gradients, 9 * i, cross(d, (gain, zero, fall * d[0])))
        put_vector(gradients, 9 * i + 3, cross(d, (zero, gain, fall * d[1])))
        put_vector(gradients, 9 * i + 6, (-0.5 * x[2], -0.5 * y[2], 0.5 * (x[0] + y[1])))


@inlined
def to_local(gradients: Floats, source: Floats, at: int, stride: int, target: Floats, to: int) -> None:
    """From forces on the deformations, ``stride`` apart, to those on the local motions."""
    for k in range(6):
        put(target, to + k, item(source, at + k * stride))
    for i in range(4):
        on_corner = vector_at(source, at + (6 + 3 * i) * stride, stride)
        put_vector(target, to + 6 + 3 * i, combine(triad(gradients, i), on_corner))
    for k in range(3):
        put(target, to + SPIN + k, 0.0)


@inlined
def balance(spans: Triad, source: Floats, at: int, stride: int) -> Triad:
    """From forces on the local motions, those on the spans that leave no torque on the frame."""
    force, on_hourglass = vector_at(source, at, stride), vector_at(source, at + 3 * stride, stride)
    torque = plus(cross(spans[2], on_hourglass), -1.0, vector_at(source, at + SPIN * stride, stride))
    for i in range(4):
        torque = plus(torque, 1.0, vector_at(source, at + (6 + 3 * i) * stride, stride))
    xx, xy, yy = spans[0][0], spans[0][1], spans[1][1]
    inverse, trace = 1.0 / (xx * yy - xy * xy), -1.0 / (xx + yy)
    skew = (torque[2] + (xx - yy) * force[2] + xy * (force[1] - force[0])) * trace
    return (
        (force[0], force[2] + skew, (yy * torque[1] + xy * torque[0]) * inverse),
        (force[2] - skew, force[1], -(xx * torque[0] + xy * torque[1]) * inverse),
        on_hourglass,
    )


@inlined
def to_nodes(
    shape: Floats,
    frame: Triad,
    spans: Triad,
    arms: Floats,
    source: Floats,
    at: int,
    stride: int,
    target: Floats,
    to: int,
) -> None:
    """From forces on the local motions, ``stride`` apart, to those on the nodes."""
    local = balance(spans, source, at, stride)
    pulls = (combine(frame, local[0]), combine(frame, local[1]), combine(frame, local[2]))
    for i in range(4):
        pull = combine(pulls, vector_at(shape, i, 4))
        moment = combine(frame, vector_at(source, at + (6 + 3 * i) * stride, stride))
        put_vector(target, to + 6 * i, pull)
        put_vector(target, to + 6 * i + 3, plus(moment, 1.0, cross(row(arms, i), pull)))


@inlined
def _corner_hessian(corner: Triad, on_corner: Vector, hessian: Floats) -> None:
    """The second derivative, by a corner's spin, of the work of its two bending moments and its torque."""
    (x, y, d), (tilt_x, tilt_y, torque) = corner, on_corner
    gain, zero = 3.0 / (2.0 + d[2]), lanes(0.0)
    fall = -gain * gain / 3.0
    work = tilt_x * d[0] + tilt_y * d[1]
    fill(hessian, 0.0)
    add_turning_stiffness(hessian, 0, d, (gain * tilt_x, gain * tilt_y, fall * work))
    add_turning_stiffness(hessian, 0, x, (zero, 0.5 * torque, zero))
    add_turning_stiffness(hessian, 0, y, (-0.5 * torque, zero, zero))
    rise = (d[1], -d[0], zero)
    lean = plus(scaled(fall, cross(d, (tilt_x, tilt_y, zero))), -work * fall * gain / 3.0, rise)
    for a in range(3):
        for b in range(3):
            hessian[a, b] += lean[a] * rise[b] + rise[a] * lean[b]


@inlined
def _couple(matrix: Floats, motion: int, weight: Lanes, torque: Vector) -> None:
    for k in range(3):
        matrix[SPIN + k, motion] = matrix[motion, SPIN + k] = weight * torque[k]


@inlined
def add_geometric_stiffness(
    weight: Lanes, spans: Triad, corners: Floats, force: Floats, local: Floats, matrix: Floats
) -> None:
    """Add it to the ``matrix`` of the local motions, given the forces on the deformations and on those.

    With w the frame's spin, p the forces on the spans s, and m the moments on the corners' spins r, the
    second variation is 2 w . sum (p x ds) + w . sum (m x r) + sum r' H r, less the spans' own turning
    stiffness in w.
    """
    pulls, hessian, zero, one = balance(spans, local, 0, 1), _matrix3(), lanes(0.0), lanes(1.0)
    axes = ((one, zero, zero), (zero, one, zero), (zero, zero, one))
    fill(hessian, 0.0)
    for v in range(3):
        add_turning_stiffness(hessian, 0, spans[v], pulls[v])
    for k in range(3):
        put_vector(matrix, WIDTH * (SPIN + k) + SPIN, scaled(-weight, row(hessian, k)))
        _couple(matrix, 3 + k, weight, cross(pulls[2], axes[k]))
    _couple(matrix, 0, weight, cross(pulls[0], axes[0]))
    _couple(matrix, 1, weight, cross(pulls[1], axes[1]))
    _couple(matrix, 2, 0.5 * weight, plus(cross(pulls[0], axes[1]), 1.0, cross(pulls[1], axes[0])))
    for i in range(4):
        first = 6 + 3 * i
        _corner_hessian(triad(corners, i), vector_at(force, first, 1), hessian)
        for a in range(3):
            _couple(matrix, first + a, 0.5 * weight, cross(vector_at(local, first, 1), axes[a]))
            for b in range(3):
                matrix[first + a, first + b] += weight * hessian[a, b]
