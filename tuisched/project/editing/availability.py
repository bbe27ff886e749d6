"""When a teacher, class or room is free."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import Literal

from tuisched.model.plan import Plan
from tuisched.model.week import Times
from tuisched.project.editing.faults import existing

Bookable = Literal["teachers", "classes", "rooms"]


def set_availability(
    plan: Plan, listed: Bookable, numbers: Iterable[int], unavailable: Times, rather_not: Times
) -> Plan:
    """Lessons already placed at those times stay, and show as broken musts until moved or solved again."""
    things = dict(getattr(plan.school, listed))
    for number in numbers:
        things[number] = replace(existing(things, number), unavailable=unavailable, rather_not=rather_not - unavailable)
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
