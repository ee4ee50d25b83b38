"""Six numbers, one for each freedom of a node, held in vector registers.

numba vectorises only long loops, so the few operations that six-by-six blocks need go to LLVM directly: on a
vector of eight where the processor has them, else on one of four and one of two. Places are flat indices
into a contiguous array of any shape, in single or double precision.
"""

from typing import Any

from llvmlite import ir
from numba.core import cgutils, types
from numba.core.typing import templates
from numba.extending import intrinsic, models, register_model

from solvers._kernels.shell_data import LANES
from solvers._native.loader import processor

HAS_WIDE_REGISTERS = "+avx512f" in processor()[2]

_STORED = (ir.VectorType(ir.DoubleType(), 4), ir.VectorType(ir.DoubleType(), 2))
_PARTS = (ir.VectorType(ir.DoubleType(), 8),) if HAS_WIDE_REGISTERS else _STORED
_PAIR = ir.LiteralStructType(_PARTS)
_LANE = ir.IntType(32)
FUSED = ("contract", "nsz")


class SixType(types.Type):
    def __init__(self) -> None:
        super().__init__(name="Six")


_SIX = SixType()


@register_model(SixType)
class _SixModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Any) -> None:
        super().__init__(manager, kind, _PAIR)


def _split(builder: Any, six: Any) -> list:
    return [builder.extract_value(six, part) for part in range(len(_PARTS))]


def _join(builder: Any, parts: list) -> Any:
    six = _PAIR(None)
    for k, part in enumerate(parts):
        six = builder.insert_value(six, part, k)
    return six


def _four_and_two(builder: Any, six: Any) -> list:
    parts = _split(builder, six)
    if not HAS_WIDE_REGISTERS:
        return parts
    lanes = (ir.VectorType(_LANE, len(each))(each) for each in ([0, 1, 2, 3], [4, 5]))
    return [builder.shuffle_vector(parts[0], parts[0], each) for each in lanes]


def load_six_of_eight(builder: Any, first: Any) -> Any:
    kind, mask = ir.VectorType(first.type.pointee, 8), ir.VectorType(ir.IntType(1), 8)
    signature = ir.FunctionType(kind, [kind.as_pointer(), _LANE, mask, kind])
    masked = cgutils.get_or_insert_function(
        builder.module, signature, f"llvm.masked.load.v8{kind.element.intrinsic_name}.p0"
    )
    pointer = builder.bitcast(first, kind.as_pointer())
    return builder.call(masked, [pointer, _LANE(4), mask([1] * 6 + [0] * 2), kind(None)])


def store_six_of_eight(builder: Any, first: Any, eight: Any) -> None:
    kind, mask = eight.type, ir.VectorType(ir.IntType(1), 8)
    signature = ir.FunctionType(ir.VoidType(), [kind, kind.as_pointer(), _LANE, mask])
    masked = cgutils.get_or_insert_function(builder.module, signature, "llvm.masked.store.v8f64.p0")
    builder.call(
        masked, [eight, builder.bitcast(first, kind.as_pointer()), _LANE(8), mask([1] * 6 + [0] * 2)]
    )


def ask_for(builder: Any, place: Any) -> None:
    kind = ir.FunctionType(ir.VoidType(), [cgutils.voidptr_t, _LANE, _LANE, _LANE])
    ask = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
    builder.call(ask, [builder.bitcast(place, cgutils.voidptr_t), _LANE(0), _LANE(3), _LANE(1)])


def address(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return builder.gep(
        context.make_array(signature.args[0])(context, builder, arguments[0]).data, [arguments[1]]
    )


def _addresses(builder: Any, first: Any) -> list:
    return [
        builder.bitcast(
            builder.gep(first, [_LANE(4 * k)]), ir.VectorType(first.type.pointee, kind.count).as_pointer()
        )
        for k, kind in enumerate(_STORED)
    ]


def _fused(builder: Any, total: Any, factors: list, six: Any) -> Any:
    terms = zip(_split(builder, total), factors, _split(builder, six), strict=True)
    return _join(
        builder, [builder.fadd(t, builder.fmul(a, b, flags=FUSED), flags=FUSED) for t, a, b in terms]
    )


@intrinsic
def zeros(typing: Any) -> Any:
    return _SIX(), lambda context, builder, signature, arguments: _PAIR(None)


@intrinsic
def load(typing: Any, array: Any, place: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        first = address(context, builder, signature, arguments)
        if HAS_WIDE_REGISTERS:
            parts = [load_six_of_eight(builder, first)]
        else:
            parts = [builder.load(each, align=4) for each in _addresses(builder, first)]
        if array.dtype == types.float32:
            parts = [builder.fpext(part, kind) for part, kind in zip(parts, _PARTS, strict=True)]
        return _join(builder, parts)

    return _SIX(array, types.intp), generate


@intrinsic
def load_lane(typing: Any, array: Any, place: Any) -> Any:
    """One lane of six packed values in a row. The place counts single numbers."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        start = context.make_array(array)(context, builder, arguments[0]).data
        first = builder.gep(builder.bitcast(start, ir.DoubleType().as_pointer()), [arguments[1]])
        parts, width = [kind(None) for kind in _PARTS], _PARTS[0].count
        for k in range(6):
            value = builder.load(builder.gep(first, [_LANE(LANES * k)]))
            parts[k // width] = builder.insert_element(parts[k // width], value, _LANE(k % width))
        return _join(builder, parts)

    return _SIX(array, types.intp), generate


@intrinsic
def store(typing: Any, array: Any, place: Any, six: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        addresses = _addresses(builder, address(context, builder, signature, arguments))
        for part, each in zip(_four_and_two(builder, arguments[2]), addresses, strict=True):
            builder.store(part, each, align=8)
        return context.get_dummy_value()

    return types.none(array, types.intp, _SIX), generate


@intrinsic
def item(typing: Any, array: Any, place: Any) -> Any:
    """One value, without the test for a negative index."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load(address(context, builder, signature, arguments))

    return templates.signature(array.dtype, array, types.intp), generate


@intrinsic
def put(typing: Any, array: Any, place: Any, value: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        builder.store(arguments[2], address(context, builder, signature, arguments))
        return context.get_dummy_value()

    return types.none(array, types.intp, array.dtype), generate


@intrinsic
def add_scaled(typing: Any, total: Any, factor: Any, six: Any) -> Any:
    """``total + factor * six``."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        first = builder.insert_element(_PARTS[0](None), arguments[1], _LANE(0))
        factors = [
            builder.shuffle_vector(first, first, ir.VectorType(_LANE, kind.count)(None)) for kind in _PARTS
        ]
        return _fused(builder, arguments[0], factors, arguments[2])

    return _SIX(_SIX, types.float64, _SIX), generate


@intrinsic
def add_product(typing: Any, total: Any, a: Any, b: Any) -> Any:
    """``total + a * b``, lane by lane."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return _fused(builder, arguments[0], _split(builder, arguments[1]), arguments[2])

    return _SIX(_SIX, _SIX, _SIX), generate


@intrinsic
def summed(typing: Any, six: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        parts = _four_and_two(builder, arguments[0])
        a, b, c, d, e, f = (builder.extract_element(parts[lane // 4], _LANE(lane % 4)) for lane in range(6))
        return builder.fadd(builder.fadd(builder.fadd(a, c), e), builder.fadd(builder.fadd(b, d), f))

    return types.float64(_SIX), generate


@intrinsic
def prefetch(typing: Any, array: Any, place: Any) -> Any:
    """Ask for a place that will soon be read. It may lie outside the array."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        ask_for(builder, address(context, builder, signature, arguments))
        return context.get_dummy_value()

    return types.none(array, types.intp), generate


@intrinsic
def in_a_cache_line(typing: Any, array: Any) -> Any:
    """How many of an array's numbers, as a constant that the compiler can unroll a loop by."""
    count = 512 // array.dtype.bitwidth
    return types.intp(array), lambda context, *_: context.get_constant(types.intp, count)
