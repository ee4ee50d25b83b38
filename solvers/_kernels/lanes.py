"""A number for each shell of a pack, in one vector. Arithmetic on it reads as that on a float does.

LLVM splits the vector where the processor's registers are narrower. A comparison gives a mask for ``where``
and ``any_lane``; a float stands for itself in every lane.
"""

import math
import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba.core import cgutils, types
from numba.core.typeconv import Conversion
from numba.core.typing.templates import signature
from numba.extending import intrinsic, lower_builtin, lower_cast, models, register_model, type_callable

from solvers._kernels.jit import stack_array
from solvers._kernels.shell_data import LANES

Lanes = Any  # in annotations

_VECTOR, _FLAGS = ir.VectorType(ir.DoubleType(), LANES), ir.VectorType(ir.IntType(1), LANES)
_LANE = ir.IntType(32)
_FAST = ("contract", "nsz", "arcp")


class _LanesType(types.Type):
    def can_convert_from(self, context: Any, other: Any) -> Any:
        return Conversion.safe if isinstance(other, types.Float) else None

    def unify(self, context: Any, other: Any) -> Any:
        return self if isinstance(other, types.Float) else None


class _MaskType(types.Type):
    pass


_LANES, _MASK = _LanesType("Lanes"), _MaskType("Mask")


@register_model(_LanesType)
@register_model(_MaskType)
class _Model(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Any) -> None:
        super().__init__(manager, kind, _VECTOR if kind == _LANES else _FLAGS)


def packed_type(dimensions: int) -> Any:
    return types.Array(_LANES, dimensions, "C")


def stack_lanes(*shape: int) -> Callable[[], Any]:
    return stack_array(*shape, of=_LANES)


@lower_cast(types.Float, _LanesType)
def _spread(context: Any, builder: Any, given: Any, wanted: Any, value: Any) -> Any:
    first = builder.insert_element(_VECTOR(None), value, _LANE(0))
    return builder.shuffle_vector(first, first, ir.VectorType(_LANE, LANES)(None))


def _define(function: Any, count: int, result: Any, emit: Callable[..., Any]) -> None:
    def typed(*given: Any) -> Any:
        fits = _LANES in given and all(each == _LANES or isinstance(each, types.Float) for each in given)
        return signature(result, *[_LANES] * count) if fits else None

    type_callable(function)(lambda context: (lambda a: typed(a)) if count == 1 else lambda a, b: typed(a, b))
    lower_builtin(function, *[_LanesType] * count)(
        lambda context, builder, kinds, values: emit(builder, *values)
    )


def _arithmetic(name: str) -> Callable[..., Any]:
    return lambda builder, *values: getattr(builder, name)(*values, flags=_FAST)


def _comparison(sign: str) -> Callable[..., Any]:
    return lambda builder, a, b: builder.fcmp_ordered(sign, a, b)


def _llvm(name: str) -> Callable[..., Any]:
    def emit(builder: Any, value: Any) -> Any:
        kind = ir.FunctionType(_VECTOR, [_VECTOR])
        return builder.call(
            cgutils.get_or_insert_function(builder.module, kind, f"llvm.{name}.v{LANES}f64"), [value]
        )

    return emit


for _name, _instruction in (("add", "fadd"), ("sub", "fsub"), ("mul", "fmul"), ("truediv", "fdiv")):
    for _prefix in ("", "i"):
        _define(getattr(operator, _prefix + _name), 2, _LANES, _arithmetic(_instruction))
for _operator, _sign in ((operator.gt, ">"), (operator.ge, ">="), (operator.lt, "<")):
    _define(_operator, 2, _MASK, _comparison(_sign))
_define(operator.neg, 1, _LANES, _arithmetic("fneg"))
_define(abs, 1, _LANES, _llvm("fabs"))
_define(math.sqrt, 1, _LANES, _llvm("sqrt"))
_define(math.exp, 1, _LANES, _llvm("exp"))


@intrinsic
def lanes(typing: Any, value: Any) -> Any:
    """A float in every lane."""
    return signature(_LANES, _LANES), lambda context, builder, kinds, values: values[0]


@intrinsic
def where(typing: Any, mask: Any, chosen: Any, other: Any) -> Any:
    return signature(_LANES, _MASK, _LANES, _LANES), lambda context, builder, kinds, values: builder.select(
        *values
    )


@intrinsic
def larger(typing: Any, a: Any, b: Any) -> Any:
    def generate(context: Any, builder: Any, kinds: Any, values: Any) -> Any:
        return builder.select(builder.fcmp_ordered(">", *values), *values)

    return signature(_LANES, _LANES, _LANES), generate


@intrinsic
def any_lane(typing: Any, mask: Any) -> Any:
    def generate(context: Any, builder: Any, kinds: Any, values: Any) -> Any:
        bits = ir.IntType(LANES)
        return builder.icmp_unsigned("!=", builder.bitcast(values[0], bits), bits(0))

    return signature(types.boolean, _MASK), generate


@intrinsic
def gather(typing: Any, array: Any, width: Any, column: Any, rows: Any, first: Any) -> Any:
    """``array[rows[first + lane], column]`` for each lane; both are read flat, ``width`` to a row."""

    def generate(context: Any, builder: Any, kinds: Any, values: Any) -> Any:
        numbers, indices = (
            context.make_array(kinds.args[k])(context, builder, values[k]).data for k in (0, 3)
        )
        vector, indices = _VECTOR(None), builder.gep(indices, [values[4]])
        for lane in range(LANES):
            start = builder.mul(builder.load(builder.gep(indices, [_LANE(lane)])), values[1])
            number = builder.load(builder.gep(builder.gep(numbers, [start]), [values[2]]))
            vector = builder.insert_element(vector, number, _LANE(lane))
        return vector

    return signature(_LANES, array, types.intp, types.intp, rows, types.intp), generate
