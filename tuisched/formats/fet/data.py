"""The days, people, rooms and activities of a FET file."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar
from xml.etree.ElementTree import Element

from tuisched.errors import TuischedError
from tuisched.formats.fet.document import Fault, Fields
from tuisched.formats.fet.names import Names, exact_name
from tuisched.formats.fet.vocabulary import ANY_CAPACITY
from tuisched.language import CLASSES, DAYS, LESSONS, PERIODS, ROOMS, TEACHERS, Noun, Phrase, tr
from tuisched.limits import (
    MAX_DAYS,
    MAX_HOURS_PER_LESSON,
    MAX_LESSONS,
    MAX_PERIODS_PER_DAY,
    MAX_ROWS,
    require_within,
)
from tuisched.model.entities import Lesson, Room, SchoolClass, Subject, Teacher
from tuisched.model.text import clean_name
from tuisched.model.week import Slot

Named = TypeVar("Named", Teacher, Subject)


class Data:
    def __init__(self, root: Element, file_name: str) -> None:
        self.file_name = file_name
        self._root = root
        # Days, hours and rooms say where an activity is locked, so they must go back to FET as they came.
        self.names = {
            "Day": Names(Phrase("day", "hari"), exact_name, first=0),
            "Hour": Names(Phrase("hour", "jam"), exact_name, first=0),
            "Room": Names(Phrase("room", "ruang"), exact_name),
            "Teacher": Names(Phrase("teacher", "guru"), clean_name),
            "Students": Names(Phrase("class", "kelas"), clean_name),
            "Subject": Names(Phrase("subject", "mapel"), clean_name),
            "Activity_Tag": Names(Phrase("tag", "label"), clean_name),
            "Building": Names(Phrase("building", "gedung"), clean_name),
        }
        self.days = self._week_part("Days_List", "Day", MAX_DAYS, DAYS)
        self.hours = self._week_part("Hours_List", "Hour", MAX_PERIODS_PER_DAY, PERIODS)
        self.teachers = self._plain("Teachers_List", "Teacher", TEACHERS, Teacher)
        self.subjects = self._plain("Subjects_List", "Subject", Noun("subject", "subjects", "mapel"), Subject)
        self.classes: dict[int, SchoolClass] = {}
        self._levels: dict[int, str] = {}
        self.rooms: dict[int, Room] = {}
        self.lessons: dict[int, Lesson] = {}
        self._slots: dict[tuple[str | None, ...], Slot] = {}
        self._read_classes()
        self._read_rooms()
        self._read_lessons()

    @contextmanager
    def at(self, place: str) -> Iterator[None]:
        try:
            yield
        except Fault as fault:
            raise TuischedError(f"{self.file_name}, {place}: {fault}") from None

    def tag(self, raw: str) -> str:
        return self.names["Activity_Tag"].shown_for(raw)

    def slot(self, time: Element) -> Slot:
        """A file spells out the same few times again and again."""
        key = (time[0].tag, time[0].text, time[1].tag, time[1].text) if len(time) == 2 else ()
        if not key or key not in self._slots:
            fields, names = Fields(time), self.names
            self._slots[key] = Slot(names["Day"].find(fields.text("Day")), names["Hour"].find(fields.text("Hour")))
        return self._slots[key]

    def _listed(self, path: str, what: Noun, limit: int = MAX_ROWS) -> list[Element]:
        found = self._root.findall(path)
        require_within(len(found), limit, what, self.file_name)
        return found

    def _week_part(self, list_name: str, item: str, limit: int, what: Noun) -> list[str]:
        # Before 5.27 the names stood directly in the list.
        elements = self._listed(f"{list_name}/{item}/Name", what, limit) or self._listed(
            f"{list_name}/Name", what, limit
        )
        names = self.names[item]
        with self.at(list_name):
            if not elements:
                raise Fault(tr("The list is missing or empty.", "Daftarnya tidak ada atau kosong."))
            return [names.shown[names.add(element.text or "")] for element in elements]

    def _plain(self, list_name: str, item: str, what: Noun, make: Callable[[int, str, str], Named]) -> dict[int, Named]:
        names, found = self.names[item], {}
        with self.at(list_name):
            for element in self._listed(f"{list_name}/{item}", what):
                number = names.add(element.findtext("Name") or "")
                found[number] = make(number, names.shown[number], clean_name(element.findtext("Code") or ""))
        return found

    def _read_classes(self) -> None:
        self._listed("Students_List//Name", CLASSES)
        with self.at("Students_List"):
            for year in self._root.iterfind("Students_List/Year"):
                whole = self._add_class(year, None)
                for group in year.iterfind("Group"):
                    part = self._add_class(group, whole)
                    for subgroup in group.iterfind("Subgroup"):
                        self._add_class(subgroup, part)

    def _add_class(self, element: Element, whole: int | None) -> int:
        """A name that comes again is the same students, now part of another whole too."""
        names, raw = self.names["Students"], element.findtext("Name") or ""
        number = names.ids.get(raw)
        if number is None:
            number, size = names.add(raw), Fields(element).whole("Number_of_Students", 0)
            self.classes[number] = SchoolClass(number, names.shown[number], size, () if whole is None else (whole,))
            self._levels[number] = element.tag
        elif self._levels[number] != element.tag:
            raise names.twice(raw)
        elif whole is not None and whole not in (known := self.classes[number]).part_of:
            self.classes[number] = SchoolClass(number, known.name, known.size, (*known.part_of, whole))
        return number

    def _read_rooms(self) -> None:
        names, rooms = self.names["Room"], [Fields(element) for element in self._listed("Rooms_List/Room", ROOMS)]
        with self.at("Rooms_List"):
            numbers = [names.add(room.text("Name")) for room in rooms]
        for number, room in zip(numbers, rooms, strict=True):
            with self.at(tr("room ", "ruang ") + names.shown[number]):
                capacity, building = room.whole("Capacity", ANY_CAPACITY), room.text("Building")
                sets = room.each("Set_of_Real_Rooms") if room.flag("Virtual") else []
                self.rooms[number] = Room(
                    number,
                    names.shown[number],
                    0 if capacity == ANY_CAPACITY else capacity,
                    building and self.names["Building"].shown_for(building),
                    made_of=tuple(names.find_all(Fields(part).texts("Real_Room")) for part in sets),
                )
        for made in self.rooms.values():
            if any(not part or any(self.rooms[real].made_of for real in part) for part in made.made_of):
                with self.at(tr("room ", "ruang ") + made.name):
                    raise Fault(
                        tr(
                            "A virtual room must be made of real rooms.",
                            "Ruang virtual harus terdiri dari ruang nyata.",
                        )
                    )

    def _read_lessons(self) -> None:
        for position, element in enumerate(self._listed("Activities_List/Activity", LESSONS, MAX_LESSONS), 1):
            fields = Fields(element)
            try:
                lesson = self._lesson(fields)
            except Fault:
                with self.at(tr("activity ", "aktivitas ") + (clean_name(fields.text("Id"))[:20] or f"#{position}")):
                    raise
            self.lessons[lesson.id] = lesson

    def _lesson(self, fields: Fields) -> Lesson:
        number, duration = fields.whole("Id", least=1), fields.whole("Duration", 1, 1, MAX_HOURS_PER_LESSON)
        if number in self.lessons:
            raise Fault(tr("Another activity has the same Id.", "Aktivitas lain memakai Id yang sama."))
        tags = fields.texts("Activity_Tag")
        return Lesson(
            number,
            self.names["Subject"].find(fields.text("Subject")),
            duration,
            self.names["Teacher"].find_all(fields.texts("Teacher")),
            self.names["Students"].find_all(fields.texts("Students")),
            blocks=(duration,),
            tags=tuple(dict.fromkeys([self.tag(raw) for raw in tags if raw])) if tags else (),
            size=fields.whole("Number_of_Students") if fields.text("Number_of_Students").strip() else None,
            active=fields.flag("Active", True),
            family=fields.whole("Activity_Group_Id", 0) or None,
        )
