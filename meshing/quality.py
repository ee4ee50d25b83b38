"""How well shaped quadrilaterals are."""

import numpy as np

from meshing.layout import Floats

WORST_ALLOWED = 0.05


def scaled_jacobians(corners: Floats, normals: Floats | None = None) -> Floats:
    """The sine of each quadrilateral's worst corner: 1 for a rectangle, negative where it folds.

    Seen along ``normals`` and not its own, one that has turned right over is negative too.
    """
    ahead = np.roll(corners, -1, axis=1) - corners
    ahead /= np.maximum(np.linalg.norm(ahead, axis=2, keepdims=True), 1e-300)
    normal = area_vectors(corners) if normals is None else normals
    normal = normal / np.maximum(np.linalg.norm(normal, axis=1, keepdims=True), 1e-300)
    sines: Floats = np.einsum("nci,ni->nc", np.cross(np.roll(ahead, 1, axis=1), ahead), normal)
    return np.min(sines, axis=1)


def area_vectors(corners: Floats) -> Floats:
    """Each quadrilateral's normal, as long as its area."""
    return np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1]) / 2
