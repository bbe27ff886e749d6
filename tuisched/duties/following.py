"""Keeps duties in step with the school when teachers or days are renamed, added or deleted."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import TypeVar

from tuisched.model.duties import Commitment, Duties, Meeting, Person, Shift
from tuisched.model.entities import Teacher
from tuisched.model.plan import Plan
from tuisched.model.school import School, next_id
from tuisched.model.week import Week

Timed = TypeVar("Timed", Shift, Commitment, Meeting)


def follow_school(old: Plan, new: Plan) -> Plan:
    """`new`, with its duties fitted to its school. Duties that came with that school already mean its ids."""
    duties = new.duties
    if duties == old.duties != Duties():
        if new.school.teachers != old.school.teachers:
            duties = _follow_teachers(duties, _successors(old.school, new.school))
        if new.school.week != old.school.week:
            duties = _follow_days(duties, _renamed_days(old.school.week, new.school.week))
        duties = _follow_courses(duties, old.school, new.school)
    if duties != Duties():
        duties = _follow_teachers(duties, new.school.teachers)
    if duties.all_teachers:
        duties = with_all_teachers(duties, new.school)
    return new if duties == new.duties else replace(new, duties=duties)


def with_all_teachers(duties: Duties, school: School) -> Duties:
    """Staff who have a teacher's name become that teacher, and the other teachers join them."""
    staff = dict(duties.staff)
    linked = {person.teacher for person in staff.values()}
    namesakes = {person.name.casefold(): person for person in staff.values() if person.teacher is None}
    for teacher in school.teachers.values():
        if teacher.id not in linked:
            person = namesakes.pop(teacher.name.casefold(), None) or Person(next_id(staff), teacher.name)
            staff[person.id] = replace(person, name=teacher.name, teacher=teacher.id)
    return replace(duties, staff=staff, all_teachers=True)


def without_people(duties: Duties, gone: Collection[int]) -> Duties:
    return replace(
        duties,
        staff={number: person for number, person in duties.staff.items() if number not in gone},
        commitments={number: each for number, each in duties.commitments.items() if each.person not in gone},
        roster=tuple(post for post in duties.roster if post.person not in gone),
    )


def _successors(old: School, new: School) -> dict[int, Teacher]:
    """Who each teacher is now. An import may number them anew, so the name counts before the id."""
    found = {
        number: now
        for number, was in old.teachers.items()
        if (now := new.teachers.get(number)) and now.name == was.name
    }
    unclaimed = {teacher.name: teacher for teacher in new.teachers.values() if teacher.id not in found}
    for was in old.teachers.values():
        if was.id not in found and was.name in unclaimed:
            found[was.id] = unclaimed.pop(was.name)
    left = {teacher.id: teacher for teacher in unclaimed.values()}
    lost = [was for was in old.teachers.values() if was.id not in found]
    for was in lost:
        same_code = next((now for now in left.values() if was.code and now.code == was.code), None)
        renamed = left.get(was.id) if len(lost) == 1 or new.lessons == old.lessons else None
        if now := renamed or same_code:
            found[was.id] = left.pop(now.id)
    return found


def _follow_teachers(duties: Duties, now: Mapping[int, Teacher]) -> Duties:
    gone = {person.id for person in duties.staff.values() if person.teacher is not None and person.teacher not in now}
    duties = without_people(duties, gone)
    return replace(
        duties,
        staff={
            number: person
            if person.teacher is None
            else replace(person, name=now[person.teacher].name, teacher=now[person.teacher].id)
            for number, person in duties.staff.items()
        },
        absences=tuple(each._replace(teacher=now[each.teacher].id) for each in duties.absences if each.teacher in now),
        covers=tuple(
            each._replace(
                substitute=now[each.substitute].id,
                absent=now[each.absent].id if each.absent is not None and each.absent in now else None,
            )
            for each in duties.covers
            if each.substitute in now
        ),
    )


def _renamed_days(old: Week, new: Week) -> dict[str, str]:
    """A day is renamed when a new name stands in its place. A day that is deleted keeps its shifts."""
    before, after = [day.name for day in old.days], [day.name for day in new.days]
    if len(before) != len(after):
        return {}
    return {was: now for was, now in zip(before, after, strict=True) if was not in after and now not in before}


def _follow_days(duties: Duties, names: Mapping[str, str]) -> Duties:
    def moved(things: Mapping[int, Timed]) -> dict[int, Timed]:
        return {
            number: replace(thing, span=thing.span._replace(day=names.get(thing.span.day, thing.span.day)))
            for number, thing in things.items()
        }

    return replace(
        duties,
        shifts=moved(duties.shifts),
        commitments=moved(duties.commitments),
        meetings=moved(duties.meetings),
        absences=tuple(each._replace(day=names.get(each.day, each.day)) for each in duties.absences),
    )


def _follow_courses(duties: Duties, old: School, new: School) -> Duties:
    """A course may be named after a subject or a class of the timetable."""
    if new.lessons != old.lessons or not any(person.courses for person in duties.staff.values()):
        return duties
    subjects = {was.name: new.subjects[number].name for number, was in old.subjects.items() if number in new.subjects}
    classes = {was.name: new.classes[number].name for number, was in old.classes.items() if number in new.classes}
    own = {meeting.course for meeting in duties.meetings.values()}

    def renamed(course: str) -> str:
        subject, _, group = course.removesuffix(")").rpartition(" (")
        if course not in own and subject in subjects and group in classes:
            return f"{subjects[subject]} ({classes[group]})"
        return course if course in own else subjects.get(course) or classes.get(course) or course

    staff = {number: replace(each, courses=tuple(map(renamed, each.courses))) for number, each in duties.staff.items()}
    return replace(duties, staff=staff)
