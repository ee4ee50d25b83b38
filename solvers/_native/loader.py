"""Machine code for this processor, put into the process by LLVM."""

import ctypes
import os
import sys
from contextlib import suppress
from functools import cache
from typing import Any

GIVE_WAY = "fejoint_give_way"  # the system's call that offers a waiting thread's core to another


def processor() -> tuple[str, str, str]:
    """The triple, the name and the features that code is made for. numba's settings override them."""
    from llvmlite import binding

    name, features = os.environ.get("NUMBA_CPU_NAME"), os.environ.get("NUMBA_CPU_FEATURES")
    if features is None:
        features = ""
        with suppress(RuntimeError):  # LLVM cannot list them on every system
            features = "" if name == "generic" else binding.get_host_cpu_features().flatten()
    return binding.get_process_triple(), name or binding.get_host_cpu_name(), features


def target_machine() -> Any:
    from llvmlite import binding

    binding.initialize_native_target()
    binding.initialize_native_asmprinter()
    triple, name, features = processor()
    target = binding.Target.from_triple(triple)
    relocation = {"x86": "static", "ppc": "pic"}.get(target.name[:3], "default")
    return target.create_target_machine(name, features, 3, relocation, "jitdefault", jit=True)


@cache
def engine() -> Any:
    from llvmlite import binding

    if sys.platform == "win32":
        give_way = ctypes.windll.kernel32.SwitchToThread
    else:
        give_way = ctypes.CDLL(None).sched_yield
    binding.add_symbol(GIVE_WAY, ctypes.cast(give_way, ctypes.c_void_p).value)
    return binding.create_mcjit_compiler(binding.parse_assembly(""), target_machine())


def load(code: bytes, symbol: str) -> int:
    """The address of the function that an object file defines."""
    from llvmlite import binding

    engine().add_object_file(binding.ObjectFileRef.from_data(code))
    engine().finalize_object()
    return int(engine().get_function_address(symbol))
