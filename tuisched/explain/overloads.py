"""Checks that count: more periods needed than there are, in a whole week or in the part that some lessons can use."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain

from tuisched.explain.cause import WHO, Cause, Ground, Wording
from tuisched.explain.facts import Facts, covering, union
from tuisched.explain.flow import bottleneck
from tuisched.explain.grounds import because, deciding, time_list
from tuisched.explain.pools import CEILINGS, Pool, pool_grounds, possible_lessons, supply_of
from tuisched.language import PERIODS, listing, tr
from tuisched.model.rule import Target
from tuisched.rules.primitives import Measure
from tuisched.rules.wording import lessons_name
from tuisched.solve.problem import bits


def overloaded(facts: Facts, pool: Pool, lessons: frozenset[int]) -> Iterator[Cause]:
    """`lessons` are those of the pool that have a place at all."""
    wanted, most = facts.hours(lessons), supply_of(facts, pool, lessons)
    if wanted <= most:
        return
    found = deciding(pool_grounds(facts, pool, lessons), lambda lifted: supply_of(facts, pool, lessons, lifted) <= most)
    needs = PERIODS(wanted)
    if not most:
        room = tr("none can be used", "tidak satu pun bisa dipakai")
    elif found:
        room = tr(f"only {most} can be used", f"hanya {most} yang bisa dipakai")
    else:
        room = tr(f"the week has room for only {most}", f"seminggu hanya muat {most}")
    if pool.owner and pool.owner.kind == "teacher":
        one = tr(f"{WHO} has {needs} to teach, and {room}.", f"{WHO} harus mengajar {needs}, padahal {room}.")
        many = tr(
            f"{WHO} each have {needs} to teach, and {room}.", f"{WHO} masing-masing mengajar {needs}, padahal {room}."
        )
    else:
        one = tr(f"{WHO} needs {needs}, and {room}.", f"{WHO} memerlukan {needs}, padahal {room}.")
        many = tr(f"{WHO} need {needs} each, and {room}.", f"{WHO} masing-masing memerlukan {needs}, padahal {room}.")
    grounds = (*found, *pool.ties)
    wording = Wording(one, many, pool.name).then(because(facts.school, grounds, pool.owner))
    yield Cause("overload", wording, lessons, grounds, wanted - most, pool.owner)


def crowded(facts: Facts, lessons: Iterable[int], width: Callable[[int], int]) -> tuple[list[int], int, int]:
    """Lessons whose unpinned blocks cannot share the slots open to them, those slots, and the periods lacking.

    `width` gives how many can run at once in a slot.
    """
    needs: dict[int, int] = {}
    whose: dict[int, set[int]] = {}
    for lesson in lessons:
        for length in facts.loose(lesson):
            fixed = facts.school.lessons[lesson].blocks
            slots = covering(facts.starts(lesson, length), length) if fixed else facts.loose_reach(lesson)
            needs[slots] = needs.get(slots, 0) + length
            whose.setdefault(slots, set()).add(lesson)
    offers = {at: width(at) for at in bits(union(needs))}
    if _fit_in_turn(needs, offers):
        return [], 0, 0
    takers, short = bottleneck(needs, offers, {slots: dict.fromkeys(bits(slots), needs[slots]) for slots in needs})
    return sorted(set().union(*(whose[slots] for slots in takers))), union(takers), short


def _fit_in_turn(needs: dict[int, int], offers: dict[int, int]) -> bool:
    """Whether it is enough that the most confined go first, and take the slots that fewest later ones want."""
    order, left, free = sorted(needs, key=int.bit_count), dict(offers), union(1 << at for at in offers if offers[at])
    for turn, slots in enumerate(order):
        wanted, later = needs[slots], union(order[turn + 1 :])
        for at in chain(bits(slots & free & ~later), bits(slots & free & later)):
            taken = min(wanted, left[at])
            wanted, left[at] = wanted - taken, left[at] - taken
            free &= ~0 if left[at] else ~(1 << at)
            if not wanted:
                break
        if wanted:
            return False
    return True


def competing(facts: Facts, pool: Pool, lessons: frozenset[int]) -> Iterator[Cause]:
    rivals, slots, short = crowded(facts, lessons, lambda _: 1)
    if rivals:
        cause = competition(facts, rivals, slots, slots.bit_count(), short, pool.ties)
        shared = tr(f"{pool.name} can have one at a time.", f"{pool.name} hanya bisa satu pada satu waktu.")
        teacher = pool.owner and pool.owner.kind == "teacher" and len(rivals) > 1
        yield replace(cause, owner=pool.owner, wording=cause.wording.then(shared if teacher else ""))


def competition(facts: Facts, rivals: list[int], slots: int, most: int, short: int, ties: Sequence[Ground]) -> Cause:
    school = facts.school
    # Only the blocks that are held to these slots are in question.
    held = [
        (lesson, length)
        for lesson in rivals
        for length in facts.lengths(lesson)
        if not covering(facts.starts(lesson, length), length) & ~slots
    ]
    found = deciding(
        facts.grounds(rivals),
        lambda lifted: not any(covering(facts.starts(each, size, lifted), size) & ~slots for each, size in held),
    )
    names, needs, times = lessons_name(school, rivals), PERIODS(most + short), time_list(facts.week, facts.times(slots))
    text = tr(
        f"{names}: {needs} must fit into {times}, where there is room for only {most}.",
        f"{names}: {needs} harus muat pada {times}, padahal di sana hanya muat {most}.",
    )
    grounds = tuple(dict.fromkeys((*found, *ties)))
    return Cause("competing", Wording(text).then(because(school, grounds)), frozenset(rivals), grounds, short)


def too_many_at_once(facts: Facts, placeless: set[int]) -> Iterator[Cause]:
    for (_, rule, _), load in facts.loads:
        if load.measure is Measure.MAX_SIMULTANEOUS:
            lessons = [each for each, *narrowed in load.members if narrowed == [None, None] and each not in placeless]
            counted, pinned = facts.mask(load.times), [facts.pinned(lesson) for lesson in lessons]
            widths = [
                max(0, load.limit - sum(own >> at & 1 for own in pinned)) if counted >> at & 1 else len(lessons)
                for at in range(len(facts.week.slots))
            ]
            rivals, slots, short = crowded(facts, lessons, widths.__getitem__)
            if rivals:
                yield competition(facts, rivals, slots, sum(widths[at] for at in bits(slots)), short, [rule])


def too_few_teachers(facts: Facts, pools: Sequence[Pool]) -> Iterator[Cause]:
    """Lessons that may go to any of several teachers, who have too little time left between them."""
    school = facts.school
    choosing = [
        each
        for each in school.active_lessons
        if each.teacher_options and set(each.teachers).isdisjoint(each.teacher_options)
    ]
    candidates = {Target("teacher", number) for lesson in choosing for number in lesson.teacher_options}
    staff = {pool.owner.ref: pool for pool in pools if pool.owner and pool.owner in candidates}
    offers = {number: _hours_free(facts, pool) for number, pool in staff.items()}
    links: dict[int, dict[int | str | None, int]] = {
        lesson.id: dict.fromkeys(lesson.teacher_options, lesson.hours) for lesson in choosing
    }
    lessons, short = bottleneck({lesson.id: lesson.hours for lesson in choosing}, offers, links)
    if lessons:
        able = [staff[number] for number in dict.fromkeys(number for lesson in lessons for number in links[lesson])]
        own = [rule for pool in able for rule, load in pool.limits if load.measure in CEILINGS]
        away = [ban.ground for lesson in lessons for ban in facts.bans(lesson) if ban.member.teacher is not None]
        grounds = tuple(dict.fromkeys((*away, *own)))
        names, who = lessons_name(school, sorted(lessons)), listing((pool.name for pool in able), either=True)
        needs, most = PERIODS(facts.hours(lessons)), facts.hours(lessons) - short
        text = tr(
            f"{names}: {needs} must be taught by {who}, who can take only {most} between them.",
            f"{names}: {needs} harus diampu {who}, yang bersama-sama hanya bisa mengambil {most}.",
        )
        # The teachers' own lessons could give way as well.
        every = frozenset(lessons).union(*(pool.lessons for pool in able))
        yield Cause("overload", Wording(text).then(because(school, grounds)), every, grounds, short)


def _hours_free(facts: Facts, pool: Pool) -> int:
    assert pool.owner and isinstance(pool.owner.ref, int)
    away = facts.mask(facts.school.teachers[pool.owner.ref].unavailable)
    most = supply_of(facts, pool, possible_lessons(facts, pool), within=~away)
    return max(0, most - facts.hours(pool.lessons))
