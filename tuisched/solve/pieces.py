"""Cuts lessons into pieces, with a variant for each choice of teacher, combined room and split."""

from __future__ import annotations

from collections.abc import Sequence

from tuisched.model.entities import Lesson
from tuisched.model.school import School
from tuisched.model.timetable import Block
from tuisched.rules.context import Context
from tuisched.rules.kinds.amounts import blocks_per_day
from tuisched.solve.problem import Choice, Piece, Problem


def add_pieces(
    problem: Problem, context: Context, lesson: Lesson, pins: Sequence[Block], kept: Sequence[Block], *, may_split: bool
) -> None:
    school, pieces = problem.school, problem.pieces
    # Longer blocks than the solver would make were joined by hand, and stay so while they are to be kept.
    joined = [block for block in kept if block.length > 2 and not lesson.blocks]
    if sum(block.length for block in (*pins, *joined)) > lesson.hours:
        joined = []
    lengths = [block.length for block in joined] + lengths_left(lesson, [*pins, *joined])
    splits = min(lengths.count(2), _spare_blocks(school, lesson, len(pins) + len(lengths))) if may_split else 0
    variants = []
    for teacher in _teachers(lesson, pins):
        for combined in _combined_rooms(context, lesson):
            first = len(pieces)
            pieces += [Piece(lesson.id, pin.length, teacher, combined, pin) for pin in pins]
            pieces += [Piece(lesson.id, length, teacher, combined) for length in lengths]
            whole, halves = range(first, len(pieces)), len(pieces)
            doubles = [number for number in whole if pieces[number].length == 2 and not pieces[number].pin]
            pieces += [Piece(lesson.id, 1, teacher, combined, split=True) for _ in range(2 * splits)]
            for count in range(splits + 1):
                unsplit = (number for number in whole if number not in doubles[:count])
                variants.append((*unsplit, *range(halves, halves + 2 * count)))
    if len(variants) > 1:
        problem.choices.append(Choice(lesson.id, tuple(variants), splits + 1))


def lengths_left(lesson: Lesson, placed: Sequence[Block]) -> list[int]:
    """The blocks that a lesson still needs, longest first."""
    hours = max(0, lesson.hours - sum(block.length for block in placed))
    if not lesson.blocks:
        return [2] * (hours // 2) + [1] * (hours % 2)
    pattern = sorted(lesson.blocks, reverse=True)
    for block in placed:
        if block.length in pattern:
            pattern.remove(block.length)
    lengths: list[int] = []
    for length in pattern:
        if sum(lengths) + length <= hours:
            lengths.append(length)
    return lengths


def _spare_blocks(school: School, lesson: Lesson, count: int) -> int:
    if not school.settings.spread_blocks:
        return lesson.hours
    return max(0, blocks_per_day(school, lesson.id) * len(school.week.teaching_days) - count)


def _teachers(lesson: Lesson, pins: Sequence[Block]) -> Sequence[int | None]:
    pinned = [pin.teacher for pin in pins if pin.teacher in lesson.teacher_options]
    return pinned[:1] or lesson.teacher_options or (None,)


def _combined_rooms(context: Context, lesson: Lesson) -> Sequence[int | None]:
    """Each combined room that the lesson may use, and None for all of its ordinary ones."""
    choice, rooms = context.room_choices[lesson.id], context.school.rooms
    combined = [room for room in choice.rooms if rooms[room].made_of]
    return combined if choice.required and 0 < len(combined) == len(choice.rooms) else [None, *combined]
