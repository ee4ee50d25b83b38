"""Pictures of the mesh, painted from back to front: quick, and in need of no OpenGL."""

from __future__ import annotations

import numpy as np
from PIL import Image, ImageColor, ImageDraw

from fejoint._pictures.appearance import STRAIN_COLOURS, framed_points, screen_axes, strain_bands
from fejoint._pictures.solids import Solids
from fejoint.result import FieldMesh, FieldStep, Floats

_OVERSAMPLING = 2  # Pillow draws no smooth edges
_WIDE = 0.2  # of the picture: placed by its middle, a face so deep would cover what stands on it
_PALETTE = np.array([ImageColor.getrgb(colour) for colour in STRAIN_COLOURS], float)
_LIGHT = np.array([-0.35, -0.55, 0.76])  # in the screen's axes


class Painter:
    """Pictures of one mesh, all from one side."""

    def __init__(self, mesh: FieldMesh) -> None:
        self._mesh, self._solids, self._to_screen = mesh, Solids(mesh), screen_axes(mesh)
        self._exposed = self._solids.exposed()

    def draw(
        self, step: FieldStep | None = None, size: int = 720, framed: Floats | None = None
    ) -> Image.Image:
        """The joint, ``size`` pixels on its longer side; at a step, deformed and coloured by plastic strain.

        Pictures that are given the same ``framed`` points have the same scale.
        """
        mesh, solids, to_screen = self._mesh, self._solids, self._to_screen
        displacement = 0.0 if step is None else step.point_data["displacement"]
        frame = (framed_points(mesh, displacement) if framed is None else framed) @ to_screen[:, :2]
        low, extent = frame.min(axis=0), np.ptp(frame, axis=0)
        margin = 0.03 * extent.max()
        scale = _OVERSAMPLING * size / (extent.max() + 2 * margin)
        corners = ((solids.corners(displacement) @ to_screen - [*(low - margin), 0.0]) * scale)[solids.faces]

        # The screen is mirrored.
        normals = np.cross(corners[:, 3] - corners[:, 1], corners[:, 2] - corners[:, 0])
        seen = self._exposed & (normals[:, 2] > 0)
        strain = np.zeros(len(mesh.part)) if step is None else step.cell_data["plastic_strain"]
        fills = _PALETTE[strain_bands(strain[solids.cell_of_face[seen]])] * _shades(normals[seen])
        corners = corners[seen]
        depths = corners[:, :, 2]
        wide = np.ptp(depths, axis=1) > _WIDE * scale * extent.max()
        order = np.argsort(np.where(wide, depths.min(axis=1), depths.mean(axis=1)))

        width, height = np.ceil((extent + 2 * margin) * scale).astype(int).tolist()
        image = Image.new("RGB", (width, height), "white")
        polygon = ImageDraw.Draw(image).polygon
        outlines = corners[order, :, :2].round().reshape(-1, 8).tolist()
        for outline, fill, edge in zip(
            outlines, _inks(fills[order]), _inks(0.62 * fills[order]), strict=True
        ):
            polygon(outline, fill, edge)
        return image.reduce(_OVERSAMPLING)


def _shades(normals: Floats) -> Floats:
    return (0.76 + 0.28 * np.abs(normals @ _LIGHT) / np.linalg.norm(normals, axis=1)).clip(max=1)[:, None]


def _inks(colours: Floats) -> list[int]:
    return (colours.astype(int) @ [1, 1 << 8, 1 << 16]).tolist()
