"""Contact, friction, dowels and pretension, against closed forms."""

from dataclasses import replace

import numpy as np
import pytest
from solver_models import (
    ELASTIC,
    PERFECT,
    TIGHT,
    YOUNG,
    beam_model,
    edge_load,
    on_nodes,
    push,
    rectangle,
    solve,
)

from solvers import NoConvergence, buckling_modes, trace
from solvers.model import Beams, Bearings, Contacts, Dowels, HeldStage, Model, TracedStage

UP, ONE = np.array([[0.0, 0.0, 1.0]]), np.ones(1)


def block(friction=0.3, **extras):
    """Node 1 rests on a plane through node 0, and cannot turn."""
    fixed = np.ones((2, 6), dtype=bool)
    fixed[1, :3] = False
    contacts = Contacts(on_nodes(1), on_nodes(0), UP, 1e6 * ONE, friction * ONE)
    return Model(np.zeros((2, 3)), fixed, (ELASTIC,), contacts=(contacts,), **extras)


def test_a_cantilever_closes_a_gap_and_is_then_propped():
    model = beam_model(1000, rectangle(20, 20), ELASTIC, 2, large=False)
    prop = Contacts(on_nodes(2), on_nodes(0, (1000, 0, -2)), UP, 1e7 * ONE, 0 * ONE)
    model = replace(model, contacts=(prop,))
    rigidity = YOUNG * 20**4 / 12
    closing = 2 / (5 * 1000**3 / 48 / rigidity)
    for force, reaction in ((-closing, 0), (0.9 * closing, 0), (3 * closing, 5 / 16 * 2 * closing)):
        step = solve(model, edge_load(model, 1, 2, -force))
        assert step.contact_normal_forces[0] == pytest.approx([reaction], rel=0.01)


def test_a_block_slides_along_the_push_at_mu_times_its_weight():
    model = block()
    weight = HeldStage(edge_load(model, 1, 2, -1000))
    last = push(model, edge_load(model, 1, 0, 0.6) + edge_load(model, 1, 1, 0.8), 2.0, before=[weight])[-1]
    assert last.contact_forces[0][0] == pytest.approx([-180, -240, 1000], rel=1e-3)
    assert last.displacements[1, :2] == pytest.approx([0.6 * last.control, 0.8 * last.control], rel=1e-3)
    assert last.reactions[0, :3] == pytest.approx(last.contact_forces[0][0])


def test_friction_follows_a_normal_force_that_grows_with_the_push():
    model = block()
    weight = HeldStage(edge_load(model, 1, 2, -1000))
    last = push(model, edge_load(model, 1, 0, 1.0) + edge_load(model, 1, 2, -1.0), 2.0, before=[weight])[-1]
    assert last.load_factor == pytest.approx(300 / 0.7, rel=0.01)


def test_friction_locks_from_the_first_step_with_no_preload():
    model = block()
    for step in push(model, edge_load(model, 1, 0, 1.0) + edge_load(model, 1, 2, -4.0), 0.1, steps=5):
        assert step.displacements[1] == pytest.approx(step.load_factor * np.array([1e-5, 0, -4e-6]), rel=1e-3)


@pytest.mark.parametrize("clearance", [0.0, 1.0])
def test_a_dowel_bears_after_its_clearance(clearance):
    model = block(0.0, dowels=Dowels(on_nodes(1), on_nodes(0), UP, clearance * ONE, 2e5 * ONE, 1e5 * ONE))
    steps = push(model, edge_load(model, 1, 0, 0.6) + edge_load(model, 1, 1, -0.8), 5.0)
    bearing = 2e5 * np.maximum([step.control - clearance for step in steps], 0)
    assert [step.load_factor for step in steps] == pytest.approx(bearing / (1 + bearing / 1e5), abs=2.0)
    assert steps[-1].dowel_slips == pytest.approx([steps[-1].control])
    assert steps[-1].dowel_forces[0] == pytest.approx(
        steps[-1].load_factor * np.array([-0.6, 0.8, 0]), abs=1.0
    )


def bolted(preload, pieces=1, material=ELASTIC):
    """Ply 1 on the fixed ply 0, and a bolt of area 200 from its nut (node 2) to its head (the last)."""
    nodes = np.outer([-5, 5, *np.linspace(-20, 20, pieces + 1)], [0.0, 0, 1])
    head = len(nodes) - 1
    fixed = np.ones((len(nodes), 6), dtype=bool)
    fixed[1, 0] = fixed[1:, 2] = False
    plies = Contacts(on_nodes(1, (0, 0, -5)), on_nodes(0, (0, 0, 5)), UP, 6e6 * ONE, 0.3 * ONE)
    faces = on_nodes([0, 1], [(0, 0, -15), (0, 0, 15)])
    washers = Contacts(faces, on_nodes([2, head]), np.r_[UP, -UP], np.full(2, 1e7), np.zeros(2))
    ends = np.column_stack([np.arange(2, head), np.arange(3, head + 1)])
    shank = Beams(
        ends,
        np.tile([1.0, 0, 0], (pieces, 1)),
        np.zeros(pieces, int),
        (rectangle(10, 20),),
        None,
        np.full(pieces, preload),
    )
    dowel = Dowels(on_nodes(1, (0, 0, -5)), on_nodes(0, (0, 0, 5)), UP, 2 * ONE, 2e5 * ONE, np.inf * ONE)
    return Model(nodes, fixed, (material,), beams=shank, contacts=(plies, washers), dowels=dowel)


@pytest.mark.parametrize("pieces", [1, 2])
def test_a_preloaded_bolt_shares_the_load_until_the_plies_part(pieces):
    model = bolted(1e5, pieces)
    bolt = 1 / (40 / (YOUNG * 200) + 2 / 1e7)
    for pull, tension in ((0, 1e5), (5e4, 1e5 + 5e4 * bolt / (bolt + 6e6)), (2e5, 2e5)):
        *_, last = trace(model, [HeldStage(pretension=True), HeldStage(edge_load(model, 1, 2, pull))], TIGHT)
        assert last.beams.forces[:, 0] == pytest.approx(tension, rel=1e-4)
        assert last.contact_normal_forces[0] == pytest.approx([tension - pull], abs=10)


@pytest.mark.parametrize("preload", [0.0, 1e5])
def test_a_lap_slips_through_its_clearance_and_then_bears(preload):
    model = bolted(preload)
    steps = push(model, edge_load(model, 1, 0, 1.0), 3.0, before=[HeldStage(pretension=True)], first=0.01)
    control, force = np.array([(step.control, step.load_factor) for step in steps]).T
    expected = np.minimum(6e5 * control, 0.3 * preload) + 2e5 * np.maximum(control - 2, 0)
    assert force == pytest.approx(expected, abs=30)


def test_a_slack_bolt_carries_no_compression():
    model = bolted(0.0)
    assert solve(model, edge_load(model, 1, 2, -1e5)).beams.forces[0, 0] == pytest.approx(0, abs=0.1)


def test_a_preload_that_the_bolt_cannot_carry_is_reported():
    with pytest.raises(NoConvergence):
        list(trace(bolted(1e5, material=PERFECT), [HeldStage(pretension=True)]))


@pytest.mark.parametrize(
    ("gap", "coefficient"), [(0.0, 20.19), (1.0, np.pi**2 / 4)], ids=["touching", "apart"]
)
def test_buckling_takes_touching_contacts_as_closed(gap, coefficient):
    model = beam_model(1000, rectangle(100, 5), ELASTIC, 8)
    model = replace(
        model, contacts=(Contacts(on_nodes(8), on_nodes(0, (1000, 0, -gap)), UP, 1e5 * ONE, 0 * ONE),)
    )
    factors, _ = buckling_modes(model, edge_load(model, 8, 0, -1.0), 1)
    assert factors[0] == pytest.approx(coefficient * YOUNG * 100 * 5**3 / 12 / 1000**2, rel=0.005)


def test_a_contact_indents_past_its_strength():
    model = block()
    model = replace(model, contacts=(replace(model.contacts[0], strength=1000 * ONE),))
    step = solve(model, edge_load(model, 1, 2, -1500))
    assert step.displacements[1, 2] == pytest.approx(-1000 / 1e6 - 500 / 2e4)


def loaded_and_eased(model, direction, first, then):
    stages = [HeldStage(edge_load(model, 1, direction, force)) for force in (first, then - first)]
    return list(trace(model, stages, TIGHT))[-1].displacements[1, direction]


def test_an_indentation_stays():
    model = block()
    model = replace(model, contacts=(replace(model.contacts[0], strength=1000 * ONE),))
    assert loaded_and_eased(model, 2, -1500, -500) == pytest.approx(-1000 / 1e6 - 500 / 2e4 + 1000 / 1e6)


def test_a_dowel_unloads_elastically():
    model = block(0.0, dowels=Dowels(on_nodes(1), on_nodes(0), UP, 0 * ONE, 2e5 * ONE, 1e5 * ONE))
    assert loaded_and_eased(model, 0, 8e4, 1e4) == pytest.approx(2.0 - 7e4 / 2e5, rel=1e-4)


@pytest.mark.parametrize("angle", [0.0, 0.3, 2.0])
def test_a_pin_crosses_its_clearance_and_presses_on_that_side_alone(angle):
    turns = np.arange(72) * np.pi / 36
    wall = 11 * np.column_stack([np.cos(turns), np.sin(turns), 0 * turns])
    each = np.ones(72)
    pins = on_nodes(np.ones(72, int), np.zeros((72, 3)))
    bearings = Bearings(
        on_nodes(np.zeros(72, int), wall), pins, np.tile(UP, (72, 1)), 10 * each, 1e4 * each, 0 * each
    )
    model = block(0.0, bearings=bearings)
    towards = np.array([np.cos(angle), np.sin(angle), 0.0])
    last = push(model, edge_load(model, 1, 0, towards[0]) + edge_load(model, 1, 1, towards[1]), 1.5)[-1]
    apart = wall - last.control * towards
    distance = np.linalg.norm(apart, axis=1, keepdims=True)
    expected = 1e4 * np.maximum(10 - distance, 0) * apart / distance
    assert last.bearing_forces == pytest.approx(expected, abs=20)
    assert last.load_factor == pytest.approx(expected.sum(axis=0) @ towards, rel=2e-3)


def test_a_long_step_does_not_take_a_pin_through_the_wall():
    """The steps double as it crosses a clearance of twenty diameters, until one would pass over the wall."""
    wall, pin = on_nodes(0, (41, 0, 0)), on_nodes(1)
    model = block(0.0, bearings=Bearings(wall, pin, UP, ONE, 1e4 * ONE, 0 * ONE))
    model.fixed[1, 1:] = True
    steps = trace(model, [TracedStage(edge_load(model, 1, 0, 1.0), 1.0, 100.0)])
    first_past = next(step for step in steps if step.control > 40)
    assert first_past.load_factor == pytest.approx(1e4 * (first_past.control - 40), abs=1.0)
    assert first_past.control < 41
