"""The arrays that describe contacts, bearings, dowels, springs and welds."""

from typing import NamedTuple

from solvers.model import Floats, Ints

TRANSVERSE_GAIN = 1.5  # a fillet's strength across its axis, over that along it
# The published curve starts infinitely steep. It is joined where it has used the slip that is elastic here.
FIRST_YIELD = 0.06  # of the slip at the largest force


class ConnectorData(NamedTuple):
    """Contacts, bearings, dowels, then springs. Each has an entry for every node of its two anchors."""

    first_bearing: int
    contacts: int  # bearings included
    first_spring: int
    first_entry: Ints  # (n + 1,)
    nodes: Ints  # (entries,)
    weights: Floats  # (entries, 2) in the separation, and in the mean rotation that turns the axes
    arms: Floats  # (entries, 3)
    axes: Floats  # (n, 3, 3) by rows
    separation: Floats  # (n, 3) at rest, in global axes
    gap: Floats  # at rest, or a dowel's clearance
    stiffness: Floats
    softening: Floats  # the stiffness over the strength
    friction_limit: Floats  # the largest friction force
    slip: Floats  # (n, 2) the lasting movement across the first axis
    plastic: Floats  # a contact's indentation, or the length of a dowel's plastic path
    across: Floats  # (n, 2) a bearing's movement across its pin's axis, at the step's start
    first_slot: Ints  # (n + 1,)
    slots: Ints  # the connectors' own block for each pair of a connector's entries
    pressure: Floats  # the normal force of a contact or bearing, else 0
    movement: Floats  # across the first axis
    results: Floats  # (n, 3) the force on the first anchor
    closing_force: Floats  # (1,) in the tangent alone, the force that it takes to close any open contact


class WeldData(NamedTuple):
    """The welds are the last connectors."""

    first: int
    stiffness: Floats  # along the weld
    bearing: Floats
    strength: Floats  # along the weld
    leg: Floats
    plastic: Floats  # (n, 3) slip
    progress: Floats  # p of the curve, which is one at the largest force
    rate: Floats  # of the progress with the scaled plastic slip, for the last step's direction of force
    spent: Floats  # the plastic slip as a share of the slip at fracture
    damage: Floats  # the same with the elastic slip
    trial_ratio: Floats  # the elastic trial force over that at first yield
    forces: Floats  # (n, 3) with what bears
