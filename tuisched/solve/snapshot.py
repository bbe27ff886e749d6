"""A timetable in the kernel's terms."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from tuisched.model.timetable import Block
from tuisched.solve.kernel.state import BANNED, NONE
from tuisched.solve.layout import Layout
from tuisched.solve.problem import Choice, Placement, Problem
from tuisched.solve.tables import filled, table


@dataclass(frozen=True)
class Snapshot:
    missing: int
    soft: int
    start: array[int]
    held: array[int]
    variant: array[int]

    @property
    def rank(self) -> tuple[int, int]:
        return self.missing, self.soft

    def placements(self, layout: Layout) -> list[Placement]:
        s = layout.fixed
        return [
            Placement(
                layout.order[piece],
                self.start[unit] + s.offset[piece],
                tuple(
                    layout.option_rooms[self.held[need]] for need in range(s.need_from[piece], s.need_from[piece + 1])
                ),
            )
            for piece, unit in enumerate(s.unit_of)
            if self.start[unit] != NONE
        ]


def snapshot_of(layout: Layout, placements: Iterable[Placement], variants: Iterable[int]) -> Snapshot:
    """Unjudged, and without the placements whose start or rooms are not open to them."""
    s = layout.fixed
    start, held = filled(s.units, NONE), table(s.options_from)
    refused = set()
    for number, slot, rooms in placements:
        piece = layout.position[number]
        unit, begins = s.unit_of[piece], slot - s.offset[piece]
        if begins < 0 or s.start_cost[unit * s.slots + begins] >= BANNED or start[unit] not in (NONE, begins):
            refused.add(unit)
        start[unit] = begins
        for at, need in enumerate(range(s.need_from[piece], s.need_from[piece + 1])):
            wanted = rooms[at] if at < len(rooms) else None
            options = range(s.options_from[need], s.options_to[need])
            open_now = [option for option in options if s.room_cost[s.option_costs[option] + slot] < BANNED]
            same = [option for option in open_now if layout.option_rooms[option] == wanted]
            if open_now:
                held[need] = (same or open_now)[0]
            else:
                refused.add(unit)
    for unit in range(s.units):
        if unit in refused or any(
            start[unit] + s.offset[piece] >= s.slots for piece in range(s.piece_from[unit], s.piece_from[unit + 1])
        ):
            start[unit] = NONE
    return Snapshot(BANNED, BANNED, start, held, table(variants))


def snapshot_of_blocks(layout: Layout, blocks: Mapping[int, Sequence[Block]], fallback: Sequence[int]) -> Snapshot:
    """Unpinned blocks, by lesson, given to the pieces that they fit. `fallback` has variants for lessons without."""
    problem, position = layout.problem, layout.problem.school.week.position
    variants = [
        _variant_for(problem, choice, blocks[choice.lesson]) if choice.lesson in blocks else variant
        for choice, variant in zip(problem.choices, fallback, strict=True)
    ]
    in_use = {
        choice.lesson: choice.variants[variant] for choice, variant in zip(problem.choices, variants, strict=True)
    }
    left = {lesson: [block for block in own if block.start in position] for lesson, own in blocks.items()}
    placements = []
    for number, piece in enumerate(problem.pieces):
        if not piece.pin and number in in_use.get(piece.lesson, (number,)):
            own = left.get(piece.lesson, [])
            if block := next((block for block in own if block.length == piece.length), None):
                own.remove(block)
                placements.append(Placement(number, position[block.start], block.rooms))
    return snapshot_of(layout, placements, variants)


def _variant_for(problem: Problem, choice: Choice, blocks: Sequence[Block]) -> int:
    def likeness(variant: int) -> tuple[int, int]:
        left, periods = list(blocks), 0
        for piece in (problem.pieces[number] for number in choice.variants[variant]):
            if (
                not piece.pin
                and piece.starts
                and (block := next((each for each in left if each.length == piece.length), None))
            ):
                left.remove(block)
                periods += piece.length * (1 + (block.teacher == piece.teacher) + (block.room == piece.combined_room))
        return periods, -(variant % choice.depth)

    return max(range(len(choice.variants)), key=likeness)
