"""A model small enough to cost nothing, which calls every kernel."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from solvers._linear import LinearSolver
from solvers._native.cache import cyclic_kernel_cache, kernel_cache
from solvers._path import follow
from solvers._structure import Structure
from solvers.cyclic import CyclicMaterial
from solvers.model import Anchors, Beams, Dowels, FibreSection, HeldStage, Material, Model, Shells
from solvers.settings import Settings


def warm_up() -> None:
    with kernel_cache().filling(), _seldom_collecting():
        _load_a_plate(Material(1.0, 0.3))


def warm_up_cyclic() -> None:
    with cyclic_kernel_cache().filling(), _seldom_collecting():
        _load_a_plate(CyclicMaterial(1.0, 0.3, isotropic=(0.0, 1.0, 0.0, 1.0), kinematic=((0.0, 1.0),)))


@contextmanager
def _seldom_collecting() -> Iterator[None]:
    """numba makes millions of objects, and the search for cycles among them would slow it."""
    usual = gc.get_threshold()
    gc.set_threshold(500_000)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


def _load_a_plate(material: Material) -> None:
    nodes = np.array([[0.0, 0, 0], [0, 1, 0], [1, 1, 0], [1, 0, 0]])
    fixed, loads = np.zeros((4, 6), dtype=bool), np.zeros((4, 6))
    fixed[:2], loads[2, 2] = True, 1e-3
    one, first = np.ones(1), np.zeros(1, dtype=np.int64)
    section = FibreSection(nodes[:, :2] - 0.5, np.ones(4), np.zeros(4, dtype=np.int64), (1.0, 1.0), 1.0)
    ends = [Anchors(np.array([[node]]), np.ones((1, 1)), np.zeros((1, 1, 3))) for node in (2, 3)]
    model = Model(
        nodes,
        fixed,
        (material,),
        Shells(np.array([[0, 1, 2, 3]]), one, first),
        Beams(np.array([[0, 3]]), nodes[1:2], first, (section,)),
        dowels=Dowels(ends[0], ends[1], nodes[1:2], 0 * one, one, one),
    )
    for _ in follow(model, [HeldStage(loads)], Settings()):
        pass
    structure = Structure(model)
    LinearSolver(structure.pattern, structure.team).times(structure.blocks, np.zeros(len(structure.free)))
