"""The mesh and its fields as VTU files, and the PVD file that makes them steps in ParaView."""

from __future__ import annotations

import struct
import zlib
from base64 import b64encode
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from fejoint._files.writing import write_text
from fejoint.result import FieldMesh, FieldStep

if TYPE_CHECKING:
    import meshio

_OF_THE_MESH = ("thickness", "part")
_VTK_LINE, _VTK_QUAD = 3, 9
_VTK_KINDS = {"f": "Float", "i": "Int", "u": "UInt"}


class VtuWriter:
    """The files of one mesh, in ParaView's compressed form. meshio would compress the mesh anew for each."""

    def __init__(self, mesh: FieldMesh, real: type[np.floating]) -> None:
        counts = [len(mesh.quads), len(mesh.lines)]
        cells = {
            "connectivity": np.r_[mesh.quads.ravel(), mesh.lines.ravel()].astype(np.int32),
            "offsets": np.repeat([4, 2], counts).cumsum().astype(np.int32),
            "types": np.repeat([_VTK_QUAD, _VTK_LINE], counts).astype(np.uint8),
        }
        self._head = (
            '<?xml version="1.0"?>\n<VTKFile type="UnstructuredGrid" version="0.1" byte_order="LittleEndian" '
            'compressor="vtkZLibDataCompressor">\n<UnstructuredGrid>\n'
            f'<Piece NumberOfPoints="{len(mesh.points)}" NumberOfCells="{sum(counts)}">\n'
            f"<Points>\n{_arrays({'Points': mesh.points.astype(real)})}</Points>\n"
            f"<Cells>\n{_arrays(cells, zlib.Z_DEFAULT_STRATEGY)}</Cells>\n"
        )
        self._of_the_mesh = _arrays(
            {"thickness": mesh.thickness.astype(real), "part": mesh.part.astype(np.int32)},
            zlib.Z_DEFAULT_STRATEGY,
        )

    def write(self, path: Path, step: FieldStep | None = None) -> None:
        on_points = f"<PointData>\n{_arrays(step.point_data)}</PointData>\n" if step else ""
        on_cells = f"<CellData>\n{self._of_the_mesh}{_arrays(step.cell_data if step else {})}</CellData>\n"
        write_text(path, f"{self._head}{on_points}{on_cells}</Piece>\n</UnstructuredGrid>\n</VTKFile>\n")


def _arrays(named: Mapping[str, np.ndarray], strategy: int = zlib.Z_RLE) -> str:
    """In a field only runs of zeros repeat, and the search for anything else takes most of zlib's time."""
    elements = []
    for name, values in named.items():
        raw = values.astype(values.dtype.newbyteorder("<"), copy=False).tobytes()
        compressor = zlib.compressobj(1, strategy=strategy)
        block = compressor.compress(raw) + compressor.flush()
        header = struct.pack("<4I", 1, len(raw), len(raw), len(block))
        width = f' NumberOfComponents="{values.shape[1]}"' if values.ndim > 1 else ""
        elements.append(
            f'<DataArray type="{_VTK_KINDS[values.dtype.kind]}{8 * values.itemsize}" Name="{name}"{width} '
            f'format="binary">\n{b64encode(header).decode()}{b64encode(block).decode()}\n</DataArray>\n'
        )
    return "".join(elements)


def write_pvd(path: Path, files: Sequence[str]) -> None:
    """A step's time is its number: unlike the rotation, that never turns back."""
    entries = "".join(
        f'    <DataSet timestep="{time}" part="0" file="{file}"/>\n' for time, file in enumerate(files)
    )
    write_text(
        path,
        '<?xml version="1.0"?>\n<VTKFile type="Collection" version="0.1">\n'
        f"  <Collection>\n{entries}  </Collection>\n</VTKFile>\n",
    )


def read_mesh(path: Path, part_names: Sequence[str]) -> FieldMesh:
    stored = _read(path)
    cells, values = stored.cells_dict, _cell_values(stored)
    return FieldMesh(
        points=stored.points,
        quads=cells.get("quad", np.empty((0, 4))).astype(np.int64),
        lines=cells.get("line", np.empty((0, 2))).astype(np.int64),
        thickness=values["thickness"],
        part=values["part"].astype(np.int64),
        part_names=tuple(part_names),
    )


def read_step(path: Path) -> FieldStep:
    stored = _read(path)
    values = {name: column for name, column in _cell_values(stored).items() if name not in _OF_THE_MESH}
    return FieldStep(stored.point_data, values)


def _read(path: Path) -> meshio.Mesh:
    import meshio  # slow to load, and a run only writes

    return meshio.vtu.read(path)


def _cell_values(stored: meshio.Mesh) -> Mapping[str, np.ndarray]:
    return {name: np.concatenate(blocks) for name, blocks in stored.cell_data.items()}
