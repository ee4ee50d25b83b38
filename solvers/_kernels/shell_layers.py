"""A shell's layers: from the strains at its Gauss points to their resultants and moduli.

At the height z, in thicknesses, the strain changes by de + z dk in the plane and by dg across it. With S the
stress, C its tangent and V a Gauss point's volume,

    N = V int S dz      M = V int z S dz      D = int (1, z)' C (1, z) dz
"""

import math

import numpy as np

from solvers._kernels import shell_data as column
from solvers._kernels.jit import inlined
from solvers._kernels.lanes import Lanes, any_lane, lanes, larger, stack_lanes, where
from solvers._kernels.shell_data import MODES, ShellData
from solvers._kernels.shell_section import (
    conjugate_forces,
    find_modes,
    present_shape,
    section_stiffness,
    strain_change,
)
from solvers._kernels.six import item
from solvers._kernels.steel import (
    consistent_moduli,
    mises_squared,
    return_to_yield,
    shell_moduli,
    void_growth_rate,
)
from solvers._kernels.steel_data import LAYERS, POINTS, Steels
from solvers._kernels.task import Task
from solvers.model import Floats

# Simpson's rule is exact in elastic and in fully plastic bending.
HEIGHT = np.linspace(-0.5, 0.5, LAYERS)
SHARE = np.array([1.0, *[4.0, 2.0] * (LAYERS // 2 - 1), 4.0, 1.0]) / (3 * (LAYERS - 1))

per_point = stack_lanes(POINTS)
five_per_point = stack_lanes(POINTS, 5)
modes_of_pack = stack_lanes(MODES)
section_values = stack_lanes(4, 8)
section_moduli = stack_lanes(4, 9, 9)
_faces = stack_lanes(2, 5)


@inlined
def stays_elastic(data: ShellData, steels: Steels, e: int, strain: Floats, resultant: Floats) -> bool:
    """Fill ``resultant`` from the two faces alone, which is right for as long as neither has yielded."""
    m = data.material[e]
    moduli, faces = shell_moduli(steels, m), _faces()
    for g in range(4):
        bottom, top, half = 6 * (POINTS * e + g), 6 * (POINTS * e + POINTS - 4 + g), 0.5 * data.volume[e, g]
        for c in range(5):
            mean = moduli[c] * strain[g, c if c < 3 else c + 3]
            bending = 0.5 * moduli[c] * strain[g, 3 + c] if c < 3 else lanes(0.0)
            faces[0, c] = item(data.history, bottom + c) + mean - bending
            faces[1, c] = item(data.history, top + c) + mean + bending
            resultant[g, c if c < 3 else c + 3] = half * (faces[1, c] + faces[0, c])
            if c < 3:
                resultant[g, 3 + c] = half / 6.0 * (faces[1, c] - faces[0, c])
        largest = larger(mises_squared(faces, 0), mises_squared(faces, 1))
        flowed = item(data.history, bottom + 5) + item(data.history, top + 5)
        if any_lane(largest > steels.strength[m] * steels.strength[m]) or any_lane(flowed > 0.0):
            return False
    return True


@inlined
def trial_stress(
    data: ShellData, steels: Steels, task: Task, e: int, strain: Floats, stress: Floats, before: Floats
) -> None:
    """S = S_0 + C_elastic (de + z dk) at every point, and its plastic strain ``before`` the step."""
    moduli, largest = shell_moduli(steels, data.material[e]), lanes(0.0)
    for p in range(POINTS):
        g, at = p % 4, 6 * (POINTS * e + p)
        for c in range(3):
            stress[p, c] = item(data.history, at + c) + moduli[c] * (
                strain[g, c] + HEIGHT[p // 4] * strain[g, 3 + c]
            )
        for c in range(3, 5):
            stress[p, c] = item(data.history, at + c) + moduli[c] * strain[g, 3 + c]
        before[p] = item(data.history, at + 5)
    if task.report:
        for p in range(POINTS):
            largest = larger(largest, mises_squared(stress, p))
        data.results[e, column.TRIAL_RATIO] = math.sqrt(largest) / steels.strength[data.material[e]]


@inlined
def integrate(data: ShellData, e: int, stress: Floats, resultant: Floats) -> None:
    for g in range(4):
        for c in range(5):
            force = moment = lanes(0.0)
            for layer in range(LAYERS):
                force += SHARE[layer] * stress[4 * layer + g, c]
                moment += SHARE[layer] * HEIGHT[layer] * stress[4 * layer + g, c]
            resultant[g, c if c < 3 else c + 3] = data.volume[e, g] * force
            if c < 3:
                resultant[g, 3 + c] = data.volume[e, g] * moment


@inlined
def integrate_moduli(diagonal: Floats, normal: Floats, moduli: Floats) -> None:
    """D, from the points' tangents C = diag(diagonal) - outer(normal, normal). Its ninth column is zero."""
    for g in range(4):
        for a in range(5):
            for b in range(a + 1):
                plain = first = second = lanes(0.0)
                own = 1.0 if a == b else 0.0
                for layer in range(LAYERS):
                    p, share, z = 4 * layer + g, SHARE[layer], HEIGHT[layer]
                    entry = own * diagonal[p, a] - normal[p, a] * normal[p, b]
                    plain += share * entry
                    first += share * z * entry
                    second += share * z * z * entry
                i, j = a if a < 3 else a + 3, b if b < 3 else b + 3
                moduli[g, i, j] = moduli[g, j, i] = plain
                if b < 3:
                    moduli[g, i, b + 3] = moduli[g, b + 3, i] = first
                if a < 3:
                    moduli[g, a + 3, b] = moduli[g, b, a + 3] = first
                    moduli[g, a + 3, b + 3] = moduli[g, b + 3, a + 3] = second
        for a in range(9):
            moduli[g, a, 8] = moduli[g, 8, a] = 0.0


@inlined
def report(data: ShellData, e: int, strength: float, stress: Floats, gain: Floats, before: Floats) -> None:
    """Fill the shells' rows of results. ``gain`` is the step's equivalent plastic strain."""
    largest = most = volume = yielded = hydrostatic = lanes(0.0)
    mean = lanes(1e-300)
    for p in range(POINTS):
        weight = SHARE[p // 4] * data.volume[e, p % 4]
        mises, strain = math.sqrt(mises_squared(stress, p)), before[p] + gain[p]
        largest, most = larger(largest, mises), larger(most, strain)
        volume += weight
        yielded += where(strain > 0.0, weight, 0.0)
        hydrostatic += weight * stress[p, 0] * (2.0 / 3.0)
        mean += weight * mises
    data.results[e, column.MISES] = largest
    data.results[e, column.PLASTIC] = most
    data.results[e, column.YIELDED] = yielded / volume
    data.results[e, column.RATIO] = largest / strength
    data.results[e, column.TRIAXIALITY] = hydrostatic / mean


@inlined
def triaxiality(stress: Floats, p: int) -> Lanes:
    return stress[p, 0] * (2.0 / 3.0) / math.sqrt(mises_squared(stress, p) + 1e-60)


@inlined
def grow_voids(data: ShellData, e: int, stress: Floats, gain: Floats) -> None:
    """Add this step's void growth to each layer, and measure the shell across the crack that it would open.

    The crack is square to n, the worst layer's largest principal stress. With N the corners' shape functions,
    the length is 2 / sum |n . grad N|, which is a rectangle's side along n (after Oliver, 1989).
    """
    volume = data.volume[e, 0] + data.volume[e, 1] + data.volume[e, 2] + data.volume[e, 3]
    worst = lanes(-1.0)
    difference = shear = flowing = lanes(0.0)
    for layer in range(LAYERS):
        own_difference = own_shear = own_gain = lanes(0.0)
        for g in range(4):
            p = 4 * layer + g
            own_difference, own_shear = own_difference + stress[p, 1], own_shear + stress[p, 2]
            own_gain += gain[p]
            if any_lane(gain[p] > 0.0):
                rate = void_growth_rate(triaxiality(stress, p))
                data.void_growth[e, layer] += rate * gain[p] * data.volume[e, g] / volume
        is_worse = data.void_growth[e, layer] > worst
        worst = larger(data.void_growth[e, layer], worst)
        difference, shear = where(is_worse, own_difference, difference), where(is_worse, own_shear, shear)
        flowing = where(is_worse, own_gain, flowing)
    radius = math.sqrt(difference * difference + shear * shear)
    cosine = where(radius > 0.0, difference / radius, 1.0)  # of twice the angle of n
    x, y = math.sqrt(larger(0.5 + 0.5 * cosine, 0.0)), math.sqrt(larger(0.5 - 0.5 * cosine, 0.0))
    y, slopes = where(shear < 0.0, -y, y), lanes(0.0)
    for i in range(4):
        slopes += abs(x * data.shape[e, 0, i] + y * data.shape[e, 1, i])
    kept = data.results[e, column.TEARING_LENGTH]  # by a shell that unloads
    data.results[e, column.TEARING_LENGTH] = where(flowing > 0.0, 2.0 / slopes, kept)


@inlined
def remember(data: ShellData, e: int, modes: Floats, stress: Floats, gain: Floats) -> None:
    for k in range(MODES):
        data.modes[e, k] = modes[k]
    for p in range(POINTS):
        for c in range(5):
            data.history[e, p, c] = stress[p, c]
        data.history[e, p, 5] += gain[p]


@inlined
def respond(
    data: ShellData,
    steels: Steels,
    task: Task,
    e: int,
    deformation: Floats,
    force: Floats,
    stiffness: Floats,
    half: Floats,
) -> None:
    """Fill ``force``, and ``stiffness`` if the task asks for a tangent."""
    m, modes, strain, resultant = data.material[e], modes_of_pack(), section_values(), section_values()
    shape = present_shape(deformation, steels.kinks[m] > 0 and not task.linear)
    find_modes(data, e, deformation, modes)
    strain_change(data, e, modes, shape, strain)
    if task.tangent or task.report or not stays_elastic(data, steels, e, strain, resultant):
        stress, flow, slope, before, gain = (
            five_per_point(),
            per_point(),
            per_point(),
            per_point(),
            per_point(),
        )
        trial_stress(data, steels, task, e, strain, stress, before)
        return_to_yield(steels, m, before, stress, flow, slope)
        integrate(data, e, stress, resultant)
        if task.tangent:
            diagonal, normal, moduli = five_per_point(), five_per_point(), section_moduli()
            consistent_moduli(steels, m, stress, flow, slope, diagonal, normal)
            integrate_moduli(diagonal, normal, moduli)
            section_stiffness(data, e, shape, task.material, moduli, stiffness, half)
        if task.report:
            for p in range(POINTS):
                gain[p] = flow[p] * math.sqrt(mises_squared(stress, p))
            report(data, e, steels.strength[m], stress, gain, before)
            if task.commit:
                grow_voids(data, e, stress, gain)
                remember(data, e, modes, stress, gain)
    conjugate_forces(data, e, deformation, shape, resultant, force)
