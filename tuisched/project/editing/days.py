"""Changes to whole days of the week."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from tuisched.errors import TuischedError
from tuisched.language import DAYS, listing, tr
from tuisched.limits import MAX_DAYS, require_within
from tuisched.model.plan import Plan
from tuisched.model.text import name_key, quote, shown, split_at, unquote
from tuisched.model.times import AND, TO, WEEKDAYS, day_named, find_day, weekday_of, weekdays_in
from tuisched.model.week import Day, Period, Week
from tuisched.project.editing.bells import periods_from
from tuisched.project.editing.draft import Edit
from tuisched.project.editing.faults import FieldError, gone, in_field, must_be_filled
from tuisched.project.editing.remap import NewDay, unchanged_days, with_days


def day_names(text: str) -> list[str]:
    """From `Mon-Sat`, `Senin, Rabu`, names of one's own, or a number of days from Monday."""
    if re.fullmatch(r"\d{1,6}", text):
        count = int(text)
        require_within(count, MAX_DAYS, DAYS, tr("The week", "Minggu ini"))
        names = [str(WEEKDAYS[at]) if count <= 7 else tr(f"Day {at + 1}", f"Hari {at + 1}") for at in range(count)]
    else:
        names = [name for part in split_at(text, f"{AND}|;") for name in _weekday_names(part) or [unquote(part)]]
    if not names or not all(names):
        raise TuischedError(must_be_filled())
    if len(set(map(name_key, names))) < len(names):
        raise TuischedError(tr("A day is named twice.", "Ada hari yang disebut dua kali."))
    return names


def _weekday_names(text: str) -> list[str]:
    """In the language in which they were typed. A whole name stays as it is, be it Ahad or Jum'at."""
    weekdays, ends = weekdays_in(text), split_at(text, TO)
    if not weekdays:
        return []
    english = all(any(day.en.lower().startswith(name_key(end)) for day in WEEKDAYS) for end in ends)
    names = [WEEKDAYS[day].en if english else WEEKDAYS[day].id for day in weekdays]
    for at, end in ((0, ends[0]), (-1, ends[-1])):
        if len(end) >= len(names[at]) or not names[at].lower().startswith(end.lower()):
            names[at] = end.capitalize()
    return names


def days_text(week: Week) -> str:
    names = [day.name for day in week.days]
    if len(names) > 2 and _weekday_names(f"{names[0]}-{names[-1]}") == names:
        return f"{names[0]}-{names[-1]}"
    return "; ".join(name if _is_plain(name) else quote(name) for name in names)


def _is_plain(name: str) -> bool:
    return not re.search(rf'{AND}|[;"]|^\d+$', name, re.IGNORECASE) and _weekday_names(name) in ([], [name])


def days_named(week: Week, text: str) -> list[int]:
    """Days that the week has."""
    found = find_day(week, text)
    return [day_named(week, name) for name in day_names(text)] if found is None else [found]


def set_week(plan: Plan, names: Sequence[str], pattern: Mapping[str, str] | None) -> Edit:
    """Days are matched by name. Without a `pattern` they keep their periods, and new ones take the first day's."""
    week = plan.school.week
    periods = periods_from(pattern) if pattern else None
    origins = [find_day(week, quote(name)) for name in names]
    origins = [None if origin in origins[:at] else origin for at, origin in enumerate(origins)]
    usual = week.days[0].periods if week.days else ()
    days = [
        NewDay(Day(name, periods or (usual if origin is None else week.days[origin].periods)), origin)
        for name, origin in zip(names, origins, strict=True)
    ]
    return Edit(with_days(plan, days), tr("Set up the week", "Minggu diatur"))


def change_day(plan: Plan, number: int, name: str, pattern: Mapping[str, str] | None) -> Edit:
    days = unchanged_days(plan.school.week)
    day = day_at(plan.school.week, number)
    if name != day.name:
        _require_free(plan.school.week, name, number)
    days[number] = NewDay(Day(name, periods_from(pattern) if pattern else day.periods), number)
    return Edit(with_days(plan, days), tr(f"Changed {name}", f"{name} diubah"))


def add_day(plan: Plan, name: str, like: int) -> Edit:
    """A weekday goes to its place in the week, and any other day after the one that it is like."""
    week, days = plan.school.week, unchanged_days(plan.school.week)
    _require_free(week, name)
    weekday, present = weekday_of(name), [weekday_of(day.name) for day in week.days]
    known = [each for each in present if each is not None]
    place = like + 1
    if weekday is not None and known and known == present:
        place = sum((each - known[0]) % 7 < (weekday - known[0]) % 7 for each in known)
    days.insert(place, NewDay(Day(name, day_at(week, like).periods)))
    return Edit(with_days(plan, days), tr(f"Added {name}", f"{name} ditambahkan"), (place,))


def delete_day(plan: Plan, number: int) -> Edit:
    name, days = day_at(plan.school.week, number).name, unchanged_days(plan.school.week)
    if len(days) == 1:
        raise TuischedError(tr("The week needs at least one day.", "Minggu memerlukan paling sedikit satu hari."))
    del days[number]
    return Edit(with_days(plan, days), tr(f"Deleted {name}", f"{name} dihapus"))


def move_day(plan: Plan, number: int, place: int) -> Edit:
    name, days = day_at(plan.school.week, number).name, unchanged_days(plan.school.week)
    days.insert(place, days.pop(number))
    return Edit(with_days(plan, days), tr(f"Moved {name}", f"{name} dipindah"))


def copy_day(plan: Plan, source: int, targets: str) -> Edit:
    week, days = plan.school.week, unchanged_days(plan.school.week)
    with in_field("days"):
        numbers = [number for number in days_named(week, targets) if number != source]
    periods: tuple[Period, ...] = day_at(week, source).periods
    for number in numbers:
        days[number] = NewDay(replace(week.days[number], periods=periods), number)
    name, names = week.days[source].name, listing(week.days[number].name for number in numbers)
    return Edit(with_days(plan, days), tr(f"Copied {name} to {names}", f"{name} disalin ke {names}"))


def day_at(week: Week, number: int) -> Day:
    if not 0 <= number < len(week.days):
        raise gone()
    return week.days[number]


def _require_free(week: Week, name: str, own: int | None = None) -> None:
    if not name:
        raise FieldError(name=must_be_filled())
    if find_day(week, name) not in (None, own):
        raise FieldError(name=tr(f"The week has {shown(name)} already.", f"Hari {shown(name)} sudah ada."))
