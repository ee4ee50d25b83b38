"""Forces of connectors, from the separation in their own axes: along the first, then across it."""

import math

from solvers._kernels.connector_data import ConnectorData
from solvers._kernels.jit import inlined
from solvers._kernels.vectors import Vector, dot, row, row_of
from solvers.model import Floats

STICK = 0.1  # a stuck contact's stiffness across its normal, as a share of that along it
INDENTED = 0.02  # of a contact's stiffness, past its strength
# Shares of the stiffness that are left in an open contact or clearance, so that loose parts stay in place.
OPEN_CONTACT = 1e-8
OPEN_CLEARANCE = 1e-6


@inlined
def _radial(moduli: Floats, a: float, b: float, size: float, tangent: float, secant: float) -> None:
    """The moduli of a force along (a, b): ``tangent`` in that direction, and ``secant`` across it."""
    excess = (tangent - secant) / (size * size) if size > 0.0 else 0.0
    moduli[1, 1], moduli[2, 2] = secant + excess * a * a, secant + excess * b * b
    moduli[1, 2] = moduli[2, 1] = excess * a * b


@inlined
def _press(
    data: ConnectorData, c: int, moved: Vector, bonded: bool, closed: bool, commit: bool, moduli: Floats
) -> Vector:
    """Penalty contact with Coulomb friction, by return mapping (Wriggers, Computational Contact Mechanics).

    With the penetration g less the indentation so far, the normal force is N = min(k g, (1 - h) F + h k g_0),
    where g_0 is the whole penetration, F the strength and h = ``INDENTED``. Across the normal the force is
    ``STICK`` k (s - s_p), scaled back to the friction limit, which the corrector keeps at mu N.
    """
    stiffness = data.stiffness[c]
    whole = data.gap[c] + moved[0]
    gap = whole + data.plastic[c]
    pressing = stiffness if gap <= 0.0 or bonded else 0.0
    pressure = -pressing * (moved[0] if bonded else gap)
    if not closed and pressure > 0.0 and data.softening[c] > 0.0:
        indenting = stiffness * ((1.0 - INDENTED) / data.softening[c] - INDENTED * whole)
        if indenting < pressure:
            pressure, pressing = indenting, INDENTED * stiffness
            if commit:
                data.plastic[c] = -whole - pressure / stiffness
    data.pressure[c] = pressure
    if pressing == 0.0 and not closed:
        pressing = stiffness * data.closing_force[0] / (data.closing_force[0] + stiffness * gap)
    moduli[0, 0] = pressing

    a, b = moved[1] - data.slip[c, 0], moved[2] - data.slip[c, 1]
    size = math.sqrt(a * a + b * b)
    tangent = secant = STICK * stiffness
    if data.friction_limit[c] <= 0.0:
        tangent = secant = 0.0
    elif secant * size > data.friction_limit[c]:
        tangent, secant = 0.0, data.friction_limit[c] / size
    _radial(moduli, a, b, size, tangent, secant)
    if commit:
        sliding = 1.0 - secant / (STICK * stiffness)
        data.slip[c, 0] += sliding * a
        data.slip[c, 1] += sliding * b
    return -pressure, secant * a, secant * b


@inlined
def contact_force(
    data: ConnectorData, c: int, moved: Vector, closed: bool, commit: bool, moduli: Floats
) -> Vector:
    """A point on a plane. With ``closed``, a contact that touches at rest cannot open."""
    force = _press(data, c, moved, closed and data.gap[c] <= 0.0, closed, commit, moduli)
    loose = OPEN_CONTACT * data.stiffness[c]
    for k in range(3):
        moduli[k, k] += loose
    return force[0] + loose * moved[0], force[1] + loose * moved[1], force[2] + loose * moved[2]


@inlined
def bearing_force(
    data: ConnectorData, c: int, moved: Vector, closed: bool, commit: bool, geometric: float, moduli: Floats
) -> Vector:
    """A point on a round pin: the contact of ``_press`` in polar coordinates. ``closed`` bonds it.

    At the distance r from the axis, the point has moved by r - r_0 along the normal n, and along the axis e.
    With their forces N and A, the force is N n + A e. It slides freely round the pin, along the tangent t,
    and the turning of n adds N / r t t to the moduli.

    A point that one step takes to the pin's far side has passed through it, and would feel nothing there. Its
    force is then not a number, so that the move or the step is shortened.
    """
    apart = row(data.separation, c)
    a0, b0 = dot(row_of(data.axes, c, 1), apart), dot(row_of(data.axes, c, 2), apart)
    a, b = a0 + moved[1], b0 + moved[2]
    distance = math.sqrt(a * a + b * b)
    polar = (distance - math.sqrt(a0 * a0 + b0 * b0), moved[0], 0.0)
    normal, along, _ = _press(data, c, polar, closed, closed, commit, moduli)
    if a * (a0 + data.across[c, 0]) + b * (b0 + data.across[c, 1]) < 0.0:
        normal = math.nan
    if commit:
        data.across[c, 0], data.across[c, 1] = moved[1], moved[2]
    loose, pressing = OPEN_CLEARANCE * data.stiffness[c], moduli[0, 0]
    moduli[0, 0] = moduli[1, 1]
    _radial(moduli, a, b, distance, pressing + loose, geometric * normal / distance + loose)
    return along, normal * a / distance + loose * moved[1], normal * b / distance + loose * moved[2]


@inlined
def dowel_force(
    data: ConnectorData, c: int, moved: Vector, closed: bool, commit: bool, moduli: Floats
) -> Vector:
    """Plasticity in the plane across the axis, with isotropic hardening. ``closed`` takes the clearance away.

    With e = |s - s_p| - clearance and the plastic path p so far, the force is min(k e, k x / (1 + k x / F))
    at x = e + p, along s - s_p. Whatever of e is not elastic goes to s_p and p.
    """
    stiffness = data.stiffness[c]
    a, b = moved[1] - data.slip[c, 0], moved[2] - data.slip[c, 1]
    size = math.sqrt(a * a + b * b)
    clearance = 0.0 if closed else data.gap[c]
    tangent = secant = 0.0
    if size >= clearance:
        tangent, strained = stiffness, size - clearance
        share = 1.0 / (1.0 + data.softening[c] * (strained + data.plastic[c]))
        elastic = min(strained, share * (strained + data.plastic[c]))
        if elastic < strained:
            tangent *= share * share
        secant = stiffness * elastic / size if size > 0.0 else tangent
        if commit and elastic < strained:
            data.plastic[c] += strained - elastic
            data.slip[c, 0] += (strained - elastic) * a / size
            data.slip[c, 1] += (strained - elastic) * b / size
    loose = OPEN_CLEARANCE * stiffness if clearance > 0.0 else 0.0
    moduli[0, 0] = 0.0
    _radial(moduli, a, b, size, tangent + loose, secant + loose)
    return 0.0, secant * a + loose * moved[1], secant * b + loose * moved[2]


@inlined
def spring_force(data: ConnectorData, c: int, moved: Vector, moduli: Floats) -> Vector:
    """Linear, along the first axis alone."""
    moduli[0, 0] = data.stiffness[c]
    _radial(moduli, 0.0, 0.0, 0.0, 0.0, 0.0)
    return data.stiffness[c] * moved[0], 0.0, 0.0
