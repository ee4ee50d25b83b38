"""Sparse L D L' in six-by-six blocks: left-looking, by supernodes, without pivoting.

Nodes are numbered in their order of elimination. A panel is a run of nodes whose columns share their rows.
It stores, for each of its rows, one block for each of its nodes; ``block[a, b]`` is column a and row b.
"""

from typing import Any

from solvers._kernels.atomic import add_count, wait_for
from solvers._kernels.blocks import add_outer_products, load_block, store_block
from solvers._kernels.jit import inlined, kernel, stack_array
from solvers._kernels.panels import WIDEST, Panels
from solvers._kernels.six import HAS_WIDE_REGISTERS, add_product, add_scaled, item, load, put, store, zeros
from solvers._kernels.wide_tiles import add_four_outer_products, pack_four
from solvers.model import Floats, Ints

_weighted_rows = stack_array(WIDEST, 6 * WIDEST, 6)
_packed_rows = stack_array(6 * WIDEST, 24)
_six = stack_array(6)


@inlined
def _gather(panels: Panels, s: int, matrix: Floats, factors: Floats, places: Ints) -> None:
    first, width = panels.first_node[s], panels.first_node[s + 1] - panels.first_node[s]
    for r in range(panels.first_row[s + 1] - panels.first_row[s]):
        places[panels.rows[panels.first_row[s] + r]] = 36 * (panels.first_block[s] + r * width)
    for k in range(6 * panels.first_block[s], 6 * panels.first_block[s + 1]):
        store(factors, 6 * k, zeros())
    for node in range(first, first + width):
        for entry in range(panels.first_entry[node], panels.first_entry[node + 1]):
            row = panels.entry_rows[entry]
            at = places[row] + 36 * (node - first)
            for a in range(6):
                kept = add_scaled(zeros(), panels.free[node, a], load(panels.free, 6 * row))
                store(factors, at + 6 * a, add_product(zeros(), kept, load(matrix, 36 * entry + 6 * a)))
        for a in range(6):
            factors[places[node] + 36 * (node - first) + 7 * a] += 1.0 - panels.free[node, a]


@inlined
def _subtract(
    panels: Panels,
    s: int,
    nodes: int,
    row: int,
    columns: int,
    first_target: int,
    factors: Floats,
    pivots: Floats,
    places: Ints,
) -> None:
    """Take the first ``nodes`` nodes of panel ``s`` out of the columns that are its rows from ``row`` on.

    Those lie in the panel that starts at the node ``first_target``. Blocks above its diagonal get rubbish.
    """
    weighted, packed = _weighted_rows(), _packed_rows()
    first, stride = panels.first_node[s], 36 * (panels.first_node[s + 1] - panels.first_node[s])
    start, rows = 36 * panels.first_block[s], panels.rows[panels.first_row[s] : panels.first_row[s + 1]]
    for c in range(columns):
        for k in range(6 * nodes):
            entries = load(factors, start + (row + c) * stride + 6 * k)
            store(
                weighted, 36 * nodes * c + 6 * k, add_scaled(zeros(), -item(pivots, 6 * first + k), entries)
            )
    r = row
    while HAS_WIDE_REGISTERS and r + 4 <= len(rows):
        at = places[rows[r]], places[rows[r + 1]], places[rows[r + 2]], places[rows[r + 3]]
        pack_four(packed, factors, start + r * stride, stride, 6 * nodes)
        for c in range(min(columns, r + 4 - row)):
            to = 36 * (rows[row + c] - first_target)
            four = at[0] + to, at[1] + to, at[2] + to, at[3] + to
            ahead = start + (r + 4) * stride + 48 * nodes * (c % 3)  # a third of the next four rows
            add_four_outer_products(factors, four, weighted, 36 * nodes * c, packed, 6 * nodes, ahead)
        r += 4
    while r < len(rows):
        for c in range(min(columns, r + 1 - row)):
            one = places[rows[r]] + 36 * (rows[row + c] - first_target)
            add_outer_products(factors, one, weighted, 36 * nodes * c, factors, start + r * stride, 6 * nodes)
        r += 1


@inlined
def _factorise_diagonal(factors: Floats, pivots: Floats, node: int, at: int) -> None:
    """Leave only the block's strictly lower part."""
    for a in range(6):
        pivot = pivots[6 * node + a] = factors[at + 7 * a]
        for b in range(6):
            factors[at + 6 * a + b] = factors[at + 6 * a + b] / pivot if b > a else 0.0
        for b in range(a + 1, 6):
            share = pivot * factors[at + 6 * a + b]
            for c in range(b, 6):
                factors[at + 6 * b + c] -= share * factors[at + 6 * a + c]


@inlined
def _less(column: Any, other: Any, factors: Floats, at: int) -> Any:
    return add_scaled(column, -item(factors, at), other)


@inlined
def _divide(factors: Floats, pivots: Floats, node: int, diagonal: int, stride: int, below: int) -> None:
    """Solve for the blocks below a diagonal one that has been factorised."""
    inverses = _six()
    for k in range(6):
        inverses[k] = 1.0 / item(pivots, 6 * node + k)
    for r in range(1, below + 1):
        a, b, c, d, e, f = load_block(factors, diagonal + r * stride)
        b = _less(b, a, factors, diagonal + 1)
        c = _less(_less(c, a, factors, diagonal + 2), b, factors, diagonal + 8)
        d = _less(_less(d, a, factors, diagonal + 3), b, factors, diagonal + 9)
        e = _less(_less(e, a, factors, diagonal + 4), b, factors, diagonal + 10)
        f = _less(_less(f, a, factors, diagonal + 5), b, factors, diagonal + 11)
        d = _less(d, c, factors, diagonal + 15)
        e = _less(_less(e, c, factors, diagonal + 16), d, factors, diagonal + 22)
        f = _less(_less(f, c, factors, diagonal + 17), d, factors, diagonal + 23)
        f = _less(f, e, factors, diagonal + 29)
        divided = (
            add_scaled(zeros(), inverses[0], a),
            add_scaled(zeros(), inverses[1], b),
            add_scaled(zeros(), inverses[2], c),
            add_scaled(zeros(), inverses[3], d),
            add_scaled(zeros(), inverses[4], e),
            add_scaled(zeros(), inverses[5], f),
        )
        store_block(factors, diagonal + r * stride, divided)


@kernel
def factorise_panels(
    thread: int,
    panels: Panels,
    jobs: Ints,
    matrix: Floats,
    factors: Floats,
    rounded: Floats,
    pivots: Floats,
    done: Ints,
    scratch: Ints,
) -> None:
    """Take ``jobs``, which are ranges of panels, until none is left. Any number of threads may do so at once.

    ``rounded`` gets the factors in single precision. ``done`` starts as zeros: a flag for each panel, then
    the count of jobs taken. ``scratch`` has a row for each thread, with a place for each node.
    """
    places = scratch[thread]
    while True:
        job = add_count(done, len(done) - 1, 1)
        if job >= len(jobs):
            return
        for s in range(jobs[job, 0], jobs[job, 1]):
            first, last = panels.first_node[s], panels.first_node[s + 1]
            _gather(panels, s, matrix, factors, places)
            # First what each earlier panel takes from this one; then each own column, less those before it.
            for c in range(panels.first_update[s] - panels.first_update[s + 1], last - first):
                source, nodes, row, columns = s, c, c, 1
                if c < 0:
                    update = panels.updates[panels.first_update[s + 1] + c]
                    source, row, columns = update[0], update[1], update[2]
                    nodes = panels.first_node[source + 1] - panels.first_node[source]
                    wait_for(done, source, 1)
                if nodes > 0:
                    _subtract(panels, source, nodes, row, columns, first, factors, pivots, places)
                if c >= 0:
                    diagonal, height = (
                        places[first + c] + 36 * c,
                        panels.first_row[s + 1] - panels.first_row[s],
                    )
                    _factorise_diagonal(factors, pivots, first + c, diagonal)
                    _divide(factors, pivots, first + c, diagonal, 36 * (last - first), height - c - 1)
            add_count(done, s, 1)
            for at in range(36 * panels.first_block[s], 36 * panels.first_block[s + 1]):
                put(rounded, at, item(factors, at))
