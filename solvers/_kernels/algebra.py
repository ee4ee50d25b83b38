"""Vector algebra."""

from solvers._kernels.jit import kernel
from solvers._kernels.six import item
from solvers.model import Floats, Ints


@kernel
def inner(a: Floats, b: Floats) -> float:
    total = 0.0
    for i in range(len(a)):
        total += a[i] * b[i]
    return total


@kernel
def weighted_square(a: Floats, weights: Floats) -> float:
    total = 0.0
    for i in range(len(a)):
        total += (a[i] * weights[i]) ** 2
    return total


@kernel
def combine(a: Floats, factor: float, b: Floats, total: Floats) -> None:
    for i in range(len(a)):
        total[i] = a[i] + factor * b[i]


@kernel
def copy(source: Floats, factor: float, target: Floats) -> None:
    for i in range(len(source)):
        target[i] = factor * source[i]


@kernel
def pick(source: Floats, places: Ints, picked: Floats) -> None:
    for i in range(len(places)):
        picked[i] = item(source, places[i])


@kernel
def sweep(
    read: Floats, write: Floats, curvature: Floats, shares: Floats, count: int, back: bool, vector: Floats
) -> None:
    """One of the BFGS recursion's two loops, over the first ``count`` pairs of steps and force changes."""
    for turn in range(count):
        k = count - 1 - turn if back else turn
        share = 0.0
        for i in range(len(vector)):
            share += read[k, i] * vector[i]
        share /= curvature[k]
        if back:
            shares[k] = share
        else:
            share -= shares[k]
        for i in range(len(vector)):
            vector[i] -= share * write[k, i]
