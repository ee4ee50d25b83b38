"""The linear solver, the threads and the short cuts change no answer."""

from dataclasses import replace
from unittest.mock import patch

import numpy as np
import pytest
from scipy.sparse.linalg import spsolve
from solver_models import HARDENING, edge_load, push, strip

from solvers import Settings, _elimination, trace
from solvers._linear import LinearSolver
from solvers._structure import Structure
from solvers.model import HeldStage


def bent_strip(along, across):
    model, ids = strip(400, 200, 10, HARDENING, along, across)
    return model, edge_load(model, ids[-1], 2, 1.0) + edge_load(model, ids[-1], 1, 3.0)


def test_threads_do_not_change_a_result():
    one, three = (push(*bent_strip(40, 20), 60.0, 4, settings=Settings(threads=n))[-1] for n in (1, 3))
    assert one.shells.plastic_strain.max() > 0.001
    assert np.array_equal(one.displacements, three.displacements)


@pytest.mark.parametrize("sign", [1, -1])
def test_the_factors_solve_as_scipy_does_and_count_negative_eigenvalues(sign):
    structure = Structure(bent_strip(6, 4)[0])
    solver = LinearSolver(structure.pattern, structure.team)
    structure.linearise(structure.rest())
    structure.blocks[structure.pattern.first_entry[:-1]] += sign * 2e4 * np.eye(6)
    matrix, loads = solver.matrix(structure.blocks), np.sin(np.arange(len(structure.free)))
    assert solver.factorise(structure.blocks, loads) == pytest.approx(spsolve(matrix, loads), rel=1e-6)
    assert solver.negative == np.sum(np.linalg.eigvalsh(matrix.toarray()) < 0)
    assert (solver.negative > 0) == (sign < 0)


def test_superlu_takes_over_at_a_zero_pivot():
    structure = Structure(bent_strip(3, 2)[0])
    solver = LinearSolver(structure.pattern, structure.team)
    structure.linearise(structure.rest())
    structure.blocks[structure.pattern.first_entry[:-1], :2, :2] = 1e6
    loads = np.sin(np.arange(len(structure.free)))
    solution = solver.factorise(structure.blocks, loads)
    assert solver.negative is None
    assert solver.matrix(structure.blocks) @ solution == pytest.approx(loads, abs=1e-6)


def test_a_shells_two_faces_give_the_forces_of_its_layers():
    structure = Structure(bent_strip(6, 4)[0])
    shake = np.random.default_rng(0).standard_normal(len(structure.free))
    pose = structure.moved(structure.rest(), 2e-2 * shake * np.where(structure.free % 6 < 3, 1, 0.1))
    layered = structure.forces(pose, report=True)
    assert 0 < np.count_nonzero(structure.packing.unpack(structure.shells.results)[:, 1]) < 24
    assert structure.forces(pose) == pytest.approx(layered, rel=1e-9, abs=1e-6)


def large_system(threads):
    structure = Structure(bent_strip(50, 40)[0], threads)
    structure.linearise(structure.rest())
    return (
        LinearSolver(structure.pattern, structure.team),
        structure.blocks,
        np.sin(np.arange(len(structure.free))),
    )


def test_a_system_in_two_halves_is_solved_as_scipy_does_on_any_threads():
    solver, blocks, loads = large_system(1)
    solution = solver.factorise(blocks, loads)
    assert set(solver._half) == {-1, 0, 1}
    assert solver.negative == 0
    assert solution == pytest.approx(spsolve(solver.matrix(blocks), loads), rel=1e-6, abs=1e-12)
    for threads in (2, 7):  # more than there are cores, so that some must wait for one that sleeps
        other = large_system(threads)[0]
        assert all(np.array_equal(other.factorise(blocks, loads), solution) for _ in range(5))


def test_rounded_factors_leave_little_of_a_residual():
    solver, blocks, loads = large_system(1)
    exact = solver.factorise(blocks, loads)
    error = solver.solve_roughly(loads) - exact
    assert 0 < error @ solver.times(blocks, error) < 0.01**2 * (exact @ loads)


def test_a_shells_forces_do_not_depend_on_the_pack_that_it_falls_in():
    """Materials that take turns are sorted into packs of their own, the last of each part empty."""
    model = bent_strip(7, 3)[0]
    mixed = replace(
        model, materials=model.materials * 3, shells=replace(model.shells, material=np.arange(21) % 3)
    )
    found = []
    for structure in map(Structure, (model, mixed)):
        shake = np.random.default_rng(0).standard_normal(len(structure.free))
        pose = structure.moved(structure.rest(), 2e-2 * shake * np.where(structure.free % 6 < 3, 1, 0.1))
        found.append((structure.linearise(pose), structure.blocks))
    for plain, sorted_out in zip(*found, strict=True):
        assert np.abs(plain - sorted_out).max() < 1e-9 * np.abs(plain).max()


def test_nested_dissection_is_taken_where_it_is_cheaper_and_solves_alike(monkeypatch):
    pytest.importorskip("pymetis")
    plain, blocks, loads = large_system(1)
    expected = plain.factorise(blocks, loads)
    monkeypatch.setattr(_elimination, "_WORTH_DISSECTING", 0)
    with patch.object(_elimination, "_cost", side_effect=[2, 2, 2, 2, 1]):
        dissected, blocks, _ = large_system(2)
    assert not np.array_equal(dissected._pattern.places, plain._pattern.places)
    assert dissected.factorise(blocks, loads) == pytest.approx(expected, rel=1e-6, abs=1e-12)


def test_a_stage_that_holds_nothing_costs_no_factorisation():
    model, loads = bent_strip(4, 2)
    nothing, something = trace(model, [HeldStage(0 * loads), HeldStage(1e-3 * loads)])
    assert (nothing.factorisations, np.abs(nothing.displacements).max()) == (0, 0)
    assert something.reactions[:, :3].sum(axis=0) == pytest.approx(-1e-3 * loads[:, :3].sum(axis=0), abs=1e-7)


def test_each_panel_is_one_job_and_comes_before_the_one_that_it_updates():
    """Or a thread would wait for a panel that none has taken."""
    plan = large_system(2)[0]._pattern.elimination
    order = np.concatenate([np.arange(*job) for job in _elimination.Tree(plan).jobs()])
    assert np.array_equal(np.sort(order), np.arange(len(plan.parent)))
    turn, has_parent = np.argsort(order), plan.parent >= 0
    assert np.all(turn[has_parent] < turn[plan.parent[has_parent]])
