"""When a teacher, class or room is free."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Literal

from tuisched.model.entities import Room, SchoolClass, Teacher
from tuisched.model.plan import Plan
from tuisched.model.week import Slot, Times
from tuisched.project.editing.faults import existing

Bookable = Literal["teachers", "classes", "rooms"]
Mark = Literal["unavailable", "rather not", "chosen"]
"""The last is for the times of a rule."""
Marks = dict[Slot, Mark]


def shared_marks(plan: Plan, listed: Bookable, numbers: Iterable[int]) -> Marks:
    """The marks that all of them have."""
    first, *others = (_marks_of(existing(getattr(plan.school, listed), number)) for number in numbers)
    return {slot: mark for slot, mark in first.items() if all(other.get(slot) == mark for other in others)}


def repaint(plan: Plan, listed: Bookable, numbers: Iterable[int], before: Marks, after: Marks) -> Plan:
    """Only the periods whose mark changed, so that each of several teachers keeps the marks of their own.

    Lessons already placed at those times stay, and show as broken musts until moved or solved again.
    """
    changed = {slot: after.get(slot) for slot in before | after if before.get(slot) != after.get(slot)}
    things = dict(getattr(plan.school, listed))
    for number in numbers:
        marks: Mapping[Slot, Mark | None] = {**_marks_of(existing(things, number)), **changed}
        things[number] = replace(
            things[number],
            unavailable=frozenset(slot for slot, mark in marks.items() if mark == "unavailable"),
            rather_not=frozenset(slot for slot, mark in marks.items() if mark == "rather not"),
        )
    return replace(plan, school=replace(plan.school, **{listed: things}))  # type: ignore[arg-type]


def taught_in(plan: Plan, listed: Bookable, number: int) -> Times:
    """The periods in which the present timetable needs this teacher, class or room."""
    school = plan.school
    if listed == "teachers":
        blocks = (block for block in plan.timetable if number in school.teachers_of(block))
    elif listed == "rooms":
        blocks = (block for block in plan.timetable if number in block.rooms)
    else:
        lessons = {lesson.id for lesson in school.lessons_of_class[number]}
        blocks = (block for block in plan.timetable if block.lesson in lessons)
    return frozenset(slot for block in blocks if school.lessons[block.lesson].active for slot in school.slots_of(block))


def _marks_of(thing: Teacher | SchoolClass | Room) -> Marks:
    marks: Marks = dict.fromkeys(thing.rather_not, "rather not")
    marks.update((slot, "unavailable") for slot in thing.unavailable)
    return marks
