"""From a kernel's source to machine code that needs nothing but the C library."""

from importlib import import_module
from typing import Any

import numba
from llvmlite import binding, ir
from numba.core import types

from solvers._kernels.lanes import packed_type
from solvers._native.arguments import Packed, flatten
from solvers._native.loader import engine, target_machine

_WORD = ir.IntType(64)


def machine_code(name: str, arguments: tuple[Any, ...], takes_item: bool, symbol: str) -> bytes:
    """An object file that defines ``void symbol(words, item, result)`` alone."""
    engine()  # numba links the kernel too, and so must find what it calls
    module_name, function_name = name.rsplit(".", 1)
    function = getattr(import_module(f"solvers._kernels.{module_name}"), function_name)
    signature = (types.int64,) * takes_item + tuple(map(_type_of, arguments))
    function.compile(signature)
    module = binding.parse_assembly(function.inspect_llvm(signature))
    compiled = module.get_function(function.overloads[signature].fndesc.llvm_func_name)

    words: list[int] = []
    flatten(arguments, words, [])
    parameters = [str(parameter.type) for parameter in compiled.arguments]
    if len(parameters) != 2 + takes_item + len(words):
        raise TypeError(f"numba {numba.__version__} passes arguments in a way that fejoint does not know")
    module.link_in(binding.parse_assembly(_entry(symbol, compiled.name, parameters, takes_item)))
    for value in (*module.functions, *module.global_variables):
        if not value.is_declaration and value.name != symbol and not value.name.startswith("llvm."):
            value.linkage = binding.Linkage.internal
    machine, passes = target_machine(), binding.create_new_module_pass_manager()
    passes.add_global_dead_code_eliminate_pass()
    passes.run(module, binding.create_pass_builder(machine, binding.create_pipeline_tuning_options()))
    return bytes(machine.emit_object(module))


def _type_of(value: Any) -> Any:
    if isinstance(value, Packed):
        return packed_type(value.ndim - 1)
    if isinstance(value, tuple):
        return types.BaseTuple.from_types([_type_of(each) for each in value], type(value))
    return numba.typeof(value)


def _entry(symbol: str, callee: str, parameters: list[str], takes_item: bool) -> str:
    """numba's functions take the places of their result and of an exception, and then their arguments."""
    pointer, module = _WORD.as_pointer(), ir.Module()
    kinds = [
        ir.DoubleType() if text == "double" else ir.IntType(int(text[1:])) if text[1:].isdigit() else pointer
        for text in parameters
    ]
    entry = ir.Function(module, ir.FunctionType(ir.VoidType(), [pointer, _WORD, pointer]), symbol)
    (words, item, result), builder = entry.args, ir.IRBuilder(entry.append_basic_block())
    values = [result, builder.alloca(_WORD), *[item] * takes_item]
    for place, kind in enumerate(kinds[len(values) :]):
        values.append(builder.load(builder.bitcast(builder.gep(words, [_WORD(place)]), kind.as_pointer())))
    builder.call(ir.Function(module, ir.FunctionType(ir.IntType(32), kinds), callee), values)
    builder.ret_void()
    return str(module)
