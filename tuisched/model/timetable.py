"""Placed lessons."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from tuisched.model.week import Slot


@dataclass(frozen=True, slots=True)
class Block:
    """Periods of one lesson in a row. A pin holds its time, and its room and teacher once it has them."""

    lesson: int
    start: Slot
    length: int
    room: int | None = None
    teacher: int | None = None  # the one chosen from the lesson's `teacher_options`
    pinned: bool = False
    room_parts: tuple[int, ...] = ()  # the real rooms taken, where `room` is a combined one

    @property
    def rooms(self) -> tuple[int, ...]:
        return () if self.room is None else (self.room, *self.room_parts)

    @property
    def real_rooms(self) -> tuple[int, ...]:
        """Those that no other block can use meanwhile. A combined room can, where its sets leave a choice."""
        return self.room_parts or self.rooms


Timetable = tuple[Block, ...]


def in_order(blocks: Iterable[Block]) -> Timetable:
    """The one order in which timetables are kept, so that equal ones compare equal."""
    return tuple(sorted(blocks, key=lambda block: (block.start, block.lesson, block.length)))


def by_lesson(blocks: Iterable[Block]) -> dict[int, list[Block]]:
    found: dict[int, list[Block]] = {}
    for block in blocks:
        found.setdefault(block.lesson, []).append(block)
    return found
