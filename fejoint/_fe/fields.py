"""The mesh and its fields as they are shown."""

import numpy as np

from fejoint._fe.build import Built
from fejoint._fe.rows import bolt_tensions
from fejoint.result import FieldMesh, FieldStep
from meshing import area_vectors, scaled_jacobians
from solvers.model import Floats, Ints
from solvers.step import Step


def field_mesh(built: Built) -> FieldMesh:
    """Shells on their mid-surfaces, joined where they share nodes; beam elements and bolts as lines."""
    mesh, beams = built.mesh, built.model.beams
    shanks = len(mesh.points) + np.arange(2 * len(built.bolts)).reshape(-1, 2)
    labels = np.full(len(mesh.quads) + len(mesh.lines) + len(shanks), "bolts", dtype=object)
    for sets, first in ((mesh.quad_sets, 0), (mesh.line_sets, len(mesh.quads))):
        for name, members in sets.items():
            labels[first + members] = built.parts.labels.get(name, name)
    names = tuple(dict.fromkeys(labels))
    areas = [beams.sections[section].areas.sum() for section in beams.section] if beams else []
    return FieldMesh(
        points=_shown_points(built),
        quads=mesh.quads,
        lines=np.vstack([mesh.lines, shanks]),
        thickness=np.concatenate([mesh.thickness, np.sqrt(4 / np.pi * np.array(areas))]),
        part=np.array([names.index(label) for label in labels]),
        part_names=names,
    )


def field_step(built: Built, step: Step) -> FieldStep:
    """The fields of one step, on the mesh of ``field_mesh``."""
    mesh, nodes = built.mesh, built.model.nodes
    displacement = step.displacements[_shown_at(built)]
    carriers = mesh.carrier[mesh.capped]
    arms = nodes[mesh.capped] - nodes[carriers]
    swing = np.einsum("nij,nj->ni", step.rotations[carriers], arms) - arms
    displacement[mesh.capped] = step.displacements[carriers] + swing
    point_data = {"displacement": displacement}
    cell_data = {
        name: np.concatenate([getattr(step.shells, name), getattr(step.beams, name)])
        for name in ("von_mises", "plastic_strain", "yielded_share")
    }
    if built.interfaces:
        point_data["contact_pressure"] = _contact_pressure(built, step)
    if built.bolts:
        others = len(mesh.quads) + len(mesh.lines)
        cell_data["bolt_force_kN"] = np.pad(bolt_tensions(built, step) / 1e3, (others, 0))
    return FieldStep(
        {name: values.astype(np.float32) for name, values in point_data.items()},
        {name: values.astype(np.float32) for name, values in cell_data.items()},
    )


def _shown_count(built: Built) -> int:
    """The mesh's points, and each bolt's head and nut."""
    return len(built.mesh.points) + 2 * len(built.bolts)


def _shown_at(built: Built) -> Ints:
    at = np.arange(_shown_count(built))
    at[: len(built.mesh.carrier)] = built.mesh.fused_carrier
    at[built.mesh.capped] = built.mesh.capped
    return at


def _shown_points(built: Built) -> Floats:
    """A welded edge keeps its own place where a web bows past the plate's next nodes, and would fold it."""
    nodes, quads = built.model.nodes, built.mesh.quads
    points, normals = nodes[_shown_at(built)], area_vectors(nodes[quads])
    while True:
        folded = quads[scaled_jacobians(points[quads], normals) < 0]
        if np.array_equal(points[folded], nodes[folded]):
            return points
        points[folded] = nodes[folded]


def _contact_pressure(built: Built, step: Step) -> Floats:
    pressure = np.zeros(_shown_count(built))
    for interface, forces in zip(built.interfaces, step.contact_normal_forces, strict=False):
        np.maximum.at(pressure, interface.points, forces / interface.areas)
    return pressure
