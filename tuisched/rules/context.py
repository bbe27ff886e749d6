"""What the rule kinds need to know about a school beyond the rule in hand."""

from __future__ import annotations

from functools import cached_property
from typing import NamedTuple

from tuisched.model.entities import Lesson
from tuisched.model.naming import times_name
from tuisched.model.rule import Rule, Target
from tuisched.model.school import School
from tuisched.model.week import Times
from tuisched.rules.scope import Grouping, Scopes


class RoomChoice(NamedTuple):
    rooms: tuple[int, ...] = ()
    required: bool = False  # otherwise the lesson may also go without a room


_NO_ROOM = RoomChoice()


class Context:
    def __init__(self, school: School) -> None:
        self.school = school
        self.scopes = Scopes(school)
        self._outside: dict[Times, Times] = {}
        self._open_rows: dict[Times, list[list[int]]] = {}
        self._names: dict[Times, str] = {}

    def outside(self, times: Times) -> Times:
        if times not in self._outside:
            self._outside[times] = frozenset(self.school.week.slots) - times
        return self._outside[times]

    def open_rows(self, away: Times) -> list[list[int]]:
        """For each day, its teaching rows outside these times."""
        if away not in self._open_rows:
            days = enumerate(self.school.week.days)
            self._open_rows[away] = [[row for row in day.teaching_rows if (at, row) not in away] for at, day in days]
        return self._open_rows[away]

    def times_name(self, times: Times) -> str:
        if times not in self._names:
            self._names[times] = times_name(self.school.week, times)
        return self._names[times]

    def classmates(self, lesson: int) -> set[int]:
        """The lessons that share students with this one, itself among them."""
        school = self.school
        return {other.id for number in school.lessons[lesson].classes for other in school.lessons_of_class[number]}

    @cached_property
    def room_choices(self) -> dict[int, RoomChoice]:
        """For each active lesson, the rooms worth considering. Sizes and times are left to their rules."""
        return {lesson.id: self._room_choice(lesson) for lesson in self.school.active_lessons}

    @cached_property
    def capacity_wished(self) -> frozenset[int]:
        """The lessons for which a `room-capacity` rule stands in for the usual must."""
        return frozenset(self._rules_by_lesson("room-capacity"))

    def may_use(self, lesson: int, room: int) -> bool:
        """Whether the room is one of the lesson's choices, or a part of one."""
        choices = self.room_choices[lesson].rooms
        return room in choices or (room in self._part_of and not self._part_of[room].isdisjoint(choices))

    def own_rooms(self, lesson: Lesson) -> tuple[int, ...] | None:
        """What the lesson's Room column allows; None where it is empty."""
        if not lesson.room_tag:
            return lesson.rooms or None
        tagged = (room.id for room in self.school.rooms.values() if lesson.room_tag in room.tags)
        return tuple(dict.fromkeys((*lesson.rooms, *tagged)))

    def wished_rooms(self, lesson: Lesson) -> tuple[int, ...]:
        return tuple(room for rule in self._room_rules.get(lesson.id, ()) for room in rule.rooms)

    def has_home(self, lesson: Lesson, rule: Rule) -> bool:
        """A home room is for the lessons of its owner alone that need no particular room."""
        if self._required_sets(lesson):
            return False
        teacher = Target("teacher", lesson.teachers[0]) if len(lesson.teachers) == 1 else None
        group = Target("class", lesson.classes[0]) if len(lesson.classes) == 1 else None
        return any(
            all(target in (teacher, group) for target in selector if target.kind in ("teacher", "class"))
            for selector in rule.scope or ((),)
        )

    @cached_property
    def _part_of(self) -> dict[int, set[int]]:
        """For each room that any combined room may take, those combined rooms."""
        found: dict[int, set[int]] = {}
        for whole in self.school.rooms.values():
            for part in whole.made_of:
                for room in part:
                    found.setdefault(room, set()).add(whole.id)
        return found

    @cached_property
    def _room_rules(self) -> dict[int, list[Rule]]:
        return self._rules_by_lesson("in-rooms")

    @cached_property
    def _home_rules(self) -> dict[int, list[Rule]]:
        return self._rules_by_lesson("home-room")

    def _rules_by_lesson(self, kind: str) -> dict[int, list[Rule]]:
        found: dict[int, list[Rule]] = {}
        for rule in self.school.rules.values():
            if rule.active and rule.kind == kind:
                for group in self.scopes.groups(rule, Grouping.EACH_LESSON):
                    member = group.members[0]
                    # A rule that holds only for one choice of teacher cannot narrow the rooms of the others.
                    found.setdefault(member.lesson, []).append(rule if member.teacher is None else _as_wish(rule))
        return found

    def _required_sets(self, lesson: Lesson) -> list[tuple[int, ...]]:
        own = self.own_rooms(lesson)
        sets = [rule.rooms for rule in self._room_rules.get(lesson.id, ()) if rule.must]
        return sets if own is None else [own, *sets]

    def _room_choice(self, lesson: Lesson) -> RoomChoice:
        if sets := self._required_sets(lesson):
            rooms = sets[0]
            for other in sets[1:]:
                rooms = tuple(room for room in rooms if room in other)
            return RoomChoice(rooms, True)
        if lesson.id not in self._home_rules and lesson.id not in self._room_rules:
            return _NO_ROOM
        homes = [rule for rule in self._home_rules.get(lesson.id, ()) if self.has_home(lesson, rule)]
        rooms = (*self.wished_rooms(lesson), *(room for rule in homes for room in rule.rooms))
        return RoomChoice(tuple(dict.fromkeys(rooms)), any(rule.must for rule in homes))


def _as_wish(rule: Rule) -> Rule:
    return Rule(rule.id, rule.kind, rooms=rule.rooms, weight=0)
