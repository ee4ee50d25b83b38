"""The arrays that describe the shells, in packs of one material that are worked in step.

A shell deforms in 18 ways, measured in a frame that turns with it:
0-2 the stretch at the centre (xx, yy, 2 xy); 3-5 the hourglass vector, whose last component is the warp;
6-17 for each corner, the tilt of its director towards x and y, and its drilling rotation.

They strain it in 14 modes: the first five as they are, five like them in bending, and each edge's shear.
"""

from typing import NamedTuple

from solvers.model import Floats, Ints

LANES = 8  # shells in a pack
MODES = 14

# Columns of the table of results.
MISES, PLASTIC, TEARING_LENGTH, YIELDED, RATIO, TRIAXIALITY, TRIAL_RATIO = range(7)


class ShellData(NamedTuple):
    """The shapes leave out the first axis, of packs, and the last, of lanes."""

    nodes: Ints  # (4,)
    material: Ints  # with no lanes
    offsets: Floats  # (4, 3) to the corners as given
    arms: Floats  # (4, 3) to the corners of the flat element
    axes: Floats  # (3, 3) by rows
    shape: Floats  # (3, 4) weights of the corners in d/dx, d/dy and the hourglass vector
    thickness: Floats
    hourglass: Floats  # (4, 2, 3) at each Gauss point, the three strains of each hourglass mode
    edges: Floats  # (4, 2) a quarter of each, from one corner to the next
    transverse: Floats  # (4, 2, 4) at each Gauss point, two shears from those along the edges
    drill: Floats  # (4, 2) from deformations 3-4 to the membrane's rotation at the corners
    drill_stiffness: Floats
    volume: Floats  # (4,) of each Gauss point
    history: Floats  # (points, 6) five stresses and the equivalent plastic strain, at the step's start
    modes: Floats  # (14,) likewise
    void_growth: Floats  # (layers,) likewise, as the mean of each layer's Gauss points
    forces: Floats  # (4, 6) on the nodes
    corner_forces: Floats  # (4, 6)
    results: Floats  # (7,)


class ShellAssembly(NamedTuple):
    """Packs add to the tangent in a fixed order, whichever threads have them."""

    order: Ints  # of the packs
    slots: Ints  # (packs, lanes, 4, 4) the block for each pair of corners, or -1
    first_earlier: Ints  # (packs + 1,) into ``earlier``
    earlier: Ints  # the packs that add to one of a pack's nodes just before it
    done: Ints  # a flag for each pack
    blocks: Floats
