"""The force in a length of fillet weld, from its slip in its own axes: opening, along it, across it."""

import math

from solvers._kernels.connector_data import FIRST_YIELD, TRANSVERSE_GAIN, WeldData
from solvers._kernels.jit import inlined
from solvers._kernels.vectors import Vector
from solvers.model import Floats

_NEWTON_STEPS = 20


@inlined
def _curve(progress: float) -> tuple[float, float]:
    """f(p) = [p (1.9 - 0.9 p)]^0.3, held at one past p = 1, and its slope."""
    if progress >= 1.0:
        return 1.0, 0.0
    base = progress * (1.9 - 0.9 * progress)
    value = base**0.3
    return value, 0.3 * value * (1.9 - 1.8 * progress) / base


@inlined
def _remember(data: WeldData, w: int, elastic: Vector, flow: float) -> None:
    """Keep a converged state. ``elastic`` is the scaled elastic slip, and ``flow`` times it the plastic."""
    slip = (elastic[0] / TRANSVERSE_GAIN, elastic[1], elastic[2] / TRANSVERSE_GAIN)
    size = math.sqrt(elastic[0] * elastic[0] + elastic[1] * elastic[1] + elastic[2] * elastic[2])
    length = math.sqrt(slip[0] * slip[0] + slip[1] * slip[1] + slip[2] * slip[2])
    across = TRANSVERSE_GAIN * math.sqrt(elastic[0] * elastic[0] + elastic[2] * elastic[2])
    angle = math.degrees(math.atan2(across, abs(elastic[1])))
    at_fracture = min(1.087 * (angle + 6.0) ** -0.65, 0.17) * data.leg[w]
    for k in range(3):
        data.plastic[w, k] += flow * slip[k]
    data.progress[w] += data.rate[w] * flow * size
    data.spent[w] += flow * length / at_fracture
    data.damage[w] = data.spent[w] + length / at_fracture
    if size > 0.0:
        data.rate[w] = length / size / (0.209 * (angle + 2.0) ** -0.32 * data.leg[w])


@inlined
def weld_force(data: WeldData, w: int, moved: Vector, closed: bool, commit: bool, moduli: Floats) -> Vector:
    """Plasticity on the ellipsoid F_along² + (F_opening² + F_across²) / 1.5² = (R f(p))², by radial return.

    Slips are scaled by (1.5, 1, 1.5) and forces divided by it, which makes the ellipsoid a sphere. For a
    force at θ degrees to a weld of leg w, p grows by the slip over Δ_m = 0.209 (θ + 2)^-0.32 w, and the
    damage by the slip over Δ_u = 1.087 (θ + 6)^-0.65 w, at most 0.17 w. These and f(p) are Lesik and
    Kennedy's, as in AISC 360, J2.4. θ in Δ_m is the last step's, so that a step has an energy.

    A joint that closes further than it was at rest bears elastically. With ``closed``, nothing yields.
    """
    stiffness, scale = data.stiffness[w], (TRANSVERSE_GAIN, 1.0, TRANSVERSE_GAIN)
    bears = moved[0] < 0.0
    trial = (
        scale[0] * (max(moved[0], 0.0) - data.plastic[w, 0]),
        moved[1] - data.plastic[w, 1],
        scale[2] * (moved[2] - data.plastic[w, 2]),
    )
    squared = trial[0] * trial[0] + trial[1] * trial[1] + trial[2] * trial[2]
    size, strength = math.sqrt(squared), data.strength[w]
    share, slope = _curve(data.progress[w])
    kept, softened = 1.0, 0.0
    if stiffness * size > strength * share and not closed:
        flow = 0.0
        for _ in range(_NEWTON_STEPS):
            excess = stiffness * (size - flow) - strength * share
            if excess <= 1e-12 * strength:
                break
            flow += excess / (stiffness + strength * data.rate[w] * slope)
            share, slope = _curve(data.progress[w] + data.rate[w] * flow)
        hardening = strength * data.rate[w] * slope
        kept = strength * share / (stiffness * size)
        softened = (hardening / (stiffness + hardening) - kept) / squared
    for i in range(3):
        for j in range(3):
            moduli[i, j] = stiffness * scale[i] * scale[j] * softened * trial[i] * trial[j]
        moduli[i, i] += stiffness * scale[i] * scale[i] * kept
        data.forces[w, i] = stiffness * scale[i] * kept * trial[i]
    if bears:
        data.forces[w, 0] += data.bearing[w] * moved[0]
        moduli[0, 0] = data.bearing[w]
        moduli[0, 1] = moduli[1, 0] = moduli[0, 2] = moduli[2, 0] = 0.0
    data.trial_ratio[w] = stiffness * size / (strength * _curve(FIRST_YIELD)[0]) if strength > 0.0 else 0.0
    if commit and strength > 0.0:
        _remember(data, w, (kept * trial[0], kept * trial[1], kept * trial[2]), 1.0 / kept - 1.0)
    return data.forces[w, 0], data.forces[w, 1], data.forces[w, 2]
