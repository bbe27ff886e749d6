"""The timetable as a row per class and period."""

from __future__ import annotations

from collections.abc import Collection
from pathlib import Path

from tuisched.formats.export_options import ExportOptions, Owner, owners_of
from tuisched.formats.output import write_csv
from tuisched.model.naming import clock
from tuisched.model.plan import Plan
from tuisched.rules.checker import live_blocks

HEADER = ("Day", "Period", "Class", "Subject", "Teacher", "Room", "Start", "End")


def timetable_rows(plan: Plan, owners: Collection[Owner] = ()) -> list[tuple[str, ...]]:
    school, wanted = plan.school, set(owners)
    order = {number: position for position, number in enumerate(school.classes)}
    rows = []
    for block in live_blocks(school, plan.timetable):
        lesson = school.lessons[block.lesson]
        classes: list[int | None] = list(lesson.classes) or [None]
        if wanted:
            shown = wanted.intersection(owners_of(school, block))
            if all(owner.kind == "class" for owner in shown):
                students = {part for owner in shown for part in school.smallest_parts[owner.id]}
                classes = [number for number in lesson.classes if school.smallest_parts[number] & students]
        subject = school.subjects[lesson.subject].name
        teachers = " + ".join(school.teachers[number].name for number in school.teachers_of(block))
        room = "" if block.room is None else school.rooms[block.room].name
        for slot in school.slots_of(block):
            day, period = school.week.days[slot.day].name, school.week.period(slot)
            bells = ["" if minute is None else clock(minute) for minute in (period.start, period.end)]
            for number in classes:
                name, position = ("", len(order)) if number is None else (school.classes[number].name, order[number])
                rows.append((slot, position, (day, period.label, name, subject, teachers, room, *bells)))
    return [row for _, _, row in sorted(rows)]


def write_timetable_csv(plan: Plan, path: Path, options: ExportOptions) -> None:
    rows = [HEADER, *timetable_rows(plan, options.owners)]
    write_csv(path, rows, exact=options.exact_names, byte_order_mark=options.byte_order_mark)
