"""Short forms for grids and wall sheets. A code that the school gave is kept; the others are made distinct."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, count

from tuisched.model.school import School

_TITLES = frozenset(
    {"dr", "dra", "drs", "prof", "ir", "h", "hj", "kh", "ust", "ustadz", "ustadzah", "pak", "bu", "bapak", "ibu"}
    | {"mr", "mrs", "ms", "miss", "sir"}
)
_SMALL_WORDS = frozenset({"dan", "and", "of", "the", "for", "in", "to", "di", "de", "la", "y", "e", "et", "und"})
_WORD = re.compile(r"[^\s.,;:/&()\[\]_+|-]+")
_SERIAL = re.compile(r"(\D*)0*\d{1,2}")
_LONGEST = 6


def subject_codes(school: School) -> dict[int, str]:
    return _distinct(((each.id, each.code, each.name) for each in school.subjects.values()), _subject_forms)


def subject_labels(school: School) -> dict[int, str]:
    """As `subject_codes`, unless the school's codes only number the subjects: "M07" tells a reader nothing."""
    serials = [_SERIAL.fullmatch(each.code) for each in school.subjects.values() if each.code]
    if len(serials) > 1 and all(serials) and len({serial[1] for serial in serials if serial}) == 1:
        return _distinct(((each.id, "", each.name) for each in school.subjects.values()), _subject_forms)
    return subject_codes(school)


def teacher_codes(school: School) -> dict[int, str]:
    return _distinct(((each.id, each.code, each.name) for each in school.teachers.values()), _teacher_forms)


def room_codes(school: School) -> dict[int, str]:
    return _distinct(((each.id, "", each.name) for each in school.rooms.values()), _room_forms)


def _distinct(things: Iterable[tuple[int, str, str]], forms: Callable[[str], Iterator[str]]) -> dict[int, str]:
    listed = list(things)
    codes = {number: code for number, code, _ in listed if code}
    taken = {code.casefold() for code in codes.values()}
    # A name that is its own short form goes first, so that no longer name's initials take it.
    for number, _, name in sorted(listed, key=lambda thing: next(forms(thing[2])) != thing[2]):
        if number not in codes:
            stem = next(forms(name))[: _LONGEST - 1]
            candidates = chain(forms(name), (f"{stem}{suffix}" for suffix in count(2)))
            codes[number] = next(form for form in candidates if form.casefold() not in taken)
            taken.add(codes[number].casefold())
    return {number: codes[number] for number, _, _ in listed}


def _words(name: str) -> list[str]:
    words = _WORD.findall(name)
    return [word for word in words if word.casefold() not in _SMALL_WORDS] or words or [name.strip() or "?"]


def _initials(words: Iterable[str]) -> str:
    """Numbers stay whole, since "Lab 1" and "Lab 12" differ in nothing else."""
    return "".join(word if word.isdecimal() else word[0].upper() for word in words)


def _subject_forms(name: str) -> Iterator[str]:
    words = _words(name)
    if 0 < len(name) <= _LONGEST:
        yield name
    if len(words) == 1:
        yield from (words[0][:length] for length in (3, 4, 5, 6))
        yield words[0][:3] + words[0][-1]
        return
    if len(words) == 2 and words[0].casefold() in ("bahasa", "bhs", "b"):
        yield from (f"B.{words[1][:length]}" for length in (3, 4))
    if len(words) == 2 and len(words[1]) <= 3 and (words[1].isdecimal() or words[1].isupper()):
        yield words[0][:3] + words[1]
    initials = _initials(words)
    yield initials[:_LONGEST]
    yield from ((_initials(words[:-1]) + words[-1][:length].title())[:_LONGEST] for length in (2, 3))
    yield (words[0][:3] + _initials(words[1:]))[:_LONGEST]


def _teacher_forms(name: str) -> Iterator[str]:
    if 0 < len(name) <= 3:
        yield name
    words = _words(name.partition(",")[0] or name)  # Degrees follow a comma.
    words = [word for word in words if word.casefold() not in _TITLES] or words
    first, last = words[0], words[-1]
    if len(words) > 1:
        yield _initials((first, last))[:_LONGEST]
        yield _initials(words)[:4]
        yield first[0].upper() + last[:2].title()
        yield first[:2].title() + last[0].upper()
    elif digits := re.search(r"\d{1,4}$", first[1:]):
        yield first[0].upper() + digits[0]
    yield from (first[:length].upper() for length in (2, 3))
    yield (first[:2] + last[-1]).upper()


def _room_forms(name: str) -> Iterator[str]:
    words = _words(name)
    if 0 < len(name) <= _LONGEST:
        yield name
    if len(words) > 1 and len(words[-1]) < _LONGEST - 1:
        yield _initials(words[:-1])[: _LONGEST - len(words[-1])] + words[-1]
    yield from _subject_forms(name)
