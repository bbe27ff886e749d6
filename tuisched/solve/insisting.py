"""The further searches for a school whose limits are nearly musts."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from random import Random

from tuisched.model.school import School
from tuisched.model.timetable import Timetable
from tuisched.rules.report import report
from tuisched.solve.control import Control
from tuisched.solve.near_musts import draw_excess, flouted, flouts, forbidding, is_near_must_limit, with_limits_as_musts
from tuisched.solve.options import Result

Search = Callable[[School, Timetable, Control], Result]
MENDING_SHARE = 0.2
MENDING_FAILURES = 4


def insist(search: Search, school: School, timetable: Timetable, control: Control) -> Result:
    """If a first timetable flouts those limits, try for one that takes them as musts, or else mend it."""
    first = search(school, timetable, control.part(first=True))
    if first.ending != "finished":
        return first
    if flouts(school, first.timetable, is_near_must_limit):
        # Without --first, this search also has to improve the wishes.
        share = 0.3 if control.options.first else 0.7
        strict = search(with_limits_as_musts(school), timetable, control.part(share=share, quiet=True))
        if report(school, strict.timetable).complete:
            return replace(strict, proved=False)
        if mended := _mend(search, school, first.timetable, control):
            first = replace(first, timetable=mended, proved=False)
    if control.options.first:
        return first
    second = search(school, timetable, control.part(quiet=True))
    before, after = report(school, first.timetable), report(school, second.timetable)
    flouting = flouts(school, second.timetable) and not flouts(school, first.timetable)
    better = not after.unplaced and after.soft_cost <= before.soft_cost and not flouting
    return second if better else replace(first, ending=second.ending)


def _mend(search: Search, school: School, timetable: Timetable, control: Control) -> Timetable | None:
    """Block by block, forbids the worst faults and moves little. That works where all limits as musts are too hard."""
    strict, failures, chance = school, 0, Random(control.options.seed)
    while faults := flouted(school, timetable, is_near_must_limit):
        if failures == MENDING_FAILURES or control.interruption():
            return None
        stricter = forbidding(strict, draw_excess(faults, chance))
        mended = search(stricter, timetable, control.mending(MENDING_SHARE, failures)).timetable
        if report(stricter, mended).complete:
            strict, timetable, failures = stricter, mended, 0
        else:
            # What was forbidden earlier may be in the way.
            strict, failures = school, failures + 1
    return timetable
