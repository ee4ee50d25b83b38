"""The arrays that describe the beams."""

from typing import NamedTuple

from solvers.model import Floats, Ints

# Columns of the table of results, after the six forces.
MISES, PLASTIC, STRETCH, YIELDED, RATIO, TRIAL_RATIO = range(6, 12)


class BeamData(NamedTuple):
    nodes: Ints  # (n, 2)
    arms: Floats  # (n, 2, 3)
    axes: Floats  # (n, 3, 3) by rows
    length: Floats
    torsion: Floats  # G J
    bowing: Floats  # (n, 2) the stretch for a unit square of each rise in curvature
    compliance: Floats  # (n, 5) of the spring in series with each strain
    tension: Floats  # the force in the axial one when it is slack
    shortening: Floats  # the strain that pretensioning has locked in
    strain: Floats  # (n, 5) of the fibres, at the start of the step
    first_fibre: Ints  # (n + 1,)
    fibres: Floats  # (f, 3) y, z and area
    material: Ints  # (f,)
    history: Floats  # (f, 3, 3) at each station: plastic strain, equivalent plastic strain, initial stress
    forces: Floats  # (n, 2, 6) on the nodes
    results: Floats  # (n, 12)
