"""Compiles the kernel to object code. It runs as a `Job`, and shares the work out to more of them."""

from __future__ import annotations

import gc
import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from types import FunctionType

import llvmlite.binding as llvm

from tuisched.solve.checked_files import read_checked, write_checked
from tuisched.solve.kernel_source import ENTRY, kernel_functions, symbol
from tuisched.solve.native import target_machine
from tuisched.solve.process import Job

MOST_PROCESSES = 4


def translate_share(folder: Path, share: int, shares: int, **_: object) -> list[str]:
    gc.disable()  # The process is short-lived, and collecting costs a fifth of its time.
    return [text for function in kernel_functions()[share::shares] for text in _translated(function, folder)]


def _translated(function: FunctionType, folder: Path) -> list[str]:
    """Kept in `folder`, so that runs too short to finish the compiling still add up."""
    path = folder / symbol(function)
    if saved := read_checked(path):
        return saved.decode().split("\0")
    from tuisched.solve.translate import translate

    texts = translate(function)
    write_checked(path, "\0".join(texts).encode())
    return texts


def link(texts: list[str]) -> bytes:
    module = llvm.parse_assembly(texts[0])
    for text in texts[1:]:
        module.link_in(llvm.parse_assembly(text))
    for function in module.functions:
        if not function.is_declaration and function.name != symbol(ENTRY):
            function.linkage = "internal"
    machine = target_machine()
    tuning = llvm.create_pipeline_tuning_options(speed_level=2)
    # The loops are a few turns long: unrolled or in vectors they only grow.
    tuning.loop_vectorization = tuning.slp_vectorization = tuning.loop_unrolling = False
    passes = llvm.create_pass_builder(machine, tuning)
    passes.getModulePassManager().run(module, passes)
    return bytes(machine.emit_object(module))


def object_code(folder: Path, **_: object) -> bytes:
    if hasattr(os, "nice"):
        os.nice(5)  # Whatever serves meanwhile comes first.
    shares = min(MOST_PROCESSES, os.cpu_count() or 1)
    jobs = [Job(translate_share, folder, share, shares) for share in range(1, shares)]
    with ThreadPoolExecutor() as pool:
        others = [pool.submit(job.run, lambda _: None) for job in jobs]
        return link(translate_share(folder, 0, shares) + [text for other in others for text in other.result() or ()])
