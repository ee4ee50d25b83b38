"""Published shell benchmarks.

Linear: MacNeal and Harder (1985). Large displacements: Sze, Liu and Lo (2004), every other row or so of the
tables named. Plastic plate: de Souza Neto, Perić and Owen (2008), digitised. Curves must agree within 2 % of
their largest value, and the plastic plate within 3 %.
"""

import numpy as np
import pytest
from solver_models import edge_load, grid, push, shell_model, solve, strip

from solvers import Settings, trace
from solvers.model import HeldStage, Material, TracedStage


def mirror(model, nodes, axis):
    """Symmetry about the plane normal to ``axis``."""
    model.fixed[np.ix_(nodes, [axis, 3 + (axis + 1) % 3, 3 + (axis + 2) % 3])] = True


def pressure(model, total_per_area):
    corners = model.nodes[model.shells.nodes]
    area = np.linalg.norm(np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1]), axis=1) / 2
    loads = np.zeros((len(model.nodes), 6))
    np.add.at(loads[:, 2], model.shells.nodes, total_per_area * area[:, None] / 4)
    return loads


@pytest.mark.parametrize(
    ("thickness", "force", "freedom", "expected"),
    [
        (0.32, 1, 2, 0.005424),
        (0.32, 1, 1, 0.001754),
        (0.0032, 1e-6, 2, 0.005256),
        (0.0032, 1e-6, 1, 0.001294),
    ],
)
def test_twisted_beam(thickness, force, freedom, expected):
    def place(u, v):
        return 12 * u, 1.1 * (v - 0.5) * np.cos(u * np.pi / 2), 1.1 * (v - 0.5) * np.sin(u * np.pi / 2)

    nodes, quads, ids = grid(place, 12, 2)
    model = shell_model(nodes, quads, thickness, Material(29e6, 0.22), large=False)
    model.fixed[ids[0]] = True
    step = solve(model, edge_load(model, ids[-1], freedom, force), Settings())
    assert step.displacements[ids[-1, 1], freedom] == pytest.approx(expected, rel=0.02)


def cylinder(radius, length, angle, thickness, material, count, large):
    """A quarter model: the axis is x, and node 0 is on the crown at mid-length."""
    nodes, quads, ids = grid(
        lambda u, v: (length * u, radius * np.sin(angle * v), radius * np.cos(angle * v)), count, count
    )
    model = shell_model(nodes, quads, thickness, material, large)
    mirror(model, ids[0], 0)
    mirror(model, ids[:, 0], 1)
    return model, ids


def test_scordelis_lo_roof():
    model, ids = cylinder(25, 25, np.radians(40), 0.25, Material(4.32e8, 0.0), 16, large=False)
    model.fixed[ids[-1], 1:4] = True
    assert solve(model, pressure(model, -90)).displacements[ids[0, -1], 2] == pytest.approx(-0.3024, rel=0.02)


def test_pinched_cylinder():
    model, ids = cylinder(300, 300, np.pi / 2, 3, Material(3e6, 0.3), 32, large=False)
    model.fixed[ids[-1], 1:4] = True
    mirror(model, ids[:, -1], 2)
    step = solve(model, edge_load(model, 0, 2, -0.25))
    assert step.displacements[0, 2] == pytest.approx(-1.82488e-5, rel=0.02)


def hemisphere(hole, count, large):
    def place(u, v):
        rise, round_ = v * np.radians(90 - hole), u * np.pi / 2
        return 10 * np.cos(rise) * np.cos(round_), 10 * np.cos(rise) * np.sin(round_), 10 * np.sin(rise)

    nodes, quads, ids = grid(place, count, count)
    model = shell_model(nodes, quads, 0.04, Material(6.825e7, 0.3), large)
    mirror(model, ids[0], 1)
    mirror(model, ids[-1], 0)
    model.fixed[ids[count // 2, 0], 2] = True
    return model, edge_load(model, ids[0, 0], 0, 1.0) + edge_load(model, ids[-1, 0], 1, -1.0), ids


@pytest.mark.parametrize(("hole", "expected"), [(18, 0.093), (1e-3, 0.0924)], ids=["open", "closed"])
def test_pinched_hemisphere(hole, expected):
    model, loads, _ = hemisphere(hole, 16, large=False)
    assert solve(model, loads, Settings()).displacements[0, 0] == pytest.approx(expected, rel=0.02)


def check_curve(model, loads, read, table, parts=1):
    """Each row of ``table`` is a share of ``loads``, then what ``read`` must give there."""
    table = np.array(table)
    stages = [
        HeldStage(rise / parts * loads) for rise in np.diff(np.r_[0, table[:, 0]]) for _ in range(parts)
    ]
    found = {step.stage // parts: read(step.displacements) for step in trace(model, stages)}
    assert np.all(np.abs(np.array(list(found.values())) - table[:, 1:]) <= 0.02 * table[:, 1:].max(axis=0))


def test_cantilever_under_end_shear():
    model, ids = strip(10, 1, 0.1, Material(1.2e6, 0.0), 16)
    table_2a = [
        (0.1, 0.103, 1.309), (0.2, 0.381, 2.493), (0.3, 0.763, 3.488), (0.4, 1.184, 4.292),
        (0.5, 1.604, 4.933), (0.6, 2.002, 5.444), (0.7, 2.37, 5.855), (0.8, 2.705, 6.19),
        (0.9, 3.01, 6.467), (1.0, 3.286, 6.698),
    ]  # fmt: skip
    check_curve(model, edge_load(model, ids[-1], 2, 4.0), lambda u: (-u[-1, 0], u[-1, 2]), table_2a)


def test_cantilever_rolls_into_a_ring():
    model, ids = strip(12, 1, 0.1, Material(1.2e6, 0.0), 16)
    # In its plane, as the benchmark is: out of it, a moment about a fixed axis has no energy to minimise.
    model.fixed[:, [1, 3, 5]] = True
    table_3a = [
        (0.1, 0.774, 3.648), (0.2, 2.918, 6.598), (0.3, 5.945, 8.333), (0.4, 9.194, 8.637),
        (0.5, 12.0, 7.639), (0.6, 13.871, 5.758), (0.7, 14.595, 3.571), (0.8, 14.27, 1.65),
        (0.9, 13.247, 0.405), (1.0, 12.0, 0.0),
    ]  # fmt: skip
    loads = edge_load(model, ids[-1], 4, -2 * np.pi * 100 / 12)
    check_curve(model, loads, lambda u: (-u[-1, 0], u[-1, 2]), table_3a, parts=2)


def test_slit_annular_plate():
    nodes, quads, ids = grid(
        lambda u, v: ((6 + 4 * v) * np.cos(2 * np.pi * u), (6 + 4 * v) * np.sin(2 * np.pi * u), 0), 48, 6
    )
    model = shell_model(nodes, quads, 0.03, Material(2.1e7, 0.0))
    model.fixed[ids[0]] = True
    table_4a = [
        (0.025, 1.305, 1.789), (0.075, 3.435, 4.72), (0.125, 5.007, 6.872), (0.2, 6.725, 9.16),
        (0.3, 8.34, 11.213), (0.4, 9.529, 12.661), (0.5, 10.468, 13.768), (0.6, 11.257, 14.674),
        (0.7, 11.97, 15.469), (0.8, 12.642, 16.202), (0.9, 13.282, 16.886), (1.0, 13.891, 17.528),
    ]  # fmt: skip
    check_curve(model, edge_load(model, ids[-1], 2, 3.2), lambda u: u[ids[-1, [0, -1]], 2], table_4a)


def test_hemisphere_with_large_displacements():
    model, loads, ids = hemisphere(18, 20, large=True)
    table_5a = [
        (0.1, 1.499, 1.84), (0.2, 2.321, 3.261), (0.3, 2.819, 4.339), (0.4, 3.158, 5.196),
        (0.5, 3.406, 5.902), (0.6, 3.598, 6.497), (0.7, 3.75, 7.006), (0.8, 3.875, 7.448),
        (0.9, 3.979, 7.835), (1.0, 4.067, 8.178),
    ]  # fmt: skip
    check_curve(model, 200 * loads, lambda u: (u[0, 0], -u[ids[-1, 0], 1]), table_5a)


TABLE_9A = [
    (0.198, 1.638), (0.4686, 4.477), (0.6381, 7.057), (0.7246, 9.339), (0.7421, 11.293),
    (0.7023, 12.903), (0.6182, 14.188), (0.5055, 15.217), (0.383, 16.125), (0.2717, 17.094),
    (0.194, 18.299), (0.1729, 19.852), (0.2303, 21.78), (0.3871, 24.049), (0.5093, 25.293),
    (0.6644, 26.601), (0.8549, 27.964), (1.0835, 29.374),
]  # fmt: skip
TABLE_9D = [
    (0.1182, 5.271), (0.1837, 10.799), (0.1953, 12.892), (0.1901, 14.472), (0.1671, 15.501),
    (0.0923, 16.602), (0.0083, 17.008), (-0.0622, 15.78), (-0.0861, 14.767), (-0.1142, 14.451),
    (-0.1288, 15.778), (-0.1196, 18.32), (-0.0825, 21.42), (-0.0006, 24.824), (0.1427, 28.302),
    (0.3559, 31.72), (0.6417, 35.024), (1.0313, 38.45),
]  # fmt: skip


@pytest.mark.parametrize(
    ("thickness", "table"), [(12.7, TABLE_9A), (6.35, TABLE_9D)], ids=["through", "back"]
)
def test_hinged_roof_snaps(thickness, table):
    model, ids = cylinder(2540, 254, 0.1, thickness, Material(3102.75, 0.3), 12, large=True)
    model.fixed[ids[:, -1], :3] = True
    path = [(0.0, 0.0)]
    for step in trace(model, [TracedStage(edge_load(model, 0, 2, -750.0), 0.5, 1.0)]):
        path.append((step.load_factor, step.control))
        if step.control > table[-1][1] or len(path) > 300:
            break
    scale = np.max(table, axis=0)
    fine = np.linspace(0, len(path) - 1, 20 * len(path))
    curve = np.column_stack([np.interp(fine, np.arange(len(path)), column) for column in np.transpose(path)])
    distances = np.linalg.norm((curve - np.array(table)[:, None]) / scale, axis=2)
    assert distances.min(axis=1).max() < 0.02
    assert np.all(np.diff(distances.argmin(axis=1)) > 0)


def test_plastic_circular_plate():
    def place(u, v):
        return 10 * u * np.sqrt(1 - v * v / 2), 10 * v * np.sqrt(1 - u * u / 2), 0

    nodes, quads, ids = grid(place, 20, 20)
    model = shell_model(nodes, quads, 1, Material(1e7, 0.24, ((16000.0, 0.0),)), large=False)
    mirror(model, ids[0], 0)
    mirror(model, ids[:, 0], 1)
    model.fixed[np.r_[ids[-1], ids[:, -1]], 2] = True
    steps = push(model, pressure(model, 1.0), 14.0, steps=30)
    curve = np.array([(0, 0)] + [(step.displacements[0, 2], step.load_factor) for step in steps])
    published = [
        (0.07561, 99.081), (0.17405, 199.752), (0.23185, 218.763), (0.27619, 229.223), (0.37825, 239.074),
        (0.54206, 249.582), (0.69376, 254.388), (0.7743, 256.319), (0.92599, 258.911), (1.35284, 259.396),
    ]  # fmt: skip
    deflection, expected = np.transpose(published)
    assert curve[-1, 0] > deflection[-1]
    assert np.interp(deflection, *curve.T) == pytest.approx(expected, abs=0.03 * 260.8)
