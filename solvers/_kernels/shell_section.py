"""From a shell's 18 deformations to the strains at its Gauss points, and back to their forces and stiffness.

A Reissner-Mindlin section. A Gauss point has three strains, three curvatures (times the thickness) and two
shears, and the resultants that go with them. With B their derivative and D the layers' moduli, the forces
are the sum of B' (N, M, Q), and the stiffness that of B' D B.
"""

from solvers._kernels.jit import inlined
from solvers._kernels.lanes import Lanes, lanes, stack_lanes
from solvers._kernels.shell_data import MODES, ShellData
from solvers._kernels.shell_frame import WIDTH
from solvers._kernels.six import item, put
from solvers._kernels.vectors import Vector, dot, plus, put_vector, row, row_of, scaled, vector_at
from solvers.model import Floats

Shape = tuple[Lanes, Lanes, Lanes, Lanes]

_modes = stack_lanes(MODES)
_rates = stack_lanes(4, 15, 3)
_weighted = stack_lanes(4, 3)


@inlined
def present_shape(deformation: Floats, finite: bool) -> Shape:
    """The inverse of the stretch (its mean, half its difference, its shear), and the thickness's ratio.

    Steel keeps its volume as it flows, so t / t_0 = 1 / det U, and a true stress does work on the strain rate
    in the present shape, sym(dU U^-1).
    """
    if not finite:
        return lanes(1.0), lanes(0.0), lanes(0.0), lanes(1.0)
    xx, yy, xy = 1.0 + deformation[0], 1.0 + deformation[1], 0.5 * deformation[2]
    thickening = 1.0 / (xx * yy - xy * xy)
    return 0.5 * (xx + yy) * thickening, 0.5 * (yy - xx) * thickening, -xy * thickening, thickening


@inlined
def _reshaped(shape: Shape, is_bending: int, values: Vector) -> Vector:
    """From strains in the first shape to those in the present one, or from resultants the other way."""
    mean, difference, shear, thickening = shape
    a, b, c = scaled(thickening, values) if is_bending else values
    return mean * a + difference * b + shear * c, mean * b + difference * a, mean * c + shear * a


@inlined
def find_modes(data: ShellData, e: int, deformation: Floats, modes: Floats) -> None:
    """The directors' tilts bend a shell as displacements stretch it, and with the warp shear its edges."""
    for k in range(5):
        modes[k] = deformation[k]
    by_x = by_y = (lanes(0.0), lanes(0.0), lanes(0.0))
    for i in range(4):
        weights, own, after = vector_at(data.shape, 12 * e + i, 4), 6 + 3 * i, 6 + 3 * ((i + 1) % 4)
        by_x, by_y = plus(by_x, deformation[own], weights), plus(by_y, deformation[own + 1], weights)
        x, y = deformation[own] + deformation[after], deformation[own + 1] + deformation[after + 1]
        modes[10 + i] = (
            data.edges[e, i, 0] * x + data.edges[e, i, 1] * y + (2.0 * (i % 2) - 1.0) * deformation[5]
        )
    thickness = data.thickness[e]
    put_vector(modes, 5, scaled(thickness, (by_x[0], by_y[1], by_x[1] + by_y[0])))
    modes[8], modes[9] = thickness * by_x[2], thickness * by_y[2]


@inlined
def _to_deformations(
    data: ShellData, e: int, source: Floats, at: int, stride: int, target: Floats, to: int
) -> None:
    """From forces on the modes, ``stride`` apart, to those on the deformations."""
    for k in range(5):
        put(target, to + k, item(source, at + k * stride))
    xx, yy, xy = vector_at(source, at + 5 * stride, stride)
    on_x = scaled(data.thickness[e], (xx, xy, item(source, at + 8 * stride)))
    on_y = scaled(data.thickness[e], (xy, yy, item(source, at + 9 * stride)))
    on_warp = lanes(0.0)
    for i in range(4):
        weights, last = vector_at(data.shape, 12 * e + i, 4), (i + 3) % 4
        ahead, behind = item(source, at + (10 + i) * stride), item(source, at + (10 + last) * stride)
        x = dot(weights, on_x) + data.edges[e, i, 0] * ahead + data.edges[e, last, 0] * behind
        y = dot(weights, on_y) + data.edges[e, i, 1] * ahead + data.edges[e, last, 1] * behind
        put_vector(target, to + 6 + 3 * i, (x, y, lanes(0.0)))
        on_warp += (2.0 * (i % 2) - 1.0) * ahead
    put(target, to + 5, on_warp)


@inlined
def strain_change(data: ShellData, e: int, modes: Floats, shape: Shape, strain: Floats) -> None:
    """Since the step's start, at each Gauss point."""
    change = _modes()
    for k in range(MODES):
        change[k] = modes[k] - data.modes[e, k]
    for g in range(4):
        for part in range(2):
            xx, yy, xy = vector_at(change, 5 * part, 1)
            values = (xx + yy, xx - yy, xy)
            for k in range(2):
                values = plus(
                    values, change[5 * part + 3 + k], vector_at(data.hourglass, 24 * e + 6 * g + 3 * k, 1)
                )
            put_vector(strain, 8 * g + 3 * part, _reshaped(shape, part, values))
        for c in range(2):
            shear = lanes(0.0)
            for k in range(4):
                shear += item(data.transverse, 32 * e + 8 * g + 4 * c + k) * change[10 + k]
            strain[g, 6 + c] = shear


@inlined
def conjugate_forces(
    data: ShellData, e: int, deformation: Floats, shape: Shape, resultant: Floats, force: Floats
) -> None:
    """B' (N, M, Q), and a spring from each drilling rotation to the membrane's (Hughes and Brezzi, 1989)."""
    on_modes = _modes()
    for k in range(MODES):
        on_modes[k] = 0.0
    for g in range(4):
        for part in range(2):
            values, first = _reshaped(shape, part, vector_at(resultant, 8 * g + 3 * part, 1)), 5 * part
            on_modes[first] += values[0] + values[1]
            on_modes[first + 1] += values[0] - values[1]
            on_modes[first + 2] += values[2]
            for k in range(2):
                on_modes[first + 3 + k] += dot(values, vector_at(data.hourglass, 24 * e + 6 * g + 3 * k, 1))
        for c in range(2):
            for k in range(4):
                on_modes[10 + k] += item(data.transverse, 32 * e + 8 * g + 4 * c + k) * resultant[g, 6 + c]
    _to_deformations(data, e, on_modes, 0, 1, force, 0)
    for i in range(4):
        a, b = data.drill[e, i, 0], data.drill[e, i, 1]
        torque = data.drill_stiffness[e] * (deformation[8 + 3 * i] - a * deformation[3] - b * deformation[4])
        force[8 + 3 * i] = torque
        force[3] -= a * torque
        force[4] -= b * torque


@inlined
def _strain_rates(data: ShellData, e: int, shape: Shape, rates: Floats) -> None:
    """For each Gauss point and mode, the three strains of the mode's own kind; the third shear is zero."""
    zero, one = lanes(0.0), lanes(1.0)
    uniform = ((one, one, zero), (one, -one, zero), (zero, zero, one))
    for g in range(4):
        for k in range(5):
            values = uniform[k] if k < 3 else vector_at(data.hourglass, 24 * e + 6 * g + 3 * (k - 3), 1)
            put_vector(rates, 45 * g + 3 * k, _reshaped(shape, 0, values))
            put_vector(rates, 45 * g + 3 * (5 + k), _reshaped(shape, 1, values))
        for k in range(4):
            shears = (data.transverse[e, g, 0, k], data.transverse[e, g, 1, k], zero)
            put_vector(rates, 45 * g + 3 * (10 + k), shears)


@inlined
def section_stiffness(
    data: ShellData, e: int, shape: Shape, weight: float, moduli: Floats, stiffness: Floats, half: Floats
) -> None:
    """Fill ``stiffness``, times ``weight``, from each Gauss point's ``moduli``. ``half`` is spoiled."""
    rates, weighted = _rates(), _weighted()
    _strain_rates(data, e, shape, rates)
    for j in range(MODES):
        for part in range(j // 5 + 1):
            for g in range(4):
                volume = weight * data.volume[e, g]
                for a in range(3):
                    own = vector_at(moduli, 81 * g + 9 * (3 * part + a) + 3 * (j // 5), 1)
                    weighted[g, a] = volume * dot(own, row_of(rates, g, j))
            for i in range(5 * part, min(5 * part + 5, j + 1)):
                total = lanes(0.0)
                for g in range(4):
                    total += dot(row_of(rates, g, i), row(weighted, g))
                stiffness[i, j] = stiffness[j, i] = total
    for j in range(MODES):
        _to_deformations(data, e, stiffness, WIDTH * j, 1, half, WIDTH * j)
    for j in range(18):
        _to_deformations(data, e, half, j, WIDTH, stiffness, WIDTH * j)
    spring = weight * data.drill_stiffness[e]
    for i in range(4):
        stiffness[8 + 3 * i, 8 + 3 * i] = spring
        for a in range(2):
            stiffness[8 + 3 * i, 3 + a] = stiffness[3 + a, 8 + 3 * i] = -spring * data.drill[e, i, a]
            for b in range(2):
                stiffness[3 + a, 3 + b] += spring * data.drill[e, i, a] * data.drill[e, i, b]
