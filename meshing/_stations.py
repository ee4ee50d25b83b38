"""The grid lines of every plate. Plates joined along an axis share their stations on it."""

from __future__ import annotations

import bisect
import math
from dataclasses import dataclass, field
from itertools import groupby, pairwise

from meshing.layout import Layout, Line, Plate, Span, running_axis

SAME_LINE = 0.15  # edges closer than this share of the thinnest plate get one grid line
_SNAP = 0.3  # a foot or a band may move by this share of its width to an existing line
_GROWTH = 0.3  # element size gained per distance from the focus
_STRETCH = 0.25  # an interval may exceed a whole number of elements by this much
_MARGIN = 0.9  # element sizes
_ROUNDING = 1e-5


@dataclass
class _Group:
    """The block boundaries that some plates share, in coordinates of the group's own."""

    members: list[Stations] = field(default_factory=list)
    values: list[float] = field(default_factory=list)
    bands: set[Span] = field(default_factory=set)
    even: set[Span] = field(default_factory=set)
    ceilings: list[tuple[Span, float]] = field(default_factory=list)


@dataclass(eq=False)
class Stations:
    """The block boundaries on one axis of one plate. ``scale`` and ``offset`` lead to its group's."""

    plate: Plate
    axis: int
    group: _Group
    scale: float = 1.0
    offset: float = 0.0

    @property
    def values(self) -> list[float]:
        return sorted(map(self._own, self.group.values))

    def nearest(self, value: float) -> float:
        return self._own(self._station(value))

    def add(self, value: float, tolerance: float = 0.0) -> float:
        """Add a station, unless one is near enough; return the one that serves."""
        least = SAME_LINE * min(member.plate.thickness for member in self.group.members)
        if not self.group.values or abs(self.nearest(value) - value) > max(tolerance, least) + _ROUNDING:
            bisect.insort(self.group.values, self._shared(value))
        return self.nearest(value)

    def within(self, span: Span) -> list[float]:
        low, high = sorted((self.nearest(span[0]), self.nearest(span[1])))
        return [value for value in self.values if low <= value <= high]

    def keep_whole(self, one: float, other: float) -> None:
        """One element between these stations, if no other comes between them."""
        self.group.bands.add(self._interval(one, other))

    def keep_even(self, one: float, other: float) -> None:
        self.group.even.add(self._interval(one, other))

    def limit_size(self, one: float, other: float, size: float) -> None:
        self.group.ceilings.append((self._interval(one, other), size * abs(self.scale)))

    def divide(self, start: float, end: float) -> tuple[int, float]:
        """The number of elements from a station to its neighbour, and the ratio of successive sizes."""
        interval = low, high = self._interval(start, end)
        first, last = (self._size(self._station(at), interval) for at in (start, end))
        is_even = math.isclose(first, last, rel_tol=1e-6) or interval in self.group.bands
        mean = first if is_even else (last - first) / math.log(last / first)
        count = (
            1
            if interval in self.group.bands
            else max(1, math.ceil((high - low) / mean - _STRETCH - _ROUNDING))
        )
        count += count % 2 if interval in self.group.even else 0
        return count, 1.0 if is_even else (last / first) ** (1 / count)

    def join(self, other: Stations, own: Span, others: Span) -> None:
        """Take in another's group, so that two of its coordinates fall on two of these."""
        if other.group is self.group:
            return
        (a, b), (c, d) = map(self._shared, own), map(other._shared, others)
        scale = round((b - a) / (d - c), 6)
        for member in other.group.members:
            member.scale, member.offset = scale * member.scale, a + scale * (member.offset - c)
            member.group = self.group
            self.group.members.append(member)

    def _size(self, at: float, interval: Span) -> float:
        sizes = [size for (low, high), size in self.group.ceilings if low < sum(interval) / 2 < high]
        # Along a slope, sizes count in the shorter of the two plates.
        unit = max(abs(member.scale) for member in self.group.members)
        for member in self.group.members:
            low, high = sorted(map(member._shared, (member.plate.focus or member.plate.box)[member.axis]))
            sizes.append(unit * member.plate.size + _GROWTH * max(low - at, at - high, 0.0))
        return min(sizes)

    def _interval(self, one: float, other: float) -> Span:
        low, high = sorted((self._station(one), self._station(other)))
        return low, high

    def _station(self, value: float) -> float:
        shared = self._shared(value)
        above = bisect.bisect(self.group.values, shared)
        beside = self.group.values[max(above - 1, 0) : above + 1]
        return min(beside, key=lambda station: round(abs(station - shared), 5))

    def _shared(self, value: float) -> float:
        return self.scale * value + self.offset

    def _own(self, station: float) -> float:
        return round((station - self.offset) / self.scale, 6) + 0.0


Grid = dict[tuple[str, int], Stations]


def required_stations(layout: Layout) -> Grid:
    """Edges and seams first, then the bands and the feet of fillets that they start from."""
    grid = _groups(layout)
    for plate in layout.plates.values():
        for axis in (0, 1):
            for value in plate.box[axis]:
                grid[plate.name, axis].add(value)
        for ring in plate.rings:
            for edge in pairwise([*ring, ring[0]]):
                _add_line(grid, plate.name, edge)
    for seam in layout.seams:
        _add_line(grid, seam.attached, seam.line)
        _add_line(grid, seam.supporting, seam.footprint)
    for line in layout.lines:
        _add_line(grid, line.plate, line.line)
    for band in layout.bands:
        stations, slack = grid[band.plate, band.axis], _SNAP * abs(band.end - band.start)
        start, end = _add_on(stations, band.start, slack), _add_on(stations, band.end, slack)
        if start is not None and end is not None:
            stations.keep_whole(start, end)
    for seam in layout.seams:
        if seam.fillet:
            _add_level(grid, seam.attached, seam.row(), _SNAP * seam.fillet.foot)
            for foot, offset in zip(seam.feet(), seam.fillet.offsets, strict=True):
                _add_level(grid, seam.supporting, foot, _SNAP * abs(offset))
    return grid


def add_focus_stations(layout: Layout, grid: Grid) -> None:
    """Break the blocks where grading starts, since a block grades one way only."""
    for plate in layout.plates.values():
        for axis, span in enumerate(plate.focus or ()):
            for value in span:
                _add_on(grid[plate.name, axis], value, plate.size)


def add_margin_stations(layout: Layout, grid: Grid) -> None:
    """Break the blocks just clear of each curved edge, so that only the cells near it are meshed freely."""
    for plate in layout.plates.values():
        for ring in plate.rings:
            for is_oblique, run in groupby(
                pairwise([*ring, ring[0]]), lambda side: running_axis(side) is None
            ):
                corners = [corner for side in run for corner in side]
                for axis in (0, 1) if is_oblique and len(corners) > 2 else ():
                    values, margin = [corner[axis] for corner in corners], _MARGIN * plate.size
                    for value in (min(values) - margin, max(values) + margin):
                        _add_on(grid[plate.name, axis], value, margin / 2)


def element_size(plate: Plate, point: tuple[float, float]) -> float:
    """What a plate asks for at a point, where no grid sets it."""
    spans = zip(plate.focus or plate.box, point, strict=True)
    return plate.size + _GROWTH * max(max(low - at, at - high, 0.0) for (low, high), at in spans)


def _add_line(grid: Grid, plate: str, line: Line) -> None:
    _add_level(grid, plate, line)
    if (axis := running_axis(line)) is not None:
        for end in line:
            _add_on(grid[plate, axis], end[axis])


def _add_level(grid: Grid, plate: str, line: Line, tolerance: float = 0.0) -> None:
    if (axis := running_axis(line)) is not None:
        _add_on(grid[plate, 1 - axis], line[0][1 - axis], tolerance)


def _add_on(stations: Stations, value: float, tolerance: float = 0.0) -> float | None:
    low, high = stations.plate.box[stations.axis]
    return stations.add(value, tolerance) if low - _ROUNDING <= value <= high + _ROUNDING else None


def _groups(layout: Layout) -> Grid:
    grid = {
        (name, axis): Stations(plate, axis, _Group())
        for name, plate in layout.plates.items()
        for axis in (0, 1)
    }
    for stations in grid.values():
        stations.group.members.append(stations)
    for seam in layout.seams:
        along, under = running_axis(seam.line), running_axis(seam.footprint)
        if along is not None and under is not None:
            own, others = (
                (seam.footprint[0][under], seam.footprint[1][under]),
                (seam.line[0][along], seam.line[1][along]),
            )
            grid[seam.supporting, under].join(grid[seam.attached, along], own, others)
    return grid
