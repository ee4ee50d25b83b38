"""Where each element's forces and stiffness go, and in which order."""

import numpy as np

from solvers._elimination import starts
from solvers._kernels.shell_data import LANES, ShellAssembly
from solvers._packing import Packing
from solvers.model import Floats, Ints

_STRANDS = 16  # packs that follow each other are taken from so many places, and then seldom share a node


def force_places(packing: Packing, shells: Ints, beams: Ints, count: int) -> tuple[Ints, Ints]:
    """For each of ``count`` nodes, the run of places that ``sum_forces`` reads."""
    packs, lanes = np.divmod(packing.places[:, None], LANES)
    places = np.r_[(6 * LANES * (4 * packs + np.arange(4)) + lanes).ravel(), ~(6 * np.arange(beams.size))]
    nodes = np.r_[shells.ravel(), beams.ravel()]
    return starts(np.bincount(nodes, minlength=count)), places[np.argsort(nodes, kind="stable")]


def shell_assembly(packing: Packing, nodes: Ints, slots: Ints, blocks: Floats) -> ShellAssembly:
    count = len(packing.shells)
    order = np.argsort(np.arange(count) % (count // _STRANDS + 1), kind="stable")
    visits = np.sort((nodes[packing.shells[order]] * count + np.arange(count)[:, None, None]).ravel())
    node, turn = np.divmod(visits, max(count, 1))
    follows = np.flatnonzero((np.diff(node) == 0) & (np.diff(turn) > 0))
    pairs = np.sort(order[turn[follows + 1]] * count + order[turn[follows]])
    later, earlier = np.divmod(pairs[np.diff(pairs, prepend=-1) > 0], max(count, 1))
    return ShellAssembly(
        order,
        np.where(packing.is_real[..., None, None], slots[packing.shells], -1),
        starts(np.bincount(later, minlength=count)),
        earlier,
        np.zeros(count, dtype=np.int64),
        blocks,
    )
