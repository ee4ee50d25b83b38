"""The two-node beam. Its deformations are angles between the chord and the triads at its ends."""

import math

from solvers._kernels.beam_data import BeamData
from solvers._kernels.beam_section import report, respond
from solvers._kernels.jit import inlined, kernel, stack_array
from solvers._kernels.steel_data import Steels
from solvers._kernels.task import Task
from solvers._kernels.vectors import Vector, cross, dot, fill, plus, row, row_of, scaled, times, triad
from solvers.model import Floats

_NUDGE = 1e-6  # radians, or lengths of the beam: the geometric stiffness is a central difference

_six = stack_array(6)
_moduli = stack_array(5, 5)
_rates = stack_array(6, 12)
_ends = stack_array(2, 4, 3)


@inlined
def _place(data: BeamData, task: Task, e: int, freedom: int, nudge: float, ends: Floats) -> None:
    """Each end's shift, arm, y axis and z axis, with one freedom nudged."""
    for i in range(2):
        node = data.nodes[e, i]
        k = freedom - 6 * i
        push = (nudge if k == 0 else 0.0, nudge if k == 1 else 0.0, nudge if k == 2 else 0.0)
        spin = (nudge if k == 3 else 0.0, nudge if k == 4 else 0.0, nudge if k == 5 else 0.0)
        for v in range(3):
            turned = times(
                triad(task.turns, node), row_of(data.arms, e, i) if v == 0 else row_of(data.axes, e, v)
            )
            ends[i, v + 1, 0], ends[i, v + 1, 1], ends[i, v + 1, 2] = plus(turned, 1.0, cross(spin, turned))
        shift = plus(plus(row_of(ends, i, 1), -1.0, row_of(data.arms, e, i)), 1.0, push)
        ends[i, 0, 0], ends[i, 0, 1], ends[i, 0, 2] = plus(
            shift, 0.0 if task.linear else 1.0, row(task.motion, node)
        )


@inlined
def _add(rates: Floats, r: int, first: int, factor: float, vector: Vector) -> None:
    for c in range(3):
        rates[r, first + c] += factor * vector[c]


@inlined
def _deform(data: BeamData, e: int, ends: Floats, strain: Floats, rates: Floats) -> None:
    """The section's five strains and the rate of twist, with their derivatives by the 12 freedoms.

    With the chord's length l (L at rest) and the ends' angles a_1 and a_2 to it, a cubic has the mean
    curvature k = (a_2 - a_1) / L, which rises by r = 3 (a_1 + a_2) / L from the middle to the second end.
    The stretch is l / L - 1 + L^2 (k^2 / 24 + r^2 / 360), less what shear takes of the last term.
    """
    rest = data.length[e]
    chord = plus(plus(row_of(ends, 1, 0), -1.0, row_of(ends, 0, 0)), rest, row_of(data.axes, e, 0))
    length = math.sqrt(dot(chord, chord))
    along = scaled(1.0 / length, chord)
    fill(rates, 0.0)
    for r in range(6):
        strain[r] = 0.0
    strain[0] = length / rest - 1.0
    _add(rates, 0, 6, 1.0 / rest, along)
    for i in range(2):
        for about in range(2):
            axis = scaled(1.0 - 2.0 * about, row_of(ends, i, 3 - about))
            sine = dot(along, axis)
            secant = 1.0 / math.sqrt(1.0 - sine * sine)
            for rise in range(2):
                r, weight = 1 + about + 2 * rise, (3.0 if rise else 2.0 * i - 1.0) / rest
                strain[r] += weight * math.asin(sine)
                _add(rates, r, 6, weight * secant / length, plus(axis, -sine, along))
                _add(rates, r, 6 * i + 3, weight * secant, cross(axis, along))
    y0, z0, y1, z1 = row_of(ends, 0, 2), row_of(ends, 0, 3), row_of(ends, 1, 2), row_of(ends, 1, 3)
    sine = 0.5 * (dot(y1, z0) - dot(z1, y0))
    strain[5] = math.asin(sine) / rest
    for i in range(2):
        weight = (i - 0.5) / (rest * math.sqrt(1.0 - sine * sine))
        _add(rates, 5, 6 * i + 3, weight, plus(cross(y1, z0), -1.0, cross(z1, y0)))
    for r in range(1, 5):  # the bent axis is longer than its chord
        bowing = rest * rest / 24.0 if r < 3 else data.bowing[e, r - 3]
        strain[0] += bowing * strain[r] * strain[r]
        for j in range(12):
            rates[0, j] += 2.0 * bowing * strain[r] * rates[r, j]
    for r in range(6):
        pull = (rates[r, 6], rates[r, 7], rates[r, 8])
        _add(rates, r, 0, -1.0, pull)
        for i in range(2):
            _add(rates, r, 6 * i + 3, 2.0 * i - 1.0, cross(row_of(ends, i, 1), pull))


@kernel
def evaluate_beams(data: BeamData, steels: Steels, task: Task, matrices: Floats) -> None:
    """A corotational beam (Crisfield, Non-linear Finite Element Analysis of Solids and Structures, vol. 2).

    With the strains' rates B and the section's forces s and moduli D, the nodal forces are L B^T s, and the
    tangent is L B^T D B plus the geometric stiffness L s . dB.
    """
    total, strain, force, moduli = _six(), _six(), _six(), _moduli()
    rates, ends = _rates(), _ends()
    for e in range(len(data.length)):
        rest = data.length[e]
        # Pass 0 is the beam as it stands. Each later pair nudges one freedom both ways.
        for nudged in range(25 if task.tangent and task.geometric != 0.0 else 1):
            freedom = (nudged - 1) // 2
            nudge = (_NUDGE if nudged % 2 else -_NUDGE) * (rest if freedom % 6 < 3 else 1.0)
            _place(data, task, e, freedom, nudge, ends)
            _deform(data, e, ends, total, rates)
            if nudged > 0:
                for j in range(12):
                    change = 0.0
                    for r in range(6):
                        change += 0.25 * task.geometric * rest * force[r] * rates[r, j] / nudge
                    matrices[e, freedom // 6, j // 6, freedom % 6, j % 6] += change
                    matrices[e, j // 6, freedom // 6, j % 6, freedom % 6] += change
                continue
            if task.linear:
                for r in range(6):
                    total[r] = 0.0
                    for j in range(12):
                        total[r] += rates[r, j] * task.motion[data.nodes[e, j // 6], j % 6]
            total[0] += data.shortening[e]
            respond(data, steels, e, total, strain, force, moduli)
            force[5] = data.torsion[e] * total[5]
            for j in range(12):
                pull = 0.0
                for r in range(6):
                    pull += rest * force[r] * rates[r, j]
                data.forces[e, j // 6, j % 6] = pull
            if task.tangent:
                for i in range(12):
                    for j in range(12):
                        entry = rates[5, i] * data.torsion[e] * rates[5, j]
                        for r in range(5):
                            for s in range(5):
                                entry += rates[r, i] * moduli[r, s] * rates[s, j]
                        matrices[e, i // 6, j // 6, i % 6, j % 6] = task.material * rest * entry
            if task.report:
                report(data, steels, e, strain, task.commit)
                sectional = (
                    force[0],
                    -6.0 * force[4] / rest,
                    6.0 * force[3] / rest,
                    force[5],
                    force[1],
                    force[2],
                )
                for c in range(6):
                    data.results[e, c] = sectional[c]
            if task.commit:
                data.shortening[e] += strain[0] - total[0]
                for r in range(5):
                    data.strain[e, r] = strain[r]
