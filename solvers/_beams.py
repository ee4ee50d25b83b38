"""The beams as the kernels want them."""

import numpy as np

from solvers._kernels.beam_data import BeamData
from solvers._kernels.steel_data import Steels
from solvers.model import Beams, Floats


def prepare_beams(beams: Beams, points: Floats, steels: Steels) -> tuple[BeamData, Floats]:
    """The beams' arrays, and their axial stiffnesses E A."""
    nodes = np.array(beams.nodes, dtype=np.int64, order="C")
    count = len(nodes)
    arms = np.zeros((count, 2, 3)) if beams.offsets is None else np.array(beams.offsets, float, order="C")
    ends = points[nodes] + arms
    chord = ends[:, 1] - ends[:, 0]
    normal = np.cross(chord, beams.y_axes)
    axes = np.stack([chord, np.cross(normal, chord), normal], axis=1)
    sizes = np.linalg.norm(axes, axis=2, keepdims=True)
    if not np.all(sizes > 0):
        raise ValueError("a beam has no length, or lies along its own y axis")
    length = sizes[:, 0, 0].copy()

    first = np.zeros(count + 1, dtype=np.int64)
    first[1:] = np.cumsum([len(beams.sections[s].areas) for s in beams.section])
    fibres, material = np.zeros((first[-1], 3)), np.zeros(first[-1], dtype=np.int64)
    history, compliance = np.zeros((first[-1], 3, 3)), np.zeros((count, 5))
    torsion, axial, bending = np.zeros(count), np.zeros(count), np.zeros((count, 2))
    for e, index in enumerate(beams.section):
        section, own = beams.sections[index], slice(first[e], first[e + 1])
        fibres[own, :2], fibres[own, 2], material[own] = section.positions, section.areas, section.material
        if section.initial_stress is not None:
            history[own, :, 2] = np.asarray(section.initial_stress)[:, None]
        stiffness = steels.young[material[own]] * section.areas
        shear = np.sum(stiffness / (2 + 2 * steels.poisson[material[own]])) / np.sum(section.areas)
        axial[e], torsion[e] = stiffness.sum(), shear * section.torsion_constant
        bending[e] = stiffness @ fibres[own, 1::-1] ** 2
        compliance[e, 3:] = 36 / (shear * np.array(section.shear_areas[::-1]) * length[e] ** 2)
    bowing = length[:, None] ** 2 / 360 / (1 + compliance[:, 3:] * bending / 3) ** 2
    data = BeamData(
        nodes,
        arms,
        np.ascontiguousarray(axes / sizes),
        length,
        torsion,
        bowing,
        compliance,
        np.zeros(count),
        np.zeros(count),
        np.zeros((count, 5)),
        first,
        fibres,
        material,
        history,
        np.zeros((count, 2, 6)),
        np.zeros((count, 12)),
    )
    return data, axial
