"""Contacts, bearings, dowels and springs as the kernels want them."""

import numpy as np

from solvers._kernels.connector_data import ConnectorData
from solvers.model import Anchors, Bearings, Contacts, Dowels, Floats, Ints, Model, Springs

_TOUCHING = 1e-9  # of the model's size: a smaller gap is rounding


def _entries(first: Anchors, second: Anchors) -> tuple[Ints, Ints, Floats, Floats]:
    """How many entries each connector has, and the entries' nodes, weights and arms."""
    signed = np.hstack([first.weights, -second.weights])
    weights = np.stack([signed, np.hstack([0 * first.weights, second.weights])], axis=2)
    used = np.abs(signed) > 1e-12
    nodes, arms = np.hstack([first.nodes, second.nodes]), np.hstack([first.offsets, second.offsets])
    return used.sum(axis=1), nodes[used], weights[used], arms[used]


def _axes(normals: Floats) -> Floats:
    normals = normals / np.linalg.norm(normals, axis=1, keepdims=True)
    across = np.cross(normals, np.eye(3)[np.abs(normals).argmin(axis=1)])
    across /= np.linalg.norm(across, axis=1, keepdims=True)
    return np.stack([normals, across, np.cross(normals, across)], axis=1)


def _joined(parts: list, *shape: int) -> Floats:
    return np.concatenate([np.zeros((0, *shape)), *parts])


def prepare_connectors(model: Model, points: Floats) -> tuple[ConnectorData, Floats]:
    """The connectors' arrays, still without their slots in the matrix, and the contacts' friction."""
    bearings = [model.bearings] if model.bearings is not None else []
    dowels = [model.dowels] if model.dowels is not None else []
    springs = [model.springs] if model.springs is not None else []
    if (welds := model.welds) is not None:
        springs.append(Springs(welds.first, welds.second, welds.axes[:, 0], welds.stiffness))
    pairs = [(c.points, c.surfaces) for c in model.contacts] + [(b.points, b.pins) for b in bearings]
    pairs += [(d.first, d.second) for d in dowels] + [(s.first, s.second) for s in springs]
    entries = [_entries(*pair) for pair in pairs]
    counts, nodes = (_joined([part[k] for part in entries]).astype(np.int64) for k in (0, 1))
    weights, arms = _joined([part[2] for part in entries], 2), _joined([part[3] for part in entries], 3)
    directions = [c.normals for c in model.contacts] + [b.axes for b in bearings] + [d.axes for d in dowels]
    axes = _axes(_joined(directions + [s.directions for s in springs], 3))
    if welds is not None:
        axes[len(axes) - len(welds.axes) :] = welds.axes
    friction = _joined([c.friction for c in model.contacts] + [b.friction for b in bearings])
    count, first_bearing = len(counts), sum(len(c.friction) for c in model.contacts)
    first_dowel = len(friction)

    separation = np.zeros((count, 3))
    np.add.at(separation, np.repeat(np.arange(count), counts), weights[:, :1] * (points[nodes] + arms))
    gap = np.sum(axes[:, 0] * separation, axis=1)
    on_pins = slice(first_bearing, first_dowel)
    gap[on_pins] = np.linalg.norm(np.cross(axes[on_pins, 0], separation[on_pins]), axis=1)
    gap[on_pins] = np.maximum(gap[on_pins] - _joined([b.radius for b in bearings]), 0.0)
    gap[np.abs(gap) < _TOUCHING * np.ptp(points, axis=0).max()] = 0.0
    gap[first_dowel:] = _joined([d.clearance for d in dowels] + [0 * s.stiffness for s in springs])
    softening = _joined(
        [c.stiffness / (np.inf if c.strength is None else c.strength) for c in model.contacts]
        + [0 * b.stiffness for b in bearings]
        + [d.stiffness / d.strength for d in dowels]
    )
    groups: list[Contacts | Bearings | Dowels | Springs] = [*model.contacts, *bearings, *dowels, *springs]
    data = ConnectorData(
        first_bearing,
        first_dowel,
        len(softening),
        np.r_[0, np.cumsum(counts)].astype(np.int64),
        nodes,
        weights,
        arms,
        np.ascontiguousarray(axes),
        separation,
        gap,
        _joined([group.stiffness for group in groups]),
        softening,
        np.zeros(first_dowel),
        np.zeros((count, 2)),
        np.zeros(count),
        np.zeros((count, 2)),
        np.r_[0, np.cumsum(counts**2)].astype(np.int64),
        np.zeros(0, dtype=np.int64),
        np.zeros(count),
        np.zeros(count),
        np.zeros((count, 3)),
        np.zeros(1),
    )
    return data, friction


def node_pairs(data: ConnectorData) -> tuple[Ints, Ints]:
    """The row and column nodes of every connector's blocks, in the order of its slots."""
    counts = np.diff(data.first_entry)
    owner = np.repeat(np.arange(len(counts)), counts**2)
    rows, columns = np.divmod(np.arange(len(owner)) - data.first_slot[owner], counts[owner])
    return data.nodes[data.first_entry[owner] + rows], data.nodes[data.first_entry[owner] + columns]
