"""Print the shells' operations in one tangent of each case, counted by kernels that are compiled to do so."""

import os
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from llvmlite import ir

from benchmarks.speed.linear import last_tangent
from solvers._kernels import lanes
from solvers._kernels.shell_data import LANES

_COUNT = np.zeros(1, dtype=np.int64)
_WORD = ir.IntType(64)


def _counting(emit: Callable[..., Any]) -> Callable[..., Any]:
    def counted(builder: Any, a: Any, b: Any, name: str = "", flags: tuple[str, ...] = ()) -> Any:
        if flags is lanes._FAST:
            place = builder.inttoptr(_WORD(_COUNT.ctypes.data), _WORD.as_pointer())
            builder.store(builder.add(builder.load(place), _WORD(LANES)), place)
        return emit(builder, a, b, name, flags)

    return counted


if __name__ == "__main__":
    for instruction in ("fadd", "fsub", "fmul", "fdiv"):
        setattr(ir.IRBuilder, instruction, _counting(getattr(ir.IRBuilder, instruction)))
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["NUMBA_CACHE_DIR"] = scratch  # these kernels hold an address of this process
        for case in sys.argv[1:]:
            structure, pose, _, _ = last_tangent(Path(case))
            _COUNT[0] = 0
            structure.linearise(pose)
            print(_COUNT[0])
