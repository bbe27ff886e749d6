"""Placing, pinning and clearing single blocks, and changing their rooms."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from tuisched.model.entities import Lesson
from tuisched.model.plan import Plan
from tuisched.model.timetable import Block
from tuisched.model.week import Slot, Week
from tuisched.project.proposal import Bench, Proposal
from tuisched.project.seating import in_room
from tuisched.rules.conditions import conditions_of


def hours_left(lesson: Lesson, placed: Sequence[Block]) -> int:
    return max(0, lesson.hours - sum(block.length for block in placed))


def lengths_left(lesson: Lesson, placed: Sequence[Block]) -> list[int]:
    """The lengths that the lesson's next block may have, the longest first."""
    left = hours_left(lesson, placed)
    lengths = Counter(lesson.blocks) - Counter(block.length for block in placed) if lesson.blocks else (2, 1)
    return sorted((length for length in lengths if length <= left), reverse=True)


def starts_covering(week: Week, slot: Slot, length: int) -> Iterator[Slot]:
    """The slot itself, then the earlier starts from which a block still reaches it. All fit the day."""
    day = week.slots_of(slot.day)
    at = day.index(slot)
    return (day[start] for start in range(min(at, len(day) - length), max(-1, at - length), -1))


def new_blocks(bench: Bench, first: Block) -> tuple[Block, ...]:
    """The block, and one of each lesson that must start with it and has none there yet."""
    blocks = [first]
    for number in bench.tied_lessons(first.lesson):
        placed = bench.placed.get(number, ())
        lengths = lengths_left(bench.school.lessons[number], placed)
        if lengths and all(block.start != first.start for block in placed):
            length = first.length if first.length in lengths else lengths[0]
            blocks.append(Block(number, first.start, length, pinned=first.pinned))
    return tuple(blocks)


def placing(
    bench: Bench, lesson: int, length: int, slot: Slot, *, teacher: int | None = None, room: int | None = None
) -> Proposal:
    """A pinned block over the slot. Starting there is best; it starts earlier only if it has to."""
    school = bench.school
    chosen = teacher if teacher in school.lessons[lesson].teacher_options else None
    refusals = []
    for start in list(starts_covering(school.week, slot, length)) or [slot]:
        proposal = bench.propose((), new_blocks(bench, Block(lesson, start, length, room, chosen, pinned=True)))
        if room is not None and room not in proposal.add[0].rooms:
            first, *partners = proposal.add
            proposal = bench.judge((), (_moved_into(bench, first, room, partners), *partners))
        if chosen is not None and proposal.add[0].teacher != chosen:
            proposal = bench.judge((), (replace(proposal.add[0], teacher=chosen), *proposal.add[1:]))
        if proposal.possible:
            return proposal
        refusals.append(proposal)
    return refusals[0]


def room_changes(bench: Bench, block: Block) -> list[Proposal]:
    """One for each other room that the lesson allows, or each of the school's if it names none. Best first."""
    school = bench.school
    choice = conditions_of(school).context.room_choices[block.lesson]
    rooms = choice.rooms if choice.required else dict.fromkeys((*choice.rooms, *school.rooms))
    moved = [_moved_into(bench, block, room) for room in rooms if room != block.room]
    if block.room is not None and not choice.required:
        moved.append(replace(block, room=None, room_parts=()))
    return sorted((bench.judge([block], [each]) for each in moved), key=lambda proposal: proposal.badness)


def pinned(plan: Plan, blocks: Collection[Block], pin: bool) -> Plan:
    chosen = set(blocks)
    return replace(plan, timetable=tuple(replace(b, pinned=pin) if b in chosen else b for b in plan.timetable))


def cleared(plan: Plan, blocks: Collection[Block]) -> Plan:
    chosen = set(blocks)
    return replace(plan, timetable=tuple(block for block in plan.timetable if block not in chosen))


def _moved_into(bench: Bench, block: Block, room: int, add: Sequence[Block] = ()) -> Block:
    taken = {number for other in bench.beside(block, [block], add) for number in other.real_rooms}
    return in_room(bench.school, block, room, taken)
