"""How duties are named in sentences."""

from __future__ import annotations

from tuisched.language import Noun, Phrase, number, tr
from tuisched.model.duties import Caps, Shift, Span
from tuisched.model.naming import clock

SHIFTS = Noun("shift", "shifts", "sif")
POSTS = Noun("post", "posts", "pos")
PEOPLE = Noun("person", "people", "orang")
HOURS = Noun("hour", "hours", "jam")
CLASHES = Noun("clash", "clashes", "bentrok")
COMMITMENTS = Noun("commitment", "commitments", "kegiatan")

CAPS = {
    "shifts_per_day": Phrase("Max shifts a day", "Maks sif sehari"),
    "shifts_per_week": Phrase("Max shifts a week", "Maks sif seminggu"),
    "hours_per_day": Phrase("Max hours a day", "Maks jam sehari"),
    "hours_per_week": Phrase("Max hours a week", "Maks jam seminggu"),
}

LESSON, LECTURE, UNAVAILABLE = "lesson", "lecture", "unavailable"

KINDS = {
    LECTURE: Phrase("lecture", "kuliah"),
    "exam": Phrase("exam", "ujian"),
    "other": Phrase("other", "lainnya"),
    LESSON: Phrase("lesson", "mengajar"),
    UNAVAILABLE: Phrase("unavailable", "tidak bisa"),
}
"""The kinds of commitment that are known in both languages. Any other text is a kind as well."""

_KIND_NAMED = {word: kind for kind, name in KINDS.items() for word in (*name, name.en + "s")} | {
    "": "other",
    "lain": "other",
    "lain-lain": "other",
    "pelajaran": LESSON,
}


def kind_of(text: str) -> str:
    """The one spelling of a kind, so that "Kuliah" and "lecture" are one checkbox."""
    plain = " ".join(text.casefold().split())
    return _KIND_NAMED.get(plain, plain)


def kind_name(kind: str) -> str:
    return str(KINDS.get(kind_of(kind), kind))


def clock_range(span: Span) -> str:
    return f"{clock(span.start)}-{clock(span.end)}"


def span_name(span: Span) -> str:
    return f"{span.day} {clock_range(span)}"


def shift_name(shift: Shift) -> str:
    return f"{span_name(shift.span)} ({shift.place})" if shift.place else span_name(shift.span)


def hours(minutes: int) -> str:
    """As in "3 h", "1.5 h" or "1 h 20 min"."""
    if minutes % 30 == 0:
        return f"{number(minutes / 60)} {tr('h', 'jam')}"
    whole, rest = divmod(minutes, 60)
    return f"{hours(whole * 60) if whole else ''} {rest} {tr('min', 'mnt')}".strip()


def hours_between(least: int, most: int) -> str:
    if least == most:
        return hours(most)
    return f"{hours(least)} - {hours(most)}" if least % 30 or most % 30 else f"{number(least / 60)}-{hours(most)}"


def caps_name(caps: Caps) -> str:
    day, week = tr("a day", "sehari"), tr("a week", "seminggu")
    each = (
        (caps.shifts_per_day, SHIFTS, day),
        (caps.shifts_per_week, SHIFTS, week),
        (caps.hours_per_day, HOURS, day),
        (caps.hours_per_week, HOURS, week),
    )
    return ", ".join(f"{noun(most)} {per}" for most, noun, per in each if most is not None)
