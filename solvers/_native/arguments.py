"""A kernel's arguments as the row of 64-bit words that its machine code reads, in numba's own order."""

import ctypes
import math
import struct
from typing import Any

import numpy as np

_CACHE_LINE = 64
_DOUBLE, _WORD = struct.Struct("d"), struct.Struct("q")


class Packed(np.ndarray):
    """An array whose last axis a kernel sees as one value: a lane for each shell of a pack."""


def aligned_zeros(*shape: int) -> np.ndarray:
    """No vector of eight then straddles two cache lines."""
    size = math.prod(shape)
    room = np.zeros(size + _CACHE_LINE // 8)
    start = -room.ctypes.data % _CACHE_LINE // 8
    return room[start : start + size].reshape(shape)


def _address(array: np.ndarray) -> int:
    """The first way takes a third of the second's time."""
    try:
        return ctypes.addressof(ctypes.c_char.from_buffer(array))  # type: ignore[arg-type]
    except (TypeError, ValueError):  # it is read-only, or empty
        return array.ctypes.data


def flatten(value: Any, words: list[int], kinds: list[str]) -> None:
    """Append a value's words, and all that its machine code is particular to."""
    if isinstance(value, np.ndarray):
        if not value.flags.c_contiguous:
            raise TypeError("a kernel takes contiguous arrays only")
        shape, strides, size, kind = value.shape, value.strides, value.itemsize, value.dtype.kind
        if isinstance(value, Packed):
            shape, strides, size, kind = shape[:-1], strides[:-1], size * shape[-1], "lanes"
        words += (0, 0, value.nbytes // size, size, _address(value), *shape, *strides)
        kinds.append(f"{kind}{size}[{len(shape)}]")
    elif isinstance(value, tuple):
        for each in value:
            flatten(each, words, kinds)
    elif isinstance(value, float):
        words += _WORD.unpack(_DOUBLE.pack(value))
        kinds.append("float")
    else:
        words.append(value.__index__())
        kinds.append("bool" if isinstance(value, bool) else "int")
