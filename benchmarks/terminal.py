"""The real app in a process of its own, on a pseudo-terminal. POSIX only."""

from __future__ import annotations

import contextlib
import fcntl
import os
import re
import select
import signal
import struct
import subprocess
import termios
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple, Self

from tuisched.solve.process import python_command

PATIENCE_SECONDS = 120
ENTER, ESCAPE, CTRL_S, F6 = "\r", "\x1b", "\x13", "\x1b[17~"

_CODES = re.compile(r"\x1b\[[0-9;?<>=]*[ -/]*[@-~]")


class Process(NamedTuple):
    id: int
    parent: int
    group: int


def living_processes() -> list[Process]:
    listed = subprocess.run(["ps", "-A", "-o", "pid=,ppid=,pgid=,stat="], capture_output=True, text=True, check=True)
    rows = (line.split() for line in listed.stdout.splitlines())
    return [Process(*map(int, row[:3])) for row in rows if not row[3].startswith("Z")]


class Terminal:
    def __init__(self, project: Path, *, controlling: bool = False, prepare: Callable[[], object] | None = None):
        """Only a `controlling` terminal sends signals. Those would also end a solver that failed to end itself."""
        self._master, slave = os.openpty()
        fcntl.ioctl(slave, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))
        self._output, self._connected = b"", True

        def in_child() -> None:
            if controlling:
                fcntl.ioctl(0, termios.TIOCSCTTY, 0)
            if prepare:
                prepare()

        own = {"TERM": "xterm", "LANG": "C.UTF-8", "TUISCHED_LANG": "en", "TUISCHED_DATA_DIR": str(project.parent)}
        self.app = subprocess.Popen(
            [*python_command("tuisched"), project.name],
            cwd=project.parent,
            env=os.environ | own | {"COLUMNS": "80", "LINES": "24"},
            stdin=slave,
            stdout=slave,
            stderr=slave,
            start_new_session=True,
            preexec_fn=in_child,
        )
        os.close(slave)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        with contextlib.suppress(ProcessLookupError, PermissionError):
            os.killpg(self.app.pid, signal.SIGKILL)
        self.app.wait()
        self.hang_up()

    @property
    def printed(self) -> str:
        """All that the app has drawn so far."""
        return _CODES.sub("", self._output.decode(errors="replace"))

    def type(self, keys: str) -> None:
        os.write(self._master, keys.encode())

    def read(self, seconds: float) -> bool:
        """Whether anything came."""
        if not (self._connected and select.select([self._master], [], [], seconds)[0]):
            return False
        try:
            more = os.read(self._master, 1 << 16)
        except OSError:  # The app has closed its end.
            more = b""
        self._output += more
        return bool(more)

    def wait(self, seconds: float, until: Callable[[], object] = lambda: False, *, step: float = 0.02) -> bool:
        deadline = time.monotonic() + seconds
        while not until():
            if time.monotonic() >= deadline or self.app.poll() is not None:
                return bool(until())
            self.read(step)
        return True

    def expect(self, words: str) -> None:
        if not self.wait(PATIENCE_SECONDS, lambda: words in self.printed, step=0.1):
            raise AssertionError(f"The app never showed {words!r}. It last drew: {self.printed[-2000:]}")

    def children(self) -> list[int]:
        return [process.id for process in living_processes() if process.parent == self.app.pid]

    def kill(self) -> None:
        self.app.kill()
        self.app.wait()
        while self.read(0):
            pass

    def hang_up(self) -> None:
        """As when SSH drops."""
        while self.read(0):
            pass
        if self._connected:
            os.close(self._master)
        self._connected = False

    def survivors(self, seconds: float) -> list[int]:
        """The app and the processes that it started, if they have not all ended within this time."""
        deadline = time.monotonic() + seconds
        while left := [process.id for process in living_processes() if process.group == self.app.pid]:
            if time.monotonic() > deadline:
                break
            time.sleep(0.2)
        return left
