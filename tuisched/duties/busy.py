"""All that takes a person's time: their commitments, their courses and, for a teacher, the timetable."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

from tuisched.duties.words import LECTURE, LESSON, UNAVAILABLE, kind_of
from tuisched.model.duties import DAY_MINUTES, Span
from tuisched.model.naming import lesson_name
from tuisched.model.plan import Plan
from tuisched.model.school import School
from tuisched.model.text import name_key
from tuisched.model.timetable import Block
from tuisched.model.week import Slot, Times, Week
from tuisched.rules.checker import live_blocks


class Busy(NamedTuple):
    span: Span
    kind: str
    what: str = ""


def slot_spans(week: Week, slots: Iterable[Slot]) -> list[Span]:
    """Periods by the clock, joined where they touch. One without bell times could be at any time of its day."""
    spans: list[Span] = []
    for slot in sorted(slots):
        day, period = week.days[slot.day].name, week.period(slot)
        if period.start is None or period.end is None:
            spans.append(Span(day, 0, DAY_MINUTES))
        elif spans and (spans[-1].day, spans[-1].end) == (day, period.start):
            spans[-1] = spans[-1]._replace(end=period.end)
        else:
            spans.append(Span(day, period.start, period.end))
    return list(dict.fromkeys(spans))


def away_spans(week: Week, times: Times) -> Iterator[Span]:
    """Someone who is away for periods in a row is away in the breaks between; for all of them, the whole day."""
    for number, day in enumerate(week.days):
        for away, group in groupby(week.slots_of(number), key=times.__contains__):
            run = list(group)
            if away and len(run) == len(day.teaching_rows):
                yield Span(day.name, 0, DAY_MINUTES)
            elif away:
                spans = slot_spans(week, run)
                whole = Span(day.name, 0, DAY_MINUTES)
                yield whole if whole in spans else spans[0]._replace(end=spans[-1].end)


def course_names(school: School, lesson: int) -> set[str]:
    """What a person may call a lesson among their courses: its subject, its class, or "Subject (Class)"."""
    subject = school.subjects[school.lessons[lesson].subject]
    subjects = [name for name in (subject.name, subject.code) if name]
    groups = {*school.students[lesson], *school.lessons[lesson].classes}
    classes = [school.classes[group].name for group in groups]
    return {
        name_key(name) for name in subjects + classes + [f"{one} ({group})" for one in subjects for group in classes]
    }


def busy_times(plan: Plan) -> dict[int, list[Busy]]:
    school, duties = plan.school, plan.duties
    teaching: dict[int, list[Busy]] = defaultdict(list)
    courses: dict[str, list[Busy]] = defaultdict(list)
    for meeting in duties.meetings.values():
        courses[name_key(meeting.course)].append(Busy(meeting.span, kind_of(meeting.kind), meeting.course))
    own_courses = set(courses)
    taken = {name_key(course) for person in duties.staff.values() for course in person.courses} - own_courses
    if taken or any(person.teacher is not None for person in duties.staff.values()):
        for block in live_blocks(school, plan.timetable):
            for teacher in school.teachers_of(block):
                teaching[teacher] += _block_times(school, block, LESSON)
            for name in taken and taken & course_names(school, block.lesson):
                courses[name] += _block_times(school, block, LECTURE)
    found: dict[int, list[Busy]] = {}
    for person in duties.staff.values():
        own = [busy for course in person.courses for busy in courses.get(name_key(course), ())]
        if person.teacher is not None and person.teacher in school.teachers:
            own += teaching[person.teacher]
            own += [
                Busy(span, UNAVAILABLE) for span in away_spans(school.week, school.teachers[person.teacher].unavailable)
            ]
        found[person.id] = list(dict.fromkeys(own))
    for commitment in duties.commitments.values():
        found[commitment.person].append(Busy(commitment.span, kind_of(commitment.kind)))
    return found


def _block_times(school: School, block: Block, kind: str) -> list[Busy]:
    name = lesson_name(school, block.lesson)
    return [Busy(span, kind, name) for span in slot_spans(school.week, school.slots_of(block))]
