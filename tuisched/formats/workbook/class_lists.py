"""A Class cell: `7A + 7B` is one joint lesson; `7A; 7B`, `7A, 7B`, `VII A-D` and `XI A–B, E–F` are one each."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import NamedTuple

from tuisched.errors import TuischedError
from tuisched.language import CLASSES, tr
from tuisched.limits import require_within
from tuisched.model.text import is_quoted, name_key, shown, split_at
from tuisched.model.times import AND, TO

_MOST_CLASSES = 1000
_LONGEST_NAME = 200
_NUMERALS = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII", "XIII")
_ROMAN = "|".join(sorted(_NUMERALS, key=len, reverse=True))
# What comes before a class's own letter or number: "7", "VII ", "XI IPA ", "7.".
_ENDING = re.compile(rf"(.*[\d\W]|(?:{_ROMAN}))([A-Za-z])|(.*\D)(\d{{1,2}})")
_GRADE = rf"(?:1[0-4]|[1-9]|{_ROMAN})"
# "7ABC" and "VII ABCD". The letters must follow each other in the alphabet, or "X AKL" would be three classes.
_LETTERS = re.compile(rf"({_GRADE}[ .-]?)([A-N]{{2,}})")
_SIDE_BY_SIDE = re.compile(rf"{_GRADE}[ .-]?[A-Za-z]|{_GRADE}[.-]\d\d?")
_ONLY_A_WORD = re.compile(r"(?:kelas|kls|class|grade|year|tingkat)\W*", re.IGNORECASE)


class ClassList(NamedTuple):
    lessons: list[list[str]]  # the classes of each lesson
    loose: bool  # written in a way that does not say whether the hours are for each class


def parse_classes(text: str, known: Callable[[str], object] = lambda name: False) -> ClassList:
    """A name for which `known` holds is never taken apart."""
    if known(text):
        return ClassList([[text]], False)
    lessons: list[list[str]] = []
    loose = False
    for item in split_at(text, ";"):
        joint = [item] if known(item) else split_at(item, r"\+")
        if len(joint) > 1:
            if any("," in name and not is_quoted(name) and not known(name) for name in joint):
                raise TuischedError(
                    tr(
                        f"{shown(item)} mixes ',' and '+'. Put ';' between lessons, as in '7A + 7B; 7C'.",
                        f"{shown(item)} mencampur ',' dan '+'. Pisahkan pelajaran dengan ';', seperti '7A + 7B; 7C'.",
                    )
                )
            lessons.append([name for part in joint for name in _listed(part, known)])
        else:
            names = _listed(item, known)
            loose |= len(names) > 1
            lessons += [[name] for name in names]
        require_within(sum(map(len, lessons)), _MOST_CLASSES, CLASSES, shown(text))
    if not lessons or not all(lessons):
        raise TuischedError(tr(f"{shown(text)} names no class.", f"{shown(text)} tidak menyebut kelas."))
    return ClassList(lessons, loose)


def in_other_numerals(name: str) -> str | None:
    """VII A for 7A, and 7 A for VII A."""
    if arabic := re.fullmatch(r"([1-9]|1[0-3])(\D.*)?", name):
        return f"{_NUMERALS[int(arabic[1]) - 1]} {arabic[2] or ''}"
    roman = re.fullmatch(rf"({_ROMAN})(\W.*|[A-H]|)", name, re.IGNORECASE | re.ASCII)
    return f"{_NUMERALS.index(roman[1].upper()) + 1} {roman[2]}" if roman else None


def grade_number(text: str) -> int | None:
    """7 for `7`, `VII` and `Kelas VII`."""
    found = re.fullmatch(rf"(?:{_ONLY_A_WORD.pattern})?({_GRADE})", text, re.IGNORECASE | re.ASCII)
    if not found:
        return None
    return int(found[1]) if found[1].isdecimal() else _NUMERALS.index(found[1].upper()) + 1


def with_grade(grade: str, classes: str) -> str:
    """`VII` and `A-C` make `VII A-C`. A class that names its grade already stays as it is."""
    grade, bare = _ONLY_A_WORD.sub("", grade), _ONLY_A_WORD.sub("", classes)
    if bare == grade or re.match(r"\d+[ .-]?[A-Za-z]|\d+[.-]\d|(?:[XVI]{2,4}|X|V)(?![A-Za-z]{2})", bare):
        return classes

    def joined(name: re.Match[str]) -> str:
        text = name[0].strip()
        joint = " " if not grade.isdecimal() or re.match(r"[A-Za-z]{2}", text) else "." if text[0].isdigit() else ""
        return f"{grade}{joint}{text}"

    return re.sub(r"[^;+]*\w[^;+]*", joined, bare)


def _with_commas(text: str) -> str:
    """For `7ABC`, `VII (A, B)`, `7A/7B` and `7A 7B`."""
    text = re.sub(r" ?\(([A-Za-z](?:\W+[A-Za-z])+)\)$", r" \1", text)
    if (found := _LETTERS.fullmatch(text)) and found[2] in "ABCDEFGHIJKLMN":
        return found[1] + ",".join(found[2])
    parts = re.split(rf"(?<=[A-Za-z])[ ./]+(?={_GRADE}\W?[A-Za-z]\b)|(?<=\d)[ /]+(?={_GRADE}[.-]\d)", text)
    return ",".join(parts) if all(_SIDE_BY_SIDE.fullmatch(part) for part in parts) else text


def _listed(text: str, known: Callable[[str], object]) -> list[str]:
    if known(text):
        return [text]
    if len(text) <= _LONGEST_NAME and '"' not in text:
        text = ",".join(part if known(part) else _with_commas(part) for part in split_at(_with_commas(text), ","))
        text = re.sub(rf"(?<=,[A-Za-z]) (?={_GRADE} ?[A-Za-z]\b)", ",", text)
    parts = split_at(text, ",")
    # "7A & 7B" is a list; "Akuntansi & Keuangan 1" is a name.
    if parts and all(len(each) == 1 or _ending(each) for each in split_at(parts[-1], AND)):
        parts[-1:] = split_at(parts[-1], AND)
    names: list[str] = []
    stem = ""
    for part in parts[: _MOST_CLASSES + 1]:
        bare = re.fullmatch(rf"(?:[A-Za-z]|\d\d?)(?:{TO}(?:[A-Za-z]|\d\d?))?", part)
        # In "7A, B" the B is 7B; in "7A, 8" and "IX A, X" the last is a class of its own.
        if bare and stem and part[0].isdigit() == names[-1][-1].isdigit() and part != "X":
            part = stem + part
        names += [part] if known(part) or is_quoted(part) else _range(part)
        stem = ending[0] if (ending := _ending(names[-1])) else ""
    return names


def _refuse_range_over_grades(text: str, stem: str, last: str) -> None:
    if (ending := _ending(last)) and name_key(ending[0]) != name_key(stem):
        raise TuischedError(
            tr(
                f"{shown(text)} runs from one grade into another. Give each grade its range, as in '7A-D, 8A-B'.",
                f"{shown(text)} melintasi dua tingkat. Tulis rentang tiap tingkat, seperti '7A-D, 8A-B'.",
            )
        )


def _ending(name: str) -> tuple[str, str] | None:
    if len(name) > _LONGEST_NAME or name.upper() in _NUMERALS:
        return None
    found = _ENDING.fullmatch(name)
    return (found[1] or found[3], found[2] or found[4]) if found else None


def _range(text: str) -> list[str]:
    """The classes from `7A-D`, `7A-7D` or `X IPA 1-3`. `X-1`, `VII-A` and `Kelas 7-9` are single names."""
    for dash in re.finditer(TO, text[:_LONGEST_NAME], re.IGNORECASE):
        start, rest = _ending(text[: dash.start()]), text[dash.end() :]
        if not start:
            continue
        stem, first = start
        if _SIDE_BY_SIDE.fullmatch(text[: dash.start()]) and _SIDE_BY_SIDE.fullmatch(rest):
            _refuse_range_over_grades(text, stem, rest)
        ending = _ending(rest)
        repeated = ending is not None and name_key(ending[0]) == name_key(stem)
        last = ending[1] if ending and repeated else rest
        if re.fullmatch(r"[0-9]{1,2}", last) and first.isdigit() and int(first) < int(last):
            if repeated or not (_ONLY_A_WORD.fullmatch(stem) or stem[-1].isalpha()):
                return [f"{stem}{number:0{len(first)}d}" for number in range(int(first), int(last) + 1)]
        elif re.fullmatch(r"[A-Za-z]", last) and first.isalpha() and first.upper() < last.upper():
            steps = range(ord(last.upper()) - ord(first.upper()) + 1)
            return [stem + chr(ord(first) + step) for step in steps]
    return [text]
