"""A stage whose load factor is found: by displacement control, or by arc length where the path turns."""

import math
from collections.abc import Generator
from dataclasses import dataclass

import numpy as np

from solvers._algebra import inner
from solvers._corrector import Corrector, Solution
from solvers._loads import Loads
from solvers._pose import Pose
from solvers._record import commit, trial_ratios
from solvers._start import linear_guess
from solvers._tangent import Problem
from solvers.model import Floats, TracedStage
from solvers.step import NoConvergence, Step

_GROWTH = 2.0
# A structure that slides at once carries next to nothing at first. Its errors are measured against this many
# times the first load that it would have carried if stuck.
_SLIPPING = 5.0
_STILL_ELASTIC = 0.8  # an element nearer than this to yield at the start does not shorten the first step


@dataclass(frozen=True)
class Increment:
    """What one accepted step changed."""

    motion: Floats
    control: float
    factor: float
    pressure: Floats


class Tracer:
    def __init__(
        self, corrector: Corrector, index: int, stage: TracedStage, loads: Loads, pose: Pose
    ) -> None:
        self.corrector, self.structure, self.settings = corrector, corrector.structure, corrector.settings
        self.index, self.stage, self.pose = index, stage, pose
        self.pattern = np.asarray(stage.loads, dtype=float).take(self.structure.free)
        if not self.pattern.any():
            raise ValueError("a traced stage needs a load on a freedom that is not fixed")
        self.direction = self.pattern / math.sqrt(inner(self.pattern, self.pattern))
        self.problem = Problem(loads, self.pattern)
        self.factor = self.control = self.largest = 0.0
        self.pressure = self._pressure()
        self.last = Increment(self.pattern, 0.0, 0.0, self.pressure)
        self.bend: Floats | None = None
        self.is_smooth = False
        self.overshot = (
            0.0  # the control displacement at which the latest step that was too long would have ended
        )
        self.translations = (self.structure.free % 6 < 3).astype(float)

    def steps(self, cap: float | None) -> Generator[Step, float | None, None]:
        first = self._first(min(self.stage.first_increment, self.stage.largest_increment, cap or math.inf))
        cap = yield self._accept(first)
        self.shortest = self.control / 4
        length = _GROWTH * self.control
        while True:
            length = min(length, self.stage.largest_increment)
            capped = cap is not None and 0 < cap < length
            solution, taken, suggested = self._advance(cap if cap and capped else length)
            length = length if capped and taken == cap else suggested
            if solution is None:
                length = yield from self._turn_back(taken)
                cap = None
            else:
                cap = yield self._accept(solution)

    def _pressure(self) -> Floats:
        return self.structure.connectors.pressure[: len(self.structure.friction)].copy()

    def _correct(self, problem: Problem, step: Floats, tolerance: float | None = None) -> Solution | None:
        guess = self.structure.moved(self.pose, step)
        carried = self.largest * self.corrector.load_size(self.pattern)
        return self.corrector.correct(problem, guess, carried, tolerance or self.settings.tolerance)

    def _first(self, control: float) -> Solution:
        self.structure.forces(self.pose, report=True)
        start = trial_ratios(self.structure)
        watched = start < _STILL_ELASTIC
        step = None
        for _ in range(self.settings.most_cuts + 4):
            if step is None:
                step, stuck = linear_guess(self.corrector, self.problem, self.pose, control)
                self.largest = stuck
            solution = self._correct(self.problem, step)
            if solution is not None and self.structure.is_slipping():
                self.largest = _SLIPPING * stuck
            elif solution is not None and self.largest > 1.5 * abs(solution.factor):
                # Stuck plates carry far more, which made the tolerance loose.
                self.largest = abs(solution.factor)
                solution = self._correct(self.problem, self._motion(solution)) or solution
            if solution is None:
                control, step = control / 4, None
                continue
            self.structure.forces(solution.pose, report=True)
            reach = ((trial_ratios(self.structure) - start)[watched] / (1 - start[watched])).max(initial=0.0)
            if reach <= 1:
                return solution
            control, step = 0.8 / reach * control, 0.8 / reach * self._motion(solution)
        raise NoConvergence("No equilibrium was found under the first, small load.")

    def _predict(self, control: float) -> tuple[Floats, float]:
        """Extrapolate the motion, the load factor and the friction bounds."""
        last = self.last
        ratio = control / last.control
        self.structure.connectors.friction_limit[:] = self.structure.friction * np.maximum(
            self.pressure + ratio * last.pressure, 0.5 * self.pressure
        )
        step = ratio * last.motion
        if self.bend is not None and self.is_smooth:
            step += control * (control + last.control) * self.bend
        elif self.structure.model.large_displacements:
            step += ratio * (1 + ratio) / 2 * self._swing(last.motion)
        return step, self.factor + ratio * last.factor

    def _swing(self, motion: Floats) -> Floats:
        """How a node's path curves if it turns with its part: a straight guess would stretch that part."""
        nodes = self.structure.spread(motion)
        nodes[:, :3], nodes[:, 3:] = np.cross(nodes[:, 3:], nodes[:, :3]), 0.0
        return nodes.take(self.structure.free)

    def _learn(self, increment: Increment) -> None:
        """Keep the path's curvature, and whether it would have helped to predict this increment."""
        before, last = self.bend, self.last
        self.bend, self.last = None, increment
        if last.control > 0 and increment.control > 0:
            self.bend = (increment.motion / increment.control - last.motion / last.control) / (
                increment.control + last.control
            )
            self.is_smooth = before is not None and self._reach(self.bend - before) < self._reach(self.bend)

    def _advance(self, control: float) -> tuple[Solution | None, float, float]:
        """A step's solution, its increment and the one to try next. No solution means a turning point."""
        failures = doubts = 0
        while True:
            step, expected = self._predict(control)
            solution = self._correct(self.problem, step)
            if solution is None:
                failures += 1
                self.corrector.unstable = 0  # seek a stable state, in case the unstable path has ended
                if failures > self.settings.most_cuts // 2:
                    return None, control, control
                control /= 3
                continue
            miss = abs(solution.factor - expected) / max(self.largest, abs(solution.factor))
            error = miss * control / (control + self.last.control) / 4 / self.settings.curve_error
            if solution.unstable > self.corrector.unstable and doubts < 2:
                doubts += 1
                control /= 2
            elif error > 2.5 and control > self.shortest:
                self.overshot = self.control + control
                control = max(control * max(0.8 / math.sqrt(error), 0.25), self.shortest)
            elif error > 10 and solution.factor < min(self.factor, expected):
                return None, control, control
            else:
                wary = failures or doubts or self.control + control < self.overshot
                growth = min(1 / math.sqrt(error + 1e-9), 1.0 if wary else _GROWTH)
                return solution, control, max(control * growth, min(self.shortest, _GROWTH * control))

    def _turn_back(self, control: float) -> Generator[Step, float | None, float]:
        """Steps normal to the last one, until the control displacement grows again at its usual rate."""
        ratio = min(control / self.last.control * 4, 1.0)
        failures = 0
        usual = self._usual_rate()
        while failures <= self.settings.most_cuts:
            last = self.last
            self.structure.connectors.friction_limit[:] = self.structure.friction * self.pressure
            problem = Problem(self.problem.loads, self.pattern, last.motion * self.translations)
            solution = self._correct(problem, ratio * last.motion)
            if solution is not None:
                miss = abs(solution.factor - self.factor - ratio * last.factor) / self.largest
                error = miss * ratio / (1 + ratio) / 4 / self.settings.curve_error
                swerve = self._reach(self._motion(solution) - ratio * last.motion) / self._reach(
                    ratio * last.motion
                )
            if solution is None or swerve > 0.7 or (error > 2.5 and failures < 3):
                failures, ratio = failures + 1, ratio / 2
                continue
            yield self._accept(solution)
            last = self.last
            if last.control > 0.5 * usual * self._reach(last.motion) and not solution.unstable:
                return last.control
            failures = 0
            ratio = min(1 / math.sqrt(error + 1e-9), 0.3 / (swerve + 1e-9), _GROWTH)
            ratio = min(ratio, self.stage.largest_increment / usual / self._reach(last.motion))
        raise NoConvergence(
            f"No equilibrium was found beyond a displacement of {self.control:.4g}, even in tiny steps."
        )

    def _usual_rate(self) -> float:
        """The control displacement so far, for each unit of the nodes' motion."""
        return self.control / self._reach(self.pose.motion.take(self.structure.free))

    def _reach(self, motion: Floats) -> float:
        return math.sqrt(inner(motion * self.translations, motion))

    def _motion(self, solution: Solution) -> Floats:
        return (solution.pose.motion - self.pose.motion).take(self.structure.free)

    def _accept(self, solution: Solution) -> Step:
        motion = self._motion(solution)
        control = inner(motion, self.direction)
        self.control += control
        loads = self.problem.loads.at(self.structure, solution.pose) + solution.factor * self.stage.loads
        step = commit(self.structure, solution, loads, self.index, solution.factor, self.control)
        pressure = self._pressure()
        increment = Increment(motion, control, solution.factor - self.factor, pressure - self.pressure)
        self._learn(increment)
        self.pose, self.factor, self.pressure = solution.pose, solution.factor, pressure
        self.largest = max(self.largest, abs(solution.factor))
        self.corrector.unstable = solution.unstable
        return step
