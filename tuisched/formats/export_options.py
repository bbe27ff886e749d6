"""What to export, whose, and on what paper."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, NamedTuple

from tuisched.language import Phrase
from tuisched.model.school import School
from tuisched.model.timetable import Block, Timetable
from tuisched.model.week import Times
from tuisched.rules.checker import live_blocks

OwnerKind = Literal["class", "teacher", "room"]

PARTS = {
    "wall": Phrase("Wall sheet", "Jadwal induk"),
    "classes": Phrase("Classes", "Kelas"),
    "teachers": Phrase("Teachers", "Guru"),
    "rooms": Phrase("Rooms", "Ruang"),
    "hours": Phrase("Teachers' hours", "Jam mengajar guru"),
    "reports": Phrase("Reports", "Laporan"),
}
PART_OF_KIND: dict[OwnerKind, str] = {"class": "classes", "teacher": "teachers", "room": "rooms"}

PAPERS = {"A4": (210.0, 297.0), "F4": (215.0, 330.0), "A3": (297.0, 420.0), "Letter": (215.9, 279.4)}
"""Millimetres, upright."""


class Owner(NamedTuple):
    """A class, teacher or room, as having a timetable of its own."""

    kind: OwnerKind
    id: int

    def name(self, school: School) -> str:
        if self.kind == "class":
            return school.classes[self.id].name
        return school.teachers[self.id].name if self.kind == "teacher" else school.rooms[self.id].name

    def unavailable(self, school: School) -> Times:
        if self.kind == "class":
            return school.class_unavailable[self.id]
        return school.teachers[self.id].unavailable if self.kind == "teacher" else school.rooms[self.id].unavailable


@dataclass(frozen=True)
class ExportOptions:
    parts: tuple[str, ...] = ()  # keys of PARTS; none means all of them, or just the pages of `owners`
    owners: tuple[Owner, ...] = ()  # none means the whole school
    paper: str = "A4"
    colour: bool = True
    separate: bool = False  # a file for each class, teacher or room
    exact_names: bool = False  # CSV: no apostrophe before a name that looks like a formula
    byte_order_mark: bool = False  # CSV


def all_owners(school: School) -> list[Owner]:
    return [
        *(Owner("class", number) for number in school.classes),
        *(Owner("teacher", number) for number in school.teachers),
        *(Owner("room", number) for number in school.rooms),
    ]


def owners_of(school: School, block: Block) -> list[Owner]:
    """All in whose timetable the block shows: for classes, each that has any student in it."""
    classes = {whole for part in school.students[block.lesson] for whole in school.wholes[part]}
    return [
        *(Owner("class", number) for number in classes),
        *(Owner("teacher", number) for number in school.teachers_of(block)),
        *(Owner("room", number) for number in dict.fromkeys(block.rooms)),
    ]


def usual_classes(school: School) -> list[int]:
    """Those with lessons. While none has any, all of them, to fill in by hand."""
    classes = school.timetabled_classes
    return [number for number in classes if school.lessons_of_class[number]] or list(classes)


def usual_owners(school: School, timetable: Timetable) -> list[Owner]:
    """Those that get a page without being named: classes and teachers with lessons, and rooms in use."""
    rooms = {room for block in live_blocks(school, timetable) for room in block.rooms}
    return [
        *(Owner("class", number) for number in usual_classes(school)),
        *(Owner("teacher", number) for number, lessons in school.lessons_of_teacher.items() if lessons),
        *(Owner("room", number) for number in school.rooms if number in rooms),
    ]
