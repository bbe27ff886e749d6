"""Translates the kernel's functions to LLVM IR, one at a time. Only this module imports numba.

The state is passed as the address of one block of words: its numbers, then the addresses of its tables. The code
therefore counts no references and needs nothing of numba or Python when it runs. Calls between functions are left
open for `compiler.py` to link: numba would compile each callee again inside every caller, which takes thrice as long.
"""

from __future__ import annotations

import os
from types import FunctionType
from typing import Any

# The linked whole is optimised once, later.
os.environ["NUMBA_OPT"] = "0"
os.environ.pop("NUMBA_DISABLE_JIT", None)

import llvmlite.binding as llvm
import numba
from llvmlite import ir
from numba import types
from numba.core.typing.templates import AttributeTemplate
from numba.extending import (
    infer_getattr,
    intrinsic,
    lower_getattr_generic,
    lower_setattr_generic,
    models,
    register_model,
)

from tuisched.solve.kernel import bits
from tuisched.solve.kernel.state import NUMBERS, TABLES
from tuisched.solve.kernel_source import callees, symbol

WORD = ir.IntType(64)
FIELDS = {name: position for position, name in enumerate(NUMBERS + TABLES)}


class StateType(types.Type):  # type: ignore[misc]
    pass


STATE = StateType("State")
TYPES = {"State": STATE, "int": types.int64, "bool": types.int64, "None": types.none}


@register_model(StateType)
class StateModel(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, kind: Any) -> None:
        super().__init__(manager, kind, WORD.as_pointer())


@infer_getattr
class StateFields(AttributeTemplate):  # type: ignore[misc]
    key = StateType

    def generic_resolve(self, state: Any, name: str) -> Any:
        return types.int64 if name in NUMBERS else types.CPointer(types.int64) if name in TABLES else None


@lower_getattr_generic(StateType)  # type: ignore[untyped-decorator]
def read_field(context: Any, builder: Any, kind: Any, state: Any, name: str) -> Any:
    address = builder.gep(state, [WORD(FIELDS[name])])
    if name in NUMBERS:
        value = builder.load(address)
    else:
        value = builder.load(builder.bitcast(address, WORD.as_pointer().as_pointer()))
    if name in TABLES or name in ("slots", "days"):
        value.set_metadata("invariant.load", builder.module.add_metadata([]))
    return value


@lower_setattr_generic(StateType)  # type: ignore[untyped-decorator]
def write_field(context: Any, builder: Any, signature: Any, arguments: Any, name: str) -> None:
    value = context.cast(builder, arguments[1], signature.args[1], types.int64)
    builder.store(value, builder.gep(arguments[0], [WORD(FIELDS[name])]))


@intrinsic  # type: ignore[untyped-decorator]
def popcount(typing: Any, mask: Any) -> Any:
    return types.int64(types.int64), lambda context, builder, signature, values: builder.ctpop(values[0])


@intrinsic  # type: ignore[untyped-decorator]
def bit_length(typing: Any, mask: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.sub(WORD(64), builder.ctlz(values[0], ir.IntType(1)(0)))

    return types.int64(types.int64), emit


INTRINSICS: dict[object, Any] = {bits.popcount: popcount, bits.bit_length: bit_length}


def _signature(function: FunctionType) -> Any:
    kinds = {name: TYPES[kind] for name, kind in function.__annotations__.items()}
    return kinds.pop("return")(*kinds.values())


def translate(function: FunctionType) -> list[str]:
    """Two modules: numba's function, and an entry to it under a plain name and calling convention."""
    names = dict(function.__globals__)
    for name, callee in callees(function).items():
        llvm.add_symbol(symbol(callee), 1)  # numba insists on loading its result, which is never run.
        names[name] = INTRINSICS.get(callee) or types.ExternalFunction(symbol(callee), _signature(callee))
    signature = _signature(function)
    options = {"_nrt": False, "no_cpython_wrapper": True, "no_cfunc_wrapper": True, "error_model": "numpy"}
    compiled = numba.njit(signature, **options)(FunctionType(function.__code__, names))
    context, description = compiled.targetctx, compiled.overloads[signature.args].fndesc

    module = context.create_module(symbol(function))
    shape = ir.FunctionType(context.get_value_type(signature.return_type), map(context.get_value_type, signature.args))
    entry = ir.Function(module, shape, symbol(function))
    builder = ir.IRBuilder(entry.append_basic_block())
    inner = context.declare_function(module, description)
    _, result = context.call_conv.call_function(builder, inner, signature.return_type, signature.args, entry.args)
    builder.ret(result)
    return [compiled.inspect_llvm(signature.args), str(module)]
