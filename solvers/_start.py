"""The first guess of a stage, when there is no earlier step to extrapolate."""

from solvers._algebra import inner
from solvers._corrector import Corrector
from solvers._linear import SingularError
from solvers._pose import Pose
from solvers._tangent import Problem, Tangent
from solvers.model import Floats
from solvers.step import NoConvergence


def linear_guess(
    corrector: Corrector, problem: Problem, pose: Pose, control: float = 0.0
) -> tuple[Floats, float]:
    """A step and its load factor with all that touches stuck together. Sets the friction bounds to match.

    Starting from stuck lets a joint with no preload find the friction that its own prying gives it.
    """
    structure = corrector.structure
    friction_limit, friction = structure.connectors.friction_limit, structure.friction
    structure.stick()
    try:
        tangent = Tangent(structure, corrector.solver, problem, pose, closed=True, geometric=0.0)
    except SingularError:
        raise NoConvergence("The structure is a mechanism: some part of it is not held.") from None
    factor = 1.0
    if problem.pattern is not None:
        factor = (
            control
            * inner(problem.pattern, problem.pattern) ** 0.5
            / inner(problem.pattern, tangent.response)
        )
    step = factor * tangent.response
    structure.forces(structure.moved(pose, step))
    friction_limit[:] = friction * structure.connectors.pressure[: len(friction_limit)]
    return step, factor
