"""From a guess to equilibrium.

With the control displacement held and the friction bounds frozen, a step is the minimum of an energy. It is
found by BFGS with a line search, on top of a factorised tangent that is renewed only when progress is slow.
"""

import math
from dataclasses import dataclass

import numpy as np

from solvers._algebra import inner, scaled, weighted_norm
from solvers._line_search import search_line
from solvers._linear import LinearSolver, SingularError
from solvers._memory import Memory
from solvers._native.kernel import Kernel
from solvers._pose import Pose
from solvers._structure import Structure
from solvers._tangent import Problem, Tangent, excess
from solvers.model import Floats
from solvers.settings import Settings

_FURTHEST = Kernel("assembly.furthest")
# The iterations that cost about as much as a new tangent: one for so many nodes in the factors' columns.
_HEIGHT_PER_ITERATION, _LEAST_PATIENCE, _MOST_PATIENCE = 5.5, 10, 22
_GRIP_TOLERANCE = 10  # times the tolerance: the forces that a last update of the friction bounds may release
_GRIP_UPDATES = 12
_NEARLY_THERE = 5  # times the tolerance: an update of the friction bounds here saves converging twice
# A tangent that ignores a nearly closed contact drives through it. So it resists closing, with this share of
# the out-of-balance forces; the forces themselves stay exact.
_CLOSING_FORCE = 0.1
# Where progress is slow though the line search seldom cuts a move, that resistance is what holds it back.
_SELDOM_CUT, _OFTEN_CUT, _EASING = 0.3, 0.5, 0.1
_FIRST_ERROR = 0.03  # assumed of a guess, as a share of the forces carried


@dataclass
class Iterate:
    pose: Pose
    excess: Floats
    factor: float
    residual: Floats


@dataclass(frozen=True)
class Solution:
    pose: Pose
    factor: float
    residual: float  # as a share of the forces carried
    unstable: int
    iterations: int


class Corrector:
    def __init__(self, structure: Structure, settings: Settings) -> None:
        self.structure, self.settings = structure, settings
        with structure.tally.timing("setup"):
            self.solver = LinearSolver(structure.pattern, structure.team)
        cost = round(self.solver.mean_height / _HEIGHT_PER_ITERATION)
        self._patience = min(max(cost, _LEAST_PATIENCE), _MOST_PATIENCE)
        self.unstable = 0  # modes of the last accepted step
        self._memory = Memory(len(structure.free))
        self._was_cut: list[bool] = []  # each move since the tangent was renewed
        volumes = structure.packing.unpack(structure.shells.volume).sum(axis=1)
        areas = volumes / structure.model.shells.thickness if structure.model.shells else []
        sizes = np.r_[np.sqrt(areas), structure.beams.length]
        lever = float(np.median(sizes)) if len(sizes) else 1.0
        self._weights = np.where(structure.free % 6 < 3, 1.0, 1.0 / lever)
        reach = np.linalg.norm(structure.points - structure.points.mean(axis=0), axis=1).max() or 1.0
        self._load_weights = np.where(structure.free % 6 < 3, 1.0, 1.0 / max(reach, lever))
        # Strains are rounded at about 1e-16, so no force below this can be told from zero.
        rigidity = np.r_[
            volumes / lever * structure.steels.young.max(),
            structure.axial_stiffness,
        ]
        # So far out, rounding can balance any load.
        self._astray = 1e6 * reach
        self._noise = 1e-13 * math.sqrt(np.sum(rigidity**2)) + 1e-300

    def size(self, forces: Floats) -> float:
        """The norm of forces that are out of balance, with the moments divided by the size of an element."""
        return weighted_norm(forces, self._weights)

    def load_size(self, loads: Floats) -> float:
        """The norm of loads. A moment counts as the force that gives it from across the structure."""
        return weighted_norm(loads, self._load_weights)

    def unmoved(self, problem: Problem, pose: Pose) -> Solution | None:
        """The pose itself, if known loads leave nothing but rounding out of balance there."""
        if self.size(excess(self.structure, problem, pose, self.structure.forces(pose))) > self._noise:
            return None
        return Solution(pose, 1.0, 0.0, self.unstable, 0)

    def correct(self, problem: Problem, guess: Pose, carried: float, tolerance: float) -> Solution | None:
        """None if the iterations fail. ``carried`` is the least force that the tolerance is a share of."""
        try:
            with np.errstate(all="ignore"):
                return self._iterate(problem, guess, carried, tolerance)
        except (SingularError, ZeroDivisionError):
            return None

    def _iterate(self, problem: Problem, guess: Pose, carried: float, tolerance: float) -> Solution | None:
        unit = 0.0 if problem.pattern is None else self.load_size(problem.pattern)
        newton = problem.control is not None
        closing, updates, is_near = _CLOSING_FORCE, 0, False
        tangent, now, doubtful = self._renew(problem, guess, closing * _FIRST_ERROR * carried)
        energies: list[float] = []
        for iteration in range(self.settings.most_iterations // (8 if newton else 1)):
            scale = max(carried, unit * abs(now.factor), self._noise / tolerance)
            error = self.size(now.residual) / scale
            if not (error < 1e12 and _FURTHEST(now.pose.motion) < self._astray):
                return None
            if error <= tolerance and iteration > 0:
                if updates < _GRIP_UPDATES and self._update_grip():
                    updates += 1
                    now = self._balanced(problem, tangent, now.pose, self.structure.forces_anew())
                    energies.clear()
                    if self.size(now.residual) > _GRIP_TOLERANCE * tolerance * scale:
                        continue
                    self.structure.connectors.friction_limit[:] = self._friction_limit
                unstable = self._count_unstable(problem, now.pose) if doubtful else tangent.unstable
                return Solution(now.pose, now.factor, error, unstable or 0, iteration)
            if error <= _NEARLY_THERE * tolerance and iteration > 0 and not (is_near or newton):
                is_near = True
                if self._update_grip():
                    now = self._balanced(problem, tangent, now.pose, self.structure.forces_anew())
                    energies.clear()
            if (newton and iteration > 0) or _slow(energies, error / tolerance, self._patience):
                if updates < _GRIP_UPDATES:
                    updates += self._update_grip()
                closing = _adapted(closing, self._was_cut)
                tangent, now, doubtful = self._renew(problem, now.pose, closing * min(error, 1) * scale)
                energies.clear()
            self.structure.tally.iterations += 1
            direction = self._memory.remedy(now.residual, tangent.solve)
            if newton:
                now = self._evaluate(problem, tangent, self.structure.moved(now.pose, direction))
                continue
            energies.append(abs(inner(direction, now.residual)))
            if energies[-1] > 0:
                now = self._descend(problem, tangent, now, direction)
        return None

    def _descend(self, problem: Problem, tangent: Tangent, start: Iterate, direction: Floats) -> Iterate:
        slope = inner(direction, start.residual)
        if slope > 0 and not tangent.unstable:
            direction, slope = scaled(-1.0, direction), -slope
        end = start

        def slope_at(length: float) -> float:
            nonlocal end
            end = self._evaluate(problem, tangent, self.structure.moved(start.pose, direction, length))
            return -inner(direction, end.residual) / slope

        length = search_line(slope_at)
        self._was_cut.append(length < 1)
        self._memory.add(length, direction, start.residual, end.residual)
        return end

    def _evaluate(self, problem: Problem, tangent: Tangent, pose: Pose) -> Iterate:
        return self._balanced(problem, tangent, pose, self.structure.forces(pose))

    def _balanced(self, problem: Problem, tangent: Tangent, pose: Pose, internal: Floats) -> Iterate:
        forces = excess(self.structure, problem, pose, internal)
        return Iterate(pose, forces, *tangent.balance(forces))

    def _renew(self, problem: Problem, pose: Pose, closing_force: float) -> tuple[Tangent, Iterate, bool]:
        """A new tangent, and whether it had to be stiffened because the true one would lead to a saddle."""
        self._memory.count = 0
        self._was_cut.clear()
        self.structure.connectors.closing_force[0] = closing_force
        for geometric in (1.0, 0.5, 0.0):
            tangent = Tangent(self.structure, self.solver, problem, pose, geometric=geometric)
            if (tangent.unstable or 0) <= self.unstable or problem.control is not None:
                break
        return tangent, Iterate(pose, tangent.excess, *tangent.balance(tangent.excess)), geometric < 1

    def _count_unstable(self, problem: Problem, pose: Pose) -> int | None:
        return Tangent(self.structure, self.solver, problem, pose).unstable

    def _update_grip(self) -> bool:
        """Bound each friction force by the normal force of the last evaluation."""
        connectors, friction = self.structure.connectors, self.structure.friction
        self._friction_limit = connectors.friction_limit.copy()
        connectors.friction_limit[:] = friction * connectors.pressure[: len(friction)]
        return not np.array_equal(self._friction_limit, connectors.friction_limit)


def _adapted(closing: float, was_cut: list[bool]) -> float:
    """The share of the out-of-balance forces with which the next tangent resists the closing of contacts."""
    if len(was_cut) > 2 and sum(was_cut) <= _SELDOM_CUT * len(was_cut):
        return closing * _EASING
    return min(closing / _EASING, _CLOSING_FORCE) if sum(was_cut) > _OFTEN_CUT * len(was_cut) else closing


def _slow(energies: list[float], remaining: float, patience: int) -> bool:
    """Whether, at the recent rate, a new tangent is cheaper than dividing the error by ``remaining``."""
    recent = patience // 2 - 1
    if len(energies) < recent:
        return False
    rate = math.log(energies[-recent] / energies[-1]) / (2 * recent - 2) if min(energies) > 0 else 0.0
    return len(energies) >= 25 or rate * patience < math.log(remaining)
