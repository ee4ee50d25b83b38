"""Counters and flags that threads share, in an array of 64-bit integers."""

from typing import Any

from llvmlite import ir
from numba.core import cgutils, types
from numba.extending import intrinsic

from solvers._kernels.jit import inlined
from solvers._kernels.six import address
from solvers._native.loader import GIVE_WAY
from solvers.model import Ints

_EAGER_LOOKS = 20_000  # most waits are over within these few microseconds


@intrinsic
def add_count(typing: Any, array: Any, place: Any, more: Any) -> Any:
    """Return what was there. All that this thread has written so far is then visible."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.atomic_rmw(
            "add", address(context, builder, signature, arguments), arguments[2], "acq_rel"
        )

    return types.int64(array, types.intp, types.int64), generate


@intrinsic
def replace_count(typing: Any, array: Any, place: Any, old: Any, new: Any) -> Any:
    """Whether the count was still ``old``."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        count = address(context, builder, signature, arguments)
        return builder.extract_value(builder.cmpxchg(count, *arguments[2:], "acq_rel", "acquire"), 1)

    return types.boolean(array, types.intp, types.int64, types.int64), generate


@intrinsic
def read_count(typing: Any, array: Any, place: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load_atomic(address(context, builder, signature, arguments), "acquire", 8)

    return types.int64(array, types.intp), generate


@intrinsic
def give_way(typing: Any) -> Any:
    """Let another thread have this core, if one wants it."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        kind = ir.FunctionType(ir.IntType(32), [])
        builder.call(cgutils.get_or_insert_function(builder.module, kind, GIVE_WAY), [])
        return context.get_dummy_value()

    return types.none(), generate


@inlined
def wait_for(array: Ints, place: int, count: int) -> None:
    looks = 0
    while read_count(array, place) < count:
        looks += 1
        if looks > _EAGER_LOOKS:
            give_way()
