"""The dates on which a week's days fall, through the term."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date, timedelta
from typing import NamedTuple
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from tuisched.duties.dates import parse_date, weekday_within
from tuisched.errors import Problem, TuischedError
from tuisched.language import listing, tr
from tuisched.model.settings import Settings

DEFAULT_TERM = timedelta(weeks=26, days=-1)

_INDONESIAN_ZONES = {"WIB": "Asia/Jakarta", "WITA": "Asia/Makassar", "WIT": "Asia/Jayapura"}


class Term(NamedTuple):
    first: date
    last: date


class Cycle(NamedTuple):
    offsets: tuple[int, ...]  # for each day: the days since the first week's Monday
    weeks: int


def term_of(settings: Settings, warnings: list[Problem]) -> Term:
    start, end = (parse_date(text) if text.strip() else None for text in (settings.term_start, settings.term_end))
    monday = date.today() - timedelta(date.today().weekday())
    first = start or (end - DEFAULT_TERM if end else monday)
    last = end or first + DEFAULT_TERM
    if last < first:
        raise TuischedError(
            tr(
                f"The term ends on {last}, before it starts on {first}.",
                f"Semester berakhir pada {last}, sebelum dimulai pada {first}.",
            )
        )
    if not (start and end):
        message = tr(
            f"The term's first and last day are not both set, so the calendar runs for 26 weeks, {first} to {last}.",
            f"Tanggal awal dan akhir semester belum lengkap, jadi kalender berlaku 26 minggu, {first} sampai {last}.",
        )
        warnings.append(Problem("warning", message))
    return Term(first, last)


def zone_named(text: str) -> ZoneInfo:
    name = text.strip() or Settings().time_zone
    try:
        return ZoneInfo(_INDONESIAN_ZONES.get(name.upper(), name))
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise TuischedError(
            tr(
                f"'{name}' is not a time zone. Write WIB, WITA, WIT or a name such as Asia/Jakarta.",
                f"'{name}' bukan zona waktu. Tulis WIB, WITA, WIT atau nama seperti Asia/Jakarta.",
            )
        ) from None


def cycle_of(day_names: Sequence[str], warnings: list[Problem]) -> Cycle:
    """A weekday that comes round again, as in `Senin A ... Senin B`, starts another week of the cycle."""
    named = [weekday_within(name) for name in day_names]
    if None in named:
        count = len(named)
        per_week = count if count <= 7 else next((days for days in (5, 6, 7) if count % days == 0), 5)
        weekdays = [position % per_week for position in range(count)]
        names = listing(name for name, weekday in zip(day_names, named, strict=True) if weekday is None)
        message = tr(
            f"It is not known which weekday is meant by {names}, so the calendar counts the days from Monday, "
            f"{per_week} to a week.",
            f"Tidak diketahui hari apa yang dimaksud dengan {names}, jadi kalender menghitung hari mulai Senin, "
            f"{per_week} hari seminggu.",
        )
        warnings.append(Problem("warning", message))
    else:
        weekdays = [weekday or 0 for weekday in named]
    offsets, week = [], 0
    seen: list[int] = []
    for weekday in weekdays:
        if weekday in seen and weekday != seen[-1]:
            week, seen = week + 1, []
        seen.append(weekday)
        offsets.append(7 * week + weekday)
    return Cycle(tuple(offsets), week + 1)


def first_date(term: Term, cycle: Cycle, day: int) -> date:
    monday = term.first - timedelta(term.first.weekday())
    found = monday + timedelta(cycle.offsets[day])
    return found if found >= term.first else found + timedelta(weeks=cycle.weeks)
