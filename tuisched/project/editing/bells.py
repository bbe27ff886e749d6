"""A day's periods from its first bell, the length of a period and its breaks; and the other way round."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Mapping

from tuisched.errors import TuischedError
from tuisched.formats.workbook.values import whole_number
from tuisched.language import PERIODS, tr
from tuisched.limits import MAX_PERIODS_PER_DAY
from tuisched.model.duties import DAY_MINUTES
from tuisched.model.naming import clock
from tuisched.model.text import quote, split_at, unquote
from tuisched.model.times import parse_clock
from tuisched.model.week import Day, Period
from tuisched.project.editing.faults import FieldError, in_field

USUAL = {
    "periods": "8",
    "first_bell": "07:00",
    "minutes": "40",
    "breaks": "4",
    "break_minutes": "20",
    "break_names": "",
}


def break_name() -> str:
    return tr("Break", "Istirahat")


def periods_from(typed: Mapping[str, str]) -> tuple[Period, ...]:
    """`typed` has the keys of `USUAL`. Without a first bell the periods have no times."""
    with in_field("periods"):
        count = _between(typed["periods"], 1, MAX_PERIODS_PER_DAY)
    with in_field("first_bell"):
        now = parse_clock(typed["first_bell"]) if typed["first_bell"] else None
    with in_field("minutes"):
        minutes = 0 if now is None else minutes_from(typed["minutes"])
    with in_field("breaks"):
        after = [_between(part, 0, MAX_PERIODS_PER_DAY) for part in _numbers(typed["breaks"])]
    with in_field("break_minutes"):
        lengths = [minutes_from(part) for part in _numbers(typed["break_minutes"]) if after]
        if after and now is not None and not lengths:
            raise TuischedError(tr("Say how long the break is.", "Sebutkan lama istirahatnya."))
    if max(after, default=0) > count:
        raise FieldError(breaks=tr(f"The day has only {PERIODS(count)}.", f"Hari itu hanya {PERIODS(count)}."))
    names = [unquote(name) or break_name() for name in split_at(typed["break_names"], ";")]
    rows = [(number, 0, str(number), minutes, "") for number in range(1, count + 1)]
    for at, number in enumerate(after):
        length = lengths[min(at, len(lengths) - 1)] if lengths else 0
        rows.append((number, at + 1, "", length, names[at] if at < len(names) else break_name()))
    periods = []
    for _, _, label, length, pause in sorted(rows):
        periods.append(Period(label, now, None if now is None else now + length, pause))
        now = periods[-1].end
    if now is not None and now > DAY_MINUTES:
        raise FieldError(periods=past_midnight())
    return tuple(periods)


def shortened(typed: Mapping[str, str], offered: Mapping[str, str]) -> dict[str, str]:
    """A day that is made shorter loses the breaks that it no longer reaches, unless those were typed too."""
    pattern = dict(typed)
    if typed["breaks"] == offered["breaks"] and typed["periods"] != offered["periods"]:
        with in_field("periods"):
            count = _between(typed["periods"], 1, MAX_PERIODS_PER_DAY)
        pattern["breaks"] = "; ".join(part for part in _numbers(typed["breaks"]) if int(part) < count)
    return pattern


def pattern_of(day: Day) -> dict[str, str]:
    """The nearest that `periods_from` can come to this day."""
    lengths = Counter(length_of(period) for period in day.periods if period.teaches and length_of(period))
    pauses = [(row, period) for row, period in enumerate(day.periods) if not period.teaches]
    first = day.periods[0].start if day.periods else None
    names = [quote(period.pause) if set(period.pause) & set(';"') else period.pause for _, period in pauses]
    return {
        "periods": str(len(day.teaching_rows)),
        "first_bell": "" if first is None else clock(first),
        "minutes": str(lengths.most_common(1)[0][0]) if lengths else USUAL["minutes"],
        "breaks": "; ".join(str(row - at) for at, (row, _) in enumerate(pauses)),
        "break_minutes": "; ".join(str(length_of(period) or USUAL["break_minutes"]) for _, period in pauses),
        "break_names": "; ".join(names) if set(names) - {break_name()} else "",
    }


def minutes_from(text: str) -> int:
    return _between(text, 1, DAY_MINUTES)


def length_of(period: Period) -> int:
    return 0 if period.start is None or period.end is None else max(0, period.end - period.start)


def span_text(period: Period) -> str:
    return "-".join(clock(minutes) for minutes in (period.start, period.end) if minutes is not None)


def past_midnight() -> str:
    return tr("The day would run past midnight.", "Hari itu akan melewati tengah malam.")


def _numbers(text: str) -> list[str]:
    return [part for part in re.split(r"[;,+&]|\band\b|\bdan\b|\s(?=\d)", text) if part.strip(" -")]


def _between(text: str, least: int, most: int) -> int:
    value = whole_number(text.strip()) if text else -1
    if not least <= value <= most:
        raise TuischedError(tr(f"Write a number from {least} to {most}.", f"Tulis angka dari {least} sampai {most}."))
    return value
