"""Limited-memory BFGS: what the iterations have shown of the stiffness since it was factorised."""

from collections.abc import Callable

import numpy as np

from solvers._algebra import inner, plus, scaled
from solvers._native.kernel import Kernel
from solvers.model import Floats

CAPACITY = 30
_SWEEP = Kernel("algebra.sweep")


class Memory:
    def __init__(self, size: int) -> None:
        self._steps, self._changes = np.empty((2, CAPACITY, size))
        self._curvature, self._shares = np.zeros((2, CAPACITY))
        self.count = 0

    def add(self, length: float, direction: Floats, before: Floats, after: Floats) -> None:
        """A step, and the out-of-balance forces at its two ends."""
        if self.count < CAPACITY:
            step = scaled(length, direction, into=self._steps[self.count])
            self._curvature[self.count] = inner(
                step, plus(after, -1.0, before, into=self._changes[self.count])
            )
            self.count += bool(self._curvature[self.count] > 0)

    def remedy(self, residual: Floats, first_guess: Callable[[Floats], Floats]) -> Floats:
        """The step that should remove these out-of-balance forces."""
        forces = scaled(-1.0, residual)
        _SWEEP(self._steps, self._changes, self._curvature, self._shares, self.count, True, forces)
        step = first_guess(forces)
        _SWEEP(self._changes, self._steps, self._curvature, self._shares, self.count, False, step)
        return step
