"""How a monotonic kernel is compiled again round another law of steel."""

from collections.abc import Callable
from types import FunctionType
from typing import Any, cast

from solvers._kernels.jit import Function


def calling(compiled: Function, **callees: Callable[..., Any]) -> Function:
    """The source of a compiled function, with others in place of the functions that it calls by these names.

    A branch between the laws would make every user wait for both to compile.
    """
    source = getattr(compiled, "py_func", compiled)
    if absent := set(callees) - set(source.__code__.co_names):
        raise TypeError(f"{source.__name__} does not call {', '.join(absent)}")
    return cast(Function, FunctionType(source.__code__, source.__globals__ | callees))
