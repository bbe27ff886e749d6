"""The count of cover by month."""

from __future__ import annotations

from collections import Counter
from typing import NamedTuple

from tuisched.model.plan import Plan


class Tally(NamedTuple):
    teacher: int
    covered: int  # periods taken for others in the month
    days_absent: int
    covered_ever: int


def monthly_count(plan: Plan, month: str) -> list[Tally]:
    """`month` is as in "2027-01". Every teacher, the one with most cover first."""
    covers, absences = plan.duties.covers, plan.duties.absences
    covered = Counter(cover.substitute for cover in covers if cover.date.startswith(month))
    ever = Counter(cover.substitute for cover in covers)
    away = Counter(
        teacher for date, teacher in {(each.date, each.teacher) for each in absences} if date.startswith(month)
    )
    tallies = (Tally(teacher, covered[teacher], away[teacher], ever[teacher]) for teacher in plan.school.teachers)
    return sorted(tallies, key=lambda tally: -tally.covered)
