"""Checks for pins that break musts, and for musts that cannot hold whatever the other lessons do."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product

from tuisched.explain.cause import WHO, Cause, Ground, Wording
from tuisched.explain.facts import NOTHING, Facts, Lifted, union
from tuisched.explain.grounds import NO_CROSSING, because, deciding
from tuisched.explain.pools import Pool, ceilings, daily_supply, limit_of, pool_grounds
from tuisched.language import PERIODS, tr
from tuisched.model.naming import lesson_name
from tuisched.model.timetable import Block
from tuisched.rules.catalogue import KINDS
from tuisched.rules.checker import violations
from tuisched.rules.conditions import Condition
from tuisched.rules.kind import View
from tuisched.rules.kinds.apart import PairKind, rows_between
from tuisched.rules.kinds.together import MatchedKind
from tuisched.rules.primitives import MATCHED, Measure, Pair, Relation
from tuisched.rules.violation import Violation
from tuisched.solve.problem import bits

_LENGTH_LIMITS = (Measure.MAX_DAILY_PERIODS, Measure.MAX_SPAN, Measure.MAX_WEEKLY_PERIODS, Measure.MAX_RUN)
_BINDING = MATCHED | {Relation.BEFORE, Relation.MAX_DAYS_APART}
"""These hold two lessons near each other or in order. The rest only keep them apart, and so agree."""


def broken_by_pins(facts: Facts) -> Iterator[Cause]:
    school = facts.school
    pins = tuple(pin for own in facts.pins.values() for pin in own)
    for fault in violations(school, pins) if pins else ():
        if fault.must and fault.blocks and not _may_yet_be_mended(facts, fault):
            grounds: list[Ground] = [*fault.blocks, *([fault.rule] if fault.rule else [])]
            if fault.kind == "block" and not school.settings.cross_breaks:
                grounds += [NO_CROSSING] * school.week.crosses_break(fault.blocks[0].start, fault.blocks[0].length)
            if fault.kind.endswith("clash"):
                opening = tr("Two pins clash", "Dua kunci bentrok")
            else:
                opening = tr("A pin breaks a must", "Ada kunci yang melanggar keharusan")
            lessons = frozenset(block.lesson for block in fault.blocks)
            yield Cause("pins", Wording(f"{opening}: {fault.message}"), lessons, tuple(grounds))


def _may_yet_be_mended(facts: Facts, fault: Violation) -> bool:
    """One block to come can mend a late start of any length, and a lesson that is free to split can find a partner."""
    lessons = (facts.school.lessons[block.lesson] for block in fault.blocks)
    may_split = any(not lesson.blocks and facts.loose(lesson.id) for lesson in lessons)
    return fault.kind == "start-early" or (may_split and isinstance(KINDS.get(fault.kind), MatchedKind))


def blocks_over_limits(facts: Facts) -> Iterator[Cause]:
    school, seen = facts.school, set()
    for (_, rule, _), load in facts.loads:
        # A run ends at a break, so a block that may cross one can be longer than any run.
        crossing = load.measure is Measure.MAX_RUN and facts.fitting(2) & ~_unbroken(facts)
        partly = load.measure is Measure.MAX_WEEKLY_PERIODS and facts.mask(load.times) != facts.everything
        if load.measure not in _LENGTH_LIMITS or crossing or partly:
            continue
        for lesson, teacher, room in load.members:
            over = [length for length in school.lessons[lesson].blocks if length > limit_of(load)]
            if over and teacher is None and room is None and (lesson, rule) not in seen:
                seen.add((lesson, rule))
                size = PERIODS(max(over))
                text = tr(
                    f"A block of {size} is asked for {WHO}, which is over a limit.",
                    f"{WHO} meminta blok {size}, yang melebihi batas.",
                )
                wording = Wording(text, text, lesson_name(school, lesson)).then(because(school, [rule]))
                yield Cause("start", wording, frozenset({lesson}), (rule,), 1)


def _unbroken(facts: Facts) -> int:
    return facts.mask(slot for slot in facts.week.slots if not facts.week.crosses_break(slot, 2))


def floors_out_of_reach(facts: Facts, pool: Pool) -> Iterator[Cause]:
    """Whether any number of days can hold the pool's hours, between the least and the most that a day may have."""
    floors = [
        (rule, load) for rule, load in pool.limits if load.measure in (Measure.MIN_DAYS, Measure.MIN_DAILY_PERIODS)
    ]
    if not (floors and pool.whole and pool.lessons):
        return
    hours = facts.hours(pool.lessons)
    blocks = sum(len(lesson.blocks) or lesson.hours for lesson in map(facts.school.lessons.__getitem__, pool.lessons))

    def impossible(lifted: Lifted) -> bool:
        least_days, least = (
            max((load.limit for rule, load in floors if load.measure is measure and rule not in lifted), default=1)
            for measure in (Measure.MIN_DAYS, Measure.MIN_DAILY_PERIODS)
        )
        loads, slots = ceilings(pool, lifted), union(facts.reach(lesson, lifted) for lesson in pool.lessons)
        days = sorted((most for most in daily_supply(facts, pool.lessons, slots, loads) if most >= least), reverse=True)
        weekly = (each for each in loads if each.measure is Measure.MAX_DAYS and not slots & ~facts.mask(each.times))
        most_days = min(len(days), blocks, *(load.limit for load in weekly))
        return not any(count * least <= hours <= sum(days[:count]) for count in range(least_days, most_days + 1))

    if impossible(NOTHING):
        grounds = deciding([*pool_grounds(facts, pool, pool.lessons), *(rule for rule, _ in floors)], impossible)
        amount = PERIODS(hours)
        text = tr(
            f"The {amount} of {WHO} cannot be shared out over the days as the musts ask.",
            f"{amount} milik {WHO} tidak bisa dibagi ke hari-hari seperti yang diharuskan.",
        )
        wording = Wording(text, text, pool.name).then(because(facts.school, grounds, pool.owner))
        yield Cause("rules", wording, pool.lessons, grounds, 0, pool.owner)


def pairs_at_odds(facts: Facts, placeless: set[int]) -> Iterator[Cause]:
    """Two lessons that musts tie together, where no two of their blocks can keep all of those musts."""
    between: dict[tuple[int, int], list[tuple[Condition, Pair]]] = {}
    for condition, pair in facts.musts:
        if isinstance(pair, Pair) and condition.rule.must and pair.first.lesson != pair.second.lesson:
            plain = pair.first[1:] == pair.second[1:] == (None, None) and not pair.unless_same_teacher
            one, other = sorted((pair.first.lesson, pair.second.lesson))
            if plain and one not in placeless and other not in placeless:
                between.setdefault((one, other), []).append((condition, pair))
    for (one, other), musts in between.items():
        general = [each for each in musts if each[1].relation not in MATCHED]
        matched = [each for each in musts if each[1].relation in MATCHED]
        single = all(len(facts.school.lessons[lesson].blocks) == 1 for lesson in (one, other))
        # With several blocks, each matched must may be kept by a different two of them.
        for chosen in [musts] if single or not matched else [[each, *general] for each in matched]:
            binding = any(pair.relation in _BINDING for _, pair in chosen)
            if binding and (cause := _at_odds(facts, one, other, chosen)):
                yield cause
                break


def _at_odds(facts: Facts, one: int, other: int, musts: Sequence[tuple[Condition, Pair]]) -> Cause | None:
    school = facts.school
    teachers = sorted(set(school.lessons[one].teachers) & set(school.lessons[other].teachers))
    exclusive = bool(teachers or school.students[one] & school.students[other])
    views = [View(facts.context, rule, group, {}) for (_, rule, group), _ in musts]

    def keeps(at: int, first: Block, second: Block) -> bool:
        (kind, _, _), pair = musts[at]
        first, second = (first, second) if pair.first.lesson == one else (second, first)
        if isinstance(kind, MatchedKind):
            return kind.fits(views[at], first, second)
        return not isinstance(kind, PairKind) or kind.amount(views[at], first, second) <= 0

    def impossible(lifted: Lifted, apart: bool = exclusive) -> bool:
        binding = [at for at, (condition, _) in enumerate(musts) if not (lifted and condition.rule in lifted)]
        return not any(
            all(keeps(at, first, second) for at in binding)
            and not (apart and rows_between(views[0], first, second) == -1)
            for first, second in product(_blocks(facts, one, lifted), _blocks(facts, other, lifted))
        )

    if not impossible(NOTHING):
        return None
    pins = [pin for lesson in (one, other) for pin in facts.pins.get(lesson, ())]
    every: list[Ground] = [*facts.grounds([one, other]), *pins, *(condition.rule for condition, _ in musts)]
    grounds = deciding(every, impossible)
    first, second = lesson_name(school, one), lesson_name(school, other)
    said = [
        tr(f"The musts on {first} and {second} cannot all hold.", f"Keharusan atas {first} dan {second} bertentangan."),
        because(school, grounds),
    ]
    if exclusive and not impossible(frozenset(every).difference(grounds), apart=False):
        who = school.teachers[teachers[0]].name if teachers else ""
        same_students = tr("They have the same students.", "Siswanya sama.")
        said.append(tr(f"{who} teaches both.", f"{who} mengajar keduanya.") if who else same_students)
    return Cause("rules", Wording(" ".join(said)), frozenset({one, other}), grounds, 1)


def _blocks(facts: Facts, lesson: int, lifted: Lifted) -> list[Block]:
    pins = facts.pins.get(lesson, [])
    lengths = {*facts.lengths(lesson), *(pin.length for pin in pins if pin in lifted)}
    slots = facts.week.slots
    loose = (Block(lesson, slots[at], size) for size in lengths for at in bits(facts.starts(lesson, size, lifted)))
    return [*pins, *loose]
