"""Arithmetic on long vectors, for the iterations.

numpy lets go of the interpreter's lock for each operation, and then waits for the thread that writes the
results. BLAS would also start threads that spin, and its sums depend on how many there are.
"""

import math

import numpy as np

from solvers._native.kernel import Kernel
from solvers.model import Floats, Ints

inner = Kernel("algebra.inner")
_WEIGHTED_SQUARE, _COMBINE = Kernel("algebra.weighted_square"), Kernel("algebra.combine")
_COPY, _PICK = Kernel("algebra.copy"), Kernel("algebra.pick")


def weighted_norm(vector: Floats, weights: Floats) -> float:
    return math.sqrt(_WEIGHTED_SQUARE(vector, weights))


def plus(a: Floats, factor: float, b: Floats, into: Floats | None = None) -> Floats:
    """``a + factor * b``."""
    total = np.empty(len(a)) if into is None else into
    _COMBINE(a, float(factor), b, total)
    return total


def scaled(factor: float, array: Floats, into: Floats | None = None) -> Floats:
    product = np.empty(array.shape) if into is None else into
    _COPY(array.ravel(), float(factor), product.reshape(-1))
    return product


def picked(array: Floats, places: Ints) -> Floats:
    """From flat places."""
    found = np.empty(len(places))
    _PICK(array.ravel(), places, found)
    return found
