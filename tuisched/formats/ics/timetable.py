"""A teacher's, class's or room's lessons as a calendar."""

from __future__ import annotations

import re
from itertools import pairwise
from pathlib import Path

from tuisched.errors import Problem
from tuisched.formats.export_options import ExportOptions, owners_of
from tuisched.formats.ics.weekly import WeeklyEvent, write_calendar
from tuisched.language import listing, tr
from tuisched.model.naming import class_names, clock, span_name
from tuisched.model.plan import Plan
from tuisched.model.times import clock_range
from tuisched.model.timetable import in_order
from tuisched.model.week import Day, Period
from tuisched.rules.checker import live_blocks

FIRST_BELL = 7 * 60
PERIOD_MINUTES = 40

_BARE_CLOCK = re.compile(r"([01]?\d|2[0-3])[:.]([0-5]\d)")


def write_timetable_calendar(plan: Plan, path: Path, options: ExportOptions) -> list[Problem]:
    school, wanted = plan.school, set(options.owners)
    names = [owner.name(school) for owner in options.owners]
    bells = [_bells(day) for day in school.week.days]
    events, guessed = [], False
    for block in in_order(live_blocks(school, plan.timetable)):
        slots = school.slots_of(block)
        if not slots or (wanted and wanted.isdisjoint(owners_of(school, block))):
            continue
        lesson, day = school.lessons[block.lesson], block.start.day
        subject, classes = school.subjects[lesson.subject].name, class_names(school, lesson.id)
        teachers = " + ".join(school.teachers[number].name for number in school.teachers_of(block))
        own_class = len(wanted) == 1 and options.owners[0].kind == "class" and classes == names[0]
        guessed |= any(None in _stated(school.week.period(slot)) for slot in slots)
        events.append(
            WeeklyEvent(
                (*sorted(names), subject, classes, *(school.teachers[number].name for number in lesson.teachers)),
                day,
                bells[day][slots[0].row][0],
                bells[day][slots[-1].row][1],
                subject if own_class or not classes else f"{subject} · {classes}",
                "" if block.room is None else school.rooms[block.room].name,
                "\n".join(filter(None, (teachers, span_name(school.week, slots)))),
            )
        )
    title = listing(names) or school.settings.school_name or tr("Timetable", "Jadwal Pelajaran")
    warnings = write_calendar(path, title, [day.name for day in school.week.days], events, school.settings)
    if guessed:
        message = tr(
            f"Some periods have no bell times, so the calendar gives them {PERIOD_MINUTES} minutes each and starts "
            f"the day at {clock(FIRST_BELL)} unless it says otherwise. Enter the bell times to have the real ones.",
            f"Ada jam yang belum punya waktu bel, jadi kalender memberinya {PERIOD_MINUTES} menit dan memulai hari "
            f"pukul {clock(FIRST_BELL)} kecuali ditentukan lain. Isi waktu bel agar waktunya tepat.",
        )
        warnings.append(Problem("warning", message))
    return warnings


def _stated(period: Period) -> tuple[int | None, int | None]:
    """Other programs keep bell times only in a period's name."""
    if period.start is None and period.end is None:
        if found := _BARE_CLOCK.fullmatch(period.label):
            return int(found[1]) * 60 + int(found[2]), None
        return clock_range(period.label) or (None, None)
    return period.start, period.end


def _bells(day: Day) -> list[tuple[int, int]]:
    stated = [*map(_stated, day.periods), (None, None)]
    found: list[tuple[int, int]] = []
    for (start, end), (following, _) in pairwise(stated):
        if start is None:
            start = found[-1][1] if found else FIRST_BELL if end is None else max(0, end - PERIOD_MINUTES)
        if end is None:
            end = following if following is not None and following > start else start + PERIOD_MINUTES
        found.append((start, end))
    return found
