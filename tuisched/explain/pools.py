"""Sets of lessons that never run at once, with the limits on them, and the periods that they can have."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from tuisched.explain.cause import Ground
from tuisched.explain.facts import NOTHING, Facts, Lifted, union
from tuisched.language import tr
from tuisched.model.rule import Rule, Target
from tuisched.rules.kind import View
from tuisched.rules.primitives import Load, Measure, Member
from tuisched.rules.wording import lessons_name, target_name
from tuisched.solve.problem import bits

CEILINGS = (
    Measure.MAX_DAILY_PERIODS,
    Measure.MAX_DAILY_MEETINGS,
    Measure.MAX_SPAN,
    Measure.MAX_RUN,
    Measure.MAX_DAYS,
    Measure.MAX_WEEKLY_PERIODS,
)
"""The measures that cap how many periods a set of lessons can have."""

Limit = tuple[Rule, Load]


@dataclass
class Pool:
    name: str
    lessons: frozenset[int]  # those that are certainly in it
    owner: Target | None = None  # where they are all the lessons of one teacher or class
    limits: list[Limit] = field(default_factory=list)
    whole: bool = True  # no other lesson can join by a choice of teacher or room
    ties: tuple[Rule, ...] = ()  # the rule that keeps them apart, where no teacher or class does
    twins: list[Target] = field(default_factory=list)  # other classes with the very same lessons


def find_pools(facts: Facts) -> list[Pool]:
    """Teachers first, then classes, then the sets that rules name."""
    school = facts.school
    owned: dict[Target, Pool] = {}
    for number, own in school.lessons_of_teacher.items():
        owner, certain = Target("teacher", number), frozenset(each.id for each in own if number in each.teachers)
        if own:
            owned[owner] = Pool(target_name(school, owner), certain, owner, whole=len(certain) == len(own))
    alike: dict[frozenset[int], Pool] = {}
    for number in school.smallest_classes:
        owner, certain = Target("class", number), frozenset(each.id for each in school.lessons_of_class[number])
        if certain in alike:
            alike[certain].twins.append(owner)
        elif certain:
            owned[owner] = alike[certain] = Pool(target_name(school, owner), certain, owner)
    for pool in alike.values():
        pool.name = _name_of_twins(facts, pool)
    others: dict[tuple[Member, ...], Pool] = {}
    for (_, rule, group), load in facts.loads:
        certain = _certain(facts, load.members)
        found = owned.get(group.owner) if group.owner else None
        if found is None or not _are_all_of(facts, found, load.members):
            found = alike.get(certain) if len(certain) == len(load.members) else None
        if found is None and load.members not in others and _exclusive(facts, certain, load.members):
            name = View(facts.context, rule, group, {}).who
            others[load.members] = Pool(name, certain, whole=len(certain) == len(load.members))
        if found := found or others.get(load.members):
            found.limits.append((rule, load))
    return [*owned.values(), *others.values(), *_kept_apart(facts)]


def _name_of_twins(facts: Facts, pool: Pool) -> str:
    """A class whose groups all have the same lessons goes by its own name."""
    school = facts.school
    if not (pool.twins and pool.owner and isinstance(pool.owner.ref, int)):
        return pool.name
    parts = {pool.owner.ref, *(twin.ref for twin in pool.twins)}
    wholes = [whole for whole in sorted(school.wholes[pool.owner.ref]) if school.smallest_parts[whole] == parts]
    return school.classes[wholes[0]].name if wholes else pool.name


def possible_lessons(facts: Facts, pool: Pool) -> list[int]:
    """With those that a teacher may be chosen for."""
    match pool.owner:
        case ("teacher", int(number)):
            return [lesson.id for lesson in facts.school.lessons_of_teacher[number]]
    return sorted(pool.lessons)


def _are_all_of(facts: Facts, pool: Pool, members: tuple[Member, ...]) -> bool:
    chosen = pool.owner.ref if pool.owner and pool.owner.kind == "teacher" else None
    counted = {lesson for lesson, teacher, room in members if room is None and teacher in (None, chosen)}
    return set(possible_lessons(facts, pool)) == counted == {member.lesson for member in members}


def _certain(facts: Facts, members: Iterable[Member]) -> frozenset[int]:
    return frozenset(
        lesson
        for lesson, teacher, room in members
        if teacher is None and (room is None or facts.rooms(lesson) == [room])
    )


def _exclusive(facts: Facts, lessons: frozenset[int], members: tuple[Member, ...]) -> bool:
    if not lessons:
        return False
    school, rooms = facts.school, {member.room for member in members if member.lesson in lessons}
    return bool(
        len(lessons) == 1
        or (len(rooms) == 1 and all(map(facts.is_exclusive, rooms)))
        or frozenset.intersection(*(school.students[lesson] for lesson in lessons))
        or set.intersection(*(set(school.lessons[lesson].teachers) for lesson in lessons))
    )


def _kept_apart(facts: Facts) -> Iterator[Pool]:
    for kind, rule, group in facts.conditions.all:
        if kind.name == "not-at-same-time" and rule.must and len(lessons := _certain(facts, group.members)) > 1:
            names = lessons_name(facts.school, sorted(lessons))
            yield Pool(tr(f"The set of {names}", f"Kelompok {names}"), lessons, ties=(rule,))


def pool_grounds(facts: Facts, pool: Pool, lessons: Iterable[int]) -> list[Ground]:
    return [*facts.grounds(sorted(lessons)), *(rule for rule, load in pool.limits if load.measure in CEILINGS)]


def ceilings(pool: Pool, lifted: Lifted = NOTHING) -> list[Load]:
    return [load for rule, load in pool.limits if load.measure in CEILINGS and not (lifted and rule in lifted)]


def limit_of(load: Load) -> int:
    """With the one longer day that a span may have."""
    return load.limit + (load.measure is Measure.MAX_SPAN and load.flag)


def daily_supply(facts: Facts, lessons: Iterable[int], slots: int, loads: list[Load]) -> list[int]:
    """For each day, the most of `slots` that the limits let the lessons use."""
    supply = [(slots & day).bit_count() for day in facts.days]
    for load in loads:
        if load.measure is Measure.MAX_DAILY_PERIODS:
            most = [load.limit] * len(supply)
        elif load.measure is Measure.MAX_DAILY_MEETINGS:
            most = [sum(sorted(_longest_blocks(facts, lessons), reverse=True)[: load.limit])] * len(supply)
        elif load.measure in (Measure.MAX_SPAN, Measure.MAX_RUN):
            rows = ([facts.week.slots[at].row for at in bits(slots & day)] for day in facts.days)
            within = _within_span if load.measure is Measure.MAX_SPAN else _within_runs
            most = [within(own, limit_of(load)) for own in rows]
        else:
            continue
        supply = list(map(min, supply, most))
    return supply


def _longest_blocks(facts: Facts, lessons: Iterable[int]) -> Iterator[int]:
    for lesson in lessons:
        loose = facts.loose(lesson)
        yield from (pin.length for pin in facts.pins.get(lesson, ()))
        yield from loose if facts.school.lessons[lesson].blocks else facts.lengths(lesson)[-1:] * len(loose)


def _within_span(rows: list[int], span: int) -> int:
    return max((sum(first <= row < first + span for row in rows) for first in rows), default=0)


def _within_runs(rows: list[int], longest: int) -> int:
    used, run, last = 0, 0, -2
    for row in rows:
        run = run if row == last + 1 else 0
        if run < longest:
            used, run, last = used + 1, run + 1, row
    return used


def supply_of(facts: Facts, pool: Pool, lessons: Iterable[int], lifted: Lifted = NOTHING, within: int = -1) -> int:
    """The most periods that these lessons of the pool can have between them."""
    lessons, loads = list(lessons), ceilings(pool, lifted)
    slots = within & union(facts.open_to(lesson, lifted) | facts.pinned(lesson) for lesson in lessons)
    daily = daily_supply(facts, lessons, slots, loads)
    most = sum(daily)
    for load in loads:
        if load.measure in (Measure.MAX_DAYS, Measure.MAX_WEEKLY_PERIODS):
            outside = daily_supply(facts, lessons, slots & ~facts.mask(load.times), loads)
            gains = sorted((whole - part for whole, part in zip(daily, outside, strict=True)), reverse=True)
            allowed = sum(gains[: load.limit]) if load.measure is Measure.MAX_DAYS else load.limit
            most = min(most, sum(outside) + allowed)
    return most
