"""Giving what a source holds the ids that the same things have in the project."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import replace
from typing import Any, TypeVar

from tuisched.model.duties import Duties
from tuisched.model.entities import Lesson
from tuisched.model.plan import Plan
from tuisched.model.rule import Rule, Target
from tuisched.model.school import School
from tuisched.model.text import name_key, names_alike
from tuisched.model.timetable import Block, in_order

T = TypeVar("T")
Numbers = dict[int, int]

LISTS = {"teacher": "teachers", "class": "classes", "subject": "subjects", "room": "rooms", "lesson": "lessons"}
_MOST_COMPARED = 50


def renumbered(plan: Plan, old: School) -> Plan:
    school = plan.school
    ids = {
        kind: _named(getattr(school, name), getattr(old, name), kind)
        for kind, name in LISTS.items()
        if kind != "lesson"
    }
    lessons = {number: _lesson(lesson, ids) for number, lesson in school.lessons.items()}
    ids["lesson"] = _completed(_paired(lessons, old.lessons, _LESSON_KEYS), lessons, old.lessons)
    if all(was == now for numbers in ids.values() for was, now in numbers.items()):
        return plan
    classes = {n: replace(each, part_of=_each(each.part_of, ids["class"])) for n, each in school.classes.items()}
    rooms = {
        number: replace(room, made_of=tuple(_each(part, ids["room"]) for part in room.made_of))
        for number, room in school.rooms.items()
    }
    school = replace(
        school,
        teachers=_rekeyed(school.teachers, ids["teacher"]),
        classes=_rekeyed(classes, ids["class"]),
        subjects=_rekeyed(school.subjects, ids["subject"]),
        rooms=_rekeyed(rooms, ids["room"]),
        lessons=_rekeyed(lessons, ids["lesson"]),
        rules={number: _rule(rule, ids) for number, rule in school.rules.items()},
    )
    return Plan(school, in_order(_block(block, ids) for block in plan.timetable), _duties(plan.duties, ids["teacher"]))


_NAME_KEYS: tuple[Callable[[Any], Hashable], ...] = (
    lambda thing: (thing.id, thing.name),
    lambda thing: (thing.name, getattr(thing, "code", "")),
    lambda thing: name_key(thing.name),
    lambda thing: name_key(getattr(thing, "code", "")) or None,
)
_LESSON_KEYS: tuple[Callable[[Lesson], Hashable], ...] = (
    lambda lesson: lesson,
    lambda lesson: replace(lesson, id=0),
    lambda lesson: (lesson.subject, frozenset(lesson.classes), lesson.teachers, lesson.teacher_options, lesson.hours),
    lambda lesson: (lesson.subject, frozenset(lesson.classes), lesson.teachers, lesson.teacher_options),
    lambda lesson: (lesson.subject, frozenset(lesson.classes)),
)


def _paired(new: Mapping[int, T], old: Mapping[int, T], keys: Iterable[Callable[[T], Hashable]]) -> Numbers:
    """By the strictest key first."""
    pairs: Numbers = {}
    for key in keys if old else ():
        taken = set(pairs.values())
        free: dict[Hashable, list[int]] = {}
        for number, thing in old.items():
            if number not in taken and key(thing) is not None:
                free.setdefault(key(thing), []).append(number)
        for number, thing in new.items():
            if number not in pairs and (found := free.get(key(thing))):
                pairs[number] = found.pop(0)
    return pairs


def _named(new: Mapping[int, Any], old: Mapping[int, Any], kind: str) -> Numbers:
    pairs = _paired(new, old, _NAME_KEYS)
    taken = set(pairs.values())
    gone = [number for number in old if number not in taken]
    added = [number for number in new if number not in pairs]
    # A corrected spelling is the same teacher or subject. Classes and rooms differ by one letter on purpose.
    if kind in ("teacher", "subject") and len(gone) <= _MOST_COMPARED:
        for number in added:
            alike = [each for each in gone if names_alike(new[number].name, old[each].name)]
            if len(alike) == 1:
                pairs[number] = alike[0]
                gone.remove(alike[0])
    return _completed(pairs, new, old)


def _completed(pairs: Numbers, new: Mapping[int, object], old: Mapping[int, object]) -> Numbers:
    """What is new keeps its own id, unless the project has used that."""
    last = max((*new, *old), default=0)
    for number in new:
        if number not in pairs:
            last += number in old
            pairs[number] = last if number in old else number
    return pairs


def _rekeyed(things: Mapping[int, Any], numbers: Numbers) -> dict[int, Any]:
    return {numbers[number]: replace(thing, id=numbers[number]) for number, thing in things.items()}


def _each(numbers: tuple[int, ...], ids: Numbers) -> tuple[int, ...]:
    return tuple(ids[number] for number in numbers)


def _maybe(number: int | None, ids: Numbers) -> int | None:
    return None if number is None else ids[number]


def _lesson(lesson: Lesson, ids: dict[str, Numbers]) -> Lesson:
    return replace(
        lesson,
        subject=ids["subject"][lesson.subject],
        teachers=_each(lesson.teachers, ids["teacher"]),
        teacher_options=_each(lesson.teacher_options, ids["teacher"]),
        classes=_each(lesson.classes, ids["class"]),
        rooms=_each(lesson.rooms, ids["room"]),
    )


def _rule(rule: Rule, ids: dict[str, Numbers]) -> Rule:
    scope = tuple(
        tuple(Target(kind, ids[kind][ref] if isinstance(ref, int) else ref) for kind, ref in selector)
        for selector in rule.scope
    )
    return replace(rule, scope=scope, rooms=_each(rule.rooms, ids["room"]))


def _block(block: Block, ids: dict[str, Numbers]) -> Block:
    return replace(
        block,
        lesson=ids["lesson"][block.lesson],
        teacher=_maybe(block.teacher, ids["teacher"]),
        room=_maybe(block.room, ids["room"]),
        room_parts=_each(block.room_parts, ids["room"]),
    )


def _duties(duties: Duties, teachers: Numbers) -> Duties:
    return replace(
        duties,
        staff={number: replace(each, teacher=_maybe(each.teacher, teachers)) for number, each in duties.staff.items()},
        absences=tuple(each._replace(teacher=teachers[each.teacher]) for each in duties.absences),
        covers=tuple(
            each._replace(absent=_maybe(each.absent, teachers), substitute=teachers[each.substitute])
            for each in duties.covers
        ),
    )
