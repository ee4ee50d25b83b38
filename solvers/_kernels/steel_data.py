"""The arrays that describe the steels."""

from typing import NamedTuple

from solvers.model import Floats, Ints

LAYERS = 9
POINTS = 4 * LAYERS  # of a shell: point 4 l + g is layer l at Gauss point g
MOST_BACKSTRESSES = 4


class Steels(NamedTuple):
    young: Floats
    poisson: Floats
    strength: Floats  # the initial yield stress
    kinks: Ints  # how many columns of the next two are used
    kink_strain: Floats  # (materials, k) the plastic strains at which the slope changes
    kink_slope: Floats  # (materials, k) and by how much


class CyclicSteels(NamedTuple):
    """The fields of ``Steels``, then the cyclic laws, and what they remember at the step's start."""

    young: Floats
    poisson: Floats
    strength: Floats
    kinks: Ints
    kink_strain: Floats
    kink_slope: Floats
    backstresses: Ints  # how many; 0 where the material keeps its table
    isotropic: Floats  # (materials, 4) Q, b, D and a
    kinematic: Floats  # (materials, k, 2) C and gamma
    degradation: Floats  # lambda of the cyclic void growth model
    shell_backstress: Floats  # (packs, points, k, 5, lanes)
    fibre_backstress: Floats  # (fibres, 3, k)
    last_flow: Floats  # (packs, points, 5, lanes) its direction
    voids: Floats  # (packs, points, 4, lanes)
    energy: Floats  # (packs, 2, lanes) stored and dissipated
