"""What is doubtful in a roster's data, and what is wrong with its present roster."""

from __future__ import annotations

from collections.abc import Iterator

from tuisched.duties.busy import course_names
from tuisched.duties.check import check_roster, why_open
from tuisched.duties.situation import Situation
from tuisched.duties.words import POSTS, shift_name
from tuisched.errors import Problem
from tuisched.language import listing, tr
from tuisched.model.duties import Roster
from tuisched.model.plan import Plan
from tuisched.model.text import key_without_degrees, name_key, shown, suggestion
from tuisched.model.times import find_day, weekday_of

MOST_RULED_OUT = 30


def roster_problems(situation: Situation, roster: Roster) -> list[Problem]:
    report = check_roster(situation, roster)
    found = [Problem("error" if fault.must else "warning", fault.message) for fault in report.faults]
    for number, count in report.open_posts.items():
        shift = situation.duties.shifts[number]
        name, why = shift_name(shift), " ".join(why_open(situation, roster, shift, MOST_RULED_OUT))
        found.append(
            Problem("error", tr(f"{name}: {POSTS(count)} not filled. {why}", f"{name}: {POSTS(count)} kosong. {why}"))
        )
    return sorted(found, key=lambda problem: problem.severity)


def duty_clashes(plan: Plan) -> list[str]:
    """Duties that break a must, as they may after a change of the timetable."""
    if not plan.duties.roster:
        return []
    return [fault.message for fault in check_roster(Situation(plan), plan.duties.roster).faults if fault.must]


def clash_warnings(plan: Plan) -> list[Problem]:
    """For a command that has changed the timetable."""
    found = [tr(f"A duty clashes. {text}", f"Ada piket yang bentrok. {text}") for text in duty_clashes(plan)]
    advice = tr("'tuisched roster --keep' mends the roster.", "'tuisched roster --keep' memperbaiki jadwal piketnya.")
    return [Problem("warning", message) for message in (found and [*found, advice])]


def data_warnings(plan: Plan) -> list[Problem]:
    checks = (_unknown_courses, _unused_tags, _near_teachers, _unseen_lessons) if plan.duties.shifts else ()
    return [Problem("warning", message) for check in checks for message in check(plan)]


def _unknown_courses(plan: Plan) -> Iterator[str]:
    taken = dict.fromkeys(course for person in plan.duties.staff.values() for course in person.courses)
    if not taken:
        return
    names = [meeting.course for meeting in plan.duties.meetings.values()]
    known = set(map(name_key, names)).union(*(course_names(plan.school, block.lesson) for block in plan.timetable))
    for course in taken:
        if name_key(course) not in known:
            name, hint = shown(course), suggestion(course, names)
            yield tr(
                f"The course {name} has no times, so it keeps nobody off a shift.{hint}",
                f"Mata kuliah {name} tidak punya waktu, jadi tidak menghalangi sif siapa pun.{hint}",
            )


def _unused_tags(plan: Plan) -> Iterator[str]:
    tags = {name_key(tag): tag for person in plan.duties.staff.values() for tag in person.tags}
    for tag in dict.fromkeys(tag for shift in plan.duties.shifts.values() for tag in shift.avoid):
        if name_key(tag) not in tags:
            name, hint = shown(tag), suggestion(tag, tags.values())
            yield tr(
                f"A shift avoids the tag {name}, which nobody on the staff has.{hint}",
                f"Ada sif yang menghindari label {name}, padahal tidak ada petugas berlabel itu.{hint}",
            )


def _near_teachers(plan: Plan) -> Iterator[str]:
    teachers = {key_without_degrees(teacher.name): teacher.name for teacher in plan.school.teachers.values()}
    for person in plan.duties.staff.values():
        near = teachers.get(key_without_degrees(person.name), person.name)
        if person.teacher is None and near != person.name:
            name, full = shown(person.name), shown(near)
            yield tr(
                f"{name} is not taken for the teacher {full}, whose lessons do not count. If they are one person, "
                "write the name in full.",
                f"{name} tidak dianggap sama dengan guru {full}, jadi jam mengajarnya tidak dihitung. Jika orangnya "
                "sama, tulis namanya dengan lengkap.",
            )


def _unseen_lessons(plan: Plan) -> Iterator[str]:
    week = plan.school.week
    if not plan.school.lessons or all(person.teacher is None for person in plan.duties.staff.values()):
        return
    if not plan.timetable:
        yield tr(
            "There is no timetable yet, so no lesson keeps a teacher off duty. Solve the timetable first.",
            "Jadwal belum ada, jadi belum ada pelajaran yang menghalangi piket. Susun jadwalnya dulu.",
        )
    untimed = (slot.day for slot in week.slots if None in (week.period(slot).start, week.period(slot).end))
    if days := listing(week.days[day].name for day in dict.fromkeys(untimed)):
        yield tr(
            f"Some periods of {days} have no bell times, so a lesson in one keeps its teacher off duty all day.",
            f"Ada jam pada {days} yang belum punya waktu bel, jadi guru yang mengajar di jam itu tidak piket seharian.",
        )
    real_week = all(weekday_of(day.name) is not None for day in week.days)
    for day in dict.fromkeys(shift.span.day for shift in plan.duties.shifts.values()):
        if find_day(week, day) is None and not (real_week and weekday_of(day) is not None):
            yield tr(
                f"The timetable has no day {shown(day)}, so no lesson keeps a teacher off its shifts.",
                f"Jadwal tidak punya hari {shown(day)}, jadi tidak ada pelajaran yang menghalangi sif hari itu.",
            )
