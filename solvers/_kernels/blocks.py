"""Six-by-six blocks in registers, and the product that factors and tangents spend their time in."""

from typing import Any

from solvers._kernels.jit import inlined
from solvers._kernels.six import (
    HAS_WIDE_REGISTERS,
    add_scaled,
    in_a_cache_line,
    item,
    load,
    prefetch,
    put,
    store,
    zeros,
)
from solvers._kernels.tiles import add_tiled_products
from solvers.model import Floats

Block = tuple[Any, Any, Any, Any, Any, Any]


@inlined
def zero_block() -> Block:
    return zeros(), zeros(), zeros(), zeros(), zeros(), zeros()


@inlined
def clear(array: Floats, start: int, end: int) -> None:
    for place in range(start, end):
        put(array, place, 0.0)


@inlined
def load_block(array: Floats, at: int) -> Block:
    return (
        load(array, at),
        load(array, at + 6),
        load(array, at + 12),
        load(array, at + 18),
        load(array, at + 24),
        load(array, at + 30),
    )


@inlined
def prefetch_block(array: Floats, at: int) -> None:
    line = in_a_cache_line(array)
    for k in range((36 + line - 1) // line):
        prefetch(array, at + k * line)


@inlined
def store_block(array: Floats, at: int, block: Block) -> None:
    store(array, at, block[0])
    store(array, at + 6, block[1])
    store(array, at + 12, block[2])
    store(array, at + 18, block[3])
    store(array, at + 24, block[4])
    store(array, at + 30, block[5])


@inlined
def plus_outer(block: Block, left: Floats, at: int, right: Any) -> Block:
    """``block[a, b] + left[at + a] * right[b]``."""
    return (
        add_scaled(block[0], item(left, at), right),
        add_scaled(block[1], item(left, at + 1), right),
        add_scaled(block[2], item(left, at + 2), right),
        add_scaled(block[3], item(left, at + 3), right),
        add_scaled(block[4], item(left, at + 4), right),
        add_scaled(block[5], item(left, at + 5), right),
    )


@inlined
def add_outer_products(
    block: Floats, at: int, left: Floats, left_at: int, right: Floats, right_at: int, count: int
) -> None:
    """``block[a, b] += left[k, a] * right[k, b]``, summed over ``count`` rows of six, from flat places."""
    if not HAS_WIDE_REGISTERS:
        add_tiled_products(block, at, left, left_at, right, right_at, count)
        return
    total = load_block(block, at)
    for k in range(count):
        total = plus_outer(total, left, left_at + 6 * k, load(right, right_at + 6 * k))
    store_block(block, at, total)
