"""Python's handle on a compiled function."""

import ctypes
from array import array
from typing import Any, NamedTuple

from solvers._native.arguments import flatten
from solvers._native.cache import KernelCache, cyclic_kernel_cache, kernel_cache

_SIGNATURE = (None, ctypes.c_void_p, ctypes.c_int64, ctypes.c_void_p)  # the words, the item and the result


class Call(NamedTuple):
    """A kernel with its arguments, whose arrays may change their values from run to run."""

    address: int
    words: array
    arguments: tuple[Any, ...]  # kept alive
    items: int


class Kernel:
    """The function of this dotted name in ``solvers._kernels``.

    A call keeps the interpreter's lock, which is slow to get back, unless the kernel ``is_long``.
    """

    def __init__(self, name: str, returns: Any = ctypes.c_double, *, is_long: bool = False) -> None:
        self._name, self._returns = name, returns
        self._prototype = (ctypes.CFUNCTYPE if is_long else ctypes.PYFUNCTYPE)(*_SIGNATURE)

    def __call__(self, *arguments: Any) -> Any:
        return self.run(self.once(*arguments))

    def run(self, call: Call) -> Any:
        result = self._returns()
        self._prototype(call.address)(call.words.buffer_info()[0], 0, ctypes.byref(result))
        return result.value

    def once(self, *arguments: Any) -> Call:
        return self._bind(arguments, 1, takes_item=False)

    def shared(self, items: int, *arguments: Any) -> Call:
        """For a kernel whose first parameter says which of so many items of work to do."""
        return self._bind(arguments, items, takes_item=True)

    def in_runs(self, count: int, run: int, *arguments: Any) -> Call:
        """For one that takes its item, and then how many of ``count`` things an item is."""
        return self.shared(-(-count // run), run, *arguments)

    def _bind(self, arguments: tuple[Any, ...], items: int, *, takes_item: bool) -> Call:
        words: list[int] = []
        kinds = [self._name, "item"] if takes_item else [self._name]
        flatten(arguments, words, kinds)

        def compile_as(symbol: str) -> bytes:
            from solvers._native.compiler import machine_code  # only this needs numba

            return machine_code(self._name, arguments, takes_item, symbol)

        return Call(self._cache().address(" ".join(kinds), compile_as), array("q", words), arguments, items)

    def _cache(self) -> KernelCache:
        return cyclic_kernel_cache() if self._name.startswith("cyclic.") else kernel_cache()
