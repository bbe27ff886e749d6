"""The pins and placements that still hold after an import."""

from __future__ import annotations

from dataclasses import replace

from tuisched.model.plan import Plan
from tuisched.model.school import School
from tuisched.model.timetable import Block, Timetable, in_order
from tuisched.model.week import Slot
from tuisched.project.editing.refit import with_school
from tuisched.rules.checker import Trial, violations

_MOST_ROUNDS = 30


def surviving_timetable(old: Plan, school: School, incoming: Timetable, *, replaces: bool) -> Timetable:
    """`incoming` is the source's whole timetable if it `replaces` the old one, and otherwise its pins."""
    if not old.timetable:
        return incoming
    earlier = {(block.lesson, block.start) for block in old.timetable}
    # The old school, knowing also of whatever is new, so that only real changes count as changes.
    lists = ("teachers", "classes", "subjects", "rooms", "lessons")
    both = replace(old.school, **{name: {**getattr(school, name), **getattr(old.school, name)} for name in lists})  # type: ignore[arg-type]
    blocks = with_school(Plan(both, incoming if replaces else old.timetable), school).timetable
    carried = {block for block in blocks if (block.lesson, block.start) in earlier}
    if not replaces:
        pinned = {_place(block) for block in incoming}
        placed = {_place(block): block for block in blocks}
        pins = [_with_choices(pin, placed.get(_place(pin))) for pin in incoming]
        blocks = (*pins, *(block for block in blocks if _place(block) not in pinned))
        carried = {block for block in carried if _place(block) not in pinned}
    return in_order(_without_new_faults(old, school, list(blocks), carried, beside_new=not replaces))


def _place(block: Block) -> tuple[int, Slot, int]:
    return block.lesson, block.start, block.length


def _with_choices(pin: Block, placed: Block | None) -> Block:
    """A pin on a block that is there already keeps that block's room and teacher, unless it names its own."""
    if placed and pin.room is None:
        pin = replace(pin, room=placed.room, room_parts=placed.room_parts)
    return replace(pin, teacher=placed.teacher) if placed and pin.teacher is None else pin


def _without_new_faults(
    old: Plan, school: School, blocks: list[Block], carried: set[Block], *, beside_new: bool
) -> list[Block]:
    """Takes off carried blocks that break a must which they did not break before. Pins give way last."""
    known = {
        (fault.kind, _place(block))
        for fault in violations(old.school, old.timetable)
        if fault.must
        for block in fault.blocks
    }
    for _ in range(_MOST_ROUNDS):
        trial, gone = Trial(school, tuple(blocks)), set[Block]()
        for fault in violations(school, tuple(blocks)):
            suspects = [block for block in fault.blocks if block in carried]
            is_new = fault.must and any((fault.kind, _place(block)) not in known for block in fault.blocks)
            if is_new and suspects and gone.isdisjoint(suspects) and (beside_new or len(suspects) == len(fault.blocks)):
                gone.add(min(suspects, key=lambda each: (each.pinned, trial.effect([each]).hard_change, each.length)))
        if not gone:
            break
        blocks = [block for block in blocks if block not in gone]
    return blocks
