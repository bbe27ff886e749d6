"""Days, clock times and sets of periods, read from what people write."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence

from tuisched.errors import TuischedError
from tuisched.language import Phrase, listing, tr
from tuisched.model.naming import times_name
from tuisched.model.text import clean_name, name_key, quote, shown, split_at, unquote
from tuisched.model.week import Day, Slot, Times, Week

WEEKDAYS = (
    Phrase("Monday", "Senin"),
    Phrase("Tuesday", "Selasa"),
    Phrase("Wednesday", "Rabu"),
    Phrase("Thursday", "Kamis"),
    Phrase("Friday", "Jumat"),
    Phrase("Saturday", "Sabtu"),
    Phrase("Sunday", "Minggu"),
)
_OTHER_SPELLINGS = {"senen": 0, "rebo": 2, "kemis": 3, "jumaat": 4, "jumah": 4, "saptu": 5, "ahad": 6, "akhad": 6}
_WEEKDAY_OF = _OTHER_SPELLINGS | {
    name[:length].lower(): number for number, day in enumerate(WEEKDAYS) for name in day for length in range(3, 10)
}

TO = r"\s*(?:[-‐‑–—−~]|\bs\s?[./]\s?d\b\.?|\bsd\b|\bsampai(?: dengan)?\b|\bhingga\b|\bto\b)\s*"
"""A regular expression for what stands between the two ends of a range."""
AND = r",|&|\bdan\b|\band\b"

_CLOCK = re.compile(
    r"(?:(?:pukul|pkl\.?|jam) ?)?(\d{1,2})(?: ?[:.,h] ?(\d{1,2})(?:[:.]\d\d(?:\.\d+)?)?|(\d\d))?"
    r" ?(?:([ap])\.?m\.?|wib|wita|wit)?",
    re.IGNORECASE,
)
_PERIOD_WORD = re.compile(r"^(?:(?:jam|jp|periods?|sesi|ke)(?![a-z])[ .-]*)+", re.IGNORECASE)
_NUMBER = re.compile(r"(\d{1,6})(?:[.,]0*)?")
_ROWS = re.compile(r"#(\d{1,4})(?:-(\d{1,4}))?")
_LONGEST_PART = 400


def weekday_of(name: str) -> int | None:
    """0 for Monday, in English or Indonesian, whole or shortened."""
    return _WEEKDAY_OF.get(name_key(name).removeprefix("hari"))


def find_day(week: Week, text: str) -> int | None:
    names, name = [day.name for day in week.days], unquote(text)
    if name in names:
        return names.index(name)
    key, weekday = name_key(name), weekday_of(name)
    found = [number for number, each in enumerate(names) if name_key(each) == key]
    if not found and weekday is not None:
        found = [number for number, each in enumerate(names) if weekday_of(each) == weekday]
    return found[0] if len(found) == 1 else None


def day_named(week: Week, text: str) -> int:
    day = find_day(week, clean_name(text))
    if day is None:
        raise TuischedError(_no_such_day(week, text))
    return day


def weekdays_in(text: str) -> list[int]:
    """The weekdays of `Senin`, `Mon-Thu` or `Selasa, Kamis`; none if any word is not a weekday."""
    found: list[int] = []
    for part in split_at(text[:_LONGEST_PART], f"{AND}|;"):
        ends = [weekday_of(end) for end in split_at(part, TO)]
        if not 1 <= len(ends) <= 2 or ends[0] is None or ends[-1] is None:
            return []
        found += [(ends[0] + step) % 7 for step in range((ends[-1] - ends[0]) % 7 + 1)]
    return list(dict.fromkeys(found))


def parse_clock(text: str) -> int:
    """Minutes after midnight, from `07:15`, `07.15`, `7:15 pm` or a spreadsheet's fraction of a day."""
    minutes = _clock(clean_name(text))
    if minutes is None:
        name = shown(text)
        raise TuischedError(tr(f"{name} is not a time such as 07:15.", f"{name} bukan waktu seperti 07:15."))
    return minutes


def clock_range(text: str) -> tuple[int, int] | None:
    """The two ends of `07.15 - 08.00`. Bare numbers are periods, not hours."""
    ends = split_at(text[:_LONGEST_PART], TO)
    if len(ends) != 2 or not re.search(r"\d ?[:.h] ?\d\d|\d{4}|\d ?[ap]\.?m", text, re.IGNORECASE):
        return None
    start, end = _clock(ends[0]), _clock(ends[1])
    return None if start is None or end is None else (start, end)


def period_rows(day: Day, text: str) -> list[int]:
    """The rows of `3`, `3-4`, `09:15-10:35` or `#3` (the third row), breaks that have a label included."""
    return _rows(day, text, inside=False) or []


def parse_times(week: Week, text: str, *, inside: bool = False, warn: Callable[[str], None] | None = None) -> Times:
    """Reads `Senin`, `Mon 1-4`, `1-4`, `09:15-11:55` and `Mon 07.00-10.00`, joined by `;`.

    A range of the clock takes each period that it touches, or with `inside` only those that it holds whole.
    A time at which the school has no lessons is an error, unless `warn` is there to hear of it.
    """
    found: set[Slot] = set()
    for part in dict.fromkeys(split_at(clean_name(text.replace("\n", ";")), ";")):
        slots = list(_read_part(week, part, inside))
        if not slots:
            name = shown(part)
            message = tr(f"The week has no lesson period in {name}.", f"Tidak ada jam pelajaran pada {name}.")
            if warn is None:
                raise TuischedError(message)
            warn(message)
        found.update(slots)
    return frozenset(found)


def times_text(week: Week, times: Times) -> str:
    """Text that `parse_times` turns back into these very times, however days and periods are named."""
    text = times_name(week, times)
    try:
        if parse_times(week, text) == times == parse_times(week, text, inside=True):
            return text
    except TuischedError:
        pass
    runs: list[list[Slot]] = []
    for slot in sorted(times):
        if runs and runs[-1][-1] == (slot.day, slot.row - 1):
            runs[-1].append(slot)
        else:
            runs.append([slot])
    return "; ".join(f"{quote(week.days[run[0].day].name)} {rows_text(run[0].row, run[-1].row)}" for run in runs)


def rows_text(first: int, last: int) -> str:
    return f"#{first + 1}" if first == last else f"#{first + 1}-{last + 1}"


def _clock(text: str) -> int | None:
    if re.fullmatch(r"0[.,]\d{1,20}", text):
        return round(float(text.replace(",", ".")) * 24 * 60)
    found = _CLOCK.fullmatch(text)
    if not found:
        return None
    # A spreadsheet keeps 07.30 as the number 7.3.
    hour, minute = int(found[1]), int((found[2] or found[3] or "").ljust(2, "0"))
    if found[4]:
        if hour > 12:
            return None
        hour = hour % 12 + (12 if found[4].lower() == "p" else 0)
    return hour * 60 + minute if minute < 60 and hour * 60 + minute <= 24 * 60 else None


def _read_part(week: Week, part: str, inside: bool) -> Iterator[Slot]:
    if len(part) > _LONGEST_PART:
        raise TuischedError(_not_a_time(week, part))
    whole = _days_and_periods(week, part)
    pieces = [whole] if whole else [_days_and_periods(week, piece) for piece in split_at(part, f"{AND}|(?<!s)/")]
    # In "Senin, Rabu 1-2, 5" both days wait for the periods that follow them.
    groups: list[tuple[list[int], list[str]]] = []
    for piece in pieces or [None]:
        if piece is None:
            raise TuischedError(_not_a_time(week, part))
        days, periods = piece
        if not groups or (days is not None and groups[-1][1]):
            groups.append((list(range(len(week.days))) if days is None else [], []))
        groups[-1][0].extend(days or ())
        groups[-1][1].extend([periods] if periods else ())
    for days, texts in groups:
        for number in days:
            day = week.days[number]
            if not texts:
                yield from week.slots_of(number)
            for text in texts:
                rows = _rows(day, text, inside) or ()
                yield from (Slot(number, row) for row in rows if day.periods[row].teaches or text.startswith("#"))


def _days_and_periods(week: Week, text: str) -> tuple[Sequence[int] | None, str] | None:
    """Tries each place at which the days could end, since a day's name may hold spaces and digits."""
    cuts = [found.start() for found in re.finditer(r" |(?<=[^\W\d])(?=[\d(:])", text)]
    for cut in (len(text), *reversed(cuts[:12]), 0):
        days, periods = _days(week, text[:cut].rstrip(" :")) if cut else None, text[cut:].strip(" :")
        if periods.startswith("(") and periods.endswith(")") and not _names_periods(week, periods):
            periods = periods[1:-1]
        if (days is not None or not cut) and (_names_periods(week, periods) if periods else cut):
            return days, periods
    return None


def _names_periods(week: Week, text: str) -> bool:
    return any(_rows(day, text, inside=False) is not None for day in week.days)


def _days(week: Week, text: str) -> Sequence[int] | None:
    if (day := find_day(week, text)) is not None:
        return [day]
    ends = [find_day(week, end) for end in split_at(text, TO)]
    if len(ends) == 2 and ends[0] is not None and ends[1] is not None and ends[0] <= ends[1]:
        return range(ends[0], ends[1] + 1)
    weekdays, own = weekdays_in(text), [weekday_of(day.name) for day in week.days]
    if not weekdays or re.search(AND, text, re.IGNORECASE) or all(weekday is None for weekday in own):
        return None
    return [number for number, weekday in enumerate(own) if weekday in weekdays]


def _rows(day: Day, text: str, inside: bool) -> list[int] | None:
    """None where the text names no periods at all; empty where this day lacks them."""
    labels = [period.label for period in day.periods]
    if text and text in labels:
        return [labels.index(text)]
    if places := _ROWS.fullmatch(text):
        return list(range(len(labels)))[max(0, int(places[1]) - 1) : int(places[2] or places[1])]
    bare = _PERIOD_WORD.sub("", text)
    if rows := _between_labels(labels, text) or _between_labels(labels, bare):
        return rows
    if bells := clock_range(bare):
        return _by_clock(day, *bells, inside) if bells[0] < bells[1] else None
    ends = [_number(end) for end in split_at(bare, TO)]
    if not 1 <= len(ends) <= 2 or ends[0] is None or ends[-1] is None or ends[0] > ends[-1]:
        return None
    if re.search(f"^{TO}|{TO}$", bare, re.IGNORECASE):
        return None
    numbers = [_number(_PERIOD_WORD.sub("", label)) for label in labels]
    return [row for row, number in enumerate(numbers) if number is not None and ends[0] <= number <= ends[-1]]


def _between_labels(labels: list[str], text: str) -> list[int]:
    rows = {name_key(label): row for row, label in enumerate(labels) if label}
    if name_key(text) in rows and "-" not in text:
        return [rows[name_key(text)]]
    for dash in re.finditer(TO, text, re.IGNORECASE):
        first, last = rows.get(name_key(text[: dash.start()])), rows.get(name_key(text[dash.end() :]))
        if first is not None and last is not None and not clock_range(text):
            return [row for row in range(first, last + 1) if labels[row]]
    return []


def _by_clock(day: Day, start: int, end: int, inside: bool) -> list[int]:
    return [
        row
        for row, period in enumerate(day.periods)
        if period.start is not None and period.end is not None
        if (start <= period.start and period.end <= end if inside else period.start < end and period.end > start)
    ]


def _number(text: str) -> int | None:
    found = _NUMBER.fullmatch(text)
    return int(found[1]) if found else None


def _no_such_day(week: Week, text: str) -> str:
    name, days = shown(text), listing((day.name for day in week.days), 8)
    return tr(f"There is no day {name}. The days are {days}.", f"Tidak ada hari {name}. Hari yang ada: {days}.")


def _not_a_time(week: Week, text: str) -> str:
    if text.replace("'", "").isalpha():
        return _no_such_day(week, text)
    name, day = shown(text), week.days[0].name if week.days else str(WEEKDAYS[0])
    return tr(
        f"{name} is not a time. Write it like '{day}', '{day} 1-4', '1-4' or '09:15-11:55', with ';' between several.",
        f"{name} bukan waktu. Tulis seperti '{day}', '{day} 1-4', '1-4' atau '09:15-11:55', dipisah dengan ';'.",
    )
