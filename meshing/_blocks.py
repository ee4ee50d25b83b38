"""A plate as four-sided blocks, in the coordinates of its own plane."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import pairwise, product

from meshing._stations import Grid
from meshing.layout import Box, Corner, Hole, Plate

_RADIAL_SIZE = 0.45  # of the plate's element size: stresses change fastest beside a hole


@dataclass(frozen=True)
class Side:
    """A straight side, or an arc about ``centre``, with its element count and size ratio."""

    start: Corner
    end: Corner
    count: int
    ratio: float = 1.0
    centre: Corner | None = None


Block = tuple[Side, Side, Side, Side]
"""Anticlockwise."""
_Division = Callable[[float, float], tuple[int, float]]


def grid_cells(plate: Plate, grid: Grid, frames: list[Box]) -> list[Box]:
    """The cells between a plate's stations, less those that a hole's frame covers."""
    spans = (pairwise(grid[plate.name, axis].within(plate.box[axis])) for axis in (0, 1))
    return [
        (us, vs)
        for us, vs in product(*spans)
        if not any(u[0] < sum(us) / 2 < u[1] and v[0] < sum(vs) / 2 < v[1] for u, v in frames)
    ]


def plate_blocks(plate: Plate, grid: Grid, cells: list[Box], rings: list[tuple[Hole, Box]]) -> list[Block]:
    """A block for each cell, and a ring of sectors between each hole and its frame."""
    first, second = grid[plate.name, 0], grid[plate.name, 1]
    divisions = cache(first.divide), cache(second.divide)  # a whole row of cells shares each
    blocks: list[Block] = []
    for us, vs in cells:
        bottom, right, top, left = _outline(list(us), list(vs), divisions)
        blocks.append((bottom, right, top, left))
    for hole, (u, v) in rings:
        blocks += _ring(plate, hole, list(_outline(first.within(u), second.within(v), divisions)))
    return blocks


def _outline(us: list[float], vs: list[float], divisions: tuple[_Division, _Division]) -> Iterator[Side]:
    corners = [(u, vs[0]) for u in us[:-1]] + [(us[-1], v) for v in vs[:-1]]
    corners += [(u, vs[-1]) for u in us[:0:-1]] + [(us[0], v) for v in vs[:0:-1]]
    for start, end in pairwise([*corners, corners[0]]):
        axis = 0 if start[1] == end[1] else 1
        yield Side(start, end, *divisions[axis](start[axis], end[axis]))


def _ring(plate: Plate, hole: Hole, outline: list[Side]) -> Iterator[Block]:
    centre = hole.centre
    layers = max(2, round((hole.reach - hole.radius) / (_RADIAL_SIZE * min(plate.size, hole.size))))

    def on_hole(corner: Corner) -> Corner:
        share = hole.radius / math.dist(corner, centre)
        return centre[0] + share * (corner[0] - centre[0]), centre[1] + share * (corner[1] - centre[1])

    for side in outline:
        start, end = on_hole(side.start), on_hole(side.end)
        arc = Side(end, start, side.count, centre=centre)
        yield side, Side(side.end, end, layers), arc, Side(start, side.start, layers)
