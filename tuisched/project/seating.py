"""The rooms and teachers that a block placed by hand could be given, the likeliest first."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace

from tuisched.model.school import School
from tuisched.model.timetable import Block
from tuisched.rules.conditions import conditions_of


def teacher_choices(school: School, block: Block, siblings: Sequence[Block], beside: Sequence[Block]) -> list[Block]:
    """`siblings` are the lesson's other blocks, and `beside` those that run at the same time."""
    options = school.lessons[block.lesson].teacher_options
    settled = next((each.teacher for each in (*siblings, block) if each.teacher is not None), None)
    if not options or settled is not None:
        return [block if block.teacher == settled else replace(block, teacher=settled)]
    busy = {teacher for other in beside for teacher in school.teachers_of(other)}
    slots = school.slots_of(block)
    ranked = sorted(options, key=lambda one: one in busy or not school.teachers[one].unavailable.isdisjoint(slots))
    return [replace(block, teacher=teacher) for teacher in ranked]


def room_choices(school: School, block: Block, siblings: Sequence[Block], beside: Sequence[Block]) -> list[Block]:
    """Only the rooms that are free and open, or else one that is not, so that the checker can say why."""
    choice = conditions_of(school).context.room_choices[block.lesson]
    if not choice.rooms and block.room is None:
        return [block]
    slots, size = school.slots_of(block), school.size_of(school.lessons[block.lesson])
    shut = {room for other in beside for room in other.real_rooms}
    shut |= {room.id for room in school.rooms.values() if not room.unavailable.isdisjoint(slots)}
    usual = {sibling.room for sibling in siblings}

    def liking(number: int) -> tuple[int, bool, bool, int]:
        capacity = school.rooms[number].capacity
        return max(0, size - capacity) if capacity else 0, number != block.room, number not in usual, capacity

    rooms = sorted(dict.fromkeys((*choice.rooms, *block.rooms[:1])), key=liking)
    seated = [in_room(school, block, room, shut) for room in rooms]
    free = [each for each in seated if shut.isdisjoint(each.rooms)]
    if not choice.required:
        free.append(replace(block, room=None, room_parts=()))
    return free or seated[:1]


def in_room(school: School, block: Block, room: int, taken: Collection[int]) -> Block:
    """A combined room gets a free part from each of its sets, where that can be done."""
    sets = school.rooms[room].made_of
    holders: dict[int, int] = {}

    def seat(position: int, tried: set[int]) -> bool:
        for part in sorted(sets[position], key=lambda part: (part in holders, part not in block.room_parts)):
            if part not in taken and part not in tried:
                tried.add(part)
                if part not in holders or seat(holders[part], tried):
                    holders[part] = position
                    return True
        return False

    for position in range(len(sets)):
        seat(position, set())
    chosen = {position: part for part, position in holders.items()}
    parts = tuple(
        chosen.get(position, next((part for part in rooms if part not in holders), rooms[0]))
        for position, rooms in enumerate(sets)
        if rooms
    )
    return replace(block, room=room, room_parts=parts)
