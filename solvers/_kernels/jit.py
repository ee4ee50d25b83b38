"""How kernels are compiled."""

import math
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.core import cgutils, types
from numba.extending import intrinsic
from numba.np.arrayobj import populate_array

Function = TypeVar("Function", bound=Callable[..., Any])

# Without reference counting, passing an array costs nothing. NaN keeps its meaning, so divergence shows.
_OPTIONS: dict[str, Any] = {
    "_nrt": False,
    "error_model": "numpy",
    "fastmath": {"contract", "reassoc", "nsz", "arcp"},
    "no_cfunc_wrapper": True,
    "no_cpython_wrapper": True,
}


def kernel(function: Function) -> Function:
    """Compile a function that Python calls, through ``solvers._native``. It may raise nothing."""
    return cast(Function, numba.njit(**_OPTIONS)(function))


def inlined(function: Function) -> Function:
    """Compile a function that only kernels call."""
    return cast(Function, numba.njit(forceinline=True, **_OPTIONS)(function))


def stack_array(*shape: int, of: Any = types.float64) -> Callable[[], Any]:
    """A function that gives a kernel an uninitialised array on its stack.

    The compiler then knows the array's shape and that it overlaps no other, which lets it vectorise.
    """
    kind = types.Array(of, len(shape), "C")

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        array = context.make_array(kind)(context, builder)
        size = context.get_abi_sizeof(element := context.get_data_type(of))
        strides = [size * math.prod(shape[axis + 1 :]) for axis in range(len(shape))]
        data = cgutils.alloca_once(builder, element, size=math.prod(shape))
        data.align = 64
        populate_array(
            array,
            data=data,
            shape=[context.get_constant(types.intp, size) for size in shape],
            strides=[context.get_constant(types.intp, stride) for stride in strides],
            itemsize=size,
            meminfo=None,
        )
        return array._getvalue()

    return cast(Callable[[], Any], intrinsic(lambda typing_context: (kind(), generate)))
