"""Where the nodes are."""

from typing import NamedTuple

from solvers.model import Floats


class Pose(NamedTuple):
    motion: Floats  # (nodes, 6) translations, and the sum of the spins so far
    turns: Floats  # (nodes, 3, 3) rotations; they stay the identity where displacements are small
