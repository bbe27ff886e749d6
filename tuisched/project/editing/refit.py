"""Keeping as much of a timetable as still fits after the school's data changed."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from tuisched.model.entities import Lesson
from tuisched.model.plan import Plan
from tuisched.model.school import School
from tuisched.model.timetable import Block, Timetable, by_lesson, in_order
from tuisched.model.week import Slot
from tuisched.rules.basics import clashes_between
from tuisched.rules.checker import live_blocks
from tuisched.rules.context import Context


def with_school(plan: Plan, school: School) -> Plan:
    """Only what the change itself spoils comes off the timetable, and pins give way last."""
    old = plan.school
    changed = {number for number, lesson in school.lessons.items() if lesson != old.lessons.get(number)}
    context, rooms_changed = Context(school), school.rooms != old.rooms
    kept: list[Block] = []
    doubtful: list[Block] = []
    for number, blocks in by_lesson(plan.timetable).items():
        lesson = school.lessons.get(number)
        if lesson is None:
            continue
        if number in changed or rooms_changed:
            blocks = [_with_valid_choices(context, lesson, block) for block in blocks]
        if number in changed:
            blocks = list(_within_hours(lesson, blocks))
        (doubtful if number in changed and lesson.active else kept).extend(blocks)
    if old.settings.cross_breaks and not school.settings.cross_breaks:
        kept = [block for block in kept if not school.week.crosses_break(block.start, block.length)]
    timetable = _without_new_clashes(old, school, kept, doubtful)
    return replace(plan, school=school, timetable=plan.timetable if timetable == plan.timetable else timetable)


def _with_valid_choices(context: Context, lesson: Lesson, block: Block) -> Block:
    if block.teacher is not None and block.teacher not in lesson.teacher_options:
        block = replace(block, teacher=None)
    if block.room is None:
        return block
    room, allowed = context.school.rooms.get(block.room), context.own_rooms(lesson)
    if (
        room is None
        or (allowed is not None and room.id not in allowed)
        or len(block.room_parts) != len(room.made_of)
        or any(part not in choices for part, choices in zip(block.room_parts, room.made_of, strict=True))
    ):
        return replace(block, room=None, room_parts=())
    return block


def _within_hours(lesson: Lesson, blocks: list[Block]) -> Iterator[Block]:
    """A block that is too long is cut short where that gives a length still wanted."""
    blocks = sorted(blocks, key=lambda block: (not block.pinned, -block.length))
    if not lesson.blocks:
        left = lesson.hours
        for block in blocks:
            if left:
                yield replace(block, length=min(block.length, left))
            left = max(0, left - block.length)
        return
    wanted = Counter(lesson.blocks)
    for pinned in (True, False):
        for exact in (True, False):
            for block in [block for block in blocks if block.pinned == pinned]:
                length = max((each for each in +wanted if each <= block.length), default=0)
                if length == block.length or (length and not exact):
                    wanted[length] -= 1
                    blocks.remove(block)
                    yield replace(block, length=length)


def _without_new_clashes(old: School, school: School, kept: list[Block], doubtful: list[Block]) -> Timetable:
    running: dict[Slot, list[Block]] = {}

    def occupy(block: Block) -> None:
        for slot in school.slots_of(block):
            running.setdefault(slot, []).append(block)

    for block in live_blocks(school, kept) if doubtful else ():
        occupy(block)
    for block in sorted(doubtful, key=lambda block: not block.pinned):
        others = (other for slot in school.slots_of(block) for other in running.get(slot, ()))
        if not any(_clash(school, block, other) and not _clash(old, block, other) for other in others):
            kept.append(block)
            occupy(block)
    return in_order(kept)


def _clash(school: School, one: Block, other: Block) -> bool:
    active = school.lessons[one.lesson].active and school.lessons[other.lesson].active
    return active and any(clashes_between(school, one, other))
