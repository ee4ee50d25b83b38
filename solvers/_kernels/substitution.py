"""Solving with the factors of ``ldl``, and multiplying by their matrix.

Memory sets the pace, so each sweep reads the factors in one direction, and asks for them ahead.
"""

from solvers._kernels.blocks import clear, load_block, prefetch_block, store_block, zero_block
from solvers._kernels.jit import inlined, kernel, stack_array
from solvers._kernels.panels import WIDEST, Panels
from solvers._kernels.six import add_product, add_scaled, item, load, put, store, summed, zeros
from solvers.model import Floats, Ints

_AHEAD = 3000  # numbers
_ROWS_AT_ONCE = 6

_column_sums = stack_array(WIDEST, 6, 6)


@kernel
def put_in_order(half: int, places: Ints, vector: Floats, parts: Floats) -> None:
    """Give each half its own part of ``vector``. ``places`` are flat, with the top's in the first half."""
    start, end = half * parts.shape[1], (half + 1) * parts.shape[1]
    clear(parts, start, end)
    for k in range(len(places)):
        if start <= places[k] < end:
            put(parts, places[k], vector[k])


@kernel
def join_halves(parts: Floats) -> None:
    for k in range(parts.shape[1]):
        parts[0, k] += parts[1, k]


@kernel
def sweep_forward(panels: Panels, which: Ints, factors: Floats, vector: Floats) -> None:
    """Solve with the columns of L in the panels ``which``, in place."""
    for turn in range(len(which)):
        s = which[turn]
        first, width = 6 * panels.first_node[s], panels.first_node[s + 1] - panels.first_node[s]
        for r in range(panels.first_row[s + 1] - panels.first_row[s]):
            at, target = 36 * (panels.first_block[s] + r * width), 6 * panels.rows[panels.first_row[s] + r]
            a, b, c = zeros(), zeros(), zeros()
            for node in range(min(r, width)):
                prefetch_block(factors, at + 36 * node + _AHEAD)
                block, known = load_block(factors, at + 36 * node), first + 6 * node
                a = add_scaled(
                    add_scaled(a, item(vector, known), block[0]), item(vector, known + 3), block[3]
                )
                b = add_scaled(b, item(vector, known + 1), block[1])
                c = add_scaled(c, item(vector, known + 2), block[2])
                b = add_scaled(b, item(vector, known + 4), block[4])
                c = add_scaled(c, item(vector, known + 5), block[5])
            taken = add_scaled(add_scaled(a, 1.0, b), 1.0, c)
            store(vector, target, add_scaled(load(vector, target), -1.0, taken))
            if r < width:
                for k in range(1, 6):
                    value = item(vector, target + k)
                    for j in range(k):
                        value -= item(factors, at + 36 * r + 6 * j + k) * item(vector, target + j)
                    vector.flat[target + k] = value


@inlined
def _add_rows(
    panels: Panels, s: int, c: int, low: int, high: int, factors: Floats, vector: Floats, sums: Floats
) -> None:
    """Add to a column's ``sums`` its blocks in the rows ``low`` to ``high``, times the solution there."""
    width = panels.first_node[s + 1] - panels.first_node[s]
    s0, s1, s2, s3, s4, s5 = load_block(sums, 36 * c)
    for r in range(high - 1, low - 1, -1):
        at = 36 * (panels.first_block[s] + r * width + c)
        prefetch_block(factors, at - _AHEAD)
        block, known = load_block(factors, at), load(vector, 6 * panels.rows[panels.first_row[s] + r])
        s0, s1 = add_product(s0, block[0], known), add_product(s1, block[1], known)
        s2, s3 = add_product(s2, block[2], known), add_product(s3, block[3], known)
        s4, s5 = add_product(s4, block[4], known), add_product(s5, block[5], known)
    store_block(sums, 36 * c, (s0, s1, s2, s3, s4, s5))


@kernel
def sweep_backward(panels: Panels, which: Ints, factors: Floats, pivots: Floats, vector: Floats) -> None:
    """Solve with D L' for the nodes of the panels ``which``, from the last, in place."""
    sums = _column_sums()
    for turn in range(len(which) - 1, -1, -1):
        s = which[turn]
        width, high = (
            panels.first_node[s + 1] - panels.first_node[s],
            panels.first_row[s + 1] - panels.first_row[s],
        )
        for c in range(width):
            store_block(sums, 36 * c, zero_block())
        while width > 1 and high >= width + _ROWS_AT_ONCE:
            for c in range(width - 1, -1, -1):
                _add_rows(panels, s, c, high - _ROWS_AT_ONCE, high, factors, vector, sums)
            high -= _ROWS_AT_ONCE
        for c in range(width - 1, -1, -1):
            _add_rows(panels, s, c, c + 1, high, factors, vector, sums)
            at, target = 36 * (panels.first_block[s] + c * width + c), 6 * (panels.first_node[s] + c)
            for a in range(5, -1, -1):
                value = item(vector, target + a) / item(pivots, target + a) - summed(
                    load(sums, 36 * c + 6 * a)
                )
                for b in range(a + 1, 6):
                    value -= item(factors, at + 6 * a + b) * item(vector, target + b)
                vector.flat[target + a] = value


@kernel
def multiply(panels: Panels, matrix: Floats, vector: Floats, product: Floats) -> None:
    """Add the symmetric ``matrix`` times ``vector`` to ``product``."""
    for node in range(len(panels.free)):
        for entry in range(panels.first_entry[node], panels.first_entry[node + 1]):
            row = panels.entry_rows[entry]
            total, known = load(product, 6 * row), load(vector, 6 * row)
            for a in range(6):
                column = load(matrix, 36 * entry + 6 * a)
                total = add_scaled(total, item(vector, 6 * node + a), column)
                if row != node:
                    product[6 * node + a] += summed(add_product(zeros(), column, known))
            store(product, 6 * row, total)
