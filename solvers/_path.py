"""The load stages, one after another."""

from collections.abc import Generator, Sequence

import numpy as np

from solvers._corrector import Corrector
from solvers._cyclic_structure import CyclicStructure
from solvers._held import hold
from solvers._history import HistoryTracer
from solvers._loads import Loads
from solvers._structure import Structure
from solvers._traced import Tracer
from solvers.cyclic import HistoryStage, has_cyclic_steel
from solvers.model import HeldStage, Model, TracedStage
from solvers.settings import Settings
from solvers.step import Step


def follow(
    model: Model, stages: Sequence[HeldStage | TracedStage], settings: Settings
) -> Generator[Step, float | None, None]:
    structure = (CyclicStructure if has_cyclic_steel(model) else Structure)(model, settings.threads)
    corrector = Corrector(structure, settings)
    pose = structure.rest()
    loads = Loads(np.zeros_like(pose.motion))
    structure.forces(pose, report=True)
    for index, stage in enumerate(stages):
        if stage.loads is not None and np.any(stage.loads[~structure.pattern.used]):
            raise ValueError("a load acts on a node that nothing hangs on")
        if isinstance(stage, HeldStage):
            pose = yield from hold(corrector, index, stage, loads, pose)
            loads = loads.plus(stage, 1.0)
        elif isinstance(stage, HistoryStage):
            yield from HistoryTracer(corrector, index, stage, loads, pose).steps(None)
        else:
            yield from Tracer(corrector, index, stage, loads, pose).steps(None)
