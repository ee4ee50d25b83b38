"""What any sound element must do: patch tests, rigid motions, and tangents that match the forces."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.spatial.transform import Rotation
from solver_models import ELASTIC, HARDENING, YOUNG, beam_model, rectangle, shell_model

from solvers._linear import LinearSolver
from solvers._pose import Pose
from solvers._structure import Structure
from solvers.model import Anchors, Contacts, Dowels

# MacNeal and Harder's patch: four corners, then four inner nodes.
PATCH = 1000 * np.array(
    [[0, 0], [0.24, 0], [0.24, 0.12], [0, 0.12], [0.04, 0.02], [0.18, 0.03], [0.16, 0.08], [0.08, 0.08]]
)
PATCH_QUADS = np.array([[0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7], [4, 5, 6, 7]])


def tangent(structure, pose):
    structure.linearise(pose)
    return LinearSolver(structure.pattern, structure.team).matrix(structure.blocks).toarray()


def patch_response(motion, thickness):
    model = shell_model(np.c_[PATCH, np.zeros(8)], PATCH_QUADS, thickness, ELASTIC, large=False)
    structure = Structure(model)
    forces = structure.forces(Pose(np.ascontiguousarray(motion), structure.rest().turns), report=True)
    assert np.abs(forces[4:]).max() < 1e-9 * np.abs(forces[:4]).max()
    return structure.packing.unpack(structure.shells.results)[:, 0]


def mises(xx, yy, xy):
    """Of plane stress, from the strains."""
    sx, sy = YOUNG / 0.91 * (xx + 0.3 * yy), YOUNG / 0.91 * (yy + 0.3 * xx)
    return np.sqrt(sx * sx - sx * sy + sy * sy + 3 * (YOUNG / 2.6 * xy) ** 2)


def test_membrane_patch():
    x, y = PATCH.T
    motion = 1e-3 * np.column_stack([x + 0.2 * y, 0.8 * x + 2 * y, 0 * x, 0 * x, 0 * x, 0.3 + 0 * x])
    assert patch_response(motion, 1.0) == pytest.approx(mises(1e-3, 2e-3, 1e-3))


@pytest.mark.parametrize("thickness", [1.0, 40.0])
def test_bending_patch(thickness):
    x, y = PATCH.T
    motion = 1e-5 * np.column_stack(
        [0 * x, 0 * x, (x * x + x * y + 3 * y * y) / 2, x / 2 + 3 * y, -x - y / 2, 0 * x]
    )
    assert patch_response(motion, thickness) == pytest.approx(thickness / 2 * mises(1e-5, 3e-5, 1e-5))


def warped_shell(material):
    random = np.random.default_rng(1)
    nodes = np.array([[0, 0, 0], [22, 2, 1], [25, 18, -1], [-2, 14, 0.5]], dtype=float)
    return shell_model(nodes, np.array([[0, 1, 2, 3]]), 6, material, offsets=random.normal(size=(1, 4, 3)))


def shell_on_three_nodes(material):
    model = warped_shell(material)
    offsets = model.shells.offsets.copy()
    offsets[0, 3] += model.nodes[3] - model.nodes[2]
    return replace(model, shells=replace(model.shells, nodes=np.array([[0, 1, 2, 2]]), offsets=offsets))


def stubby_beam(material):
    model = beam_model(30.0, rectangle(10, 14), material, 1)
    model.fixed[:] = False
    return replace(model, beams=replace(model.beams, offsets=np.random.default_rng(2).normal(size=(1, 2, 3))))


def connected_shell(material):
    """A shell with a contact that presses and a dowel that bears, both between its own nodes."""
    model = warped_shell(material)
    random = np.random.default_rng(3)
    first = Anchors(np.array([[0, 1]]), np.array([[0.3, 0.7]]), random.normal(size=(1, 2, 3)))
    second = Anchors(
        np.array([[1, 2, 3, 3]]), np.array([[0.2, 0.5, 0.2, 0.1]]), random.normal(size=(1, 4, 3))
    )
    axis, one = np.array([[0.0, 0.6, 0.8]]), np.ones(1)
    return replace(
        model,
        contacts=(Contacts(first, second, axis, 1e4 * one, 0.3 * one),),
        dowels=Dowels(first, second, axis, 0.01 * one, 1e6 * one, 1e5 * one),
    )


@pytest.mark.parametrize("build", [warped_shell, shell_on_three_nodes, stubby_beam])
def test_exactly_six_rigid_body_modes(build):
    structure = Structure(build(ELASTIC))
    values = np.linalg.eigvalsh(tangent(structure, structure.rest()))
    assert np.sum(np.abs(values) < 1e-11 * values.max()) == 6
    assert values[6] > 0


def turned(structure, pose):
    turn = Rotation.from_rotvec([1.1, -2.0, 0.7]).as_matrix()
    motion = pose.motion.copy()
    motion[:, :3] = (structure.points + motion[:, :3]) @ turn.T + 50 - structure.points
    return Pose(motion, turn @ pose.turns), turn


def strained(structure, size):
    step = size * np.random.default_rng(4).normal(size=(len(structure.points), 6)) * [8, 8, 8, 1, 1, 1]
    return structure.moved(structure.rest(), step.take(structure.free))


@pytest.mark.parametrize("build", [warped_shell, stubby_beam])
def test_no_stress_under_a_large_rigid_rotation(build):
    structure = Structure(build(HARDENING))
    assert np.abs(structure.forces(turned(structure, structure.rest())[0])).max() < 1e-5


@pytest.mark.parametrize("build", [warped_shell, stubby_beam, connected_shell])
def test_forces_balance_and_turn_with_the_element(build):
    structure = Structure(build(HARDENING))
    structure.connectors.friction_limit[:] = 500.0
    pose = strained(structure, 0.05)
    forces = structure.forces(pose)
    moment = forces[:, 3:] + np.cross(structure.points + pose.motion[:, :3], forces[:, :3])
    small = 1e-9 * np.abs(forces).max()
    assert np.abs(np.r_[forces[:, :3].sum(axis=0), moment.sum(axis=0)]).max() < small
    moved, turn = turned(structure, pose)
    assert structure.forces(moved).reshape(-1, 3) == pytest.approx(forces.reshape(-1, 3) @ turn.T, abs=small)


@pytest.mark.parametrize("large", [True, False])
@pytest.mark.parametrize("material", [ELASTIC, HARDENING], ids=["elastic", "plastic"])
@pytest.mark.parametrize("build", [warped_shell, shell_on_three_nodes, stubby_beam, connected_shell])
def test_tangent_matches_finite_differences(build, material, large):
    structure = Structure(replace(build(material), large_displacements=large))
    structure.connectors.friction_limit[:] = 100.0
    structure.forces(strained(structure, 0.02), commit=True)
    pose = turned(structure, strained(structure, 0.05))[0] if large else strained(structure, 0.05)

    def forces(step):
        return structure.forces(structure.moved(pose, step)).take(structure.free)

    differences = (
        np.array([forces(step) - forces(-step) for step in 1e-6 * np.eye(len(structure.free))]) / 2e-6
    )
    structure.linearise(pose, geometric=float(large))
    matrix = LinearSolver(structure.pattern, structure.team).matrix(structure.blocks).toarray()
    # Spins do not commute, which adds a skew part that vanishes at equilibrium.
    scale = np.sqrt(np.abs(np.diag(matrix)))
    error = np.abs((matrix - (differences + differences.T) / 2) / np.outer(scale, scale)).max()
    # A yielding shell's tangent leaves out its change of thickness.
    assert error < (0.1 if large and material is HARDENING and build is not stubby_beam else 5e-4)
