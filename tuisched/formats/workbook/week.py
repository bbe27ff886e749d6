"""The Periods sheet."""

from __future__ import annotations

import re
from dataclasses import replace
from itertools import pairwise

from tuisched.errors import TuischedError
from tuisched.formats.workbook import sheets
from tuisched.formats.workbook.body import fill_down
from tuisched.formats.workbook.book import Book, Row
from tuisched.formats.workbook.values import NOTHING, as_number, range_behind_date
from tuisched.language import DAYS, PERIODS, Noun, listing, number, tr
from tuisched.limits import MAX_DAYS, MAX_PERIODS_PER_DAY, require_within
from tuisched.model.naming import clock
from tuisched.model.text import is_quoted, name_key, shown, unquote
from tuisched.model.times import WEEKDAYS, clock_range, parse_clock, weekday_of, weekdays_in
from tuisched.model.week import Day, Period, Week

_TEACHING = re.compile(
    r"(?:jam )?(?:lessons?|pelajaran|pembelajaran|kbm|belajar|mengajar|teaching|class|kuliah|perkuliahan|regul[ae]r|"
    r"normal|efektif|mapel|jp|tatap muka|kegiatan belajar(?: mengajar)?)|-",
    re.IGNORECASE,
)
_PAUSE = re.compile(
    r"(?:istirahat|ishoma|isoma|break|lunch|recess|upacara|apel|assembly|sh?[ao]lat|pembiasaan|literasi)\b",
    re.IGNORECASE,
)
_MINUTES = Noun("minute", "minutes", "menit")
_DEFAULT_DAYS, _DEFAULT_PERIODS, _FIRST_BELL, _PERIOD_MINUTES = 6, 8, 7 * 60, 40

Rows = list[tuple[Row, Period]]


def means_teaching(text: str) -> bool:
    return _TEACHING.fullmatch(text) is not None


def looks_like_pause(label: str) -> bool:
    return label in NOTHING or not label or _PAUSE.match(label) is not None


def default_week() -> tuple[Week, str]:
    """With the sentence that states it."""
    starts = [_FIRST_BELL + _PERIOD_MINUTES * place for place in range(_DEFAULT_PERIODS)]
    periods = tuple(Period(str(place), start, start + _PERIOD_MINUTES) for place, start in enumerate(starts, 1))
    first, last, bell = WEEKDAYS[0], WEEKDAYS[_DEFAULT_DAYS - 1], clock(_FIRST_BELL)
    return Week(tuple(Day(str(name), periods) for name in WEEKDAYS[:_DEFAULT_DAYS])), tr(
        f"There is no Periods sheet, so the default week is used: {first} to {last}, "
        f"{PERIODS(_DEFAULT_PERIODS)} of {_MINUTES(_PERIOD_MINUTES)} a day from {bell}, without breaks.",
        f"Tidak ada lembar Jam, jadi dipakai minggu bawaan: {first} sampai {last}, "
        f"{PERIODS(_DEFAULT_PERIODS)} sehari, masing-masing {_MINUTES(_PERIOD_MINUTES)} mulai {bell}, tanpa istirahat.",
    )


def read_week(book: Book) -> Week:
    rows = book.rows(sheets.PERIODS)
    fill_down(rows, "day")
    days: dict[str, Rows] = {}
    spellings: dict[str, str] = {}
    for row in rows:
        period = _period(row)
        for spelling in _day_names(row):
            if spelling not in spellings:
                spellings[spelling] = _same_day(days, spelling, period) or spelling
            own = days.setdefault(spellings[spelling], [])
            own += [(row, period)] if period else []
            require_within(len(days), MAX_DAYS, DAYS, row.table.grid.place)
            require_within(len(own), MAX_PERIODS_PER_DAY, PERIODS, f"{row.place()}: {spelling}")
    if not book.has(sheets.SETTINGS):  # which only our own workbooks have
        _warn_of_numbering(book, [pair for own in days.values() for pair in own])
    return Week(tuple(_day(name, own) for name, own in days.items()))


def _warn_of_numbering(book: Book, rows: Rows) -> None:
    """These make a week shorter or longer than the school counts it."""
    numbered = [(row, period) for row, period in rows if period.label.isdecimal() and period.pause]
    names = listing(dict.fromkeys(shown(period.pause) for _, period in numbered), either=True)
    cause = tr(
        f"These periods have a number, but are for {names}: no lesson is placed in a break or an assembly.",
        f"Jam-jam ini bernomor, tetapi dipakai untuk {names}: pelajaran tidak dijadwalkan di sana.",
    )
    book.warn_rows([row for row, _ in numbered], "type", cause)
    cause = tr(
        "Period 0 comes before period 1. It takes lessons unless Type names something else.",
        "Jam ke 0 berada sebelum jam ke 1. Jam ini diisi pelajaran, kecuali kolom Jenis menyebut kegiatan lain.",
    )
    book.warn_rows([row for row, period in rows if period.label == "0"], "period", cause)


def _day_names(row: Row) -> list[str]:
    if "day" not in row.table.columns and not row.raw("day"):
        names = [str(name) for name in WEEKDAYS[:_DEFAULT_DAYS]]
        message = tr(
            f"There is no column Day, so these periods are used from {names[0]} to {names[-1]}.",
            f"Tidak ada kolom Hari, jadi jam-jam ini dipakai dari {names[0]} sampai {names[-1]}.",
        )
        row.table.book.report("warning", f"{row.table.grid.place}: {message}")
        return names
    text = row.require("day")
    several = weekdays_in(text)
    if len(several) > 1:
        english = any(day.en[:3].lower() == text[:3].lower() for day in WEEKDAYS)
        return [WEEKDAYS[day].en if english else WEEKDAYS[day].id for day in several]
    return [unquote(text)] if text else []


def _same_day(days: dict[str, Rows], spelling: str, period: Period | None) -> str | None:
    """Jum'at continues JUMAT, unless it starts its periods anew, as the second week of a fortnight does."""
    weekday = weekday_of(spelling)
    for name, own in days.items():
        alike = name_key(name) == name_key(spelling) or (weekday is not None and weekday_of(name) == weekday)
        if alike and period and not (period.label and any(other.label == period.label for _, other in own)):
            return name
    return None


def _period(row: Row) -> Period | None:
    """None for a row that only names a day."""
    for column in ("time", "start"):
        if _PAUSE.match(row[column]):  # written across the row, in place of its times
            return Period("", None, None, row[column])
    label, kind = row["period"], row["type"]
    start, end = _bells(row)
    if not (label or kind) and start is None:
        return None
    if not is_quoted(label) and re.fullmatch(r"\d+[.,]0+|\dE\+0\d", label):
        label = number(as_number(label) or 0)
    if kind:
        pause = "" if means_teaching(kind) else unquote(kind)
        return Period("" if label in NOTHING else unquote(label), start, end, pause)
    if "period" in row.table.columns and looks_like_pause(label):
        if _PAUSE.match(label):
            return Period("", start, end, label)
        cause = tr(
            "The period has no number, so it is taken as a break.", "Jam ini tidak bernomor, jadi dianggap istirahat."
        )
        row.warn("period", cause)
        return Period("", start, end, tr("Break", "Istirahat"))
    if range_behind_date(label):
        row.error("period", tr("A date is not a period's name.", "Tanggal bukan nama jam pelajaran."))
    elif (ends := re.fullmatch(r"(\d\d?) ?[-–] ?(\d\d?)", label)) and int(ends[1]) < int(ends[2]):
        cause = tr(
            f"{label} counts as one period. If it is several, give each a row.",
            f"{label} dihitung satu jam. Jika beberapa jam, tulis satu baris untuk tiap jam.",
        )
        row.warn("period", cause)
    return Period(unquote(label), start, end)


def _bells(row: Row) -> tuple[int | None, int | None]:
    columns = row.table.columns
    together = next((key for key in ("time", "start") if clock_range(row[key])), "")
    if not together and not columns.keys() & {"time", "start"} and clock_range(row["period"]):
        together = "period"
    if together:
        start, end = clock_range(row[together]) or (None, None)
    else:
        start = row.read("start" if "start" in columns else "time", _bell, None)
        end = row.read("end", _bell, None)
    minutes = as_number(row.raw("minutes").strip(" '"))
    if start is not None and minutes and end is None and start + minutes <= 24 * 60:
        end = start + round(minutes)
    if start is not None and end is not None:
        if end <= start:
            cause = tr(
                f"The period ends at {clock(end)}, which is not after its start at {clock(start)}.",
                f"Jam ini selesai {clock(end)}, tidak sesudah mulainya {clock(start)}.",
            )
            row.warn(together or "end", cause)
        elif minutes and minutes != end - start:
            span, real = f"{clock(start)}-{clock(end)}", _MINUTES(end - start)
            cause = tr(
                f"{span} is {real}, not {number(minutes)}. The bell times are used.",
                f"{span} adalah {real}, bukan {number(minutes)}. Yang dipakai waktu belnya.",
            )
            row.warn("minutes", cause)
    return start, end


def _bell(text: str) -> int | None:
    if range_behind_date(text):
        name = shown(text)
        raise TuischedError(
            tr(
                f"Excel has turned this time into the date {name}. Write it with a colon, like 07:15.",
                f"Excel mengubah waktu ini menjadi tanggal {name}. Tulis dengan titik dua, seperti 07:15.",
            )
        )
    return None if text in NOTHING else parse_clock(text)


def _day(name: str, rows: Rows) -> Day:
    periods: list[Period] = []
    for row, period in rows:
        if period.teaches and "period" not in row.table.columns:
            period = replace(period, label=str(1 + sum(other.teaches for other in periods)))
        if period.label and period.teaches and any(other.label == period.label and other.teaches for other in periods):
            label = shown(period.label)
            row.error("period", tr(f"{name} already has a period {label}.", f"{name} sudah punya jam ke {label}."))
        periods.append(period)
    for (row, one), (_, following) in pairwise(rows):
        if one.end is not None and following.start is not None and one.end > following.start:
            first, ends, starts = f"{name} {one.label or one.pause}", clock(one.end), clock(following.start)
            cause = tr(
                f"{first} ends at {ends}, and overlaps the next period, which starts at {starts}. Check the times.",
                f"{first} selesai {ends}, bertumpuk dengan jam berikutnya yang mulai {starts}. Periksa waktu belnya.",
            )
            row.warn("end" if "end" in row.table.columns else "time", cause)
    return Day(name, tuple(periods))
