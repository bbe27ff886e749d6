"""Days, spans, head counts and caps of a roster, as cells and forms hold them."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from tuisched.duties.dates import date_name, find_date
from tuisched.duties.sizes import MAX_PEOPLE_PER_SHIFT
from tuisched.duties.words import PEOPLE, hours
from tuisched.errors import TuischedError
from tuisched.formats.workbook.book import Row
from tuisched.formats.workbook.values import NOTHING, decimal, optional_number, whole_number
from tuisched.language import tr
from tuisched.limits import require_within
from tuisched.model.duties import DAY_MINUTES, Caps, Span
from tuisched.model.text import name_key, shown, split_at, suggestion
from tuisched.model.times import WEEKDAYS, clock_range, parse_clock, weekday_of, weekdays_in

_LONGEST_NIGHT = 12 * 60
"""Anything longer that passes midnight may be a slip, such as 1:00 for 13:00."""


class DayNames:
    """One spelling for each day. `known` are the days of the school and of the roster so far."""

    def __init__(self, known: Iterable[str], *, any_name: bool = False) -> None:
        self._spelling = {name_key(name): name for name in reversed(list(known))}
        self._any_name = any_name

    def parse(self, text: str) -> list[str]:
        """One day, or several: `Senin-Jumat`, `Mon, Wed`."""
        if name_key(text) in self._spelling or weekday_of(text) is not None:
            return [self._spelling.setdefault(name_key(text), text)]
        parts = split_at(text, "[;,]")
        if len(parts) > 1:
            return list(dict.fromkeys(day for part in parts for day in self.parse(part)))
        if weekdays := weekdays_in(text):
            return [self.weekday(number, text) for number in weekdays]
        if self._any_name:
            return [self._spelling.setdefault(name_key(text), text)]
        name, hint = (
            shown(text),
            suggestion(text, (*self._spelling.values(), *(word for day in WEEKDAYS for word in day))),
        )
        raise TuischedError(tr(f"{name} is not a day.{hint}", f"{name} bukan nama hari.{hint}"))

    def weekday(self, number: int, like: str = "") -> str:
        """As it is spelled already, or else in the language of its neighbours."""
        names = list(self._spelling.values())
        if own := next((name for name in names if weekday_of(name) == number), None):
            return own
        sample = name_key(next((name for name in names if weekday_of(name) is not None), like))[:3]
        day = WEEKDAYS[number]
        english = any(name_key(each.en).startswith(sample) for each in WEEKDAYS)
        name = (day.en if english else day.id) if sample else str(day)
        return self._spelling.setdefault(name_key(name), name)


def start_clock(text: str) -> int:
    minutes = parse_clock(text)
    if minutes == DAY_MINUTES:
        raise TuischedError(
            tr(
                "Write a start at midnight as 00:00 on the next day.",
                "Mulai tengah malam ditulis 00:00 pada hari berikutnya.",
            )
        )
    return minutes


def head_count(text: str) -> int:
    count = whole_number(text)
    require_within(count, MAX_PEOPLE_PER_SHIFT, PEOPLE, tr("The shift", "Sif ini"))
    return count


def cap_parser(key: str) -> Callable[[str], float | None]:
    def parse(text: str) -> float | None:
        if not text or text in NOTHING:
            return None
        return optional_number(text) if key.startswith("shifts") else decimal(text)

    return parse


def read_caps(row: Row) -> Caps:
    return Caps(
        row.read("shifts_per_day", optional_number, None),
        row.read("shifts_per_week", optional_number, None),
        row.read("hours_per_day", cap_parser("hours"), None),
        row.read("hours_per_week", cap_parser("hours"), None),
    )


def read_spans(row: Row, days: DayNames) -> list[Span]:
    """One for each day that the row names; none where something is wrong, which is then reported."""

    def named(text: str) -> list[str]:
        when = find_date(text)
        if when is None:
            return days.parse(text)
        name = date_name(when)
        row.warn(
            "day",
            tr(
                f"A roster repeats, so {name} counts for every week.",
                f"Jadwal piket berulang, jadi {name} berlaku setiap minggu.",
            ),
        )
        return [days.weekday(when.weekday())]

    names: list[str] = row.read("day", named, []) if row.require("day") else []
    start: int | None
    end: int | None
    if not row["end"] and (both := clock_range(row["start"])):
        start, end = both[0] % DAY_MINUTES, both[1]
    else:
        start = row.read("start", start_clock, None) if row.require("start") else None
        end = row.read("end", parse_clock, None) if row.require("end") else None
    if start is None or end is None:
        return []
    if start == end:
        row.warn(
            "end",
            tr(
                "It ends when it starts, which is taken as 24 hours.",
                "Mulai dan selesainya sama, jadi dianggap 24 jam.",
            ),
        )
    elif end < start and (minutes := Span("", start, end).minutes) > _LONGEST_NIGHT:
        length = hours(minutes)
        row.warn(
            "end",
            tr(
                f"It ends before it starts, so it runs {length}, into the next day.",
                f"Selesainya sebelum mulai, jadi dianggap {length}, sampai keesokan harinya.",
            ),
        )
    return [Span(name, start, end) for name in names]
