"""Imported duty sheets over a project's own. What the source has no sheet for stays."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import replace

from tuisched.formats.roster_matching import ShiftFinder
from tuisched.language import TEACHERS
from tuisched.model.duties import Duties, Person
from tuisched.model.lookup import Lookup
from tuisched.model.school import School, next_id
from tuisched.model.text import name_key


def merged_duties(old: Duties, new: Duties, given: Mapping[str, Collection[str]], school: School) -> Duties:
    """`given` has the source's sheets, each with its columns. Both sides mean `school`'s teachers by their ids."""
    incoming = _linked(new, given, school)
    staff, now = _staff(old, incoming, given)
    shifts = new.shifts if "shifts" in given else old.shifts
    sides = {True: (new, now), False: (old, {number: number for number in old.staff if number in staff})}

    source, people = sides["commitments" in given]
    commitments = {
        number: replace(each, person=people[each.person])
        for number, each in source.commitments.items()
        if each.person in people
    }
    source, people = sides["roster" in given]
    finder, roster = ShiftFinder(Duties(shifts=shifts)), []
    for post in source.roster:
        if post.person in people:
            was, person = source.shifts[post.shift], people[post.person]
            shift = was.id if source.shifts is shifts else finder.seat(was.span, was.place, person)
            roster += [] if shift is None else [post._replace(shift=shift, person=person)]
    dates = {cover.date for cover in new.covers}
    options = new if "duty_options" in given else old
    # Shifts without any staff, in a school, are its teachers' duties.
    all_teachers = new.all_teachers if {"duty_options", "staff"} & given.keys() else old.all_teachers
    return Duties(
        staff,
        shifts,
        commitments,
        new.meetings if "courses" in given else old.meetings,
        tuple(sorted(set(roster))),
        options.caps,
        options.ignored,
        all_teachers
        or bool("shifts" in given and school.teachers and not old.staff and (new.all_teachers or not staff)),
        tuple({(each.date, each.teacher): each for each in old.absences + new.absences}.values()),
        tuple(dict.fromkeys((*(each for each in old.covers if each.date not in dates), *new.covers))),
    )


def _linked(new: Duties, given: Mapping[str, Collection[str]], school: School) -> list[Person]:
    """A source without the school's sheets could not know which of its staff are teachers."""
    teachers, people = Lookup(TEACHERS, school.teachers.values()), []
    for person in new.staff.values():
        found = [] if "is_teacher" in given.get("staff", ()) else teachers.matches(person.name)
        teacher = person.teacher if person.teacher in school.teachers else found[0] if len(found) == 1 else None
        people.append(
            replace(person, teacher=teacher, name=person.name if teacher is None else teachers.names[teacher])
        )
    return people


def _staff(
    old: Duties, incoming: list[Person], given: Mapping[str, Collection[str]]
) -> tuple[dict[int, Person], dict[int, int]]:
    """The staff, in which someone who was there keeps their id; and the id of each imported person."""
    columns = given.get("staff")
    known = {(person.teacher, name_key(person.name)): person for person in old.staff.values()}
    staff, now, free = {} if columns else dict(old.staff), {}, next_id(old.staff)
    for person in incoming:
        was = known.pop((person.teacher, name_key(person.name)), None)
        if was is None and columns is None and old.staff and "commitments" not in given:
            continue
        if was:
            caps = {name: most for name, most in vars(person.caps).items() if name in (columns or ())}
            own = {name: getattr(person, name) for name in ("name", "tags", "courses") if name in (columns or ())}
            merged = replace(was, caps=replace(was.caps, **caps), **own)
        else:
            merged, free = replace(person, id=free), free + 1
        staff[merged.id], now[person.id] = merged, merged.id
    return staff, now
