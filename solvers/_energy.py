"""The work of the loads through a history, and where it went."""

import numpy as np

from solvers._loads import Loads
from solvers._pose import Pose
from solvers._structure import Structure
from solvers.cyclic import Energies
from solvers.model import Floats


class Ledger:
    """The shells' energies come from their layers, and so check the work that is summed at the nodes."""

    def __init__(self, structure: Structure, held: Loads, cycled: Floats, pose: Pose) -> None:
        self._structure, self._held, self._cycled = structure, held, cycled
        self._pose, self._forces = pose, self._forces_at(pose, 0.0)
        self._work, self._at_start = np.zeros(3), self._in_shells()

    def add(self, pose: Pose, factor: float) -> Energies:
        """For a pose that has just been committed."""
        forces = self._forces_at(pose, factor)
        self._work += np.einsum("kij,ij->k", forces + self._forces, pose.motion - self._pose.motion) / 2
        self._pose, self._forces = pose, forces
        cycled, held, elsewhere = self._work.tolist()
        now, before = self._in_shells(), self._at_start
        stored, dissipated = (None, None) if now is None or before is None else (now - before).tolist()
        return Energies(cycled, held, stored, dissipated, elsewhere)

    def _forces_at(self, pose: Pose, factor: float) -> Floats:
        structure = self._structure
        others = structure.forces(pose)
        np.subtract.at(others, structure.shell_nodes, structure.packing.unpack(structure.shells.forces))
        return np.array([factor * self._cycled, self._held.at(structure, pose), others])

    def _in_shells(self) -> Floats | None:
        energy = getattr(self._structure, "shell_energy", None)
        return None if energy is None else self._structure.packing.unpack(energy).sum(axis=0)
