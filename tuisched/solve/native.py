"""The compiled kernel: made once in the background, cached, and loaded without importing numba."""

from __future__ import annotations

import contextlib
import ctypes
import hashlib
import shutil
import threading
import time
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

from tuisched.errors import TuischedError
from tuisched.folders import cache_folder
from tuisched.solve.checked_files import read_checked, write_checked
from tuisched.solve.kernel_source import ENTRY, symbol
from tuisched.solve.process import Job

HEARTBEAT_SECONDS = 0.5

Kernel = Callable[[int], None]


def _llvm() -> Any:
    import llvmlite.binding as llvm

    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    return llvm


def _features() -> str:
    try:
        return str(_llvm().get_host_cpu_features().flatten())
    except RuntimeError:
        return ""


def target_machine() -> Any:
    llvm = _llvm()
    target = llvm.Target.from_triple(llvm.get_process_triple())
    relocation = "static" if target.name.startswith("x86") else "default"
    return target.create_target_machine(
        cpu=llvm.get_host_cpu_name(), features=_features(), opt=2, reloc=relocation, codemodel="jitdefault", jit=True
    )


@cache
def _file_name() -> str:
    """Changes with the kernel's sources, the compiler and the processor."""
    here, llvm = Path(__file__).parent, _llvm()
    sources = [
        *sorted((here / "kernel").glob("*.py")),
        here / "compiler.py",
        here / "translate.py",
        here.parent / "rules" / "primitives.py",
    ]
    digest = hashlib.sha256(f"{llvm.llvm_version_info} {llvm.get_process_triple()} {_features()}".encode())
    for source in sources:
        digest.update(source.read_bytes())
    return f"kernel-{digest.hexdigest()[:20]}.bin"


class _Loader:
    def __init__(self) -> None:
        self.kernel: Kernel | None = None
        self.looked = threading.Event()  # the cache has been tried
        self.settled = threading.Event()  # the kernel is loaded, or cannot be had
        self._engine: Any = None
        threading.Thread(target=self._obtain, daemon=True).start()

    def _obtain(self) -> None:
        try:
            path = cache_folder() / _file_name()
            code = read_checked(path)
            if code is None:
                self.looked.set()
                code = _await_other_process(path) or _compile(path)
            self._load(code)
        except (OSError, RuntimeError, ImportError, TuischedError):
            self.kernel = None  # The interpreted kernel goes on serving.
        finally:
            self.looked.set()
            self.settled.set()

    def _load(self, code: bytes) -> None:
        llvm = _llvm()
        self._engine = llvm.create_mcjit_compiler(llvm.parse_assembly(""), target_machine())
        self._engine.add_object_file(llvm.ObjectFileRef.from_data(code))
        self._engine.finalize_object()
        address = self._engine.get_function_address(symbol(ENTRY))
        if not address:
            raise RuntimeError(symbol(ENTRY))
        self.kernel = ctypes.CFUNCTYPE(None, ctypes.c_void_p)(address)


def _await_other_process(path: Path) -> bytes | None:
    with contextlib.suppress(OSError):
        while abs(time.time() - path.with_suffix(".busy").stat().st_mtime) < 3 * HEARTBEAT_SECONDS:
            time.sleep(0.1)
    return read_checked(path)


def _object_code(parts: Path, **_: object) -> bytes:
    from tuisched.solve.compiler import object_code

    return object_code(parts)


def _compile(path: Path) -> bytes:
    busy, done = path.with_suffix(".busy"), threading.Event()

    def beat() -> None:
        with contextlib.suppress(OSError):
            path.parent.mkdir(parents=True, exist_ok=True)
            busy.touch()
            while not done.wait(HEARTBEAT_SECONDS):
                busy.touch()
            busy.unlink()

    threading.Thread(target=beat, daemon=True).start()
    try:
        parts = path.with_suffix(".parts")
        code = Job(_object_code, parts).run(lambda _: None) or b""
        write_checked(path, code)
        shutil.rmtree(parts, ignore_errors=True)
        return code
    finally:
        done.set()


@cache
def _loader() -> _Loader:
    return _Loader()


def warm_up() -> None:
    """Start loading or compiling in the background."""
    _loader()


def compiled_kernel() -> Kernel | None:
    """None while it is being compiled, or where it cannot be."""
    loader = _loader()
    loader.looked.wait()
    return loader.kernel


def wait_for_kernel(seconds: float | None = None) -> bool:
    """Whether the wait is over, with a kernel or without."""
    return _loader().settled.wait(seconds)
