"""Dates as people type them, and the timetable's day that runs on one."""

from __future__ import annotations

import re
from contextlib import suppress
from datetime import date, timedelta

from tuisched.errors import TuischedError
from tuisched.language import tr
from tuisched.model.plan import Plan
from tuisched.model.text import clean_name, shown
from tuisched.model.times import WEEKDAYS, find_day, weekday_of
from tuisched.model.week import Week

_FROM_TODAY = {"today": 0, "hari ini": 0, "tomorrow": 1, "besok": 1, "yesterday": -1, "kemarin": -1}
_YEAR_FIRST = re.compile(r"(\d{4})[-/.](\d{1,2})[-/.](\d{1,2})(?:[ t]00:00(?::00)?)?")
_DAY_FIRST = re.compile(r"(\d{1,2})[-/.](\d{1,2})[-/.](\d{4})")


def find_date(text: str) -> date | None:
    """`2027-01-18`, `18/01/2027` (always day first) or `today`. None for text that does not look like a date."""
    text = clean_name(text).casefold()
    if text in _FROM_TODAY:
        return date.today() + timedelta(_FROM_TODAY[text])
    found = _YEAR_FIRST.fullmatch(text) or _DAY_FIRST.fullmatch(text)
    if not found:
        return None
    parts = [int(part) for part in found.groups()]
    year, month, day = parts if found.re is _YEAR_FIRST else parts[::-1]
    with suppress(ValueError):
        if 1900 < year < 2200:
            return date(year, month, day)
    raise _not_a_date(text)


def parse_date(text: str) -> date:
    if (found := find_date(text)) is None:
        raise _not_a_date(text)
    return found


def parse_month(text: str) -> str:
    """`2027-01`, `01/2027` or any date in the month, as "2027-01"."""
    text = clean_name(text)
    with suppress(TuischedError):
        if when := find_date(text) or find_date(f"{text}-1") or find_date(f"1-{text}"):
            return f"{when:%Y-%m}"
    raise TuischedError(
        tr(f"{shown(text)} is not a month such as 2027-01.", f"{shown(text)} bukan bulan seperti 2027-01.")
    )


def _not_a_date(text: str) -> TuischedError:
    return TuischedError(
        tr(
            f"{shown(text)} is not a date such as 2027-01-18 or 18/01/2027.",
            f"{shown(text)} bukan tanggal seperti 2027-01-18 atau 18/01/2027.",
        )
    )


def date_name(when: date) -> str:
    return f"{WEEKDAYS[when.weekday()]} {when.isoformat()}"


def days_on(week: Week, when: date) -> list[int]:
    """The days of the timetable that may run on a date: several in a cycle of two weeks or of numbered days."""
    weekdays = {day: weekday_within(week.days[day].name) for day in week.teaching_days}
    own = [day for day, weekday in weekdays.items() if weekday == when.weekday()]
    return own or [day for day, weekday in weekdays.items() if weekday is None]


def weekday_within(name: str) -> int | None:
    """The weekday in a day's name such as `Senin A` or `Mon2`."""
    found = map(weekday_of, (name, *re.split(r"[\s\d()_-]+", name)))
    return next((weekday for weekday in found if weekday is not None), None)


def recorded_day(plan: Plan, when: date) -> int | None:
    """The day that a date's absences were entered for, if the week still has it."""
    days = (find_day(plan.school.week, each.day) for each in plan.duties.absences if each.date == when.isoformat())
    return next((day for day in days if day is not None), None)


def no_lessons_on(when: date) -> str:
    return tr(f"There are no lessons on {date_name(when)}.", f"Tidak ada pelajaran pada {date_name(when)}.")
