# numba takes CyclicSteels wherever it takes Steels, by their fields.
# mypy: disable-error-code="arg-type"
"""Von Mises plasticity with updated Voce-Chaboche hardening (Hartloper, de Castro e Sousa and Lignos, 2021).

Stresses s, moduli G and weights w are those of ``_kernels.steel``. With the backstresses a_k, the equivalent
plastic strain p, and the direction of flow n = (s - sum a_k) / Y, for which sum w n^2 = 1,

    Y = Y_0 + Q (1 - exp(-b p)) - D (1 - exp(-a p))        da_k = (C_k n - gamma_k a_k) dp

Over a step that gains g in p, n is held at its final value. With e_k = exp(-gamma_k g), that gives

    a_k = e_k a_k0 + (1 - e_k) n C_k / gamma_k             n = (s_trial - sum e_k a_k0) / (B + w G g)

where B = Y + sum (1 - e_k) C_k / gamma_k. So the return is one scalar equation, exact in uniaxial stress.
"""

import math

from solvers._kernels.jit import inlined
from solvers._kernels.lanes import any_lane, lanes, larger, stack_lanes, where
from solvers._kernels.steel import LEAST_HARDENING, list_of_points, shell_moduli
from solvers._kernels.steel_data import POINTS, CyclicSteels
from solvers.model import Floats

_NEWTON_STEPS = 30

_five = stack_lanes(5)


@inlined
def decay(x: float) -> float:
    """exp(-x) for x >= 0, within 1e-8, in operations that vectorise."""
    y = x / 64.0
    value = 1.0 / (1.0 + y * (1.0 + y * (0.5 + y * (1.0 / 6.0 + y / 24.0))))
    for _ in range(6):
        value *= value
    return value


@inlined
def _strength(first: float, q: float, b: float, d: float, a: float, strain: float) -> tuple[float, float]:
    """Y and its slope."""
    rising, falling = q * decay(b * strain), d * decay(a * strain)
    return first + q - rising - d + falling, b * rising - a * falling


@inlined
def return_to_yield(
    steels: CyclicSteels,
    m: int,
    e: int,
    before: Floats,
    stress: Floats,
    gain: Floats,
    direction: Floats,
    radius: Floats,
    slope: Floats,
) -> None:
    """Bring the trial stresses of the pack ``e`` back to the yield surface.

    ``gain`` becomes g, ``direction`` n, ``radius`` B, and ``slope`` the hardening modulus along n.
    """
    shifted, recall, unsettled, count = _five(), _five(), list_of_points(), POINTS
    moduli, back = shell_moduli(steels, m), steels.shell_backstress
    c0, c1, c2 = moduli[0], 3.0 * moduli[1], 3.0 * moduli[3]
    first, q, b = steels.strength[m], steels.isotropic[m, 0], steels.isotropic[m, 1]
    d, a = steels.isotropic[m, 2], steels.isotropic[m, 3]
    for p in range(POINTS):
        gain[p], unsettled[p] = 0.0, p
    for attempt in range(_NEWTON_STEPS):
        for turn in range(count):
            p = unsettled[turn]
            radius[p], slope[p] = _strength(first, q, b, d, a, before[p] + gain[p])
        left = 0
        for turn in range(count):
            p = unsettled[turn]
            for c in range(5):
                shifted[c], recall[c] = stress[p, c], 0.0
            for k in range(steels.backstresses[m]):
                modulus, gamma = steels.kinematic[m, k, 0], steels.kinematic[m, k, 1]
                fading = decay(gamma * gain[p]) if attempt else lanes(1.0)
                radius[p] += modulus / gamma * (1.0 - fading)
                slope[p] += modulus * fading
                for c in range(5):
                    kept = fading * back[e, p, k, c]
                    shifted[c] -= kept
                    recall[c] += gamma * kept
            d0, d1, d2 = radius[p] + c0 * gain[p], radius[p] + c1 * gain[p], radius[p] + c2 * gain[p]
            inverse = 1.0 / (d0 * d1 * d2)
            r0, r1, r2 = inverse * d1 * d2, inverse * d0 * d2, inverse * d0 * d1
            n0, n1, n2, n3, n4 = (
                shifted[0] * r0,
                shifted[1] * r1,
                shifted[2] * r1,
                shifted[3] * r2,
                shifted[4] * r2,
            )
            direction[p, 0], direction[p, 1], direction[p, 2], direction[p, 3], direction[p, 4] = (
                n0,
                n1,
                n2,
                n3,
                n4,
            )
            mean, plane, across = n0 * n0 + 1e-60, 3.0 * (n1 * n1 + n2 * n2), 3.0 * (n3 * n3 + n4 * n4)
            square, weight = mean + plane + across, r0 * mean + r1 * plane + r2 * across
            if attempt == 0 and not any_lane(square > 1.0):
                continue
            recalled = r0 * n0 * recall[0] + 3.0 * r1 * (n1 * recall[1] + n2 * recall[2])
            recalled += 3.0 * r2 * (n3 * recall[3] + n4 * recall[4])
            slope[p] -= recalled / weight
            # Near the surface's centre n has no direction, and this slope could turn the step round.
            rate = c0 * r0 * mean + c1 * r1 * plane + c2 * r2 * across
            rate += larger(slope[p] * weight, -0.5 * rate)
            # Newton on 1 / |n| - 1, which is nearly linear in the gain.
            better = larger(gain[p] + (math.sqrt(square) - 1.0) * square / rate, 0.0)
            unsettled[left] = p
            left += any_lane(abs(better - gain[p]) * c1 > 1e-6 * d1)
            gain[p] = better
        count = left
        if count == 0:
            break
    for p in range(POINTS):
        for c in range(5):
            stress[p, c] -= moduli[c] * (1.0 if c == 0 else 3.0) * gain[p] * direction[p, c]


@inlined
def consistent_moduli(
    steels: CyclicSteels,
    m: int,
    gain: Floats,
    direction: Floats,
    radius: Floats,
    slope: Floats,
    diagonal: Floats,
    normal: Floats,
) -> None:
    """The tangent at each point, as ``diag(diagonal) - outer(normal, normal)``.

    With H the hardening modulus and d = B + w G g, diagonal = G B / d, and normal = w G n / d times the root
    of (B - g H) / sum w n^2 (H + w G) / d. Where a backstress lies across the flow, the exact tangent has a
    further term of the order gamma g, which is not symmetric and is left out.
    """
    moduli, least = shell_moduli(steels, m), LEAST_HARDENING * steels.young[m]
    for p in range(POINTS):
        if not any_lane(gain[p] > 0.0):
            for c in range(5):
                diagonal[p, c], normal[p, c] = moduli[c], 0.0
            continue
        hardening, size = larger(slope[p], least), lanes(1e-60)
        for c in range(5):
            modulus, weight = moduli[c], 1.0 if c == 0 else 3.0
            inverse = 1.0 / (radius[p] + weight * modulus * gain[p])
            diagonal[p, c] = modulus * radius[p] * inverse
            normal[p, c] = weight * modulus * direction[p, c] * inverse
            size += weight * direction[p, c] * direction[p, c] * (hardening + weight * modulus) * inverse
        size = where(gain[p] > 0.0, math.sqrt(larger(radius[p] - gain[p] * hardening, 0.0) / size), 0.0)
        for c in range(5):
            normal[p, c] *= size


@inlined
def moved_backstress(steels: CyclicSteels, m: int, k: int, old: float, gain: float, towards: float) -> float:
    """One component of the backstress ``k`` at the step's end."""
    modulus, gamma = steels.kinematic[m, k, 0], steels.kinematic[m, k, 1]
    return old + (1.0 - decay(gamma * gain)) * (modulus / gamma * towards - old)


@inlined
def fibre_stress(
    steels: CyclicSteels, m: int, back: Floats, trial: float, before: float
) -> tuple[float, float, float]:
    """The stress, the tangent modulus and the signed gain in plastic strain of a fibre."""
    young, sense = steels.young[m], trial
    for k in range(steels.backstresses[m]):
        sense -= back[k]
    sense = math.copysign(1.0, sense)
    first, q, b = steels.strength[m], steels.isotropic[m, 0], steels.isotropic[m, 1]
    gain = slope = 0.0
    for _ in range(_NEWTON_STEPS):
        carried, slope = _strength(first, q, b, steels.isotropic[m, 2], steels.isotropic[m, 3], before + gain)
        for k in range(steels.backstresses[m]):
            moved = sense * moved_backstress(steels, m, k, back[k], gain, sense)
            carried += moved
            slope += steels.kinematic[m, k, 0] - steels.kinematic[m, k, 1] * moved
        excess = sense * trial - young * gain - carried
        if gain == 0.0 and excess <= 0.0:
            return trial, young, 0.0
        gain += excess / (young + slope)
        if abs(excess) <= 1e-9 * first:
            break
    slope = max(slope, LEAST_HARDENING * young)
    return trial - sense * young * gain, young * slope / (young + slope), sense * gain
