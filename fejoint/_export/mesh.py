"""The mesh in the format that a file's ending names."""

from __future__ import annotations

import io
import re
from contextlib import redirect_stderr
from pathlib import Path

import meshio
import numpy as np

from fejoint._export import mesh_decks
from fejoint._files.writing import replacing, write_text
from fejoint.errors import InputError
from fejoint.result import FieldMesh

# Given cells that a format lacks, meshio may drop them and only warn: each of these was read back whole.
_FORMATS = {
    ".med": "med",
    ".mesh": "medit",
    ".msh": "gmsh22",
    ".obj": "obj",
    ".off": "off",
    ".ply": "ply",
    ".stl": "stl",
    ".vol": "netgen",
    ".vtk": "vtk42",
    ".vtu": "vtu",
    ".xdmf": "xdmf",
}
_DECKS = {
    ".bdf": mesh_decks.nastran,
    ".inp": mesh_decks.abaqus,
    ".mdpa": mesh_decks.kratos,
    ".nas": mesh_decks.nastran,
    ".post": mesh_decks.permas,
}
_OPTIONS: dict[str, dict[str, object]] = {
    "xdmf": {"data_format": "XML"},  # one file, not two
    "ply": {"binary": False},  # Gmsh reads these two as text only
    "vtk42": {"binary": False},
}
_SURFACES = ("obj", "off", "ply", "stl")
SUFFIXES = tuple(sorted([*_FORMATS, *_DECKS]))


def write_mesh(path: Path, mesh: FieldMesh) -> None:
    if deck := _DECKS.get(path.suffix.lower()):
        write_text(path, "\n".join([*deck(mesh), ""]))
        return
    kind = _FORMATS[path.suffix.lower()]
    try:
        with replacing(path) as draft, redirect_stderr(io.StringIO()):  # meshio advises against text
            meshio.write(draft, _fit_for(kind, mesh), kind, **_OPTIONS.get(kind, {}))
            if kind == "off":  # Gmsh reads neither comments nor blank lines
                draft.write_bytes(re.sub(rb"(?m)^(#.*)?\r?\n", b"", draft.read_bytes()))
    except ModuleNotFoundError as error:
        raise InputError(f"{path}: this format needs another package: pip install {error.name}") from None


def _fit_for(kind: str, mesh: FieldMesh) -> meshio.Mesh:
    if kind in _SURFACES:
        triangles = mesh.quads[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3)
        return meshio.Mesh(mesh.points, [("triangle", triangles.astype(np.int32))])
    whole = _as_meshio(mesh)
    if kind == "gmsh22":
        tags = [parts + 1 for parts in whole.cell_data["part"]]
        whole.cell_data = {"gmsh:physical": tags, "gmsh:geometrical": tags}
    if kind == "medit":
        del whole.cell_data["thickness"]
    return whole


def _as_meshio(mesh: FieldMesh) -> meshio.Mesh:
    """The mesh with its thicknesses and parts."""
    count = len(mesh.quads)
    kinds = [("quad", mesh.quads, slice(count)), ("line", mesh.lines, slice(count, None))]
    kinds = [kind for kind in kinds if len(kind[1])]
    values: dict[str, np.ndarray] = {
        "thickness": mesh.thickness.astype(np.float64),
        "part": mesh.part.astype(np.int32),
    }
    return meshio.Mesh(
        mesh.points.astype(np.float64),
        [(name, cells.astype(np.int32)) for name, cells, _ in kinds],
        cell_data={name: [column[span] for _, _, span in kinds] for name, column in values.items()},
    )
