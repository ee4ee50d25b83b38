"""Materials as the kernels want them."""

from collections.abc import Sequence

import numpy as np

from solvers._kernels.steel_data import Steels
from solvers.model import Material

_NEVER_YIELDS = 1e100


def tabulate(materials: Sequence[Material]) -> Steels:
    kinks = np.array([len(material.hardening) for material in materials], dtype=np.int64)
    strains, changes = np.zeros((2, len(materials), max(kinks.max(), 1)))
    strength = np.full(len(materials), _NEVER_YIELDS)
    for m, material in enumerate(materials):
        if material.hardening:
            stress, strain = np.array(material.hardening, dtype=float).T
            if strain[0] != 0 or np.any(np.diff(strain) <= 0) or np.any(stress <= 0):
                raise ValueError("hardening needs positive stresses, at plastic strains that rise from zero")
            strength[m] = stress[0]
            strains[m, : kinks[m]] = strain
            changes[m, : kinks[m]] = np.diff(np.r_[0.0, np.diff(stress) / np.diff(strain), 0.0])
    young = np.array([material.young for material in materials], dtype=float)
    poisson = np.array([material.poisson for material in materials], dtype=float)
    return Steels(young, poisson, strength, kinks, strains, changes)
