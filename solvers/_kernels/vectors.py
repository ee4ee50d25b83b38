"""Three-vectors as tuples, which live in registers, and triads of them. Their numbers may be lanes."""

import math

from solvers._kernels.jit import inlined
from solvers._kernels.six import item, put
from solvers.model import Floats

Vector = tuple[float, float, float]
Triad = tuple[Vector, Vector, Vector]


@inlined
def row(array: Floats, i: int) -> Vector:
    return array[i, 0], array[i, 1], array[i, 2]


@inlined
def row_of(array: Floats, i: int, j: int) -> Vector:
    return array[i, j, 0], array[i, j, 1], array[i, j, 2]


@inlined
def vector_at(array: Floats, at: int, stride: int) -> Vector:
    """From a flat place."""
    return item(array, at), item(array, at + stride), item(array, at + 2 * stride)


@inlined
def put_vector(array: Floats, at: int, a: Vector) -> None:
    put(array, at, a[0])
    put(array, at + 1, a[1])
    put(array, at + 2, a[2])


@inlined
def triad(array: Floats, i: int) -> Triad:
    return (
        (array[i, 0, 0], array[i, 0, 1], array[i, 0, 2]),
        (array[i, 1, 0], array[i, 1, 1], array[i, 1, 2]),
        (array[i, 2, 0], array[i, 2, 1], array[i, 2, 2]),
    )


@inlined
def dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


@inlined
def cross(a: Vector, b: Vector) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


@inlined
def scaled(factor: float, a: Vector) -> Vector:
    return factor * a[0], factor * a[1], factor * a[2]


@inlined
def plus(a: Vector, factor: float, b: Vector) -> Vector:
    """``a + factor * b``."""
    return a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]


@inlined
def unit(a: Vector) -> Vector:
    factor = 1.0 / math.sqrt(a[0] * a[0] + a[1] * a[1] + a[2] * a[2])
    return factor * a[0], factor * a[1], factor * a[2]


@inlined
def times(rows: Triad, a: Vector) -> Vector:
    """Matrix times vector: turns ``a`` by a rotation, or gives its components along three axes."""
    return dot(rows[0], a), dot(rows[1], a), dot(rows[2], a)


@inlined
def combine(axes: Triad, a: Vector) -> Vector:
    """The vector that has the components ``a`` along the axes."""
    return plus(plus(scaled(a[0], axes[0]), a[1], axes[1]), a[2], axes[2])


@inlined
def add_turning_stiffness(matrix: Floats, first: int, arm: Vector, force: Vector) -> None:
    """Add, from row and column ``first``, the Hessian of ``force . arm`` as the arm turns."""
    along = dot(arm, force)
    for i in range(3):
        for j in range(3):
            matrix[first + i, first + j] += 0.5 * (arm[i] * force[j] + arm[j] * force[i])
        matrix[first + i, first + i] -= along


@inlined
def fill(array: Floats, value: float) -> None:
    for i in range(array.shape[0]):
        for j in range(array.shape[1]):
            array[i, j] = value
