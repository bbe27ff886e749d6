"""Staff, shifts, commitments and courses."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby
from typing import Any

from tuisched.duties.following import Timed, with_all_teachers, without_people
from tuisched.duties.sizes import require_size
from tuisched.errors import TuischedError
from tuisched.formats.workbook.duty_values import DayNames
from tuisched.language import tr
from tuisched.model.duties import DAY_MINUTES, Commitment, Meeting, Person, Shift, Span
from tuisched.model.plan import Plan
from tuisched.model.school import next_id
from tuisched.model.text import name_key, shown
from tuisched.model.times import day_named, weekday_of
from tuisched.project.editing.faults import FieldError

NEW = 0
"""The id of a record that is not saved yet."""


def with_duties(plan: Plan, **fields: Any) -> Plan:
    duties = replace(plan.duties, **fields)
    require_size(duties)
    return replace(plan, duties=duties)


def save_person(plan: Plan, person: Person) -> Plan:
    """A new person with a teacher's name is that teacher."""
    staff, key = plan.duties.staff, name_key(person.name)
    renamed = person.id not in staff or staff[person.id].name != person.name
    if renamed and any(name_key(other.name) == key and other.id != person.id for other in staff.values()):
        name = shown(person.name)
        raise FieldError(name=tr(f"{name} is on the staff already.", f"{name} sudah ada di daftar petugas."))
    teachers = [teacher for teacher in plan.school.teachers.values() if name_key(teacher.name) == key]
    if renamed and person.teacher is None and len(teachers) == 1:
        person = replace(person, name=teachers[0].name, teacher=teachers[0].id)
    person = replace(person, id=person.id or next_id(staff))
    return with_duties(plan, staff={**staff, person.id: person})


def remove_person(plan: Plan, person: int) -> Plan:
    """Taking a teacher off the staff also stops teachers from joining it by themselves."""
    duties = without_people(plan.duties, {person})
    return replace(
        plan, duties=replace(duties, all_teachers=duties.all_teachers and plan.duties.staff[person].teacher is None)
    )


def add_all_teachers(plan: Plan) -> Plan:
    if not plan.school.teachers:
        raise TuischedError(tr("This project has no teachers yet.", "Proyek ini belum punya guru."))
    return replace(plan, duties=with_all_teachers(plan.duties, plan.school))


def staffed(plan: Plan) -> Plan:
    """A school's shifts, with nobody named for them, are its teachers'."""
    return add_all_teachers(plan) if plan.school.teachers and plan.duties.shifts and not plan.duties.staff else plan


def save_shifts(plan: Plan, shifts: Iterable[Shift]) -> Plan:
    """A shift that now needs fewer people lets go of the last ones who are not pinned."""
    saved = _saved(plan.duties.shifts, shifts)
    room = {number: shift.people for number, shift in saved.items()}
    kept = []
    for post in sorted(plan.duties.roster, key=lambda post: not post.pinned):
        room[post.shift] -= 1
        if room[post.shift] >= 0 or post.pinned or saved[post.shift] == plan.duties.shifts[post.shift]:
            kept.append(post)
    return with_duties(plan, shifts=saved, roster=tuple(sorted(kept)))


def remove_shifts(plan: Plan, gone: set[int]) -> Plan:
    roster = tuple(post for post in plan.duties.roster if post.shift not in gone)
    return with_duties(plan, shifts=_without(plan.duties.shifts, gone), roster=roster)


def opening_hours(plan: Plan, days: Sequence[str], opens: int, closes: int, minutes: int) -> Iterator[Span]:
    """Each day's hours cut into shifts, the last one shorter if need be. Those after midnight are the next day's."""
    for day in days:
        end = opens + Span(day, opens, closes).minutes
        for start in range(opens, end, minutes):
            own = day if start < DAY_MINUTES else _day_after(plan, days, day)
            yield Span(own, start % DAY_MINUTES, min(start + minutes, end) % DAY_MINUTES)


def period_spans(plan: Plan, days: Sequence[str], opens: int, closes: int, count: int) -> Iterator[Span]:
    """Shifts of `count` periods by each day's own bells, within the hours. A break ends a shift."""
    week = plan.school.week
    for name in days:
        day = week.days[day_named(week, name)]
        times = [
            Span(day.name, each.start, each.end)
            if each.teaches and each.start is not None and each.end is not None and opens <= each.start < closes
            else None
            for each in day.periods
        ]
        for _, group in groupby(times, key=bool):
            run = [span for span in group if span]
            for first in range(0, len(run), count):
                yield run[first]._replace(end=run[first : first + count][-1].end)


def known_days(plan: Plan) -> list[str]:
    days = [day.name for day in plan.school.week.days] + [shift.span.day for shift in plan.duties.shifts.values()]
    return list(dict.fromkeys(days))


def _day_after(plan: Plan, days: Sequence[str], day: str) -> str:
    names, weekday = list(dict.fromkeys([*known_days(plan), *days])), weekday_of(day)
    if weekday is None:
        return names[(names.index(day) + 1) % len(names)]
    return DayNames(names).weekday((weekday + 1) % 7)


def save_commitments(plan: Plan, commitments: Iterable[Commitment]) -> Plan:
    return with_duties(plan, commitments=_saved(plan.duties.commitments, commitments))


def remove_commitment(plan: Plan, gone: int) -> Plan:
    return with_duties(plan, commitments=_without(plan.duties.commitments, {gone}))


def save_meetings(plan: Plan, meetings: Iterable[Meeting]) -> Plan:
    return with_duties(plan, meetings=_saved(plan.duties.meetings, meetings))


def remove_meeting(plan: Plan, gone: int) -> Plan:
    return with_duties(plan, meetings=_without(plan.duties.meetings, {gone}))


def _saved(things: Mapping[int, Timed], changed: Iterable[Timed]) -> dict[int, Timed]:
    saved = dict(things)
    for thing in changed:
        number = thing.id or next_id(saved)
        saved[number] = replace(thing, id=number)
    return saved


def _without(things: Mapping[int, Timed], gone: set[int]) -> dict[int, Timed]:
    return {number: thing for number, thing in things.items() if number not in gone}
