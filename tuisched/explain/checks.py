"""The checks before solving. They only count and compare, so they are quick, and what they find is proved."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from typing import TypeVar

from tuisched.explain.cause import Cause, Wording
from tuisched.explain.contradictions import blocks_over_limits, broken_by_pins, floors_out_of_reach, pairs_at_odds
from tuisched.explain.facts import Facts, Lifted, union
from tuisched.explain.overloads import competing, overloaded, too_few_teachers, too_many_at_once
from tuisched.explain.pools import Pool, find_pools
from tuisched.explain.rooms import short_of_rooms
from tuisched.explain.single_lessons import short_of_days, without_a_place
from tuisched.explain.staffing import Staffing
from tuisched.explain.tiling import misfit
from tuisched.language import tr
from tuisched.model.plan import Plan
from tuisched.model.school import School
from tuisched.rules.report import report
from tuisched.solve.options import ShouldStop

T = TypeVar("T")

QUICK_SIZE = 3_000


def find_causes(plan: Plan, should_stop: ShouldStop = lambda: False) -> list[Cause]:
    """Why the plan's data and pins allow no complete timetable. Finding nothing does not prove that there is one."""
    try:
        causes = _causes(plan, should_stop) if plan.school.active_lessons else []
    except _Stopped:
        return []
    # By hand a lesson can be cut into blocks that the solver, and so these checks, would never make.
    return [] if causes and plan.timetable and report(plan.school, plan.timetable).complete else causes


class _Stopped(Exception):
    pass


def _causes(plan: Plan, should_stop: ShouldStop) -> list[Cause]:
    def go_on(step: T) -> T:
        if should_stop():
            raise _Stopped
        return step

    school = plan.school
    if not school.week.slots:
        text = tr("The week has no periods for lessons.", "Belum ada jam pelajaran dalam seminggu.")
        return [Cause("start", Wording(text), frozenset(lesson.id for lesson in school.active_lessons))]
    facts = Facts(plan)
    pins = list(broken_by_pins(facts))
    if pins:
        # Whatever else these pins spoil goes away with them.
        wrong = {ground for cause in pins for ground in cause.grounds}
        facts = Facts(Plan(school, tuple(block for block in plan.timetable if block not in wrong)))
    nowhere = list(without_a_place(go_on(facts)))
    placeless = {lesson for cause in nowhere for lesson in cause.lessons}
    nowhere += (cause for cause in blocks_over_limits(facts) if placeless.isdisjoint(cause.lessons))
    placeless.update(*(cause.lessons for cause in nowhere))
    pools = find_pools(go_on(facts))
    counted = [
        cause for pool in map(go_on, pools) for cause in islice(_of_pool(facts, pool, pool.lessons - placeless), 1)
    ]
    # A teacher or class with too little time is the plainer way to say that one of its lessons lacks days.
    squeezed = [cause for cause in counted if cause.owner and cause.kind in ("overload", "competing")]
    days = (
        cause
        for cause in short_of_days(facts)
        if placeless.isdisjoint(cause.lessons) and not any(_explains(other, cause) for other in squeezed)
    )
    causes = [
        *nowhere,
        *_without_echoes(
            [*days, *counted, *too_many_at_once(facts, placeless), *short_of_rooms(go_on(facts), placeless)]
        ),
    ]
    # The widest checks come last, since any narrower cause would show in them a second time.
    causes = causes or list(too_few_teachers(facts, pools)) or list(Staffing(go_on(facts), pools).causes())
    return [*pins, *causes, *pairs_at_odds(go_on(facts), placeless)]


def _explains(cause: Cause, other: Cause) -> bool:
    return other.lessons <= cause.lessons and not set(cause.grounds).isdisjoint(other.grounds)


def _without_echoes(causes: list[Cause]) -> Iterator[Cause]:
    """A shortage that several teachers, classes or rooms meet in the very same lessons is said once."""
    seen: set[frozenset[int]] = set()
    for cause in causes:
        if cause.lessons not in seen:
            seen.add(cause.lessons)
            yield cause


def _of_pool(facts: Facts, pool: Pool, lessons: frozenset[int]) -> Iterator[Cause]:
    def open_slots(lifted: Lifted) -> list[int]:
        return [union(facts.open_to(lesson, lifted) for lesson in lessons)]

    yield from overloaded(facts, pool, lessons)
    if pool.owner and (cause := misfit(facts, pool.name, sorted(lessons), open_slots, pool.owner)):
        yield cause
    yield from competing(facts, pool, lessons)
    if lessons == pool.lessons:
        yield from floors_out_of_reach(facts, pool)


def is_quick_to_check(school: School) -> bool:
    """Whether a solve can wait for the checks without anyone noticing."""
    pairs = sum(len(rule.scope) ** 2 for rule in school.rules.values()) // 10
    return sum(map(len, school.students.values())) + len(school.lessons) + len(school.rules) + pairs <= QUICK_SIZE
