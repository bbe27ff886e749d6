"""Running totals: the hours that each class and teacher has, beside the hours that they could have."""

from __future__ import annotations

from typing import NamedTuple

from tuisched.language import tr
from tuisched.model.school import School
from tuisched.model.week import Times


class Total(NamedTuple):
    hours: int
    room_for: int
    perhaps: int = 0  # more hours, where the solver chooses this teacher

    @property
    def over(self) -> bool:
        return self.hours > self.room_for

    def __str__(self) -> str:
        hours = f"{self.hours}–{self.hours + self.perhaps}" if self.perhaps else str(self.hours)
        return tr(f"{hours} of {self.room_for}", f"{hours} dari {self.room_for}")


def class_totals(school: School) -> dict[int, Total]:
    """A class with groups has the hours of its busiest student."""
    hours = dict.fromkeys(school.classes, 0)
    by_classes: dict[tuple[int, ...], list[int]] = {}
    for lesson in school.active_lessons:
        by_classes.setdefault(lesson.classes, []).append(lesson.hours)
    for classes, own in by_classes.items():
        for part in frozenset().union(*(school.smallest_parts[number] for number in classes)):
            hours[part] += sum(own)
    return {
        number: Total(max(hours[part] for part in parts), _open(school, school.class_unavailable[number]))
        for number, parts in school.smallest_parts.items()
    }


def teacher_totals(school: School) -> dict[int, Total]:
    totals = {}
    for number, lessons in school.lessons_of_teacher.items():
        teacher = school.teachers[number]
        fixed = sum(lesson.hours for lesson in lessons if number in lesson.teachers)
        free = _open(school, teacher.unavailable)
        room_for = free if teacher.max_hours is None else min(free, teacher.max_hours)
        totals[number] = Total(fixed, room_for, sum(lesson.hours for lesson in lessons) - fixed)
    return totals


def _open(school: School, unavailable: Times) -> int:
    return len(school.week.slots) - sum(slot in school.week.position for slot in unavailable)
