"""Deleting things, with all that depends on them."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from typing import Literal, TypeVar

from tuisched.model.entities import Lesson, Room
from tuisched.model.plan import Plan
from tuisched.model.rule import Rule, Target, TargetKind
from tuisched.model.school import School
from tuisched.project.editing.refit import with_school
from tuisched.rules.catalogue import KINDS
from tuisched.rules.scope import Grouping

Listed = Literal["teachers", "classes", "subjects", "rooms", "lessons", "rules"]
"""The names of a school's mappings."""

Thing = TypeVar("Thing")

TARGET_KINDS: dict[Listed, TargetKind] = {
    "teachers": "teacher",
    "classes": "class",
    "subjects": "subject",
    "rooms": "room",
    "lessons": "lesson",
}


def remove(plan: Plan, listed: Listed, numbers: Iterable[int], heir: int | None = None) -> Plan:
    """Lessons that are left with no teacher, class or subject go too, unless `heir` takes them over."""
    school = plan.school
    gone = with_own_groups(school, numbers) if listed == "classes" else set(numbers)
    school = replace(school, **{listed: _without(getattr(school, listed), gone)})  # type: ignore[arg-type]
    if listed == "classes":
        classes = {
            number: replace(group, part_of=_handed(group.part_of, gone, None))
            for number, group in school.classes.items()
        }
        school = replace(school, classes=classes)
    if listed == "rooms":
        school = replace(school, rooms={number: _room_without(room, gone) for number, room in school.rooms.items()})
    followed = (_lesson_without(lesson, listed, gone, heir) for lesson in school.lessons.values())
    lessons = {lesson.id: lesson for lesson in followed if lesson}
    targets = {Target("lesson", number) for number in school.lessons if number not in lessons}
    if listed in TARGET_KINDS:
        targets |= {Target(TARGET_KINDS[listed], number) for number in gone}
    rules = (_rule_without(rule, targets, heir if listed == "rooms" else None) for rule in school.rules.values())
    school = replace(school, lessons=lessons, rules={rule.id: rule for rule in rules if rule})
    return with_school(plan, school)


def with_own_groups(school: School, numbers: Iterable[int]) -> set[int]:
    """These classes, and each group that is a part of nothing else."""
    gone = set(numbers)
    while more := {
        group.id for group in school.classes.values() if group.part_of and gone.issuperset(group.part_of)
    }.difference(gone):
        gone |= more
    return gone


def _without(things: Mapping[int, Thing], gone: Collection[int]) -> dict[int, Thing]:
    return {number: thing for number, thing in things.items() if number not in gone}


def _handed(numbers: tuple[int, ...], gone: set[int], heir: int | None) -> tuple[int, ...]:
    if gone.isdisjoint(numbers):
        return numbers
    handed = (heir if number in gone else number for number in numbers)
    return tuple(dict.fromkeys(number for number in handed if number is not None))


def _room_without(room: Room, gone: set[int]) -> Room:
    return replace(room, made_of=tuple(filter(None, (_handed(choices, gone, None) for choices in room.made_of))))


def _lesson_without(lesson: Lesson, listed: Listed, gone: set[int], heir: int | None) -> Lesson | None:
    if listed == "subjects" and lesson.subject in gone:
        return None if heir is None else replace(lesson, subject=heir)
    if listed == "classes" and not gone.isdisjoint(lesson.classes):
        classes = _handed(lesson.classes, gone, heir)
        return replace(lesson, classes=classes) if classes else None
    if listed == "rooms" and not gone.isdisjoint(lesson.rooms):
        return replace(lesson, rooms=_handed(lesson.rooms, gone, heir))
    if listed == "teachers" and not gone.isdisjoint(lesson.teachers + lesson.teacher_options):
        teachers, options = _handed(lesson.teachers, gone, heir), _handed(lesson.teacher_options, gone, heir)
        if len(options) == 1 or set(options) & set(teachers):
            teachers, options = tuple(dict.fromkeys(teachers + options)) if len(options) == 1 else teachers, ()
        return replace(lesson, teachers=teachers, teacher_options=options) if teachers or options else None
    return lesson


def _rule_without(rule: Rule, targets: set[Target], heir_room: int | None) -> Rule | None:
    """A selector goes whole, and a rule with its last selector: either would otherwise come to mean more lessons."""
    scope = tuple(selector for selector in rule.scope if targets.isdisjoint(selector))
    rooms = _handed(rule.rooms, {room for room in rule.rooms if Target("room", room) in targets}, heir_room)
    if scope == rule.scope and rooms == rule.rooms:
        return rule
    two_sided = KINDS[rule.kind].grouping is Grouping.FIRST_AND_SECOND
    if (scope != rule.scope and (two_sided or not scope)) or (rule.rooms and not rooms):
        return None
    return replace(rule, scope=scope, rooms=rooms)
