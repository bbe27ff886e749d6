"""The musts of a school, each with the rule or pin that it comes from, and where they leave each lesson room.

A set of slots is an int, as in `solve.problem`. Whatever takes `lifted` answers as if those grounds were not there.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

from tuisched.explain.cause import Ground
from tuisched.explain.grounds import NO_CROSSING
from tuisched.model.plan import Plan
from tuisched.model.rule import Rule
from tuisched.model.timetable import Block, by_lesson
from tuisched.model.week import Slot, Times
from tuisched.rules.checker import live_blocks
from tuisched.rules.conditions import Condition, conditions_of
from tuisched.rules.primitives import Load, Member, Primitive, RoomCost, TimeCost
from tuisched.solve.pieces import lengths_left
from tuisched.solve.problem import bits

Lifted = frozenset[Ground]
NOTHING: Lifted = frozenset()


class Must(NamedTuple):
    condition: Condition
    primitive: Primitive


class Ban(NamedTuple):
    ground: Ground
    member: Member
    slots: int
    starts_only: bool = False


def union(masks: Iterable[int]) -> int:
    whole = 0
    for mask in masks:
        whole |= mask
    return whole


def covering(starts: int, length: int) -> int:
    return union(starts << offset for offset in range(length))


class Facts:
    def __init__(self, plan: Plan) -> None:
        self.plan, self.school, self.week = plan, plan.school, plan.school.week
        self.conditions = conditions_of(plan.school)
        self.context = self.conditions.context
        self.placed = by_lesson(live_blocks(plan.school, plan.timetable))
        self.pins = by_lesson(block for own in self.placed.values() for block in own if block.pinned)
        self.everything = (1 << len(self.week.slots)) - 1
        self.days = [self.mask(frozenset(self.week.slots_of(day))) for day in range(len(self.week.days))]
        self._starts: dict[tuple[int, int], dict[int | None, int]] = {}
        self._lengths: dict[int, list[int]] = {}
        self._fitting: dict[tuple[int, bool], int] = {}
        self._bans: dict[int, list[Ban]] = {}
        self._loose_reaches: dict[tuple[int, int | None], int] = {}

    def mask(self, slots: Iterable[Slot]) -> int:
        position = self.week.position
        return sum(1 << position[slot] for slot in slots if slot in position)

    def times(self, mask: int) -> Times:
        return frozenset(self.week.slots[at] for at in bits(mask))

    @cached_property
    def musts(self) -> list[Must]:
        # Of the wishes, only those with options can have a part that is a must.
        binding = (each for each in self.conditions.all if each.rule.must or each.rule.options)
        return [
            Must(each, primitive)
            for each in binding
            for primitive in each.kind.translate(self.context, each.rule, each.group)
            if primitive.weight is None
        ]

    @cached_property
    def loads(self) -> list[tuple[Condition, Load]]:
        return [(condition, each) for condition, each in self.musts if isinstance(each, Load)]

    @cached_property
    def room_bans(self) -> dict[int, list[tuple[Rule, RoomCost]]]:
        found: dict[int, list[tuple[Rule, RoomCost]]] = {}
        for condition, each in self.musts:
            if isinstance(each, RoomCost) and each.member.teacher is None:
                found.setdefault(each.member.lesson, []).append((condition.rule, each))
        return found

    @cached_property
    def _time_bans(self) -> dict[int, list[Ban]]:
        found: dict[int, list[Ban]] = {}
        masks: dict[Times, int] = {}
        for condition, each in self.musts:
            if isinstance(each, TimeCost):
                if each.times not in masks:
                    masks[each.times] = self.mask(each.times)
                ban = Ban(condition.rule, each.member, masks[each.times], each.starts_only)
                found.setdefault(each.member.lesson, []).append(ban)
        return found

    def bans(self, lesson: int) -> list[Ban]:
        """What keeps the lesson's unpinned blocks out of some times."""
        if lesson not in self._bans:
            self._bans[lesson] = [*self._time_bans.get(lesson, ()), *(self._pin_bans(lesson) if self.pins else ())]
        return self._bans[lesson]

    @cached_property
    def _pins_of(self) -> dict[tuple[str, int], list[Block]]:
        found: dict[tuple[str, int], list[Block]] = {}
        for pin in (pin for own in self.pins.values() for pin in own):
            holders = [("teacher", number) for number in self.school.teachers_of(pin)]
            for holder in (*holders, *(("room", number) for number in pin.rooms)):
                found.setdefault(holder, []).append(pin)
        return found

    def _pin_bans(self, number: int) -> Iterator[Ban]:
        lesson, anyway = self.school.lessons[number], Member(number)
        rivals = sorted(self.context.classmates(number) | {number})
        held = [(anyway, pin) for rival in rivals for pin in self.pins.get(rival, ())]
        for teacher in lesson.teachers + lesson.teacher_options:
            member = anyway if teacher in lesson.teachers else Member(number, teacher)
            held += [(member, pin) for pin in self._pins_of.get(("teacher", teacher), ())]
        for room in filter(self.is_exclusive, self.context.room_choices[number].rooms):
            held += [(Member(number, room=room), pin) for pin in self._pins_of.get(("room", room), ())]
        return (Ban(pin, member, self.mask(self.school.slots_of(pin))) for member, pin in dict.fromkeys(held))

    def grounds(self, lessons: Iterable[int]) -> list[Ground]:
        """All that narrows these lessons' times and rooms."""
        found: list[Ground] = [] if self.school.settings.cross_breaks else [NO_CROSSING]
        for lesson in lessons:
            found += (ban.ground for ban in self.bans(lesson))
            found += (rule for rule, _ in self.room_bans.get(lesson, ()))
        return list(dict.fromkeys(found))

    def loose(self, lesson: int) -> list[int]:
        """The lengths of the blocks that are not pinned, as the solver would first cut them."""
        return lengths_left(self.school.lessons[lesson], self.pins.get(lesson, ()))

    def lengths(self, lesson: int) -> list[int]:
        """The lengths that its unpinned blocks may have. A block joined by hand may stay as long as it is."""
        if lesson not in self._lengths:
            loose = self.loose(lesson)
            longest = max([2, *(block.length for block in self.placed.get(lesson, ()) if not block.pinned)])
            fixed = self.school.lessons[lesson].blocks
            self._lengths[lesson] = sorted(set(loose) if fixed else range(1, min(longest, sum(loose)) + 1))
        return self._lengths[lesson]

    def pinned(self, lesson: int) -> int:
        return union(self.mask(self.school.slots_of(pin)) for pin in self.pins.get(lesson, ()))

    def rooms(self, lesson: int, lifted: Lifted = NOTHING) -> list[int | None]:
        """The rooms that it may have; None stands for needing none."""
        choice = self.context.room_choices[lesson]
        if not choice.required:
            return [None]
        bans = [cost.amounts for rule, cost in self.room_bans.get(lesson, ()) if not (lifted and rule in lifted)]
        return [room for room in choice.rooms if not any(ban.get(room) for ban in bans)]

    def is_exclusive(self, room: int | None) -> bool:
        """A combined room holds any number of blocks at once; only its parts do not."""
        return room is not None and not self.school.rooms[room].made_of

    def fitting(self, length: int, lifted: Lifted = NOTHING) -> int:
        """The starts that leave a block room in its day."""
        week, may_cross = self.week, self.school.settings.cross_breaks or NO_CROSSING in lifted
        if (length, may_cross) not in self._fitting:
            whole = (slot for slot in week.slots if len(week.covered(slot, length)) == length)
            fit = (slot for slot in whole if may_cross or not week.crosses_break(slot, length))
            self._fitting[length, may_cross] = self.mask(fit)
        return self._fitting[length, may_cross]

    def starts(self, lesson: int, length: int, lifted: Lifted = NOTHING, room: int | None = None) -> int:
        """Where an unpinned block may start, with any of its teachers, and in `room` or any of its rooms."""
        by_room = self._by_room(lesson, length, lifted) if lifted else self._usual_starts(lesson, length)
        return by_room.get(room, 0)

    def _usual_starts(self, lesson: int, length: int) -> dict[int | None, int]:
        if (lesson, length) not in self._starts:
            self._starts[lesson, length] = self._by_room(lesson, length, NOTHING)
        return self._starts[lesson, length]

    def _by_room(self, lesson: int, length: int, lifted: Lifted) -> dict[int | None, int]:
        """Under None are the starts in any room."""
        closed: dict[tuple[int | None, int | None], int] = {}
        for ground, (_, teacher, where), slots, starts_only in self.bans(lesson):
            if not (lifted and ground in lifted):
                barred = union(slots >> offset for offset in range(1 if starts_only else length))
                closed[teacher, where] = closed.get((teacher, where), 0) | barred
        anywhere = self.fitting(length, lifted) & ~closed.get((None, None), 0)
        found = dict.fromkeys(self.rooms(lesson, lifted), 0)
        for teacher in self.school.lessons[lesson].teacher_options or (None,):
            taught = anywhere & ~closed.get((teacher, None), 0)
            for where in found:
                found[where] |= taught & ~(closed.get((None, where), 0) | closed.get((teacher, where), 0))
        return {**found, None: union(found.values())}

    def loose_reach(self, lesson: int, lifted: Lifted = NOTHING, room: int | None = None) -> int:
        if not lifted and (lesson, room) in self._loose_reaches:
            return self._loose_reaches[lesson, room]
        found = union(covering(self.starts(lesson, length, lifted, room), length) for length in self.lengths(lesson))
        if not lifted:
            self._loose_reaches[lesson, room] = found
        return found

    def reach(self, lesson: int, lifted: Lifted = NOTHING) -> int:
        """The slots in which the lesson can run, its pins among them."""
        loose = self.loose_reach(lesson, lifted)
        return loose | self.pinned(lesson) if lesson in self.pins else loose

    def open_to(self, lesson: int, lifted: Lifted = NOTHING, room: int | None = None) -> int:
        """As `loose_reach`, with the periods that only the lengths of its blocks keep it from."""
        if not self.lengths(lesson):
            return 0
        return self.starts(lesson, 1, lifted, room) | self.loose_reach(lesson, lifted, room)

    def hours(self, lessons: Iterable[int]) -> int:
        return sum(self.school.lessons[lesson].hours for lesson in lessons)
