"""What might be tried against one cause. Whether it works is for `fixes` to find out."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from enum import IntEnum
from itertools import islice
from typing import NamedTuple

from tuisched.explain.cause import Cause
from tuisched.explain.changes import AddPeriod, Change, Free, HandOver, Rehouse, Reshape, Soften, Unpin
from tuisched.explain.facts import Facts
from tuisched.explain.grounds import SPREAD, is_availability
from tuisched.explain.parts import Parts
from tuisched.explain.tiling import finer, with_pins
from tuisched.model.rule import Rule, Target
from tuisched.model.timetable import Block
from tuisched.model.week import Slot
from tuisched.rules.conditions import IMPLIED
from tuisched.solve.options import ShouldStop

MOST_ALTERNATIVES = 3
MOST_SPLITS_TRIED = 12
LONGEST_JOINED = 4


class Style(IntEnum):
    """From the least to the most that it asks of a school."""

    UNPIN = 0
    REBLOCK = 1
    FREE = 2
    EASE = 3
    REHOUSE = 4
    HAND_OVER = 5
    ADD_PERIOD = 6
    UNSPREAD = 7
    CUT = 8


class Remedy(NamedTuple):
    style: Style
    changes: tuple[Change, ...]
    """A `Soften` here is only for the trial: the timetable found then shows how much has to give."""


def remedies(facts: Facts, cause: Cause, should_stop: ShouldStop) -> list[Remedy]:
    """By style, and within a style the likeliest first."""
    pins = [ground for ground in cause.grounds if isinstance(ground, Block)]
    rules = [ground for ground in cause.grounds if isinstance(ground, Rule)]
    found = [Remedy(Style.UNPIN, (Unpin(pin),)) for pin in pins[:MOST_ALTERNATIVES]]
    found += (Remedy(Style.FREE, changes) for changes in _called_in(facts, cause))
    found += _softened(Style.FREE, [rule for rule in rules if is_availability(rule)], cause)
    found += _softened(Style.EASE, [rule for rule in rules if not is_availability(rule) and rule != SPREAD], cause)
    found += _softened(Style.UNSPREAD, [rule for rule in rules if rule == SPREAD], cause)
    others = {
        Style.REBLOCK: _reblocked(facts, cause, should_stop),
        Style.REHOUSE: _rehoused(facts, cause),
        Style.HAND_OVER: _handed_over(facts, cause),
        Style.ADD_PERIOD: _longer_days(facts, cause),
        Style.CUT: _cut(facts, cause),
    }
    found += (Remedy(style, tuple(changes)) for style, ways in others.items() for changes in islice(ways, 2) if changes)
    return sorted(found, key=lambda remedy: remedy.style)


def softenings(rules: list[Rule], cause: Cause) -> tuple[Change, ...]:
    """The need for enough seats holds for the whole school, and is softened only for the cause's lessons."""
    seats = Rule(IMPLIED, "room-capacity")
    return tuple(Soften(rule, tuple(sorted(cause.lessons)) if rule == seats else ()) for rule in rules)


def _softened(style: Style, rules: list[Rule], cause: Cause) -> list[Remedy]:
    """Each of a few is an alternative. Many are softened at once, and the solver chooses among them."""
    changes = softenings(rules, cause)
    if len(changes) > MOST_ALTERNATIVES:
        return [Remedy(style, changes)]
    return [Remedy(style, (change,)) for change in changes]


def _called_in(facts: Facts, cause: Cause) -> Iterator[tuple[Change, ...]]:
    """Where teachers are too few at some time: those who miss least of that day, and teach most of the classes."""
    day = {slot for slot in facts.week.slots if any(slot.day == other.day for other in cause.times)}
    rules = (ground for ground in cause.grounds if isinstance(ground, Rule) and is_availability(ground))
    away = {rule.scope[0][0]: rule.when for rule in rules if rule.scope[0][0].kind == "teacher" and rule.when & day}
    load = Counter(Target("teacher", one) for each in cause.lessons for one in facts.school.lessons[each].teachers)
    ranked = sorted(away, key=lambda teacher: (len(away[teacher] & day), -load[teacher]))
    yield from ((Free(teacher, away[teacher] & cause.times),) for teacher in ranked[: MOST_ALTERNATIVES - 1])


def _reblocked(facts: Facts, cause: Cause, should_stop: ShouldStop) -> Iterator[list[Change]]:
    def as_blocks(lesson: int, blocks: tuple[int, ...]) -> Change:
        return Reshape(lesson, facts.school.lessons[lesson].hours, blocks)

    lessons = sorted(cause.lessons, key=lambda lesson: -max(facts.loose(lesson), default=0))
    cuts = (
        (lesson, with_pins(facts, lesson, way))
        for lesson in lessons
        for way in finer(facts, lesson, facts.loose(lesson))
    )
    if cause.splits:
        yield [as_blocks(*split) for split in cause.splits]
    elif cause.kind == "start":
        yield [as_blocks(*cut) for cut in islice(cuts, 1)]
    elif cause.kind == "days" and len(lessons) == 1 and (count := len(facts.loose(lessons[0])) - 1) > 0:
        each, more = divmod(sum(facts.loose(lessons[0])), count)
        if each + bool(more) <= LONGEST_JOINED:
            yield [as_blocks(lessons[0], with_pins(facts, lessons[0], [each + 1] * more + [each] * (count - more)))]
    elif cause.kind == "conflict":
        parts = Parts(facts, should_stop)
        helpful = (cut for cut in islice(cuts, MOST_SPLITS_TRIED) if parts.possible(lessons, blocks=dict([cut])))
        yield [as_blocks(*cut) for cut in islice(helpful, 1)]


def _rehoused(facts: Facts, cause: Cause) -> Iterator[list[Change]]:
    school = facts.school
    own = [
        school.lessons[each]
        for each in sorted(cause.lessons)
        if facts.context.own_rooms(school.lessons[each]) is not None
    ]
    if cause.kind == "room" and own:
        size, listed = school.size_of(own[0]), facts.context.own_rooms(own[0]) or ()
        tags = {tag for room in listed for tag in school.rooms[room].tags}
        large = [room for room in school.rooms.values() if room.id not in listed and not 0 < room.capacity < size]
        if listed and large:
            yield [Rehouse(own[0].id, min(large, key=lambda room: (tags.isdisjoint(room.tags), room.capacity)).id)]
        yield [Rehouse(own[0].id, None)]
    elif own and cause.owner and cause.owner.kind == "rooms":
        yield [Rehouse(min(own, key=lambda lesson: _miss(lesson.hours, cause.short)).id, None)]


def _miss(hours: int, short: int) -> tuple[bool, int]:
    """Lowest for the smallest lesson that makes up the shortfall, or else the largest."""
    return hours < short, abs(hours - short)


def _handed_over(facts: Facts, cause: Cause) -> Iterator[list[Change]]:
    """To a colleague who teaches the subject already, and has the time."""
    school = facts.school
    if not (cause.owner and cause.owner.kind == "teacher" and isinstance(giver := cause.owner.ref, int)):
        return
    ways = []
    for teacher in school.teachers.values():
        own = school.lessons_of_teacher[teacher.id]
        week = (facts.everything & ~facts.mask(teacher.unavailable)).bit_count()
        spare = min(week, week if teacher.max_hours is None else teacher.max_hours) - sum(each.hours for each in own)
        subjects = {each.subject for each in own}
        for lesson in map(school.lessons.__getitem__, sorted(cause.lessons)):
            if lesson.subject in subjects and teacher.id not in lesson.teachers and lesson.hours <= spare:
                ways.append((_miss(lesson.hours, cause.short), -spare, lesson.id, teacher.id))
    if ways:
        *_, number, taker = min(ways)
        yield [HandOver(number, giver, taker)]


def _longer_days(facts: Facts, cause: Cause) -> Iterator[list[Change]]:
    """On the shorter days, and then on those that most teachers stay to the end of."""
    week, teachers = facts.week, facts.school.teachers.values()
    of_class = cause.owner and cause.owner.kind == "class" and cause.kind in ("overload", "blocks")
    if of_class and not cause.grounds and cause.short <= len(week.teaching_days):
        away = {day: sum(week.slots_of(day)[-1] in each.unavailable for each in teachers) for day in week.teaching_days}
        sizes = {day: len(week.slots_of(day)) for day in away}
        # A day much shorter than the rest, such as Friday, is short for a reason.
        days = [day for day in sizes if sizes[day] >= max(sizes.values()) - 1]
        days.sort(key=lambda day: (cause.kind == "blocks" and sizes[day] % 2 == 0, sizes[day], away[day]))
        yield [AddPeriod(Slot(day, len(week.days[day].periods))) for day in days[: cause.short]]


def _cut(facts: Facts, cause: Cause) -> Iterator[list[Change]]:
    """Periods off the longest lessons, and so as far as can be off the same subject in every class."""
    if cause.kind not in ("overload", "competing", "blocks", "days"):
        return
    lessons = facts.school.lessons
    loose = {lesson: facts.loose(lesson) for lesson in sorted(cause.lessons) if facts.loose(lesson)}
    cut: dict[int, list[int]] = {}
    # Half at a time, since a shorter block may fit where a longer one did not.
    for _ in range(min((cause.short + 1) // 2, sum(map(sum, loose.values())))):
        lesson = max(loose, key=lambda each: (sum(loose[each]), -lessons[each].subject))
        blocks = cut[lesson] = loose[lesson]
        blocks[-1 if blocks[-1] == 1 or cause.kind == "days" else 0] -= 1
        blocks[:] = sorted(filter(None, blocks), reverse=True)
    shapes = {lesson: with_pins(facts, lesson, blocks) for lesson, blocks in cut.items()}
    yield [Reshape(lesson, sum(blocks), blocks if lessons[lesson].blocks else ()) for lesson, blocks in shapes.items()]
