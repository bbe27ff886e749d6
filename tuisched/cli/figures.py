"""A timetable's figures and faults, in words and as JSON. All of them come from the checker."""

from __future__ import annotations

import argparse
import time
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from tuisched.cli import output
from tuisched.errors import Problem
from tuisched.language import MUSTS, PERIODS, WISHES, number, tr
from tuisched.model.naming import lesson_name
from tuisched.model.plan import Plan
from tuisched.model.school import School
from tuisched.model.week import Slot
from tuisched.rules.report import Report


def timetable_problems(
    school: School, report: Report, *, unplaced: bool = True, reasons: Mapping[int, str] | None = None
) -> list[Problem]:
    """`reasons` says, by lesson, what stands in its way."""
    problems = [Problem("error", violation.message) for violation in report.broken_musts]
    for lesson, hours in report.unplaced.items() if unplaced else ():
        name, left = lesson_name(school, lesson), PERIODS(hours)
        message = tr(f"{name}: {left} not placed.", f"{name}: {left} belum dijadwalkan.")
        problems.append(Problem("error", f"{message} {(reasons or {}).get(lesson, '')}".strip()))
    if report.ignored_musts and unplaced:
        count = MUSTS(report.ignored_musts)
        message = tr(
            f"The timetable does not count as complete, with {count} not understood and so not followed.",
            f"Jadwal belum dianggap lengkap, karena {count} tidak dipahami sehingga tidak diikuti.",
        )
        problems.append(Problem("error", message))
    wish = tr("Wish not met", "Keinginan tidak terpenuhi")
    return problems + [Problem("warning", f"{wish}: {violation.message}") for violation in report.broken_wishes]


def without_quoted(problems: Sequence[Problem], causes: Iterable[str]) -> list[Problem]:
    """A cause that quotes the fault of a pin stands in for it."""
    quoted = {cause.partition(": ")[2] for cause in causes}
    return [problem for problem in problems if problem.message not in quoted]


def moved_periods(before: Plan, after: Plan) -> int:
    """Periods of a lesson that left one time and came to another."""

    def periods(plan: Plan) -> Counter[tuple[int, Slot]]:
        return Counter((block.lesson, slot) for block in plan.timetable for slot in plan.school.slots_of(block))

    old, new = periods(before), periods(after)
    left, came = (Counter(lesson for lesson, _ in each.elements()) for each in (old - new, new - old))
    return (left & came).total()


def summary(report: Report) -> str:
    placed, required = report.placed_periods, report.required_periods
    parts = [tr(f"{placed} of {PERIODS(required)} placed", f"{placed} dari {PERIODS(required)} terjadwal")]
    if report.meant_full:
        slots, percent = f"{report.filled_slots}/{report.class_slots}", number(report.accuracy)
        parts.append(tr(f"{slots} slots filled ({percent}%)", f"{slots} slot terisi ({percent}%)"))
    musts, wishes = MUSTS(report.hard_violations), WISHES(len(report.broken_wishes))
    parts.append(tr(f"{musts} and {wishes} broken", f"{musts} dan {wishes} dilanggar"))
    if report.soft_cost:
        parts[-1] += tr(f" (cost {number(report.soft_cost)})", f" (biaya {number(report.soft_cost)})")
    verdict = tr("Complete", "Lengkap") if report.complete else tr("Not complete", "Belum lengkap")
    return f"{verdict}: {', '.join(parts)}."


def answer(arguments: argparse.Namespace, report: Report, problems: Sequence[Problem], **more: object) -> None:
    """With --json, the one object. It has the same keys for every command that reports on a timetable."""
    if not arguments.json:
        return
    counts = (
        "required_periods placed_periods class_slots filled_slots accuracy hard_violations soft_cost "
        "single_periods blocks_across_breaks"
    )
    output.print_json(
        {
            "status": "complete" if report.complete else "partial",
            **{name: getattr(report, name) for name in counts.split()},
            "proved": False,
            "moved_periods": None,
            "method": None,
            "seed": None,
            "seconds": round(time.monotonic() - arguments.started, 3),
            **more,
            "problems": output.problems_json(problems),
        }
    )


def duty_warnings(plan: Plan) -> list[Problem]:
    """The duty code is loaded only for a plan with a roster."""
    if not plan.duties.roster:
        return []
    from tuisched.duties.notices import clash_warnings

    return clash_warnings(plan)
