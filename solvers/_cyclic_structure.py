"""A structure whose steel remembers which way it has flowed."""

import numpy as np

from solvers._kernels.steel_data import MOST_BACKSTRESSES, POINTS, CyclicSteels
from solvers._native.kernel import Kernel
from solvers._structure import Structure
from solvers.cyclic import CyclicMaterial
from solvers.model import Model


class CyclicStructure(Structure):
    shell_kernel, beam_kernel = Kernel("cyclic.shell.evaluate_shells"), Kernel("cyclic.beam.evaluate_beams")

    def __init__(self, model: Model, threads: int | None = None) -> None:
        super().__init__(model, threads)
        laws = {m: each for m, each in enumerate(model.materials) if isinstance(each, CyclicMaterial)}
        if any(m not in laws and model.materials[m].hardening for m in set(self.shells.material)):
            raise ValueError("shells of cyclic steel cannot be mixed with shells that harden by a table")
        materials, most = len(model.materials), max(len(law.kinematic) for law in laws.values())
        counts, degradation = np.zeros(materials, dtype=np.int64), np.zeros(materials)
        isotropic, kinematic = np.zeros((materials, 4)), np.ones((materials, most, 2))
        for m, law in laws.items():
            counts[m], isotropic[m], degradation[m] = len(law.kinematic), law.isotropic, law.degradation
            if not 0 < counts[m] <= MOST_BACKSTRESSES or min(gamma for _, gamma in law.kinematic) <= 0:
                raise ValueError(f"cyclic steel needs 1 to {MOST_BACKSTRESSES} backstresses, with gamma > 0")
            kinematic[m, : counts[m]] = law.kinematic
        zeros = self.packing.zeros
        self.steels = CyclicSteels(  # type: ignore[assignment]
            *self.steels,
            backstresses=counts,
            isotropic=isotropic,
            kinematic=kinematic,
            degradation=degradation,
            shell_backstress=zeros(POINTS, most, 5),
            fibre_backstress=np.zeros((len(self.beams.fibres), 3, most)),
            last_flow=zeros(POINTS, 5),
            voids=zeros(POINTS, 4),
            energy=(energy := zeros(2)),
        )
        self.shell_energy = energy
