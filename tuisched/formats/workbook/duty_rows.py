"""A duty roster as the rows of its sheets."""

from __future__ import annotations

from collections import Counter

from tuisched.duties.words import kind_name
from tuisched.formats.roster_matching import ShiftFinder
from tuisched.formats.workbook.duty_columns import (
    ABSENCES,
    COMMITMENTS,
    COURSES,
    COVERS,
    OPTIONS,
    ROSTER,
    SHIFTS,
    STAFF,
)
from tuisched.formats.workbook.schema import Value, Written
from tuisched.formats.workbook.values import word_list_text, yes_no_text
from tuisched.language import TEACHERS
from tuisched.model.duties import Caps, Duties, Span
from tuisched.model.lookup import Lookup
from tuisched.model.naming import clock
from tuisched.model.plan import Plan
from tuisched.model.text import unquote
from tuisched.model.times import weekday_of

Cells = dict[str, Value]


def duty_sheets(plan: Plan) -> list[Written]:
    duties, teachers = plan.duties, Lookup(TEACHERS, plan.school.teachers.values())
    names = _names(duties, teachers)
    staff: list[Cells] = [
        {
            "name": names[person.id],
            "tags": word_list_text(person.tags),
            "courses": word_list_text(person.courses),
            "is_teacher": yes_no_text(False) if person.teacher is None and teachers.matches(names[person.id]) else None,
            **vars(person.caps),
        }
        for person in duties.staff.values()
    ]
    shifts: list[Cells] = [
        {**_span(shift.span), "people": shift.people, "avoid": word_list_text(shift.avoid), "place": shift.place}
        for shift in duties.shifts.values()
    ]
    commitments: list[Cells] = [
        {"name": names[each.person], **_span(each.span), "kind": kind_name(each.kind)}
        for each in duties.commitments.values()
    ]
    meetings: list[Cells] = [
        {"course": each.course, **_span(each.span), "kind": kind_name(each.kind)} for each in duties.meetings.values()
    ]
    absences: list[Cells] = [
        {
            "date": each.date,
            "day": each.day,
            "teacher": teachers.text(each.teacher),
            "periods": word_list_text(each.periods),
        }
        for each in duties.absences
    ]
    covers: list[Cells] = [
        {
            **each._asdict(),
            "absent": None if each.absent is None else teachers.text(each.absent),
            "substitute": teachers.text(each.substitute),
        }
        for each in duties.covers
    ]
    sheets = (
        Written(STAFF, staff),
        Written(SHIFTS, shifts),
        Written(COMMITMENTS, commitments),
        Written(COURSES, meetings),
        Written(ROSTER, _roster(duties, names)),
        Written(OPTIONS, _options(plan)),
        Written(ABSENCES, absences),
        Written(COVERS, covers),
    )
    return [sheet for sheet in sheets if sheet.rows]


def roster_sheets(plan: Plan) -> list[Written]:
    """Without the record of absences and cover, which names teachers that only the whole workbook has."""
    return [written for written in duty_sheets(plan) if written.sheet not in (ABSENCES, COVERS)]


def _names(duties: Duties, teachers: Lookup) -> dict[int, str]:
    """A name for each person that is theirs alone, and finds their teacher again."""
    names = {
        each.id: unquote(teachers.text(each.teacher)) for each in duties.staff.values() if each.teacher is not None
    }
    used = Counter(names.values())
    for person in duties.staff.values():
        if person.teacher is None:
            used[person.name] += 1
            names[person.id] = person.name if used[person.name] == 1 else f"{person.name} ({used[person.name]})"
    return names


def _span(span: Span) -> Cells:
    return {"day": span.day, "start": clock(span.start), "end": clock(span.end)}


def _roster(duties: Duties, names: dict[int, str]) -> list[Cells]:
    finder = ShiftFinder(duties)
    rows: list[Cells] = []
    for post in duties.roster:
        shift = duties.shifts[post.shift]
        twins = finder.shifts_at(shift.span, shift.place)
        rows.append(
            {
                **_span(shift.span),
                "name": names[post.person],
                "place": shift.place,
                "pinned": yes_no_text(True) if post.pinned else None,
                "twin": twins.index(shift) + 1 if len(twins) > 1 else None,
            }
        )
    return rows


def _options(plan: Plan) -> list[Cells]:
    duties = plan.duties
    spans = [each.span for each in duties.shifts.values()]
    spans += [each.span for each in duties.commitments.values()] + [each.span for each in duties.meetings.values()]
    school_days = {day.name for day in plan.school.week.days}
    days = tuple(
        dict.fromkeys(span.day for span in spans if span.day not in school_days and weekday_of(span.day) is None)
    )
    nobody = bool(duties.shifts and plan.school.teachers and not duties.staff)
    if not (duties.all_teachers or duties.ignored or duties.caps != Caps() or days or nobody):
        return []
    return [
        {
            "all_teachers": yes_no_text(duties.all_teachers),
            "ignore": word_list_text(tuple(map(kind_name, duties.ignored))),
            "other_days": word_list_text(days),
            **vars(duties.caps),
        }
    ]
