"""How soon the app answers, as a process in a pseudo-terminal: `python -m benchmarks.screen [--quick] [SCHOOL ...]`.

A SCHOOL is a number of classes to generate, or a project file, of which a copy is used. Needs Linux.
"""

from __future__ import annotations

import argparse
import os
import pty
import random
import select
import shutil
import statistics
import subprocess
import sys
import tempfile
import termios
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from benchmarks.schools import full_school
from tuisched.project.chains import chains
from tuisched.project.moves import Verdict, pick_up
from tuisched.project.project import Project
from tuisched.project.proposal import Bench

LINES, COLUMNS = 45, 160
QUIET_SECONDS = 0.25
PATIENCE_SECONDS = 120
UP, DOWN, RIGHT, LEFT, ESCAPE = "\x1b[A", "\x1b[B", "\x1b[C", "\x1b[D", "\x1b"
APP = [sys.executable, "-m", "tuisched"]
BARE_TEXTUAL = """
from textual.app import App
from textual.widgets import Label
class Bare(App):
    def compose(self): yield Label("Ready")
Bare().run()
"""


class Cost(NamedTuple):
    seconds: float  # until the last byte was drawn
    cpu_seconds: float  # the app's own, without the solver's process


class Terminal:
    def __init__(self, descriptor: int, process: int, started: float) -> None:
        self._descriptor, self._process, self._started = descriptor, process, started
        self.drawn = b""

    @property
    def cpu_seconds(self) -> float:
        return time.clock_gettime(~self._process << 3 | 2)  # Linux's number for another process's clock

    @property
    def peak_megabytes(self) -> float:
        return int(Path(f"/proc/{self._process}/status").read_text().partition("VmHWM:")[2].split()[0]) / 1000

    def first_shows(self, words: str) -> Cost:
        while words.encode() not in self.drawn:
            if not self._read(PATIENCE_SECONDS):
                raise SystemExit(f"The screen never showed {words!r}.")
        return Cost(time.perf_counter() - self._started, self.cpu_seconds)

    def answer(self, keys: str, words: str) -> Cost:
        self.drawn, self._started, cpu = b"", time.perf_counter(), self.cpu_seconds
        os.write(self._descriptor, keys.encode())
        cost = self.first_shows(words)
        return Cost(cost.seconds, cost.cpu_seconds - cpu)

    def press(self, keys: str) -> Cost:
        """Waits until the app has stopped drawing and working."""
        self.drawn, cpu = b"", self.cpu_seconds
        started = last = time.perf_counter()
        os.write(self._descriptor, keys.encode())
        while True:
            before = self.cpu_seconds
            if self._read(QUIET_SECONDS):
                last = time.perf_counter()
            elif self.cpu_seconds - before < QUIET_SECONDS / 50:
                return Cost(last - started, self.cpu_seconds - cpu)

    def _read(self, seconds: float) -> bool:
        if ready := bool(select.select([self._descriptor], [], [], seconds)[0]):
            self.drawn += os.read(self._descriptor, 1 << 16)
        return ready


@contextmanager
def running(command: list[str]) -> Iterator[Terminal]:
    ours, theirs = pty.openpty()
    termios.tcsetwinsize(theirs, (LINES, COLUMNS))
    with tempfile.TemporaryDirectory() as folder:
        settings = {"TERM": "xterm-256color", "COLORTERM": "truecolor", "TUISCHED_LANG": "en"}
        environment = {**os.environ, **settings, "TUISCHED_DATA_DIR": folder, "PYTHONDONTWRITEBYTECODE": ""}
        started = time.perf_counter()
        process = subprocess.Popen(command, stdin=theirs, stdout=theirs, stderr=theirs, env=environment)
        os.close(theirs)
        try:
            yield Terminal(ours, process.pid, started)
        finally:
            process.kill()
            process.wait()
            os.close(ours)


def first_screens(command: list[str], words: str, rounds: int) -> list[Cost]:
    costs = []
    for _ in range(1 + rounds):
        with running(command) as terminal:
            costs.append(terminal.first_shows(words))
    return costs[1:]  # The first may have had to compile Python's bytecode, which an install does.


def key_presses(path: Path, rounds: int) -> tuple[dict[str, list[Cost]], float]:
    costs: dict[str, list[Cost]] = defaultdict(list)
    with running([*APP, str(path)]) as terminal:
        terminal.first_shows("%")
        time.sleep(1)
        terminal.press("")
        for _ in range(rounds):
            costs["Cursor move"] += map(terminal.press, (DOWN, RIGHT, UP, LEFT))
            costs["Next class"].append(terminal.press("]"))
            pinned = terminal.press("p")
            if b"First move the cursor" in terminal.drawn:  # This cell is empty.
                terminal.press(DOWN)
                continue
            costs["Pin, saved and checked"].append(pinned)
            terminal.press("u")
            picked = terminal.press("m")
            if b"Moving" not in terminal.drawn:  # It asks which of several groups.
                terminal.press(ESCAPE)
                continue
            costs["Target colouring"].append(picked)
            costs["Cursor move, block in hand"] += map(terminal.press, (RIGHT, DOWN, DOWN))
            costs["Chains"].append(terminal.press("c"))
            for _ in range(2):
                terminal.press(ESCAPE)
            terminal.press(UP + UP + LEFT)
        for _ in range(3):
            terminal.press("v")
            if b"Whole school" in terminal.drawn:
                costs["Cursor move, whole school"] += map(terminal.press, (RIGHT, DOWN) * 3 * rounds)
                break
        for _ in range(rounds):
            costs["Solve, until the first pass shows"].append(terminal.answer("s", "first pass"))
            if b"saved" not in terminal.drawn:
                costs["Esc, until the best is saved"].append(terminal.answer(ESCAPE, "saved"))
            terminal.press("")
        return costs, terminal.peak_megabytes


def chains_found(path: Path, tries: int) -> str:
    """Of random targets where a block can neither be dropped nor swapped, though its teacher is at school."""
    with Project.open(path) as project:
        bench, chance = Bench(project.plan), random.Random(1)
    school, lengths = bench.school, []
    for _ in range(20 * tries if bench.plan.timetable else 0):
        hand, slot = pick_up(bench, chance.choice(bench.plan.timetable)), chance.choice(school.week.slots)
        away = any(slot in school.teachers[number].unavailable for number in school.teachers_of(hand.block))
        if len(lengths) < tries and not away and hand.landing(slot).verdict is Verdict.IMPOSSIBLE:
            lengths.append(min((len(chain.moves) for chain in chains(hand, slot)), default=0))
    found = [length for length in lengths if length]
    return f"a chain for {len(found)} of {len(lengths)} blocked targets, median {statistics.median(found or [0])} moves"


def show(school: str, what: str, costs: list[Cost]) -> None:
    figures = [1000 * pick(column) for column in zip(*costs, strict=True) for pick in (statistics.median, max)]
    print(f"| {school} | {what} | {' | '.join(f'{figure:.0f}' for figure in figures)} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("schools", metavar="SCHOOL", nargs="*", default=["30", "300"])
    parser.add_argument("--quick", action="store_true", help="two rounds in place of nine")
    arguments = parser.parse_args()
    rounds, notes = 2 if arguments.quick else 9, []
    print("| School | Action | Median ms | Worst ms | Median CPU ms | Worst CPU ms |\n|---|---|---|---|---|---|")
    show("", "A bare Textual app's first screen", first_screens([sys.executable, "-c", BARE_TEXTUAL], "Ready", rounds))
    show("", "Welcome screen", first_screens(APP, "Try a sample", rounds))
    for school in arguments.schools:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "school.tuisched")
            if school.isdecimal():
                Project.create(path, full_school(int(school))).close()
            else:
                shutil.copy(school, path)
            name = f"{school} classes" if school.isdecimal() else Path(school).stem
            show(name, "First screen, with the timetable", first_screens([*APP, str(path)], "[1/", rounds))
            costs, megabytes = key_presses(path, rounds)
            for what, own in costs.items():
                show(name, what, own)
            notes.append(f"{name}: {megabytes:.0f} MB at most; {chains_found(path, 10 * rounds)}.")
    print("", *notes, sep="\n")


if __name__ == "__main__":
    main()
