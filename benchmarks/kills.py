"""Kills the real app, or hangs up its terminal, at random moments, and checks the project file each time.

    python -m benchmarks.kills [--kills 200] [--seed 1]

Exits with 1 if any check failed. POSIX only.
"""

from __future__ import annotations

import argparse
import random
import re
import shutil
import sqlite3
import subprocess
import sys
from collections import Counter
from contextlib import closing
from dataclasses import replace
from functools import cached_property
from itertools import cycle, islice, product
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.terminal import CTRL_S, ENTER, F6, Terminal
from tuisched.model.plan import Plan
from tuisched.model.rule import Rule, Target
from tuisched.model.school import next_id
from tuisched.project.project import Project
from tuisched.project.samples import sample_named
from tuisched.rules.report import report
from tuisched.solve.process import python_command
from tuisched.store import backups
from tuisched.store.file import read_project

WAYS = ("kill", "kill in a save", "hang-up", "hang-up without a signal")
SECONDS_TO_A_SAVE = 20
SECONDS_TO_END = 20


class Work:
    """Something to be interrupted in. `check` raises AssertionError, or says what the file was found to hold."""

    longest_wait = 2.0

    def __init__(self, folder: Path) -> None:
        self.before: Plan = self.first_plan()
        self.original = Project.create(folder / f"{type(self).__name__}.tuisched", self.before).path

    def first_plan(self) -> Plan:
        return sample_named("mts").read()

    def start(self, terminal: Terminal) -> None:
        raise NotImplementedError

    def check(self, path: Path, printed: str) -> str:
        raise NotImplementedError


class Edits(Work):
    names = tuple(f"Z{number}" for number in range(10, 100))

    def start(self, terminal: Terminal) -> None:
        terminal.type(f"2{F6}a" + "".join(name + CTRL_S for name in self.names))
        terminal.expect("Added Z")

    def check(self, path: Path, printed: str) -> str:
        plan = read_project(path)
        old = {number: each for number, each in plan.school.teachers.items() if number in self.before.school.teachers}
        added = tuple(each.name for number, each in plan.school.teachers.items() if number not in old)
        assert replace(plan, school=replace(plan.school, teachers=old)) == self.before, "other data changed"
        assert added == self.names[: len(added)], f"edits are missing or garbled: {added}"
        lost = set(re.findall(r"Added (Z\d\d)", printed)) - set(added)
        assert not lost, f"confirmed edits are lost: {sorted(lost)}"
        return "every confirmed edit"


class Import(Work):
    longest_wait = 0.3
    source = sample_named("school-30").path

    @cached_property
    def after(self) -> Plan:
        """By an import that nothing interrupts."""
        whole = Path(shutil.copy(self.original, self.original.with_name("imported.tuisched")))
        command = [*python_command("tuisched"), "import", str(self.source), "--into", str(whole)]
        subprocess.run(command, capture_output=True, check=False)
        return read_project(whole)

    def start(self, terminal: Terminal) -> None:
        assert self.after != self.before, "the workbook changes nothing"
        terminal.type(f"I\x1b[200~{self.source}\x1b[201~{ENTER}")
        terminal.expect("enter import")
        terminal.type(ENTER)

    def check(self, path: Path, printed: str) -> str:
        plan, kept = read_project(path), [read_project(backup.path) for backup in backups.listed(path)]
        assert kept in ([], [self.before]), "the backup is not the project as it was"
        if plan == self.before:
            assert "Imported" not in printed, "a confirmed import is lost"
            return "nothing of the import"
        assert plan == self.after, "the file holds a part of the import"
        assert kept, "the import left no backup"
        return "the whole import"


class Solve(Work):
    longest_wait = 9.0

    def first_plan(self) -> Plan:
        """With a wish that keeps the solver busy past its first save."""
        school = sample_named("school-30").read().school
        wish = Rule(next_id(school.rules), "max-gaps-per-week", ((Target("teachers"),),), 0, weight=1)
        return Plan(replace(school, rules={**school.rules, wish.id: wish}))

    def start(self, terminal: Terminal) -> None:
        terminal.type("s")
        terminal.expect("solving")

    def check(self, path: Path, printed: str) -> str:
        plan = read_project(path)
        found = report(plan.school, plan.timetable)
        assert replace(plan, timetable=self.before.timetable) == self.before, "the solve changed the data"
        assert not (plan.timetable and found.hard_violations), "the saved timetable breaks a must"
        if "Solved:" in printed:
            assert found.complete, "a confirmed timetable is lost"
            return "the finished timetable"
        return "the best so far" if plan.timetable else "no timetable yet"


def interrupt(work: Work, way: str, chance: random.Random) -> list[str]:
    """One run of the app. Returns what was found, and raises where anything is wrong."""
    with TemporaryDirectory() as folder:
        path = Path(shutil.copy(work.original, Path(folder, "school.tuisched")))
        journal = Path(f"{path}-journal")
        with Terminal(path, controlling=way == "hang-up") as terminal:
            terminal.expect("saved")
            work.start(terminal)
            if way == "kill in a save":
                # A save is so short that a moment drawn blindly would hardly ever fall in one.
                terminal.wait(SECONDS_TO_A_SAVE, journal.exists, step=0.0002)
                terminal.wait(chance.uniform(0, 0.003), step=0.0002)
            else:
                terminal.wait(chance.uniform(0, work.longest_wait))
            assert terminal.app.poll() is None, f"the app ended by itself: {terminal.printed[-2000:]}"
            if way.startswith("kill"):
                terminal.kill()
            else:
                terminal.hang_up()
            assert not terminal.survivors(SECONDS_TO_END), "a process lives on"
        cut_off = journal.exists()
        found = work.check(path, terminal.printed)
        with closing(sqlite3.connect(path)) as database:
            assert database.execute("PRAGMA integrity_check").fetchall() == [("ok",)], "the integrity check fails"
        Project.open(path).apply(Plan(), "a change after reopening")
    return [found, *["a save cut off"] * cut_off]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--kills", type=int, default=200)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    chance, failed = random.Random(arguments.seed), 0
    found: dict[tuple[str, str], Counter[str]] = {}
    with TemporaryDirectory() as folder:
        works = [kind(Path(folder)) for kind in (Edits, Import, Solve)]
        for number, (way, work) in enumerate(islice(cycle(product(WAYS, works)), arguments.kills), 1):
            name = type(work).__name__
            try:
                outcome = interrupt(work, way, chance)
            except Exception as error:
                outcome, failed = [f"FAILED: {error}"], failed + 1
            found.setdefault((name, way), Counter()).update(outcome)
            print(number, name, way, *outcome, sep=" · ", file=sys.stderr, flush=True)
    print("| During | Ended by | Found |\n|---|---|---|")
    for (name, way), counts in sorted(found.items()):
        print(f"| {name} | {way} | {', '.join(f'{what}: {count}' for what, count in counts.items())} |")
    print(f"\n{arguments.kills - failed} of {arguments.kills} passed")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
