"""Seeded properties: any case is either refused clearly, or draws and meshes."""

import datetime
import re
from random import Random
from xml.etree import ElementTree

import numpy as np
import pytest
from input_samples import changed, leaves, wild_joint

from benchmarks.random_frames import random_frame
from benchmarks.random_joints import random_joint
from fejoint._drawing import joint_svg
from fejoint.analysis import mesh_case
from fejoint.case import parse_case
from fejoint.errors import InputError
from meshing.quality import WORST_ALLOWED, scaled_jacobians

JUNK = [
    None,
    True,
    False,
    0,
    -1,
    2,
    1e-9,
    1e300,
    10**400,
    float("inf"),
    float("nan"),
    datetime.date(2020, 8, 8),
]
JUNK += ["", " ", "abc", "1/0 in", "9" * 400, "1e999 mm", "1 ft 1.2.3 in", "IPE 300", "welded", "\u00b2"]
JUNK += [[], [[]], [1, "a"], [None], {}, {"x": 1}, {1: 2}, {"type": []}, {"thickness": 10}]


def parsed_or_refused(data):
    try:
        return parse_case(data, source="joint.toml")
    except InputError as error:
        for line in str(error).splitlines():
            assert re.fullmatch(r"joint\.toml: ([\w.\[\]]+: .{8,}|and \d+ more problems)", line), line
            assert not re.search("pydantic|Input should|Value error|float|NoneType", line), line
        return None


def test_random_joints_are_valid_repeatable_and_of_every_type():
    cases = [parse_case(random_joint(seed)) for seed in range(200)]
    kinds = {"welded", "end-plate", "splice", "header-plate", "angles", "t-stub", "lap"}
    assert {case.connection.type for case in cases} == kinds
    assert len({case.connection for case in cases}) > 150
    assert random_joint(17) == random_joint(17)
    assert all(parse_case(case.to_dict()) == case for case in cases)


def test_junk_in_any_key_is_refused_by_name_or_is_a_valid_value():
    random, refused = Random(1), 0
    for seed in range(60):
        data = parse_case(random_joint(seed)).to_dict()
        keys = [key.split(".") for key, _ in leaves(data)]
        for _ in range(40):
            path = random.choice(keys)
            key = ".".join(path[: random.randint(1, len(path))])
            refused += parsed_or_refused(changed(data, {key: random.choice(JUNK)})) is None
    assert refused > 1800


@pytest.mark.parametrize(
    "seed",  # the web of 93 bows past its stiffeners' first nodes
    [*range(24), 93, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(24, 120) if seed != 93)],
)
def test_a_wild_joint_is_refused_or_draws_and_meshes(seed):
    case = parsed_or_refused(wild_joint(seed))
    if case is None:
        return
    assert len(ElementTree.fromstring(joint_svg(case))) > 10
    mesh = mesh_case(case)
    corners = mesh.points[mesh.quads]
    edges = np.roll(corners, -1, axis=1) - corners
    normals = np.cross(np.roll(edges, 1, axis=1), edges)
    turning = np.einsum("qci,qi->qc", normals, normals.sum(axis=1))
    # At the tip of a rib or a haunch, two corners of an element are in one place.
    assert (turning >= 0).all(), "an element is folded"
    assert (turning.max(axis=1) > 0).all(), "an element has no area"
    assert (mesh.thickness > 0).all()
    four_sided = np.linalg.norm(edges, axis=2).min(axis=1) > 1e-6
    shapes = scaled_jacobians(corners[four_sided])
    assert shapes.min() >= WORST_ALLOWED
    assert np.median(shapes) > 0.7, "most corners should be within 45 degrees of square"


@pytest.mark.parametrize(
    "seed", [*range(20), *(pytest.param(s, marks=pytest.mark.slow) for s in range(20, 400))]
)
def test_a_random_frame_is_stored_drawn_and_meshed(seed):
    case = parse_case(random_frame(seed))
    assert parse_case(case.to_dict()) == case
    assert len(ElementTree.fromstring(joint_svg(case))) > 10
    assert len(mesh_case(case.assembly()).quads) > 500
