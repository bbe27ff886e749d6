"""FET's locked times and rooms as pinned blocks."""

from __future__ import annotations

import operator
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from tuisched.formats.fet.document import Fields
from tuisched.model.entities import Room
from tuisched.model.rule import Rule
from tuisched.model.school import School
from tuisched.model.timetable import Block
from tuisched.rules.context import Context
from tuisched.rules.kinds.together import match_up


class RoomLock(NamedTuple):
    """A must for one activity and one room."""

    lesson: int
    rule: Rule
    real_rooms: tuple[int, ...]
    permanent: bool  # otherwise it is only where the present timetable has put the activity
    fields: Fields


def in_set_order(room: Room, real_rooms: tuple[int, ...]) -> tuple[int, ...]:
    """One room for each of the virtual room's sets; nothing where they do not match."""
    if len(real_rooms) == len(room.made_of) and all(map(operator.contains, room.made_of, real_rooms)):
        return real_rooms
    partner = match_up(real_rooms, room.made_of, lambda real, choices: real in choices)
    if not len(partner) == len(real_rooms) == len(room.made_of):
        return ()
    return tuple(real_rooms[partner[position]] for position in range(len(room.made_of)))


def housed(school: School, block: Block, lock: RoomLock) -> Block:
    """A virtual room whose real rooms are still open is left to the solver, under the lock's rule."""
    room = school.rooms[lock.rule.rooms[0]]
    parts = in_set_order(room, lock.real_rooms)
    return replace(block, room=room.id, room_parts=parts) if parts or not room.made_of else block


def rules_still_needed(school: School, locks: list[RoomLock]) -> Iterator[Rule]:
    """A pin's room needs no rule of its own where the school's rules offer the lesson that room anyway."""
    choices = Context(school).room_choices if locks else {}
    for lock in locks:
        if lock.lesson not in choices or lock.rule.rooms[0] not in choices[lock.lesson].rooms:
            yield lock.rule
