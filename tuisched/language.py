"""Internal. English and Indonesian. Both wordings of a message stand side by side where it is made."""

from __future__ import annotations

import locale
import os
from collections.abc import Iterable
from typing import NamedTuple

LANGUAGES = {"en": "English", "id": "Bahasa Indonesia"}


def system_language() -> str:
    names = ("TUISCHED_LANG", "LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG")
    chosen = next((os.environ[name] for name in names if os.environ.get(name)), None)
    if chosen is None:
        try:
            chosen = locale.getlocale()[0] or ""
        except ValueError:
            chosen = ""
    # Windows calls the locale "Indonesian_Indonesia".
    return "id" if chosen.lower().startswith(("id", "in_id", "indonesia")) else "en"


_current = system_language()


def language() -> str:
    return _current


def set_language(code: str) -> None:
    global _current
    _current = code if code in LANGUAGES else "en"


def tr(english: str, indonesian: str) -> str:
    return indonesian if _current == "id" else english


class Phrase(NamedTuple):
    """A constant message; `str()` gives it in the language of the moment."""

    en: str
    id: str

    def __str__(self) -> str:
        return tr(self.en, self.id)


class Noun(NamedTuple):
    """Something counted: `PERIODS(2)` is "2 periods" or "2 jam"."""

    one: str
    many: str
    id: str

    def __call__(self, count: float) -> str:
        return f"{number(count)} {tr(self.one if count == 1 else self.many, self.id)}"


PERIODS = Noun("period", "periods", "jam")
DAYS = Noun("day", "days", "hari")
BLOCKS = Noun("block", "blocks", "blok")
LESSONS = Noun("lesson", "lessons", "pelajaran")
CLASSES = Noun("class", "classes", "kelas")
TEACHERS = Noun("teacher", "teachers", "guru")
ROOMS = Noun("room", "rooms", "ruang")
RULES = Noun("rule", "rules", "aturan")
MUSTS = Noun("must", "musts", "keharusan")
WISHES = Noun("wish", "wishes", "keinginan")
GAPS = Noun("gap", "gaps", "jam kosong")


def number(value: float, decimals: int = 2) -> str:
    text = f"{value:.{decimals}f}"
    if "." in text:
        text = text.rstrip("0").rstrip(".")
    return tr(text, text.replace(".", ","))


def listing(items: Iterable[str], most: int = 6, *, either: bool = False) -> str:
    """Join as "A, B and C", with a count in place of whatever is past `most`."""
    names = list(items)
    if len(names) > most:
        rest = len(names) - most + 1
        names = [*names[: most - 1], tr(f"{rest} others", f"{rest} lainnya")]
    if len(names) < 2:
        return "".join(names)
    word = tr("or", "atau") if either else tr("and", "dan")
    return f"{', '.join(names[:-1])} {word} {names[-1]}"
