"""Everything that a timetable is made from."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from tuisched.model.entities import Lesson, Room, SchoolClass, Subject, Teacher
from tuisched.model.rule import Rule
from tuisched.model.settings import Settings
from tuisched.model.timetable import Block
from tuisched.model.week import Slot, Times, Week


def next_id(things: Mapping[int, object]) -> int:
    return max(things, default=0) + 1


@dataclass(frozen=True)
class School:
    """The mappings go by id, keep the user's order, and are never changed in place."""

    week: Week = field(default_factory=Week)
    teachers: Mapping[int, Teacher] = field(default_factory=dict)
    classes: Mapping[int, SchoolClass] = field(default_factory=dict)
    subjects: Mapping[int, Subject] = field(default_factory=dict)
    rooms: Mapping[int, Room] = field(default_factory=dict)
    lessons: Mapping[int, Lesson] = field(default_factory=dict)
    rules: Mapping[int, Rule] = field(default_factory=dict)
    settings: Settings = field(default_factory=Settings)

    @cached_property
    def active_lessons(self) -> tuple[Lesson, ...]:
        return tuple(lesson for lesson in self.lessons.values() if lesson.active and lesson.hours > 0)

    @cached_property
    def wholes(self) -> dict[int, frozenset[int]]:
        """For each class: itself and all that it is a part of, at any depth."""
        found = {}
        for start in self.classes:
            seen, waiting = {start}, [start]
            while waiting:
                above = set(self.classes[waiting.pop()].part_of) - seen
                seen |= above
                waiting.extend(above)
            found[start] = frozenset(seen)
        return found

    @cached_property
    def smallest_classes(self) -> tuple[int, ...]:
        """The classes and groups that have no parts. Each student is in exactly one."""
        divided = {whole for group in self.classes.values() for whole in group.part_of}
        return tuple(number for number in self.classes if number not in divided)

    @cached_property
    def smallest_parts(self) -> dict[int, frozenset[int]]:
        parts: dict[int, set[int]] = {number: set() for number in self.classes}
        for part in self.smallest_classes:
            for whole in self.wholes[part]:
                parts[whole].add(part)
        return {number: frozenset(found or {number}) for number, found in parts.items()}

    @cached_property
    def students(self) -> dict[int, frozenset[int]]:
        """For each lesson: the smallest classes that attend it."""
        parts = self.smallest_parts
        return {
            lesson.id: parts[lesson.classes[0]]
            if len(lesson.classes) == 1
            else frozenset().union(*(parts[number] for number in lesson.classes))
            for lesson in self.lessons.values()
        }

    @cached_property
    def lessons_of_class(self) -> dict[int, tuple[Lesson, ...]]:
        """For each class: the active lessons that any of its students attend."""
        found: dict[int, list[Lesson]] = {number: [] for number in self.classes}
        touched: dict[tuple[int, ...], frozenset[int]] = {}
        for lesson in self.active_lessons:
            if lesson.classes not in touched:
                touched[lesson.classes] = frozenset().union(*(self.wholes[part] for part in self.students[lesson.id]))
            for number in touched[lesson.classes]:
                found[number].append(lesson)
        return {number: tuple(lessons) for number, lessons in found.items()}

    @cached_property
    def lessons_of_teacher(self) -> dict[int, tuple[Lesson, ...]]:
        """For each teacher: the active lessons that they teach or may be chosen for."""
        found: dict[int, list[Lesson]] = {number: [] for number in self.teachers}
        for lesson in self.active_lessons:
            for number in dict.fromkeys(lesson.teachers + lesson.teacher_options):
                found[number].append(lesson)
        return {number: tuple(lessons) for number, lessons in found.items()}

    @cached_property
    def class_unavailable(self) -> dict[int, Times]:
        """A class's own unavailable times, with those of all that it is a part of."""
        return {
            number: frozenset().union(*(self.classes[whole].unavailable for whole in wholes))
            for number, wholes in self.wholes.items()
        }

    @cached_property
    def timetabled_classes(self) -> tuple[int, ...]:
        """The classes that get a grid or a printed column: the largest ones that no part of theirs says more about.

        A year gives way to its classes, unless most of its hours are lessons of the whole year.
        """
        own = dict.fromkeys(self.classes, 0)
        for lesson in self.active_lessons:
            for number in lesson.classes:
                own[number] += lesson.hours
        parts: dict[int, list[int]] = {number: [] for number in self.classes}
        for group in self.classes.values():
            for whole in group.part_of:
                parts[whole].append(group.id)
        waiting = [group.id for group in self.classes.values() if not group.part_of]
        seen, shown = set(waiting), set()
        while waiting:
            number = waiting.pop()
            if any(own[part] > own[number] for part in parts[number]) or (parts[number] and not own[number]):
                waiting.extend(set(parts[number]) - seen)
                seen.update(parts[number])
            else:
                shown.add(number)
        return tuple(number for number in self.classes if number in shown)

    def tags_of(self, lesson: Lesson) -> tuple[str, ...]:
        return lesson.tags + self.subjects[lesson.subject].tags

    def size_of(self, lesson: Lesson) -> int:
        if lesson.size is not None:
            return lesson.size
        return sum(self.classes[number].size for number in lesson.classes)

    def teachers_of(self, block: Block) -> tuple[int, ...]:
        fixed = self.lessons[block.lesson].teachers
        return fixed if block.teacher is None or block.teacher in fixed else (*fixed, block.teacher)

    def slots_of(self, block: Block) -> tuple[Slot, ...]:
        return self.week.covered(block.start, block.length)
