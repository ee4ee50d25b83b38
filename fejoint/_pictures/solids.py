"""Shells and lines given back their thickness, for drawing."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from fejoint.result import FieldMesh, Floats

_BAR_SIDES = 6
_HEAD_WIDTH, _HEAD_HEIGHT = 1.9, 0.7  # of a bolt's head or nut, over the diameter of its stress area


class Solids:
    """A slab for each shell and a prism for each line, head and nut, as quadrilateral faces."""

    def __init__(self, mesh: FieldMesh) -> None:
        self._mesh = mesh
        is_bolt = np.take(mesh.part_names, mesh.part[len(mesh.quads) :]) == "bolts"
        self._shown, self._bolts = np.flatnonzero(is_bolt | _lines_on_shells(mesh)), np.flatnonzero(is_bolt)
        lines = np.concatenate([self._shown, self._bolts, self._bolts])
        slabs, bars = _prism_faces(len(mesh.quads), 4), _prism_faces(len(lines), _BAR_SIDES)
        self.faces = np.concatenate([slabs.reshape(-1, 4), 8 * len(slabs) + bars.reshape(-1, 4)])
        self.cell_of_face = np.concatenate(
            [np.arange(len(slabs)).repeat(slabs.shape[1]), (len(slabs) + lines).repeat(bars.shape[1])]
        )

    def corners(self, displacement: np.ndarray | float) -> Floats:
        mesh, count = self._mesh, len(self._mesh.quads)
        points = mesh.points + displacement

        plates = points[mesh.quads]
        normals = _unit(np.cross(plates[:, 2] - plates[:, 0], plates[:, 3] - plates[:, 1]))
        halves = (normals * mesh.thickness[:count, None] / 2)[:, None]
        slabs = np.stack([plates - halves, plates + halves], axis=1)

        bars = [_bars(points[mesh.lines[self._shown]], mesh.thickness[count + self._shown])]
        shanks, diameters = points[mesh.lines[self._bolts]], mesh.thickness[count + self._bolts]
        for end in (0, 1):
            outward = _HEAD_HEIGHT * diameters[:, None] * _unit(shanks[:, end] - shanks[:, 1 - end])
            head = np.stack([shanks[:, end] - outward / 2, shanks[:, end] + outward / 2], axis=1)
            bars.append(_bars(head, _HEAD_WIDTH * diameters))
        return np.concatenate([each.reshape(-1, 3) for each in (slabs, *bars)])

    def exposed(self) -> NDArray[np.bool_]:
        """The faces, less the walls between neighbouring slabs."""
        quads = self._mesh.quads
        ends = np.sort([quads, np.roll(quads, -1, axis=1)], axis=0)
        edges = (ends[0] * len(self._mesh.points) + ends[1]).ravel()
        _, edge, users = np.unique(edges, return_inverse=True, return_counts=True)
        exposed = np.ones(len(self.faces), bool)
        exposed[: 6 * len(quads)].reshape(-1, 6)[:, :4] = (users[edge] == 1).reshape(-1, 4)
        return exposed


def _lines_on_shells(mesh: FieldMesh) -> NDArray[np.bool_]:
    """Those that run on the shells, as a stiffener does; not the members beyond them."""
    shells = mesh.points[np.unique(mesh.quads)].T.copy()
    ends = mesh.points[mesh.lines.ravel(), :, None]
    touching = [np.abs(shells - end).max(axis=0).min() < 1e-3 for end in ends]
    return np.logical_and(touching[::2], touching[1::2])


def _bars(ends: Floats, diameters: Floats) -> Floats:
    along = ends[:, 1] - ends[:, 0]
    first = _unit(np.cross(along, np.eye(3)[np.abs(along).argmin(axis=1)]))
    second = _unit(np.cross(along, first))
    angles = np.linspace(0, 2 * np.pi, _BAR_SIDES, endpoint=False)[:, None]
    rings = np.cos(angles) * first[:, None] + np.sin(angles) * second[:, None]
    return ends[:, :, None] + (rings * diameters[:, None, None] / 2)[:, None]


def _prism_faces(count: int, sides: int) -> np.ndarray:
    """Each prism has one ring of corners and then the other. Its ends are fans of quadrilaterals."""
    walls = [(k, (k + 1) % sides, (k + 1) % sides + sides, k + sides) for k in range(sides)]
    fan = np.array([(0, k, k + 1, k + 2) for k in range(1, sides - 2, 2)])
    return np.concatenate([walls, fan[:, ::-1], fan + sides]) + 2 * sides * np.arange(count)[:, None, None]


def _unit(vectors: Floats) -> Floats:
    return vectors / np.linalg.norm(vectors, axis=1, keepdims=True).clip(min=1e-12)
