"""Finds the kernel's functions, and names them for the linker."""

from __future__ import annotations

import dis
from types import FunctionType
from typing import cast

from tuisched.solve.kernel import bits, tasks

ENTRY = cast(FunctionType, tasks.run)


def symbol(function: FunctionType) -> str:
    return f"{function.__module__}.{function.__name__}".replace(".", "_")


def callees(function: FunctionType) -> dict[str, FunctionType]:
    names = (step.argval for step in dis.get_instructions(function) if step.opname == "LOAD_GLOBAL")
    return {name: found for name in names if isinstance(found := function.__globals__.get(name), FunctionType)}


def kernel_functions() -> list[FunctionType]:
    """All that the entry reaches, longest first."""
    found = [ENTRY]
    for function in found:
        found += [each for each in callees(function).values() if each not in (*found, bits.popcount, bits.bit_length)]
    return sorted(found, key=lambda function: -len(function.__code__.co_code))
