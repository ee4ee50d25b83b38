"""Von Mises plasticity with piecewise-linear isotropic hardening, by backward Euler.

A shell's strains are (exx + eyy, exx - eyy, gxy, gxz, gyz) and its stresses their conjugates. In these both
elasticity and the yield function are diagonal, so the return is one scalar equation at each point.
This is the plane-stress return of Simo and Taylor (1986), with the transverse shears added. With s the
stresses, G their moduli, w = (1, 3, 3, 3, 3), p the equivalent plastic strain and Y(p) the strength,

    mises^2 = sum w s^2        s = s_trial / (1 + w G flow)        mises = Y(p_0 + flow mises)
"""

import math

from numba.core import types

from solvers._kernels.jit import inlined, stack_array
from solvers._kernels.lanes import Lanes, any_lane, lanes, larger, stack_lanes, where
from solvers._kernels.steel_data import POINTS, Steels
from solvers.model import Floats

SHEAR_FACTOR = 5.0 / 6.0
LEAST_HARDENING = 1e-6  # of Young's modulus, in the tangent only: a plateau must not make it singular

_per_point = stack_lanes(POINTS)
list_of_points = stack_array(POINTS, of=types.int64)


@inlined
def shell_moduli(steels: Steels, m: int) -> tuple[float, float, float, float, float]:
    """E / 2 (1 - nu) for the change of area, G in the plane, and 5 G / 6 across it."""
    shear = 0.5 * steels.young[m] / (1.0 + steels.poisson[m])
    across = SHEAR_FACTOR * shear
    return 0.5 * steels.young[m] / (1.0 - steels.poisson[m]), shear, shear, across, across


@inlined
def mises_squared(stress: Floats, p: int) -> Lanes:
    """sum w s^2, at the point ``p``."""
    shears = stress[p, 1] * stress[p, 1] + stress[p, 2] * stress[p, 2]
    shears += stress[p, 3] * stress[p, 3] + stress[p, 4] * stress[p, 4]
    return stress[p, 0] * stress[p, 0] + 3.0 * shears


@inlined
def _harden(steels: Steels, m: int, kinks: int, strain: Lanes) -> tuple[Lanes, Lanes]:
    """Y(p) = Y(0) + the sum over the kinks passed of (change of slope) (p - p_kink), and its slope."""
    strength, slope = lanes(steels.strength[m]), lanes(0.0)
    for k in range(kinks):
        start = steels.kink_strain[m, k]
        change = where(strain >= start, steels.kink_slope[m, k], 0.0)
        strength, slope = strength + change * (strain - start), slope + change
    return strength, slope


@inlined
def _kinks_reached(steels: Steels, m: int, strain: Lanes) -> int:
    count = 0
    while count < steels.kinks[m] and any_lane(strain >= steels.kink_strain[m, count]):
        count += 1
    return count


@inlined
def _reliefs(c0: float, c1: float, c2: float, flow: Lanes) -> tuple[Lanes, Lanes, Lanes]:
    """1 / (1 + c flow) for each c, by one division."""
    d0, d1, d2 = 1.0 + c0 * flow, 1.0 + c1 * flow, 1.0 + c2 * flow
    inverse = 1.0 / (d0 * d1 * d2)
    return inverse * d1 * d2, inverse * d0 * d2, inverse * d0 * d1


@inlined
def return_to_yield(
    steels: Steels, m: int, before: Floats, stress: Floats, flow: Floats, slope: Floats
) -> None:
    """Bring the trial stresses of a pack back to the yield surface.

    ``before`` is the equivalent plastic strain, ``flow`` becomes its increment over the von Mises stress,
    and ``slope``, where there is flow, the hardening modulus. The points that have not settled take a step
    each in turn, so that the processor can overlap their divisions.
    """
    unsettled, count, most = list_of_points(), 0, lanes(0.0)
    for p in range(POINTS):
        most = larger(most, before[p])
    kinks = _kinks_reached(steels, m, most)
    for p in range(POINTS):
        strength, _ = _harden(steels, m, kinks, before[p])
        flow[p], unsettled[count] = 0.0, p
        count += any_lane(mises_squared(stress, p) > strength * strength)
    if count == 0:
        return

    moduli, mises, fall = shell_moduli(steels, m), _per_point(), _per_point()
    c0, c1, c2 = moduli[0], 3.0 * moduli[1], 3.0 * moduli[3]
    for _ in range(40):
        for k in range(count):
            p = unsettled[k]
            r0, r1, r2 = _reliefs(c0, c1, c2, flow[p])
            mean = stress[p, 0] * stress[p, 0] * r0 * r0 + 1e-60
            plane = 3.0 * (stress[p, 1] * stress[p, 1] + stress[p, 2] * stress[p, 2]) * r1 * r1
            across = 3.0 * (stress[p, 3] * stress[p, 3] + stress[p, 4] * stress[p, 4]) * r2 * r2
            mises[p] = math.sqrt(mean + plane + across)
            fall[p] = c0 * r0 * mean + c1 * r1 * plane + c2 * r2 * across
            most = larger(most, before[p] + flow[p] * mises[p])
        kinks, left = _kinks_reached(steels, m, most), 0
        for k in range(count):
            # Newton on strength / mises - 1, which is nearly linear in the flow.
            p = unsettled[k]
            gain, square = flow[p] * mises[p], mises[p] * mises[p]
            strength, slope[p] = _harden(steels, m, kinks, before[p] + gain)
            rate = fall[p] * (strength - slope[p] * gain) + slope[p] * square * mises[p]
            better = larger(flow[p] + (mises[p] - strength) * square / rate, 0.0)
            unsettled[left] = p
            left += any_lane(abs(better - flow[p]) * c1 > 1e-5 * (1.0 + c1 * better))
            flow[p] = better
        count = left
        if count == 0:
            break
    for p in range(POINTS):
        r0, r1, r2 = _reliefs(c0, c1, c2, flow[p])
        stress[p, 0] *= r0
        for c in range(1, 5):
            stress[p, c] *= r1 if c < 3 else r2


@inlined
def consistent_moduli(
    steels: Steels, m: int, stress: Floats, flow: Floats, slope: Floats, diagonal: Floats, normal: Floats
) -> None:
    """The tangent at each point, as ``diag(diagonal) - outer(normal, normal)``.

    With H the hardening modulus, diagonal = G / (1 + w G flow), and normal = diagonal w s over the root of
    sum diagonal (w s)^2 + mises^2 H / (1 - H flow).
    """
    moduli, least = shell_moduli(steels, m), LEAST_HARDENING * steels.young[m]
    for p in range(POINTS):
        if not any_lane(flow[p] > 0.0):
            for c in range(5):
                diagonal[p, c], normal[p, c] = moduli[c], 0.0
            continue
        hardening = where(abs(slope[p]) > least, slope[p], least)
        size = mises_squared(stress, p) * hardening / (1.0 - hardening * flow[p]) + 1e-60
        reliefs = _reliefs(moduli[0], 3.0 * moduli[1], 3.0 * moduli[3], flow[p])
        for c in range(5):
            weighted = (1.0 if c == 0 else 3.0) * stress[p, c]
            diagonal[p, c] = moduli[c] * reliefs[(c + 1) // 2]
            normal[p, c] = diagonal[p, c] * weighted
            size += normal[p, c] * weighted
        size = where(flow[p] > 0.0, 1.0 / math.sqrt(size), 0.0)
        for c in range(5):
            normal[p, c] *= size


@inlined
def void_growth_rate(triaxiality: Lanes) -> Lanes:
    """How fast voids grow with plastic strain, as a multiple of their rate in plain tension.

    Tornqvist's RTCL criterion (2003): exp(1.5 T - 0.5) from plain tension up, after Rice and Tracey; below
    that, the largest principal stress over the von Mises stress, after Cockcroft and Latham.
    """
    exponent, growth = 1.5 * triaxiality - 0.5, lanes(1.0)
    for term in range(12, 0, -1):  # the exponential's series: in plane stress the exponent is at most a half
        growth = 1.0 + exponent * (1.0 / term) * growth
    principal = 1.5 * triaxiality + math.sqrt(larger(1.0 / 3.0 - 0.75 * triaxiality * triaxiality, 0.0))
    return where(triaxiality >= 1.0 / 3.0, growth, larger(principal, 0.0))


@inlined
def fibre_stress(steels: Steels, m: int, trial: float, before: float) -> tuple[float, float, float]:
    """The stress, the tangent modulus and the gain in plastic strain of a fibre.

    On the hardening segment of slope H that it ends on, gain = (|trial| - Y(before)) / (E + H), and the
    tangent is E H / (E + H).
    """
    young = steels.young[m]
    size = abs(trial)
    if size <= steels.strength[m]:
        return trial, young, 0.0
    intercept, slope, gain = steels.strength[m], 0.0, 0.0
    for k in range(steels.kinks[m]):
        if k > 0 and before + max(gain, 0.0) < steels.kink_strain[m, k]:
            break
        slope += steels.kink_slope[m, k]
        intercept += steels.kink_slope[m, k] * (before - steels.kink_strain[m, k])
        gain = (size - intercept) / (young + slope)
    if gain <= 0.0:
        return trial, young, 0.0
    modulus = (
        young * slope / (young + slope) if abs(slope) > LEAST_HARDENING * young else LEAST_HARDENING * young
    )
    return math.copysign(size - young * gain, trial), modulus, gain
