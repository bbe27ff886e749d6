"""What a school still lacks before it can be solved."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Literal, NamedTuple

from tuisched.language import CLASSES, DAYS, LESSONS, PERIODS, RULES, TEACHERS, listing, tr
from tuisched.model.naming import lesson_name
from tuisched.model.plan import Plan
from tuisched.model.school import School
from tuisched.project.editing.totals import Total, class_totals, teacher_totals
from tuisched.rules.checker import live_blocks

State = Literal["done", "missing", "wrong", "doubtful", "optional"]
Topic = Literal["week", "classes", "lessons", "class hours", "teachers", "availability", "rules", "solve", "settings"]

_FULL_ENOUGH = 0.75
"""Where no class reaches this share of the week, classes are not meant to be full."""


class Step(NamedTuple):
    topic: Topic
    state: State
    title: str
    detail: str


def checklist(plan: Plan) -> list[Step]:
    school = plan.school
    steps = [_week(school), _classes(school), _lessons(school)]
    if school.active_lessons and school.week.slots:
        steps += [_class_hours(school), _teacher_hours(school)]
    return [*steps, *_optional(school), _solve(plan), _signature(school)]


def _week(school: School) -> Step:
    title, week = tr("Week", "Hari & jam"), school.week
    if not week.slots:
        return Step("week", "missing", title, tr("Set the days and the bells.", "Atur hari dan jam belnya."))
    days, periods = DAYS(len(week.teaching_days)), PERIODS(len(week.slots))
    return Step(
        "week",
        "done",
        title,
        tr(f"{days}, {periods}. Each day can differ.", f"{days}, {periods}. Tiap hari boleh berbeda."),
    )


def _classes(school: School) -> Step:
    title = tr("Classes", "Kelas")
    if not school.classes:
        return Step(
            "classes", "missing", title, tr("Name them all at once: 7A-7D; 8A-8D", "Tulis sekaligus: 7A-7D; 8A-8D")
        )
    return Step("classes", "done", title, listing(group.name for group in school.classes.values()))


def _lessons(school: School) -> Step:
    title, lessons = tr("Lessons", "Pelajaran"), school.active_lessons
    if not lessons:
        detail = tr(
            "Who teaches what, to which classes, for how many hours. Teachers and subjects are added as you type.",
            "Siapa mengajar apa, di kelas mana, berapa jam. Guru dan mapel bertambah sambil Anda mengetik.",
        )
        return Step("lessons", "missing", title, detail)
    if untaught := [lesson.id for lesson in lessons if not lesson.teachers and not lesson.teacher_options]:
        names = listing([lesson_name(school, number) for number in untaught], 4)
        return Step("lessons", "doubtful", title, tr(f"No teacher for {names}.", f"Belum ada guru untuk {names}."))
    return Step("lessons", "done", title, f"{LESSONS(len(lessons))}, {PERIODS(sum(each.hours for each in lessons))}")


def _class_hours(school: School) -> Step:
    title, all_totals = tr("Class hours", "Jam kelas"), class_totals(school)
    totals = [(school.classes[number].name, all_totals[number]) for number in school.timetabled_classes]
    if over := _named([(name, total) for name, total in totals if total.over]):
        return Step(
            "class hours", "wrong", title, tr(f"More than the week holds: {over}", f"Melebihi seminggu: {over}")
        )
    meant_full = any(total.hours >= _FULL_ENOUGH * total.room_for for _, total in totals)
    short = [(name, total) for name, total in totals if total.hours < (total.room_for if meant_full else 1)]
    if short:
        return Step(
            "class hours", "doubtful", title, tr(f"Not full yet: {_named(short)}", f"Belum penuh: {_named(short)}")
        )
    count = CLASSES(len(totals))
    if meant_full:
        return Step("class hours", "done", title, tr(f"{count} with a full week", f"{count} sudah penuh seminggu"))
    return Step("class hours", "done", title, _named(totals))


def _teacher_hours(school: School) -> Step:
    title = tr("Teachers' hours", "Jam guru")
    totals = [(school.teachers[number].name, total) for number, total in teacher_totals(school).items()]
    if over := _named([(name, total) for name, total in totals if total.over]):
        return Step(
            "teachers", "wrong", title, tr(f"More than they can teach: {over}", f"Melebihi kesanggupan: {over}")
        )
    if idle := listing((name for name, total in totals if not total.hours + total.perhaps), 4):
        return Step("teachers", "doubtful", title, tr(f"No lessons for {idle}.", f"Belum ada pelajaran untuk {idle}."))
    count = TEACHERS(len(totals))
    return Step("teachers", "done", title, tr(f"{count}, none overloaded", f"{count}, tak ada yang kelebihan jam"))


def _optional(school: School) -> Iterator[Step]:
    title = tr("Availability", "Ketersediaan")
    if marked := sum(bool(teacher.unavailable or teacher.rather_not) for teacher in school.teachers.values()):
        yield Step(
            "availability", "done", title, tr(f"Marked for {TEACHERS(marked)}", f"Ditandai untuk {TEACHERS(marked)}")
        )
    else:
        detail = tr("Optional: when a teacher cannot come.", "Boleh dilewati: kapan guru tidak bisa hadir.")
        yield Step("availability", "optional", title, detail)
    title = tr("Rules", "Aturan")
    if rules := sum(rule.active for rule in school.rules.values()):
        yield Step("rules", "done", title, RULES(rules))
    else:
        detail = tr(
            "Optional: sport in the morning, few gaps, and more.", "Boleh dilewati: olahraga pagi, dan lainnya."
        )
        yield Step("rules", "optional", title, detail)


def _solve(plan: Plan) -> Step:
    title = tr("Timetable", "Jadwal")
    needed = sum(lesson.hours for lesson in plan.school.active_lessons)
    placed = sum(block.length for block in live_blocks(plan.school, plan.timetable))
    if not placed:
        return Step("solve", "missing", title, tr("Press s to solve.", "Tekan s untuk menyusun."))
    detail = tr(f"{placed} of {PERIODS(needed)} placed", f"{placed} dari {PERIODS(needed)} terjadwal")
    return Step("solve", "done" if placed >= needed else "missing", title, detail)


def _signature(school: School) -> Step:
    title, settings = tr("For printing", "Untuk cetak"), school.settings
    if given := ", ".join(filter(None, (settings.term, settings.head_name))):
        return Step("settings", "done", title, given)
    return Step(
        "settings",
        "optional",
        title,
        tr("Optional: the term, and who signs.", "Boleh dilewati: semester dan penanda tangan."),
    )


def _named(totals: list[tuple[str, Total]]) -> str:
    return listing((f"{name} ({total})" for name, total in totals), 5)
