"""The products of four blocks at once, for processors whose registers hold eight numbers.

Four rows of six fill three registers, where one register to a row would leave a quarter of each idle.
"""

from itertools import product
from typing import Any

from llvmlite import ir
from numba.core import cgutils, types
from numba.extending import intrinsic

from solvers._kernels.six import FUSED, address, ask_for, load_six_of_eight, store_six_of_eight

_EIGHT, _LANE = ir.VectorType(ir.DoubleType(), 8), ir.IntType(32)
# The lanes of two neighbouring rows that make each register; and for each row, the first of the two
# neighbouring registers that hold it, with its first lane there.
_PACKED = ([0, 1, 2, 3, 4, 5, 8, 9], [2, 3, 4, 5, 8, 9, 10, 11], [4, 5, 8, 9, 10, 11, 12, 13])
_UNPACKED = ((0, 0), (0, 6), (1, 4), (1, 10))


def _picked(builder: Any, a: Any, b: Any, lanes: list[int]) -> Any:
    return builder.shuffle_vector(a, b, ir.VectorType(_LANE, 8)(lanes))


def _place(context: Any, builder: Any, kind: Any, array: Any, *offsets: Any) -> Any:
    place = address(context, builder, types.none(kind), [array, _LANE(0)])
    for offset in offsets:
        place = builder.gep(place, [offset])
    return place


def _register(context: Any, builder: Any, kind: Any, packed: Any, row: Any, k: int) -> Any:
    place = _place(context, builder, kind, packed, builder.mul(row, row.type(24)), _LANE(8 * k))
    return builder.bitcast(place, _EIGHT.as_pointer())


@intrinsic
def pack_four(typing: Any, packed: Any, source: Any, at: Any, stride: Any, count: Any) -> Any:
    """Lay four runs of ``count`` rows of six, ``stride`` apart, side by side in an array on the stack."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        kinds, (packed, source, at, stride, count) = signature.args, arguments
        with cgutils.for_range(builder, count) as loop:
            offset = builder.mul(loop.index, loop.index.type(6))
            places = (_place(context, builder, kinds[1], source, at, offset, *[stride] * k) for k in range(4))
            rows = [load_six_of_eight(builder, place) for place in places]
            for k, lanes in enumerate(_PACKED):
                register = _register(context, builder, kinds[0], packed, loop.index, k)
                builder.store(_picked(builder, rows[k], rows[k + 1], lanes), register, align=64)
        return context.get_dummy_value()

    return types.none(packed, source, types.intp, types.intp, types.intp), generate


@intrinsic
def add_four_outer_products(
    typing: Any, block: Any, at: Any, left: Any, left_at: Any, packed: Any, count: Any, ahead: Any
) -> Any:
    """As ``add_outer_products``, for the four blocks ``at``, whose right factors are ``packed``.

    Meanwhile memory is asked for ``count`` cache lines of ``block``, from the place ``ahead``.
    """

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        kinds, (block, at, left, left_at, packed, count, ahead) = signature.args, arguments
        sums = {key: cgutils.alloca_once_value(builder, _EIGHT(None)) for key in product(range(6), range(3))}
        with cgutils.for_range(builder, count) as loop:
            offset = builder.mul(loop.index, loop.index.type(6))
            line = builder.mul(loop.index, loop.index.type(8))
            ask_for(builder, _place(context, builder, kinds[0], block, ahead, line))
            rights = [_register(context, builder, kinds[4], packed, loop.index, k) for k in range(3)]
            for a in range(6):
                factor = builder.load(_place(context, builder, kinds[2], left, left_at, offset, _LANE(a)))
                factor = builder.insert_element(_EIGHT(None), factor, _LANE(0))
                factor = _picked(builder, factor, factor, [0] * 8)
                for k, right in enumerate(rights):
                    term = builder.fmul(factor, builder.load(right, align=64), flags=FUSED)
                    builder.store(builder.fadd(builder.load(sums[a, k]), term, flags=FUSED), sums[a, k])
        for start, (k, lane) in zip(cgutils.unpack_tuple(builder, at), _UNPACKED, strict=True):
            columns = [_place(context, builder, kinds[0], block, start, _LANE(6 * a)) for a in range(6)]
            # A load that overlaps a masked store would wait for it, so a block's loads all come first.
            before = [load_six_of_eight(builder, column) for column in columns]
            for a, column in enumerate(columns):
                pair = builder.load(sums[a, k]), builder.load(sums[a, k + 1])
                more = _picked(builder, *pair, [*range(lane, lane + 6), 0, 0])
                store_six_of_eight(builder, column, builder.fadd(before[a], more))
        return context.get_dummy_value()

    place = types.intp
    return types.none(block, types.UniTuple(place, 4), left, place, packed, types.intp, place), generate
