"""Yielding, against closed forms."""

from dataclasses import replace

import numpy as np
import pytest
from solver_models import (
    ELASTIC,
    FY,
    HARDENING,
    PERFECT,
    TIGHT,
    YOUNG,
    beam_model,
    edge_load,
    push,
    rectangle,
    solve,
    strip,
)

from solvers import NoConvergence, Settings, trace
from solvers._corrector import Corrector
from solvers._kernels.shell_data import TEARING_LENGTH
from solvers._pose import Pose
from solvers._structure import Structure
from solvers.model import HeldStage, Material

STRESS, PLASTIC = np.array(HARDENING.hardening).T


def shell_bar(material):
    """A unit area, 10 long, free to contract."""
    model, ids = strip(10, 2, 0.5, material, 1)
    model.fixed[ids[0, 1], 1] = False
    model.fixed[:, 2:5] = True
    return model, edge_load(model, ids[-1], 0, 1.0), ids[-1, 0]


def beam_bar(material):
    model = beam_model(10, rectangle(2, 0.5), material, 1)
    model.fixed[:, 1:] = True
    return model, edge_load(model, 1, 0, 1.0), 1


@pytest.mark.parametrize("bar", [shell_bar, beam_bar])
def test_tension_follows_the_table_and_stays_flat_past_it(bar):
    model, loads, tip = bar(HARDENING)
    steps = push(replace(model, large_displacements=False), loads, 4.0, settings=TIGHT)
    strain = np.array([step.displacements[tip, 0] / 10 for step in steps])
    expected = np.interp(strain, np.r_[0, PLASTIC + STRESS / YOUNG], np.r_[0, STRESS])
    assert [step.load_factor for step in steps] == pytest.approx(expected, rel=1e-5)
    assert strain[-1] > 0.25


@pytest.mark.parametrize("bar", [shell_bar, beam_bar])
def test_unloading_is_elastic_and_hardening_isotropic(bar):
    model, loads, tip = bar(Material(YOUNG, 0.3, ((300, 0), (500, 0.1))))
    model = replace(model, large_displacements=False)
    stages = [HeldStage(change * loads) for change in (400, -400, -390, -60)]
    ends = {step.stage: step.displacements[tip, 0] / 10 for step in trace(model, stages, TIGHT)}
    expected = [0.05 + 400 / YOUNG, 0.05, 0.05 - 390 / YOUNG, 0.025 - 450 / YOUNG]
    assert list(ends.values()) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(("freedom", "share"), [(1, 1.0), (2, 5 / 6)], ids=["in plane", "transverse"])
def test_simple_shear_yields_at_the_von_mises_stress(freedom, share):
    model, ids = strip(1, 1, 1, PERFECT, 1, large=False)
    structure = Structure(model)
    for strain, stress in ((1e-3, share * YOUNG / 2.6e3), (0.1, FY / np.sqrt(3))):
        motion = np.zeros((4, 6))
        motion[ids[1], freedom], motion[:, 5] = strain, strain / 2 * (freedom == 1)
        forces = structure.forces(Pose(motion, structure.rest().turns))
        assert forces[ids[1], freedom].sum() == pytest.approx(stress)


@pytest.mark.parametrize(
    ("freedom", "modulus"), [(4, 40 * 10**2 / 4), (5, 10 * 40**2 / 4)], ids=["flat", "on edge"]
)
def test_plastic_moment_of_a_shell_strip(freedom, modulus):
    model, ids = strip(200, 40, 10, PERFECT, 8, 4, large=False)
    model.fixed[np.ix_(ids[0, [0, 1, 3, 4]], [1, 2, 3, 5])] = False
    offsets = np.zeros((32, 4, 3))  # the whole end hangs on its middle node
    hung = np.isin(model.shells.nodes, ids[-1])
    nodes = model.shells.nodes
    if freedom == 5:
        offsets[hung] = model.nodes[nodes[hung]] - model.nodes[ids[-1, 2]]
        nodes = np.where(hung, ids[-1, 2], nodes)
    model = replace(model, shells=replace(model.shells, nodes=nodes, offsets=offsets))
    loads = edge_load(model, ids[-1, 2] if freedom == 5 else ids[-1], freedom, 1.0)
    last = push(model, loads, 1.0 if freedom == 4 else 0.4)[-1]
    assert last.load_factor == pytest.approx(FY * modulus, rel=0.005)


@pytest.mark.parametrize("length", [30.0, 1000.0], ids=["stubby", "slender"])
def test_beam_is_exact_while_elastic_and_collapses_at_its_plastic_moment(length):
    model = beam_model(length, rectangle(10, 20), PERFECT, 6, large=False)
    steps = push(model, edge_load(model, 6, 2, 1.0), 3e-3 * length**2, first=1e-5 * length**2)
    flexibility = length**3 / (3 * YOUNG * 10 * 20**3 / 12) + length * 1.2 * 2.6 / (YOUNG * 200)
    first = steps[0]
    assert first.control == pytest.approx(first.load_factor * flexibility, rel=1e-6)
    expected = first.load_factor * np.array([0, 0, 1, 0, -length * 11 / 12, 0])
    assert first.beams.forces[0] == pytest.approx(expected, abs=1e-4 * first.load_factor)
    # The hinge is smeared over the first element, so it acts up to a third of that element from the support.
    assert 1.0 <= steps[-1].load_factor * length / (FY * 10 * 20**2 / 4) <= 1 / (1 - 1 / 18) + 1e-3


def test_plastic_moment_of_a_beam_under_axial_force():
    model = beam_model(100, rectangle(10, 20, 20), PERFECT, 1, large=False)
    axial = HeldStage(edge_load(model, 1, 0, -0.5 * FY * 200))
    last = push(model, edge_load(model, 1, 4, 1.0), 0.5, before=[axial])[-1]
    assert last.load_factor == pytest.approx(FY * 10 * 20**2 / 4 * (1 - 0.5**2), rel=0.002)


def test_initial_stress_brings_yield_forward():
    model, ids = strip(10, 3, 1, PERFECT, 1, 4, large=False)
    stress = np.zeros((4, 3, 3))
    stress[:, 0, 0] = -200, 200, 200, -200
    nodes = np.where(np.isin(model.shells.nodes, ids[1]), ids[1, 2], model.shells.nodes)
    offsets = model.nodes[model.shells.nodes] - model.nodes[nodes]
    shells = replace(model.shells, nodes=nodes, offsets=offsets, initial_stress=stress)
    model = replace(model, shells=shells, materials=(replace(PERFECT, poisson=0.0),))
    loads = edge_load(model, ids[1, 2], 0, 1.0)
    assert solve(model, 0 * loads).shells.von_mises == pytest.approx([200] * 4)
    assert solve(model, 3 * 99 * loads).shells.yielded_share == pytest.approx([0, 0, 0, 0])
    assert solve(model, 3 * 101 * loads).shells.yielded_share == pytest.approx([0, 1, 1, 0])


def test_initial_stress_in_fibres():
    section = rectangle(10, 20, 4)
    section = replace(section, initial_stress=np.where(np.abs(section.positions[:, 1]) > 5, -100.0, 100.0))
    model = beam_model(100, section, PERFECT, 1, large=False)
    step = solve(model, edge_load(model, 1, 0, 200 * 250))
    assert step.beams.yielded_share == pytest.approx([0.5])
    assert step.displacements[1, 0] == pytest.approx(100 * 300 / YOUNG)


def test_a_held_load_above_the_strength_is_reported():
    model, loads, _ = beam_bar(PERFECT)
    with pytest.raises(NoConvergence, match="beyond 50%"):
        solve(model, 1.99 * FY * loads)


def test_in_plane_bending_does_not_lock():
    model, ids = strip(300, 10, 1, ELASTIC, 1, large=False)
    model.fixed[:, 5] = False
    loads = np.zeros((4, 6))
    loads[ids[1], 0] = 1, -1
    tip = solve(model, loads).displacements[ids[1], 1]
    assert tip == pytest.approx(10 * 300**2 / (2 * YOUNG * 1000 / 12), rel=1e-6)


@pytest.mark.parametrize("sense", [1, -1], ids=["thinning", "thickening"])
def test_a_shell_keeps_its_volume_and_its_table_is_true_stress(sense):
    model, loads, tip = shell_bar(Material(YOUNG, 0.3, ((300, 0), (1300, 1))))
    steps = push(model, sense * loads, 3.0, steps=40)
    stretch = np.array([1 + step.displacements[tip, 0] / 10 for step in steps])
    stress = np.interp(np.abs(np.log(stretch)), [0, 300 / YOUNG, 1 + 1300 / YOUNG], [0, 300, 1300])
    assert [step.load_factor for step in steps] == pytest.approx(stress / stretch, rel=0.004)


@pytest.mark.parametrize(
    ("along", "across", "rate"),
    [
        (1, -0.5, 1.0),
        (1, 0, np.exp(np.sqrt(3) / 2 - 0.5)),
        (1, 1, np.exp(0.5)),
        (1, -1, 1 / np.sqrt(3)),
        (-1, 0.5, 0.0),
        (-1, -1, 0.0),
    ],
    ids=["tension", "plane strain", "equal tensions", "shear", "compression", "equal compressions"],
)
def test_voids_grow_by_rice_and_tracey_or_by_cockcroft_and_latham(along, across, rate):
    model, _ = strip(3, 2, 1, PERFECT, 1, large=False)
    structure, motion = Structure(model), np.zeros((4, 6))
    for strain in np.linspace(0.01, 0.3, 30):
        motion[:, :2] = strain * model.nodes[:, :2] * (along, across)
        structure.forces(Pose(motion, structure.rest().turns), commit=True)
    plastic = 0.3 * 2 * np.sqrt((along**2 + along * across + across**2) / 3)
    unpack = structure.packing.unpack
    assert unpack(structure.shells.void_growth) == pytest.approx(rate * plastic, abs=0.01 * plastic)
    if along > across:
        assert unpack(structure.shells.results)[0, TEARING_LENGTH] == pytest.approx(3)


def test_a_tip_moment_is_balanced_as_closely_as_a_tip_force():
    """The tolerance is a share of the force that gives the moment, however small the elements are."""
    model, ids = strip(1000, 10, 5, HARDENING, 100)
    corrector = Corrector(Structure(model), Settings())
    force, moment = (
        corrector.load_size(edge_load(model, ids[-1], freedom, total).take(corrector.structure.free))
        for freedom, total in ((2, 1.0), (4, 1000.0))
    )
    assert 0.5 < moment / force < 2.1
