"""Who is where: a timetable as one class, teacher or room sees it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import Literal, NamedTuple

from tuisched.model.entities import Lesson, Room, SchoolClass, Teacher
from tuisched.model.plan import Plan
from tuisched.model.school import School
from tuisched.model.timetable import Block, by_lesson
from tuisched.model.week import Slot, Times
from tuisched.rules.checker import live_blocks
from tuisched.rules.conditions import conditions_of

OwnerKind = Literal["class", "teacher", "room"]


class Owner(NamedTuple):
    kind: OwnerKind
    id: int


class Spot(NamedTuple):
    """One cell of one owner's week."""

    owner: Owner
    slot: Slot


def things_of(school: School, kind: OwnerKind) -> Mapping[int, SchoolClass | Teacher | Room]:
    return school.classes if kind == "class" else school.teachers if kind == "teacher" else school.rooms


def owner_name(school: School, owner: Owner) -> str:
    return things_of(school, owner.kind)[owner.id].name


def owners(school: School, kind: OwnerKind) -> list[Owner]:
    """Those that get a grid of their own. A class's groups show inside its cells."""
    numbers = school.timetabled_classes if kind == "class" else things_of(school, kind)
    return [Owner(kind, number) for number in numbers]


def owners_of(school: School, block: Block, kind: OwnerKind) -> list[Owner]:
    if kind == "class":
        students = school.students[block.lesson]
        found = [number for number in school.timetabled_classes if students & school.smallest_parts[number]]
        return [Owner(kind, number) for number in found or school.lessons[block.lesson].classes]
    if kind == "room":
        return [Owner(kind, number) for number in block.rooms]
    teachers = school.teachers_of(block) or school.lessons[block.lesson].teacher_options
    return [Owner(kind, number) for number in teachers]


def spot_of(school: School, block: Block, kind: OwnerKind = "class") -> Spot | None:
    """A cell that shows the block, in a grid of this kind if any does."""
    kinds: tuple[OwnerKind, ...] = (kind, "class", "teacher", "room")
    return next((Spot(owner, block.start) for each in kinds for owner in owners_of(school, block, each)), None)


def lessons_of(school: School, owner: Owner) -> Sequence[Lesson]:
    """The lessons that can appear in the owner's grid."""
    if owner.kind == "room":
        context = conditions_of(school).context
        return [lesson for lesson in school.active_lessons if context.may_use(lesson.id, owner.id)]
    return (school.lessons_of_class if owner.kind == "class" else school.lessons_of_teacher)[owner.id]


def away_times(school: School, owner: Owner) -> Times:
    if owner.kind == "class":
        return school.class_unavailable[owner.id]
    return things_of(school, owner.kind)[owner.id].unavailable


class Occupancy:
    """Works out an owner's week only when it is asked for."""

    def __init__(self, plan: Plan) -> None:
        self.plan, self.school = plan, plan.school
        self._weeks: dict[Owner, dict[Slot, list[Block]]] = {}

    @cached_property
    def placed(self) -> dict[int, list[Block]]:
        return by_lesson(live_blocks(self.school, self.plan.timetable))

    def blocks_of(self, owner: Owner) -> list[Block]:
        if owner.kind == "room":
            return [block for blocks in self.placed.values() for block in blocks if owner.id in block.rooms]
        blocks = [block for lesson in lessons_of(self.school, owner) for block in self.placed.get(lesson.id, ())]
        if owner.kind == "teacher":
            return [block for block in blocks if owner.id in self.school.teachers_of(block)]
        return blocks

    def week_of(self, owner: Owner) -> dict[Slot, list[Block]]:
        if owner not in self._weeks:
            week = self._weeks[owner] = {}
            for block in self.blocks_of(owner):
                for slot in self.school.slots_of(block):
                    week.setdefault(slot, []).append(block)
        return self._weeks[owner]

    def at(self, spot: Spot) -> list[Block]:
        return self.week_of(spot.owner).get(spot.slot, [])

    def idle_parts(self, spot: Spot) -> list[int]:
        """The smallest parts of a class that are at school and have no lesson then."""
        school = self.school
        idle = school.smallest_parts[spot.owner.id].difference(*(school.students[b.lesson] for b in self.at(spot)))
        return sorted(part for part in idle if spot.slot not in school.class_unavailable[part])

    def empty_spots(self) -> Iterator[Spot]:
        for owner in owners(self.school, "class"):
            yield from (spot for slot in self.school.week.slots if self.idle_parts(spot := Spot(owner, slot)))
