"""Means over a square of plate, which settle as the mesh is refined where a value at a point does not."""

from collections.abc import Iterator, Sequence

import numpy as np

from meshing import Mesh, Plate, area_vectors
from solvers.model import Floats, Ints

WINDOW = 2.0  # the square's side, in plate thicknesses
_ROWS_AT_ONCE = 128


class Windows:
    """A square about the centre of each shell of some plates. ``quads`` lists those shells."""

    def __init__(self, mesh: Mesh, plates: Sequence[Plate]) -> None:
        self.quads = np.concatenate([mesh.quad_sets[plate.name] for plate in plates])
        windows = [window for plate in plates for window in _windows(mesh, plate)]
        sizes, self._members, self._weights = (np.concatenate(each) for each in zip(*windows, strict=True))
        self._starts = np.cumsum(sizes) - sizes

    def mean(self, values: Floats) -> Floats:
        """From a value for every shell of the mesh, to a mean for each of ``quads``."""
        return np.add.reduceat(self._weights * values[self._members], self._starts)


def _windows(mesh: Mesh, plate: Plate) -> Iterator[tuple[Ints, Ints, Floats]]:
    """For runs of elements: how many lie in a square about each one's centre, which, and their shares."""
    quads = mesh.quad_sets[plate.name]
    corners = mesh.points[mesh.quads[quads]]
    flat = plate.flat(corners)
    low, high, centres = flat.min(axis=1), flat.max(axis=1), flat.mean(axis=1)
    filled: Floats = np.linalg.norm(area_vectors(corners), axis=1) / (high - low).prod(axis=1)
    half = WINDOW * plate.thickness / 2
    for start in range(0, len(centres), _ROWS_AT_ONCE):
        own = centres[start : start + _ROWS_AT_ONCE]
        near = np.flatnonzero(((high > own.min(axis=0) - half) & (low < own.max(axis=0) + half)).all(axis=1))
        overlap = np.tile(filled[near], (len(own), 1))
        for axis in range(2):
            at = own[:, axis, None]
            overlap *= np.maximum(
                np.minimum(at + half, high[near, axis]) - np.maximum(at - half, low[near, axis]), 0.0
            )
        rows, columns = np.nonzero(overlap)
        yield np.bincount(rows), quads[near[columns]], overlap[rows, columns] / overlap.sum(axis=1)[rows]
