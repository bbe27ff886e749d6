"""Which lessons a rule's `For` picks, and how they fall into the groups that the rule judges."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from enum import Enum, auto
from typing import NamedTuple

from tuisched.model.entities import Lesson
from tuisched.model.rule import Rule, Selector, Target, TargetKind
from tuisched.model.school import School
from tuisched.model.week import Times
from tuisched.rules.primitives import Member

EACH: dict[TargetKind, TargetKind] = {"teachers": "teacher", "classes": "class", "rooms": "room", "lessons": "lesson"}
_EACH_ROOM = Target("rooms")


class Grouping(Enum):
    EACH_LESSON = auto()
    EACH_OWNER = auto()  # each teacher, class, room or lesson named; a bare subject or tag counts within each class
    TOGETHER = auto()  # one set, unless `For` says "each" with a plural
    FIRST_AND_SECOND = auto()  # exactly two selectors, in order


class Group(NamedTuple):
    members: tuple[Member, ...]
    owner: Target | None = None
    away: Times = frozenset()  # the owner's unavailable times, which are not gaps
    others: tuple[Member, ...] = ()  # the lessons that `members` are compared with, for kinds that have two sides
    copies: int = 1  # parts of a class with the very same lessons are judged once


class Scopes:
    """Resolves rules against one school, remembering what many rules share."""

    def __init__(self, school: School) -> None:
        self.school = school
        self._lessons: dict[Target, dict[int, Lesson]] = {}
        self._members: dict[Selector, tuple[Member, ...]] = {}
        self._whole: dict[object, Member] = {lesson.id: Member(lesson.id) for lesson in school.active_lessons}

    def groups(self, rule: Rule, grouping: Grouping) -> list[Group]:
        scope = rule.scope or ((),)
        if grouping is Grouping.FIRST_AND_SECOND:
            first, second = (self.members(selector) for selector in scope)
            return [Group(first, others=second)] if first and second else []
        if grouping is Grouping.EACH_LESSON:
            members = _distinct([member for selector in scope for member in self._each_room(selector)])
            return [Group((member,)) for member in members]
        if grouping is Grouping.TOGETHER and all(map(_names_a_lesson, scope)):
            listed = tuple(dict.fromkeys([member for selector in scope for member in self.members(selector)]))
            return [Group(listed)] if listed else []
        owned: dict[Target | None, tuple[Member, ...]] = {}
        for selector in scope:
            for owner, found in self._by_owner(selector, grouping):
                owned[owner] = _distinct(owned[owner] + found) if owner in owned else found
        return self._merge_alike(owned)

    def members(self, selector: Selector) -> tuple[Member, ...]:
        if selector not in self._members:
            if _names_a_lesson(selector):
                member = self._whole.get(selector[0].ref)
                return (member,) if member else ()
            self._members[selector] = tuple(self._select(selector))
        return self._members[selector]

    def _select(self, selector: Selector) -> Iterator[Member]:
        sets = sorted((self._matching(target) for target in selector), key=len) or [self._matching(Target("lessons"))]
        teacher, room = _ref(selector, "teacher"), _ref(selector, "room")
        for number, lesson in sets[0].items():
            if len(sets) == 1 or all(number in other for other in sets[1:]):
                if room is None and (teacher is None or teacher in lesson.teachers):
                    yield self._whole[number]
                else:
                    yield Member(number, None if teacher in lesson.teachers else teacher, room)

    def _matching(self, target: Target) -> dict[int, Lesson]:
        if target not in self._lessons:
            self._lessons[target] = {lesson.id: lesson for lesson in self._find(target)}
        return self._lessons[target]

    def _find(self, target: Target) -> Iterable[Lesson]:
        school, lessons = self.school, self.school.active_lessons
        match target:
            case ("teacher", int(ref)):
                return school.lessons_of_teacher.get(ref, ())
            case ("class", int(ref)):
                return school.lessons_of_class.get(ref, ())
            case ("lesson", int(ref)):
                lesson = self._matching(Target("lessons")).get(ref)
                return (lesson,) if lesson else ()
            case ("subject", ref):
                return (lesson for lesson in lessons if lesson.subject == ref)
            case ("tag", str(ref)):
                return (lesson for lesson in lessons if ref in school.tags_of(lesson))
            case ("teachers", _):
                return (lesson for lesson in lessons if lesson.teachers or lesson.teacher_options)
            case ("classes", _):
                return (lesson for lesson in lessons if lesson.classes)
        return lessons

    def _each_room(self, selector: Selector) -> Iterable[Member]:
        if _EACH_ROOM not in selector:
            return self.members(selector)
        return (member for _, members in self._by_owner(selector, Grouping.TOGETHER) for member in members)

    def _by_owner(self, selector: Selector, grouping: Grouping) -> Iterator[tuple[Target | None, tuple[Member, ...]]]:
        lead = next((target for target in selector if target.kind in EACH), None)
        if lead is None and grouping is Grouping.TOGETHER:
            yield None, self.members(selector)
            return
        lead = lead or next((target for target in selector if target.kind in EACH.values()), Target("classes"))
        rest = tuple(target for target in selector if target != lead)
        for owner in self._owners(lead):
            yield owner, self.members((owner, *rest))

    def _owners(self, lead: Target) -> list[Target]:
        school = self.school
        match lead:
            case ("teachers", _):
                return [Target("teacher", number) for number in school.teachers]
            case ("classes", _):
                return [Target("class", number) for number in school.smallest_classes]
            case ("class", int(ref)):
                return [Target("class", number) for number in sorted(school.smallest_parts[ref])]
            case ("rooms", _):
                return [Target("room", number) for number in school.rooms]
            case ("lessons", _):
                return [Target("lesson", lesson.id) for lesson in school.active_lessons]
        return [lead]

    def _merge_alike(self, owned: dict[Target | None, tuple[Member, ...]]) -> list[Group]:
        groups: dict[object, Group] = {}
        for owner, members in owned.items():
            if members:
                away = self._away(owner)
                key = (members, away) if owner and owner.kind == "class" else owner
                twin = groups.get(key)
                groups[key] = twin._replace(copies=twin.copies + 1) if twin else Group(members, owner, away)
        return list(groups.values())

    def _away(self, owner: Target | None) -> Times:
        match owner:
            case ("teacher", int(ref)):
                return self.school.teachers[ref].unavailable
            case ("class", int(ref)):
                return self.school.class_unavailable[ref]
            case ("room", int(ref)):
                return self.school.rooms[ref].unavailable
        return frozenset()


def _distinct(members: Iterable[Member]) -> tuple[Member, ...]:
    """A lesson picked whole is not picked again for one of its teachers or rooms."""
    found = dict.fromkeys(members)
    return tuple(one for one in found if one[1:] == (None, None) or (one.lesson, None, None) not in found)


def _names_a_lesson(selector: Selector) -> bool:
    return len(selector) == 1 and selector[0].kind == "lesson"


def _ref(selector: Selector, kind: TargetKind) -> int | None:
    return next((target.ref for target in selector if target.kind == kind and isinstance(target.ref, int)), None)
