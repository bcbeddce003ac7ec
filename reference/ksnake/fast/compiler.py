"""From a kernel's Python body to object code that needs neither Numba nor Python to run."""

import operator
import sys
from collections.abc import Callable, Sequence
from functools import cache
from types import FunctionType
from typing import Any

import llvmlite.binding as llvm
import numba
from llvmlite import ir
from numba import types
from numba.extending import lower_builtin, register_jitable, type_callable

from ksnake.errors import KsnakeError

from . import intrinsics
from .intrinsics import Bytes, Longs

# Every type is signed: Numba turns a mix of signed and unsigned 64-bit integers into a float.
_TYPES: dict[object, Any] = {int: types.int64, Longs: types.CPointer(types.int64)}
_TYPES |= dict.fromkeys((Bytes, bytearray), types.CPointer(types.int8))
_TYPES |= dict.fromkeys((list[int], Sequence[int]), types.CPointer(types.int64))
# Outside fast/, a byte is 0 to 255, as in CPython. It is widened as it is read: see `_get_byte`.
_SPEC_TYPES = _TYPES | dict.fromkeys((bytes, bytearray), types.voidptr)


@cache  # The machine code lives as long as this object.
def compiled(function: Callable[..., int]) -> Any:
    """Return the kernel as a Numba C function, which has an `address` in this process."""
    if numba.config.DISABLE_JIT:
        raise KsnakeError("a snake this long needs compiled code, which NUMBA_DISABLE_JIT forbids; unset it")
    _register_callees(function)
    return numba.cfunc(signature_of(function), error_model="numpy", _nrt=False)(function)


def signature_of(function: Callable[..., int]) -> Any:
    known = _TYPES if function.__module__.startswith("ksnake.fast.") else _SPEC_TYPES
    kinds = [known[kind] for parameter, kind in function.__annotations__.items() if parameter != "return"]
    return types.int64(*kinds)


def object_code(function: Callable[..., int], name: str, machine: Any) -> bytes | None:
    """Return the kernel as a C function called `name`, or None if it cannot stand without Numba's runtime."""
    module = llvm.parse_assembly(compiled(function).inspect_llvm())
    for symbol in (*module.functions, *module.global_variables):
        if symbol.name == compiled(function).native_name:
            symbol.name = name
        elif not symbol.is_declaration:
            symbol.linkage = "internal"
    builder = llvm.create_pass_builder(machine, llvm.create_pipeline_tuning_options(speed_level=3))
    builder.getModulePassManager().run(module, builder)
    for symbol in (*module.functions, *module.global_variables):
        if symbol.is_declaration and not symbol.name.startswith("llvm."):
            return None
    code: bytes = machine.emit_object(module)
    return code


def _register_callees(function: Callable[..., Any]) -> None:
    """Let Numba compile the plain functions that this one calls."""
    for name in function.__code__.co_names:
        callee = function.__globals__.get(name)
        if isinstance(callee, FunctionType) and callee.__module__ != intrinsics.__name__:
            _register(callee)


@cache
def _register(function: FunctionType) -> None:
    _register_callees(function)
    register_jitable(error_model="numpy", _nrt=False, forceinline=True)(function)


def _instruction(function: object, result: Any, *kinds: Any) -> Callable[[Callable[..., Any]], None]:
    """Compile each call of `function` on a buffer of the first kind to what the decorated function emits."""

    def typer(array: Any, at: Any, value: Any = None) -> Any:
        return result(*kinds) if array == kinds[0] else None

    def register(emit: Callable[..., Any]) -> None:
        type_callable(function)(lambda _: typer)
        lower_builtin(function, *kinds)(lambda context, builder, _, arguments: emit(builder, *arguments))

    return register


@_instruction(operator.getitem, types.int64, types.voidptr, types.int64)
def _get_byte(builder: Any, array: Any, at: Any) -> Any:
    return builder.zext(builder.load(builder.gep(array, [at])), ir.IntType(64))


@_instruction(operator.setitem, types.none, types.voidptr, types.int64, types.int64)
def _set_byte(builder: Any, array: Any, at: Any, value: Any) -> None:
    builder.store(builder.trunc(value, ir.IntType(8)), builder.gep(array, [at]))


def _eight_bytes(builder: Any, text: Any, at: Any) -> Any:
    return builder.bitcast(builder.gep(text, [at]), ir.IntType(64).as_pointer())


def _lowest_first(builder: Any, value: Any) -> Any:
    return builder.bswap(value) if sys.byteorder == "big" else value


@_instruction(intrinsics.load, types.int64, _TYPES[Bytes], types.int64)
def _load(builder: Any, text: Any, at: Any) -> Any:
    return _lowest_first(builder, builder.load(_eight_bytes(builder, text, at), align=1))


@_instruction(intrinsics.store, types.none, _TYPES[Bytes], types.int64, types.int64)
def _store(builder: Any, text: Any, at: Any, value: Any) -> None:
    builder.store(_lowest_first(builder, value), _eight_bytes(builder, text, at), align=1)


@_instruction(intrinsics.prefetch, types.none, _TYPES[Longs], types.int64)
def _prefetch(builder: Any, table: Any, at: Any) -> None:
    pointer, small = ir.IntType(8).as_pointer(), ir.IntType(32)
    kind = ir.FunctionType(ir.VoidType(), [pointer, small, small, small])
    function = builder.module.declare_intrinsic("llvm.prefetch", [pointer], kind)
    address = builder.bitcast(builder.gep(table, [at]), pointer)
    builder.call(function, [address, small(1), small(3), small(1)])  # to write, soon, data
