"""A block's product in two-by-two tiles, for processors whose registers hold four numbers or fewer.

Nine full registers then do the work of twelve, half of which would be half empty.
"""

from itertools import product
from typing import Any

from llvmlite import ir
from numba.core import cgutils, types
from numba.extending import intrinsic

from solvers._kernels.six import FUSED, address

_TWO, _FOUR = (ir.VectorType(ir.DoubleType(), count) for count in (2, 4))
_LANE = ir.IntType(32)
# One load doubles every other number, so those are the ones that share a tile.
_LEFT_PAIRS, _RIGHT_PAIRS = ((0, 2), (1, 3), (4, 5)), (0, 2, 4)


@intrinsic
def add_tiled_products(
    typing: Any, block: Any, at: Any, left: Any, left_at: Any, right: Any, right_at: Any, count: Any
) -> Any:
    """As ``add_outer_products``."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        def place(first: Any, offset: int, kind: Any = _TWO) -> Any:
            return builder.bitcast(builder.gep(first, [_LANE(offset)]), kind.as_pointer())

        def load(first: Any, offset: int, kind: Any = _TWO) -> Any:
            return builder.load(place(first, offset, kind), align=8)

        def picked(a: Any, lanes: list[int], b: Any = None) -> Any:
            return builder.shuffle_vector(a, b or a, ir.VectorType(_LANE, len(lanes))(lanes))

        target, lefts, rights = (
            address(context, builder, types.none(signature.args[k]), arguments[k:]) for k in (0, 2, 4)
        )
        tiles = {}
        for pair, b in product(_LEFT_PAIRS, _RIGHT_PAIRS):
            upper, lower = (load(target, 6 * a + b) for a in pair)
            tiles[pair, b] = cgutils.alloca_once_value(builder, picked(upper, [0, 1, 2, 3], lower))
        with cgutils.for_range(builder, arguments[6]) as loop:
            offset = builder.mul(loop.index, loop.index.type(6))
            one, other = (builder.gep(each, [offset]) for each in (lefts, rights))
            twice = {b: picked(load(other, b), [0, 1, 0, 1]) for b in _RIGHT_PAIRS}
            for pair in _LEFT_PAIRS:
                step = pair[1] - pair[0]
                doubled = picked(load(one, pair[0], _FOUR if step == 2 else _TWO), [0, 0, step, step])
                for b in _RIGHT_PAIRS:
                    term = builder.fmul(doubled, twice[b], flags=FUSED)
                    builder.store(
                        builder.fadd(builder.load(tiles[pair, b]), term, flags=FUSED), tiles[pair, b]
                    )
        for (pair, b), tile in tiles.items():
            for a, lanes in zip(pair, ([0, 1], [2, 3]), strict=True):
                builder.store(picked(builder.load(tile), lanes), place(target, 6 * a + b), align=8)
        return context.get_dummy_value()

    return types.none(block, types.intp, left, types.intp, right, types.intp, types.intp), generate
