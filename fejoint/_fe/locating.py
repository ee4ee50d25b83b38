"""Points of a meshed plate, as anchors that follow its nodes."""

from collections.abc import Iterator

import numpy as np

from meshing import Mesh, Plate
from solvers.model import Anchors, Floats, Ints

_CORNERS = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]], dtype=float)
_QUERIES_AT_ONCE = 128
_INSIDE, _ON_AN_EDGE = 1e-8, 1e-4  # mm


def locate(mesh: Mesh, plate: Plate, points: Floats) -> tuple[Ints, Floats, Floats]:
    """For each point, seen along the plate's normal: the nearest element's corners, their weights, and how
    far outside that element the point lies."""
    quads = mesh.quads[mesh.quad_sets[plate.name]]
    corners, flat = plate.flat(mesh.points[quads]), plate.flat(points)
    low, high = corners.min(axis=1) - _ON_AN_EDGE, corners.max(axis=1) + _ON_AN_EDGE
    nearest, outside = np.zeros(len(flat), dtype=np.int64), np.full(len(flat), np.inf)
    # Most points lie in an element, which is then one of the few around them.
    for chunk in _chunks(np.argsort(flat[:, np.ptp(high, axis=0).argmax()])):
        near = np.flatnonzero(
            ((low < flat[chunk].max(axis=0)) & (high > flat[chunk].min(axis=0))).all(axis=1)
        )
        if len(near):
            found, outside[chunk] = _nearest(corners[near], flat[chunk])
            nearest[chunk] = near[found]
    for chunk in _chunks(np.flatnonzero(outside > _INSIDE)):
        nearest[chunk], outside[chunk] = _nearest(corners, flat[chunk])
    return quads[nearest], _shape_functions(corners[nearest], flat), np.maximum(outside, 0.0)


def _chunks(points: Ints) -> Iterator[Ints]:
    return (points[start : start + _QUERIES_AT_ONCE] for start in range(0, len(points), _QUERIES_AT_ONCE))


def _nearest(corners: Floats, points: Floats) -> tuple[Ints, Floats]:
    """Each point's element, and how far the point is past its furthest side."""
    sides = np.roll(corners, -1, axis=1) - corners
    outward = np.stack([sides[..., 1], -sides[..., 0]], axis=-1) / np.linalg.norm(sides, axis=2)[..., None]
    reach = np.einsum("eci,eci->ec", outward, corners)
    past = [points @ outward[:, side].T - reach[:, side] for side in range(4)]
    beyond = np.max(past, axis=0)
    # A point off the edge is as far past a whole row: take the element that it is past one side of.
    nearest = (beyond + np.maximum(past, 0.0).sum(axis=0)).round(7).argmin(axis=1)
    return nearest, beyond[np.arange(len(points)), nearest]


def anchors(mesh: Mesh, members: Ints, weights: Floats, places: Floats) -> Anchors:
    """Anchors at ``places``, each rigidly offset from a weighted mean of mesh points."""
    shift = places - np.einsum("nk,nki->ni", weights, mesh.points[members])
    nodes = mesh.carrier[members]
    return Anchors(nodes, weights, mesh.points[members] - mesh.points[nodes] + shift[:, None, :])


def node_anchors(nodes: Ints, offsets: Floats) -> Anchors:
    """Anchors that each hang on one node."""
    return Anchors(nodes[:, None], np.ones((len(nodes), 1)), offsets[:, None, :])


def circle(plate: Plate, centre: Floats, radius: float, count: int) -> Floats:
    """Points round a centre, parallel to a plate."""
    angles = 2 * np.pi * np.arange(count) / count
    return centre + radius * np.column_stack([np.cos(angles), np.sin(angles)]) @ plate.axes[:2]


def stack(groups: list[Anchors]) -> Anchors:
    """Several groups as one, padded to the widest."""
    width = max(group.nodes.shape[1] for group in groups)
    ends = np.cumsum([len(group.nodes) for group in groups])
    nodes = np.empty((ends[-1], width), dtype=np.int64)
    weights, offsets = np.zeros((ends[-1], width)), np.zeros((ends[-1], width, 3))
    for group, end in zip(groups, ends, strict=True):
        own = np.s_[end - len(group.nodes) : end, : group.nodes.shape[1]]
        nodes[own[0]] = group.nodes[:, -1:]
        nodes[own], weights[own], offsets[own] = group.nodes, group.weights, group.offsets
    return Anchors(nodes, weights, offsets)


def positions(anchor: Anchors, nodes: Floats, rotations: Floats | None = None) -> Floats:
    """Where anchors are, given the nodes' places and, once they have moved, their rotations."""
    arms = anchor.offsets
    if rotations is not None:
        arms = np.einsum("nkij,nkj->nki", rotations[anchor.nodes], arms)
    places: Floats = np.einsum("nk,nki->ni", anchor.weights, nodes[anchor.nodes] + arms)
    return places


def _shape_functions(corners: Floats, points: Floats) -> Floats:
    natural = np.zeros((len(points), 2))
    for _ in range(6):
        factors = 1 + natural[:, None, :] * _CORNERS
        miss = points - np.einsum("nc,nci->ni", factors.prod(axis=2) / 4, corners)
        jacobian = np.einsum("nci,ncj->nij", corners, _CORNERS * factors[:, :, ::-1] / 4)
        natural = np.clip(natural + np.linalg.solve(jacobian, miss[..., None])[..., 0], -1, 1)
    weights: Floats = (1 + natural[:, None, :] * _CORNERS).prod(axis=2) / 4
    return weights
