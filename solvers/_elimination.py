"""The symbolic factorisation: an order for the nodes, and the panels that it gives."""

import ctypes
from dataclasses import dataclass
from importlib.util import find_spec

import numpy as np

from solvers._kernels.panels import WIDEST
from solvers._native.kernel import Kernel
from solvers.model import Ints

_ZEROS = 12  # a node joins its child's panel if that adds one row to this many, or fewer
_JOBS = 64
_WORTH_DISSECTING = 2e9  # operations: below that, METIS finds no better order
_ELIMINATE = Kernel("ordering.eliminate", ctypes.c_bool, is_long=True)


def starts(counts: Ints) -> Ints:
    """Where each of a row of runs starts, and where the last ends."""
    return np.concatenate([[0], np.cumsum(counts)]).astype(np.int64)


def _runs(first: Ints, counts: Ints) -> Ints:
    """The indices of runs that start at ``first``, end to end."""
    places = starts(counts)
    return np.repeat(first - places[:-1], counts) + np.arange(places[-1])


@dataclass(frozen=True)
class Elimination:
    rank: Ints  # each node's place in the order; the other arrays number the nodes by it
    first_node: Ints
    first_row: Ints
    rows: Ints
    parent: Ints  # the first panel that each one updates, or -1


def _order(count: int, ends: tuple[Ints, Ints]) -> tuple[Ints, Ints]:
    """The cheapest of a few: the order, each node's first row and count of rows, and then the rows."""
    nodes, others = np.r_[ends[0], ends[1]], np.r_[ends[1], ends[0]]
    links, first_link = others[np.argsort(nodes, kind="stable")], starts(np.bincount(nodes, minlength=count))
    tries = [_eliminated(first_link, links, links[:0], power) for power in (0.5, 0.75)]
    if min(map(_cost, tries)) > _WORTH_DISSECTING and find_spec("pymetis"):
        import pymetis

        dissected = pymetis.nested_dissection(pymetis.CSRAdjacency(first_link, links))[0]
        tries.append(_eliminated(first_link, links, np.array(dissected, dtype=np.int64), 1.0))
    return min(tries, key=_cost)


def _eliminated(first_link: Ints, links: Ints, given: Ints, power: float) -> tuple[Ints, Ints]:
    count = len(first_link) - 1
    room = 64 * count
    while True:
        work, members = np.zeros((9, count), dtype=np.int64), np.empty(room, dtype=np.int64)
        scores, winners = np.full(count, 1e300), np.zeros(2 * count, dtype=np.int64)
        if _ELIMINATE(first_link, links.copy(), given, scores, winners, work, power, members):
            return work[:3], members
        room *= 2


def _cost(found: tuple[Ints, Ints]) -> int:
    """The operations of a factorisation."""
    return 6**3 * int(np.sum(found[0][2] ** 2))


def _postorder(parent: Ints, weight: Ints) -> Ints:
    """Children before parents, subtrees unbroken, and the heaviest child last."""
    children: list[list[int]] = [[] for _ in range(len(parent) + 1)]
    by_weight = np.argsort(weight, kind="stable")
    for node, above in zip(by_weight.tolist(), parent[by_weight].tolist(), strict=True):
        children[above].append(node)
    found, waiting = [], children[-1]
    while waiting:
        found.append(waiting.pop())
        waiting += children[found[-1]]
    return np.array(found[::-1], dtype=np.int64)


def plan(count: int, ends: tuple[Ints, Ints]) -> Elimination:
    """For a graph of ``count`` nodes, with each edge given once by its two ends."""
    (order, start, size), members = _order(count, ends)
    rank = np.argsort(order)
    linked = order[size[order] > 0]
    parent = np.full(count, -1)
    if len(linked):
        parent[linked] = order[np.minimum.reduceat(rank[members[: size.sum()]], start[linked])]
    order = _postorder(parent, size)
    rank = np.argsort(order)

    # A few stored zeros cost less than narrow panels.
    adds_little = np.diff(size[order]) + 1 <= size[order[:-1]] // _ZEROS
    continues = np.r_[False, (parent[order[:-1]] == order[1:]) & adds_little]
    nodes = np.arange(count)
    run_start = np.maximum.accumulate(np.where(continues, 0, nodes))
    first_node = np.r_[np.flatnonzero((nodes - run_start) % WIDEST == 0), count]
    widths, tails, panels = np.diff(first_node), order[first_node[1:] - 1], np.arange(len(first_node) - 1)
    below = np.repeat(panels, size[tails]) * count + rank[members[_runs(start[tails], size[tails])]]
    rows = np.sort(np.r_[np.repeat(panels, widths) * count + nodes, below]) % count
    above = parent[tails]
    panel_parent = np.where(above < 0, -1, np.searchsorted(first_node, rank[above], side="right") - 1)
    return Elimination(rank, first_node, starts(size[tails] + widths), rows, panel_parent)


def updates(plan: Elimination) -> tuple[Ints, Ints]:
    """For each panel, the earlier ones that reach it, with the first and the count of the rows that do."""
    panels = np.arange(len(plan.parent))
    source = np.repeat(panels, np.diff(plan.first_row))
    target = np.repeat(panels, np.diff(plan.first_node))[plan.rows]
    runs = np.flatnonzero((np.diff(target, prepend=-1) != 0) | (np.diff(source, prepend=-1) != 0))
    lengths = np.diff(runs, append=len(target))
    kept = np.flatnonzero(target[runs] != source[runs])
    kept = kept[np.argsort(target[runs[kept]], kind="stable")]
    entering = runs[kept]
    found = np.column_stack([source[entering], entering - plan.first_row[source[entering]], lengths[kept]])
    return starts(np.bincount(target[entering], minlength=len(panels))), np.ascontiguousarray(found)


class Tree:
    """The panels' dependence on each other, which says what threads can do side by side."""

    def __init__(self, plan: Elimination) -> None:
        count = len(plan.parent)
        self._parent, self._widths = plan.parent, np.diff(plan.first_node)
        self._own = self._widths * np.diff(plan.first_row)
        self._blocks, self._lowest = [*self._own.tolist(), 0], [*range(count), 0]  # of each whole subtree
        self._children: list[list[int]] = [[] for _ in range(count + 1)]
        for panel, above in enumerate(plan.parent.tolist()):
            self._blocks[above] += self._blocks[panel]
            self._lowest[above] = min(self._lowest[above], self._lowest[panel])
            self._children[above].append(panel)

    def jobs(self) -> Ints:
        """Ranges of panels to factorise: small subtrees, the largest first, then each panel above them.

        Of those, the furthest from the root go first, so that threads take different branches.
        """
        blocks = np.array(self._blocks)
        is_top = blocks > blocks[-1] / _JOBS
        roots = np.flatnonzero(~is_top[:-1] & is_top[self._parent])
        roots, top = roots[np.argsort(-blocks[roots], kind="stable")], np.flatnonzero(is_top[:-1])
        to_root = np.zeros(len(blocks), dtype=np.int64)
        for panel in top[::-1]:
            to_root[panel] = to_root[self._parent[panel]] + self._own[panel] * self._widths[panel]
        top = top[np.argsort(-to_root[top], kind="stable")]
        return np.column_stack([np.r_[np.array(self._lowest)[roots], top], np.r_[roots, top] + 1])

    def halves(self) -> Ints:
        """For each panel 0 or 1, in two like sets of whole subtrees; or -1, above them."""
        roots, top, blocks = list(self._children[-1]), 0, self._blocks
        lone = [root for root in roots if blocks[root] == 1]  # nodes that nothing hangs on may be many
        roots = [root for root in roots if blocks[root] > 1]
        best: tuple[float, list[list[int]]] = (np.inf, [])
        for _ in range(_JOBS):
            roots.sort(key=blocks.__getitem__, reverse=True)
            shares, loads = [list[int](), list[int]()], [0, 0]
            for root in roots:
                idle = loads[1] < loads[0]
                shares[idle].append(root)
                loads[idle] += blocks[root]
            best = min(best, (top + max(loads), shares))
            if not roots:
                break
            top += self._own[roots[0]]
            roots = roots[1:] + self._children[roots[0]]
        best[1][0] += lone
        half = np.full(len(self._parent), -1)
        for number, share in enumerate(best[1]):
            for root in share:
                half[self._lowest[root] : root + 1] = number
        return half
