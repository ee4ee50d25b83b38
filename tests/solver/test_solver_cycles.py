"""Cyclic steel and the stage that follows a history, against the law's equations and closed forms."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from solver_models import FY, PERFECT, TIGHT, YOUNG, edge_load, strip
from test_solver_plasticity import beam_bar, shell_bar

from solvers import compile_kernels, trace
from solvers._cyclic_structure import CyclicStructure
from solvers._linear import LinearSolver
from solvers._pose import Pose
from solvers.cyclic import CyclicMaterial, HistoryStage

Q, B, D, A = 134.34, 14.71, 133.75, 229.25
C, GAMMA = np.array([26242.0, 2445.3]), np.array([199.04, 11.66])
STEEL = CyclicMaterial(
    YOUNG, 0.3, ((FY, 0.0),), isotropic=(Q, B, D, A), kinematic=tuple(zip(C, GAMMA, strict=True))
)
FLAT = replace(STEEL, isotropic=(0.0, 1.0, 0.0, 1.0), kinematic=((0.0, 1.0),), degradation=0.5)


def cycled(model, loads, node, freedom, peaks, unload=False):
    def gauge(displacements, _):
        return displacements[node, freedom]

    stage = HistoryStage(loads, 0.002, 0.2, gauge, tuple(peaks), unload)
    return list(trace(replace(model, large_displacements=False), [stage], TIGHT))


def integrated(strains):
    """The stress at each strain, from the rate equations by Runge and Kutta."""

    def rates(_, state, sense):
        stress, path, *back = state
        radius = FY + Q * (1 - np.exp(-B * path)) - D * (1 - np.exp(-A * path))
        if sense * (stress - sum(back)) < radius * (1 - 1e-7):
            return [YOUNG, 0, 0, 0]
        moving = C - GAMMA * sense * np.array(back)
        slope = Q * B * np.exp(-B * path) - D * A * np.exp(-A * path) + moving.sum()
        flow = YOUNG / (YOUNG + slope)
        return [slope * flow, sense * flow, *(moving * flow)]

    state, found = np.zeros(4), []
    for span in zip([0.0, *strains], strains, strict=False):
        state = solve_ivp(rates, span, state, args=(np.sign(span[1] - span[0]),), rtol=1e-7, atol=1e-9).y[
            :, -1
        ]
        found.append(state[0])
    return np.array(found)


def sheared_square(material):
    """A unit area and a unit height in simple shear."""
    model, ids = strip(1, 1, 1, material, 1)
    model.fixed[:] = True
    model.fixed[ids[-1], 1] = model.fixed[:, 5] = False
    return model, edge_load(model, ids[-1], 1, 1.0), ids[-1, 0]


@pytest.mark.parametrize("bar", [shell_bar, beam_bar])
def test_a_bar_follows_the_rate_equations(bar):
    model, loads, tip = bar(STEEL)
    steps = cycled(model, loads, tip, 0, [0.05, -0.1, 0.3, 0.2, 0.5, -0.4])
    expected = integrated([step.displacements[tip, 0] / 10 for step in steps])
    assert [step.load_factor for step in steps] == pytest.approx(expected, abs=0.05)


def test_unloading_is_elastic_through_the_centre_of_the_yield_surface():
    model, loads, tip = shell_bar(STEEL)
    steps = cycled(model, loads, tip, 0, np.linspace(0.6, 0.58, 100))
    stretch, stress = np.array(
        [(each.displacements[tip, 0], each.load_factor) for each in steps if each.is_peak]
    ).T
    assert stress == pytest.approx(stress[0] + YOUNG * (stretch - stretch[0]) / 10, abs=0.05)


def test_shear_follows_them_by_von_mises():
    model, loads, tip = sheared_square(replace(STEEL, poisson=0.5 - 1e-9))  # so that 3 G = E
    steps = cycled(model, loads, tip, 1, [0.02, -0.03, 0.05])
    expected = integrated([step.displacements[tip, 1] / 3**0.5 for step in steps]) / 3**0.5
    assert [step.load_factor for step in steps] == pytest.approx(expected, abs=0.05)


@pytest.mark.parametrize(("turn", "tolerance"), [(0.0, 0.002), (0.3, 0.06)])
def test_the_tangent_is_the_derivative_of_the_forces(turn, tolerance):
    """Where the flow keeps its line; and, but for the unsymmetric term, where a long step turns it."""
    compile_kernels(cyclic=True)
    model, ids = strip(2, 2, 0.5, STEEL, 1, large=False)
    structure, random = CyclicStructure(replace(model, fixed=0 * model.fixed)), np.random.default_rng(0)
    shear, other = np.zeros((2, 4, 6))
    shear[ids[-1], 1], other[ids[-1], 0] = 0.02, 0.02
    turns = structure.rest().turns
    structure.forces(Pose(shear, turns), commit=True)
    motion, nudge = 0.5 * shear + turn * 0.5 * other, 1e-8 * random.normal(size=(4, 6))
    structure.linearise(Pose(motion, turns))
    change = structure.forces(Pose(motion + nudge, turns)) - structure.forces(Pose(motion - nudge, turns))
    solver = LinearSolver(structure.pattern, structure.team)
    predicted = 2 * solver.times(structure.blocks, nudge.ravel())
    assert np.linalg.norm(predicted - change.ravel()) < tolerance * np.linalg.norm(change)


@pytest.mark.parametrize("material", [PERFECT, FLAT])
def test_peaks_are_met_and_unloading_leaves_the_plastic_stretch(material):
    model, loads, tip = shell_bar(material)
    steps = cycled(model, loads, tip, 0, [-0.1, -0.2, 0.3], unload=True)
    peaks = [step for step in steps if step.is_peak]
    assert [step.half_cycle for step in peaks] == [1, 2, 3, 4]
    elastic = 10 * FY / YOUNG
    assert [step.displacements[tip, 0] for step in peaks] == pytest.approx(
        [-0.1, -0.2, 0.3, 0.3 - elastic], 1e-3
    )
    assert [step.load_factor for step in peaks] == pytest.approx([-FY, -FY, FY, 0], abs=0.1)
    assert steps[-1].energies.cycled == pytest.approx(FY * (0.7 - 3 * elastic), rel=0.005)


def test_the_energies_are_those_of_the_closed_form():
    model, loads, tip = shell_bar(FLAT)
    energies, elastic = cycled(model, loads, tip, 0, [0.2, -0.2])[-1].energies, 10 * FY / YOUNG
    assert energies.stored == pytest.approx(FY * elastic / 2, rel=1e-4)
    assert energies.dissipated == pytest.approx(FY * (0.6 - 3 * elastic), rel=0.005)


def test_voids_grow_as_in_monotonic_tension_until_the_flow_turns():
    def voids(material, peaks):
        model, loads, tip = shell_bar(material)
        return cycled(model, loads, tip, 0, peaks)[-1].shells.void_growth.max()

    reach = 0.05 - FY / YOUNG
    assert voids(FLAT, [0.5]) == pytest.approx(reach, rel=1e-3) == voids(PERFECT, [0.5])
    # Compression shuts them. They then grow over the whole range, in steel that has flowed by three reaches.
    assert voids(FLAT, [0.5, -0.5, 0.5]) == pytest.approx(2 * reach * np.exp(0.5 * 3 * reach), rel=2e-3)


def test_reversed_shear_shuts_voids_too():
    model, loads, tip = sheared_square(FLAT)
    reach = (0.1 - FY / 3**0.5 / (YOUNG / 2.6)) / 3**0.5
    found = cycled(model, loads, tip, 1, [0.1, -0.1, 0.1, -0.1])[-1].shells.void_growth.max()
    assert found == pytest.approx(2 * reach / 3**0.5 * np.exp(0.5 * 5 * reach), rel=2e-3)
