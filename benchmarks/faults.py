"""Plants one fault at a time in generated schools, and sees whether it is named and whether the fixes work.

python -m benchmarks.faults [--schools 5] [--classes 30] [--only KIND ...] [--show]
python -m benchmarks.faults --quick
"""

from __future__ import annotations

import argparse
import random
import statistics
import time
from dataclasses import replace
from typing import NamedTuple

from benchmarks.planted import FAULTS, Fault
from benchmarks.runs import print_table
from benchmarks.schools import full_school
from tuisched.explain.answer import Explanation, Fix
from tuisched.explain.checks import find_causes
from tuisched.explain.explanation import explain
from tuisched.explain.fixes import changed
from tuisched.explain.lookout import solve_with_lookout
from tuisched.model.plan import Plan
from tuisched.rules.report import report
from tuisched.solve.native import wait_for_kernel
from tuisched.solve.options import Options
from tuisched.solve.run import solve

NAMING_SECONDS = 10


class Trial(NamedTuple):
    named: bool
    by_checks: bool
    check_seconds: float
    naming_seconds: float
    fixes: int
    complete: int  # of the fixes: the changes, made afresh, accept the fix's timetable and keep the other pins
    solved_again: int  # of the fixes: a new solve with another seed completes
    explanation: Explanation


def works(plan: Plan, fix: Fix) -> bool:
    after = changed(plan, fix.changes)
    pins = {(pin.lesson, pin.start) for pin in after.timetable if after.school.lessons[pin.lesson].active}
    kept = pins <= {(block.lesson, block.start) for block in fix.timetable if block.pinned}
    return kept and report(after.school, fix.timetable).complete


def solves_again(plan: Plan, fix: Fix, seconds: float) -> bool:
    after = changed(plan, fix.changes)
    result = solve(after.school, after.timetable, Options(time_limit=seconds, first=True, seed=99))
    return report(after.school, result.timetable).complete


def run_trial(fault: Fault, seconds: float) -> Trial:
    """As `tuisched solve --time-limit 10` would name the cause; then the fixes get `seconds`."""
    plan, began = fault.plan, time.perf_counter()
    causes = checked = find_causes(plan)
    check_seconds, result = time.perf_counter() - began, None
    if not causes:
        result, found = solve_with_lookout(plan, Options(time_limit=NAMING_SECONDS), causes)
        causes = list(found)
    named_at: list[float] = []

    def note(explanation: Explanation) -> None:
        if explanation.causes:
            named_at.append(time.perf_counter() - began)

    explanation = explain(plan, Options(time_limit=seconds), result, causes, note)
    words, naming = " ".join(explanation.causes), min(named_at, default=float("inf"))
    named = naming <= NAMING_SECONDS and all(clue in words for clue in fault.clues)
    fixes = explanation.fixes
    complete, again = sum(works(plan, fix) for fix in fixes), sum(solves_again(plan, fix, seconds) for fix in fixes)
    return Trial(named, bool(checked), check_seconds, naming, len(fixes), complete, again, explanation)


def row(name: str, trials: list[Trial]) -> list[object]:
    count, fixes = len(trials), sum(trial.fixes for trial in trials)
    return [
        name,
        f"{sum(trial.named for trial in trials)}/{count}",
        f"{sum(trial.by_checks for trial in trials)}/{count}",
        f"{max(trial.check_seconds for trial in trials):.2f}",
        f"{statistics.median(trial.naming_seconds for trial in trials):.2f}",
        f"{sum(trial.fixes > 0 for trial in trials)}/{count}",
        f"{sum(trial.complete for trial in trials)}/{fixes}",
        f"{sum(trial.solved_again for trial in trials)}/{fixes}",
    ]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--schools", type=int, default=5, help="for each kind of fault")
    parser.add_argument("--classes", type=int, default=30)
    parser.add_argument("--seed", type=int, default=1, help="of the first school")
    parser.add_argument("--seconds", type=float, default=20, help="for the fixes of one fault")
    parser.add_argument("--only", nargs="+", choices=FAULTS, default=list(FAULTS), metavar="KIND")
    parser.add_argument("--show", action="store_true", help="print each explanation")
    parser.add_argument("--quick", action="store_true", help="one school of 10 classes for each kind")
    arguments = parser.parse_args()
    schools, classes = (1, 10) if arguments.quick else (arguments.schools, arguments.classes)
    wait_for_kernel()
    trials: dict[str, list[Trial]] = {name: [] for name in arguments.only}
    for seed in range(arguments.seed, arguments.seed + schools):
        sound = full_school(classes, seed)
        if find_causes(replace(sound, timetable=())):
            raise SystemExit(f"School {seed} has a timetable, and was called impossible.")
        for name, own in trials.items():
            own.append(trial := run_trial(FAULTS[name](sound, random.Random(seed)), arguments.seconds))
            if arguments.show or not (trial.named and trial.fixes):
                found = trial.explanation
                lines = [*found.causes, found.doubt, *(cost.message for cost in found.pin_costs)]
                lines += [f"Fix: {fix}" for fix in found.fixes]
                print(f"{name}, school {seed}, named: {trial.named}", *filter(None, lines), sep="\n  ", flush=True)
    every = [trial for own in trials.values() for trial in own]
    headings = ["Fault", f"Named in {NAMING_SECONDS} s", "By the checks", "Slowest check (s)", "Median to name (s)"]
    headings += ["With a fix", "Fixes complete", "Solved again"]
    print_table(headings, [*(row(name, own) for name, own in trials.items()), row("all", every)])
    enough = sum(trial.named for trial in every) >= 0.95 * len(every)
    return 0 if enough and all(trial.complete == trial.fixes for trial in every) else 1


if __name__ == "__main__":
    raise SystemExit(main())
