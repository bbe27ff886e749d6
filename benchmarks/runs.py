"""What the benchmarks that run whole processes share: timing, memory, and results that outlive a run."""

from __future__ import annotations

import argparse
import json
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

Record = dict[str, Any]
Item = TypeVar("Item")

METER = Path(__file__).with_name("meter.py")


class Run(NamedTuple):
    output: str
    seconds: float
    megabytes: float  # the peak of its largest process


def timed(command: Sequence[str], limit: float) -> Run:
    """Run a command to its end, or kill it after `limit` seconds. Needs Linux or macOS."""
    with tempfile.TemporaryFile() as output:
        meter = [sys.executable, "-I", "-S", str(METER), str(limit), *command]
        done = subprocess.run(meter, stdin=subprocess.DEVNULL, stdout=output, stderr=subprocess.PIPE, check=False)
        if done.returncode:
            raise OSError(f"Cannot run {command[0]}: {done.stderr.decode(errors='replace')}")
        seconds, megabytes = map(float, done.stderr.split())
        output.seek(0)
        return Run(output.read().decode(errors="replace"), round(seconds, 2), round(megabytes))


def solve(source: Path, out: Path, limit: float, *options: str) -> tuple[Record, Run]:
    """`tuisched solve` and its JSON answer, which is empty if it crashed or had to be killed."""
    command = [sys.executable, "-m", "tuisched", "solve", str(source), "--out", str(out), "--json"]
    run = timed([*command, "--time-limit", str(limit), *options], limit + 15)
    try:
        return json.loads(run.output), run
    except ValueError:
        return {}, run


def warm_up() -> None:
    """Compile the search, and the package's bytecode as installing a wheel does, so that no measured run pays."""
    code = (
        "import compileall, tuisched; compileall.compile_dir(tuisched.__path__[0], quiet=1);"
        "from tuisched.solve.native import wait_for_kernel; wait_for_kernel()"
    )
    subprocess.run([sys.executable, "-c", code], check=True)


def add_run_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--results", type=Path, help="JSON lines; runs already in this file are not repeated")
    parser.add_argument("--part", default="1/1", metavar="K/N", help="take every Nth file, for N runs side by side")
    parser.add_argument("--only", nargs="+", default=[""], metavar="TEXT", help="files whose path has any of these")
    parser.add_argument("--table", action="store_true", help="run nothing; print what the results file holds")
    parser.add_argument("--seed", type=int, default=1)


def share(items: Sequence[Item], part: str) -> Sequence[Item]:
    number, parts = map(int, part.split("/"))
    return items[number - 1 :: parts]


class Results:
    def __init__(self, path: Path | None) -> None:
        self._path = path
        self._unsaved: list[Record] = []

    def find(self, key: Record) -> Record | None:
        """Read afresh each time, since another part of the run may be adding to the file."""
        saved = self._path.read_text("utf-8").splitlines() if self._path and self._path.exists() else []
        records = (*map(json.loads, saved), *self._unsaved)
        return next((record for record in reversed(records) if key.items() <= record.items()), None)

    def add(self, record: Record) -> None:
        print(json.dumps(record), file=sys.stderr, flush=True)
        if self._path is None:
            self._unsaved.append(record)
        else:
            with self._path.open("a", encoding="utf-8") as file:
                file.write(json.dumps(record) + "\n")


def print_table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    for row in (headings, ["---"] * len(headings), *rows):
        print(f"| {' | '.join(map(str, row))} |")
    print()
