"""A stage whose loads are known: they are applied at once, or in parts if that fails."""

from collections.abc import Generator

import numpy as np

from solvers._corrector import Corrector
from solvers._loads import Loads
from solvers._pose import Pose
from solvers._record import commit
from solvers._start import linear_guess
from solvers._tangent import Problem
from solvers.model import HeldStage
from solvers.step import NoConvergence, Step

# While a bolt is tightened, a spring this share of its own stiffness carries the force, as a spanner would.
_SPANNER = 1e-5
_TIGHTER = 0.01  # what is left out of balance here would show in the small first step of the next stage


def hold(
    corrector: Corrector, index: int, stage: HeldStage, loads: Loads, pose: Pose
) -> Generator[Step, float | None, Pose]:
    structure, settings = corrector.structure, corrector.settings
    beams, given = structure.beams, structure.model.beams
    target = np.zeros(len(beams.length))
    if stage.pretension and given is not None and given.pretension is not None:
        target = np.asarray(given.pretension, dtype=float)
    bolts = target != 0
    before = beams.results[:, 0].copy()
    beams.compliance[bolts, 0] = 1 / (_SPANNER * structure.axial_stiffness[bolts])
    locked_in = np.linalg.norm(structure.packing.unpack(structure.shells.forces)[..., :3], axis=-1).max(
        initial=0.0
    )
    carried = max(
        corrector.size(loads.plus(stage, 1.0).at(structure, pose).take(structure.free)),
        np.abs(target).max(initial=0.0),
        np.abs(before).max(initial=0.0),
        1e-3 * corrector.size(np.full(len(structure.free), locked_in)),
    )
    done, part = 0.0, 1.0
    while done < 1:
        share = min(done + part, 1.0)
        beams.tension[:] = before + share * (target - before)
        problem = Problem(loads.plus(stage, share))
        if (solution := corrector.unmoved(problem, pose)) is None:
            guess = structure.moved(pose, linear_guess(corrector, problem, pose)[0])
            solution = corrector.correct(problem, guess, carried, _TIGHTER * settings.tolerance)
        if solution is None:
            part /= 2
            if part < 0.5**settings.most_cuts:
                raise NoConvergence(f"No equilibrium was found beyond {done:.0%} of the held loads.")
            continue
        step = commit(structure, solution, problem.loads.at(structure, solution.pose), index, share, 0.0)
        if np.any(np.abs(step.beams.forces[:, 0] - beams.tension)[bolts] > 0.01 * np.abs(target[bolts])):
            raise NoConvergence("A bolt could not be tightened to its preload: it yields, or grips nothing.")
        pose, done, part, corrector.unstable = solution.pose, share, 1.5 * part, solution.unstable
        yield step
    beams.compliance[:, 0] = 0.0
    return pose
