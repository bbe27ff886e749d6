"""The choices that our solver makes and FET cannot: how a lesson is split, and who teaches it."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from itertools import groupby

from tuisched.formats.fet.grid import Grid
from tuisched.model.entities import Lesson
from tuisched.model.school import School
from tuisched.model.timetable import Block
from tuisched.model.week import Times
from tuisched.rules.context import Context
from tuisched.rules.scope import Grouping

Placed = dict[int, list[Block]]


def settled(school: School, grid: Grid, placed: Placed) -> School:
    """Every lesson with its teachers fixed, and its block lengths listed with the placed ones first."""
    teachers = _chosen_teachers(school, placed)
    splits = _Splits(school, placed)
    if any(not lesson.blocks for lesson in school.active_lessons):
        for part in school.smallest_classes:
            splits.fit_days(part, grid)
    lessons = {}
    for number, lesson in school.lessons.items():
        blocks = (*(block.length for block in placed.get(number, ())), *splits.open[number])
        if blocks == lesson.blocks and number not in teachers:
            lessons[number] = lesson
        else:
            staff = tuple(dict.fromkeys(lesson.teachers + teachers.get(number, ())))
            lessons[number] = replace(lesson, blocks=blocks, hours=sum(blocks), teachers=staff, teacher_options=())
    return replace(school, lessons=lessons)


def _chosen_teachers(school: School, placed: Placed) -> dict[int, tuple[int, ...]]:
    """The timetable's choice; or else whoever is free for the placed blocks and has most time left."""
    choosing = [lesson for lesson in school.lessons.values() if lesson.teacher_options]
    if not choosing:
        return {}
    chosen = {
        block.lesson: block.teacher for blocks in placed.values() for block in blocks if block.teacher is not None
    }
    week = frozenset(school.week.slots)
    free = {number: set(week - teacher.unavailable) for number, teacher in school.teachers.items()}
    spare = {
        number: min(len(free[number]), len(week) if teacher.max_hours is None else teacher.max_hours)
        for number, teacher in school.teachers.items()
    }

    def slots(lesson: Lesson) -> Times:
        return frozenset(slot for block in placed.get(lesson.id, ()) for slot in school.slots_of(block))

    def book(lesson: Lesson, teacher: int) -> None:
        spare[teacher] -= lesson.hours if lesson.active else 0
        free[teacher] -= slots(lesson)

    for lesson in school.active_lessons:
        for teacher in (*lesson.teachers, *([chosen[lesson.id]] if lesson.id in chosen else ())):
            book(lesson, teacher)
    for lesson in sorted(choosing, key=lambda lesson: (len(lesson.teacher_options), -lesson.hours)):
        if lesson.id not in chosen:
            chosen[lesson.id] = max((slots(lesson) <= free[one], spare[one], one) for one in lesson.teacher_options)[-1]
            book(lesson, chosen[lesson.id])
    return {lesson.id: (chosen[lesson.id],) for lesson in choosing}


class _Splits:
    def __init__(self, school: School, placed: Placed) -> None:
        self._school, self._placed = school, placed
        singles = _held_to_one_period(school)
        self.open = {
            number: _rest(lesson, placed.get(number, []), 1 if number in singles else 2)
            for number, lesson in school.lessons.items()
        }

    def fit_days(self, part: int, grid: Grid) -> None:
        """A stretch of odd length is filled only with the help of an odd block, so split doubles until they do."""
        school, lessons = self._school, self._school.lessons_of_class[part]
        blocks = [block for lesson in lessons for block in self._placed.get(lesson.id, ())]
        taken = grid.times(slot for block in blocks for slot in school.slots_of(block))
        free = sorted(set(grid.week.slots) - grid.times(school.class_unavailable[part]) - taken)
        runs = groupby(enumerate(free), key=lambda numbered: (numbered[1].day, numbered[1].row - numbered[0]))
        lengths = [length for lesson in lessons for length in self.open[lesson.id]]
        odd_runs, spare = sum(len(list(run)) % 2 for _, run in runs), max(0, len(free) - sum(lengths))
        missing = odd_runs - spare - sum(length % 2 for length in lengths)
        while missing > 0 and (doubles := [one for one in lessons if not one.blocks and 2 in self.open[one.id]]):
            rest = self.open[min(doubles, key=self._harm).id]
            rest.remove(2)
            rest += (1, 1)
            missing -= 2

    def _harm(self, lesson: Lesson) -> tuple[bool, bool, int, int]:
        """Least for a lesson that has a day to spare, no single yet, one class and few blocks."""
        count = len(self.open[lesson.id]) + len(self._placed.get(lesson.id, ()))
        crowded = count >= len(self._school.week.teaching_days)
        return crowded, 1 in self.open[lesson.id], len(self._school.students[lesson.id]), count


def _rest(lesson: Lesson, blocks: list[Block], longest: int) -> list[int]:
    """The lengths of the blocks not yet placed."""
    if not blocks and lesson.blocks:
        return list(lesson.blocks)
    if len(blocks) == 1 and lesson.blocks == (blocks[0].length,):
        return []
    done = Counter(block.length for block in blocks)
    if lesson.blocks and done <= Counter(lesson.blocks):
        return list((Counter(lesson.blocks) - done).elements())
    whole, over = divmod(max(0, lesson.hours - sum(done.elements())), longest)
    return [longest] * whole + [1] * over


def _held_to_one_period(school: School) -> set[int]:
    scopes = Context(school).scopes
    return {
        member.lesson
        for rule in school.rules.values()
        if rule.kind in ("max-periods-per-day", "max-periods-in-a-row")
        and rule.value == 1
        and rule.must
        and rule.active
        for group in scopes.groups(rule, Grouping.EACH_OWNER)
        for member in group.members
    }
