"""Adding and changing teachers, classes, subjects and rooms."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from tuisched.language import Phrase, listing, tr
from tuisched.model.entities import Room, SchoolClass
from tuisched.model.plan import Plan
from tuisched.model.text import shown, split_at, unquote
from tuisched.project.editing import entry
from tuisched.project.editing.class_lists import class_names
from tuisched.project.editing.draft import NAMED, NOUNS, Draft, Edit
from tuisched.project.editing.entry import Entry, counted, plain, read_all
from tuisched.project.editing.faults import FieldError, existing, in_field, must_be_filled
from tuisched.project.editing.removal import Listed


def _name(english: str = "", indonesian: str = "") -> Entry:
    return plain("name", Phrase("Name", "Nama"), required=True, hint=Phrase(english, indonesian))


_CODE = plain(
    "code",
    Phrase("Code", "Kode"),
    hint=Phrase(
        "A few letters for the grid and the wall sheet. Left empty, one is made from the name.",
        "Beberapa huruf untuk tabel dan jadwal dinding. Bila kosong, dibuat dari namanya.",
    ),
)
_UNAVAILABLE = Phrase("Unavailable", "Berhalangan")
_RATHER_NOT = entry.times("rather_not", Phrase("Rather not", "Sebaiknya tidak"), more=True)

ENTRIES: dict[Listed, tuple[Entry, ...]] = {
    "teachers": (
        _name("As it is to be printed, with any titles.", "Seperti yang akan dicetak, beserta gelarnya."),
        _CODE,
        entry.times("unavailable", _UNAVAILABLE),
        _RATHER_NOT,
        counted(
            "max_hours",
            Phrase("Max hours", "Jam maksimal"),
            None,
            more=True,
            hint=Phrase(
                "The most periods a week. Empty sets no limit.", "Jam terbanyak seminggu. Kosong berarti tanpa batas."
            ),
        ),
    ),
    "classes": (
        _name("One class, or many at once: 7A-7D; 8A-8C", "Satu kelas, atau banyak sekaligus: 7A-7D; 8A-8C"),
        counted(
            "size",
            Phrase("Students", "Siswa"),
            0,
            sticky=True,
            hint=Phrase(
                "Needed only to choose rooms that are large enough.",
                "Hanya perlu untuk memilih ruang yang cukup besar.",
            ),
        ),
        entry.names(
            "part_of",
            Phrase("Part of", "Bagian dari"),
            "classes",
            "; ",
            more=True,
            hint=Phrase(
                "For a group: the class that its students come from. For a class: its year.",
                "Untuk kelompok: kelas asal siswanya. Untuk kelas: tingkatnya.",
            ),
        ),
        entry.times("unavailable", _UNAVAILABLE, more=True),
        _RATHER_NOT,
        counted("semester", Phrase("Semester", "Semester"), None, more=True),
        plain("programme", Phrase("Programme", "Program studi"), more=True, offers="programmes"),
    ),
    "subjects": (
        _name(),
        _CODE,
        entry.tags(
            "tags",
            Phrase(
                "Words of your own, such as exam, so that one rule can name several subjects.",
                "Kata buatan sendiri, misalnya ujian, agar satu aturan bisa mencakup beberapa mapel.",
            ),
        ),
    ),
    "rooms": (
        _name("Only rooms that classes share need to be listed.", "Cukup ruang yang dipakai bergantian."),
        counted(
            "capacity",
            Phrase("Seats", "Kapasitas"),
            0,
            hint=Phrase("Empty: any class fits.", "Kosong: semua kelas muat."),
        ),
        entry.tags(
            "room tags",
            Phrase(
                "Such as lab. A lesson can then ask for any room with that tag.",
                "Misalnya lab. Pelajaran lalu bisa meminta ruang mana pun yang berlabel itu.",
            ),
        ),
        plain("building", Phrase("Building", "Gedung"), more=True, sticky=True, offers="buildings"),
        entry.times("unavailable", _UNAVAILABLE, more=True),
        _RATHER_NOT,
        Entry(
            "made_of",
            Phrase("Made of", "Gabungan dari"),
            lambda draft, room: " + ".join(entry.joined(draft, "rooms", part, " | ") for part in room.made_of),
            lambda draft, text: {
                "made_of": tuple(
                    filter(
                        None, (entry.found(draft, "rooms", split_at(part, r"\|")) for part in split_at(text, r"[+;]"))
                    )
                )
            },
            Phrase(
                "For a lesson that takes several rooms at once: Lab 1 + Lab 2 | Lab 3",
                "Untuk pelajaran yang memakai beberapa ruang sekaligus: Lab 1 + Lab 2 | Lab 3",
            ),
            more=True,
            offers="rooms",
            separators="+|",
        ),
    ),
}


def add_named(plan: Plan, listed: Listed, typed: Mapping[str, str], like: Any = None) -> Edit:
    """`like` gives the fields that are not in `typed`."""
    draft = Draft(plan)
    numbers = put_new(draft, listed, typed, like)
    names = listing(draft.things(listed)[number].name for number in numbers)
    return draft.finish(tr(f"Added {names}", f"{names} ditambahkan"), numbers)


def change_named(plan: Plan, listed: Listed, numbers: Sequence[int], typed: Mapping[str, str]) -> Edit:
    draft = Draft(plan)
    put_changed(draft, listed, numbers, typed)
    names = draft.things(listed)[numbers[0]].name if len(numbers) == 1 else NOUNS[listed](len(numbers))
    return draft.finish(tr(f"Changed {names}", f"{names} diubah"), tuple(numbers))


def put_new(draft: Draft, listed: Listed, typed: Mapping[str, str], like: Any = None) -> tuple[int, ...]:
    changes = read_all(draft, ENTRIES[listed], typed)
    name = changes.pop("name", like.name if like else "")
    with in_field("name"):
        names = [unquote(each) for each in class_names(draft, name)] if listed == "classes" else [name]
    if not names or not all(names):
        raise FieldError(name=must_be_filled())
    things = [replace(like or NAMED[listed](0, ""), id=draft.new_id(listed), name=name, **changes) for name in names]
    for thing in things:
        _require_valid(draft, listed, thing, None)
    for thing in things:
        draft.put(listed, thing)
    return tuple(thing.id for thing in things)


def put_changed(draft: Draft, listed: Listed, numbers: Sequence[int], typed: Mapping[str, str]) -> None:
    changes = read_all(draft, ENTRIES[listed], typed)
    for number in numbers:
        old = existing(draft.things(listed), number)
        thing = replace(old, **changes)
        _require_valid(draft, listed, thing, old)
        draft.put(listed, thing)


def _require_valid(draft: Draft, listed: Listed, thing: Any, old: Any) -> None:
    faults = dict(_namesakes(draft, listed, thing, old))
    if isinstance(thing, SchoolClass) and _is_its_own_part(draft, thing):
        faults["part_of"] = tr(
            f"{thing.name} cannot be a part of itself, or of one of its own groups.",
            f"{thing.name} tidak bisa menjadi bagian dari dirinya sendiri, atau dari kelompoknya.",
        )
    if isinstance(thing, Room) and thing.made_of != getattr(old, "made_of", ()) and _is_nested(draft, thing):
        faults["made_of"] = tr(
            "A combined room is made of real rooms only, and is no part of another.",
            "Ruang gabungan hanya terdiri dari ruang biasa, dan tidak menjadi bagian ruang lain.",
        )
    if faults:
        raise FieldError(**faults)


def _namesakes(draft: Draft, listed: Listed, thing: Any, old: Any) -> Iterator[tuple[str, str]]:
    things, noun = draft.things(listed), NOUNS[listed]
    for field in ("name", "code"):
        text = getattr(thing, field, "")
        if not text or text == getattr(old, field, None):
            continue
        for other in (things[number] for number in draft.lookup(listed).matches(text) if number != thing.id):
            codes = getattr(thing, "code", ""), getattr(other, "code", "")
            # Two people may share a name, as long as their codes tell them apart.
            if field == "code" or not codes[0] or codes[0] == codes[1]:
                name = shown(text)
                yield (
                    field,
                    (
                        tr(f"{name} already stands for {other.name}.", f"{name} sudah dipakai untuk {other.name}.")
                        if text != other.name
                        else tr(f"There is already a {noun.one} called {name}.", f"Sudah ada {noun.id} bernama {name}.")
                    ),
                )


def _is_its_own_part(draft: Draft, group: SchoolClass) -> bool:
    seen, waiting = set(group.part_of), list(group.part_of)
    while waiting and group.id not in seen:
        above = set(draft.things("classes")[waiting.pop()].part_of) - seen
        seen |= above
        waiting += above
    return group.id in seen


def _is_nested(draft: Draft, room: Room) -> bool:
    rooms = draft.things("rooms")
    parts = {part for choices in room.made_of for part in choices}
    is_part = any(room.id in choices for other in rooms.values() for choices in other.made_of)
    return bool(parts) and (is_part or room.id in parts or any(rooms[part].made_of for part in parts))
