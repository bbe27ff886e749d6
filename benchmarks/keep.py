"""How little --keep moves after one teacher of a solved school loses one taught period.

The peer is a fresh solve for 30 classes, and for small schools the least that the integer method proves.
"""

from __future__ import annotations

import argparse
import random
from dataclasses import replace
from statistics import median

from benchmarks.runs import print_table
from benchmarks.schools import full_school
from tuisched.cli.figures import moved_periods
from tuisched.model.plan import Plan
from tuisched.model.timetable import Timetable
from tuisched.rules.report import report
from tuisched.solve.native import wait_for_kernel
from tuisched.solve.options import Options
from tuisched.solve.run import solve


def losing_a_period(plan: Plan, seed: int) -> Plan:
    chance, school = random.Random(seed), plan.school
    block = chance.choice(plan.timetable)
    teacher = school.teachers[school.lessons[block.lesson].teachers[0]]
    teacher = replace(teacher, unavailable=teacher.unavailable | {chance.choice(school.slots_of(block))})
    return replace(plan, school=replace(school, teachers={**school.teachers, teacher.id: teacher}))


def moved(plan: Plan, timetable: Timetable) -> int:
    return moved_periods(plan, replace(plan, timetable=timetable))


def large_schools(cases: int) -> None:
    rows = []
    for name, options in (("--keep", Options(keep=True)), ("afresh", Options(first=True))):
        counts, seconds, complete = [], [], 0
        for seed in range(1, cases + 1):
            school = full_school(30, seed, fixed_blocks=seed % 4 != 0).school
            before = solve(school, (), Options(first=True, workers=1)).timetable
            plan = losing_a_period(Plan(school, before), seed)
            result = solve(plan.school, plan.timetable, options)
            complete += report(plan.school, result.timetable).complete
            counts.append(moved(plan, result.timetable))
            seconds.append(result.seconds)
        rows.append((name, f"{complete} of {cases}", median(counts), max(counts), f"{max(seconds):.1f}"))
    print_table(("30 classes, 1,320 periods", "Complete", "Moved, median", "Moved, most", "Seconds, most"), rows)


def small_schools(cases: int) -> None:
    pairs = []
    for seed in range(1, cases + 1):
        plan = losing_a_period(full_school(2 + seed % 3, seed), seed)
        exact = solve(plan.school, plan.timetable, Options("integer", time_limit=20, keep=True))
        if exact.proved and not exact.impossible:
            ours = solve(plan.school, plan.timetable, Options(keep=True))
            assert report(plan.school, ours.timetable).complete
            pairs.append((moved(plan, ours.timetable), moved(plan, exact.timetable)))
    row = (f"{len(pairs)} of {cases}", sum(ours <= least for ours, least in pairs), *map(sum, zip(*pairs, strict=True)))
    print_table(("2 to 4 classes, proved", "At the least", "Moved in all", "Least in all"), [row])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cases", type=int, default=20)
    cases = parser.parse_args().cases
    wait_for_kernel()
    large_schools(cases)
    small_schools(cases)


if __name__ == "__main__":
    main()
