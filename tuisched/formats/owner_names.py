"""Finding a class, teacher or room by what a user typed."""

from __future__ import annotations

from tuisched.errors import TuischedError
from tuisched.formats.export_options import Owner, OwnerKind, all_owners
from tuisched.language import Phrase, listing, tr
from tuisched.model.abbreviations import teacher_codes
from tuisched.model.school import School
from tuisched.model.text import name_key, quote, shown, suggestion, unquote

KINDS: dict[OwnerKind, Phrase] = {
    "class": Phrase("class", "kelas"),
    "teacher": Phrase("teacher", "guru"),
    "room": Phrase("room", "ruang"),
}


def owner_named(school: School, text: str, kind: OwnerKind | None = None) -> Owner:
    """By the whole name, a teacher's code, or else a part of the name that only one has. `room:7A` says the kind."""
    word, colon, rest = text.partition(":")
    stated = next((each for each, words in KINDS.items() if colon and word.casefold() in words), None)
    if stated and not kind:
        kind, text = stated, rest.strip()
    text = unquote(text)
    names = {owner: owner.name(school) for owner in all_owners(school) if kind in (None, owner.kind)}
    key, codes = name_key(text), teacher_codes(school)
    found = (
        [owner for owner, name in names.items() if name == text]
        or [owner for owner, name in names.items() if name_key(name) == key]
        or [owner for owner in names if owner.kind == "teacher" and name_key(codes[owner.id]) == key]
        or [owner for owner, name in names.items() if key and _has_words(name, key)]
    )
    if len(found) == 1:
        return found[0]
    if found:
        choices = listing((f"{KINDS[owner.kind]} {shown(names[owner])}" for owner in found), either=True)
        raise TuischedError(tr(f"{shown(text)} could be {choices}.", f"{shown(text)} bisa berarti {choices}."))
    what = KINDS[kind] if kind else listing(map(str, KINDS.values()), either=True)
    missing = tr(f"There is no {what} {shown(text)}.", f"Tidak ada {what} {shown(text)}.")
    raise TuischedError(missing + suggestion(text, names.values()))


def owner_text(school: School, owner: Owner) -> str:
    """What `owner_named` reads back, also in a list joined by `;`."""
    name = owner.name(school)
    text = quote(name) if any(char in name for char in ';:"') else name
    things = (school.classes.values(), school.teachers.values(), school.rooms.values())
    shared = sum(any(each.name == name for each in listed) for listed in things) > 1
    return f"{KINDS[owner.kind]}:{text}" if shared else text


def _has_words(name: str, key: str) -> bool:
    words = name.split()
    runs = (" ".join(words[first:end]) for first in range(len(words)) for end in range(first + 1, len(words) + 1))
    return any(name_key(run) == key for run in runs)
