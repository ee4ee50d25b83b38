"""Sparse symmetric systems: block L D L' without pivoting, checked, with SuperLU to fall back on."""

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from solvers._algebra import picked, scaled
from solvers._elimination import Tree, starts, updates
from solvers._kernels.panels import Panels
from solvers._native.kernel import Kernel
from solvers._native.team import Programme, Team
from solvers._pattern import Pattern
from solvers.model import Floats

if TYPE_CHECKING:
    from scipy.sparse import csc_matrix

_BACKWARD_ERROR = 1e-9
_LEAST_SHARED = 2000  # blocks of the factor: fewer do not pay for a second thread
_LEAST_ROUNDED = 30_000  # likewise: fewer stay in the processor's cache, and gain nothing by rounding

_FACTORISE, _MULTIPLY = Kernel("ldl.factorise_panels"), Kernel("substitution.multiply")
_PUT_IN_ORDER, _JOIN_HALVES = Kernel("substitution.put_in_order"), Kernel("substitution.join_halves")
_FORWARD, _BACKWARD = Kernel("substitution.sweep_forward"), Kernel("substitution.sweep_backward")


class SingularError(ArithmeticError):
    """The matrix has no usable factors."""


class LinearSolver:
    """Holds the factors of one matrix at a time. Vectors are on the pattern's free equations."""

    def __init__(self, pattern: Pattern, team: Team) -> None:
        self._pattern, self._team = pattern, team
        plan = pattern.elimination
        free = np.zeros((len(plan.rank), 6))
        free.put(pattern.places, 1.0)
        first_block = starts(np.diff(plan.first_node) * np.diff(plan.first_row))
        first_update, pairs = updates(plan)
        self._panels = Panels(
            plan.first_node,
            plan.first_row,
            plan.rows,
            first_block,
            first_update,
            pairs,
            pattern.first_entry,
            pattern.entry_rows,
            free,
        )
        heights, widths = np.diff(plan.first_row), np.diff(plan.first_node)
        # A factorisation costs in proportion to this for each block, and a solve does not.
        self.mean_height = float(np.sum(widths * heights**2) / max(first_block[-1], 1))
        tree, is_large = Tree(plan), first_block[-1] > _LEAST_SHARED
        self._threads = team.threads if is_large else 1
        self._jobs = tree.jobs() if self._threads > 1 else np.array([[0, len(plan.parent)]])
        # Two halves whatever the threads, so that sums are always made in the same order.
        self._half = tree.halves() if is_large else np.full(len(plan.parent), -1)
        self._factors, self._pivots = np.empty(36 * first_block[-1]), np.empty(free.size)
        self._rounded = np.empty(len(self._factors), dtype=np.float32)
        self._done = np.zeros(len(plan.parent) + 1, dtype=np.int64)
        self._scratch = np.zeros((self._threads, len(free)), dtype=np.int64)
        self._vector, self._parts = np.zeros(len(pattern.places)), np.zeros((2, free.size))
        self._exact, self._rough = self._substitution(self._factors), self._substitution(self._rounded)
        self._pivoted: Callable[[Floats], Floats] | None = None
        self.negative: int | None = None  # eigenvalues below zero, where the factors tell

    def factorise(self, blocks: Floats, loads: Floats, *, roughly: bool = False) -> Floats:
        """Return the solution for ``loads``. Its residual must vouch for it if a pivot is not positive."""
        for method in (self._ldl, self._superlu):
            method(blocks)
            solution = self.solve_roughly(loads) if roughly else self.solve(loads)
            if (self.negative == 0 and np.isfinite(solution).all()) or self._satisfies(
                blocks, solution, loads
            ):
                return solution
        raise SingularError

    def solve(self, vector: Floats) -> Floats:
        return self._substitute(self._exact, vector)

    def solve_roughly(self, vector: Floats) -> Floats:
        """With factors rounded to single precision, which memory delivers twice as fast.

        Not past a negative pivot: with no pivoting, such factors can grow, and their rounding with them.
        """
        is_worth_it = self.negative == 0 and self._panels.first_block[-1] > _LEAST_ROUNDED
        return self._substitute(self._rough if is_worth_it else self._exact, vector)

    def times(self, blocks: Floats, vector: Floats) -> Floats:
        product = np.zeros(len(self._pivots))
        _MULTIPLY(self._panels, blocks, self._ordered(vector), product)
        return product[self._pattern.places]

    def matrix(self, blocks: Floats) -> "csc_matrix":
        from scipy import sparse

        pattern, size = self._pattern, len(self._pivots)
        upper = sparse.triu(
            sparse.bsr_matrix((blocks, pattern.entry_rows, pattern.first_entry), (size, size))
        )
        return (upper + sparse.triu(upper, 1).T).tocsr()[pattern.places].tocsc()[:, pattern.places]

    def _ordered(self, vector: Floats) -> Floats:
        ordered = np.zeros(len(self._pivots))
        ordered[self._pattern.places] = vector
        return ordered

    def _satisfies(self, blocks: Floats, solution: Floats, loads: Floats) -> bool:
        diagonal = blocks.diagonal(axis1=1, axis2=2)[self._pattern.first_entry[:-1]].take(
            self._pattern.places
        )
        scale = np.sqrt(np.abs(diagonal)) + 1e-150
        with np.errstate(all="ignore"):
            error = np.abs((self.times(blocks, solution) - loads) / scale).max(initial=0.0)
            return bool(error <= _BACKWARD_ERROR * np.abs(solution * scale).max(initial=0.0) < np.inf)

    def _ldl(self, blocks: Floats) -> None:
        self._done.fill(0)
        arrays = blocks, self._factors, self._rounded, self._pivots, self._done, self._scratch
        work = _FACTORISE.shared(self._threads, self._panels, self._jobs, *arrays)
        Programme(self._team, self._threads, [work]).run()
        self._pivoted, self.negative = None, int(np.count_nonzero(self._pivots < 0))

    def _substitution(self, factors: np.ndarray) -> Programme:
        panels, parts, pivots, places = self._panels, self._parts, self._pivots, self._pattern.places
        top, *halves = (np.flatnonzero(self._half == number) for number in (-1, 0, 1))
        in_second = np.repeat(self._half == 1, 6 * np.diff(panels.first_node))
        return Programme(
            self._team,
            min(self._threads, 2),
            [_PUT_IN_ORDER.shared(2, places + len(pivots) * in_second[places], self._vector, parts)],
            [_FORWARD.once(panels, half, factors, part) for half, part in zip(halves, parts, strict=True)],
            [_JOIN_HALVES.once(parts)],
            [_FORWARD.once(panels, top, factors, parts[0])],
            [_BACKWARD.once(panels, top, factors, pivots, parts[0])],
            [_BACKWARD.once(panels, half, factors, pivots, parts[0]) for half in halves],
        )

    def _substitute(self, programme: Programme, vector: Floats) -> Floats:
        if self._pivoted is not None:
            return self._pivoted(vector)
        scaled(1.0, vector, into=self._vector)
        programme.run()
        return picked(self._parts, self._pattern.places)

    def _superlu(self, blocks: Floats) -> None:
        if not np.isfinite(blocks).all():
            raise SingularError
        from scipy.sparse.linalg import splu

        try:
            factors = splu(self.matrix(blocks), "MMD_AT_PLUS_A", 0.01, options={"SymmetricMode": True})
        except RuntimeError:
            raise SingularError from None
        self._pivoted, self.negative = factors.solve, None
