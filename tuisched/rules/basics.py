"""What every timetable must keep, whatever its rules: no clashes, and blocks that fit their lesson and day."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations

from tuisched.language import PERIODS, listing, tr
from tuisched.model.naming import block_name, lesson_name, span_name
from tuisched.model.school import School
from tuisched.model.timetable import Block
from tuisched.model.week import Slot
from tuisched.rules.context import Context
from tuisched.rules.violation import Violation


def clashes_between(school: School, one: Block, other: Block) -> Iterator[Violation]:
    slots = school.slots_of(other)
    shared = [slot for slot in school.slots_of(one) if slot in slots]
    if not shared:
        return
    teachers = [number for number in school.teachers_of(one) if number in school.teachers_of(other)]
    students = school.students[one.lesson] & school.students[other.lesson]
    rooms = [number for number in one.real_rooms if number in other.real_rooms]
    if not (teachers or students or rooms or one.lesson == other.lesson):
        return
    time, first, second = (
        span_name(school.week, shared),
        lesson_name(school, one.lesson),
        lesson_name(school, other.lesson),
    )
    if teachers:
        who = listing(school.teachers[number].name for number in teachers)
        message = tr(
            f"{who} cannot teach both {first} and {second} on {time}.",
            f"{who} tidak bisa mengajar {first} dan {second} sekaligus pada {time}.",
        )
        yield Violation("teacher-clash", message, (one, other))
    if students or not (teachers or rooms):
        message = tr(
            f"{first} and {second} have the same students on {time}.",
            f"{first} dan {second} diikuti siswa yang sama pada {time}.",
        )
        yield Violation("class-clash", message, (one, other))
    if rooms:
        where = school.rooms[rooms[0]].name
        message = tr(
            f"{where} cannot hold both {first} and {second} on {time}.",
            f"{where} tidak bisa dipakai {first} dan {second} sekaligus pada {time}.",
        )
        yield Violation("room-clash", message, (one, other))


def clashes(school: School, blocks: Sequence[Block]) -> Iterator[Violation]:
    running: dict[Slot, list[int]] = {}
    for position, block in enumerate(blocks):
        for slot in school.slots_of(block):
            running.setdefault(slot, []).append(position)
    suspects: set[tuple[int, int]] = set()
    for positions in running.values():
        suspects.update(_sharing(school, blocks, positions))
    for one, other in sorted(suspects):
        yield from clashes_between(school, blocks[one], blocks[other])


def _sharing(school: School, blocks: Sequence[Block], positions: list[int]) -> Iterable[tuple[int, int]]:
    """The pairs to look at among blocks that run at once: none, where nothing is used twice."""
    here = [blocks[position] for position in positions]
    for uses in (
        [school.teachers_of(block) for block in here],
        [school.students[block.lesson] for block in here],
        [block.real_rooms for block in here],
        [(block.lesson,) for block in here],
    ):
        if len(set().union(*uses)) < sum(map(len, uses)):
            return combinations(positions, 2)
    return ()


def lesson_faults(context: Context, number: int, blocks: Sequence[Block]) -> Iterator[Violation]:
    school = context.school
    lesson = school.lessons[number]
    for block in blocks:
        if fault := _block_fault(context, block):
            yield Violation("block", fault, (block,))
    placed = sum(block.length for block in blocks)
    if placed > lesson.hours:
        name, has = lesson_name(school, number), PERIODS(placed)
        message = tr(
            f"{name} is placed for {has}, and needs only {lesson.hours}.",
            f"{name} dijadwalkan {has}, padahal hanya perlu {lesson.hours}.",
        )
        yield Violation("lesson", message, tuple(blocks), placed - lesson.hours)
    elif lesson.blocks and not _among(tuple(block.length for block in blocks), lesson.blocks):
        name, pattern = lesson_name(school, number), "+".join(map(str, lesson.blocks))
        message = tr(f"{name} is to be taught in blocks of {pattern}.", f"{name} harus diajarkan dalam blok {pattern}.")
        yield Violation("lesson", message, tuple(blocks))
    if lesson.teacher_options and len({block.teacher for block in blocks} - {None}) > 1:
        name = lesson_name(school, number)
        message = tr(f"{name} must keep one teacher all week.", f"{name} harus diampu guru yang sama sepanjang minggu.")
        yield Violation("lesson", message, tuple(blocks))


def _among(lengths: tuple[int, ...], asked: tuple[int, ...]) -> bool:
    return lengths == asked or Counter(lengths) <= Counter(asked)


def _block_fault(context: Context, block: Block) -> str:
    school = context.school
    lesson = school.lessons[block.lesson]
    if len(school.slots_of(block)) < block.length:
        name, needs = block_name(school, block), PERIODS(block.length)
        return tr(
            f"{name} needs {needs}, and the day does not have them there.",
            f"{name} memerlukan {needs}, dan sisa hari itu tidak cukup.",
        )
    if block.length > 1 and not school.settings.cross_breaks and school.week.crosses_break(block.start, block.length):
        name = block_name(school, block)
        return tr(f"{name} runs across a break.", f"{name} terpotong istirahat.")
    if block.teacher is not None and block.teacher not in lesson.teacher_options:
        name, who = block_name(school, block), school.teachers[block.teacher].name
        return tr(f"{who} is not one of the teachers for {name}.", f"{who} bukan salah satu guru untuk {name}.")
    if block.room is None:
        return ""
    room, allowed = school.rooms[block.room], context.own_rooms(lesson)
    if allowed is not None and room.id not in allowed:
        name = block_name(school, block)
        return tr(
            f"{room.name} is not one of the rooms for {name}.", f"{room.name} bukan salah satu ruang untuk {name}."
        )
    if (room.made_of or block.room_parts) and not _takes_one_of_each(block.room_parts, room.made_of):
        name = block_name(school, block)
        return tr(
            f"{name} does not have all the rooms that make up {room.name}.",
            f"{name} tidak mendapat semua ruang yang membentuk {room.name}.",
        )
    return ""


def _takes_one_of_each(parts: tuple[int, ...], sets: tuple[tuple[int, ...], ...]) -> bool:
    return len(set(parts)) == len(parts) == len(sets) and all(
        part in rooms for part, rooms in zip(parts, sets, strict=True)
    )
