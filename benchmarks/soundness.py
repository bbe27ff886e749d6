"""Looks for a solvable school that the checks call impossible: generated ones, and FET's example files.

python -m benchmarks.soundness [--schools 1000] [FILE.fet ...]

A file that the checks call impossible goes to fet-cl and to our own solver. If either completes it, the run fails.
"""

from __future__ import annotations

import argparse
import random
import shutil
import tempfile
import time
from dataclasses import replace
from pathlib import Path

from benchmarks.runs import print_table, timed
from benchmarks.schools import full_school
from benchmarks.tight import tight_school
from tuisched.explain.cause import sentences
from tuisched.explain.checks import find_causes
from tuisched.explain.facts import Facts
from tuisched.explain.parts import Parts
from tuisched.formats.workbook.choices import Choices
from tuisched.model.plan import Plan
from tuisched.project.sources import load_source
from tuisched.rules.report import report
from tuisched.solve.options import Options
from tuisched.solve.run import solve


def false_alarms(solved: Plan, seed: int, parts: int = 3) -> list[str]:
    """What is claimed against a school with its timetable hidden, by the checks and by CP-SAT on parts of it."""
    plan = replace(solved, timetable=tuple(block for block in solved.timetable if block.pinned))
    claims = sentences(plan.school, find_causes(plan))
    chance, lessons, oracle = random.Random(seed), list(plan.school.lessons), Parts(Facts(plan), lambda: False)
    samples = [chance.sample(lessons, chance.randint(1, len(lessons))) for _ in range(parts if lessons else 0)]
    return claims + [f"Lessons {part} cannot be placed." for part in samples if oracle.possible(part) is False]


def solved_by_anyone(path: Path, plan: Plan, seconds: int) -> bool:
    result = solve(plan.school, plan.timetable, Options(time_limit=seconds, first=True))
    if report(plan.school, result.timetable).complete:
        return True
    if not shutil.which("fet-cl"):
        return False
    with tempfile.TemporaryDirectory() as folder:
        flags = [f"--inputfile={path}", f"--outputdir={folder}", f"--timelimitseconds={seconds}", "--htmllevel=0"]
        return "successful" in timed(["fet-cl", *flags], seconds + 30).output


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("files", nargs="*", type=Path)
    parser.add_argument("--schools", type=int, default=1000, help="small ones; a fiftieth as many have 30 classes")
    parser.add_argument("--seconds", type=int, default=30, help="for each solver, on a file called impossible")
    arguments = parser.parse_args()
    rows, wrong = [], 0
    for name, make, count, parts in (
        ("Small, with tight musts", tight_school, arguments.schools, 3),
        ("30 full classes", lambda seed: full_school(30, seed), arguments.schools // 50, 0),
    ):
        alarms = [(seed, claims) for seed in range(count) if (claims := false_alarms(make(seed), seed, parts))]
        print(*(f"{name}, seed {seed}: {claims}\n" for seed, claims in alarms), sep="", end="")
        rows.append([name, count, len(alarms), len(alarms), ""])
        wrong += len(alarms)
    called, solvable, slowest = 0, 0, 0.0
    for path in arguments.files:
        plan, began = load_source(path, Choices(), None)[0], time.process_time()
        causes = find_causes(plan)
        slowest = max(slowest, time.process_time() - began)
        if causes:
            solved = solved_by_anyone(path, plan, arguments.seconds)
            called, solvable = called + 1, solvable + solved
            print(f"{path.name}, {'SOLVED' if solved else 'not solved'}: {sentences(plan.school, causes)[0]}")
    rows.append(["Files", len(arguments.files), called, solvable, f"{slowest:.2f}"])
    print_table(["Schools", "Checked", "Called impossible", "Of those, solvable", "Slowest check (s)"], rows)
    return int(wrong + solvable > 0)


if __name__ == "__main__":
    raise SystemExit(main())
