"""How duties are named in sentences."""

from __future__ import annotations

from tuisched.language import Noun, Phrase, number, tr
from tuisched.model.duties import Shift, Span
from tuisched.model.naming import clock

SHIFTS = Noun("shift", "shifts", "sif")
POSTS = Noun("post", "posts", "pos")
PEOPLE = Noun("person", "people", "orang")
HOURS = Noun("hour", "hours", "jam")
CLASHES = Noun("clash", "clashes", "bentrok")
COMMITMENTS = Noun("commitment", "commitments", "kegiatan")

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


def hours(minutes: float) -> str:
    return tr(f"{number(minutes / 60)} h", f"{number(minutes / 60)} jam")
