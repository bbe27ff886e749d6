"""Long work in a child process, which can be stopped at once and dies with its parent."""

from __future__ import annotations

import contextlib
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any, Generic, TypeVar

from tuisched.errors import TuischedError
from tuisched.language import language, tr

T = TypeVar("T")

GRACE_SECONDS = 0.7
"""How long a stopped job may take to hand in its result before it is killed."""


def python_command(module: str) -> list[str]:
    """Runs one of our modules from this very copy of the package, whatever the working folder holds."""
    root = str(Path(__file__).parents[2])
    start = f"import runpy, sys; sys.path.append({root!r}); runpy.run_module({module!r}, run_name='__main__')"
    return [sys.executable, "-P", "-c", start]


class Job(Generic[T]):
    """Calls `function(*arguments, on_progress=..., should_stop=...)` in a child process.

    The function is one that pickle can name. `run` blocks, so the app calls it in a thread.
    """

    def __init__(self, function: Callable[..., T], *arguments: object) -> None:
        self._request = (language(), function, arguments)
        self._child: subprocess.Popen[bytes] | None = None
        self._stopping = False
        self._lock = threading.Lock()

    def run(self, on_progress: Callable[[Any], None]) -> T | None:
        """The function's result, or None if it was stopped before it had one."""
        # Explicit pipes: inside a running app the standard streams have no file numbers.
        child = subprocess.Popen(
            python_command("tuisched.solve.child"),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
        )
        assert child.stdin and child.stdout
        try:
            pickle.dump(self._request, child.stdin)
            child.stdin.flush()
            with self._lock:
                self._child = child
            if self._stopping:
                self.stop()
            while True:
                kind, content = pickle.load(child.stdout)
                if kind == "result":
                    result: T = content
                    return result
                if kind == "error":
                    raise TuischedError(content)
                on_progress(content)
        except (EOFError, OSError, pickle.UnpicklingError):
            if self._stopping:
                return None
            raise TuischedError(
                tr(
                    "The solver stopped unexpectedly. Nothing is lost.",
                    "Penyusun berhenti tiba-tiba. Tidak ada yang hilang.",
                )
            ) from None
        finally:
            with self._lock:
                self._child = None
            child.kill()
            child.wait()
            child.stdout.close()
            with contextlib.suppress(OSError):
                child.stdin.close()

    def stop(self) -> None:
        """Ask for the best result so far. Safe from any thread, at any time."""
        self._stopping = True
        with self._lock:
            child = self._child
            if child and child.stdin:
                with contextlib.suppress(OSError):
                    child.stdin.write(b"s")
                    child.stdin.flush()
                killer = threading.Timer(GRACE_SECONDS, child.kill)
                killer.daemon = True
                killer.start()
