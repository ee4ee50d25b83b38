"""The factorised tangent, and the out-of-balance forces that go with it."""

from dataclasses import dataclass

from solvers._algebra import inner, picked, plus
from solvers._linear import LinearSolver
from solvers._loads import Loads
from solvers._pose import Pose
from solvers._structure import Structure
from solvers.model import Floats


@dataclass(frozen=True)
class Problem:
    """Equilibrium under ``loads`` plus an unknown factor on ``pattern``, with no move along ``control``."""

    loads: Loads
    pattern: Floats | None = None  # on the free equations
    control: Floats | None = None  # by default the pattern itself, which holds the control displacement


def excess(structure: Structure, problem: Problem, pose: Pose, internal: Floats) -> Floats:
    """Internal forces less the known loads, on the free equations."""
    return picked(plus(internal.ravel(), -1.0, problem.loads.at(structure, pose).ravel()), structure.free)


class Tangent:
    """It lives in the linear solver, so making another spoils it."""

    def __init__(
        self,
        structure: Structure,
        solver: LinearSolver,
        problem: Problem,
        pose: Pose,
        *,
        closed: bool = False,
        geometric: float = 1.0,
    ) -> None:
        self._solver, self._tally, self._pattern = solver, structure.tally, problem.pattern
        geometric *= structure.model.large_displacements
        self.excess = excess(
            structure, problem, pose, structure.linearise(pose, closed=closed, geometric=geometric)
        )
        if geometric:
            problem.loads.stiffen(structure, pose)
        self._tally.factorisations += 1
        with self._tally.timing("factorisation"):
            loads = -self.excess if problem.pattern is None else problem.pattern
            # A stage's first guess is this response itself. Otherwise it only steers the iterations.
            roughly = not closed and problem.control is None
            self.response = solver.factorise(structure.blocks, loads, roughly=roughly)
        self.unstable = solver.negative
        if problem.pattern is not None:
            self._control = problem.pattern if problem.control is None else problem.control
            self._gauge = self.response if problem.control is None else solver.solve(problem.control)
            self._compliance = inner(self._gauge, problem.pattern)
            if self.unstable and inner(self.response, problem.pattern) < 0:
                self.unstable -= 1  # past a peak, holding the control displacement holds this mode

    def balance(self, forces: Floats) -> tuple[float, Floats]:
        """The load factor for which the next correction keeps the control, and the forces then left over."""
        if self._pattern is None:
            return 1.0, forces
        factor = inner(self._gauge, forces) / self._compliance
        return factor, plus(forces, -factor, self._pattern)

    def solve(self, forces: Floats) -> Floats:
        with self._tally.timing("solves"):
            step = self._solver.solve_roughly(forces)
        if self._pattern is not None:
            step = plus(step, -inner(self._control, step) / self._compliance, self.response)
        return step
