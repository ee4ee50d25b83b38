import subprocess
import sys
from collections import Counter
from pathlib import Path

import gmsh
import numpy as np
import pytest

from meshing import (
    Band,
    Bar,
    Fillet,
    Hole,
    Layout,
    MeshError,
    Plate,
    Seam,
    TooManyElements,
    area_vectors,
    generate,
    scaled_jacobians,
)


def tee(size=20.0, holes=((50.0, 40.0), (-50.0, 40.0))):
    """A flange 200 x 300 x 10 with a web 8 thick that reaches 400 from the flange's mid-plane."""
    flange = Plate("flange", np.zeros(3), np.eye(3)[[1, 2, 0]], ((-100, 100), (0, 300)), 10, size)
    flange.holes = [Hole(centre, 11, 24) for centre in holes]
    axes = np.array([(1.0, 0, 0), (0, 0, 1), (0, -1, 0)])
    web = Plate("web", np.zeros(3), axes, ((0, 400), (0, 300)), 8, size, focus=((0, 50), (0, 300)))
    line, fillet = ((0, 0), (0, 300)), Fillet("fillets", 36, 6, (-1, 0), (-10, 10))
    return Layout(
        plates={"flange": flange, "web": web},
        seams=[Seam("web", "flange", line, line, (1, 0), trim=5, fillet=fillet)],
        bands=[Band("flange", 0, 10, 22)],
        bars=[Bar("far", (400, 0, 150), (1000, 0, 150), 3, (("web", ((400, 0), (400, 300))),))],
    )


def volume(mesh, name):
    quads = mesh.quad_sets[name]
    return np.linalg.norm(area_vectors(mesh.points[mesh.quads[quads]]), axis=1) @ mesh.thickness[quads]


def test_each_part_has_its_true_volume():
    mesh = generate(tee(size=5))
    assert volume(mesh, "web") == pytest.approx(395 * 300 * 8)
    assert volume(mesh, "fillets") == pytest.approx(2 * 36 * 300)
    assert 200 * 300 - volume(mesh, "flange") / 10 == pytest.approx(2 * np.pi * 11**2, rel=0.01)


def test_a_plate_has_free_edges_only_at_its_outline_and_holes():
    mesh = generate(tee())
    quads = mesh.quads[mesh.quad_sets["flange"]]
    edges = Counter(frozenset(edge) for quad in quads for edge in zip(quad, np.roll(quad, 1), strict=True))
    _, y, z = mesh.points[[node for edge, count in edges.items() if count == 1 for node in edge]].T
    outline = np.isclose(np.abs(y), 100) | np.isclose(np.abs(z - 150), 150)
    hole = np.isclose(np.hypot(np.abs(y) - 50, z - 40), 11)
    assert max(edges.values()) == 2
    assert hole.sum() >= 2 * 2 * 12
    assert (outline | hole).all()


def test_the_web_shares_every_node_of_the_line_that_it_stands_on():
    mesh = generate(tee())
    flange = mesh.point_sets["flange"]
    line = flange[np.isclose(mesh.points[flange, 1], 0)]
    edge = mesh.seams[0].attached
    assert set(mesh.carrier[edge]) == set(line)
    assert np.allclose(mesh.points[edge] - mesh.points[mesh.carrier[edge]], (5, 0, 0), atol=1e-3)


def test_a_bar_carries_the_edge_that_it_caps():
    mesh = generate(tee())
    web, bar = mesh.point_sets["web"], mesh.point_sets["far"]
    assert set(mesh.carrier[web[np.isclose(mesh.points[web, 0], 400)]]) == {bar[0]}
    assert mesh.points[bar, 0].tolist() == [400, 600, 800, 1000]
    assert len(mesh.line_sets["far"]) == 3


def test_elements_grow_away_from_the_focus():
    mesh = generate(tee())
    widths = np.diff(np.unique(mesh.points[mesh.point_sets["web"], 0].round(3)))
    assert widths[1] <= 25
    assert widths[-1] > 4 * widths[1]


def test_a_band_stays_one_element_wide():
    mesh = generate(tee(size=3))
    y = mesh.points[mesh.point_sets["flange"], 1]
    assert not ((y > 10.01) & (y < 21.99)).any()
    assert ((y < -10.01) & (y > -21.99)).any()


def test_the_mesh_is_the_same_every_time():
    first, second = generate(tee()), generate(tee())
    assert np.array_equal(first.points, second.points)
    assert np.array_equal(first.quads, second.quads)


def test_a_callers_gmsh_is_left_as_it_was():
    gmsh.initialize(readConfigFiles=False, interruptible=False)
    try:
        gmsh.model.add("theirs")
        generate(tee())
        assert gmsh.model.getCurrent() == "theirs"
        assert gmsh.option.getNumber("Mesh.RecombineAll") == 0
    finally:
        gmsh.finalize()


def test_a_hole_through_an_edge_is_refused():
    with pytest.raises(MeshError, match="hole in the flange"):
        generate(tee(holes=[(95.0, 40.0)]))


def test_a_folded_plate_is_refused():
    layout = tee()
    layout.plates["web"].shape = lambda points: points + np.outer(points[:, 0], (0, 0, 100))
    with pytest.raises(MeshError, match="web gets a distorted element"):
        generate(layout)


def test_too_many_elements_are_refused_before_meshing():
    with pytest.raises(TooManyElements):
        generate(tee(size=0.01), most_elements=10_000)


def test_scaled_jacobian_is_the_sine_of_the_worst_corner():
    rhombus = [[0, 0, 0], [1, 0, 0], [2, 1, 0], [1, 1, 0]]
    dart = [[0, 0, 0], [4, 0, 0], [1, 1, 0], [0, 4, 0]]
    values = scaled_jacobians(np.array([rhombus, dart], dtype=float))
    assert values[0] == pytest.approx(np.sqrt(0.5))
    assert values[1] < 0


def test_a_quadrilateral_that_has_turned_over_is_negative_along_its_former_normal():
    clockwise = np.array([[[0, 0, 0], [0, 1, 0], [1, 1, 0], [1, 0, 0]]], dtype=float)
    assert scaled_jacobians(clockwise) == pytest.approx([1])
    assert scaled_jacobians(clockwise, np.array([[0.0, 0.0, 3.0]])) == pytest.approx([-1])


@pytest.mark.skipif(sys.platform != "linux", reason="reads the handlers from /proc")
def test_meshing_leaves_the_process_its_signal_handlers():
    script = """
import os, signal, sys
sys.path.insert(0, sys.argv[1])
from test_generation import generate, tee
def handled():
    return [line for line in open("/proc/self/status") if line.startswith(("SigIgn", "SigCgt"))]
caught = []
signal.signal(signal.SIGHUP, signal.SIG_IGN)
signal.signal(signal.SIGTERM, lambda *_: caught.append(True))
before = handled()
generate(tee())
for number in (signal.SIGHUP, signal.SIGTERM, signal.SIGPIPE):
    os.kill(os.getpid(), number)
print(caught, handled() == before, "PETSC_OPTIONS" in os.environ)
"""
    here = Path(__file__).parent
    run = subprocess.run(
        [sys.executable, "-c", script, here], cwd=here.parents[1], capture_output=True, text=True
    )
    assert (run.returncode, run.stdout) == (0, "[True] True False\n")
